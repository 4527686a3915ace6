"""The bolts in the lap of the joist and the rafter.

Rows lie along the joist, which is the line of the thrust, and are offset so that the bolts also line up
along the rafter. The group is centred where the two axes cross, directly over the wall.
"""

from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from calc_engine.nds.adjusted import COMPRESSION, SHEAR, TENSION
from calc_engine.nds.bolts import BoltedMember, D, Shear, l_m, l_s, yield_limit
from calc_engine.nds.connections import adjusted, local_stresses, spacing
from calc_engine.nds.connections.group_action import A_m, A_s, E_m, E_s, group_action
from calc_engine.nds.connections.symbols import OVERSIZE, D_h, a, g, n, n_r, n_s, s
from calc_engine.nds.factors import C_D, C_M, Service, b, d
from calc_engine.nds.timber import Timber
from calc_engine.references import GEOMETRY, NDS, Reference
from calc_engine.ridge.truss import T, alpha
from calc_engine.units import DIMENSION, FORCE, NUMBER, Quantity, at_most
from calc_engine.working.entries import Figure
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Expression, Symbol, least, sin
from calc_engine.working.limit_states import check_limits
from calc_engine.working.sheet import Working

Part = Literal["rafter", "joist"]
LABEL = "Heel"

d_j = Symbol("d_j", DIMENSION, "Depth of the joist")
d_r = Symbol("d_r", DIMENSION, "Depth of the rafter")
h_r = Symbol("h_r", DIMENSION, "Distance between the outer bolts, across the rafter")
e_r = Symbol("e_r", DIMENSION, "Edge distance in the rafter")
a_r = Symbol("a_r", DIMENSION, "End distance in the rafter, along its grain to the seat")
C = Symbol("C", FORCE, "Compression in the rafter at the heel")

_JOIST_EDGE = Equation(spacing.e, (d_j - spacing.h) / 2, GEOMETRY)
_RAFTER_SPREAD = Equation(h_r, (n - 1) * s * sin(alpha), GEOMETRY)
_RAFTER_EDGE = Equation(e_r, (d_r - h_r) / 2, GEOMETRY)
_IN_RAFTER = spacing.across_limits(
    "rafter", d_r, _RAFTER_SPREAD, _RAFTER_EDGE, spacing.least_edge(True, None)
)
# The joist is trimmed to the rafter's top edge, and may be cut square at the full end distance.
_JOIST_END = {full: Equation(a, least(e_r / sin(alpha), full * D), GEOMETRY) for full in (5, 7)}
_RAFTER_END = Equation(a_r, spacing.e / sin(alpha), GEOMETRY)
_YIELD = adjusted.yielding(T)
_AREAS = NDS.at("11.3.6.3")
_ONE_ROW_WIDTH = 3 * D  # the least spacing along the grain


@dataclass(frozen=True)
class Lap:
    """The members that lap at a heel, with their bolts' diameter and conditions."""

    rafter: Timber  # one piece
    joist: Timber
    diameter: float
    shear: Shear
    middle: Part  # the main member
    service: Service
    CD: float
    ceilings: tuple[tuple[Symbol, float], ...] = ()  # the designer's own factors, used where they are lower

    def pieces(self, part: Part) -> int:
        """Two for the member on the outside in double shear, or else one."""
        return 2 if self.shear == "double" and part != self.middle else 1


class HeelForces(NamedTuple):
    """The tension in the joist, and the compression in the rafter that meets it at this pitch."""

    pitch: float
    thrust: float
    compression: float


class Layout(NamedTuple):
    """Equal rows of bolts along the joist."""

    rows: int
    per_row: int
    spacing: float
    row_spacing: float


@dataclass(frozen=True)
class LapFigure(Figure):
    """What the sketch of the heel shows."""

    layout: tuple[int, int, float, float]
    diameter: float
    pitch: float
    joist_depth: float
    rafter_depth: float
    joist_end: float
    thrust: float


def set_lap(work: Working, lap: Lap, forces: HeelForces) -> None:
    """Puts the lap's dimensions and forces on the sheet."""
    main, side = (lap.rafter, lap.joist) if lap.middle == "rafter" else (lap.joist, lap.rafter)
    work.given({alpha: forces.pitch, T: forces.thrust, C: forces.compression})
    work.given(
        {D: lap.diameter, D_h: lap.diameter + OVERSIZE, C_D: lap.CD, spacing.h_max: spacing.WIDEST_SPREAD}
    )
    work.given({l_m: main.size.b, l_s: side.size.b, n_s: 2 if lap.shear == "double" else 1})
    work.given({d_j: lap.joist.size.d, d_r: lap.rafter.size.d, E_m: main.wood.E, E_s: side.wood.E})


def check_lap(work: Working, lap: Lap, forces: HeelForces, layout: Layout) -> bool:
    """Checks the lap by NDS 12.5.1, 11.3 and Appendix E. Returns False if the holes do not fit, and no strength is checked."""
    set_lap(work, lap, forces)
    work.given({n_r: layout.rows, n: layout.per_row, s: layout.spacing, g: layout.row_spacing})
    work.begin("Bolts in the lap")
    if not _check_distances(work, lap, layout):
        work.warn(
            "The holes run off the edge of a member at the heel, so no strength of the joint is worked out."
        )
        return False
    _check_bolts(work, lap, layout)

    work.begin("Joist at the bolts")
    local_stresses.design_values(work, lap.joist, lap.service, lap.CD, TENSION, SHEAR)
    _section(work, lap, "joist", layout.rows)
    limits = local_stresses.limits_at_end(work, "joist", T, a, True, layout.rows, layout.per_row)
    check_limits(work, limits, LABEL)
    work.begin("Rafter at the bolts")
    local_stresses.design_values(work, lap.rafter, lap.service, lap.CD, COMPRESSION)
    _section(work, lap, "rafter", min(layout.per_row, work[h_r] / work[D_h] + 1))
    limits = local_stresses.limits_at_end(work, "rafter", C, a_r, False, layout.rows, layout.per_row)
    check_limits(work, limits, LABEL)
    return True


def _section(work: Working, lap: Lap, part: Part, holes: float) -> None:
    size = getattr(lap, part).size
    work.given({b: lap.pieces(part) * size.b, d: size.d, local_stresses.n_h: holes})
    work.note(
        "The thickness of all pieces is b = {}, the depth d = {}, and one cross-section loses n_h = {} holes.",
        *map(work.quantity, (b, d, local_stresses.n_h)),
    )


def _check_distances(work: Working, lap: Lap, layout: Layout) -> bool:
    """Returns whether every hole lies within both members."""
    spacings = [symbol for symbol, count in ((s, layout.per_row), (g, layout.rows)) if count > 1]
    work.note(
        f"The main member is the {lap.middle}. Bolts: D = {{}} in holes of D_h = {{}}; rows along the joist, "
        f"n_r = {{}}; bolts in a row, n = {{}}{''.join(f'; {symbol.name} = {{}}' for symbol in spacings)}. "
        "The rafter is loaded at an angle, so it meets the rules both along the grain and across it.",
        *map(work.quantity, (D, D_h, n_r, n, *spacings)),
    )
    trial = work.scratch()
    full = spacing.full_end(lap.joist.wood, True)
    edges = (trial.solve(spacing.SPREAD, _JOIST_EDGE), trial.solve(_RAFTER_SPREAD, _RAFTER_EDGE))
    inside = min(edges) > work[D_h] / 2
    joist_end = trial.solve(_JOIST_END[full]) if inside else 0.0
    work.show(LapFigure(layout, lap.diameter, work[alpha], work[d_j], work[d_r], joist_end, work[T]))

    slender = spacing.is_slender(work.solve(spacing.BEARING_LENGTH["wood"]), lap.diameter)
    joist_edge = spacing.least_edge(False, g if slender and layout.rows > 1 else None)
    in_joist = spacing.across_limits("joist", d_j, spacing.SPREAD, _JOIST_EDGE, joist_edge)
    limits = [in_joist.fit, _IN_RAFTER.fit]
    if not inside:
        check_limits(work, limits, LABEL)
        return False
    if layout.per_row > 1:
        limits.append(spacing.IN_ROW)
    if layout.rows > 1:
        limits += [spacing.BETWEEN_ROWS_ACROSS, in_joist.shrinkage]
    if layout.per_row > 1:
        limits.append(_IN_RAFTER.shrinkage)
    check_limits(work, limits, LABEL)
    work.solve(_JOIST_EDGE, _RAFTER_EDGE, _JOIST_END[full], _RAFTER_END)
    ends = spacing.end_limit("joist end distance", a, full), spacing.end_limit("rafter end distance", a_r, 4)
    check_limits(work, ends, LABEL)
    return True


@cache
def _areas(middle: Part, rafter_width: Expression) -> tuple[Equation, Equation]:
    main, side = (rafter_width, d_j) if middle == "rafter" else (d_j, rafter_width)
    return Equation(A_m, l_m * main, _AREAS), Equation(A_s, n_s * l_s * side, _AREAS)


def _check_bolts(work: Working, lap: Lap, layout: Layout) -> None:
    members = {
        "rafter": BoltedMember(lap.rafter.size.b, work[alpha], lap.rafter.wood.G),
        "joist": BoltedMember(lap.joist.size.b, 0.0, lap.joist.wood.G),
    }
    main = members.pop(lap.middle)
    (side,) = members.values()
    yield_limit(work, lap.diameter, main, side, lap.shear)

    work.begin("Heel bolts")
    # The rafter counts its whole area along the grain, and the width of the group across it.
    choices = _areas(lap.middle, d_r), _areas(lap.middle, spacing.h if layout.rows > 1 else _ONE_ROW_WIDTH)
    group_action(work, "wood", *min(choices, key=lambda areas: group_action(work.scratch(), "wood", *areas)))
    full = {a: spacing.full_end(lap.joist.wood, True), a_r: 4}
    if layout.per_row > 1:
        full[s] = spacing.FULL_SPACING
    work.solve(spacing.geometry_factor(tuple(full.items())))
    free_to_shrink = layout.rows * layout.per_row == 1
    adjusted.service_factors(work, lap.service, free_to_shrink)
    adjusted.state_moisture(work, lap.service)
    for factor, ceiling in lap.ceilings:
        if ceiling < work[factor]:
            work.take(factor, ceiling, Reference("Designer's lower value"))
        elif not at_most(ceiling, work[factor]):
            work.warn(
                "The {} given, {}, is not used, because the derived value of {} is lower.",
                factor.meaning.lower(),
                Quantity(ceiling, NUMBER),
                work.quantity(factor),
            )
    if not free_to_shrink and work[C_M] > adjusted.DRIED_IN_PLACE:
        adjusted.warn_of_green_wood(work, lap.service, (lap.rafter, lap.joist), LABEL)
    check_limits(work, (_YIELD,), LABEL)
