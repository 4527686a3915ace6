"""Limit states worked for every load combination at once, by the equations that a report prints for one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, reduce
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from calc_engine.units import RATIO, settled
from calc_engine.working.entries import Givens, Note, Subject
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, compiled
from calc_engine.working.limit_states import FAILING_ONLY, Limit, check_limits
from calc_engine.working.sheet import Working

Floats = NDArray[np.float64]
Values = dict[Symbol, Any]  # each a number, or an array with one for each combination
LEAST_MEASURE = 0.01  # stands for a distance or an area of which nothing is left, so that its check fails
_NOTHING = 1e-7  # a ratio that only the rounding of an analysis gives

_ON_ARRAYS: Mapping[str, Callable[..., Any]] = {
    "power": lambda base, exponent: base**exponent,
    "sqrt": lambda x: x**0.5,
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
}


@cache
def _on_arrays(equation: Equation) -> Callable[[Values], Any]:
    return compiled(equation.expression, equation.operands, True, _ON_ARRAYS)


def solve_all(values: Values, *equations: Equation) -> Any:
    """Works the equations in turn, and returns the value of the last. Angles cannot be arrays."""
    for equation in equations:
        found = values[equation.symbol] = _on_arrays(equation)(values)
    return found


@dataclass(slots=True)
class Stage:
    """Some limits with the values that they need, printed under one title.

    A distance never governs unless it fails. A chief limit is always worked in full, and a strength when it governs.
    """

    title: str
    values: Values
    limits: Sequence[Limit]
    kind: Literal["distance", "chief", "strength"] = "strength"
    # Records how the values that were looked up, such as adjusted ones, are found for one combination.
    derive: Callable[[Working, int], object] | None = None
    _ratios: list[Any] | None = field(default=None, init=False)

    def ratios(self) -> list[Any]:
        """Of each limit. They are kept, so the values must not change afterward."""
        if self._ratios is None:
            values = dict(self.values)
            self._ratios = [solve_all(values, *each.equations, each.criterion.ratio) for each in self.limits]
        return self._ratios

    def explained(self, note: Note) -> "Stage":
        """With this note ahead of its working."""

        def derive(work: Working, row: int) -> None:
            work.show(note)
            if self.derive:
                self.derive(work, row)

        return replace(self, derive=derive)


class Verdict:
    """The worst of some stages, and the combination that gives it."""

    def __init__(self, stages: Sequence[Stage]) -> None:
        self.stages = stages
        distance, strengths = 0.0, np.zeros(1)
        for stage in stages:
            if stage.kind == "distance":
                distance = settled(float(max([distance, *stage.ratios()])))
            else:
                strengths = reduce(np.maximum, stage.ratios(), strengths)
        self._settle(distance, strengths)

    def _settle(self, distance: float, strengths: Floats) -> None:
        self.distance: float = distance
        self.strengths: Floats = strengths
        self.strength = settled(float(strengths.max()))
        self.ratio = max(distance, self.strength) if distance > 1 else self.strength

    @property
    def row(self) -> int:
        return _worst_row(self.strengths)

    def plus(self, other: "Verdict") -> "Verdict":
        """The worst of the stages of both."""
        both = Verdict(())
        both.stages = [*self.stages, *other.stages]
        both._settle(max(self.distance, other.distance), np.maximum(self.strengths, other.strengths))
        return both

    def record(self, work: Working, name: str, combinations: Sequence[str]) -> None:
        """Works each limit for the combination that governs it. The rows may hold these several times over."""
        stated: dict[Symbol, float] = {}
        worst = self.row
        for stage in self.stages if work.recording else filter(self._may_govern, self.stages):
            for row, limits in _by_row(stage, worst).items():
                label = Subject(name, combinations[row % len(combinations)])
                given = {s: float(v[row] if np.ndim(v) else v) for s, v in stage.values.items()}
                work.given(given)
                first = len(work.blocks)
                work.begin(f"{name if stage.kind == 'distance' else label}: {stage.title}")
                if stage.derive:
                    stage.derive(work, row)
                if work.recording:
                    _state_values(work, first, limits, given, stated)
                least = {"distance": FAILING_ONLY, "chief": 0.0, "strength": self.strength * (1 - 1e-9)}
                check_limits(work, limits, label, 0.0 if work.in_full else least[stage.kind])

    def _may_govern(self, stage: Stage) -> bool:
        """A ratio that is negative or no number is worked too, so that it is refused."""
        below = 1.0 if stage.kind == "distance" else min(self.strength * (1 - 1e-6), 1.0)
        ratios = np.hstack([0.0, *stage.ratios()])
        return stage.kind == "chief" or not (ratios.min() >= 0 and ratios.max() < below)


def _by_row(stage: Stage, worst: int) -> dict[int, list[Limit]]:
    """Its limits that carry any load. Where the verdict's `worst` row is as bad as any, it is the one."""
    found: dict[int, list[Limit]] = {}
    for state, ratios in zip(stage.limits, stage.ratios(), strict=True):
        row = worst
        if np.ndim(ratios) and ratios[row] < ratios.max() * (1 - 1e-12):
            row = _worst_row(ratios)
        if stage.kind == "chief" or np.max(ratios) > _NOTHING:
            found.setdefault(row, []).append(state)
    return found


def _worst_row(ratios: Floats) -> int:
    """Of equals, such as mirrored combinations, the first; but a failure is never passed over."""
    return int((ratios.round(9) + (ratios > 1)).argmax())


def _state_values(
    work: Working, first: int, limits: Sequence[Limit], given: Values, stated: dict[Symbol, float]
) -> None:
    """Names each value that the limits start from, unless a step or an earlier stage has."""
    for entry in (entry for block in work.blocks[first:] for entry in block.entries):
        if symbol := getattr(getattr(entry, "equation", entry), "symbol", None):
            stated[symbol] = work[symbol]
    equations = [equation for state in limits for equation in (*state.equations, state.criterion.ratio)]
    found = {equation.symbol for equation in equations}
    used = dict.fromkeys(symbol for equation in equations for symbol in equation.operands)
    if new := [
        s
        for s in used
        if s in given and s not in found and s.measure is not RATIO and stated.get(s) != work[s]
    ]:
        stated |= {symbol: work[symbol] for symbol in new}
        work.show(
            Givens(" ".join(f"{s.meaning}: {s.name} = {{}}." for s in new), tuple(map(work.quantity, new)))
        )
