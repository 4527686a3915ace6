"""The choice of a pattern of bolts."""

from dataclasses import replace

import pytest
from pytest import approx

from calc_engine.joints.bolted.layout import Marks, standard_pattern
from calc_engine.joints.bolted.parts import BoltedJoint, Demand, Pattern, Plate
from tests.calc_engine.joints.samples import timber

JOINT = BoltedJoint(timber(5.5, 7.5), Plate(), 0.75)
DEEP = replace(JOINT, main=timber(5.5, 11.5))
PULL, PUSH, ACROSS = Demand(1000), Demand(-1000), Demand(1000, 90)


def test_distances_are_marked_in_eighths_or_in_millimetres():
    inches, metric = Marks.suiting(9 / 16), Marks.suiting(16 / 25.4)
    assert [inches.up(x) for x in (2.01, 2 + 1e-12)] == [2.125, 2]
    assert [inches.down(x) for x in (1.99, 2 - 1e-12)] == [1.875, 2]
    assert metric.up(63.2 / 25.4) == approx(64 / 25.4)


@pytest.mark.parametrize(
    ("joint", "counts", "demand", "distances"),
    [
        (JOINT, (2, 3), PULL, (3, 3, 5.25, 1.5)),
        (JOINT, (1, 1), PUSH, (0, 0, 3, 1.5)),
        (JOINT, (1, 2), PULL, (3, 0, 5.25, 1.5)),
        (JOINT, (3, 1), PULL, (0, 2.5, 5.25, 1.5)),
        (DEEP, (3, 1), PULL, (0, 2.5, 5.25, 1.5)),
        (DEEP, (2, 2), ACROSS, (3.75, 3, 3, 1.5)),
        (replace(JOINT, main=timber(5.5, 8.5)), (2, 1), ACROSS, (0, 2.5, 3, 1.5)),
        (replace(JOINT, side=Plate(width=4.25)), (2, 1), PULL, (0, 2.125, 5.25, 1.5)),
        (replace(JOINT, side=timber(1.5, 3.5)), (2, 1), PULL, (0, 1.25, 5.25, 5.25)),
        (replace(JOINT, diameter=0.25), (1, 2), PULL, (1, 0, 1.75, 0.75)),
        (replace(JOINT, through=True), (1, 2), PULL, (3, 0, 0, 1.5)),
        # 11.25 in shrinks to 10 in proportion, then to the least spacing and end distance.
        (replace(JOINT, length=10), (1, 3), PULL, (2.625, 0, 4.75, 1.5)),
        (replace(JOINT, length=5), (1, 3), PULL, (2.25, 0, 2.625, 1.5)),
    ],
)
def test_a_standard_pattern_has_the_full_distances_as_far_as_there_is_room(joint, counts, demand, distances):
    assert standard_pattern(joint, *counts, demand) == Pattern(*counts, *distances)
