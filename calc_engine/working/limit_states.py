"""Limit states as data, so that a report and a search evaluate the same equations."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calc_engine.references import Reference
from calc_engine.units import RATIO, Quantity, at_most, settled
from calc_engine.working.entries import Label, Row, Table
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

FAILING_ONLY = math.inf


class Limit(NamedTuple):
    """A criterion with its equations, so that it can be worked from the given values alone."""

    criterion: Criterion
    equations: tuple[Equation, ...]  # all that lead to its demand and capacity


def limit(
    name: str, demand: Symbol, capacity: Symbol, *equations: Equation, reference: Reference | None = None
) -> Limit:
    """It cites its last equation, unless a reference is given."""
    return Limit(Criterion(name, demand, capacity, reference or equations[-1].reference), equations)


def ratio_of(work: Working, state: Limit) -> float:
    """Works a limit's equations and returns demand over capacity. For a sheet that is not recording."""
    ratio = work.solve(*state.equations, state.criterion.ratio)
    assert ratio >= 0, state.criterion.name
    return settled(ratio)


def worst_ratio(work: Working, limits: Sequence[Limit]) -> float:
    """The highest ratio of demand to capacity among the limits, or 0 if there are none."""
    return max([ratio_of(work, state) for state in limits], default=0.0)


def check_limits(work: Working, limits: Sequence[Limit], label: Label, from_ratio: float = 0.0) -> None:
    """Works and checks the limits that reach `from_ratio`, or fail. The rest pass, and are only tabulated."""
    trial = work.scratch()
    printed: dict[Symbol, tuple[Equation, tuple[float, ...]]] = {}
    others: list[Row] = []
    for state in limits:
        (criterion, equations), ratio = state, ratio_of(trial, state)
        if ratio > 1 or at_most(from_ratio, ratio):
            for equation in equations:
                step = (equation, work.operands(equation))
                if printed.get(equation.symbol) != step:
                    work.solve(equation)
                    printed[equation.symbol] = step
            work.check(criterion, label)
        else:
            sides = map(trial.quantity, (criterion.demand, criterion.capacity))
            name = criterion.name[0].upper() + criterion.name[1:]
            others.append((name, *sides, Quantity(ratio, RATIO), criterion.reference.text))
    if others:
        work.show(Table(("Also passing", "Needed", "Available", "Ratio", "Reference"), tuple(others)))
    work.given(trial.values)
