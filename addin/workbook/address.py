"""Where cells are, and how references to them are written."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?[0-9]{1,7}"
RANGE = re.compile(rf"{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}", re.I)
_CELL = re.compile(r"\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})")
_PART = re.compile(r"(\$?)([A-Z]+|[0-9]+)", re.I)
# Text, quoted sheet names and table columns are matched first, so that they are passed over.
_IN_FORMULA = re.compile(
    rf""""[^"]*"|'[^']*'|\[(?:'.|[^\[\]'])*\]|(?<![\w.$\\])({RANGE.pattern})(?![\w.(!\[])""", re.I
)


@cache
def column_letters(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def quoted_sheet(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'"


class Address(NamedTuple):
    sheet: str
    row: int
    column: int

    @property
    def cell(self) -> str:
        return f"{column_letters(self.column)}{self.row}"

    def spread(self, rows: int = 1, columns: int = 1) -> "Area":
        return Area(self.sheet, self.row, self.column, self.row + rows - 1, self.column + columns - 1)

    @property
    def prefix(self) -> str:
        plain = re.fullmatch(r"[A-Za-z_]+[0-9]*", self.sheet)
        return f"{self.sheet if plain else quoted_sheet(self.sheet)}!"

    def __str__(self) -> str:
        return self.prefix + self.cell


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @property
    def first(self) -> Address:
        return Address(self.sheet, self.top, self.left)

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def is_cell(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    @property
    def cells(self) -> str:
        first = f"{column_letters(self.left)}{self.top}"
        return first if self.is_cell else f"{first}:{column_letters(self.right)}{self.bottom}"

    def holds(self, address: Address) -> bool:
        sheet, row, column = address
        return self.top <= row <= self.bottom and self.left <= column <= self.right and sheet == self.sheet

    def overlaps(self, other: "Area") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return rows and self.left <= other.right and other.left <= self.right and self.sheet == other.sheet

    def addresses(self) -> list[Address]:
        rows, columns = range(self.top, self.bottom + 1), range(self.left, self.right + 1)
        return [Address(self.sheet, row, column) for row in rows for column in columns]


def whole_sheet(sheet: str) -> Area:
    return Area(sheet, 1, 1, LAST_ROW, LAST_COLUMN)


def area_on(sheet: str, cells: str) -> Area | None:
    """The area written as B2, $B$2:C3, B:C or 2:3."""
    if cell := _CELL.fullmatch(cells):
        row, column = int(cell[2]), column_number(cell[1])
        return Area(sheet, row, column, row, column) if row <= LAST_ROW and column <= LAST_COLUMN else None
    if not RANGE.fullmatch(cells):
        return None
    rows, columns = [], []
    for _, part in _PART.findall(cells):
        if part.isdigit():
            rows.append(int(part))
        else:
            columns.append(column_number(part))
    rows, columns = sorted(rows or (1, LAST_ROW)), sorted(columns or (1, LAST_COLUMN))
    if rows[0] < 1 or rows[-1] > LAST_ROW or columns[-1] > LAST_COLUMN:
        return None
    return Area(sheet, rows[0], columns[0], rows[-1], columns[-1])


def as_text(area: Area, sheet: str) -> str:
    if area.bottom - area.top + 1 == LAST_ROW:
        cells = f"{column_letters(area.left)}:{column_letters(area.right)}"
    elif area.right - area.left + 1 == LAST_COLUMN:
        cells = f"{area.top}:{area.bottom}"
    else:
        cells = area.cells
    return cells if area.sheet == sheet else f"{quoted_sheet(area.sheet)}!{cells}"


@lru_cache(256)
def _movable(formula: str) -> list[str | tuple[bool, int]]:
    """The formula's text, with each relative row or column as whether it is a row, and its number."""
    pieces: list[str | tuple[bool, int]] = []
    start = 0
    for found in _IN_FORMULA.finditer(formula):
        for part in _PART.finditer(formula, *found.span()) if found[1] and area_on("", found[1]) else ():
            if not part[1]:
                place = (True, int(part[2])) if part[2].isdigit() else (False, column_number(part[2]))
                pieces += [formula[start : part.start()], place]
                start = part.end()
    return [*pieces, formula[start:]]


def shifted(formula: str, rows: int, columns: int) -> str:
    """The formula as if copied down and across. References wrap round the sheet's edges, as those in names do."""

    def moved(is_row: bool, number: int) -> str:
        if is_row:
            return str((number + rows - 1) % LAST_ROW + 1)
        return column_letters((number + columns - 1) % LAST_COLUMN + 1)

    return "".join([piece if isinstance(piece, str) else moved(*piece) for piece in _movable(formula)])


def is_relative(formula: str) -> bool:
    return shifted(formula, 1, 1) != formula
