"""The chord functions: their loads, limits, refusals and working."""

import math
import random

import pandas as pd
import pytest
from pytest import approx

from addin import functions as f
from addin.figures import draw
from calc_engine import InputError, OutOfRange
from calc_engine.chord.indices import check_panel
from calc_engine.chord.member import Chord
from calc_engine.working.entries import Figure
from calc_engine.working.sheet import Working

SECTION, STRENGTH = (1.6e6, 1.5, 5.5), (1400, 1500)
EI, L, A, S = 1.6e6 * 1.5 * 5.5**3 / 12, 120, 1.5 * 5.5, 1.5 * 5.5**2 / 6
EULER = math.pi**2 * EI / L**2
UNLOADED, LOADED = (0, 10, 0, 0, *SECTION), (60, 10, 0, 0, *SECTION)
FORCES, COUPLES = ["x", "load"], ["x", "moment"]


def random_panel(seed):
    pick = random.Random(seed).uniform
    loads = {
        "point_loads": [FORCES, *([pick(0, 10), pick(-300, 300)] for _ in range(seed % 3))],
        "moments": [COUPLES, *([pick(1, 9), pick(-3000, 3000)] for _ in range(seed % 2))],
    }
    return (pick(-1, 0.75) * EULER, pick(-40, 40), 10, pick(-4000, 4000), pick(-4000, 4000), *SECTION), loads


@pytest.mark.parametrize("method", ["exact", "series"])
@pytest.mark.parametrize("share", [-3, -0.001, 0.001, 0.5, 0.99])
def test_a_central_point_load(method, share):
    # Timoshenko and Gere, Theory of Elastic Stability; tanh takes the place of tan in tension.
    u = math.pi / 2 * math.sqrt(abs(share))
    growth = (math.tan(u) if share > 0 else math.tanh(u)) / u
    given = (share * EULER, *UNLOADED, None, method, "US", [FORCES, [5, 400]])
    assert f.CHORD_MOMENT(*given) == approx(400 * L / 4 * growth, rel=1e-6)
    assert f.CHORD_DEFLECTION(*given) == approx(400 * L / 4 * (growth - 1) / (share * EULER), rel=1e-6)


@pytest.mark.parametrize("method", ["exact", "series", "iterative"])
@pytest.mark.parametrize("P", [0, 1e-9, -1e-9, 1e-4])
def test_every_method_gives_the_simple_beam_as_p_vanishes(method, P):
    given = (P, 0, 10, 0, 5000, *SECTION, None, method)
    assert f.CHORD_DEFLECTION(*given) == approx(5000 * L**2 / (9 * math.sqrt(3) * EI), rel=1e-5)
    assert f.CHORD_MOMENT(P, *LOADED, None, method) == approx(5 * L**2 / 8, rel=1e-8)


def test_a_moment_in_the_span_gives_its_larger_side():
    assert f.CHORD_MOMENT(0, *UNLOADED, 8, moments=[COUPLES, [8, 1000]]) == approx(-800)
    assert f.CHORD_MOMENT(0, *UNLOADED, "0.6096 m", moments=[COUPLES, [2, 1000]]) == approx(800)
    rows = f.CHORD_DIAGRAM(0, *UNLOADED, 2, moments=[COUPLES, [8, 1000]])[1:]
    assert [row[:2] for row in rows] == [
        approx(row) for row in ([0, 0], [5, -500], [8, -800], [8, 200], [10, 0])
    ]


@pytest.mark.parametrize("seed", range(18))
def test_peaks_bound_the_diagram_and_the_series_agrees(seed):
    given, loads = random_panel(seed)
    _, *rows = f.CHORD_DIAGRAM(*given, 400, **loads)
    for function, column in ((f.CHORD_MOMENT, 1), (f.CHORD_DEFLECTION, 3)):
        peak, sampled = function(*given, **loads), max((row[column] for row in rows), key=abs)
        assert abs(peak) >= abs(sampled) * (1 - 1e-10)
        assert peak == approx(sampled, rel=1e-4)
        assert function(*given, None, "series", **loads) == approx(peak, rel=1e-4)
    assert [M for _, M, *_ in rows] == approx([M0 + given[0] * w for _, _, _, w, M0, _ in rows], abs=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_a_mirrored_panel_in_si_units_has_the_same_moment(seed):
    (P, q, _, M1, M2, *_), loads = given = random_panel(seed)
    kN, m = 0.0044482216152605, 0.0254
    mirrored = f.CHORD_MOMENT(
        *(P * kN, q / 12 * kN / m, L * m, M2 * kN * m, M1 * kN * m, "1600 ksi", 38.1, 139.7),
        units="SI",
        point_loads=[FORCES, *([(10 - x) * 12 * m, W * kN] for x, W in loads["point_loads"][1:])],
        moments=[COUPLES, *([(10 - x) * 12 * m, -C * kN * m] for x, C in loads["moments"][1:])],
    )
    assert mirrored == approx(f.CHORD_MOMENT(*given[0], **loads) * kN * m)


@pytest.mark.parametrize("equation", ["36", "36-linear", "37"])
@pytest.mark.parametrize(("seed", "method"), [*((seed, "exact") for seed in range(8)), (1, "iterative")])
def test_the_greatest_force_is_where_the_index_first_reaches_1(seed, method, equation):
    (_, *member), loads = random_panel(seed)
    force = f.CHORD_MAX_AXIAL(*member, *STRENGTH, equation, method=method, **loads)
    *below, at = (
        f.CHORD_CSI(force * n / 20, *member, *STRENGTH, equation, method, **loads) for n in range(21)
    )
    assert (max(below) < 1 and at == approx(1)) if force else at > 1


def test_a_straight_strut_crushes_or_buckles():
    assert f.CHORD_MAX_AXIAL(*UNLOADED, *STRENGTH) == approx(1400 * A)
    slender = f.CHORD_MAX_AXIAL.calculate([0, 20, 0, 0, *SECTION, *STRENGTH])
    assert slender.cell_value() == approx(EULER / 4)
    assert "no factor of safety" in slender.warnings[0]


def test_equation_37_warns_where_it_would_pass_a_bending_failure():
    weak = f.CHORD_CSI.calculate([0, *LOADED, 1400, 900])
    assert weak.cell_value() == approx(9000 / S / 1400)
    assert "fails in bending" in weak.warnings[0]
    assert f.CHORD_CSI(0, *LOADED, 1400, 900, "36-linear") == approx(9000 / S / 900)


def test_an_index_above_1_is_warned_of():
    assert "fails by Kasal 1993, Eq. (37)" in f.CHORD_CSI.calculate([3000, *LOADED, *STRENGTH]).warnings[0]
    assert not f.CHORD_CSI.calculate([500, *LOADED, *STRENGTH]).warnings


def test_tension_takes_its_own_allowable_stress():
    moment = 5 * EI / 3000 * (1 - 1 / math.cosh(L / 2 * math.sqrt(3000 / EI)))
    assert f.CHORD_CSI(-3000, *LOADED, *STRENGTH, Ft=600) == approx(3000 / A / 600 + moment / S / 1500)


def test_the_nds_index_keeps_rising_past_its_buckling_value():
    values = [f.CHORD_NDS_CSI(EULER * n / 50, *LOADED, *STRENGTH, Emin=580_000) for n in range(50)]
    assert values == sorted(values)
    fc, FcE = EULER / 10 / A, 0.822 * 580_000 / (L / 5.5) ** 2
    Cp = f.NDS_CP(10, 5.5, 1400, 580_000)
    assert values[5] == approx((fc / 1400 / Cp) ** 2 + 9000 / S / 1500 / (1 - fc / FcE))


def test_the_comparison_and_the_check_of_a_truss_panel_give_the_same_indices():
    expected = [f.CHORD_CSI(3000, *LOADED, *STRENGTH, equation) for equation in (36, "36-linear", 37)]
    check = check_panel(Working(recording=True), Chord(3000, 5, L, 0, 0, *SECTION), *STRENGTH)
    assert list(check.indices.values()) == approx(expected)
    assert check.x == approx(L / 2)
    expected += [f.CHORD_NDS_CSI(3000, *LOADED, *STRENGTH, 8, edition) for edition in (1991, 2018)]
    assert [row[2] for row in f.CHORD_COMPARE(3000, *LOADED, *STRENGTH, 8)[1:]] == approx(expected)


def test_only_a_restrained_panel_may_pass_its_euler_load():
    u = math.pi / 2 * math.sqrt(1.2)
    fixed = -5 * L**2 / 4 * (math.tan(u) - u) / (u**2 * math.tan(u))
    chord = Chord(1.2 * EULER, 5, L, fixed, fixed, *SECTION)
    assert check_panel(Working(), chord, *STRENGTH, restrained=True).moment == approx(fixed)
    with pytest.raises(OutOfRange, match="buckling load"):
        check_panel(Working(), chord, *STRENGTH)


@pytest.mark.parametrize(
    "loads",
    [
        [FORCES, ["5'-0\"", "0.4 kip"], [None, ""], [0, 900], [10, 900]],
        [FORCES, [5, 100], [5, 300]],
        [["P (kip)", "x (in)"], [0.2, 60], ["200 lb", "5 ft"]],
        pd.DataFrame({"x": [5], "load": [400]}),
    ],
)
def test_the_ways_to_give_point_loads(loads):
    assert f.CHORD_MOMENT(0, *UNLOADED, point_loads=loads) == approx(400 * L / 4)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: f.CHORD_MOMENT(EULER, *UNLOADED), f"{EULER:,.0f} lb"),
        (lambda: f.CHORD_DEFLECTION(1.5 * EULER, *LOADED, 5, "series"), "buckling load"),
        (lambda: f.CHORD_CSI(5 * EULER, *LOADED, *STRENGTH), "buckling load"),
        (lambda: f.CHORD_NDS_CSI(EULER, *LOADED, *STRENGTH), "buckling load"),
        (lambda: f.CHORD_DIAGRAM(EULER, *LOADED), "buckling load"),
        (lambda: f.CHORD_ITERATION(-0.9 * EULER, *LOADED), "diverges"),
        (lambda: f.CHORD_MOMENT(-99 * EULER, *LOADED, None, "series"), "too high a tension"),
        (lambda: f.CHORD_CSI(-100, *LOADED, *STRENGTH), "Ft"),
        (lambda: f.CHORD_COMPARE(-100, *LOADED, *STRENGTH), "for compression"),
        (lambda: f.CHORD_CSI(100, *LOADED, 1400, -1500), "Fb"),
        (lambda: f.CHORD_NDS_CSI(100, *LOADED, *STRENGTH, 30), "le/d"),
        (lambda: f.CHORD_MOMENT(100, *LOADED, 10.1), "on the panel"),
        (lambda: f.CHORD_MOMENT(100, *LOADED, -1), "on the panel"),
        (lambda: f.CHORD_MOMENT(100, *LOADED, point_loads=[FORCES, [400, 5]]), "point_loads: must lie on"),
        (lambda: f.CHORD_MOMENT(100, *LOADED, point_loads=[FORCES, [5, None]]), "row 2, load"),
        (lambda: f.CHORD_MOMENT(100, *LOADED, point_loads=[FORCES, [5, "40 psf"]]), "area load"),
        (lambda: f.CHORD_MOMENT(100, *LOADED, point_loads=[[5, 400]]), "no header"),
        (lambda: f.CHORD_MOMENT(100, *LOADED, moments=[COUPLES, [0, 400]]), "M1 and M2"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize("function", [f.CHORD_DIAGRAM, f.CHORD_ITERATION])
def test_an_unloaded_panel_can_be_drawn(function):
    blocks = function.calculate([100, *UNLOADED], recording=True).work.blocks
    figures = [entry for block in blocks for entry in block.entries if isinstance(entry, Figure)]
    assert figures
    assert all(draw(figure, "US")[0].startswith(b"\x89PNG") for figure in figures)
