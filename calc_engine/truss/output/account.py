"""The results of an analysis, block by block."""

from collections.abc import Iterable
from typing import Literal

from calc_engine.truss.model import LoadCase, lumped
from calc_engine.truss.output.listing import show_listing
from calc_engine.truss.output.pictures import DeflectionFigure, DiagramFigure, ForceFigure
from calc_engine.truss.solver import bending
from calc_engine.truss.solver.response import Response
from calc_engine.truss.statics.equilibrium import node_forces
from calc_engine.truss.statics.free_body import FreeBody, pair, sense, support_forces
from calc_engine.truss.statics.method_of_joints import by_joints
from calc_engine.truss.statics.reactions import find_reactions
from calc_engine.units import DIMENSION, FORCE, LINE_LOAD, MOMENT, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import MOST_PRINTED_ROWS, show_table, titled

MOST_JOINTS = 20  # each takes about a third of a page


def suits_hand_methods(response: Response) -> bool:
    """Whether statics alone gives the forces: a first-order analysis of a pinned, determinate truss."""
    return response.truss.is_pinned and not response.redundancy and response.analysis == "first-order"


def show_reactions(work: Working, response: Response, case: LoadCase) -> None:
    """Records the reactions: worked by statics where they can be, or else from the stiffness method."""
    truss = response.truss
    work.begin(titled("Reactions", case.name))
    if case.member_loads:
        work.note("For the sums of forces and moments, half of each member's load acts at each of its ends.")
    body = FreeBody(work, response, case)
    in_place = response.analysis == "first-order" and not response.reactions[:, 2].any()
    if len(body.loads) <= MOST_PRINTED_ROWS and in_place and find_reactions(body):
        return
    work.note("The reactions come from the stiffness method.")
    show_table(work, ("Node", "R_x", "R_y", "M"), reaction_rows(response))
    if len(body.loads) <= MOST_PRINTED_ROWS:
        work.note("With the loads, they sum to zero{}.", ", as do their moments about the origin" * in_place)
        body.totals(body.applied(range(len(truss.nodes))), 0j if in_place else None)


def reaction_rows(response: Response) -> list[Row]:
    """For each support: its node, Rx, Ry and M."""
    return [
        (response.truss.nodes[support.node].name, *pair(complex(Rx, Ry), FORCE), Quantity(M, MOMENT))
        for support, (Rx, Ry, M) in zip(response.truss.supports, response.reactions.tolist(), strict=True)
    ]


def show_method(work: Working, response: Response, case: LoadCase) -> None:
    """Joint by joint where statics alone gives the forces; otherwise the balance of every joint."""
    truss = response.truss
    if suits_hand_methods(response) and len(truss.nodes) <= MOST_JOINTS:
        body = FreeBody(work, response, case)
        if by_joints(body):
            if unused := sorted(set(range(len(truss.nodes))) - body.joints_used):
                work.note("As a check, the forces found also balance each joint that was not needed.")
                _show_balance(work, response, case, unused)
            return
        why = "No joint or section gives the remaining forces one at a time"
    elif response.redundancy:
        why = f"The truss is statically indeterminate to degree {response.redundancy}, so statics alone cannot give its forces"
    elif response.analysis == "second-order":
        why = "Second-order forces depend on the displaced shape"
    elif not truss.is_pinned:
        why = "The truss has rigid joints"
    else:
        why = f"The truss has more than {MOST_JOINTS} joints, too many to work one by one"
    work.begin(titled("Equilibrium check", case.name))
    work.note(
        "{}. The stiffness method solves all the joints together. At each one, the members' axial forces and "
        "end shears balance the load and the reaction.",
        why,
    )
    _show_balance(work, response, case, range(len(truss.nodes)))


def _show_balance(work: Working, response: Response, case: LoadCase, nodes: Iterable[int]) -> None:
    forces = node_forces(response, case)
    rows: list[Row] = []
    for node in nodes:
        pull, force = forces[node]
        sums = pull.real, force.real, pull.imag, force.imag
        rows.append((response.truss.nodes[node].name, *(Quantity(total + 0.0, FORCE) for total in sums)))
    show_table(work, ("Node", "Members, x", "Applied, x", "Members, y", "Applied, y"), rows)


def force_figure(response: Response, case: LoadCase) -> ForceFigure:
    """The drawing of the loads at the nodes, the reactions and each member's largest axial force."""
    loads, forces = tuple(lumped(response.truss, case).items()), tuple(response.largest_forces())
    return ForceFigure(response.truss, case.name, loads, support_forces(response), forces, response.slack)


def show_forces(work: Working, response: Response, case: LoadCase) -> None:
    """Records the drawing and the table of the members' axial forces, with tension positive."""
    truss, forces = response.truss, response.largest_forces()
    work.begin(titled("Member forces", case.name))
    work.show(force_figure(response, case))
    varies = response.N_change.any()
    if varies:
        work.note(
            "Load along a member changes its force by ΔN from start to end. "
            "N is the larger in magnitude of the middle value ± ΔN/2."
        )
    rows: list[Row] = []
    for index, (member, N) in enumerate(zip(truss.members, forces, strict=True)):
        middle = pair(complex(response.N[index], response.N_change[index]), FORCE) if varies else ("", "")
        state = "slack" if index in response.slack else sense(N)
        rows.append((member.name, *middle, Quantity(N, FORCE), state))
    show_listing(work, ("Member", "At the middle", "ΔN", "N", "State"), rows)


def displacement_rows(response: Response) -> list[Row]:
    """For each node: its name, dx and dy. The members' stiffness must have been given."""
    assert response.displacements is not None
    shifts = zip(response.truss.nodes, response.displacements.tolist(), strict=True)
    return [(node.name, *pair(complex(*shift), DIMENSION)) for node, shift in shifts]


def deflection_figure(response: Response) -> DeflectionFigure:
    """The deflected shape, with the bending of each member between its nodes."""
    shapes = tuple(bending.shifts(response, index) for index in range(len(response.truss.members)))
    return DeflectionFigure(response.truss, response.name, shapes)


def show_displacements(work: Working, response: Response) -> None:
    """Records the deflected shape, and the table of the nodes' elastic displacements."""
    work.begin(titled("Displacements", response.name))
    work.show(deflection_figure(response))
    work.note("Elastic displacements by the stiffness method, with no creep and no slip in the joints.")
    show_listing(work, ("Node", "dx", "dy"), displacement_rows(response))


def moment_rows(response: Response) -> list[Row]:
    """For each member: its name, the moments at its start and end, and its largest moment and shear."""
    rows: list[Row] = []
    for index, member in enumerate(response.truss.members):
        ends = response.end_moments[index].tolist()
        M, V = bending.extremes(response, index)
        rows.append((member.name, *(Quantity(value, MOMENT) for value in (*ends, M)), Quantity(V, FORCE)))
    return rows


def diagram_figure(response: Response, kind: Literal["moment", "shear"]) -> DiagramFigure:
    """The moment or shear diagram of every member, drawn on the truss."""
    curves = tuple(bending.curve(response, index, kind) for index in range(len(response.truss.members)))
    return DiagramFigure(response.truss, response.name, kind, curves)


def show_moments(work: Working, response: Response) -> None:
    """Records the moment and shear diagrams, and a table of the members that bend."""
    work.begin(titled("Moments and shears", response.name))
    rows = [
        (name, Quantity(float(response.q[index]), LINE_LOAD), *rest)
        for index, (name, *rest) in enumerate(moment_rows(response))
        if bending.bends(response, index)
    ]
    if not rows:
        work.note("No member bends under these loads.")
        return
    work.show(diagram_figure(response, "moment"))
    work.show(diagram_figure(response, "shear"))
    work.note(
        "q is the load square to the member. Sagging is positive; for a vertical member, that is tension on the "
        "right going from start to end. Members that are not listed do not bend."
    )
    show_table(work, ("Member", "q", "M_start", "M_end", "M_max", "V_max"), rows)
