"""At FLAT, sin α = 0.6, cos α = 0.8 and tan(α/2) = 1/3. At STEEP, sin α = 0.8 and cos α = 0.6."""

import numpy as np
import pytest
from pytest import approx

from calc_engine.joints.joinery import notches
from calc_engine.joints.joinery.bearer import Relish
from tests.calc_engine.joints.joinery.samples import FLAT, STEEP, bearer, bearing, fails, governing, ratios
from tests.calc_engine.joints.samples import timber

AMPLE = Relish(100, 6)
TOUGH = timber(6, 12, Fv=400)


def stages(end, ahead=AMPLE, behind=AMPLE, share=0.5):
    return [*end.notch_stages(ahead, behind, share), *end.seat_stages(0, 0)]


def smooth_push(force):
    """Of a step 2 in deep at FLAT: the strut is held by the normals of two faces. The seat rises 2 in 16."""
    on_front, _ = np.linalg.solve([[3, -1], [1, 8]], [0.8 * force, 0.6 * force])
    return 3 * on_front


def test_the_outline_of_each_cut():
    assert bearer("step", FLAT).outline == approx((-1 / 3 + 6j, 1 / 3 + 4j, 49 / 3 + 6j))
    assert bearer("housing", STEEP).outline == approx((-1.75 + 6j, -1.75 + 4j, 9.25 + 4j, 10.75 + 6j))
    assert bearer("shoulder", 90).outline == ()


def test_the_force_acts_at_the_middle_of_a_front_face_or_of_a_housing():
    assert (bearer("step", FLAT).centre, bearer("housing", STEEP).centre) == approx((5j, 3.75 + 5j))


@pytest.mark.parametrize(
    ("kind", "angle", "compression", "lift", "bears"),
    [
        ("step", FLAT, 900, 0, True),
        ("step", FLAT, -10, 0, False),
        # The force leaves the front face's normal when the lift is tan(α/2) of the compression.
        ("step", FLAT, 900, 290, True),
        ("step", FLAT, 900, 310, False),
        ("step", FLAT, 900, -1190, True),
        ("step", FLAT, 900, -1210, False),
        ("housing", STEEP, 900, 1190, True),
        ("housing", STEEP, 900, 1210, False),
        ("housing", STEEP, 10, -900, True),
        ("housing", STEEP, -10, -900, False),
        ("shoulder", 90, 10, -900, True),
        ("shoulder", 90, -10, 0, False),
    ],
)
def test_a_notch_bears_only_what_smooth_faces_can_press_back(kind, angle, compression, lift, bears):
    end = bearer(kind, angle, compression, lift)
    assert (end.bears.tolist(), end.reverses) == ([bears], not bears)


@pytest.mark.parametrize("kind", ["step", "housing"])
def test_a_notch_carries_no_tension(kind):
    assert set(ratios(stages(bearer(kind, FLAT, -5000, -2000))).values()) == {0}


def test_the_front_face_of_a_step_fails():
    found = governing(stages(bearer("step", FLAT, 12_000, host=TOUGH, CD=1.15)))
    assert found == fails("front face bearing", 12_000 * 0.9 / 12 / (750 * 1.15))


def test_the_front_wall_of_a_housing_fails_in_the_strut_on_the_width_that_a_mortise_leaves():
    found = governing(stages(bearer("housing", STEEP, 10_000, host=TOUGH), Relish(100, 4)))
    assert found == fails("front face bearing", 6000 / 8 / bearing(STEEP))


def test_each_timber_bears_at_its_own_angle_on_the_lesser_thickness():
    soft = timber(4, 10, Fc=700, Fc_perp=300)
    found = ratios(stages(bearer("housing", STEEP, 1000, strut=soft), Relish(100, 4)))
    assert found["front face bearing of the notched timber"] == approx(600 / 8 / 750)
    assert found["front face bearing of the timber that bears"] == approx(
        600 / 8 / bearing(STEEP, 1, 700, 300)
    )
    assert found["seat bearing of the timber that bears"] == approx(800 / 44 / bearing(FLAT, 1, 700, 300))


@pytest.mark.parametrize(
    ("kind", "angle", "press", "length"),
    [("step", FLAT, 0.6, 10 / 0.6), ("housing", STEEP, 0.8, 12.5 - 1.5), ("shoulder", 90, 1, 10)],
)
def test_a_seat_fails_on_what_a_tenon_and_a_hole_leave(kind, angle, press, length):
    found = governing(bearer(kind, angle, 70_000, CD=1.6).seat_stages(2, 3))
    assert found == fails("seat bearing", 70_000 * press / (length * 4 - 3) / 600)


def test_the_back_wall_of_a_housing_fails_and_takes_the_end_shear_off_the_seat():
    # Along the host, 10,000 * 0.8 - 1,000 * 0.6 = 7,400 lb pushes backward.
    end = bearer("housing", STEEP, 1000, -10_000, host=TOUGH)
    assert governing(stages(end)) == fails("back wall bearing", 7400 / 0.8 / (6 * 2.5) / 600)
    assert ratios(stages(end))["seat bearing"] == approx((6800 - 7400 * 0.75) / 66 / 600)


def test_the_wood_behind_a_housing_fails():
    found = stages(bearer("housing", STEEP, 0, -2500), behind=Relish(3, 5))
    assert governing(found) == fails("relish shear", 2000 / (80 * 5 * 3))
    assert ratios(found)["relish"] == 0


@pytest.mark.parametrize(("length", "share", "allowed"), [(10, 0.5, 4800), (40, 0.5, 7680), (10, 0.25, 2400)])
def test_the_relish_of_a_step_fails_under_the_push_of_smooth_faces(length, share, allowed):
    found = governing(stages(bearer("step", FLAT, 9600), Relish(length, 6), share=share))
    assert found == fails("relish shear", smooth_push(9600) / allowed)


@pytest.mark.parametrize(
    ("kind", "angle", "push"), [("step", FLAT, smooth_push(5000)), ("housing", STEEP, 3000)]
)
def test_a_relish_between_two_struts_fails_under_the_difference(kind, angle, push):
    found = stages(bearer(kind, angle, [5000, 5000]), Relish(2, 6, np.array([9000, 1000])))
    assert governing(found) == fails("relish shear", (push - 1000) / (80 * 6 * 2))


def test_the_relish_that_is_needed_is_for_the_worst_duration():
    end = bearer("step", FLAT, [6000, 9000], CD=[0.9, 1.6])
    assert end.relish_needed(0.5) == approx(4800 / (80 * 0.9 * 6))


@pytest.mark.parametrize(
    ("rule", "angle", "strut", "deepest"),
    [
        (notches.DEPTH_AT_END, FLAT, 10, 3),
        (notches.DEPTH_AT_END, 55, 10, 2.5),
        (notches.DEPTH_AT_END, FLAT, 4, 2),
        (notches.DEPTH_ON_TWO_FACES, FLAT, 10, 2),
        (notches.DEPTH_WITHIN_SPAN, FLAT, 10, 2),
    ],
)
def test_a_notch_that_is_too_deep_fails(rule, angle, strut, deepest):
    end = bearer("housing", angle, 100, depth=3.3, strut=timber(6, strut))
    assert end.deepest(rule) == approx(deepest)
    assert governing([end.depth_stage(rule), *stages(end)]) == fails("depth of the notch", 3.3 / deepest)


def test_a_step_that_rides_up_its_front_face_bears_on_nothing():
    assert set(ratios(stages(bearer("step", FLAT, 900, 400))).values()) == {0}


@pytest.mark.parametrize(
    ("kind", "angle", "left"),
    # The step's face is 0.5 across the strut and 0.5 / 3 along it. Its seat is 16 1/2 long, and rises 0.5.
    [("step", FLAT, 0.5 + 0.5 / 3 * 9.5 / (16.5 * 0.8 + 0.3)), ("housing", STEEP, 0.5 / 0.6)],
)
def test_a_shear_toward_the_front_edge_is_all_on_the_toe(kind, angle, left):
    end = bearer(kind, angle, 2000, 600, depth=0.5)
    assert ratios(stages(end))["shear in the toe"] == approx(600 / (2 / 3 * 160 * 6 * left))
    assert "shear in the toe" not in ratios(stages(bearer(kind, angle, 2000, -600)))


def test_a_toe_fails_in_shear():
    found = governing(stages(bearer("step", FLAT, 2000, 600, depth=0.5, host=TOUGH)))
    assert found == fails("shear in the toe", 600 / (640 * (0.5 + 0.5 / 3 * 9.5 / 13.5)))
