import math
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from calc_engine.nds.bearing import Bearing, check_bearing, require_within_section
from calc_engine.nds.factors import DRY, Service
from calc_engine.working.entries import Step
from calc_engine.working.sheet import Working
from tests.calc_engine.nds.samples import entries, notes, piece, refused

POST = piece(6, 8)  # Fc = 1,000 psi and Fc⊥ = 625 psi
GLULAM = piece(5.125, 12, "24F-V4")  # Fc = 1,650 psi; Fc⊥ = 650 psi on its top or bottom, and otherwise 560


def checked(wood_and_size=POST, length=4, width=5, service=DRY, R=1000, CD=1.0, work=None, **others):
    bearing = Bearing(length, width, **others)
    return check_bearing(work or Working(), *wood_and_size, service, bearing, R, CD, "X")


def capacity(*given, **named):
    return checked(*given, **named).capacity.value


def hankinson(along, across, angle):
    return 1 / (math.cos(math.radians(angle)) ** 2 / along + math.sin(math.radians(angle)) ** 2 / across)


def test_the_stud_on_a_plate_of_awc_example_e1_5a():
    plate = piece(6, 2, "No. 2", "Spruce-Pine-Fir")
    assert checked(plate, 1.5, 5.5, R=3506).ratio == approx(1, abs=2e-4)
    assert checked(plate, 1.5, 5.5, R=4383, end_distance=3).ratio == approx(1, abs=2e-4)


@pytest.mark.parametrize(("length", "end_distance", "Cb"), [(5.9, 3, 6.275 / 5.9), (6, 3, 1), (2, 2.9, 1)])
def test_a_short_bearing_away_from_the_end_gains_and_duration_does_not_count(length, end_distance, Cb):
    assert capacity(length=length, end_distance=end_distance, CD=1.6) == approx(625 * Cb)


@pytest.mark.parametrize("angle", [0, 0.001, 1, 16.8, 30, 45, 60, 89.5])
@pytest.mark.parametrize(("service", "along", "across"), [(DRY, 1150, 625), (Service(True), 1046.5, 418.75)])
def test_end_grain_takes_hankinsons_value_on_metal_and_at_most_three_quarters_on_wood(
    angle, service, along, across
):
    on_metal = hankinson(along, across, angle)
    given = {"angle": angle, "service": service, "CD": 1.15, "end_distance": 9}
    assert capacity(plate=True, **given) == approx(on_metal)
    assert capacity(**given) == approx(min(on_metal, 0.75 * along))


@pytest.mark.parametrize("plate", [False, True])
def test_the_capacity_falls_without_a_jump_from_along_the_grain_to_across_it(plate):
    capacities = [capacity(angle=angle, plate=plate) for angle in range(91)]
    assert all(0 <= first - second < 8 for first, second in pairwise(capacities))


def test_a_report_works_both_limits_and_takes_the_lesser():
    check = checked(angle=10, work=(work := Working(recording=True)))
    steps = {step.equation.symbol.name: step.value for step in entries(work, Step)}
    assert [steps[name] for name in ("F′_θ", "F′_g", "F′_w")] == approx([hankinson(1000, 625, 10), 750, 750])
    assert "no metal plate" in notes(work)
    assert [block.title for block in work.blocks] == [
        "Design values: 6x8 Douglas Fir-Larch No. 1",
        "Bearing: X",
    ]
    assert work.checks == [check]


@pytest.mark.parametrize(("angle", "name"), [(0, "along"), (1, "at an angle to"), (90, "across")])
def test_the_check_is_named_for_its_direction(angle, name):
    assert checked(angle=angle).limit_state == f"bearing {name} the grain"


def test_only_the_top_and_bottom_of_a_glulam_have_its_strongest_laminations():
    assert capacity(GLULAM, width=5.125) == 650
    assert capacity(GLULAM, width=5.2) == 560
    assert capacity(GLULAM, angle=60) == approx(hankinson(1650, 560, 60))


def test_a_glulam_takes_no_more_than_the_value_of_its_outer_laminations():
    wood, size = GLULAM
    assert capacity((replace(wood, Fc_perp=500), size), width=5.2) == 500


@pytest.mark.parametrize("holes", [0, 0.5, 19])
def test_holes_take_from_the_area(holes):
    assert checked(holes=holes).demand.value == approx(1000 / (20 - holes))


def test_each_bearing_on_one_sheet_returns_its_own_check():
    work = Working()
    assert [checked(R=R, work=work).demand.value for R in (100, 200, 300)] == [5, 10, 15]


def test_no_force_gives_a_ratio_of_zero():
    assert checked(R=0).ratio == 0


@pytest.mark.parametrize(
    ("argument", "value"),
    [
        ("R", -0.1),
        ("length", 0),
        ("width", 0),
        ("angle", -0.1),
        ("angle", 90.1),
        ("end_distance", -0.1),
        ("holes", -0.1),
        ("holes", 20),
        ("CD", 2.1),
    ],
)
def test_refusals(argument, value):
    with refused(argument):
        checked(**{argument: value})


@pytest.mark.parametrize(
    ("size", "fits", "argument"),
    [
        (POST[1], Bearing(99, 7.5), "width"),
        (piece(8, 6)[1], Bearing(99, 7.5), "width"),
        (POST[1], Bearing(7.5, 5.5, 0), "length"),
        (POST[1], Bearing(15, 5.5, 60), "length"),
    ],
)
def test_a_bearing_is_no_larger_than_a_cut_through_the_member(size, fits, argument):
    require_within_section(fits, size)
    with refused(argument):
        require_within_section(fits._replace(**{argument: getattr(fits, argument) + 0.01}), size)
