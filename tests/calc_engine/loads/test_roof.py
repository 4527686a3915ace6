import math

import pytest
from pytest import approx

from calc_engine.loads.roof import Roof, surface
from tests.calc_engine.loads.samples import outline, triangle, truss
from tests.calc_engine.nds.samples import refused


def degrees(rise, run):
    return math.degrees(math.atan2(rise, run))


def test_the_roof_is_on_top_and_the_ceiling_underneath():
    assert (surface(triangle()), surface(triangle(), top=False)) == ([0, 1], [2])


def test_a_roof_needs_members_that_are_wholly_under_it():
    with refused("members", "all vertical"):
        surface(truss("ab", {}, a=(0, 0), b=(0, 5)))
    with refused("members", "ab is only partly on the top"):
        surface(truss("ab ac", {}, a=(0, 0), b=(10, 0), c=(4, 3)))


@pytest.mark.parametrize("bars", ["ab bc cd", "ba cb dc"])
def test_each_side_has_its_own_run_and_slopes(bars):
    roof = Roof(truss(bars, {}, a=(2, 1), b=(6, 5), c=(14, 7), d=(34, -1)))
    left, right = roof.sides["left"], roof.sides["right"]
    assert (roof.ridge, roof.width, roof.flattest) == approx((14 * 12, 32 * 12, degrees(2, 8)))
    assert (left.shares, right.shares) == ({0: 1, 1: 1}, {2: 1})
    assert (left.run, *left.pitches, left.mean_pitch) == approx((144, 45, degrees(2, 8), degrees(6, 12)))
    assert (right.run, right.mean_pitch) == approx((240, degrees(8, 20)))
    assert [roof.from_ridge(member) for member in range(3)] == [[96, 144], [0, 96], [0, 240]]


def test_a_member_that_crosses_the_middle_of_a_level_top_takes_the_mean_pressure():
    roof = outline((0, 0), (4, 3), (5, 3 - 1e-9), (13, 3), (16, 3 - 1e-9), (20, 0))
    assert roof.ridge == 120
    assert roof.sides["left"].shares == {0: 1, 1: 1, 2: 5 / 8}
    assert (roof.sides["left"].run, roof.sides["right"].run) == approx((120, 120))
    assert list(roof.blown_from("left", 8, roof.uniform(-16)).values()) == [8, 8, 5 - 6, -16, -16]
    assert list(roof.blown_from("right", 8, roof.uniform(-16)).values()) == [-16, -16, 3 - 10, 8, 8]


@pytest.mark.parametrize(("kink", "is_plane"), [(0, True), (0.49, True), (0.51, False)])
def test_slopes_within_half_a_degree_are_one_plane(kink, is_plane):
    first, second = (10 * math.tan(math.radians(angle)) for angle in (20 + kink, 20))
    shed = outline((0, 0), (10, first), (20, first + second))
    assert (shed.sides["left"].is_plane, shed.sides["right"].is_plane) == (is_plane, False)


@pytest.mark.parametrize(
    ("heights", "traps"),
    [
        ((0, 3, 3, 0), False),
        ((0, 1, 2, 3), False),
        ((3, 3, 1, 0), False),
        ((1, 1, 2, 1), False),
        ((1, 1 - 1e-6, 2, 1), False),
        ((3, 1, 3), True),
        ((3, 1, 1, 3), True),
        ((0, 3, 2.99, 4, 0), True),
        ((13, 12, 12.01), True),
    ],
)
def test_a_valley_traps_snow(heights, traps):
    assert outline(*((5 * place, y) for place, y in enumerate(heights))).traps_snow is traps


@pytest.mark.parametrize("step", [2, -2, 0.01])
def test_a_step_traps_snow(step):
    assert outline((0, 0), (5, 0), (10, 0), (10, step), (20, step)).traps_snow


@pytest.mark.parametrize("top", [4.4, 4.6])
def test_a_parapet_post_is_no_ridge_even_if_it_stands_higher(top):
    roof = Roof(truss("ab bc ap", {}, a=(0, 2), b=(15, 4.5), c=(30, 2), p=(0, top)))
    assert (roof.ridge, roof.sides["left"].shares, roof.sides["right"].shares) == (180, {0: 1}, {1: 1})
