from dataclasses import replace

import pytest
from pytest import approx

from calc_engine.nds.columns import C_P, column_stability_factor
from calc_engine.nds.member import Actions
from calc_engine.working.sheet import Working
from tests.calc_engine.nds.samples import curve, member, piece, ratios, refused


def factor(le=120, d=3.5, Fc_star=1450, Emin=510_000, c=0.8):
    column_stability_factor(work := Working(recording=True), le, d, Fc_star, Emin, c)
    return work[C_P]


def test_the_4x4_post_of_awc_example_e1_4():
    assert factor() == approx(0.232, abs=5e-4)


@pytest.mark.parametrize("c", [0.5, 0.9, 1])
@pytest.mark.parametrize("le", [1, 60, 175])
def test_the_factor_up_to_a_slenderness_of_50(le, c):
    assert factor(le, c=c) == approx(curve(0.822 * 510_000 / (le / 3.5) ** 2 / 1450, c), rel=1e-9)


def test_a_braced_column_loses_nothing():
    assert factor(0) == 1


@pytest.mark.parametrize(
    ("argument", "value"),
    [("le", -1), ("le", 175.1), ("d", 0), ("Fc_star", 0), ("Emin", 1450), ("c", 0.49), ("c", 1.01)],
)
def test_refusals(argument, value):
    with refused(argument):
        factor(**{argument: value})


def solid(le, side, Emin=620_000, Fc=1650, c=0.8):
    return curve(0.822 * Emin / (le / side) ** 2 / Fc, c)


@pytest.mark.parametrize(
    ("plies", "lengths", "CP", "slenderness"),
    [
        (1, {}, 1, None),
        (1, {"le1": 110}, solid(110, 5.5), 20),
        (1, {"le1": 1}, solid(1, 5.5), 1 / 5.5),
        (1, {"le2": 0.5}, solid(0.5, 1.5), 1 / 3),
        (1, {"le1": 110, "le2": 15}, solid(110, 5.5), 20),
        (1, {"le1": 110, "le2": 45}, solid(45, 1.5), 30),
        (2, {"le1": 110}, solid(110, 5.5), 20),
        (2, {"le2": 72}, 0.6 * solid(72, 3), 24),
        (2, {"le2": 72, "fastening": "bolted"}, 0.75 * solid(72, 3), 24),
        (2, {"le1": 55, "le2": 72}, 0.6 * solid(72, 3), 24),
        (2, {"le1": 220, "le2": 72}, solid(220, 5.5), 40),
        (2, {"le2": 12}, solid(12, 1.5), 8),  # the plies alone are stronger
    ],
)
def test_a_column_of_2x6s_takes_its_worse_axis(plies, lengths, CP, slenderness):
    found = ratios(
        member(piece(2, 6, plies=plies), **lengths), Actions(-plies * 8.25 * 1650 * CP), recording=True
    )
    expected = {"compression": 1} | ({"slenderness": slenderness / 50} if slenderness else {})
    assert found == approx(expected, rel=1e-9)


def test_plies_that_are_too_slender_to_stand_alone_take_the_built_up_factor():
    """So weak a wood would be stronger ply by ply, but each ply has a slenderness of 52."""
    wood, size = piece(2, 6, plies=2)
    found = ratios(member((replace(wood, Fc=100), size), le2=78), Actions(-16.5 * 110))
    assert found == approx({"compression": 1 / (0.6 * solid(78, 3, Fc=110)), "slenderness": 26 / 50})


@pytest.mark.parametrize(("lengths", "Emin"), [({"le1": 180}, 950_000), ({"le1": 180, "le2": 135}, 850_000)])
def test_a_glulam_column_buckles_with_the_modulus_of_each_axis(lengths, Emin):
    capacity = 6.75 * 9 * 1650 * solid(20, 1, Emin, c=0.9)
    assert ratios(member(piece(6.75, 9, "24F-V4"), **lengths), Actions(-capacity))["compression"] == approx(1)
