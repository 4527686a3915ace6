"""Lays out the truss schedule: a row for each truss, and its warnings as numbered notes below."""

from collections.abc import Iterator
from typing import NamedTuple

from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.worksheet.worksheet import Worksheet

from addin import __version__
from addin.batch.results import Result
from addin.batch.schedule import ScheduledTruss
from addin.batch.sheets import STATUS_COLOURS, TALLEST, UNUSED_COLOUR, lines_of, print_across, put
from addin.workbook.address import column_letters
from calc_engine.units import FORCE, LENGTH, Measure, System


class _Column(NamedTuple):
    heading: str
    field: str
    width: int
    measure: Measure | None = None


_COLUMNS = (
    _Column("Mark", "mark", 10),
    _Column("Form", "form", 12),
    _Column("Span", "span", 7, LENGTH),
    _Column("Spacing", "spacing", 8, LENGTH),
    _Column("Sizes checked", "sizes", 25),
    _Column("Joints", "joints", 16),
    _Column("Weight", "weight", 8, FORCE),
    _Column("Dead reaction", "dead", 8, FORCE),
    _Column("Greatest down", "down", 8, FORCE),
    _Column("Uplift", "uplift", 7, FORCE),
    _Column("Horizontal", "horizontal", 10, FORCE),
    _Column("Ratio", "ratio", 7),
    _Column("Governing check", "check", 22),
    _Column("Status", "status", 12),
    _Column("Warnings", "warnings", 13),
)
_HEADINGS = 3
_BASIS = (
    "Each reaction is the greatest at any one support, at allowable-stress level. Down, uplift and horizontal are the "
    "greatest of all the load combinations, with any cladding wind pressures, and need not act together. "
    "The weight is that of one truss's timbers, rods and plates."
)
_FONT, _BOLD = Font(name="Calibri", size=10), Font(name="Calibri", size=10, bold=True)
_LINE = 13  # points
_RULE = Border(bottom=Side("thin", color="999999"))


def write_schedule(sheet: Worksheet, results: list[Result], title: str) -> None:
    systems: list[System] = sorted({truss.system for result in results for truss in result.trusses})
    for place, column in enumerate(_COLUMNS, 1):
        # Where the cases differ in their units, each number needs room for its own.
        room = 3 if column.measure and len(systems) > 1 else 0
        sheet.column_dimensions[column_letters(place)].width = column.width + room
    _across(sheet, 1, 1, title, Font(name="Calibri", size=12, bold=True))
    _across(sheet, 2, 1, f"{_BASIS} Calculated with Kingrod {__version__}.")
    _headings(sheet, systems)
    notes: dict[str, int] = {}
    row = _HEADINGS
    for result in results:
        numbers = sorted(notes.setdefault(text, len(notes) + 1) for text in result.notes)
        for truss, fields in _rows(result, numbers):
            row += 1
            _truss(sheet, row, fields, truss.system if truss else "US", len(systems) > 1, bool(result.unused))
    if notes:
        _across(sheet, row + 2, 1, "Warnings", _BOLD)
    for text, number in notes.items():
        put(sheet, row + 2 + number, 1, f"Note {number}").font = _FONT
        _across(sheet, row + 2 + number, 2, text)
    sheet.freeze_panes, sheet.sheet_view.showGridLines = f"B{_HEADINGS + 1}", False
    print_across(sheet, f"{_HEADINGS}:{_HEADINGS}")


def _rows(result: Result, notes: list[int]) -> Iterator[tuple[ScheduledTruss | None, dict[str, object]]]:
    case = result.case
    mark = case.name if case.mark in ("", case.name) else f"{case.mark}\n(file {case.name})"
    warnings = [f"Note{'s' * (len(notes) > 1)} {', '.join(map(str, notes))}"] if notes else []
    warnings += [f"Not used: {', '.join(map(str.strip, result.unused))}"] if result.unused else []
    fields: dict[str, object] = {"mark": mark, "status": result.status, "warnings": "\n".join(warnings)}
    for truss in result.trusses:
        which = {"mark": f"{mark}\n({truss.cell})"} if len(result.trusses) > 1 else {}
        yield truss, fields | truss._asdict() | which
    if not result.trusses:
        yield None, fields | {"check": "Not designed: see its notes." if notes else "No truss was checked."}


def _headings(sheet: Worksheet, systems: list[System]) -> None:
    for place, (heading, _, _, measure) in enumerate(_COLUMNS, 1):
        unit = f"\n({measure.unit(systems[0]).label})" if measure and len(systems) == 1 else ""
        cell = put(sheet, _HEADINGS, place, heading + unit, "DDE5F0")
        cell.font, cell.border = _BOLD, _RULE
        cell.alignment = _aligned(bool(measure) or heading == "Ratio")
    sheet.row_dimensions[_HEADINGS].height = 3 * _LINE + 3


def _truss(
    sheet: Worksheet, row: int, fields: dict[str, object], system: System, with_units: bool, has_unused: bool
) -> None:
    colours = {
        "status": STATUS_COLOURS.get(str(fields["status"])),
        "warnings": UNUSED_COLOUR if has_unused else None,
    }
    for place, (_, field, _, measure) in enumerate(_COLUMNS, 1):
        cell = put(sheet, row, place, fields.get(field), colours.get(field))
        cell.font, cell.border = _BOLD if field in ("mark", "status") else _FONT, _RULE
        cell.alignment = _aligned(bool(measure) or field == "ratio")
        if measure:
            digits = "#,##0" if measure is FORCE and system == "US" else "0.00"
            cell.number_format = digits + f'" {measure.unit(system).label}"' * with_units
        elif field == "ratio":
            cell.number_format = "[>=1000]0E+0;0.000"
    lines = max(
        lines_of(text, each.width) for each in _COLUMNS if isinstance(text := fields.get(each.field), str)
    )
    sheet.row_dimensions[row].height = min(lines * _LINE + 5, TALLEST)


def _aligned(is_number: bool) -> Alignment:
    return Alignment(horizontal="center" if is_number else "left", vertical="center", wrap_text=True)


def _across(sheet: Worksheet, row: int, first: int, text: str, font: Font = _FONT) -> None:
    put(sheet, row, first, text).font = font
    sheet.merge_cells(start_row=row, end_row=row, start_column=first, end_column=len(_COLUMNS))
    width = sum(column.width for column in _COLUMNS[first - 1 :])
    sheet.row_dimensions[row].height = min(lines_of(text, width) * _LINE + 4, TALLEST)
