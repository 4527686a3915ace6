"""A range of named settings: a label, its value and, if wanted, a unit."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from addin.typed.cells import ERROR_CODES, IncomingError, as_entered, is_empty
from addin.typed.options import key, nearest, quoted
from addin.typed.tables import grid
from calc_engine import InputError


class Entry(NamedTuple):
    cell: object
    unit: str


def _rows(given: Any) -> Sequence[Sequence[object]]:
    if isinstance(given, Mapping):
        return list(given.items())
    if hasattr(given, "notna") and not hasattr(given, "columns"):  # a pandas Series
        return list(given.astype(object).where(given.notna(), None).items())
    return grid(given)


def read_entries(given: object, spellings: Mapping[str, str]) -> dict[str, Entry]:
    """By the name that each label spells. A row with no value is a heading, or a setting left to its default."""
    rows = _rows(given)
    known = {key(spelling): name for spelling, name in spellings.items()}
    entries: dict[str, Entry] = {}
    for number, row in enumerate(rows, 1):
        if all(map(is_empty, row)):
            continue
        label, cell, unit, *_ = *row, None, None, None
        name = known.get(key(str(label or "")))
        if name and is_empty(cell) and re.match(r"\s*[-+.]?\d", "" if is_empty(unit) else str(unit)):
            raise InputError(
                f'row {number} has the value of "{name}" in the third column; move it to the second'
            )
        if is_empty(cell) or key(str(cell)) == "value":
            continue
        if name is None:
            close = dict.fromkeys(spellings[spelling] for spelling in nearest(str(label or ""), spellings))
            hint = f" (nearest: {quoted(close)})" if close else "; the labels go in the first column"
            raise InputError(f'row {number}, "{as_entered(label)[:40]}" is not a known setting{hint}')
        if name in entries:
            raise InputError(f'row {number} sets "{name}" a second time')
        if isinstance(cell, str) and cell in ERROR_CODES:
            error = IncomingError(f"{name} is the error {cell}", None, cell)
            error.setting = name
            raise error
        entries[name] = Entry(cell, "" if is_empty(unit) else str(unit).strip())
    return entries
