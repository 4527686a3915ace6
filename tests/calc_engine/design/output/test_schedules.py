from pytest import approx

from calc_engine.design.basis import Bracing
from calc_engine.design.output.schedules import show_members
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import OWN, beam, design, king_post
from tests.calc_engine.loads.samples import tables
from tests.calc_engine.nds.samples import notes


def shown(whole):
    show_members(work := Working(recording=True), whole)
    return work


def test_a_members_row_gives_its_actions_and_its_governing_check():
    M = OWN * 120**2 / 8
    row = [
        "Top chord ab",
        "6x6",
        "D",
        0,
        approx(M),
        approx(OWN * 60),
        "bending",
        approx(M / (5.5**3 / 6) / 1080),
        "PASS",
    ]
    assert tables(shown(design(beam())), "Member schedule") == [[row]]


def test_the_bracing_that_the_timbers_rely_on_is_listed():
    (rows,) = tables(shown(design(king_post(rod=True), bracing=Bracing(0, 48))), "Bracing assumed")
    assert rows == [["Rafter ab, bc", 180, "continuous", "continuous", 180], ["Tie ad, dc", 144, 48, 144, 48]]
    assert "twisting" in notes(shown(design(beam())))
