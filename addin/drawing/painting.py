"""Paints marks with matplotlib, for the report's figures and for the PDF."""

import cmath
import io
import math
import warnings
from collections.abc import Iterable, Sequence
from functools import cache

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import get_font_names
from matplotlib.patches import Circle as Disc

from addin.drawing.lettering import FONT, POINT
from addin.drawing.marks import Area, Circle, Label, Layer, Line, Mark, exploded
from addin.drawing.shapes import behind_planks

_INK, _STEEL, _RED = "#1a1a1a", "#1f4e79", "#c00000"
# A colour, and a width in points.
_PENS: dict[Layer, tuple[str, float]] = {
    "TIMBER": (_INK, 0.7),
    "PLATE": (_STEEL, 0.7),
    "BOLT": (_INK, 0.3),
    "PEG": (_INK, 0.45),
    "ROD": (_STEEL, 0.45),
    "FITTING": (_STEEL, 0.5),
    "SUPPORT": ("#666666", 0.45),
    "HIDDEN": (_INK, 0.4),
    "AXIS": ("#8c2f28", 0.3),
    "DIMENSION": ("#666666", 0.25),
    "TEXT": (_INK, 0.6),
    "SCALE": (_INK, 0.6),
    "WARNING": (_RED, 2.0),
}
_TINTS: dict[Layer, str] = {
    "TIMBER": "#f5ead6",
    "PLANK": "#ecdab8",
    "PEG": "#e3cba0",
    "PLATE": "#9db4cc80",
    "ROD": "#9db4cc",
    "FITTING": "#9db4cc",
    "SUPPORT": "#e2e2e2",
}
_FILLS: dict[Layer, str] = {"BOLT": _INK, "PEG": "#b98a4a", "FITTING": "none"}
_CHAIN_FROM = 0.15  # a shorter line on the axis is part of a work point's cross
_OTHER_SCRIPTS = "Arial Unicode MS", "Microsoft YaHei", "Malgun Gothic", "Nirmala UI", "Noto Sans CJK JP"


@cache
def _fonts() -> list[str]:
    return [FONT, *(name for name in _OTHER_SCRIPTS if name in get_font_names())]


def _pairs(points: Sequence[complex]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


def _dashes(line: Line) -> tuple[int, tuple[float, ...]] | str:
    """In points, as multiples of the line's width."""
    is_chain = line.layer == "AXIS" and abs(line.points[-1] - line.points[0]) > _CHAIN_FROM
    pattern = (2.4, 1.4) if line.hidden else (7, 1.5, 1.2, 1.5) if is_chain else ()
    return (0, tuple(dash / _PENS[line.layer][1] for dash in pattern)) if pattern else "solid"


def paint(axes: Axes, marks: Iterable[Mark]) -> None:
    """On axes whose unit is an inch of paper."""
    simple = behind_planks(list(exploded(marks)))
    areas = [mark for mark in simple if isinstance(mark, Area)]
    lines = sorted((m for m in simple if isinstance(m, Line)), key=lambda line: line.layer != "DIMENSION")
    circles = [mark for mark in simple if isinstance(mark, Circle)]
    tints = PolyCollection(
        [_pairs(area.points) for area in areas], facecolors=[_TINTS[a.layer] for a in areas], linewidths=0
    )
    strokes = LineCollection(
        [_pairs(line.points + line.points[:1] * line.closed) for line in lines],
        colors=[_PENS[line.layer][0] for line in lines],
        linewidths=[_PENS[line.layer][1] for line in lines],
        linestyles=list(map(_dashes, lines)),
        joinstyle="round",
    )
    discs = PatchCollection(
        [Disc((circle.at.real, circle.at.imag), circle.radius) for circle in circles],
        facecolors=[_FILLS[circle.layer] for circle in circles],
        edgecolors=[_PENS[circle.layer][0] for circle in circles],
        linewidths=[_PENS[circle.layer][1] for circle in circles],
        zorder=3,
    )
    for collection, found in ((tints, areas), (strokes, lines), (discs, circles)):
        if found:
            axes.add_collection(collection, autolim=False)
    for label in (mark for mark in simple if isinstance(mark, Label)):
        axes.text(
            label.baseline.real,
            label.baseline.imag,
            label.text,
            color=_PENS[label.layer][0],
            fontfamily=_fonts(),
            fontsize=label.size / POINT,
            fontweight="bold" if label.bold else "normal",
            ha={0: "left", 0.5: "center", 1: "right"}[label.anchor],
            va="baseline",
            rotation=math.degrees(cmath.phase(label.along)),
            rotation_mode="anchor",
            parse_math=False,
            usetex=False,
        )


def to_pdf(sheets: Iterable[Sequence[Mark]], paper: complex, title: str) -> bytes:
    from matplotlib.backends.backend_pdf import PdfPages

    stream = io.BytesIO()
    # TrueType, so that the text can be searched and copied.
    with matplotlib.rc_context({"pdf.fonttype": 42, "savefig.bbox": None}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a letter that no font has prints as a box
        with PdfPages(stream, metadata={"Title": title, "Creator": "Kingrod"}) as pages:
            for marks in sheets:
                figure = Figure(figsize=(paper.real, paper.imag))
                axes = figure.add_axes((0, 0, 1, 1), xlim=(0, paper.real), ylim=(0, paper.imag))
                axes.set_axis_off()
                paint(axes, marks)
                pages.savefig(figure)
    return stream.getvalue()
