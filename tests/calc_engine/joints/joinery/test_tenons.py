"""Unless a test says otherwise, a tenon is 2 in thick and 8 in long, with two 1 in pegs 4 in from the face."""

import numpy as np
import pytest
from pytest import approx

from calc_engine.joints.joinery.pegs import Peg
from calc_engine.joints.joinery.tenons import Tenon, pegged_tenons, stub_tenon, tenon_thickness
from calc_engine.nds.factors import Service
from tests.calc_engine.joints.joinery.samples import STEEP, bearer, fails, governing, peg_shear, ratios
from tests.calc_engine.joints.samples import timber

OAK, STRONG = Peg(1), Peg(1, Z=5000)
TOUGH = timber(6, 12, Fv=900)


def post(*forces, peg=OAK, pegs=2, length=8, peg_depth=4, **options):
    return Tenon(bearer("shoulder", 90, *forces, **options), 2, length, peg, pegs, peg_depth)


def stages(tenon, deepest=12, shear=0, near_end=False, beyond=8):
    return [*tenon.peg_stages(deepest, np.array([shear]), near_end), *tenon.edge_stages(beyond)]


@pytest.mark.parametrize(("host", "thickness"), [(7.5, 2), (6, 2), (5.5, 1.5), (4.5, 1.5), (3.5, 1.125)])
def test_a_tenon_is_at_most_a_third_of_its_host(host, thickness):
    assert tenon_thickness(bearer("shoulder", 90, host=timber(host, 12))) == thickness


def test_the_pegs_are_centred_3D_apart():
    assert post().outline == approx((-5 + 6j, -5 - 2j, 5 - 2j, 5 + 6j))
    assert post().peg_points == approx([-1.5 + 2j, 1.5 + 2j])


@pytest.mark.parametrize("angle", [30, STEEP, 70, 90])
def test_every_tenon_that_fits_has_4D_of_wood_behind_each_peg(angle):
    end = bearer("housing" if angle < 90 else "shoulder", angle, depth=1)
    grain = complex(end.cos, end.sin)
    fitting = [tenon for tenon in pegged_tenons(end, Peg(0), None, 12) if tenon.fits]
    assert fitting
    for tenon in fitting:
        D = tenon.peg.diameter
        across = [(point / grain).imag for point in tenon.peg_points]
        assert min(across) >= -5 + 2 * D - 1e-9
        assert -np.diff(across) == approx([3 * D] * (tenon.pegs - 1))
        for point in tenon.peg_points:
            behind = point - 4 * D * grain
            assert behind.real >= end.front - 1e-9 and behind.imag >= 6 - tenon.length - 1e-9
            assert point.real >= end.front + 2 * D - 1e-9
            assert -6 + 1.5 * D <= point.imag <= 6 - end.depth - 4 * D


def test_the_pegs_that_are_tried():
    def tried(peg, count):
        return {(t.peg.diameter, t.pegs) for t in pegged_tenons(bearer("shoulder", 90), peg, count, 12)}

    assert tried(Peg(0), None) == {(D, pegs) for D in (1, 0.75) for pegs in (1, 2, 3, 4)}
    assert tried(Peg(1.25), 3) == {(1.25, 3)}


@pytest.mark.parametrize(("depth", "length"), [(12, 2.5), (4, 1.875)])
def test_a_stub_stops_short_of_the_axis(depth, length):
    stub = stub_tenon(bearer("shoulder", 90, host=timber(6, depth)))
    assert (stub.length, stub.pegs) == (length, 0)


@pytest.mark.parametrize(
    ("service", "CM"), [(Service(), 1), (Service(wet=True), 0.7), (Service(green=True), 0.4)]
)
def test_the_pegs_fail_under_the_whole_reversed_force(service, CM):
    tenon = post([20_000, -2600], CD=[1.15, 1.6], service=service, host=TOUGH)
    assert governing(stages(tenon)) == fails("peg yield limit", 2600 / (2 * peg_shear(1) * 1.6 * CM))


def test_the_lighter_timber_decides_the_pegs():
    found = ratios(stages(post(-500, strut=timber(6, 10, G=0.4))))
    assert found["peg yield limit"] == approx(500 / (2 * peg_shear(1, 0.4)))


def test_too_many_pegs_do_not_fit_the_tenon():
    assert post(pegs=3).fits and not post(pegs=4).fits
    assert governing(stages(post(-100, pegs=4))) == fails("pegs fit the tenon", (2 + 9 + 2) / 10)


@pytest.mark.parametrize(
    ("peg_depth", "deepest", "needed"), [(11, 18, 11 + 1.5), (4, 5, 12 + 3)], ids=["far edge", "long tenon"]
)
def test_pegs_do_not_fit_a_shallow_mortise(peg_depth, deepest, needed):
    tenon = post(-100, peg_depth=peg_depth, length=peg_depth + 4)
    assert governing(stages(tenon, deepest)) == fails("pegs fit the mortise", needed / 12)


def test_the_net_section_of_the_tenon_fails():
    tenon = post(-4000, peg=STRONG, host=TOUGH, strut=timber(6, 10, Ft=200, Fv=400))
    assert governing(stages(tenon)) == fails("tenon net section", 4000 / (200 * 2 * (10 - 2)))


def test_the_tenon_tears_out():
    found = governing(stages(post(-3000, peg=STRONG, host=TOUGH)))
    assert found == fails("tenon row tear-out", 3000 / (2 * 2 * 80 * 2 * 4))


@pytest.mark.parametrize(
    ("shear", "near_end", "ratio"),
    [(0, False, 2000), (2500, False, 2500), (0, True, 4000 * 9), (4500, True, 4500 * 9)],
)
def test_the_mortised_timber_fails_in_shear_above_the_pegs(shear, near_end, ratio):
    tenon = post(-4000, peg=STRONG, strut=timber(6, 10, Fv=900))
    found = governing(stages(tenon, shear=shear, near_end=near_end))
    assert found == fails("shear at the connection", ratio / (2 / 3 * 160 * 4 * 4))


def test_a_housing_takes_from_the_wood_above_the_pegs():
    tenon = Tenon(bearer("housing", STEEP, -1000), 2, 9.25, OAK, 2, 6)
    assert ratios(stages(tenon))["shear at the connection"] == approx(400 / (2 / 3 * 160 * 4 * 4))


@pytest.mark.parametrize("sense", [1, -1])
def test_the_tenon_fails_in_shear(sense):
    assert governing(stages(post(9000, sense * 2500))) == fails("tenon shear", 2500 / (2 / 3 * 160 * 2 * 10))


def test_the_edge_of_a_stub_is_crushed():
    stub = stub_tenon(bearer("shoulder", 90, 9000, 3300, strut=timber(6, 10, Fv=400), host=TOUGH))
    assert governing(stub.edge_stages(8)) == fails("edge bearing", 3300 / (2 * 2.5 * 600))


@pytest.mark.parametrize(("length", "engaged"), [(8, 8), (15, 12)])
def test_the_end_of_the_mortise_tears_out(length, engaged):
    found = governing(post(9000, 2000, length=length).edge_stages(0.5))
    assert found == fails("mortise row tear-out", 2000 / (2 * 80 * engaged * 0.5))


@pytest.mark.parametrize(
    ("compression", "lift", "pull", "on_edge"),
    [
        (5000, 400, 0, 0),
        (-1000, 0, 1000, 0),
        (-1000, 400, 1300, 500),
        (-1000, -400, 1000, 500),
        (100, 400, 200, 500),
    ],
)
def test_a_housed_tenon_works_only_when_the_housing_opens(compression, lift, pull, on_edge):
    """A lift bears on the square front edge, which passes lift / tan α to the pegs."""
    tenon = Tenon(bearer("housing", STEEP, compression, lift), 2, 9.25, OAK, 2, 6)
    assert (*tenon.pull, *tenon.on_edge) == approx((pull, on_edge), abs=1e-9)
    found = ratios(stages(tenon))
    assert found["peg yield limit"] == approx(pull / (2 * peg_shear(1)))
    assert found.get("edge bearing", 0) == approx(on_edge / (2 * 7.25 * 600))
    assert found.get("tenon shear", 0) == approx(on_edge / (2 / 3 * 160 * 2 * 8.8))
