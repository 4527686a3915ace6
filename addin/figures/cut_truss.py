"""The truss as it is cut, and its joints: the views of the shop drawings, at the size of a page."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure as Picture

from addin.drawing.details import joint_detail
from addin.drawing.elevation import elevation
from addin.drawing.marks import Mark, extent
from addin.drawing.names import named, title_of
from addin.drawing.painting import paint
from addin.figures.canvas import drawing
from calc_engine.joints.geometry.distinct import JointDetail
from calc_engine.joints.geometry.parts import CutTruss
from calc_engine.units import System

_WIDTH, _MARGIN = 6.9, 0.05
_USUAL = {"US": 16, "SI": 15}


def _fill(axes: Axes, marks: Sequence[Mark]) -> None:
    low, high = extent(marks)
    low, high = low - _MARGIN * (1 + 1j), high + _MARGIN * (1 + 1j)
    assert isinstance(axes.figure, Picture)
    axes.figure.set_size_inches((high - low).real, (high - low).imag)
    axes.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag))
    paint(axes, marks)


@drawing(CutTruss)
def truss_as_cut(axes: Axes, figure: CutTruss, system: System) -> str:
    _fill(axes, elevation(figure, system, _WIDTH + 2.9j, to_scale=False).marks)
    unchecked = named(joint.name for joint in figure.joints if not joint.is_checked)
    return " ".join(
        ["Elevation, with the mark of each piece."]
        + ["Dimensions are in millimetres."] * (system == "SI")
        + [f"These joints are not checked: {unchecked}."] * bool(unchecked)
    )


@drawing(JointDetail)
def joint(axes: Axes, figure: JointDetail, system: System) -> str:
    _fill(axes, joint_detail(figure.cut, figure.kind, system, _WIDTH + 7j, _USUAL[system]).marks)
    return f"{title_of(figure.kind)}. Dimensions are in {'inches' if system == 'US' else 'millimetres'}."
