"""The kinds of argument: how each is read from a cell, and how a report echoes it."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, get_args

from addin.printing.numbers import format_number, format_quantity, with_unit
from addin.typed.cells import as_entered, number_or_text
from addin.typed.options import Options
from addin.typed.pitch import read_pitch
from addin.typed.quantities import read_quantity
from addin.typed.species import SPECIES_FOR_GRAVITY
from calc_engine import InputError, OutOfRange
from calc_engine.nds.species import SPECIES
from calc_engine.units import COUNT, Quantity, System
from calc_engine.working.expression import Symbol


class Argument:
    is_table = False
    depends_on = ""  # the argument whose value `settled` needs

    def __init__(self, label: str, help: str, symbol: Symbol | None = None) -> None:
        self.label, self.help, self.symbol = label, help, symbol

    def read(self, given: object, system: System) -> Any:
        raise NotImplementedError

    def settled(self, value: Any, other: Any) -> Any:
        """The value as read, once that of the argument on which it depends is known."""
        return value

    def echo(self, value: Any, system: System) -> str:
        return str(value)

    def as_given(self, value: Any) -> object:
        """What `read` turns back into the value, whatever the system."""
        return self.echo(value, "US")

    def accepts(self) -> str:
        """The units or choices, in a few words."""
        raise NotImplementedError


class Amount(Argument):
    symbol: Symbol

    def __init__(self, symbol: Symbol, help: str = "") -> None:
        super().__init__(symbol.meaning, f"{symbol.meaning}. {help}".strip(), symbol)

    def read(self, given: object, system: System) -> float:
        value = read_quantity(given, self.symbol.measure, system)
        if self.symbol.measure is not COUNT:
            return value
        if not value.is_integer():
            raise OutOfRange("must be a whole number")
        return int(value)

    def echo(self, value: float, system: System) -> str:
        return format_quantity(Quantity(value, self.symbol.measure), system)

    def as_given(self, value: float) -> object:
        unit = self.symbol.measure.us
        return with_unit(f"{value / unit.size:.12g}", unit.label) if unit.label else value

    def accepts(self) -> str:
        us, si = self.symbol.measure.us.label, self.symbol.measure.si.label
        return f"{us} or {si}" if us != si else {"°": "degrees", "": "number"}[us]


class Pitch(Amount):
    def read(self, given: object, system: System) -> float:
        return read_pitch(given, system)

    def echo(self, value: float, system: System) -> str:
        return f"{super().echo(value, system)} ({format_number(12 * math.tan(math.radians(value)))}/12)"

    def accepts(self) -> str:
        return 'pitch, such as "8/12"'


class Gravity(Amount):
    """A specific gravity, or the name of a species."""

    _GRAVITIES: Mapping[str, float] = {species.name: species.G for species in SPECIES}

    def read(self, given: object, system: System) -> float:
        if isinstance(given, str) and given.strip()[0].isalpha():
            return self._GRAVITIES[SPECIES_FOR_GRAVITY.read(given)]
        return super().read(given, system)

    def accepts(self) -> str:
        return "number or species"


class Choice(Argument):
    def __init__(self, label: str, choices: Any, help: str, aliases: Mapping[str, str] | None = None) -> None:
        """`choices` is a Literal type, or the names themselves."""
        super().__init__(label, help)
        self.options = Options(get_args(choices) or choices, aliases)

    def read(self, given: object, system: System) -> str:
        return self.options.read(given)

    def accepts(self) -> str:
        return ", ".join(f'"{name}"' for name in self.options.names)


class Text(Argument):
    def read(self, given: object, system: System) -> str:
        number_or_text(given)
        if isinstance(given, str) and not given.strip().isprintable():
            raise InputError("must be one line of plain text")
        return as_entered(given).strip()

    def accepts(self) -> str:
        return "text"


UNITS = Choice(
    "Units", System, "The units of bare numbers and of the result. Text with a unit works in either."
)
Units = Annotated[System, UNITS]
