from itertools import pairwise

import pytest
from pytest import approx

from addin import functions as f

pytestmark = pytest.mark.filterwarnings("ignore::calc_engine.DesignWarning")

# A 3-4-5 king post.
ROOF = {"form": "king post", "span": 16, "height": 6, "spacing": 2, "edition": "7-16", "dead": 5, "pg": 0}
ROOF |= {"species": "DF-L", "grade": "No. 1", "top chord": "6x8", "bottom chord": "6x10", "webs": "6x6"}


def columns(design):
    _, *rows = f.DESIGN_DRAWING(design)
    points = [[complex(*row[n : n + 2]) for row in rows] for n in (0, 2, 4, 6)]
    return *points, [row[8] for row in rows if row[8]]


def test_the_timbers_are_drawn_to_one_scale_at_their_true_depths():
    outline, _, dimensions, _, labels = columns(ROOF | {"joints": "none"})
    inch = (dimensions[4] - dimensions[0]).real / 192
    assert (dimensions[13] - dimensions[9]).imag == approx(72 * inch, abs=0.01)
    long = [(a, b) for a, b in pairwise(outline) if abs(b - a) > 40 * inch]
    levels = sorted({a.imag for a, b in long if a.imag == b.imag})
    assert levels[-1] - levels[0] == approx(9.5 * inch, abs=0.01)
    assert {round(abs((b - a).imag / abs(b - a)), 2) for a, b in long} == {0, 0.6, 1}  # and no stray line
    assert labels[:2] == ["16 ft", "6 ft"]
    assert {"L0", "L1", "L2", "U1", "rafter 6x8", "tie 6x10", "king post 6x6"} == set(labels[2:])


def test_every_bolt_is_drawn_within_the_frame():
    outline, bolts, *_ = columns(ROOF)
    counts = [row[3] for row in f.DESIGN_TAKE_OFF(ROOF) if "bolt" in row[2].lower()]
    assert len(set(bolts)) == sum(counts)
    assert all(0 < at.real < 100 and 0 < at.imag < 36 for at in (*outline, *bolts))


def test_the_sizes_are_those_checked_with_the_ratios_of_the_search():
    found = f.TRUSS_SIZE(ROOF, 6)
    rows = f.DESIGN_SIZES(ROOF, found)
    assert [(row[0], row[2], approx(row[5])) for row in rows[1:]] == [tuple(row[:3]) for row in found[1:-1]]
    assert f.DESIGN_SIZES(ROOF)[1][:4] == ["top chord", "rafter", "6x8", "5.5 in × 7.5 in"]
