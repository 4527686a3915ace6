import cmath
import math

import numpy as np
import pytest

from calc_engine.joints.geometry.ends import End
from calc_engine.joints.geometry.parts import overlaps
from calc_engine.joints.gusset.saddles import smallest_saddle
from tests.calc_engine.joints.gusset.samples import fails, governing

CHORD = [End(1, 8)]


def saddle(tension, direction=1j, room=50, gap=5.5, plate=0.25, others=()):
    """For a 1 in rod."""
    return smallest_saddle(CHORD, direction, room, 1, gap, plate, np.array([0, tension]), others)


def bending(tension, width, thickness, span):
    return tension * span / 4 / (36_000 * (width - 1.0625) * thickness**2 / 4 / 1.67)


def test_the_narrowest_and_thinnest_that_passes():
    found = saddle(10_000)
    assert bending(10_000, 4, 1, 5.75) < 1 < bending(10_000, 4, 0.75, 5.75)
    assert (found.width, found.thickness, found.weld) == (4, 1, 0.25)
    assert bending(30_000, 4, 1.5, 5.75) > 1
    assert saddle(30_000).width == 6


def test_its_nut_is_clear_of_the_timber():
    assert saddle(1000).place == 4 + 2
    assert saddle(1000, 0.8 + 0.6j).place == math.ceil(4 * ((4 + 2 * 0.8) / 0.6 + 2)) / 4


@pytest.mark.parametrize(
    ("name", "found", "ratio"),
    [
        ("saddle bending", saddle(110_000), bending(110_000, 12, 1.5, 5.75)),
        ("saddle welds", saddle(180_000, gap=2, plate=0.5), 180_000 / (4 * 12 * 0.707 * 0.25 * 21_000)),
        ("plate yielding", saddle(140_000, gap=2.5), 140_000 / (36_000 * 0.5 * 12 / 1.67)),
        ("saddle fits beside the timbers", saddle(10_000, room=7), (6 + 1 + 0.5) / 7),
        ("nut fits between the plates", saddle(1000, gap=1.5), 2 / 1.5),
    ],
)
def test_each_limit_fails(name, found, ratio):
    assert governing(found.verdict.stages) == fails(name, ratio)


@pytest.mark.parametrize("apart", [10, 20, 45, 180])
def test_the_saddles_of_two_rods_are_clear_of_each_other(apart):
    one, other = (
        cmath.rect(1, math.radians(90 + side * apart / 2)) * 1j ** (apart == 180) for side in (1, -1)
    )
    outlines = [
        tuple(point * own for point in saddle(10_000, own, others=[beside]).outline)
        for own, beside in ((one, other), (other, one))
    ]
    assert not list(overlaps(outlines))
