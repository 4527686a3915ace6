"""A saddle: a plate that is welded between the side plates, and takes a rod's nut."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calc_engine.joints.bolted.plates import t_p
from calc_engine.joints.geometry.ends import Cut, End, Points, angle_between, clipped, dot, rectangle
from calc_engine.joints.gusset.arms import A36
from calc_engine.joints.washers import THICKNESSES
from calc_engine.nds.connections.symbols import OVERSIZE, D_h
from calc_engine.references import AISC, GEOMETRY, STATICS
from calc_engine.steel.material import F_u, F_y
from calc_engine.units import DIMENSION, FORCE, MOMENT, STRESS
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, least
from calc_engine.working.limit_states import limit
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Verdict

_NUT = 2.0  # rod diameters: the room that a nut takes, along the rod and across it
_WIDTHS = 4, 6, 8, 12  # rod diameters
_LARGEST_WELD = 0.25

T = Symbol("T", FORCE, "Rod tension")
b = Symbol("b", DIMENSION, "Distance between the side plates")
b_min = Symbol("b_min", DIMENSION, "Room that the nut needs")
w = Symbol("w", DIMENSION, "Width of the saddle, and of the side plates that hold it")
t = Symbol("t", DIMENSION, "Thickness of the saddle")
a = Symbol("a", DIMENSION, "Leg of the fillet welds, on both faces at each end")
F_EXX = Symbol("F_EXX", STRESS, "Strength of the weld metal")
x = Symbol("x", DIMENSION, "From the work point to the end of the side plates")
x_a = Symbol("x_a", DIMENSION, "Length available")
M = Symbol("M", MOMENT, "Moment in the saddle, as a simple span")
M_a = Symbol("M_a", MOMENT, "Allowable moment at the hole, with Ω = 1.67")
T_w = Symbol("T_w", FORCE, "Allowable force on the welds, or in shear on the steel beside them, with Ω = 2")
T_y = Symbol("T_y", FORCE, "Allowable tension in the side plates, with Ω = 1.67")

_STRENGTHS = (
    limit(
        "saddle bending",
        M,
        M_a,
        Equation(M, T * (b + t_p) / 4, STATICS),
        Equation(M_a, F_y * (w - D_h) * t**2 / (4 * 1.67), AISC.at("Eq. (F11-1)")),
    ),
    limit(
        "saddle welds",
        T,
        T_w,
        Equation(T_w, 2 * w * 0.6 * least(2 * 0.707 * a * F_EXX, t * F_u) / 2, AISC.at("J2.4 and J4.2")),
    ),
    limit("plate yielding", T, T_y, Equation(T_y, F_y * 2 * t_p * w / 1.67, AISC.at("Eq. (J4-1)"))),
)
_FITS = (
    limit("saddle fits beside the timbers", x, x_a, reference=GEOMETRY),
    limit("nut fits between the plates", b_min, b, reference=GEOMETRY),
)


class Saddle(NamedTuple):
    """Its nut is toward the work point."""

    width: float
    thickness: float
    weld: float
    place: float  # from the work point to the face that the nut bears on
    verdict: Verdict

    @property
    def outline(self) -> Points:
        """In the rod's own axes."""
        return rectangle(self.place, self.place + self.thickness, self.width)

    @property
    def arm(self) -> Points:
        """Of the side plates, which run on far enough for the weld."""
        return rectangle(0.0, self.place + self.thickness + 2 * _LARGEST_WELD, self.width)


def _clear_of(timbers: Sequence[End], direction: complex, width: float, length: float) -> float:
    """How far along the rod a strip of this width leaves the last timber."""
    sides = [Cut(side * direction, -width / 2) for side in (1j, -1j)]
    corners = (point for end in timbers for point in clipped(end.outline(length), sides))
    return max((dot(point, direction) for point in corners), default=0.0)


def smallest_saddle(
    timbers: Sequence[End],
    direction: complex,
    room: float,
    rod: float,
    gap: float,
    plate: float,
    tension: Floats,
    others: Sequence[complex] = (),
) -> Saddle:
    """The narrowest, then thinnest, that passes AISC F11, J2.4 and J4, between plates `gap` apart.

    It keeps to its own half of the angle to each of the `others`, which are the directions of the node's other rods.
    """
    apart = min((angle_between(direction, other) for other in others), default=180)
    opening = 2 * math.tan(math.radians(max(apart, LEAST_MEASURE) / 2))
    weld = min(_LARGEST_WELD, plate)
    given = A36 | {T: tension, b: gap, t_p: plate, D_h: rod + OVERSIZE, a: weld, F_EXX: 70_000.0}
    for width in (math.ceil(2 * each * rod - 1e-9) / 2 for each in _WIDTHS):
        clear = max(_clear_of(timbers, direction, width, 2 * room), width / opening)
        place = math.ceil(4 * (clear + _NUT * rod) - 1e-9) / 4
        for thickness in THICKNESSES[: THICKNESSES.index(1.5) + 1]:
            reach = place + thickness + 2 * _LARGEST_WELD
            fits = {x: reach, x_a: max(room, LEAST_MEASURE), b_min: _NUT * rod, b: gap}
            sized = Stage("strength", given | {w: width, t: thickness}, _STRENGTHS, "chief")
            saddle = Saddle(
                width, thickness, weld, place, Verdict([sized, Stage("fit", fits, _FITS, "distance")])
            )
            if saddle.verdict.strength <= 1:
                return saddle
    return saddle
