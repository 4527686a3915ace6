"""No. 1 DF-L posts have Fb 1,200, Ft 825, Fv 170, Fc⊥ 625 and Fc 1,000 psi. Beams have Fc 925 psi."""

import math
import subprocess
import sys
from itertools import combinations

import pytest

from addin.figures import step_joints
from addin.figures.canvas import new_axes
from addin.functions import STEP_JOINT_CHECK, WOOD_VALUES
from calc_engine import InputError
from calc_engine.joints.joinery.step_joint import M_s, StepFigure

HEEL = {"P": 10_000, "angle": "9/12", "strut": "8x8", "chord": "8x10", "species": "DF-L", "grade": "No. 1"}
HEEL |= {"notch": 2, "relish": 16}
# At 9/12, sin α = 0.6, cos α = 0.8, and cos²(α/2) = 0.9.
FRONT, SEAT, RELISH, DEPTH = "front face bearing", "seat bearing", "relish shear", "depth of the notch"
NET, SHEAR = "net section in tension and bending", "shear at the notch"
GLULAM = {"strut": "5.125x9 in", "chord": "5.125x12 in", "grade": "Combination 2"}


def worked(**changes):
    return STEP_JOINT_CHECK.calculate(STEP_JOINT_CHECK.in_order(**HEEL | changes), recording=True)


def rows(**changes):
    return {row[0].removeprefix("Joint, "): tuple(row[1:3]) for row in worked(**changes).cell_value()[1:]}


def hankinson(along, across, sin_squared):
    return along * across / (along * sin_squared + across * (1 - sin_squared))


def test_every_row_of_a_bisected_heel():
    expected = {
        FRONT: (9000 / 15, 750 * 1.15),
        SEAT: (6000 / (7.5 * 12.5), 625),
        RELISH: (8000, 0.5 * 195.5 * 7.5 * 16),
        DEPTH: (2, 9.5 / 4),
        NET: ((8000 / 56.25 / 825 + 8000 / (7.5**3 / 6) / 1200) / 1.15, 1),
        SHEAR: (6000 * 2 / 3, 2 / 3 * 195.5 * 56.25),
    }
    assert rows(CD=1.15) == {name: pytest.approx(sides) for name, sides in expected.items()}


@pytest.mark.parametrize(
    ("cut", "stress", "seat", "eccentricity"),
    [
        ("bisected", 600, 12.5, (7.5 - 2) / 2),
        ("square to the strut", 8000 / 15, 12.5, (7.5 - 2 / 0.8) / 2),
        ("square to the chord", 8000 / 15, 12.5 - 2 / 0.75, (7.5 - 2 * 0.8) / 2),
    ],
)
def test_each_cut(cut, stress, seat, eccentricity):
    found, calculation = rows(cut=cut), worked(cut=cut)
    assert (found[FRONT][0], found[SEAT][0]) == pytest.approx((stress, 6000 / 7.5 / seat))
    assert calculation.work[M_s] == pytest.approx(10_000 * eccentricity)
    (warning,) = calculation.warnings
    assert f"{10_000 * eccentricity:,.0f} in-lb" in warning


@pytest.mark.parametrize(
    ("changes", "allowed"),
    [
        ({"strut": "8x12"}, 0.75 * 925),
        ({"chord": "8x12"}, 0.75 * 925),
        ({"angle": "60 deg", "strut": "8x12", "cut": "square to the strut"}, hankinson(1000, 625, 0.75)),
        ({"angle": "60 deg", "strut": "8x12", "cut": "square to the chord"}, hankinson(925, 625, 0.75)),
        ({"angle": "60 deg", "chord": "8x12", "cut": "square to the strut"}, hankinson(925, 625, 0.75)),
        ({"angle": "60 deg", "chord": "8x12", "cut": "square to the chord"}, hankinson(1000, 625, 0.75)),
    ],
)
def test_each_timber_bears_at_its_own_angle_and_the_weaker_is_reported(changes, allowed):
    assert rows(**changes)[FRONT][1] == pytest.approx(allowed)


def test_a_notch_deeper_than_a_third_of_the_strut_pushes_harder_on_the_relish_only():
    shallow, deep = rows(chord="8x12", notch=2.5), rows(chord="8x12", notch=2.6)
    assert (shallow[RELISH][0], deep[RELISH][0]) == pytest.approx((8000, 9000))
    assert deep[NET][0] == pytest.approx(8000 / (7.5 * 8.9) / 675 + 8000 * 1.3 / (7.5 * 8.9**2 / 6) / 1350)


def test_a_hole_weakens_the_seat_and_the_net_section():
    plain, holed = rows(), rows(hole=1)
    assert holed[SEAT][0] == pytest.approx(6000 / (93.75 - math.pi / 4 / 0.8))
    assert (holed[NET][0], holed[SHEAR][1]) == pytest.approx(
        (plain[NET][0] * 7.5 / 6.5, plain[SHEAR][1] * 6.5 / 7.5)
    )


def test_the_thinner_timber_sets_the_contact():
    for found in rows(strut="6x8"), rows(chord="6x8"):
        assert (found[FRONT][0], found[RELISH][1]) == pytest.approx((9000 / 11, 85 * 5.5 * 16))


def test_a_shallow_strut_puts_its_whole_reaction_in_shear():
    assert rows(angle="5/12")[SHEAR][0] == pytest.approx(10_000 * 5 / 13)


def test_service_glulam_and_the_relish_factor_change_the_strengths():
    assert rows(service="wet")[SEAT][1] == pytest.approx(625 * 0.67)
    assert rows(relish_factor=0.25)[RELISH][1] == pytest.approx(0.25 * 170 * 120)
    assert rows(**GLULAM)[RELISH][1] == pytest.approx(0.5 * 0.72 * 265 * 5.125 * 16)


def test_too_much_load_or_too_deep_a_notch_fails():
    table = worked(P=100_000, notch=3, label="Heel").cell_value()
    assert [row[5] for row in table[1:]] == ["FAIL"] * 6
    assert table[1][0] == "Heel, front face bearing"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"relish": 7.9}, "shorter than the 8 in"),
        ({"relish_factor": 0.6}, "above the 0.5"),
        ({"strut": "10x10"}, "thicker than the chord"),
        ({"angle": "3/12", "relish": 12}, "3.123 in beyond the chord's end"),
        ({"service": "green"}, '"green" has no effect'),
    ],
)
def test_what_warns_and_does_not_fail(changes, words):
    calculation = worked(P=1000, **changes)
    _, warning = calculation.warnings
    assert words in warning
    assert {check.status for check in calculation.work.checks} == {"PASS"}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"P": 0}, "P = .*compression"),
        ({"P": -1000}, "P = .*no tension"),
        ({"angle": 0}, "angle = "),
        ({"angle": "90 deg"}, "angle = "),
        ({"notch": 0}, "notch = "),
        ({"notch": 9.5}, "notch = .*chord's depth"),
        ({"notch": 7.5}, "notch = .*strut's end"),
        ({"notch": 6, "cut": "square to the strut"}, "notch = .*strut's end"),
        ({"relish": 0}, "relish = "),
        ({"relish": 0.5}, "relish = .*front face"),
        ({"hole": -1}, "hole = "),
        ({"hole": 7.5}, "hole = .*thickness"),
        ({"hole": 4, "angle": "85 deg"}, "hole = .*no seat"),
        ({"relish_factor": 0}, "relish_factor = "),
        ({"relish_factor": 1.1}, "relish_factor = "),
        ({"CD": 3}, "CD = "),
        (GLULAM | {"grade": "24F-V8"}, "grade = .*laid up for bending"),
        (GLULAM | {"strut": "6x8"}, "strut = .*actual size"),
        (GLULAM | {"chord": "6x8"}, "chord = .*actual size"),
    ],
)
def test_what_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        worked(**changes)


def test_the_users_own_bending_glulam_is_refused_though_it_names_no_table():
    values = [row for row in WOOD_VALUES("DF-L", "24F-V8", "5.125x12 in") if row[0] != "table"]
    with pytest.raises(InputError, match=r"species.*laid up for bending"):
        worked(**GLULAM | {"species": values})


def test_it_needs_no_numpy():
    call = "from addin.functions import STEP_JOINT_CHECK as f; f(1, 8, '8x8', '8x10', 'DF-L', 'No. 1', 2, 16)"
    code = f"import sys; {call}; assert 'numpy' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"angle": "5 deg", "notch": 0.5, "relish": 80},
        {"angle": "4/12", "relish": 8, "cut": "square to the chord"},
        {"angle": "60 deg", "cut": "square to the strut"},
        {"angle": "85 deg", "strut": "4x4", "chord": "6x16", "notch": 1.5, "relish": 2},
    ],
)
def test_the_elevation_has_every_dimension_and_no_labels_overlap(changes):
    entries = (entry for block in worked(**changes).work.blocks for entry in block.entries)
    axes = new_axes()
    step_joints.step_joint.paint(axes, next(e for e in entries if isinstance(e, StepFigure)), "US")
    labels = dict(text.get_text().split(" = ") for text in axes.texts if " = " in text.get_text())
    assert set(labels) == {"t", "h", "hs", "relish", "P", "α"}
    assert (labels["t"], labels["relish"]) == tuple(f"{(HEEL | changes)[n]:g}" for n in ("notch", "relish"))
    boxes = [text.get_window_extent() for text in axes.texts]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
