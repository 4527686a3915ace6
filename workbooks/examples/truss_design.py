"""A whole truss on one sheet: its form, loads and timber on the left, and every check on the right."""

import re
from collections.abc import Iterable, Sequence
from typing import get_args

from openpyxl.styles import Alignment, Border
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from addin.catalogue.design_input.settings import SETTINGS, JointKind
from calc_engine.asce7 import snow
from calc_engine.design.basis import Depth
from calc_engine.loads.criteria import Carried
from calc_engine.nds.materials import GLULAM_GRADES, SAWN_GRADES
from calc_engine.steel.rods import GRADES
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.truss.model import Analysis
from workbooks.page import (
    FORCE,
    FT,
    IN,
    LB,
    LINE,
    NAVY,
    PALE,
    PSI,
    RATIO,
    TEXT,
    UNITS,
    Field,
    Page,
    fill,
    font,
    unit,
    verdict_fields,
)
from workbooks.truss_page import TOP, Listing, listings, truss_chart

_PSF = unit("psf", "kPa")
_WIDTHS = {"A": 25, "B": 21, "C": 5, "D": 2, "E": 58, "F": 10, "G": 11, "H": 7, "I": 7, "J": 7, "K": 50}
_RESULTS = "EFGHIJK"
_ROWS_FORMATTED = 150
_MESSAGE_ROWS, _MESSAGES_SHOWN = 100, 4


def _setting(
    label: str,
    value: str | float | None = None,
    unit: str = "",
    options: Iterable[str] = (),
    text: bool = False,
) -> Field:
    name = label.lower().replace(" 2", "_second").replace(" ", "_")
    return Field(label, name, value, unit, TEXT if text else "General", options)


def _listed(label: str) -> Field:
    """Left empty, with the choices that the setting has."""
    return _setting(label, options=re.findall('"(.*?)"', SETTINGS[label.lower()].argument.accepts()))


_SETTINGS = {
    "Truss": [
        _setting("Form", "king post with struts"),
        _setting("Span", 24, FT),
        _setting("Pitch", "6/12", text=True),
        _setting("Height", None, FT),
        _setting("Panels"),
        _setting("Lift", None, FT),
        _setting("Spacing", 8, FT),
        _setting("Joint model", "continuous", options=("continuous", "pinned")),
        _setting("Analysis", "first-order", options=get_args(Analysis)),
    ],
    "Loads": [
        _setting("Edition", "ASCE 7-22", options=("ASCE 7-16", "ASCE 7-22")),
        _setting("Dead load", 15, _PSF),
        _setting("Ceiling load", 0, _PSF),
        Field("Roof live load", "roof_live", None, _PSF),
        _setting("Ground snow load", 45, _PSF),
        _setting("Exposure factor", 1.0),
        _setting("Thermal factor", 1.2),
        _setting("Winter wind parameter", 0.45),
        _setting("Risk category", "II", options=get_args(snow.Risk)),
        _setting("Roof surface", "ordinary", options=get_args(snow.Surface)),
        _setting("Windward pressure", -14, _PSF),
        _setting("Leeward pressure", -20, _PSF),
        _setting("Windward pressure 2", None, _PSF),
        _setting("Leeward pressure 2", None, _PSF),
        _setting("Roof bears on", "chords", options=get_args(Carried)),
    ],
    "Timber": [
        _setting("Species", "DF-L"),
        _setting("Grade", "No. 1", options=(*SAWN_GRADES, *GLULAM_GRADES)),
        _setting("Sawing", "dressed", options=("dressed", "full sawn")),
        _setting("Service", "dry"),
        _setting("Top chord bracing", 2, FT),
        _setting("Bottom chord bracing", 12, FT),
        _setting("Bearing length", 5.5, IN),
    ],
    "Sizes, if as typed": [
        _setting("Top chord", "6x8"),
        _setting("Bottom chord", "6x8"),
        _setting("Webs", "6x6"),
        _setting("Rod diameter", None, IN, text=True),
    ],
    "Joints and rods": [
        _setting("Joints", "bolted", options=get_args(JointKind)),
        _setting("Bolted at", text=True),
        _setting("Knife plate at", text=True),
        _setting("Joinery at", text=True),
        _setting("Bolt diameter", "3/4 in", text=True),
        _setting("Bolts"),
        _setting("Plate thickness", "auto", text=True),
        _setting("Knife plate fasteners", "bolts", options=("bolts", "drift pins")),
        _setting("Notch depth", None, IN, text=True),
        _setting("Relish", None, IN),
        _setting("Pegs"),
        _setting("Peg diameter", None, IN, text=True),
        _setting("Rod grade", "A36", options=GRADES),
        _setting("Ring inner radius", None, IN),
        _setting("Ring outer radius", None, IN),
        _setting("Ring width", None, IN),
        _setting("Ring hole", None, IN, text=True),
        _setting("Ring yield stress", None, PSI),
    ],
    "Movement": [
        _setting("Transient deflection limit", 240, "L / n"),
        _setting("Total deflection limit", 180, "L / n"),
        _setting("Spread limit", "1.25 in", text=True),
        _setting("Floor deflection limit", 360, "L / n"),
    ],
    "Eaves, walls and purlins": [
        _setting("Overhang", None, FT),
        _listed("Walls"),
        _listed("Tie"),
        _setting("Purlin spacing", None, FT),
    ],
    "Wind from its speed: empty the pressures above": [
        _setting("Wind speed", None, unit("mph", "m/s")),
        _listed("Wind exposure"),
        _listed("Enclosure"),
        _setting("Eave height", None, FT),
        _setting("Building length", None, FT),
        _setting("Topographic factor"),
        _setting("Site elevation", None, FT),
        _setting("Distance from gable end", None, FT),
        _listed("Components and cladding"),
    ],
    "Other snow and live loads": [
        _setting("Roof snow load", None, _PSF),
        _listed("Ice dams"),
        _listed("Drift at"),
        _setting("Step height", None, FT),
        _setting("Upper roof length", None, FT),
        _setting("Lower roof length", None, FT),
        _setting("Wall distance", None, FT),
        _setting("Floor live load", None, _PSF),
        _setting("Attic load", None, _PSF),
        _setting("Concentrated load", None, LB),
        _setting("Panel point load", None, LB),
    ],
}


def _band(page: Page, columns: str, text: str) -> None:
    for column in columns:
        page.sheet[f"{column}{page.row}"].fill = fill(NAVY)
    cell = page.sheet[f"{columns[0]}{page.row}"]
    cell.value, cell.font = text, font("FFFFFF", bold=True)
    page.row += 1


def _spill(page: Page, formula: str, height: int, formats: Sequence[str], status: str, left: str) -> None:
    top, page.row = page.row, page.row + height
    page.sheet[f"E{top}"] = f"={formula}"
    for row in range(top, page.row):
        for column, number_format in zip(_RESULTS, formats, strict=True):
            cell = page.sheet[f"{column}{row}"]
            cell.font, cell.number_format = font(bold=row == top), number_format
            cell.alignment = Alignment(horizontal="left" if column in left else "center")
            if row == top:
                cell.fill, cell.border = fill(PALE), Border(bottom=LINE)
    page.colour_status(f"{status}{top + 1}:{status}{page.row - 1}")
    page.highlight(f"E{top + 1}:K{page.row - 1}", f"ISNA(E{top + 1})", "FFFFFF")


def _across(page: Page, formula: str, rows: int, bold: bool = False) -> None:
    page.sheet.merge_cells(f"E{page.row}:K{page.row + rows - 1}")
    cell = page.sheet[f"E{page.row}"]
    cell.value, cell.font = f"={formula}", font("9C5700", bold=bold)
    cell.alignment = Alignment(wrap_text=True, vertical="center")
    page.row += rows


def _count_messages(page: Page) -> None:
    count = f'COUNTIF(Messages!A{TOP}:A{TOP + _MESSAGE_ROWS},"warning")'
    words = f'"Warnings: "&{count}&". The first are below, and all are on the Messages sheet."'
    cause = f'"Bad input. "&Messages!C{TOP + 1}'
    _across(
        page, f'IFERROR(IF(Messages!A{TOP + 1}="error",{cause},IF({count}>0,{words},"")),"")', 1, bold=True
    )


def _messages(page: Page, call: str) -> None:
    """The whole table has a sheet of its own, where its length cannot run into the checks."""
    note = "What the design leans on, and what it does not check. Nothing here needs editing."
    sheet = listings(page, "Messages", note, Listing("Messages", call, ["General"] * 3))
    for column, width in zip("ABC", (12, 22, 130), strict=True):
        sheet.column_dimensions[column].width = width
    for cells in sheet[f"A{TOP}:C{TOP + _MESSAGE_ROWS}"]:
        sheet.row_dimensions[cells[0].row].height = 28  # two lines; a spilled row does not grow
        for cell in cells:
            cell.alignment = Alignment(horizontal="left", vertical="center", wrap_text=True)
    for row in range(TOP + 1, TOP + 1 + _MESSAGES_SHOWN):
        _across(page, f'IFERROR(IF(Messages!A{row}="not checked","",Messages!C{row}&""),"")', 2)


def _list_forms(page: Page, cell: str) -> None:
    """Together the names are too long for a list typed into the validation."""
    sheet = page.workbook.create_sheet("Forms")
    sheet.sheet_state = "hidden"
    for form in FORMS:
        sheet.append([form])
    choices = DataValidation(type="list", formula1=f"Forms!$A$1:$A${len(FORMS)}")
    choices.add(cell)
    page.sheet.add_data_validation(choices)


def build() -> Page:
    page = Page(
        "Design",
        "Design a timber truss",
        "NDS 2018, allowable stress design. An empty input takes its default.",
    )
    for column, width in _WIDTHS.items():
        page.sheet.column_dimensions[column].width = width
    page.grows = True
    for column in "IJK":
        page.sheet[f"{column}5"].fill = fill(NAVY)  # the band of the job
    page.row += 1
    top = page.row
    _band(page, "ABC", "What to do")
    page.fields(
        [
            UNITS,
            Field("Sizes", "sizing", "automatic", options=("automatic", "as typed")),
            Field("Thickness, if automatic", "thickness", "6 in", number_format=TEXT),
            Field("Depth of the report", "report_depth", "governing", options=get_args(Depth)),
        ]
    )
    first = page.row
    for heading, fields in _SETTINGS.items():
        _band(page, "ABC", heading)
        page.fields(fields)
    last = page.row
    page.workbook.defined_names["design"] = DefinedName(
        "design", attr_text=f"Design!$A${first}:$B${last - 1}"
    )
    _list_forms(page, f"B{first + 1}")

    sizes = 'TRUSS_SIZE(design,thickness,"","","","","",units)'
    checks = f'TRUSS_CHECK(design,IF(sizing="automatic",{sizes},""),"","","","","",report_depth,units)'
    page.row = top
    _band(page, _RESULTS, "Result")
    page.colour_status(f"F{page.row}")
    for field in reversed(verdict_fields(checks)):
        page.field("EFG", page.row, field)
        page.row += 1
    _count_messages(page)
    truss_chart(page, 'TRUSS_OUTLINE("","",units,design)', 9, "E")
    _band(page, _RESULTS, "Lightest stock sizes that pass")
    automatic = f'IF(sizing="automatic",{sizes},"The sizes are as typed.")'
    _spill(page, automatic, 8, ["General", "General", RATIO, *["General"] * 4], "H", "EI")
    _band(page, _RESULTS, "Messages")
    # Calc does not call a function whose argument is an error, so the error goes in as text.
    sized = f'IF(sizing="automatic",IFERROR({sizes},"#VALUE!"),"")'
    _messages(page, f'DESIGN_MESSAGES(design,{sized},"","","","","",units)')
    _band(page, _RESULTS, "Checks: the governing one of each member, joint and bearing")
    _spill(
        page,
        checks,
        _ROWS_FORMATTED,
        ["General", FORCE, FORCE, "General", RATIO, "General", "General"],
        "J",
        "EK",
    )
    return page
