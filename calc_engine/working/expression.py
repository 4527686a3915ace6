"""Expression trees, built with Python's operators. Angles are in degrees."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calc_engine.units import ROUNDING, Measure


class Expression:
    """A node of the tree. Arithmetic on it builds a larger tree, and computes nothing."""

    def __add__(self, other: Operand) -> Operation:
        return _operation("+", self, other)

    def __radd__(self, other: float) -> Operation:
        return _operation("+", other, self)

    def __sub__(self, other: Operand) -> Operation:
        return _operation("-", self, other)

    def __rsub__(self, other: float) -> Operation:
        return _operation("-", other, self)

    def __mul__(self, other: Operand) -> Operation:
        return _operation("*", self, other)

    def __rmul__(self, other: float) -> Operation:
        return _operation("*", other, self)

    def __truediv__(self, other: Operand) -> Operation:
        return _operation("/", self, other)

    def __rtruediv__(self, other: float) -> Operation:
        return _operation("/", other, self)

    def __pow__(self, other: Operand) -> Operation:
        return _operation("power", self, other)

    def __neg__(self) -> Operation:
        return _operation("negative", self)

    def __abs__(self) -> Operation:
        return _operation("abs", self)


Operand = Expression | float


@dataclass(frozen=True, eq=False)
class Constant(Expression):
    """A fixed number in an equation, such as 0.822 or π."""

    value: float
    text: str | None = None  # how it prints, where that is not its digits


@dataclass(frozen=True, eq=False)
class Symbol(Expression):
    """A quantity whose value a `Working` holds. Two symbols of one name are still distinct."""

    name: str  # what follows an underscore prints as a subscript
    measure: Measure
    meaning: str


@dataclass(frozen=True, eq=False)
class Operation(Expression):
    """An operator or a function, applied to its operands."""

    operator: str
    operands: tuple[Expression, ...]


def _operation(operator: str, *operands: Operand) -> Operation:
    return Operation(operator, tuple(x if isinstance(x, Expression) else Constant(x) for x in operands))


_IMPLEMENTATIONS: dict[str, Callable[..., float]] = {
    "power": math.pow,
    "negative": lambda x: 0.0 - x,
    "abs": abs,
}


def _function(name: str, implementation: Callable[..., float]) -> Callable[..., Operation]:
    _IMPLEMENTATIONS[name] = implementation
    return lambda *operands: _operation(name, *operands)


# Exact at the quarter turns, so that a force that vanishes there is 0 and not 1e-12.
sin = _function("sin", lambda x: math.sin(math.radians(x)) if x % 180 else 0.0)
cos = _function("cos", lambda x: math.cos(math.radians(x)) if x % 180 != 90 else 0.0)
tan = _function("tan", lambda x: math.tan(math.radians(x)))
arctan = _function("arctan", lambda x: math.degrees(math.atan(x)))
arccos = _function("arccos", lambda x: math.degrees(math.acos(x)))
sqrt = _function("sqrt", math.sqrt)
ln = _function("ln", math.log)
least = _function("min", min)
greatest = _function("max", max)
ceiling = _function("ceiling", lambda x: math.ceil(x * (1 - ROUNDING / 2)))
mround = _function("mround", lambda x, step: step * math.floor(x / step + 0.5))

PI = Constant(math.pi, "π")


def degrees(angle: int) -> Constant:
    """A constant angle, which prints with its degree sign."""
    return Constant(angle, f"{angle}°")


def symbols_in(expression: Expression) -> Iterator[Symbol]:
    """Every symbol of the tree from left to right, repeats included."""
    if isinstance(expression, Symbol):
        yield expression
    elif isinstance(expression, Operation):
        for operand in expression.operands:
            yield from symbols_in(operand)


def compiled(
    expression: Expression,
    symbols: tuple[Symbol, ...],
    by_symbol: bool = False,
    functions: Mapping[str, Callable[..., Any]] = {},
) -> Callable[..., float]:
    """The expression as plain float arithmetic on the values of `symbols`: in order, or else in one mapping.

    `functions` take the place of those of the same name.
    """
    names = {symbol: f"x{index}" for index, symbol in enumerate(symbols)}

    def source(node: Expression) -> str:
        if isinstance(node, Symbol):
            return f"values[{names[node]}]" if by_symbol else names[node]
        if isinstance(node, Constant):
            return repr(node.value)
        assert isinstance(node, Operation)
        operands = [source(operand) for operand in node.operands]
        if node.operator in _IMPLEMENTATIONS:
            return f"{node.operator}({', '.join(operands)})"
        return f"({node.operator.join(operands)})"

    parameters = "values" if by_symbol else ", ".join(names.values())
    known = {**_IMPLEMENTATIONS, **functions, **{name: symbol for symbol, name in names.items()}}
    # Only the engine's own trees reach this: no text from a user does.
    function: Callable[..., float] = eval(f"lambda {parameters}: {source(expression)}", known)
    return function
