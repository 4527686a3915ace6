"""The deflected shape of a truss, and its moment and shear diagrams."""

from matplotlib.axes import Axes

from addin.figures.canvas import INK, LOAD, STEEL, drawing, shown
from addin.figures.elevation import GREY, Elevation, paper_for, round_scales, under
from addin.figures.paper import FAR, Pen, Text, number
from addin.figures.places import unit
from addin.printing.numbers import format_number
from calc_engine.truss.output.pictures import DeflectionFigure, DiagramFigure
from calc_engine.units import DIMENSION, FORCE, MOMENT, System

_LARGEST_SHIFT, _LARGEST_ORDINATE = 0.35, 0.3  # on the paper
_MOST_PEAKS, _LEAST_PEAK = 24, 0.1


@drawing(DeflectionFigure)
def deflected_shape(axes: Axes, figure: DeflectionFigure, system: System) -> str:
    paper = paper_for(axes, figure.truss)
    view = Elevation(paper, figure.truss, margin=0.45)
    view.draw_members([Pen(GREY, 0.6, dashed=True)] * len(view.members))
    view.draw_supports()
    moves = [
        [(start + (end - start) * step / (len(shifts) - 1), shift) for step, shift in enumerate(shifts)]
        for (start, end), shifts in zip(view.members, figure.shifts, strict=True)
    ]
    at, largest = max((move for member in moves for move in member), key=lambda move: abs(move[1]))
    if not largest:
        paper.finish()
        return f"The truss does not move{under(figure.case)}."
    times = round_scales(_LARGEST_SHIFT / view.scale / abs(largest))[0]
    scale = times * view.scale
    paper.lines(
        ([point + scale * shift for point, shift in member] for member in moves),
        Pen(STEEL, 1.4 * view.fineness),
    )
    paper.dots([at + scale * largest], 4, LOAD)
    paper.label_point(Text(shown(abs(largest), DIMENSION, system), LOAD), at + scale * largest, largest, FAR)
    paper.finish()
    parts = [
        f"{shown(abs(part), DIMENSION, system)} {names[part > 0]}"
        for part, names in ((largest.imag, ("down", "up")), (largest.real, ("to the left", "to the right")))
        if abs(part) > 1e-6 * abs(largest)
    ]
    return (
        f"Deflected shape{under(figure.case)}, with movements drawn at {format_number(times)} times their size. "
        f"The marked point moves most: {' and '.join(parts)}."
    )


@drawing(DiagramFigure)
def diagram(axes: Axes, figure: DiagramFigure, system: System) -> str:
    paper, is_moment = paper_for(axes, figure.truss), figure.kind == "moment"
    view = Elevation(paper, figure.truss, margin=0.5)
    measure, color = (MOMENT, LOAD) if is_moment else (FORCE, STEEL)
    view.draw_members([Pen(INK, 1.0)] * len(view.members))
    view.draw_supports()
    view.draw_joints()
    largest = max((abs(value) for curve in figure.curves for _, value in curve), default=0)
    if not largest:
        paper.finish()
        return f"No member carries {figure.kind}{under(figure.case)}."
    outlines, peaks = [], {}
    for (start, end), curve in zip(view.members, figure.curves, strict=True):
        if not any(value for _, value in curve):
            continue
        along = unit(end - start)
        lower_face = 1j * along if along.real < -1e-9 else -1j * along
        ordinate = (
            lower_face * (1 if is_moment else -1) * _LARGEST_ORDINATE * max(view.fineness, 0.5) / largest
        )
        points = [(start + (end - start) * fraction, value) for fraction, value in curve]
        outlines.append([start, *(at + ordinate * value for at, value in points), end])
        for at, value in (extreme(points, key=lambda point: point[1]) for extreme in (max, min)):
            # Where a chord runs through a node, the peak is one for both of its members.
            same = round(at.real, 6), round(at.imag, 6), round(value / largest, 6)
            peaks[same] = (value, at + ordinate * value, ordinate * value)
    paper.shade(outlines, color)
    paper.lines(outlines, Pen(color, 0.6))
    ranked = sorted(peaks.values(), key=lambda peak: -abs(peak[0]))
    extremes = [extreme(ranked, key=lambda peak: peak[0]) for extreme in (max, min)]
    others = [peak for peak in ranked[:_MOST_PEAKS] if peak not in extremes and not view.crowded]
    for peak in dict.fromkeys(extremes + others):
        value, at, outwards = peak
        if abs(value) >= _LEAST_PEAK * largest:
            text = Text(number(value, measure, system, signed=True), color, bold=peak is ranked[0])
            paper.label_point(text, at, outwards, FAR if peak in extremes else 0.3)
    paper.finish()
    name, side = (
        ("Bending moments", "drawn on the face in tension; sagging is positive")
        if is_moment
        else ("Shear forces", "drawn with positive shear above the member")
    )
    return (
        f"{name}{under(figure.case)}, in {measure.unit(system).label}, {side}. "
        f"The higher peaks are labelled; the largest is {shown(largest, measure, system)}."
    )
