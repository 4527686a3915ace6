from pytest import approx

from calc_engine.joints.geometry.ends import rectangle
from calc_engine.joints.geometry.parts import hull, overlaps, polygon, shaped, without_slits


def area(outline):
    return polygon(outline).area


def test_the_hull_of_some_points():
    assert set(hull([0, 4, 3j, 1 + 1j])) == {0, 4, 3j}
    assert hull([0, 1, 2]) == ()


def test_pieces_are_joined_and_cut():
    joined = shaped([rectangle(0, 4, 2), rectangle(3, 6, 2)])
    assert set(joined) == set(rectangle(0, 6, 2))
    assert polygon(joined).exterior.is_ccw
    assert area(shaped([joined], [rectangle(5, 9, 1)])) == approx(11)
    assert area(shaped([joined], [rectangle(1, 2, 9)])) == approx(8)  # the larger part


def test_only_a_narrow_slit_is_filled():
    narrow, wide = (shaped([rectangle(0, 10, 10)], [rectangle(5, 11, width)]) for width in (1, 2))
    assert (area(without_slits(narrow, 1.5)), area(without_slits(wide, 1.5))) == approx((100, 90))


def test_outlines_that_only_touch_do_not_overlap():
    outlines = [rectangle(0, 4, 2), rectangle(4, 8, 2), (), rectangle(7, 9, 1)]
    assert list(overlaps(outlines)) == [(1, 3, approx(1))]
    assert list(overlaps([])) == []
