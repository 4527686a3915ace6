"""Worksheet functions that list what TRUSS_CHECK designed: its reactions, sizes, members, joints and take-off."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from addin.catalogue.arguments import Units
from addin.catalogue.arguments.trusses import Loads, MemberLoads
from addin.catalogue.design import (
    TRUSS_CHECK,
    DesignSettings,
    OwnMembers,
    OwnNodes,
    OwnSupports,
    OwnValues,
    PointLoads,
    Sizes,
    read_design,
)
from addin.catalogue.design_input.basis import naming_settings
from addin.catalogue.design_input.shape import Tables
from addin.catalogue.function import Function
from addin.printing.numbers import format_note
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod, stock_name
from calc_engine.units import DIMENSION, RATIO, Quantity
from calc_engine.working.entries import Line, Note, Table
from calc_engine.working.sheet import Working

if TYPE_CHECKING:
    from calc_engine.design.truss_design import TrussDesign

Listing = Callable[["TrussDesign"], Iterable[Line]]


def listing(*columns: str) -> Callable[[Listing], Function]:
    """They all take the arguments of TRUSS_CHECK without its depth, and share its design. Its report has their tables."""

    def declare(lines: Listing) -> Function:
        def body(
            work: Working,
            design: DesignSettings,
            sizes: Sizes = None,
            nodes: OwnNodes = None,
            members: OwnMembers = None,
            supports: OwnSupports = None,
            loads: Loads = None,
            member_loads: MemberLoads = None,
            units: Units = "US",
            own_values: OwnValues = None,
            point_loads: PointLoads = None,
        ) -> Table:
            tables = Tables(nodes, members, supports, loads, member_loads, point_loads)
            with naming_settings():
                found = list(lines(read_design(design, sizes, tables, own_values)[0]))
            rows = (
                tuple(format_note(x, units) if isinstance(x, Note) else x for x in line) for line in found
            )
            return Table(columns, tuple(rows))

        body.__name__, body.__doc__ = lines.__name__, lines.__doc__
        return Function(body, "", TRUSS_CHECK.example)

    return declare


@listing("support", "case", "Rx", "Ry")
def DESIGN_REACTIONS(design: "TrussDesign") -> Iterable[Line]:
    """The unfactored reactions of a design by load case, on the truss, with right and up positive (lb or kN). Dead
    load is D, and includes the truss's own weight."""
    from calc_engine.design.output.tables import reactions_by_case  # numpy and scipy are slow to import

    return reactions_by_case(design)


@listing("group", "role", "size", "section", "material", "ratio", "status")
def DESIGN_SIZES(design: "TrussDesign") -> Iterable[Line]:
    """The sizes that a design checks, whether typed or from TRUSS_SIZE: a row for each size in each group, with the
    worst ratio of that group's members and their joints. The verdict on the whole truss is TRUSS_CHECK's."""
    from calc_engine.design.design_check import worst
    from calc_engine.design.output.roles import member_roles
    from calc_engine.design.output.tables import material

    roles = member_roles(design)
    for group, members in design.model.groups.items():
        check = worst(design.of_group(group)).worked(Working())
        for stock in dict.fromkeys(design.sections[index] for index in members):
            role = ", ".join(dict.fromkeys(roles[i] for i in members if design.sections[i] == stock))
            ratio = Quantity(check.ratio, RATIO)
            yield group, role, stock_name(stock), _section(stock), material(stock), ratio, check.status


def _section(stock: Timber | Rod) -> Note:
    if isinstance(stock, Rod):
        return Note("{} round", (Quantity(stock.diameter, DIMENSION),))
    return Note("{} × {}", (Quantity(stock.size.b, DIMENSION), Quantity(stock.size.d, DIMENSION)))


@listing(
    "member",
    "role",
    "size",
    "material",
    "length",
    "combination",
    "N",
    "M",
    "V",
    "governed by",
    "ratio",
    "status",
)
def DESIGN_MEMBERS(design: "TrussDesign") -> Iterable[Line]:
    """The member schedule of a design: each member's size and length between nodes (ft or m), with the actions (lb and
    in-lb, or kN and kN·m) and the check that govern it. The verdict on the whole truss is TRUSS_CHECK's."""
    from calc_engine.design.output.tables import member_rows

    return member_rows(design)


@listing("joint", "role", "member", "joined by", "combination", "force", "governed by", "ratio", "status")
def DESIGN_JOINTS(design: "TrussDesign") -> Iterable[Line]:
    """The joint schedule of a design: how each timber and rod is joined at each node, with the force (lb or kN) and
    the check that govern it. The verdict on the whole truss is TRUSS_CHECK's."""
    from calc_engine.design.output.tables import joint_lines

    return joint_lines(design)


@listing("mark", "role", "material", "pieces", "length", "volume", "weight")
def DESIGN_TAKE_OFF(design: "TrussDesign") -> Iterable[Line]:
    """The pieces and hardware of one truss (ft, ft³ and lb, or m, m³ and kN). The last row, Total, has the volume of
    timber, and the weight of the timbers, rods and plates."""
    from calc_engine.design.output.tables import take_off_lines

    return take_off_lines(design)
