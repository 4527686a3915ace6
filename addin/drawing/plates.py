"""Each distinct steel plate, with the ordinates of its corners and its holes."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from addin.drawing import shapes
from addin.drawing.lengths import SMALLEST_SCALE, figures, hole_size, scale_name, scales, with_unit
from addin.drawing.marks import Circle, Mark, View, bounds, moved, paragraph, size_of, stacked
from addin.drawing.names import named
from addin.drawing.ordinates import ordinates
from addin.drawing.tables import heading
from calc_engine.joints.geometry.ends import Points
from calc_engine.joints.geometry.parts import CutJoint, CutTruss, Gusset
from calc_engine.joints.geometry.timber_ends import TURNS, rounded
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.units import System

_USUAL = {"US": 8, "SI": 10}
_LEAST_WIDTH = 2.6


@dataclass
class Plate:
    """About the work point, and turned so that it has as few ordinates as it can."""

    mark: str
    gusset: Gusset
    holes: Points
    hole: float
    saddles: list[Points]
    joints: list[str] = field(default_factory=list)

    @property
    def count(self) -> int:
        return self.gusset.plates * len(self.joints)

    def blank(self, system: System) -> str:
        low, high = bounds(self.gusset.outline)
        sides = sorted([(high - low).real, (high - low).imag], reverse=True)
        return " × ".join(with_unit(size, system) for size in (*sides, self.gusset.thickness))


def _turned(cut: CutTruss, joint: CutJoint, gusset: Gusset) -> Plate:
    bolts = [fastener for fastener in joint.parts.fasteners if fastener.kind != "peg"]

    def ordinates_needed(along: complex) -> int:
        points = rounded((*gusset.outline, *(bolt.at for bolt in bolts)), lambda point: point / along)
        return sum(len(set(each)) for each in zip(*points, strict=True))

    axes = [end - start for start, end in (cut.timbers[place].axis for place in joint.timbers)]
    along = min([1, *(axis / abs(axis) for axis in axes)], key=ordinates_needed)
    saddles = (fitting.outline for fitting in joint.parts.fittings if fitting.kind == "saddle")
    return Plate(
        "",
        gusset._replace(outline=tuple(point / along for point in gusset.outline)),
        tuple(bolt.at / along for bolt in bolts),
        max((bolt.diameter + OVERSIZE for bolt in bolts), default=0.0),
        [tuple(point / along for point in saddle) for saddle in saddles],
    )


def distinct_plates(cut: CutTruss) -> list[Plate]:
    """A flat plate can be turned over, so it has no hand."""
    found: dict[object, Plate] = {}
    for joint in cut.joints:
        for gusset in joint.parts.gussets:
            plate = _turned(cut, joint, gusset)
            kinds = plate.gusset.outline, plate.holes, [point for saddle in plate.saddles for point in saddle]
            shape = min([rounded(points, turn) for points in kinds] for turn in TURNS)
            plate.mark = f"P{len(found) + 1}"
            key = tuple(shape), round(gusset.thickness, 3), gusset.plates, round(plate.hole, 3)
            found.setdefault(key, plate).joints.append(joint.name)
    return list(found.values())


def _dimensioned(plate: Plate, scale: float, system: System) -> Iterator[Mark]:
    marks = shapes.piece(plate.gusset.outline, "PLATE")
    marks += [Circle(at, plate.hole / 2, "FITTING") for at in plate.holes]
    yield from moved([*marks, *map(shapes.hidden, plate.saddles)], 0, 1 / scale)
    yield from shapes.work_point(0, 0.06)
    corners = [point / scale for point in plate.gusset.outline]
    inner = [point / scale for point in (0, *plate.holes, *(p for saddle in plate.saddles for p in saddle))]
    low, high = bounds([0, *corners])

    def written(length: float) -> str:
        return figures(length * scale, system)

    # The holes are figured on two sides, and the outline on the other two.
    for points, out, edge in (
        (inner, 1j, high.imag),
        (inner, 1, high.real),
        ([0, *corners], -1j, -low.imag),
        ([0, *corners], -1, -low.real),
    ):
        yield from ordinates(points, out, edge, written, "WP")


def plate_detail(plate: Plate, system: System, room: complex) -> View:
    for scale in scales(system, _USUAL[system]):
        marks = list(_dimensioned(plate, scale, system))
        size = size_of(marks)
        if (size.real <= room.real and size.imag <= room.imag - 1.5) or scale > SMALLEST_SCALE:
            break
    width = max(size.real, _LEAST_WIDTH)
    title = heading(f"Plate {plate.mark}: {plate.count} for each truss", scale_name(scale, system), width)
    words = (
        f"{plate.blank(system)} A36, at {named(plate.joints)}.",
        f"{len(plate.holes)} holes of {hole_size(plate.hole, system)}."
        + " A saddle is welded where it is dashed." * bool(plate.saddles),
    )
    return View(
        stacked([title, stacked((paragraph(each, width) for each in words), 0.03), marks], 0.1), scale
    )
