"""The exact solution of M'' + (P/EI) M = -q for a member whose ends do not move sideways."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from calc_engine.chord.roots import root_between
from calc_engine.errors import OutOfRange

Loads = tuple[tuple[float, float], ...]  # each is (x, size), with 0 < x < L

# Past this kL in tension, growing exponentials would swamp the answer, so decaying ones are used.
_TAUT = 4.0


class Section(NamedTuple):
    """The actions and the movement at one point of a panel."""

    moment: float
    shear: float
    deflection: float
    slope: float


@dataclass(frozen=True)
class Panel:
    """P is positive in compression. Sagging moments are positive, and so are loads that cause them.

    A positive couple raises the moment to its right. Where a value jumps at a load, it is given just
    to the right of it unless `left` is set. Each `largest_` method returns (x, signed value).
    """

    P: float
    q: float
    L: float
    M1: float
    M2: float
    EI: float
    forces: Loads = ()
    couples: Loads = ()

    def __post_init__(self) -> None:
        # A panel of a continuous chord can pass its pin-ended load, kL = π, but never its fixed-ended one.
        if self.P > 0 and (self.kL >= 2 * math.pi or abs(self.kL - math.pi) < 1e-12):
            raise OutOfRange("the panel is at a buckling load")

    @property
    def kL(self) -> float:
        return self.L * math.sqrt(abs(self.P) / self.EI)

    @property
    def euler_load(self) -> float:
        return math.pi**2 * self.EI / self.L**2

    @cached_property
    def first_order(self) -> Panel:
        """The same panel with no axial force."""
        return replace(self, P=0.0)

    @cached_property
    def breaks(self) -> list[float]:
        """The ends and the loaded points, in order."""
        return sorted({0.0, self.L, *(a for a, _ in self.forces + self.couples)})

    def moment(self, x: float, left: bool = False) -> float:
        return self.at(x, left).moment

    def shear(self, x: float, left: bool = False) -> float:
        """dM/dx, which acts across the bent member."""
        return self.at(x, left).shear

    def deflection(self, x: float) -> float:
        return self.at(x).deflection

    def at(self, x: float, left: bool = False) -> Section:
        M, V, w, slope = self._solution(x, left)
        if x == 0 or x == self.L:
            return Section(self.M2 if x else self.M1, V, 0.0, slope)
        return Section(M, V, w, slope)

    def largest_moment(self) -> tuple[float, float]:
        return largest((x, section.moment) for run in self._monotonic_runs() for x, section in run)

    def moment_range(self) -> tuple[float, float]:
        """The least and the greatest moment, with their signs."""
        moments = [section.moment for run in self._monotonic_runs() for _, section in run]
        return min(moments), max(moments)

    def largest_shear(self) -> tuple[float, float]:
        found = []
        for a, b in pairwise(self.breaks):
            start = self.at(a)
            found += [(a, start.shear), (b, self.shear(b, left=True))]
            if self.P > 0:  # otherwise the shear is largest at an end
                k2 = self.P / self.EI
                turns = _wave_zeros(math.sqrt(k2), -self.q - k2 * start.moment, -k2 * start.shear, b - a)
                found += [(a + s, self.shear(a + s)) for s in turns]
        return largest(found)

    def largest_deflection(self) -> tuple[float, float]:
        # The slope is monotonic between zeros of the moment, so each such stretch holds one peak at most.
        found = []
        for run in self._monotonic_runs():
            run = self._with_zeros(run, lambda section: section.moment)
            found += self._with_zeros(run, lambda section: section.slope)
        return largest((x, section.deflection) for x, section in found)

    def _monotonic_runs(self) -> list[list[tuple[float, Section]]]:
        """For each unbroken length, its ends and the points of zero shear between them."""
        k = self.kL / self.L
        runs = []
        for a, b in pairwise(self.breaks):
            start, end = self.at(a), self.at(b, left=True)
            if self.P > 0 and k:
                zeros = _wave_zeros(k, start.shear, -self.q - k * k * start.moment, b - a)
            else:
                zeros = _decay_zeros(k, start.shear, end.shear, b - a)
            runs.append([(a, start), *((a + s, self.at(a + s)) for s in zeros), (b, end)])
        return runs

    def _with_zeros(
        self, run: list[tuple[float, Section]], value: Callable[[Section], float]
    ) -> list[tuple[float, Section]]:
        divided = run[:1]
        for (a, start), (b, end) in pairwise(run):
            if value(start) * value(end) < 0:
                x = root_between(lambda x: value(self.at(x)), a, b, value(start), value(end))
                divided.append((x, self.at(x)))
            divided.append((b, end))
        return divided

    @cached_property
    def _solution(self) -> _Solution:
        return _taut(self) if self.P < 0 and self.kL > _TAUT else _from_the_left(self)


def largest(values: Iterable[tuple[float, float]]) -> tuple[float, float]:
    """The pair (x, value) whose value is largest in magnitude."""
    return max(values, key=lambda pair: abs(pair[1]))


_Values = tuple[float, float, float, float]
_Solution = Callable[[float, bool], _Values]


def _shapes(k2: float, x: float) -> tuple[float, float, float, float, float]:
    """cos kx and its four integrals from 0, which become 1, x, x²/2, x³/6 and x⁴/24 as k goes to 0."""
    z = k2 * x * x
    if abs(z) < 0.1:
        c4 = (1 - z / 30 * (1 - z / 56 * (1 - z / 90 * (1 - z / 132 * (1 - z / 182))))) / 24
        c3 = (1 - z / 20 * (1 - z / 42 * (1 - z / 72 * (1 - z / 110 * (1 - z / 156))))) / 6
        c2, c1 = 0.5 - z * c4, 1 - z * c3
        c0 = 1 - z * c2
    else:
        u = math.sqrt(abs(z))
        c0, c1 = (math.cos(u), math.sin(u) / u) if z > 0 else (math.cosh(u), math.sinh(u) / u)
        c2, c3 = (1 - c0) / z, (1 - c1) / z
        c4 = (0.5 - c2) / z
    x2 = x * x
    return c0, c1 * x, c2 * x2, c3 * x2 * x, c4 * x2 * x2


def _from_the_left(panel: Panel) -> _Solution:
    """The method of initial parameters: the shear and slope at x = 0 are set to meet the far end."""
    k2, q, L, M1, EI = panel.P / panel.EI, panel.q, panel.L, panel.M1, panel.EI
    loads = [(a, W, 0.0) for a, W in panel.forces] + [(a, 0.0, C) for a, C in panel.couples]
    V1 = slope1 = 0.0

    def solution(x: float, left: bool) -> _Values:
        f0, f1, f2, f3, f4 = _shapes(k2, x)
        M, V = M1 * f0 + V1 * f1 - q * f2, V1 * f0 - (q + k2 * M1) * f1
        turn, drop = M1 * f1 + V1 * f2 - q * f3, M1 * f2 + V1 * f3 - q * f4
        for a, W, C in loads:
            if a < x or (a == x and not left):
                f0, f1, f2, f3, _ = _shapes(k2, x - a)
                M += C * f0 - W * f1
                V -= C * k2 * f1 + W * f0
                turn += C * f1 - W * f2
                drop += C * f2 - W * f3
        return M, V, slope1 * x - drop / EI, slope1 - turn / EI

    M, _, w, _ = solution(L, True)
    _, f1, _, f3, _ = _shapes(k2, L)
    V1 = (panel.M2 - M) / f1
    slope1 = (V1 * f3 / EI - w) / L
    return solution


def _taut(panel: Panel) -> _Solution:
    """High tension: each end and each load adds a moment that dies away from it."""
    k, L, P = panel.kL / panel.L, panel.L, panel.P
    loads = [(a, W / (2 * k), 0.0) for a, W in panel.forces] + [(a, 0.0, C / 2) for a, C in panel.couples]
    A = B = 0.0

    def solution(x: float, left: bool) -> _Values:
        near, far = A * math.exp(-k * x), B * math.exp(-k * (L - x))
        M, V = panel.q / k**2 + near + far, k * (far - near)
        for a, even, odd in loads:
            side = 1 if a < x or (a == x and not left) else -1
            part = (even + side * odd) * math.exp(-k * abs(x - a))
            M += part
            V -= side * k * part
        plain = panel.first_order.at(x, left)
        return M, V, (M - plain.moment) / P, (V - plain.shear) / P

    short1, short2 = panel.M1 - solution(0, False)[0], panel.M2 - solution(L, True)[0]
    e = math.exp(-panel.kL)
    A, B = (short1 - e * short2) / (1 - e * e), (short2 - e * short1) / (1 - e * e)
    return solution


def _wave_zeros(k: float, value: float, slope: float, length: float) -> list[float]:
    """Where value cos ks + (slope/k) sin ks vanishes, for 0 < s < length."""
    phase = math.atan(-value * k / slope) if slope else math.pi / 2
    return [s for n in range(3) if k and 0 < (s := (phase + n * math.pi) / k) < length]


def _decay_zeros(k: float, start: float, end: float, length: float) -> list[float]:
    """Where start sinh k(length - s) + end sinh ks vanishes, for 0 < s < length."""
    if start * end >= 0:
        return []
    start, end, u = abs(start), abs(end), k * length
    e = math.exp(-u)
    if u < 1e-8:
        s = length * start / (start + end)
    elif u < 1:
        s = math.log1p(2 * start * math.sinh(u) / (end + start * e)) / (2 * k)
    else:
        s = (u + math.log(start + end * e) - math.log(end + start * e)) / (2 * k)
    return [s] if 0 < s < length else []
