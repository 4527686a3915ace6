"""The whole ridge truss: its heel joint, rafters and joist, and bearing on the walls."""

from dataclasses import replace
from typing import NamedTuple

from calc_engine.errors import require, require_positive, require_tension
from calc_engine.joints.bolted.parts import require_connection_duration
from calc_engine.nds.adjusted import show_design_values
from calc_engine.nds.bearing import Bearing, check_bearing, l_b
from calc_engine.nds.bolts import require_diameter, require_gravity
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.nds.member import Actions, WoodMember, require_lengths
from calc_engine.nds.member_checks import check_member
from calc_engine.nds.weight import gamma, weight_density
from calc_engine.references import GEOMETRY, STATICS
from calc_engine.ridge.lap import LABEL, C, HeelForces, Lap, Layout, Part, check_lap, d_j, d_r
from calc_engine.ridge.lap_layout import Bolts, best_layout
from calc_engine.ridge.truss import P_1, P, T, alpha, n_t, ridge_thrust
from calc_engine.units import AREA, DIMENSION, FORCE, LENGTH, LINE_LOAD, MOMENT, at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, cos, greatest, sin, tan
from calc_engine.working.limit_states import check_limits, limit
from calc_engine.working.sheet import Working

MOST_BOLTS = 60

L_t = Symbol("L_t", LENGTH, "Span of the truss, between the centres of the walls")
w_r = Symbol("w_r", LINE_LOAD, "Load on the rafters, on plan")
w_j = Symbol("w_j", LINE_LOAD, "Load on the joist")
P_0 = Symbol("P_0", FORCE, "Point load from the ridge beam, as given")
w_r0 = Symbol("w_r0", LINE_LOAD, "Load on the rafters, as given")
w_j0 = Symbol("w_j0", LINE_LOAD, "Load on the joist, as given")
A_r = Symbol("A_r", AREA, "Area of a rafter, with all its pieces")
A_j = Symbol("A_j", AREA, "Area of the joist, with all its pieces")
L_r = Symbol("L_r", LENGTH, "Length of a rafter")
R_r = Symbol("R_r", FORCE, "Reaction under a rafter")
M_r = Symbol("M_r", MOMENT, "Moment in a rafter")
V_r = Symbol("V_r", FORCE, "Shear in a rafter")
M_j = Symbol("M_j", MOMENT, "Moment in the joist")
R_j = Symbol("R_j", FORCE, "Shear in the joist, and its own reaction")
x_w = Symbol("x_w", DIMENSION, "From the rafter's axis at the seat to the inner face of the wall")
x_s = Symbol("x_s", DIMENSION, "Half the length of the rafter's seat")

RAFTER_LOAD = Equation(w_r, greatest(w_r0, gamma * A_r / cos(alpha)), STATICS)
JOIST_LOAD = Equation(w_j, greatest(w_j0, gamma * A_j), STATICS)
APEX_LOAD = Equation(P, greatest(P_0, n_t * w_r * L_t / 2), STATICS)
FORCES = (
    Equation(L_r, L_t / (2 * cos(alpha)), GEOMETRY),
    Equation(R_r, P_1 / 2 + w_r * L_t / 4, STATICS),
    Equation(C, R_r * sin(alpha) + T * cos(alpha), STATICS),
    Equation(M_r, w_r * L_t**2 / 32, STATICS),
    Equation(V_r, w_r * L_t * cos(alpha) / 4, STATICS),
    Equation(M_j, w_j * L_t**2 / 8, STATICS),
    Equation(R_j, w_j * L_t / 2, STATICS),
)
SEAT = limit(
    "rafter's seat covers the wall",
    x_w,
    x_s,
    Equation(x_w, d_j / (2 * tan(alpha)) + l_b / 2, GEOMETRY),
    Equation(x_s, d_r / (2 * sin(alpha)), GEOMETRY),
)


class RidgeTruss(NamedTuple):
    """A ridge-support truss, with its loads, bracing and bearing length."""

    load: float
    pitch: float
    trusses: int
    span: float
    rafter_load: float
    joist_load: float
    rafter_bracing: float | None  # spacing of the restraints out of plane; 0 throughout, None at the ends
    bearing: float


def check_truss(work: Working, truss: RidgeTruss, lap: Lap, bolts: Bolts, either_middle: bool) -> Layout:
    """Checks the heel, the seat and the members by the NDS, and returns the layout of bolts that it checked."""
    _validate(truss, lap, bolts)
    if either_middle and lap.shear == "double":

        def worst(arrangement: Lap) -> tuple[float, ...]:
            trial = Working()
            check_truss(trial, truss, arrangement, bolts, False)
            return tuple(sorted((check.ratio for check in trial.checks), reverse=True))

        lap = max(replace(lap, middle="rafter"), replace(lap, middle="joist"), key=worst)
        work.assumptions.append(
            f"Ridge truss: the middle member is not given, so the weaker arrangement is used, with the {lap.middle} "
            "in the middle."
        )

    ridge_thrust(work, _load_with_own_weight(work, truss, lap), truss.pitch, truss.trusses)
    work.begin("Forces in the members")
    work.note(
        "The half of a rafter's own load that goes to the apex is part of the load from the ridge beam."
    )
    work.solve(*FORCES)
    for size, wood in (lap.joist, lap.rafter):
        show_design_values(work, wood, size, lap.service)

    forces = HeelForces(truss.pitch, work[T], work[C])
    layout = best_layout(lap, forces, bolts)
    check_lap(work, lap, forces, layout)
    _check_seat(work, truss, lap)
    _check_members(work, truss, lap)
    _state_scope(work, truss, lap)
    return layout


def _validate(truss: RidgeTruss, lap: Lap, bolts: Bolts) -> None:
    require_positive(P=truss.load, trusses=truss.trusses, span=truss.span, bearing=truss.bearing)
    require_tension(rafter_load=truss.rafter_load, joist_load=truss.joist_load)
    require(
        at_most(truss.rafter_load * truss.span / 2 * truss.trusses, truss.load),
        "P",
        "is less than the half of the rafters' own load that goes to the apex, which it must include",
    )
    require_lengths(span=truss.span, rafter_bracing=truss.rafter_bracing or 0)
    require(5 <= truss.pitch <= 75, "pitch", "must be from 5° to 75° for a lapped heel")
    require_diameter(lap.diameter)
    require_gravity(species=lap.joist.wood.G)
    require_connection_duration(lap.CD)
    require(1 <= bolts.total <= MOST_BOLTS, "bolts", f"must be from 1 to {MOST_BOLTS}")
    if bolts.rows is not None:
        require(bolts.rows > 0 and bolts.total % bolts.rows == 0, "rows", "must share the bolts equally")
    for argument, spacing in (("spacing", bolts.spacing), ("row_spacing", bolts.row_spacing)):
        clear = spacing is None or lap.diameter + OVERSIZE < spacing
        require(clear, argument, "leaves no material beside the bolt holes")


def _load_with_own_weight(work: Working, truss: RidgeTruss, lap: Lap) -> float:
    """Finds w_r and w_j, and returns the load at the apex."""
    work.given({P_0: truss.load, n_t: truss.trusses, alpha: truss.pitch, L_t: truss.span})
    work.given({w_r0: truss.rafter_load, A_r: lap.pieces("rafter") * lap.rafter.size.area})
    work.given({w_j0: truss.joist_load, A_j: lap.pieces("joist") * lap.joist.size.area})
    work.begin("Own weight of the members")
    work.note("A line load includes its member's own weight, so each is taken as at least that weight.")
    weight_density(lap.rafter.wood, lap.service, work)
    work.solve(RAFTER_LOAD)
    if lap.joist.wood.G != lap.rafter.wood.G or lap.joist.wood.kind != lap.rafter.wood.kind:
        weight_density(lap.joist.wood, lap.service, work)
    work.solve(JOIST_LOAD)
    if at_most(truss.trusses * work[w_r] * truss.span / 2, truss.load):
        return truss.load
    work.note("The point load includes half of the rafters' weight, so it is taken as at least that.")
    return work.solve(APEX_LOAD)


def _check_seat(work: Working, truss: RidgeTruss, lap: Lap) -> None:
    work.begin("Seat of the rafter")
    work.given({l_b: truss.bearing})
    check_limits(work, (SEAT,), LABEL)
    seats: list[tuple[Part, Symbol, float]] = [("rafter", R_r, 90 - truss.pitch), ("joist", R_j, 90.0)]
    for part, reaction, angle in seats:
        size, wood = getattr(lap, part)
        bearing, force = Bearing(truss.bearing, size.b, angle), work[reaction] / lap.pieces(part)
        check_bearing(work, wood, size, lap.service, bearing, force, lap.CD, _name(lap, part))


def _name(lap: Lap, part: Part) -> str:
    return f"Each {part} piece" if lap.pieces(part) > 1 else part.capitalize()


def _check_members(work: Working, truss: RidgeTruss, lap: Lap) -> None:
    length, span = work[L_r], truss.span
    braced = length if truss.rafter_bracing is None else min(truss.rafter_bracing, length)
    size, wood = lap.rafter
    rafter = WoodMember(wood, size, lap.service, length, braced, braced, length, length)
    size, wood = lap.joist
    # The holes are checked at the heel, where there is no moment.
    joist = WoodMember(wood, size, lap.service, span, span, span, span, span)
    members: list[tuple[Part, WoodMember, tuple[float, ...]]] = [
        ("rafter", rafter, (-work[C], work[M_r], work[V_r])),
        ("joist", joist, (work[T], work[M_j], work[R_j])),
    ]
    for part, member, whole in members:
        N, M, V = (action / lap.pieces(part) for action in whole)
        check_member(work, member, Actions(N, M, V=V), lap.CD, _name(lap, part))


def _state_scope(work: Working, truss: RidgeTruss, lap: Lap) -> None:
    work.assumptions += [
        "Heel: the centre of the bolts is where the axes cross, directly over the wall. The rafter is cut level "
        "with the underside of the joist, and both bear on the wall. No wood is cut away within the end distances.",
        "Heel: the bolts press the rafter toward its seat, which takes the force across the grain in bearing, so "
        "the rafter does not hang on the bolts and NDS 3.4.3.3 is not applied. A raised tie is not covered.",
    ]
    work.unchecked.append(
        "Ridge truss: the apex joint, the wall plates, deflection, and load combinations other than the one given."
    )
    if not (truss.rafter_load and truss.joist_load):
        work.assumptions.append(
            "Ridge truss: a rafter or joist for which no line load is given bends under its own weight alone."
        )
    if lap.shear == "single":
        work.unchecked.append("Ridge truss: bending of the members from their offset in the lap.")
    else:
        work.assumptions.append(
            "Ridge truss: the two pieces of a doubled member each carry half of its forces."
        )
