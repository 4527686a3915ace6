"""The layout that the example workbooks share."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple, cast

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import absolute_coordinate
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from addin.catalogue import CATALOGUE
from addin.workbook.book import Book
from addin.workbook.labels import TITLE_NAME
from addin.workbook.recalculation import recalculate

NAVY, GREY, PALE, SHADE = "1F3864", "595959", "E4E9F2", "FFF8DC"
GOOD, BAD = ("006100", "C6EFCE"), ("9C0006", "FFC7CE")  # of the text, and behind it
WIDTHS = {"A": 29, "B": 18, "C": 10, "D": 10, "E": 10, "F": 10, "G": 18, "H": 17}
TEXT, WHOLE, FINE, RATIO = "@", "#,##0", "0.000", "0.000"
FORCE = "[<1000]0.00;#,##0"  # enough figures in both lb and kN
LINE = Side(style="thin", color="BFBFBF")


def unit(us: str, si: str) -> str:
    return f'=IF(units="SI","{si}","{us}")'


def typed_unit(name: str, us: str, si: str) -> str:
    """As `unit`, but blank once the entry ends in a unit of its own."""
    ending = f"RIGHT({name},2)"
    own = ",".join(f'{ending}="{letters}"' for letters in ("in", "mm", "si", "Pa"))
    return f'=IF(OR({own}),"",{unit(us, si)[1:]})'


LB, FT, IN, PSI = unit("lb", "kN"), unit("ft", "m"), unit("in", "mm"), unit("psi", "MPa")


class Field(NamedTuple):
    """A named cell: a result if it holds a formula, otherwise an input."""

    label: str
    name: str
    value: str | float | None = None
    unit: str = ""
    number_format: str = "General"
    options: Iterable[str] = ()
    is_array: bool = False


UNITS = Field("Units", "units", "US", options=("US", "SI"))


def verdict_fields(*calls: str) -> tuple[Field, Field]:
    """The ratio calls the functions again, so that it does not depend on how far a table spills.

    LibreOffice calculates only array formulas when it opens a file. So these are, or without the add-in a stored
    PASS would stand beside tables of errors.
    """
    ratios = ",".join(f"INDEX({call},0,5)" for call in calls)
    return (
        Field("Governing ratio", "governing_ratio", f"=MAX({ratios})", number_format=RATIO, is_array=True),
        Field("Overall status", "status", '=IF(governing_ratio<=1,"PASS","FAIL")', is_array=True),
    )


def font(color: str = "000000", size: int = 10, bold: bool = False) -> Font:
    return Font(name="Calibri", size=size, bold=bold, color=color)


def fill(color: str) -> PatternFill:
    return PatternFill("solid", start_color=color, end_color=color)


def new_workbook(title: str) -> Workbook:
    workbook = Workbook()
    workbook.properties.title, workbook.properties.creator = title, "Kingrod"
    workbook.calculation.fullCalcOnLoad = False
    return workbook


def define(sheet: Worksheet, name: str, cells: str) -> None:
    if name.upper() in CATALOGUE:
        raise ValueError(f"the name {name} would hide the function of that name")
    place = f"'{sheet.title}'!{absolute_coordinate(cells)}"
    assert sheet.parent is not None
    sheet.parent.defined_names[name] = DefinedName(name, attr_text=place)


def shade_as_input(cell: Cell) -> None:
    cell.font, cell.fill = font("0000C0"), fill(SHADE)
    cell.border = Border(left=LINE, right=LINE, top=LINE, bottom=LINE)


def put_field(sheet: Worksheet, columns: str, row: int, field: Field) -> Cell:
    """Its label, its value and, if there is a third column, its unit."""
    label, cell = (sheet[f"{column}{row}"] for column in columns[:2])
    label.value, label.font, cell.value = field.label, font(), field.value
    if field.is_array:
        cell.value = ArrayFormula(cell.coordinate, str(field.value))
    for column in columns[2:]:
        sheet[f"{column}{row}"], sheet[f"{column}{row}"].font = field.unit or None, font(GREY)
    label.alignment, cell.alignment = Alignment(horizontal="right"), Alignment(horizontal="center")
    cell.number_format = field.number_format
    if cell.data_type == "f":
        cell.font = font(bold=True)
    else:
        shade_as_input(cell)
    define(sheet, field.name, cell.coordinate)
    return cast(Cell, cell)


def highlight(sheet: Worksheet, cells: str, when: str, color: str, background: str | None = None) -> None:
    style = DifferentialStyle(font=Font(color=color), fill=fill(background) if background else None)
    sheet.conditional_formatting.add(cells, Rule(type="expression", formula=[when], dxf=style))


def colour_status(sheet: Worksheet, cells: str) -> None:
    first = cells.partition(":")[0]
    highlight(sheet, cells, f'{first}="PASS"', *GOOD)
    highlight(sheet, cells, f'{first}="FAIL"', *BAD)


def save_calculated(workbook: Workbook, path: Path) -> None:
    book = Book.from_openpyxl(workbook)
    if problems := recalculate(book).problems:
        raise SystemExit(f"{path.name}: {problems}")
    book.save(path)


class Page:
    """One printed sheet, written from the top down."""

    def __init__(self, tab: str, title: str, source: str) -> None:
        self.workbook = new_workbook(title)
        self.sheet = self.workbook.worksheets[0]
        self.sheet.title = tab
        self.sheet.sheet_view.showGridLines = False
        for column, width in WIDTHS.items():
            self.sheet.column_dimensions[column].width = width
        self.row = 1
        self.line(title, font(NAVY, 16, bold=True))
        define(self.sheet, TITLE_NAME, "A1")
        self.sheet.row_dimensions[1].height = 24
        self.notes(
            source,
            "Shaded cells are inputs. A plain number is in the unit beside it; changing Units does not convert it.",
        )
        self.heading("Job")
        self.fields([Field("Project", "project", "Example", number_format=TEXT)])
        self.sheet.merge_cells(f"B{self.row - 1}:H{self.row - 1}")
        self.sheet[f"B{self.row - 1}"].alignment = Alignment(horizontal="left")
        self.fields(
            [
                Field("Job number", "job_number", number_format=TEXT),
                Field("Designer", "designer"),
                Field("Checker", "checker"),
            ],
            [
                Field("Date", "date", number_format="yyyy-mm-dd"),
                Field("Revision", "revision", "0", number_format=TEXT),
            ],
        )

    def line(self, text: str, style: Font) -> None:
        self.sheet.cell(self.row, 1, text).font = style
        self.row += 1

    def notes(self, *lines: str) -> None:
        for text in lines:
            self.line(text, font(GREY, 9))

    def heading(self, text: str) -> None:
        self.sheet.row_dimensions[self.row].height = 6
        self.row += 1
        for column in WIDTHS:
            self.sheet[f"{column}{self.row}"].fill = fill(NAVY)
        self.line(text, font("FFFFFF", bold=True))

    def fields(self, left: Sequence[Field], right: Sequence[Field] = ()) -> None:
        for columns, fields in (("ABC", left), ("FGH", right)):
            for row, field in enumerate(fields, self.row):
                self.field(columns, row, field)
        self.row += max(len(left), len(right))

    def field(self, columns: str, row: int, field: Field) -> None:
        cell = put_field(self.sheet, columns, row, field)
        if options := ",".join(field.options):
            # A specific gravity may be typed in place of a species.
            strict = field.name != "species"
            choices = DataValidation(type="list", formula1=f'"{options}"', showErrorMessage=strict)
            choices.add(cell.coordinate)
            self.sheet.add_data_validation(choices)

    def highlight(self, cells: str, when: str, color: str) -> None:
        highlight(self.sheet, cells, when, color)

    def colour_status(self, cells: str) -> None:
        colour_status(self.sheet, cells)

    def table(self, call: str, height: int, formats: Sequence[str], text_columns: str) -> None:
        """A formula in the top-left cell, and formatted room for it to spill."""
        top, self.row = self.row, self.row + height
        self.sheet.cell(top, 1, f"={call}")
        for row in range(top, self.row):
            for column, number_format in zip(WIDTHS, [*formats, "General"], strict=False):
                cell = self.sheet[f"{column}{row}"]
                cell.font, cell.number_format = font(bold=row == top), number_format
                cell.alignment = Alignment(horizontal="left" if column in text_columns else "center")
                cell.border = Border(bottom=LINE)
                if row == top:
                    cell.fill = fill(PALE)
        # An error in the first cell stays visible; only the padding is hidden.
        self.highlight(f"A{top + 1}:H{self.row - 1}", f"ISNA(A{top + 1})", "FFFFFF")

    def checks(self, call: str, height: int) -> None:
        self.colour_status(f"F{self.row + 1}:F{self.row + height - 1}")
        self.table(call, height, ("General", FORCE, FORCE, "General", RATIO, "General", "General"), "AG")

    def verdict(self, *calls: str) -> None:
        ratio, status = verdict_fields(*calls)
        self.colour_status(f"G{self.row}")
        self.fields([ratio], [status])

    def save(self, path: Path) -> None:
        sheet = self.sheet
        sheet.print_area = f"A1:H{self.row - 1}"
        sheet.page_setup.paperSize, sheet.page_setup.orientation = 1, "portrait"  # 1 is Letter
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_margins = PageMargins(left=0.6, right=0.5, top=0.5, bottom=0.5)
        save_calculated(self.workbook, path)


def diameter(label: str, name: str) -> Field:
    return Field(label, name, "3/4 in", typed_unit(name, "in", "mm"), TEXT)
