"""The report's drawings."""

from collections.abc import Iterable

from addin.discovery import declared_in
from addin.figures.canvas import Drawing, new_axes, to_png
from addin.figures.cut_truss import details
from calc_engine.joints.geometry.parts import JointDetails
from calc_engine.units import System
from calc_engine.working.entries import Entry, Figure

_DRAWINGS = {drawing.kind: drawing for drawing in declared_in(__name__, Drawing)}


def parts_of(figure: Figure, system: System) -> Iterable[Entry]:
    """What is printed for a figure: itself, unless it is too long for one picture."""
    return details(figure, system) if isinstance(figure, JointDetails) else [figure]


def draw(figure: Figure, system: System) -> tuple[bytes, str]:
    """A PNG and its caption."""
    axes = new_axes()
    caption = _DRAWINGS[type(figure)].paint(axes, figure, system)
    return to_png(axes), caption
