import pytest
from pytest import approx

from calc_engine.joints.gusset.grid import Grid
from calc_engine.working.sheet import Working
from tests.calc_engine.joints.gusset.samples import KNIFE, PLATES, SLOPING, Z, knife_Z, site
from tests.calc_engine.joints.samples import timber


def test_the_bolts_of_a_grid():
    grid = Grid(2, 3, 4, 3, 6, 0.5)
    assert grid.points == [6 - 1j, 10 - 1j, 14 - 1j, 6 + 2j, 10 + 2j, 14 + 2j]
    assert (grid.centre, grid.polar) == (10 + 0.5j, 4 * 4**2 + 6 * 1.5**2)
    assert (grid.plate_width(9.5, 0.75), grid.plate_width(20, 0.75)) == (9.5, 2 * (2 + 6 * 0.75))


def test_a_slight_force_across_the_grain_is_counted_along_it():
    large, small = site(-240 + 70j, -240 + 101j), site(240 + 70j, wood=timber(3.5, 3.5))
    assert (large.along.tolist(), large.across.tolist()) == (approx([-250, -240]), [0, 101])
    assert small.across.tolist() == [70]  # more than 5 psi


def test_the_edges_are_those_of_the_cut_and_the_notches():
    assert site(1, cuts=SLOPING, notches=(1, 2)).edges(4) == approx((-3, 2.75))
    assert site(1, cuts=SLOPING, notches=(1, 0)).edges(40) == approx((-3.75, 4.75))


def test_side_plates_a_knife_plate_and_drift_pins():
    side, knife, pin = (
        each.value(Working(), 5.5, 0.5, 0) for each in (PLATES, KNIFE, KNIFE._replace(pin=0.75))
    )
    assert (side, knife, pin) == approx((Z(1), knife_Z(), 0.75 * knife_Z()))
    assert (PLATES.plates, PLATES.slot, KNIFE.plates, KNIFE.slot) == (2, 0, 1, 0.375)


@pytest.mark.parametrize(
    ("across", "direct", "at", "added"),
    [
        (2000, 2000, 0, 1000),
        (-2000, -2000, 4, 1500),
        (2000, 2000, 20, 2000),
        (2000, 600, 0, 300),
        (600, 2000, 0, 300),
    ],
)
def test_a_direct_force_adds_what_the_bolts_on_its_longer_side_take(across, direct, at, added):
    """The bolts share 16 in evenly, so 12 in of them lie on one side of a force that is 4 in off centre."""
    chord = site(1j * across, shear=900, direct=direct, direct_at=at)
    assert chord.shear_at(4, 16, 50) == approx([900 + added + 50])


def test_the_tip_of_a_timber_carries_a_direct_force_that_its_span_partly_cancels():
    assert site(400j, direct=1000).shear_at(2, 8) == approx([1000])


@pytest.mark.parametrize(
    ("own", "direct", "on_tip"),
    [(500, 0, 0), (0, 800, 800), (-500, -800, -800), (-300, 800, 500), (900, -300, 0)],
)
def test_only_what_the_bolts_take_of_a_direct_force_loads_the_tip(own, direct, on_tip):
    assert site(1j * (own + direct), direct=direct).beyond_own_shear == approx([on_tip])
