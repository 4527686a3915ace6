"""The calculation package: drawings, schedules and working, at one of three depths."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from calc_engine.design import limitations
from calc_engine.design.basis import Depth
from calc_engine.design.design_check import DesignCheck, worst
from calc_engine.design.member_forces import line_weight
from calc_engine.design.output import take_off
from calc_engine.design.output.abridging import abridged
from calc_engine.design.truss_design import TrussDesign
from calc_engine.joints.bolted.parts import Plate
from calc_engine.nds.timber import Timber
from calc_engine.nds.weight import G, weight_density
from calc_engine.sections import stock_name
from calc_engine.truss.model import combined, each_alone
from calc_engine.truss.output import account
from calc_engine.truss.output.description import show_loads, show_truss
from calc_engine.truss.output.pictures import RatioFigure
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.statics.free_body import pair
from calc_engine.units import DIMENSION, FORCE, LINE_LOAD, MOMENT, RATIO, Quantity
from calc_engine.working.entries import Check, Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

_CASES_IN_A_TABLE = 7


def _verdict(item: DesignCheck) -> Row:
    return Quantity(item.ratio, RATIO), "PASS" if item.ratio <= 1 else "FAIL"


def _by_node(design: TrussDesign) -> list[DesignCheck]:
    nodes = groupby(design.connections, key=lambda connection: connection.node)
    return [worst([connection.item for connection in at_node]) for _, at_node in nodes]


def _contacts(design: TrussDesign) -> list[list[DesignCheck]]:
    return [[item for _, item in design.supports], [a.item for a in design.anchors], design.rings]


def check_truss(work: Working, design: TrussDesign, depth: Depth) -> list[Check]:
    """The governing check of each member, joint and bearing, and the deflections."""
    contacts = [item for kind in _contacts(design) for item in kind]
    items = [
        *design.stability,
        *design.members,
        *_by_node(design),
        *contacts,
        *design.deflections,
    ]
    sheet = Working()
    checks = [item.worked(sheet) for item in items]
    limitations.state(work, design, sheet)
    if work.recording:
        work.blocks += design.model.loading.blocks
        _show_analysis(work, design, depth)
        _show_schedules(work, design, checks[len(design.stability) :])
        timbers = {member.name for member in design.basis.truss.members if not member.tension_only}
        for item in _worked_in_full(design, depth):
            detail = Working(recording=True)
            governing = item.worked(detail)
            if depth == "governing" and item.subject in timbers:
                values, *working = detail.blocks
                detail.blocks = [values, abridged(working, governing, f"Member {item.label}")]
            work.blocks += detail.blocks
        take_off.show(work, design)
    work.checks += checks
    return checks


def _worked_in_full(design: TrussDesign, depth: Depth) -> Iterable[DesignCheck]:
    members, joints = design.members, [connection.item for connection in design.connections]
    if depth == "summary":
        return design.stability
    if depth == "full":
        kinds = [members, joints, *_contacts(design)]
        return [*design.stability, *(item for kind in kinds for item in kind), *design.deflections]
    groups = [[members[index] for index in group] for group in design.model.groups.values()]
    kinds = [*groups, joints, *_contacts(design), design.deflections]
    return [*design.stability, *(worst(kind) for kind in kinds if kind)]


def _show_analysis(work: Working, design: TrussDesign, depth: Depth) -> None:
    effects, basis = design.effects, design.basis
    show_truss(work, effects.truss)
    work.begin("Self-weight and other loads")
    for wood in dict.fromkeys(stock.wood for stock in design.sections if isinstance(stock, Timber)):
        if depth != "summary" and work.values.get(G) != wood.G:
            weight_density(wood, basis.service, work)
    weights = (f"{stock_name(stock)}, {{}}" for stock in dict.fromkeys(design.sections))
    work.note(
        f"Self-weight is part of D: {'; '.join(weights)}. It acts along the chords, and at the ends of webs and rods.",
        *(Quantity(line_weight(basis, stock), LINE_LOAD) for stock in dict.fromkeys(design.sections)),
    )
    if basis.loads.extra:
        show_loads(work, effects.truss, [case for case, _ in basis.loads.extra])
    if depth != "summary":
        _show_forces(work, design, depth)
    _show_reactions(work, design)


def _show_forces(work: Working, design: TrussDesign, depth: Depth) -> None:
    effects, truss = design.effects, design.effects.truss
    row = effects.names.index(worst(design.members).combination)
    response, case = effects.responses[row], combined(effects.cases, effects.combinations[row])
    if depth == "full":
        account.show_method(work, response, case)
    work.begin("Member forces")
    work.show(account.force_figure(response, case))
    if depth == "full":
        work.show(account.diagram_figure(response, "moment"))
    if effects.is_second_order or any(member.tension_only for member in truss.members):
        work.note(
            "Each combination is solved separately by the stiffness method. These are the ones that govern."
        )
        items = (*design.members, *(connection.item for connection in design.connections))
        governing = {item.combination for item in items}
        responses = [response for response in effects.responses if response.name in governing]
    else:
        work.note("Each case is solved by the stiffness method. A combination is the factored sum of these.")
        responses = solve(truss, effects.cases, each_alone(effects.cases))
    work.note("N is at the middle of the member, tension positive. M is at the node named, sagging positive.")
    width = _CASES_IN_A_TABLE if max(len(r.name) for r in responses) < 10 else 4
    for first in range(0, len(responses), width):
        some = responses[first : first + width]
        rows: list[Row] = [
            (f"N, {member.name}", *(Quantity(float(r.N[index]), FORCE) for r in some))
            for index, member in enumerate(truss.members)
        ]
        for node, (index, _) in design.framing.through.items():
            end = int(truss.members[index].end == node)
            rows.append(
                (
                    f"M, {truss.nodes[node].name}",
                    *(Quantity(float(r.end_moments[index, end]), MOMENT) for r in some),
                )
            )
        show_table(work, ("Action", *(r.name for r in some)), rows)


def _show_reactions(work: Working, design: TrussDesign) -> None:
    effects, truss = design.effects, design.effects.truss
    work.begin("Reactions")
    rows: list[Row] = []
    for support, (node, kind) in enumerate(truss.supports):
        forces = [(complex(*r.reactions[support, :2]), r.name) for r in effects.responses]
        lowest = min(forces, key=lambda found: found[0].imag)
        extremes = {
            "Dead load": forces[0],
            "Greatest downward": max(forces, key=lambda found: found[0].imag),
            "Greatest uplift" if lowest[0].imag < 0 else "Least downward (no uplift)": lowest,
            "Greatest horizontal": max(forces, key=lambda found: round(abs(found[0].real), 6)),
        }
        rows += [
            (f"{truss.nodes[node].name} ({kind})", what, name, *pair(force, FORCE))
            for what, (force, name) in extremes.items()
            if force.real or what != "Greatest horizontal"
        ]
    work.note("Reactions act on the truss, right and up positive. They are at allowable-stress level.")
    show_table(work, ("Support", "Extreme", "Combination", "R_x", "R_y"), rows)


def _show_schedules(work: Working, design: TrussDesign, checks: Sequence[Check]) -> None:
    truss, members = design.effects.truss, design.members
    work.begin("Member schedule")
    names = tuple(map(stock_name, design.sections))
    work.show(RatioFigure(truss, tuple(item.ratio for item in members), names))
    work.note("The largest N, M and V along each member are taken to act together.")
    show_table(
        work,
        ("Member", "Size", "Combination", "N", "M", "V", "Governs", "Ratio", "Status"),
        (
            (
                item.subject,
                size,
                item.combination,
                *item.details,
                _governs(item, check),
                *_verdict(item),
            )
            for item, size, check in zip(members, names, checks, strict=False)
        ),
    )
    limitations.show_bracing(work, design)
    if design.connections:
        _show_joints(work, design)


def _governs(item: DesignCheck, check: Check) -> str:
    return check.name.removeprefix(f"{item.label}, ")


def _show_joints(work: Working, design: TrussDesign) -> None:
    truss = design.effects.truss
    layouts: dict[Row, list[str]] = {}
    rows: list[Row] = []
    for node, pieces, joint, pattern, item in design.connections:
        name = f"{truss.nodes[node].name}: {'–'.join(truss.members[index].name for index in pieces)}"
        assert isinstance(joint.side, Plate)
        distances = (
            pattern.spacing,
            pattern.row_spacing,
            pattern.end * (not joint.through),
            joint.side.reach,
        )
        layout = (
            f"{pattern.rows} × {pattern.per_row}",
            *(Quantity(d, DIMENSION) if d else "" for d in distances),
        )
        layouts.setdefault(layout, []).append(name)
        rows.append(
            (name, item.combination, *item.details, _governs(item, item.worked(Working())), *_verdict(item))
        )
    work.begin("Joint schedule")
    limitations.describe_joints(work, design)
    header = ("Joint: timber", "Rows × bolts", "s", "g", "a", "r")
    show_table(work, header, (("; ".join(names), *layout) for layout, names in layouts.items()))
    limitations.describe_joint_forces(work)
    show_table(work, ("Joint: timber", "Combination", "P", "θ", "Governs", "Ratio", "Status"), rows)
