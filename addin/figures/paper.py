"""A drawing that remembers where its ink is, so that each label finds a clear place. Lengths are in inches."""

import cmath
import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.font_manager import FontProperties
from numpy.typing import NDArray

from addin.figures.canvas import DPI, INK, WIDTH, set_height
from addin.figures.places import Place, Segment, around, beside, led, unit, upright
from addin.printing.numbers import format_number
from calc_engine.units import Measure, Quantity, System

Points = NDArray[np.complex128]

POINT = 1 / 72
NEAR, FAR = 0.45, 1.0  # the longest leader of an ordinary label, and of one that must appear
ARROW_HEAD = 0.075
_CELL = 0.01
_TALLEST = 16.0
# What a cell holds. A leader may cross lines, but nothing solid; a label may cover neither.
_LINE, _SOLID = 1, 2


class Pen(NamedTuple):
    color: str = INK
    width: float = 0.5  # in points
    dashed: bool = False


class Text(NamedTuple):
    words: str
    color: str = INK
    bold: bool = False
    points: float = 7

    @property
    def size(self) -> complex:
        return complex(_width(self.words, self.bold, self.points), 1.05 * self.points * POINT)


def number(value: float, measure: Measure, system: System, signed: bool = False) -> str:
    text = format_number(Quantity(value, measure).number(system), measure).replace("-", "−")
    return f"+{text}" if signed and value > 0 else text


@lru_cache(maxsize=4096)
def _width(words: str, bold: bool, points: float) -> float:
    font = FontProperties(size=points, weight="bold" if bold else "normal")
    renderer: Any = RendererAgg(1, 1, DPI)  # type: ignore[no-untyped-call]
    return float(renderer.get_text_width_height_descent(words, font, ismath=False)[0]) / DPI


@lru_cache(maxsize=256)
def _patch(size: complex) -> Points:
    """Points that cover a rectangle about the origin, closer together than the cells."""
    x, y = (
        np.linspace(-side / 2, side / 2, int(side / (0.7 * _CELL)) + 2) for side in (size.real, size.imag)
    )
    return np.asarray(x[:, None] + 1j * y, complex).ravel()


def _strokes(segments: Sequence[Segment], width: float) -> Points:
    """Points that cover lines of a width."""
    starts, ends = np.array(segments, complex).T
    reach = ends - starts
    counts = (np.abs(reach) / (0.7 * _CELL)).astype(int) + 2
    which = np.repeat(np.arange(len(counts)), counts)
    fractions = (np.arange(len(which)) - (np.cumsum(counts) - counts)[which]) / (counts[which] - 1)
    across = 1j * np.exp(1j * np.angle(reach))[which, None]
    offsets = np.linspace(-width / 2, width / 2, int(width / _CELL) + 2)
    return np.asarray((starts[which] + fractions * reach[which])[:, None] + across * offsets, complex).ravel()


def _pairs(points: Any) -> Any:
    return np.stack((np.real(points), np.imag(points)), axis=-1)


class Paper:
    def __init__(self, axes: Axes, width: float = WIDTH) -> None:
        self.axes, self.width = axes, width
        self._cells = np.zeros((round(width / _CELL), round(_TALLEST / _CELL)), np.uint8)
        self._cells[[0, -1]] = self._cells[:, [0, -1]] = _SOLID
        self._lines: list[tuple[Any, Pen]] = []
        self._breaks: list[tuple[Any, Pen]] = []
        self._shapes: list[tuple[Any, str, str]] = []
        self.low, self.high = math.inf, -math.inf

    def _at(self, points: Points) -> tuple[Any, Any]:
        columns, rows = self._cells.shape
        return (
            np.clip(points.real / _CELL + columns / 2, 0, columns - 1).astype(int),
            np.clip(points.imag / _CELL + rows / 2, 0, rows - 1).astype(int),
        )

    def _mark(self, points: Points, kind: int) -> None:
        self._cells[self._at(points)] |= kind
        self.low, self.high = min(self.low, points.imag.min()), max(self.high, points.imag.max())

    def obstruction(self, segment: Segment, width: float) -> float:
        """The part of a line that would lie on ink."""
        return float(np.mean(self._cells[self._at(_strokes([segment], width))] > 0))

    def lines(self, paths: Iterable[Sequence[complex]], pen: Pen, faint: bool = False) -> None:
        """Labels may cover faint lines."""
        segments: list[Segment] = []
        for path in paths:
            self._lines.append((_pairs(path), pen))
            segments += pairwise(path)
        if segments:
            self._mark(_strokes(segments, pen.width * POINT), 0 if faint else _LINE)

    def shape(self, corners: Sequence[complex], fill: str, edge: str = INK) -> None:
        """A small convex shape, drawn over the lines."""
        self._shapes.append((_pairs(corners), fill, edge))
        middle = sum(corners) / len(corners)
        outline = _strokes(list(zip(corners, [*corners[1:], corners[0]], strict=True)), 0)
        self._mark((middle + (outline - middle) * np.array([[0.3], [0.7], [1.0]])).ravel(), _LINE)

    def shade(self, outlines: Iterable[Sequence[complex]], color: str) -> None:
        areas = PolyCollection(
            [_pairs(o) for o in outlines], facecolors=color, alpha=0.2, linewidths=0, zorder=0
        )
        self.axes.add_collection(areas, autolim=False)

    def dots(self, points: Sequence[complex], size: float, fill: str = "white", marker: str = "o") -> None:
        """The size is in points."""
        if points:
            at = np.array(points, complex)
            style: dict[str, Any] = {"mfc": fill, "mec": INK, "mew": 0.6, "ms": size, "zorder": 4}
            self.axes.plot(at.real, at.imag, marker, **style)
            self._mark((at[:, None] + _patch(size * POINT * (1 + 1j))).ravel(), _LINE)

    def arrow(self, tail: complex, head: complex, color: str) -> None:
        back = unit(tail - head) * ARROW_HEAD
        self._lines.append((_pairs([tail, head + back]), Pen(color, 0.8)))
        self.shape([head, head + back * (1 + 0.3j), head + back * (1 - 0.3j)], color, color)
        self._mark(_strokes([(tail, head)], 0.04), _SOLID)

    def write(self, text: Text, centre: complex, along: complex = 1) -> None:
        self.axes.text(
            centre.real,
            centre.imag,
            text.words,
            color=text.color,
            fontsize=text.points,
            fontweight="bold" if text.bold else "normal",
            ha="center",
            va="center",
            rotation=math.degrees(cmath.phase(along)),
            rotation_mode="anchor",
            parse_math=False,
            zorder=5,
        )
        # The room at the ends keeps two numbers from reading as one.
        self._mark(centre + along * _patch(text.size + 0.05), _SOLID)

    def label_point(self, text: Text, at: complex, towards: complex = 1j, reach: float = 0.0) -> bool:
        """Writes next to a point, or else up to `reach` from it. Each `label_` is False where there is no room."""
        return self._first_clear(text, around(text.size, at, towards)) or self.label_lead(
            text, at, reach, towards
        )

    def label_lead(self, text: Text, at: complex, reach: float, towards: complex = 1j) -> bool:
        return self._first_clear(text, led(text.size, at, towards, reach))

    def label_beside(self, text: Text, line: Segment, towards: complex, gap: float = 0.04) -> bool:
        return self._first_clear(text, beside(text.size, line, towards, gap))

    def label_over(self, text: Text, line: Segment) -> bool:
        """Writes in a break in the line, where that leaves both of its ends showing."""
        along, middle, size = upright(line), sum(line) / 2, text.size
        covered = self._cells[self._at(middle + along * _patch(size))]
        flanks = covered[np.abs(_patch(size).imag) > 0.034]
        if size.real > abs(line[1] - line[0]) - 0.12 or (covered & _SOLID).any() or flanks.mean() > 0.1:
            return False
        half = along * (size.real / 2 + 0.01)
        self._breaks.append((_pairs([middle - half, middle + half]), Pen("white", 4.5)))
        self.write(text, middle, along)
        return True

    def label_area(self, text: Text, centres: Iterable[complex]) -> bool:
        return self._first_clear(text, map(Place, centres))

    def _first_clear(self, text: Text, places: Iterable[Place]) -> bool:
        patch = _patch(text.size + _CELL * (1 + 1j))
        for centre, along, leader in places:
            if self._cells[self._at(centre + along * patch)].any():
                continue
            if leader:
                start, end = leader
                clear_of_start = (start + 0.04 * unit(end - start), end)
                if (self._cells[self._at(_strokes([clear_of_start], 0))] & _SOLID).any():
                    continue
                self.lines([leader], Pen(text.color, 0.3))
            self.write(text, centre, along)
            return True
        return False

    def key(self, entries: Iterable[tuple[Pen | None, str]]) -> list[Segment]:
        """Rows under the drawing, each entry after a sample of its pen. Returns where the samples are."""
        left = -self.width / 2 + 0.15
        at, samples = complex(left, self.low - 0.16), []
        for pen, words in entries:
            text, lead = Text(words), 0.36 if pen else 0
            if at.real > left and at.real + lead + text.size.real > -left:
                at = complex(left, at.imag - 0.15)
            if pen:
                samples.append((at, at + 0.28))
                self.lines(samples[-1:], pen)
            self.write(text, at + lead + text.size.real / 2)
            at += lead + text.size.real + 0.22
        return samples

    def finish(self) -> None:
        """Draws the lines, and trims the picture to what is on it."""
        paths, pens = zip(*self._lines, *self._breaks, strict=True)
        lines = LineCollection(
            paths,
            colors=[pen.color for pen in pens],
            linewidths=[pen.width for pen in pens],
            linestyles=[(0, (4, 2.5)) if pen.dashed else "solid" for pen in pens],
        )
        self.axes.add_collection(lines, autolim=False)
        if self._shapes:
            corners, fills, edges = zip(*self._shapes, strict=True)
            shapes = PolyCollection(corners, facecolors=fills, edgecolors=edges, linewidths=0.6, zorder=3)
            self.axes.add_collection(shapes, autolim=False)
        height = math.ceil((self.high - self.low + 0.12) * 20) / 20
        set_height(self.axes, height, self.width)
        self.axes.set_ylim(self.low - 0.06, self.low - 0.06 + height)
