"""Finds a workbook's input cells by the words to their left."""

from collections.abc import Iterable, Iterator

from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.formulas import Formula
from addin.workbook.labels import title_places

_REACH = 4  # columns; a label may be merged, or run on over empty cells


def labelled_cells(book: Book, formulas: Iterable[Formula]) -> Iterator[tuple[str, Address]]:
    """Each label on a visible sheet, with its cell: one that is named, read by a formula, or in the title block."""
    named = (book.area(name, scope or next(iter(book.sheets))) for scope, name in book.names)
    read = {area for formula in formulas for area in formula.references}
    singles = {area.first for area in (*read, *named) if area and area.is_cell}
    spilled = {at for first in book.formulas for at in book.filled_by(first).addresses() if at != first}
    cells = {(address, _REACH) for address in (*singles, *title_places(book).values())}
    for area in read:
        if not area.is_cell:
            # A range's labels are just left of it, or in its first column.
            edge = area._replace(left=max(area.left - 1, 1), right=min(area.left, area.right - 1))
            cells |= {(at._replace(column=at.column + 1), 1) for at in book.cells.within(edge)}
    for address, reach in sorted(each for each in cells if each[0].sheet not in book.hidden):
        left = (address._replace(column=address.column - step) for step in range(1, reach + 1))
        place = next((at for at in left if at.column > 0 and book.value(at) is not None), None)
        if not place or place in book.formulas or not spilled.isdisjoint((place, address)):
            continue
        if isinstance(label := book.value(place), str) and label.strip()[:1].isalpha():
            yield label.strip().rstrip(" :="), address
