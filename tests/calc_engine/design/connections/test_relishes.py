"""A 6 by 6 at STEEP meets the host from x = 0.75 to 8.25, and pushes with 0.6 of its force."""

from math import cos, radians

import pytest
from pytest import approx

from tests.calc_engine.design.connections.joinery_samples import Web, checked, heel, joint, made, outcome
from tests.calc_engine.joints.joinery.samples import FLAT, STEEP, fails
from tests.calc_engine.joints.samples import timber

SLIM, DEEP = timber(6, 6), {"notch": 2}


@pytest.mark.parametrize(("force", "relish"), [(1000, 8.75), (7700, 9.75), (7900, 10.75)])
def test_the_host_runs_past_by_the_whole_inches_that_give_the_least_relish(force, relish):
    # Each inch carries 80 * 6 = 480 lb, which is 800 lb in the strut.
    whole = heel(Web(STEEP, force, SLIM), choices=DEEP)
    assert f"relish {relish};" in made(whole)[0]
    assert whole.ends[0].begins(0) == approx(0.75 - relish)
    assert checked(whole, "relish shear") == approx((0.6 * force, 480 * relish))


def test_a_given_relish_fails():
    whole = heel(Web(STEEP, 7000, SLIM), choices=DEEP | {"relish": 7})
    assert outcome(whole) == fails("relish shear", 4200 / (480 * 7))


def test_the_wood_between_two_struts_fails_under_the_difference_of_their_pushes():
    def between(left):
        return joint(Web(STEEP, 3000, SLIM), Web(180 - STEEP, left, SLIM), choices=DEEP)

    assert outcome(between(1000), 0) == fails("relish shear", 0.6 * 2000 / (80 * 4 * 1.5))
    assert outcome(between(3000), 0)[1] < 1


def test_a_strut_that_pulls_does_not_help_the_other():
    whole = joint(Web(STEEP, 1000, SLIM), Web(180 - STEEP, -200, SLIM), choices=DEEP)
    assert outcome(whole, 0) == fails("relish shear", 600 / (80 * 4 * 1.5))


def test_the_wood_behind_a_housing_fails():
    whole = joint(Web(STEEP, 1000, SLIM, shear=-3000), through=False, room=10.25, choices=DEEP)
    assert outcome(whole) == fails("relish shear", (2400 - 600) / (480 * 2))


def test_the_mortise_of_a_post_is_taken_from_the_face_and_the_relish_beside_it():
    whole = joint(Web(90, 500, timber(6, 4)), Web(30, 2000, SLIM), choices=DEEP)
    assert checked(whole, "relish shear")[1] == approx(80 * 4 * 16)


def test_a_notch_is_not_cut_in_the_relish_of_a_harder_pressed_strut():
    def inner(force):
        return made(joint(Web(20, force, timber(6, 4)), Web(STEEP, 100, timber(6, 4))))[1].split()[0]

    # The flat strut begins 3.64 in beyond the steep one, which is enough for 3.64 * 480 / cos 20° = 1,858 lb.
    assert (inner(1800), inner(1900)) == ("Housing", "Strap")


def test_a_strut_that_leans_the_same_way_does_not_oppose_the_push():
    whole = joint(Web(STEEP, 1000, timber(6, 4)), Web(20, 1000, timber(6, 4)), choices=DEEP)
    assert checked(whole, "relish shear")[0] > 1000 * cos(radians(20))


def test_the_face_of_a_thin_strut_loses_the_whole_mortise_beside_it():
    """Both are central, so 2 in of the strut's 4 in are left. The host alone would have 4 in left."""
    webs = Web(90, 500, timber(6, 4)), Web(FLAT, 4000, timber(4, 6))
    whole = joint(*webs, host=timber(6, 12, Fv=400), choices=DEEP)
    assert outcome(whole) == fails("front face bearing", 4000 * 0.9 / (2 * 2) / 750)
    assert checked(whole, "relish shear")[1] == approx(200 * 2 * 16)


def test_a_thin_strut_bears_and_shears_its_relish_on_its_own_thickness():
    whole = heel(Web(STEEP, 1000, timber(4, 6)), choices=DEEP | {"relish": 10})
    assert checked(whole, "front face bearing")[0] == approx(600 / (4 * 2))
    assert checked(whole, "relish shear")[1] == approx(80 * 4 * 10)
