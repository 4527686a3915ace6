"""The whole truss as it is cut, and what clashes in it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING

from calc_engine.design.design_check import DesignCheck, measured
from calc_engine.joints.geometry.ends import Cut, Points, clipped, dot, rectangle
from calc_engine.joints.geometry.meeting import seat_outline
from calc_engine.joints.geometry.parts import (
    CutJoint,
    CutRod,
    CutTimber,
    CutTruss,
    Fitting,
    JointParts,
    overlaps,
    polygon,
    shaped,
)
from calc_engine.references import GEOMETRY
from calc_engine.sections import Rod
from calc_engine.units import AREA, DIMENSION, MILLIMETRE, Quantity
from calc_engine.working.entries import Note, Subject
from calc_engine.working.equation import Criterion
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE

if TYPE_CHECKING:
    from calc_engine.design.truss_design import TrussDesign

_TOLERANCE = 0.05  # in²
# In²: a chord that is not quite straight leaves less than this in the timbers that are cut to it.
_SLIVER = 10.0
_SEAT_SHOWN = 3.0  # the depth of a support, as drawn
_BEYOND = 240.0  # longer than any run past a node

_apart = Symbol("A_1", AREA, "Area that the two parts need")
_together = Symbol("A_2", AREA, "Area that they cover, with their overlap counted once")
_needed = Symbol("L_c", DIMENSION, "Length that the cuts at its two ends take from one edge")
_length = Symbol("L", DIMENSION, "Length between its work points")
_thickest = Symbol("b_max", DIMENSION, "Thickness of the thickest timber between the planks")
_thinnest = Symbol("b", DIMENSION, "Thickness of the thinnest")
UNEVEN = Criterion("the timbers between the planks differ in thickness", _thickest, _thinnest, GEOMETRY)
_half_seat = Symbol("L_b", DIMENSION, "Half of the bearing length")
_overhang = Symbol("L_o", DIMENSION, "Overhang on plan")
SHORT_TAIL = Criterion("too short to cover its bearing", _half_seat, _overhang, GEOMETRY)
CLASH = Criterion("they clash", _apart, _together, GEOMETRY)
TOO_SHORT = Criterion("too short for its end cuts", _needed, _length, GEOMETRY)


def _moved(points: Points, by: complex) -> Points:
    return tuple(point + by for point in points)


def _failure(name: str, criterion: Criterion, demand: float, capacity: float) -> DesignCheck:
    def record(work: Working, subject: Subject) -> None:
        work.begin(str(subject))
        work.take(criterion.demand, demand, GEOMETRY)
        work.take(criterion.capacity, capacity, GEOMETRY)
        work.check(criterion, subject)

    return measured(name, "", record)


def _clash(name: str, first: Points, second: Points, shared: float) -> DesignCheck:
    apart = polygon(first).area + polygon(second).area
    return _failure(name, CLASH, apart, apart - shared)


class Cutting:
    """The outlines of a design's parts, in the axes of its truss."""

    def __init__(self, design: TrussDesign) -> None:
        self.design, self.truss, self.framing = design, design.basis.truss, design.framing
        self.pieces = [
            piece for piece in self.framing.pieces if not self.truss.members[piece[0]].tension_only
        ]
        self.rods = [index for index, section in enumerate(design.sections) if isinstance(section, Rod)]
        self.parts = cache(self._parts)

    def _nodes(self, piece: Sequence[int]) -> list[int]:
        """In order along it, from the left or the bottom."""
        nodes = {node for index in piece for node in self.truss.members[index].nodes}
        return sorted(nodes, key=lambda node: (round(self.truss.nodes[node].x, 6), self.truss.nodes[node].y))

    def _place(self, piece: Sequence[int], node: int) -> int:
        return next(place for place, at in enumerate(self.framing.pieces_at(node)) if at[0] in piece)

    def _name(self, piece: Sequence[int]) -> str:
        nodes, names = self._nodes(piece), self.truss.nodes
        return (
            self.truss.members[piece[0]].name
            if len(piece) == 1
            else f"{names[nodes[0]].name}–{names[nodes[-1]].name}"
        )

    def _sawn(self, piece: Sequence[int]) -> Points:
        """With only its end cuts."""
        first, *_, last = self._nodes(piece)
        start, axis = self.truss.point(first), self.truss.point(last) - self.truss.point(first)
        strip = rectangle(-_BEYOND, abs(axis) + _BEYOND, self.design.nodes.timber(piece[0]).size.d)
        cuts = []
        for node in (first, last):
            end = self.design.joint(node).ends[self._place(piece, node)]
            normals = ((cut.normal * end.outward, cut.offset) for cut in end.cuts)
            cuts += [Cut(normal, offset + dot(normal, self.truss.point(node))) for normal, offset in normals]
        return clipped([start + point * axis / abs(axis) for point in strip], cuts)

    @cached_property
    def sawn(self) -> list[Points]:
        return [self._sawn(piece) for piece in self.pieces]

    def _parts(self, node: int) -> JointParts:
        return self.design.joint(node).parts() if self.framing.timbers_at(node) else JointParts()

    def _plates_near(self, node: int, radius: float) -> list[int]:
        """The other nodes whose plates may come within this distance. Their outlines are slow to find."""
        at = self.truss.point(node)
        others = (joint for joint in self.design.joints if joint.has_plates and joint.node.number != node)
        return [
            joint.node.number
            for joint in others
            if abs(self.truss.point(joint.node.number) - at) < radius + joint.plate_radius
        ]

    def _rod_ends(self, rod: int) -> tuple[complex, complex]:
        ends = []
        for node in self.truss.members[rod].nodes:
            reach = 0.0
            if ring := self.design.rings_at.get(node):
                reach = ring.ring.a if ring.ring.hole else ring.ring.c
            elif self.framing.timbers_at(node):
                joint = self.design.joint(node)
                reach = joint.anchors[[end.member for end in joint.node.rods].index(rod)].reach or 0.0
            ends.append(self.truss.point(node) + reach * self.truss.outward(rod, node))
        return ends[0], ends[1]

    def _too_short(self) -> Iterator[DesignCheck]:
        for piece in self.pieces:
            if len(piece) == 1:
                near, far = (
                    self.design.nodes.end(piece[0], node) for node in self.truss.members[piece[0]].nodes
                )
                taken = max(near.begins(y) + far.begins(-y) for y in (near.depth / 2, -near.depth / 2))
                if taken > self.framing.lengths[piece[0]]:
                    yield _failure(
                        f"Timber {self._name(piece)}", TOO_SHORT, taken, self.framing.lengths[piece[0]]
                    )

    def _short_tails(self) -> Iterator[DesignCheck]:
        """One that leaves a support must cover its outer half."""
        for tail, tip in self.framing.tails.items():
            seat, member = (
                self.design.nodes.meeting(self.truss.far_end(tail, tip)).seat,
                self.truss.members[tail],
            )
            run = abs(self.truss.member_vector(member).real)
            if seat and run < seat.length / 2:
                yield _failure(f"Timber {member.name}", SHORT_TAIL, seat.length / 2, max(run, LEAST_MEASURE))

    def _in_supports(self) -> Iterator[DesignCheck]:
        """A timber or a plate of a node nearby, such as a tie that is barely raised, must clear a support."""
        for node, _ in self.truss.supports:
            if not (self.framing.timbers_at(node) and (seat := self.design.joint(node).node.meeting.seat)):
                continue
            support = _moved(seat_outline(seat, _SEAT_SHOWN), self.truss.point(node))
            near = [
                (self._name(piece), outline)
                for piece, outline in zip(self.pieces, self.sawn, strict=True)
                if node not in self._nodes(piece)
            ]
            near += [
                (
                    f"the plates at {self.truss.nodes[other].name}",
                    _moved(gusset.outline, self.truss.point(other)),
                )
                for other in self._plates_near(node, max(map(abs, seat_outline(seat, _SEAT_SHOWN))))
                for gusset in self.parts(other).gussets
            ]
            for first, second, area in overlaps([support, *(outline for _, outline in near)]):
                if first == 0 and area > _TOLERANCE:
                    name, outline = near[second - 1]
                    yield _clash(f"Support {self.truss.nodes[node].name} and {name}", support, outline, area)

    def _crossing(self) -> Iterator[DesignCheck]:
        """Members that meet at a node are cut to each other there. Any others that touch have no joint."""
        outlines, members = [*self.sawn], [*self.pieces, *([rod] for rod in self.rods)]
        for rod in self.rods:
            (start, end), section = self._rod_ends(rod), self.design.sections[rod]
            assert isinstance(section, Rod)
            along = (end - start) / abs(end - start)
            outlines.append(
                tuple(start + p * along for p in rectangle(0, abs(end - start), section.diameter))
            )
        for first, second, area in overlaps(outlines):
            apart = set(self._nodes(members[first])).isdisjoint(self._nodes(members[second]))
            if second >= len(self.pieces) and not (apart and first < len(self.pieces)):
                continue  # a rod passes through the timber that anchors it, and beside a rod that it crosses
            if not apart and (members[first] in self._pairs or members[second] in self._pairs):
                continue  # planks lie on the faces of the timbers that they are bolted to
            if area > (_TOLERANCE if apart else _SLIVER):
                name = f"Members {self._name(members[first])} and {self._name(members[second])}"
                yield _clash(name, outlines[first], outlines[second], area)

    def _touching_plates(self) -> Iterator[DesignCheck]:
        close = {
            node
            for joint in self.design.joints
            if joint.has_plates
            for node in self._plates_near(joint.node.number, joint.plate_radius)
        }
        plates = [(node, gusset) for node in sorted(close) for gusset in self.parts(node).gussets]
        outlines = [_moved(gusset.outline, self.truss.point(node)) for node, gusset in plates]
        for first, second, area in overlaps(outlines):
            if area > _TOLERANCE:
                names = (self.truss.nodes[plates[each][0]].name for each in (first, second))
                yield _clash("Plates at {} and {}".format(*names), outlines[first], outlines[second], area)

    @cached_property
    def _pairs(self) -> list[list[int]]:
        return [piece for piece in self.pieces if self.design.nodes.timber(piece[0]).size.is_pair]

    def _against_planks(self, piece: list[int]) -> Iterator[DesignCheck]:
        """A pair of planks needs flat faces to lie on, clear of the plates and supports of other nodes."""
        name, nodes, outline = self._name(piece), self._nodes(piece), self.sawn[self.pieces.index(piece)]
        sizes = (self.design.nodes.timber(i).size for node in nodes for i in self.framing.timbers_at(node))
        between = [size.b for size in sizes if not size.is_pair]
        if between and max(between) - min(between) > 1.25 * MILLIMETRE:
            yield _failure(f"Planks {name}", UNEVEN, max(between), min(between))
        for joint in self.design.joints:
            node, seat = joint.node.number, joint.node.meeting.seat
            parts = [("plates", gusset.outline) for gusset in self.parts(node).gussets]
            parts += [("support", seat_outline(seat, _SEAT_SHOWN))] if seat else []
            for part, points in parts:
                other = _moved(points, self.truss.point(node))
                if (area := polygon(outline).intersection(polygon(other)).area) > _TOLERANCE:
                    yield _clash(f"Planks {name} and the {part} at {joint.node.name}", outline, other, area)

    def clashes(self) -> list[DesignCheck]:
        """A failing check for each thing that does not fit, other than within one joint."""
        planks = (check for piece in self._pairs for check in self._against_planks(piece))
        return [
            *self._too_short(),
            *self._short_tails(),
            *self._crossing(),
            *self._touching_plates(),
            *self._in_supports(),
            *planks,
        ]

    def _timber(
        self, piece: Sequence[int], sawn: Points, origin: complex, marks: dict[object, str]
    ) -> CutTimber:
        added, removed, tenons = [sawn], list[Points](), list[complex]()
        nodes = self._nodes(piece)
        for node in nodes:
            joint, place, at = self.design.joint(node), self._place(piece, node), self.truss.point(node)
            added += [_moved(notch, at) for index, notch in joint.notches if index == place]
            tenons += [point + at for index, tenon in joint.tenons if index == place for point in tenon]
            if place == joint.node.meeting.host:
                removed += [_moved(cut, at) for cut in (*joint.seats, *(notch for _, notch in joint.notches))]
        outline = shaped(added, removed) if len(added) + len(removed) > 1 else sawn
        start, end = self.truss.point(nodes[0]), self.truss.point(nodes[-1])
        local = [(point - start) / (end - start) * abs(end - start) for point in (*outline, *tenons)]
        reach = [point.real for point in local] or [0.0]
        timber, group = self.design.nodes.timber(piece[0]), self.truss.members[piece[0]].group
        holes = [
            (part.at + self.truss.point(node) - start) / (end - start) * abs(end - start)
            for node in nodes
            for part in self.parts(node).fasteners
            if _within(sawn, part.at + self.truss.point(node))
        ]
        shape = timber, _whichever_way_round([*local, *holes], abs(end - start))
        mark = marks.setdefault(shape, f"T{len(marks) + 1}")
        axis, length = (start - origin, end - origin), max(reach) - min(reach)
        return CutTimber(mark, self._name(piece), group, timber, axis, _moved(outline, -origin), length)

    def _joint(self, node: int, origin: complex, mark_of: dict[int, str]) -> CutJoint:
        parts, notes, marks, is_checked = self.parts(node), [], [], False
        if self.framing.timbers_at(node):
            joint = self.design.joint(node)
            notes = [(each.name, each.made) for each in (*joint.connections, *joint.anchors)]
            marks = [mark_of[each.members[0]] for each in joint.connections]
            marks += [mark_of[rod.member] for rod in joint.node.rods]
            is_checked = self.design.basis.joint_at(node).is_checked
            if seat := joint.node.meeting.seat:
                text = (
                    "Steel seat, {} long, to be designed with the support"
                    if joint.on_seat
                    else "Bearing, {} long"
                )
                made = Note(text, (Quantity(seat.length, DIMENSION),))
                parts = parts.plus(
                    JointParts(fittings=(Fitting("seat", seat_outline(seat, _SEAT_SHOWN), made),))
                )
        elif ring := self.design.rings_at.get(node):
            parts, notes = JointParts(fittings=ring.fittings()), [("Ring", ring.description)]
            marks, is_checked = [""], True
        timbers = tuple(place for place, piece in enumerate(self.pieces) if node in self._nodes(piece))
        name, at = self.truss.nodes[node].name, self.truss.point(node) - origin
        return CutJoint(name, at, timbers, parts, tuple(notes), tuple(marks), is_checked)

    @cached_property
    def truss_as_cut(self) -> CutTruss:
        origin = min(
            (self.truss.point(node) for node, _ in self.truss.supports), key=lambda p: (p.real, p.imag)
        )
        marks: dict[object, str] = {}
        timbers = [
            self._timber(piece, sawn, origin, marks)
            for piece, sawn in zip(self.pieces, self.sawn, strict=True)
        ]
        rods, marks = [], {}
        for index in self.rods:
            (start, end), member, rod = (
                self._rod_ends(index),
                self.truss.members[index],
                self.design.sections[index],
            )
            assert isinstance(rod, Rod)
            mark = marks.setdefault((rod, round(abs(end - start), 2)), f"R{len(marks) + 1}")
            rods.append(CutRod(mark, member.name, member.group, rod, (start - origin, end - origin)))
        nodes = tuple(
            node._replace(x=node.x - origin.real, y=node.y - origin.imag) for node in self.truss.nodes
        )
        mark_of = {
            index: each.mark for piece, each in zip(self.pieces, timbers, strict=True) for index in piece
        }
        mark_of |= {index: each.mark for index, each in zip(self.rods, rods, strict=True)}
        joints = tuple(self._joint(node, origin, mark_of) for node in range(len(nodes)))
        camber = self.design.movements.camber
        return CutTruss(self.truss._replace(nodes=nodes), tuple(timbers), tuple(rods), joints, camber)


def _within(convex: Points, point: complex) -> bool:
    return all(
        dot(point - a, 1j * (b - a)) >= 0 for a, b in zip(convex, [*convex[1:], *convex[:1]], strict=True)
    )


def _whichever_way_round(points: Sequence[complex], length: float) -> tuple[tuple[float, float], ...]:
    """The same for a piece that is turned over or end for end."""
    return min(
        tuple(sorted({(round(x0 + sx * p.real + 1e-5, 2), round(sy * p.imag + 1e-5, 2)) for p in points}))
        for x0, sx in ((0.0, 1), (length, -1))
        for sy in (1, -1)
    )
