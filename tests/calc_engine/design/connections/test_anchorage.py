import math

import pytest
from pytest import approx

from calc_engine.design.connections.anchorage import chosen_washer, seated_washer, takes_washer
from calc_engine.joints.geometry.parts import polygon
from calc_engine.joints.wood import end_cut_stages
from calc_engine.nds.materials import wood_values
from calc_engine.nds.sizes import actual_size
from calc_engine.nds.timber import Timber
from calc_engine.working.stages import Verdict
from tests.calc_engine.design.connections.nodes import UP, bolted, chord, governing, node, piece, rod
from tests.calc_engine.joints.gusset.samples import fails

HOLE = math.pi * 1.0625**2 / 4
STEEP = 0.6 + 0.8j


def washer(host, outward, tension, **options):
    return seated_washer(node(host, rods=[rod(outward, tension)], **options))


@pytest.mark.parametrize(
    ("pieces", "directions", "reaction", "takes"),
    [
        ([chord(), piece(UP)], [1j], None, True),
        ([chord(), piece(-UP)], [1j], None, False),
        ([chord()], [1j], 0j, False),
        ([chord()], [1j, UP], None, False),
        ([piece(UP)], [1], 0j, True),
        ([piece(STEEP)], [1], 0j, False),
        ([piece(UP, chord="top"), piece(1j)], [1], 0j, False),
    ],
)
def test_where_a_rod_takes_a_washer(pieces, directions, reaction, takes):
    assert (
        takes_washer(node(*pieces, rods=[rod(way, 1000) for way in directions], reaction=reaction)) is takes
    )


def test_a_square_rod_needs_no_seat():
    found = washer(chord(), 1j, 9000)
    assert (found.washer.side, found.seat) == (4, ())  # √(9,000 / 600 + the hole) = 3.99
    assert found.connection.reach == -3.75 - found.washer.thickness
    assert found.connection.loss[:2] == approx((1.0625 * 7.5, 5.5 / (5.5 - 1.0625)))


def test_a_plate_as_wide_as_the_timber_fails_in_bearing():
    assert washer(chord(), 1j, 20_000).connection.check.ratio == approx(20_000 / (600 * (5.5**2 - HOLE)))


def test_a_sloping_rod_has_a_seat_that_the_net_section_loses():
    found, depth = washer(chord(), STEEP, 1000), 2.5 * 0.6
    assert polygon(found.seat).area == approx(2.5 * (2.5 * 0.75) / 2, rel=0.01)
    assert found.notches == approx((depth, 0))
    net = 5.5 - 1.0625, 7.5 - depth
    expected = 5.5 * 7.5 - net[0] * net[1], 5.5 * 7.5**2 / (net[0] * net[1] ** 2), depth / 2
    assert found.connection.loss[:3] == approx(expected)


def test_a_seat_that_is_too_deep_fails():
    assert governing(washer(chord(), UP, 1000).connection.check) == fails("depth of the notch", 2 / (7.5 / 4))


@pytest.mark.parametrize(("room", "length"), [(60, 8 * 1.5), (5, 5), (-1, 0.01)])
def test_the_wood_behind_a_seat_fails_in_shear(room, length):
    check = washer(chord(Fv=50, room=room), STEEP, 3000).connection.check
    assert governing(check) == fails("relish shear", 3000 * 0.6 / (0.5 * 50 * 4.5 * length))


def test_a_plate_that_overhangs_the_end_of_a_rafter_fails():
    """The end is 2 in behind the work point, and so reaches 2.75 / 0.8 - 2 × 0.75 above the rod."""
    found = washer(piece(UP, size=(5.5, 5.5)), 1, 12_000, reaction=9000j, seat=4)
    assert found.washer.side == 4  # √(12,000 / 806 + the hole) = 3.97
    assert governing(found.connection.check) == fails("plate fits the timber's end", 4 / (2 * 1.9375))


@pytest.mark.parametrize("side", [1, -1])
def test_the_bolts_of_a_chord_keep_their_edge_distance_from_the_seat(side):
    """The strut pushes the chord's bolts toward the edge that has the seat."""
    way, strut = complex(0.6, 0.8 * side), complex(-0.6, 0.8 * side)
    joint = bolted(node(chord(-1200), piece(strut, -1000), rods=[rod(way, 1000)]))
    bolts = [part.at for part in joint.parts().fasteners if abs(part.at.imag) < 3.75]
    assert min(3.75 - 1.5 + side * bolt.imag for bolt in bolts) >= 4 * 0.75


def test_wood_is_lost_as_far_as_the_far_corner_of_the_seat():
    """The rod leaves the far face at 3.75 × 0.75, and the seat is 2.5 in wide, square to the rod."""
    assert washer(chord(), STEEP, 1000).connection.loss.reach == approx(3.75 * 0.75 + 1.25 / 0.8, abs=0.01)


@pytest.mark.parametrize(("outward", "takes"), [(1j, True), (STEEP, False)])
def test_no_seat_is_cut_in_the_outer_laminations_of_a_glulam(outward, takes):
    size = actual_size(5.125, 12)
    beam = chord()._replace(timber=Timber(size, wood_values("Douglas Fir-Larch", "24F-V4", size)))
    assert takes_washer(node(beam, rods=[rod(outward, 1000)])) is takes


# A plate of 2.5 in on a STEEP rod leaves 4.44 by 6 in, and NDS Eq. 3.4-3 allows this. Its centre is 2.25 in off the node.
AT_SEAT = 2 / 3 * 160 * 4.4375 * 6 * (6 / 7.5) ** 2


@pytest.mark.parametrize(
    ("others", "load", "on_wood", "added"),
    [
        ([], None, False, 0),
        ([], -500j, True, 500),
        ([], 500j, False, 0),
        ([], -5000j, False, 800),
        ([piece(1j, -500, size=(5.5, 5.5))], None, False, 500),
        ([piece(1j, -500, size=(5.5, 5.5))], None, True, 500 * (2.25 + 2.75) / 7.5),
    ],
    ids=["no load", "a load", "a lift", "no more than the rod holds", "a bolted post", "a post that bears"],
)
def test_what_a_sloping_rod_holds_reaches_its_washer_in_shear(others, load, on_wood, added):
    at = node(chord(600j), *others, rods=[rod(STEEP, 1000)], load=load)
    assert seated_washer(at, on_wood).shear_ratio == approx((300 + added) / AT_SEAT)


def test_a_square_rod_takes_only_its_hole_from_the_chords_shear():
    found = washer(chord(8000j), 1j, 1000, load=-1000j)
    assert governing(found.connection.check) == fails("shear at the cut", 4000 / (2 / 3 * 160 * 4.4375 * 7.5))


@pytest.mark.parametrize(("share", "saddled"), [(0.99, False), (1.01, True)])
def test_a_chord_that_a_seat_would_leave_too_weak_gets_a_saddle(share, saddled):
    at = node(chord(2j * share * AT_SEAT), rods=[rod(STEEP, 1000)])
    assert (chosen_washer(at) is None, bolted(at).has_plates) == (saddled, saddled)


@pytest.mark.parametrize(("outward", "moment"), [(STEEP, 600 * 3), (1j, 0)])
def test_a_sloping_rods_pull_along_the_grain_acts_at_its_washer(outward, moment):
    """The seat is 1.5 in deep, so its middle is 3 in from the axis."""
    assert sum(washer(chord(), outward, 1000).connection.loss.local) == approx(moment)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(
    ("grain", "outward", "forces", "shear", "behind"),
    [
        (1, UP, {"load": -3000j}, 3000, 3.75),
        (1, UP, {"load": -4000j, "reaction": 1000j}, 3000, 4.5),
        (1, UP.conjugate(), {"load": 3000j}, 3000, 3.75),
        (1, UP.conjugate(), {"load": 2000j, "reaction": 1000j}, 2000, None),
        (1, UP.conjugate(), {"load": 4000j, "reaction": -1000j}, 3000, None),
        (UP, 1, {"reaction": 3750j}, 0, None),
    ],
    ids=["hung", "lifted off a seat", "tied down", "pressed on a seat", "held down", "a heel"],
)
def test_a_load_on_a_timbers_tip_reaches_the_washer_on_its_end(way, grain, outward, forces, shear, behind):
    """Unless the washer presses the timber on a seat, the wood beyond its inner edge is a notch, by Eq. 3.4-3."""
    grain, outward = (complex(way * each.real, each.imag) for each in (grain, outward))
    found = washer(piece(grain), outward, 5000, **forces)
    depth = min(3.75 + behind * 0.6 + found.washer.side / 2 * 0.8, 7.5) if behind else 7.5
    assert found.shear_ratio == approx(shear / (2 / 3 * 160 * 4.4375 * depth**3 / 7.5**2))


def test_a_glulam_that_hangs_from_a_washer_is_notched_too_deeply():
    """The end is 6 in behind the work point, and the plate is 2.5 in square."""
    size = actual_size(5.125, 12)
    timber = Timber(size, wood_values("Douglas Fir-Larch", "24F-V4", size))
    found = washer(piece(1, size=(5.125, 12))._replace(timber=timber), UP, 1000, load=-600j)
    assert governing(found.connection.check) == fails("depth of the notch", (6 - 6 * 0.6 - 1.25 * 0.8) / 1.2)


def test_a_glulam_may_be_tapered_by_two_thirds_of_its_depth_and_notched_by_three_inches():
    size = actual_size(5.125, 36)
    timber = Timber(size, wood_values("Douglas Fir-Larch", "24F-V4", size))
    assert [Verdict([stage]).ratio for stage in end_cut_stages(timber, 3.3, 30)] == approx([1.1, 1.25])
