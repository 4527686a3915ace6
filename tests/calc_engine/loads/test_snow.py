import math

import pytest
from pytest import approx

from calc_engine.loads.snow import snow_cases
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import (
    PSF,
    across,
    beam,
    in_psf,
    outline,
    roof_loads,
    said,
    snow,
    triangle,
    truss,
    worked,
)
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


def test_a_shed_and_a_steep_gable_take_no_unbalanced_snow():
    shed = on((0, 0), (10, 2), (20, 6), Ce=1.2, Ct=1.1, risk="IV")
    steep, slippery = (on((0, 0), (10, 10), (20, 0), surface=each) for each in ("ordinary", "slippery"))
    assert list(shed) == list(steep) == ["S", "S on left", "S on right"]
    assert shed["S"] == approx([FLAT * 1.2 * 1.1 * 1.2] * 2)
    assert steep["S"] == approx([FLAT * 25 / 40] * 2)
    assert slippery["S"] == approx([FLAT * 25 / 65] * 2)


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


def test_a_steep_gable_takes_half_of_the_snow_on_each_slope_in_turn():
    found = across(triangle(rise=12), roof_loads(snow=snow(40)), 1, 11, 13, 23)
    full = FLAT * 25 / 40
    assert found["S on left"] == approx([full, full, full / 2, full / 2])
    assert found["S on right"] == approx(found["S on left"][::-1])


def test_a_flat_roof_is_halved_within_a_member_and_without_its_minimum():
    found = across(beam(0, 30), roof_loads(snow=snow(20)), 14.9, 15.1)
    assert found == {"S": approx([20, 20]), "S on left": approx([14, 7]), "S on right": approx([7, 14])}


def test_only_a_slope_with_no_unbalanced_case_takes_partial_snow():
    assert list(on((0, 0), (20, 5), (40, 0))) == ["S", "S left", "S right"]
    assert list(on((0, 0), (5, 5), (25, 0))) == ["S", "S left", "S on left"]


def test_overhangs_are_set_against_the_span_and_take_ice_dams():
    found = across(beam(0, 20, edges=(-2, 23)), roof_loads(snow=snow(40)), -1, 1, 9.9, 19, 22)
    assert {name: [p / FLAT for p in pressures] for name, pressures in found.items()} == {
        "S": approx([1, 1, 1, 1, 1]),
        "S on span": approx([0.5, 1, 1, 1, 0.5]),
        "S on overhangs": approx([1, 0.5, 0.5, 0.5, 1]),
        "S on left": approx([1, 1, 1, 0.5, 0.5]),
        "S on right": approx([0.5, 0.5, 0.5, 1, 1]),
        "S ice left": approx([2, 0, 0, 0, 0]),
        "S ice right": approx([0, 0, 0, 0, 2]),
        "S ice": approx([2, 0, 0, 0, 2]),
    }


def test_an_ice_dam_takes_the_flat_roof_load_on_a_steep_roof_and_can_be_left_out():
    lean_to, loads = beam(0, 20, edges=(-2, 20), slope=1), roof_loads(snow=snow(40))
    assert across(lean_to, loads, -1, 1)["S ice left"] == approx([2 * FLAT, 0])
    assert [case.name for case, kind in worked(lean_to, loads)[1] if kind == "Si"] == ["S ice left"]
    assert all(kind != "Si" for _, kind in worked(lean_to, loads._replace(has_ice_dams=False))[1])


def full_spans(shape, *xs):
    found = across(shape, roof_loads(snow=snow(40), has_ice_dams=False), *xs)
    assert all(p in (approx(FLAT), approx(FLAT / 2)) for pressures in found.values() for p in pressures)
    return sorted("".join("F" if p > 0.9 * FLAT else "h" for p in each) for each in found.values())


def test_several_spans_take_the_patterns_of_7_5_1():
    patterns = ["FFFF", "Fhhh", "hhhF", "hFFF", "FFFh", "FFhh", "hFFh", "hhFF"]
    assert full_spans(beam(0, 10, 20, 30, 40), 5, 15, 25, 35) == sorted(patterns)


def test_a_long_overhang_is_a_span_and_a_short_one_goes_with_its_neighbour():
    assert {"Fhh", "hFF", "FFh", "hhF", "hFh", "FhF"} < {*full_spans(beam(0, 20, edges=(-8, 28)), -4, 5, 24)}
    assert {"FFhh", "hhFF"} < {*full_spans(beam(0, 20, 30, edges=(-2, 32)), -1, 19, 21, 31)}


@pytest.mark.parametrize(("edition", "level"), [("7-16", 35), ("7-22", 50)])
def test_a_roof_snow_load_acts_in_full_in_both_editions_and_on_any_slope(edition, level):
    loads = roof_loads(roof_snow=35 * PSF, edition=edition)
    assert across(triangle(rise=30), loads, 6, 18) == {
        "S": approx([level, level]),
        "S on left": approx([level, level / 2]),
        "S on right": approx([level / 2, level]),
    }
    assert across(beam(0, 20, edges=(0, 22)), loads, 21)["S ice right"] == approx([2 * level])
    assert ("allowable-stress level" in said(worked(triangle(), loads)[0].warnings)) == (edition == "7-22")


@pytest.mark.parametrize(("rise", "warned"), [(0.1, False), (6, True), (9, False)])
def test_unbalanced_snow_that_cannot_be_found_is_warned_of(rise, warned):
    work, _ = worked(triangle(rise=rise), roof_loads(roof_snow=35 * PSF))
    assert ("Unbalanced snow applies" in said(work.warnings)) is warned


@pytest.mark.parametrize(
    ("edition", "least", "uniform"), [("7-16", 35, 35), ("7-16", 21, 28), ("7-22", 21, 30)]
)
def test_with_a_ground_snow_load_it_is_a_minimum_for_the_uniform_case(edition, least, uniform):
    loads = roof_loads(snow=snow(40, W2=0.5), edition=edition)
    before, after = (across(triangle(rise=6), loads._replace(roof_snow=p * PSF), 6, 18) for p in (0, least))
    assert after == before | {"S": approx([uniform] * 2)}


def test_a_roof_snow_load_cannot_be_negative_or_lie_in_a_valley():
    with refused("roof snow load", "zero or more"):
        worked(triangle(), roof_loads(roof_snow=-PSF))
    with refused("roof snow load", "valley"):
        snow_cases(Working(), outline((0, 8), (12, 4), (24, 8)), roof_loads(roof_snow=PSF))


@pytest.mark.parametrize("overhang", [2, 8])
def test_with_unbalanced_snow_any_overhang_is_still_set_against_the_span(overhang):
    tips = {"t": (-overhang, -overhang / 2), "u": (24 + overhang, -overhang / 2)}
    gable = truss("ta ab bc cu ac", "ac", a=(0, 0), b=(12, 6), c=(24, 0), **tips)
    found = across(gable, roof_loads(snow=snow(40)), -1, 1, 23, 25)
    assert {"S left", "S right"} < found.keys()
    assert found["S on span"] == approx([FLAT / 2, FLAT, FLAT, FLAT / 2])
    assert approx([FLAT, FLAT / 2, FLAT / 2, FLAT]) in found.values()
