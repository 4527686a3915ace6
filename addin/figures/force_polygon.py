"""The form diagram in Bow's notation, with the force polygon under it."""

import cmath
import math
from itertools import pairwise

from matplotlib.axes import Axes

from addin.figures.arrows import ARROW, Arrow, label_arrows
from addin.figures.canvas import INK, LOAD, WIDTH, drawing, shown
from addin.figures.elevation import Elevation, bounds, fit, pen_for, round_scales, under
from addin.figures.paper import FAR, NEAR, Paper, Pen, Text
from addin.figures.places import unit
from calc_engine.truss.statics.bow import External, Polygon, PolygonFigure
from calc_engine.truss.statics.faces import area_and_centroid
from calc_engine.units import FORCE, MILLIMETRE, System

_MOST_SPACES, _MOST_IN_A_LABEL = 120, 8
_ROOM = complex(WIDTH - 1.0, 3.8)


@drawing(PolygonFigure)
def force_polygon(axes: Axes, figure: PolygonFigure, system: System) -> str:
    paper, polygon = Paper(axes), figure.polygon
    sideways = any(abs(external.ray.real) > 0.5 for external in polygon.externals)
    view = Elevation(paper, figure.truss, margin=0.7 if sideways else 0.35)
    pens = {segment.member: pen_for(segment.N) for segment in polygon.segments}
    view.draw_members(map(pens.get, range(len(view.members))))
    view.draw_joints()
    too_many = len(polygon.spaces) > _MOST_SPACES
    complete = not too_many and _notation(view, polygon, system)
    scale, every_point = _polygon(paper, polygon, system, too_many)
    paper.finish()
    return " ".join(
        [
            f"Above, the form diagram{under(figure.case)} in Bow's notation, with forces in "
            f"{FORCE.unit(system).label}. Below, the force polygon at {scale}: the line between two points is the "
            "force between the spaces of the same names. Compression is thick, tension thin, and the load line red."
        ]
        + ["Slack members are left out."] * (len(pens) < len(view.members))
        + ["There is no room for every label."] * (not (complete and every_point))
    )


def _notation(view: Elevation, polygon: Polygon, system: System) -> bool:
    """Returns whether every space and force is labelled."""
    paper, externals = view.paper, polygon.externals
    arrows = [_arrow(view, external) for external in externals]
    labelled = []
    for index, space in enumerate(polygon.spaces):
        corners = [view.nodes[node] for node in space.boundary]
        if index < len(externals):
            after = externals[(index + 1) % len(externals)]
            text, places = Text(space.name, bold=True), _outer_places(corners, externals[index], after)
        else:
            text, places = Text(space.name), _inner_places(corners)
        labelled.append(paper.label_area(text, places) or paper.label_lead(text, places[0], NEAR))
    return label_arrows(paper, arrows, system) and all(labelled)


def _arrow(view: Elevation, external: External) -> Arrow:
    """A force that cannot be drawn on its own line is led out to where it can."""
    node, along, ray = view.nodes[external.node], unit(external.force), external.ray
    color, near = INK if external.is_reaction else LOAD, node + 0.05 * ray
    out = along if (ray / along).real > 0 else -along
    if abs(ray - out) > 1e-6:
        near = node + 0.25 * ray
        view.paper.lines([(node, near)], Pen(color, 0.5, dashed=True))
    return Arrow(external.force, near, out, color).drawn(view.paper)


def _outer_places(corners: list[complex], before: External, after: External) -> list[complex]:
    """Off the middle of the space's stretch of the outline, or between two forces on one node."""
    if len(corners) == 1:
        turn = cmath.phase(before.ray / after.ray) % math.tau
        rays = [before.ray * cmath.rect(1, -turn * part) for part in (0.5, 0.35, 0.65)]
        return [corners[0] + ray * gap for gap in (0.2, ARROW) for ray in rays]
    sides = list(pairwise(corners))
    middle = (len(sides) - 1) / 2
    return [
        start + (end - start) * fraction + 1j * unit(end - start) * gap
        for _, (start, end) in sorted(enumerate(sides), key=lambda side: abs(side[0] - middle))
        for gap in (0.15, 0.11, 0.22)
        for fraction in (0.5, 0.35, 0.65)
    ]


def _inner_places(corners: list[complex]) -> list[complex]:
    if len(corners) == 3:  # the incentre has the most room
        weights = [abs(corners[index - 1] - corners[index - 2]) for index in range(3)]
        centre = sum(w * corner for w, corner in zip(weights, corners, strict=True)) / sum(weights)
    else:
        centre = area_and_centroid(corners)[1]
    near = [centre + (corner - centre) * part for part in (0, 0.08, 0.16, 0.5) for corner in corners]
    return [point for point in near if _encloses(corners, point)] or [centre]


def _encloses(corners: list[complex], point: complex) -> bool:
    sides = pairwise([*corners, corners[0]])
    return abs(sum(cmath.phase((b - point) * (a - point).conjugate()) for a, b in sides)) > math.pi


def _polygon(paper: Paper, polygon: Polygon, system: System, too_many: bool) -> tuple[str, bool]:
    """Returns the scale in words, and whether every point is labelled."""
    low, high = bounds([space.point for space in polygon.spaces])
    length, words = (1.0, "1 in") if system == "US" else (10 * MILLIMETRE, "10 mm")
    size = FORCE.unit(system).size
    # Of the scales that an engineer's rule has, the largest that fits.
    force = size * round_scales(length / fit(high - low, _ROOM) / size)[1]
    scale, top = length / force, paper.low - 0.3

    def place(point: complex) -> complex:
        return (point - complex((low + high).real / 2, high.imag)) * scale + 1j * top

    points = [place(space.point) for space in polygon.spaces]
    for pen in (pen_for(-1), pen_for(1)):
        lines = [(points[s.first], points[s.second]) for s in polygon.segments if pen_for(s.N) is pen]
        paper.lines(lines, pen._replace(width=pen.width * (0.2 if too_many else 0.6)))
    paper.lines([[*points[: len(polygon.externals)], points[0]]], Pen(LOAD, 0.9))
    groups = polygon.coinciding()[: 1 if too_many else None]
    paper.dots([place(group[0].point) for group in groups], 2.6)
    middle, complete = sum(points) / len(points), not too_many
    for group in groups:
        names = [space.name.lower() for space in group]
        complete &= len(names) <= _MOST_IN_A_LABEL
        text = Text(
            ", ".join(names[:_MOST_IN_A_LABEL] + ["…"] * (len(names) > _MOST_IN_A_LABEL)),
            bold=names[0].isalpha(),
        )
        at = place(group[0].point)
        complete &= paper.label_point(text, at, at - middle, FAR)
    bar = [complex(x, paper.low - 0.3) for x in (-length / 2, length / 2)]
    paper.lines([bar, *((end - 0.04j, end + 0.04j) for end in bar)], Pen(INK, 0.8))
    paper.label_point(Text(shown(force, FORCE, system)), bar[1], 1)
    return f"{words} = {shown(force, FORCE, system)}", complete
