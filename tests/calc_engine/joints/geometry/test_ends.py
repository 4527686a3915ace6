import cmath
import math

import pytest
from pytest import approx

from calc_engine.joints.geometry.ends import Cut, End, angle_between, angle_to_grain, clipped, rectangle

# A 10 in rafter at 3-4-5, cut to the top of an 8 in tie.
RAFTER = End(0.8 + 0.6j, 10).cut(1j, 4)


@pytest.mark.parametrize(
    ("turn", "between", "to_grain"),
    [(30, 30, 30), (-30, 30, 30), (150, 150, 30), (270, 90, 90), (180, 180, 0)],
)
def test_angles(turn, between, to_grain):
    force, grain = cmath.rect(7, math.radians(turn + 20)), cmath.rect(1, math.radians(20))
    assert (angle_between(force, grain), angle_to_grain(force, grain)) == (between, to_grain)


def test_cuts_keep_what_lies_along_their_normals():
    square = rectangle(0, 2, 2)
    assert clipped(square, [Cut(1, 0.5)]) == approx((0.5 - 1j, 2 - 1j, 2 + 1j, 0.5 + 1j))
    assert clipped(square, [Cut(1, 0)]) == square
    assert clipped(square, [Cut(1, 3), Cut(1j, 0)]) == ()


def test_where_the_grain_enters_a_sloping_cut():
    assert [RAFTER.begins(y) for y in (5, 0, -5)] == approx([0, 4 / 0.6, 8 / 0.6])
    assert RAFTER.begins(0, 1.5) == approx(5.5 / 0.6)
    assert RAFTER.whole_from == approx(8 / 0.6)
    assert End(1, 10).whole_from == -math.inf


def test_where_a_line_is_in_the_wood():
    assert RAFTER.across(4 / 0.6, 1j) == approx((0, 5))
    assert RAFTER.along_line(4j, 1) == approx((-3, 41 / 3))
    assert RAFTER.along_line(3j, 1) == (0, 0)


def test_the_outline_is_in_the_axes_of_the_truss():
    corners = sorted(RAFTER.outline(20), key=lambda point: point.real)
    assert corners == approx([-3 + 4j, 13 + 16j, 41 / 3 + 4j, 19 + 8j])
