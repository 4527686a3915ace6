"""The report's drawings."""

from addin.discovery import declared_in
from addin.figures.canvas import Drawing, new_axes, to_png
from calc_engine.units import System
from calc_engine.working.entries import Figure

_DRAWINGS = {drawing.kind: drawing for drawing in declared_in(__name__, Drawing)}


def draw(figure: Figure, system: System) -> tuple[bytes, str]:
    """A PNG and its caption."""
    axes = new_axes()
    caption = _DRAWINGS[type(figure)].paint(axes, figure, system)
    return to_png(axes), caption
