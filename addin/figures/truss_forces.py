"""The forces on a truss and in its members, and the free body of a section."""

from matplotlib.axes import Axes

from addin.drawing.lettering import short
from addin.figures.arrows import MOST_ARROWS, draw_forces, draw_reactions, label_arrows, margin_for
from addin.figures.canvas import INK, STEEL, TIMBER, drawing, shown
from addin.figures.elevation import PALE, Elevation, bounds, paper_for, pen_for, under
from addin.figures.paper import FAR, Pen, Text, number
from addin.figures.places import unit
from calc_engine.truss.output.pictures import ForceFigure, FreeBodyFigure
from calc_engine.units import FORCE, LENGTH, System

_MOST_NAMED = 30


@drawing(ForceFigure)
def member_forces(axes: Axes, figure: ForceFigure, system: System) -> str:
    truss, paper, slack = figure.truss, paper_for(axes, figure.truss), set(figure.slack)
    view = Elevation(paper, truss, margin_for(truss, figure.loads, figure.reactions))
    view.draw_members(map(pen_for, figure.N))
    view.draw_supports()
    view.draw_joints()
    reactions, loads = draw_reactions(view, figure.reactions), draw_forces(view, figure.loads)
    label_arrows(paper, reactions, system)
    every_load = label_arrows(paper, loads, system, view.crowded)

    def text_of(index: int) -> Text:
        force = figure.N[index]
        return Text(
            "slack" if index in slack else number(force, FORCE, system, signed=True), pen_for(force).color
        )

    complete = view.label_members(text_of, view.governing(figure.N))
    paper.finish()
    idle = "those that are slack or have no axial force" if slack else "those with no axial force"
    dashed = f", and {idle} dashed" if not all(figure.N) else ""
    return " ".join(
        [
            f"Loads at the nodes, reactions and member forces{under(figure.case)}, in {FORCE.unit(system).label}.",
            f"Members in compression (−) are thick, those in tension (+) thin{dashed}.",
        ]
        + ["There is no room to label every member; the governing ones are labelled."] * (not complete)
        + _loads_left_out(len(figure.loads), every_load)
        + ["Moments at fixed supports are not drawn."] * any(s.kind == "fixed" for s in truss.supports)
    )


@drawing(FreeBodyFigure)
def free_body(axes: Axes, figure: FreeBodyFigure, system: System) -> str:
    truss, paper, body, centre = figure.truss, paper_for(axes, figure.truss), set(figure.nodes), figure.centre
    low, high = bounds([truss.point(node) for node in range(len(truss.nodes))])
    in_view = [centre] if centre is not None and abs(centre - (low + high) / 2) < abs(high - low) else []
    view = Elevation(paper, truss, also=in_view)
    ends_inside = [(member.start in body) + (member.end in body) for member in truss.members]
    view.draw_members((Pen(PALE, 0.6) if count == 0 else None for count in ends_inside), faint=True)
    view.draw_members(Pen(PALE, 0.6) if count == 1 else None for count in ends_inside)
    view.draw_members(Pen(TIMBER, 2.2) if count == 2 else None for count in ends_inside)
    pulls = {index: _cut(view, index, body) for index, count in enumerate(ends_inside) if count == 1}
    if view.fineness >= 0.5:
        paper.dots([view.nodes[node] for node in figure.nodes], 3.8 * view.fineness)
    for point in in_view:
        paper.dots([view.place(point)], 9, "none")
        paper.dots([view.place(point)], 13, marker="+")
    arrows = draw_forces(view, figure.forces)
    for index in sorted(pulls, key=lambda index: index != figure.member):
        tail, head = pulls[index]
        text = Text(short(truss.members[index].name), STEEL, bold=index == figure.member)
        paper.label_point(text, head, head - tail, FAR)
    every_load = label_arrows(paper, arrows, system, view.crowded)
    if not view.crowded and len(body) <= _MOST_NAMED:
        view.label_nodes(figure.nodes)
    paper.finish()
    return " ".join(
        [
            f"The free body on one side of the section, with the forces on it in {FORCE.unit(system).label}.",
            "Each cut member is drawn in tension, and the one sought is named in bold.",
        ]
        + ([] if centre is None else [_centre(centre, bool(in_view), system)])
        + _loads_left_out(len(figure.forces), every_load)
    )


def _loads_left_out(count: int, all_labelled: bool) -> list[str]:
    if count > MOST_ARROWS:
        return [f"Only some of the {count:,} loads are drawn."]
    return [] if all_labelled else ["Not every load is labelled."]


def _cut(view: Elevation, index: int, body: set[int]) -> tuple[complex, complex]:
    """Draws the stub of a cut member and the force on it; returns the arrow's tail and head."""
    inner, outer = view.members[index][:: 1 if view.truss.members[index].start in body else -1]
    cut, along = inner + 0.35 * (outer - inner), unit(outer - inner)
    view.paper.lines([(inner, cut)], Pen(TIMBER, 2.2 * view.fineness))
    view.paper.lines([(cut - 0.05j * along, cut + 0.05j * along)], Pen(INK, 0.7))
    head = cut + along * max(0.18, min(0.35, 0.4 * abs(outer - inner)))
    view.paper.arrow(cut, head, STEEL)
    return cut, head


def _centre(centre: complex, in_view: bool, system: System) -> str:
    x, y = (shown(part, LENGTH, system) for part in (centre.real, centre.imag))
    return f"Moments are taken about {'the crossed circle' if in_view else 'a point off the picture'}, at x = {x}, y = {y}."
