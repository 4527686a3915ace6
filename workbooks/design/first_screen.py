"""The Design sheet: the inputs on the left, and on the right the verdict, the drawing, the sizes and the messages."""

from collections.abc import Callable

from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from workbooks.design import inputs, working
from workbooks.design.chart import POINTS, elevation
from workbooks.design.entry import put_input, put_remarks
from workbooks.design.inputs import AUTOMATIC, Input
from workbooks.design.schedules import CHECKS, HEADER, MESSAGES, TAKE_OFF, column_of
from workbooks.design.sheets import HAS_DESIGN, put_band, put_paragraph, put_title, put_verdict
from workbooks.page import BAD, GOOD, GREY, RATIO, define, font, highlight

WIDTHS = [20, 19, 4, 39, 1, 18, 12, 45, 7]
Filled = Callable[[Input], Input | None]  # an input with its value, or nothing if this workbook lacks it

_ROW_HEIGHT, _CHART_WIDTH = 13.5, 15.4  # pt and cm
_SIZES_ROW, _MESSAGES_ROW, _MESSAGES_END = 15, 22, 46
_PAGE_ROWS = 52
_MESSAGES_SHOWN = 8
# Nothing can tell a bare number's unit, but a roof's weight in the wrong one is twenty times out.
_BARE = 'IFERROR(VALUE(dead_load&""),0)'  # 0 for an entry that has its own unit
_WRONG_UNITS = f'IF(units="SI",{_BARE}>=5,AND({_BARE}>0,{_BARE}<2))'
_UNITS_WARNING = "The numbers look as if they are in the other units."


def put_inputs(sheet: Worksheet, title: str, note: str, filled: Filled) -> None:
    put_title(sheet, title)
    sheet["A2"], sheet["A2"].font = note, font(GREY, 9)
    units = filled(inputs.UNITS)
    assert units
    put_input(sheet, "ABC", 3, units, "D")
    remarks: list[tuple[int, Input | None, str]] = [
        (3, units, f'IF({_WRONG_UNITS},"◄ {_UNITS_WARNING}","{units.hint}")')
    ]
    first = row = 4
    on_page = row
    for heading, group in (inputs.FIRST_SCREEN | inputs.BELOW).items():
        present = [*filter(None, map(filled, group))]
        if on_page + len(present) > _PAGE_ROWS:
            sheet.row_breaks.append(Break(row - 1))
            on_page = 1
        on_page += len(present) + 1
        put_band(sheet, f"A{row}:C{row}", heading)
        remarks.append((row, None, '""'))
        for row, each in enumerate(present, row + 1):  # noqa: B020
            put_input(sheet, "ABC", row, each, "D")
            remarks.append((row, each, f'"{each.hint}"'))
        row += 1
    # Side by side, the two halves would print too small to read.
    sheet.print_area = f"A1:D{row - 1},F1:I{_MESSAGES_END}"
    put_band(sheet, f"A{row}:C{row}", "The typed sizes that reach the design")
    remarks.append((row, None, '""'))
    for row, each in enumerate(inputs.TYPED_SIZES, row + 1):  # noqa: B020
        label, name, *_ = each.field
        sheet[f"A{row}"], sheet[f"B{row}"] = label, f'=IF(OR({AUTOMATIC},{name}=""),"",{name})'
        for column, side in ("A", "right"), ("B", "center"):
            sheet[f"{column}{row}"].font, sheet[f"{column}{row}"].alignment = font(GREY), Alignment(side)
        remarks.append((row, None, '"Type it beside the drawing, not here."'))
    put_remarks(sheet, "D", remarks)
    define(sheet, "design", f"A{first}:B{row}")
    for number in range(2, row + 1):
        sheet.row_dimensions[number].height = _ROW_HEIGHT


def put_results(sheet: Worksheet, behind: Worksheet, filled: Filled) -> None:
    _put_status(sheet)
    sheet.add_chart(elevation(behind, _CHART_WIDTH), "F3")
    _put_sizes(sheet, filled)
    _put_messages(sheet)


def _put_status(sheet: Worksheet) -> None:
    put_verdict(sheet, "F1", f'=IF({HAS_DESIGN},status,"NO DESIGN")')
    sheet["F1"].font, sheet["F1"].alignment = font(size=16, bold=True), Alignment("center", "center")
    highlight(sheet, "F1", 'F1="PASS"', *GOOD)
    highlight(sheet, "F1", 'F1<>"PASS"', *BAD)
    weight = f'INDEX({column_of(TAKE_OFF, "G")},MATCH("Total",{column_of(TAKE_OFF, "A")},0))'
    weighs = f'IF(units="SI",ROUND({weight},2)&" kN",ROUND({weight},0)&" lb")'
    # A ratio just over 1 must not read as 1.
    ratio = "FIXED(IF(governing_ratio>1,MAX(1.001,governing_ratio),governing_ratio),3)"
    summary = f'"Governing ratio "&{ratio}&IFERROR(".  One truss weighs "&{weighs},"")&"."'
    unworked = f"ISERROR({MESSAGES.tab}!$A${HEADER})"
    why = f'IF({unworked},"Nothing was calculated. Is Kingrod installed?","The cause is under Messages.")'
    put_verdict(sheet, "G1", f"=IF({HAS_DESIGN},{summary},{why})")
    governing = f"INDEX({column_of(CHECKS, 'A')},MATCH(governing_ratio,{column_of(CHECKS, 'E')},0))"
    put_verdict(sheet, "G2", f'=IFERROR({governing},"")')
    sheet["G1"].font, sheet["G2"].font = font(size=12, bold=True), font(GREY, 9)
    sheet["G1"].alignment = sheet["G2"].alignment = Alignment("left", indent=1)


def _put_sizes(sheet: Worksheet, filled: Filled) -> None:
    put_band(sheet, f"F{_SIZES_ROW}:G{_SIZES_ROW}", "Sizes")
    heading = f'="Sizes checked, "&IF({AUTOMATIC},"chosen automatically","as typed")'
    put_band(sheet, f"H{_SIZES_ROW}:I{_SIZES_ROW}", heading)
    sheet[f"I{_SIZES_ROW}"], sheet[f"I{_SIZES_ROW}"].alignment = "Ratio", Alignment("right")
    entries = [*filter(None, map(filled, inputs.SIZING + inputs.TYPED_SIZES))]
    remarks: list[tuple[int, Input | None, str]] = []
    for number, each in enumerate(entries, 1):
        row = _SIZES_ROW + number
        put_input(sheet, "FG", row, each, "H", has_prompt=True)
        role, size, section, _, ratio = (_behind(working.SIZES + column, number) for column in range(1, 6))
        text = f'UPPER(LEFT({role},1))&MID({role},2,99)&":  "&{size}&"  ("&{section}&")"'
        shown = f"ISNUMBER({ratio})"
        if number == len(entries):
            more = f"ISNUMBER({_behind(working.SIZES + 5, number + 1)})"
            text, shown = (
                f'IF({more},"The rest are on the Members sheet.",{text})',
                f"AND({shown},NOT({more}))",
            )
        remarks.append((row, each, f'IF(ISNUMBER({ratio}),{text},"")'))
        cell = sheet[f"I{row}"]
        cell.value, cell.font, cell.number_format = f'=IF({shown},{ratio},"")', font(), RATIO
    # A cause that starts in the last rows is cut short, but the messages just below have all of it.
    put_remarks(sheet, "H", remarks)
    for row, _, _ in remarks:
        sheet[f"H{row}"].font = font()
    for row in range(_SIZES_ROW, _MESSAGES_ROW):
        sheet[f"H{row}"].alignment = Alignment("left", indent=1)
    first = f"I{_SIZES_ROW + 1}"
    highlight(sheet, f"{first}:I{_MESSAGES_ROW - 1}", f"N({first})>1", *BAD)


def _behind(column: int, row: int) -> str:
    return f"{working.TAB}!${get_column_letter(column)}${HEADER + row}"


def _put_messages(sheet: Worksheet) -> None:
    warnings, advice = (f'COUNTIF({column_of(MESSAGES, "A")},"{level}")' for level in ("warning", "advice"))
    count = f'"Messages. Warnings: "&{warnings}&". The Messages sheet has them all, and what is not checked."'
    put_band(sheet, f"F{_MESSAGES_ROW}:I{_MESSAGES_ROW}", f'=IF({HAS_DESIGN},{count},"Messages")')
    # Advice comes first, since it is what a design that does not pass needs.
    lines = [f'IF({_WRONG_UNITS},"• {_UNITS_WARNING} Changing Units converts nothing."&CHAR(10),"")']
    for number in range(1, _MESSAGES_SHOWN + 1):
        place = f"IF({number}<={advice},{warnings}+{number},{number}-{advice})"
        text = f"INDEX({column_of(MESSAGES, 'C')},{place})"
        lines.append(f'IF({number}<={warnings}+{advice},"• "&{text}&CHAR(10),"")')
    outgrown = f"ISNUMBER({_behind(working.DRAWING, POINTS + 1)})"
    lines.append(f'IF({outgrown},"• The truss has outgrown the drawing, which shows only part of it.","")')
    cells = f"F{_MESSAGES_ROW + 1}:I{_MESSAGES_END}"
    put_paragraph(sheet, cells, f'=IF({working.CAUSE}="",{"&".join(lines)},{working.CAUSE})', "7A4300")
    highlight(sheet, cells, '$F$1="NO DESIGN"', "C00000")
