"""One lap under given forces. The rafter slopes at 3-4-5, so a bolt that is y off its axis is y / 0.6 along the tie.

The wood has Ft = 800, Fv = 160, Fc = 1,000 psi and G = 0.5. A 3/4 in bolt has a hole of 13/16 in.
"""

import math

import numpy as np
import pytest
from pytest import approx

from calc_engine.design.connections import lapped
from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.joint_type import JointNode
from calc_engine.design.connections.lapped import LappedPair
from calc_engine.errors import OutOfRange
from calc_engine.joints.bolted.parts import BoltedJoint, Pattern
from calc_engine.joints.geometry.meeting import Stub
from calc_engine.joints.lapped.bolts import LapBolts
from calc_engine.joints.lapped.lap import Rows
from calc_engine.nds.factors import DRY, Service
from calc_engine.working.sheet import Working
from tests.calc_engine.design.connections.nodes import UP, governing, piece, rod
from tests.calc_engine.joints.samples import checks, timber

HOLE = 13 / 16
ONE, TWO = Rows(1, 0, 0), Rows(2, 2.25, 0)


def planks(*forces, size=(1.5, 7.25), outward=1, **options):
    one = piece(outward, *forces, size=size, chord="bottom", **options)
    return one._replace(timber=one.timber._replace(size=one.timber.size.paired()))


def node(*pieces, seat=None, load=None, reaction=None, CD=(1,), service=DRY, rods=(), only_roof=False):
    stubs = tuple(
        Stub(p.outward, p.timber.size.d, p.chord, p.runs_through, p.timber.size.is_pair) for p in pieces
    )
    load, reaction = (each if each is None else np.ones(len(CD)) * each for each in (load, reaction))
    meeting = LappedPair().meet(stubs, seat)
    return JointNode(
        0,
        "n",
        pieces,
        rods,
        meeting,
        load,
        reaction,
        "ABC"[: len(CD)],
        np.array(CD),
        service,
        only_roof=only_roof,
    )


def raised(tie, rafter=(5.5, 9.5), slope=UP, shear=0, run=100, wood=(), **options):
    """The tie on a rafter that runs through, and has this shear beside the node."""
    load = options.get("load") or 0
    main = piece(
        slope, *(-(tie.pull + load) / slope), size=rafter, chord="top", through=True, run=run, **dict(wood)
    )
    return node(main._replace(shear=np.full(len(tie.pull), float(shear))), tie, **options)


def heel(tie, reaction=1000j, rafter=(5.5, 9.5)):
    main = piece(UP, *(-(tie.pull + reaction) / UP), size=rafter, chord="top")
    return node(main._replace(shear=np.abs((main.pull / UP).imag)), tie, seat=5.5, reaction=reaction)


def hung(force, size=(3.5, 5.5), **wood):
    """A post between planks that run through."""
    return node(planks(-1j * force, size=(1.5, 9.25), through=True), piece(1j, force, size=size, **wood))


@pytest.fixture
def bolted(monkeypatch):
    """With the rows given, and not chosen."""

    def design(at, in_planks=ONE, in_main=TWO, diameter=0.75):
        monkeypatch.setattr(lapped, "lay_out", lambda lap, _: LapBolts(lap, in_planks, in_main))
        return LappedPair(Bolting((diameter,))).design(at)

    return design


def limits(connection):
    connection.check.record(work := Working(recording=True, in_full=True), connection.check.subject)
    return {check.limit_state: check for check in sorted(work.checks, key=lambda check: check.ratio)}


def worst(joint):
    return max((governing(each.check) for each in joint.connections), key=lambda found: found[1])


def chosen(at, **bolting):
    return LappedPair(Bolting(**bolting)).design(at)


def group_factor(n, s, EA_m, EA_s, D=0.75):
    """NDS Eq. (11.3-1)."""
    u, R = 1 + 180_000 * D**1.5 * s / 2 * (1 / EA_m + 1 / EA_s), min(EA_m / EA_s, EA_s / EA_m)
    m = u - math.sqrt(u * u - 1)
    return m * (1 - m ** (2 * n)) / (n * ((1 + R * m**n) * (1 + m) - 1 + m ** (2 * n))) * (1 + R) / (1 - m)


def double_shear(D, main, side, in_main, in_side, G=0.5):
    """NDS Table 12.3.1A."""
    along, across = (50 * round(F / 50) for F in (11_200 * G, 6100 * G**1.45 / math.sqrt(D)))
    Fm, Fs = (
        along * across / (along * math.sin(t) ** 2 + across * math.cos(t) ** 2)
        for t in map(math.radians, (in_main, in_side))
    )
    Re, K = Fm / Fs, 1 + max(in_main, in_side) / 360
    k3 = -1 + math.sqrt(2 * (1 + Re) / Re + 2 * 45_000 * (2 + Re) * D**2 / (3 * Fm * side**2))
    bent = 2 * k3 * D * side * Fm / (2 + Re), 2 * D**2 * math.sqrt(2 * Fm * 45_000 / (3 * (1 + Re)))
    return min(D * main * Fm / 4, 2 * D * side * Fs / 4, min(bent) / 3.2) / K


@pytest.mark.parametrize(
    ("D", "main", "across_planks", "across_main"),
    [(0.5, 1.5, 730, 470), (0.75, 2.5, 1170, 980)],
)
def test_one_bolt_has_the_values_of_table_12F(bolted, D, main, across_planks, across_main):
    post = bolted(hung(500, (main, 5.5)), ONE, ONE, D)
    tie = bolted(raised(planks(500), (main, 11.5), slope=1j), ONE, ONE, D)
    found = [limits(each.connections[0])["bolt yield limit"].capacity.value for each in (post, tie)]
    assert found == approx([across_planks, across_main], abs=5)


def test_each_member_has_its_own_angle_and_every_factor_applies(bolted):
    hot = Service(green=True, temperature=120)
    at = raised(planks(2000), (5.5, 7.5), CD=(1.15,), service=hot)
    check = limits(bolted(at, ONE, Rows(2, 2.25, 0.5)).connections[0])["bolt yield limit"]
    Cg, end = group_factor(2, 3.75, 1.6e6 * 5.5 * 2.25, 1.6e6 * 3 * 7.25), (3.75 - 1.625) / 0.6
    Z = double_shear(0.75, 5.5, 1.5, 37, 0) * 1.15 * 0.4 * 0.8 * Cg * end / 5.25
    assert (check.demand.value, check.capacity.value) == approx((1000, Z))


def test_close_bolts_lose_value_by_their_spacing_along_either_member(bolted):
    at = raised(planks(1000), (3.5, 11.5), slope=1j)

    def capacity(in_planks, in_main):
        return limits(bolted(at, in_planks, in_main, 0.5).connections[0])["bolt yield limit"].capacity.value

    assert capacity(ONE, Rows(2, 1.5, 0)) / capacity(ONE, Rows(2, 2, 0)) == approx(0.75, rel=0.005)
    light = raised(planks(50), (3.5, 11.5), slope=1j)
    close, apart = (limits(bolted(light, Rows(2, gap, 0), ONE, 0.5).connections[0]) for gap in (1.5, 2))
    assert close["bolt yield limit"].ratio / apart["bolt yield limit"].ratio == approx(4 / 3, rel=0.005)


def test_at_a_right_angle_it_agrees_with_the_check_of_one_joint(bolted):
    at = raised(planks(3000, size=(1.5, 9.25)), (3.5, 11.5), slope=1j, shear=3000)
    joint = bolted(at, Rows(2, 3.75, 0), Rows(2, 3, 0))
    alone = BoltedJoint(timber(3.5, 11.5), timber(1.5, 9.25), 0.75, "double", DRY, True)
    other = checks(alone, Pattern(2, 2, 3.75, 3, 0, 5.75 - 1.5), 3000, 90)
    tie, main = map(limits, joint.connections)
    # A lap also tries group action along the main member, which is a little less here.
    assert 1 <= tie["bolt yield limit"].ratio / other["bolt yield limit"].ratio < 1.01
    assert main["shear at the connection"].ratio == approx(other["shear at the connection"].ratio)
    for state in ("net section", "row tear-out", "group tear-out"):
        assert tie[f"planks {state}"].ratio == approx(other[f"side member {state}"].ratio)


def test_bolts_off_the_work_point_take_its_moment_and_so_do_the_members(bolted):
    joint = bolted(raised(planks(2000, size=(1.5, 9.25))), Rows(1, 0, 1), TWO)
    tie, rafter = joint.connections
    # The moment of 2,000 in-lb is a couple on two bolts that are 3.75 in apart.
    assert limits(tie)["bolt yield limit"].demand.value == approx(math.hypot(1000, 2000 / 3.75))
    assert limits(rafter)["shear at the connection"].demand.value == approx(1200 / 2 + 0.8 * 2000 / 3.75)
    assert tie.loss.eccentric == approx((-2000,)) and rafter.loss.eccentric == approx((2000,))


DE = 4.75 + 1.125
FAILURES = {
    "bolt yield limit": (
        raised(planks(5000, Fv=400)),
        (ONE, TWO),
        2500
        / double_shear(0.75, 5.5, 1.5, 37, 0)
        / group_factor(2, 3.75, 1.6e6 * 5.5 * 2.25, 1.6e6 * 3 * 7.25),
    ),
    "planks net section": (raised(planks(3000, Ft=100)), (ONE, TWO), 3000 / (100 * 3 * (7.25 - HOLE))),
    "planks row tear-out": (raised(planks(3000, Fv=100)), (ONE, TWO), 3000 / (2 * 100 * 3 * 3.75)),
    "planks group tear-out": (
        raised(planks(5000, size=(1.5, 11.25), Ft=200), (5.5, 15.5)),
        (Rows(2, 2.25, 0), TWO),
        5000 / (2 * 160 * 3 * 3.75 + 200 * 3 * (2.25 - HOLE)),
    ),
    "main member net section": (hung(1000, Ft=50), (Rows(2, 3, 0), ONE), 1000 / (50 * 3.5 * (5.5 - HOLE))),
    "main member row tear-out": (hung(1000, Fv=40), (Rows(2, 3, 0), ONE), 1000 / (2 * 40 * 3.5 * 3)),
}


@pytest.mark.parametrize("state", FAILURES)
def test_each_strength_can_govern_and_fail(bolted, state):
    at, rows, ratio = FAILURES[state]
    assert ratio > 1 and worst(bolted(at, *rows)) == (state, approx(ratio))


def test_planks_in_compression_are_checked_on_their_net_section(bolted):
    assert worst(bolted(raised(planks(-3000, Fc=100)))) == (
        "planks net section",
        approx(3000 / 300 / (7.25 - HOLE)),
    )


@pytest.mark.parametrize(("run", "reduction"), [(100, 1), (47, (DE / 9.5) ** 2)])
def test_the_rafter_is_checked_for_its_own_shear_and_for_less_near_its_end(bolted, run, reduction):
    found = worst(bolted(raised(planks(2000), shear=4000, run=run)))
    assert found == ("shear at the connection", approx(4000 / (2 / 3 * 160 * 5.5 * DE * reduction)))


def test_the_planks_shear_is_on_the_depth_that_the_sloping_cut_leaves(bolted):
    # The tie hangs on its bolts. The outer one is 3.625 in from the rafter's top, and so 3.625 / 0.8 below the cut.
    engaged = 3.625 / 0.8
    found = worst(bolted(raised(planks(500 - 600j, size=(1.5, 9.25)))))
    assert found == (
        "shear at the connection",
        approx(600 / (2 / 3 * 160 * 3 * engaged * (engaged / 9.25) ** 2)),
    )


def test_the_rafter_over_its_seat_carries_the_reaction_in_shear(bolted):
    found = limits(bolted(heel(planks(3000), 7000j)).connections[1])
    assert (found["shear at the cut"].demand.value, found["shear at the cut"].capacity.value) == approx(
        (5600, 2 / 3 * 160 * 5.5 * 9.5)
    )
    assert found["shear at the connection"].demand.value == approx(5600 - 1800)


PULLED, BOTH_WAYS = planks(1000), planks(1000, -1000)
MISFITS = [
    ("end distance in the planks", raised(PULLED), ONE, Rows(1, 0, 3.4), 2.625 / (1.35 / 0.6)),
    ("edge distance in the planks", raised(planks(10)), Rows(1, 0, 2.625), ONE, 1.125),
    ("loaded edge distance in the planks", raised(planks(1000 - 200j)), ONE, Rows(1, 0, 2.75), 3 / (2 / 0.8)),
    ("loaded edge distance in the main member", raised(PULLED), ONE, Rows(1, 0, -2.25), 3 / 2.5),
    (
        "loaded edge distance in the main member",
        raised(BOTH_WAYS, CD=(1, 1.6)),
        ONE,
        Rows(1, 0, 2.25),
        3 / 2.5,
    ),
    ("spacing between rows in the main member", raised(PULLED), ONE, Rows(2, 2, 0), 2.25 / 2),
    ("spacing in a row in the main member", raised(PULLED), Rows(2, 1.5, 0), ONE, (5 * 3 + 7.5) / 8 / 2.5),
    ("spread of the bolts in the main member", raised(PULLED, (5.5, 15.5)), ONE, Rows(2, 5.5, 0), 1.1),
    ("spread of the bolts in the planks", raised(planks(1000, size=(1.5, 11.25))), Rows(2, 5.5, 0), ONE, 1.1),
    ("edge distance in the planks", raised(planks(1000, size=(2.5, 7.25))), Rows(2, 4, 0), ONE, 2 / 1.625),
    ("end distance in the main member", raised(PULLED, run=3.5), ONE, TWO, 2.625 / 2),
    ("room for the bolts in the planks", raised(planks(1000, room=2)), ONE, TWO, 3 / 2),
    (
        "planks are too deep for the rafter to reach its support",
        heel(planks(50, size=(1.5, 11.25)), rafter=(5.5, 7.5)),
        ONE,
        ONE,
        1.2,
    ),
]


@pytest.mark.parametrize(("state", "at", "in_planks", "in_main", "ratio"), MISFITS)
def test_each_distance_can_fail_and_is_named(bolted, state, at, in_planks, in_main, ratio):
    assert worst(bolted(at, in_planks, in_main)) == (state, approx(ratio))


def test_an_edge_that_is_not_loaded_needs_less(bolted):
    assert worst(bolted(raised(PULLED), ONE, Rows(1, 0, 2.25)))[1] < 1


def test_the_holes_are_taken_from_both_members(bolted):
    tie, rafter = (each.loss for each in bolted(raised(planks(2000))).connections)
    assert (tie.area, tie.offset, tie.reach) == approx((3 * HOLE, 0, 1.875 + HOLE / 2))
    assert (rafter.area, rafter.reach) == approx((5.5 * 2 * HOLE, 1.5 + HOLE / 2))
    assert rafter.weakening == approx(1 / (1 - 2 * (HOLE**3 + 12 * HOLE * 1.125**2) / 9.5**3))
    # At the section through one bolt, that bolt's 800 lb along the grain is 1.125 in off the axis.
    assert rafter.local == approx((900,))


def test_the_sloping_cut_is_taken_from_deep_planks(bolted):
    tie = bolted(raised(planks(1000, size=(1.5, 11.25)), (5.5, 7.5)), ONE, ONE).connections[0].loss
    top = 3.75 / 0.8
    depth = top + 5.625 - HOLE
    assert (tie.area, tie.offset) == approx((3 * (11.25 - depth), (5.625**2 - top**2) / 2 / depth))


def test_the_tie_slips_by_the_modulus_of_wood_on_wood(bolted):
    tie, rafter = bolted(raised(planks(2000))).connections
    assert np.ravel(tie.slip) == approx([2000 / (2 * 180_000 * 0.75**1.5), 1 / 32]) and rafter.slip is None
    through, post = bolted(hung(1000), Rows(2, 3, 0), ONE).connections
    assert post.slip.elastic == approx([1000 / (2 * 180_000 * 0.75**1.5)]) and through.slip is None


def test_green_timber_would_leave_two_fifths_of_the_bolts_value(bolted):
    joint = bolted(raised(planks(2000)))
    assert joint.if_green()[0] == approx(limits(joint.connections[0])["bolt yield limit"].ratio / 0.4)


@pytest.mark.parametrize(("only_roof", "force"), [(False, 1300), (True, 1200)])
def test_a_load_on_the_node_is_tried_on_the_planks_unless_it_is_the_roofs(bolted, only_roof, force):
    joint = bolted(raised(planks(1200), load=-500j, only_roof=only_roof))
    assert limits(joint.connections[0])["bolt yield limit"].demand.value == approx(force / 2)


def test_a_heel_sits_on_the_part_of_its_seat_that_is_centred_and_is_bent_by_a_thrust():
    whole, deep = (heel(planks(1000, size=(1.5, d)), 300 + 1000j) for d in (7.25, 9.25))
    assert whole.meeting.seat == approx((5.5, (5.5 * 0.6 - 9.5) / 1.6, 5.5))
    assert deep.meeting.seat == approx((5.5, -4.625, 2 * (4.75 - 4.625 * 0.8) / 0.6))
    assert chosen(deep).host_loss.eccentric == approx((-4.625 * 300,))


def test_a_post_runs_on_past_its_last_bolt_by_seven_diameters():
    joint = chosen(hung(1000))
    lowest = min(bolt.at.imag for bolt in joint.parts().fasteners)
    assert -joint.ends[1].cuts[0].offset == approx(5.25 - lowest, abs=0.07) and worst(joint)[1] < 1


@pytest.mark.parametrize("force", [2000, 5000, 7500])
def test_the_fewest_bolts_that_pass_are_chosen(force):
    at = raised(planks(force, size=(2.5, 9.25)), (5.5, 13.5))
    count = len(chosen(at).parts().fasteners)
    assert worst(chosen(at))[1] <= 1
    assert all(worst(chosen(at, bolts=fewer))[1] > 1 for fewer in range(2, count))
    assert len(chosen(at, bolts=6).parts().fasteners) == 6


@pytest.mark.parametrize("force", [3000 - 250j, 9000, 30_000, -4000])
def test_the_opposite_hand_is_a_mirror_image(force):
    left = chosen(raised(planks(force, size=(2.5, 9.25)), shear=2200))
    mirrored = planks(complex(force).conjugate(), size=(2.5, 9.25), outward=-1)
    right = chosen(raised(mirrored, slope=UP.conjugate(), shear=2200))

    def places(joint, sign):
        return sorted((round(sign * b.at.real, 6), round(b.at.imag, 6)) for b in joint.parts().fasteners)

    assert places(left, 1) == places(right, -1)
    assert [each.check.ratio for each in left.connections] == approx(
        [each.check.ratio for each in right.connections]
    )


@pytest.mark.parametrize(
    ("at", "cause"),
    [
        (node(planks(0), planks(0, outward=-1), piece(1j)), "do not run on in one piece"),
        (node(planks(0, through=True), piece(1j), piece(UP)), "2 timbers meet the planks"),
        (node(planks(0, through=True), rods=[rod(1j, 100)]), "a rod ends there"),
        (node(piece(UP, through=True), planks(0), seat=5.5), "runs on past the support"),
        (node(piece(UP), planks(0, outward=UP.conjugate()), seat=5.5), "must not fall"),
        (node(piece(complex(math.cos(0.05), math.sin(0.05))), planks(0)), "less than 5°"),
    ],
)
def test_what_cannot_be_lapped_is_refused_with_its_cause(at, cause):
    with pytest.raises(OutOfRange, match=f"at node n: .*{cause}"):
        chosen(at)


def test_a_bolt_in_the_planks_sloping_cut_pulls_off_the_centroid(bolted):
    """The first bolt is 1.875 in behind the work point, where the cut along the rafter leaves 10.16 in of 11.25."""
    joint = bolted(raised(planks(2000, size=(1.5, 11.25))))
    top = 4.75 / 0.8 - 1.875 * 0.75
    depth, net = top + 5.625, top + 5.625 - HOLE
    centroid = depth * (top - 5.625) / 2 / net
    inertia = depth**3 / 12 + depth * ((top - 5.625) / 2 - centroid) ** 2 - HOLE**3 / 12 - HOLE * centroid**2
    index = 1000 / (3 * net * 800) + 1000 * -centroid * (top - centroid) / (3 * inertia * 1200)
    found = [limits(each).get("axial force and bending in the bevel") for each in joint.connections]
    assert [check.ratio for check in found if check] == approx([index])
