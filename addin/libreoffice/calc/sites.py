"""The formulas that call our functions.

Calc does not tell a Basic function which cell is calling, passes a skipped argument as 0, and cuts a table to
the size of its array formula. So a call is matched with the formulas that could have made it.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any

from .formulas import Written, calls_in, direction_of, results_of, with_names_written_out
from .sheets import Formula, formulas_in

_NUMBER = re.compile(r"-?\d+(\.\d*)?")
_REFERENCE = re.compile(r"[\w$.:]+")


class Site:
    def __init__(
        self,
        call: Written,
        formula: Formula | None,
        text: str = "",
        is_result: bool = False,
        is_argument: bool = False,
    ) -> None:
        """`formula` is None for a call in a defined name, and `text` is the formula with such names written out.

        `is_result`: the formula may give just this call. `is_argument`: it is inside another call of ours.
        """
        self.call, self.formula, self._text, self.is_result = call, formula, text, is_result
        self._is_argument = is_argument
        self.skipped = frozenset(i for i, text in enumerate(call.arguments) if not text)

    @cached_property
    def _known(self) -> list[tuple[int, object]]:
        """The arguments whose value, or whose cells, can be told from the text."""
        known: list[tuple[int, object]] = []
        # A reference in a defined name may move with the cell that uses it.
        formula = self.formula if self.formula and self.call.text in self.formula.entry.text else None
        for index, text in enumerate(self.call.arguments):
            if not text or _NUMBER.fullmatch(text):
                known.append((index, rounded(float(text or 0))))
            elif re.fullmatch(r'"[^"]*"', text):
                known.append((index, text[1:-1]))
            elif formula and _REFERENCE.fullmatch(text) and not self._moves(text):
                with contextlib.suppress(Exception):  # UNO has no narrower error for what is not a range
                    known.append((index, (formula.sheet.getCellRangeByName(text).AbsoluteName,)))
        return known

    def _moves(self, text: str) -> bool:
        """Whether it is a name whose cells may depend on the cell or the sheet that uses it."""
        assert self.formula
        names = self.formula.document.NamedRanges
        return bool(
            self.formula.sheet.NamedRanges.hasByName(text)
            or (names.hasByName(text) and re.search(r"^[^$]|[.:][A-Z]|[A-Z]\d+(:|$)", names[text].Content))
        )

    @cached_property
    def _direction(self) -> str | None:
        return direction_of(self.call, self._text)

    def drops(self, row: int) -> bool:
        """Whether a formula that keeps its size has no cell for that row of the table, counted from 1."""
        assert self.formula
        if self._is_argument:  # the formula's cells are for the outer call, which takes every row
            return False
        _, _, height, width = self.formula.entry
        if self._direction is None:  # one cell then sums the table up, or picks from it
            return 1 < height < row
        return (height if self._direction == "down" else width) < row

    def could_give(self, marks: list[object]) -> bool:
        return all(marks[index] == value for index, value in self._known)


def rounded(number: float) -> float:
    """A formula's text holds fewer digits than its value."""
    return float(f"{number:.12g}")


def marks_of(given: tuple[Any, ...]) -> list[object]:
    """The arguments of a call, in the form that `Site.could_give` compares."""
    return [
        rounded(value) if isinstance(value, float) else (value.Name,) if hasattr(value, "Name") else value
        for value in given
    ]


def _defined_in(holder: Any) -> dict[str, str]:
    return {name.Name.upper(): name.Content for name in holder.NamedRanges}


def sites_in(document: Any, names: Collection[str], tables: Collection[str]) -> Iterator[Site]:
    defined = [_defined_in(holder) for holder in (document, *document.Sheets)]
    named_tables = {name for scope in defined for name, text in scope.items() if calls_in(text, tables)}
    for formula in formulas_in(document, {*names, *named_tables}):
        text = formula.entry.text
        if named_tables:
            scope = defined[0] | defined[1 + formula.sheet.getRangeAddress().Sheet]
            text = with_names_written_out(text, {name: scope[name] for name in named_tables & scope.keys()})
        results, calls = results_of(text, tables), calls_in(text, names)
        for call in calls:
            is_argument = any(outer.start < call.start < outer.ends[-1] for outer in calls)
            yield Site(call, formula, text, call.text in results, is_argument)
    for scope in defined:
        yield from (Site(call, None) for text in scope.values() for call in calls_in(text, names))
