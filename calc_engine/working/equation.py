"""Equations and design criteria, each with the clause that it comes from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from calc_engine.references import Reference
from calc_engine.units import RATIO
from calc_engine.working.expression import Expression, Symbol, compiled, symbols_in


@dataclass(frozen=True, eq=False)
class Equation:
    """`symbol` = `expression`, with the clause that gives it."""

    symbol: Symbol
    expression: Expression
    reference: Reference
    us_units_only: bool = False  # an empirical fit whose constants carry lb and in

    @cached_property
    def operands(self) -> tuple[Symbol, ...]:
        """The symbols that it needs, each once, in the order in which they are written."""
        return tuple(dict.fromkeys(symbols_in(self.expression)))

    @cached_property
    def evaluate(self) -> Callable[..., float]:
        """Takes the values of `operands`, in order."""
        return compiled(self.expression, self.operands)

    @cached_property
    def value_from(self) -> Callable[[Mapping[Symbol, float]], float]:
        """The same, looking each operand up for itself."""
        return compiled(self.expression, self.operands, by_symbol=True)


_ratio = Symbol("ratio", RATIO, "Demand over capacity")


@dataclass(frozen=True, eq=False)
class Criterion:
    """A limit state: it passes when `demand` is no more than `capacity`."""

    name: str
    demand: Symbol
    capacity: Symbol
    reference: Reference
    is_proportion: bool = False  # a limit on shape, whose ratio says nothing of the reserve of strength

    @cached_property
    def ratio(self) -> Equation:
        return Equation(_ratio, self.demand / self.capacity, self.reference)
