"""The detail of a joint: as it is assembled, and then each timber laid flat, with what is to be marked on it."""

from collections.abc import Iterator
from itertools import pairwise

from addin.drawing import shapes
from addin.drawing.labels import Labeller
from addin.drawing.lengths import SMALLEST_SCALE, degrees, figures, scales
from addin.drawing.lettering import NORMAL, short
from addin.drawing.marks import (
    Area,
    Dimension,
    Label,
    Layer,
    Line,
    Mark,
    View,
    bounds,
    extent,
    moved,
    size_of,
)
from addin.drawing.names import named
from addin.drawing.ordinates import ordinates
from addin.drawing.packing import packed
from calc_engine.joints.geometry.distinct import DistinctJoint
from calc_engine.joints.geometry.ends import Points, angle_to_grain, dot
from calc_engine.joints.geometry.lines import points_of
from calc_engine.joints.geometry.parts import CutJoint, CutTruss, polygon
from calc_engine.joints.geometry.timber_ends import TimberEnd, rods_at
from calc_engine.units import System

_BEYOND = 3.5  # inches of timber that are shown past the last thing cut in it
_SHORTEST_CUT = 0.2


def _window(end: TimberEnd, points: Points) -> tuple[float, float]:
    low, high = bounds([0, *points])
    more = max(_BEYOND, end.timber.timber.size.d * (1.0 if len(end.runs) > 1 and not points else 0.4))
    return low.real - more, high.real + more


def _outward(end: TimberEnd) -> complex:
    return max(end.runs, key=lambda way: way.real)


def _assembled(
    cut: CutTruss, joint: CutJoint, ends: list[TimberEnd], scale: float, system: System
) -> list[Mark]:
    parts, marks, tips = joint.parts, list[Mark](), list[tuple[str, complex]]()
    plates = [gusset.outline for gusset in parts.gussets]
    nearby = [point * end.along for end in ends for point in end.features]
    nearby += [point for outline in (*plates, *(f.outline for f in parts.fittings)) for point in outline]
    outlines = [tuple(point - joint.at for point in end.timber.outline) for end in ends]
    if len(ends) == 2 and any(end.timber.timber.size.is_pair for end in ends):  # show the whole of a lap
        nearby += points_of(polygon(outlines[0]) & polygon(outlines[1]))
    axes: list[Mark] = []
    for end, outline in zip(ends, outlines, strict=True):
        depth = end.timber.timber.size.d
        tint: Layer = "PLANK" if end.timber.timber.size.is_pair else "TIMBER"
        beside = (point / end.along for point in nearby)
        low, high = _window(end, tuple(point for point in beside if abs(point.imag) < 0.75 * depth))
        marks += shapes.broken_off(outline, end.along, low, high, depth, tint)
        reach = [(high + 1 if way.real > 0 else low - 1) * end.along for way in end.runs]
        axes += [Line((0, tip), "AXIS") for tip in reach]
        tips.append((end.timber.mark, (high + 1 if _outward(end).real > 0 else low - 1) * end.along))
    for mark, rod in rods_at(cut, joint):
        way = rod.ends[1] / abs(rod.ends[1])
        tip = way * (max(dot(point, way) for point in (0, rod.ends[0], *nearby)) + 2 * _BEYOND)

        marks += shapes.rod(shapes.bar(rod.ends[0], tip, rod.diameter), [*outlines, *plates])
        tips.append((mark, tip))
    marks = moved([*marks, *shapes.joint_parts(parts), *axes], 0, 1 / scale) + shapes.work_point(0, 0.05)
    for seat in (fitting.outline for fitting in parts.fittings if fitting.kind == "seat"):
        left, right = (point / scale for point in seat[:2])
        text = figures(abs(seat[1] - seat[0]), system)
        marks.append(Dimension(left, right, left - 0.19j, 1, text))
    labels = Labeller(marks, on_tint=False)
    for mark, tip in tips:
        labels.near(Label(mark, tip / scale, NORMAL, bold=True), tip / abs(tip))
    away = -sum(tip / abs(tip) for _, tip in tips) + 0.3j
    labels.near(Label("WP", 0), away / abs(away) if abs(away) > 1e-6 else 1j, leader=True)
    return marks


def _cuts(end: TimberEnd) -> Iterator[tuple[complex, complex, float]]:
    """The middle of each cut that is neither square nor along the grain, its outward normal, and its angle."""
    edges = [edge for edge in pairwise((*end.outline, *end.outline[:1])) if set(edge) <= set(end.corners)]
    turning = sum((a.conjugate() * b).imag for a, b in pairwise((*end.outline, *end.outline[:1])))
    for start, stop in edges:
        angle = angle_to_grain(stop - start, 1)
        if 0.05 < angle < 89.95 and abs(stop - start) > _SHORTEST_CUT:
            yield (start + stop) / 2, (stop - start) / abs(stop - start) * (-1j if turning > 0 else 1j), angle


def _laid_flat(end: TimberEnd, title: str, scale: float, system: System) -> list[Mark]:
    depth = end.timber.timber.size.d
    low, high = _window(end, end.features)
    marks = shapes.broken_off(end.outline, 1, low, high, depth)
    for tenon in end.tenons:
        marks += [Area(tenon, "PEG"), Line(tenon, "TIMBER", closed=True)]
    marks += [line for each in (*end.mortises, *end.slots) for line in shapes.pocket(each, end.outline)]
    marks += [shapes.hidden(shapes.bar(*bore.ends, bore.diameter)) for bore in end.bores]
    marks += map(shapes.hole, end.holes)
    marks = moved(marks, 0, 1 / scale)
    left, right = (corner.real for corner in extent([*marks, *shapes.work_point(0)]))
    bottom = min(-depth / 2 / scale, extent(marks)[0].imag)
    marks += [Line((left, right), "AXIS"), *shapes.work_point(0, 0.05)]

    # A slot is cut right through, so only its ends need a figure.
    slotted = [pick(slot, key=lambda point: point.real) for slot in end.slots for pick in (min, max)]
    points = [point / scale for point in end._replace(slots=()).features]
    out = _outward(end)
    side = right if out.real > 0 else left

    def written(length: float) -> str:
        return figures(length * scale, system)

    marks += ordinates([0, *points, *(point / scale for point in slotted)], -1j, -bottom, written, "WP")
    edges = [complex(side, y * depth / 2 / scale) for y in (-1, 0, 1)]
    inner = [point for point in points if abs(abs(point.imag) - depth / 2 / scale) > 1e-4]
    marks += ordinates([*edges, *inner], out, abs(side), written, "CL")
    labels = Labeller(marks)
    for at, normal, angle in _cuts(end):
        labels.near(Label(degrees(angle), at / scale), normal, leader=True)
    low_corner, high_corner = extent(marks)
    return [*marks, Label(title, complex(low_corner.real, high_corner.imag + 0.1), NORMAL, 1, 0, bold=True)]


def _views(cut: CutTruss, kind: DistinctJoint, scale: float, system: System) -> Iterator[list[Mark]]:
    own = kind.ends[: len(kind.joint.timbers)]
    yield _assembled(cut, kind.joint, own, scale, system)
    alike: dict[object, list[TimberEnd]] = {}
    for end in kind.ends:
        alike.setdefault(end.shape, []).append(end)
    for ends in alike.values():
        if ends[0].features:
            title = f"{named(end.timber.mark for end in ends)}  {short(ends[0].timber.timber.size.name)}"
            yield _laid_flat(ends[0], title + ", with tenon" * bool(ends[0].tenons), scale, system)


def joint_detail(cut: CutTruss, kind: DistinctJoint, system: System, room: complex, largest: float) -> View:
    """At the largest scale, up to that given, at which it fits the room."""
    for scale in scales(system, largest):
        marks = packed(_views(cut, kind, scale, system), room.real, 0.16)
        size = size_of(marks)
        if (size.real <= room.real and size.imag <= room.imag) or scale > SMALLEST_SCALE:
            break
    return View(marks, scale)
