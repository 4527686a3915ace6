"""Worksheet functions that analyse any plane truss from its tables."""

from itertools import repeat
from typing import Annotated

from addin.catalogue.arguments import Text, Units
from addin.catalogue.arguments.trusses import (
    LOADS,
    Analysis,
    Case,
    Loads,
    MemberLoads,
    Members,
    Nodes,
    Supports,
    TableArgument,
    solved,
)
from addin.catalogue.function import worksheet_function
from addin.typed import load_tables, truss_tables
from addin.typed.tables import Names, Rows
from calc_engine import InputError, OutOfRange
from calc_engine.truss.model import LoadCase
from calc_engine.truss.output import account
from calc_engine.truss.output.description import analysed
from calc_engine.truss.solver.envelope import envelope
from calc_engine.truss.solver.response import Response
from calc_engine.truss.statics.free_body import FreeBody
from calc_engine.truss.statics.method_of_sections import by_sections
from calc_engine.units import FORCE, NUMBER, Quantity
from calc_engine.working.entries import Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

_FORM = '"king post with struts", 24, 8'
_NODES, _SUPPORTS = f"TRUSS_NODES({_FORM})", f"TRUSS_SUPPORTS({_FORM})"
_MEMBERS = f"TRUSS_MEMBERS({_FORM})"
_SIZED = f'TRUSS_MEMBERS({_FORM}, 4, 0, "continuous", "4x6", "4x4", "DF-L", "No. 2")'
EXAMPLE = f"{_NODES}, {_MEMBERS}, {_SUPPORTS}, ROOF_LOADS({_NODES}, {_MEMBERS}, 8, 15)"
SIZED_EXAMPLE = f'{_NODES}, {_SIZED}, {_SUPPORTS}, "", ROOF_MEMBER_LOADS({_NODES}, {_MEMBERS}, 8, 15)'
_MOST_CUT_MEMBERS = 400


@worksheet_function("Truss forces", example=EXAMPLE)
def TRUSS_FORCES(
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
    """The axial force N in each member of a plane truss, tension positive: the largest in magnitude along the
    member (lb or kN)."""
    response, acting = solved(work, nodes, members, supports, loads, member_loads, analysis, case)
    return force_table(work, response, acting)


def force_table(work: Working, response: Response, case: LoadCase) -> Table:
    if work.recording:
        account.show_reactions(work, response, case)
        account.show_method(work, response, case)
        account.show_forces(work, response, case)
    work.unchecked.append("Truss analysis gives forces only: it checks no member and no joint.")
    names = [member.name for member in response.truss.members]
    forces = map(Quantity, response.largest_forces(), repeat(FORCE))
    return Table(("member", "N"), tuple(zip(names, forces, strict=True)))


@worksheet_function("Truss reactions", example=EXAMPLE)
def TRUSS_REACTIONS(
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
    """The reactions Rx, Ry and M on a plane truss: right, up and anticlockwise are positive (lb and in-lb, or kN and
    kN·m)."""
    response, acting = solved(work, nodes, members, supports, loads, member_loads, analysis, case)
    if work.recording:
        account.show_reactions(work, response, acting)
    return Table(("node", "Rx", "Ry", "M"), tuple(account.reaction_rows(response)))


@worksheet_function("Truss displacements", example=SIZED_EXAMPLE)
def TRUSS_DISPLACEMENTS(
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
    """The elastic movement dx and dy of each node of a plane truss: right and up are positive (in or mm). Every
    member needs E and A, or a size, species and grade."""
    response, _ = solved(work, nodes, members, supports, loads, member_loads, analysis, case)
    response.truss.require_stiffness("displacements need")
    if work.recording:
        account.show_displacements(work, response)
    return Table(("node", "dx", "dy"), tuple(account.displacement_rows(response)))


@worksheet_function("Truss moments", example=SIZED_EXAMPLE)
def TRUSS_MOMENTS(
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
    """Each member's end moments and the moment of largest magnitude along it, sagging positive (in-lb or kN·m), and
    the magnitude of its largest shear (lb or kN)."""
    response, acting = solved(work, nodes, members, supports, loads, member_loads, analysis, case)
    if work.recording:
        account.show_reactions(work, response, acting)
        account.show_method(work, response, acting)
        account.show_moments(work, response)
    return Table(("member", "M_start", "M_end", "M_max", "V_max"), tuple(account.moment_rows(response)))


@worksheet_function("Method of sections", example=f'{EXAMPLE}, "U1L1"')
def TRUSS_SECTION(
    work: Working,
    nodes: Nodes,
    members: Members,
    supports: Supports,
    loads: Annotated[Rows, LOADS],
    member: Annotated[str, Text("Member", "The member whose force is wanted.")],
    case: Case = None,
    units: Units = "US",
) -> Symbol:
    """The force in one member of a determinate pinned truss by the method of sections, tension positive (lb or kN)."""
    response, acting = solved(work, nodes, members, supports, loads, None, "first-order", case)
    truss = response.truss
    try:
        index = Names([bar.name for bar in truss.members], "member").find(member)
    except InputError as error:
        raise InputError(str(error), "member") from None
    if not account.suits_hand_methods(response):
        raise OutOfRange(
            "the method of sections needs a determinate truss with pinned ends; use TRUSS_FORCES"
        )
    if len(truss.members) > _MOST_CUT_MEMBERS:
        raise OutOfRange(f"has more than {_MOST_CUT_MEMBERS} rows, the limit for a section", "members")
    if index in response.slack:
        raise OutOfRange("is slack under these loads, and carries nothing", "member")
    account.show_reactions(work, response, acting)
    force = by_sections(FreeBody(work, response, acting), index)
    if force is None:
        raise OutOfRange("is crossed by no section that gives its force; use TRUSS_FORCES", "member")
    return force


@worksheet_function(
    "Envelope of truss forces",
    example=f"{_NODES}, {_MEMBERS}, {_SUPPORTS}, ROOF_LOADS({_NODES}, {_MEMBERS}, 8, 15, 30, 10, -12)",
)
def TRUSS_ENVELOPE(
    work: Working,
    nodes: Nodes,
    members: Members,
    supports: Supports,
    loads: Loads = None,
    member_loads: MemberLoads = None,
    analysis: Analysis = "first-order",
    combinations: Annotated[
        Rows | None,
        TableArgument(
            "Combinations",
            truss_tables.COMBINATIONS,
            'Sums such as "D + 0.75 S", or names with a column of factors for each case, as LOAD_COMBINATIONS gives. '
            "If omitted, each case acts alone.",
        ),
    ] = None,
    units: Units = "US",
) -> Table:
    """Each member's highest and lowest axial force over all combinations, with the combination that causes it, and
    whether the force reverses (lb or kN)."""
    truss = truss_tables.read_truss(nodes, members, supports)
    cases = load_tables.read_cases(truss, loads, member_loads)
    chosen = load_tables.read_combinations(cases, combinations)
    responses = analysed(work, truss, cases, chosen, analysis)
    if unused := [case.name for i, case in enumerate(cases) if not any(c.factors[i] for c in chosen)]:
        work.warn("These load cases are in no combination of the envelope: {}.", ", ".join(unused))
    rows = tuple(
        (
            member.name,
            Quantity(found.highest, FORCE),
            found.highest_in,
            Quantity(found.lowest, FORCE),
            found.lowest_in,
            "yes" if found.reverses else "no",
        )
        for member, found in zip(truss.members, envelope(responses), strict=True)
    )
    work.begin("Envelope")
    show_table(
        work,
        ("Combination", *(case.name or "Factor" for case in cases)),
        ((c.name or "As given", *(Quantity(factor, NUMBER) for factor in c.factors)) for c in chosen),
    )
    work.note("Forces by the stiffness method, {}. Tension is positive.", analysis)
    show_table(work, ("Member", "N_max", "Under", "N_min", "Under", "Reverses"), rows)
    return Table(("member", "N_max", "max_case", "N_min", "min_case", "reverses"), rows)
