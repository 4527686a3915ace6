"""The ring's cross-section, whole and net of a rod hole."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from calc_engine.errors import OutOfRange, require, require_positive
from calc_engine.king_rod.actions import M, N, R, Station, actions_at, ring_forces, theta_t
from calc_engine.references import GEOMETRY, HEYWOOD, SCHMIDT, STATICS
from calc_engine.units import AREA, DIMENSION, MOMENT, NUMBER, at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Symbol, greatest, ln, sqrt
from calc_engine.working.sheet import Working

Shape = Literal["rectangle", "round", "trapezoid"]

# Past this, R Am - A is too small a difference to compute reliably.
THINNEST = 200

a = Symbol("a", DIMENSION, "Inner radius of the ring")
b = Symbol("b", DIMENSION, "Width of the ring")
b_o = Symbol("b_o", DIMENSION, "Width of the outer face")
c = Symbol("c", DIMENSION, "Outer radius of the ring")
d = Symbol("d", DIMENSION, "Depth of the section")
h = Symbol("h", DIMENSION, "Diameter of the rod holes")
A = Symbol("A", AREA, "Area of the section")
A_m = Symbol("A_m", DIMENSION, "Shape coefficient")
b_n = Symbol("b_n", DIMENSION, "Net width")
b_on = Symbol("b_on", DIMENSION, "Net width of the outer face")
A_n = Symbol("A_n", AREA, "Net area")
R_n = Symbol("R_n", DIMENSION, "Radius to the centroid of the net section")
A_mn = Symbol("A_mn", DIMENSION, "Shape coefficient of the net section")
M_n = Symbol("M_n", MOMENT, "Moment about the centroid of the net section")
K_t = Symbol("K_t", NUMBER, "Stress concentration factor on the net section")
k_R = Symbol("k_R", NUMBER, "Radius over depth, which must be more than 2")

DEPTH = Equation(d, c - a, GEOMETRY)
RADIUS_OVER_DEPTH = Equation(k_R, R / d, SCHMIDT.at("Assumption 3"))
MOMENT_ON_NET_SECTION = Equation(M_n, M + N * (R_n - R), STATICS)

_HEYWOOD = HEYWOOD.at("plate with a central hole")
HOLE = {
    "rectangle": (Equation(b_n, b - h, GEOMETRY), Equation(K_t, 2 + (1 - h / b) ** 3, _HEYWOOD)),
    "trapezoid": (
        Equation(b_n, b - h, GEOMETRY),
        Equation(b_on, b_o - h, GEOMETRY),
        Equation(K_t, 2 + (1 - h / greatest(b, b_o)) ** 3, _HEYWOOD),
    ),
}


@dataclass(frozen=True, eq=False)
class Section:
    """The symbols that stand for one section's properties."""

    net: bool
    shape: Shape
    inner_width: Symbol
    outer_width: Symbol
    area: Symbol
    radius: Symbol
    coefficient: Symbol
    moment: Symbol


GROSS: dict[Shape, Section] = {
    "rectangle": Section(False, "rectangle", b, b, A, R, A_m, M),
    "round": Section(False, "round", b, b, A, R, A_m, M),
    "trapezoid": Section(False, "trapezoid", b, b_o, A, R, A_m, M),
}
NET: dict[Shape, Section] = {
    "rectangle": Section(True, "rectangle", b_n, b_n, A_n, R_n, A_mn, M),
    "trapezoid": Section(True, "trapezoid", b_n, b_on, A_n, R_n, A_mn, M_n),
}


@cache
def _properties(section: Section) -> tuple[Equation, ...]:
    inner, outer, radius = section.inner_width, section.outer_width, section.radius
    integrated = SCHMIDT.at("Eq. (16), integrated")
    if section.shape == "rectangle":
        area, centroid = inner * d, (a + c) / 2
        coefficient = Equation(section.coefficient, inner * ln(c / a), SCHMIDT.at("Eq. (17)"))
    elif section.shape == "round":
        area, centroid = PI * d**2 / 4, (a + c) / 2
        coefficient = Equation(
            section.coefficient, 2 * PI * (radius - sqrt(radius**2 - d**2 / 4)), integrated
        )
    else:
        area, centroid = (inner + outer) * d / 2, a + d * (inner + 2 * outer) / (3 * (inner + outer))
        integral = (inner * c - outer * a) / d * ln(c / a) - inner + outer
        coefficient = Equation(section.coefficient, integral, integrated)
    return Equation(section.area, area, GEOMETRY), Equation(radius, centroid, GEOMETRY), coefficient


class Ring(NamedTuple):
    """A steel ring of inner radius a, width b and outer radius c. A trapezoid has b at its inner face."""

    a: float
    b: float
    c: float
    shape: Shape = "rectangle"
    b_outer: float | None = None
    hole: float = 0.0  # drilled radially through the middle of the width, for each rod


def load_ring(work: Working, ring: Ring, tension: float, tie_pitch: float) -> None:
    """Finds the section properties, and the actions at the king rod."""
    _validate(ring)
    work.given({a: ring.a, b: ring.b, c: ring.c, h: ring.hole})
    if ring.b_outer is not None:
        work.given({b_o: ring.b_outer})
    work.begin(f"Section properties: {ring.shape}")
    slenderness = work.solve(DEPTH, *_properties(GROSS[ring.shape]), RADIUS_OVER_DEPTH)
    if at_most(slenderness, 2) or slenderness > THINNEST:
        raise OutOfRange(
            f"with this a, it gives R/d = {slenderness:.4g}; the method needs more than 2 and at most {THINNEST}",
            "c",
        )
    if ring.hole:
        work.begin("Net section at a rod hole")
        work.solve(*HOLE[ring.shape], *_properties(NET[ring.shape]))
        work.assumptions.append(
            "Ring: each rod passes through a radial hole of the same size, in the middle of the width."
        )
    else:
        work.assumptions.append("Ring: solid all round, with no hole at the rods and no weaker weld.")
    ring_forces(work, tension, tie_pitch, work[R])


def cut(work: Working, ring: Ring, station: Station) -> Section:
    """Finds the actions at a station, and returns the section that resists them there."""
    actions_at(work, station)
    from_rod = min(station.angle, abs(station.angle - work[theta_t]))
    if not ring.hole or from_rod > math.degrees(math.asin(ring.hole / (2 * ring.a))):
        return GROSS[ring.shape]
    section = NET[ring.shape]
    if section.moment is M_n:
        work.solve(MOMENT_ON_NET_SECTION)
    return section


def _validate(ring: Ring) -> None:
    require_positive(a=ring.a, b=ring.b)
    require(ring.c > ring.a, "c", "must be greater than the inner radius a")
    require(ring.hole >= 0, "hole", "must be zero or more")
    if ring.shape == "trapezoid":
        require(
            ring.b_outer is not None and ring.b_outer >= 0, "b_outer", "a trapezoid needs it, zero or more"
        )
    else:
        require(ring.b_outer is None, "b_outer", 'must be left empty unless shape is "trapezoid"')
    if ring.shape == "round":
        is_diameter = math.isclose(ring.b, ring.c - ring.a, rel_tol=1e-3)
        require(is_diameter, "b", "must equal c - a, the diameter of a round section")
        require(
            not ring.hole, "hole", "must be zero for a round section, which the hole formula does not cover"
        )
    if ring.hole:
        narrowest = ring.b if ring.b_outer is None else min(ring.b, ring.b_outer)
        require(not at_most(narrowest, ring.hole), "hole", "must be less than the width of the ring")
        require(ring.hole < ring.a, "hole", "must be less than the inner radius a")
