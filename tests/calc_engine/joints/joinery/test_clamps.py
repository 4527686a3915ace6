"""At FLAT the strut meets the host from x = -1/3 to 49/3. The bolt crosses at 29/3, with 6 in of strut above it."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from calc_engine.joints.joinery.clamps import Clamp
from calc_engine.nds.factors import Service
from tests.calc_engine.joints.joinery.samples import FLAT, bearer, fails, governing, one_bolt, ratios
from tests.calc_engine.joints.samples import timber

YIELD = "clamping bolt yield limit"
Z = one_bolt(0.5, 10 / 0.8, 6, FLAT)


def clamp(*forces, diameter=0.5, angle=FLAT, **options):
    return Clamp(bearer("step", angle, *forces, **options), diameter)


def test_the_bolt_is_square_to_the_strut_and_passes_through_both_timbers():
    bolt = clamp()
    assert bolt.ends == approx((29 / 3 - 3.6 + 10.8j, 29 / 3 + 9 - 6j))
    assert (bolt.grip, bolt.nose, bolt.hole_in_seat) == approx((6 + 15, 8, pi * (9 / 32) ** 2 / 0.8))


def test_it_fits_only_with_wood_under_its_washers_and_beside_its_hole():
    nut = 29 / 3 + 9 + 1 / 0.8
    assert clamp().fits(nut + 0.01) and not clamp().fits(nut - 0.01)
    assert clamp(strut=timber(2.25, 10)).fits(99) and not clamp(strut=timber(2.2, 10)).fits(99)
    assert clamp(strut=timber(6, 2), diameter=0.75).fits(99)
    assert not clamp(strut=timber(6, 1.8), diameter=0.75).fits(99)


def test_it_takes_nothing_while_the_notch_bears():
    found = ratios(clamp(9000, 500).stages())
    assert (found[YIELD], found["washer bearing"]) == (0, 0)


@pytest.mark.parametrize(
    ("service", "CM"), [(Service(), 1), (Service(green=True), 1), (Service(wet=True), 0.7)]
)
def test_the_bolt_fails_under_the_whole_reversed_force(service, CM):
    # A shear area of 8/2 = 4 in is more than the 7D that gives the full value.
    found = governing(clamp([9000, -1200], CD=[1.15, 1.6], service=service).stages())
    assert found == fails(YIELD, 1200 / (1.6 * CM * Z))


def test_a_short_nose_lowers_its_value():
    found = ratios(clamp(-500, diameter=0.75, strut=timber(6, 8)).stages())
    assert found[YIELD] == approx(500 / (one_bolt(0.75, 12.5, 4.8, FLAT) * 3.2 / 5.25))


def test_the_shear_area_of_the_nose_fails():
    found = governing(clamp(-10, diameter=0.75, strut=timber(6, 6)).stages())
    assert found == fails("shear area at the bolt", 3.5 * 0.75 / 2.4)


def test_the_washers_fail_under_a_lift():
    found = ratios(clamp(0, 2500, CD=1.6).stages())["washer bearing"]
    assert found > 1 and found == approx(2500 / (4 - pi * (9 / 32) ** 2) / 600)


def test_a_lift_slides_the_bevelled_washer_and_fails_the_bolt():
    """Mode IIIs of NDS Table 12.3.1A, for a 1/4 in washer and wood at 36.87° to its grain."""
    Fe = 5600 * 3150 / (5600 * 0.36 + 3150 * 0.64)
    Re = Fe / 87_000
    k3 = (2 * (1 + Re) / Re + 2 * 45_000 * (2 + Re) * 0.5**2 / (3 * Fe * 0.25**2)) ** 0.5 - 1
    value = k3 * 0.5 * 0.25 * Fe / ((2 + Re) * 3.2 * (1 + 0.25 * FLAT / 90))
    assert governing(clamp(0, 1600, CD=1.6).stages()) == fails(
        f"{YIELD} at its washer", 1600 * 0.75 / (1.6 * value)
    )


def test_an_end_shear_that_presses_bears_on_the_seat_and_wedges_the_strut_against_the_bolt():
    bolt, strut = clamp(-400, -300), 0.8 + 0.6j
    pull = (400 - 300j) * strut
    on_bolt, on_seat = np.linalg.solve([[strut.real, 0], [strut.imag, -1]], [pull.real, pull.imag])
    assert ratios(bolt.stages())[YIELD] == approx(on_bolt / Z)
    assert ratios(bolt.bearer.seat_stages(0, 0, bolt.wedged))["seat bearing"] == approx(on_seat / 100 / 600)


def test_a_strut_that_rides_up_the_front_face_is_held_by_the_bolt_alone():
    found = ratios(clamp(300, 200).stages())
    assert (found[YIELD], found["washer bearing"]) == approx((300 / Z, 200 / (4 - pi * (9 / 32) ** 2) / 600))
