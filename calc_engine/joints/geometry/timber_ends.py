"""What is cut into one timber at one joint, in that timber's own axes: x along it, from the work point."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from shapely import intersects_xy
from shapely.geometry.base import BaseGeometry

from calc_engine.joints.geometry.ends import Points, dot
from calc_engine.joints.geometry.lines import middle, path, points_of, upright
from calc_engine.joints.geometry.parts import CutJoint, CutTimber, CutTruss, Fastener, polygon, shaped

Turn = Callable[[complex], complex]
TURNS: tuple[Turn, ...] = (lambda p: p, lambda p: -p.conjugate(), lambda p: -p, lambda p: p.conjugate())
_TOUCH = 0.05


def rounded(points: Iterable[complex], turn: Turn) -> tuple[tuple[float, float], ...]:
    """Equal for points that differ only in their order, or by rounding."""
    return tuple(sorted({(round(p.real + 1e-5, 2), round(p.imag + 1e-5, 2)) for p in map(turn, points)}))


class Bore(NamedTuple):
    """A hole in the plane of the truss, for a rod or a clamping bolt."""

    ends: tuple[complex, complex]
    diameter: float


class TimberEnd(NamedTuple):
    """One timber, with what is cut into it at one joint."""

    timber: CutTimber
    along: complex  # its x axis, in those of the truss
    runs: Points  # 1 or -1 for each way that it goes to another joint
    outline: Points  # of the whole piece, without its tenons
    corners: Points  # those that are nearer to this joint than to any other
    holes: tuple[Fastener, ...]
    tenons: tuple[Points, ...]
    mortises: tuple[Points, ...]
    slots: tuple[Points, ...]
    bores: tuple[Bore, ...]

    @property
    def features(self) -> Points:
        """Every point that must be marked out."""
        pockets = (point for pocket in (*self.tenons, *self.mortises, *self.slots) for point in pocket)
        bored = (point for bore in self.bores for point in bore.ends)
        return *self.corners, *(hole.at for hole in self.holes), *pockets, *bored

    def likeness(self, turn: Turn) -> tuple[object, ...]:
        size = self.timber.timber.size
        diameters = [hole.diameter for hole in self.holes] + [bore.diameter for bore in self.bores]
        sizes = tuple(round(each, 3) for each in (size.b, size.d, *sorted(diameters)))
        return sizes, rounded(self.runs, turn), rounded(self.features, turn)

    @property
    def shape(self) -> tuple[object, ...]:
        """The same for an end that is turned over, or end for end."""
        return min(map(self.likeness, TURNS))


def rods_at(cut: CutTruss, joint: CutJoint) -> list[tuple[str, Bore]]:
    """Each rod's mark and line, from the joint's work point. Its end at this joint is first."""
    truss, found = cut.truss, []
    members = {member.name: member for member in truss.members}
    for rod in cut.rods:
        names = [truss.nodes[node].name for node in members[rod.name].nodes]
        if joint.name in names:
            near, far = rod.ends if joint.name == names[0] else rod.ends[::-1]
            found.append((rod.mark, Bore((near - joint.at, far - joint.at), rod.rod.diameter)))
    return found


def _bores(cut: CutTruss, joint: CutJoint) -> list[Bore]:
    clamps = (fitting.outline for fitting in joint.parts.fittings if fitting.kind == "clamping bolt")
    bolts = [Bore((middle([a, d]), middle([b, c])), abs(d - a)) for a, b, c, d in clamps]
    return bolts + [rod for _, rod in rods_at(cut, joint)]


def _largest(shape: BaseGeometry) -> Points:
    largest = max(getattr(shape, "geoms", [shape]), key=lambda part: part.area, default=shape)
    return points_of(largest.simplify(1e-4))[:-1] if largest.area > _TOUCH else ()


def _turned(outlines: Iterable[Points], along: complex) -> tuple[Points, ...]:
    return tuple(tuple(point / along for point in outline) for outline in outlines if outline)


def _tenoned(tenon: Points, outlines: list[Points]) -> tuple[int, int]:
    """The timber that has the mortise holds most of a tenon. Its own timber is the one that lies against it."""
    reach = polygon(tenon).buffer(_TOUCH)
    host = max(range(len(outlines)), key=lambda index: polygon(outlines[index]).intersection(reach).area)
    root = path([tenon[0], tenon[-1]]).buffer(_TOUCH)
    others = (index for index in range(len(outlines)) if index != host)
    return host, max(others, key=lambda index: polygon(outlines[index]).intersection(root).area)


def _stations(cut: CutTruss, joint: CutJoint, place: int, along: complex) -> list[float]:
    """Of the other joints on a timber."""
    return [dot(j.at - joint.at, along) for j in cut.joints if place in j.timbers and j is not joint]


def _passing(bores: Iterable[Bore], outline: Points) -> Iterator[Bore]:
    for bore in bores:
        points = points_of(path(bore.ends).intersection(polygon(outline)))
        if points and abs(points[0] - points[-1]) > _TOUCH:
            yield Bore((points[0], points[-1]), bore.diameter)


def timber_ends(cut: CutTruss, joint: CutJoint) -> Iterator[TimberEnd]:
    """One for each timber of the joint, in order."""
    outlines = [tuple(point - joint.at for point in cut.timbers[place].outline) for place in joint.timbers]
    tenons = [(f.outline, *_tenoned(f.outline, outlines)) for f in joint.parts.fittings if f.kind == "tenon"]
    bores = _bores(cut, joint)
    for index, (place, seen) in enumerate(zip(joint.timbers, outlines, strict=True)):
        timber, wood = cut.timbers[place], polygon(seen)
        along = upright((timber.axis[1] - timber.axis[0]) / abs(timber.axis[1] - timber.axis[0]))
        others = _stations(cut, joint, place, along)
        low = max((x / 2 for x in others if x < 0), default=-math.inf)
        high = min((x / 2 for x in others if x > 0), default=math.inf)
        own = [shaped([tenon], [seen]) for tenon, _, owner in tenons if owner == index]
        mortises = [_largest(wood & polygon(tenon)) for tenon, host, _ in tenons if host == index]
        slots = [_largest(wood & polygon(gusset.outline)) for gusset in joint.parts.gussets if gusset.slot]
        holding = [wood, *map(polygon, own)]
        holes = (f for f in joint.parts.fasteners if intersects_xy(holding, f.at.real, f.at.imag).any())
        (outline,) = _turned([seen], along) or [()]
        yield TimberEnd(
            timber,
            along,
            tuple({complex(1 if x > 0 else -1) for x in others}),
            outline,
            tuple(point for point in outline if low <= point.real < high),
            tuple(hole._replace(at=hole.at / along) for hole in holes),
            _turned(own, along),
            _turned(mortises, along),
            _turned(slots, along),
            tuple(Bore((a / along, b / along), diameter) for (a, b), diameter in _passing(bores, seen)),
        )
