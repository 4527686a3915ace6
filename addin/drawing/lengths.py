"""Lengths as a shop reads them, to 1/16 in or 1 mm, and the scales of drawings."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import count

from addin.printing.numbers import format_number, format_quantity
from calc_engine.units import DIMENSION, MILLIMETRE, Quantity, System
from calc_engine.working.entries import Note

_SCALES = {
    "US": (4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192),
    "SI": (5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200),
}
SMALLEST_SCALE = 200  # of a detail
_STOCK = 1.6  # a smaller size may be that of a bolt or a plate, which rounding would misname


def _whole(number: float) -> int:
    """Halves go up, whatever a change of units did to the last digit."""
    return math.floor(abs(number) + 0.5 + 1e-6)


def _mixed(inches: Fraction, zero: str = "") -> str:
    whole, part = divmod(inches, 1)
    return f"{whole or zero} {part}".strip() if part else str(whole)


def figures(length: float, system: System) -> str:
    """Its size with no unit, such as 9 7/8 or 251."""
    return _mixed(Fraction(_whole(16 * length), 16)) if system == "US" else str(_whole(length / MILLIMETRE))


def long_length(length: float, system: System) -> str:
    """Such as 24'-6 1/2", or 7480."""
    if system == "SI":
        return figures(length, system)
    feet, inches = divmod(Fraction(_whole(16 * length), 16), 12)
    return f"{feet}'-{_mixed(inches, '0')}\"" if feet else f'{_mixed(inches)}"'


def with_unit(length: float, system: System) -> str:
    """Such as 3/4" or 19.05 mm."""
    millimetres = length / MILLIMETRE
    in_sixteenths, in_millimetres = (round(number, 3) % 1 == 0 for number in (16 * length, millimetres))
    if length < _STOCK and (in_sixteenths if system == "SI" else in_millimetres and not in_sixteenths):
        return f"{format_number(millimetres, decimals=2)} mm"
    return figures(length, system) + ('"' if system == "US" else " mm")


def hole_size(diameter: float, system: System) -> str:
    """Never rounded up to a looser hole."""
    if round(16 * diameter, 3) % 1 == 0:
        return with_unit(diameter, system)
    return f"{format_number(diameter / MILLIMETRE, decimals=1)} mm"


def shop_note(note: Note, system: System) -> str:
    def shown(each: Quantity | str) -> str:
        if isinstance(each, Quantity) and each.measure is DIMENSION:
            return with_unit(each.value, system)
        return format_quantity(each, system)

    return note.text.replace("_", "").format(*map(shown, note.quantities))


def degrees(angle: float) -> str:
    return f"{format_number(round(angle, 6), decimals=1)}°"


def scales(system: System, largest: float = 0) -> Iterator[int]:
    """The usual ones, from this one down, without end."""
    usual = _SCALES[system]
    yield from (scale for scale in usual if scale >= largest)
    yield from (usual[-1] * step * 2**power // 2 for power in count() for step in (3, 4))


def scale_name(scale: float, system: System) -> str:
    return f'{_mixed(Fraction(12, round(scale)))}" = 1\'-0"' if system == "US" else f"1:{scale:g}"
