"""The small changes that are made to a source file, one at a time."""

import ast
from collections import Counter
from collections.abc import Iterator
from copy import copy
from typing import Any, NamedTuple

_ARITHMETIC: dict[type, type] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
}
_COMPARISONS: dict[type, tuple[type, ...]] = {
    ast.Lt: (ast.LtE, ast.GtE),
    ast.LtE: (ast.Lt, ast.Gt),
    ast.Gt: (ast.GtE, ast.LtE),
    ast.GtE: (ast.Gt, ast.Lt),
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
}
_EXTREMES = {"min": "max", "max": "min", "least": "greatest", "greatest": "least"}
_OPPOSITES = _EXTREMES | {"any": "all", "all": "any", "sin": "cos", "cos": "sin", "ceil": "floor"}
# A module may import `least` without `greatest`.
_EXPRESSION = "__import__('calc_engine.working.expression').working.expression"
_TREE_FUNCTIONS = ("least", "greatest", "sin", "cos")
_SKIPPED_FIELDS = ("annotation", "returns", "decorator_list", "pattern")


class Mutant(NamedTuple):
    line: int
    change: str
    key: str  # stays the same when other lines of the file change
    source: bytes


def mutants_of(source: bytes) -> Iterator[Mutant]:
    """Every mutant of a module, in the order of its lines."""
    lines = source.splitlines(keepends=True)
    seen: Counter[str] = Counter()
    changes = dict.fromkeys(_changes(ast.parse(source)))
    for node, new in sorted(changes, key=lambda change: (change[0].lineno, change[0].col_offset)):
        start = sum(map(len, lines[: node.lineno - 1])) + node.col_offset
        end = sum(map(len, lines[: (node.end_lineno or 0) - 1])) + (node.end_col_offset or 0)
        old, shown = _shortened(ast.unparse(node), new.replace(f"{_EXPRESSION}.", ""))
        change = f"column {node.col_offset + 1}: {old}  ->  {shown}"
        key = f"{lines[node.lineno - 1].decode().strip()} {change}"
        seen[key] += 1
        text = f"({new})" if isinstance(node, ast.expr) else new
        yield Mutant(node.lineno, change, f"{key} {seen[key]}", source[:start] + text.encode() + source[end:])


def _shortened(old: str, new: str) -> tuple[str, str]:
    """Both, from a little before the place where they differ."""
    same = next((at for at, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), len(new))
    start = same - 30 if same > 50 else 0
    return old[start : start + 90], new[start : start + 90]


def _changes(node: ast.AST) -> Iterator[tuple[ast.expr | ast.stmt, str]]:
    if isinstance(node, ast.JoinedStr | ast.Assert):
        return
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return
    if isinstance(node, ast.expr | ast.stmt):
        yield from ((node, new) for new in _replacements(node))
    tests = [node.test] if isinstance(node, ast.If | ast.IfExp) else getattr(node, "ifs", [])
    yield from ((test, constant) for test in tests for constant in ("True", "False"))
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in _SKIPPED_FIELDS:
                yield from _changes(child)


def _with(node: ast.AST, **fields: Any) -> str:
    changed = copy(node)
    vars(changed).update(fields)
    return ast.unparse(changed)


def _without_each(items: list[ast.expr]) -> Iterator[list[ast.expr]]:
    return (items[:index] + items[index + 1 :] for index in range(len(items)))


def _replacements(node: ast.expr | ast.stmt) -> Iterator[str]:
    if isinstance(node, ast.BinOp | ast.AugAssign) and type(node.op) in _ARITHMETIC:
        yield _with(node, op=_ARITHMETIC[type(node.op)]())
    match node:
        case ast.Constant(value=bool(value)):
            yield str(not value)
        case ast.Constant(value=int(value)) if value < 20:
            yield from (str(value + 1), str(value - 1))
        case ast.Constant(value=int(value)):
            yield from (str(value + value // 20), str(value - value // 20))
        case ast.Constant(value=float(value)):
            yield from (f"{value * 1.05:.6g}", f"{value * 0.95:.6g}") if value else ("1.0", "-1.0")
        case ast.Compare(ops=ops):
            for index, op in enumerate(ops):
                for other in _COMPARISONS[type(op)]:
                    yield _with(node, ops=[*ops[:index], other(), *ops[index + 1 :]])
        case ast.BoolOp(op=op, values=values):
            yield _with(node, op=ast.Or() if isinstance(op, ast.And) else ast.And())
            yield from (_with(node, values=rest) for rest in _without_each(values))
        case ast.UnaryOp(operand=operand) | ast.Call(func=ast.Name(id="abs"), args=[operand]):
            yield ast.unparse(operand)
        case ast.Call(func=ast.Attribute(attr=name) as function) if name in _OPPOSITES:
            yield _with(node, func=ast.Attribute(function.value, _OPPOSITES[name]))
        case ast.Call(func=ast.Name(id=name), args=args) if name in _OPPOSITES:
            opposite = f"{_EXPRESSION}.{_OPPOSITES[name]}" if name in _TREE_FUNCTIONS else _OPPOSITES[name]
            yield _with(node, func=ast.Name(opposite))
            if name in _EXTREMES and len(args) > 1:
                for rest in _without_each(args):
                    alone = len(rest) == 1 and not isinstance(rest[0], ast.Starred)
                    yield ast.unparse(rest[0]) if alone else _with(node, args=rest)
        case ast.Expr(value=ast.Call() | ast.Yield() | ast.YieldFrom()) | ast.AugAssign() | ast.Raise():
            yield "pass"
        case ast.Continue() | ast.Break():
            yield "pass"
