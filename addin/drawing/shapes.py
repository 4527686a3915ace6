"""The marks for a truss's parts. Points are in the inches of the truss, until a view scales them."""

from collections.abc import Iterable, Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from addin.drawing.marks import Area, Circle, Layer, Line, Mark
from calc_engine.joints.geometry.ends import Points, rectangle
from calc_engine.joints.geometry.lines import points_of
from calc_engine.joints.geometry.parts import Fastener, Fitting, JointParts, polygon

_HIDDEN = ("tenon", "clamping bolt", "saddle")


def lines(shape: BaseGeometry, layer: Layer, hidden: bool = False) -> list[Mark]:
    strokes = [part for part in shapely.get_parts(shape) if part.length > 1e-6]
    joined = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(strokes)))
    return [Line(points_of(part), layer, hidden=hidden) for part in joined]


def piece(outline: Points, layer: Layer) -> list[Mark]:
    return [Area(outline, layer), Line(outline, layer, closed=True)]


def timber(outline: Points, is_pair: bool) -> list[Mark]:
    """Of a pair, only the nearer plank is seen."""
    return [Area(outline, "PLANK" if is_pair else "TIMBER"), Line(outline, "TIMBER", closed=True)]


def behind_planks(marks: Sequence[Mark]) -> list[Mark]:
    """With each edge of a timber dashed where a plank covers it, and the planks' tints over the others."""
    planks = [mark for mark in marks if isinstance(mark, Area) and mark.layer == "PLANK"]
    if not planks:
        return list(marks)
    cover = shapely.union_all([polygon(plank.points).buffer(-1e-4) for plank in planks])
    found: list[Mark] = []
    for mark in marks:
        if isinstance(mark, Line) and mark.layer == "TIMBER":
            edge = shapely.LineString([(p.real, p.imag) for p in mark.points + mark.points[:1] * mark.closed])
            found += [*lines(edge - cover, "TIMBER"), *lines(edge & cover, "HIDDEN", hidden=True)]
        elif mark not in planks:
            found.append(mark)
    return [*found, *planks]


def hidden(outline: Points) -> Line:
    return Line(outline, "HIDDEN", closed=True, hidden=True)


def pocket(outline: Points, timber: Points) -> list[Mark]:
    """Where it does not lie on the timber's own outline."""
    return lines(polygon(outline).exterior - polygon(timber).exterior.buffer(0.01), "HIDDEN", hidden=True)


def broken_off(
    outline: Points, along: complex, low: float, high: float, depth: float, tint: Layer = "TIMBER"
) -> list[Mark]:
    """The length of a timber from `low` to `high` on its axis, which passes through the origin."""
    zigzag = [depth * point for point in (-5j, -0.12j, 0.1 - 0.05j, -0.1 + 0.05j, 0.12j, 5j)]
    ends = [high + point for point in zigzag] + [low + point for point in reversed(zigzag)]
    window, whole = polygon([point * along for point in ends]), polygon(outline)
    if whole.is_empty:
        return []
    kept = (part for part in shapely.get_parts(whole.intersection(window)) if part.area)
    return [
        *(Area(points_of(part.exterior), tint) for part in kept),
        *lines(whole.exterior.intersection(window), "TIMBER"),
        *lines(window.exterior.intersection(whole), "DIMENSION"),
    ]


def bar(start: complex, end: complex, width: float) -> Points:
    along = (end - start) / abs(end - start)
    return tuple(start + point * along for point in rectangle(0, abs(end - start), width))


def rod(outline: Points, covers: Iterable[Points]) -> list[Mark]:
    """Hidden where it passes through a timber, or behind a plate."""
    shape, cover = polygon(outline), shapely.union_all([polygon(each) for each in covers])
    if not shape.intersects(cover):
        return piece(outline, "ROD")
    seen = (part for part in shapely.get_parts(shape.difference(cover)) if part.area)
    return [
        *(Area(points_of(part.exterior), "ROD") for part in seen),
        *lines(shape.exterior.difference(cover), "ROD"),
        *lines(shape.exterior.intersection(cover), "HIDDEN", hidden=True),
    ]


def hole(fastener: Fastener) -> Circle:
    return Circle(fastener.at, fastener.diameter / 2, "PEG" if fastener.kind == "peg" else "BOLT")


def _fitting(fitting: Fitting) -> Sequence[Mark]:
    if fitting.kind in _HIDDEN:
        return [hidden(fitting.outline)]
    if fitting.kind == "ring":
        radii = [abs(point) for point in fitting.outline]
        return [
            Area(fitting.outline, "FITTING"),
            *(Circle(0, r, "FITTING") for r in (min(radii), max(radii))),
        ]
    return piece(fitting.outline, "SUPPORT" if fitting.kind == "seat" else "FITTING")


def joint_parts(parts: JointParts) -> Iterator[Mark]:
    """About the work point."""
    for gusset in parts.gussets:
        yield from (
            [Line(gusset.outline, "PLATE", True, True)] if gusset.slot else piece(gusset.outline, "PLATE")
        )
    for fitting in parts.fittings:
        yield from _fitting(fitting)
    yield from map(hole, parts.fasteners)


def work_point(at: complex, size: float = 0.035) -> list[Mark]:
    """In inches of paper."""
    return [Line((at - arm, at + arm), "AXIS") for arm in (size, 1j * size)]
