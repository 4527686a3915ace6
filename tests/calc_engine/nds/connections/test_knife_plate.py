"""Against the equilibrium of a bolt with plastic hinges, which is solved here by bisection."""

import math

import pytest

from calc_engine.nds.bolts import Z_IV, BoltedMember, Z, Z_IIIs, Z_Im, Z_Is
from calc_engine.nds.connections import knife_plate
from calc_engine.nds.connections.knife_plate import knife_plate_value
from calc_engine.working.sheet import Working

MODES = (Z_Im, Z_Is, Z_IIIs, Z_IV)
# D, plate, side, angle, G, Fe from NDS Table 12.3.3, and the mode that governs.
JOINTS = [
    (0.75, 0.375, 3.5, 0, 0.5, 5600, Z_IV),
    (0.75, 0.375, 2.0, 0, 0.5, 5600, Z_IIIs),
    (0.75, 0.375, 3.5, 90, 0.5, 2600, Z_IIIs),
    (0.5, 0.25, 3.5, 45, 0.5, 2 * 5600 * 3150 / (5600 + 3150), Z_IV),
    (1.0, 0.5, 1.5, 90, 0.67, 3400, Z_Is),
    (1.0, 0.125, 5.0, 0, 0.5, 5600, Z_Im),
]


def force_at(moment, hinge):
    low, high = 0.0, 1e6
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if moment(middle) < hinge else (low, middle)
    return low


def by_equilibrium(D, plate, side, angle, Fe, gap):
    wood, steel, hinge, K = Fe * D, 87_000 * D, 45_000 * D**3 / 6, 1 + angle / 360

    def straight_in_the_wood(P):
        """About the hinge in the plate. The wood pushes one way as far as the pivot, and the other way beyond."""
        pivot = (side + P / wood) / 2
        return wood * pivot**2 / 2 - wood * (side**2 - pivot**2) / 2 + P * (gap + P / steel / 2)

    def between_two_hinges(P):
        return P * (P / wood / 2 + gap + P / steel / 2)

    return [
        steel * plate / (4 * K),
        2 * wood * side / (4 * K),
        2 * force_at(straight_in_the_wood, hinge) / (3.2 * K),
        2 * force_at(between_two_hinges, 2 * hinge) / (3.2 * K),
    ]


@pytest.mark.parametrize(("D", "plate", "side", "angle", "G", "Fe", "governing"), JOINTS)
def test_each_mode_with_the_slots_gap(D, plate, side, angle, G, Fe, governing):
    work, expected = Working(), by_equilibrium(D, plate, side, angle, Fe, 1 / 16)
    value = knife_plate_value(work, D, plate, BoltedMember(side, angle, G), None)
    assert [work[mode] for mode in MODES] == pytest.approx(expected)
    assert value == work[Z] == work[governing] == pytest.approx(min(expected))


def test_with_no_gap_it_is_the_nds_value(monkeypatch):
    monkeypatch.setattr(knife_plate, "SLOT_CLEARANCE", 0)
    work, Re = Working(), 87_000 / 5600
    k3 = math.sqrt(2 * (1 + Re) / Re + 2 * 45_000 * (2 + Re) * 0.75**2 / (3 * 87_000 * 3.5**2)) - 1
    value = knife_plate_value(work, 0.75, 0.375, BoltedMember(3.5, 0, 0.5), None)
    assert work[Z_IIIs] == pytest.approx(2 * k3 * 0.75 * 3.5 * 87_000 / ((2 + Re) * 3.2))
    assert value == pytest.approx(2 * 0.75**2 / 3.2 * math.sqrt(2 * 87_000 * 45_000 / (3 * (1 + Re))))


def test_a_drift_pin_has_its_share_of_a_bolts_value():
    work, bolt = Working(), min(by_equilibrium(0.75, 0.375, 3.5, 0, 5600, 1 / 16))
    value = knife_plate_value(work, 0.75, 0.375, BoltedMember(3.5, 0, 0.5), knife_plate.PIN_SHARE)
    assert value == work[Z] == pytest.approx(0.75 * bolt)
