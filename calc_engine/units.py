"""What a number measures, and the units in which people read it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

System = Literal["US", "SI"]

FOOT = 12.0
MILLIMETRE = 1 / 25.4
METRE = 1000 * MILLIMETRE
NEWTON = 1 / 4.4482216152605
KILONEWTON = 1000 * NEWTON
MEGAPASCAL = NEWTON / MILLIMETRE**2

# Converting units moves a value by a few parts in 10^16; a limit must not turn on that.
ROUNDING = 1e-9


def at_most(value: float, limit: float) -> bool:
    """Whether value ≤ limit, allowing for the rounding of a change of units."""
    return value <= limit + ROUNDING * abs(limit)


def settled(ratio: float) -> float:
    """A ratio that is above 1 only by the computer's rounding is 1."""
    return 1.0 if ratio > 1 and at_most(ratio, 1) else ratio


def within(value: float, low: float, high: float) -> bool:
    """Whether low ≤ value ≤ high, allowing for the rounding of a change of units."""
    return at_most(low, value) and at_most(value, high)


class Unit(NamedTuple):
    """A unit as it prints, with its size."""

    label: str
    size: float  # in the engine's pounds, inches and degrees


@dataclass(frozen=True, eq=False)
class Measure:
    """A kind of quantity, such as force or stress, with its unit in each system."""

    name: str
    us: Unit
    si: Unit
    # Lb and ft, or kN and m, cancel among measures at the scale of a roof. An equation that also holds
    # section dimensions cancels only in lb and in, or N and mm: these units, where they differ.
    us_fine: Unit | None = None
    si_fine: Unit | None = None
    section_scale: bool = False

    def unit(self, system: System, fine: bool = False) -> Unit:
        usual, finer = (self.us, self.us_fine) if system == "US" else (self.si, self.si_fine)
        return finer if fine and finer else usual


_INCH, _MM = Unit("in", 1), Unit("mm", MILLIMETRE)
_PSI, _MPA = Unit("psi", 1), Unit("MPa", MEGAPASCAL)
_DEGREE, _ONE = Unit("°", 1), Unit("", 1)

LENGTH = Measure("length", Unit("ft", FOOT), Unit("m", METRE), _INCH, _MM)
FORCE = Measure("force", Unit("lb", 1), Unit("kN", KILONEWTON), si_fine=Unit("N", NEWTON))
LINE_LOAD = Measure(
    "line load",
    Unit("plf", 1 / FOOT),
    Unit("kN/m", KILONEWTON / METRE),
    Unit("lb/in", 1),
    Unit("N/mm", NEWTON / MILLIMETRE),
)
AREA_LOAD = Measure("area load", Unit("psf", 1 / FOOT**2), Unit("kPa", MEGAPASCAL / 1000), _PSI, _MPA)
DIMENSION = Measure("dimension", _INCH, _MM, section_scale=True)
AREA = Measure("area", Unit("in²", 1), Unit("mm²", MILLIMETRE**2), section_scale=True)
MODULUS = Measure("section modulus", Unit("in³", 1), Unit("mm³", MILLIMETRE**3), section_scale=True)
INERTIA = Measure("second moment", Unit("in⁴", 1), Unit("mm⁴", MILLIMETRE**4), section_scale=True)
STRESS = Measure("stress", _PSI, _MPA, section_scale=True)
MOMENT = Measure(
    "moment",
    Unit("in-lb", 1),
    Unit("kN·m", KILONEWTON * METRE),
    si_fine=Unit("N·mm", NEWTON * MILLIMETRE),
    section_scale=True,
)
# For statics at the scale of a roof, where forces are multiplied by lengths in feet.
LEVERAGE = Measure("moment", Unit("ft-lb", FOOT), Unit("kN·m", KILONEWTON * METRE))
SPEED = Measure("speed", Unit("mph", 5280 * FOOT / 3600), Unit("m/s", METRE))
ANGLE = Measure("angle", _DEGREE, _DEGREE)
NUMBER = Measure("number", _ONE, _ONE)
COUNT = Measure("count", _ONE, _ONE)
RATIO = Measure("ratio of demand to capacity", _ONE, _ONE)


class Quantity(NamedTuple):
    """A value in the engine's units, with what it measures."""

    value: float
    measure: Measure

    def number(self, system: System) -> float:
        """The value in the system's usual unit, as a cell shows it."""
        value, measure = self
        return value / (measure.us if system == "US" else measure.si).size
