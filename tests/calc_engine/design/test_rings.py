import math

import pytest
from pytest import approx

from calc_engine.design.basis import SteelRing
from calc_engine.king_rod.sections import Ring
from tests.calc_engine.design.samples import RING, design, given, king_rod, limit_states, sheet
from tests.calc_engine.loads.samples import at_node, said
from tests.calc_engine.nds.samples import notes


def ring_of(load=6000, shape=None, node=1, **changes):
    (found,) = design(shape or king_rod(), given(at_node(node, -1j * load)), **changes).rings_at.values()
    return found


def test_only_a_plumb_king_rod_over_two_like_ties_with_no_load_has_a_ring():
    assert ring_of().check.subject.name == "Ring at d"
    assert ring_of(shape=king_rod((11, 3))) is None
    assert ring_of(node=3) is None


def test_a_given_ring_is_kept_and_its_stress_follows_the_load():
    ratios = [ring_of(load, ring=RING).check.ratio for load in (10_000, 20_000, 30_000)]
    assert ring_of(30_000, ring=RING).ring == RING.ring
    assert ratios[2] - ratios[1] == approx(ratios[1] - ratios[0])
    assert ratios[2] > 1


def test_the_ring_takes_the_greatest_tension_in_the_ties():
    """The thrust is P L / 4 over the 6 ft between the apex and the ring."""
    loads = given(at_node(1, -100_000j, "S"))
    (check,) = design(king_rod(), loads, ring=RING).rings
    assert check.subject.combination == "D + S"
    values = [value for symbol, value in sheet(check).values.items() if symbol.name == "T"]
    assert values == approx([100_000 * 24 / 4 / 6 * math.hypot(1, 3 / 12)], rel=0.005)


@pytest.mark.parametrize("load", [5000, 12_000])
def test_the_narrowest_drilled_ring_that_passes_is_chosen(load):
    found = ring_of(load)
    a, b, c, hole = found.ring.a, found.ring.b, found.ring.c, found.ring.hole
    assert (found.check.ratio <= 1, hole, c) == (True, 1.0625, 1.5 * a)
    narrower = SteelRing(Ring(a, b - 1, c, hole=hole), 36_000)
    assert b == math.ceil(2.5 * hole) or ring_of(load, ring=narrower).check.ratio > 1


def test_if_no_stock_ring_passes_the_largest_fails():
    assert ring_of(900_000).check.ratio > 1


def test_a_drilled_ring_is_checked_under_its_nuts_and_a_solid_one_under_its_pins():
    drilled, solid = ring_of().check, ring_of(ring=RING).check
    assert ("Each nut" in notes(sheet(drilled)), "clevis pin is taken" in notes(sheet(solid))) == (True, True)
    assert all(any("bearing" in name for name in limit_states(check)) for check in (drilled, solid))


@pytest.mark.parametrize(
    ("ring", "fits"),
    [
        (Ring(1.1, 2, 1.6), True),
        (Ring(1, 2, 1.5), False),
        (Ring(4, 4, 6, hole=1.4), True),
        (Ring(4, 4, 6, hole=1.5), False),
    ],
)
def test_a_ring_that_cannot_hold_a_pin_of_1_in_or_a_nut_of_1_5_in_is_warned_of(ring, fits):
    work = sheet(ring_of(ring=SteelRing(ring, 36_000)).check)
    assert ("ring cannot hold" in said(work.warnings)) != fits
    assert any("bearing" in check.limit_state for check in work.checks) == fits
