"""ASCE 7-16 and 7-22: the published examples, and values worked from the clauses."""

import math
import random

import pytest
from pytest import approx

from addin.functions import LOAD_COMBINATIONS, ROOF_LIVE_LOAD, SNOW_CASES, SNOW_LOAD
from addin.typed.cells import error_code
from addin.verification.asce7 import PUBLICATION
from addin.verification.asce7 import snow_cases as cases
from calc_engine import InputError
from calc_engine.asce7 import snow
from calc_engine.asce7.roof_live import roof_live_load
from calc_engine.working.sheet import Working
from tests.validation.examples import examples_test

test_published = examples_test(PUBLICATION)

KPA = 0.04788025898


def combined(edition, given):
    return {name: values for name, *values in LOAD_COMBINATIONS(edition, given)[1:]}


def test_7_16_takes_a_fetch_of_at_least_20_ft_and_the_root_of_the_importance_factor():
    height = math.sqrt(1.2) * (0.43 * 20 ** (1 / 3) * 60**0.25 - 1.5)
    expected = [0.3 * 42, 42, height * 20.5 / math.sqrt(2), 8 * height * math.sqrt(2) / 3]
    assert cases("7-16", 50, 1, 1, 6, 12, "IV")["unbalanced"] == approx(expected)


def test_the_surcharge_stops_at_the_eave_and_the_density_at_30_pcf():
    height = 0.43 * 20 ** (1 / 3) * 160**0.25 - 1.5
    assert cases("7-16", 150, 1, 1, 3, 10)["unbalanced"][2:] == approx([height * 30 / 2, 10])


@pytest.mark.parametrize(("edition", "leeward"), [("7-16", 44), ("7-22", 40)])
def test_short_rafters_take_the_ground_load_on_the_leeward_slope(edition, leeward):
    found = cases(edition, 40, 1, 1, 6, 20, "III", framing="rafters")
    assert found["unbalanced"] == approx([0, leeward, 0, 0])
    assert cases(edition, 40, 1, 1, 6, 21, "III", W2=0.5, framing="rafters")["unbalanced"][2] > 0


@pytest.mark.parametrize(("pitch", "applies"), [("0.4/12", 0), ("0.5/12", 1), ("7/12", 1), ("7.1/12", 0)])
def test_the_slopes_with_unbalanced_snow(pitch, applies):
    assert ("unbalanced" in cases("7-16", 40, 1, 1, pitch, 20)) == applies


@pytest.mark.parametrize(
    ("edition", "surface", "Ct", "Cs"),
    [
        ("7-16", "ordinary", 1.0, 20 / 40),
        ("7-16", "ordinary", 1.1, 20 / 32.5),
        ("7-16", "ordinary", 1.15, 20 / 25),
        ("7-16", "slippery", 1.0, 20 / 65),
        ("7-16", "slippery", 1.1, 20 / 60),
        ("7-16", "slippery", 1.2, 20 / 55),
        ("7-22", "ordinary", 1.1, 20 / 40),
        ("7-22", "ordinary", 1.15, 20 / 32.5),
        ("7-22", "ordinary", 1.2, 20 / 25),
        ("7-22", "slippery", 1.1, 20 / 40),
        ("7-22", "slippery", 1.15, 20 / 60),
    ],
)
def test_the_slope_factor(edition, surface, Ct, Cs):
    loads = [SNOW_LOAD(edition, 100, 1, Ct, f"{slope} deg", 20, surface=surface) for slope in (4, 50, 75)]
    assert loads == approx([70 * Ct, 70 * Ct * Cs, 0])


@pytest.mark.parametrize(
    ("edition", "pg", "pitch", "risk", "load"),
    [
        ("7-16", 25, 3, "III", 22),  # 20 Is
        ("7-16", 15, 3, "I", 12),  # Is pg
        ("7-16", 25, "15 deg", "II", 17.5),  # too steep for the minimum
        ("7-16", 10, "0.25/12", "II", 12),  # 7 + 5 of rain
        ("7-16", 10, "0.5/12", "II", 10),  # too steep for rain
        ("7-16", 0, 0, "II", 0),
        ("7-22", 40, 3, "II", 30),
        ("7-22", 20, 0, "II", 22),  # 14 + 8 of rain
        ("7-22", 36, 0, "III", 35),  # too much snow for rain
    ],
)
def test_minimum_and_rain_on_snow(edition, pg, pitch, risk, load):
    assert SNOW_LOAD(edition, pg, 1, 1, pitch, 100, risk) == approx(load)


@pytest.mark.parametrize(
    ("span", "spacing", "pitch", "load"),
    [
        (24, "24 in", 4, 20),
        (40, 10, 4, 16),
        (24, 2, 8, 16),
        (30, 10, 6, 16.2),
        (80, 10, "16/12", 12),
        (50, 10, 8, 12),
    ],
)
def test_roof_live_load(span, spacing, pitch, load):
    assert ROOF_LIVE_LOAD("7-16", span, spacing, pitch) == approx(load)


def test_each_function_says_what_it_leaves_out():
    for function in (SNOW_LOAD, SNOW_CASES):
        assert "drifts from higher roofs" in function.calculate(["7-16", 30, 1, 1, 6, 20]).work.unchecked[0]
    assert "Concentrated" in ROOF_LIVE_LOAD.calculate(["7-16", 30, 2, 4]).work.unchecked[0]


def test_a_spacing_that_may_be_inches_is_queried():
    assert "inches" in ROOF_LIVE_LOAD.calculate(["7-22", 30, 24, 4]).warnings[0]


@pytest.mark.parametrize(
    ("edition", "W2", "warned"), [("7-16", 0.5, True), ("7-16", None, False), ("7-22", 0.5, False)]
)
def test_the_winter_wind_parameter_is_queried_where_it_has_no_effect(edition, W2, warned):
    assert bool(SNOW_CASES.calculate([edition, 30, 1, 1, 6, 20, None, None, W2]).warnings) == warned


def test_the_engine_takes_and_returns_lb_and_in():
    work, roof = Working(), snow.Roof("7-22", 30 / 144, 1, 1.14, math.degrees(math.atan(0.5)), 360)
    assert snow.uniform_snow(work, roof).design == approx(23.94 / 144)
    assert snow.unbalanced_snow(work, roof, 0.55).extent == approx(
        12 * cases("7-22", 30, 1, 1.14, 6, 30, W2=0.55)["unbalanced"][3]
    )
    assert roof_live_load(work, "7-22", 480, 120, 0) == approx(16 / 144)


@pytest.mark.parametrize("edition", ["7-16", "7-22"])
def test_si_equals_us(edition):
    pick = random.Random(edition).uniform
    for _ in range(30):
        pg, pitch, W = pick(0, 80), f"{pick(0, 6) ** 2} deg", pick(8, 120)
        us = cases(edition, pg, 0.9, 1.2, pitch, W, W2=0.4)
        si = cases(edition, pg * KPA, 0.9, 1.2, pitch, W * 0.3048, W2=0.4, units="SI")
        assert si == {
            name: approx([*(p * KPA for p in row[:3]), row[3] * 0.3048]) for name, row in us.items()
        }
        live = ROOF_LIVE_LOAD(edition, W * 0.3048, 8 * 0.3048, pitch, "SI")
        assert live == approx(ROOF_LIVE_LOAD(edition, W, 8, pitch) * KPA)


def test_the_columns_of_the_combinations():
    assert LOAD_COMBINATIONS("ASCE 7-16", "D, L, Lr, S, W")[0] == [
        "combination",
        "D",
        "L",
        "Lr",
        "S",
        "W",
        "CD",
    ]


def test_7_22_takes_seven_tenths_of_the_snow():
    old, new = (combined(edition, "D, L, Lr, S, W").values() for edition in ("7-16", "7-22"))
    assert list(new) == [approx([D, L, Lr, 0.7 * S, W, CD]) for D, L, Lr, S, W, CD in old]


def test_dead_cases_add_and_others_alternate():
    rows = list(combined("7-16", "D roof, dead ceiling, S, S drift, W+, W-").values())
    assert len(rows) == len(set(map(tuple, rows))) == 1 + 2 + 2 + 4 + 2
    assert all(d1 == d2 > 0 and not s1 * s2 and not w1 * w2 for d1, d2, s1, s2, w1, w2, _ in rows)


@pytest.mark.parametrize(
    "given",
    [
        "Dead; Roof live",
        ["Dead", "Roof live"],
        [["case"], ["Dead"], ["Dead"], [None], ["Roof live"]],
        [["case", "type"], ["Dead", "d"], ["Roof live", "LR"]],
        [[" Kind", "Case"], ["dead", "Dead"], [None, ""], ["Lr", "Roof live"]],
    ],
)
def test_the_ways_to_list_cases(given):
    assert combined(2022, given) == {"Dead": [1, 0, 0.9], "Dead + Roof live": [1, 1, 1.25]}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: SNOW_LOAD(None, 30, 1, 1, 6, 20), "edition"),
        (lambda: SNOW_LOAD("7-10", 30, 1, 1, 6, 20), "edition"),
        (lambda: SNOW_LOAD("7-16", -30, 1, 1, 6, 20), "pg"),
        (lambda: SNOW_LOAD("7-16", 30, 0.1, 1, 6, 20), "Ce"),
        (lambda: SNOW_CASES("7-22", 30, 1, 1, 6, 20), "W2"),
        (lambda: SNOW_CASES("7-22", 30, 1, 1, 6, 20, W2=45), "W2"),
        (lambda: LOAD_COMBINATIONS("7-16", "S, W"), "dead load"),
        (lambda: LOAD_COMBINATIONS("7-16", "D, Solar"), "Solar"),
        (lambda: LOAD_COMBINATIONS("7-16", "D, d"), "twice"),
        (lambda: LOAD_COMBINATIONS("7-16", [["case", "kind"], ["D", "D"], ["quake", "E"]]), "kind = E"),
        (lambda: LOAD_COMBINATIONS("7-16", [["case", "kind"], ["D", "D"], ["CD", "S"]]), "another name"),
        (lambda: LOAD_COMBINATIONS("7-16", [["case", "kind"], ["D", "D"], ["S", None]]), "row 3, kind"),
        (
            lambda: LOAD_COMBINATIONS("7-16", ["D", *(f"{k}{n}" for k in "LSW" for n in range(15))]),
            "more than",
        ),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_an_error_among_the_cases_passes_through():
    with pytest.raises(InputError) as refusal:
        LOAD_COMBINATIONS("7-16", [["D"], ["#REF!"]])
    assert error_code(refusal.value) == "#REF!"
