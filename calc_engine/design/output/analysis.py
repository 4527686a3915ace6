"""The analysis, as a calculation package prints it."""

from dataclasses import replace
from itertools import compress, pairwise

import numpy as np

from calc_engine.design.basis import Depth
from calc_engine.design.design_check import DesignCheck, worst
from calc_engine.design.member_forces import WITH_OFFSETS, MemberForces
from calc_engine.design.output.roles import member_roles
from calc_engine.design.output.tables import reactions_by_case
from calc_engine.design.properties import line_weight
from calc_engine.design.truss_design import TrussDesign
from calc_engine.design.walls import show_walls
from calc_engine.nds.timber import Timber
from calc_engine.nds.weight import G, weight_density
from calc_engine.sections import stock_name
from calc_engine.truss.model import combined, each_alone
from calc_engine.truss.output import account
from calc_engine.truss.output.description import show_loads, show_truss
from calc_engine.truss.output.pictures import DiagramFigure
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.solver.response import Response
from calc_engine.truss.statics.free_body import pair
from calc_engine.units import FORCE, LINE_LOAD, MOMENT, NUMBER, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

_CASES_IN_A_TABLE, _SUPPORTS_IN_A_ROW = 7, 3


def show_analysis(work: Working, design: TrussDesign, depth: Depth) -> None:
    """Prints the truss, its weight, its reactions, its member forces and their diagrams."""
    forces, basis = design.forces, design.basis
    show_truss(work, forces.truss, is_drawn=depth != "governing")
    work.begin("Self-weight")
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
    _show_combinations(work, design)
    _show_reactions_by_case(work, design)
    _show_reactions(work, design)
    show_walls(work, design)
    if depth != "summary":
        _show_forces(work, design, depth)
        _show_diagrams(work, design)


def _of_members(forces: MemberForces, response: Response) -> Response:
    """With each member whole again, and the mean of the forces at its ends."""
    if not forces.division.is_divided:
        return response
    first, last = forces.division.first[:-1], [stop - 1 for stop in forces.division.first[1:]]
    start, stop = (response.N - response.N_change / 2)[first], (response.N + response.N_change / 2)[last]
    return replace(
        response,
        truss=forces.truss._replace(supports=response.truss.supports),
        N=(start + stop) / 2,
        N_change=stop - start,
        end_moments=np.column_stack((response.end_moments[first, 0], response.end_moments[last, 1])),
        slack=tuple(forces.division.owners[segment] for segment in response.slack),
    )


def _governing_rows(design: TrussDesign) -> dict[int, list[str]]:
    """The row of each combination that governs anything, with what it governs."""
    joints = [worst(each.check for each in joint.connections) for joint in design.joints if joint.connections]
    others = (
        *(check for _, check in design.supports),
        *(each.check for each in design.anchors),
        *design.rings,
    )
    found: dict[int, list[str]] = {}
    for check in (*design.members, *joints, *others, *design.deflections, *design.stability):
        name, combination = check.subject
        short = name.partition(",")[0].partition(" in ")[0]
        if short not in (names := found.setdefault(design.forces.names.index(combination), [])):
            names.append(short)
    reactions = np.array(list(design.forces.reactions.values()))
    for name, sizes in (("Uplift", -reactions.imag), ("Horizontal reaction", np.abs(reactions.real))):
        if sizes.max() > 1:
            combination = design.forces.names[int(sizes.max(axis=0).round(6).argmax())]
            found.setdefault(design.forces.names.index(combination), []).append(name)
    return dict(sorted(found.items()))


def _show_combinations(work: Working, design: TrussDesign) -> None:
    forces = design.forces
    work.begin("Combinations that govern")
    work.note("Every combination is checked. These are the ones that govern something.")
    rows = (
        (
            forces.names[row],
            Quantity(float(forces.CD[row]), NUMBER),
            forces.rules[row].clause.text,
            ", ".join(names),
        )
        for row, names in _governing_rows(design).items()
    )
    show_table(work, ("Combination", "C_D", "Clause", "Governs"), rows)


def _drawn_row(design: TrussDesign, checks: list[DesignCheck], first: int = 0) -> int:
    """The forces that offsets add are balanced by couples, which the figures do not show."""
    return design.forces.names.index(worst(checks).subject.combination.removesuffix(WITH_OFFSETS), first)


def _along_members(forces: MemberForces, figure: DiagramFigure) -> DiagramFigure:
    """With each member whole again, since the points that divide it for its loads are not joints."""
    division = forces.division
    curves = tuple(
        tuple(
            ((start + fraction * (stop - start)) / stations[-1], value)
            for segment, (start, stop) in enumerate(pairwise(stations), first)
            for fraction, value in figure.curves[segment]
        )
        for stations, first in zip(division.stations, division.first, strict=False)
    )
    return replace(figure, truss=forces.truss._replace(supports=figure.truss.supports), curves=curves)


def _show_diagrams(work: Working, design: TrussDesign) -> None:
    forces = design.forces
    response = forces.response(_drawn_row(design, design.members))
    work.begin("Shear, moment and deflected shape")
    work.show(_along_members(forces, account.diagram_figure(response, "shear")))
    work.show(_along_members(forces, account.diagram_figure(response, "moment")))
    sags = [check for check in design.deflections if check.subject.name.startswith("Truss deflection, total")]
    work.show(account.deflection_figure(forces.response(_drawn_row(design, sags, forces.first_row))))
    work.note(
        "These are the results of the analysis. The checks of the members add any moments from their joints, and "
        "those of deflection add creep and any slip of the joints, so their values may be greater."
    )


def _show_forces(work: Working, design: TrussDesign, depth: Depth) -> None:
    forces, truss, row = design.forces, design.forces.truss, _drawn_row(design, design.members)
    response, combination = forces.response(row), forces.combinations[row % len(forces.combinations)]
    if depth == "full":
        account.show_method(work, response, combined(forces.divided_cases, combination))
    work.begin("Member forces")
    work.show(account.force_figure(_of_members(forces, response), combined(forces.cases, combination)))
    rows_used = _governing_rows(design)
    if len(forces.analyses) > 1 or any(m.tension_only for m in truss.members):
        method = "Each combination is solved by the stiffness method. These are the ones that govern."
        responses = list(map(forces.response, rows_used))
    else:
        method = (
            "Each case is solved by the stiffness method. A combination is the factored sum of these, which are the "
            "cases in those that govern."
        )
        acting = np.any([forces.combinations[each].factors for each in rows_used], axis=0)
        alone = list(compress(each_alone(forces.cases), acting))
        responses = list(solve(response.truss, forces.divided_cases, alone))
    responses = [_of_members(forces, each) for each in responses]
    work.note(
        f"{method} The figure has the greater force at a member's ends. In the table, N is the mean of the two, "
        "tension positive. M is at the node named, sagging positive."
    )
    roles = member_roles(design)
    width = _CASES_IN_A_TABLE if max(len(r.name) for r in responses) < 10 else 4
    for first in range(0, len(responses), width):
        some = responses[first : first + width]
        rows: list[Row] = [
            (f"N, {roles[index]} {member.name}", *(Quantity(float(r.N[index]), FORCE) for r in some))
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


def _show_reactions_by_case(work: Working, design: TrussDesign) -> None:
    rows = reactions_by_case(design)
    work.begin("Reactions by load case")
    work.note(
        "Reactions act on the truss, right and up positive. Each case acts alone, with no load factor."
        + " Rods are taken as able to push, so these do not add up for a combination in which one goes slack."
        * any(member.tension_only for member in design.forces.truss.members)
    )
    supports = dict.fromkeys(row[0] for row in rows)
    if len(supports) > _SUPPORTS_IN_A_ROW:
        show_table(work, ("Support", "Case", "Horizontal", "Vertical"), rows)
        return
    by_case: dict[Quantity | str, Row] = {}
    for _, case, *reaction in rows:
        by_case[case] = (*by_case.get(case, (case,)), *reaction)
    headings = (f"{name}, {way}" for name in supports for way in ("horizontal", "vertical"))
    show_table(work, ("Case", *headings), by_case.values())


def _show_reactions(work: Working, design: TrussDesign) -> None:
    forces, truss = design.forces, design.forces.truss
    work.begin("Reactions for design")
    rows: list[Row] = []
    for node, kind in truss.supports:
        every = list(zip(forces.reactions[node].tolist(), forces.names, strict=True))
        reactions = list(compress(every, ("Wc" not in rule.kinds for rule in forces.rules)))
        lowest, cladding = (
            min(each, key=lambda found: round(found[0].imag, 6)) for each in (reactions, every)
        )
        lifts = " (no uplift)" * (cladding[0].imag >= 0)
        extremes = {
            "Dead load": reactions[0],
            "Greatest downward": max(reactions, key=lambda found: round(found[0].imag, 6)),
            "Greatest uplift" if lowest[0].imag < 0 else f"Least downward{lifts}": lowest,
            "Greatest horizontal": max(reactions, key=lambda found: round(abs(found[0].real), 6)),
        }
        if cladding[0].imag < min(lowest[0].imag, 0):
            extremes["Uplift with cladding pressures"] = cladding
        pressing = max(every, key=lambda found: round(found[0].imag, 6))
        if pressing[0].imag > extremes["Greatest downward"][0].imag + 1e-3:
            extremes["Downward with cladding pressures"] = pressing
        rows += [
            (f"{truss.nodes[node].name} ({kind})", what, name, *pair(force, FORCE))
            for what, (force, name) in extremes.items()
            if force.real or what != "Greatest horizontal"
        ]
    work.note(
        "These are the extremes of the combinations, at allowable-stress level."
        + " Those with cladding pressures have rows of their own, where they are the greater."
        * any("Wc" in rule.kinds for rule in forces.rules)
    )
    show_table(work, ("Support", "Extreme", "Combination", "Horizontal", "Vertical"), rows)
