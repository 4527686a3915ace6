from pytest import approx

from calc_engine.design.advice import advice
from calc_engine.design.connections.joint_type import SectionLoss
from calc_engine.design.connections.unchecked import Unchecked
from calc_engine.design.output.package import check_truss
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import AREA, BOLTED, OWN, Ft, Pegs, design, given, king_post, warnings
from tests.calc_engine.loads.samples import at_node, said, triangle, truss
from tests.calc_engine.nds.samples import notes, refused

HUNG = given(at_node(3, -6000j, "S"))


def test_a_new_type_of_joint_works_at_one_node_with_no_other_change():
    pegs = Pegs(3000, SectionLoss(10))
    bolted = design(king_post(), HUNG, joints=BOLTED)
    mixed = design(king_post(), HUNG, joints=BOLTED, joints_that_differ=((3, pegs),))
    work = Working(recording=True)
    checks = {check.subject.name: check for check in check_truss(work, mixed, "full")}

    tension = 6000 + 144 * OWN
    peg = checks["Peg d in bd"]
    assert (peg.subject.combination, peg.limit_state, peg.ratio) == (
        "D + S",
        "peg shear",
        approx(tension / 3000),
    )
    assert checks["bd"].ratio == approx((tension + 108 * OWN) / (AREA - 10) / (1.15 * Ft))
    assert "Pegs at d." in notes(work)
    assert "3 pegs must be of oak" in said(work.warnings) and "Try more pegs" in said(advice(mixed))
    assert [each.check[:2] for each in mixed.connections[:-3]] == [
        each.check[:2] for each in bolted.connections[:-3]
    ]


def test_unless_it_says_so_a_type_carries_no_moment():
    with refused("members", "pegged joints carry no moment"):
        design(triangle(model="rigid"), joints=Pegs())


def test_unchecked_joints_take_nothing_from_the_members_and_are_warned_of():
    whole = design(king_post(), HUNG, joints=BOLTED, joints_that_differ=((3, Unchecked()),))
    assert {joint.node.name for joint in whole.joints if joint.connections} == set("abc")
    assert "joints are not checked" in warnings(whole)
    assert design(king_post(), HUNG).members[4].ratio == approx((6000 + 252 * OWN) / AREA / (1.15 * Ft))


def test_a_moment_at_an_unchecked_joint_is_not_raised():
    shape = truss("ab bt", "ab", "continuous", a=(0, 0), b=(10, 0), t=(13, 0))
    assert design(shape).members[1].details[1].value == approx(-OWN * 36**2 / 2)
