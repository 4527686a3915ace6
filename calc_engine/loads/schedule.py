"""The table of a truss's load cases, as a report prints it."""

from collections.abc import Iterator

from calc_engine.asce7.combinations import ACTS_AS
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.pressures import PressureCase, s
from calc_engine.loads.roof import Roof
from calc_engine.truss.geometry.frame import BOTTOM
from calc_engine.units import AREA_LOAD, LINE_LOAD, Quantity
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table


def show_pressures(work: Working, roof: Roof, loads: RoofLoads, acting: list[PressureCase]) -> None:
    """Wind that was found from a wind speed has a table of its own, and is left out."""
    described = {case.name: case for case in reversed(acting) if case.where}
    rows = [
        (
            case.name,
            case.action.description,
            Quantity(p, AREA_LOAD),
            Quantity(p * loads.spacing, LINE_LOAD),
            where,
        )
        for case in acting
        if described.get(case.name, case) is case and not (loads.site and ACTS_AS[case.action.kind] == "W")
        for p, where in _parts(roof, case)
        if p
    ]
    work.begin("Roof loads on one truss")
    work.note(
        "Each line load is the pressure times the spacing, {}. {} The roof lies on {}.",
        Quantity(loads.spacing, s.measure),
        "Purlins pass the roof's load to the top chord."
        if loads.purlins
        else "The roof loads the top chord along its length."
        if loads.carried == "chords"
        else "Purlins pass half of each panel's roof load to each of its ends.",
        roof.truss.member_names(roof.members),
    )
    if loads.site:
        work.note("The wind's pressures are given above, and reach the truss in the same way.")
    elif loads.winds:
        work.note("Wind pressure is positive onto the roof, and its case names the side that it comes from.")
    if any(case.name in ("S left", "S right") for case in acting):
        work.note("Unbalanced snow, “S left” or “S right”, is named for the side that the wind comes from.")
    if rows:
        show_table(work, ("Case", "Load", "Pressure", "Line load", "Acts on"), rows)


def _parts(roof: Roof, case: PressureCase) -> Iterator[tuple[float, str]]:
    """Each pressure, and where it acts."""
    alike: dict[float, list[int]] = {}
    for member, pressure in case.pressures.items():
        alike.setdefault(round(pressure, 12), []).append(member)
    for pressure, members in alike.items():
        if not case.where:
            yield pressure, _place(roof, members)
        else:
            yield pressure, case.where if len(alike) == 1 else f"{_place(roof, members)}, in {case.where}"


def _place(roof: Roof, members: list[int]) -> str:
    truss = roof.truss
    places = {
        "the whole roof": set(roof.members),
        **{f"the {name} slope": set(side.shares) for name, side in roof.sides.items()},
        "the bottom chord": {index for index, member in enumerate(truss.members) if member.group == BOTTOM},
    }
    named = (name for name, those in places.items() if those == set(members))
    return next(named, ", ".join(truss.members[member].name for member in members))
