import pytest
from pytest import approx

from calc_engine.design.output.package import check_truss
from calc_engine.working.entries import Check, Table
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import BOLTED, RING, Pegs, beam, design, given, king_post, king_rod
from tests.calc_engine.loads.samples import at_node, triangle, truss
from tests.calc_engine.nds.samples import entries

WHOLE = design(king_rod(), given(at_node(1, -3000j, "S"), at_node(1, 2000j, "W")), joints=Pegs(), ring=RING)
DEFLECTIONS = [
    f"{part} deflection, {load},"
    for part in ("Truss", "Panel")
    for load in ("transient load", "total with creep")
]
WASHERS = [f"Washer plate of {end}" for end in ("ad at a", "bd at b", "dc at c")]


def packaged(whole, depth):
    check_truss(work := Working(recording=True), whole, depth)
    return work


def test_there_is_a_row_for_everything_that_is_checked():
    checks = check_truss(work := Working(), WHOLE, "full")
    assert [check.subject.name for check in checks] == [
        *("Whole truss", "ab", "bc", "ad", "dc", "bd", "Peg b in ab", "Support a", "Support c"),
        *(*WASHERS, "Ring at d", *DEFLECTIONS, "Spread at c with creep"),
    ]
    assert (work.checks, work.blocks) == (checks, []) and work.warnings


def test_a_joints_row_is_that_of_its_worst_piece():
    whole = design(king_post(), given(at_node(3, -6000j)), joints=Pegs())
    joints = [check.subject.name for check in check_truss(Working(), whole, "summary")][5:9]
    assert joints == ["Peg a in ab", "Peg b in bd", "Peg c in bc", "Peg d in bd"]


def test_each_depth_prints_more_of_the_same_checks():
    summary, governing, full = (packaged(WHOLE, depth) for depth in ("summary", "governing", "full"))
    assert summary.checks == governing.checks == full.checks
    assert entries(summary, Check) == full.checks[:1]
    assert set(full.checks) <= set(entries(full, Check))
    printed = entries(governing, Check)
    assert len({check.subject for check in printed}) == len(
        ["whole", "rafter", "rod", "peg", "seat", "heel washer", "ridge washer", "ring", "sag"]
    )
    assert max(check.ratio for check in printed[1:] if not check.is_proportion) == approx(
        max(check.ratio for check in full.checks[1:])
    )


@pytest.mark.parametrize(
    ("depth", "titles"), [("governing", {"Top chord ab under D"}), ("full", {"Checks: ab under D"})]
)
def test_the_package_has_its_parts(depth, titles):
    titles |= {
        "Roof loads on one truss",
        "Reactions for design",
        "Member schedule",
        "Bracing assumed",
        "Take-off for one truss",
    }
    assert titles <= {block.title for block in packaged(design(beam()), depth).blocks}


def test_the_full_package_works_every_limit_of_a_joint_under_its_own_combination():
    """Snow presses a rafter's bolts hardest, but only the wind pulls them toward its end."""
    whole = design(triangle(), given(at_node(1, -3000j, "S"), at_node(1, 2000j, "W")), joints=BOLTED)
    governing, full = (packaged(whole, depth) for depth in ("governing", "full"))
    tabulated = [
        any(t[0][0].startswith("Also passing") for t in entries(work, Table)) for work in (governing, full)
    ]
    assert tabulated == [True, False]
    under = {
        c.limit_state: c.subject.combination
        for c in entries(full, Check)
        if c.subject.name == "Joint a in ab"
    }
    assert (under["bolt yield limit"], under["timber row tear-out"]) == ("D + S", "0.6 D + 0.6 W")


@pytest.mark.parametrize(("load", "tail_governs"), [((0, 4000 + 3000j), True), ((2, -30_000j), False)])
def test_a_tail_that_governs_its_chord_is_worked_as_well_as_a_rafter(load, tail_governs):
    """A force along the tail goes straight to the wall, and one on the apex does not reach the tail."""
    shape = truss("ta ab bc ac", "ac", "continuous", t=(-4, -3), a=(0, 0), b=(4, 3), c=(8, 0))
    whole = design(shape, given(at_node(*load, "S")))
    printed = {check.subject.name for check in entries(packaged(whole, "governing"), Check)}
    assert ("ta" in printed, bool(printed & {"ab", "bc"})) == (tail_governs, True)
