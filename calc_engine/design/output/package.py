"""The calculation package: drawings, schedules and working, at one of three depths."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from calc_engine.design import limitations as scope
from calc_engine.design.basis import Depth
from calc_engine.design.design_check import Item, worst
from calc_engine.design.member_forces import line_weight
from calc_engine.design.output import take_off
from calc_engine.design.output.abridging import abridged
from calc_engine.design.truss_design import Assessment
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


def _verdict(item: Item) -> Row:
    return Quantity(item.ratio, RATIO), "PASS" if item.ratio <= 1 else "FAIL"


def _by_node(assessment: Assessment) -> list[Item]:
    nodes = groupby(assessment.connections, key=lambda connection: connection.node)
    return [worst([connection.item for connection in at_node]) for _, at_node in nodes]


def _contacts(assessment: Assessment) -> list[list[Item]]:
    return [[item for _, item in assessment.supports], [a.item for a in assessment.anchors], assessment.rings]


def check_truss(work: Working, assessment: Assessment, depth: Depth) -> list[Check]:
    """The governing check of each member, joint and bearing, and the deflections."""
    contacts = [item for kind in _contacts(assessment) for item in kind]
    items = [
        *assessment.stability,
        *assessment.members,
        *_by_node(assessment),
        *contacts,
        *assessment.deflections,
    ]
    sheet = Working()
    checks = [item.worked(sheet) for item in items]
    scope.state(work, assessment, sheet)
    if work.recording:
        work.blocks += assessment.task.loading.blocks
        _show_analysis(work, assessment, depth)
        _show_schedules(work, assessment, checks[len(assessment.stability) :])
        timbers = {member.name for member in assessment.brief.truss.members if not member.tension_only}
        for item in _worked_in_full(assessment, depth):
            detail = Working(recording=True)
            governing = item.worked(detail)
            if depth == "governing" and item.subject in timbers:
                values, *working = detail.blocks
                detail.blocks = [values, abridged(working, governing, f"Member {item.label}")]
            work.blocks += detail.blocks
        take_off.show(work, assessment)
    work.checks += checks
    return checks


def _worked_in_full(assessment: Assessment, depth: Depth) -> Iterable[Item]:
    members, joints = assessment.members, [connection.item for connection in assessment.connections]
    if depth == "summary":
        return assessment.stability
    if depth == "full":
        kinds = [members, joints, *_contacts(assessment)]
        return [*assessment.stability, *(item for kind in kinds for item in kind), *assessment.deflections]
    groups = [[members[index] for index in group] for group in assessment.task.groups.values()]
    kinds = [*groups, joints, *_contacts(assessment), assessment.deflections]
    return [*assessment.stability, *(worst(kind) for kind in kinds if kind)]


def _show_analysis(work: Working, assessment: Assessment, depth: Depth) -> None:
    effects, brief = assessment.effects, assessment.brief
    show_truss(work, effects.truss)
    work.begin("Self-weight and other loads")
    for wood in dict.fromkeys(stock.wood for stock in assessment.stocks if isinstance(stock, Timber)):
        if depth != "summary" and work.values.get(G) != wood.G:
            weight_density(wood, brief.service, work)
    weights = (f"{stock_name(stock)}, {{}}" for stock in dict.fromkeys(assessment.stocks))
    work.note(
        f"Self-weight is part of D: {'; '.join(weights)}. It acts along the chords, and at the ends of webs and rods.",
        *(Quantity(line_weight(brief, stock), LINE_LOAD) for stock in dict.fromkeys(assessment.stocks)),
    )
    if brief.loads.extra:
        show_loads(work, effects.truss, [case for case, _ in brief.loads.extra])
    if depth != "summary":
        _show_forces(work, assessment, depth)
    _show_reactions(work, assessment)


def _show_forces(work: Working, assessment: Assessment, depth: Depth) -> None:
    effects, truss = assessment.effects, assessment.effects.truss
    row = effects.names.index(worst(assessment.members).combination)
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
        items = (*assessment.members, *(connection.item for connection in assessment.connections))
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
        for node, (index, _) in assessment.framing.through.items():
            end = int(truss.members[index].end == node)
            rows.append(
                (
                    f"M, {truss.nodes[node].name}",
                    *(Quantity(float(r.end_moments[index, end]), MOMENT) for r in some),
                )
            )
        show_table(work, ("Action", *(r.name for r in some)), rows)


def _show_reactions(work: Working, assessment: Assessment) -> None:
    effects, truss = assessment.effects, assessment.effects.truss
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


def _show_schedules(work: Working, assessment: Assessment, checks: Sequence[Check]) -> None:
    truss, members = assessment.effects.truss, assessment.members
    work.begin("Member schedule")
    names = tuple(map(stock_name, assessment.stocks))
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
    scope.show_bracing(work, assessment)
    if assessment.connections:
        _show_joints(work, assessment)


def _governs(item: Item, check: Check) -> str:
    return check.name.removeprefix(f"{item.label}, ")


def _show_joints(work: Working, assessment: Assessment) -> None:
    truss = assessment.effects.truss
    layouts: dict[Row, list[str]] = {}
    rows: list[Row] = []
    for node, pieces, joint, pattern, item in assessment.connections:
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
    scope.describe_joints(work, assessment)
    header = ("Joint: timber", "Rows × bolts", "s", "g", "a", "r")
    show_table(work, header, (("; ".join(names), *layout) for layout, names in layouts.items()))
    scope.describe_joint_forces(work)
    show_table(work, ("Joint: timber", "Combination", "P", "θ", "Governs", "Ratio", "Status"), rows)
