"""The limits of a joint, stage by stage. Each stage puts its values on the sheet before it is checked."""

import math
from collections.abc import Callable, Iterator, Sequence

from calc_engine.joints.bolted import plates
from calc_engine.joints.bolted.parts import BoltedJoint, Demand, Pattern, Plate
from calc_engine.nds.adjusted import COMPRESSION, SHEAR, TENSION
from calc_engine.nds.bolts import BoltedMember, D, Shear, Z, l_m, l_s, yield_limit
from calc_engine.nds.connections import local_stresses, spacing
from calc_engine.nds.connections.adjusted import service_factors, yielding
from calc_engine.nds.connections.group_action import STEEL_MODULUS, A_m, A_s, E_m, E_s, group_action
from calc_engine.nds.connections.symbols import D_h, P, a, a_s, g, n, n_r, n_s, s, theta, w
from calc_engine.nds.factors import C_D, b, d
from calc_engine.nds.timber import Timber
from calc_engine.references import GEOMETRY, NDS
from calc_engine.steel.material import set_strengths
from calc_engine.units import at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import Limit, worst_ratio
from calc_engine.working.sheet import Working

DIAGONAL = 45.0  # at a steeper angle to the grain, a plate may leave the timber by its edge
_AREAS = NDS.at("11.3.6.3")
_SIDE_AREA = Equation(A_s, n_s * l_s * w, _AREAS)
_MAIN_AREA = Equation(A_m, l_m * d, _AREAS)
_TOGETHER = Equation(b, n_s * l_s, GEOMETRY)
# Across the grain, a member counts the width of the group, or the least spacing for one line of bolts.
_GROUP_AREA = Equation(A_m, l_m * (n_r - 1) * g, _AREAS)
_LINE_AREA = Equation(A_m, l_m * 3 * D, _AREAS)
_YIELD = yielding(P)
# A plate at an angle is a gusset, whose outline follows the grid of bolts.
_ACROSS_PLATE = spacing.across_limits("plate", w, spacing.SIDE_SPREAD, spacing.SIDE_EDGE, plates.LEAST_EDGE)
NO_TEAR_OUT = "row and group tear-out do not apply to a member that runs through, because it has no end near the bolts to tear out."
_TURNED = "For the force across the grain, lines of bolts across the member are the rows: n and s change places with n_r and g."


def bolted_through(joint: BoltedJoint, angle: float) -> tuple[float, BoltedMember, BoltedMember, Shear]:
    """All that Z depends on, as `yield_limit` takes it."""
    gravity = joint.side.wood.G if isinstance(joint.side, Timber) else None
    main = BoltedMember(joint.main.size.b, angle, joint.main.wood.G)
    return joint.diameter, main, BoltedMember(joint.side_thickness, 0.0, gravity), joint.shear


def set_joint(work: Working, joint: BoltedJoint) -> None:
    """Puts the joint's dimensions on the sheet."""
    size = joint.main.size
    work.given({D: joint.diameter, D_h: joint.hole, b: size.b, l_m: size.b, d: size.d})
    work.given({l_s: joint.side_thickness, w: joint.side_width, n_s: joint.sides})
    work.given({spacing.h_max: spacing.WIDEST_SPREAD, spacing.L_a: joint.length})


def _set_pattern(work: Working, pattern: Pattern) -> None:
    work.given({n: pattern.per_row, n_r: pattern.rows, s: pattern.spacing, g: pattern.row_spacing})
    work.given({a: pattern.end, a_s: pattern.side_end})


def _turned(pattern: Pattern) -> Pattern:
    return Pattern(
        rows=pattern.per_row,
        per_row=pattern.rows,
        spacing=pattern.row_spacing,
        row_spacing=pattern.spacing,
        end=pattern.end,
        side_end=pattern.side_end,
    )


def stages(
    work: Working,
    joint: BoltedJoint,
    pattern: Pattern,
    demand: Demand,
    label: str,
) -> Iterator[Sequence[Limit]]:
    """Every limit of the joint, in the order of the report."""
    set_joint(work, joint)
    _set_pattern(work, pattern)
    work.given({P: abs(demand.force), theta: demand.angle, C_D: demand.CD})
    work.begin(f"{label}: spacings and distances")
    limits, holes_fit = _distances(work, joint, pattern, demand)
    yield limits
    if not holes_fit:
        work.warn("{}: the holes run off the edge of a member, so no strength is worked out.", label)
        return

    work.given({Z: yield_limit(work, *bolted_through(joint, demand.angle))})
    work.begin(f"{label}: bolts")
    _adjustments(work, joint, pattern, demand)
    yield (_YIELD,)
    yield from _main_member(work, joint, pattern, demand, label)
    if isinstance(joint.side, Plate):
        work.begin(f"{label}: steel plates")
        yield _plates(work, joint, joint.side, pattern, demand)
    else:
        work.begin(f"{label}: wood side members")
        yield _wood_sides(work, joint, joint.side, pattern, demand)


def ends(joint: BoltedJoint, demand: Demand) -> dict[Symbol, int]:
    """Each end distance in wood, with the diameters that give the full bolt value by NDS Table 12.5.1A."""
    tension = demand.force > 0
    found = {} if joint.through else {a: spacing.full_end(joint.main.wood, tension and demand.angle < 90)}
    if isinstance(joint.side, Timber):
        found[a_s] = spacing.full_end(joint.side.wood, tension)
    return found


def least_spacings(joint: BoltedJoint, demand: Demand) -> tuple[Limit, Limit]:
    """The limits in a row and between rows, by NDS Tables 12.5.1B and D, and AISC J3.3."""
    if demand.angle > 0:
        return spacing.IN_ROW_TURNED, spacing.BETWEEN_ROWS_TURNED
    return spacing.IN_ROW, plates.BETWEEN_ROWS if joint.material == "steel" else spacing.BETWEEN_ROWS


def _distances(
    work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand
) -> tuple[list[Limit], bool]:
    """The limits, and whether every hole lies within the members."""
    steel = joint.material == "steel"
    names = {a: "end distance", a_s: "side member end distance"}
    limits = [spacing.end_limit(names[end], end, full) for end, full in ends(joint, demand).items()]
    in_row, between_rows = least_spacings(joint, demand)
    if pattern.per_row > 1:
        limits.append(in_row)
    if pattern.rows > 1:
        limits.append(between_rows)
    if steel:
        limits.append(plates.END_DISTANCE)

    slender = spacing.is_slender(work.solve(spacing.BEARING_LENGTH[joint.material]), joint.diameter)
    main = _across_main_member(pattern, demand, slender)
    side = _ACROSS_PLATE if steel else _across_wood_side(pattern, demand, slender)
    holes_fit, trial = True, work.scratch()
    for member in (main, side):
        spread = trial.solve(member.spread)
        if trial.solve(member.edge_distance) <= plates.net_hole(joint.diameter) / 2:
            holes_fit = False
            limits.append(member.fit)
        elif member is main and spread:
            limits += [member.edge, member.fit]
        else:
            limits.append(member.edge)
        if spread and member is not _ACROSS_PLATE:
            limits.append(member.shrinkage)
    if math.isfinite(joint.length):
        limits.append(spacing.LENGTH_THROUGH if joint.through else spacing.LENGTH_AT_END)
    return limits, holes_fit


def _across_main_member(pattern: Pattern, demand: Demand, slender: bool) -> spacing.Across:
    halved = g if slender and demand.angle < 90 and pattern.rows > 1 else None
    edge = spacing.least_edge(demand.angle > 0, halved)
    return spacing.across_limits("member", d, spacing.SPREAD, spacing.EDGE, edge)


def _across_wood_side(pattern: Pattern, demand: Demand, slender: bool) -> spacing.Across:
    gaps = {}  # between the rows of the side member, which follow the force
    if pattern.rows > 1 and demand.angle < 90:
        gaps[g] = pattern.row_spacing
    if pattern.per_row > 1 and demand.angle > 0:
        gaps[s] = pattern.spacing
    edge = spacing.least_edge(False, max(gaps, key=gaps.__getitem__) if slender and gaps else None)
    spread = spacing.SKEWED_SIDE_SPREAD if demand.angle > 0 else spacing.SIDE_SPREAD
    return spacing.across_limits("side member", w, spread, spacing.SIDE_EDGE, edge)


def _weaker_way(angle: float, ratio: Callable[[bool], float]) -> bool:
    """Whether to turn the grid. At an angle the whole force is tried along the rows, and across them."""
    if angle in (0, 90):
        return angle == 90
    return not at_most(ratio(True), ratio(False))


def _face(work: Working, pattern: Pattern, turn: bool) -> Pattern:
    """Puts the pattern on the sheet with its rows along the force, and returns it."""
    if turn:
        pattern = _turned(pattern)
        work.note(_TURNED)
    _set_pattern(work, pattern)
    return pattern


def _adjustments(work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand) -> None:
    side_modulus = joint.side.wood.E if isinstance(joint.side, Timber) else STEEL_MODULUS
    work.given({E_m: joint.main.wood.E, E_s: side_modulus})

    def group(sheet: Working, turn: bool) -> float:
        _face(sheet, pattern, turn)
        area = _MAIN_AREA
        if turn:
            area = _GROUP_AREA if pattern.per_row > 1 else _LINE_AREA
            if joint.material == "steel" and pattern.rows > 1:
                sheet.take(w, pattern.plate_length, GEOMETRY)
        return group_action(sheet, joint.material, area, _SIDE_AREA)

    group(work, _weaker_way(demand.angle, lambda turn: -group(work.scratch(), turn)))
    _set_pattern(work, pattern)

    full = ends(joint, demand)
    if pattern.per_row > 1 and demand.angle < 90:
        full[s] = spacing.FULL_SPACING
    if pattern.rows > 1 and demand.angle > 0 and joint.material == "wood":
        full[g] = spacing.FULL_SPACING
    work.solve(spacing.geometry_factor(tuple(full.items())))
    service_factors(work, joint.service, free_to_shrink(joint, pattern, demand))


def free_to_shrink(joint: BoltedJoint, pattern: Pattern, demand: Demand) -> bool:
    """Whether no two bolts lie across the grain of any timber, as the footnote of NDS Table 11.3.3 asks."""
    crossing = demand.angle > 0 and joint.material == "wood"
    return (pattern.bolts if crossing else pattern.rows) == 1


def _main_member(
    work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand, label: str
) -> Iterator[Sequence[Limit]]:
    tension, along, across = demand.force > 0, demand.angle < 90, demand.angle > 0
    work.begin(f"{label}: wood at the bolts")
    values = []
    if along:
        values.append(TENSION if tension else COMPRESSION)
    if across or (tension and not joint.through):  # NDS 3.4.3.3, Appendix E.3
        values.append(SHEAR)
    local_stresses.design_values(work, joint.main, joint.service, demand.CD, *values)
    if along:
        yield _along_grain(work, joint, pattern, demand)
    else:
        work.note("No force acts along the grain, so the net section and tear-out do not apply.")
    if across:
        end = math.inf if joint.through else pattern.end
        yield (local_stresses.shear_at_bolts(end, joint.main.size.d),)


def _along_grain(work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand) -> Sequence[Limit]:
    force, tension = P, demand.force > 0
    if demand.angle > 0:
        force = local_stresses.N
        work.solve(local_stresses.ALONG_GRAIN)
    work.given({local_stresses.n_h: pattern.rows})
    if joint.through:
        work.note(f"Only the net section is checked along the grain: {NO_TEAR_OUT}")
        return (local_stresses.net_section("member", force, tension),)
    return local_stresses.limits_at_end(work, "member", force, a, tension, pattern.rows, pattern.per_row)


def _weaker_limits(
    work: Working, angle: float, limits_of: Callable[[Working, bool], Sequence[Limit]]
) -> Sequence[Limit]:
    def ratio(turn: bool) -> float:
        trial = work.scratch()
        return worst_ratio(trial, limits_of(trial, turn))

    return limits_of(work, _weaker_way(angle, ratio))


def _wood_sides(
    work: Working, joint: BoltedJoint, side: Timber, pattern: Pattern, demand: Demand
) -> Sequence[Limit]:
    tension = demand.force > 0
    values = (TENSION, SHEAR) if tension else (COMPRESSION,)
    local_stresses.design_values(work, side, joint.service, demand.CD, *values)
    work.solve(_TOGETHER)
    holes: float
    if demand.angle == 0:
        holes = pattern.rows
    elif demand.angle == 90:
        holes = pattern.per_row
    else:  # Askew, holes may be staggered across the whole width that the grid covers.
        holes = min(pattern.bolts, work.scratch().solve(spacing.SKEWED_SIDE_SPREAD) / joint.hole + 1)
    work.given({d: side.size.d, local_stresses.n_h: holes})

    def limits_of(sheet: Working, turn: bool) -> Sequence[Limit]:
        faced = _face(sheet, pattern, turn)
        return local_stresses.limits_at_end(sheet, "side member", P, a_s, tension, faced.rows, faced.per_row)

    return _weaker_limits(work, demand.angle, limits_of)


def _free_length(joint: BoltedJoint, plate: Plate, pattern: Pattern, angle: float) -> float:
    """From the nearest bolt to where the plate leaves the timber, and on to its next support."""
    edge = (joint.main.size.d - pattern.spread) / 2
    if joint.through:
        inside = edge
    elif angle > DIAGONAL:
        inside = max(pattern.end, edge)
    else:
        inside = pattern.end
    return inside + (inside if plate.reach is None else plate.reach)


def _plates(
    work: Working, joint: BoltedJoint, plate: Plate, pattern: Pattern, demand: Demand
) -> Sequence[Limit]:
    set_strengths(work, plate.Fy, plate.Fu)
    work.given({plates.t_p: plate.thickness, plates.n_p: joint.sides, plates.K: plates.SWAYING})
    tension = demand.force > 0

    def limits_of(sheet: Working, turn: bool) -> Sequence[Limit]:
        faced = _face(sheet, pattern, turn)
        if turn:
            sheet.take(w, pattern.plate_length, GEOMETRY)
            sheet.take(a_s, (joint.side_width - pattern.spread) / 2, GEOMETRY)
        else:
            sheet.given({w: joint.side_width})
        if not tension:
            free = _free_length(joint, plate, pattern, demand.angle)
            sheet.take(plates.L, max(free, faced.spacing) if faced.per_row > 1 else free, GEOMETRY)
        return plates.plate_limits(sheet, tension, faced.rows, faced.per_row)

    return _weaker_limits(work, demand.angle, limits_of)
