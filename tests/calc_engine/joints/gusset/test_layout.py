import math
import random

import numpy as np
import pytest
from pytest import approx

from calc_engine.joints.gusset.layout import lay_out
from tests.calc_engine.joints.gusset.samples import (
    KNIFE,
    PLATES,
    SLOPING,
    SQUARE,
    D,
    Z,
    bolt_forces,
    governing,
    on_plates,
    site,
)
from tests.calc_engine.joints.samples import timber


def laid(at, bolts=None, hardware=PLATES):
    return lay_out([at], hardware, bolts)[0]


@pytest.mark.parametrize("bolts_worth", [0.1, 1.9, 2.1, 3.8, 5.5])
def test_the_fewest_bolts_that_pass_and_at_least_two(bolts_worth):
    found = laid(site(-bolts_worth * Z(1)))
    assert (found.grid.bolts, found.verdict.ratio <= 1) == (max(2, math.ceil(bolts_worth)), True)


def test_the_usual_distances_give_the_full_value():
    assert laid(site(1000)).grid == (1, 2, 4 * D, 0, 7 * D, 0)
    assert laid(site(-1000)).grid == (1, 2, 4 * D, 0, 4 * D, 0)
    assert laid(site(1000, shear=0)).grid == (1, 2, 4 * D, 0, -2 * D, 0)


def test_a_longer_spacing_resists_tear_out():
    assert laid(site(6000)).grid[:3] == (1, 2, 7 * D)  # at 4D, the row holds 2 × 160 × 5.5 × 3 = 5,280 lb


def test_distances_are_shortened_where_there_is_no_room():
    found = laid(site(1000, room=7, wood=timber(3.5, 3.5)))
    assert found.verdict.ratio < 1
    assert found.grid.last + 2 * D <= 7


def test_bolts_that_cannot_fit_fail():
    name, ratio = governing(laid(site(1000, room=6, wood=timber(3.5, 3.5))).stages)
    assert (name, ratio) == ("bolts fit the timber's length", approx((3.5 + 3 + 2) * D / 6))


@pytest.mark.parametrize("way", [1, -1])
def test_bolts_move_toward_the_edge_that_is_not_loaded(way):
    found = laid(site(500j * way, wood=timber(5.5, 5.5), shear=250))
    assert (found.grid.offset, found.verdict.ratio < 1) == (way * (4 * D - 2.75), True)


@pytest.mark.parametrize("count", [1, 3, 4, 7])
def test_a_given_number_of_bolts_is_kept_even_if_it_fails(count):
    found = laid(site(-3.5 * Z(1)), count)
    assert (found.grid.bolts, found.verdict.ratio <= 1) == (count, count > 3)


def test_bolts_straddle_a_rod_through_a_chord():
    found = laid(site(2.5 * Z(1), shear=0, wood=timber(5.5, 5.5, Ft=2000), rod=(1j, 0.5)))
    assert (found.grid.per_row % 2, found.verdict.ratio < 1) == (0, True)


@pytest.mark.parametrize("way", [1, -1])
def test_bolts_begin_beyond_a_rod_that_runs_beside_their_timber(way):
    found = laid(site(-1000, rod=(0.99 + way * 0.141j, 0.5)))
    assert (found.grid.first, found.verdict.ratio < 1) == (7.375, True)  # 1.031 / 0.141 = 7.31


def test_opposite_moments_cancel_through_the_plates():
    assert not any(each.moment.any() for each in lay_out([site(-3000 + 500j), site(-3000 - 500j)], PLATES))


def test_the_plates_are_left_with_no_moment_and_the_report_agrees_with_the_search():
    rng = random.Random(2)
    for _ in range(25):
        sites = [
            site(
                *(complex(rng.uniform(-9000, 9000), rng.uniform(-600, 600)) for _ in range(3)),
                wood=timber(5.5, rng.choice([5.5, 9.5, 13.5])),
                cuts=rng.choice([SQUARE, SLOPING]),
                room=rng.choice([-1, 12, 60, 60]),
            )
            for _ in range(3)
        ]
        groups = lay_out(sites, rng.choice([PLATES, KNIFE]))
        moments = [(np.conj(at) * force).imag for each in groups for at, force in bolt_forces(each).items()]
        assert sum(moments) == approx([0, 0, 0], abs=0.01)
        for each in groups:
            assert governing(each.stages)[1] == approx(each.verdict.ratio)


@pytest.mark.parametrize("shift", [0, 1.5])
def test_opposite_moments_cancel_only_as_far_as_the_hinge_may_shift(shift):
    groups = lay_out([site(-3000 + 500j, hinge_shift=shift), site(-3000 - 500j)], PLATES)
    assert [on_plates(each)[0] for each in groups] == approx([500 * shift, -500 * shift], abs=0.01)


def test_the_plates_balance_with_every_hinge_near_the_work_point():
    rng = random.Random(3)
    for _ in range(15):
        sites = [
            site(
                *(complex(rng.uniform(-9000, 9000), rng.uniform(-900, 900)) for _ in range(3)),
                wood=timber(5.5, rng.choice([5.5, 9.5, 13.5])),
                cuts=rng.choice([SQUARE, SLOPING]),
                hinge_shift=shift,
            )
            for shift in (rng.uniform(0.5, 5), rng.uniform(0.5, 5), math.inf)
        ]
        groups = lay_out(sites, rng.choice([PLATES, KNIFE]))
        assert sum(map(on_plates, groups)) == approx([0, 0, 0], abs=0.01)
        for at, each in zip(sites[:2], groups, strict=False):
            assert (np.abs(on_plates(each)) <= at.hinge_shift * np.abs(at.pull.imag) + 0.01).all()
            assert governing(each.stages)[1] == approx(each.verdict.ratio)
