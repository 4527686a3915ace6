"""The worksheet function that gives a chart the points and labels of a design's elevation."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from addin.catalogue.design_tables import listing
from calc_engine.units import NUMBER, Quantity
from calc_engine.working.entries import Line

if TYPE_CHECKING:
    from calc_engine.design.truss_design import TrussDesign


@listing("x", "y", "bolt x", "bolt y", "dimension x", "dimension y", "label x", "label y", "label")
def DESIGN_DRAWING(design: "TrussDesign") -> Iterable[Line]:
    """The elevation of a design as it is cut, for a scatter chart with axes from 0 to 100 across and 0 to 36 up: one
    line round the timbers and plates, the bolts and pegs, the dimension lines, and the labels."""
    from addin.drawing.chart_points import chart_points  # numpy and shapely are slow to import
    from calc_engine.design.output.roles import member_roles

    drawn = chart_points(design.cutting.truss_as_cut, member_roles(design), design.sections)
    series = drawn.outline, drawn.dowels, drawn.dimensions, [at for at, _ in drawn.labels]
    # A chart cannot pass over text, so each pair of columns is filled out with its last point.
    for row in range(max(map(len, series))):
        points = (each[min(row, len(each) - 1)] for each in series)
        numbers = (Quantity(round(part, 3), NUMBER) for point in points for part in (point.real, point.imag))
        yield *numbers, drawn.labels[row][1] if row < len(drawn.labels) else ""
