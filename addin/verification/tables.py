"""Short ways to write truss tables, and to read the tables that our functions give."""

from collections.abc import Sequence
from typing import Any

from addin.verification.cases import Formula

Rows = list[list[Any]]


def nodes(**points: Sequence[object]) -> Rows:
    return [["node", "x", "y"], *([name, *point] for name, point in points.items())]


def members(names: str, **columns: object) -> Rows:
    """Each name is its two one-letter nodes. A column is one value, or a list with one for each member."""
    each = names.split()
    cells = [value if isinstance(value, list) else [value] * len(each) for value in columns.values()]
    rows = ([name, *name, *row] for name, *row in zip(each, *cells, strict=True))
    return [["member", "from", "to", *columns], *rows]


def supports(**kinds: str) -> Rows:
    return [["node", "type"], *map(list, kinds.items())]


def loads(**forces: Sequence[object]) -> Rows:
    return [["node", "Fx", "Fy"], *([name, *force] for name, force in forces.items())]


def along(*rows: Sequence[object]) -> Rows:
    return [["member", "w", "direction"], *map(list, rows)]


def by_name(table: Rows) -> dict[str, Any]:
    return {row[0]: row[1] if len(row) == 2 else row[1:] for row in table[1:]}


def at(label: str, call: str, column: int = 2) -> Formula:
    return Formula(f'VLOOKUP("{label}",{call},{column},0)')


def largest(call: str, column: int) -> Formula:
    return Formula(f"MAX(INDEX({call},0,{column}))")
