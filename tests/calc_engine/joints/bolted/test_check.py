"""The check of a joint with its working."""

from dataclasses import replace

import pytest

from calc_engine.errors import OutOfRange
from calc_engine.joints.bolted.check import JointFigure
from calc_engine.joints.bolted.parts import BoltedJoint, Pattern, Plate
from calc_engine.nds.factors import Service
from calc_engine.working.entries import Note
from tests.calc_engine.joints.samples import checks, timber, worked

JOINT = BoltedJoint(timber(5.5, 11.5), Plate(), 0.75)
FOUR = Pattern(2, 2, spacing=4, row_spacing=3, end=5.25, side_end=2.75)


def entries(work, kind):
    return [entry for block in work.blocks for entry in block.entries if isinstance(entry, kind)]


def test_holes_that_touch_and_a_duration_out_of_range_are_refused():
    for pattern, CD in ((replace(FOUR, spacing=0.8), 1), (FOUR, 2)):
        with pytest.raises(OutOfRange):
            checks(JOINT, pattern, 1000, CD=CD)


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
