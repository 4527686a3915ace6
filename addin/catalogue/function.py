"""One declaration gives the Python callable, the Excel function, the help and the report's working."""

import inspect
import warnings
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Any, NamedTuple, Self, get_args

from addin.catalogue.arguments import UNITS, Argument
from addin.catalogue.result_table import ResultTable
from addin.printing.numbers import format_note
from addin.typed.cells import ERROR_CODES, IncomingError, as_entered, is_empty, single_value
from calc_engine import DesignWarning, InputError
from calc_engine.units import COUNT, RATIO, Quantity, System
from calc_engine.working.entries import Check, Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

Result = Symbol | Table | list[Check]
CellValue = float | list[list[float | str]]

CHECK_COLUMNS = ("check", "demand", "capacity", "unit", "ratio", "status", "reference")
REQUIRED = inspect.Parameter.empty
_NUMBERS = frozenset((float, int))
_SINGLE_KINDS = _NUMBERS | {str, type(None)}


class Parameter(NamedTuple):
    name: str
    argument: Argument
    default: Any  # in the engine's units; REQUIRED where there is none

    @property
    def help(self) -> str:
        text = f"{self.argument.help} ({self.argument.accepts()})"
        if self.default is REQUIRED or self.default is None:
            return text
        return f"{text} Default: {self.argument.echo(self.default, 'US')}."

    @property
    def shown_default(self) -> object:
        """The default as a caller would give it, in either system of units."""
        if self.default is REQUIRED or self.default is None:
            return self.default
        return self.argument.as_given(self.default)


class Calculation(NamedTuple):
    system: System
    arguments: list[Any]  # as read
    work: Working
    result: Result

    @property
    def quantity(self) -> Quantity | None:
        return self.work.quantity(self.result) if isinstance(self.result, Symbol) else None

    @property
    def warnings(self) -> list[str]:
        return [format_note(note, self.system) for note in self.work.warnings]

    def cell_value(self) -> CellValue:
        if isinstance(self.result, Symbol):
            measure = self.result.measure
            number = self.work.values[self.result] / measure.unit(self.system).size
            return round(number) if measure is COUNT else number
        table = self.result if isinstance(self.result, Table) else self._check_table(self.result)
        system = self.system
        # By column, since a table is far longer than it is wide.
        columns = (
            [cell if isinstance(cell, str) else cell.number(system) for cell in column]
            for column in zip(table.header, *table.rows, strict=True)
        )
        return list(map(list, zip(*columns, strict=True)))

    def _check_table(self, checks: list[Check]) -> Table:
        rows = tuple(
            (
                check.name,
                check.demand,
                check.capacity,
                check.demand.measure.unit(self.system).label,
                Quantity(check.ratio, RATIO),
                check.status,
                check.reference.text,
            )
            for check in checks
        )
        return Table(CHECK_COLUMNS, rows)


class Function:
    """A worksheet function. Its body takes the sheet to work on, then each argument as read."""

    def __init__(
        self, body: Callable[..., Result], title: str, example: str, is_package: bool = False
    ) -> None:
        self.name = self.__name__ = body.__name__
        self.__module__ = body.__module__
        self.help = " ".join((body.__doc__ or "").split())
        self.title, self.example, self.is_package = title, example, is_package
        self._body = body
        signature = inspect.signature(body)
        self.spills = signature.return_annotation is not Symbol
        _, *declared = signature.parameters.values()
        self.parameters = [Parameter(p.name, get_args(p.annotation)[1], p.default) for p in declared]
        self._units = [p.argument for p in self.parameters].index(UNITS)
        self._readers = [p.argument.read for p in self.parameters]
        self._defaults = [p.default for p in self.parameters]
        names = [p.name for p in self.parameters]
        self._dependent = [
            (index, names.index(p.argument.depends_on))
            for index, p in enumerate(self.parameters)
            if p.argument.depends_on
        ]

    @cached_property
    def __signature__(self) -> inspect.Signature:
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        return inspect.Signature(
            [inspect.Parameter(p.name, kind, default=p.shown_default) for p in self.parameters]
        )

    @cached_property
    def __doc__(self) -> str:  # type: ignore[override]
        from addin.catalogue.python_help import docstring

        return docstring(self)

    def __get__(self, *_: object) -> Self:
        """With this, help() takes it for a function and not for data."""
        return self

    def __reduce__(self) -> str:
        """Pickled by name, as a function is, so that a pool of processes can call it."""
        return self.name

    def __repr__(self) -> str:
        return f"<worksheet function {self.name}{self.__signature__}>"

    def __call__(self, *given: object, **named: object) -> float | ResultTable:
        # Only for Python callers. Cells and reports use `calculate`, which issues no warning.
        calculation = self.calculate(self.in_order(*given, **named) if named else given)
        if calculation.work.warnings:
            for text in dict.fromkeys(calculation.warnings):
                warnings.warn(f"{self.name}: {text}", DesignWarning, stacklevel=2)
        value = calculation.cell_value()
        return ResultTable(value) if isinstance(value, list) else value

    def in_order(self, *given: object, **named: object) -> list[object]:
        bound = self.__signature__.bind(*given, **named).arguments
        return [bound.get(parameter.name) for parameter in self.parameters]

    def calculate(self, given: Sequence[object], recording: bool = False) -> Calculation:
        if len(given) > len(self.parameters):
            raise InputError(
                f"{self.name}: takes at most {len(self.parameters)} arguments, not {len(given)}."
            )
        if not _SINGLE_KINDS.issuperset(map(type, given)):
            given = [single_value(value) for value in given]
        for index, value in enumerate(given):
            if isinstance(value, str) and value in ERROR_CODES:
                name = self.parameters[index].name
                raise IncomingError(f"{self.name}: {name} is the error {value}.", name, value)
        try:
            system, arguments = self._read(given)
            work = Working(recording)
            return Calculation(system, arguments, work, self._body(work, *arguments))
        except InputError as error:
            error.args = (self._explain(error, given),)
            raise error from None

    def _read(self, given: Sequence[object]) -> tuple[System, list[Any]]:
        arguments = self._defaults.copy()
        index = self._units
        system: Any = arguments[index]
        try:
            if index < len(given) and not is_empty(given[index]):
                system = UNITS.read(given[index], "US")
            for index, value in enumerate(given):
                if type(value) in _NUMBERS or not is_empty(value):
                    arguments[index] = self._readers[index](value, system)
                elif arguments[index] is REQUIRED:
                    raise self._needs_value(index)
        except InputError as error:
            error.argument = self.parameters[index].name
            raise
        if len(given) < len(arguments) and arguments[len(given)] is REQUIRED:
            raise self._needs_value(len(given))
        for index, other in self._dependent:
            arguments[index] = self.parameters[index].argument.settled(arguments[index], arguments[other])
        return system, arguments

    def _needs_value(self, index: int) -> InputError:
        name, argument, _ = self.parameters[index]
        return InputError(f"needs a value ({argument.accepts()})", name)

    def _explain(self, error: InputError, given: Sequence[object]) -> str:
        for parameter, value in zip_longest(self.parameters, given):
            if parameter.name == error.argument and parameter.argument.is_table:
                return f"{self.name}: {parameter.name}: {error}."
            if parameter.name == error.argument:
                return f"{self.name}: {parameter.name} = {as_entered(value)[:40]}: {error}."
        return f"{self.name}: {error}."


def worksheet_function(
    title: str, example: str, is_package: bool = False
) -> Callable[[Callable[..., Result]], Function]:
    """Declares a function: `title` heads its chapter in a report, and `example` is a list of arguments.

    The report of a package, which designs a whole truss, has a cover and a contents list.
    """
    return lambda body: Function(body, title, example, is_package)
