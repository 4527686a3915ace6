"""What must hold for any truss under any load."""

import pytest
from pytest import approx

from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.plated import BoltedPlates
from calc_engine.design.output.package import governing_checks
from calc_engine.truss.model import combined, cross, lumped
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import BOLTED, SHAPES, Pegs, chords, design, drawn
from tests.calc_engine.loads.samples import PSF, at_node, snow

SIZES = chords((6, 12), (6, 10))
SOME = ["king post with struts", "king rod", "shed", "flat Pratt", "bowstring"]


@pytest.mark.parametrize("name", SHAPES)
def test_every_joint_and_the_whole_truss_are_in_equilibrium(name):
    shape, loads = drawn(name)
    whole = design(shape, loads._replace(extra=(at_node(1, 70 - 300j),)), SIZES, joints=Pegs())
    forces = whole.forces
    for row, combination in enumerate(forces.combinations):
        acting = [
            *lumped(shape, combined(forces.cases, combination)).items(),
            *((n, R[row]) for n, R in forces.reactions.items()),
        ]
        assert sum(force for _, force in acting) == approx(0, abs=1e-5)
        assert sum(cross(shape.point(node), force) for node, force in acting) == approx(0, abs=1e-2)
    for node in (joint.node for joint in whole.joints):
        if whole.framing.timbers_at(node.number) == whole.framing.meeting[node.number]:
            acting = [
                *(piece.pull for piece in node.pieces),
                *(F for F in (node.load, node.reaction) if F is not None),
            ]
            assert max(abs(sum(each)) for each in zip(*acting, strict=True)) < 1e-5


def ratios(shape, loads, **changes):
    whole = design(shape, loads, SIZES, **changes)
    checks = [
        *whole.members,
        *(each.check for each in whole.connections),
        *(check for _, check in whole.supports),
    ]
    return [check.ratio for check in (*checks, *(each.check for each in whole.anchors), *whole.deflections)]


@pytest.mark.parametrize("name", SOME)
def test_neither_a_mirror_nor_the_direction_of_the_members_changes_a_ratio(name):
    shape, loads = drawn(name)
    mirrored = shape._replace(nodes=tuple(node._replace(x=100 - node.x) for node in shape.nodes))
    turned = (
        m._replace(start=m.end, end=m.start, rigid_start=m.rigid_end, rigid_end=m.rigid_start)
        for m in shape.members
    )
    expected = approx(sorted(ratios(shape, loads, joints=BOLTED)), abs=1e-6)
    assert sorted(ratios(mirrored, loads, joints=BOLTED)) == expected
    assert sorted(ratios(shape._replace(members=tuple(turned)), loads, joints=BOLTED)) == expected


@pytest.mark.parametrize("name", ["king rod", "king post with struts", "Fink"])
def test_second_order_analysis_gives_no_relief_to_a_joint_a_bearing_or_a_truss_with_rods(name):
    shape, loads = drawn(name)
    first, second = (
        ratios(shape, loads, joints=Pegs(), analysis=each) for each in ("first-order", "second-order")
    )
    start = 0 if name == "king rod" else len(shape.members)
    assert all(after >= before - 1e-9 for before, after in zip(first[start:], second[start:], strict=True))


@pytest.mark.parametrize("name", SHAPES)
def test_more_load_never_lowers_the_governing_ratio(name):
    """With the bolts given. Left to the program, they grow in number with the load. Dead load relieves a span of
    the uplift from ice dams, so those are left out."""
    shape, loads = drawn(name)
    joints = BoltedPlates(Bolting((0.5,), bolts=4)) if name in SOME else Pegs()
    heavier = [
        loads._replace(winds=(), dead=dead * PSF, snow=snow(pg), has_ice_dams=False)
        for dead, pg in ((10, 19), (10, 21), (60, 21), (60, 200))
    ]
    found = [
        max(check.ratio for check in governing_checks(Working(), design(shape, each, SIZES, joints=joints)))
        for each in heavier
    ]
    assert found == sorted(found) and found[0] < found[-1]
