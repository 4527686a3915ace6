"""Wind on the roof slopes."""

from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.pressures import WIND, PressureCase
from calc_engine.loads.roof import Roof
from calc_engine.working.sheet import Working


def wind_cases(work: Working, roof: Roof, loads: RoofLoads) -> list[PressureCase]:
    """Each pair of given pressures, from the left and from the right."""
    cases = []
    for number, (windward, leeward) in enumerate(loads.winds, 1):
        name = f"W{number}" if len(loads.winds) > 1 else "W"
        for side in roof.sides:
            cases.append(
                PressureCase(f"{name} {side}", WIND, roof.blown_from(side, windward, roof.uniform(leeward)))
            )
    return cases
