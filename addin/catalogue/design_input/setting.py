"""One setting of a design: how it is read, its help and its default."""

from typing import Any, NamedTuple

from addin.catalogue.arguments import Amount, Argument, Choice
from calc_engine.units import AREA_LOAD, DIMENSION, LENGTH, NUMBER, Measure
from calc_engine.working.expression import Symbol


class Setting(NamedTuple):
    argument: Argument
    help: str
    default: Any = None
    otherwise: str = ""  # what a default of None means
    aliases: tuple[str, ...] = ()


def amount(measure: Measure) -> Amount:
    return Amount(Symbol("", measure, ""))


def choice(choices: Any, aliases: dict[str, str] | None = None) -> Choice:
    return Choice("", choices, "", aliases)


A_LENGTH, A_DIMENSION, A_PRESSURE, A_NUMBER = map(amount, (LENGTH, DIMENSION, AREA_LOAD, NUMBER))
