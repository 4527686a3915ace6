"""Steel side plates, on wood that is strong enough for the steel to govern."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from calc_engine.errors import OutOfRange
from calc_engine.joints.bolted.parts import BoltedJoint, Pattern, Plate
from calc_engine.steel.material import ASD
from tests.calc_engine.joints.bolted.formulas import critical_stress
from tests.calc_engine.joints.samples import checks, timber, worked

STRONG = timber(7.5, 11.5, Ft=9000, Fv=2000, Fc=9000, G=0.73)
ONE = Pattern(1, 1, 0, 0, end=7, side_end=2)
ROW = Pattern(1, 6, 4, 0, end=7, side_end=2)
TWELVE = Pattern(3, 4, 3, 2, end=7, side_end=1.5)  # of 3/4 in bolts


def joint(plate, diameter=1.0, **options):
    return BoltedJoint(STRONG, plate, diameter, **options)


def buckling(plate, pattern, angle=0, **options):
    return checks(joint(plate, **options), pattern, -1, angle)["plate buckling"].capacity.value


@pytest.mark.parametrize(
    ("name", "plate", "pattern", "sign", "capacity"),
    [
        ("plate yielding", Plate(0.125, 5), ROW, 1, 36_000 * 2 * 0.125 * 5 / 1.67),
        ("plate rupture", Plate(0.125, 3), ROW, 1, 58_000 * 2 * 0.125 * (3 - 1.125) / 2),
        ("plate rupture", Plate(0.125, 8, 50_000), replace(ROW, per_row=12), 1, 58_000 * 0.85 * 2 / 2),
        (
            "plate block shear",
            Plate(0.125, 20, 30_000),
            TWELVE,
            1,
            0.125 * (2 * 0.6 * 30_000 * 10.5 + 58_000 * 2 * 1.125),
        ),
        (
            "plate bearing",
            Plate(0.125),
            replace(ONE, side_end=1.25),
            1,
            1.2 * (1.25 - 17 / 32) * 0.125 * 58_000,
        ),
        (
            "plate buckling",
            Plate(0.25, 4, reach=13),
            ROW,
            -1,
            0.877 * math.pi**2 * 29e6 / 96**2 / 12 * 2 / 1.67,
        ),
    ],
)
def test_each_strength_of_the_plates_can_govern_and_fail(name, plate, pattern, sign, capacity):
    found = checks(joint(plate, 0.75 if pattern is TWELVE else 1), pattern, sign * 1.02 * capacity, CD=1.6)
    assert max(found, key=lambda name: found[name].ratio) == name
    assert (found[name].ratio, found[name].status) == (approx(1.02), "FAIL")


def test_the_bolts_own_shear_can_fail():
    """AISC Manual Table 7-1 gives 5.97 kips for a 3/4 in A307 bolt. The NDS yield limit is always the lower."""
    shear = checks(joint(Plate(2), 0.75), ONE, 12_000, CD=1.6)["bolt shear"]
    assert (shear.capacity.value, shear.status) == (approx(2 * 5970, rel=0.002), "FAIL")


@pytest.mark.parametrize(
    ("reach", "pattern", "options", "free"),
    [
        (None, ONE, {}, 7 + 7),
        (0, ONE, {}, 7),
        (12, ONE, {}, 7 + 12),
        (1, replace(ROW, spacing=10), {}, 10),
        (1, replace(ONE, spacing=10), {}, 7 + 1),
        (None, Pattern(2, 1, 0, 3, 0, 2), {"through": True}, 4.25 + 4.25),
        (6, Pattern(2, 1, 0, 3, 0, 2), {"through": True}, 4.25 + 6),
    ],
)
def test_a_plate_buckles_over_its_longest_free_length(reach, pattern, options, free):
    stress = critical_stress(36_000, 1.2 * free * math.sqrt(12) / 0.5)
    assert buckling(Plate(0.5, 6, reach=reach), pattern, **options) == approx(stress * 6 / 1.67)


@pytest.mark.parametrize(("angle", "end", "free"), [(45, 4, 8), (45.5, 4, 11.5), (90, 4, 11.5), (60, 7, 14)])
def test_a_plate_that_leaves_by_the_edge_is_free_as_far_as_the_edge(angle, end, free):
    stress = critical_stress(36_000, 1.2 * free * math.sqrt(12) / 0.125)
    assert buckling(Plate(0.125, 4), replace(ONE, end=end), angle) == approx(stress / 1.67)


@pytest.mark.parametrize("slenderness", [24.5, 25.5, 100, 132, 135, 200])
def test_the_critical_stress_follows_each_branch_of_the_column_curve(slenderness):
    plate = Plate(1.5, 6, reach=slenderness * 1.5 / math.sqrt(12) / 1.2 - 7)
    assert buckling(plate, ONE) == approx(critical_stress(36_000, slenderness) * 18 / 1.67)


@pytest.mark.parametrize(("width", "row_spacing", "net"), [(10, 3, 3 - 1.125), (7.5, 5, 2.5 - 1.125)])
def test_a_block_tears_out_between_the_rows_or_outside_them(width, row_spacing, net):
    found = checks(joint(Plate(0.25, width)), Pattern(2, 1, 0, row_spacing, 7, 1.25), 1)["plate block shear"]
    assert found.capacity.value == approx(0.25 * 58_000 * (2 * 0.6 * (1.25 - 0.5625) + net))


def test_the_strengths_of_the_steel_are_held_in_range_and_its_method_is_stated():
    assert ASD in worked(joint(Plate()), ONE, 1).assumptions
    with pytest.raises(OutOfRange) as refusal:
        worked(joint(Plate(Fy=36)), ONE, 1)
    assert refusal.value.argument == "Fy"
