"""A truss as it is cut, fitted to the fixed frame of a spreadsheet's scatter chart."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from shapely import LineString, box, distance, shortest_line, union_all
from shapely.geometry.base import BaseGeometry

from calc_engine.joints.geometry.parts import CutTruss, polygon
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod, stock_name
from calc_engine.units import LENGTH, Quantity
from calc_engine.working.entries import Note

WIDTH, HEIGHT = 100, 36
MOST_LABELS = 36
_LEFT, _RIGHT, _BELOW, _ABOVE = 5, 15, 7, 3  # room for the labels and the dimensions
_LETTER, _LINE = 0.97, 2.1  # of 9 pt text, in a chart about 6 in wide
_TICK = 0.6 + 0.6j
_OUT_OF_SIGHT = -100 - 100j


class ChartPoints(NamedTuple):
    outline: list[complex]
    dowels: list[complex]
    dimensions: list[complex]
    labels: list[
        tuple[complex, str | Note]
    ]  # each is centred on its point; the last is empty, and out of sight


def chart_points(cut: CutTruss, roles: Sequence[str], sections: Sequence[Timber | Rod]) -> ChartPoints:
    """`roles` and `sections` are those of each member."""
    loops: list[Sequence[complex]] = [timber.outline or timber.axis for timber in cut.timbers]
    loops += [rod.ends for rod in cut.rods]
    for joint in cut.joints:
        shown = [each.outline for each in joint.parts.gussets]
        shown += [each.outline for each in joint.parts.fittings if each.kind in ("ring", "seat")]
        loops += [[joint.at + point for point in outline] for outline in shown if outline]
    fit = _fitting([point for loop in loops for point in loop])
    loops = [[*map(fit, loop)] for loop in loops]
    nodes = [fit(joint.at) for joint in cut.joints]
    outline = _one_line(loops)
    dimensions, labels = _dimensions(cut, nodes, outline)

    solids = [polygon(loop).buffer(0) if len(loop) > 2 else _line(loop) for loop in loops]
    room = _Room(union_all([*solids, _line(dimensions)]))
    if len(nodes) <= MOST_LABELS - len(labels) - len(set(roles)):
        for joint, at in zip(cut.joints, nodes, strict=True):
            labels += room.place(joint.name, _around(at))
    named: dict[str, list[tuple[complex, complex]]] = {}
    for member, role, section in zip(cut.truss.members, roles, sections, strict=True):
        named.setdefault(f"{role} {stock_name(section)}", []).append((nodes[member.start], nodes[member.end]))
    for text, members in named.items():
        labels += room.place(text, _beside(members, len(text) * _LETTER))
    dowels = [fit(joint.at + each.at) for joint in cut.joints for each in joint.parts.fasteners]
    return ChartPoints(
        outline, dowels or [_OUT_OF_SIGHT], dimensions, [*labels[:MOST_LABELS], (_OUT_OF_SIGHT, "")]
    )


def _bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    x, y = [point.real for point in points], [point.imag for point in points]
    return complex(min(x), min(y)), complex(max(x), max(y))


def _fitting(points: Sequence[complex]) -> Callable[[complex], complex]:
    """One scale for both axes, so that the pitch and the depths of the timbers are true."""
    low, high = _bounds(points)
    first, last = complex(_LEFT, _BELOW), complex(WIDTH - _RIGHT, HEIGHT - _ABOVE)
    scale = 1 / max((high - low).real / (last - first).real, (high - low).imag / (last - first).imag)
    return lambda point: (point - (low + high) / 2) * scale + (first + last) / 2


def _line(points: Sequence[complex]) -> LineString:
    return LineString([(point.real, point.imag) for point in points])


def _through(points: list[complex], at: complex) -> tuple[list[complex], list[complex]]:
    """A line's points before and after one that lies on it."""
    detours = [abs(at - a) + abs(b - at) - abs(b - a) for a, b in pairwise(points)]
    after = detours.index(min(detours)) + 1
    return points[:after], points[after:]


def _one_line(loops: Sequence[Sequence[complex]]) -> list[complex]:
    """A chart's pen cannot lift, so each outline is drawn as a detour from the place where it touches another."""
    closed = [[*loop, loop[0]] for loop in loops]
    lines = np.array([_line(loop) for loop in closed])
    path, waiting = closed[0], list(range(1, len(closed)))
    gaps = distance(lines, lines[0])
    while waiting:
        waiting.remove(nearest := min(waiting, key=gaps.__getitem__))
        leaves, joins = (complex(*xy) for xy in shortest_line(_line(path), lines[nearest]).coords)
        (before, after), (last, first) = _through(path, leaves), _through(closed[nearest], joins)
        path = [*before, leaves, joins, *first, *last, joins, leaves, *after]
        gaps = np.minimum(gaps, distance(lines, lines[nearest]))
    return [path[0], *(b for a, b in pairwise(path) if abs(b - a) > 1e-6)]


def _dimensions(
    cut: CutTruss, nodes: Sequence[complex], outline: Sequence[complex]
) -> tuple[list[complex], list[tuple[complex, str | Note]]]:
    """Between the outer supports, and from the lowest node to the highest."""
    (low, high), (least, most) = _bounds(outline), _bounds(nodes)
    true = [joint.at for joint in cut.joints]
    ends = sorted((node for node, _ in cut.truss.supports), key=lambda node: true[node].real)
    if true[ends[-1]].real - true[ends[0]].real < 1:  # a cantilever, held at one wall
        ends = sorted(range(len(true)), key=lambda node: true[node].real)
    level, side = low.imag - 3.3, high.real + 4.5
    left, right = (complex(nodes[end].real, level) for end in (ends[0], ends[-1]))
    foot, head = complex(side, least.imag), complex(side, most.imag)
    path = [point for at in (left, right, foot, head) for point in (at, at + _TICK, at - _TICK, at)]
    path[8:8] = [complex(side, level)]
    span, rise = (true[ends[-1]] - true[ends[0]]).real, np.ptp([point.imag for point in true])
    return path, [
        ((left + right) / 2 - 1.5j, Note("{}", (Quantity(span, LENGTH),))),
        ((foot + head) / 2 + 5, Note("{}", (Quantity(float(rise), LENGTH),))),
    ]


def _around(at: complex) -> Iterator[complex]:
    outward = 1 if at.real > (WIDTH + _LEFT - _RIGHT) / 2 else -1
    for reach in (2, 2.6, 3.2, 4, 5):
        for way in (1j, -1j, outward, 0.7 * (outward + 1j), 0.7 * (outward - 1j), -outward):
            yield at + reach * way


def _beside(members: Sequence[tuple[complex, complex]], width: float) -> Iterator[complex]:
    """Square to the members, nearest first."""
    for gap in (1, 1.6, 2.2, 3):
        for start, end in members:
            normal = 1j * (end - start) / abs(end - start)
            reach = gap + abs(normal.real) * width / 2 + abs(normal.imag) * _LINE / 2
            for share in (0.5, 0.35, 0.65):
                for way in sorted((normal, -normal), key=lambda each: -each.imag):
                    yield start + share * (end - start) + reach * way


class _Room:
    """What is still clear. A label that has no clear place is left out, since the schedules give it too."""

    def __init__(self, taken: BaseGeometry) -> None:
        self.taken, self.frame = [taken], box(0, 0, WIDTH, HEIGHT)

    def place(self, text: str, places: Iterator[complex]) -> list[tuple[complex, str | Note]]:
        half = complex(len(text) * _LETTER + 0.4, _LINE) / 2
        for at in places:
            low, high = at - half, at + half
            area = box(low.real, low.imag, high.real, high.imag)
            if self.frame.contains(area) and not any(each.intersects(area) for each in self.taken):
                self.taken.append(area)
                return [(at, text)]
        return []
