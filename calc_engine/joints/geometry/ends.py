"""The end of a timber, as its saw cuts leave it.

Points are x + i y from the node's work point. A timber's own axes have x along it, and y to the left.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

Points = tuple[complex, ...]
_PARALLEL = 1e-9


def dot(a: complex, b: complex) -> float:
    """The scalar product of two vectors."""
    return a.real * b.real + a.imag * b.imag


def angle_between(a: complex, b: complex) -> float:
    """From 0° to 180°."""
    turn = a * b.conjugate()
    return round(math.degrees(math.atan2(abs(turn.imag), turn.real)), 9)


def angle_to_grain(force: complex, grain: complex) -> float:
    """From 0° to 90°."""
    angle = angle_between(force, grain)
    return min(angle, round(180 - angle, 9))


def rectangle(start: float, stop: float, width: float) -> Points:
    """Centred on the x axis, anticlockwise."""
    half = 0.5j * width
    return start - half, stop - half, stop + half, start + half


class Cut(NamedTuple):
    """A straight cut, which keeps the points that lie at least `offset` along the unit vector `normal`."""

    normal: complex
    offset: float

    def clearance(self, point: complex) -> float:
        return dot(point, self.normal) - self.offset


def clipped(outline: Sequence[complex], cuts: Iterable[Cut]) -> Points:
    """What the cuts leave of a convex outline."""
    for cut in cuts:
        kept = []
        for a, b in zip(outline, [*outline[1:], *outline[:1]], strict=True):
            here, there = cut.clearance(a), cut.clearance(b)
            if here >= -_PARALLEL:
                kept.append(a)
            if min(here, there) < -_PARALLEL and max(here, there) > _PARALLEL:
                kept.append(a + (b - a) * here / (here - there))
        outline = kept
    return tuple(outline)


class End(NamedTuple):
    """One timber at one node. Its cuts are in its own axes; one that runs through has none."""

    outward: complex
    depth: float
    cuts: tuple[Cut, ...] = ()

    def cut(self, normal: complex, offset: float) -> "End":
        """With one more cut, whose normal is in the axes of the truss."""
        return self._replace(cuts=(*self.cuts, Cut(normal / self.outward, offset)))

    def begins(self, y: float, clearance: float = 0.0) -> float:
        """The x at which a line along the grain enters the wood, or is first that far from every cut."""
        return max(
            ((cut.offset + clearance - cut.normal.imag * y) / cut.normal.real for cut in self.cuts),
            default=-math.inf,
        )

    @property
    def whole_from(self) -> float:
        """The x beyond which no cut reaches."""
        return max(self.begins(self.depth / 2), self.begins(-self.depth / 2))

    def across(self, point: complex, direction: complex) -> tuple[float, float]:
        """Where a line through a point enters and leaves the wood, as distances along it. If it misses, the first
        is not less than the second."""
        low, high = -math.inf, math.inf
        for cut in (*self.cuts, Cut(1j, -self.depth / 2), Cut(-1j, -self.depth / 2)):
            rate, clearance = dot(direction, cut.normal), cut.clearance(point)
            if rate > _PARALLEL:
                low = max(low, -clearance / rate)
            elif rate < -_PARALLEL:
                high = min(high, -clearance / rate)
            elif clearance < -1e-6:
                return 0.0, 0.0
        return low, high

    def along_line(self, point: complex, direction: complex) -> tuple[float, float]:
        """The same for a line in the axes of the truss."""
        return self.across(point / self.outward, direction / self.outward)

    def outline(self, length: float) -> Points:
        """In the axes of the truss, as far as `length` from the work point."""
        local = clipped(rectangle(-length, length, self.depth), self.cuts)
        return tuple(point * self.outward for point in local)
