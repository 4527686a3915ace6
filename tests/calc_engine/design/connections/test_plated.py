"""Whole trusses with steel plates."""

from functools import cache

import numpy as np
import pytest
from pytest import approx
from shapely import Point

from calc_engine.design.basis import Bracing
from calc_engine.design.connections.anchorage import chosen_washer
from calc_engine.design.connections.gusset import STOCK_BOLTS, STOCK_PLATES, Bolting
from calc_engine.design.connections.plate_forces import paths
from calc_engine.design.connections.plated import BoltedPlates, KnifePlates, node_plates
from calc_engine.joints.geometry.parts import polygon
from calc_engine.nds.factors import Service
from tests.calc_engine.design.connections.nodes import UP, bolted, chord, governing, node, piece, rod
from tests.calc_engine.design.samples import (
    AREA,
    BOLTED,
    MODULUS,
    ROD_WEIGHT,
    SHAPES,
    SNOWY,
    Fb,
    Ft,
    chords,
    design,
    details,
    drawn,
    form,
    given,
    king_post,
    stated,
    warnings,
    weight,
)
from tests.calc_engine.joints.gusset.samples import KNIFE, PLATES, bolt_forces
from tests.calc_engine.loads.samples import PSF, at_node, snow, triangle

AUTO = Bolting(thicknesses=STOCK_PLATES["US"])
TYPES = BoltedPlates(AUTO), KnifePlates(AUTO), KnifePlates(AUTO, 0.75)
SIZES = chords((6, 10), (6, 8))
NAMES = [*SHAPES, "triangular Howe with rods", "triangular Pratt with rods"]


@cache
def at_random(name):
    shape, loads = drawn(name.removesuffix(" with rods"))
    if name.endswith("rods"):
        group = "posts" if "Howe" in name else "diagonals"
        shape = shape._replace(
            members=tuple(m._replace(tension_only=m.group == group) for m in shape.members)
        )
        loads = loads._replace(winds=())
    return design(shape, loads, SIZES, joints=TYPES[NAMES.index(name) % 3])


def on_plates(plates):
    """Each force on the plates, with where it acts."""
    at, count = plates.node, len(paths(plates.node))
    for index, group in plates.groups.items():
        outward, face = at.pieces[index].outward, plates.forces.faces.get(index)
        yield from ((place * outward, force * outward) for place, force in bolt_forces(group).items())
        if face and face.takes == "end shear":  # the bolts are checked for more than they carry
            yield 0, face.force * (face.out / outward).real * outward
    yield from ((0, np.tile(each.tension, count) * each.outward) for each in plates.rods)
    if at.load is not None:
        yield 0, np.concatenate([at.load * (not path) for path in paths(at)])
    if plates.forces.on_seat is not None:
        yield 0, plates.forces.on_seat
    elif at.reaction is not None:
        yield 0, np.tile(at.reaction, count)


@pytest.mark.parametrize("name", NAMES)
def test_the_plates_are_in_equilibrium(name):
    for at in (joint.node for joint in at_random(name).joints if joint.has_plates):
        washer = chosen_washer(at)
        plates = node_plates(at, Bolting(), PLATES if at.rods or at.number % 2 else KNIFE, washer)
        acting = list(on_plates(plates))
        slight = sum(np.abs(g.site.pull.imag - g.site.across) for g in plates.groups.values())
        rod_weight = sum(ROD_WEIGHT * 2 * rod.room for rod in at.rods)
        assert (np.abs(sum(force for _, force in acting)) <= 1.5 * slight + rod_weight + 0.01).all()
        assert sum((np.conj(place) * force).imag for place, force in acting) == approx(0, abs=0.01)


@pytest.mark.parametrize("name", NAMES)
def test_the_report_works_out_the_ratio_that_the_search_found(name):
    whole = at_random(name)
    for check in (
        *(each.check for each in (*whole.connections, *whole.anchors)),
        *dict(whole.supports).values(),
    ):
        assert governing(check)[1] == approx(check.ratio)


@pytest.mark.parametrize("name", NAMES)
def test_each_bolt_that_passes_is_within_the_plate_and_one_timber(name):
    whole = at_random(name)
    for joint in whole.joints:
        if joint.has_plates and all(each.check.ratio <= 1 for each in joint.connections):
            parts, timbers = joint.parts(), [polygon(end.outline(99)) for end in joint.ends]
            for bolt in parts.fasteners:
                around = Point(bolt.at.real, bolt.at.imag).buffer(1.499 * bolt.diameter)
                assert polygon(parts.gussets[0].outline).contains(around), joint.node.name
                assert sum(timber.contains(around) for timber in timbers) == 1


@pytest.mark.parametrize(
    "name", ["king post with struts", "scissors", "flat Pratt", "bowstring", *NAMES[-2:]]
)
def test_the_two_halves_of_a_truss_are_alike(name):
    basis = at_random(name).basis
    whole, middle = (
        design(basis.truss, SNOWY, SIZES, joints=basis.joints),
        max(n.x for n in basis.truss.nodes) / 2,
    )
    found = [
        (
            basis.truss.point(joint.node.number) - middle,
            sorted(each.check.ratio for each in joint.connections),
        )
        for joint in whole.joints
    ]
    for at, ratios in found:
        (mirrored,) = (theirs for place, theirs in found if abs(place + at.conjugate()) < 1e-6)
        assert ratios == approx(mirrored)


def test_a_lone_timber_needs_no_plates():
    joint = bolted(node(chord(-1000j), rods=[rod(1j, 1000)]))
    assert (joint.has_plates, joint.connections, len(joint.anchors)) == (False, (), 1)
    assert [part.kind for part in joint.parts().fittings] == ["washer plate"]


def test_the_parts_of_each_type():
    at = node(chord(-1000j), piece(1j, 1000))
    found = [(p.gussets[0][1:], p.fasteners[0][::3]) for p in (each.design(at).parts() for each in TYPES)]
    side, knife = (0.25, 2, 0), (0.25, 1, 0.375)
    assert found == [(side, ("bolt", 6)), (knife, ("bolt", 5.5)), (knife, ("drift pin", 5.5))]


def test_a_rod_or_a_thin_timber_takes_side_plates_in_place_of_a_knife_plate():
    thin = node(chord(-100j, size=(1.5, 7.5)), piece(1j, 100, size=(1.5, 7.5)))
    with_rod = node(chord(), piece(UP, -1000), rods=[rod(1j, 600)])
    for at in (thin, with_rod):
        parts = KnifePlates(Bolting(thicknesses=(1,)), 0.75).design(at).parts()
        assert (parts.gussets[0].plates, parts.fasteners[0].kind) == (2, "bolt")
    assert "Side plates are used at b," in warnings(
        design(king_post("continuous", rod=True), joints=TYPES[1])
    )


def test_each_diameter_is_a_choice():
    choices = KnifePlates(Bolting(STOCK_BOLTS["US"]), 0.75).choices()
    assert choices == [KnifePlates(Bolting((diameter,)), 0.75) for diameter in (0.75, 0.625, 0.5, 1)]


def test_two_rows_of_bolts_are_warned_to_need_dry_timber():
    shape = form("king post with struts", pitch=4)
    dry, green = (design(shape, SNOWY, SIZES, joints=BOLTED, service=Service(green=g)) for g in (False, True))
    assert "The timber must be dry" in warnings(dry)
    assert "The timber must be dry" not in warnings(green)
    assert "welded to a steel seat" in " ".join(map(str, stated(dry).assumptions))


def test_a_slender_tie_fails_under_the_fitted_face_of_a_deep_rafter():
    """Half of a rafter's load presses on the face, whose centre is 2.75 × 12 / 4 from the work point. The tension is
    at least the thrust from the rafters and from the half of the ceiling that hangs on the post."""
    loads = SNOWY._replace(snow=snow(60, Ct=1.1), ceiling=8 * PSF)
    options = {"joints": BoltedPlates(AUTO), "bracing": Bracing(0, 0), "bearing_length": 5.5}
    whole = design(form("king post", pitch=4), loads, chords((6, 12), (6, 6)), **options)
    on_face = (0.7 * 1.1 * 60 * 8 * 12 + (10 + weight(5.5 * 11.5)) * np.hypot(144, 48)) / 2
    moment, tension = on_face * 8.25, 3 * (on_face + 8 * 8 * 12 / 2)
    tie = next(each for each in whole.joint(0).connections if each.members[0] in whole.framing.bottom)
    assert tie.loss.eccentric[whole.forces.names.index("D + S")] == approx(moment)
    assert whole.members[tie.members[0]].ratio > (tension / AREA / Ft + moment / MODULUS / Fb) / 1.15 > 1
    assert whole.member(tie.members[0], ()).ratio < 1


@pytest.mark.parametrize("rafter", [0, 1])
def test_a_rafter_fails_under_a_load_on_its_tip(rafter):
    """Each tip has 0.8 × 3,500 lb across it. The rafter's own weight relieves it a little."""
    whole = design(triangle(), given(at_node(1, -7000j)), joints=BOLTED)
    places = [part.at for part in whole.joint(1).parts().fasteners if part.at.real > 0]
    centre = np.mean(places) / UP.conjugate()
    hogging = 2800 * centre.real - (3500 / 0.6 - 2100) * centre.imag
    assert -details(whole.members[rafter])[1] > 0.95 * hogging > 0.9 * Fb * MODULUS / 2
    assert whole.member(rafter, ()).ratio < 1 < whole.members[rafter].ratio
