"""The limits of a joint, stage by stage. Each stage puts its values on the sheet before it is checked."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from calc_engine.joints.bolted import plates
from calc_engine.joints.bolted.parts import BoltedJoint, Demand, Pattern, Plate
from calc_engine.nds.adjusted import COMPRESSION, SHEAR, TENSION
from calc_engine.nds.bolts import BoltedMember, D, Shear, Z, l_m, l_s, yield_limit
from calc_engine.nds.connections import adjusted as bolt_group
from calc_engine.nds.connections import local_stresses as wood
from calc_engine.nds.connections import spacing as rules
from calc_engine.nds.connections.group_action import STEEL_MODULUS, A_m, A_s, E_m, E_s, group_action
from calc_engine.nds.connections.symbols import D_h, P, a, a_s, g, n, n_r, n_s, s, theta, w
from calc_engine.nds.factors import C_D, b, d
from calc_engine.nds.timber import Timber
from calc_engine.references import GEOMETRY, NDS
from calc_engine.steel.material import set_strengths
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import Limit, worst_ratio
from calc_engine.working.sheet import Working

# What a stage's ratios grow with: nothing; P/(C_D Z); P cos θ/C_D; P sin θ/C_D; P/C_D; P.
Kind = Literal["distances", "bolts", "along", "across", "wood side", "steel"]


class Stage(NamedTuple):
    kind: Kind
    limits: Sequence[Limit]


_AREAS = NDS.at("11.3.6.3")
_SIDE_AREA = Equation(A_s, n_s * l_s * w, _AREAS)
_MAIN_AREA = Equation(A_m, l_m * d, _AREAS)
_TOGETHER = Equation(b, n_s * l_s, GEOMETRY)
# Across the grain, by whether there are several lines of bolts: one line counts the least spacing.
_LOADED_WIDTH = {True: Equation(A_m, l_m * (n_r - 1) * g, _AREAS), False: Equation(A_m, l_m * 3 * D, _AREAS)}
NO_TEAR_OUT = "row and group tear-out do not apply to a member that runs through, because it has no end near the bolts to tear out."
_TURNED = "For the force across the grain, lines of bolts across the member are the rows: n and s change places with n_r and g."


def bolted_through(joint: BoltedJoint, angle: float) -> tuple[float, BoltedMember, BoltedMember, Shear]:
    """All that Z depends on, as `yield_limit` takes it."""
    gravity = joint.side.wood.G if isinstance(joint.side, Timber) else None
    main = BoltedMember(joint.main.size.b, angle, joint.main.wood.G)
    return joint.diameter, main, BoltedMember(joint.side_thickness, 0.0, gravity), joint.shear


def set_joint(work: Working, joint: BoltedJoint) -> None:
    size = joint.main.size
    work.given({D: joint.diameter, D_h: joint.hole, b: size.b, l_m: size.b, d: size.d})
    work.given({l_s: joint.side_thickness, w: joint.side_width, n_s: joint.sides})
    work.given({rules.h_max: rules.WIDEST_SPREAD, rules.L_a: joint.length})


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
    Z_known: float | None = None,
) -> Iterator[Stage]:
    """`Z_known` spares a search the yield-limit equations."""
    set_joint(work, joint)
    _set_pattern(work, pattern)
    work.given({P: abs(demand.force), theta: demand.angle, C_D: demand.CD})
    work.begin(f"{label}: spacings and distances")
    limits, holes_fit = _distances(work, joint, pattern, demand)
    yield Stage("distances", limits)
    if not holes_fit:
        work.warn("{}: the holes run off the edge of a member, so no strength is worked out.", label)
        return

    work.given({Z: Z_known or yield_limit(work, *bolted_through(joint, demand.angle))})
    work.begin(f"{label}: bolts")
    _adjustments(work, joint, pattern, demand)
    yield Stage("bolts", (bolt_group.YIELD,))
    yield from _main_member(work, joint, pattern, demand, label)
    if isinstance(joint.side, Plate):
        work.begin(f"{label}: steel plates")
        yield Stage("steel", _plates(work, joint, joint.side, pattern, demand))
    else:
        work.begin(f"{label}: wood side members")
        yield Stage("wood side", _wood_sides(work, joint, joint.side, pattern, demand))


def ends(joint: BoltedJoint, demand: Demand) -> dict[Symbol, int]:
    """Each end distance in wood, with the diameters that give the full bolt value."""
    tension = demand.force > 0
    found = {} if joint.through else {a: rules.full_end(joint.main.wood, tension and demand.angle < 90)}
    if isinstance(joint.side, Timber):
        found[a_s] = rules.full_end(joint.side.wood, tension)
    return found


def _distances(
    work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand
) -> tuple[list[Limit], bool]:
    """The limits, and whether every hole lies within the members."""
    along, across, steel = demand.angle < 90, demand.angle > 0, joint.material == "steel"
    work.solve(rules.BEARING_LENGTH[joint.material])
    names = {a: "end distance", a_s: "side member end distance"}
    limits = [rules.end_limit(names[end], end, full) for end, full in ends(joint, demand).items()]
    in_row, between = rules.spacing_limits(across, steel)
    limits += [state for state, count in ((in_row, pattern.per_row), (between, pattern.rows)) if count > 1]

    slender = rules.is_slender(work)
    main_edge = rules.least_edge(across, g if slender and along and pattern.rows > 1 else None)
    members = [(rules.across_limits("member", d, rules.SPREAD, rules.EDGE, main_edge), True)]
    if steel:
        limits.append(rules.PLATE_END)
        part, side_edge = "plate", rules.PLATE_EDGE
    else:
        spacing, count = (
            (s, pattern.per_row) if across and pattern.run > pattern.spread else (g, pattern.rows)
        )
        part, side_edge = "side member", rules.least_edge(False, spacing if slender and count > 1 else None)
    # A plate at an angle is a gusset, whose outline follows the grid of bolts.
    spread = rules.SIDE_SPREAD[across and not steel]
    members.append((rules.across_limits(part, w, spread, rules.SIDE_EDGE, side_edge), not steel))

    holes_fit = True
    trial = work.scratch()
    for member, shrinks in members:
        width = trial.solve(member.shrinkage.equations[0])
        inside = trial.solve(*member.edge.equations[:2]) > plates.net_hole(joint.diameter) / 2
        holes_fit = holes_fit and inside
        limits += [member.edge] * inside + [member.fit] * (
            (width > 0 and member is members[0][0]) or not inside
        )
        limits += [member.shrinkage] * (shrinks and width > 0)
    if math.isfinite(joint.length):
        limits.append(rules.LENGTH[joint.through])
    return limits, holes_fit


def _views(angle: float) -> list[bool]:
    """Whether to turn the grid. At an angle the whole force is tried along the rows, and across them."""
    return [turn for turn in (False, True) if angle != (0 if turn else 90)]


def _face(work: Working, pattern: Pattern, turn: bool) -> None:
    _set_pattern(work, _turned(pattern) if turn else pattern)
    if turn:
        work.note(_TURNED)


def _adjustments(work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand) -> None:
    side_modulus = joint.side.wood.E if isinstance(joint.side, Timber) else STEEL_MODULUS
    work.given({E_m: joint.main.wood.E, E_s: side_modulus})

    def group(sheet: Working, turn: bool) -> float:
        _face(sheet, pattern, turn)
        if turn and joint.material == "steel" and pattern.rows > 1:
            sheet.take(w, pattern.plate_length, GEOMETRY)
        area = _LOADED_WIDTH[pattern.per_row > 1] if turn else _MAIN_AREA
        return group_action(sheet, joint.material, area, _SIDE_AREA)

    views = _views(demand.angle)
    group(work, min(views, key=lambda turn: group(work.scratch(), turn)) if len(views) > 1 else views[0])
    _set_pattern(work, pattern)

    crossing = demand.angle > 0 and joint.material == "wood"
    spacings = ((s, pattern.per_row > 1 and demand.angle < 90), (g, pattern.rows > 1 and crossing))
    full = ends(joint, demand) | {spacing: rules.FULL_SPACING for spacing, counts in spacings if counts}
    work.solve(rules.geometry_factor(tuple(full.items())))
    bolt_group.service_factors(work, joint.service, free_to_shrink(joint, pattern, demand))


def free_to_shrink(joint: BoltedJoint, pattern: Pattern, demand: Demand) -> bool:
    """Whether no two bolts lie across the grain of any timber, as the footnote of NDS Table 11.3.3 asks."""
    crossing = demand.angle > 0 and joint.material == "wood"
    return (pattern.bolts if crossing else pattern.rows) == 1


def _main_member(
    work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand, label: str
) -> Iterator[Stage]:
    tension, along, across = demand.force > 0, demand.angle < 90, demand.angle > 0
    work.begin(f"{label}: wood at the bolts")
    values = []
    if along:
        values.append(TENSION if tension else COMPRESSION)
    if across or (tension and not joint.through):  # NDS 3.4.3.3, Appendix E.3
        values.append(SHEAR)
    wood.design_values(work, joint.main, joint.service, *values)
    if along:
        if across:
            work.solve(wood.ALONG_GRAIN)
        force = wood.N if across else P
        work.given({wood.n_h: pattern.rows})
        if joint.through:
            work.note(f"Only the net section is checked along the grain: {NO_TEAR_OUT}")
            yield Stage("along", (wood.net_section("member", force, tension),))
        else:
            yield Stage("along", wood.local_limits(work, "member", force, a, tension))
    else:
        work.note("No force acts along the grain, so the net section and tear-out do not apply.")
    if across:
        near_end = not joint.through and pattern.end < 5 * joint.main.size.d
        yield Stage("across", (wood.SHEAR_AT_BOLTS[near_end],))


def _weaker_view(
    work: Working, pattern: Pattern, angle: float, limits_of: Callable[[Working, bool], Sequence[Limit]]
) -> Sequence[Limit]:
    def faced(sheet: Working, turn: bool) -> Sequence[Limit]:
        _face(sheet, pattern, turn)
        return limits_of(sheet, turn)

    def ratio(turn: bool) -> float:
        trial = work.scratch()
        return worst_ratio(trial, faced(trial, turn))

    views = _views(angle)
    return faced(work, max(views, key=ratio) if len(views) > 1 else views[0])


def _wood_sides(
    work: Working, joint: BoltedJoint, side: Timber, pattern: Pattern, demand: Demand
) -> Sequence[Limit]:
    tension = demand.force > 0
    wood.design_values(work, side, joint.service, *((TENSION, SHEAR) if tension else (COMPRESSION,)))
    work.solve(_TOGETHER)
    # Askew, holes may be staggered across the whole width that the grid covers.
    skewed = min(pattern.bolts, work.scratch().solve(rules.SIDE_SPREAD[True]) / joint.hole + 1)
    holes = {0.0: pattern.rows, 90.0: pattern.per_row}.get(demand.angle, skewed)
    work.given({d: side.size.d, wood.n_h: holes})
    return _weaker_view(
        work, pattern, demand.angle, lambda sheet, _: wood.local_limits(sheet, "side member", P, a_s, tension)
    )


def _plates(
    work: Working, joint: BoltedJoint, plate: Plate, pattern: Pattern, demand: Demand
) -> Sequence[Limit]:
    set_strengths(work, plate.Fy, plate.Fu)
    tension = demand.force > 0

    def limits_of(sheet: Working, turn: bool) -> Sequence[Limit]:
        sheet.given({w: joint.side_width})
        if turn:
            sheet.take(w, pattern.plate_length, GEOMETRY)
            sheet.take(a_s, (joint.side_width - pattern.spread) / 2, GEOMETRY)
        if not tension:
            inside = (joint.main.size.d - pattern.spread) / 2 if joint.through else pattern.end
            free = inside + (inside if plate.reach is None else plate.reach)
            between = sheet[s] if sheet[n] > 1 else 0.0
            sheet.take(plates.L, max(free, between), GEOMETRY)
        return plates.plate_limits(sheet, tension)

    return _weaker_view(work, pattern, demand.angle, limits_of)
