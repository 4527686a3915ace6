"""Lays an expression out as mathematics: fractions, roots and only the brackets that it needs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from addin.printing.numbers import format_number
from calc_engine.working.expression import Constant, Expression, Operation, Symbol


@dataclass(frozen=True)
class Box:
    """`name` is a symbol; `number` and `word` are upright text; `row` sets its parts side by side."""

    kind: Literal["name", "number", "word", "operator", "row", "fraction", "power", "root", "brackets"]
    text: str = ""  # of brackets: the opening and the closing one
    parts: tuple[Box, ...] = ()


Leaf = Callable[[Symbol], Box]

TIMES = Box("operator", "×")
_ENCLOSING = {"abs": "||", "ceiling": "⌈⌉"}
_TRIGONOMETRIC = ("sin", "cos", "tan")


def row(*parts: Box) -> Box:
    return Box("row", parts=parts)


def name(symbol: Symbol) -> Box:
    return Box("name", symbol.name)


def terms(expression: Expression, leaf: Leaf, spell_products: bool) -> list[Box]:
    """The terms of a sum, each but the first led by its sign, so that a long line can break between them."""
    return _Layout(leaf, spell_products).terms(expression)


def width(box: Box) -> float:
    """Roughly, in digits."""
    widths = [width(part) for part in box.parts]
    match box.kind:
        case "name":
            base, _, subscript = box.text.partition("_")
            return 1.3 * len(base) + 0.8 * len(subscript)
        case "operator":
            return 2.4
        case "fraction":
            return max(widths) + 1
        case "power":
            return widths[0] + 0.7 * widths[1]
        case "root" | "brackets":
            return widths[0] + 2
        case "number":  # the letters of mm, MPa and kN are far wider than a digit
            return 0.93 * len(box.text) + 0.75 * sum(map(box.text.count, "mMN"))
    return 0.93 * len(box.text) + sum(widths)


def _bracketed(box: Box, pair: str = "()") -> Box:
    return Box("brackets", pair, (box,))


def _is(expression: Expression, *operators: str) -> bool:
    return isinstance(expression, Operation) and expression.operator in operators


def _leads_with(box: Box) -> Box:
    return _leads_with(box.parts[0]) if box.kind in ("row", "power") else box


def _signed(box: Box) -> Box:
    """Bracketed if it would put a minus sign straight after an operator."""
    return _bracketed(box) if _leads_with(box).text.startswith("-") else box


class _Layout:
    def __init__(self, leaf: Leaf, spell_products: bool) -> None:
        self.leaf, self.spell_products = leaf, spell_products

    def terms(self, expression: Expression) -> list[Box]:
        if not (isinstance(expression, Operation) and expression.operator in ("+", "-")):
            return [self.box(expression)]
        left, right = expression.operands
        return [*self.terms(left), row(Box("operator", expression.operator), _signed(self.factor(right)))]

    def factor(self, expression: Expression) -> Box:
        box = self.box(expression)
        return _bracketed(box) if _is(expression, "+", "-") else box

    def box(self, expression: Expression) -> Box:
        if isinstance(expression, Symbol):
            return self.leaf(expression)
        if isinstance(expression, Constant):
            text = expression.text or format_number(expression.value, decimals=10)
            return Box("name" if text.isalpha() else "number", text)
        assert isinstance(expression, Operation)
        operator, operands = expression.operator, expression.operands
        match operator:
            case "+" | "-":
                return row(*self.terms(expression))
            case "*":
                return self.product(*operands)
            case "/":
                return Box("fraction", parts=tuple(map(self.box, operands)))
            case "power":
                return self.power(*operands)
            case "negative":
                return row(Box("word", "-"), _signed(self.factor(operands[0])))
            case "sqrt":
                return Box("root", parts=(self.box(operands[0]),))
        if operator in _ENCLOSING:
            return _bracketed(self.box(operands[0]), _ENCLOSING[operator])
        return self.call(Box("word", operator), operands)

    def call(self, function: Box, operands: tuple[Expression, ...]) -> Box:
        parts = [part for operand in operands for part in (Box("word", "; "), self.box(operand))][1:]
        return row(function, _bracketed(row(*parts)))

    def product(self, left: Expression, right: Expression) -> Box:
        first, second = self.factor(left), _signed(self.factor(right))
        # Side by side, 2 and 3 would read as 23, and 2 and a fraction as a mixed number.
        spelt = self.spell_products or _leads_with(second).kind in ("number", "fraction")
        return row(first, TIMES if spelt else Box("word", " "), second)

    def power(self, base: Expression, exponent: Expression) -> Box:
        if isinstance(base, Operation) and base.operator in _TRIGONOMETRIC:
            raised = Box("power", parts=(Box("word", base.operator), self.box(exponent)))
            return self.call(raised, base.operands)
        box = self.box(base)
        plain = box.kind == "name" or (box.kind == "number" and box.text.replace(".", "").isdigit())
        return Box("power", parts=(box if plain else _bracketed(box), self.box(exponent)))
