import pytest
from pytest import approx

from calc_engine.design.connections.joinery import Joinery
from calc_engine.joints.geometry.cut_list import cut_list, hardware
from calc_engine.joints.geometry.parts import overlaps, polygon
from tests.calc_engine.design.connections.nodes import governing
from tests.calc_engine.design.samples import (
    BOLTED,
    SHAPES,
    SNOWY,
    chords,
    design,
    drawn,
    fir,
    form,
    king_post,
    king_rod,
    warnings,
)
from tests.calc_engine.joints.gusset.samples import fails
from tests.calc_engine.loads.samples import said, truss

SIZES = chords((6, 10), (6, 8))


def clashes(shape, sizes=()):
    whole = design(shape, sizes=sizes, joints=BOLTED)
    assert all(whole.ratio >= check.ratio > 1 for check in whole.clashes)
    return {check.subject.name: governing(check) for check in whole.clashes}


def braced(bars, rods=""):
    """A square of 10 ft."""
    return truss(f"ab bc cd ad {bars}", "ab", rods=rods, a=(0, 0), b=(10, 0), c=(10, 10), d=(0, 10))


def test_a_sound_truss_has_no_clash():
    assert clashes(king_post("continuous"), SIZES) == {}


def test_timbers_that_cross_without_a_node_fail():
    name, ratio = clashes(braced("ac bd"))["Members ac and bd"]
    clear = 114.5 * 2**0.5  # between the corners of the opening, less a point at each end
    both = 2 * (5.5 * clear - 5.5**2 / 2)
    assert (name, ratio) == fails("they clash", both / (both - 5.5**2))


def test_a_rod_may_cross_a_rod_but_not_a_timber():
    assert clashes(braced("", "ac bd")) == {}
    assert list(clashes(braced("ac", "bd"))) == ["Members ac and bd"]


def test_a_post_with_no_length_between_its_chords_fails():
    shape = truss("ab bc ad dc bd", "ac", "continuous", a=(0, 0), b=(12, 0.5), c=(24, 0), d=(12, 0))
    taken = 3.75 + 4.75 * (1 + 1 / 24**2) ** 0.5 + 2.75 / 24
    assert clashes(shape, SIZES)["Timber bd"] == fails("too short for its end cuts", taken / 6)


def test_plates_that_overlap_fail():
    assert clashes(form("Fink", 30, 4), SIZES)["Plates at L1 and U1"][0] == "they clash"


def test_nothing_clashes_where_no_joint_is_checked():
    assert design(braced("ac bd")).clashes == []


@pytest.mark.parametrize("name", SHAPES)
def test_timbers_overlap_only_where_a_clash_is_named(name):
    whole = design(*drawn(name), SIZES)
    timbers, named = whole.cutting.truss_as_cut.timbers, {c.subject.name for c in whole.cutting.clashes()}
    for first, second, _ in overlaps([timber.outline for timber in timbers]):
        assert f"Members {timbers[first].name} and {timbers[second].name}" in named


def test_the_timbers_of_a_king_post_truss():
    cut = design(king_post("continuous"), sizes=SIZES, joints=BOLTED).cutting.truss_as_cut
    timbers = {timber.name: timber for timber in cut.timbers}
    assert timbers["ab"].mark == timbers["bc"].mark
    lengths = [timbers[name].length for name in ("ab", "a–c", "bd")]
    assert lengths == approx(
        [180 + 4.75 * 0.75 - (3.75 - 4.75 * 0.8) / 0.6, 288 + 2 * 4, 108 - 3.75 - 4.75 / 0.8]
    )
    assert polygon(timbers["bd"].outline).area == approx(5.5 * lengths[2] - 2.75**2 * 0.75)
    assert [piece.pieces for piece in cut_list(cut)] == [2, 1, 1]
    counts = {said([note]): count for count, note in hardware(cut)}
    assert counts == {"Side plate, 0.25 A36": 2 * 4, "Bolt of 0.75, with a grip of 6": 2 * 9}


def test_a_rod_runs_from_its_washer_to_its_saddle():
    cut = design(king_post("continuous", rod=True), sizes=SIZES, joints=BOLTED).cutting.truss_as_cut
    top, bottom = cut.rods[0].ends
    assert bottom == approx(144 - 1j * (3.75 + 0.25))
    assert top == approx(144 + 1j * (108 - 9.5))  # 4.75 / 0.8 + 2 × 0.75 + 2 for the nut, to 1/4 in


def test_rods_end_inside_a_drilled_ring():
    cut = design(king_rod(), joints=BOLTED).cutting.truss_as_cut
    assert [abs(rod.ends[rod.name != "dc"] - (144 + 36j)) for rod in cut.rods] == approx([3, 3, 3])
    assert [rod.mark for rod in cut.rods] == ["R1", "R1", "R2"]


def test_two_timbers_along_one_line_clash():
    doubled = truss(
        "ab bc ac ad", {"a": "pin", "c": "roller", "d": "pin"}, a=(0, 0), b=(12, 9), c=(24, 0), d=(6, 0)
    )
    assert "Members ac and ad" in [check.subject.name for check in design(doubled, joints=BOLTED).clashes]


def test_a_timber_that_goes_down_past_a_support_needs_a_bracket():
    bracket = truss("ab bc ac", {"a": "pin", "c": "pin"}, a=(0, 6), b=(10, 6), c=(0, 0))
    whole = design(bracket, joints=BOLTED)
    assert [check.subject.name for _, check in whole.supports] == ["Support c"]
    assert "At a, a timber goes down past the support" in warnings(whole)


def test_a_king_rod_truss_between_two_pins_still_has_a_ring():
    assert design(king_rod(held={"a": "pin", "c": "pin"}), joints=BOLTED).rings[0].ratio < 1


def test_the_notched_timbers_of_a_steep_howe_truss_are_drawn_whole():
    """At 16/12, edges of the notches and the timbers coincide but for rounding."""
    shape = form("triangular Howe", 20, 16)
    sizes = {member.group: fir(8, 8) for member in shape.members} | {"bottom chord": fir(8, 10)}
    cutting = design(shape, SNOWY, sizes, joints=Joinery(), bearing_length=5.5).cutting
    for timber, sawn in zip(cutting.truss_as_cut.timbers, cutting.sawn, strict=True):
        outline = polygon(timber.outline)
        assert outline.is_valid and outline.area == approx(polygon(sawn).area, rel=0.1), timber.name
