"""Rafters and wall posts on their supports."""

import pytest
from pytest import approx
from shapely import Point

from calc_engine.design.connections.joinery import Joinery
from calc_engine.joints.geometry.parts import polygon
from calc_engine.truss.geometry.standard import standard_truss
from tests.calc_engine.design.samples import (
    BOLTED,
    OWN,
    SNOWY,
    Fv,
    chords,
    design,
    fir,
    limit_states,
    warnings,
    weight,
)
from tests.calc_engine.nds.samples import refused

SIZES = chords((6, 12), (6, 6))


def collar_tie(overhang=24, lift=36, held=False, sizes=SIZES, bearing_length=5.5):
    """At 3-4-5, under its own weight."""
    shape = standard_truss("collar tie", 288, 108, lift=lift, overhang=overhang)
    return design(shape.held if held else shape, sizes=sizes, joints=BOLTED, bearing_length=bearing_length)


@pytest.mark.parametrize(("bearing", "seat"), [(3.5, 3.5), (9, 4.75)])
def test_a_birdsmouth_takes_at_most_a_quarter_of_the_depth(bearing, seat):
    whole, left = collar_tie(bearing_length=bearing), 11.5 - 0.6 * seat
    joint, level = whole.joint(0), -5.75 / 0.8 + 0.75 * seat / 2
    assert joint.node.meeting.seat == approx((seat, level, seat))
    (connection,) = joint.connections
    assert connection.loss[:3] == approx((5.5 * 0.6 * seat, (11.5 / left) ** 2, 0.3 * seat))
    shear = 0.8 * (180 * weight(5.5 * 11.5) + 96 * OWN)
    assert connection.check.ratio == approx(shear / (2 / 3 * 0.9 * Fv * 5.5 * left * (left / 11.5) ** 2))
    rafter = polygon(whole.cutting.truss_as_cut.timbers[0].outline)
    assert rafter.bounds[0] == approx(-24)
    assert rafter.exterior.distance(Point(-seat / 2, level)) == approx(0, abs=1e-4)
    assert rafter.area == approx(11.5 * 210 - 0.75 * seat**2 / 2)


def test_a_birdsmouth_bears_only_on_its_seat():
    long, longer, short = (collar_tie(bearing_length=n).supports[0][1].ratio for n in (4.75, 9, 2.375))
    assert (longer, short) == approx((long, 2 * long))


@pytest.mark.parametrize("overhang", [0, 24])
def test_thrust_at_the_seat_hogs_the_rafter(overhang):
    """It pushes inward below the work point, which puts the upper edge in tension."""
    whole = collar_tie(overhang, held=True)
    for node, upper_edge_is_left in ((0, 1), (1, -1)):
        joint = whole.joint(node)
        loss = joint.connections[0].loss if overhang else joint.host_loss
        thrust = abs(joint.node.reaction[0].real)
        assert thrust > 100
        assert loss.eccentric[0] == approx(upper_edge_is_left * thrust * joint.node.meeting.seat.level)


def test_a_tail_must_cover_its_bearing():
    (check,) = (each for each in collar_tie(2).clashes if each.subject.name == "Timber E1L0")
    assert "too short to cover its bearing" in limit_states(check) and check.ratio == approx(2.75 / 2)
    assert collar_tie(3).clashes == []


def test_a_tie_that_is_barely_raised_must_clear_the_support():
    names = [check.subject.name for check in collar_tie(0, 1.5, sizes=chords((6, 8), (6, 14))).clashes]
    assert "Support L0 and U1U3" in names


@pytest.mark.parametrize("joints", [BOLTED, Joinery()])
def test_a_wall_post_stands_on_its_corbel(joints):
    shape = standard_truss("hammer beam", 288, 144, model="continuous").held
    whole = design(shape, SNOWY, {m.group: fir(8, 8) for m in shape.members}, joints=joints, bearing_length=9)
    seat, timbers = whole.joint(0).node.meeting.seat, {t.name: t for t in whole.cutting.truss_as_cut.timbers}
    post, brace = (min(point.imag for point in timbers[name].outline) for name in ("L0U0", "L0L1"))
    assert (seat.level, seat.contact) == approx((post, 7.5)) and brace >= post
    said = warnings(whole)
    assert ("not checked for thrust at its seat" in said) == (joints != BOLTED)
    assert "At L0, the post stands" not in said


def test_a_seat_that_is_shorter_than_its_bearing_is_warned_of():
    """A quarter of 11.5 in, over the sine of 0.6, is 4.79 in."""
    assert "At L0, L1, the birdsmouth's seat is only 4.75 long" in warnings(collar_tie(bearing_length=5.5))
    assert "seat is only" not in warnings(collar_tie(bearing_length=4.75)) + warnings(collar_tie(0))


@pytest.mark.parametrize("grade", ["24F-V4", "Combination 2"])
def test_no_birdsmouth_is_cut_in_glulam(grade):
    sizes = {"top chord": fir(5.125, 12.0, grade), "bottom chord": fir(5.125, 6.0, grade)}
    with refused("grade", "birdsmouth at L0 would notch a glulam"):
        collar_tie(sizes=sizes).joint(0)
    assert collar_tie(0, sizes=sizes).joint(0).node.meeting.seat
