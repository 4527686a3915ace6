"""The sheet behind the first screen: the verdict, the cause of a bad input, the sizes and the chart's points."""

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from workbooks.design.schedules import HEADER, if_designed
from workbooks.design.sheets import HAS_DESIGN, new_sheet, put_band, put_title
from workbooks.page import GREY, font, put_field, verdict_fields

TAB = "Working"
LINES, _LINE_LENGTH = 6, 52  # of a cause, as it is set beside its input
_FIRST_LINE = HEADER + 6
SETTING, CAUSE = (f"{TAB}!$B${HEADER + row}" for row in (3, 4))
CAUSE_LINES = f"{TAB}!$B${_FIRST_LINE}:$B${_FIRST_LINE + LINES - 1}"
SIZES, DRAWING = 5, 13  # the first column of each table

_NO_STOCK = "No stock timber has that thickness in this grade. Leave it empty to find the best."
_UNEXPLAINED = (
    "Nothing could be calculated. Check that Kingrod is installed, that Depth of the report is one of its choices, and "
    "that nothing is typed below a table of results."
)


def add_working(workbook: Workbook, checks: str, sizes: str, drawing: str) -> Worksheet:
    """Takes the calls of TRUSS_CHECK, DESIGN_SIZES and DESIGN_DRAWING."""
    sheet = new_sheet(workbook, TAB, [20, 50, 12, 3, *[14] * 7, 3, *[11] * 9])
    put_title(sheet, "Behind the Design sheet")
    sheet["A2"], sheet["A2"].font = "Nothing here needs editing.", font(GREY, 9)
    put_band(sheet, f"A{HEADER}:C{HEADER}", "The verdict, and the cause of a bad input")
    for row, field in enumerate(verdict_fields(checks), HEADER + 1):
        put_field(sheet, "AB", row, field)
    _explain(sheet)
    sheet.cell(HEADER, SIZES, if_designed(sizes))
    sheet.cell(HEADER, DRAWING, if_designed(drawing))
    sheet.print_area = f"A1:C{_FIRST_LINE + LINES}"
    return sheet


def _explain(sheet: Worksheet) -> None:
    level, setting, message = (f"Messages!${column}${HEADER + 1}" for column in "ABC")
    is_error = f'IFERROR({level}="error",FALSE)'
    is_stock = f'ISNUMBER(SEARCH("check the thickness",{message}))'
    # Beside its own cell, a cause need not begin by repeating the entry.
    entry = f'LEFT({CAUSE},LEN({SETTING})+3)={SETTING}&" = "'
    label = f'LEFT({CAUSE},LEN({SETTING})+1)={SETTING}&":"'
    # These two refusals name no setting.
    named = f'IF(LEFT({message},9)="The size ","grade",IF(LEFT({message},7)="Length:","span",{setting}&""))'
    rows = {
        "The input at fault": f'=IF({is_error},{named},"")',
        "The cause": f'=IF({is_error},IF({is_stock},"{_NO_STOCK}",{message}),IF({HAS_DESIGN},"","{_UNEXPLAINED}"))',
        "In short": f'=IF(OR({entry},{label}),MID({CAUSE},IFERROR(FIND(": ",{CAUSE})+2,1),999),{CAUSE})',
    }
    for row, (heading, formula) in enumerate(rows.items(), HEADER + 3):
        sheet[f"A{row}"], sheet[f"B{row}"] = heading, formula
    # A row cannot grow to fit a formula's text, so the cause is broken at spaces into lines. Column C has what is left.
    for row in range(_FIRST_LINE, _FIRST_LINE + LINES):
        rest = f"C{row - 1}" if row > _FIRST_LINE else f"B{row - 1}"
        most = f"LEFT({rest},{_LINE_LENGTH})"
        last_space = f'FIND("¦",SUBSTITUTE({most}," ","¦",LEN({most})-LEN(SUBSTITUTE({most}," ",""))))'
        sheet[f"A{row}"] = f"Line {row - _FIRST_LINE + 1}"
        sheet[f"B{row}"] = (
            f"=IF(LEN({rest})<={_LINE_LENGTH},{rest},IFERROR(LEFT({rest},{last_space}),{most}))"
        )
        sheet[f"C{row}"] = f"=MID({rest},LEN(B{row})+1,999)"
