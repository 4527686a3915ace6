"""Dead load and roof live load."""

from calc_engine.asce7.roof_live import roof_live_load
from calc_engine.errors import require
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.patterns import overhangs_against_span, roof_halves
from calc_engine.loads.pressures import CEILING, DEAD, ROOF_LIVE, PressureCase
from calc_engine.loads.roof import Roof, surface
from calc_engine.working.sheet import Working

DOWNWARD = "must be zero or more: it acts downward"


def dead_cases(work: Working, roof: Roof, loads: RoofLoads) -> list[PressureCase]:
    """The roof's weight along its slope, and the ceiling's along the bottom chord."""
    require(loads.dead >= 0, "dead load", DOWNWARD)
    require(loads.ceiling >= 0, "ceiling load", DOWNWARD)
    under = surface(roof.truss, top=False) if loads.ceiling else []
    require(
        not any(roof.truss.members[m].tension_only for m in under), "ceiling load", "cannot hang from rods"
    )
    return [
        PressureCase("D", DEAD, roof.uniform(loads.dead)),
        PressureCase("D", CEILING, dict.fromkeys(under, loads.ceiling)),
    ]


def live_cases(work: Working, roof: Roof, loads: RoofLoads) -> list[PressureCase]:
    """The roof live load as given, or else reduced by ASCE 7 4.8.2 for the flattest slope and the shortest span."""
    live = loads.live
    if live is None:
        width = min(roof.spans) if len(roof.spans) > 1 or roof.overhangs else roof.width
        live = roof_live_load(work, loads.edition, width, loads.spacing, roof.flattest)
    require(live >= 0, "roof live load", DOWNWARD)
    cases = [PressureCase("Lr", ROOF_LIVE, roof.uniform(live))]
    # ASCE 7 4.3.3: load on an overhang relieves the span, and an open frame sways under load on one side.
    halves = roof_halves(roof).values() if loads.is_open_frame else ()
    for pattern in (*halves, *overhangs_against_span(roof)):
        cases += pattern.cases(ROOF_LIVE, roof.uniform(live))
    if live:
        work.unchecked.append(
            "Roof live load on parts of the span other than those listed."
            if cases[1:]
            else "Roof live load on only part of the span."
        )
    return cases
