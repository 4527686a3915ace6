"""The worksheet function for graphic statics."""

from addin.catalogue.arguments import Units
from addin.catalogue.arguments.trusses import (
    Analysis,
    Case,
    Loads,
    MemberLoads,
    Members,
    Nodes,
    Supports,
    solved,
)
from addin.catalogue.function import worksheet_function
from addin.catalogue.trusses import EXAMPLE
from calc_engine.truss.model import lumped
from calc_engine.truss.output import account
from calc_engine.truss.output.polygon_account import point_rows, show_polygon
from calc_engine.truss.statics.bow import force_polygon
from calc_engine.working.entries import Table
from calc_engine.working.sheet import Working


@worksheet_function("Force polygon", example=EXAMPLE)
def TRUSS_POLYGON(
    work: Working,
    nodes: Nodes,
    members: Members,
    supports: Supports,
    loads: Loads = None,
    member_loads: MemberLoads = None,
    analysis: Analysis = "first-order",
    case: Case = None,
    units: Units = "US",
) -> Table:
    """The points x and y of a pinned truss's force polygon, in Bow's notation: letters run clockwise from the left
    support, numbers from left to right, and a is the origin (lb or kN)."""
    response, acting = solved(work, nodes, members, supports, loads, member_loads, analysis, case)
    polygon = force_polygon(response.truss, lumped(response.truss, acting), response)
    if work.recording:
        account.show_reactions(work, response, acting)
        show_polygon(work, response, polygon)
    return Table(("point", "x", "y"), tuple(point_rows(polygon)))
