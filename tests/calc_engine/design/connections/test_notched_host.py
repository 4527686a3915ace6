"""A step 2 in deep at FLAT has the middle of its front face at (0, 5), which is 4 in above the strut's axis."""

from math import cos, radians

import pytest
from pytest import approx

from tests.calc_engine.design.connections.joinery_samples import Web, checked, heel, joint, outcome
from tests.calc_engine.joints.joinery.samples import FLAT, STEEP, fails, peg_shear
from tests.calc_engine.joints.samples import timber

SHEAR, DEEP, SLIM = "shear at the notch", {"notch": 2}, timber(6, 6)
BESIDE_BOLT = 6 - 9 / 16


def allowed(width, depth, in_tension=True):
    return 2 / 3 * 160 * width * depth * (depth / 12) ** (2 * in_tension)


def test_shear_fails_at_a_heel_where_the_rafter_counts_by_its_distance_from_the_support():
    whole = heel(Web(FLAT, 5000), shear=5500, across=-5500, choices=DEEP)
    assert outcome(whole) == fails(SHEAR, (5500 + 3000 * (8 - 3) / 12) / allowed(BESIDE_BOLT, 10, False))


def test_under_uplift_the_whole_force_counts_and_the_notched_face_is_in_tension():
    whole = heel(Web(FLAT, [100, -500]), shear=4000, across=4000, choices=DEEP)
    assert outcome(whole) == fails(SHEAR, (4000 + 300) / allowed(BESIDE_BOLT, 10))


def test_a_lone_strut_adds_nothing_to_the_shear_that_it_causes():
    whole = joint(Web(FLAT, 5000), shear=1600, across=3000, choices=DEEP)
    assert checked(whole, SHEAR) == approx((1600, allowed(BESIDE_BOLT, 10)))


def test_shear_fails_between_a_strut_and_the_strap_that_holds_it_up():
    whole = joint(Web(FLAT, 7500), Web(150, -9000, SLIM), shear=100, choices=DEEP)
    assert checked(whole, SHEAR, 1) == approx((100 + 4500, allowed(BESIDE_BOLT, 10)))
    assert outcome(whole, 1)[1] > 1


def test_pegs_beside_a_strut_are_checked_for_the_shear_that_it_adds():
    whole = joint(Web(90, -1.9 * peg_shear(1), timber(6, 8)), Web(25, 2000, SLIM), shear=100)
    assert checked(whole, "shear at the connection", 0)[0] == approx(100 + 2000 * cos(radians(65)))


def test_a_rods_hole_and_the_seat_of_its_washer_are_taken_from_the_shear_section():
    whole = joint(Web(FLAT, 5000, SLIM), rod=(100, 3000), choices=DEEP)
    seat = whole.anchors[0].made.quantities[0].value * cos(radians(80))
    assert checked(whole, SHEAR) == approx((3000 * 8 / 12, allowed(6 - 17 / 16, 10 - seat)), rel=1e-3)


def test_shear_fails_at_the_mortise_of_a_post_that_only_presses():
    assert outcome(joint(Web(90, 1000), shear=6000)) == fails(SHEAR, 6000 / allowed(4, 12))


def test_the_notch_in_the_other_face_is_deducted_and_equal_rafters_cause_no_shear():
    whole = joint(Web(STEEP, 2000), Web(-STEEP, 2000), through=False, shear=500, choices=DEEP)
    assert checked(whole, SHEAR) == approx((500, allowed(4, 8)))


def test_the_net_section_at_a_step():
    loss = heel(Web(FLAT, 5000), choices=DEEP).host_loss
    assert loss[:3] == approx((72 - BESIDE_BOLT * 10, 144 / (BESIDE_BOLT * 100 / 6), 1))


def test_the_net_section_at_a_mortise():
    # Two 1 in pegs take a mortise of 2 by 8, and 4 by 1 from its cheeks. Both are centred 2 in above the axis.
    loss, centroid = joint(Web(90, -1000)).host_loss, 20 * 2 / 52
    inertia = 864 - (2 * 8**3 / 12 + 4 / 12 + 20 * 2**2) - 52 * centroid**2
    assert loss[:3] == approx((20, 144 * (6 + centroid) / inertia, centroid))


def test_the_neck_of_a_king_post_is_what_both_housings_and_both_mortises_leave():
    whole = joint(Web(STEEP, 2000), Web(-STEEP, 2000), through=False, chord=None, choices=DEEP)
    core = 2 * min(point.imag for point in whole.tenons[0][1])
    assert whole.host_loss[:3] == approx((72 - 4 * 8 - 2 * core, 144 / ((4 * 8**3 + 2 * core**3) / 48), 0))
    assert whole.host_loss.eccentric == whole.host_loss.local == ()


@pytest.mark.parametrize("side", [1, -1])
def test_the_thrust_of_a_step_compresses_the_hosts_far_face(side):
    loss = joint(Web(side * FLAT, [5000, 2500]), through=False, choices=DEEP).host_loss
    assert loss.eccentric == approx((-side * 4000 * 5, -side * 2000 * 5))


def test_a_housed_heel_bends_the_tie_between_the_support_and_the_housing():
    loss = heel(Web(STEEP, 5000), choices=DEEP).host_loss
    assert (loss.eccentric, loss.local) == ((), approx((4000 * 3.75,)))


def test_two_struts_bend_the_tie_between_them_though_their_moments_cancel():
    loss = joint(Web(FLAT, 5000, SLIM), Web(180 - FLAT, 5000, SLIM), choices=DEEP).host_loss
    assert (loss.eccentric, loss.local) == ((), approx((4000 * 5,)))


def test_a_strut_counts_in_full_where_a_saddle_holds_the_host():
    assert checked(joint(Web(FLAT, 5000), rod=(-90, 500), choices=DEEP), SHEAR)[0] == approx(3000)


def test_the_level_cut_for_a_support_is_taken_from_a_sloping_host():
    # The seat is 5.25 in below the work point, and takes 0.75 in from the host under the housing's front wall.
    whole = heel(Web(STEEP, 2000), slope=FLAT, choices=DEEP)
    tenon = next(each for each in whole.parts().fittings if each.kind == "tenon").description.quantities[1]
    assert checked(whole, SHEAR)[1] == approx(allowed(4, 9.25, False))
    peg = whole.parts().fasteners[0].diameter
    assert whole.host_loss.area == approx(6 * 2.75 + 2 * (tenon.value - 2) + 4 * peg)


@pytest.mark.parametrize(
    ("angle", "reach"),
    [(90, 5), (STEEP, 4.5 + 6.25), (180 - STEEP, 4.5 + 6.25), (FLAT, 29 / 3 + 12 * 0.75 + 9 / 32)],
    ids=["mortise", "housing", "housing to the left", "clamping bolt"],
)
def test_wood_is_lost_as_far_as_the_back_of_a_notch_or_the_nut_of_its_bolt(angle, reach):
    assert joint(Web(angle, 1000), choices=DEEP).host_loss.reach == approx(reach)
