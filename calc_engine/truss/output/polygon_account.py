"""The written account of a force polygon."""

from calc_engine.truss.output.listing import show_listing
from calc_engine.truss.solver.response import Response
from calc_engine.truss.statics.bow import Polygon, PolygonFigure
from calc_engine.truss.statics.free_body import pair
from calc_engine.units import FORCE, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table, titled


def point_rows(polygon: Polygon) -> list[Row]:
    """For each space: its name in lower case, and the x and y of its point in the polygon."""
    return [(space.name.lower(), *pair(space.point, FORCE)) for space in polygon.spaces]


def show_polygon(work: Working, response: Response, polygon: Polygon) -> None:
    """Records the diagram, its load line and its points, and each member's force beside its line's length."""
    truss, spaces, count = response.truss, polygon.spaces, len(polygon.externals)
    work.begin(titled("Bow's notation and the force polygon", response.name))
    work.show(PolygonFigure(truss, response.name, polygon))
    work.note(
        "Letters name the spaces between the external forces, clockwise from the left support and without I; numbers "
        "name the spaces inside. From point a, the external forces in that order make the load line, which closes."
    )
    load_line: list[Row] = []
    for index, (node, force, is_reaction, _) in enumerate(polygon.externals[1:] + polygon.externals[:1]):
        name = f"{spaces[index].name}–{spaces[(index + 1) % count].name}"
        kind = "reaction" if is_reaction else "load"
        load_line.append((name, kind, truss.nodes[node].name, *pair(force, FORCE)))
    show_table(work, ("Bow's name", "Force", "Node", "F_x", "F_y"), load_line)
    work.note(
        "Each numbered point is plotted from a neighbouring point, by the force in the member between them."
    )
    points = (
        (", ".join(space.name.lower() for space in group), *pair(group[0].point, FORCE))
        for group in polygon.coinciding()
    )
    show_listing(work, ("Point", "x", "y"), points)
    work.note(
        "Every joint is in equilibrium if, for every member, the line between its two points is parallel to it and "
        "as long as its force N. Tension is positive."
    )
    if response.N_change.any():
        work.note("Where load acts along a member, N is the force at its middle.")
    if response.redundancy:
        work.note("The truss is indeterminate, so its polygon cannot be drawn from statics alone.")
    lines: list[Row] = []
    for segment in polygon.segments:
        length, N = Quantity(polygon.length(segment), FORCE), Quantity(segment.N, FORCE)
        lines.append((truss.members[segment.member].name, polygon.name(segment), length, N))
    show_listing(work, ("Member", "Bow's name", "Length of the line", "N"), lines)
