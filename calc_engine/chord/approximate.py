"""Kasal's two approximate solutions. Each finds the deflection w, and then the moment as M0 + P w."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise

from calc_engine.chord.exact import Panel, largest

SERIES_TERMS = 200
_SAMPLES = 60
_GOLDEN = (math.sqrt(5) - 1) / 2


class Approximation:
    """A panel solved from an approximate deflection. It answers as `Panel` does, with the same signs."""

    def __init__(self, panel: Panel) -> None:
        self.panel = panel

    def deflection(self, x: float) -> float:
        raise NotImplementedError

    def moment(self, x: float, left: bool = False) -> float:
        return self.panel.first_order.moment(x, left) + self.panel.P * self.deflection(x)

    def largest_moment(self) -> tuple[float, float]:
        return largest(self._peaks(self.moment))

    def largest_deflection(self) -> tuple[float, float]:
        return largest(self._peaks(lambda x, _: self.deflection(x)))

    def _peaks(self, value: Callable[[float, bool], float]) -> Iterator[tuple[float, float]]:
        """Samples each unbroken length, and closes in on every local peak."""
        for a, b in pairwise(self.panel.breaks):
            steps = 4 + int(_SAMPLES * (b - a) / self.panel.L)
            points = [*(a + (b - a) * step / steps for step in range(steps)), b]
            values = [value(x, x == b) for x in points]
            yield from ((a, values[0]), (b, values[-1]))
            sizes = [0.0, *map(abs, values), 0.0]
            for i in range(steps + 1):
                if sizes[i] < sizes[i + 1] >= sizes[i + 2]:
                    low, high = points[max(i - 1, 0)], points[min(i + 1, steps)]
                    x = _summit(lambda x: abs(value(x, False)), low, high)
                    yield x, value(x, x == b)


def _summit(height: Callable[[float], float], low: float, high: float) -> float:
    """A golden-section search."""
    best = low + _GOLDEN * (high - low)
    top = height(best)
    for _ in range(24):
        trial = low + high - best
        if (found := height(trial)) > top:
            best, trial, top = trial, best, found
        low, high = (trial, high) if trial < best else (low, trial)
    return best


class Series(Approximation):
    """Eq. (21). The moment of Eq. (25) is not used, because a sine series is 0 at the ends."""

    @cached_property
    def _amplitudes(self) -> list[float]:
        panel, amplitudes = self.panel, []
        for n in range(1, SERIES_TERMS + 1):
            wave, sign = n * math.pi / panel.L, (-1) ** n
            load = panel.q * (1 - sign) / wave + wave * (panel.M1 - sign * panel.M2)
            load += sum(W * math.sin(wave * a) for a, W in panel.forces)
            load += sum(C * wave * math.cos(wave * a) for a, C in panel.couples)
            amplitudes.append(2 * load / (panel.L * wave**2 * (panel.EI * wave**2 - panel.P)))
        return amplitudes

    def deflection(self, x: float) -> float:
        if not 0 < x < self.panel.L:
            return 0.0
        angle = math.pi * x / self.panel.L
        return sum(amplitude * math.sin(n * angle) for n, amplitude in enumerate(self._amplitudes, 1))


class Iteration(Approximation):
    """Eqs. (29) to (32), summed to their limit. Each pass treats the P-δ moment at a point as uniform."""

    def ratio(self, x: float) -> float:
        """Of each added deflection to the one before."""
        return self.panel.P * x * (self.panel.L - x) / (2 * self.panel.EI)

    def deflection(self, x: float) -> float:
        return self.panel.first_order.deflection(x) / (1 - self.ratio(x))


def iteration_limit(panel: Panel) -> float:
    """Eq. (35): the axial force at which the iteration diverges."""
    return 8 * panel.EI / panel.L**2
