"""Every function beside a known value, to show in one cell whether the add-in works."""

from openpyxl.styles import Alignment
from openpyxl.workbook.defined_name import DefinedName

from addin.verification.self_test import PUBLISHED
from workbooks.page import PALE, Page, fill, font

_COLUMNS = {
    "Function": 27,
    "Result": 9,
    "Computed": 12,
    "Expected": 11,
    "Tolerance": 10,
    "Example": 38,
    "Source": 56,
}
_VERDICT, _TOP = 5, 7


def build() -> Page:
    page = Page(
        "Self test", "Kingrod self-test", "Each function is compared with a published or derived value."
    )
    sheet = page.sheet
    # It is not a calculation for a job, so it has no title block.
    sheet.merged_cells.ranges.clear()
    sheet.delete_rows(3, page.row)
    sheet.row_dimensions.clear()
    sheet.row_dimensions[1].height = 24
    page.workbook.defined_names.clear()
    page.row = 3
    page.notes(
        "Enable editing first: Protected View shows stored values. If the result is FAIL, run kingrod doctor."
    )

    for column, (heading, width) in enumerate(_COLUMNS.items(), 1):
        cell = sheet.cell(_TOP, column, heading)
        cell.font, cell.fill = font(bold=True), fill(PALE)
        sheet.column_dimensions[cell.column_letter].width = width
    for row, known in enumerate(PUBLISHED, _TOP + 1):
        result = f'=IF(ISNUMBER(C{row}),IF(ABS(C{row}-D{row})<=E{row},"PASS","FAIL"),"FAIL")'
        # RAND makes a spreadsheet compute the cell on opening, so that a stored value cannot pass.
        computed = f"={known.formula}+0*RAND()"
        cells: list[str | float] = [known.function, result, computed, known.value, known.tolerance]
        for column, value in enumerate([*cells, known.example, known.source], 1):
            sheet.cell(row, column, value).font = font()
    last = _TOP + len(PUBLISHED)
    for cells_in_row in sheet[f"B{_TOP}:E{last}"]:
        for cell in cells_in_row:
            cell.alignment = Alignment(horizontal="center")

    passed = f'COUNTIF(B{_TOP + 1}:B{last},"PASS")'
    verdict = f'=IF({passed}={len(PUBLISHED)},"PASS","FAIL")', f'={passed}&" of {len(PUBLISHED)} agree"'
    for column, text in enumerate(("The add-in on this PC", *verdict), 1):
        sheet.cell(_VERDICT, column, text).font = font(size=12, bold=column < 3)
    sheet.cell(_VERDICT, 2).alignment = Alignment(horizontal="center")
    page.workbook.defined_names["status"] = DefinedName("status", attr_text=f"'{sheet.title}'!$B${_VERDICT}")
    page.colour_status(f"B{_VERDICT}:B{last}")
    page.workbook.calculation.fullCalcOnLoad = True
    sheet.freeze_panes = f"A{_TOP + 1}"
    page.row = last + 1
    return page
