import math

import pytest
from pytest import approx

from calc_engine.design.bearings import shear_at_seat
from calc_engine.design.rings import ring_ties
from calc_engine.king_rod.attachment import Hardware
from calc_engine.king_rod.ring_check import check_ring
from calc_engine.nds.materials import wood_values
from calc_engine.nds.sizes import actual_size
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import (
    AREA,
    BOLTED,
    OWN,
    RING,
    ROD_WEIGHT,
    Fc,
    Fc_perp,
    Fv,
    design,
    details,
    fir,
    given,
    king_post,
    king_rod,
    limit_states,
    trussed_beam,
    warnings,
    weight,
)
from tests.calc_engine.loads.samples import at_node, roof_loads, triangle, truss
from tests.calc_engine.nds.samples import refused


def hankinson(CD, sine):
    return Fc * CD * Fc_perp / (Fc * CD * sine**2 + Fc_perp * (1 - sine**2))


def test_the_tie_bears_across_its_grain_for_the_greatest_reaction():
    loads = given(at_node(1, -4000j, "S"), at_node(1, -6000j, "S deep"), at_node(1, -2000j, "S light"))
    whole = design(triangle(), loads, bearing_length=4)
    ratio = (3000 + OWN * (180 + 144)) / (4 * 5.5) / Fc_perp
    assert [(member, check.subject, check.ratio) for member, check in whole.supports] == [
        (2, ("Support a", "D + S deep"), approx(ratio)),
        (2, ("Support c", "D + S deep"), approx(ratio)),
    ]


@pytest.mark.parametrize(("snow", "governs", "CD"), [(100, "D", 0.9), (5000, "D + S", 1.15)])
def test_a_rafter_bears_at_an_angle_where_duration_counts(snow, governs, CD):
    whole = design(
        truss("ab bc", {"a": "pin", "c": "pin"}, a=(0, 0), b=(12, 9), c=(24, 0)),
        given(at_node(1, -9000j), at_node(1, -1j * snow, "S")),
        joints=BOLTED,
    )
    reaction = 4500 + 180 * OWN + snow / 2 * (CD > 1)
    for _, check in whole.supports:
        assert (check.subject.combination, check.ratio) == (
            governs,
            approx(reaction / (3.5 * 5.5) / min(hankinson(CD, 0.8), 0.75 * CD * Fc)),
        )


def test_a_seat_counts_only_as_far_as_the_level_cut_through_the_timber():
    steep = truss("ab bc", {"a": "pin", "c": "pin"}, a=(0, 0), b=(9, 12), c=(18, 0))
    (_, check), _ = design(steep, bearing_length=12, joints=BOLTED).supports
    assert check.ratio == approx(180 * OWN / (5.5 / 0.8 * 5.5) / (0.75 * 0.9 * Fc))


def test_end_grain_with_no_steel_seat_takes_three_quarters_of_its_value():
    post = truss("ab bc", {"a": "pin", "c": "pin"}, a=(0, 0), b=(0, 5), c=(10, 5))
    (_, check), _ = design(post, bearing_length=8, joints=BOLTED).supports
    assert check.ratio == approx(120 * OWN / AREA / (0.75 * 0.9 * Fc))


def king_rod_heels(rise, size, **changes):
    shape = truss("ab bc", "ac", rods="ad dc bd", a=(0, 0), b=(12, rise), c=(24, 0), d=(12, 0))
    sizes = dict.fromkeys(("ab", "bc"), fir(*size))
    return design(shape, given(at_node(1, -40_000j)), sizes, joints=BOLTED, **changes)


def test_the_cut_for_a_washer_leaves_a_steep_rafter_little_depth_over_its_seat():
    """The plumb cut is at the seat's outer edge. The washer is inboard of its inner edge, along the grain."""
    s, own = math.sqrt(0.5), weight(5.5 * 13.5) * 144 / math.sqrt(0.5)
    R, T = 20_000 + own, 20_000 + own / 2
    inboard = (13.5 - 3.5 * s) / (2 * s) * s - 3.5 * s
    V = R * s - T * s * (1 - inboard / 13.5)
    for joint in king_rod_heels(12, (6, 14)).joints[::2]:
        assert shear_at_seat(joint).ratio == approx(V / (2 / 3 * 0.9 * Fv * 5.5 * 3.5 / s), rel=0.01)


def test_a_washer_over_the_seat_takes_its_hole_and_adds_no_shear():
    V = weight(5.5 * 9.5) * 180 * 0.8 / 2 + 0.8 * 144 * ROD_WEIGHT
    heel = king_rod_heels(9, (6, 10)).joints[0]
    assert shear_at_seat(heel).ratio == approx(V / (2 / 3 * 0.9 * Fv * 4.4375 * 3.5 / 0.6), rel=1e-3)
    assert shear_at_seat(king_rod_heels(9, (6, 10), bearing_length=6).joints[0]) is None


def test_a_seat_that_is_cut_above_the_underside_is_a_notch():
    """The square end is 6 in behind the work point, which puts the seat's inner edge 5.11 in below the axis."""
    steep = truss("ab bc", {"a": "pin", "c": "pin"}, a=(0, 0), b=(9, 12), c=(18, 0))
    whole = design(steep, None, dict.fromkeys(("ab", "bc"), fir(6, 12)), joints=BOLTED)
    V, left = weight(5.5 * 11.5) * 108 / 2, 5.75 + 1.75 * 0.8 + (6 - 1.75 * 0.6) / 0.8 * 0.6
    for joint in whole.joints[::2]:
        assert shear_at_seat(joint).ratio == approx(V / (2 / 3 * 0.9 * Fv * 5.5 * left**3 / 11.5**2))


def test_shear_at_the_seat_fails_a_steep_king_rod_under_a_heavy_roof():
    shape = truss("ab bc", "ac", rods="ad dc bd", a=(0, 0), b=(10, 10), c=(20, 0), d=(10, 0))
    sizes = dict.fromkeys(("ab", "bc"), fir(6, 14))
    whole = design(shape, roof_loads(spacing=12, dead=80)._replace(carried="chords"), sizes, joints=BOLTED)
    for _, check in whole.supports:
        assert (list(limit_states(check)), check.ratio > 1) == (["shear at the cut"], True)


@pytest.mark.parametrize(
    ("rise", "grade", "bearing", "ratio"),
    [
        (12, "24F-V4", 1, (6 - 0.4 - 5.7 * 0.75) / 1.2),
        (40, "No. 1", 1, (6 - 20 / 41 - (6 - 4.5 / 41) * 9 / 40) / 3),
    ],
)
def test_the_underside_may_be_cut_only_so_deep_at_a_seat(rise, grade, bearing, ratio):
    steep = truss("ab bc", {"a": "pin", "c": "pin"}, a=(0, 0), b=(9, rise), c=(18, 0))
    size = actual_size(*((5.125, 12) if grade == "24F-V4" else (6, 12)))
    rafter = Timber(size, wood_values("Douglas Fir-Larch", grade, size))
    whole = design(steep, None, dict.fromkeys(("ab", "bc"), rafter), joints=BOLTED, bearing_length=bearing)
    assert limit_states(shear_at_seat(whole.joints[0]))["depth of the notch"].ratio == approx(ratio)


def test_a_timber_that_falls_from_its_support_has_no_level_cut():
    shape = truss("ab bc bk", "ac", "continuous", "ak kc", a=(0, 0), b=(12, 4), c=(24, 8), k=(13, 1))
    assert "At c, the timber has no level cut" in warnings(design(shape, joints=BOLTED))
    assert "no level cut" not in warnings(design(trussed_beam(), joints=BOLTED))


def test_a_support_that_is_always_lifted_bears_nothing():
    assert [check.ratio for _, check in design(triangle(), given(at_node(1, 5000j))).supports] == [0, 0]


def test_each_washer_plate_bears_at_the_angle_of_its_rod():
    loads = given(at_node(3, -9000j, "S"), at_node(3, -10j, "Lr"))
    top, bottom = design(king_post(rod=True), loads).anchors
    tension, hole = 9000 + 144 * OWN + 54 * ROD_WEIGHT, 1 + 1 / 16
    for anchor, place, value in ((top, "b", hankinson(1.15, 0.8)), (bottom, "d", Fc_perp)):
        side = math.ceil(4 * math.sqrt(tension / value + math.pi * hole**2 / 4)) / 4
        bearing, *_ = limit_states(anchor.check).values()
        assert anchor.check.subject == (f"Washer plate of bd at {place}", "D + S")
        assert (anchor.made.quantities[0].value, details(anchor.check)) == (side, approx([tension]))
        assert bearing.ratio == approx(tension / (side**2 - math.pi * hole**2 / 4) / value)
        assert anchor.loss[:2] == approx((hole * 5.5, 5.5 / (5.5 - hole)))


def test_a_sloping_rod_meets_a_rafter_at_the_difference_of_their_slopes():
    """The rafter rises 3 in 4 and the rod 5 in 12, so the sine between them is 16/65."""
    bearing, *_ = limit_states(design(king_rod((12, 5))).anchors[0].check).values()
    assert bearing.capacity.value == approx(hankinson(0.9, 16 / 65))


def test_a_washer_plate_fails_on_a_timber_too_thin_for_it():
    _, anchor = design(king_post(rod=True), None, {"bottom chord": fir(2, 6), "bd": Rod(1.5, "A36")}).anchors
    assert anchor.check.worked(Working()).limit_state == "plate fits the timber"
    assert (anchor.check.ratio, *anchor.loss[:2]) == approx((2.5, 0.9 * 1.5 * 5.5, 10))


@pytest.mark.parametrize("rods", ["ad dc bd", "db cd da"])
@pytest.mark.parametrize("lift", [0, 0.5, 5])
def test_the_ring_takes_the_greatest_tension_in_its_ties(rods, lift):
    loads = given(at_node(1, -4000j, "S"), at_node(1, -900j, "Lr"), at_node(3, 0j))
    (check,) = design(king_rod((12, lift), rods), loads, ring=RING).rings
    thrust = (4000 + 180 * OWN + (108 - 12 * lift) * ROD_WEIGHT) * 6 / (9 - lift)
    pitch = math.atan(lift / 12)
    check_ring(
        alone := Working(),
        RING.ring,
        thrust / math.cos(pitch),
        math.degrees(pitch),
        (36_000, None),
        "both",
        Hardware(pin=1),
    )
    assert check.subject == ("Ring at d", "D + S")
    assert [each.ratio for each in limit_states(check).values()] == approx(
        [each.ratio for each in alone.checks]
    )


def test_the_holes_in_a_ring_must_pass_the_largest_rod():
    drilled = RING._replace(ring=RING.ring._replace(hole=1.1))
    assert design(king_rod(), ring=drilled).rings
    with refused("hole", "diameter of the rod"):
        _ = design(king_rod(), None, {"bd": Rod(1.25, "A36")}, ring=drilled).rings


def junction(points, rods="ad dc bd", held="ac"):
    return truss("ab bc", held, rods=rods, **{"a": (0, 0), "b": (12, 9), "c": (24, 0), "d": (12, 3)} | points)


@pytest.mark.parametrize(
    ("shape", "load"),
    [
        (king_rod(), -100j),
        (king_rod(), 1 + 0j),
        (junction({"b": (12.01, 9)}), 0j),
        (junction({"c": (24, 0.01)}), 0j),
        (junction({}, "ad dc bd db"), 0j),
        (junction({}, held={"a": "pin", "c": "roller", "d": "roller-x"}), 0j),
        (junction({"d": (12, -3)}, held={"a": "pin", "c": "pin"}), 0j),
    ],
    ids=[
        "hung load",
        "side load",
        "leaning king rod",
        "unequal ties",
        "four rods",
        "support",
        "ties that rise",
    ],
)
def test_any_other_junction_of_rods_is_not_checked_as_a_ring(shape, load):
    forces = design(king_rod(), given(at_node(3, load))).forces
    assert ring_ties(shape, forces, 3, shape.meeting()[3]) is None
