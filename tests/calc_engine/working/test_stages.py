import numpy as np
from pytest import approx

from calc_engine.references import STATICS
from calc_engine.units import FORCE
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, greatest, least, sqrt
from calc_engine.working.limit_states import limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Stage, Verdict, solve_all
from tests.calc_engine.loads.samples import tables
from tests.calc_engine.nds.samples import notes

P, Q, Z = (Symbol(name, FORCE, f"Force {name}") for name in "PQZ")


def stage(name, demand, kind="strength", **options):
    """Against a capacity of 10."""
    values = {P: demand if kind == "distance" else np.array(demand, float), Q: 5.0}
    return Stage(name, values, [limit(name, P, Z, Equation(Z, 2 * Q, STATICS))], kind, **options)


def recorded(*stages, in_full=False):
    Verdict(stages).record(work := Working(recording=True, in_full=in_full), "J", "AB")
    return work


def test_equations_are_worked_in_turn_on_arrays():
    values = {P: np.array([3.0, 12.0])}
    found = solve_all(
        values, Equation(Q, greatest(4, least(P, 5)), STATICS), Equation(Z, sqrt(P**2 + Q**2), STATICS)
    )
    assert (values[Q].tolist(), found.tolist()) == ([4, 5], [5, 13])


def test_the_worst_stage_and_combination_govern():
    verdict = Verdict([stage("a", [1, 6, 2]), stage("b", [3, 1, 8])])
    assert (verdict.ratio, verdict.row, verdict.strengths.tolist()) == (0.8, 2, [0.3, 0.6, 0.8])


def test_a_distance_governs_only_if_it_fails():
    cases = (10, 5), (11, 5), (11, 13)
    ratios = [Verdict([stage("d", gap, "distance"), stage("s", [force])]).ratio for gap, force in cases]
    assert ratios == [0.5, 1.1, 1.3]


def test_of_equals_the_first_governs_unless_a_later_one_fails():
    assert Verdict([stage("a", [7, 7 + 1e-12])]).row == 0
    assert Verdict([stage("a", [10, 10 + 1e-9])]).row == 1


def test_two_verdicts_make_that_of_all_their_stages():
    first, second = [stage("a", [1, 6]), stage("d", 12, "distance")], [stage("b", [7, 2])]
    for both in (Verdict(first).plus(Verdict(second)), Verdict(second).plus(Verdict(first))):
        assert (both.ratio, both.strength, both.row, len(both.stages)) == (1.2, 0.7, 0, 3)


MIXED = (
    *(stage("chief", [4, 1], "chief"), stage("lesser", [5, 2]), stage("worst", [1, 9])),
    *(stage("near", 10, "distance"), stage("short", 12, "distance")),
)


def test_what_is_chief_or_governs_or_fails_is_worked_and_the_rest_is_tabulated():
    work = recorded(*MIXED)
    found = {check.limit_state: check.ratio for check in work.checks}
    assert found == approx({"chief": 0.4, "worst": 0.9, "short": 1.2})
    assert [row[:2] for row in tables(work, "J under A: lesser")[0]] == [["Lesser", 5]]


def test_in_full_every_limit_is_worked():
    found = {check.limit_state: check.ratio for check in recorded(*MIXED, in_full=True).checks}
    assert found == approx({"chief": 0.4, "lesser": 0.5, "worst": 0.9, "near": 1, "short": 1.2})


def test_a_limit_that_fails_under_another_combination_is_shown_to_fail():
    """The rows hold the two combinations twice over."""
    work = recorded(stage("a", [0, 15, 0, 0]), stage("b", [0, 1, 12, 0]))
    assert [(c.name, c.status) for c in work.checks] == [("J under B, a", "FAIL"), ("J under A, b", "FAIL")]


def test_two_limits_of_one_stage_each_have_their_own_combination():
    values = {P: np.array([15.0, 1]), Q: np.array([2.0, 12]), Z: 10.0}
    limits = [limit(name, force, Z, reference=STATICS) for name, force in (("push", P), ("pull", Q))]
    found = {check.name: check.ratio for check in recorded(Stage("both", values, limits)).checks}
    assert found == approx({"J under A, push": 1.5, "J under B, pull": 1.2})


def test_a_limit_that_is_as_bad_under_the_governing_combination_stays_with_it():
    blocks = recorded(stage("a", [1, 9]), stage("b", [5, 5])).blocks
    assert [block.title for block in blocks] == ["J under B: a", "J under B: b"]


def test_a_stage_with_no_force_is_left_out():
    blocks = recorded(stage("a", [1, 9]), stage("b", [1e-9, 0])).blocks
    assert [block.title for block in blocks] == ["J under B: a"]


def test_a_value_is_stated_once_and_again_if_it_changes():
    rows = []
    said = notes(recorded(stage("a", [1, 9], derive=lambda _, row: rows.append(row)), stage("b", [1, 2])))
    assert (said.count("Force P"), said.count("Force Q"), said.count("Force Z"), rows) == (2, 1, 0, [1])
