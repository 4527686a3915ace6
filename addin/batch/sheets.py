"""What the sheets of the summary share."""

import textwrap

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, PatternFill
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from addin.workbook.sheet_xml import NOT_IN_XML

STATUS_COLOURS = {"PASS": "C6EFCE", "FAIL": "FFC7CE", "INCOMPLETE": "FFC7CE"}
UNUSED_COLOUR = "FFEB9C"
TALLEST = 409  # points, for a row
_WRAPPED = Alignment(wrap_text=True, vertical="top")


def put(sheet: Worksheet, row: int, column: int, value: object, colour: str | None = None) -> Cell:
    """Text that starts with = stays text."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, str) and value:
        cell.value, cell.data_type = NOT_IN_XML.sub("", value), "s"
    elif isinstance(value, int | float):
        cell.value = value
    if colour:
        cell.fill = PatternFill("solid", start_color=colour)
    cell.alignment = _WRAPPED
    return cell


def lines_of(text: str, width: int) -> int:
    """A row does not always grow to fit its text. The width is in digits, which are wider than most letters."""
    return sum(len(textwrap.wrap(line, width)) for line in text.splitlines())


def print_across(sheet: Worksheet, headings: str, pages_wide: int = 1) -> None:
    """In landscape, with the rows of `headings` on every page."""
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    setup = sheet.page_setup
    setup.orientation, setup.fitToWidth, setup.fitToHeight = "landscape", pages_wide, 0
    sheet.page_margins = PageMargins(left=0.4, right=0.4, top=0.5, bottom=0.6, footer=0.3)
    sheet.print_title_rows = headings
    if sheet.oddFooter is not None:
        sheet.oddFooter.right.text = "&A, page &P of &N"
