import pytest
from pytest import approx

from calc_engine.loads.gravity import dead_cases, live_cases
from calc_engine.loads.roof import Roof
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import PSF, across, beam, in_psf, outline, roof_loads, triangle, truss
from tests.calc_engine.nds.samples import refused

ROOF = Roof(triangle())


def test_the_roof_weighs_on_the_rafters_and_the_ceiling_on_the_tie():
    roof, ceiling = dead_cases(Working(), ROOF, roof_loads(dead=15, ceiling=7))
    assert (roof.name, roof.pressures) == ("D", {0: 15 * PSF, 1: 15 * PSF})
    assert (ceiling.name, ceiling.pressures) == ("D", {2: 7 * PSF})


def test_a_ceiling_cannot_hang_from_rods():
    on_a_rod = Roof(truss("ab bc ad bd", "ac", rods="dc", a=(0, 0), b=(12, 9), c=(24, 0), d=(12, 0)))
    assert in_psf(dead_cases, on_a_rod, roof_loads()) == {"D": []}
    with refused("ceiling load", "rods"):
        dead_cases(Working(), on_a_rod, roof_loads(ceiling=5))


@pytest.mark.parametrize(
    ("source", "load", "argument"),
    [
        (dead_cases, "dead", "dead load"),
        (dead_cases, "ceiling", "ceiling load"),
        (live_cases, "live", "roof live load"),
    ],
)
def test_gravity_cannot_act_upward(source, load, argument):
    with refused(argument, "zero or more"):
        source(Working(), ROOF, roof_loads(**{load: -0.01}))


@pytest.mark.parametrize("live", [0, 35])
def test_a_given_live_load_is_not_reduced(live):
    assert in_psf(live_cases, ROOF, roof_loads(live=live)) == {"Lr": approx([live, live])}


def test_live_load_is_reduced_for_the_whole_width_and_the_flattest_slope():
    roof = outline((0, 0), (10, 10), (30, 0))
    R1, R2 = 1.2 - 0.001 * 30 * 10, 1.2 - 0.05 * 6
    assert in_psf(live_cases, roof, roof_loads(spacing=10, live=None)) == {"Lr": approx([20 * R1 * R2] * 2)}


def test_live_load_on_several_spans_is_reduced_for_the_shortest():
    beams = truss("ab bc", {"a": "pin", "b": "roller", "c": "roller"}, a=(5, 0), b=(30, 0), c=(65, 0))
    found = in_psf(live_cases, Roof(beams), roof_loads(spacing=10, live=None))
    assert found == {"Lr": approx([20 * (1.2 - 0.001 * 25 * 10)] * 2)}


def test_an_open_frame_takes_live_load_on_each_slope_alone():
    found = across(triangle(), roof_loads(live=20, is_open_frame=True), 6, 18)
    assert found == {"Lr": approx([20, 20]), "Lr on left": approx([20, 0]), "Lr on right": approx([0, 20])}


def test_live_load_lies_on_the_span_alone_and_on_the_overhangs_alone():
    assert across(beam(0, 20, edges=(-2, 23)), roof_loads(live=20), -1, 1, 19, 22) == {
        "Lr": approx([20, 20, 20, 20]),
        "Lr on span": approx([0, 20, 20, 0]),
        "Lr on overhangs": approx([20, 0, 0, 20]),
    }


@pytest.mark.parametrize(
    ("edges", "words"), [((), "only part of the span"), ((22,), "other than those listed")]
)
def test_the_patterns_of_live_load_that_are_left_out_are_listed(edges, words):
    live_cases(work := Working(), Roof(beam(0, 20, edges=edges)), roof_loads(live=20))
    assert words in " ".join(work.unchecked)
