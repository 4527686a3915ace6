"""What a joint, its pattern and its load accept."""

from dataclasses import replace

import pytest

from calc_engine.errors import OutOfRange
from calc_engine.joints.bolted.parts import BoltedJoint, Demand, Pattern, Plate, as_checked, require_pattern
from tests.calc_engine.joints.samples import timber

JOINT = BoltedJoint(timber(5.5, 7.5), Plate(), 0.75)
PATTERN = Pattern(2, 3, spacing=3, row_spacing=2.5, end=5, side_end=1.5)


def refused(build, *arguments, **changes):
    """The argument that is named in the refusal, if there is one."""
    try:
        build(*arguments, **changes)
    except OutOfRange as error:
        return error.argument


def test_a_plate_is_a_quarter_inch_of_a36_as_wide_as_the_timber_unless_given():
    assert Plate() == Plate(0.25, None, 36_000, 58_000, None)
    assert (JOINT.side_thickness, JOINT.side_width, JOINT.sides, JOINT.through) == (0.25, 7.5, 2, False)
    assert Demand(1) == (1, 0, 1)


def test_the_dimensions_of_a_pattern():
    assert (PATTERN.bolts, PATTERN.run, PATTERN.spread, PATTERN.plate_length) == (6, 6, 2.5, 9)


@pytest.mark.parametrize(
    ("argument", "field", "good", "bad"),
    [
        ("t_plate", "thickness", 3 / 25.4, 0.117),
        ("t_plate", "thickness", 2, 2.01),
        ("plate_width", "width", 0.5, 0),
        ("reach", "reach", 0, -0.1),
        ("Fu", "Fu", 58_000, 57_900),
    ],
)
def test_a_plate_out_of_range_is_refused(argument, field, good, bad):
    assert refused(Plate, **{field: good}) is None
    assert refused(Plate, **{field: bad}) == argument


@pytest.mark.parametrize(
    ("argument", "changes"),
    [
        ("diameter", {"diameter": 1.125}),
        ("species", {"main": timber(5.5, 7.5, G=0.8)}),
        ("side_species", {"side": timber(1.5, 7.5, G=0.25)}),
        ("length", {"length": 0}),
    ],
)
def test_a_joint_out_of_range_is_refused(argument, changes):
    assert refused(replace, JOINT, **changes) == argument


@pytest.mark.parametrize(
    ("argument", "field", "good", "bad"),
    [
        ("rows", "rows", 1, 0),
        ("rows", "rows", 10, 11),
        ("bolts", "per_row", 1, 0),
        ("bolts", "per_row", 30, 31),
        ("spacing", "spacing", 0.88, 0.875),
        ("spacing", "spacing", 120, 121),
        ("row_spacing", "row_spacing", 0.88, 0.875),
        ("end_distance", "end", 0.44, 0.4375),
        ("side_end", "side_end", 0.44, 0.4375),
    ],
)
def test_a_pattern_out_of_range_is_refused(argument, field, good, bad):
    pattern = replace(PATTERN, per_row=2)
    assert refused(require_pattern, JOINT, replace(pattern, **{field: good})) is None
    assert refused(require_pattern, JOINT, replace(pattern, **{field: bad})) == argument


def test_a_distance_that_the_pattern_does_not_have_is_not_refused():
    assert refused(require_pattern, replace(JOINT, through=True), Pattern(1, 1, 0, 0, 0, 1.5)) is None


@pytest.mark.parametrize(
    ("force", "angle", "kept"),
    [
        (1, 0.0099, 0),
        (1, -0.0099, 0),
        (1, 0.01, 0.01),
        (-1, 89.9899, 89.9899),
        (1, 89.9901, 90),
        (1, 90.0099, 90),
        (0, 40, 0),
    ],
)
def test_only_a_trace_of_an_angle_is_dropped(force, angle, kept):
    assert as_checked(force, angle, 1.15) == (force, kept, 1.15)


@pytest.mark.parametrize(
    ("angle", "CD", "argument"),
    [(-1, 1, "angle"), (91, 1, "angle"), (0, 0.89, "CD"), (0, 1.61, "CD"), (0, 0.9, None), (0, 1.6, None)],
)
def test_a_load_out_of_range_is_refused(angle, CD, argument):
    assert refused(as_checked, 1000, angle, CD) == argument
