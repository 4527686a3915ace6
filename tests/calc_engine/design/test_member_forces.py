import math

import pytest
from pytest import approx

from calc_engine.design.properties import line_weight, softening
from calc_engine.errors import Slack
from calc_engine.nds.factors import Service
from calc_engine.sections import Rod
from calc_engine.truss.model import LoadCase, MemberLoad, PartLoad, PointLoad, lumped
from tests.calc_engine.design.samples import (
    AREA,
    INERTIA,
    OWN,
    ROD_WEIGHT,
    E,
    Emin,
    basis,
    beam,
    design,
    fir,
    given,
    king_post,
    king_rod,
    weight,
)
from tests.calc_engine.loads.samples import at_node, roof_loads, triangle, truss
from tests.calc_engine.truss.solver.frames import RAISED_TIE, frame

WET = Service(wet=True)
TWO_SPANS = {"a": "pin", "b": "roller", "c": "roller"}


def test_the_analysis_takes_the_adjusted_modulus_of_wood_and_that_of_steel():
    rafter, _, rod, *_ = design(king_rod(), sizes={"ab": fir(4, 8)}, service=WET).forces.truss.members
    assert approx((0.9 * 1.7e6, 3.5 * 7.25, 3.5 * 7.25**3 / 12)) == (rafter.E, rafter.A, rafter.I)
    assert approx((29e6, math.pi / 4)) == (rod.E, rod.A)


def test_the_softest_timber_sets_the_second_order_stiffness():
    rod = Rod(1, "A36")
    assert softening(basis(beam()), (fir(4, 8), fir(6, 6, "No. 2"), rod)) == approx(470_000 / 1.3e6)
    assert softening(basis(beam()), (rod,)) == 1


def test_wet_wood_weighs_more():
    assert line_weight(basis(beam(), service=WET), fir(6, 6)) == approx(weight(AREA, 30))


def test_every_timber_bends_under_its_own_weight():
    collar = truss(
        "ad db be ec ac de",
        {"a": "pin", "c": "roller"},
        rods="ae dc",
        a=(0, 0),
        b=(12, 9),
        c=(24, 0),
        d=(4, 3),
        e=(20, 3),
    )
    spans = [(48, 60), (96, 120), (96, 120), (48, 60), (288, 288), (192, 192)]
    assert design(collar).forces.highest[0, :6] == approx([OWN * length * run / 8 for run, length in spans])


def test_a_rods_weight_goes_to_the_timber_at_its_ends():
    def on_nodes(shape):
        return lumped(shape, design(shape).forces.cases[0]._replace(member_loads=()))

    inch = -1j * ROD_WEIGHT
    assert on_nodes(king_post(rod=True)) == approx({1: 54 * inch, 3: 54 * inch})
    assert on_nodes(king_rod((12, 5))) == approx({0: 156 * inch, 1: 48 * inch, 2: 156 * inch})
    points = {"a": (0, 0), "b": (12, 9), "c": (24, 0), "d": (8, 3), "e": (16, 3)}
    camp = on_nodes(truss("ab bc", "ac", rods="ad de ec db be", **points))
    assert (camp[3], camp[4]) == approx((48 * inch, 48 * inch))


def test_a_triangle_by_statics():
    forces = design(triangle(), roof_loads(dead=12, live=24, ceiling=6)).forces
    assert (forces.names, forces.CD.tolist(), forces.amplified.all()) == (["D", "D + Lr"], [0.9, 1.25], True)
    rafter, tie = (4 + OWN) * 180 + 8 * 144, (2 + OWN) * 288
    thrust = rafter / 2 / 0.75
    assert forces.end_forces[1, 0] == approx([-thrust * 0.8 - rafter * 0.6, -thrust * 0.8])
    assert forces.end_forces[1, 2] == approx([thrust, thrust])
    assert forces.highest[1] == approx([rafter * 144 / 8, rafter * 144 / 8, tie * 288 / 8])
    assert forces.V[1] == approx([rafter * 0.4, rafter * 0.4, tie / 2])
    assert forces.reactions[2][1] == approx(1j * (rafter + tie / 2))
    assert forces.pulls[0][1][1] == approx(thrust)


@pytest.mark.parametrize("bars", ["ab bc", "ba cb"])
@pytest.mark.parametrize("uplift", [0, 100])
def test_a_beam_of_two_spans(bars, uplift):
    shape = truss(bars, TWO_SPANS, "continuous", a=(0, 0), b=(10, 0), c=(20, 0))
    lifted = LoadCase("L", (), tuple(MemberLoad(member, 20 - uplift, "gravity") for member in (0, 1))), "L"
    forces, w = design(shape, given(lifted)).forces, OWN + 20 - uplift
    low, high = sorted((9 / 128 * w * 120**2, -w * 120**2 / 8))
    assert (*forces.lowest[1], *forces.highest[1]) == approx((low, low, high, high))
    assert forces.V[1] == approx([5 / 8 * abs(w) * 120] * 2)
    assert [forces.reactions[node][1] for node in range(3)] == approx(
        [3j / 8 * w * 120, 10j / 8 * w * 120, 3j / 8 * w * 120]
    )


@pytest.mark.parametrize("tail", ["bt", "tb"])
@pytest.mark.parametrize("force", [-1000, 1000])
def test_the_moment_in_a_tail_lies_between_those_at_its_ends(tail, force):
    shape = truss(f"ab {tail}", "ab", "continuous", a=(0, 0), b=(10, 0), t=(13, 0))
    forces = design(shape, given(at_node(2, 1j * force))).forces
    assert [forces.lowest[0, 1], forces.highest[0, 1]] == approx(
        sorted((0, 36 * force - OWN * 36**2 / 2)), abs=1e-6
    )


@pytest.mark.parametrize(("analysis", "times"), [("first-order", 1), ("second-order", 2)])
def test_loads_on_a_node_are_factored_and_leave_out_the_truss_itself(analysis, times):
    loads = given(at_node(3, -100j), at_node(3, -20j, "D tank"), at_node(3, 50 + 0j, "W"), at_node(1, 0j))
    forces = design(king_post(rod=True), loads, analysis=analysis).forces
    assert {node: loads.tolist() for node, loads in forces.applied.items()} == {
        3: approx([-120j, 30 - 120j, 30 - 72j] * times),
        1: [0] * 3 * times,
    }


@pytest.mark.parametrize("w", [30, -30])
def test_second_order_moments_and_shears_are_those_of_a_beam_column(w):
    across = LoadCase("L", (), (MemberLoad(0, w, "gravity"),)), "L"
    forces = design(beam(), given(at_node(1, -10_000 + 0j), across), analysis="second-order").forces
    k, q = math.sqrt(10_000 / (Emin * INERTIA)), w + OWN
    assert (forces.names, forces.CD.tolist()) == (["D", "D + L"] * 2, [0.9, 1] * 2)
    assert (forces.highest + forces.lowest)[1::2, 0] == approx(
        [q / k**2 * (1 / math.cos(60 * k) - 1), q * 120**2 / 8]
    )
    assert forces.V[1::2, 0] == approx([abs(q) / k * math.tan(60 * k), abs(q) * 60])
    assert forces.highest[0, 0] == approx(OWN / k**2 * (1 / math.cos(60 * k) - 1))
    assert forces.truss.members[0].E == E


def test_first_order_moments_stay_amplified_only_beside_rods():
    assert design(king_post(), analysis="second-order").forces.amplified.tolist() == [False, False]
    assert design(king_post(rod=True), analysis="second-order").forces.amplified.tolist() == [False, True]


def test_steel_is_softened_with_the_timber():
    second, first = design(king_rod(), analysis="second-order").forces.analyses
    assert [m.E for m in second.truss.members] == approx([m.E * Emin / E for m in first.truss.members])


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_slack_rods_are_taken_as_struts_and_their_combinations_listed(analysis):
    shape = truss("ab bc", "ac", rods="ac", a=(0, 0), b=(12, 9), c=(24, 0))
    forces = design(shape, given(at_node(1, -1000j), at_node(1, 1500j, "W")), analysis=analysis).forces
    dead = 1000 + 180 * OWN
    assert [forces.names[row] for row in forces.slack] == ["0.6 D + 0.6 W"]
    assert forces.end_forces[:, 2, 0] == approx([load / 1.5 for load in (dead, dead - 900, 0.6 * dead - 900)])


def test_rods_that_are_slack_under_dead_load_are_refused():
    with pytest.raises(Slack):
        design(king_rod(), given(at_node(1, 1000j), at_node(1, -5000j, "S")))


def live(*points, parts=()):
    """On a beam whose own weight is taken off."""
    return LoadCase("L", (), (MemberLoad(0, -OWN, "gravity"),), parts, points), "L"


@pytest.mark.parametrize(("bar", "at", "order"), [("ab", 30, 1), ("ba", 90, -1)])
def test_a_point_load_by_statics(bar, at, order):
    """It is 30 in from the pin, and pushes towards it."""
    forces = design(beam(bar=bar), given(live(PointLoad(0, at, -500, -1200)))).forces
    assert (forces.highest[1, 0], forces.lowest[1, 0], forces.V[1, 0]) == approx((900 * 30, 0, 900))
    assert (forces.least_N[1, 0], forces.most_N[1, 0]) == approx((-500, 0))
    assert forces.end_forces[1, 0, ::order] == approx([-500, 0])
    assert forces.pulls[0, ::order, 1] == approx([-500 - 900j, -300j])
    assert set(forces.applied).isdisjoint({0, 1})


@pytest.mark.parametrize(("bar", "stretch"), [("ab", (0, 60)), ("ba", (60, 120))])
def test_a_load_on_half_of_a_beam_by_statics(bar, stretch):
    forces = design(
        beam(bar=bar), given(live(parts=(PartLoad(MemberLoad(0, 16, "gravity"), *stretch),)))
    ).forces
    assert (forces.highest[1, 0], forces.V[1, 0]) == approx((9 / 128 * 16 * 120**2, 720))
    assert (forces.reactions[0][1], forces.reactions[1][1]) == approx((720j, 240j))


def test_a_point_load_at_the_end_of_a_member_is_a_load_on_its_joint():
    forces = design(beam(), given(live(PointLoad(0, 120, 0, -1200)))).forces
    assert (forces.applied[1][1], forces.V[1, 0]) == approx((-1200j, 0))


@pytest.mark.parametrize(("bar", "at"), [("ab", 48), ("ba", 72)])
def test_a_point_load_and_a_moment_on_a_beam_column(bar, at):
    """Timoshenko and Gere, 1.3. Each acts 48 in from the left. The first-order rows follow the second-order ones."""
    k = math.sqrt(5000 / (Emin * INERTIA))

    def under(*load):
        loads = given(at_node(1, -5000 + 0j), live(PointLoad(0, at, 0, *load)))
        return design(beam(bar=bar), loads, analysis="second-order").forces

    left, right = (math.sin(k * x) / math.sin(120 * k) for x in (48, 72))
    assert under(-500).highest[1::2, 0] == approx([500 / k * math.sin(72 * k) * left, 500 * 48 * 72 / 120])
    turned = under(0, 9000)
    assert turned.highest[1::2, 0] == approx([9000 * math.cos(72 * k) * left, 3600])
    assert turned.lowest[1::2, 0] == approx([-9000 * math.cos(48 * k) * right, -5400])


@pytest.mark.parametrize(("end", "reach", "highest"), [(0, 10, 9000), (0, 50, 27_000), (1, 50, 15_000)])
def test_the_moments_near_an_end_are_followed_past_a_point_load(end, reach, highest):
    forces = design(beam(), given(live(PointLoad(0, 30, 0, -1200)))).forces
    assert [moments[1] for moments in forces.moments_near(0, end, reach)] == approx([0, highest])


def test_purlins_bend_a_rafter_at_their_own_places():
    """Two of 4 × 60 lb lie at its third points, 48 in on plan from its ends."""
    forces = design(triangle(), roof_loads(dead=12, purlins=60)).forces
    assert forces.highest[0, :2] == approx([240 * 48 + OWN * 180 * 144 / 8] * 2)
    assert forces.applied[1] == approx([-240j])


def test_an_open_frame_keeps_its_first_order_moments_amplified():
    forces = design(frame(RAISED_TIE), analysis="second-order", walls="either").forces
    assert forces.names == ["D", "D, walls held"] * 2
    assert forces.amplified.tolist() == [False, False, True, True]
