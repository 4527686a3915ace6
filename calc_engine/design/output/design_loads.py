"""The loads on a truss, in a few sentences."""

from collections.abc import Iterator

from calc_engine.design.truss_design import TrussDesign
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.gravity import live_cases
from calc_engine.loads.roof import Roof
from calc_engine.loads.snow import snow_cases
from calc_engine.units import AREA_LOAD, FORCE, LENGTH, SPEED, Quantity
from calc_engine.working.entries import Note, joined
from calc_engine.working.sheet import Working


def _pressure(text: str, *pressures: float) -> Note:
    return Note(text, tuple(Quantity(each, AREA_LOAD) for each in pressures))


def _snow(roof: Roof, loads: RoofLoads) -> Iterator[Note]:
    cases = [case for case in snow_cases(Working(), roof, loads) if any(case.pressures.values())]
    if not cases:
        return
    uniform = max((p for case in cases if case.name == "S" for p in case.pressures.values()), default=0.0)
    parts = [_pressure("Snow {} on the roof" + " at strength level" * (loads.edition == "7-22"), uniform)]
    if loads.snow:
        parts.append(_pressure("with {} on the ground", loads.snow.ground))
    if others := len({case.name for case in cases} - {"S"}):
        parts.append(Note(f"and {others} uneven case{'s' * (others > 1)}"))
    yield joined(parts, ", ")


def _wind(loads: RoofLoads) -> Iterator[Note]:
    if site := loads.site:
        yield Note("Wind {}, exposure {}, {}", (Quantity(site.speed, SPEED), site.exposure, site.enclosure))
    for wind in loads.winds:
        yield _pressure("Wind {} windward and {} leeward, at strength level", *wind)


def design_loads(design: TrussDesign) -> Note:
    """As they are specified, before any load factor."""
    loads, roof = design.basis.loads, Roof(design.basis.truss)
    live = max(live_cases(Working(), roof, loads)[0].pressures.values(), default=0.0)
    pressures = {"Ceiling": loads.ceiling, "Roof live": live, "Floor live": loads.floor, "Attic": loads.attic}
    forces = {"Concentrated load": loads.concentrated, "Panel point load": loads.panel_point}
    notes = [
        Note("ASCE {}, with trusses at {}", (loads.edition, Quantity(loads.spacing, LENGTH))),
        _pressure("Dead {}, and the truss's own weight", loads.dead),
        *(_pressure(f"{name} {{}}", each) for name, each in pressures.items() if each),
        *_snow(roof, loads),
        *_wind(loads),
        *(Note(f"{name} {{}}", (Quantity(each, FORCE),)) for name, each in forces.items() if each),
    ]
    if given := [case.name for case, _ in loads.extra if case.is_loaded]:
        notes.append(Note("Further loads are tabled, for {}", (", ".join(given),)))
    return joined([joined(notes, ". "), Note(".")], "")
