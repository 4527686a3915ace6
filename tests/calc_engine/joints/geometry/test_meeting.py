import cmath
import math
import random

import pytest
from pytest import approx

from calc_engine.joints.geometry.meeting import (
    Stub,
    cut_to_meet,
    post_between_rafters,
    seat_outline,
    usual_host,
)
from calc_engine.joints.geometry.parts import overlaps, polygon


def stub(degrees, depth=6, chord=None, through=False):
    return Stub(cmath.rect(1, math.radians(degrees)), depth, chord, through)


def met(*stubs, seat=None):
    return cut_to_meet(stubs, usual_host(stubs, seat is not None), seat)


SLOPE = math.degrees(math.atan(3 / 4))
TIE, RAFTER, CHORD = stub(0, 8, "bottom"), stub(SLOPE, 10, "top"), stub(0, 8, "bottom", True)
APEX = stub(-SLOPE, 10, "top"), stub(180 + SLOPE, 10, "top")


def test_the_host():
    assert usual_host((CHORD, stub(90)), False) == 0
    assert (usual_host((RAFTER, TIE), True), usual_host((RAFTER, TIE), False)) == (1, 0)
    assert usual_host((*APEX, stub(-90)), False) is None
    assert [usual_host((TIE, stub(angle, chord="top")), True) for angle in (99, 101)] == [0, None]


def test_a_wall_post_and_the_tip_of_a_hammer_beam_are_hosts():
    assert usual_host((stub(50), Stub(1j, 6, None, False)), True) == 1
    assert usual_host((stub(90), stub(180, chord="bottom"), stub(230), stub(45)), False) == 1
    assert usual_host((stub(90), stub(180, chord="bottom"), stub(45)), False) is None


def test_a_post_between_two_rafters():
    assert post_between_rafters((*APEX, stub(-60), stub(-90))) == 3
    assert post_between_rafters((*APEX, stub(-60))) is None
    assert post_between_rafters((RAFTER, TIE, stub(20))) is None


def test_a_heel():
    heel = met(TIE, RAFTER, seat=5.5)
    assert heel.ends[1].begins(0) == approx(4 / 0.6)
    assert heel.face(1) == approx((1, 1j))
    assert heel.contact(1) == approx((4 / 0.75 - 5 / 0.6, 4 / 0.75 + 5 / 0.6))
    assert heel.seat == approx((5.5, -4, 5.5))
    assert (heel.run_past, heel.running_past(9).ends[0].begins(0)) == (4, -9)


def test_the_host_runs_past_to_lie_under_the_rafter_and_over_its_seat():
    assert met(TIE, stub(SLOPE, 14, "top"), seat=5.5).run_past == 6.5  # 7 / 0.6 - 4 / 0.75 = 6.33
    assert met(TIE, RAFTER, seat=12).run_past == 6


def test_rafters_are_mitred_and_the_post_is_cut_to_both():
    right, left, post = met(*APEX, stub(-90)).ends
    assert (right.begins(5), left.begins(5)) == approx((-5 * 0.75, 5 * 0.75))
    assert [post.begins(y) for y in (-3, 0, 3)] == approx([5 / 0.8 + 3 * 0.75, 5 / 0.8, 5 / 0.8 + 3 * 0.75])


def test_a_post_keeps_its_width_and_a_strut_is_cut_to_it():
    meeting = met(CHORD, stub(90), stub(45, 8))
    assert meeting.contact(1) == approx((-3, 3))
    assert meeting.contact(2) == approx((3, 4 + 4 * math.sqrt(2)))


def test_webs_that_lean_apart_are_mitred():
    meeting = met(CHORD, stub(45, 8), stub(135, 8))
    assert [meeting.contact(web) for web in (1, 2)] == [approx((0, 4 + 4 * math.sqrt(2)))] * 2


def test_a_rafter_gets_a_level_seat_that_ends_at_its_lower_edge():
    assert met(RAFTER, seat=4).seat == approx((4, 2 * 0.75 - 5 / 0.8, 4))


@pytest.mark.parametrize("slope", [5, 30, 45, 60, 80, 90, 120])
def test_a_host_of_any_slope_bears_on_the_whole_seat(slope):
    seat = met(stub(slope, 9.5, "top"), seat=3.5).seat
    assert seat.contact == approx(3.5)
    assert -9.5 < seat.level < 0


def test_only_plates_stand_on_the_seat_under_a_sloping_chord_that_runs_through():
    seat = met(stub(SLOPE, 10, "top", True), TIE, seat=4).seat
    assert seat == approx((4, -5 / 0.8 - 2 * 0.75, 0))


def at_random(seed):
    """Two to five timbers, at least 10° apart."""
    rng = random.Random(seed)
    through, turn = rng.random() < 0.4, rng.choice([0, rng.uniform(-60, 60)])
    free = [angle for angle in range(15, 350, 15) if angle != 180 or not through]
    angles = [0, *(each + rng.uniform(-2.5, 2.5) for each in rng.sample(free, rng.randint(1, 4)))]
    chords = [rng.choice(["top", "bottom"]), rng.choice(["top", "bottom", None]), None, None, None]
    stubs = [
        stub(turn + angle, rng.uniform(3.5, 13.5), chord, through and not angle)
        for angle, chord in zip(angles, chords, strict=False)
    ]
    return stubs, rng.choice([None, rng.uniform(3, 12)])


def test_cut_timbers_overlap_neither_each_other_nor_the_seat():
    for seed in range(600):
        stubs, seat = at_random(seed)
        meeting = met(*stubs, seat=seat)
        outlines = [end.outline(200) for end in meeting.ends]
        assert all(polygon(outline).area > 100 for outline in outlines), seed
        if seat:
            assert 0 <= meeting.seat.contact <= seat + 1e-9, seed
            outlines.append(seat_outline(meeting.seat, 24))
        assert not list(overlaps(outlines)), seed


def test_a_mirrored_node_is_cut_as_its_mirror_image():
    for seed in range(300):
        stubs, seat = at_random(seed)
        mirrored = [each._replace(outward=-each.outward.conjugate()) for each in stubs]
        one, other = met(*stubs, seat=seat), met(*mirrored, seat=seat)
        assert one.seat == approx(other.seat), seed
        for end, image in zip(one.ends, other.ends, strict=True):
            assert [end.begins(y) for y in (-1, 1)] == approx([image.begins(y) for y in (1, -1)]), seed
