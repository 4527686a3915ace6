"""What must hold for joinery in any standard form, under any load."""

import os
import random
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from shapely import Point

from calc_engine.design.connections.anchorage import chosen_washer
from calc_engine.design.connections.carpentry import Carpenter, Carpentry
from calc_engine.design.connections.joinery import Joinery
from calc_engine.design.model import DesignModel
from calc_engine.design.truss_design import TrussDesign
from calc_engine.joints.geometry.ends import rectangle
from calc_engine.joints.geometry.meeting import seat_outline
from calc_engine.joints.geometry.parts import polygon
from calc_engine.joints.joinery import clamps, notches, tenons
from calc_engine.loads.criteria import Wind
from calc_engine.nds.bearing import R
from calc_engine.sections import Rod
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import SHAPES, basis, fir, shape_of
from tests.calc_engine.loads.samples import PSF, roof_loads, snow

TRIALS = int(os.environ.get("KINGROD_TRIALS", "1"))
CASES = [(name, trial) for name in SHAPES for trial in range(TRIALS)]
every_form = pytest.mark.parametrize(("name", "trial"), CASES)


@cache
def drawn(name, trial, mirrored=False):
    """Light roofs lift off, heavy ones crush, and in some the hangers are rods."""
    rng = random.Random(f"{name} {trial}")
    model = rng.choice(["pinned", "continuous", "continuous"])
    shape = shape_of(name, rng.uniform(240, 420), rng.uniform(60, 150), model)
    wind = Wind(rng.uniform(-25, 10) * PSF, rng.uniform(-25, 0) * PSF)
    loads = roof_loads(rng.uniform(1, 8), rng.uniform(3, 20), snow=snow(rng.uniform(10, 50)), winds=(wind,))
    loads = loads._replace(carried=rng.choice(["chords", "panel points"]))
    b = rng.choice([6, 8])
    sizes = {group: fir(b, rng.choice([8, 10, 12])) for group in ("top chord", "bottom chord")}
    web, joinery = fir(b, rng.choice([b, 8])), Joinery(Carpenter(pegs=rng.choice([None, None, None, 2])))
    if name == "triangular Howe" and trial % 2 == 0:
        rods = (m._replace(tension_only=abs(shape.member_vector(m).real) < 1e-6) for m in shape.members)
        shape, loads = shape._replace(members=tuple(rods)), loads._replace(winds=())
    if mirrored:
        shape = shape._replace(nodes=tuple(node._replace(x=-node.x) for node in shape.nodes))
    sections = tuple(Rod(0.75, "A36") if m.tension_only else sizes.get(m.group, web) for m in shape.members)
    return TrussDesign(DesignModel(basis(shape, loads, joints=joinery, bearing_length=5.5)), sections)


def carpentries(design):
    for joint in design.joints:
        node, seat = joint.node, joint.node.meeting.seat
        if node.meeting.host is not None and len(node.pieces) > 1 and not (seat and not seat.contact):
            washer = chosen_washer(node, not joint.has_plates)
            yield joint, Carpentry(node, design.basis.joints.carpenter, washer, joint.has_plates)


@every_form
def test_the_ratio_is_the_one_that_the_report_works(name, trial):
    for connection in drawn(name, trial).connections:
        assert connection.check.worked(Working(recording=True)).ratio == approx(connection.check.ratio)


@every_form
def test_a_mirror_image_has_the_same_joints(name, trial):
    def results(design):
        framed = [each for joint, _ in carpentries(design) for each in joint.connections]
        checks = [*(each.check for each in framed), *design.members]
        return [check.ratio for check in checks] + [each.loss.area for each in framed]

    assert results(drawn(name, trial, True)) == approx(results(drawn(name, trial)), rel=1e-5)


def demand(fixing, title, symbol):
    """What the stages of this title are checked for."""
    found = [stage.values[symbol] for stage in fixing.stages if stage.title.startswith(title)]
    return found[0] if found else np.zeros(len(fixing.piece.pull))


@every_form
def test_every_force_is_checked_on_exactly_one_path(name, trial):
    """The forces that the stages are given add up, as vectors, to the timber's own."""
    for joint, carpentry in carpentries(drawn(name, trial)):
        assert joint.has_plates or not carpentry.needs_plates
        for fixing in carpentry.fixings:
            pull, along, out, axis = fixing.piece.pull, fixing.along, fixing.out, fixing.piece.outward
            front = axis * (1j if (1j * axis / along).real < 0 else -1j)
            front_face, back_wall = demand(fixing, "front face", notches.H), demand(fixing, "back wall", R)
            in_notch = -front_face * along - back_wall * front
            seat, pegs = demand(fixing, "seat", R), demand(fixing, "pegs", tenons.T)
            bolt, washers = demand(fixing, "clamping bolt", clamps.T), demand(fixing, "washer", R)
            left = pull - fixing.on_strap - in_notch + seat * out - pegs * axis - washers * front
            edge = demand(fixing, "edge", R)
            ways = [bolt * axis, edge * along, -edge * (axis / out).real * front]
            assert np.min([np.abs(left - s * way) for way in ways for s in (1, -1)], axis=0).max() < 5
            on_strap = np.abs((fixing.on_strap / out).real)
            paths = np.array([front_face + back_wall, pegs, bolt + washers, on_strap]) > 0.01
            assert paths.sum(axis=0).max() <= 1 and not ((seat > 0) & (paths[1] | paths[3])).any()


@every_form
def test_hidden_parts_do_not_collide(name, trial):
    design = drawn(name, trial)
    for joint, _ in carpentries(design):
        node, parts = joint.node, joint.parts()
        hidden = [polygon(f.outline) for f in parts.fittings if f.kind in ("tenon", "clamping bolt")]
        steel = [polygon(f.outline) for f in parts.fittings if f.kind == "washer plate"]
        steel += [
            polygon([p * r.outward for p in rectangle(-24, 24, r.rod.diameter)]) for r in node.rods if steel
        ]
        steel += [polygon(seat_outline(node.meeting.seat, 99))] if node.meeting.seat else []
        cuts = [polygon(outline) for _, outline in joint.notches]
        holes = {"peg": [], "bolt": []}
        for each in parts.fasteners:
            holes[each.kind].append(Point(each.at.real, each.at.imag).buffer(each.diameter / 2))
        pairs = [
            *combinations(hidden, 2),
            *combinations(cuts, 2),
            *combinations(holes["peg"] + holes["bolt"], 2),
        ]
        pairs += [(part, other) for part in hidden for other in steel + holes["bolt"]]
        pairs += [(cut, hole) for cut in cuts for hole in holes["peg"] + holes["bolt"]]
        if all(each.check.ratio <= 1 for each in joint.connections):
            assert all(first.intersection(second).area < 1e-3 for first, second in pairs), node.name
            host = polygon(joint.ends[node.meeting.host].outline(240)).buffer(1e-6)
            assert all(host.contains(each) for each in cuts + holes["peg"]), node.name
            assert all(any(part.contains(peg) for part in hidden) for peg in holes["peg"]), node.name
    assert all(polygon(timber.outline).is_valid for timber in design.cutting.truss_as_cut.timbers)
