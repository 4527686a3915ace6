"""The choice of a pattern of bolts."""

import itertools
import math
import random
from dataclasses import replace

import pytest
from pytest import approx

from calc_engine.joints.bolted.check import Loading
from calc_engine.joints.bolted.layout import Grid, lay_out, standard_pattern
from calc_engine.joints.bolted.parts import BoltedJoint, Pattern, Plate
from tests.calc_engine.joints.bolted.formulas import whole_joint
from tests.calc_engine.joints.samples import random_demands, random_joint, timber

JOINT = BoltedJoint(timber(5.5, 7.5), Plate(), 0.75)
DEEP = replace(JOINT, main=timber(5.5, 11.5))
PULL, PUSH, ACROSS = (1000, 0, 1), (-1000, 0, 1), (1000, 90, 1)


def worst(joint, pattern, demands):
    return max(a / b for demand in demands for a, b in whole_joint(joint, pattern, *demand).values()) - 1e-9


def test_distances_are_marked_in_eighths_or_in_millimetres():
    inches, metric = Grid.suiting(9 / 16), Grid.suiting(16 / 25.4)
    assert [inches.up(x) for x in (2.01, 2 + 1e-12)] == [2.125, 2]
    assert [inches.down(x) for x in (1.99, 2 - 1e-12)] == [1.875, 2]
    assert metric.up(63.2 / 25.4) == approx(64 / 25.4)


@pytest.mark.parametrize(
    ("joint", "counts", "demands", "distances"),
    [
        (JOINT, (2, 3), [PULL], (3, 3, 5.25, 1.5)),
        (JOINT, (1, 1), [PUSH], (0, 0, 3, 1.5)),
        (JOINT, (1, 1), [], (0, 0, 3, 1.5)),
        (JOINT, (1, 2), [PUSH, PULL], (3, 0, 5.25, 1.5)),
        (JOINT, (3, 1), [PULL], (0, 2.5, 5.25, 1.5)),
        (DEEP, (3, 1), [PULL], (0, 2.5, 5.25, 1.5)),
        (DEEP, (2, 2), [PUSH, ACROSS], (3.75, 3, 3, 1.5)),
        (replace(JOINT, main=timber(5.5, 8.5)), (2, 1), [PUSH, ACROSS], (0, 2.5, 3, 1.5)),
        (replace(JOINT, side=Plate(width=4.25)), (2, 1), [PULL], (0, 2.125, 5.25, 1.5)),
        (replace(JOINT, side=timber(1.5, 3.5)), (2, 1), [PULL, PUSH], (0, 1.25, 5.25, 5.25)),
        (replace(JOINT, diameter=0.25), (1, 2), [PULL], (1, 0, 1.75, 0.75)),
        (replace(JOINT, through=True), (1, 2), [PULL], (3, 0, 0, 1.5)),
        # 11.25 in shrinks to 10 in proportion, then to the least spacing and end distance.
        (replace(JOINT, length=10), (1, 3), [PULL], (2.625, 0, 4.75, 1.5)),
        (replace(JOINT, length=5), (1, 3), [PULL], (2.25, 0, 2.625, 1.5)),
    ],
)
def test_a_standard_pattern_has_the_full_distances_as_far_as_there_is_room(joint, counts, demands, distances):
    assert standard_pattern(joint, *counts, demands) == Pattern(*counts, *distances)


def test_a_layout_passes_with_no_more_bolts_than_any_standard_pattern_that_does():
    rng, passed = random.Random(2), 0
    for _ in range(60):
        joint, demands = random_joint(rng), random_demands(rng)
        chosen = lay_out(Loading(joint, demands))
        counts = sorted(itertools.product((1, 2, 3), range(1, 7)), key=lambda pair: pair[0] * pair[1])
        patterns = (standard_pattern(joint, *pair, demands) for pair in counts)
        if fewest := next((pattern for pattern in patterns if worst(joint, pattern, demands) <= 1), None):
            passed += 1
            assert worst(joint, chosen, demands) <= 1
            assert chosen.bolts <= fewest.bolts
    assert 15 < passed < 55


def test_the_search_never_stops_short_of_a_standard_pattern_with_fewer_bolts():
    rng = random.Random(3)
    for _ in range(120):
        joint, demands = random_joint(rng), random_demands(rng)[:2]
        # In compression, crowding the bolts toward the end can save a plate, which the search does not try.
        if joint.length < math.inf:
            demands = [(abs(force), angle, CD) for force, angle, CD in demands]
        loading = Loading(joint, demands)
        chosen = lay_out(loading)
        most = chosen.bolts - 1 if loading.ratios(chosen).governing <= 1 else 48
        for rows, per_row in itertools.product(range(1, 5), range(1, 13)):
            if rows * per_row <= most:
                assert loading.ratios(standard_pattern(joint, rows, per_row, demands)).governing > 1


def test_the_spacing_widens_where_that_saves_bolts_from_tear_out():
    """Two bolts in a row tear out at 2 × 160 × 5.5 × 3 = 5,280 lb when they are four diameters apart."""
    narrow = replace(JOINT, main=timber(5.5, 3.5))
    assert lay_out(Loading(narrow, [(5200, 0, 1)])) == Pattern(1, 2, 3, 0, 5.25, 1.5)
    assert lay_out(Loading(narrow, [(5400, 0, 1)])) == Pattern(1, 2, 5.25, 0, 5.25, 1.5)


def test_a_layout_that_cannot_pass_still_fits():
    joint, demands = replace(JOINT, length=15), [(90_000, 0, 1)]
    pattern = lay_out(Loading(joint, demands))
    assert pattern.end + pattern.run <= 15
    assert 1 < worst(joint, pattern, demands) < 90_000 / 15_000


def test_an_unloaded_joint_gets_the_fewest_bolts_asked_for():
    joint = replace(JOINT, through=True)
    assert lay_out(Loading(joint, [])).bolts == lay_out(Loading(joint, [(0, 37, 1)])).bolts == 1
    assert lay_out(Loading(joint, [(10, 0, 1)]), fewest=2).bolts == 2


def test_a_row_has_no_more_than_the_twelve_bolts_of_the_nds_table_of_group_action():
    narrow = BoltedJoint(timber(1.5, 3.5, Fc=9000), Plate(2), 1.0)
    assert lay_out(Loading(narrow, [(-40_000, 0, 1)])).per_row == 12
