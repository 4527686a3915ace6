"""Reads a case table as people save it. What is ambiguous makes a bad row, never a guess."""

import math
import re
import sys
import unicodedata
from pathlib import Path
from typing import NamedTuple

from addin.batch.columns import Column, Headings, unit_in
from addin.batch.entries import Blanks, Entries, number_in
from addin.files import UnusableFile
from addin.table_files import Rows, Unclear, read_tables
from addin.typed.cells import as_entered
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.references import References
from addin.workbook.rewriting import read_formula
from addin.workbook.sheet_xml import Value

MOST_CASES = 10_000
_HEADER_WITHIN = 50
_LONGEST_NAME, _LONGEST_NAME_IN_BYTES = 60, 200
_RESERVED = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\..*)?", re.I)
_TOTAL = re.compile(r"(grand |sub-?)?(total|sum)s?:?", re.I)


class Reading(NamedTuple):
    """The user's answers to what a case table can leave open."""

    encoding: str | None = None
    decimal: str | None = None
    blanks: Blanks = "refuse"
    overwrite_formulas: bool = False


class Case(NamedTuple):
    name: str  # safe as a file name, and unlike any other
    mark: str  # as it was typed
    row: int
    entered: dict[str, Value]  # by heading
    values: dict[Address, Value]
    inputs: dict[str, Address]  # by heading, the cells that were given a value for the calculations
    cause: str  # why the row cannot be used, if it cannot


def read_cases(path: Path, book: Book, reading: Reading) -> tuple[list[Case], list[str]]:
    """The cases, and a notice for each row that was passed over and each column that has no effect."""
    references = References(book)
    formulas = [read_formula(references, at, 0) for at in book.formulas]
    headings = Headings(book, formulas, reading.overwrite_formulas)
    rows = _from_headings(read_tables(path, reading.encoding, reading.decimal), headings)
    if len(rows) - 1 > MOST_CASES:
        raise UnusableFile(f"{path}: has more than {MOST_CASES:,} cases.")
    header = rows.pop(min(rows)) if rows else []
    columns = _columns(path, headings, header)
    rows = {number: row for number, row in rows.items() if row != header}
    notices = []
    if rows and (units := _units(columns, rows[min(rows)])):
        for column, unit in zip(columns, units, strict=True):
            if unit and column.unit and unit.lower() != column.unit.lower():
                raise UnusableFile(f'{path}: column "{column.heading}" has a second unit, {unit}, below it.')
        columns = [
            column._replace(unit=unit or column.unit) for column, unit in zip(columns, units, strict=True)
        ]
        del rows[min(rows)]
    if len(rows) > 1 and _is_total(list(rows.values())):
        notices.append(f"Row {rows.popitem()[0]} is a total, not a case.")
    if not rows:
        raise UnusableFile(f"{path}: needs a row of headings, and a row for each case below it.")
    if not any(column.address for column in columns):
        raise UnusableFile(f"{path}: has no column that fills a cell.")
    entries, taken = Entries(book, formulas, reading.blanks), {"summary": 1}
    calculated = {c.address for c in columns if c.address and not entries.is_for_reading(c.address)}
    notices += [
        f'Column "{column.heading}" fills {column.address}, which no formula refers to.'
        for column in columns
        if column.address in calculated and not entries.is_referred_to(column.address)
    ]
    return [_case(number, row, columns, entries, calculated, taken) for number, row in rows.items()], notices


def _text(cell: object) -> str:
    return "" if cell is None else cell.text if isinstance(cell, Unclear) else as_entered(cell)


def _from_headings(tables: list[Rows], headings: Headings) -> dict[int, list[object]]:
    """By number, the rows that are not empty, from the row of any sheet that has the most known headings."""
    best, found = (-1, False), {}
    for table in tables:
        rows = {number: row for number, row in enumerate(table, 1) if any(cell is not None for cell in row)}
        for number in list(rows)[:_HEADER_WITHIN]:
            known = [headings.is_known(_text(cell)) for cell in rows[number] if cell is not None]
            if (score := (sum(known), all(known))) > best:
                best, found = score, {n: row for n, row in rows.items() if n >= number}
    return found


def _columns(path: Path, headings: Headings, header: list[object]) -> list[Column]:
    columns: list[Column] = []
    for heading in map(_text, header):
        try:
            column = headings.column(heading)
        except ValueError as cause:
            raise UnusableFile(f'{path}: column "{heading}" {cause}.') from None
        if column.kind == "case" and any(other.kind == "case" for other in columns):
            raise UnusableFile(f'{path}: has more than one column "case".')
        if column.address and any(other.address == column.address for other in columns):
            raise UnusableFile(
                f'{path}: column "{heading}" fills {column.address}, as an earlier column does.'
            )
        columns.append(column)
    return columns


def _units(columns: list[Column], row: list[object]) -> list[str]:
    """The unit of each column, if the row is one of units."""
    texts = [_text(cell) if column.kind == "input" else "" for column, cell in zip(columns, row, strict=True)]
    names = [
        _text(cell).lower()
        for column, cell in zip(columns, row, strict=True)
        if column.kind == "case" or column.is_mark
    ]
    only_units = any(texts) and all(unit_in(text) or not text.strip("-–—()[]") for text in texts)
    unnamed = all(name.strip("-–—()[]:") in ("", "unit", "units") for name in names)
    return [unit_in(text) for text in texts] if only_units and unnamed else []


def _is_total(rows: list[list[object]]) -> bool:
    """A last row named Total is a case unless each of its numbers is the sum of those above."""
    *above, last = rows
    labels = [cell for cell in last if cell is not None and number_in(cell) is None]
    return (
        len(labels) == 1
        and bool(_TOTAL.fullmatch(_text(labels[0])))
        and all(
            math.isclose(total, sum(number_in(row[place]) or 0 for row in above), rel_tol=1e-3)
            for place, total in enumerate(map(number_in, last))
            if total is not None
        )
    )


def _case(
    number: int,
    row: list[object],
    columns: list[Column],
    entries: Entries,
    calculated: set[Address],
    taken: dict[str, int],
) -> Case:
    name, mark, causes = "", "", []
    inputs: dict[str, Address] = {}
    entered: dict[str, Value] = {}
    for column, cell in zip(columns, row, strict=True):
        if column.is_mark:
            mark = _text(cell)
        if column.kind == "case":
            name = _text(cell)
        elif column.kind != "none":
            heading = column.heading
            while heading in entered:
                heading += " "
            as_number = number_in(cell) if column.address and not entries.is_title(column.address) else None
            entered[heading] = _text(cell) if as_number is None else as_number
            if column.address in calculated and cell is not None and not column.is_mark:
                inputs[heading] = column.address
        elif cell is not None:
            causes.append(f'"{_text(cell)}" is in a column with no heading')
    values, refusals = entries.read(zip(columns, row, strict=True))
    file_name = _file_name(name or mark or f"row {number}", taken)
    return Case(file_name, mark or name, number, entered, values, inputs, "; ".join(refusals + causes))


def _file_name(name: str, taken: dict[str, int]) -> str:
    """`taken` counts the uses of each name, in the lower case that Windows compares."""
    kept = (c if c in " .()+=-_" or unicodedata.category(c)[0] in "LMN" else "_" for c in name)
    system = sys.getfilesystemencoding()
    base = "".join(kept).encode(system, "replace").decode(system).replace("?", "_")
    base = base[:_LONGEST_NAME].encode()[:_LONGEST_NAME_IN_BYTES].decode(errors="ignore")
    base = base.strip(" .") or "case"
    unique = base = f"_{base}" if _RESERVED.fullmatch(base) else base
    while unique.casefold() in taken:
        taken[base.casefold()] += 1
        unique = f"{base} ({taken[base.casefold()]})"
    taken[unique.casefold()] = 1
    return unique
