import math

import pytest
from pytest import approx

from calc_engine.nds.beams import EITHER, beam_stability_factor, l_e
from calc_engine.nds.member import Actions
from calc_engine.working.sheet import Working
from tests.calc_engine.nds.samples import FIR, PINE, curve, member, piece, ratios, refused


def worked(lu=240, b=3.5, d=15.25, Fb_star=1500, Emin=690_000, loading="any"):
    beam_stability_factor(work := Working(recording=True), lu, b, d, Fb_star, Emin, loading)
    return work


def test_the_4x16_beam_of_awc_example_e1_2a():
    work = worked(loading="center point")
    assert [work[l_e], work[EITHER.R_B], work[EITHER.F_bE]] == approx([375, 21.6, 1776], rel=2e-3)
    assert work[EITHER.C_L] == approx(0.876, abs=5e-4)


@pytest.mark.parametrize(
    ("loading", "lengths"),
    [
        ("uniform", {69: 2.06 * 69, 70: 1.63 * 70 + 30, 200: 1.63 * 200 + 30}),
        ("center point", {69: 1.8 * 69, 70: 1.37 * 70 + 30, 200: 1.37 * 200 + 30}),
        ("cantilever uniform", {69: 1.33 * 69, 70: 0.9 * 70 + 30}),
        ("cantilever point", {69: 1.87 * 69, 70: 1.44 * 70 + 30}),
        ("any", {0.1: 0.206, 69: 2.06 * 69, 70: 1.63 * 70 + 30, 143: 1.63 * 143 + 30, 144: 1.84 * 144}),
    ],
)
def test_table_3_3_3_for_a_beam_10_in_deep(loading, lengths):
    for lu, le in lengths.items():
        work = worked(lu, 2, 10, loading=loading)
        assert work[l_e] == approx(le)
        assert work[EITHER.C_L] == approx(curve(1.2 * 690_000 / (le * 10 / 4) / 1500, 0.95), rel=1e-9)


def test_a_braced_or_square_beam_loses_nothing():
    assert worked(lu=0)[EITHER.C_L] == worked(b=15.25)[EITHER.C_L] == 1


def test_the_slenderness_may_reach_50():
    lu = 50**2 * 1.5**2 / 10 / 1.84
    assert worked(lu, 1.5, 10)[EITHER.R_B] == approx(50)
    with refused("lu", "no more than 50"):
        worked(lu + 1, 1.5, 10)


@pytest.mark.parametrize(
    ("argument", "value"), [("lu", -1), ("b", 0), ("d", 0), ("Fb_star", 0), ("Emin", 1500)]
)
def test_refusals(argument, value):
    with refused(argument):
        worked(**{argument: value})


@pytest.mark.parametrize(
    ("species", "b", "d", "feet", "CV"),
    [
        (FIR, 5.125, 12, 10, 1),
        (FIR, 6.75, 24, 32, (21 / 32 * 12 / 24 * 5.125 / 6.75) ** 0.1),
        (FIR, 12.25, 24, 32, (21 / 32 * 12 / 24 * 5.125 / 10.75) ** 0.1),
        (PINE, 6.75, 22, 32, (21 / 32 * 12 / 22 * 5.125 / 6.75) ** 0.05),
    ],
)
def test_the_volume_factor(species, b, d, feet, CV):
    beam = member(piece(b, d, "24F-V8", species), length=12 * feet)
    assert ratios(beam, Actions(sagging=2400 * CV * b * d**2 / 6)) == approx({"bending": 1})


@pytest.mark.parametrize("plies", [1, 2, 3])
def test_plies_twist_one_by_one(plies):
    RB = math.sqrt(1.84 * 120 * 5.5) / 1.5
    M = plies * 7.5625 * 1300 * curve(1.2 * 620_000 / RB**2 / 1300, 0.95)
    found = ratios(member(piece(2, 6, plies=plies), lu_top=120), Actions(sagging=M))
    assert found == approx({"bending": 1, "beam slenderness": RB / 50})
