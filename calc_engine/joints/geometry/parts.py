"""Every part of a truss, as it is cut. Points are x + i y, and an outline's last point joins its first."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, cast

import numpy as np
from shapely import MultiPoint, Polygon, STRtree, polygons, union_all
from shapely.geometry.base import BaseGeometry

from calc_engine.joints.geometry.ends import Points
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.truss.model import Truss
from calc_engine.working.entries import Figure, Note

_TOUCHING = 1e-3  # an area that only rounding gives
_MERGED = 1e-7  # edges that coincide but for rounding are closer than this


class Fastener(NamedTuple):
    """A dowel that passes through the thickness of the truss, and so shows as a circle."""

    kind: Literal["bolt", "drift pin", "peg"]
    at: complex
    diameter: float
    length: float  # its grip
    gravity: float = 0.0  # the least specific gravity of a peg


class Gusset(NamedTuple):
    """The A36 plates of one joint: one on each face, or a knife plate in a slot."""

    outline: Points
    thickness: float
    plates: int
    slot: float = 0.0


class Fitting(NamedTuple):
    """Any other part, with its outline in elevation. Tenons, saddles and clamping bolts are hidden from view."""

    kind: Literal["tenon", "clamping bolt", "washer plate", "saddle", "ring", "seat"]
    outline: Points
    description: Note


class JointParts(NamedTuple):
    """What one node holds besides its timbers. Points are measured from its work point."""

    gussets: tuple[Gusset, ...] = ()
    fasteners: tuple[Fastener, ...] = ()
    fittings: tuple[Fitting, ...] = ()

    def plus(self, other: "JointParts") -> "JointParts":
        return JointParts(
            self.gussets + other.gussets, self.fasteners + other.fasteners, self.fittings + other.fittings
        )


class CutJoint(NamedTuple):
    """A node, with its parts, and in words how each timber or rod is joined there."""

    name: str
    at: complex
    timbers: tuple[int, ...]  # their places in `CutTruss.timbers`
    parts: JointParts
    notes: tuple[tuple[str, Note], ...]  # by the name of the timber or rod
    marks: tuple[str, ...] = ()  # of the piece that each note is about; empty for a ring
    is_checked: bool = True


class CutTimber(NamedTuple):
    """One piece of wood. Pieces that are alike, or mirror images, share a mark."""

    mark: str
    name: str
    group: str
    timber: Timber
    axis: tuple[complex, complex]  # the work points at its ends
    outline: Points  # as it is seen, without its tenons
    length: float  # overall, with its tenons


class CutRod(NamedTuple):
    """One rod, from anchorage to anchorage."""

    mark: str
    name: str
    group: str
    rod: Rod
    ends: tuple[complex, complex]


@dataclass(frozen=True)
class CutTruss(Figure):
    """The whole truss, with its left support's node at the origin."""

    truss: Truss  # its centre lines, in the same axes
    timbers: tuple[CutTimber, ...]
    rods: tuple[CutRod, ...]
    joints: tuple[CutJoint, ...]  # one for each node
    camber: float = 0.0  # suggested; the outlines have none


def polygon(outline: Sequence[complex]) -> Polygon:
    """An outline as shapely holds it; empty if nothing is left of it."""
    if len(outline) < 3:
        return Polygon()
    return cast(Polygon, polygons(np.array(outline, complex).view(float).reshape(-1, 2)))


def _outline_of(shape: BaseGeometry) -> Points:
    largest = max(getattr(shape, "geoms", [shape]), key=lambda part: part.area, default=shape)
    simple = largest.simplify(1e-5)
    if not isinstance(simple, Polygon) or simple.is_empty:
        return ()
    ring = simple.exterior
    points = [complex(round(x, 6), round(y, 6)) for x, y in ring.coords[:-1]]
    return tuple(points if ring.is_ccw else points[::-1])


def hull(points: Sequence[complex]) -> Points:
    """The least convex outline around some points; empty if they lie in a line."""
    return _outline_of(MultiPoint([(point.real, point.imag) for point in points]).convex_hull)


def shaped(added: Iterable[Points], removed: Iterable[Points] = ()) -> Points:
    """The outline of some pieces together, less others."""
    whole = union_all([polygon(outline).buffer(_MERGED, join_style="mitre") for outline in added])
    for outline in removed:
        # A notch that stopped short of the edge by rounding would be a hole.
        whole = whole.difference(polygon(outline).buffer(10 * _MERGED, join_style="mitre"))
    return _outline_of(whole)


def without_slits(outline: Points, width: float) -> Points:
    """With the narrow end of each notch filled, so that it can be cut."""
    grown = polygon(outline).buffer(width / 2, join_style="mitre", mitre_limit=10)
    return _outline_of(grown.buffer(-width / 2, join_style="mitre", mitre_limit=10))


def overlaps(outlines: Sequence[Points]) -> Iterator[tuple[int, int, float]]:
    """Each pair of outlines that share some area, with that area."""
    shapes = [polygon(outline) for outline in outlines]
    pairs = STRtree(shapes).query(shapes).T.tolist() if shapes else []
    for first, second in sorted((a, b) for a, b in pairs if a < b):
        if (area := shapes[first].intersection(shapes[second]).area) > _TOUCHING:
            yield first, second, area


def is_clear(outlines: Iterable[Points], others: Iterable[Points]) -> bool:
    """Whether none of the outlines shares any area with one of the others."""
    own = [polygon(outline) for outline in outlines]
    return not any(
        shape.intersects(other) and shape.intersection(other).area > _TOUCHING
        for other in map(polygon, others)
        for shape in own
    )
