"""What the drawings share. Points are complex numbers, x + iy."""

import cmath
import io
import math
import zlib
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from addin.printing.numbers import format_quantity
from calc_engine.units import Measure, Quantity, System

INK, TIMBER, STEEL, LOAD = "#222222", "#a9814f", "#1f4e79", "#a8322a"
WIDTH, HEIGHT, DPI = 5.6, 2.8, 200


class Drawing(NamedTuple):
    kind: type
    paint: Callable[[Axes, Any, System], str]


def drawing(kind: type) -> Callable[[Callable[[Axes, Any, System], str]], Drawing]:
    """Declares the function that paints one kind of figure and returns its caption."""
    return lambda paint: Drawing(kind, paint)


def set_height(axes: Axes, height: float, width: float = WIDTH) -> None:
    assert isinstance(axes.figure, Figure)
    axes.figure.set_size_inches(width, height)
    axes.set_xlim(-width / 2, width / 2)
    axes.set_ylim(-height / 2, height / 2)


def new_axes() -> Axes:
    """Axes in inches from the middle of the picture, so that labels of a fixed size can be given room."""
    figure = Figure(figsize=(WIDTH, HEIGHT), dpi=DPI)
    FigureCanvasAgg(figure)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-WIDTH / 2, WIDTH / 2), ylim=(-HEIGHT / 2, HEIGHT / 2))
    axes.set_axis_off()
    return axes


def to_png(axes: Axes) -> bytes:
    assert isinstance(axes.figure, Figure)
    for text in axes.texts:
        text.set_parse_math(False)  # a member's name may hold dollar signs
    canvas: Any = axes.figure.canvas
    pixels, size = canvas.print_to_buffer()
    stream = io.BytesIO()
    # Run-length coding without transparency is as small as the default for a line drawing, in half the time.
    picture = Image.frombytes("RGBA", size, pixels).convert("RGB")
    picture.save(stream, "png", compress_type=zlib.Z_RLE, dpi=(DPI, DPI))
    return stream.getvalue()


def shown(value: float, measure: Measure, system: System) -> str:
    return format_quantity(Quantity(value, measure), system)


def polar(length: float, degrees: float) -> complex:
    return cmath.rect(length, math.radians(degrees))


def line(axes: Axes, points: Sequence[complex], color: str = INK, width: float = 0.6) -> None:
    axes.plot([p.real for p in points], [p.imag for p in points], color=color, linewidth=width)


def shade(axes: Axes, points: Sequence[complex]) -> None:
    axes.fill([p.real for p in points], [p.imag for p in points], color=LOAD, alpha=0.15, linewidth=0)


def arrow(axes: Axes, tail: complex, head: complex, color: str = LOAD) -> None:
    style = {"arrowstyle": "-|>", "color": color, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 8}
    axes.annotate("", (head.real, head.imag), (tail.real, tail.imag), arrowprops=style)


def label(axes: Axes, at: complex, text: str, color: str = INK, align: str = "center") -> None:
    axes.text(at.real, at.imag, text, color=color, fontsize=8, ha=align, va="center")
