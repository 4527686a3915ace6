"""The inputs as they are entered: each greyed while it is not in use, with its hint or its fault beside it."""

from collections.abc import Sequence

from openpyxl.worksheet.worksheet import Worksheet

from workbooks.design.inputs import Input
from workbooks.design.sheets import offer
from workbooks.design.working import CAUSE_LINES, LINES, SETTING
from workbooks.page import BAD, GREY, font, highlight, put_field

_ARROW = "◄"


def put_input(
    sheet: Worksheet, columns: str, row: int, each: Input, beside: str, has_prompt: bool = False
) -> None:
    """`beside` is the column in which its fault is shown. Where that has no room for its hint, it has a prompt."""
    cell = put_field(sheet, columns, row, each.field).coordinate
    if each.field.options or has_prompt:
        offer(sheet, cell, [*each.field.options], each.is_strict, each.hint * has_prompt)
    at_fault = f'LEFT(${beside}${row},1)="{_ARROW}"'
    cells = f"{columns[0]}{row}:{columns[-1]}{row}"
    highlight(sheet, cells, at_fault, *BAD)
    if each.idle:
        highlight(sheet, cells, f"AND(NOT({at_fault}),{each.idle})", "8C8C8C", "F2F2F2")


def put_remarks(sheet: Worksheet, column: str, rows: Sequence[tuple[int, Input | None, str]]) -> None:
    """Each row has its input, if any, and the formula of what is shown there while nothing is wrong.

    A cause starts beside its input, and runs on down in place of those remarks.
    """
    settings = [each.setting if each else "" for _, each, _ in rows]
    for index, (row, _, remark) in enumerate(rows):
        above = settings[max(0, index - LINES + 1) : index + 1][::-1]
        names = ",".join(f'"{setting or "-"}"' for setting in above)
        line = f"INDEX({CAUSE_LINES},MATCH({SETTING},{{{names}}},0))"
        marker = f'IF({SETTING}="{above[0] or "-"}","{_ARROW} ","    ")'
        cell = sheet[f"{column}{row}"]
        cell.value = f'=IF(IFERROR({line},"")="",{remark},{marker}&{line})'
        cell.font = font(GREY, 9)
    first, last = f"{column}{rows[0][0]}", f"{column}{rows[-1][0]}"
    highlight(sheet, f"{first}:{last}", f'OR(LEFT({first},1)="{_ARROW}",LEFT({first},4)="    ")', "C00000")
