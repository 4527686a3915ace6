"""What the sheets of a design workbook share."""

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from workbooks.page import NAVY, fill, font

HAS_DESIGN = "ISNUMBER(governing_ratio)"
_LONGEST_LIST = 255  # that can be typed into a validation


def new_sheet(workbook: Workbook, tab: str, widths: list[float], is_wide: bool = False) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(tab)
    sheet.sheet_view.showGridLines = False
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.page_setup.paperSize, sheet.page_setup.orientation = 1, "landscape" if is_wide else "portrait"
    sheet.page_margins = PageMargins(left=0.5, right=0.4, top=0.5, bottom=0.6, footer=0.3)
    assert sheet.oddFooter is not None
    sheet.oddFooter.center.text, sheet.oddFooter.center.size = "&F: &A, page &P of &N", 9
    return sheet


def fit_across(sheet: Worksheet) -> None:
    """Column widths vary by a tenth with the program and its fonts, so 10 pt text still prints at 9 pt or more."""
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0


def put_title(sheet: Worksheet, text: str) -> None:
    sheet["A1"], sheet["A1"].font = text, font(NAVY, 16, bold=True)
    sheet.row_dimensions[1].height = 22


def put_band(sheet: Worksheet, cells: str, text: str | None = None) -> None:
    (row,) = sheet[cells]
    for cell in row:
        cell.fill, cell.font = fill(NAVY), font("FFFFFF", bold=True)
    row[0].value = text


def put_verdict(sheet: Worksheet, cell: str, formula: str) -> None:
    """LibreOffice calculates only array formulas when it opens a file, so without the add-in any other would go on
    showing a stored PASS."""
    sheet[cell] = ArrayFormula(cell, formula)


def put_paragraph(sheet: Worksheet, cells: str, text: str, color: str) -> None:
    sheet.merge_cells(cells)
    cell = sheet[cells.partition(":")[0]]
    cell.value, cell.font = text, font(color)
    cell.alignment = Alignment(wrap_text=True, vertical="top")


def offer(
    sheet: Worksheet, cells: str, options: list[str], is_strict: bool = False, prompt: str = ""
) -> None:
    """Unless it is strict, anything may be typed: the functions know other spellings, and explain a wrong one."""
    typed = ",".join(options)
    source = _listed(sheet, options) if len(typed) > _LONGEST_LIST else f'"{typed}"'
    validation = DataValidation(type="list", formula1=source) if options else DataValidation()
    validation.showErrorMessage, validation.allowBlank = is_strict, not is_strict
    validation.prompt, validation.showInputMessage = prompt or None, bool(prompt)
    validation.add(cells)
    sheet.add_data_validation(validation)


def _listed(sheet: Worksheet, options: list[str]) -> str:
    workbook = sheet.parent
    assert workbook
    is_new = "Lists" not in workbook
    lists = workbook.create_sheet("Lists") if is_new else workbook["Lists"]
    lists.sheet_state = "hidden"
    column = get_column_letter(1 if is_new else lists.max_column + 1)
    for row, option in enumerate(options, 1):
        lists[f"{column}{row}"] = option
    return f"Lists!${column}$1:${column}${len(options)}"
