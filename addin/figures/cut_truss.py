"""The truss as it is cut, and its joints: the views of the shop drawings, at the size of a page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.figure import Figure as Picture

from addin.drawing.details import KEY, joint_detail
from addin.drawing.distinct import DistinctJoint, distinct_joints, named
from addin.drawing.elevation import elevation
from addin.drawing.marks import Mark, extent
from addin.drawing.painting import paint
from addin.figures.canvas import drawing
from addin.printing.numbers import format_note
from calc_engine.joints.geometry.parts import CutTruss, JointDetails
from calc_engine.units import System
from calc_engine.working.entries import Entry, Figure, Note, Table

_WIDTH, _MARGIN = 6.9, 0.05
_USUAL = {"US": 16, "SI": 15}


@dataclass(frozen=True)
class JointDetail(Figure):
    cut: CutTruss
    kind: DistinctJoint


def details(figure: JointDetails, system: System) -> Iterator[Entry]:
    """A table of the notes, and a figure for each distinct joint, so that they run across pages."""
    kinds = [kind for kind in distinct_joints(figure.cut) if kind.joint.notes or kind.joint.is_checked]
    rows = (
        (named(joint.name for joint in kind.joints) * (row == 0), marks, names, format_note(note, system))
        for kind in kinds
        for row, (marks, names, note) in enumerate(kind.notes())
    )
    yield Table(("Joints", "Mark", "Part", "Joined by"), tuple(rows))
    yield Note(f"{KEY} Dimensions are in {'inches' if system == 'US' else 'millimetres'}.")
    yield from (JointDetail(figure.cut, kind) for kind in kinds)


def _fill(axes: Axes, marks: Sequence[Mark]) -> None:
    low, high = extent(marks)
    low, high = low - _MARGIN * (1 + 1j), high + _MARGIN * (1 + 1j)
    assert isinstance(axes.figure, Picture)
    axes.figure.set_size_inches((high - low).real, (high - low).imag)
    axes.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag))
    paint(axes, marks)


@drawing(CutTruss)
def truss_as_cut(axes: Axes, figure: CutTruss, system: System) -> str:
    _fill(axes, elevation(figure, system, _WIDTH + 4.5j, to_scale=False).marks)
    unchecked = named(joint.name for joint in figure.joints if not joint.is_checked)
    return " ".join(
        ["The truss as it is cut, with the mark of each piece."]
        + ["Dimensions are in millimetres."] * (system == "SI")
        + [f"These joints are not checked: {unchecked}."] * bool(unchecked)
    )


@drawing(JointDetail)
def joint(axes: Axes, figure: JointDetail, system: System) -> str:
    _fill(axes, joint_detail(figure.cut, figure.kind, system, _WIDTH + 7j, _USUAL[system]).marks)
    return f"{figure.kind.title}."
