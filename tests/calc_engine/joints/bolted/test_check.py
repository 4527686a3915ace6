"""The check of a joint with its working, and the quick ratio that must agree with it."""

import math
import random
from dataclasses import replace

import pytest
from pytest import approx

from calc_engine.errors import OutOfRange
from calc_engine.joints.bolted.check import JointFigure, Loading, Ratios
from calc_engine.joints.bolted.parts import BoltedJoint, Pattern, Plate
from calc_engine.nds.factors import DRY, Service
from calc_engine.working.entries import Note, Table
from tests.calc_engine.joints.bolted.formulas import distances, one_bolt, whole_joint
from tests.calc_engine.joints.samples import checks, random_demands, random_joint, timber, worked

JOINT = BoltedJoint(timber(5.5, 11.5), Plate(), 0.75)
FOUR = Pattern(2, 2, spacing=4, row_spacing=3, end=5.25, side_end=2.75)


def random_cases(seed, count, **options):
    rng = random.Random(seed)
    for _ in range(count):
        pattern = Pattern(rng.randint(1, 2), rng.randint(1, 4), *(rng.uniform(2, 5) for _ in range(4)))
        yield random_joint(rng, **options), pattern, random_demands(rng)


def entries(work, kind):
    return [entry for block in work.blocks for entry in block.entries if isinstance(entry, kind)]


def test_the_quick_ratios_are_the_worst_that_the_formulas_give_under_any_demand():
    for joint, pattern, demands in random_cases(1, 150):
        each = {}
        for demand in demands:
            ratios = {name: a / b for name, (a, b) in whole_joint(joint, pattern, *demand).items()}
            spacing = max(ratios.pop(name) for name in distances(joint, pattern, *demand[:2]))
            each[demand] = spacing, max(ratios.values(), default=0)
        loading = Loading(joint, demands)
        assert loading.ratios(pattern) == approx(tuple(map(max, zip(*each.values(), strict=True))))
        governing = {demand: max(pair) if pair[0] > 1 + 1e-9 else pair[1] for demand, pair in each.items()}
        assert loading.ratio_of_each(pattern) == approx(governing)
        needed = max(abs(force) / CD / one_bolt(joint, angle) for force, angle, CD in demands)
        assert loading.bolts_needed == approx(needed)


@pytest.mark.parametrize("angle", [20, 50])
def test_the_quick_ratio_of_a_net_section_takes_the_force_along_the_grain(angle):
    weak = replace(JOINT, main=timber(5.5, 11.5, Ft=20))
    ratio = 1000 * math.cos(math.radians(angle)) / (20 * 5.5 * (11.5 - 2 * 13 / 16))
    assert Loading(weak, [(1000, angle, 1)]).ratios(FOUR).strength == approx(ratio)


@pytest.mark.parametrize(
    ("distances", "strength", "governing"),
    [(1, 0.4, 0.4), (1.01, 0.4, 1.01), (1.2, 1.5, 1.5), (0.9, 1.1, 1.1)],
)
def test_a_distance_governs_only_if_it_fails(distances, strength, governing):
    assert Ratios(distances, strength).governing == governing


def test_the_smallest_force_keeps_its_sign_and_no_load_needs_no_bolts():
    assert Loading(JOINT, [(0.5, 0, 1)]).ratios(replace(FOUR, end=2.5)).distances == approx(2.625 / 2.5)
    assert Loading(JOINT, [(-0.5, 0, 1)]).ratios(replace(FOUR, end=1.25)).distances == approx(1.5 / 1.25)
    assert Loading(JOINT, []).ratios(FOUR) == (0, 0) and Loading(JOINT, []).bolts_needed == 0


def test_a_brief_check_keeps_the_bolts_the_worst_limit_and_every_failure_and_tabulates_the_rest():
    for joint, pattern, (demand, *_) in random_cases(
        2, 60, services=(DRY, Service(wet=True, temperature=125))
    ):
        brief, full = (
            worked(joint, pattern, *demand, brief=True, recording=True),
            worked(joint, pattern, *demand),
        )
        ratio = Loading(joint, [demand]).ratio_of_each(pattern)[demand]
        assert ratio == approx(max(check.ratio for check in brief.checks))
        kept = [c for c in full.checks if c.ratio > 1 or "yield limit" in c.name]
        assert {(c.name, c.ratio) for c in kept} <= {(c.name, c.ratio) for c in brief.checks}
        tabulated = [
            row for table in entries(brief, Table) if table.header[0] == "Also passing" for row in table.rows
        ]
        assert len(tabulated) + len(brief.checks) == len(full.checks)
        assert all(row[1].value / row[2].value == approx(row[3].value) for row in tabulated)


def test_both_ways_of_checking_refuse_holes_that_touch_and_a_duration_out_of_range():
    for pattern, CD in ((replace(FOUR, spacing=0.8), 1), (FOUR, 2)):
        with pytest.raises(OutOfRange):
            checks(JOINT, pattern, 1000, CD=CD)
        with pytest.raises(OutOfRange):
            Loading(JOINT, [(1000, 0, CD)]).ratios(pattern)


@pytest.mark.parametrize(
    ("words", "with_it", "without"),
    [
        ("carry no moment", {}, None),
        ("19% moisture or less", {}, {"service": Service(green=True)}),
        ("tear-out do not apply", {"through": True}, {}),
        ("plies of a built-up member", {"main": timber(1.5, 11.25, plies=2)}, {}),
        ("plies of a built-up member", {"side": timber(1.5, 11.25, plies=2)}, {"side": timber(1.5, 11.25)}),
        ("Joint plates: their outline", {}, {"side": timber(1.5, 11.25)}),
        ("Wood side members: their buckling", {"side": timber(1.5, 11.25)}, {}),
        ("offset between them", {"shear": "single"}, {}),
    ],
)
def test_what_the_check_leans_on_is_stated(words, with_it, without):
    def stated(changes):
        work = worked(replace(JOINT, **changes), FOUR, 1000)
        return any(words in text for text in work.assumptions + work.unchecked)

    assert stated(with_it)
    assert without is None or not stated(without)


@pytest.mark.parametrize(("angle", "stated"), [(0, False), (0.5, True), (89.5, True), (90, False)])
def test_the_rules_for_an_angle_are_stated(angle, stated):
    assert any("at an angle" in text for text in worked(JOINT, FOUR, 1000, angle).assumptions) == stated


def test_green_wood_is_left_for_the_caller_to_warn_of():
    assert not worked(JOINT, FOUR, 1000).warnings


@pytest.mark.parametrize(
    ("joint", "pattern", "force", "words", "numbers"),
    [
        (
            JOINT,
            FOUR,
            0.5,
            "s = {}; g = {}; a = {}; a_s = {}. Force: P = {} in tension",
            [2, 2, 4, 3, 5.25, 2.75],
        ),
        (
            replace(JOINT, through=True),
            Pattern(1, 1, 4, 3, 5, 2),
            -9,
            "n = {}; a_s = {}. Force: P = {} in comp",
            [1, 1, 2],
        ),
    ],
)
def test_the_working_describes_the_joint_that_is_checked(joint, pattern, force, words, numbers):
    work = worked(joint, pattern, force, 30, 1.15, recording=True)
    (bolts,) = (note for note in entries(work, Note) if note.text.startswith("Bolts: D"))
    assert words in bolts.text
    assert [quantity.value for quantity in bolts[1]] == [0.75, 0.8125, *numbers, abs(force), 30, 1.15]
    assert any(note.text.startswith("Each of two side members") for note in entries(work, Note))
    assert entries(work, JointFigure) == [
        JointFigure(pattern, 0.75, 11.5, joint.through, 11.5, True, force, 30)
    ]
