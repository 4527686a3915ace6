import cmath
import math
import random

import pytest
from calc_engine.design.connections.bolt_forces import bolt_demands, undominated
from pytest import approx

from calc_engine.joints.bolted.parts import Demand
from tests.calc_engine.design.connections.samples import ending, node, through
from tests.calc_engine.joints.samples import timber

STEEP, SHALLOW = math.degrees(math.atan(4 / 3)), math.degrees(math.atan(3 / 4))


def on(joint, index=0):
    return [approx(tuple(demand[:2]), abs=1e-5) for demand in bolt_demands(joint, joint.pieces[index])]


@pytest.mark.parametrize("outward", [1, -1, 1j, cmath.rect(1, 2)])
@pytest.mark.parametrize(
    ("along", "across", "expected"),
    [(4000, 0, (4000, 0)), (4000, -3000, (5000, SHALLOW)), (-3000, 4000, (-5000, STEEP))],
)
def test_the_bolts_take_the_resultant_of_axial_force_and_end_shear(outward, along, across, expected):
    assert on(node(ending(outward, complex(along, across) * outward), ending(1, 77))) == [expected]


def test_a_force_square_to_the_grain_counts_as_a_pull_and_keeps_its_duration():
    joint = node(ending(1, 500j, -300), ending(1j, 0, 0), CD=(0.9, 1.6))
    assert bolt_demands(joint, joint.pieces[0]) == [(500, 90, 0.9), (-300, 0, 1.6)]


@pytest.mark.parametrize(("size", "slight"), [((5.5, 9.5), 100), ((2.0, 4.0), 40)])
def test_a_slight_force_across_the_grain_is_below_both_100_lb_and_5_psi(size, slight):
    pulls = 1000 + 0.99j * slight, 1000 + 1.01j * slight
    joint = node(ending(1, *pulls, timber=timber(*size)), ending(1j, 0, 0), CD=(1, 1))
    assert on(joint) == [(abs(pulls[0]), 0), (abs(pulls[1]), math.degrees(cmath.phase(pulls[1])))]


def test_a_load_at_the_apex_is_tried_on_the_plates_and_shared_by_the_rafters():
    """Resting on their ends, it leaves the bolts to carry the level thrust."""
    left, right = (
        ending(-0.8 - 0.6j, 4000 + 3000j, chord="top"),
        ending(0.8 - 0.6j, -4000 + 3000j, chord="top"),
    )
    joint = node(left, right, ending(-1j, -10j), load=[-6000j])
    assert on(joint) == [(-5000, 0), (-4000, SHALLOW)] == on(joint, 1)
    assert on(joint, 2) == [(10, 0)]


def test_a_load_rests_on_the_top_chord_if_one_ends_here_and_otherwise_on_the_bottom():
    tie, rafter = ending(1, 4000, chord="bottom"), ending(0.8 + 0.6j, -4000, chord="top")
    assert on(node(tie, rafter, load=[-3000j])) == [(4000, 0)]
    assert on(node(tie, ending(1j, 0), load=[-3000j])) == [(4000, 0), (5000, SHALLOW)]
    assert on(node(through(0, chord="top"), tie, load=[-3000j]), 1) == [(4000, 0), (5000, SHALLOW)]


def both_ways(*demands):
    return [(sign * force, angle) for sign in (1, -1) for force, angle in demands]


def test_a_chord_that_runs_through_takes_the_resultant_of_the_timbers_that_end_on_it():
    webs = ending(1j, 7000j), ending(0.8 + 0.6j, -4000 - 3000j)
    assert on(node(through(99), *webs)) == both_ways((4000 * math.sqrt(2), 45))


def test_a_load_on_a_chord_that_runs_through_is_tried_on_the_chord_and_on_the_plates():
    assert on(node(through(0), ending(1j, 4000j), load=[3000])) == both_ways((4000, 90), (5000, STEEP))


@pytest.mark.parametrize(
    ("seated", "reaction", "expected"),
    [
        (True, 9000j, (4000, 90)),
        (False, 9000j, (5000, 90)),
        (True, -1000j, (5000, 90)),
        (True, 3000 + 50j, (5000, STEEP)),
    ],
)
def test_a_seat_takes_the_downward_reaction_only_from_the_chord_that_sits_on_it(seated, reaction, expected):
    assert on(node(through(0, seated=seated), ending(1j, -4000j), reaction=[reaction])) == both_ways(expected)


def test_a_demand_is_dropped_only_for_one_that_is_worse_for_both_steel_and_wood():
    rng = random.Random(1)
    for _ in range(300):
        choices = (-2000, -1500, -1000, -0.5, 0, 0.5, 1000, 1500, 2000), (0, 0, 30), (0.9, 1.15, 1.6)
        demands = [Demand(*map(rng.choice, choices)) for _ in range(6)]
        kept = {
            one
            for one in demands
            if not any(
                other != one
                and (other.angle, other.force > 0, other.force < 0)
                == (one.angle, one.force > 0, one.force < 0)
                and abs(other.force) >= abs(one.force)
                and (abs(other.force) / other.CD, -other.CD) > (abs(one.force) / one.CD, -one.CD)
                for other in demands
            )
        }
        assert undominated(demands) == kept
