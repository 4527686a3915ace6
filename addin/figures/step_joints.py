"""The elevation of a step joint, with its dimensions and the line of its force."""

import math

from matplotlib.axes import Axes

from addin.figures.canvas import INK, LOAD, STEEL, TIMBER, drawing, polar, shown
from addin.figures.paper import FAR, Paper, Pen, Text, number
from addin.figures.places import unit
from calc_engine.joints.joinery.step_joint import StepFigure
from calc_engine.units import ANGLE, DIMENSION, FORCE, System

_UNITS = {"US": "inches", "SI": "millimetres"}
_THIN, _FAINT, _AXIS = Pen(INK, 0.4), Pen("#888888", 0.25), Pen("#888888", 0.4, dashed=True)
_TICK = 0.025 + 0.025j
_WIDEST, _TALLEST = 3.7, 2.3
_LONGEST_RELISH = 4  # depths of the chord, beyond which it is drawn short


class _Elevation:
    """Its points on the paper. They are found from the toe of the notch, with the strut rising to the right."""

    def __init__(self, figure: StepFigure) -> None:
        joint = figure.joint
        h, h_s, t = joint.chord.size.d, joint.strut.size.d, joint.notch
        self.along = along = polar(1, joint.angle)
        root = complex(t * math.tan(math.radians(joint.turn)), -t)
        heel = complex(h_s / along.imag)
        seat = heel - along * t / along.imag if joint.has_level_seat else heel
        top = along * ((heel * along.conjugate()).real + 0.8 * max(h, h_s))
        bottom = top - 1j * along * h_s
        left = min(root.real - min(joint.relish, _LONGEST_RELISH * h), 0)
        right = max(bottom.real, heel.real + h / 2)
        scale = min(_WIDEST / (right - left), _TALLEST / (top.imag + h))

        def placed(point: complex) -> complex:
            return (point - (left + right) / 2) * scale

        self.toe, self.root, self.seat, self.heel = map(placed, (0, root, seat, heel))
        self.top, self.bottom, self.end, self.far = map(placed, (top, bottom, left, right))
        self.down = -1j * h * scale
        self.entry = (self.top + self.bottom) / 2 + 1j * along * figure.eccentricity * scale
        self.crossing = placed(root / 2 - along * (h - t) / 2 / along.imag)
        self.is_short = joint.relish > _LONGEST_RELISH * h


def _dimension(paper: Paper, start: complex, end: complex, offset: complex) -> tuple[complex, complex]:
    paper.lines([(start + offset, end + offset)], _THIN)
    paper.lines(
        [(at + 0.03 * unit(offset), at + offset + 0.04 * unit(offset)) for at in (start, end)], _FAINT
    )
    paper.lines([(at + offset - _TICK, at + offset + _TICK) for at in (start, end)], Pen())
    return start + offset, end + offset


def _timbers(paper: Paper, view: _Elevation) -> None:
    notch = [view.toe, view.root, view.seat, view.heel]
    strut = [view.top, *notch, view.bottom]
    chord = [view.far + view.down, view.end + view.down, view.end, *notch, view.far]
    paper.shade([strut, strut, chord], TIMBER)
    paper.lines([strut, chord], Pen(INK, 0.6))
    paper.lines([(view.top, view.bottom), (view.far, view.far + view.down)], _FAINT)
    paper.lines([(view.end + view.down / 2, view.far + view.down / 2)], _AXIS)
    paper.lines([(view.toe, view.root)], Pen(LOAD, 1.8))
    paper.lines([(view.root, complex(view.end.real, view.root.imag))], Pen(STEEL, 0.9, dashed=True))


def _angle(paper: Paper, heel: complex, angle: float, system: System) -> None:
    paper.lines([[heel + polar(0.25, angle * step / 12) for step in range(13)]], _THIN)
    text, middle = Text(f"α = {shown(angle, ANGLE, system)}", points=8), heel + polar(0.25, angle / 2)
    between = (middle + polar(step / 20, angle / 2) for step in range(6, 16))
    if not paper.label_area(text, between):
        paper.label_lead(text, middle, FAR, -1j)


@drawing(StepFigure)
def step_joint(axes: Axes, figure: StepFigure, system: System) -> str:
    paper, joint, view = Paper(axes), figure.joint, _Elevation(figure)
    _timbers(paper, view)
    tail = view.entry + 0.55 * view.along
    paper.arrow(tail, view.entry, LOAD)
    supported = view.crossing.real >= view.end.real and not view.is_short
    paper.lines(
        [(view.entry, view.crossing if supported else (view.toe + view.root) / 2)], Pen(LOAD, 0.4, True)
    )
    under = complex(view.crossing.real, view.down.imag)
    if supported:
        paper.lines([(view.crossing, under)], Pen(LOAD, 0.4, True))
        paper.arrow(under - 0.3j, under, LOAD)

    paper.lines([(view.root, complex(view.root.real, 0.03))], _FAINT)
    floor = complex(view.end.real, view.root.imag)
    dimensions = [
        ("t", joint.notch, _dimension(paper, view.end, floor, -0.15), -1 + 0j),
        ("h", joint.chord.size.d, _dimension(paper, view.far, view.far + view.down, 0.15), 1 + 0j),
        ("relish", joint.relish, _dimension(paper, view.end, complex(view.root.real), 0.3j), 1j),
        ("hs", joint.strut.size.d, _dimension(paper, view.top, view.bottom, 0.7 * view.along), view.along),
    ]
    for name, value, (start, end), side in dimensions:
        text = Text(f"{name} = {number(value, DIMENSION, system)}", points=8)
        paper.label_point(text, (start + end) / 2, side, FAR)
    paper.label_point(
        Text(f"P = {shown(figure.force, FORCE, system)}", LOAD, points=8), view.top, -1 + 1j, FAR
    )
    _angle(paper, view.heel, joint.angle, system)
    if supported:
        paper.label_point(Text("support, as assumed", LOAD, points=8), under - 0.3j, -1j, FAR)
    paper.key(
        [
            (Pen(LOAD, 1.8), f"front face, {joint.cut}"),
            (Pen(STEEL, 0.9, dashed=True), "shear plane of the relish"),
            (Pen(LOAD, 0.4, dashed=True), "line of the force"),
        ]
    )
    paper.finish()
    return (
        f"The strut (darker) in the chord. Its force acts {shown(figure.eccentricity, DIMENSION, system)} above its "
        f"axis. Dimensions are in {_UNITS[system]}{', and the relish is drawn short' * view.is_short}."
    )
