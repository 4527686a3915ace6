"""At FLAT, sin α = 0.6 and cos α = 0.8. At STEEP, sin α = 0.8 and cos α = 0.6."""

from math import pi

import pytest
from pytest import approx

from calc_engine.design.connections.joinery import Joinery
from calc_engine.joints.geometry.parts import polygon
from calc_engine.joints.joinery.pegs import Peg
from tests.calc_engine.design.connections.joinery_samples import (
    Web,
    checked,
    heel,
    joint,
    made,
    node,
    outcome,
)
from tests.calc_engine.joints.joinery.samples import FLAT, STEEP, fails, one_bolt, peg_shear
from tests.calc_engine.joints.samples import timber

SLIM, TOUGH = timber(6, 6), timber(6, 12, Fv=400)


@pytest.mark.parametrize(
    ("angle", "cut"),
    [(20, "Step"), (50, "Step"), (51, "Housing"), (84, "Housing"), (85, "Square"), (130, "Step")],
)
def test_the_angle_decides_the_cut(angle, cut):
    whole = joint(Web(angle, 1000))
    assert made(whole)[0].startswith(cut) and not whole.has_plates


def test_a_host_that_is_cut_on_both_faces_has_housings_whose_tenons_stop_short_of_each_other():
    whole = joint(Web(FLAT, 1000), Web(-FLAT, 1000), through=False, chord=None)
    assert all(words.startswith("Housing") for words in made(whole))
    upper, lower = ([point.imag for point in outline] for _, outline in whole.tenons)
    assert max(lower) < 0 < min(upper)


@pytest.mark.parametrize(("force", "depth"), [(3000, 0.75), (3500, 1), (6500, 1.5), (8000, 2)])
def test_the_notch_is_the_least_that_passes(force, depth):
    # The front face allows 750 * 6 / 0.9 = 5,000 lb for each inch of depth, and the relish a little under 4,800.
    assert made(heel(Web(FLAT, force * 1.05)))[0].startswith(f"Step {depth:g} deep")


def test_no_notch_is_deep_enough():
    whole = heel(Web(FLAT, 16_000), host=TOUGH)
    assert made(whole)[0].startswith("Step 3 deep")
    assert outcome(whole) == fails("front face bearing", 16_000 / 15_000)


@pytest.mark.parametrize(
    ("webs", "through", "deepest"),
    [
        ([Web(FLAT, 100)], False, 3),
        ([Web(55, 100)], False, 2.5),
        ([Web(FLAT, 100, timber(6, 4))], False, 2),
        ([Web(FLAT, 100)], True, 2),
        ([Web(FLAT, 100), Web(-FLAT, 100)], False, 2),
    ],
    ids=["at an end", "steep", "half of the strut", "within a span", "two faces"],
)
def test_a_given_notch_fails_each_rule_for_its_depth(webs, through, deepest):
    found = outcome(joint(*webs, through=through, choices={"notch": 3.25}))
    assert found == fails("depth of the notch", 3.25 / deepest)


@pytest.mark.parametrize("angle", [20, FLAT, STEEP])
@pytest.mark.parametrize("notch", [7, 12])
def test_a_notch_that_cannot_be_cut_fails(angle, notch):
    whole = heel(Web(angle, [1000, -300], SLIM), host=timber(6, 8), choices={"notch": notch})
    assert outcome(whole)[1] >= notch / 2
    assert all(polygon(outline).is_valid for _, outline in whole.notches)


def test_a_greater_uplift_takes_a_larger_bolt_and_then_a_strap():
    small, large = (one_bolt(D, 11.25 / 0.8, 6, FLAT) * min(1, 4 / (7 * D)) for D in (0.5, 0.75))
    found = [
        heel(Web(FLAT, [1000, -uplift]))
        for uplift in (0.99 * small, 1.01 * small, 0.99 * large, 1.01 * large)
    ]
    assert [made(whole)[0].split("; ")[-1][:21] for whole in found[:3]] == [
        "clamping bolt of 0.5",
        "clamping bolt of 0.62",
        "clamping bolt of 0.75",
    ]
    assert outcome(found[0]) == ("clamping bolt yield limit", approx(0.99))
    assert [whole.has_plates for whole in found] == [False, False, False, True]
    assert made(found[3])[0].startswith("Housing") and "strap with" in made(found[3])[0]


def test_a_strap_takes_the_whole_uplift():
    whole = heel(Web(FLAT, [500, -3000]), choices={"notch": 3})
    assert "strap with 2 bolts" in made(whole)[0]
    assert checked(whole, "bolt yield limit")[0] == approx(3000 / 2)


def test_a_step_in_a_chord_keeps_its_notch_under_a_strap():
    assert made(joint(Web(FLAT, [1000, -3000])))[0].startswith("Step 0.75 deep; strap with")


def test_a_flat_timber_that_only_pulls_is_not_notched():
    whole = joint(Web(FLAT, -500))
    assert made(whole)[0].startswith("Strap with") and not whole.notches


def test_a_hanger_gains_pegs_and_then_a_strap():
    one = peg_shear(1)
    found = [joint(Web(90, -pegs * one), host=TOUGH) for pegs in (1.9, 2.9, 4.5)]
    assert "2 pegs of 1," in made(found[0])[0] and "3 pegs of 1," in made(found[1])[0]
    assert outcome(found[1]) == ("peg yield limit", approx(2.9 / 3))
    assert made(found[2])[0].startswith("Strap with") and not found[2].tenons


@pytest.mark.parametrize(
    ("pegs", "pull", "expected"),
    [(1, 1000, ("peg yield limit", 1000 / peg_shear(1))), (4, 100, ("pegs fit the tenon", 1.3))],
)
def test_given_pegs_fail_and_get_no_strap(pegs, pull, expected):
    whole = joint(Web(90, -pull), choices={"pegs": pegs, "peg": Peg(1)})
    assert outcome(whole) == fails(*expected) and not whole.has_plates


def test_one_strap_puts_every_tenon_at_the_node_on_the_plates():
    whole = joint(Web(90, [500, -300], SLIM), Web(25, [-3000, -3000], SLIM))
    assert made(whole)[0].startswith("Square shoulders; strap with") and not whole.tenons


def test_a_tenon_projects_only_below_a_bottom_chord_that_is_not_on_a_support():
    def tenons(**options):
        return joint(Web(90, -200), host=timber(6, 5.5), **options).tenons

    ((_, outline),) = tenons()
    assert min(point.imag for point in outline) < -2.75
    assert not tenons(chord="top") and not tenons(seat=6)


def test_a_mortise_leaves_wood_over_a_support():
    assert joint(Web(90, -100), host=timber(6, 7.5), seat=6).tenons
    assert not joint(Web(90, -100), host=timber(6, 7), seat=6).tenons


def test_a_post_whose_shear_is_too_much_for_a_tenon_slides_on_a_strap():
    whole = joint(Web(90, 5000, shear=2500))
    assert made(whole)[0].startswith("Square shoulders; strap with")
    assert checked(whole, "seat bearing") == approx((5000 / 60, 600))


def test_the_host_runs_four_inches_past_a_mortise():
    assert joint(Web(90, 500), through=False).ends[0].begins(0) == approx(-5 - 4)


def test_the_seat_loses_the_mortise_or_the_hole():
    assert outcome(joint(Web(90, 30_000))) == fails("seat bearing", 30_000 / 40 / 600)
    area = 100 - pi * (9 / 32) ** 2 / 0.8
    assert checked(heel(Web(FLAT, 5000)), "seat bearing") == approx((3000 / area, 600))


def test_the_seat_is_checked_for_what_is_wedged_on_it_while_the_bolt_holds():
    whole = heel(Web(FLAT, [10, -400], shear=[0, -200]))
    assert checked(whole, "seat bearing")[0] == approx(250 / (100 - pi * (9 / 32) ** 2 / 0.8))


def test_a_rod_through_a_struts_end_takes_the_place_of_its_tenon():
    whole = joint(Web(STEEP, 2000), rod=(90, 1600))
    assert made(whole) == ["Housing 0.75 deep; held in place by the rod"] and not whole.has_plates
    assert checked(whole, "front face bearing")[0] == approx(1200 / (0.75 * (6 - 17 / 16)))
    assert checked(whole, "seat bearing")[0] == approx(1600 / (6 * (12.5 - 0.5625) - pi * (17 / 32) ** 2))
    assert joint(Web(STEEP, [2000, -100]), rod=(90, 1600)).has_plates


def test_a_tenon_that_is_clear_of_the_rod_is_pegged():
    whole = joint(Web(STEEP, [2000, -100], timber(6, 5.5)), rod=(120, 1600))
    assert "peg" in made(whole)[0] and not whole.has_plates


@pytest.mark.parametrize(
    "obstacle",
    [{"seat": 36}, {"room": 19}, {"rod": (160, 500)}],
    ids=["support", "next joint", "washer plate"],
)
def test_a_strut_is_housed_where_its_bolt_has_no_room(obstacle):
    assert made(joint(Web(FLAT, 1000)))[0].startswith("Step")
    assert not made(joint(Web(FLAT, 1000), **obstacle))[0].startswith("Step")


def test_two_clamping_bolts_do_not_cross():
    whole = joint(Web(50, 1000, timber(6, 4)), Web(21, 900, timber(6, 4)), choices={"relish_share": 1})
    assert [words.split()[0] for words in made(whole)] == ["Step", "Step"]
    assert ["clamping bolt" in words for words in made(whole)] == [True, False]


def test_of_two_notches_that_run_together_the_harder_pressed_is_kept():
    def cuts(right, left):
        return [words.split()[0] for words in made(joint(Web(STEEP, right), Web(180 - STEEP, left)))]

    assert cuts(1000, 900) == ["Housing", "Strap"]
    assert cuts(900, 1000) == ["Strap", "Housing"]
    assert cuts([900, 1000], [1000, 900]) == ["Strap", "Strap"]


def test_pegs_near_the_hosts_end_have_less_shear_strength():
    whole = joint(Web(90, -100), through=False)
    assert checked(whole, "shear at the connection") == approx((100, 2 / 3 * 160 * 4 * 4 / 9))


def test_five_depths_from_the_hosts_end_are_not_counted_from_the_work_point():
    """The two pegs are 1.5 in to each side of it, and 1.5D from the lower edge. Five depths are 60 in."""
    far, near = (
        joint(Web(90, -1000), shear=4000, run=run, choices={"pegs": 2, "peg": Peg(1)}) for run in (66, 61)
    )
    ratio = 4000 / (2 / 3 * 160 * 4 * 10.5)
    assert outcome(far) == ("shear at the connection", approx(ratio))
    assert outcome(near) == fails("shear at the connection", ratio * (12 / 10.5) ** 2)


def test_a_strut_fails_in_shear_beside_its_clamping_bolt():
    at = node(Web(FLAT, 1000))
    strut = at.pieces[1]._replace(shear=at.CD * 6000)
    whole = Joinery().design(at._replace(pieces=[at.pieces[0], strut]))
    assert outcome(whole) == fails("shear at the cut", 6000 / (2 / 3 * 160 * (6 - 0.5625) * 10))
