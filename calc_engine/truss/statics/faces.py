"""The regions into which a truss's members divide the plane."""

import cmath
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from calc_engine.truss.model import SHORTEST_MEMBER, Truss, cross


class Side(NamedTuple):
    """A member, walked from one of its nodes to the other with a region on the left."""

    member: int
    start: int
    end: int

    @property
    def opposite(self) -> "Side":
        return Side(self.member, self.end, self.start)


def faces(truss: Truss, members: Sequence[int]) -> list[list[Side]]:
    """The outside first, walked clockwise; then the enclosed regions from left to right.

    The members must be joined into one piece, and must not cross.
    """
    leaving: dict[int, list[Side]] = {}
    for index in members:
        side = Side(index, *truss.members[index].nodes)
        leaving.setdefault(side.start, []).append(side)
        leaving.setdefault(side.end, []).append(side.opposite)
    following: dict[Side, Side] = {}
    for sides in leaving.values():
        sides.sort(key=lambda side: cmath.phase(truss.point(side.end) - truss.point(side.start)))
        following |= {side.opposite: sides[place - 1] for place, side in enumerate(sides)}
    found = []
    for side in list(following):
        walk = []
        while side in following:
            walk.append(side)
            side = following.pop(side)
        if walk:
            found.append((*area_and_centroid([truss.point(side.start) for side in walk]), walk))
    outside, *enclosed = sorted(found, key=lambda face: face[0])
    enclosed.sort(key=lambda face: (round(face[1].real, 6), -face[1].imag))
    return [walk for *_, walk in (outside, *enclosed)]


def area_and_centroid(corners: Sequence[complex]) -> tuple[float, complex]:
    """The area is negative where the corners run clockwise."""
    fan = [(cross(a, b) / 2, (a + b) / 3) for a, b in pairwise(corner - corners[0] for corner in corners)]
    area = sum(part for part, _ in fan)
    return area, corners[0] + (sum(part * centre for part, centre in fan) / area if area else 0)


def apart(truss: Truss, members: Sequence[int]) -> list[int]:
    """The nodes that these members do not join to the first of them."""
    neighbours: dict[int, list[int]] = {}
    for member in (truss.members[index] for index in members):
        neighbours.setdefault(member.start, []).append(member.end)
        neighbours.setdefault(member.end, []).append(member.start)
    waiting = [truss.members[members[0]].start]
    while waiting:
        waiting += neighbours.pop(waiting.pop(), [])
    return sorted(neighbours)


def crossing(truss: Truss, members: Sequence[int]) -> tuple[int, int] | None:
    """Two members that cross, touch or overlap anywhere but at a node that they share."""
    import numpy as np

    points = np.array([truss.point(node) for node in range(len(truss.nodes))])
    if np.ptp(points.imag) > np.ptp(points.real):
        points *= 1j
    nodes = np.array([truss.members[index].nodes for index in members])
    order = np.argsort(points[nodes].real.min(axis=1), kind="stable")
    nodes = nodes[order]
    left, right = np.sort(points[nodes].real, axis=1).T
    # In order along the truss, a member can meet only those that begin before it ends.
    neighbours = np.searchsorted(left, right + SHORTEST_MEMBER) - np.arange(len(nodes)) - 1
    for step in range(1, int(neighbours.max()) + 1):
        first = np.flatnonzero(neighbours >= step)
        a, b = nodes[first], nodes[first + step]
        (a_astride, a_touches), (b_astride, b_touches) = _against(points, a, b), _against(points, b, a)
        doubled = (np.sort(a) == np.sort(b)).all(axis=1)
        if len(met := first[(a_astride & b_astride) | a_touches | b_touches | doubled]):
            one, other = sorted(members[order[place]] for place in (met[0], met[0] + step))
            return one, other
    return None


def _against(points: Any, these: Any, those: Any) -> tuple[Any, Any]:
    """Whether each of these members has an end on each side of the other's line, and whether it has one on it."""
    origin = points[those[:, :1]]
    reach = points[those[:, 1:]] - origin
    ends = (points[these] - origin) * abs(reach) / reach
    near = SHORTEST_MEMBER / 2
    shared = (these == those[:, :1]) | (these == those[:, 1:])
    on = (abs(ends.imag) <= near) & (ends.real >= -near) & (ends.real <= abs(reach) + near)
    return (ends.imag.min(axis=1) < -near) & (ends.imag.max(axis=1) > near), (on & ~shared).any(axis=1)
