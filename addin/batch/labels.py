"""Finds a workbook's input cells by the words to their left."""

from collections.abc import Iterator

from addin.catalogue.design_input.settings import SettingsArgument, setting_labelled
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.formulas import Formula
from addin.workbook.labels import title_places

_REACH = 4  # columns; a label may be merged, or run on over empty cells


def labelled_cells(book: Book, formulas: list[Formula]) -> Iterator[tuple[str, Address]]:
    """Each label on a visible sheet, with its cell: one that is named, read by a formula, or in the title block."""
    named = (book.area(name, scope or next(iter(book.sheets))) for scope, name in book.names)
    read = {area for formula in formulas for area in formula.references}
    singles = {area.first for area in (*read, *named) if area and area.is_cell}
    spilled = {at for first in book.formulas for at in book.filled_by(first).addresses() if at != first}
    cells = {(address, _REACH) for address in (*singles, *title_places(book).values())}
    settings = {
        area
        for formula in formulas
        for site in formula.sites
        for parameter, area in zip(site.function.parameters, site.areas, strict=False)
        if area and isinstance(parameter.argument, SettingsArgument)
    }
    # A column of values, or of labels and values. In a wider table, the first column names a whole row.
    for area in read | settings:
        if area in settings or (area.shape[1] <= 2 and area.shape[0] > 1 and area.right > 1):
            column = area.left if area in settings else area.right - 1
            labels = book.cells.within(area._replace(left=column, right=column))
            cells |= {
                (at._replace(column=column + 1), 1)
                for at in labels
                if area not in settings or setting_labelled(book.value(at))
            }
    for address, reach in sorted(each for each in cells if each[0].sheet not in book.hidden):
        left = (address._replace(column=address.column - step) for step in range(1, reach + 1))
        place = next((at for at in left if at.column > 0 and book.value(at) is not None), None)
        if not place or place in book.formulas or not spilled.isdisjoint((place, address)):
            continue
        if isinstance(label := book.value(place), str) and label.strip()[:1].isalpha():
            yield label.strip().rstrip(" :="), address
