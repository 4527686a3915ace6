"""Wind on the roof slopes."""

from calc_engine.errors import OutOfRange
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.pressures import WIND, PressureCase
from calc_engine.loads.roof import Roof
from calc_engine.loads.wind_derived import derived_cases
from calc_engine.working.sheet import Working

_OUTSIDE_THE_FIGURES: dict[str | None, str] = {
    "shape": "wind speed",
    "pitch": "enclosure",
    "h": "eave height",
}
_SETTING_OF = _OUTSIDE_THE_FIGURES | {
    "V": "wind speed",
    "Kzt": "topographic factor",
    "elevation": "site elevation",
    "length": "building length",
}
_REMEDY = "Leave out the wind speed, and give the windward and leeward pressures, or wind cases as loads"


def wind_cases(work: Working, roof: Roof, loads: RoofLoads) -> list[PressureCase]:
    """Those from the wind speed, or else each pair of given pressures from the left and from the right."""
    if loads.site:
        try:
            return derived_cases(work, roof, loads, loads.site)
        except OutOfRange as error:
            if error.argument in _OUTSIDE_THE_FIGURES:
                error.args = (f"{error}. {_REMEDY}",)
            error.argument = _SETTING_OF.get(error.argument, error.argument)
            raise
    cases = []
    for number, (windward, leeward) in enumerate(loads.winds, 1):
        name = f"W{number}" if len(loads.winds) > 1 else "W"
        for side in roof.sides:
            cases.append(
                PressureCase(f"{name} {side}", WIND, roof.blown_from(side, windward, roof.uniform(leeward)))
            )
    return cases
