"""The sheets on which an engineer gives the geometry and the extra loads of a truss of their own."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, get_args

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from calc_engine.truss.model import Direction, SupportKind
from workbooks.design.sheets import HAS_DESIGN, new_sheet, offer, put_band, put_paragraph, put_verdict
from workbooks.design.working import CAUSE
from workbooks.page import BAD, GREY, PALE, TEXT, define, fill, font, highlight, shade_as_input

Rows = Sequence[Sequence[str | float | None]]
_HEADER = 2
# Each cell of a table is read again by every call, so more rows would slow each edit.
_ROWS = {"nodes": 30, "members": 50, "supports": 6, "loads": 20, "member_loads": 12, "point_loads": 12}


class Column(NamedTuple):
    heading: str
    width: float = 8
    options: Sequence[str] = ()
    is_text: bool = True


def _amount(name: str, us: str, si: str) -> Column:
    return Column(f'="{name} ("&IF(units="SI","{si}","{us}")&")"', 9, is_text=False)


_NODE, _MEMBER, _CASE = Column("node"), Column("member"), Column("case", 7, ("D", "L", "Lr", "S", "W"))
_FORCES = _amount("Fx", "lb", "kN"), _amount("Fy", "lb", "kN")
_SHEETS = {
    "Geometry": {
        "nodes": [_NODE, _amount("x", "ft", "m"), _amount("y", "ft", "m")],
        "members": [
            _MEMBER,
            Column("from", 6),
            Column("to", 6),
            Column("group", 13, ("top chord", "bottom chord", "posts", "diagonals", "braces", "rods")),
            Column("size", 10),
            Column("species", 10),
            Column("grade"),
            Column("type", 12, ("normal", "tension-only")),
        ],
        "supports": [_NODE, Column("type", 8, [kind for kind in get_args(SupportKind) if kind != "fixed"])],
    },
    "Loads": {
        "loads": [_NODE, *_FORCES, _CASE],
        "member_loads": [
            _MEMBER,
            _amount("w", "plf", "kN/m"),
            Column("direction", 13, get_args(Direction)),
            _CASE,
        ],
        "point_loads": [_MEMBER, _amount("at", "ft", "m"), *_FORCES, _CASE],
    },
}
_TITLES = {
    "loads": "Loads at nodes",
    "member_loads": "Loads along members",
    "point_loads": "Loads at points on members",
}
_HINTS = {
    "Geometry": [
        "Nodes lie on the centre lines, with x to the right and y up.",
        "Each member runs from one node to the next. With automatic sizes, a group has one size.",
        "Size, species and grade may be empty: the Design sheet then gives them.",
        "For a rod, the type is tension-only and the species is steel.",
        "One pin and one roller is the usual pair of supports.",
    ],
    "Loads": [
        "These are added to the roof's loads on the Design sheet, and the tables may be empty.",
        "Fx and Fy are positive to the right and up, so a weight has a negative Fy. Type 0 where there is no force.",
        "Along a member, a weight has a positive w. Projected is on plan, normal is onto the upper face, and x is to the right.",
        "The case is D, L, Lr, S or W, unfactored. W joins every wind case, and is not reversed. Give wind at strength level, and snow too under ASCE 7-22: divide an allowable-stress snow load by 0.7.",
        "A point is measured along its member from the first node.",
    ],
}
_MORE_ROWS = "Nothing below a table's closing band is read. For more room, insert rows above the band."
NAMES = [name for tables in _SHEETS.values() for name in tables]


def add_own_tables(workbook: Workbook, contents: Mapping[str, Rows]) -> None:
    for tab, tables in _SHEETS.items():
        sheet = new_sheet(workbook, tab, [40, 2], is_wide=True)
        put_band(sheet, "A1:A1")
        put_verdict(sheet, "A1", f'="The whole truss: "&IF({HAS_DESIGN},status,"no design")')
        put_paragraph(sheet, "A2:A8", f"={CAUSE}", "C00000")
        put_paragraph(sheet, "A9:A30", "\n\n".join([*_HINTS[tab], _MORE_ROWS]), GREY)
        left = 3
        for name, columns in tables.items():
            _put_table(sheet, left, name, columns, contents.get(name, ()))
            left += len(columns) + 1
        sheet.freeze_panes, sheet.print_title_rows = f"A{_HEADER + 1}", f"1:{_HEADER}"
        sheet.print_area = f"C1:{get_column_letter(left - 2)}{sheet.max_row}"


def _put_table(sheet: Worksheet, left: int, name: str, columns: Sequence[Column], rows: Rows) -> None:
    """Its range starts in the sheet's first row, so that a refusal's row number is the sheet's own."""
    first, last, gap = (get_column_letter(left + step) for step in (0, len(columns) - 1, len(columns)))
    put_band(sheet, f"{first}1:{last}1", _TITLES.get(name, name.capitalize()))
    bottom = _HEADER + _ROWS[name]
    # The closing band is inside the range, so that rows inserted just above it are read.
    put_band(sheet, f"{first}{bottom + 1}:{last}{bottom + 1}")
    sheet.column_dimensions[gap].width = 2
    centred = Alignment("center")
    for place, column in enumerate(columns):
        letter = get_column_letter(left + place)
        sheet.column_dimensions[letter].width = column.width
        heading = sheet[f"{letter}{_HEADER}"]
        heading.value, heading.font, heading.fill = column.heading, font(bold=True), fill(PALE)
        heading.alignment = centred
        for number, (cell,) in enumerate(sheet[f"{letter}{_HEADER + 1}:{letter}{bottom}"]):
            shade_as_input(cell)
            cell.alignment, cell.number_format = centred, TEXT if column.is_text else "General"
            if number < len(rows) and place < len(rows[number]):
                cell.value = rows[number][place]
        if column.options:
            offer(sheet, f"{letter}{_HEADER + 1}:{letter}{bottom}", [*column.options])
    define(sheet, name, f"{first}1:{last}{bottom + 1}")
    begins = f'LEFT($A$2,{len(name) + 1})="{name}:"'
    names_row = 'OR(ISNUMBER(SEARCH("row "&ROW()&",",$A$2)),ISNUMBER(SEARCH("row "&ROW()&":",$A$2)))'
    highlight(sheet, f"{first}1:{last}{bottom}", f"AND({begins},OR(ROW()={_HEADER},{names_row}))", *BAD)
