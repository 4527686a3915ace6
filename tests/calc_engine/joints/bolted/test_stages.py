"""Every limit of a joint. The wood has Ft = 800, Fv = 160 and Fc = 1,000 psi, and 3/4 in bolts have 13/16 in holes."""

import random
from collections import Counter
from dataclasses import replace

import pytest
from pytest import approx

from calc_engine.joints.bolted.parts import BoltedJoint, Pattern, Plate
from tests.calc_engine.joints.bolted.formulas import whole_joint
from tests.calc_engine.joints.samples import checks, random_joint, timber, worked

STEEL = BoltedJoint(timber(5.5, 7.5), Plate(), 0.75)
DEEP = replace(STEEL, main=timber(5.5, 11.5))
WOOD = replace(STEEL, side=timber(1.5, 7.5))
FOUR = Pattern(2, 2, spacing=3, row_spacing=3, end=5.25, side_end=1.5)
LAPPED = replace(FOUR, side_end=5.25)
ONE = Pattern(1, 1, 0, 0, 5.25, 5.25)


def governing(*case):
    return max(checks(*case).items(), key=lambda item: item[1].ratio)


def test_random_joints_agree_with_the_formulas_of_the_codes():
    rng, seen = random.Random(1), Counter()
    for _ in range(500):
        joint = random_joint(rng)
        pattern = Pattern(rng.randint(1, 3), rng.randint(1, 4), *(rng.uniform(1.2, 6) for _ in range(4)))
        demand = (
            rng.choice([-3000, -0.5, 0.5, 3000]),
            rng.choice([0, 0, 0.5, 35, 50, 89.5, 90]),
            rng.choice([0.9, 1.6]),
        )
        expected, found = whole_joint(joint, pattern, *demand), checks(joint, pattern, *demand)
        assert found.keys() == expected.keys()
        for name, (needed, available) in expected.items():
            assert found[name].demand.value == approx(needed), name
            assert found[name].capacity.value == approx(available), name
        seen.update(expected.keys())
    assert len(seen) == 28 and min(seen.values()) >= 10


@pytest.mark.parametrize(
    ("name", "joint", "pattern", "force", "angle", "ratio"),
    [
        ("end distance", STEEL, replace(FOUR, end=2.5), 1, 0, 3.5 * 0.75 / 2.5),
        ("end distance", STEEL, replace(FOUR, end=1.4), -1, 0, 2 * 0.75 / 1.4),
        ("side member end distance", WOOD, replace(FOUR, side_end=2.5), 1, 0, 3.5 * 0.75 / 2.5),
        ("plate end distance", STEEL, replace(FOUR, side_end=0.9), 1, 0, 1 / 0.9),
        ("spacing in a row", STEEL, replace(FOUR, spacing=2), 1, 0, 3 * 0.75 / 2),
        ("spacing in a row", DEEP, FOUR, 1, 90, 5 * 0.75 / 3),
        ("spacing between rows", STEEL, replace(FOUR, row_spacing=1.9), 1, 0, 2 / 1.9),
        ("spacing between rows", WOOD, replace(LAPPED, row_spacing=1.1), 1, 0, 1.125 / 1.1),
        ("member edge distance", STEEL, replace(FOUR, row_spacing=4), 1, 0, 2 / 1.75),
        ("member edge distance", replace(STEEL, main=timber(5.5, 5.5)), ONE, 1, 5, 3 / 2.75),
        ("side member edge distance", replace(WOOD, side=timber(1.5, 5)), LAPPED, 1, 0, 1.125),
        ("plate edge distance", replace(STEEL, side=Plate(width=4.5)), FOUR, 1, 0, 1 / 0.75),
        ("bolts fit the member", BoltedJoint(timber(5.5, 3.5), Plate(width=6), 0.75), FOUR, 1, 0, 6 / 3.5),
        ("bolts fit the plate", replace(STEEL, side=Plate(width=3.875)), FOUR, 1, 0, 5 / 3.875),
        ("bolts fit the side member", replace(WOOD, side=timber(1.5, 3.5)), LAPPED, 1, 0, 5.25 / 3.5),
        ("bolts fit the length", replace(STEEL, length=8), FOUR, 1, 0, 8.25 / 8),
        ("bolts fit the length", replace(STEEL, length=2.5, through=True), FOUR, 1, 0, 3 / 2.5),
        ("spread of bolts across the member", DEEP, replace(FOUR, row_spacing=5.5), 1, 0, 1.1),
        (
            "spread of bolts across the side member",
            replace(DEEP, side=timber(1.5, 11.5)),
            Pattern(1, 3, 3, 0, 5.25, 5.25),
            1,
            90,
            1.2,
        ),
    ],
)
def test_each_distance_can_govern_and_fail(name, joint, pattern, force, angle, ratio):
    found = checks(joint, pattern, force, angle)
    assert found[name].status == "FAIL"
    assert max(check.ratio for check in found.values()) == approx(ratio) == found[name].ratio


@pytest.mark.parametrize(
    ("angle", "spacing", "least"), [(0, 4, 1.125), (30, 4, 2), (30, 2, 1.125), (90, 4, 2), (90, 2, 1)]
)
def test_slender_bolts_need_an_edge_of_half_the_gap_between_the_side_members_own_rows(angle, spacing, least):
    joint = BoltedJoint(timber(5.5, 11.5), timber(2.5, 11.25), 0.5)
    found = checks(joint, Pattern(3, 2, spacing, 2.25, 3.5, 3.5), 1000, angle)
    assert found["side member edge distance"].demand.value == least


def weak(part, **values):
    if part == "member":
        return replace(STEEL, main=timber(5.5, 7.5, **values))
    return replace(WOOD, side=timber(1.5, 7.5, **values))


@pytest.mark.parametrize(
    ("name", "joint", "pattern", "sign", "angle", "capacity"),
    [
        # Mode Im, which NDS Table 12G rounds to 1,580 lb.
        ("bolt yield limit", replace(STEEL, main=timber(1.5, 7.5)), ONE, -1, 0, 0.75 * 1.5 * 5600 / 4),
        ("member net section", weak("member", Ft=80), replace(FOUR, end=6), 1, 0, 80 * 5.5 * 5.875),
        ("member net section", weak("member", Fc=100), FOUR, -1, 0, 100 * 5.5 * 5.875),
        ("member net section", replace(weak("member", Ft=80), through=True), FOUR, 1, 0, 80 * 5.5 * 5.875),
        ("member net section", replace(weak("member", Fc=90), through=True), FOUR, -1, 0, 90 * 5.5 * 5.875),
        ("member row tear-out", STEEL, FOUR, 1, 0, 2 * 2 * 160 * 5.5 * 3),
        ("member group tear-out", weak("member", Ft=300), FOUR, 1, 0, 5.5 * (960 + 300 * 2.1875)),
        ("side member net section", weak("side", Ft=80), LAPPED, 1, 0, 80 * 3 * 5.875),
        ("side member net section", weak("side", Fc=100), LAPPED, -1, 0, 100 * 3 * 5.875),
        ("side member row tear-out", WOOD, LAPPED, 1, 0, 2 * 2 * 160 * 3 * 3),
        ("side member group tear-out", weak("side", Ft=300), LAPPED, 1, 0, 3 * (960 + 300 * 2.1875)),
        ("shear at the connection", DEEP, ONE, 1, 90, 2 / 3 * 160 * 5.5 * 5.75 / 4),
        (
            "shear at the connection",
            replace(DEEP, through=True),
            replace(FOUR, spacing=4),
            1,
            90,
            2 / 3 * 160 * 5.5 * 7.25,
        ),
    ],
)
def test_each_strength_of_the_wood_can_govern_and_fail(name, joint, pattern, sign, angle, capacity):
    found, check = governing(joint, pattern, sign * 1.02 * capacity, angle)
    assert (found, check.ratio, check.status) == (name, approx(1.02), "FAIL")


def test_holes_that_run_off_an_edge_are_warned_of_and_get_no_strength():
    def off_edge(width):
        work = worked(replace(STEEL, side=Plate(width=width)), FOUR, 1000)
        has_strength = any("yield limit" in check.name for check in work.checks)
        assert has_strength != any("run off the edge" in note.text for note in work.warnings)
        return not has_strength

    assert off_edge(3 + 0.875) and not off_edge(3 + 0.89)


@pytest.mark.parametrize(
    ("joint", "force", "angle", "reason"),
    [
        (replace(DEEP, through=True), 1000, 0, "it has no end near the bolts"),
        (DEEP, -1000, 0, "the bolts bear away from the end"),
        (DEEP, 1000, 90, "No force acts along the grain"),
    ],
)
def test_the_working_says_why_tear_out_does_not_apply(joint, force, angle, reason):
    work = worked(joint, FOUR, force, angle, recording=True)
    assert not any("tear-out" in check.name for check in work.checks)
    assert any(reason in getattr(entry, "text", "") for block in work.blocks for entry in block.entries)


def test_a_joint_at_an_end_allows_the_full_shear_only_from_five_depths():
    def allowed(end):
        return checks(DEEP, replace(ONE, end=end), 1000, 90)["shear at the connection"].capacity.value

    assert allowed(57.5) == approx(2 / 3 * 160 * 5.5 * 5.75) == 4 * allowed(57.4)
