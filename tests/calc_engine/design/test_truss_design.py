import pytest
from pytest import approx

from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.joint_type import SectionLoss
from calc_engine.design.connections.plated import BoltedPlates
from calc_engine.design.truss_design import TrussDesign, shared_design
from calc_engine.sections import Rod
from tests.calc_engine.design.samples import (
    AREA,
    MODULUS,
    OWN,
    Fb,
    Ft,
    Pegs,
    basis,
    design,
    details,
    fir,
    king_post,
    king_rod,
    limit_states,
    trussed_beam,
)
from tests.calc_engine.loads.samples import roof_loads, triangle, truss
from tests.calc_engine.nds.samples import refused


def places(whole):
    return [(joint.node.name, each.name) for joint in whole.joints for each in joint.connections]


def test_each_piece_is_connected_at_each_node_where_timbers_meet():
    assert places(design(king_post("continuous"), joints=Pegs())) == [
        *(("a", "ab"), ("a", "ad"), ("b", "ab"), ("b", "bc"), ("b", "bd")),
        *(("c", "bc"), ("c", "dc"), ("d", "ad–dc"), ("d", "bd")),
    ]
    assert places(design(king_rod(), joints=Pegs())) == [("b", "ab"), ("b", "bc")]


def test_a_piece_cannot_change_size():
    with refused("members", "continuous, at d"):
        design(king_post("continuous"), None, {"ad": fir(6, 8)})


def net_area(check):
    return details(check)[0] / limit_states(check)["tension"].demand.value


@pytest.mark.parametrize(("loss", "weakening"), [(SectionLoss(3, 1.2), 1.2), (SectionLoss(3), 1)])
def test_the_holes_of_a_joint_and_of_a_rod_add_up_in_a_chord(loss, weakening):
    pegs, hole = Pegs(loss=loss), 1 + 1 / 16
    points = {"a": (0, 0), "b": (12, 9), "c": (24, 0), "d": (12, 0), "m": (6, 4.5)}
    shape = truss("ad dc am mb bc md", "ac", "continuous", "bd", **points)
    whole = design(shape, roof_loads(ceiling=30), joints_that_differ=((3, pegs),))
    for index in (0, 1):
        tie = whole.members[index]
        N, M = details(tie)[0], whole.forces.end_moments[0, 0, 1] * weakening * 5.5 / (5.5 - hole)
        assert (net_area(tie), details(tie)[1]) == approx((AREA - 3 - hole * 5.5, M))
        assert tie.ratio == approx((N / net_area(tie) / Ft - M / MODULUS / Fb) / 0.9)
    assert net_area(whole.member(0, ())) == approx(AREA)


def test_a_rods_hole_is_taken_from_a_web_only_if_the_rod_bears_on_it():
    def lost(whole, index):
        check = whole.members[index]
        net = limit_states(check).get("compression on the net section")
        return AREA + details(check)[0] / net.demand.value if net else 0

    assert lost(design(trussed_beam()), 2) == approx(2 * 5.5 * 17 / 16)
    shape = truss(
        "ad dc am mb bc md", "ac", "continuous", "bd", a=(0, 0), b=(12, 9), c=(24, 0), d=(12, 0), m=(6, 4.5)
    )
    whole = design(shape, roof_loads(dead=20))
    assert [lost(whole, index) for index in (2, 3, 4, 5)] == approx([0, 5.5 * 17 / 16, 5.5 * 17 / 16, 0])


def test_bolt_holes_raise_the_moment_where_a_chord_runs_through_them():
    whole = design(
        king_post("continuous"),
        roof_loads(ceiling=30),
        {"bottom chord": fir(6, 12)},
        joints=BoltedPlates(Bolting(bolts=1)),
    )
    net = 1 - (13 / 16 / 11.5) ** 3
    assert details(whole.members[2])[1] == approx(whole.forces.end_moments[0, 2, 1] / net, rel=1e-9)


def test_only_a_timber_on_a_support_that_holds_it_up_is_checked_in_bearing():
    on_rollers = design(triangle({"a": "roller", "b": "roller-x", "c": "roller"}))
    assert [check.subject.name for _, check in on_rollers.supports] == ["Support a", "Support c"]
    hung = truss("ab", {"a": "pin", "h": "pin"}, rods="bh", a=(0, 0), b=(10, 0), h=(10, 5))
    assert [check.subject.name for _, check in design(hung).supports] == ["Support a"]


def test_a_group_answers_for_its_members_joints_washers_and_bearings():
    whole = design(king_post("continuous", rod=True), joints=Pegs(loss=SectionLoss(5)))

    def names(checks):
        return [check.subject.name for check in checks]

    joints = ["Peg a in ad", "Support a", "Peg c in dc", "Support c", "Washer plate of bd at d"]
    assert names(whole.of_group("bottom chord")) == [*joints, "ad", "dc"]
    assert names(whole.of_group("bottom chord", [2], steel=False)) == ["Peg c in dc", "ad", "dc"]
    assert names(whole.of_group("rods")) == ["bd"]
    assert list(whole.of_group("bottom chord"))[-1].ratio == whole.members[3].ratio


def test_a_search_may_screen_other_sizes_under_the_same_forces():
    whole = design(king_post(rod=True))
    screened = TrussDesign(whole.model, (*whole.sections[:4], Rod(0.5, "A36")), whole.forces)
    assert screened.members[4].ratio == approx(4 * whole.members[4].ratio)


def test_equal_designs_are_shared():
    first, second = (shared_design(basis(triangle()), (fir(6, 6),) * 3) for _ in range(2))
    assert first is second and first.forces.reactions[0] == approx([1j * OWN * 324])
