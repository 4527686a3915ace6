"""The exact beam-column against textbook formulas and scipy's boundary-value solver."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

from calc_engine import OutOfRange
from calc_engine.chord.exact import Panel

L, EI = 96.0, 9e6


def axial(kL):
    return math.copysign(kL**2 * EI / L**2, kL)


def random_panel(seed, kL):
    pick = random.Random(seed).uniform
    forces = tuple((pick(5, 90), pick(-400, 400)) for _ in range(seed % 3))
    couples = tuple((pick(5, 90), pick(-5000, 5000)) for _ in range(seed % 2))
    return Panel(axial(kL), pick(-8, 8), L, pick(-6000, 6000), pick(-6000, 6000), EI, forces, couples)


def collocation(panel):
    """(x, M, V, w) from EI w'''' + P w'' = q, with each unbroken length mapped onto 0..1."""
    spans = list(pairwise(panel.breaks))

    def slopes(_, y):
        return np.vstack(
            [
                (b - a) * np.array([V, -panel.q - panel.P / EI * M, turn, -M / EI])
                for (a, b), (M, V, _, turn) in zip(spans, y.reshape(len(spans), 4, -1), strict=True)
            ]
        )

    def conditions(start, end):
        misfit = [start[0] - panel.M1, start[2], end[-4] - panel.M2, end[-2]]
        for i, (a, _) in enumerate(spans[1:], 1):
            jump = [dict(panel.couples).get(a, 0), -dict(panel.forces).get(a, 0), 0, 0]
            misfit += list(start[4 * i : 4 * i + 4] - end[4 * i - 4 : 4 * i] - jump)
        return np.array(misfit)

    solved = solve_bvp(slopes, conditions, np.linspace(0, 1, 300), np.zeros((4 * len(spans), 300)), tol=1e-5)
    assert solved.success
    t = np.linspace(1e-10, 1 - 1e-10, 4001)
    y = solved.sol(t)
    return np.hstack([[a + (b - a) * t, *y[4 * i : 4 * i + 3]] for i, (a, b) in enumerate(spans)])


@pytest.mark.parametrize("kL", [-12, -4.1, -3.9, -0.5, 0, 1e-6, 0.31, 1.5, 3, 3.3, 6])
@pytest.mark.parametrize("seed", range(6))
def test_diagrams_and_peaks_agree_with_collocation(seed, kL):
    panel = random_panel(seed, kL)
    x, *diagrams = collocation(panel)
    peaks = panel.largest_moment(), panel.largest_shear(), panel.largest_deflection()
    for index, (expected, (_, peak)) in enumerate(zip(diagrams, peaks, strict=True)):
        scale = abs(expected).max()
        assert [panel.at(s)[index] for s in x[::200]] == approx(expected[::200], abs=1e-6 * scale)
        assert peak == approx(expected[abs(expected).argmax()], rel=2e-6)


@pytest.mark.parametrize("P", [0, 1e-320, 1e-200, 1e-12, -1e-12, -1e-200])
def test_a_vanishing_axial_force_gives_the_simple_beam(P):
    panel = Panel(P, 5, L, 0, 0, EI)
    assert panel.largest_moment() == approx((L / 2, 5 * L**2 / 8), rel=1e-12)
    assert panel.largest_deflection() == approx((L / 2, 5 * 5 * L**4 / (384 * EI)), rel=1e-12)
    assert abs(panel.largest_shear()[1]) == approx(5 * L / 2, rel=1e-12)


@pytest.mark.parametrize("kL", [50, 800, 1e6])
def test_high_tension_gives_the_string(kL):
    T = axial(kL)
    panel = Panel(-T, 5, L, 0, 0, EI)
    assert panel.largest_moment()[1] == approx(5 * EI / T)
    assert panel.largest_deflection()[1] == approx(5 * L**2 / (8 * T) - 5 * EI / T**2)


@pytest.mark.parametrize("kL", [1, 3.14, 3.15, 6])
def test_fixed_end_moments_leave_the_ends_level(kL):
    # Timoshenko and Gere, Theory of Elastic Stability, the beam-column with built-in ends.
    u = kL / 2
    M = -5 * L**2 / 12 * 3 * (math.tan(u) - u) / (u**2 * math.tan(u))
    panel = Panel(axial(kL), 5, L, M, M, EI)
    assert panel.at(0).slope == approx(0, abs=1e-10)
    assert panel.moment(L / 2) == approx(5 * L**2 / 24 * 6 * (u - math.sin(u)) / (u**2 * math.sin(u)))


@pytest.mark.parametrize("kL", [math.pi, 2.001 * math.pi, 9])
def test_a_buckling_load_is_refused(kL):
    with pytest.raises(OutOfRange):
        Panel(axial(kL), 5, L, 0, 0, EI)
