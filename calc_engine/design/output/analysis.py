"""The analysis, as a calculation package prints it."""

from calc_engine.design.basis import Depth
from calc_engine.design.design_check import worst
from calc_engine.design.member_forces import line_weight
from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.timber import Timber
from calc_engine.nds.weight import G, weight_density
from calc_engine.sections import stock_name
from calc_engine.truss.model import combined, each_alone
from calc_engine.truss.output import account
from calc_engine.truss.output.description import show_loads, show_truss
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.statics.free_body import pair
from calc_engine.units import FORCE, LINE_LOAD, MOMENT, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

_CASES_IN_A_TABLE = 7


def show_analysis(work: Working, design: TrussDesign, depth: Depth) -> None:
    """Prints the truss, its weight, its member forces and its reactions."""
    forces, basis = design.forces, design.basis
    show_truss(work, forces.truss)
    work.show(design.cutting.truss_as_cut)
    work.begin("Self-weight and other loads")
    for wood in dict.fromkeys(stock.wood for stock in design.sections if isinstance(stock, Timber)):
        if depth != "summary" and work.values.get(G) != wood.G:
            weight_density(wood, basis.service, work)
    weights = (f"{stock_name(stock)}, {{}}" for stock in dict.fromkeys(design.sections))
    work.note(
        f"Self-weight is part of D: {'; '.join(weights)}. It acts along each timber, and at the ends of rods.",
        *(Quantity(line_weight(basis, stock), LINE_LOAD) for stock in dict.fromkeys(design.sections)),
    )
    if basis.loads.extra:
        show_loads(work, forces.truss, [case for case, _ in basis.loads.extra])
    if depth != "summary":
        _show_forces(work, design, depth)
    _show_reactions(work, design)


def _show_forces(work: Working, design: TrussDesign, depth: Depth) -> None:
    forces, truss = design.forces, design.forces.truss
    row = forces.names.index(worst(design.members).subject.combination)
    response, case = forces.responses[row], combined(forces.cases, forces.combinations[row])
    if depth == "full":
        account.show_method(work, response, case)
    work.begin("Member forces")
    work.show(account.force_figure(response, case))
    if depth == "full":
        work.show(account.diagram_figure(response, "moment"))
    if forces.is_second_order or any(member.tension_only for member in truss.members):
        work.note(
            "Each combination is solved separately by the stiffness method. These are the ones that govern."
        )
        checks = (*design.members, *(connection.check for connection in design.connections))
        governing = {check.subject.combination for check in checks}
        responses = [
            response for response in forces.responses[: len(forces.first_order)] if response.name in governing
        ]
    else:
        work.note("Each case is solved by the stiffness method. A combination is the factored sum of these.")
        responses = solve(truss, forces.cases, each_alone(forces.cases))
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
    forces, truss = design.forces, design.forces.truss
    work.begin("Reactions")
    rows: list[Row] = []
    for node, kind in truss.supports:
        reactions = list(zip(forces.reactions[node], forces.names, strict=True))
        lowest = min(reactions, key=lambda found: found[0].imag)
        extremes = {
            "Dead load": reactions[0],
            "Greatest downward": max(reactions, key=lambda found: found[0].imag),
            "Greatest uplift" if lowest[0].imag < 0 else "Least downward (no uplift)": lowest,
            "Greatest horizontal": max(reactions, key=lambda found: round(abs(found[0].real), 6)),
        }
        rows += [
            (f"{truss.nodes[node].name} ({kind})", what, name, *pair(force, FORCE))
            for what, (force, name) in extremes.items()
            if force.real or what != "Greatest horizontal"
        ]
    work.note("Reactions act on the truss, right and up positive. They are at allowable-stress level.")
    show_table(work, ("Support", "Extreme", "Combination", "R_x", "R_y"), rows)
