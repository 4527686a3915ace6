"""The quick ratio, the layout search and the washer plates."""

import itertools
import math
import random

import numpy as np
import pytest
from pytest import approx

from calc_engine.joints.bolted.check import Loading, check_joint
from calc_engine.joints.bolted.layout import lay_out, standard_pattern
from calc_engine.joints.bolted.parts import BoltedJoint, Pattern, Plate
from calc_engine.joints.washers import Anchorage, Washer, check_washer, smallest_washer
from calc_engine.nds.bolts import D
from calc_engine.nds.connections import group_action as group
from calc_engine.nds.connections import symbols
from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.sizes import nominal_size
from calc_engine.nds.timber import timber_for
from calc_engine.working.entries import Table
from calc_engine.working.sheet import Working


def governing_ratio(joint, pattern, *demand):
    return Loading(joint, [demand]).ratio_of_each(pattern)[demand]


def washer_ratio(anchorage, washer, tension, CD):
    work = Working()
    check_washer(work, anchorage, washer, tension, CD, "")
    return max(check.ratio for check in work.checks)


def fir(b, d):
    return timber_for("", nominal_size(b, d), "Douglas Fir-Larch", "No. 1")


def random_case(rng):
    joint = BoltedJoint(
        fir(*rng.choice([(2, 6), (4, 4), (4, 8), (6, 6), (6, 10), (8, 12)])),
        rng.choice([Plate(), Plate(0.125, 4, reach=12), fir(2, 8), fir(3, 12)]),
        rng.choice([0.5, 0.75, 1.0, 16 / 25.4]),
        rng.choice(["single", "double", "double"]),
        rng.choice([DRY, Service(wet=True), Service(green=True, temperature=125)]),
        rng.random() < 0.4,
        rng.choice([math.inf, 12, 30]),
    )
    angles = rng.choice([(0,), (0,), (90,), (0, 20, 65, 90)])
    size = rng.choice([500, 3000, 15000])
    return joint, [
        (size * rng.uniform(-1, 1), rng.choice(angles), rng.choice([0.9, 1.15, 1.6])) for _ in range(4)
    ]


def worst(joint, pattern, demands):
    return max(governing_ratio(joint, pattern, *demand) for demand in demands)


def test_the_quick_ratio_is_the_worst_recorded_check_and_grows_with_load():
    rng = random.Random(1)
    for _ in range(300):
        joint, demands = random_case(rng)
        force, angle, CD = demands[0]
        pattern = Pattern(rng.randint(1, 3), rng.randint(1, 4), *(rng.uniform(1.5, 5) for _ in range(4)))
        brief, full = Working(recording=True), Working(recording=True)
        check_joint(brief, joint, pattern, force, angle, CD, "J")
        check_joint(full, joint, pattern, force, angle, CD, "J", brief=False)
        ratio = governing_ratio(joint, pattern, force, angle, CD)
        assert ratio == approx(max(check.ratio for check in brief.checks))
        assert {c.name: c.ratio for c in brief.checks}.items() <= {
            c.name: c.ratio for c in full.checks
        }.items()
        assert [c.name for c in brief.checks if c.ratio > 1] == [c.name for c in full.checks if c.ratio > 1]
        tables = [e for block in brief.blocks for e in block.entries if isinstance(e, Table)]
        tabulated = [row for table in tables if table.header[0] == "Also passing" for row in table.rows]
        assert len(tabulated) + len(brief.checks) == len(full.checks)
        assert all(row[1].value / row[2].value == approx(row[3].value) for row in tabulated)
        assert governing_ratio(joint, pattern, 1.3 * force, angle, CD) >= ratio


def test_a_layout_has_no_more_bolts_than_any_standard_pattern_that_passes():
    rng = random.Random(2)
    passed = 0
    for _ in range(150):
        joint, demands = random_case(rng)
        chosen = lay_out(Loading(joint, demands))
        patterns = (
            standard_pattern(joint, *counts, demands) for counts in itertools.product((1, 2, 3), range(1, 9))
        )
        passing = [pattern.bolts for pattern in patterns if worst(joint, pattern, demands) <= 1]
        if passing:
            passed += 1
            assert worst(joint, chosen, demands) <= 1
            assert chosen.bolts <= min(passing)
    assert 40 < passed < 140


def test_a_layout_that_cannot_pass_still_fits():
    joint = BoltedJoint(fir(6, 8), Plate(), 0.75, length=15)
    pattern = lay_out(Loading(joint, [(90_000, 0, 1)]))
    assert pattern.end + pattern.run <= 15
    assert 1 < governing_ratio(joint, pattern, 90_000, 0, 1) < 90_000 / 15_000
    assert pattern.lost_area(joint) == pattern.rows * 0.8125 * 5.5


def test_an_unloaded_joint_gets_the_fewest_bolts_asked_for():
    joint = BoltedJoint(fir(6, 6), Plate(), 0.75, through=True)
    assert lay_out(Loading(joint, [])).bolts == lay_out(Loading(joint, [(0, 37, 1)])).bolts == 1
    assert lay_out(Loading(joint, [(10, 0, 1)]), fewest=2).bolts == 2


@pytest.mark.parametrize("count", [2, 5, 11])
def test_group_action_is_the_share_of_the_worst_bolt_in_a_chain_of_springs(count):
    main, side, slip = 1.6e6 * 20 / 3, 30e6 * 2 / 3, 270_000 * 0.75**1.5
    springs = [(i, count + i, slip) for i in range(count)]
    springs += [
        (first + i, first + i + 1, k) for first, k in ((0, main), (count, side)) for i in range(count - 1)
    ]
    stiffness = np.zeros((2 * count, 2 * count))
    for i, j, k in springs:
        stiffness[np.ix_([i, j], [i, j])] += [[k, -k], [-k, k]]
    moved = np.append(np.linalg.solve(stiffness[:-1, :-1], np.eye(2 * count - 1)[0]), 0)
    work = Working()
    work.given({D: 0.75, symbols.s: 3, symbols.n: count})
    work.given({group.E_m: 1.6e6, group.A_m: 20, group.E_s: 30e6, group.A_s: 2})
    assert group.group_action(work, "steel") == approx(
        1 / (count * slip * max(moved[:count] - moved[count:]))
    )


def test_washer_plate():
    anchorage = Anchorage(fir(6, 6), 1.0, 60, DRY)
    work = Working()
    check_washer(work, anchorage, Washer(5, 0.5), 12_000, 1.15, "Washer")
    bearing, bending = work.checks
    assert bearing.demand.value == approx(12_000 / (25 - 0.8866), rel=1e-4)
    assert bearing.capacity.value == approx(1150 * 625 / (1150 * 0.75 + 625 * 0.25))
    # Half the pressure acts a little beyond a quarter of the side; half the nut's force at D/π.
    assert bending.demand.value == approx(6000 * (1.2877 - 1 / math.pi), rel=1e-3)
    assert bending.capacity.value == approx(36_000 * 3.9375 * 0.25 / 4 / 1.67)
    assert (bearing.status, bending.status) == ("PASS", "FAIL")
    assert washer_ratio(anchorage, Washer(5, 0.5), 12_000, 1.15) == approx(bending.ratio)
    assert washer_ratio(anchorage, Washer(6, 1), 100, 1) == approx(6 / 5.5)


def test_the_smallest_washer_passes_and_no_smaller_one_does():
    anchorage = Anchorage(fir(8, 8), 1.0, 35, DRY)
    demands = [(16_000, 1.6), (14_000, 0.9), (3000, 0.9)]

    def ratio(washer):
        return max(washer_ratio(anchorage, washer, *demand) for demand in demands)

    side, thickness = smallest_washer(anchorage, demands)
    assert ratio(Washer(side, thickness)) <= 1
    assert ratio(Washer(side - 0.25, 3)) > 1
    assert ratio(Washer(side, thickness - 0.125)) > 1
    assert smallest_washer(anchorage, [(90_000, 1)]).side == 7.5
