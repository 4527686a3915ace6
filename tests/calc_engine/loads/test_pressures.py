import pytest
from pytest import approx

from calc_engine.loads import pressures
from tests.calc_engine.loads.samples import PSF, total, triangle


@pytest.mark.parametrize(
    ("action", "kind", "feet"),
    [
        (pressures.DEAD, "D", -15j),
        (pressures.CEILING, "D", -15j),
        (pressures.ROOF_LIVE, "Lr", -12j),
        (pressures.SNOW, "S", -12j),
        (pressures.WIND, "W", 9 - 12j),
    ],
)
def test_weight_acts_on_the_slope_snow_on_plan_and_wind_on_both_projections(action, kind, feet):
    case = pressures.PressureCase("X", action, {0: 10 * PSF}).on_members(None, 48)
    assert (case.name, action.kind, total(triangle(), case)) == ("X", kind, approx(10 * 4 * feet))
