"""Washer plates, on wood with Fc = 1,000 and Fc⊥ = 600 psi. A 1 in rod has a hole of 17/16 in."""

import math

import pytest
from pytest import approx

from calc_engine.errors import OutOfRange
from calc_engine.joints.washers import Anchorage, Washer, check_washer, smallest_washer
from calc_engine.nds.factors import DRY
from calc_engine.steel.material import ASD
from calc_engine.working.sheet import Working
from tests.calc_engine.joints.samples import timber

ANCHORAGE = Anchorage(timber(7.5, 7.5), 1.0, 60, DRY)
HOLE = math.pi * (17 / 32) ** 2


def worked(washer, tension, CD=1, anchorage=ANCHORAGE):
    work = Working()
    check_washer(work, anchorage, washer, tension, CD, "W")
    return work


def failures(*arguments):
    return [check.name for check in worked(*arguments).checks if check.status == "FAIL"]


def test_bearing_and_bending():
    bearing, bending = worked(Washer(5, 0.5), 12_000, 1.15).checks
    assert bearing.demand.value == approx(12_000 / (25 - HOLE))
    assert bearing.capacity.value == approx(1150 * 600 / (1150 * 0.75 + 600 * 0.25))
    # Half the pressure acts at the centroid of half the net area; half the nut's force acts at D/π.
    centroid = (12.5 * 1.25 - HOLE / 2 * 4 * (17 / 32) / (3 * math.pi)) / (12.5 - HOLE / 2)
    assert bending.demand.value == approx(6000 * (centroid - 1 / math.pi))
    assert bending.capacity.value == approx(36_000 * (5 - 17 / 16) * 0.5**2 / 4 / 1.67)


def test_a_thinner_rod_bends_the_plate_more():
    _, bending = worked(Washer(5, 0.5), 1000, 1, ANCHORAGE._replace(diameter=0.5)).checks
    net = 25 - math.pi * (9 / 32) ** 2
    assert bending.demand.value == approx(
        1000 / net * (12.5 * 1.25 - 2 / 3 * (9 / 32) ** 3) - 500 * 0.5 / math.pi
    )


def test_end_grain_under_a_plate_takes_its_whole_value():
    bearing, _ = worked(Washer(5, 1), 1000, 1, ANCHORAGE._replace(angle=0)).checks
    assert bearing.capacity.value == approx(1000)


@pytest.mark.parametrize(
    ("washer", "name"),
    [
        (Washer(4, 1), "W, bearing at an angle to the grain"),
        (Washer(5, 0.5), "W, plate bending"),
        (Washer(7.75, 2), "W, plate fits the timber"),
    ],
)
def test_each_limit_can_fail_alone(washer, name):
    assert failures(washer, 12_000) == [name]


def test_what_the_check_leans_on_is_stated():
    work = worked(Washer(5, 1), 1000)
    assert ASD in work.assumptions and any("bearing evenly" in text for text in work.assumptions)
    assert any("punching" in text for text in work.unchecked)


@pytest.mark.parametrize(
    ("argument", "washer", "changes"),
    [
        ("side", Washer(1.59, 1), {}),
        ("thickness", Washer(5, -1), {}),
        ("diameter", Washer(5, 1), {"diameter": 0}),
        ("Fy", Washer(5, 1), {"Fy": 0}),
    ],
)
def test_refusals_name_the_argument(argument, washer, changes):
    with pytest.raises(OutOfRange) as refusal:
        worked(washer, 1000, 1, ANCHORAGE._replace(**changes))
    assert refusal.value.argument == argument


@pytest.mark.parametrize("tension", range(4000, 32_000, 1500))
def test_the_smallest_washer_passes_and_no_smaller_one_does(tension):
    demands = [(tension, 1.6), (0.95 * tension, 0.9), (300, 0.9)]

    def passes(washer):
        return not any(failures(washer, *demand) for demand in demands)

    side, thickness = smallest_washer(ANCHORAGE, demands)
    assert passes(Washer(side, thickness))
    assert not passes(Washer(side - 0.25, 3))
    assert not passes(Washer(side, thickness - (0.125 if thickness <= 0.75 else 0.25)))
    assert side % 0.25 == thickness % 0.125 == 0


def test_a_washer_has_room_for_the_nut_and_is_no_wider_than_the_timber():
    assert smallest_washer(ANCHORAGE, []) == smallest_washer(ANCHORAGE, [(10, 1)]) == (2.5, 0.25)
    assert smallest_washer(ANCHORAGE, [(90_000, 1)]).side == 7.5
    assert smallest_washer(ANCHORAGE._replace(diameter=2), [(10, 1)]).side == 5


def test_a_timber_too_thin_for_the_nut_gets_a_washer_that_fails_to_fit():
    thin = ANCHORAGE._replace(timber=timber(1.5, 7.5))
    assert failures(smallest_washer(thin, [(10, 1)]), 10, 1, thin) == ["W, plate fits the timber"]


def test_each_stock_thickness_is_used_in_turn():
    wide = Anchorage(timber(23.5, 23.5), 2.0, 90, DRY)
    found = {smallest_washer(wide, [(tension, 1)]).thickness for tension in range(2000, 300_000, 2000)}
    assert found == {0.25, 0.375, 0.5, 0.625, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3}
