import cmath
import math

import pytest

from calc_engine.joints.joinery import notches as n
from calc_engine.nds.adjusted import SHEAR
from calc_engine.nds.bearing import A_b, F_c_star, F_perp, F_wood, R, theta
from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.sizes import actual_size, nominal_size
from calc_engine.nds.timber import timber_for
from calc_engine.working.limit_states import ratio_of
from calc_engine.working.sheet import Working


def sheet(values):
    work = Working()
    work.given(values)
    return work


@pytest.mark.parametrize("turn", [0, 20, 40])
def test_the_front_face_takes_the_force_along_its_normal(turn):
    force, normal = cmath.rect(1000, math.radians(40)), cmath.rect(1, math.radians(turn))
    work = sheet({n.H: force.real, n.Q: force.imag, n.beta: turn, n.b: 5, n.t: 2})
    assert work.solve(n.FRONT_FORCE) == pytest.approx((force / normal).real)
    assert work.solve(n.FRONT_AREA) == pytest.approx(5 * math.hypot(2, 2 * normal.imag / normal.real))


def test_a_deep_notch_pushes_as_two_smooth_faces_do_and_never_less_than_the_thrust():
    work = sheet({n.H: 1000, n.Q: 1000, n.beta: 22.5})
    assert work.solve(n.FRONT_FORCE, n.PUSH_OF_DEEP_NOTCH) == pytest.approx(1000 * (1 + math.sqrt(2)) / 2)
    assert sheet({n.H: 1000, n.Q: 0, n.beta: 22.5}).solve(n.FRONT_FORCE, n.PUSH_OF_DEEP_NOTCH) == 1000


@pytest.mark.parametrize(("relish", "allowed"), [(10, 5000), (16, 8000), (40, 8000)])
def test_the_relish_counts_to_eight_depths_at_half_the_shear_value(relish, allowed):
    work = sheet({n.H: 4000, n.l_v: relish, n.t: 2, n.b: 5, SHEAR.adjusted: 200, n.k_v: n.RELISH_SHARE})
    assert ratio_of(work, n.RELISH) == pytest.approx(4000 / allowed)


@pytest.mark.parametrize(
    ("rule", "angle", "strut", "deepest"),
    [
        *((n.DEPTH_AT_END, *row) for row in ((20, 8, 3), (50, 8, 3), (55, 8, 2.5), (60, 8, 2), (85, 8, 2))),
        (n.DEPTH_AT_END, 30, 4, 2),
        (n.DEPTH_ON_TWO_FACES, 30, 8, 2),
        (n.DEPTH_ON_TWO_FACES, 30, 3, 1.5),
        (n.DEPTH_WITHIN_SPAN, 30, 8, 2),
        (n.DEPTH_WITHIN_SPAN, 30, 3, 1.5),
        (n.DEPTH_OF_SEAT, 30, 3, 3),
    ],
)
def test_the_deepest_notch_in_a_12_in_timber(rule, angle, strut, deepest):
    work = sheet({n.h: 12, n.h_s: strut, n.alpha: angle, n.t: 1})
    assert ratio_of(work, n.depth_limit(rule)) == pytest.approx(1 / deepest)


@pytest.mark.parametrize(("in_tension", "allowed"), [(False, 4500), (True, 4500 * 9 / 16)])
def test_shear_at_a_notch_a_quarter_deep(in_tension, allowed):
    work = sheet({n.V: 1000, SHEAR.adjusted: 150, n.b_n: 5, n.d_n: 9, n.h: 12})
    assert ratio_of(work, n.SHEAR_AT_NOTCH[in_tension]) == pytest.approx(1000 / allowed)


@pytest.mark.parametrize(("angle", "allowed"), [(0, 900), (1, 900), (30, 800), (45, 600), (90, 400)])
def test_bearing_is_hankinsons_value_held_to_three_quarters_of_end_grain(angle, allowed):
    work = sheet({R: 3000, A_b: 10, F_c_star: 1200, F_perp: 400, theta: angle})
    assert ratio_of(work, n.bearing_limit("face")) == pytest.approx(300 / allowed)
    assert work[F_wood] == pytest.approx(allowed)


@pytest.mark.parametrize(
    ("size", "grade", "service", "along", "across"),
    [
        (nominal_size(8, 10), "No. 1", DRY, 1000, 625),
        (nominal_size(8, 10), "No. 1", Service(wet=True), 1000 * 0.91, 625 * 0.67),
        (actual_size(5.125, 12), "24F-V4", DRY, 1650, 560),
    ],
)
def test_only_end_grain_takes_duration_and_glulam_bears_on_its_core(size, grade, service, along, across):
    work = Working()
    n.bearing_values(work, timber_for("", size, "Douglas Fir-Larch", grade), service, 1.15)
    assert (work[F_c_star], work[F_perp]) == pytest.approx((1.15 * along, across))
