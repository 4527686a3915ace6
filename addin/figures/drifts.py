"""The section through a step in a roof, with each drift against it."""

from matplotlib.axes import Axes

from addin.figures.canvas import INK, LOAD, STEEL, arrow, drawing, label, line, set_height, shade, shown
from calc_engine.asce7.drifts import Drift, DriftFigure
from calc_engine.units import AREA_LOAD, LENGTH, System

_BUILDING, _SNOW = "#e4e4e4", "#dbe7f3"
_WALL, _LONGEST, _TALLEST, _ROW = -1.6, 4.1, 0.85, 1.55


def _block(axes: Axes, corner: complex, opposite: complex, fill: str) -> None:
    xs, ys = (corner.real, opposite.real), (corner.imag, opposite.imag)
    axes.fill([*xs, *reversed(xs)], [ys[0], ys[0], ys[1], ys[1]], facecolor=fill, edgecolor=INK, lw=0.6)


def _section(axes: Axes, figure: DriftFigure, name: str, drift: Drift, level: float, system: System) -> None:
    roof, foot = figure.roof, complex(_WALL, level)
    widest = max(figure.leeward.width, figure.windward.width)
    drawn = min(roof.lower_length, 1.25 * widest)
    across, up = _LONGEST / drawn, _TALLEST / roof.step
    _block(axes, foot - (0.25 if roof.upper_length else 0.07) - 0.08j, foot + _TALLEST * 1j, _BUILDING)
    _block(axes, foot - 0.08j, foot + _LONGEST, _BUILDING)
    snow = foot + figure.depth * up * 1j
    _block(axes, foot, snow + _LONGEST, _SNOW)
    reach = min(drift.width, drawn)
    toe = snow + reach * across
    outline = [snow + drift.height * up * 1j, toe + drift.height * (1 - reach / drift.width) * up * 1j, toe]
    shade(axes, [snow, *outline])
    line(axes, outline, LOAD, 0.9)

    label(axes, foot - 0.32 + 0.5j, "Step", align="right")
    label(axes, foot - 0.32 + 0.35j, shown(roof.step, LENGTH, system), align="right")
    label(
        axes, foot + _LONGEST - 0.22j, f"Balanced snow, {shown(roof.ps, AREA_LOAD, system)}", STEEL, "right"
    )
    label(axes, foot - 0.22j, f"Width {shown(drift.width, LENGTH, system)}", LOAD, "left")
    top = foot + (_TALLEST + 0.16) * 1j
    peak = f"{shown(drift.height, LENGTH, system)} high, {shown(drift.surcharge, AREA_LOAD, system)}"
    label(axes, top + 0.05, f"{name} drift: {peak} at the wall", LOAD, "left")
    ends = (top - 0.75, top - 0.25) if name == "Leeward" else (top + _LONGEST, top + _LONGEST - 0.5)
    arrow(axes, *ends, INK)
    label(axes, sum(ends) / 2 + 0.12j, "Wind")


@drawing(DriftFigure)
def drifts(axes: Axes, figure: DriftFigure, system: System) -> str:
    both = ("Leeward", figure.leeward), ("Windward", figure.windward)
    rows = [(name, drift) for name, drift in both if drift.width]
    set_height(axes, _ROW * max(len(rows), 1) + 0.1)
    for count, (name, drift) in enumerate(rows, 1):
        _section(axes, figure, name, drift, _ROW * (len(rows) / 2 - count) + 0.32, system)
    return (
        f"Section through the {'step' if figure.roof.upper_length else 'parapet'}. A drift lies on the balanced "
        "snow, and forms in one wind at a time. Heights and lengths are to different scales."
    )
