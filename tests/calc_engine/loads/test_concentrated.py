import pytest
from pytest import approx

from calc_engine.truss.geometry.standard import standard_truss
from calc_engine.truss.model import LoadCase, NodeLoad, PointLoad
from tests.calc_engine.loads.samples import at_node, beam, roof_loads, said, total, triangle, truss, worked
from tests.calc_engine.nds.samples import refused

POINTS = {"a": (0, 0), "b": (12, 9), "c": (24, 0), "d": (12, 0), "t": (-4, -3)}
KING_POST = truss("ab bc ad dc bd ta", "ac", **POINTS)


def placed(shape=KING_POST, **loads):
    return {case.name: case for case, kind in worked(shape, roof_loads(**loads))[1] if kind == "Lp"}


def weights(shape=KING_POST, **loads):
    return {name[3:]: 1j * total(shape, case) for name, case in placed(shape, **loads).items()}


@pytest.mark.parametrize("carried", [{}, {"purlins": 48}, {"carried": "panel points"}])
def test_it_acts_at_each_node_and_the_middle_of_each_chord_and_never_through_purlins(carried):
    found = placed(concentrated=300, **carried)
    assert [name[3:] for name in found] == [
        *(f"at {node}" for node in "abcdt"),
        *(f"on {member}" for member in ("ab", "bc", "ad", "dc", "ta")),
    ]
    assert found["Lp at t"] == LoadCase("Lp at t", (NodeLoad(4, 0, -300),))
    assert found["Lp on bc"] == LoadCase("Lp on bc", point_loads=(PointLoad(1, 90, 0, -300),))


def test_it_is_left_out_unless_it_is_asked_for_and_the_report_says_so():
    assert not placed()
    for force in (0, 300):
        unchecked = worked(KING_POST, roof_loads(concentrated=force))[0].unchecked
        assert any("Concentrated" in text for text in unchecked) == (not force)


def test_a_panel_point_load_hangs_from_the_bottom_chord_alone():
    assert weights(panel_point=2000) == approx({"at a": 2000, "at c": 2000, "at d": 2000})
    both = weights(panel_point=2000, concentrated=300)
    assert [both[place] for place in ("at d", "at b", "on ad")] == approx([2000, 300, 300])
    assert weights(panel_point=300, concentrated=500)["at d"] == approx(500)
    assert weights(triangle(), panel_point=2000)["on ac"] == approx(2000)


def test_rods_and_their_ring_are_not_loaded():
    king_rod = truss("ab bc", "ac", rods="ad dc bd", a=(0, 0), b=(12, 9), c=(24, 0), d=(12, 3))
    assert list(weights(king_rod, concentrated=300)) == ["at a", "at b", "at c", "on ab", "on bc"]
    assert "only rods meet" in said(worked(king_rod, roof_loads(concentrated=300))[0].warnings)


def test_a_given_roof_live_load_does_not_join_it():
    assert placed(concentrated=300, extra=(at_node(1, -500j, "Lr"),)) == placed(concentrated=300)


@pytest.mark.parametrize(("force", "warned"), [(1, True), (299, False)])
def test_less_than_300_lb_is_queried(force, warned):
    assert ("is less than" in said(worked(KING_POST, roof_loads(concentrated=force))[0].warnings)) is warned


def test_refusals():
    with refused("concentrated load", "zero or more"):
        placed(concentrated=-300)
    with refused("panel point load", "no bottom chord"):
        placed(beam(0, 20), panel_point=2000)
    with refused("concentrated load", "the limit is 130"):
        placed(standard_truss("flat Pratt", 1200, 60, 40), concentrated=300)
