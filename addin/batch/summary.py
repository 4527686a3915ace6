"""The batch's summary: a row for each case, and the schedule of any trusses."""

import math
from pathlib import Path

import openpyxl
from openpyxl.styles import Font
from openpyxl.worksheet.worksheet import Worksheet

from addin.batch.results import Result
from addin.batch.schedule_sheet import write_schedule
from addin.batch.sheets import STATUS_COLOURS, TALLEST, UNUSED_COLOUR, lines_of, print_across, put
from addin.files import write_file
from addin.own_files import marked
from addin.typed.cells import as_entered
from addin.workbook.address import column_letters
from addin.workbook.book import Book

_VERDICT_COLUMNS = ["governing check", "governing ratio", "status", "warnings", "stored values", "cause"]
_WIDEST, _WIDEST_WARNINGS, _PAGE_WIDTH = 60, 100, 150  # in digits; a page any wider prints too small
_LINE = 15  # points


def _heading(name: str) -> str:
    """The space keeps an input named "status" apart from our own column."""
    return f"{name} " if name in _VERDICT_COLUMNS else name


def _row(result: Result) -> dict[str, object]:
    entered = {
        _heading(name): f"{as_entered(value)} (not used)" if name in result.unused else value
        for name, value in result.case.entered.items()
    }
    return {
        "case": result.case.name,
        **entered,
        **result.numbers,
        "status": result.status,
        "warnings": " ".join(result.warnings),
        "stored values": result.stored_values,
        "cause": result.cause,
    }


def _write_cases(sheet: Worksheet, results: list[Result]) -> None:
    rows = list(map(_row, results))
    headings = list(dict.fromkeys(name for row in rows for name in row if name not in _VERDICT_COLUMNS))
    has_stored = any(result.stored_values for result in results)
    headings += [name for name in _VERDICT_COLUMNS if name != "stored values" or has_stored]
    widths = []
    for column, heading in enumerate(headings, 1):
        put(sheet, 1, column, heading).font = Font(name="Calibri", size=11, bold=True)
        values = [row.get(heading) for row in rows]
        for number, (result, value) in enumerate(zip(results, values, strict=True), 2):
            colour = STATUS_COLOURS.get(result.status) if heading == "status" else None
            is_unused = heading in map(_heading, result.unused)
            cell = put(sheet, number, column, value, UNUSED_COLOUR if is_unused else colour)
            if isinstance(value, int | float) and (heading == "governing ratio" or "\n" in heading):
                cell.number_format = "#,##0" if abs(value) >= 1000 or value % 1 == 0 else "0.000"
        longest = max(map(len, [*heading.splitlines(), *(v for v in values if isinstance(v, str))]))
        widths.append(min(max(longest + 3, 10), _WIDEST_WARNINGS if heading == "warnings" else _WIDEST))
        sheet.column_dimensions[column_letters(column)].width = widths[-1]
    for number, texts in enumerate(sheet.values, 1):
        lines = (
            lines_of(text, width) for text, width in zip(texts, widths, strict=True) if isinstance(text, str)
        )
        sheet.row_dimensions[number].height = min(max(lines) * _LINE + 3, TALLEST)
    sheet.freeze_panes, sheet.print_title_cols, sheet.print_options.gridLines = "B2", "A:A", True
    print_across(sheet, "1:1", math.ceil(sum(widths) / _PAGE_WIDTH))


def write_summary(results: list[Result], path: Path, schedule_title: str) -> None:
    """With no title, there is no schedule."""
    workbook = openpyxl.Workbook()
    cases = workbook.worksheets[0]
    cases.title = "Summary"
    _write_cases(cases, results)
    if schedule_title:
        # The file opens at the schedule. Scripts read the first sheet, so the cases keep that place.
        schedule = workbook.create_sheet("Truss schedule")
        write_schedule(schedule, results, schedule_title)
        workbook.active, cases.sheet_view.tabSelected, schedule.sheet_view.tabSelected = 1, False, True
    write_file(path, marked(Book.from_openpyxl(workbook).zipped(), path.name))
