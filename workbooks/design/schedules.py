"""The sheets of results. Each holds one table with nothing under it, so that it can spill to any length."""

from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from workbooks.design.sheets import HAS_DESIGN, fit_across, new_sheet, put_band, put_title, put_verdict
from workbooks.page import FORCE, GREY, RATIO, colour_status, font, highlight

HEADER, ROWS = 4, 200  # the header's row, and how many rows below it are formatted
_SIGNED = "[>=1000]#,##0;[<=-1000]-#,##0;0.00"  # enough figures in both lb and kN
_WORDS, _STATUS = "General", "status"


class Schedule(NamedTuple):
    tab: str
    title: str
    note: str
    columns: list[tuple[float, str]]  # the width and number format of each
    lines: int = 1  # of text in a row, since a spilled row does not grow


def _in_units(us: str, si: str, rest: str) -> str:
    return f'=IF(units="SI","{si}","{us}")&" {rest}"'


REACTIONS = Schedule(
    "Reactions",
    "Reactions by load case",
    _in_units(
        "In lb,",
        "In kN,",
        "on the truss, right and up positive. Unfactored: W, and S under ASCE 7-22, are at strength level.",
    ),
    [(12, _WORDS), (44, _WORDS), (14, _SIGNED), (14, _SIGNED)],
)
MEMBERS = Schedule(
    "Members",
    "Member schedule",
    _in_units(
        "Lengths are in ft, forces in lb and moments in in-lb.",
        "Lengths are in m, forces in kN and moments in kN·m.",
        "Each length is between nodes.",
    ),
    [
        (8, _WORDS),
        (12, _WORDS),
        (9, _WORDS),
        (17, _WORDS),
        (7, "0.00"),
        (18, _WORDS),
        (8, _SIGNED),
        (8, _SIGNED),
        (7, _SIGNED),
        (22, _WORDS),
        (7, RATIO),
        (7, _STATUS),
    ],
    2,
)
JOINTS = Schedule(
    "Joints",
    "Joint schedule",
    _in_units(
        "Forces are in lb.", "Forces are in kN.", "There is a row for each timber or rod at each joint."
    ),
    [
        (6, _WORDS),
        (16, _WORDS),
        (10, _WORDS),
        (42, _WORDS),
        (16, _WORDS),
        (8, _SIGNED),
        (18, _WORDS),
        (7, RATIO),
        (7, _STATUS),
    ],
    3,
)
TAKE_OFF = Schedule(
    "Take-off",
    "Take-off for one truss",
    _in_units(
        "In ft, ft³ and lb.", "In m, m³ and kN.", "The total weight is that of the timbers, rods and plates."
    ),
    [(6, _WORDS), (14, _WORDS), (42, _WORDS), (7, "0"), (8, "0.00"), (8, "0.000"), (9, FORCE)],
    2,
)
CHECKS = Schedule(
    "Checks",
    "Checks",
    "The governing check of each member, joint and bearing, and the movements.",
    [(62, _WORDS), (10, FORCE), (10, FORCE), (7, _WORDS), (7, RATIO), (7, _STATUS), (27, _WORDS)],
    2,
)
MESSAGES = Schedule(
    "Messages",
    "Messages",
    "What the design leans on, what to try next, and what is not checked.",
    [(12, _WORDS), (20, _WORDS), (98, _WORDS)],
    3,
)


def if_designed(call: str) -> str:
    """One line in place of a table of errors. The error itself stays in `governing_ratio` and `status`."""
    return f'=IF({HAS_DESIGN},{call},"No design")'


def add_schedule(workbook: Workbook, schedule: Schedule, formula: str) -> Worksheet:
    widths = [width for width, _ in schedule.columns]
    sheet = new_sheet(workbook, schedule.tab, widths, is_wide=sum(widths) > 100)
    last = get_column_letter(len(widths))
    fit_across(sheet)
    put_title(sheet, schedule.title)
    sheet["A2"], sheet["A2"].font = schedule.note, font(GREY)
    # A schedule can hold nothing but PASS while the truss does not pass.
    put_verdict(
        sheet,
        "A3",
        f'=IF({HAS_DESIGN},"The whole truss: "&status,"The Design sheet says why there is no design.")',
    )
    sheet["A3"].font = font(bold=True)
    highlight(sheet, "A3", 'RIGHT(A3,4)<>"PASS"', "C00000")
    put_band(sheet, f"A{HEADER}:{last}{HEADER}", formula)
    for column, (_, kind) in enumerate(schedule.columns, 1):
        side = {_WORDS: "left", _STATUS: "center"}.get(kind, "right")
        alignment = Alignment(
            side, "top", wrap_text=kind == _WORDS, indent=int(side == "left" and column > 1)
        )
        sheet.cell(HEADER, column).alignment = Alignment(side, indent=alignment.indent)
        text = font()
        for row in range(HEADER + 1, HEADER + ROWS + 1):
            cell = sheet.cell(row, column)
            cell.font, cell.alignment = text, alignment
            cell.number_format = _WORDS if kind == _STATUS else kind
        if kind == _STATUS:
            letter = get_column_letter(column)
            colour_status(sheet, f"{letter}{HEADER + 1}:{letter}{HEADER + ROWS}")
    for row in range(HEADER + 1, HEADER + ROWS + 1):
        sheet.row_dimensions[row].height = 13 * schedule.lines + 1
    # Where tables do not spill, a fixed range is padded with #N/A.
    highlight(sheet, f"A{HEADER + 1}:{last}{HEADER + ROWS}", f"ISNA(A{HEADER + 1})", "FFFFFF")
    sheet.freeze_panes, sheet.print_title_rows = f"A{HEADER + 1}", f"{HEADER}:{HEADER}"
    return sheet


def column_of(schedule: Schedule, letter: str) -> str:
    """Far longer than any table."""
    return f"'{schedule.tab}'!${letter}${HEADER + 1}:${letter}$2000"
