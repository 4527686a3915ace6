from math import radians, sin, tan

import pytest
from pytest import approx

from addin.functions import STEP_JOINT_CHECK
from calc_engine import InputError
from calc_engine.design.connections.carpentry import Carpenter
from calc_engine.design.connections.joinery import Joinery
from calc_engine.joints.geometry.cut_list import hardware
from calc_engine.joints.geometry.meeting import Stub
from calc_engine.joints.joinery.pegs import Peg
from calc_engine.nds.factors import Service
from tests.calc_engine.design.connections.joinery_samples import Web, bolts_share, checked, heel, joint, made
from tests.calc_engine.design.samples import Fb, Ft, chords, design, details, fir, given, king_post, warnings
from tests.calc_engine.joints.joinery.samples import FLAT, STEEP, peg_shear
from tests.calc_engine.joints.samples import GLULAM, timber
from tests.calc_engine.loads.samples import at_node, said, triangle, truss

DEEP = {"notch": 2}


def roof(load, top=(8, 8), bottom=(8, 10), **choices):
    """A 3-4-5 triangle with a dead load at its apex."""
    joints = Joinery(Carpenter(**choices))
    return design(triangle(), given(at_node(1, -1j * load)), chords(top, bottom), joints=joints)


def on_centre_lines(whole):
    names = (member.name for member in whole.basis.truss.members)
    return design(whole.basis.truss, whole.basis.loads, zip(names, whole.sections, strict=True))


@pytest.mark.parametrize("side", [1, -1])
def test_a_step_compresses_the_struts_front_edge(side):
    loss = joint(Web(side * FLAT, 5000), choices=DEEP).connections[0].loss
    assert loss.eccentric == approx((side * 5000 * (10 - 2) / 2,))
    assert loss[:2] == approx((10 * 9 / 16, 6 / (6 - 9 / 16)))


def test_a_clamping_bolt_pulls_from_where_it_crosses_the_joint():
    # That is 1 in below the axis of the strut, and tension there compresses its upper edge.
    whole = heel(Web(FLAT, [100, -400]), choices=DEEP)
    assert whole.connections[0].loss.eccentric == approx((400, 400))
    assert whole.host_loss.eccentric == approx((-400, -400))


def test_a_housing_is_not_eccentric():
    assert joint(Web(STEEP, 5000)).connections[0].loss.eccentric == ()


def test_a_whole_heel_agrees_with_one_step_joint():
    whole = heel(Web(FLAT, 8000, fir(8, 8)), host=fir(8, 10), choices=DEEP | {"relish": 12})
    alone = STEP_JOINT_CHECK(8000, "9/12", "8x8", "8x10", "DF-L", "No. 1", 2, 12, hole=9 / 16)
    rows = {row[0].removeprefix("Joint, "): tuple(row[1:3]) for row in alone[1:]}
    for name in ("front face bearing", "seat bearing", "depth of the notch"):
        assert checked(whole, name) == approx(rows[name])
    for name in ("relish shear", "shear at the notch"):
        assert checked(whole, name)[1] == approx(rows[name][1])
    assert 1 < checked(whole, "relish shear")[0] / rows["relish shear"][0] < 1.1


def test_the_tie_fails_on_its_net_section():
    whole = roof(9000, bottom=(8, 8), notch=1.75)
    tie, width, depth = whole.members[2], 7.5 - 9 / 16, 7.5 - 1.75
    T, C = details(tie)[0], -whole.forces.end_forces[0, 0, 0]
    # The analysis with offsets takes the couple of a 3/4 in step, which is more than that of this one.
    moment = C * (7.5 - 0.75) / 2 + T * 1.75 / 2
    assert tie.ratio == approx((T / 825 + 6 * moment / depth / 1200) / (width * depth * 0.9), rel=0.02)
    assert on_centre_lines(whole).members[2].ratio < 0.35 and tie.ratio > 0.8
    assert roof(11_000, bottom=(8, 8), notch=1.75).members[2].ratio > 1


@pytest.mark.parametrize("rafter", [0, 1])
def test_the_rafter_fails_with_the_sagging_moment_of_its_step(rafter):
    whole = roof(7000, top=(6, 6), bottom=(6, 16), notch=0.75)
    C, own = -whole.forces.end_forces[0, rafter].min(), whole.forces.highest[0, rafter]
    stepped = whole.member(rafter, (0, 2))  # without the plates at the apex
    assert details(stepped)[1] >= own + C * (5.5 - 0.75) / 2
    assert on_centre_lines(whole).members[rafter].ratio < 1 < stepped.ratio


def test_a_node_with_no_host_has_plates_and_is_named():
    whole = roof(2000)
    assert [each.has_plates for each in whole.joints] == [False, True, False]
    assert "Bolted steel plates are needed at b," in warnings(whole)


def test_a_king_post_is_the_host_at_the_ridge_and_stands_above_it():
    whole = design(king_post("continuous"), given(at_node(1, -2000j)), {"webs": fir(6, 8)}, joints=Joinery())
    apex = whole.joint(1)
    assert apex.node.pieces[apex.node.meeting.host].name == "bd"
    assert all(words.startswith("Housing") for words in made(apex))
    assert "At b, the post stands 9 above the work point" in warnings(whole)


@pytest.mark.parametrize("slope", [1, 0.8 + 0.6j, 0.8 - 0.6j])
def test_a_web_is_not_the_host_at_a_splice_in_a_straight_chord(slope):
    stubs = Stub(slope, 10, "top", False), Stub(-slope, 10, "top", False), Stub(-1j * slope, 6, None, False)
    assert Joinery().host(stubs, False) is None


def test_a_rod_from_the_far_side_takes_a_saddle():
    whole = joint(Web(90, 2000), rod=(-90, 2000))
    assert whole.has_plates and whole.anchors[0].made.text.startswith("Saddle")


def test_the_slip_of_a_bolt_or_of_pegs_counts_only_in_tension():
    bolted, pegged = heel(Web(FLAT, [3000, -400])), joint(Web(90, [3000, -1000]))
    assert bolted.connections[0].slip.elastic == approx([0, 400 / (180_000 * 0.5**1.5)])
    assert pegged.connections[0].slip.elastic == approx([0, 1000 / 50_000])
    assert pegged.connections[0].slip.take_up == approx([-1 / 32, 1 / 32])


def test_glulam_that_is_laid_up_for_bending_is_refused():
    assert heel(Web(FLAT, 1000), host=timber(6, 12, **GLULAM)).notches
    with pytest.raises(InputError, match="laid up for bending"):
        heel(Web(FLAT, 1000), host=timber(6, 12, **GLULAM | {"Fb_neg": 900}))


def test_the_hosts_bolts_are_checked_for_the_shear_that_a_strut_adds():
    whole = joint(Web(FLAT, 2500), Web(150, -3000, timber(6, 6)), shear=100, choices=DEEP)
    assert checked(whole, "shear at the connection", 0)[0] == approx(100 + 1500, rel=0.02)


def test_the_hosts_bolts_keep_clear_of_a_clamping_bolt_and_of_a_notch():
    whole = joint(Web(FLAT, 2500), Web(150, -3000, timber(6, 6)), choices=DEEP)
    highest = max(bolt.at.imag for bolt in whole.parts().fasteners if abs(bolt.at.imag) < 6)
    assert checked(whole, "bolts fit the timber's length", 0)[1] == approx(29 / 3)
    assert checked(whole, "loaded edge distance", 0)[1] == approx(6 - 2 - highest)


def test_a_post_that_bears_among_the_bolts_of_a_strap_fails_the_host_in_shear():
    """Two straps each lift 1,500 lb."""
    straps = (Web(angle, -3000, timber(6, 6)) for angle in (30, 150))
    whole = joint(Web(90, 3000, timber(6, 6)), *straps, shear=6000)
    shear, allowed = checked(whole, "shear at the connection", 0)
    assert shear == approx(6000 + 3000 / 2) and 6000 < allowed < shear
    assert whole.connections[0].check.ratio == approx(shear / allowed)


def test_the_washer_of_a_sloping_rod_bears_off_the_centre_of_a_straps_bolts():
    """The struts' notches would run together, so both are strapped. The rod holds the 3,200 lb that they press."""
    whole = joint(Web(STEEP, 2000), Web(180 - STEEP, 2000), rod=(100, 3200 / sin(radians(100))), shear=500)
    longer_side = 0.5 + 6 * tan(radians(10)) / bolts_share(whole, 12)
    assert checked(whole, "shear at the connection", 0)[0] == approx(500 + 3200 * longer_side)


def test_a_strut_loses_wood_as_far_as_its_clamping_bolt():
    # The bolt is square to the strut, and crosses the host's face at (29 / 3, 6).
    loss = joint(Web(FLAT, 5000), choices=DEEP).connections[0].loss
    assert loss.reach == approx(29 / 3 * 0.8 + 6 * 0.6 + 9 / 32)


def test_a_tie_fails_on_what_its_mortise_and_a_peg_hole_leave():
    """The mortise is 1.5 by 6, centred 3 in below the top of the 6x8. So are the 3/4 in pegs, at 4D."""
    held = {"a": "pin", "c": "roller", "d": "pin"}
    shape = truss("ab bc bd", held, "continuous", a=(0, 0), b=(10, 0), c=(20, 0), d=(10, 6))
    pulled = given(at_node(0, -19_000 + 0j), at_node(2, 19_000 + 0j))  # so that no seat takes a thrust
    whole = design(shape, pulled, dict.fromkeys(("ab", "bc"), fir(6, 8)), joints=Joinery())
    assert made(whole.joint(1))[0].endswith("1.5 thick and 6 long; 2 pegs of 0.75, 3 from the face")
    lost = 1.5 * 6 + 4 * 0.75
    area = 5.5 * 7.5 - lost
    centroid = lost * 0.75 / area
    inertia = (5.5 * 7.5**3 - 1.5 * 6**3 - 4 * 0.75**3) / 12 - lost * 0.75**2 - area * centroid**2
    moment = abs(whole.forces.end_moments[0, 0, 1]) + 19_000 * centroid
    ratio = (19_000 / area / Ft + moment * (3.75 + centroid) / inertia / Fb) / 0.9
    assert whole.members[0].ratio == approx(ratio) and ratio > 1


@pytest.mark.parametrize("built_up", ["host", "web"])
def test_a_built_up_timber_is_refused(built_up):
    host, web = (timber(3, 12, plies=1 + (built_up == each)) for each in ("host", "web"))
    with pytest.raises(InputError, match="joinery needs solid timbers"):
        joint(Web(FLAT, 1000, web), host=host)


@pytest.mark.parametrize(("pegs", "values", "factor"), [(2, {}, 0.4), (1, {}, 1), (2, GLULAM, 1)])
def test_two_pegs_in_sawn_timber_lose_strength_if_it_is_green(pegs, values, factor):
    """NDS Table 11.3.3."""
    web, host = (timber(6, depth, **values) for depth in (10, 12))
    whole = joint(Web(90, -700, web), host=host, choices={"pegs": pegs, "peg": Peg(1)})
    assert whole.if_green()[0] == approx(700 / (pegs * peg_shear(1) * factor))


def hung(peg=None, **changes):
    """A king post that is pegged to the tie, with no plates."""
    joints, sizes = Joinery(Carpenter(peg=peg or Peg(0))), chords((8, 10), (8, 10)) | {"webs": fir(8, 8)}
    return design(king_post("continuous"), given(at_node(3, -600j)), sizes, joints=joints, **changes)


def test_pegs_are_warned_to_need_dry_timber():
    dry, green = hung(), hung(service=Service(green=True))
    assert not any(each.has_plates for each in dry.joints)
    assert "when it is pegged" in warnings(dry) and "Pegged green, joint d in bd" in warnings(dry)
    assert "The timber must be dry" not in warnings(green)


def test_the_hardware_list_gives_the_gravity_that_the_pegs_were_checked_with():
    listed = [said([note]) for _, note in hardware(hung(Peg(1)._replace(G=0.68)).cutting.truss_as_cut)]
    pegs = [words for words in listed if words.startswith("Peg")]
    assert pegs == [
        "Peg of 1, 7.5 long, of straight-grained hardwood with a specific gravity of 0.68 or more"
    ]


def test_notches_in_glulam_are_warned_of():
    sizes = dict.fromkeys(("top chord", "bottom chord"), fir(6.75, 9.0, "Combination 2"))
    assert "Glulam is notched at a, c." in warnings(design(triangle(), None, sizes, joints=Joinery()))
    assert "Glulam is notched" not in warnings(roof(2000))
