import pytest

from calc_engine.design.basis import Bracing
from calc_engine.design.output.package import check_truss
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import BOLTED, OWN, RING, Pegs, beam, design, given, king_post, king_rod
from tests.calc_engine.loads.samples import at_node, tables


def overview(whole):
    checks = check_truss(work := Working(recording=True), whole, "summary")
    rows, facts = tables(work, "The design in brief")
    return checks, rows, dict(facts)


@pytest.mark.parametrize(
    "whole",
    [
        lambda: design(king_post(), given(at_node(3, -60_000j)), joints=BOLTED),
        lambda: design(
            king_rod(), given(at_node(1, -3000j, "S"), at_node(1, 2000j, "W")), joints=Pegs(), ring=RING
        ),
        lambda: design(beam(40)),
    ],
    ids=["a joint", "slack rods", "a deflection"],
)
def test_whatever_governs_has_a_row(whole):
    checks, rows, _ = overview(whole())
    highest = max((row for row in rows if row[-1]), key=lambda row: row[-2])
    assert highest[-2:] == [max(check.ratio for check in checks), "FAIL"]


def test_the_reactions_are_the_extremes_of_the_combinations():
    loads = given(at_node(0, -2000j, "S"), at_node(0, 500 + 1000j, "W"))
    _, _, facts = overview(design(beam(), loads))
    dead = 60 * OWN
    assert facts["Reactions"].startswith(
        f"a (pin): {dead + 2000:.4g} down, {600 - 0.6 * dead:.4g} uplift, 300 horizontal. "
        f"b (roller): {dead:.4g} down, no uplift."
    )


def test_the_bracing_and_the_joints_that_are_not_checked_are_stated():
    _, rows, facts = overview(design(king_post(), bracing=Bracing(0, 48)))
    assert facts["Bracing"].startswith("Held sideways: rafter continuously, tie every 48, and")
    assert ["Joints not checked", "a, b, c, d", "", "", ""] in rows
    assert facts["Wood values"].startswith("NDS 2018 Supplement, Table 4D")
    assert [row[0] for row in rows[:3]] == ["Rafter T1", "Tie T2", "King post T3"]
