import numpy as np
import pytest
from pytest import approx

from calc_engine.design.connections.plate_forces import paths, plate_forces, shear_at_joint
from calc_engine.working.stages import Verdict
from tests.calc_engine.design.connections.nodes import UP, chord, heel, node, piece, rod
from tests.calc_engine.joints.joinery.samples import ratios


def forces(at, slot=0):
    return plate_forces(at, at.rods[0] if at.rods else None, slot)


def pulls(at):
    return [pull[0] for pull in forces(at).pulls.values()]


def test_a_load_is_tried_on_the_plates_and_on_the_chords():
    assert paths(node(chord(), piece(1j))) == [{}]
    found = forces(node(chord(), piece(1j, 900), load=-900j))
    assert found.pulls[0].tolist() == [0, -900j]
    rafters = piece(-UP, chord="top"), piece(UP.conjugate(), chord="top")
    assert paths(node(*rafters, piece(-1j), load=-900j)) == [{}, {0: 0.5, 1: 0.5}]


def test_at_a_heel_the_face_takes_the_end_shear_and_the_seat_takes_it_from_the_tie():
    found = forces(heel())
    assert (found.faces[1].takes, found.faces[1].force) == ("end shear", approx([1000 / 0.8]))
    assert pulls(heel()) == approx([7400, -10_000 * UP])
    assert found.on_seat == approx([1j * (6800 - 1250)])


def test_a_sloping_face_is_pressed_evenly_about_the_point_where_the_axis_meets_it():
    face = forces(heel()).faces[1]
    assert face.place == approx(3.75 / 0.75 + 3.75j)
    assert ratios(face.stages)["fitted bearing of the timber that it bears on"] == approx(
        1250 / (9.5 / 0.6 * 5.5 * 600)
    )


def test_a_face_that_would_be_crushed_gets_no_credit():
    """The pressure is 43.1 psi, and the rafter allows a little under Fc⊥ / 0.8² at its angle."""
    assert [bool(forces(heel(shear=-3000, Fc_perp=value)).faces) for value in (27, 29)] == [False, True]


@pytest.mark.parametrize("slot", [0, 0.5])
def test_a_tapered_end_that_would_shear_gets_no_credit(slot):
    """The face ends 8.75 in from the work point. Square to the strut from there, the post is 6 / 0.8 in away."""
    allowed = 2 / 3 * 160 * (5.5 - slot) * 7.5 * (7.5 / 9.5) ** 2

    def faces(shear):
        strut = piece(0.6 + 0.8j, complex(-10_000, -shear), size=(5.5, 9.5))
        return forces(node(chord(), strut, piece(1j, size=(5.5, 5.5))), slot).faces

    face = faces(0.99 * allowed)[1]
    assert (ratios(face.stages)["tapered end"], face.place) == approx((0.99, (2.75 + 8.75) / 2 + 3.75j))
    assert not faces(1.01 * allowed)


def test_only_the_host_has_the_shear_of_a_face_and_only_of_a_sloping_one():
    strut, post = piece(UP, -10_000 - 1000j), piece(1j, -4000)
    sloping, square = node(chord(600j), strut), node(chord(4000j), post)
    found = [
        shear_at_joint(at, forces(at), index)[0] for at, index in ((sloping, 0), (sloping, 1), (square, 0))
    ]
    assert found == approx([300 + 1250, 500, 2000])


def test_a_load_a_washer_and_a_face_bear_on_the_chord_directly():
    at = node(chord(700j), piece(UP, -10_000 - 1000j), rods=[rod(1j, 3000)], load=-900j)
    direct = forces(at).direct
    assert (direct[0], direct[1]) == (approx([1750j, 850j]), approx([0, 0]))


@pytest.mark.parametrize(
    ("axial", "shear", "why"),
    [
        (-10_000, 1000, "the shear lifts it"),
        (-10_000, -90, "the shear is slight"),
        (5000, -1000, "it is in tension"),
        (-700, -1000, "the face would push it away with 750 lb"),
        (-90_000, -5600, "its end would shear, at 2/3 × 160 × 5.5 × 9.5 = 5,573 lb"),
    ],
)
def test_the_bolts_take_the_end_shear_if(axial, shear, why):
    found = forces(heel(axial, shear))
    assert (found.faces, found.pulls[1]) == ({}, approx([complex(axial, shear) * UP])), why


def test_a_square_end_takes_compression_and_its_bolts_take_tension():
    found = forces(node(chord(4000j, -900j), piece(1j, -4000, 900), CD=(1, 1)))
    assert found.faces[1].force.tolist() == [4000, 0]
    assert [pull.tolist() for pull in found.pulls.values()] == [[0, -900j], [0, 900j]]


@pytest.mark.parametrize(("slot", "rods"), [(0, ()), (0.5, ()), (0, [rod(UP, 0)])])
def test_a_face_loses_the_slot_and_any_rod(slot, rods):
    found = forces(node(chord(4000j), piece(1j, -4000), rods=rods), slot)
    assert Verdict(found.faces[1].stages).ratio == approx(4000 / (600 * 7.5 * (5.5 - slot - len(rods))))


def test_a_post_does_not_bear_if_the_chord_would_then_hang_from_its_bolts():
    assert not forces(node(chord(-4000), piece(1j, -3000), piece(UP, 5000))).faces


def test_an_end_that_is_neither_square_nor_sloping_is_not_fitted():
    assert not forces(node(chord(4000j), piece(np.exp(1j * np.radians(80)), -4000 - 300j))).faces


def test_the_pull_of_a_rod_on_its_washer_is_the_chords():
    at = node(chord(-4000), piece(UP, 5000), rods=[rod(-1j, 3000)])
    assert pulls(at) == approx([-4000 - 3000j, 5000 * UP])


def test_the_seat_takes_no_more_from_the_timber_than_its_bearing_is_checked_for():
    """A diagonal lifts 3,000 lb of the post's 5,000."""
    at = node(piece(1, -4000, chord="bottom"), piece(1j, -5000), piece(UP, 5000), reaction=2000j)
    assert (pulls(at)[0], forces(at).on_seat[0]) == approx((-4000 - 3000j, 0))


def test_a_tie_rests_on_its_seat_under_uplift_too():
    tie, rafter = piece(1, 4000 - 300j, -4000 - 300j, chord="bottom"), piece(UP, -5000, 5000, chord="top")
    found = forces(node(tie, rafter, reaction=np.array([3300j, -2700j]), CD=(1, 1.6)))
    assert (found.pulls[0], found.on_seat) == (approx([4000, -4000]), approx([3000j, -3000j]))


def test_a_brief_reaction_does_not_vouch_for_a_lasting_load_on_the_seat():
    tie, post = piece(1, 0, 0, chord="bottom"), piece(1j, -3000, -5000)
    found = forces(node(tie, post, reaction=np.array([1000j, 5000j]), CD=(0.9, 1.6)))
    assert found.pulls[0] == approx([-2000j, 0])
