"""The written account of a force polygon."""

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
    show_table(
        work,
        ("Bow's name", "Force", "Node", "F_x", "F_y"),
        (
            (
                f"{spaces[index].name}–{spaces[(index + 1) % count].name}",
                "reaction" if external.is_reaction else "load",
                truss.nodes[external.node].name,
                *pair(external.force, FORCE),
            )
            for index, external in enumerate(polygon.externals[1:] + polygon.externals[:1])
        ),
    )
    work.note(
        "Each numbered point is plotted from a neighbouring point, by the force in the member between them."
    )
    show_table(
        work,
        ("Point", "x", "y"),
        (
            (", ".join(space.name.lower() for space in group), *pair(group[0].point, FORCE))
            for group in polygon.coinciding()
        ),
    )
    work.note(
        "Every joint is in equilibrium if, for every member, the line between its two points is parallel to it and "
        "as long as its force N. Tension is positive."
    )
    if response.N_change.any():
        work.note("Where load acts along a member, N is the force at its middle.")
    if response.redundancy:
        work.note("The truss is indeterminate, so its polygon cannot be drawn from statics alone.")
    show_table(
        work,
        ("Member", "Bow's name", "Length of the line", "N"),
        (
            (
                truss.members[segment.member].name,
                polygon.name(segment),
                Quantity(polygon.length(segment), FORCE),
                Quantity(segment.N, FORCE),
            )
            for segment in polygon.segments
        ),
    )
