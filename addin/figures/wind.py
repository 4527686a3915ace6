"""The wind's pressures on a roof, a small sketch for each case."""

import math
from collections.abc import Iterator
from itertools import pairwise

from matplotlib.axes import Axes

from addin.figures.canvas import INK, LOAD, STEEL, WIDTH, drawing, line, set_height
from addin.printing.numbers import format_number
from calc_engine.asce7.wind_pressures import Band, Sketch, WindFigure
from calc_engine.units import AREA_LOAD, Quantity, System

_COLUMNS, _ROOF, _TALLEST = 3, 1.25, 0.55  # the roof's greatest width and height, in inches
_DEEPEST, _TEXT = 0.26, 0.13
_LABEL_WIDTH, _LABEL_HEIGHT = 0.27, 0.1


def _pieces(sketch: Sketch, band: Band) -> Iterator[tuple[complex, complex]]:
    """The band's part of each slope."""
    for a, b in pairwise(sketch.outline):
        start, stop = max(band.start, a.real), min(band.stop, b.real)
        if stop - start > 1e-6:
            yield a + (b - a) * (start - a.real) / (b - a).real, a + (b - a) * (stop - a.real) / (b - a).real


def _size(sketch: Sketch) -> tuple[float, float, float]:
    """The scale, and the lowest and highest levels of the roof."""
    levels = [point.imag for point in sketch.outline]
    rise = max(levels) - min(levels)
    return min(_ROOF / sketch.outline[-1].real, _TALLEST / (rise or 1e-9)), min(levels), max(levels)


def _paint(axes: Axes, sketch: Sketch, foot: complex, largest: float, system: System) -> None:
    scale, lowest, _ = _size(sketch)
    origin = foot - scale * complex(sketch.outline[-1].real / 2, lowest)
    labels: list[complex] = []
    # The widest bands have the first choice of a place for their labels.
    for band in sorted(sketch.bands, key=lambda band: band.start - band.stop):
        color = LOAD if band.pressure > 0 else STEEL
        for piece in _pieces(sketch, band):
            a, b = (origin + scale * point for point in piece)
            outward = 1j * (b - a) / abs(b - a)
            depth = outward * _DEEPEST * abs(band.pressure) / largest
            block = a, a + depth, b + depth, b
            axes.fill([p.real for p in block], [p.imag for p in block], color=color, alpha=0.22, linewidth=0)
            line(axes, block, color, 0.4)
            at = (a + b) / 2 + depth + complex(0.16 * outward.real, 0.08 * outward.imag)
            while any(
                abs((at - o).real) < _LABEL_WIDTH and abs((at - o).imag) < _LABEL_HEIGHT for o in labels
            ):
                at += 0.02j
            labels.append(at)
            number = Quantity(band.pressure, AREA_LOAD).number(system)
            text = format_number(number, decimals=1 if system == "US" else 2)
            axes.text(at.real, at.imag, text, color=color, fontsize=6.5, ha="center", va="center")
    line(axes, [origin + scale * point for point in sketch.outline], INK, 1.3)
    axes.text(foot.real, foot.imag - 0.11, sketch.title, color=INK, fontsize=7.5, ha="center", va="center")


@drawing(WindFigure)
def wind_pressures(axes: Axes, figure: WindFigure, system: System) -> str:
    sketches = figure.sketches
    largest = max(abs(band.pressure) for sketch in sketches for band in sketch.bands) or 1.0
    rows = [sketches[first : first + _COLUMNS] for first in range(0, len(sketches), _COLUMNS)]
    heights = [
        max(scale * (high - low) for scale, low, high in map(_size, row)) + _DEEPEST + 3.5 * _TEXT
        for row in rows
    ]
    set_height(axes, math.fsum(heights))
    level = math.fsum(heights) / 2
    for row, height in zip(rows, heights, strict=True):
        level -= height
        for column, sketch in enumerate(row):
            foot = complex(WIDTH * ((column + 0.5) / _COLUMNS - 0.5), level + 1.7 * _TEXT)
            _paint(axes, sketch, foot, largest, system)
    from_the_side = len({sketch.outline for sketch in sketches}) > 1
    return (
        f"Net wind pressures in {AREA_LOAD.unit(system).label}, at strength level: positive (red) onto the roof, "
        "and negative (blue) away from it."
        + " The wind is from the left, and the cases along the ridge are seen from the side."
        * from_the_side
    )
