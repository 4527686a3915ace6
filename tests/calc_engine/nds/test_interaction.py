"""Each form of the equations of NDS 3.9, on stresses and design values that are all different."""

from itertools import product

import pytest
from pytest import approx

from calc_engine.nds import adjusted, beams, columns, stresses
from calc_engine.nds.interaction import Bending, with_compression, with_tension

SENSE = beams.HOGGING
VALUES = {
    stresses.f_t: 110,
    stresses.f_c: 130,
    SENSE.f_b: 470,
    stresses.f_b2: 190,
    adjusted.TENSION.adjusted: 700,
    columns.F_c_adjusted: 600,
    SENSE.F_star: 1700,
    SENSE.F_adjusted: 1300,
    adjusted.WEAK_BENDING.adjusted: 1500,
    columns.F_cE1: 900,
    columns.F_cE2: 800,
    SENSE.F_bE: 2300,
    SENSE.C_L: 0.8,
    beams.C_V: 0.9,
}
BOTH = (False, True)
BENDING = [Bending(None, False, True), *(Bending(SENSE, *flags) for flags in product(BOTH, BOTH))]


def sums(limits, values=VALUES):
    return {limit.ratio.reference.text[-6:-1]: limit.ratio.value_from(values) for limit in limits}


@pytest.mark.parametrize("glulam", BOTH)
@pytest.mark.parametrize("bending", BENDING)
def test_bending_with_tension(bending, glulam):
    fb1, fb2 = 470 * bool(bending.sense), 190 * bending.weak
    expected = {"3.9-1": 110 / 700 + fb1 / (1700 * (0.9 if glulam else 1)) + fb2 / 1500}
    if bending.twists:
        expected["3.9-2"] = (470 - 110) / (1700 * 0.8)
    assert sums(with_tension(bending, glulam)) == approx(expected)


@pytest.mark.parametrize(
    ("compressed", "in_plane", "out_of_plane"), [(False, False, False), *product([True], BOTH, BOTH)]
)
@pytest.mark.parametrize("bending", BENDING)
def test_bending_with_compression(bending, compressed, in_plane, out_of_plane):
    fc, fb1, fb2 = 130 * compressed, 470 * bool(bending.sense), 190 * bending.weak
    first, second, twist = fc / 900 * in_plane, fc / 800 * out_of_plane, (fb1 / 2300) ** 2 * bending.twists
    expected = {"3.9-3": (fc / 600) ** 2 + fb1 / 1300 / (1 - first) + fb2 / 1500 / (1 - second - twist)}
    if (second and twist) or ((second or twist) and fb2):
        expected["3.9-4"] = second + twist
    limits = with_compression(bending, compressed, in_plane, out_of_plane)
    assert sums(limits) == approx(expected)
    assert limits[0].as_written.value_from(VALUES) == approx(expected["3.9-3"])


def test_a_moment_that_is_not_amplified_is_printed_with_no_bracket():
    (limit,) = with_compression(Bending(SENSE, False, False), True, False, False)
    _, bending = limit.ratio.expression.operands
    assert bending.operands == (SENSE.f_b, SENSE.F_adjusted)


def test_past_the_buckling_load_each_denominator_is_held_at_a_thousandth():
    limits = with_compression(Bending(SENSE, True, True), True, True, True)
    assert sums(limits, VALUES | {stresses.f_c: 1200})["3.9-3"] == approx(4 + 470 / 1.3 + 190 / 1.5)
