import pytest
from pytest import approx

from calc_engine.loads.given import roof_cases
from calc_engine.working.entries import Step
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import PSF, total, triangle, truss
from tests.calc_engine.nds.samples import entries, refused


def totals(shape=None, spacing=48, **psf):
    shape, given = shape or triangle(), {name: value * PSF for name, value in psf.items()}.get
    wind = given("left"), given("right")
    cases = roof_cases(Working(), shape, spacing, given("dead"), given("snow"), wind, given("ceiling"))
    return {case.name: total(shape, case) for case in cases}


def test_each_pressure_acts_on_its_own_area():
    assert totals(dead=10, ceiling=5, snow=30, left=8, right=-6) == {
        "D": approx(-4j * (10 * 30 + 5 * 24)),
        "S": approx(-4j * 30 * 24),
        "W": approx(4 * (8 * (9 - 12j) + 6 * (9 + 12j))),
    }


def test_a_pressure_of_zero_still_gives_its_case():
    assert totals(snow=0) == {"S": 0}
    assert totals(ceiling=0) == {"D": 0}


def test_wind_on_a_level_top_is_shared_at_its_middle():
    level = truss("ab", "ab", a=(0, 0), b=(20, 0))
    assert totals(level, left=8) == {"W": approx(-4j * 8 * 10)}


def test_wind_needs_a_slope_to_act_on():
    shed = truss("ab", "ab", a=(0, 0), b=(12, 9))
    assert totals(shed, dead=10, right=0) == {"D": approx(-600j)}
    with refused("wind_right", "no slope right"):
        totals(shed, right=5)


def test_only_a_ceiling_needs_a_clear_underside():
    propped = truss("ab ac", "ab", a=(0, 0), b=(10, 0), c=(4, -3))
    assert totals(propped, dead=10) == {"D": approx(-400j)}
    with refused("members", "partly on the bottom"):
        totals(propped, ceiling=10)


@pytest.mark.parametrize("argument", ["spacing", "dead", "snow", "ceiling"])
def test_a_negative_value_is_refused(argument):
    with refused(argument):
        totals(**{argument: -0.01})


def test_a_ceiling_hangs_from_the_bottom_and_the_rest_from_the_top():
    cases = roof_cases(Working(), triangle(), 48, None, 0.2, (None, None), 0.1)
    assert [[load.member for load in case.member_loads] for case in cases] == [[2], [0, 1]]


def test_some_pressure_is_needed():
    with refused("dead", "another pressure"):
        totals()


def test_the_working_shows_each_line_load():
    roof_cases(work := Working(recording=True), triangle(), 48, 0.1, 0.2, (None, None), None)
    assert [step.value for step in entries(work, Step)] == approx([4.8, 9.6])
