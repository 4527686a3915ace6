import numpy as np
import pytest
from pytest import approx

from addin.functions import TRUSS_CHECK
from calc_engine.design.basis import Limits
from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.joint_type import Slip
from calc_engine.design.connections.plated import BoltedPlates
from calc_engine.design.deflection import Movements
from calc_engine.nds.factors import Service
from calc_engine.truss.geometry.standard import standard_truss
from calc_engine.truss.model import LoadCase, MemberLoad, NodeLoad, PartLoad, PointLoad
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import (
    AREA,
    INERTIA,
    OWN,
    ROD_WEIGHT,
    E,
    beam,
    design,
    fir,
    given,
    king_post,
    weight,
)
from tests.calc_engine.loads.samples import PSF, at_node, roof_loads, triangle, truss
from tests.calc_engine.truss.solver.frames import QUEEN_POST, RAISED_TIE, frame, pynite_frame, sized

EI, EA = E * INERTIA, E * AREA
TRUSS, PANEL = "Truss deflection, transient load,", "Panel deflection, transient load,"
TRUSS_TOTAL, PANEL_TOTAL = "Truss deflection, total with creep,", "Panel deflection, total with creep,"
LIVE = roof_loads(dead=15, live=30)  # 5 and 10 lb/in


def moved(*arguments, **changes):
    """Each movement, with its limit."""
    found = (check.worked(Working()) for check in design(*arguments, **changes).deflections)
    return {check.subject.name: (check.demand.value, check.capacity.value) for check in found}


def simple(w, span):
    return 5 * w * span**4 / (384 * EI)


@pytest.mark.parametrize("bar", ["ab", "ba"])
def test_a_simple_beam_with_creep(bar):
    transient, total = (simple(10, 120), 120 / 360), (simple(1.5 * (5 + OWN) + 10, 120), 120 / 200)
    assert moved(beam(bar=bar), LIVE, limits=Limits(360, 200, 0.75)) == {
        TRUSS: approx(transient),
        TRUSS_TOTAL: approx(total),
        PANEL: approx(transient),
        PANEL_TOTAL: approx(total),
        "Spread at b with creep": approx((0, 0.75)),
    }


def test_dead_load_alone_has_no_transient_check():
    assert list(moved(beam())) == [TRUSS_TOTAL, PANEL_TOTAL, "Spread at b with creep"]


def test_the_timber_that_creeps_most_sets_the_factor():
    """Green sawn timber creeps by 2, and glulam by 1.5."""
    found = moved(triangle(), None, {"top chord": fir(5.125, 12.0, "24F-V8")}, service=Service(green=True))
    assert found[PANEL_TOTAL][0] == approx(2 * simple(weight(AREA, 30), 288))


def test_rods_alone_do_not_creep():
    """By virtual work, a pound at the foot of the V gives 5/6 in each rod."""
    hung = truss("", {"a": "pin", "c": "pin"}, rods="ab bc", a=(0, 9), b=(12, 0), c=(24, 9))
    drop = (1000 + 180 * ROD_WEIGHT) * 2 * 180 * (5 / 6) ** 2 / (29e6 * np.pi / 4)
    assert moved(hung, given(at_node(1, -1000j)))[TRUSS_TOTAL][0] == approx(drop)


@pytest.mark.parametrize(
    ("suction", "transient", "total"), [(10, 6, 1.5 * (5 + OWN)), (40, 24, 24 - 1.5 * (5 + OWN))]
)
def test_uplift_counts_with_the_whole_dead_load(suction, transient, total):
    wind = LoadCase("W", (), (MemberLoad(0, -suction, "normal"),)), "W"
    found = moved(beam(), given(wind, dead=15))
    assert (found[TRUSS][0], found[TRUSS_TOTAL][0]) == approx((simple(transient, 120), simple(total, 120)))


def test_each_check_finds_its_own_combination():
    """With creep the snow governs, although the wind alone moves the beam further."""
    cases = [
        (LoadCase(kind, (), (MemberLoad(0, w, "gravity"),)), kind) for kind, w in (("S", 10), ("W", -41))
    ]
    checks = design(beam(), given(*cases, dead=15)).deflections
    assert [check.subject.combination for check in checks[:2]] == ["D + 0.6 W", "D + S"]


@pytest.mark.parametrize("bar", ["ab", "ba"])
def test_a_rafter_bows_square_to_itself_and_sags_plumb(bar):
    found, bow = moved(truss(bar, "ab", a=(5, 0), b=(17, 9)), LIVE), simple(10 * 0.8**2, 180)
    assert (found[PANEL], found[TRUSS]) == (approx((bow, 180 / 240)), approx((0.8 * bow, 144 / 240)))


@pytest.mark.parametrize("bars", ["ab bc", "ba bc", "ab cb"])
def test_a_beam_of_two_spans_bows_as_a_propped_cantilever(bars):
    shape = truss(
        bars, {"a": "pin", "b": "roller", "c": "roller"}, "continuous", a=(0, 0), b=(10, 0), c=(20, 0)
    )
    assert moved(shape, LIVE)[PANEL] == approx((0.005416 * 10 * 120**4 / EI, 0.5), rel=2e-4)


@pytest.mark.parametrize(("spans", "governs"), [((0, 10, 22), 144), ((0, 12, 22), 144)])
def test_each_span_has_its_own_limit(spans, governs):
    points = {name: (x, 0) for name, x in zip("abc", spans, strict=True)}
    shape = truss("ab bc", {"c": "pin", "b": "roller", "a": "roller"}, **points)
    assert moved(shape, LIVE)[TRUSS] == approx((simple(10, governs), governs / 240))


def test_the_worst_panel_is_the_worst_for_its_length():
    loads = LoadCase("L", (), (MemberLoad(0, 10, "gravity"), MemberLoad(1, 1, "gravity"))), "L"
    shape = truss("ab bc", {"a": "pin", "b": "roller", "c": "roller"}, a=(0, 0), b=(10, 0), c=(30, 0))
    assert moved(shape, given(loads))[PANEL] == approx((simple(10, 120), 0.5))


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("tail", ["bt", "tb"])
def test_an_overhang_is_held_to_twice_its_length(tail, side):
    shape = truss(f"ab {tail}", "ab", "continuous", a=(20, 0), b=(20 + 10 * side, 0), t=(20 + 13 * side, 0))
    found = moved(shape, given(at_node(2, -1000j, "L")))
    assert found[TRUSS] == approx((1000 * 36**2 * (120 + 36) / (3 * EI), 72 / 240))


@pytest.mark.parametrize("tail", ["bt", "tb"])
def test_a_tail_that_rises_as_its_span_sags_is_not_limited(tail):
    """Its tip rises by P L² a / 16 EI, which against 2a would be half as much again as the span's sag against L."""
    shape = truss(f"ab {tail}", "ab", "continuous", a=(0, 0), b=(10, 0), t=(13, 0))
    found = moved(shape, given((LoadCase("L", point_loads=(PointLoad(0, 60, 0, -1000),)), "L")))
    assert found[TRUSS] == approx((1000 * 120**3 / (48 * EI), 120 / 240))
    assert found[TRUSS_TOTAL][1] == approx(120 / 180)


def test_a_tail_that_falls_as_its_span_is_lifted_is_limited():
    shape = truss("ab bt", "ab", "continuous", a=(0, 0), b=(10, 0), t=(13, 0))
    found = moved(shape, given((LoadCase("L", point_loads=(PointLoad(0, 60, 0, 1000),)), "L")))
    assert found[TRUSS] == approx((1000 * 120**2 * 36 / (16 * EI), 72 / 240))


@pytest.mark.parametrize("force", [500j, -500j])
def test_the_bow_of_a_tail_is_limited_either_way(force):
    """A cantilever under a load at its tip leaves the line between its ends by P a³ / (9 √3 EI)."""
    shape = truss("ab bt", "ab", "continuous", a=(0, 0), b=(2, 0), t=(8, 0))
    found = moved(shape, given(at_node(2, force, "L")))
    assert found[PANEL] == approx((500 * 72**3 / (9 * 3**0.5 * EI), 72 / 240), rel=1e-3)


def test_a_support_that_holds_only_sideways_neither_shortens_the_span_nor_spreads():
    found = moved(triangle({"a": "roller", "b": "roller-x", "c": "roller"}), given(at_node(1, -1000j, "L")))
    assert found[TRUSS][1] == approx(288 / 240)
    assert [name for name in found if "Spread" in name] == [
        "Spread at a with creep",
        "Spread at c with creep",
    ]


@pytest.mark.parametrize("member", [2, 3])
def test_the_sag_of_a_tie_adds_to_that_of_its_node(member):
    """By virtual work, a pound at the post's foot gives 5/6 in the rafters, 2/3 in the tie and 1 in the post."""
    load = LoadCase("L", (NodeLoad(3, 0, -8000),), (MemberLoad(member, 5, "gravity"),)), "L"
    drop = (8000 + 5 * 72) * (2 * 180 * (5 / 6) ** 2 + 288 * (2 / 3) ** 2 + 108) / EA
    t = np.linspace(0, 1, 1001)
    sag = drop * t + 5 * 144**4 * (t - 2 * t**3 + t**4) / (24 * EI)
    assert moved(king_post(), given(load))[TRUSS] == approx((sag.max(), 288 / 240), rel=1e-3)


@pytest.mark.parametrize("held", ["ac", "ca"])
@pytest.mark.parametrize(
    ("wind", "worst"), [(8000, 1500 + 270 * OWN + 3000), (20_000, 12_000 - 1500 - 270 * OWN)]
)
def test_a_roller_spreads_by_the_stretch_of_the_tie(held, wind, worst):
    loads = given(at_node(1, -1000j), at_node(1, -3000j, "S"), at_node(1, 1j * wind, "W"))
    assert moved(triangle(held), loads)[f"Spread at {held[1]} with creep"] == approx(
        (worst / 1.5 * 288 / EA, 1.25)
    )


@pytest.mark.parametrize(("wind", "governs"), [(10_500, "D + S"), (10_600, "D + 0.6 W")])
def test_creep_decides_which_way_the_spread_is_worst(wind, governs):
    """They are equal where 0.6 W = S + 3 D, and D is 1,000 lb and the weight of one rafter."""
    loads = given(at_node(1, -1000j), at_node(1, -3000j, "S"), at_node(1, 1j * wind, "W"))
    assert design(triangle(), loads).deflections[-1].subject.combination == governs


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_joint_slip_moves_a_truss_by_virtual_work_and_its_take_up_does_not_creep(analysis):
    """Per unit of load at the apex, each rafter carries 5/6 and the tie 2/3. Each has two ends of two bolts."""
    loads, bolted = (
        given(at_node(1, -3000j), at_node(1, -2000j, "S")),
        BoltedPlates(Bolting(bolts=2, take_up=0.05)),
    )
    whole = design(triangle(), loads, joints=bolted, analysis=analysis)
    slipped = whole.movements.shifts - design(triangle(), loads).movements.shifts
    flexibility, take_up = (
        2 * (2 * (5 / 6) ** 2 + (2 / 3) ** 2) / (2 * 270_000 * 0.75**1.5),
        2 * (5 / 3 + 2 / 3) * 0.05,
    )
    dead = 3000 + 180 * OWN
    assert -slipped[:, 1, 1] == approx(
        [dead * flexibility + take_up, (dead + 2000) * flexibility + take_up], rel=1e-3
    )
    elastic = dead * (2 * 180 * (5 / 6) ** 2 + 288 * (2 / 3) ** 2) / EA
    assert whole.movements.camber == np.ceil(8 * (1.5 * (elastic + dead * flexibility) + take_up)) / 8
    stretch = (288 / EA + 1 / (270_000 * 0.75**1.5)) * 2 / 3
    spread = moved(triangle(), loads, joints=bolted, analysis=analysis)["Spread at c with creep"][0]
    assert spread == approx(stretch * (1.5 * dead + 2000) + 2 * 0.05, rel=1e-3)


def test_a_slack_rod_does_not_resist_the_slip_of_the_one_that_crosses_it():
    """A square sways by √2 times the stretch of its taut diagonal. The live load reverses the sway."""
    shape = truss("ab bc cd ad", "ab", rods="ac bd", a=(0, 0), b=(10, 0), c=(10, 10), d=(0, 10))
    whole = design(shape, given(at_node(3, 2000 + 0j), at_node(3, -5000 + 0j, "L")))
    stretches = np.outer([0, 0, 0, 0, 0.1, 0.3], [1, 1])
    slipped = Movements(
        whole.basis, whole.framing, whole.forces, whole.sections, Slip(0 * stretches, stretches)
    )
    sway = (slipped.shifts - whole.movements.shifts)[:, 3, 0]
    assert (*sway, slipped.closed[3, 0]) == approx(np.sqrt(2) * np.array([0.1, -0.3, 0.1]), rel=1e-3)


def test_rods_on_saddles_are_lengthened_by_the_slip_of_the_beam_that_they_carry():
    """The rods rise at 3 in 5. The bolts take the middle reaction of two spans, less a little as the rods stretch."""
    held = {"a": "pin", "c": "roller", "d": "pin", "e": "pin"}
    shape = truss("ab bc", held, "continuous", "bd be", a=(0, 0), b=(8, 0), c=(16, 0), d=(0, 6), e=(16, 6))
    dead = LoadCase("D", (), (MemberLoad(0, 5, "gravity"), MemberLoad(1, 5, "gravity"))), "D"
    whole = design(shape, given(dead), joints=BoltedPlates(Bolting(bolts=2, take_up=0.05)))
    on_bolts = 1.25 * (5 + OWN) * 96
    assert whole.slip.elastic[2:, 0] == approx([0.6 * on_bolts / (2 * 270_000 * 0.75**1.5)] * 2, rel=0.02)
    assert whole.slip.take_up[2:, 0] == approx([0.6 * 0.05] * 2)


@pytest.mark.parametrize("bar", ["ab", "ba"])
def test_a_point_load_bows_a_beam_from_the_line_between_its_own_ends(bar):
    found = moved(beam(bar=bar), given((LoadCase("L", point_loads=(PointLoad(0, 30, 0, -900),)), "L")))
    sag = 900 * 30 * (120**2 - 30**2) ** 1.5 / (9 * 3**0.5 * 120 * EI)
    assert found[PANEL] == found[TRUSS] == approx((sag, 0.5), rel=1e-3)


def across(model, member, length):
    """PyNite's movements across a member, at every inch."""
    return np.array([model.members[member].deflection("dy", x) for x in range(length + 1)])


def off_line(values):
    return abs(values - np.linspace(values[0], values[-1], len(values))).max()


def test_a_tie_with_loads_within_it_sags_and_bows_as_in_pynite():
    points = PointLoad(2, 50, 100, -700, 9000), PointLoad(3, 100, 0, -100)
    case = LoadCase(
        "L", (NodeLoad(1, 0, -9000),), (), (PartLoad(MemberLoad(2, 6, "gravity"), 70, 130),), points
    )
    shape = king_post("continuous")
    tie, found = across(pynite_frame(sized(shape, E), case), "ad", 144), moved(shape, given((case, "L")))
    assert found[TRUSS] == approx((-tie.min(), 288 / 240), rel=1e-3)
    assert found[PANEL] == approx((off_line(tie), 144 / 240), rel=1e-3)


@pytest.mark.parametrize("bars", ["ab bc", "ba cb", "cb ab"])
def test_a_node_that_nothing_holds_does_not_end_a_panel(bars):
    shape = truss(bars, "ac", "continuous", a=(0, 0), b=(4, 3), c=(12, 9))
    assert moved(shape, LIVE)[PANEL] == approx((simple(10 * 0.8**2, 180), 180 / 240), rel=1e-3)


@pytest.mark.parametrize(
    ("layout", "piece"), [(RAISED_TIE, {"ab": 60, "bc": 120}), (QUEEN_POST, {"ab": 96, "bc": 96, "ce": 96})]
)
def test_a_piece_that_sways_bows_between_its_ends_or_its_nodes_as_in_pynite(layout, piece):
    shape, case = (
        frame(layout),
        LoadCase("L", (NodeLoad(1, 0, -800),), point_loads=(PointLoad(1, 40, 0, -300),)),
    )
    model = pynite_frame(sized(shape, E), case)
    first, *rest = members = [across(model, *each) for each in piece.items()]
    bows = [(off_line(each), length / 240) for each, length in zip(members, piece.values(), strict=True)]
    bows.append((off_line(np.concatenate((first, *(each[1:] for each in rest)))), sum(piece.values()) / 240))
    assert moved(shape, given((case, "L")))[PANEL] == approx(max(bows, key=lambda b: b[0] / b[1]), rel=1e-3)


FLOOR, WITH_FLOOR = "Floor deflection, live load,", Limits(240, 180, 1.25, 480)


def test_a_floor_is_limited_under_its_own_live_load_alone():
    """Neither the snow on the tie nor the live load on a rafter counts."""
    live = LoadCase("L", (), (MemberLoad(2, 0.8, "gravity"), MemberLoad(0, 60, "gravity"))), "L"
    snow = LoadCase("S", (), (MemberLoad(2, 5, "gravity"),)), "S"
    sag, limit = moved(triangle(), given(live, snow), limits=WITH_FLOOR)[FLOOR]
    assert (sag, limit) == approx((simple(0.8, 288), 288 / 480))
    assert FLOOR not in moved(triangle(), given(live, snow))
    assert FLOOR not in moved(triangle(), given(snow), limits=WITH_FLOOR)


def test_a_floor_is_limited_both_between_its_nodes_and_over_the_span():
    on_panel = LoadCase("L", (), (MemberLoad(2, 8, "gravity"),)), "L"
    assert moved(king_post(), given(on_panel), limits=WITH_FLOOR)[FLOOR] == approx((simple(8, 144), 0.3))
    drop = 8000 * (2 * 180 * (5 / 6) ** 2 + 288 * (2 / 3) ** 2 + 108) / EA
    assert moved(king_post(), given(at_node(3, -8000j, "L")), limits=WITH_FLOOR)[FLOOR] == approx((drop, 0.6))


@pytest.mark.parametrize(
    ("settings", "psf", "limit"),
    [
        ({"floor live load": 40}, 40, 360),
        ({"attic load": "limited storage"}, 20, 360),
        ({"attic load": 15, "floor deflection limit": 600}, 15, 600),
        ({}, 0, None),
    ],
)
def test_the_settings_of_a_floor_or_an_attic_limit_the_sag_of_the_tie(settings, psf, limit):
    """Each half of the tie is a simple span of 12 ft, which carries 4 ft of floor."""
    roof = {
        "form": "king post",
        "span": 24,
        "pitch": "9/12",
        "spacing": 4,
        "model": "pinned",
        "joints": "none",
    }
    loads = {"edition": "7-16", "dead load": 15, "ground snow load": 0}
    wood = {"species": "DF-L", "grade": "No. 1"} | dict.fromkeys(("top chord", "bottom chord", "webs"), "6x6")
    rows = [row[1:3] for row in TRUSS_CHECK(roof | loads | wood | settings) if row[0].startswith(FLOOR)]
    assert list(map(tuple, rows)) == ([approx((simple(psf / 3, 144), 144 / limit))] if psf else [])


def floor_check(whole):
    (check,) = (each for each in whole.deflections if each.subject.name == FLOOR)
    return check


FLOORED = Limits(240, 180, 1.25, floor=360)


def test_an_attic_floor_is_limited_between_its_posts():
    """The room is 21.6 ft wide. Against the whole tie of 36 ft, the floor would pass."""
    shape = standard_truss("attic", 432, 216)
    room = [member.name for member in shape.members].index("L1L2")
    depths = {"top chord": 15.0, "bottom chord": 7.5}
    sizes = {m.group: fir(5.125, depths.get(m.group, 6.0), "24F-V8") for m in shape.members}
    whole = design(shape, roof_loads(4, floor=40 * PSF, room=(room,)), sizes, limits=FLOORED)
    floor = pynite_frame(whole.forces.truss, LoadCase("", (), (MemberLoad(room, 160 / 12, "gravity"),)))
    at_post, at_middle = (-floor.members["L1L2"].deflection("dy", x) for x in (0, 129.6))
    assert at_middle < 432 / 360 and at_middle - at_post > 259.2 / 360
    assert floor_check(whole).ratio == approx((at_middle - at_post) / (259.2 / 360), rel=1e-3)


def test_a_floor_is_limited_under_its_patterns_too():
    """Of three equal spans, the outer two are loaded. Each has wL²/20 at its inner end."""
    held = {"a": "pin", "b": "roller", "c": "roller", "d": "roller"}
    points = {"a": (0, 0), "b": (10, 0), "c": (20, 0), "d": (30, 0), "r": (15, 10)}
    shape = sized(truss("ab bc cd ar rd", held, "continuous", **points))
    check, t = (
        floor_check(design(shape, roof_loads(3, floor=40 * PSF), limits=FLOORED)),
        np.linspace(0, 1, 201),
    )
    sag = 10 * 120**4 / EI * ((t - 2 * t**3 + t**4) / 24 - (t - t**3) / 120).max()
    assert check.ratio == approx(sag / (120 / 360), rel=2e-3)
