import pytest
from pytest import approx

from calc_engine.loads.cases import load_cases
from calc_engine.loads.criteria import Wind
from calc_engine.loads.wind_site import WindSite
from calc_engine.truss.model import LoadCase, MemberLoad, PointLoad, lumped
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import (
    PSF,
    at_node,
    roof_loads,
    said,
    snow,
    tables,
    total,
    triangle,
    truss,
)
from tests.calc_engine.nds.samples import notes, refused

GABLE = triangle()
WIND = (Wind(10 * PSF, -20 * PSF),)


def totals(**loads):
    return {case.name: total(GABLE, case) for case, _ in load_cases(Working(), GABLE, roof_loads(**loads))}


def warnings(**loads):
    load_cases(work := Working(), GABLE, roof_loads(**loads))
    return said(work.warnings)


def test_every_source_gives_its_cases_and_their_kinds():
    loads = roof_loads(dead=10, ceiling=5, live=20, snow=snow(40, Ct=1.2), winds=WIND)
    assert [(case.name, kind, total(GABLE, case)) for case, kind in load_cases(Working(), GABLE, loads)] == [
        ("D", "D", approx(-4j * (10 * 30 + 5 * 24))),
        ("Lr", "Lr", approx(-4j * 20 * 24)),
        ("S", "S", approx(-4j * 0.7 * 1.2 * 40 * 24)),
        ("S on left", "S", approx(-4j * 0.7 * 1.2 * 40 * 18)),
        ("S on right", "S", approx(-4j * 0.7 * 1.2 * 40 * 18)),
        ("W left", "W", approx(4 * (30 * 9 + 10j * 12))),
        ("W right", "W", approx(4 * (-30 * 9 + 10j * 12))),
    ]


def test_a_case_with_no_load_is_left_out_unless_it_is_the_dead_load():
    assert totals(winds=(Wind(0, 0),), extra=(at_node(1, 0j, "L"),)) == {"D": 0}


def test_purlins_take_the_roof_to_the_nodes_and_leave_the_ceiling_on_its_chord():
    ((dead, _),) = load_cases(Working(), GABLE, roof_loads(dead=10, ceiling=6, carried="panel points"))
    assert lumped(GABLE, dead._replace(member_loads=())) == approx({0: -300j, 1: -600j, 2: -300j})
    assert dead.member_loads == (MemberLoad(2, approx(2), "gravity"),)
    ((dead, _),) = load_cases(Working(), GABLE, roof_loads(dead=10))
    assert (dead.node_loads, [load.member for load in dead.member_loads]) == ((), [0, 1])


def test_a_rod_under_the_roof_takes_no_load_along_it():
    bracket = truss("ab ac", "ac", rods="bc", a=(0, 0), b=(12, 9), c=(24, 0))
    with refused("members"):
        load_cases(Working(), bracket, roof_loads(dead=10))
    ((dead, _),) = load_cases(work := Working(), bracket, roof_loads(dead=10, carried="panel points"))
    assert (dead.member_loads, total(bracket, dead)) == ((), approx(-1200j))
    assert "along the rod bc" in said(work.warnings)


def test_the_spacing_must_be_positive():
    with refused("spacing"):
        totals(spacing=0)


def test_no_wind_is_warned_of():
    assert "No wind load" in warnings(dead=10)
    assert "No wind load" in warnings(winds=(Wind(0, 0),))
    assert "No wind load" in warnings(extra=(at_node(1, 0j, "W"),))
    assert not warnings(winds=WIND)
    assert not warnings(extra=(at_node(1, 100j, "W"),))


def test_a_roof_that_bears_only_at_the_nodes_is_warned_of():
    assert "only at the nodes" in warnings(dead=10, carried="panel points")


@pytest.mark.parametrize(("middle", "warned"), [("roller", True), ("roller-x", False)])
def test_several_spans_are_warned_of(middle, warned):
    load_cases(work := Working(), triangle({"a": "pin", "b": middle, "c": "roller"}), roof_loads(dead=10))
    assert ("several spans" in said(work.warnings)) is warned


@pytest.mark.parametrize(
    ("name", "kind", "joins"),
    [("W", "W", {"W left", "W right"}), ("w LEFT", "W", {"W left"}), ("D tank", "D", {"D"})],
)
def test_a_given_case_joins_those_of_its_name_or_its_kind(name, kind, joins):
    before, after = (
        totals(winds=WIND, live=20, extra=extra) for extra in ((), (at_node(1, -500j, name, kind),))
    )
    assert after == approx({case: force - 500j * (case in joins) for case, force in before.items()})


@pytest.mark.parametrize(
    ("given", "argument"),
    [
        (at_node(1, -500j, "W gust"), "loads"),
        ((LoadCase("W gust", (), (MemberLoad(0, 1, "x"),)), "W"), "member_loads"),
    ],
)
def test_a_given_case_cannot_slip_past_the_roofs_own(given, argument):
    with refused(argument, 'Call it "W" .* one: W left, W right$'):
        totals(winds=WIND, extra=(given,))


@pytest.mark.parametrize("order", [1, -1])
def test_given_cases_of_one_kind_act_in_turn_and_never_cancel(order):
    gusts = (at_node(1, 900j, "W"), at_node(1, -900j, "W down"))[::order]
    assert totals(extra=gusts) == {"D": 0, "W": 900j, "W down": -900j}
    assert "acts in turn" in warnings(extra=gusts)


def test_the_table_gives_each_pressure_with_its_line_load():
    load_cases(work := Working(recording=True), GABLE, roof_loads(dead=18, winds=(Wind(0, -9 * PSF),)))
    assert [[case, *rest] for case, _, *rest in tables(work, "Roof loads on one truss")[0]] == [
        ["D", approx(18 * PSF), approx(6), "the whole roof"],
        ["W left", approx(-9 * PSF), approx(-3), "the right slope"],
        ["W right", approx(-9 * PSF), approx(-3), "the left slope"],
    ]
    assert "loads the top chord along its length" in notes(work)
    load_cases(work := Working(recording=True), GABLE, roof_loads(carried="panel points"))
    assert "Purlins pass" in notes(work) and not tables(work, "Roof loads on one truss")


def test_the_table_leaves_wind_from_a_speed_to_its_own_block():
    loads = roof_loads(dead=10, site=WindSite(115, "C", 120, 480))
    cases = load_cases(work := Working(recording=True), GABLE, loads)
    assert "W" in {kind for _, kind in cases}
    assert [row[0] for row in tables(work, "Roof loads on one truss")[0]] == ["D"]


@pytest.mark.parametrize(
    ("extra", "warned"),
    [
        (at_node(1, 100j, "D"), True),
        (at_node(1, 100 - 100j, "D"), False),
        (at_node(1, 100j, "W"), False),
        ((LoadCase("S", member_loads=(MemberLoad(0, -5, "gravity"),)), "S"), True),
        ((LoadCase("S", member_loads=(MemberLoad(0, -5, "x"),)), "S"), False),
        ((LoadCase("L", point_loads=(PointLoad(0, 9, 0, 100),)), "L"), True),
    ],
)
def test_a_weight_that_acts_upward_is_warned_of(extra, warned):
    load_cases(work := Working(), GABLE, roof_loads(extra=(extra,)))
    assert ("acts upward" in said(work.warnings)) is warned


@pytest.mark.parametrize(
    ("edition", "case", "warned"), [("7-22", "S", True), ("7-22", "L", False), ("7-16", "S", False)]
)
def test_the_level_of_snow_in_a_table_is_stated(edition, case, warned):
    load_cases(work := Working(), GABLE, roof_loads(extra=(at_node(1, -100j, case),), edition=edition))
    assert ("divide it by 0.7" in said(work.warnings)) is warned
