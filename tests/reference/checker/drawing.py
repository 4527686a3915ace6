"""What the drawings give. Points are in the axes of the truss, and outlines are shapely's."""

from dataclasses import dataclass, field

import numpy as np
from shapely import LineString, Point


@dataclass
class Bolts:
    """Those of one timber at one node."""

    at: np.ndarray
    D: float
    pins: bool
    fitted: str  # what the end bears with: "end shear", "compression" or nothing


@dataclass
class Plates:
    outline: object
    thickness: float
    count: int
    slot: float


@dataclass(eq=False)
class Drawing:
    timbers: list = field(default_factory=list)  # the axis and the outline of each piece
    bolts: dict = field(default_factory=dict)  # by node and the names of the timber's panels there
    plates: dict = field(default_factory=dict)  # by node
    seats: dict = field(default_factory=dict)  # by node: the line of the top of the support
    washers: dict = field(default_factory=dict)  # by rod and node: side, thickness and the depth of the seat
    saddles: dict = field(default_factory=dict)  # by rod and node: width, thickness, length and weld

    def outline(self, truss, m):
        middle = Point(sum(truss.xy[node] for node in m.ends) / 2)
        return min(self.timbers, key=lambda timber: timber[0].distance(middle))[1]

    def on_seat(self, truss, node):
        """The host, if it sits on a support, with the length that it bears on. With no joint drawn, it is the flattest."""
        seat, timbers = self.seats[node], truss.timbers_at(node)
        if node in self.plates or len(timbers) == 1:
            hosts = [m for m in timbers if surrounds(self.outline(truss, m), truss.xy[node])]
            lengths = {m: contact(self.outline(truss, m), seat).length for m in hosts}
            return [(m, length) for m, length in lengths.items() if length > 0.01]
        return [(min(timbers, key=lambda m: abs(m.along[1])), seat.length)]


def surrounds(outline, point):
    """Only the host runs past the work point."""
    return outline.contains(Point(point).buffer(0.01))


def reach(outline, point, direction):
    """How far a line from a point runs before it leaves an outline; 0 if it starts outside."""
    inside = outline.intersection(LineString([point, point + 1e4 * direction]))
    parts = getattr(inside, "geoms", [inside])
    return sum(part.length for part in parts if part.distance(Point(point)) < 1e-6)


def contact(outline, other):
    """The line along which two outlines touch."""
    return outline.exterior.intersection(other.buffer(1e-5))
