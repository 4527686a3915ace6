import pytest
from pytest import approx

from calc_engine.design.output.analysis import show_analysis
from calc_engine.truss.model import LoadCase, PointLoad
from calc_engine.truss.output.pictures import DiagramFigure
from calc_engine.working.entries import Note
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import OWN, beam, design, fir, given, king_post
from tests.calc_engine.loads.samples import at_node, said, tables, triangle, truss
from tests.calc_engine.nds.samples import entries
from tests.calc_engine.truss.solver.frames import RAISED_TIE, frame


def shown(whole, depth="governing"):
    show_analysis(work := Working(recording=True), whole, depth)
    return work


@pytest.mark.parametrize("side", [1, -1])
def test_the_extreme_reactions_of_each_support(side):
    loads = given(at_node(0, -2000j, "S"), at_node(0, 500 * side + 1000j, "W"))
    dead, sideways = 60 * OWN, -300 * side
    assert tables(shown(design(beam(), loads), "summary"), "Reactions for design")[0] == [
        ["a (pin)", "Dead load", "D", 0, approx(dead)],
        ["a (pin)", "Greatest downward", "D + S", 0, approx(dead + 2000)],
        ["a (pin)", "Greatest uplift", "0.6 D + 0.6 W", approx(sideways), approx(0.6 * dead - 600)],
        ["a (pin)", "Greatest horizontal", "D + 0.6 W", approx(sideways), approx(dead - 600)],
        ["b (roller)", "Dead load", "D", 0, approx(dead)],
        ["b (roller)", "Greatest downward", "D", 0, approx(dead)],
        ["b (roller)", "Least downward (no uplift)", "0.6 D + 0.6 W", 0, approx(0.6 * dead)],
    ]


@pytest.mark.parametrize(
    ("uplift", "called"), [(0.5, "Greatest uplift"), (-0.5, "Least downward (no uplift)")]
)
def test_the_least_uplift_is_still_called_uplift(uplift, called):
    whole = design(beam(), given(at_node(0, 1j * (60 * OWN + uplift), "W")))
    assert tables(shown(whole, "summary"), "Reactions for design")[0][2][1] == called


@pytest.mark.parametrize(("cladding", "listed"), [(1001, True), (999, False)])
def test_cladding_pressures_have_a_row_of_their_own_if_they_press_hardest(cladding, listed):
    loads = given(at_node(0, -1000j, "W"), at_node(0, -1j * cladding, "Wc down"))
    rows = {
        row[1]: row[2:]
        for row in tables(shown(design(beam(), loads), "summary"), "Reactions for design")[0]
        if row[0] == "a (pin)"
    }
    assert rows["Greatest downward"] == ["D + 0.6 W", 0, approx(60 * OWN + 600)]
    expected = ["D + 0.6 Wc down", 0, approx(60 * OWN + 0.6 * cladding)]
    assert rows.get("Downward with cladding pressures") == (expected if listed else None)


def test_forces_are_given_only_for_the_cases_that_govern():
    cases = [at_node(1, -1500j * number, f"S {number}") for number in range(1, 9)]
    (table,) = tables(shown(design(triangle(), given(*cases))), "Member forces")
    assert table[2] == ["N, tie ac", approx(120 * OWN), approx(8000)]


def test_forces_are_given_for_each_case_that_governs_however_many_there_are():
    """Each of eight separate struts has a case of its own."""
    names = "abcdefgh"
    pins = {name: (5 * x, 0) for x, name in enumerate(names)}
    rollers = {name.upper(): (5 * x + 4, 0) for x, name in enumerate(names)}
    held = dict.fromkeys(pins, "pin") | dict.fromkeys(rollers, "roller")
    shape = truss(" ".join(name + name.upper() for name in names), held, **pins, **rollers)
    cases = [at_node(8 + strut, -9000 - strut + 0j, f"S {strut}") for strut in range(8)]
    first, second = tables(shown(design(shape, given(*cases))), "Member forces")
    found = [[*left[2:], *right[1:]] for left, right in zip(first, second, strict=True)]
    assert found == [approx([(-9000 - strut) * (case == strut) for case in range(8)]) for strut in range(8)]


@pytest.mark.parametrize("bars", ["ab bt", "ba bt"])
def test_the_moment_is_given_where_a_chord_runs_through(bars):
    shape = truss(bars, "ab", "continuous", a=(0, 0), b=(10, 0), t=(13, 0))
    (table,) = tables(shown(design(shape, given(at_node(2, -100j, "S")))), "Member forces")
    assert table[-1] == ["M, b", approx(-OWN * 36**2 / 2), approx(-3600)]


@pytest.mark.parametrize(("rod", "analysis"), [(True, "first-order"), (False, "second-order")])
def test_where_cases_do_not_add_up_the_governing_combinations_are_given(rod, analysis):
    loads = given(at_node(3, -9000j, "S"), at_node(3, -10j, "Lr"))
    (table,) = tables(shown(design(king_post(rod=rod), loads, analysis=analysis)), "Member forces")
    name, under_dead, under_snow = table[-1]
    assert (name, under_snow - under_dead) == (
        f"N, {'rod' if rod else 'king post'} bd",
        approx(9000, rel=0.01),
    )


def test_greater_depths_print_more():
    whole = design(triangle(), given(at_node(1, -100j)))
    summary, governing, full = (shown(whole, depth) for depth in ("summary", "governing", "full"))
    titles = [{block.title for block in work.blocks} for work in (summary, governing, full)]
    assert titles[0] < titles[1] < titles[2]
    assert f"Self-weight is part of D: 6x6, {OWN:.4g}." in said(entries(summary, Note))


def test_only_the_combinations_that_govern_are_listed_with_what_they_govern():
    """Snow crushes the rafters, the tie sags under its own weight, and the wind lifts the truss without harm."""
    loads = given(at_node(1, -3000j, "S"), at_node(1, -10j, "Lr"), at_node(1, 50j, "W"), at_node(0, -1j, "L"))
    whole = design(triangle(), loads, {"top chord": fir(6, 8)})
    (table,) = tables(shown(whole, "summary"), "Combinations that govern")
    assert len(whole.forces.names) > 6
    assert [row[:2] for row in table] == [["D", 0.9], ["D + S", 1.15]]
    assert {"ab", "bc", "Support a", "Spread at c with creep"} <= set(table[1][3].split(", "))


def test_every_check_of_a_frame_between_either_walls_has_its_combination_listed():
    whole = design(
        frame(RAISED_TIE), given(at_node(2, -3000j, "S"), at_node(1, 900 + 0j, "W")), walls="either"
    )
    (table,) = tables(shown(whole), "Combinations that govern")
    governs = {name: names for name, _, _, names in table}
    assert "Buckling of the frame" in " ".join(governs.values())
    assert any(name.endswith("walls held") for name in governs)
    for check in (*whole.members, *whole.stability, *whole.deflections):
        assert check.subject.name.partition(",")[0] in governs[check.subject.combination]


def test_the_combinations_of_the_greatest_uplift_and_horizontal_reaction_are_listed():
    """The wind acts on the support itself, so it governs no check."""
    loads = given(at_node(0, -2000j, "S"), at_node(0, 1000j, "W up"), at_node(0, 500 + 0j, "W along"))
    (table,) = tables(shown(design(beam(), loads), "summary"), "Combinations that govern")
    governs = {name: names for name, _, _, names in table}
    assert (governs["0.6 D + 0.6 W up"], governs["D + 0.6 W along"]) == ("Uplift", "Horizontal reaction")


def test_the_reactions_of_each_case_are_unfactored():
    loads = given(at_node(0, -2000j, "S"), at_node(1, 500 + 1000j, "W"))
    assert tables(shown(design(beam(), loads), "summary"), "Reactions by load case") == [
        [
            ["D", 0, approx(60 * OWN), 0, approx(60 * OWN)],
            ["S", 0, approx(2000), 0, 0],
            ["W", approx(-500), 0, 0, approx(-1000)],
        ]
    ]


def test_a_load_within_a_member_adds_no_joint_to_the_diagrams():
    loads = given((LoadCase("D", point_loads=(PointLoad(0, 30, 0, -800, 0),)), "D"))
    _, moment = entries(shown(design(beam(), loads)), DiagramFigure)
    (curve,) = moment.curves
    assert len(moment.truss.nodes) == 2
    assert max(curve, key=lambda point: point[1]) == approx((0.25, 800 * 30 * 0.75 + OWN * 30 * 90 / 2))
