import math

import pytest
from pytest import approx

from calc_engine.loads.snow import snow_cases
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import in_psf, outline, roof_loads, snow
from tests.calc_engine.nds.samples import notes, refused

FLAT = 0.7 * 40


def on(*points, edition="7-16", ground=40, **factors):
    return in_psf(snow_cases, outline(*points), roof_loads(snow=snow(ground, **factors), edition=edition))


def drift(fetch, run_for_a_rise):
    """ASCE 7-16 7.6.1, for 40 psf on the ground: the surcharge, and how far it reaches."""
    height = 0.43 * fetch ** (1 / 3) * 50**0.25 - 1.5
    return height * (0.13 * 40 + 14) / math.sqrt(run_for_a_rise), 8 / 3 * height * math.sqrt(run_for_a_rise)


def test_no_snow_gives_no_case():
    assert snow_cases(Working(), outline((0, 0), (10, 3)), roof_loads()) == []


def test_a_shed_and_a_steep_gable_take_only_balanced_snow():
    assert on((0, 0), (10, 2), (20, 6), Ce=1.2, Ct=1.1, risk="IV") == {
        "S": approx([FLAT * 1.2 * 1.1 * 1.2] * 2)
    }
    assert on((0, 0), (10, 10), (20, 0)) == {"S": approx([FLAT * 25 / 40] * 2)}
    assert on((0, 0), (10, 10), (20, 0), surface="slippery") == {"S": approx([FLAT * 25 / 65] * 2)}


def test_the_flattest_slope_sets_the_balanced_load_and_its_minimum():
    assert on((0, 0), (4, 8), (24, 10), ground=20)["S"] == approx([20, 20])


def test_rain_on_snow_goes_by_the_longer_slope():
    """It needs a slope in degrees below W/50: 0.57° is below 60/50, and above 10/50."""
    assert on((0, 0), (10, 0.1), (70, -0.5), ground=20, Ce=1.2, Ct=1.2)["S"] == approx([14 * 1.44 + 5] * 2)


def test_a_surcharge_covers_each_panel_that_it_reaches():
    surcharge, extent = drift(30, 3)
    near, far = extent - 0.1, extent + 0.1
    points = [(30 + x, 10 - abs(x) / 3) for x in (-30, -far, 0, near, far, 30)]
    light, heavy = 0.3 * FLAT, FLAT + surcharge
    assert on(*points) == {
        "S": approx([FLAT] * 5),
        "S left": approx([light, light, heavy, heavy, FLAT]),
        "S right": approx([FLAT, heavy, light, light, light]),
    }


def test_a_drift_is_found_from_the_leeward_slope_and_the_windward_fetch():
    found = on((0, 0), (48, 4), (56, 0))
    assert found["S left"] == approx([0.3 * FLAT, FLAT + drift(48, 2)[0]])
    assert found["S right"] == approx([FLAT + drift(20, 12)[0], 0.3 * FLAT])


def test_the_first_example_in_the_commentary_to_asce_7_22():
    """23.9 psf, and 31.1 psf more for 9.3 ft past the ridge."""
    found = on((0, 0), (30, 15), (45, 7.5), (60, 0), edition="7-22", ground=30, Ct=1.14, W2=0.55)
    assert found["S left"] == approx([0.3 * 23.9, 23.9 + 31.1, 23.9], abs=0.2)


def test_a_slight_kink_in_one_slope_keeps_the_drift_and_adds_the_curved_case():
    found = on((0, 0), (30, 10), (45, 5.3), (60, 0))
    assert list(found) == ["S", "S left", "S2 left", "S right", "S2 right"]
    assert found["S left"] == approx([0.3 * FLAT, FLAT + drift(30, 3)[0], FLAT])


def test_snow_on_a_curve_rises_from_half_at_the_crown_to_double_at_the_eave():
    flat = FLAT * 0.8
    low, high = flat / 2, 2 * flat / 0.8
    found = on((0, 0), (15, 6), (20, 7), (25, 6), (40, 0), Ce=0.8)
    assert found["S2 left"] == approx([0, 0, low + (high - low) * 5 / 20, high])
    assert found["S2 right"] == approx(found["S2 left"][::-1])


@pytest.mark.parametrize(("angle", "peak_at"), [(29.9, 12), (30, 8), (30.1, 8)])
def test_the_peak_comes_in_to_where_the_slope_reaches_thirty_degrees(angle, peak_at):
    drop = 4 * math.tan(math.radians(angle))
    found = on((-12, -12), (0, 0), (2, -0.5), (8, -3), (12, -3 - drop), (14, -10 - drop))
    assert found["S left"] == approx([0, *(FLAT * (0.5 + 1.5 * min(x / peak_at, 1)) for x in (2, 8, 12, 14))])


def test_a_roof_that_is_steep_from_its_crown_takes_the_peak_throughout():
    assert on((0, 0), (10, 10), (10.01, 9.99), (14, 0))["S left"] == approx([0, *[2 * FLAT] * 2])


@pytest.mark.parametrize(("angle", "expected"), [(9.9, [0.5, 1, 1]), (10, [0, 1.25, 2])])
def test_below_ten_degrees_half_the_snow_comes_off_one_side(angle, expected):
    rise = 20 * math.tan(math.radians(angle))
    found = on((0, 0), (20, rise), (30, 0.8 * rise), (40, 0))
    assert found["S2 left"] == approx([FLAT * share for share in expected])


def test_the_working_says_when_the_roof_has_several_slopes():
    def noted(*points):
        snow_cases(work := Working(recording=True), outline(*points), roof_loads(snow=snow(40)))
        return notes(work)

    gable, curve = noted((0, 0), (20, 5), (40, 0)), noted((0, 0), (20, 5), (30, 4), (40, 0))
    assert "every panel that it reaches" in gable and "more than one slope" not in gable
    assert "more than one slope" in curve and "As for a curved roof" in curve
    assert "Half of the snow" in noted((0, 0), (20, 2), (30, 1.8), (40, 0))


def test_snow_in_a_valley_is_refused():
    with refused("pg", "valley"):
        on((0, 8), (12, 4), (24, 8))
