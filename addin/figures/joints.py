"""Dimensioned elevations of bolted joints."""

from collections.abc import Sequence
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon

from addin.figures.canvas import (
    INK,
    LOAD,
    STEEL,
    TIMBER,
    arrow,
    drawing,
    label,
    line,
    polar,
    set_height,
    shown,
)
from addin.figures.elevation import bounds
from addin.printing.numbers import format_number
from calc_engine.joints.bolted.check import JointFigure
from calc_engine.ridge.lap import LapFigure
from calc_engine.units import ANGLE, DIMENSION, FORCE, Quantity, System

_UNITS = {"US": "Dimensions are in inches.", "SI": "Dimensions are in millimetres."}
_DARKER = "#6b4a22"
_DIGIT, _LINE = 0.068, 0.13  # inches of paper for a character, and for a line of text


class _Elevation:
    """Draws in the joint's own inches, scaled so that `extent` fills the picture less its margins."""

    def __init__(
        self, axes: Axes, system: System, extent: Sequence[complex], tallest: float, below: float = 0.0
    ) -> None:
        self.axes, self.system = axes, system
        self.low, self.high = bounds(extent)
        size = self.high - self.low
        self.scale = min(3.7 / size.real, tallest / size.imag)
        set_height(axes, size.imag * self.scale + 0.85 + below)
        self.origin = 1j * (0.08 + below / 2)

    def at(self, point: complex) -> complex:
        return (point - (self.low + self.high) / 2) * self.scale + self.origin

    def piece(self, corners: Sequence[complex], color: str) -> None:
        points = [(p.real, p.imag) for p in map(self.at, corners)]
        self.axes.add_patch(Polygon(points, facecolor=(color, 0.2), edgecolor=color, linewidth=0.8))

    def bolts(self, centres: Sequence[complex], diameter: float) -> None:
        for centre in map(self.at, centres):
            self.axes.add_patch(
                Circle((centre.real, centre.imag), diameter / 2 * self.scale, color=INK, lw=0)
            )

    def dimensions(self, points: Sequence[complex], direction: complex, beyond: complex) -> None:
        """A chain along `direction` through the paper point `beyond`, with a witness line to each point."""
        starts = [self.at(point) for point in points]
        feet = [beyond + direction * ((start - beyond) / direction).real for start in starts]
        away = (feet[0] - starts[0]) / abs(feet[0] - starts[0])
        line(self.axes, feet, width=0.4)
        for start, foot in zip(starts, feet, strict=True):
            line(self.axes, (start, foot + 0.04 * away), "#888888", 0.25)
            line(self.axes, (foot - direction * (0.025 + 0.025j), foot + direction * (0.025 + 0.025j)))
        # Equal gaps in a run share one figure.
        runs: list[tuple[complex, complex, int, str]] = []
        for one, other in pairwise(feet):
            gap = Quantity(round(abs(other - one) / self.scale, 9), DIMENSION)
            text = format_number(gap.number(self.system))
            if runs and runs[-1][3] == text:
                runs[-1] = (runs[-1][0], other, runs[-1][2] + 1, text)
            else:
                runs.append((one, other, 1, text))
        placed: list[tuple[complex, float]] = []
        for one, other, count, gap_text in runs:
            text = gap_text if count == 1 else f"{count} @ {gap_text}"
            half = len(text) * _DIGIT / 2
            place = (one + other) / 2 + away * (0.05 + abs(away.real) * half + abs(away.imag) * _LINE / 2)
            while any(abs((place - p).real) < half + h and abs((place - p).imag) < _LINE for p, h in placed):
                place += 0.03 * away
            placed.append((place, half))
            label(self.axes, place, text)

    def force(self, start: complex, direction: complex, force: float, name: str) -> None:
        near, far = self.at(start) + 0.03 * direction, self.at(start) + 0.28 * direction
        arrow(self.axes, *((near, far) if force > 0 else (far, near)))
        text = f"{name} = {shown(abs(force), FORCE, self.system)}"
        if abs(direction.imag) < 0.5:
            label(self.axes, near + 0.18j, text, LOAD, "left" if direction.real > 0 else "right")
        else:
            label(self.axes, (near + far) / 2 - 0.15, text, LOAD, "right")


def _strip(centre: complex, direction: complex, back: float, ahead: float, width: float) -> list[complex]:
    half = width / 2 * 1j
    return [
        centre + direction * corner for corner in (-back - half, ahead - half, ahead + half, -back + half)
    ]


def _bolt_caption(rows: int, per_row: int, diameter: float, system: System) -> str:
    size = shown(diameter, DIMENSION, system)
    if rows * per_row == 1:
        return f"one bolt of {size}"
    return f"{'one row' if rows == 1 else f'{rows} rows'} of {per_row} × {size} bolts"


@drawing(JointFigure)
def joint(axes: Axes, figure: JointFigure, system: System) -> str:
    pattern, depth = figure.pattern, figure.depth
    xs = [index * pattern.spacing - pattern.run / 2 for index in range(pattern.per_row)]
    ys = [index * pattern.row_spacing - pattern.spread / 2 for index in range(pattern.rows)]
    beyond = pattern.run / 2 + max(pattern.side_end + depth / 3, figure.side_width * (figure.angle > 0))
    start = beyond if figure.through else pattern.run / 2 + pattern.end
    timber = _strip(0, 1, start, beyond, depth)

    outward = polar(1, 180 - figure.angle)
    sine, cosine = outward.imag, -outward.real
    behind = (pattern.run * cosine + pattern.spread * sine) / 2 + pattern.side_end
    ahead = (start * cosine + depth / 2 * sine) + depth / 3
    if figure.steel and figure.angle:
        sides = _strip(0, 1, xs[-1] + pattern.side_end, xs[-1] + pattern.side_end, figure.side_width)
    else:
        sides = _strip(0, outward, behind, ahead, figure.side_width)
    tip = outward * ahead

    view = _Elevation(
        axes, system, [*timber, *sides, tip + outward * depth / 4], 1.9 if figure.angle else 1.1
    )
    view.piece(timber, TIMBER)
    view.piece(sides, STEEL if figure.steel else _DARKER)
    view.bolts([complex(x, y) for x in xs for y in ys], figure.diameter)
    along = [complex(x, ys[0]) for x in xs]
    if not figure.through:
        along.insert(0, complex(-start, -depth / 2))
    if figure.steel or not figure.angle:
        along.append(complex(xs[-1] + pattern.side_end, -figure.side_width / 2))
    if len(along) > 1:
        view.dimensions(along, 1, view.at(view.low) - 0.12j)
    across = [beyond - depth / 2 * 1j, *(complex(xs[-1], y) for y in ys), beyond + depth / 2 * 1j]
    if pattern.spread < depth:
        view.dimensions(across, 1j, view.at(view.high) + 0.12)
    if figure.angle:
        line(axes, (view.at(0), view.at(tip)), LOAD, 0.4)
    view.force(tip, outward, figure.force, "P")

    slant = f", loaded at {shown(figure.angle, ANGLE, system)} to the grain" if figure.angle else ""
    return (
        f"The joint, with {_bolt_caption(pattern.rows, pattern.per_row, figure.diameter, system)}{slant}. "
        f"The {'plate (blue)' if figure.steel else 'side member (darker)'} is "
        f"{shown(figure.side_width, DIMENSION, system)} wide, and runs "
        f"{shown(pattern.side_end, DIMENSION, system)} past the last bolt. {_UNITS[system]}"
    )


@drawing(LapFigure)
def heel(axes: Axes, figure: LapFigure, system: System) -> str:
    rows, per_row, spacing, row_spacing = figure.layout
    slope, half = polar(1, figure.pitch), figure.joist_depth / 2
    rise = slope / slope.imag  # along the rafter, for each unit of height
    xs = [(index - (per_row - 1) / 2) * spacing for index in range(per_row)]
    ys = [(index - (rows - 1) / 2) * row_spacing for index in range(rows)]
    seat = figure.rafter_depth / 2 / slope.imag
    reach = ((seat + half * rise) / slope).real + half / 2
    cut = [slope * complex(reach, side * figure.rafter_depth / 2) for side in (-1, 1)]
    rafter = [-seat - half * rise, seat - half * rise, *cut]
    bolts = [x + y * rise for x in xs for y in ys]
    # The joist is trimmed to the rafter's top edge, and cut square at its end distance.
    end = max(bolts[0].real - figure.joist_end, rafter[0].real) if figure.joist_end else rafter[0].real
    inner, top_corner = cut[0].real + half, complex(max(end, half * rise.real - seat), half)
    square_cut = complex(end, min(half, (end + seat) / rise.real))
    joist = [complex(end, -half), complex(inner, -half), complex(inner, half), top_corner, square_cut]

    view = _Elevation(axes, system, [*rafter, *joist, *bolts], 2.0, below=0.3)
    view.piece(rafter, TIMBER)
    view.piece(joist, _DARKER)
    view.bolts(bolts, figure.diameter)
    lowest = [joist[0]] * (figure.joist_end > 0) + bolts[::rows]
    if len(lowest) > 1:
        view.dimensions(lowest, 1, view.at(view.low) - 0.3j)
    if ys[-1] < half:
        across = [joist[1], *(xs[-1] + y * rise for y in ys), joist[2]]
        view.dimensions(across, 1j, view.at(view.high) + 0.12)
    if xs[-1] < seat:
        lines = [cut[1], *(x + ys[-1] * rise for x in xs), cut[0]]
        view.dimensions(lines, slope * -1j, view.at(cut[0]) + 0.1 * slope)
    wall = view.at(-half * 1j)
    arrow(axes, wall - 0.22j, wall)
    return (
        f"The heel, with {_bolt_caption(rows, per_row, figure.diameter, system)} along the joist (darker), which "
        f"carries T = {shown(figure.thrust, FORCE, system)}. The arrow is the centre of the wall. "
        f"{_UNITS[system]}"
    )
