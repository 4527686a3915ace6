import pytest
from pytest import approx

from calc_engine.truss.model import Combination, LoadCase, MemberLoad, NodeLoad
from calc_engine.truss.solver.analysis import solve
from tests.calc_engine.loads.samples import truss
from tests.calc_engine.truss.solver.frames import sized

# A panel 8 ft wide and 6 ft high, with crossed rods.
PANEL = sized(
    truss("ab bc cd", {"a": "pin", "d": "pin"}, rods="ac bd", a=(0, 0), b=(0, 6), c=(8, 6), d=(8, 0))
)
CASES = [LoadCase("D", (), (MemberLoad(1, 10, "gravity"),)), LoadCase("W", (NodeLoad(1, 800, 0),))]
FACTORS = {"right": (1, 1), "lifted": (-1, 0), "left": (0.6, -2), "still": (1, 0), "lifted right": (-1, 0.01)}
COMBINATIONS = [Combination(*each) for each in FACTORS.items()]


def test_each_combination_has_its_own_slack_rods():
    right, lifted, left, *_ = solve(PANEL, CASES, COMBINATIONS)
    assert (right.slack, right.redundancy, right.N[3:]) == ((4,), 0, approx([1000, 0]))
    assert (left.slack, left.redundancy, left.N[3:]) == ((3,), 0, approx([0, 2000]))
    assert (lifted.slack, lifted.redundancy) == ((), 1)
    assert left.reactions[:, :2].ravel() == approx([0, 288 + 1200, 1600, 288 - 1200])


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_combinations_solved_together_agree_with_each_solved_alone(analysis):
    some = [each for each in COMBINATIONS if analysis == "first-order" or each.name != "still"]
    for together, combination in zip(solve(PANEL, CASES, some, analysis), some, strict=True):
        (alone,) = solve(PANEL, CASES, [combination], analysis)
        assert (together.name, together.analysis, together.slack) == (combination.name, analysis, alone.slack)
        for name in ("N", "N_change", "q", "end_moments", "reactions", "displacements", "total_load"):
            assert getattr(together, name) == approx(getattr(alone, name), abs=1e-8), name


def test_responses_are_a_sequence():
    responses = solve(PANEL, CASES, COMBINATIONS)
    assert [each.name for each in responses] == list(FACTORS)
    assert [each.name for each in (*responses[1:3], responses[-1])] == ["lifted", "left", "lifted right"]


def test_a_row_is_replaced_whole_and_the_others_are_left():
    responses, other = solve(PANEL, CASES, COMBINATIONS[:2]), solve(PANEL, CASES, COMBINATIONS[2:3])
    responses.put(1, other)
    for name in ("N", "N_change", "q", "end_moments", "reactions", "displacements", "total_load", "slack"):
        assert getattr(responses[1], name) == approx(getattr(other[0], name)), name
    assert responses[0].N[3:] == approx([1000, 0])
