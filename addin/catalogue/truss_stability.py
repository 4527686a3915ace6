"""Worksheet functions for trusses with continuous chords: buckling, effective lengths and the choice of model."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Units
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
from addin.catalogue.trusses import SIZED_EXAMPLE
from addin.typed import load_tables, truss_tables
from calc_engine import InputError
from calc_engine.chord import indices
from calc_engine.truss.studies import effective_lengths as stability
from calc_engine.truss.studies.chord_panels import check_chords
from calc_engine.truss.studies.comparison import MODELS, compare_models
from calc_engine.working.entries import Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working


@worksheet_function("Truss buckling", example=SIZED_EXAMPLE)
def TRUSS_BUCKLING(
    work: Working,
    nodes: Nodes,
    members: Members,
    supports: Supports,
    loads: Loads = None,
    member_loads: MemberLoads = None,
    case: Case = None,
    units: Units = "US",
) -> Symbol:
    """The multiple of the loads at which the whole truss buckles elastically in its own plane. It holds no factor of
    safety."""
    response, _ = solved(work, nodes, members, supports, loads, member_loads, "first-order", case)
    stability.find_buckling_factor(work, response)
    return stability.factor


@worksheet_function("Effective lengths", example=SIZED_EXAMPLE)
def TRUSS_EFFECTIVE_LENGTHS(
    work: Working,
    nodes: Nodes,
    members: Members,
    supports: Supports,
    loads: Loads = None,
    member_loads: MemberLoads = None,
    case: Case = None,
    units: Units = "US",
) -> Table:
    """The in-plane effective length le, and K = le / L, of each compressed chord panel, from the buckling load of the
    whole truss (ft or m)."""
    response, _ = solved(work, nodes, members, supports, loads, member_loads, "first-order", case)
    return Table(("member", "P", "L", "le", "K"), tuple(stability.effective_lengths(work, response)))


@worksheet_function("Comparison of joint models", example=SIZED_EXAMPLE)
def TRUSS_MODELS(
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
    """Each member's force N and largest moment M with the truss pinned, with continuous chords, and rigid. The ends
    column is ignored (lb and in-lb, or kN and kN·m)."""
    truss = truss_tables.read_truss(nodes, members, supports)
    cases = load_tables.read_cases(truss, loads, member_loads)
    rows = compare_models(work, truss, cases, load_tables.chosen_combination(cases, case), analysis)
    return Table(("member", *(f"{action}_{model}" for action in "NM" for model in MODELS)), tuple(rows))


@worksheet_function("Chord panels", example=f"{SIZED_EXAMPLE}, 1500, 1300")
def TRUSS_CHORD_CSI(
    work: Working,
    nodes: Nodes,
    members: Members,
    supports: Supports,
    loads: Loads = None,
    member_loads: MemberLoads = None,
    Fc: Annotated[float | None, Amount(indices.F_c, "Needed. Adjusted for all but stability.")] = None,
    Fb: Annotated[float | None, Amount(indices.F_b, "Needed.")] = None,
    analysis: Analysis = "first-order",
    case: Case = None,
    units: Units = "US",
) -> Table:
    """Kasal's combined stress indices for every compressed chord panel, with its axial force, load and end moments
    taken from the analysis of the truss. In-plane behaviour only, and not an NDS check."""
    if Fc is None or Fb is None:
        raise InputError("needs a value (psi or MPa)", "Fc" if Fc is None else "Fb")
    response, _ = solved(work, nodes, members, supports, loads, member_loads, analysis, case)
    header = ("member", "P", "q", "M1", "M2", "M_max", *(f"CSI_{index}" for index in indices.INDICES))
    return Table(header, tuple(check_chords(work, response, Fc, Fb)))
