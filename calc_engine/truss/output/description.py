"""The model and its loads, as a report describes them."""

from collections.abc import Sequence

from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod, Stock, stock_name
from calc_engine.truss.model import ENDS, Analysis, Combination, LoadCase, Truss
from calc_engine.truss.output.listing import show_listing
from calc_engine.truss.output.pictures import LayoutFigure
from calc_engine.truss.solver.cautions import review
from calc_engine.truss.solver.response import Response
from calc_engine.truss.statics.free_body import pair
from calc_engine.units import AREA, DIMENSION, FORCE, INERTIA, LENGTH, LINE_LOAD, MOMENT, STRESS, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

DIRECTIONS = {
    "gravity": "down, along the member",
    "projected": "down, on plan",
    "normal": "onto the upper face",
    "x": "to the right, along the member",
}


def show_truss(work: Working, truss: Truss, is_drawn: bool = True) -> None:
    """Records the drawing of the truss, unless others will show it, and the tables of its nodes and members."""
    work.begin("The truss")
    if is_drawn:
        work.show(LayoutFigure(truss))
    else:
        work.note(
            "In the diagrams, an open circle is a hinge, and at a black square the members without one are rigidly joined."
        )
    held = dict(truss.supports)
    rows = ((node.name, *pair(truss.point(i), LENGTH), held.get(i, "")) for i, node in enumerate(truss.nodes))
    show_listing(work, ("Node", "x", "y", "Support"), rows)
    names = {ends: name for name, ends in ENDS.items()}
    members: list[Row] = []
    for m in truss.members:
        start, end = (truss.nodes[node].name for node in m.nodes)
        ends = "tension only" if m.tension_only else names[m.rigid_start, m.rigid_end]
        section = (Quantity(m.E, STRESS), Quantity(m.A, AREA), Quantity(m.I, INERTIA))
        given = (quantity if quantity.value else "" for quantity in section)
        members.append((m.name, start, end, Quantity(truss.length(m), LENGTH), ends, *given))
    show_listing(work, ("Member", "From", "To", "Length", "Ends", "E", "A", "I"), members)


def show_stock(work: Working, truss: Truss, stocks: Sequence[Stock | None]) -> None:
    """Records each size and material in use, with the members that are made of it."""
    alike: dict[Row, list[str]] = {}
    for member, stock in zip(truss.members, stocks, strict=True):
        row: Row | None = None
        if isinstance(stock, Timber):
            sides = pair(complex(stock.size.b, stock.size.d), DIMENSION)
            row = (stock.size.name, *sides, stock.wood.name, stock.wood.reference.text)
        elif isinstance(stock, Rod):
            row = (f"{stock_name(stock)} rod", "", "", "Steel", "")
        elif stock:
            row = (stock.name, *pair(complex(stock.b, stock.d), DIMENSION), "", "")
        if row:
            alike.setdefault(row, []).append(member.name)
    if alike:
        work.begin("Sections")
        work.note("These give each member's E, A = b d and I = b d³ / 12, unless its row states them.")
        rows = ((", ".join(names), *row) for row, names in alike.items())
        show_table(work, ("Members", "Size", "b", "d", "Material", "E from"), rows)


def show_member_loads(work: Working, truss: Truss, cases: Sequence[LoadCase]) -> None:
    """Records the loads along members. Those that carry the same load share a row."""
    alike: dict[Row, list[str]] = {}
    for case in cases:
        for member, w, direction in case.member_loads:
            load = (case.name, Quantity(w, LINE_LOAD), DIRECTIONS[direction])
            alike.setdefault(load, []).append(truss.members[member].name)
    if alike:
        show_table(work, ("Case", "w", "Acting", "Members"), ((*k, ", ".join(v)) for k, v in alike.items()))


def show_loads(work: Working, truss: Truss, cases: Sequence[LoadCase]) -> None:
    """Records each case's loads on nodes and on members, before any factor."""
    work.begin("Loads as given")
    rows = [
        (case.name, truss.nodes[node].name, *pair(complex(Fx, Fy), FORCE))
        for case in cases
        for node, Fx, Fy in case.node_loads
    ]
    if rows:
        show_listing(work, ("Case", "Node", "F_x", "F_y"), rows)
    show_member_loads(work, truss, cases)
    within: list[Row] = [
        (
            case.name,
            truss.members[member].name,
            Quantity(at, LENGTH),
            *pair(complex(Fx, Fy), FORCE),
            Quantity(M, MOMENT) if M else "",
        )
        for case in cases
        for member, at, Fx, Fy, M in case.point_loads
    ]
    if within:
        show_table(work, ("Case", "Member", "From its start", "F_x", "F_y", "M, anticlockwise"), within)


def analysed(
    work: Working,
    truss: Truss,
    cases: tuple[LoadCase, ...],
    combinations: tuple[Combination, ...],
    analysis: Analysis = "first-order",
) -> Sequence[Response]:
    """Solves the truss, with the model and the loads on record."""
    from calc_engine.truss.solver.analysis import shared_solve  # numpy and scipy are slow to import

    responses = shared_solve(truss, cases, combinations, analysis)
    for response in responses:
        review(work, response)
    if work.recording:
        show_truss(work, truss)
        show_loads(work, truss, cases)
    return responses
