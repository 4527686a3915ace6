"""The words beside cells: labels, and the title block."""

import re

from addin.typed.cells import as_entered
from addin.typed.options import key
from addin.typed.quantities import unit_named
from addin.workbook.address import LAST_COLUMN, LAST_ROW, Address, Area
from addin.workbook.book import Book

NOTES_NAME, TITLE_NAME = "report_notes", "report_title"
_REACH = 4
# A sheet of data is searched for a title block only on its first pages.
_MOST_SEARCHED, _FIRST_PAGES = 50_000, 150
# Words that also head data count only at the top of a sheet, or before a colon.
_TOP_ROWS = 15
_COMMON_WORDS = {"by", "checked", "date", "engineer", "job", "rev"}
TITLE_FIELDS = {
    "project": ("project", "projectname"),
    "job_number": ("jobnumber", "jobno", "job", "projectno", "projectnumber"),
    "designer": ("designer", "designedby", "engineer", "by"),
    "checker": ("checker", "checkedby", "checked"),
    "date": ("date",),
    "revision": ("revision", "rev"),
}


def label_of(book: Book, address: Address) -> str:
    """The nearest words to the left, or else above."""
    left = (address._replace(column=address.column - step) for step in range(1, _REACH + 1))
    above = (address._replace(row=address.row - step) for step in range(1, _REACH + 1))
    for line in (left, above):
        for cell in filter(None, map(book.cells.get, line)):
            text = cell.value.strip() if isinstance(cell.value, str) and not cell.formula else ""
            if text[:1].isalpha() and not (unit_named(text) and len(text) > 1):
                return text.rstrip(" :=")
            if cell.value is not None and not (text and unit_named(text)):
                break
    return ""


def shown(book: Book, address: Address) -> str:
    value = book.typed(address)
    return "" if value is None else as_entered(value)


def title_places(book: Book) -> dict[str, Address]:
    """Each field's cell: that with a name of the same spelling, or else that to the right of its label."""
    fields = {word: field for field, words in TITLE_FIELDS.items() for word in words}
    places: dict[str, Address] = {}
    for sheet in book.sheets.values():
        bottom = _FIRST_PAGES if sheet.cell_count > _MOST_SEARCHED else LAST_ROW
        for address in book.cells.within(Area(sheet.name, 1, 1, bottom, LAST_COLUMN)):
            label = book.value(address)
            if not (isinstance(label, str) and (word := key(label)) in fields):
                continue
            merged = next((area for area in book.merged if area.first == address), address.spread())
            place = address._replace(column=merged.right + 1)
            is_label = word not in _COMMON_WORDS or address.row <= _TOP_ROWS or label.rstrip().endswith(":")
            if is_label and _could_be(fields[word], book.value(place)):
                places.setdefault(word, place)
    for scope, name in book.names:
        area = book.area(name, scope or next(iter(book.sheets))) if key(name) in fields else None
        if area and (key(name) not in _COMMON_WORDS or _could_be(fields[key(name)], book.value(area.first))):
            places[key(name)] = area.first
    return {
        field: places[word] for field, words in TITLE_FIELDS.items() for word in words[::-1] if word in places
    }


def _could_be(field: str, value: object) -> bool:
    """A person is not a number, a date has a digit, and neither is the next label."""
    if not isinstance(value, str):
        return value is None or field not in ("designer", "checker")
    is_label = value.rstrip().endswith((":", ":-")) or any(
        key(value) in words for words in TITLE_FIELDS.values()
    )
    return not is_label and (field != "date" or not value.strip() or bool(re.search(r"\d", value)))


def areas_named(book: Book, name: str) -> list[Area]:
    return list(dict.fromkeys(filter(None, (book.area(name, sheet) for sheet in book.sheets))))


def report_title(book: Book) -> str:
    """From a cell, since the title among a file's properties is unseen, and may be that of an earlier job."""
    areas = areas_named(book, TITLE_NAME)
    return " ".join(shown(book, areas[0].first).split()) if areas else ""


def title_block(book: Book) -> dict[str, str]:
    places = title_places(book)
    return {field: shown(book, places[field]) if field in places else "" for field in TITLE_FIELDS}
