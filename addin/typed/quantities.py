"""Numbers with units: 24'-6", 1 1/2 in, 4.16 kips, 1,5 kN."""

import math
import re
import unicodedata
from typing import NamedTuple

from addin.typed.cells import LARGEST, SMALLEST, in_range, number_or_text
from calc_engine import InputError, units
from calc_engine.units import FOOT, KILONEWTON, MEGAPASCAL, METRE, MILLIMETRE, NEWTON, Measure, System


class Spelling(NamedTuple):
    family: str
    size: float
    metric: bool


def _spellings(family: str, us: dict[str, float], si: dict[str, float]) -> dict[str, Spelling]:
    return {
        name: Spelling(family, size, metric)
        for metric, sizes in ((False, us), (True, si))
        for names, size in sizes.items()
        for name in names.split()
    }


def _products(
    forces: dict[str, float], arms: dict[str, float], force_first: bool = False
) -> dict[str, float]:
    """The spellings of a moment. Metric ones put the force first: "mN" is a millinewton."""
    return {
        joint.join(pair): force_size * arm_size
        for names, force_size in forces.items()
        for force in names.split()
        for arm, arm_size in arms.items()
        for joint in ("", "-")
        for pair in [(force, arm), (arm, force)][: 1 if force_first else 2]
    }


UNITS = {
    **_spellings(
        "a length",
        {"' ft foot feet": FOOT, '" in inch inches': 1},
        {"m meter meters metre metres": METRE, "cm": 10 * MILLIMETRE, "mm": MILLIMETRE},
    ),
    **_spellings(
        "a force", {"# lb lbs lbf pound pounds": 1, "k kip kips": 1000}, {"n": NEWTON, "kn": KILONEWTON}
    ),
    **_spellings(
        "a line load",
        {
            "plf lb/ft lbs/ft lbf/ft #/ft": 1 / FOOT,
            "klf k/ft kip/ft kips/ft": 1000 / FOOT,
            "pli lb/in lbs/in lbf/in": 1,
            "k/in kip/in kips/in": 1000,
        },
        {"n/m": NEWTON / METRE, "kn/m n/mm": KILONEWTON / METRE},
    ),
    **_spellings(
        "an area load",
        {"psf lb/ft2 lbs/ft2 lbf/ft2": 1 / FOOT**2, "ksf k/ft2 kip/ft2": 1000 / FOOT**2},
        {"pa n/m2": MEGAPASCAL / 1e6, "kpa kn/m2": MEGAPASCAL / 1000},
    ),
    **_spellings(
        "a stress",
        {"psi lb/in2": 1, "ksi kip/in2": 1000},
        {"mpa n/mm2": MEGAPASCAL, "gpa": 1000 * MEGAPASCAL},
    ),
    **_spellings(
        "an area", {"in2": 1}, {"mm2": MILLIMETRE**2, "cm2": (10 * MILLIMETRE) ** 2, "m2": METRE**2}
    ),
    **_spellings(
        "a second moment", {"in4": 1}, {"mm4": MILLIMETRE**4, "cm4": (10 * MILLIMETRE) ** 4, "m4": METRE**4}
    ),
    **_spellings(
        "a moment",
        _products({"lb lbs lbf #": 1, "k kip kips": 1000}, {"in": 1, "ft": FOOT}),
        _products({"n": NEWTON, "kn": KILONEWTON}, {"mm": MILLIMETRE, "m": METRE}, force_first=True),
    ),
    **_spellings("a speed", {"mph mi/h": units.SPEED.us.size}, {"m/s": METRE, "km/h kph": METRE / 3.6}),
    **_spellings("an angle", {"° deg degree degrees": 1, "rad radian radians": math.degrees(1)}, {}),
}
_ACCEPTED = {
    units.LENGTH: ("a length", "24.5, 24'-6\", 294 in or 7.5 m"),
    units.DIMENSION: ("a length", '1.5, 1 1/2", 1-1/2 in or 38 mm'),
    units.FORCE: ("a force", "4160, 4,160 lb, 4.16 kips or 18.5 kN"),
    units.LINE_LOAD: ("a line load", "480, 480 plf, 0.48 klf or 7 kN/m"),
    units.AREA_LOAD: ("an area load", "40, 40 psf or 1.9 kPa"),
    units.STRESS: ("a stress", "36000 psi, 36 ksi or 250 MPa"),
    units.AREA: ("an area", "12.25, 12.25 in² or 7900 mm²"),
    units.INERTIA: ("a second moment", "12.5, 12.5 in⁴ or 5.2e6 mm⁴"),
    units.MOMENT: ("a moment", "4800, 400 ft-lb, 4.8 kip-in or 533 N·m"),
    units.SPEED: ("a speed", "115, 115 mph or 51 m/s"),
    units.ANGLE: ("an angle", "30, 30° or 30 deg"),
    units.NUMBER: ("a plain number", "1.15"),
    units.COUNT: ("a whole number", "2"),
}

_FRACTION = r"(?:(?P<whole>\d+)(?: ?- ?| ))?(?P<over>\d+)/(?P<under>\d+)"
_AMOUNT = re.compile(
    rf"(?:{_FRACTION}|(?P<decimal>\.?\d[\d.,]*(?:e[+-]?\d+)?)) ?(?P<unit>[^\d.,-].*)?", re.ASCII
)
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?([\d.].*)", re.ASCII)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_VULGAR_FRACTION = re.compile("[¼½¾⅓⅔⅛⅜⅝⅞]")


def unit_named(text: str) -> Spelling | None:
    plain = (
        unicodedata.normalize("NFKC", re.sub(r" ?/ ?", "/", text.lower())).replace("^", "").replace(".", "")
    )
    return UNITS.get(re.sub(r" ?[·⋅*-] ?| ", "-", plain))


def unit_for(text: str, measure: Measure) -> Spelling:
    unit, family = unit_named(text), _ACCEPTED[measure][0]
    if unit is None or unit.family != family:
        raise InputError(f'"{text}" is not the unit of {family}')
    return unit


def read_quantity(given: object, measure: Measure, system: System, bare: Spelling | None = None) -> float:
    """The value in the engine's units. A bare number is in `bare`, or else in `system`'s unit for `measure`."""
    if (type(given) is float or type(given) is int) and SMALLEST <= abs(given) <= LARGEST:
        return float(given) * (bare or (measure.us if system == "US" else measure.si)).size
    entry = number_or_text(given)
    if not isinstance(entry, str):
        return entry * (bare or measure.unit(system)).size
    family, examples = _ACCEPTED[measure]
    accepted = f"give {family}, such as {examples}"
    sign = -1 if entry.startswith("-") else 1
    text = _VULGAR_FRACTION.sub(_spelt_out, re.sub(r"^[+-] ?", "", entry))
    text = " ".join(text.split())

    if family == "a length" and (both := _FEET_AND_INCHES.fullmatch(text)):
        inches, unit = _amount(both[2], False, accepted)
        if unit not in (None, UNITS["in"]) or inches >= FOOT:
            raise InputError(f"the part after the feet must be inches, fewer than 12; {accepted}")
        return sign * (in_range(float(both[1])) * FOOT + inches)

    number, unit = _amount(text, bare.metric if bare else system == "SI", accepted)
    if unit and unit.family != family:
        raise InputError(f"is {unit.family}; {accepted}")
    return sign * number * (unit or bare or measure.unit(system)).size + 0.0


def _spelt_out(fraction: re.Match[str]) -> str:
    return " " + unicodedata.normalize("NFKC", fraction[0]).replace("⁄", "/")


def _amount(text: str, metric: bool, accepted: str) -> tuple[float, Spelling | None]:
    unreadable = InputError(f"cannot be read; {accepted}")
    match = _AMOUNT.fullmatch(text)
    if not match:
        raise unreadable
    unit = unit_named(match["unit"]) if match["unit"] else None
    if match["unit"] and not unit:
        raise unreadable
    if match["decimal"]:
        digits = _with_decimal_point(match["decimal"], unit.metric if unit else metric)
        try:
            number = float(digits)
        except ValueError:
            raise unreadable from None
        return in_range(number), unit
    over, under = int(match["over"]), int(match["under"])
    # 11/2 is more likely 1 1/2 with its space lost than five and a half.
    if over >= under:
        raise InputError(f"has a fraction that is not less than 1; {accepted}")
    return in_range(int(match["whole"] or 0) + over / under), unit


def _with_decimal_point(digits: str, metric: bool) -> str:
    if not _THOUSANDS.fullmatch(digits):
        return digits.replace(",", ".")
    if metric and digits.count(",") == 1 and "." not in digits:
        raise InputError(
            f"could mean {digits.replace(',', '.')} or {digits.replace(',', '')}; type the one that you mean"
        )
    return digits.replace(",", "")
