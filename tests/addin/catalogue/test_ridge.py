"""RIDGE_TRUSS_CHECK. Spruce-Pine-Fir No. 2 has Ft = 450, Fv = 135, Fc = 1,150 and Fc⊥ = 425 psi."""

import math
import random

import pytest
from pytest import approx

from addin.catalogue import CATALOGUE
from addin.functions import RIDGE_CHECK, RIDGE_TRUSS_CHECK
from calc_engine import InputError
from workbooks.examples.ridge_truss import CHECK_ROWS

SINE = 10 / math.hypot(10, 12)
USUAL = {
    "P": 4160,
    "pitch": "10/12",
    "span": 14,
    "d_rafter": 11.25,
    "d_joist": 7.25,
    "species": "SPF",
    "grade": "No. 2",
    "diameter": 0.75,
    "bolts": 6,
    "rafter_load": 60,
    "joist_load": 10,
    "rafter_bracing": 0,
}


def checks(**changes):
    return {row[0].removeprefix("Heel, "): row for row in RIDGE_TRUSS_CHECK(**USUAL | changes)[1:]}


def worst(**changes):
    return max(row[4] for row in checks(**changes).values())


def calculated(name="RIDGE_TRUSS_CHECK", **changes):
    function = CATALOGUE[name]
    given = USUAL | {"t_main": 1.5, "t_side": 1.5, "G": 0.42} | changes
    return function.calculate([given.get(p.name) for p in function.parameters], True)


def test_randalls_example_passes_with_two_rows_of_three():
    found = checks()
    assert worst() <= 1
    assert found["bolts fit the rafter"][1] == approx(2 * 3 * SINE + 2 * 3)
    assert found["joist net section"][1:3] == approx([2496, 450 * 1.2 * 1.5 * (7.25 - 2 * 0.8125)])
    assert found["joist row tear-out"][2] == approx(6 * 135 * 1.5 * 3)
    assert found["rafter net section"][1] == approx(2080 / SINE + 60 * 3.5 * SINE)
    assert found["Rafter, bearing at an angle to the grain"][1] == approx((2080 + 210) / 5.25)
    assert found["Rafter, bending"][1] == approx(5 * 84**2 / 8 / (1.5 * 11.25**2 / 6))
    assert found["Joist, bending"][1] == approx(10 / 12 * 168**2 / 8 / (1.5 * 7.25**2 / 6))


@pytest.mark.parametrize(("given", "trusses"), [(0, 1), (2, 1), (2, 3)])
def test_each_member_carries_at_least_its_own_weight(given, trusses):
    density = 62.4 * 0.42 * 1.19 / (1 + 0.009 * 0.42 * 19)  # pcf, by the NDS Supplement
    rafter, joist = density * 1.5 * 11.25 / 144 * math.hypot(10, 12) / 12, density * 1.5 * 7.25 / 144
    found = checks(rafter_load=given, joist_load=given, trusses=trusses)
    assert found["Rafter, bending"][1] == approx(rafter * 7**2 / 8 * 12 / (1.5 * 11.25**2 / 6))
    assert found["Joist, bending"][1] == approx(joist * 14**2 / 8 * 12 / (1.5 * 7.25**2 / 6))
    assert found["Joist, bearing across the grain"][1] == approx(joist * 7 / 5.25)
    assert found["joist net section"][1] == approx(4160 / trusses / 2 * 12 / 10)


@pytest.mark.parametrize(("middle", "doubled"), [("rafter", "Each joist"), ("joist", "Each rafter")])
def test_each_piece_of_a_doubled_member_carries_its_own_weight(middle, doubled):
    bare = {"rafter_load": 0, "joist_load": 0}
    single = checks(**bare)[f"{doubled.split()[1].capitalize()}, bending"][1]
    assert checks(**bare, shear="double", middle=middle)[f"{doubled} piece, bending"][1] == approx(single)


def test_a_point_load_lighter_than_the_rafters_is_not_refused():
    assert checks(P=1, rafter_load=0)["joist net section"][1] > 18


@pytest.mark.parametrize(
    "name", ["BOLT_CAPACITY", "BOLT_COUNT", "BOLT_CHART", "RIDGE_TRUSSES", "RIDGE_CHECK", "RIDGE_TRUSS_CHECK"]
)
def test_dry_wood_at_fabrication_is_stated(name):
    assert any("19% moisture or less" in text for text in calculated(name).work.assumptions)


@pytest.mark.parametrize(
    ("changes", "warned"),
    [({}, True), ({"bolts": 1}, False), ({"service": "green"}, False), ({"CM": 0.4}, False)],
)
def test_green_wood_is_warned_of_where_it_would_weaken_the_bolts(changes, warned):
    assert any('give the service "green"' in text for text in calculated(**changes).warnings) == warned


@pytest.mark.parametrize(
    ("name", "changes", "unused"),
    [
        ("RIDGE_TRUSS_CHECK", {"bolts": 2, "rows": 2, "spacing": 3}, "spacing"),
        ("RIDGE_TRUSS_CHECK", {"bolts": 2, "rows": 1, "row_spacing": 3}, "row_spacing"),
        ("RIDGE_TRUSS_CHECK", {"Cg": 1}, "group action factor"),
        ("RIDGE_TRUSS_CHECK", {"middle": "joist"}, "middle"),
        ("RIDGE_CHECK", {"middle": "joist"}, "middle"),
        ("RIDGE_TRUSSES", {"middle": "joist"}, "middle"),
        ("BOLT_COUNT", {"middle": "joist"}, "middle"),
        ("BOLT_CHART", {"middle": "joist"}, "middle"),
        ("BOLT_CAPACITY", {"side": "steel", "G_side": 0.5}, "G_side"),
        ("BOLT_CAPACITY", {"side": "steel", "angle_side": 30}, "angle_side"),
    ],
)
def test_an_argument_with_no_effect_is_warned_of(name, changes, unused):
    (warning,) = (text for text in calculated(name, **changes).warnings if "is not used" in text)
    assert unused in warning
    assert not any("is not used" in text for text in calculated(name).warnings)


def test_derived_factors_only_lower_the_value_of_the_bolts():
    def share(**changes):
        unreduced = RIDGE_CHECK(4160, "10/12", 0.75, 2)[1][2]
        return checks(bolts=2, rows=2, row_spacing=3, **changes)["bolt yield limit"][2] / unreduced

    assert share() == approx(1)
    assert share(d_rafter=6.25) == approx(3.125 / SINE / 5.25)
    assert share(d_joist=5.5) == approx(1.25 / SINE / 3)
    assert share(service="green") == approx(0.4)
    assert share(Cg=0.8, CM=0.7, service="green") == approx(0.8 * 0.4)
    assert 0.9 < checks()["bolt yield limit"][2] / RIDGE_CHECK(4160, "10/12", 0.75, 6)[1][2] < 0.96


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("bolts fit the joist", {"rows": 6}),
        ("bolts fit the rafter", {"d_rafter": 7.25, "rows": 2}),
        ("spacing in a row", {"spacing": 2, "rows": 2}),
        ("spacing between rows", {"row_spacing": 2, "rows": 2}),
        ("spread of bolts across the joist", {"row_spacing": 5.5, "rows": 2}),
        ("spread of bolts across the rafter", {"rows": 1}),
        ("joist end distance", {"spacing": 6.5, "rows": 2}),
        ("rafter end distance", {"row_spacing": 5.5, "rows": 2}),
        ("bolt yield limit", {"P": 4400}),
        ("joist net section", {"P": 8000}),
        ("joist row tear-out", {"P": 8000}),
        ("joist group tear-out", {"P": 8000}),
        ("rafter net section", {"P": 25_000}),
        ("rafter's seat covers the wall", {"bearing": 9.25}),
        ("Rafter, bearing at an angle to the grain", {"bearing": 2}),
        ("Rafter, slenderness", {"rafter_bracing": None}),
        ("Rafter, compression and bending", {"rafter_load": 590}),
        ("Joist, tension and bending", {"joist_load": 30}),
    ],
)
def test_each_check_can_fail(name, changes):
    assert checks(**changes)[name][5] == "FAIL"


def test_double_shear_takes_the_weaker_arrangement_and_halves_a_doubled_members_force():
    double = {"shear": "double", "P": 6000}
    assert worst(**double) == max(worst(**double, middle=middle) for middle in ("rafter", "joist"))
    assert checks(**double, middle="rafter")["Each joist piece, tension"][1] == approx(1800 / 10.875)
    assert checks(**double, middle="joist")["Joist, tension"][1] == approx(3600 / 10.875)


def test_more_load_never_turns_a_failure_into_a_pass_and_the_workbook_has_room():
    rng = random.Random(3)
    for _ in range(25):
        changes = {
            "pitch": rng.choice([4, 8, 12]),
            "bolts": rng.choice([2, 4, 6]),
            "diameter": rng.choice([0.5, 0.75]),
            "rafter_bracing": rng.choice([0, 4]),
            "joist_load": rng.choice([10, 40]),
        }
        loads = sorted(rng.uniform(500, 4000) for _ in range(2))
        light, heavy = (worst(P=P, **changes) for P in loads)
        assert light <= 1 or heavy > 1
        fixed = changes | {"rows": 2, "spacing": 3, "row_spacing": 3}
        light, heavy = (checks(P=P, **fixed) for P in loads)
        assert heavy["bolt yield limit"][4] > light["bolt yield limit"][4]
        assert len(light) < CHECK_ROWS


def test_si_gives_the_same_ratios():
    si = checks(
        P=18.504601919,
        span=4.2672,
        d_rafter=285.75,
        d_joist=184.15,
        diameter=19.05,
        rafter_load=0.87563417623,
        joist_load=0.14593902937,
        units="SI",
    )
    assert {name: row[4] for name, row in si.items()} == approx(
        {name: row[4] for name, row in checks().items()}
    )


@pytest.mark.parametrize(
    "changes",
    [{"rows": 4}, {"d_joist": 0}, {"t_rafter": 1}, {"CD": 2}, {"Cg": 1.1}, {"bolts": 0}, {"spacing": 0}],
)
def test_refusals_name_the_argument(changes):
    with pytest.raises(InputError, match=f"RIDGE_TRUSS_CHECK: {next(iter(changes))} = "):
        checks(**changes)
