"""What the truss workbooks share: sheets for tables that grow, and a live drawing of the truss."""

from collections.abc import Sequence
from typing import NamedTuple

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from workbooks.page import GREY, LB, NAVY, PALE, Field, Page, fill, font

SIGNED = "#,##0.00"
TOP = 4  # the header row of each table on a sheet of tables
_FORMATTED_ROWS, _CHART_POINTS = 160, 250
SIGNS = '="Forces in "&IF(units="SI","kN","lb")&". Tension, right and up are positive. Top nodes are U; bottom nodes, L."'
_CHART_WIDTH, _ROW_HEIGHT = 23.4, 0.529  # cm


class Listing(NamedTuple):
    """A table that has nothing under it, so that it can spill to any length."""

    title: str
    call: str
    formats: Sequence[str]  # one for each column


def new_sheet(page: Page, tab: str, note: str) -> Worksheet:
    sheet: Worksheet = page.workbook.create_sheet(tab)
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = 1, 0
    sheet.freeze_panes = f"A{TOP + 1}"
    sheet.cell(1, 1, note).font = font(GREY, 9)
    return sheet


def frame(sheet: Worksheet, left: int, title: str, formats: Sequence[str]) -> int:
    """A title, a header and formatted rows. Returns the column at which the next table may start."""
    for column, number_format in enumerate(formats, left):
        sheet.column_dimensions[get_column_letter(column)].width = 13
        sheet.cell(TOP - 1, column).fill, sheet.cell(TOP, column).fill = fill(NAVY), fill(PALE)
        for row in range(TOP, TOP + _FORMATTED_ROWS):
            cell = sheet.cell(row, column)
            cell.font, cell.number_format = font(bold=row == TOP), number_format
            cell.alignment = Alignment(horizontal="right" if number_format == SIGNED else "center")
    sheet.cell(TOP - 1, left, title).font = font("FFFFFF", bold=True)
    sheet.column_dimensions[get_column_letter(left + len(formats))].width = 3
    return left + len(formats) + 1


def listings(page: Page, tab: str, note: str, *tables: Listing) -> Worksheet:
    sheet, left = new_sheet(page, tab, note), 1
    for table in tables:
        sheet.cell(TOP, left, f"={table.call}")
        left = frame(sheet, left, table.title, table.formats)
    return sheet


def truss_chart(page: Page, outline: str, rows: int) -> None:
    """Draws the truss in the next rows of the page.

    A chart's axes cannot follow a formula, so they are fixed and hidden, and the points are scaled to fit them.
    """
    note = "The points of the chart on the first sheet. Nothing here needs editing."
    sheet = listings(page, "Chart", note, Listing("Outline", outline, [SIGNED] * 2))
    sheet.page_setup.fitToHeight = 1
    height = (rows * _ROW_HEIGHT - 0.2) / _CHART_WIDTH
    last = TOP + _CHART_POINTS
    frame(sheet, 4, "Scaled to fit", [SIGNED] * 2)
    frame(sheet, 7, "Extent", ["General", SIGNED, SIGNED])
    for cell, value in {"D": "x", "E": "y", "H": "x", "I": "y"}.items():
        sheet[f"{cell}{TOP}"] = value
    for row, name in enumerate(("least", "greatest", "scale"), TOP + 1):
        sheet[f"G{row}"] = name
    least, most, scale = (f"${TOP + step}" for step in (1, 2, 3))
    for given, scaled, extent in ("ADH", "BEI"):
        points = f"{given}{TOP + 1}:{given}{last}"
        sheet[f"{extent}{TOP + 1}"], sheet[f"{extent}{TOP + 2}"] = f"=MIN({points})", f"=MAX({points})"
        for row in range(TOP + 1, last + 1):
            # Past the end of the outline, the last point is repeated.
            place = f"({given}{row}-({extent}{least}+{extent}{most})/2)/$H{scale}"
            sheet[f"{scaled}{row}"] = f"=IF(ISNUMBER({given}{row}),{place},N({scaled}{row - 1}))"
    sheet[f"H{TOP + 3}"] = f"=MAX((H{most}-H{least})/0.94,(I{most}-I{least})/{0.86 * height:.4f},0.001)"
    page.sheet.add_chart(_scatter(sheet, height), f"A{page.row}")
    page.row += rows
    # Where tables do not spill, as in Excel 2019, they keep the size at which they were saved.
    short = f"ROWS({outline})-1>COUNT(Chart!A{TOP + 1}:A{last})"
    advice = "The truss has outgrown this chart. If tables do not spill here, they are cut short too: run kingrod recalc."
    failure = "The drawing may be wrong: check the inputs, and that Kingrod is installed."
    warning = page.sheet[f"A{page.row}"]
    warning.value, warning.font = (
        f'=IFERROR(IF({short},"{advice}",""),"{failure}")',
        font("C00000", bold=True),
    )
    page.row += 1


def _scatter(sheet: Worksheet, height: float) -> ScatterChart:
    x, y = (Reference(sheet, column, TOP + 1, column, TOP + _CHART_POINTS) for column in (4, 5))
    series = Series(y, x, title="Truss")
    series.smooth = False
    series.graphicalProperties = GraphicalProperties(ln=LineProperties(solidFill="A9814F", w=28575))
    series.marker.symbol, series.marker.size = "circle", 5
    series.marker.graphicalProperties = GraphicalProperties(solidFill=NAVY, ln=LineProperties(solidFill=NAVY))
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.series.append(series)
    chart.legend, chart.roundedCorners = None, False
    chart.width, chart.height = _CHART_WIDTH, _CHART_WIDTH * height  # type: ignore[assignment]
    chart.layout = Layout(ManualLayout(layoutTarget="inner", xMode="edge", yMode="edge", x=0, y=0, w=1, h=1))
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
    for axis, extent in ((chart.x_axis, 1.0), (chart.y_axis, height)):
        axis.scaling.min, axis.scaling.max = -extent / 2, extent / 2
        axis.delete, axis.majorGridlines = True, None
    return chart


def form_tables(shape: str) -> tuple[str, str, str]:
    """Calls for the nodes, members and supports. Nested in a formula, they cannot be cut short as a range can."""
    return (
        f"TRUSS_NODES({shape},units)",
        f'TRUSS_MEMBERS({shape},"pinned","","","","",units)',
        f"TRUSS_SUPPORTS({shape},units)",
    )


def extreme_forces(call: str, lowest_in: int = 2) -> list[Field]:
    return [
        Field("Largest tension", "tension", f"=MAX(0,INDEX({call},0,2))", LB, SIGNED),
        Field("Largest compression", "compression", f"=-MIN(0,INDEX({call},0,{lowest_in}))", LB, SIGNED),
    ]
