"""Section sizes: 4x6, (2) 2x6, 8x10 full sawn, 5 1/8 x 12, 38x89 mm."""

import re

from addin.typed.cells import number_or_text
from addin.typed.quantities import read_quantity, unit_named
from calc_engine import InputError, OutOfRange
from calc_engine.nds.sizes import Size, actual_size, full_sawn_size, nominal_size
from calc_engine.units import DIMENSION, System

_ACCEPTED = 'give a size, such as "4x6" or "(2) 2x6" (nominal), "8x10 full sawn", or "5 1/8 x 12" or "38x89 mm" (actual)'
# The 2 of 2-2x6 counts plies; the 5 of 5-1/8x12 does not.
_PLIES = re.compile(r"\((\d+)\) ?-? ?|(\d+)[ -]?ply |(\d+) ?- ?(?=\d+ ?[x×*])", re.ASCII)
_BASIS = re.compile(
    r",? ?\(?(?:(?P<actual>actual)|(?P<dressed>nominal|dressed|s4s)"
    r"|(?P<full>full[ -]?sawn|rough(?:[ -]?sawn)?|fs))\)?$"
)
_BY = re.compile(r" ?[x×*] ?| by ")
_UNIT = re.compile(r"[a-z\"']+\.?$")
_LARGEST_NOMINAL = 24


def read_size(given: object, system: System, full_sawn: bool = False) -> Size:
    """Two bare whole numbers are a nominal size, which is dressed unless it or `full_sawn` says otherwise.
    Fractions, decimals and millimetres are actual."""
    text = number_or_text(given)
    if not isinstance(text, str):
        raise InputError(f"is one number; {_ACCEPTED}")
    plies, basis = 1, ""
    if count := _PLIES.match(text):
        plies, text = int(count[1] or count[2] or count[3]), text[count.end() :]
    if stated := _BASIS.search(text):
        basis, text = str(stated.lastgroup), text[: stated.start()]
    sides = _BY.split(text)
    if len(sides) != 2:
        raise InputError(f"cannot be read; {_ACCEPTED}")

    written = [match[0] if (match := _UNIT.search(side)) else "" for side in sides]
    numbers = [side.removesuffix(unit).strip() for side, unit in zip(sides, written, strict=True)]
    whole = all(number.isascii() and number.isdigit() for number in numbers)
    is_small = whole and max(map(int, numbers)) <= _LARGEST_NOMINAL
    if full_sawn and is_small and not basis:  # a bare 38x89 must not become 38 by 89 in
        basis = "full"
    bare = "mm" if system == "SI" and not is_small else "in"
    units = [unit or written[0] or written[1] or bare for unit in written]
    try:
        b, d = (
            read_quantity(f"{n} {unit}", DIMENSION, system) for n, unit in zip(numbers, units, strict=True)
        )
    except OutOfRange:
        raise
    except InputError:
        raise InputError(f"cannot be read; {_ACCEPTED}") from None

    metric = any((spelling := unit_named(unit)) and spelling.metric for unit in units)
    if basis == "full" and whole and not metric and not b % 1 and not d % 1:
        return full_sawn_size(int(b), int(d), plies)
    if basis == "dressed" or (whole and not metric and not basis and not any(written)):
        if metric or b % 1 or d % 1:
            raise InputError(f"is not a nominal size, which is in whole inches; {_ACCEPTED}")
        return nominal_size(int(b), int(d), plies)
    if is_small and not metric and not basis:
        name = f"{b:g}x{d:g}"
        raise InputError(f'could be nominal or actual; type "{name}" for nominal, or "{name} in actual"')
    return actual_size(b, d, plies, metric)
