import cmath
import math

import numpy as np
import pytest
from pytest import approx

from calc_engine.design.connections.gusset import (
    STOCK_PLATES,
    Bolting,
    HostCuts,
    NodePlates,
    largest_of_paths,
    taken_up,
)
from calc_engine.design.connections.plate_forces import plate_forces
from calc_engine.design.connections.plated import KnifePlates
from calc_engine.joints.geometry.parts import overlaps, polygon
from calc_engine.joints.gusset.bolts import BoltGroup
from calc_engine.truss.model import cross
from calc_engine.working.sheet import Working
from tests.calc_engine.design.connections.joinery_samples import bolts_share, checked
from tests.calc_engine.design.connections.nodes import UP, bolted, chord, governing, heel, node, piece, rod
from tests.calc_engine.joints.bolted.formulas import critical_stress
from tests.calc_engine.joints.gusset.samples import HOLE, PLATES, D, fails
from tests.calc_engine.loads.samples import said

SLIP = 270_000 * D**1.5


def hanger(force=1000, size=(5.5, 7.5), **options):
    return node(chord(-1j * force, **options), piece(1j, force, size=size))


def test_the_largest_of_the_load_paths():
    assert largest_of_paths(np.array([1.0, -5, -3, 2]), 2) == (-3, -5)
    assert largest_of_paths(np.zeros(4), 2) == ()


def test_a_small_force_takes_up_a_part_of_the_clearance():
    assert taken_up(np.array([500, -50j, 0]), 0.1) == approx([0.1, -0.05j, 0])


def test_a_thinner_timber_fails_between_side_plates_but_not_on_a_knife_plate():
    at = hanger(size=(3.5, 7.5))
    thick, thin = bolted(at).connections
    assert thick.check.ratio < 1
    assert governing(thin.check) == fails("timber is too thin to lie between flat plates", 5.5 / 3.5)
    assert KnifePlates().design(at).connections[1].check.ratio < 1


def test_the_thinnest_plate_that_passes_is_chosen():
    slope = cmath.rect(1, math.radians(12))
    at = node(piece(1, 7000, chord="bottom"), piece(slope, -7000, chord="top"), reaction=1500j)
    thin, chosen = bolted(at), bolted(at, thicknesses=STOCK_PLATES["US"])
    assert governing(thin.connections[1].check)[0] == "plate buckling"
    assert thin.connections[1].check.ratio > 1 > thin.connections[1].wood_ratio
    free, whitmore = (3.75 + 1.5 * D) / slope.imag, 2 * 3 * math.tan(math.radians(30))
    assert critical_stress(36_000, 1.2 * free * math.sqrt(12) / 0.375) * 0.75 * whitmore / 1.67 < 7000
    assert (chosen.parts().gussets[0].thickness, chosen.connections[1].check.ratio < 1) == (0.5, True)


def test_a_fitted_face_loses_the_slot_of_the_plate_that_is_chosen():
    """The post would bear beside a slot of 3/8 in, but the strut needs a thicker plate."""
    force, slope = 600 * 7.5 * 5.1, cmath.rect(1, math.radians(-8))
    at = node(chord(1j * force + 7000), piece(1j, -force), piece(slope, -7000))
    joint = KnifePlates(Bolting(thicknesses=STOCK_PLATES["US"])).design(at)
    assert joint.slot > 0.375
    assert "fitted" in KnifePlates().design(at).connections[1].made.text
    assert "fitted" not in joint.connections[1].made.text


def test_the_plates_on_a_seat_carry_what_the_timber_does_not():
    allowed = critical_stress(36_000, 1.2 * 3.75 * math.sqrt(12) / 0.25) * 0.5 * 5.5 / 1.67
    assert governing(bolted(heel()).on_seat) == ("plate buckling", approx((6800 - 1250) / allowed))


def test_a_thrust_bends_the_plates_on_a_seat():
    at = node(piece(1, 0, chord="bottom"), piece(UP, -20_000, chord="top"), reaction=20_000 * UP)
    name, ratio = governing(bolted(at).on_seat)
    assert name == "plate buckling and bending"
    assert ratio > 16_000 * 3.75 / (36_000 * 0.5 * 5.5**2 / 6 / 1.67) > 1


def test_the_schedule_describes_the_grid_and_the_fitted_end():
    assert said([bolted(heel(-5000)).connections[1].made]) == (
        "2 bolts of 0.75, at 3 along the grain, the first 9.25 from the work point; a fitted end takes its end shear"
    )  # 3.75 / 0.6 + 4D
    made = bolted(hanger()).connections[0].made
    assert said([made]) == "2 bolts of 0.75, at 3.75 along the grain"


def test_the_holes_weaken_the_section_about_its_own_centroid():
    """The hanger's chord has its bolts 1/4 in below its axis, to be 4D from its top edge."""
    at = node(chord(400 - 500j, size=(5.5, 5.5)), piece(1j, 500 + 400j, size=(5.5, 15.5)))
    plates = NodePlates(at, at.meeting.ends, plate_forces(at, None, 0), (), Bolting(), PLATES, HostCuts())
    assert "centred 0.25 below the axis" in said([plates.made(0)])
    strips = [(2.5 - HOLE / 2, -2.75), (3 - HOLE / 2, -0.25 + HOLE / 2)]  # depth, and lower edge
    centroid = sum(d * (low + d / 2) for d, low in strips) / (5.5 - HOLE)
    inertia = sum(d**3 / 12 + d * (low + d / 2 - centroid) ** 2 for d, low in strips)
    expected = 5.5 * HOLE, 5.5**2 / 6 / (inertia / (2.75 + centroid)), centroid
    assert plates.loss(0)[:3] == approx(expected)
    assert plates.loss(0)[3:5] == ((), (100,))  # the bolts hold the whole moment of the offset
    free = plates.groups[0]
    plates.groups[0] = BoltGroup(free.site, PLATES, free.grid, np.zeros(1))
    assert plates.loss(0)[3:5] == ((100,), ())  # tension below the axis compresses the top


def test_a_knife_plate_takes_its_slot_from_the_section():
    loss = KnifePlates().design(hanger()).connections[1].loss
    assert loss.area == approx(5.5 * 7.5 - 5.125 * (7.5 - HOLE))
    assert loss.weakening == approx(5.5 / 5.125 / (1 - (HOLE / 7.5) ** 3))


def test_a_fitted_face_bends_the_tie_that_it_rests_on():
    """The centre of the face is on the rafter's axis, 3.75 / 0.75 from the work point."""
    rafter = piece(UP, -4000 - 400j, size=(5.5, 3.5), chord="top")
    joint = bolted(node(piece(1, 2960, chord="bottom"), rafter, reaction=2720j))
    assert joint.connections[0].loss.eccentric == approx([400 / 0.8 * 5])


def test_a_web_slips_by_its_own_bolts_and_by_those_of_the_chord():
    through, web = bolted(hanger()).connections
    assert through.slip is None
    assert web.slip == (approx([2 * 1000 / (2 * SLIP)]), approx([2 / 32]))
    assert bolted(hanger(), take_up=0.1).connections[1].slip.take_up == approx([0.2])
    assert KnifePlates(pin=0.75).design(hanger()).connections[1].slip.take_up == approx([1 / 32])


def test_near_the_end_of_a_chord_its_shear_is_reduced():
    """One bolt, 1.5D from the lower edge, engages the rest of the depth."""
    far, near = (bolted(hanger(run=run, Fv=20), bolts=1).connections[0].check for run in (38, 37))
    ratio = 500 / (2 / 3 * 20 * 5.5 * (7.5 - 1.5 * D))
    assert governing(far) == fails("shear at the connection", ratio)
    assert governing(near) == fails("shear at the connection", ratio * (7.5 / (7.5 - 1.5 * D)) ** 2)


def test_the_bolts_of_a_web_clear_a_rod_beside_it():
    web = cmath.rect(1, math.radians(84))
    joint = bolted(node(chord(), piece(web, -1000), rods=[rod(1j, 1000)]))
    assert min(abs(part.at.real) for part in joint.parts().fasteners) >= 0.5 + HOLE / 2 + 0.125


def test_two_rods_have_saddles_that_are_clear_of_each_other():
    rods = [rod(cmath.rect(1, math.radians(angle)), 5000) for angle in (80, 100)]
    joint = bolted(node(chord(-9848j), rods=rods))
    parts = joint.parts()
    assert [anchor.check.ratio < 1 for anchor in joint.anchors] == [True, True]
    assert not list(overlaps([saddle.outline for saddle in parts.fittings]))
    assert all(
        polygon(parts.gussets[0].outline).buffer(1e-4).contains(polygon(s.outline)) for s in parts.fittings
    )


def test_the_bolts_of_a_sloping_host_begin_beyond_its_seat():
    host = piece(cmath.rect(1, 0.2), 1000, size=(5.5, 11.5), chord="bottom")
    joint = bolted(node(host, piece(UP, -1000, chord="top"), reaction=400j, seat=12))
    assert "the first 6 from the work point" in said([joint.connections[0].made])


def with_shear(timber, shear):
    return timber._replace(shear=np.array([shear], float))


@pytest.mark.parametrize(
    ("outward", "seat", "counted"),
    [(UP, 5.5, (5 - 2.75) / 7.5), (UP, 12, 0), (0.96 + 0.28j, 5.5, 1), (UP, None, 1)],
    ids=["near the bearing", "over it", "a depth away", "with no support"],
)
def test_a_tie_fails_in_shear_under_a_sloping_face(outward, seat, counted):
    """NDS 3.4.3.1. With no support, the tie's own end force holds the face, so that its bolts take nothing."""
    on_face = 1000 / outward.real
    tie = with_shear(piece(1, 0 if seat else 1j * on_face, chord="bottom", Fv=20), 600)
    rafter = piece(outward, -5000 - 1000j, chord="top" if seat else None)
    at = node(tie, rafter, reaction=5000j if seat else None, seat=seat)
    ratio = (600 + counted * on_face) / (2 / 3 * 20 * 5.5 * 7.5)
    assert governing(bolted(at).connections[0].check) == fails("shear at the cut", ratio)


@pytest.mark.parametrize("index", [0, 1])
def test_a_timber_fails_in_shear_at_the_slot_of_a_knife_plate(index):
    pieces = [chord(500), piece(1j, 50)]
    pieces[index] = with_shear(pieces[index], 4200)
    slotted, whole = (
        each.connections[index].check for each in (KnifePlates().design(node(*pieces)), bolted(node(*pieces)))
    )
    assert governing(slotted) == fails("shear at the cut", 4200 / (2 / 3 * 160 * 5.125 * 7.5))
    assert whole.ratio < 1


def test_a_load_that_bears_among_a_chords_bolts_fails_it_in_shear():
    """The one bolt is 1.5D from the upper edge, which is not loaded."""
    at = node(with_shear(chord(Fv=40), 600), piece(1j, 1000), load=-1000j)
    ratio = (600 + 500) / (2 / 3 * 40 * 5.5 * (7.5 - 1.5 * D))
    assert governing(bolted(at, bolts=1).connections[0].check) == fails("shear at the connection", ratio)


def test_the_washer_of_a_sloping_rod_bears_off_the_centre_of_the_bolts():
    """It is on the far face, 3.75 × 7 / 24 from the work point."""
    at = node(with_shear(chord(-280, Fv=30), 400), piece(-UP.conjugate(), 50), rods=[rod(0.28 + 0.96j, 1000)])
    joint = bolted(at, bolts=2)
    shear, allowed = checked(joint, "shear at the connection", 0)
    assert shear == approx(400 + 960 * (0.5 + 3.75 * 7 / 24 / bolts_share(joint, 7.5)))
    assert joint.connections[0].check.ratio == approx(shear / allowed) and shear > allowed


def test_a_sloping_face_bears_off_the_centre_of_the_bolts():
    at = node(chord(), piece(UP, -10_000 - 1000j))
    plates = NodePlates(at, at.meeting.ends, plate_forces(at, None, 0), (), Bolting(), PLATES, HostCuts())
    site = plates.groups[0].site
    assert (site.direct[0], site.direct_at) == approx((-1250, 3.75 / 0.75))


def test_a_load_on_the_tips_of_two_rafters_hogs_them_unless_their_bolts_take_its_moment():
    """Each tip has 600 lb, which is 480 lb across it and 360 lb along it."""
    at = node(*(piece(way, -1000, chord="top") for way in (UP.conjugate(), -UP)), load=-1200j)
    plates = NodePlates(at, at.meeting.ends, plate_forces(at, None, 0), (), Bolting(), PLATES, HostCuts())
    right = plates.groups[0]
    moment = cross(right.grid.centre, -1000 + 360 - 480j)
    assert moment < 0  # it compresses the right edge, which is the lower
    assert [plates.loss(index).uncertain for index in (0, 1)] == [approx([-moment])] * 2
    plates.groups[0] = BoltGroup(right.site, PLATES, right.grid, np.array([0, -1]))
    assert plates.loss(0).local == approx([-moment + 480 * right.grid.centre.real])


@pytest.mark.parametrize("offset", [1, -1])
def test_a_load_that_may_rest_on_the_plates_instead_does_not_cancel_the_moment_of_an_offset(offset):
    """On the tip it would hog the rafter, with 480 lb across it, and take 360 lb from the force on its bolts."""
    at = node(*(piece(way, -1000, chord="top") for way in (UP.conjugate(), -UP)), load=-1200j)
    plates = NodePlates(at, at.meeting.ends, plate_forces(at, None, 0), (), Bolting(), PLATES, HostCuts())
    right = plates.groups[0]
    grid = right.grid._replace(offset=offset)
    plates.groups[0] = BoltGroup(right.site, PLATES, grid, np.zeros(2))
    on_plates, on_tip = cross(grid.centre, -1000), cross(grid.centre, -1000 + 360 - 480j)
    assert plates.loss(0).eccentric == approx([on_plates])
    assert plates.loss(0).uncertain == approx([on_plates - on_tip])


def test_wood_is_lost_as_far_as_the_last_hole_or_the_end_of_the_slot():
    """The hanger's two bolts are 7D from its end, and 4D apart."""
    side, knife = (each.connections[1].loss for each in (bolted(hanger()), KnifePlates().design(hanger())))
    assert (side.reach, knife.reach) == approx((3.75 + 11 * D + HOLE / 2, 3.75 + 13 * D))


@pytest.mark.parametrize(
    ("index", "pin", "K"), [(0, None, 0.65), (0, 0.75, 0.65), (1, None, 0.8), (1, 0.75, 2.1)]
)
def test_the_sides_of_a_slot_are_columns(index, pin, K):
    """They are fixed at both ends in the chord, and at one in the web, where only bolts hold in the other. Under one
    force, the whole timber must come as near to its Euler stress as they do to theirs."""
    joint = KnifePlates(pin=pin).design(hanger())
    left, _, right, top = polygon(joint.parts().gussets[0].outline).bounds
    slot, side = (right - left, top)[index], (5.5 - 0.375) / 2
    whole = joint.connections[index].loss.leaves
    assert (whole / 5.5) ** 2 / 5.5 == approx((K * slot / side) ** 2 / (2 * side), rel=1e-4)
    assert bolted(hanger()).connections[index].loss.leaves == 0


def test_a_rod_on_a_saddle_slips_by_the_bolts_of_the_chord():
    joint = bolted(node(chord(-1600j), rods=[rod(0.6 + 0.8j, 1000), rod(-0.6 + 0.8j, 1000)]), bolts=2)
    expected = approx([0.8 * 1600 / (2 * SLIP)]), approx([0.8 / 32])
    assert [anchor.slip for anchor in joint.anchors] == [expected, expected]


def test_plates_under_a_sloping_chord_stand_on_the_whole_seat():
    chord = piece(UP, 0, chord="bottom", through=True)
    joint = bolted(node(chord, piece(1j, -5000), reaction=5000j))
    seat, (plate,) = joint.node.meeting.seat, joint.parts().gussets
    foot = [point.real for point in plate.outline if point.imag == approx(seat.level, abs=1e-4)]
    assert not seat.contact and (min(foot), max(foot)) == approx((-2.75, 2.75), abs=1e-4)


def test_a_chord_under_a_sloping_face_loses_a_rods_hole_in_shear():
    tie = with_shear(chord(1250j, Fv=20), 600)
    at = node(tie, piece(UP, -5000 - 1000j), rods=[rod(1j, 100)])
    ratio = (600 + 1000 / UP.real) / (2 / 3 * 20 * 4.4375 * 7.5)
    sheet = Working(recording=True, in_full=True)
    check = bolted(at).connections[0].check
    check.record(sheet, check.subject)
    assert [c.ratio for c in sheet.checks if c.limit_state == "shear at the cut"] == approx([ratio])


@pytest.mark.parametrize(("way", "side"), [(1j, 0), (-1j, 1)])
def test_bolts_to_either_side_of_the_work_point_bend_a_chord(way, side):
    """Between bolts that pull it up a chord sags, as a beam does between its supports."""
    size = (5.5, 11.5)
    joint = bolted(node(chord(-way * 4000, size=size), piece(way, 4000, size=size)))
    along = [bolt.at.real for bolt in joint.parts().fasteners if abs(bolt.at.imag) < 5.75]
    spread = joint.connections[0].loss.spread
    assert (spread[side], spread[1 - side]) == (
        approx([sum(4000 / len(along) * x for x in along if x > 0)]),
        (),
    )


def test_a_face_beside_the_work_point_bends_a_chord():
    """The strut's end shear presses down with 1,000 / 0.8 where its axis crosses the top edge, 5 in along."""
    joint = bolted(node(chord(1250j), piece(UP, -750 - 1000j)))
    assert joint.connections[0].loss.spread == ((), approx([1250 * 5 / 2]))
