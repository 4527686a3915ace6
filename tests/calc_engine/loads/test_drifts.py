import numpy as np
import pytest
from pytest import approx

from calc_engine.loads.criteria import Wall
from tests.calc_engine.loads.samples import PSF, across, beam, roof_loads, said, snow, tables, total, worked
from tests.calc_engine.nds.samples import refused

# ASCE 7-16 7.7.1, for 40 psf on the ground and an upper roof of 125 ft.
BALANCED, DENSITY = 28, 19.2
HEIGHT = 0.43 * 5 * 50**0.25 - 1.5
WIDTH, PEAK = 4 * HEIGHT, DENSITY * HEIGHT
ROOF = beam(0, 30)


def drifting(at, step=12, upper=125, lower=None, distance=0, **others):
    wall = Wall(at, 12 * step, 12 * upper, lower and 12 * lower, 12 * distance)
    return roof_loads(**{"snow": snow(40, W2=0.5), "wall": wall} | others)


def drift_on(shape, loads, *xs):
    return {name: found for name, found in across(shape, loads, *xs).items() if "drift" in name}


def triangle_at(x):
    return PEAK * np.maximum(1 - x / WIDTH, 0)


def test_the_steps_are_never_lighter_than_the_triangle_and_the_other_end_mirrors_them():
    xs = np.linspace(0.01, 29.99, 200)
    found = drift_on(ROOF, drifting("each end"), *xs)
    assert list(found) == ["S leeward drift left", "S leeward drift right"]
    excess = np.array(found["S leeward drift left"]) - BALANCED - triangle_at(xs)
    assert excess.min() > -1e-9 and excess.max() <= PEAK / 8 and excess[xs > WIDTH] == approx(0)
    assert found["S leeward drift right"] == approx(found["S leeward drift left"][::-1])
    assert list(drift_on(ROOF, drifting("right"), 1)) == ["S leeward drift right"]


@pytest.mark.parametrize("carried", [{}, {"purlins": 48}, {"carried": "panel points"}])
def test_the_drift_keeps_its_weight_however_the_roof_is_carried(carried):
    case = worked(ROOF, drifting("left", **carried))[1][-1][0]
    assert total(ROOF, case) == approx(-4j * (BALANCED * 30 + 9 / 8 * PEAK * WIDTH / 2))


def test_it_lies_on_the_balanced_snow_without_any_minimum():
    (found,) = drift_on(ROOF, drifting("left", roof_snow=60 * PSF), 0.1, 29).values()
    assert found == approx([BALANCED + PEAK, BALANCED])


def test_it_starts_at_the_support_and_the_far_edge_cuts_it_off():
    (found,) = drift_on(beam(0, 10, edges=(-2, 10)), drifting("left"), -1.9, WIDTH / 8 - 0.1, 9.9).values()
    assert found == approx([BALANCED + PEAK * share for share in (1, 1, 4 / 8)])


def test_a_parapet_takes_the_windward_drift_of_the_roof_or_of_a_given_length():
    for lower, length in ((None, 30), (64, 64)):
        peak = 0.75 * DENSITY * (0.43 * length ** (1 / 3) * 50**0.25 - 1.5)
        found = drift_on(ROOF, drifting("left", upper=0, lower=lower), 0.1)
        assert found == {"S windward drift left": approx([BALANCED + peak])}


def test_under_7_22_a_lower_drift_that_is_wider_is_a_case_too():
    found = drift_on(ROOF, drifting("left", upper=30, edition="7-22"), 0.1)
    peak = DENSITY * 1.5 * (40**0.74 * 30**0.7 * 0.5**1.7 / DENSITY) ** 0.5
    assert found == {
        "S leeward drift left": approx([BALANCED + peak]),
        "S windward drift left": approx([BALANCED + 0.75 * peak]),
    }


@pytest.mark.parametrize("distance", [0, 2, 4, 10, 15, 17, 20])
def test_a_parallel_wall_gives_the_reaction_of_the_spans_on_each_side(distance):
    offsets = np.linspace(-4, 4, 8001)
    reaction = (triangle_at(distance + offsets) * (1 - np.abs(offsets) / 4)).sum() * 0.001 / 4
    found = drift_on(ROOF, drifting("parallel", lower=40, distance=distance), 1, 29)
    assert found == {"S leeward drift": approx([BALANCED + reaction] * 2)}


def test_far_from_a_parallel_wall_the_wider_drift_governs():
    loads = drifting("parallel", upper=40, lower=40, distance=11, edition="7-22")
    assert list(drift_on(ROOF, loads, 1)) == ["S windward drift"]


@pytest.mark.parametrize(
    ("loads", "cause"),
    [(drifting("left", step=1.5), "too little"), (drifting("parallel", lower=40, distance=21), "not reach")],
)
def test_a_wall_that_gives_no_drift_is_warned_of(loads, cause):
    assert not drift_on(ROOF, loads, 1) and cause in said(worked(ROOF, loads)[0].warnings)


def test_the_table_has_one_row_for_each_case():
    work, cases = worked(beam(0, 30, edges=(-2, 32)), drifting("each end", dead=10))
    (rows,) = tables(work, "Roof loads on one truss")
    assert [row[0] for row in rows] == [case.name for case, _ in cases]
    assert rows[-1][2] == approx((BALANCED + PEAK) * PSF)


@pytest.mark.parametrize(
    ("loads", "argument"),
    [
        (drifting("left", step=0), "step_height"),
        (drifting("left", upper=-1), "upper roof length"),
        (drifting("left", lower=20), "lower roof length"),
        (drifting("parallel"), "lower roof length"),
        (drifting("parallel", lower=20, distance=21), "wall distance"),
        (drifting("parallel", lower=20, distance=-1), "wall distance"),
        (drifting("left", snow=None, roof_snow=PSF), "pg"),
    ],
)
def test_refusals(loads, argument):
    with refused(argument):
        worked(ROOF, loads)
