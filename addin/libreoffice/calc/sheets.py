"""Finds, enters and calculates the formulas of the sheets."""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

_ERROR_RESULTS = 4  # com.sun.star.sheet.FormulaResult.ERROR
_FORMULAS, _CONTENTS = 16, 23  # com.sun.star.sheet.CellFlags: FORMULA; and with VALUE, DATETIME and STRING
_FEW_CELLS = 100


class Entry(NamedTuple):
    """A formula as it is entered."""

    text: str
    is_array: bool = False
    height: int = 1
    width: int = 1

    def holds(self, height: int, width: int) -> bool:
        return height <= self.height and width <= self.width

    def sized(self, height: int, width: int) -> Entry:
        return Entry(self.text, self.is_array or height * width > 1, height, width)


class Formula:
    """One cell's formula, or an array formula with all its cells."""

    def __init__(self, document: Any, sheet: Any, column: int, row: int, text: str) -> None:
        self.document, self.sheet, self.column, self.row = document, sheet, column, row
        self.entry = self._entry(text)

    def _entry(self, text: str) -> Entry:
        if not text.startswith("{="):
            return Entry(text)
        cursor = self.sheet.createCursorByRange(self._first())
        cursor.collapseToCurrentArray()
        area = cursor.getRangeAddress()
        return Entry(text[1:-1], True, area.EndRow - self.row + 1, area.EndColumn - self.column + 1)

    def _first(self) -> Any:
        return self.sheet.getCellByPosition(self.column, self.row)

    def _cells(self, entry: Entry) -> Any:
        left, top = self.column, self.row
        return self.sheet.getCellRangeByPosition(left, top, left + entry.width - 1, top + entry.height - 1)

    def is_unchanged(self) -> bool:
        with contextlib.suppress(Exception):  # UNO has no narrower error for a sheet that has been deleted
            return self.entry == self._entry(self._first().getFormula())
        return False

    def first_text(self) -> str:
        return str(self._first().getString())

    def repeats_one_value(self) -> bool:
        """Calc fills an array with a result that is not a table, such as an error.

        Empty text does not count, because a formula may blank some rows of a table, and so at times all.
        """
        values = [value for row in self._cells(self.entry).getDataArray() for value in row]
        return len(values) > 1 and len(set(values)) == 1 and values[0] != ""

    def has_room(self, entry: Entry) -> bool:
        """Whether the cells that it would gain are on the sheet, empty and not merged."""
        if self.entry.holds(entry.height, entry.width):
            return True
        sheet = self.sheet.getRangeAddress()
        if self.row + entry.height - 1 > sheet.EndRow or self.column + entry.width - 1 > sheet.EndColumn:
            return False
        cells = self._cells(entry)
        merged = self.sheet.createCursorByRange(cells)
        merged.collapseToMergedArea()
        if cells.getIsMerged() or merged.getRangeAddress() != cells.getRangeAddress():
            return False
        return all(
            area.EndRow < self.row + self.entry.height and area.EndColumn < self.column + self.entry.width
            for area in cells.queryContentCells(_CONTENTS).getRangeAddresses()
        )

    def enter(self, entry: Entry) -> None:
        if entry.is_array:
            self._cells(self.entry).clearContents(_FORMULAS)
            self._cells(entry).setArrayFormula(entry.text)
        else:
            self._first().setFormula(entry.text)
        self.entry = self._entry(self._first().getFormula())  # Calc does not say when it refuses


def calculate_changes(document: Any) -> None:
    """Calculates every cell that is out of date, so that none is left to be calculated as it is painted.

    A result of a new kind, such as an error in place of text, replaces its cell's format. LibreOffice then
    paints with the format that it has just freed, and crashes.
    """
    for sheet in document.Sheets:
        sheet.queryFormulaCells(_ERROR_RESULTS)


def formulas_in(document: Any, names: Collection[str]) -> Iterator[Formula]:
    """Those that mention one of the names."""
    ours = [name.upper() for name in names]
    for sheet in document.Sheets:
        seen: set[tuple[int, int]] = set()
        found = sorted(
            (area.StartRow + y, area.StartColumn + x, text)
            for area in sheet.queryContentCells(_FORMULAS).RangeAddresses
            for y, texts in enumerate(_texts(sheet, area))
            for x, text in enumerate(texts)
            if any(map(text.upper().__contains__, ours))
        )
        for row, column, text in found:
            if (row, column) not in seen:
                formula = Formula(document, sheet, column, row, text)
                _, _, height, width = formula.entry
                seen.update((row + y, column + x) for y in range(height) for x in range(width))
                yield formula


def _texts(sheet: Any, area: Any) -> Any:
    """Of a large array formula, only the first cell's: Calc would write the same text out for every cell."""
    left, top, right, bottom = corners = area.StartColumn, area.StartRow, area.EndColumn, area.EndRow
    if (right - left + 1) * (bottom - top + 1) > _FEW_CELLS:
        first = sheet.getCellByPosition(left, top)
        cursor = sheet.createCursorByRange(first)
        cursor.collapseToCurrentArray()
        if cursor.getRangeAddress() == area:
            return [[first.getFormula()]]
    return sheet.getCellRangeByPosition(*corners).getFormulaArray()
