from pytest import approx

from calc_engine.loads.criteria import Wind
from calc_engine.loads.roof import Roof
from calc_engine.loads.wind import wind_cases
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import PSF, in_psf, roof_loads, total, triangle

ROOF = Roof(triangle())
FIRST, SECOND = Wind(10 * PSF, -20 * PSF), Wind(-5 * PSF, -8 * PSF)


def test_each_pair_of_pressures_acts_from_both_sides():
    assert in_psf(wind_cases, ROOF, roof_loads(winds=(FIRST,))) == {
        "W left": approx([10, -20]),
        "W right": approx([-20, 10]),
    }
    assert in_psf(wind_cases, ROOF, roof_loads(winds=(FIRST, SECOND))) == {
        "W1 left": approx([10, -20]),
        "W1 right": approx([-20, 10]),
        "W2 left": approx([-5, -8]),
        "W2 right": approx([-8, -5]),
    }


def test_wind_acts_square_to_the_slope():
    """The pressure acts on the roof's elevation, 9 ft high, as well as on its plan."""
    left, right = (
        case.on_members(ROOF.truss, 48) for case in wind_cases(Working(), ROOF, roof_loads(winds=(FIRST,)))
    )
    sideways, upward = (10 + 20) * 9 * 4, (20 - 10) * 12 * 4
    assert total(ROOF.truss, left) == approx(complex(sideways, upward))
    assert total(ROOF.truss, right) == approx(complex(-sideways, upward))
