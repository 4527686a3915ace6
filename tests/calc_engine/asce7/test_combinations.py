import pytest

from calc_engine import InputError
from calc_engine.asce7.combinations import combinations, list_combinations, record_combinations
from calc_engine.working.entries import Note, Table
from calc_engine.working.sheet import Working

ONE_OF_EACH = [(kind, kind) for kind in ("D", "L", "Lr", "S", "W")]


@pytest.mark.parametrize(("edition", "snow"), [("7-16", 1), ("7-22", 0.7)])
def test_the_combinations_of_2_4_1_with_the_duration_of_the_shortest_load(edition, snow):
    expected = [
        (1, 0.9, {"D": 1}),
        (2, 1, {"D": 1, "L": 1}),
        (3, 1.25, {"D": 1, "Lr": 1}),
        (3, 1.15, {"D": 1, "S": snow}),
        (4, 1.25, {"D": 1, "L": 0.75, "Lr": 0.75}),
        (4, 1.15, {"D": 1, "L": 0.75, "S": 0.75 * snow}),
        (5, 1.6, {"D": 1, "W": 0.6}),
        (6, 1.6, {"D": 1, "L": 0.75, "W": 0.45, "Lr": 0.75}),
        (6, 1.6, {"D": 1, "L": 0.75, "W": 0.45, "S": 0.75 * snow}),
        (6, 1.6, {"D": 1, "L": 0.75, "W": 0.45}),
        (6, 1.6, {"D": 1, "W": 0.45, "Lr": 0.75}),
        (6, 1.6, {"D": 1, "W": 0.45, "S": 0.75 * snow}),
        (7, 1.6, {"D": 0.6, "W": 0.6}),
    ]
    assert [(each.clause.text, each.CD, each.factors) for each in combinations(edition, ONE_OF_EACH)] == [
        (f"ASCE {edition}, 2.4.1 ({number})", CD, pytest.approx(factors)) for number, CD, factors in expected
    ]


def test_dead_cases_act_together_and_others_one_at_a_time():
    cases = [("roof", "D"), ("left", "W"), ("ceiling", "D"), ("right", "W")]
    assert [each.name for each in combinations("7-16", cases)] == [
        "roof + ceiling",
        "roof + ceiling + 0.6 left",
        "roof + ceiling + 0.6 right",
        "0.6 roof + 0.6 ceiling + 0.6 left",
        "0.6 roof + 0.6 ceiling + 0.6 right",
    ]


def many(**counts):
    return [(f"{kind}{number}", kind) for kind, count in counts.items() for number in range(count)]


def test_there_may_be_50_cases():
    assert len(combinations("7-16", many(D=1, S=49))) == 50


@pytest.mark.parametrize(
    ("cases", "cause"),
    [
        (many(D=1, S=50), "no more than 50"),
        (many(D=1, L=11, S=11, W=13), "more than 2000"),  # 1 + 11 + 11 + 2 × 13 + 121 + 2 × 143 + 1,573
        ([("D", "D"), ("d", "S")], "twice"),
        ([("D", "D"), ("quake", "E")], "kind of"),
        (many(S=1, W=1), "needs a dead load"),
    ],
)
def test_refusals(cases, cause):
    with pytest.raises(InputError, match=cause):
        combinations("7-16", cases)


@pytest.mark.parametrize(
    ("edition", "kinds", "strength_level"),
    [("7-16", "DS", []), ("7-16", "DSW", ["Wind"]), ("7-22", "DS", ["Snow"]), ("7-22", "DL", [])],
)
def test_a_report_lists_them_and_says_what_they_lean_on(edition, kinds, strength_level):
    cases, work = [(kind, kind) for kind in kinds], Working(recording=True)
    found = list_combinations(work, edition, cases)
    assert found == combinations(edition, cases)
    *entries, table = work.blocks[0].entries
    assert isinstance(table, Table) and [row[0] for row in table.rows] == [each.name for each in found]
    text = " ".join(entry.text for entry in entries if isinstance(entry, Note))
    assert [load for load in ("Snow", "Wind") if f"{load} is at strength level" in text] == strength_level
    assert edition in work.assumptions[0]
    assert "earthquake" in work.unchecked[0]


def test_a_concentrated_load_and_an_ice_dam_act_with_dead_load_alone():
    found = combinations("7-22", [("D", "D"), ("L", "L"), ("W", "W"), ("worker", "Lp"), ("ice", "Si")])
    alone = {each.name: each.CD for each in found if each.kinds & {"Lp", "Si"}}
    assert alone == {"D + worker": 1.25, "D + 0.7 ice": 1.15}


def test_a_design_prints_the_rules_and_how_many_combinations_each_gives():
    cases, work = many(D=2, S=3, Si=1, Lp=60, W=4, Wc=1), Working(recording=True)
    found = record_combinations(work, "7-22", cases)
    rows = work.blocks[0].entries[-1].rows
    assert [(rule, CD.value, count.value) for rule, CD, _, count in rows] == [
        ("D", 0.9, 1),
        ("D + Lp (concentrated)", 1.25, 60),
        ("D + 0.7 S", 1.15, 3),
        ("D + 0.7 S (ice dams)", 1.15, 1),
        ("D + 0.6 W", 1.6, 5),
        ("D + 0.45 W + 0.525 S", 1.6, 15),
        ("0.6 D + 0.6 W", 1.6, 5),
    ]
    assert len(found) == work.blocks[0].entries[0].value == 90
    with pytest.raises(InputError, match="no more than 200"):
        record_combinations(work, "7-22", many(D=1, Lp=200))


def test_a_pattern_of_floor_load_acts_as_live_load_but_not_with_wind():
    found = combinations("7-16", [("D", "D"), ("L", "L"), ("P", "Lc"), ("S", "S"), ("W", "W")])
    assert [(each.name, each.CD) for each in found if "P" in each.factors] == [
        ("D + P", 1),
        ("D + 0.75 P + 0.75 S", 1.15),
    ]
    assert "D + 0.75 L + 0.45 W + 0.75 S" in [each.name for each in found]
