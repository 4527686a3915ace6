"""The drawing of the truss: a scatter chart of the points that DESIGN_DRAWING gives."""

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.data_source import StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series as Plotted
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Font,
    Paragraph,
    ParagraphProperties,
    RichTextProperties,
)
from openpyxl.worksheet.worksheet import Worksheet

from addin.drawing.chart_points import HEIGHT, MOST_LABELS, WIDTH
from workbooks.design.schedules import HEADER
from workbooks.design.working import DRAWING
from workbooks.page import GREY, NAVY

POINTS = 1500
_DIMENSION_POINTS = 20
_POINT = 12_700  # a line's width is in these


def _series(sheet: Worksheet, pair: int, first: int, count: int, line: LineProperties) -> Plotted:
    top, column = HEADER + first, DRAWING + 2 * pair
    x, y = (Reference(sheet, each, top, each, top + count - 1) for each in (column, column + 1))
    series: Plotted = Series(y, x)
    series.smooth, series.marker = False, Marker("none")
    series.graphicalProperties = GraphicalProperties(ln=line)
    return series


def _label(sheet: Worksheet, number: int) -> Plotted:
    """A series of one point that shows its name, which is the one kind of label that follows a cell in Calc too."""
    series = _series(sheet, 3, number, 1, LineProperties(noFill=True))
    series.tx = SeriesLabel(StrRef(str(Reference(sheet, DRAWING + 8, HEADER + number))))
    text = CharacterProperties(sz=900, solidFill=NAVY, latin=Font(typeface="Calibri"))
    series.dLbls = DataLabelList(
        txPr=RichText(RichTextProperties(wrap="none"), p=[Paragraph(ParagraphProperties(defRPr=text))]),
        dLblPos="ctr",
        showSerName=True,
        showVal=False,
        showCatName=False,
        showLegendKey=False,
        showPercent=False,
        showBubbleSize=False,
    )
    return series


def elevation(working: Worksheet, width: float) -> ScatterChart:
    """`width` is in cm. The axes are fixed and hidden, since they cannot follow a formula."""
    dowels = _series(working, 1, 1, POINTS, LineProperties(noFill=True))
    dowels.marker = Marker("circle", 2, GraphicalProperties(solidFill=GREY, ln=LineProperties(noFill=True)))
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.series = [
        _series(working, 0, 1, POINTS, LineProperties(solidFill="A9814F", w=3 * _POINT // 2)),
        dowels,
        _series(working, 2, 1, _DIMENSION_POINTS, LineProperties(solidFill="8C8C8C", w=_POINT // 2)),
        *(_label(working, number) for number in range(1, MOST_LABELS + 1)),
    ]
    chart.legend, chart.roundedCorners = None, False
    chart.width, chart.height = width, width * HEIGHT / WIDTH  # type: ignore[assignment]
    chart.layout = Layout(ManualLayout(layoutTarget="inner", xMode="edge", yMode="edge", x=0, y=0, w=1, h=1))
    chart.graphical_properties = GraphicalProperties(noFill=True, ln=LineProperties(noFill=True))
    for axis, extent in ((chart.x_axis, WIDTH), (chart.y_axis, HEIGHT)):
        axis.scaling.min, axis.scaling.max = 0, extent
        axis.delete, axis.majorGridlines = True, None
    return chart
