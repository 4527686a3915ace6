"""Worksheet functions that load a truss from its roof."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Units
from addin.catalogue.arguments.trusses import (
    Form,
    Height,
    Lift,
    Members,
    Nodes,
    Overhang,
    Panels,
    Span,
)
from addin.catalogue.function import worksheet_function
from addin.catalogue.truss_forms import EXAMPLE_TABLES, standard
from addin.catalogue.trusses import force_table
from addin.typed import truss_tables
from calc_engine.errors import require
from calc_engine.loads import pressures, roof
from calc_engine.loads.given import roof_cases
from calc_engine.truss.geometry.standard import pinned_but_for_tails, standard_truss
from calc_engine.truss.model import Combination, LoadCase, MemberLoad, Truss, on_nodes
from calc_engine.truss.output.description import analysed, show_member_loads
from calc_engine.truss.statics.free_body import pair
from calc_engine.units import FORCE, LINE_LOAD, Quantity
from calc_engine.working.entries import Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working


def _on_nodes(work: Working, truss: Truss, cases: list[LoadCase]) -> list[LoadCase]:
    work.begin("Loads at the panel points")
    work.note("Each member passes half of its load to each of its ends.")
    show_member_loads(work, truss, cases)
    return [on_nodes(truss, case) for case in cases]


@worksheet_function("Truss forces", example='"king post with struts", 8, 3, 2, 4, 0, "SI"')
def ROOF_TRUSS_FORCES(
    work: Working,
    form: Form,
    span: Span,
    height: Height,
    w: Annotated[
        float,
        Amount(Symbol("w", LINE_LOAD, "Roof load on plan"), "Pressure times spacing; negative for uplift."),
    ],
    panels: Panels = None,
    lift: Lift = None,
    units: Units = "US",
    overhang: Overhang = None,
) -> Table:
    """The force N in each member of a pinned standard truss under a uniform roof load, lumped at the top nodes.
    Tension is positive (lb or kN)."""
    truss = standard(work, form, span, height, panels, lift, overhang)
    if standard_truss(form, span, height, panels, lift).is_pinned:
        truss = pinned_but_for_tails(truss)
    else:
        require(
            form == "collar tie",
            "form",
            "has forces that depend on the sizes of its members. Give those to TRUSS_MEMBERS, and use TRUSS_FORCES",
        )
    spread = LoadCase("", (), tuple(MemberLoad(member, w, "projected") for member in roof.surface(truss)))
    (case,) = _on_nodes(work, truss, [spread])
    (response,) = analysed(work, truss, (case,), (Combination("", (1.0,)),))
    return force_table(work, response, case)


Spacing = Annotated[float, Amount(pressures.s)]
Dead = Annotated[float | None, Amount(pressures.DEAD.symbol)]
Snow = Annotated[float | None, Amount(pressures.SNOW.symbol)]
WindLeft = Annotated[float | None, Amount(pressures.WIND_LEFT.symbol, "Suction is negative.")]
WindRight = Annotated[float | None, Amount(pressures.WIND_RIGHT.symbol, "Suction is negative.")]
Ceiling = Annotated[float | None, Amount(pressures.CEILING.symbol)]


@worksheet_function("Roof loads", example=f"{EXAMPLE_TABLES}, 8, 15, 30")
def ROOF_LOADS(
    work: Working,
    nodes: Nodes,
    members: Members,
    spacing: Spacing,
    dead: Dead = None,
    snow: Snow = None,
    wind_left: WindLeft = None,
    wind_right: WindRight = None,
    ceiling: Ceiling = None,
    units: Units = "US",
) -> Table:
    """A table of loads at the panel points from roof pressures, in the cases D (roof and ceiling), S and W. The
    truss's own weight is not added (lb or kN)."""
    truss = truss_tables.read_truss(nodes, members)
    cases = roof_cases(work, truss, spacing, dead, snow, (wind_left, wind_right), ceiling)
    rows = tuple(
        (truss.nodes[node].name, *pair(complex(Fx, Fy), FORCE), case.name)
        for case in _on_nodes(work, truss, cases)
        for node, Fx, Fy in case.node_loads or [(0, 0.0, 0.0)]
    )
    return Table(("node", "Fx", "Fy", "case"), rows)


@worksheet_function("Roof loads", example=f"{EXAMPLE_TABLES}, 8, 15, 30")
def ROOF_MEMBER_LOADS(
    work: Working,
    nodes: Nodes,
    members: Members,
    spacing: Spacing,
    dead: Dead = None,
    snow: Snow = None,
    wind_left: WindLeft = None,
    wind_right: WindRight = None,
    ceiling: Ceiling = None,
    units: Units = "US",
) -> Table:
    """A table of member loads from roof pressures, for chords that are loaded between the panel points, in the cases
    D, S and W. The truss's own weight is not added (plf or kN/m)."""
    truss = truss_tables.read_truss(nodes, members)
    rows = tuple(
        (truss.members[member].name, Quantity(w, LINE_LOAD), direction, case.name)
        for case in roof_cases(work, truss, spacing, dead, snow, (wind_left, wind_right), ceiling)
        for member, w, direction in case.member_loads
    )
    return Table(("member", "w", "direction", "case"), rows)
