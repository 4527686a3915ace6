"""NDS 12.5.1, for 1/2 in bolts in three rows of four."""

import pytest
from pytest import approx

from calc_engine.nds.bolts import D, l_m, l_s
from calc_engine.nds.connections import spacing
from calc_engine.nds.connections.symbols import a, g, n, n_r, n_s, s, theta, w
from calc_engine.nds.factors import d
from calc_engine.working.limit_states import ratio_of
from calc_engine.working.sheet import Working
from tests.calc_engine.joints.samples import timber


def sheet(changes=()):
    work = Working()
    work.given({D: 0.5, n_r: 3, n: 4, s: 1.75, g: 2.25, a: 3, d: 9.5, w: 7.5, theta: 30, spacing.L_a: 10})
    work.given({l_m: 3.5, l_s: 1.5, n_s: 2, spacing.h_max: spacing.WIDEST_SPREAD} | dict(changes))
    return work


@pytest.mark.parametrize(
    ("species", "toward_end", "full"),
    [("Fir", True, 7), ("White Oak", True, 5), ("Fir", False, 4), ("Red Oak", False, 4)],
)
def test_the_least_end_distance_is_half_of_the_full_one(species, toward_end, full):
    assert spacing.full_end(timber(5.5, 5.5, species).wood, toward_end) == full
    assert ratio_of(sheet(), spacing.end_limit("end", a, full)) == approx(full * 0.25 / 3)


def test_the_least_spacings_along_the_grain():
    assert ratio_of(sheet(), spacing.IN_ROW) == approx(1.5 / 1.75)
    assert ratio_of(sheet(), spacing.BETWEEN_ROWS) == approx(0.75 / 2.25)


@pytest.mark.parametrize(("bearing", "least"), [(0.75, 1.5), (2, 15 / 8), (3, 2.5), (5, 2.5)])
def test_rows_under_a_load_across_the_grain_are_from_three_to_five_diameters_apart(bearing, least):
    work = sheet({spacing.l_b: bearing})
    assert ratio_of(work, spacing.BETWEEN_ROWS_ACROSS) == approx(least / 2.25)
    assert ratio_of(work, spacing.IN_ROW_TURNED) == approx(least / 1.75)
    assert ratio_of(work, spacing.BETWEEN_ROWS_TURNED) == approx(1.5 / 2.25)


@pytest.mark.parametrize(
    ("side", "main", "length"), [("wood", 3.5, 3), ("wood", 2.5, 2.5), ("steel", 3.5, 3.5)]
)
def test_the_bearing_length_is_the_lesser_in_wood(side, main, length):
    assert sheet({l_m: main}).solve(spacing.BEARING_LENGTH[side]) == length


def test_a_bolt_is_slender_beyond_six_diameters():
    assert spacing.is_slender(3.01, 0.5) and not spacing.is_slender(3, 0.5)


@pytest.mark.parametrize(
    ("across", "halved", "least"), [(False, None, 0.75), (True, None, 2), (False, g, 1.125), (True, g, 2)]
)
def test_the_limits_across_a_member(across, halved, least):
    limits = spacing.across_limits(
        "member", d, spacing.SPREAD, spacing.EDGE, spacing.least_edge(across, halved)
    )
    assert ratio_of(sheet(), limits.edge) == approx(least / 2.5)
    assert ratio_of(sheet(), limits.fit) == approx((4.5 + 2 * least) / 9.5)
    assert ratio_of(sheet(), limits.shrinkage) == approx(4.5 / 5)


def test_a_side_member_at_an_angle_crosses_both_the_rows_and_their_length():
    assert sheet().solve(spacing.SIDE_SPREAD, spacing.SIDE_EDGE) == approx(1.5)
    assert sheet().solve(spacing.SKEWED_SIDE_SPREAD) == approx(4.5 * 3**0.5 / 2 + 5.25 / 2)


def test_the_length_that_the_bolts_need():
    assert ratio_of(sheet(), spacing.LENGTH_AT_END) == approx(0.825)
    assert ratio_of(sheet(), spacing.LENGTH_THROUGH) == approx(0.525)


@pytest.mark.parametrize(
    ("distances", "factor"),
    [((), 1), (((a, 4),), 1), (((s, spacing.FULL_SPACING),), 1.75 / 2), (((a, 7), (s, 4)), 3 / 3.5)],
)
def test_the_geometry_factor_is_the_least_share_of_a_full_distance(distances, factor):
    assert sheet().solve(spacing.geometry_factor(distances)) == approx(factor)
