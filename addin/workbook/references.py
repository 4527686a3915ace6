"""Finds the cells that a reference means: a range, a defined name, part of a table, or a spill."""

import re
from functools import cached_property

from addin.workbook.address import Address, Area, area_on, is_relative, shifted
from addin.workbook.book import Book

_OUTSIDE = re.compile(r"'?[^\[]*\[[^\]]+\][^\[\]]*!")
_IN_TABLE = re.compile(r"(?:[^\[]*!)?([^\[]*)\[(.*)\]", re.S)
# A range taller or wider than this stands for whole columns or rows.
_WHOLE = 10_000


class Unresolved(Exception):
    """Says why a reference cannot be followed."""


def is_outside(reference: str) -> bool:
    """Book 0 is the workbook itself."""
    return bool(_OUTSIDE.match(reference)) and not reference.lstrip("'").startswith("[0]")


class References:
    def __init__(self, book: Book) -> None:
        self.book = book
        self._areas: dict[tuple[str, str], Area | None] = {}
        self.lay_out({at: cell.array for at, cell in book.formulas.items() if cell.array})

    def lay_out(self, arrays: dict[Address, Area]) -> None:
        """Takes the area that each array formula fills."""
        self.arrays = arrays
        areas = [*arrays.values(), *(at.spread() for at in self.book.replaced)]
        self._bottom = max((area.bottom for area in areas), default=1)
        self._right = max((area.right for area in areas), default=1)

    @cached_property
    def _last_row(self) -> int:
        return max(sheet.last_row for sheet in self.book.sheets.values())

    @cached_property
    def _last_column(self) -> int:
        return max((at.column for at in self.book.cells), default=1)

    def plain(self, reference: str, sheet: str) -> Area | None:
        """The cells of a range, or of a name that means the same range from every cell."""
        if (reference, sheet) not in self._areas:
            self._areas[reference, sheet] = self.book.area(reference, sheet)
        return self._areas[reference, sheet]

    def meaning(self, reference: str, at: Address) -> Area | str:
        """The cells, or the formula that a name stands for."""
        book = self.book
        reference = reference.removeprefix("[0]!")  # a name of this workbook
        if area := self.plain(reference, at.sheet):
            return area
        if _OUTSIDE.match(reference):
            raise Unresolved(f"links to another workbook ({reference})")
        if definition := book.definition(reference, at.sheet):
            # A file stores a name's relative references as they are seen from A1.
            definition = shifted(definition, at.row - 1, at.column - 1)
            sheet, cells = book.split(definition, at.sheet)
            return (sheet and area_on(sheet, cells)) or definition
        parts = _IN_TABLE.fullmatch(reference)
        name, specifier = parts.groups() if parts else (reference, "")
        around = (table for table in book.tables.values() if table.area.holds(at))
        table = book.tables.get(name.lower()) if name else next(around, None)
        if table and (area := table.part(specifier, at)):
            return area
        if table:
            raise Unresolved(f"uses {reference}, but the table {table.name} has no such column or row")
        raise Unresolved(f"uses {reference}, which is not a known name, table, sheet or range")

    def across_sheets(self, reference: str) -> list[Area]:
        """The areas of a reference such as First:Last!B2, or none."""
        prefix, _, cells = reference.rpartition("!")
        ends = [self.book.split(f"'{end}'!", "")[0] for end in prefix.strip("'").split(":")]
        sheets = list(self.book.sheets)
        if len(ends) != 2 or None in ends:
            return []
        first, last = sorted(sheets.index(str(end)) for end in ends)
        return [area for sheet in sheets[first : last + 1] if (area := area_on(sheet, cells))]

    def trimmed(self, area: Area) -> Area:
        """Whole columns or rows, cut to the part in use. Ranges of one shape are cut alike."""
        height, width = area.shape
        if height > _WHOLE:
            height = min(height, max(self._last_row, self._bottom) + 1)
        if width > _WHOLE:
            width = min(width, max(self._last_column, self._right) + 1)
        return area.first.spread(height, width)

    def has_hidden_rows(self, area: Area) -> bool:
        return any(area.top <= row <= area.bottom for row in self.book.sheets[area.sheet].hidden_rows)


def named_areas(book: Book) -> dict[tuple[str | None, str], Area]:
    """The names that INDIRECT can reach."""
    found: dict[tuple[str | None, str], Area | None] = {
        (None, name): table.part("", table.area.first) for name, table in book.tables.items()
    }
    for (scope, name), definition in book.names.items():
        if scope in (None, *book.sheets) and not is_relative(definition):
            found[scope, name] = book.area(definition, scope or next(iter(book.sheets)))
    return {key: area for key, area in found.items() if area}


def is_whole(area: Area) -> bool:
    return area.bottom - area.top >= _WHOLE or area.right - area.left >= _WHOLE


def in_line_with(area: Area, at: Address) -> Area | None:
    """Implicit intersection: the cell of a range that shares the formula's row or column."""
    row = area.top if area.top == area.bottom else at.row
    column = area.left if area.left == area.right else at.column
    cell = Address(area.sheet, row, column)
    return cell.spread() if area.holds(cell) else None
