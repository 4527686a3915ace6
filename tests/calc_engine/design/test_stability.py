import math

import pytest
from pytest import approx

from calc_engine.loads.criteria import Wind
from calc_engine.working.entries import Note
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import (
    INERTIA,
    OWN,
    ROD_WEIGHT,
    Emin,
    beam,
    design,
    given,
    king_rod,
    sheet,
)
from tests.calc_engine.loads.samples import PSF, at_node, roof_loads, said, truss
from tests.calc_engine.nds.samples import entries

EULER = math.pi**2 * Emin * INERTIA / 120**2


def strut(force, analysis="second-order"):
    return design(beam(), given(at_node(1, -force + 0j, "S")), analysis=analysis)


def test_a_truss_that_stands_has_no_such_check():
    assert strut(0.98 * EULER).stability == design(king_rod()).stability == []


@pytest.mark.parametrize("times", [1.02, 3])
def test_a_strut_past_its_euler_load_fails_as_a_whole(times):
    whole = strut(times * EULER)
    (check,) = whole.stability
    assert (check.subject, check.ratio) == (("Buckling of the whole truss", "D + S"), approx(times, rel=1e-3))
    assert not whole.forces.is_second_order and whole.forces.amplified.all()
    assert "first-order forces" in said(entries(sheet(check), Note))


@pytest.mark.parametrize("suction", [50, 200])
def test_slack_rods_fail_at_the_uplift_that_cancels_the_moment_of_the_dead_load(suction):
    """Moments about the apex of half of the truss, which the tie resists with a lever of 6 ft."""
    whole = design(king_rod(), roof_loads(dead=6, winds=(Wind(-suction * PSF, -suction * PSF),)))
    dead = (2 + OWN) * 180 * 72 + 72 * ROD_WEIGHT / 2 * 144
    wind = suction * PSF * 48 * (144**2 - 180**2 / 2)
    (check,) = whole.stability
    found = check.worked(Working())
    assert (found.subject.name, found.limit_state, found.status) == (
        "Whole truss",
        "the rods go slack",
        "FAIL",
    )
    assert found.subject.combination.startswith("0.6 D + 0.6 W")
    assert check.ratio == approx(wind / dead, rel=1e-4)
    push = 0.6 * (wind - dead) / 72 * math.hypot(4, 1) / 4
    assert f"would have to push with {push:.4g}." in said(entries(sheet(check), Note))


def test_rods_that_only_just_go_slack_still_fail():
    dead = 180 * OWN + 72 * ROD_WEIGHT
    assert not design(king_rod(), given(at_node(1, 0.999j * dead, "W"))).stability
    (check,) = design(king_rod(), given(at_node(1, 1.00001j * dead, "W"))).stability
    assert 1 < check.ratio < 1.0001


def panel(rods):
    """Two posts of 8 ft on pins, 6 ft apart, with a beam across their heads."""
    return truss("ab bc cd", {"a": "pin", "d": "pin"}, rods=rods, a=(0, 0), b=(0, 8), c=(6, 8), d=(6, 0))


def swaying(rods, push):
    return design(panel(rods), given(at_node(1, push - 10_000j, "D"))).stability


@pytest.mark.parametrize("push", [0.3, 30, 115])
def test_one_rod_braces_a_post_only_with_two_percent_of_its_force(push):
    """The rod's tension is 5/3 of the push, and is taken as at least 1 lb."""
    (check,) = swaying("ac", push)
    post = 10_000 + OWN * (36 + 48)
    assert check.ratio == approx(0.02 * post / max(5 / 3 * push, 1))
    assert check.worked(Working()).limit_state == "the rods go slack and let it sway"


def test_the_slackest_rod_of_two_storeys_governs():
    points = {"a": (0, 0), "b": (0, 8), "c": (6, 8), "d": (6, 0), "e": (0, 16), "f": (6, 16)}
    tower = truss("ab bc cd be ef fc", {"a": "pin", "d": "pin"}, rods="ac bf", **points)
    (check,) = design(tower, given(at_node(4, 30 - 10_000j), at_node(1, 60 + 0j, "D push"))).stability
    # The upper rod has 50 lb, and lifts the foot of its post by 40 lb.
    post = 10_000 - 40 + OWN * (36 + 96 + 36 + 48) + 60 * ROD_WEIGHT
    assert check.ratio == approx(0.02 * post / 50)


def test_a_taut_rod_or_two_crossed_ones_brace_a_post():
    assert swaying("ac", 125) == swaying("ac bd", 30) == []


@pytest.mark.parametrize(("push", "fails"), [(30, True), (125, False)])
def test_an_open_frame_that_folds_without_its_rod_needs_that_tension_too(push, fails):
    points = {"a": (0, 0), "b": (0, 8), "m": (3, 8), "c": (6, 8), "d": (6, 0)}
    shape = truss("ab bm mc cd", {"a": "pin", "d": "pin"}, "continuous", "ac", **points)
    buckling, *bracing = design(shape, given(at_node(1, push - 10_000j))).stability
    assert buckling.subject.name == "Buckling of the frame"
    assert [check.ratio for check in bracing] == approx([0.02 * (10_000 + 84 * OWN) / (5 / 3 * push)] * fails)


def test_an_open_frame_whose_tie_rod_goes_slack_fails():
    """The wind lifts twice the weight that the apex carries."""
    shape = truss("am mb bc", "ac", "continuous", "ac", a=(0, 0), m=(4, 3), b=(12, 9), c=(24, 0))
    _, check = design(shape, given(at_node(2, 2j * 180 * OWN, "W"))).stability
    assert (check.worked(Working()).limit_state, check.ratio) == ("the rods go slack", approx(2, rel=1e-4))
