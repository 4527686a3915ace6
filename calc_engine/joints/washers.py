"""A square washer plate that anchors a steel rod on timber."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from calc_engine.errors import require, require_positive
from calc_engine.nds.bearing import Bearing, R, check_bearing, f_p
from calc_engine.nds.connections.symbols import OVERSIZE, D_h
from calc_engine.nds.factors import Service, b
from calc_engine.nds.timber import Timber
from calc_engine.references import AISC, GEOMETRY, STATICS
from calc_engine.steel.material import ASD, F_y
from calc_engine.steel.rods import D
from calc_engine.units import DIMENSION, MOMENT, ROUNDING
from calc_engine.working.entries import Label
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Symbol
from calc_engine.working.limit_states import FAILING_ONLY, check_limits, limit, ratio_of
from calc_engine.working.sheet import Working

THICKNESSES = (0.25, 0.375, 0.5, 0.625, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0)
SIDE_STEP = 0.25
LEAST_SIDE = 2.5  # diameters: room for the nut

w = Symbol("w", DIMENSION, "Side of the washer plate")
t = Symbol("t", DIMENSION, "Thickness of the washer plate")
M = Symbol("M", MOMENT, "Moment on the plate's centre line, with the nut bearing at the rod's surface")
M_a = Symbol("M_a", MOMENT, "Allowable moment at the hole, with Ω = 1.67")

BENDING = limit(
    "plate bending",
    M,
    M_a,
    Equation(M, f_p * (w**3 / 8 - D_h**3 / 12) - R * D / (2 * PI), STATICS),
    Equation(M_a, F_y * (w - D_h) * t**2 / (4 * 1.67), AISC.at("Eq. (F11-1)")),
)
FIT = limit("plate fits the timber", w, b, reference=GEOMETRY)


class Anchorage(NamedTuple):
    """Where a rod passes through the depth of a timber."""

    timber: Timber
    diameter: float  # of the rod
    angle: float  # of the rod to the grain
    service: Service
    Fy: float = 36_000  # of the plate

    @property
    def hole(self) -> float:
        """The diameter of the hole for the rod."""
        return self.diameter + OVERSIZE

    @property
    def hole_area(self) -> float:
        """What the hole takes from the bearing area."""
        return math.pi * self.hole**2 / 4


class Washer(NamedTuple):
    """A square plate."""

    side: float
    thickness: float


def check_washer(
    work: Working, anchorage: Anchorage, washer: Washer, tension: float, CD: float, label: Label
) -> None:
    """Checks the wood's bearing by NDS 3.10, the plate's bending by AISC F11, and its fit on the timber."""
    (size, wood), side = anchorage.timber, washer.side
    require_positive(diameter=anchorage.diameter, thickness=washer.thickness, Fy=anchorage.Fy)
    require(side >= 1.5 * anchorage.hole, "side", "must be at least 1.5 times the diameter of the hole")
    bearing = Bearing(side, side, anchorage.angle, holes=anchorage.hole_area, plate=True)
    check_bearing(work, wood, size, anchorage.service, bearing, tension, CD, label)
    work.given(
        {
            w: side,
            t: washer.thickness,
            D: anchorage.diameter,
            D_h: anchorage.hole,
            F_y: anchorage.Fy,
            b: size.b,
        }
    )
    work.note(
        "The washer plate is {} square and {} thick, for a rod of {} in a hole of {}.",
        *map(work.quantity, (w, t, D, D_h)),
    )
    check_limits(work, (BENDING,), label)
    check_limits(work, (FIT,), label, FAILING_ONLY)
    work.assumptions += [ASD, "Washer plates: seated square to the rod, and bearing evenly."]
    work.unchecked.append("Washer plates: the nut punching through the plate.")


def _checked(anchorage: Anchorage, washer: Washer, tension: float, CD: float) -> Working:
    work = Working()
    check_washer(work, anchorage, washer, tension, CD, "")
    return work


def smallest_washer(anchorage: Anchorage, demands: Iterable[tuple[float, float]]) -> Washer:
    """The smallest, then thinnest, plate for every (tension, CD); the widest that fits if none passes."""
    largest = {CD: tension for tension, CD in sorted(demands)} or {1.0: 0.0}
    least = Washer(max(LEAST_SIDE * anchorage.diameter, 1.5 * anchorage.hole), THICKNESSES[0])
    # The wood's bearing value does not depend on the plate, so one trial gives the area needed.
    overstress = max(
        _checked(anchorage, least, tension, CD).checks[0].ratio for CD, tension in largest.items()
    )
    area = anchorage.hole_area + max(overstress, 1) * (least.side**2 - anchorage.hole_area)
    enough = SIDE_STEP * math.ceil(math.sqrt(area) / SIDE_STEP - ROUNDING / 10)
    side = max(least.side, min(enough, anchorage.timber.size.b))

    work = _checked(anchorage, Washer(side, least.thickness), max(largest.values()), 1.0)
    for thickness in THICKNESSES:
        work.given({t: thickness})
        if ratio_of(work, BENDING) <= 1:
            break
    return Washer(side, thickness)
