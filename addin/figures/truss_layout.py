"""A truss's names, joints and dimensions, and its members' ratios."""

import math
from itertools import pairwise

from matplotlib.axes import Axes

from addin.drawing.lettering import short
from addin.figures.canvas import INK, STEEL, TIMBER, drawing, shown
from addin.figures.elevation import BROWN, GREY, Elevation, bounds, paper_for
from addin.figures.paper import FAR, Paper, Pen, Text, number
from addin.figures.places import Segment, unit
from calc_engine.truss.model import Truss
from calc_engine.truss.output.pictures import LayoutFigure, RatioFigure
from calc_engine.units import LENGTH, RATIO, System

_WOOD, _ROD = Pen(TIMBER, 2.2), Pen(STEEL, 0.9)
# Darker and heavier as the ratio rises, so that the order survives a grey print.
_BANDS = {0.5: Pen("#9ecae1", 1.8), 0.8: Pen("#4a98c9", 2.3), 1.0: Pen("#14508c", 2.8)}
_FAILS = Pen("#d7191c", 4.2)


def draw_plain(view: Elevation) -> None:
    view.draw_members(_ROD if member.tension_only else _WOOD for member in view.truss.members)
    view.draw_supports()
    view.draw_joints()


@drawing(LayoutFigure)
def layout(axes: Axes, figure: LayoutFigure, system: System) -> str:
    truss, paper = figure.truss, paper_for(axes, figure.truss)
    view = Elevation(paper, truss)
    draw_plain(view)
    supported = [support.node for support in truss.supports]
    every_node = view.label_nodes(supported[:20] if view.crowded else range(len(truss.nodes)))
    by_ends = all(m.name == truss.nodes[m.start].name + truss.nodes[m.end].name for m in truss.members)
    every_member = by_ends or view.label_members(lambda index: Text(short(truss.members[index].name), BROWN))
    _dimensions(view, system)
    paper.finish()
    return " ".join(
        ["The truss and its supports.", _joints(truss, drawn=view.fineness >= 0.5)]
        + ["Thin members take tension only."] * any(member.tension_only for member in truss.members)
        + ["A member is named by the nodes at its ends."] * by_ends
        + ["There is no room for every name."] * (view.crowded or not (every_node and every_member))
    )


def _joints(truss: Truss, drawn: bool) -> str:
    if truss.is_pinned:
        return "Every joint is pinned."
    if all(member.rigid_start and member.rigid_end for member in truss.members):
        return "Every joint is rigid."
    if not drawn:
        return "Some members' ends are rigid."
    return "An open circle is a hinge; at a black square the members without one are rigidly joined."


def _dimensions(view: Elevation, system: System) -> None:
    """The spans between supports, any overhangs, and the overall height."""
    paper = view.paper
    low, high = bounds(view.nodes)
    stations = sorted({round(view.nodes[support.node].real, 9) for support in view.truss.supports})
    stations = stations if len(stations) <= 6 else []
    stations = [low.real, *(x for x in stations if low.real + 1e-6 < x < high.real - 1e-6), high.real]
    level, side = paper.low - 0.2, high.real + 0.42
    runs = [(complex(a, level), complex(b, level)) for a, b in pairwise(stations)]
    runs = [run for run in (*runs, (complex(side, low.imag), complex(side, high.imag))) if run[0] != run[1]]
    for start, end in runs:
        across = 0.06j * unit(end - start)
        marks = [(at - mark, at + mark) for at in (start, end) for mark in (across, 0.025 + 0.025j)]
        paper.lines([(start, end), *marks], Pen(GREY, 0.5))
    for run in runs:
        text = Text(shown(abs(run[1] - run[0]) / view.scale, LENGTH, system))
        if not paper.label_beside(text, run, -1 + 1j):
            paper.label_lead(text, sum(run) / 2, FAR)


@drawing(RatioFigure)
def ratios(axes: Axes, figure: RatioFigure, system: System) -> str:
    truss, paper = figure.truss, paper_for(axes, figure.truss)
    view = Elevation(paper, truss, margin=0.35)
    pens = [next((pen for top, pen in _BANDS.items() if ratio <= top), _FAILS) for ratio in figure.ratios]
    failing = [index for index, pen in enumerate(pens) if pen is _FAILS]
    view.draw_members(pens)
    view.draw_supports()
    view.draw_joints()
    _cross_out(paper, [view.members[index] for index in failing], view.fineness)
    sizes = _group_sizes(figure)

    def text_of(index: int) -> Text:
        ratio, fails = figure.ratios[index], pens[index] is _FAILS
        words = [short(figure.sizes[index]) + ":"] * (not sizes and bool(figure.sizes[index]))
        words += [number(ratio, RATIO, system)] if math.isfinite(ratio) else []
        return Text(" ".join(words + ["FAIL"] * fails), _FAILS.color if fails else INK, bold=fails)

    complete = view.label_members(text_of, view.governing(figure.ratios))
    if not view.crowded:
        view.label_nodes(range(len(truss.nodes)))
    bands: list[tuple[Pen | None, str]] = [(pen, f"up to {top:.1f}") for top, pen in _BANDS.items()]
    _cross_out(paper, paper.key([*bands, (_FAILS, "over 1.0: FAIL")])[-1:], 1)
    paper.key((None, f"{short(group)}: {size}") for group, size in sizes.items())
    paper.finish()
    count = f"{len(failing):,} of the {len(pens):,} members"
    return " ".join(
        ["Sizes, and each member's largest ratio of demand to capacity."]
        + [f"{count} {'fails, and is' if len(failing) == 1 else 'fail, and are'} crossed out."]
        * bool(failing)
        + ["There is no room to label every member; the governing ones are labelled."] * (not complete)
    )


def _group_sizes(figure: RatioFigure) -> dict[str, str]:
    """Each group's size, if a few groups tell the size of every member."""
    pairs = dict.fromkeys(zip((member.group for member in figure.truss.members), figure.sizes, strict=True))
    sizes = {group: " ".join(size.split())[:60] for group, size in pairs if group and size}
    return sizes if len(sizes) == len(pairs) <= 12 else {}


def _cross_out(paper: Paper, members: list[Segment], fineness: float) -> None:
    crosses = [
        (at - arm, at + arm)
        for start, end in members
        for at in (start + (end - start) * fraction for fraction in (0.2, 0.8))
        for arm in (unit(end - start) * 0.05 * max(fineness, 0.6) * turn for turn in (1 + 1j, 1 - 1j))
    ]
    paper.lines(crosses, Pen("black", 1.1 * fineness))
