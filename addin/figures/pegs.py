"""The section through a pegged tenon, with the mode that governs."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from addin.figures.canvas import INK, LOAD, arrow, drawing, label, line, set_height, shown
from addin.printing.numbers import format_number
from calc_engine.joints.joinery.single_peg import PegFigure
from calc_engine.units import ANGLE, DIMENSION, FORCE, Quantity, System

_CHEEK, _TENON, _PEG = "#eee6dc", "#dccbb2", "#b8935f"
_MODES = {
    "I_m": ("Im", "the peg and the tenon crush"),
    "I_s": ("Is", "the peg and the cheeks crush"),
    "III_s": ("IIIs", "the peg bends and the cheeks crush"),
    "V": ("V", "the peg shears at each face of the tenon"),
}
_UNITS = {"US": "inches", "SI": "millimetres"}
_TICK = 0.025 + 0.025j


def _block(axes: Axes, left: float, right: float, low: float, high: float, fill: str) -> None:
    axes.add_patch(Rectangle((left, low), right - left, high - low, facecolor=fill, edgecolor=INK, lw=0.6))


def _dimension(axes: Axes, start: complex, end: complex, offset: complex) -> None:
    line(axes, (start + offset, end + offset), width=0.4)
    for point in (start, end):
        line(axes, (point, point + offset * (1 + 0.04 / abs(offset))), "#888888", 0.25)
        line(axes, (point + offset - _TICK, point + offset + _TICK))


def _mark_mode(axes: Axes, mode: str, face: float, side: float, radius: float) -> None:
    if mode == "V":
        for x in (-face, face):
            line(axes, (complex(x, -radius), complex(x, radius)), LOAD, 2.0)
        return
    # The tenon is pulled up, so it bears under the peg, and the cheeks bear on top of it.
    crushed = [(-face, face, -1)] if mode == "I_m" else [(-side, -face, 1), (face, side, 1)]
    for left, right, sense in crushed:
        line(axes, (complex(left, sense * radius), complex(right, sense * radius)), LOAD, 2.0)


@drawing(PegFigure)
def peg(axes: Axes, figure: PegFigure, system: System) -> str:
    scale = min(3.0 / (figure.tenon + 2 * figure.cheek), 0.24 / figure.diameter)
    face, radius = figure.tenon / 2 * scale, figure.diameter / 2 * scale
    side, half = face + figure.cheek * scale, 0.5
    set_height(axes, 2.3)
    _block(axes, -side, -face, -half, half, _CHEEK)
    _block(axes, face, side, -half, half, _CHEEK)
    _block(axes, -face, face, -half, half + 0.2, _TENON)
    _block(axes, -side - 0.08, side + 0.08, -radius, radius, _PEG)
    _mark_mode(axes, figure.mode, face, side, radius)

    def number(value: float) -> str:
        return format_number(Quantity(value, DIMENSION).number(system))

    for left, right, value, drop in (
        (-side, -face, figure.cheek, -0.1),
        (-face, face, figure.tenon, 0.1),
        (face, side, figure.cheek, -0.1),
    ):
        _dimension(axes, complex(left, -half), complex(right, -half), -0.22j)
        label(axes, complex((left + right) / 2, -half - 0.22 + drop), number(value))
    end = side + 0.08
    _dimension(axes, complex(end, -radius), complex(end, radius), 0.15)
    label(axes, end + 0.24, f"D = {number(figure.diameter)}", align="left")

    arrow(axes, (half + 0.23) * 1j, (half + 0.55) * 1j)
    label(axes, complex(0.1, half + 0.45), f"Z = {shown(figure.Z, FORCE, system)}", LOAD, "left")
    for x in (-(face + side) / 2, (face + side) / 2):
        arrow(axes, complex(x, half + 0.3), complex(x, half + 0.03))
        label(axes, complex(x + 0.07 * x / abs(x), half + 0.2), "Z/2", LOAD, "left" if x > 0 else "right")
    name, failure = _MODES[figure.mode]
    label(axes, -1.04j, f"Mode {name} governs: {failure}", LOAD)
    return (
        "Section through the cheeks, the tenon (darker) and the peg, with the governing mode in red. The cheeks "
        f"are loaded at {shown(figure.angle, ANGLE, system)} to their grain. Dimensions are in {_UNITS[system]}; "
        "the lengths of the tenon and the cheeks are not to scale."
    )
