"""JOINT_CHECK. A 6x8 of Douglas Fir-Larch No. 1 has Ft = 825, Fv = 170 and Fc = 1,000 psi."""

import math

import pytest
from pytest import approx

from addin.catalogue import CATALOGUE
from addin.figures import draw
from addin.functions import BOLT_CAPACITY, JOINT_CHECK
from calc_engine import InputError
from calc_engine.working.entries import Figure

USUAL = {
    "P": 3000,
    "size": "6x8",
    "species": "DF-L",
    "grade": "No. 1",
    "diameter": 0.75,
    "bolts": 4,
    "rows": 2,
}
WOOD_SIDES = {"side_size": "2x8"}


def checks(**changes):
    return {row[0].removeprefix("Joint, "): row for row in JOINT_CHECK(**USUAL | changes)[1:]}


def calculated(**changes):
    function = CATALOGUE["JOINT_CHECK"]
    return function.calculate([(USUAL | changes).get(p.name) for p in function.parameters], True)


def capacity(name, **changes):
    return checks(**changes)[name][2]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("end distance", {"end_distance": 2.6}),
        ("end distance", {"end_distance": 1.45, "P": -100}),
        ("side member end distance", WOOD_SIDES | {"side_end": 2.6}),
        ("plate end distance", {"side_end": 0.95}),
        ("spacing in a row", {"spacing": 2.2}),
        ("spacing in a row", {"spacing": 3.7, "angle": 90, "size": "6x12"}),
        ("spacing between rows", {"row_spacing": 1.95}),
        ("spacing between rows", WOOD_SIDES | {"row_spacing": 1.1}),
        ("member edge distance", {"row_spacing": 3.8}),
        ("member edge distance", {"angle": 5}),
        ("side member edge distance", {"side_size": "2x4", "row_spacing": 1.5}),
        ("plate edge distance", {"plate_width": 3.9}),
        ("bolts fit the member", {"rows": 5, "bolts": 5}),
        ("bolts fit the plate", {"plate_width": 2}),
        ("bolts fit the side member", WOOD_SIDES | {"angle": 90, "bolts": 8}),
        ("bolts fit the length", {"length": 4.8}),
        ("spread of bolts across the member", {"size": "6x12", "row_spacing": 5.1}),
        ("bolt yield limit", {"P": 13_500}),
        ("member net section", {"P": 27_000}),
        ("member net section", {"P": -33_000}),
        ("member row tear-out", {"P": 11_300}),
        ("member group tear-out", {"P": 16_000}),
        ("side member net section", WOOD_SIDES | {"P": 14_000}),
        ("side member row tear-out", WOOD_SIDES | {"P": 6500}),
        ("side member group tear-out", WOOD_SIDES | {"P": 9000}),
        ("shear at the connection", {"angle": 90, "size": "6x12"}),
        ("plate yielding", {"P": 81_000}),
        ("plate rupture", {"P": 84_000}),
        ("plate block shear", {"P": 81_000}),
        ("plate bearing", {"P": 77_000}),
        ("plate buckling", {"P": -3000, "reach": 30}),
        ("bolt shear", {"P": 48_000}),
    ],
)
def test_each_check_can_fail(name, changes):
    assert checks(**changes)[name][5] == "FAIL"


@pytest.mark.parametrize(
    "changes", [{}, WOOD_SIDES, {"P": -3000}, {"size": "6x12", "angle": 50, "position": "through"}]
)
def test_the_usual_joints_pass(changes):
    assert {row[5] for row in checks(**changes).values()} == {"PASS"}


@pytest.mark.parametrize(("P", "stress"), [(12_000, 575 * 1.3), (-12_000, 1350 * 1.1)])
def test_a_member_that_runs_through_has_its_net_section_checked(P, stress):
    through = {"P": P, "size": "2x6", "grade": "No. 2", "bolts": 12, "position": "through"}
    found = checks(**through)
    assert found["member net section"][1:3] == approx([12_000, stress * 1.5 * (5.5 - 2 * 0.8125)])
    assert found["member net section"][5] == "FAIL"
    assert "member row tear-out" not in found
    assert any("tear-out do not apply" in text for text in calculated(**through).work.assumptions)


@pytest.mark.parametrize(
    ("changes", "assumed", "warned"),
    [
        ({}, True, True),
        ({"rows": 1}, True, False),
        ({"rows": 1, "size": "6x12", "bolts": 2, "angle": 30}, True, False),
        ({"rows": 1, "size": "6x12", "bolts": 2, "angle": 30} | WOOD_SIDES, True, True),
        ({"size": "5.125x12", "grade": "24F-V8"}, True, False),
        ({"size": "5.125x12", "grade": "24F-V8", "side_grade": "No. 2"} | WOOD_SIDES, True, True),
        ({"service": "green"}, False, False),
        ({"service": "wet"}, False, False),
    ],
)
def test_dry_wood_at_fabrication_is_stated_and_warned_of_where_it_matters(changes, assumed, warned):
    result = calculated(**changes)
    assert any("19% moisture or less" in text for text in result.work.assumptions) == assumed
    assert any('give the service "green"' in text for text in result.warnings) == warned


@pytest.mark.parametrize(
    ("argument", "value", "unused", "used"),
    [
        ("Fy", 50_000, WOOD_SIDES, {}),
        ("Fu", 65_000, WOOD_SIDES, {}),
        ("reach", 6, {}, {"P": -3000}),
        ("spacing", 4, {"bolts": 2}, {}),
        ("row_spacing", 3, {"rows": 1}, {}),
    ],
)
def test_an_argument_with_no_effect_is_warned_of(argument, value, unused, used):
    def warned(**changes):
        return any(f"{argument} is not used" in text for text in calculated(**changes).warnings)

    assert warned(**unused, **{argument: value})
    assert not warned(**unused)
    assert not warned(**used, **{argument: value})


def test_adjustments_of_the_bolts():
    def factor(**changes):
        one = BOLT_CAPACITY(0.75, 5.5, 0.25, 0.5, 0, 0, "double", "steel")
        return capacity("bolt yield limit", **{"bolts": 2} | changes) / (2 * one)

    assert factor() == approx(1)
    assert factor(CD=1.6) == approx(1.6)
    assert factor(end_distance=3.5) == approx(3.5 / 5.25)
    assert factor(end_distance=2, P=-1) == approx(2 / 3)
    assert factor(rows=1, spacing=2.4) == approx(0.8, abs=0.003)
    assert factor(service="wet, 140 F") == approx(0.7 * 0.5)
    assert factor(service="green") == approx(0.4)
    assert factor(service="green", rows=1) == approx(1, abs=0.003)


def test_each_member_has_its_own_species_and_angle():
    given = WOOD_SIDES | {"side_species": "SPF", "side_grade": "No. 2", "bolts": 1, "rows": 1, "angle": 40}
    expected = BOLT_CAPACITY(0.75, 5.5, 1.5, 0.5, 40, 0, "double", G_side=0.42)
    assert capacity("bolt yield limit", **given) == approx(expected)


def test_steel_capacities_take_no_load_duration():
    """Two plates 1/4 by 5 in, with holes of 13/16 in that count as 7/8 in."""
    found = checks(plate_width=5, row_spacing=2.5, CD=1.6)
    assert found["plate yielding"][2] == approx(36_000 * 2.5 / 1.67)
    assert found["plate rupture"][2] == approx(58_000 * 0.5 * 3.25 / 2)
    assert found["plate block shear"][2] == approx(0.6 * 36_000 * 4.5 / 4 + 58_000 * (3.75 - 1.3125) / 4)
    assert found["plate bearing"][2] == approx(8 * 1.2 * (1.5 - 13 / 32) * 0.25 * 58_000 / 2)
    assert found["bolt shear"][2] == approx(8 * 5964, rel=1e-4)


@pytest.mark.parametrize(("slenderness", "stress"), [(24, 36 / 1.67), (100, 12.7), (150, 6.68)])
def test_plate_buckling_agrees_with_the_aisc_manuals_table_of_critical_stress(slenderness, stress):
    free = slenderness * 0.75 / math.sqrt(12) / 1.2
    found = capacity("plate buckling", P=-1, t_plate=0.75, end_distance=3, reach=free - 3)
    assert found / (2 * 0.75 * 7.5) / 1000 == approx(stress, rel=0.004)


def test_shear_at_a_connection_is_less_near_an_end():
    across = {"size": "6x12", "angle": 30, "row_spacing": 3}
    far = 2 / 3 * 170 * 5.5 * 7.25
    assert checks(**across, position="through")["shear at the connection"][1:3] == approx([1500, far])
    assert capacity("shear at the connection", **across) == approx(far * (7.25 / 11.5) ** 2)


@pytest.mark.parametrize("sign", [1, -1])
def test_si_gives_the_same_ratios(sign):
    us = checks(P=sign * 3000, size="6x12", angle=25, t_plate=0.375, spacing=4, end_distance=5, length=20)
    si = checks(
        P=sign * 13.3446648458,
        size="139.7x292.1 mm",
        angle=25,
        diameter=19.05,
        t_plate=9.525,
        spacing=101.6,
        end_distance=127,
        length=508,
        units="SI",
    )
    assert {name: row[4] for name, row in si.items()} == approx({name: row[4] for name, row in us.items()})


@pytest.mark.parametrize(
    "changes",
    [
        {"CD": 2},
        {"bolts": 5},
        {"bolts": 1000},
        {"diameter": 1.25},
        {"angle": 120},
        {"spacing": 0.5},
        {"end_distance": 0},
        {"Fu": 45_000},
        {"t_plate": 0.25} | WOOD_SIDES,
        {"side_species": "SPF"},
        {"side_grade": "24F-V8", "side_species": "SPF"} | WOOD_SIDES,
    ],
)
def test_refusals_name_the_argument(changes):
    with pytest.raises(InputError, match=f"JOINT_CHECK: {next(iter(changes))} = "):
        checks(**changes)


@pytest.mark.parametrize(
    "changes", [{}, WOOD_SIDES | {"angle": 40}, {"rows": 1, "bolts": 1, "position": "through"}]
)
def test_the_sketch_is_drawn(changes):
    work = calculated(**changes).work
    (figure,) = (entry for block in work.blocks for entry in block.entries if isinstance(entry, Figure))
    png, caption = draw(figure, "SI")
    assert png.startswith(b"\x89PNG") and "19.05 mm" in caption
