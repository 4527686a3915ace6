"""The plates of one node: the bolts in each timber, a saddle for each rod, and the outline that joins them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_engine.design.connections.joint_type import Connection, Joint, JointNode, RodEnd, SectionLoss, Slip
from calc_engine.design.connections.plate_forces import PlateForces, shear_at_joint
from calc_engine.design.design_check import DesignCheck, judged
from calc_engine.joints.geometry.ends import Cut, End, dot
from calc_engine.joints.geometry.parts import Fastener, Fitting, Gusset, JointParts
from calc_engine.joints.gusset.arms import arm_outline, arm_stages, seat_stages
from calc_engine.joints.gusset.bolts import BoltGroup
from calc_engine.joints.gusset.grid import Forces, Hardware, Site
from calc_engine.joints.gusset.layout import lay_out
from calc_engine.joints.gusset.outline import plate_outline
from calc_engine.joints.gusset.saddles import Saddle, smallest_saddle
from calc_engine.joints.wood import shear_stage, show_values
from calc_engine.nds.connections.group_action import SLIP_MODULUS
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.references import GEOMETRY
from calc_engine.truss.model import cross
from calc_engine.units import DIMENSION, MILLIMETRE, Quantity
from calc_engine.working.entries import Note, Subject
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Verdict

# What "auto" tries, in the order in which they are preferred.
STOCK_BOLTS: dict[str, tuple[float, ...]] = {
    "US": (0.75, 0.625, 0.5, 1.0),
    "SI": tuple(mm * MILLIMETRE for mm in (20, 16, 12, 24)),
}
STOCK_PLATES: dict[str, tuple[float, ...]] = {
    "US": (0.25, 0.375, 0.5, 0.75),
    "SI": tuple(mm * MILLIMETRE for mm in (6, 10, 12, 20)),
}
TAKE_UP = 1 / 32  # a bolt that starts at the centre of the largest hole
_FIXED, _PROPPED, _FREE = 0.65, 0.8, 2.1  # K_e, NDS Appendix G
_BEYOND_HELP = 1.3
_FULLY_TAKEN_UP = 100.0  # lb: a smaller force takes up a part of the clearance

b = Symbol("b", DIMENSION, "Thickness of this timber")
b_max = Symbol("b_max", DIMENSION, "Thickness of the thickest timber at the joint")
_FLAT = limit("timber is too thin to lie between flat plates", b_max, b, reference=GEOMETRY)


class Bolting(NamedTuple):
    """The designer's choices for bolts and plates. Where there are several, the first that passes is used."""

    diameters: tuple[float, ...] = (0.75,)
    thicknesses: tuple[float, ...] = (0.25,)
    bolts: int | None = None  # in every connection; None: the fewest that pass
    K: float | None = None
    take_up: float | None = None


class HostCuts(NamedTuple):
    """What joinery or a rod has already taken from the host, which its bolts must keep clear of."""

    notches: tuple[float, float] = (0.0, 0.0)
    room: float = float("inf")
    rod: RodEnd | None = None


def taken_up(force: Forces | Floats, clearance: float) -> Forces:
    """The movement, in the direction of a force, that closes a clearance."""
    moved: Forces = clearance * force.astype(np.complex128) / np.maximum(np.abs(force), _FULLY_TAKEN_UP)
    return moved


def largest_of_paths(values: Floats, rows: int) -> tuple[float, ...]:
    """For each combination, the value of greatest size among the load paths; nothing if all are 0."""
    sizes = np.abs(values)
    if sizes.max() <= 1e-3:
        return ()
    if len(values) > rows:
        values = values[sizes.reshape(-1, rows).argmax(axis=0) * rows + np.arange(rows)]
    return tuple(values.round(6).tolist())


class NodePlates:
    """Lays out and checks the plates that carry `forces`, and the rods that hang from them."""

    def __init__(
        self,
        node: JointNode,
        ends: Sequence[End],
        forces: PlateForces,
        rods: Sequence[RodEnd],
        bolting: Bolting,
        hardware: Hardware,
        cuts: HostCuts,
    ) -> None:
        self.node, self.ends, self.forces, self.rods, self.bolting = node, ends, forces, rods, bolting
        self.thickest = max(piece.timber.size.b for piece in node.pieces)
        sites = [self._site(index, pull, cuts) for index, pull in forces.pulls.items()]
        groups: list[BoltGroup] = []
        for thickness in bolting.thicknesses:
            self.hardware = hardware._replace(thickness=thickness)
            if self.hardware.slot >= min(site.timber.size.b for site in sites) - 0.5:
                self.hardware = self.hardware._replace(knife=False, pin=None)
            # A thicker plate cannot mend wood that is far over its limit, so those bolts stay where they are.
            if groups and max(group.verdict.ratio for group in groups) > _BEYOND_HELP:
                groups = [BoltGroup(group.site, self.hardware, group.grid, group.share) for group in groups]
            else:
                groups = lay_out(sites, self.hardware, bolting.bolts)
            self.groups = dict(zip(forces.pulls, groups, strict=True))
            self.steel = {index: Verdict(arm_stages(group)) for index, group in self.groups.items()}
            self.saddles = [self._saddle(rod) for rod in rods]
            self.on_seat = self._on_seat()
            ratios = [each.ratio for each in (*self.steel.values(), self.on_seat) if each]
            if max([*ratios, *(saddle.verdict.strength for saddle in self.saddles)]) <= 1:
                break

    def _site(self, index: int, pull: Forces, cuts: HostCuts) -> Site:
        node, piece, end = self.node, self.node.pieces[index], self.ends[index]
        seat, CD = node.meeting.seat, np.tile(node.CD, len(pull) // len(node.CD))
        shear, direct = (
            shear_at_joint(node, self.forces, index),
            (self.forces.direct[index] / piece.outward).imag,
        )
        site = Site(piece.timber, end, node.service, piece.room, pull / piece.outward, CD, shear, direct)
        site = site if piece.runs_through else replace(site, hinge_shift=piece.hinge_shift)
        places = [abs(dot(face.place, piece.outward)) for face in self.forces.faces.values()]
        if cuts.rod:
            site = replace(site, rod=(cuts.rod.outward / piece.outward, cuts.rod.rod.diameter / 2))
            slope = cuts.rod.outward / piece.outward
            places.append(end.depth / 2 * abs(slope.real) / max(abs(slope.imag), LEAST_MEASURE))
        if index != node.meeting.host:
            return site
        if piece.runs_through and piece.run < 5 * end.depth:
            end = end._replace(cuts=(Cut(1, -piece.run),))
        return replace(
            site,
            end=end,
            room=min(piece.room, cuts.room),
            direct_at=max(places, default=0.0),
            run=piece.run if piece.runs_through else None,
            notches=cuts.notches,
            least_first=seat.length / 2 if seat and len(end.cuts) > 1 else site.least_first,
        )

    def _saddle(self, rod: RodEnd) -> Saddle:
        tension, plate = np.maximum(rod.tension, 0), self.hardware.thickness
        others = [other.outward for other in self.rods if other is not rod]
        return smallest_saddle(
            self.ends, rod.outward, rod.room, rod.rod.diameter, self.thickest, plate, tension, others
        )

    def _on_seat(self) -> DesignCheck | None:
        node, seat, force = self.node, self.node.meeting.seat, self.forces.on_seat
        if seat is None or force is None or np.abs(force).max() < 1:
            return None
        verdict = Verdict(seat_stages(self.hardware, seat.length, -seat.level, force))
        return judged(f"Support {node.name}", node.combinations, verdict, force.imag)._replace(details=())

    def wood_stages(self, index: int) -> list[Stage]:
        """All but the steel."""
        face, own = self.forces.faces.get(index), self.node.pieces[index].timber.size.b
        stages = [*self.groups[index].stages, *(face.stages if face else ())]
        site, pressed = self.groups[index].site, self.forces.faces and index == self.node.meeting.host
        if self.hardware.slot or pressed:
            bore = 2 * site.rod[1] + OVERSIZE if site.rod and pressed else 0.0
            left = own - self.hardware.slot - bore, site.end.depth - sum(site.notches)
            stages.append(
                shear_stage("shear in the joint", site.timber, site.shear, *left, site.service, site.CD)
            )
        if not self.hardware.knife and self.thickest - own > 1.25 * MILLIMETRE:
            stages.append(Stage("thickness", {b: own, b_max: self.thickest}, [_FLAT], "distance"))
        return stages

    def made(self, index: int) -> Note:
        grid, face = self.groups[index].grid, self.forces.faces.get(index)
        kind = "bolt" if self.hardware.pin is None else "drift pin"
        parts: list[tuple[str, float]] = [
            (f"{grid.bolts} {kind}{'s' * (grid.bolts > 1)} of {{}}", self.hardware.diameter)
        ]
        if grid.rows > 1:
            parts.append((f"in {grid.rows} rows {{}} apart", grid.row_spacing))
        if grid.per_row > 1:
            parts.append(("at {} along the grain", grid.spacing))
        if not self.groups[index].site.runs_through:
            where = "the first {} from" if grid.first >= 0 else "the one nearest the end {} behind"
            parts.append((f"{where} the work point", abs(grid.first)))
        if grid.offset:
            way = _way(1j * self.ends[index].outward * grid.offset)
            parts.append((f"centred {{}} {way} the axis", abs(grid.offset)))
        text = ", ".join(words for words, _ in parts) + (
            f"; a fitted end takes its {face.takes}" if face else ""
        )
        return Note(text, tuple(Quantity(size, DIMENSION) for _, size in parts))

    def loss(self, index: int) -> SectionLoss:
        group, rows = self.groups[index], len(self.node.CD)
        grid, size, hole = group.grid, group.site.timber.size, self.hardware.hole
        holes = min(grid.rows * hole, 0.9 * size.d)
        shift = holes * grid.offset / (size.d - holes)
        inertia = sum(hole**3 / 12 + hole * y**2 for y in grid.lines) + (size.d - holes) * shift**2
        kept = (
            max(1 - inertia / (size.d**3 / 12), 0.1)
            / (1 + 2 * abs(shift) / size.d)
            * group.thickness
            / size.b
        )
        # A load on a timber's tip is carried to its bolts by the timber, unless they take that moment.
        site, is_host = group.site, index == self.node.meeting.host
        on_tip = site.beyond_own_shear * grid.centre.real
        eccentric = (on_tip - grid.offset * site.along) * (1 - np.sign(group.eccentric) * group.taken)
        for face in self.forces.faces.values() if is_host else ():
            eccentric = eccentric + face.force * cross(face.place, face.out)
        return SectionLoss(
            size.area - group.thickness * (size.d - holes),
            1 / kept,
            abs(shift),
            largest_of_paths(eccentric[:rows], rows),
            largest_of_paths(np.abs(group.moment) + np.abs(on_tip * group.taken), rows),
            self._slot_end(index) if self.hardware.slot else grid.last + hole / 2,
            largest_of_paths(np.abs(eccentric - np.resize(eccentric[:rows], len(eccentric))), rows),
            self._leaves(index) if self.hardware.slot else 0.0,
            size.b / group.thickness,
            self._spread(index) if site.runs_through else ((), ()),
        )

    def _spread(self, index: int) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The analysis has every force at the work point. One that acts a distance x from it adds F x / 2 there."""
        group, grain = self.groups[index], self.node.pieces[index].outward
        distance = sum(abs(point.real) for point in group.grid.points) / group.grid.bolts
        moments = [-group.site.across * distance / 2]
        for face in self.forces.faces.values():
            moments.append(-face.force * cross(grain, face.out) * abs(dot(face.place, grain)) / 2)
        left, right = (np.maximum(sense * np.array(moments), 0).sum(axis=0) for sense in (1, -1))
        return largest_of_paths(left, len(self.node.CD)), largest_of_paths(right, len(self.node.CD))

    def _leaves(self, index: int) -> float:
        """Each side of a slot is a column, fixed where the slot ends. A bolt holds it in, and a drift pin does not."""
        piece, b = self.node.pieces[index], self.node.pieces[index].timber.size.b
        K = 2 * _FIXED if piece.runs_through else _PROPPED if self.hardware.pin is None else _FREE
        return K * self._slot_end(index) * 2 * math.sqrt((b / (b - self.hardware.slot)) ** 3)

    def _slot_end(self, index: int) -> float:
        """The plate is filled in between its arms, so a slot may run as far along a timber as any of them does."""
        reaches = [
            dot(corner * self.ends[other].outward, self.ends[index].outward)
            for other, group in self.groups.items()
            for corner in arm_outline(group)
        ]
        return max(map(abs, reaches) if self.node.pieces[index].runs_through else reaches)

    def _movement(self, index: int) -> tuple[Forces, Forces]:
        """Of a piece from the plates: elastic, by NDS 11.3.6.1, and as the holes close."""
        group, pull = self.groups[index], self.forces.pulls[index][: len(self.node.CD)]
        stiffness = group.grid.bolts * SLIP_MODULUS["steel"] * self.hardware.diameter**1.5
        usual = TAKE_UP if self.hardware.pin is None else TAKE_UP / 2
        return pull / stiffness, taken_up(
            pull, usual if self.bolting.take_up is None else self.bolting.take_up
        )

    def _slip(self, moved: tuple[Forces, Forces], outward: complex) -> Slip:
        """A node moves with a timber that runs through it, so that timber's slip is added to the others'."""
        if self.node.pieces[0].runs_through:
            host = self._movement(0)
            moved = moved[0] - host[0], moved[1] - host[1]
        return Slip(*((part / outward).real for part in moved))

    def slip(self, index: int) -> Slip | None:
        piece = self.node.pieces[index]
        return None if piece.runs_through else self._slip(self._movement(index), piece.outward)

    def connection(self, index: int) -> Connection:
        node, piece, group = self.node, self.node.pieces[index], self.groups[index]
        stages = self.wood_stages(index)
        wood = group.verdict if len(stages) == len(group.stages) else Verdict(stages)
        force = np.copysign(np.abs(group.site.pull), 1 if piece.runs_through else group.site.along)
        check = timber_joint(node, index, wood.plus(self.steel[index]), force)
        made, loss = self.made(index), self.loss(index)
        return Connection(
            piece.name, piece.members, check, made, loss, self.slip(index), wood_ratio=wood.ratio
        )

    def anchors(self) -> list[Connection]:
        found = []
        for rod, saddle in zip(self.rods, self.saddles, strict=True):
            name = f"Saddle of {rod.name} at {self.node.name}"
            check = judged(name, self.node.combinations, saddle.verdict, rod.tension)
            text, sizes, _ = _saddle_made(saddle, self.thickest)
            made = Note(text + ", {} from the work point", (*sizes, Quantity(saddle.place, DIMENSION)))
            welded = np.zeros(len(rod.tension), np.complex128)
            slip = self._slip((welded, welded), rod.outward)
            found.append(
                Connection(
                    rod.name,
                    (),
                    check,
                    made,
                    slip=slip,
                    sized_by=rod.member,
                    wood_ratio=0,
                    reach=saddle.place,
                )
            )
        return found

    def if_green(self, connections: Mapping[int, Connection]) -> tuple[float, Connection] | None:
        """The worst ratio with the wet service factor of NDS Table 11.3.3 for wood that dries after it is bolted."""
        found = []
        for index, group in self.groups.items():
            site = group.site
            if group.grid.rows > 1 and site.timber.wood.kind != "glulam":
                green = replace(site, service=replace(site.service, green=True))
                ratio = BoltGroup(green, group.hardware, group.grid, group.share).verdict.ratio
                found.append((ratio, connections[index]))
        return max(found, key=lambda each: round(each[0], 9), default=None)

    @property
    def radius(self) -> float:
        """About the work point, of a circle that holds the plates."""
        arms = *map(arm_outline, self.groups.values()), *(saddle.arm for saddle in self.saddles)
        seat = self.node.meeting.seat
        leg = abs(complex(seat.length / 2, seat.level)) if seat else 0.0
        return max(leg, *(abs(point) for arm in arms for point in arm))

    def parts(self) -> JointParts:
        hardware = self.hardware
        fasteners = [
            Fastener(
                "bolt" if hardware.pin is None else "drift pin",
                point * self.ends[index].outward,
                hardware.diameter,
                group.site.timber.size.b + (0 if hardware.knife else 2 * hardware.thickness),
            )
            for index, group in self.groups.items()
            for point in group.grid.points
        ]
        saddles = [
            Fitting(
                "saddle", tuple(p * rod.outward for p in saddle.outline), _saddle_made(saddle, self.thickest)
            )
            for rod, saddle in zip(self.rods, self.saddles, strict=True)
        ]
        outline = plate_outline(
            self.node.meeting._replace(ends=tuple(self.ends)),
            list(self.groups.values()),
            [(rod.outward, saddle) for rod, saddle in zip(self.rods, self.saddles, strict=True)],
            self.forces.on_seat is not None,
        )
        plate = Gusset(outline, hardware.thickness, hardware.plates, hardware.slot)
        return JointParts((plate,), tuple(fasteners), tuple(saddles))

    def joint(self) -> Joint:
        """The node with nothing but these plates."""
        connections = {index: self.connection(index) for index in self.groups}
        return Joint(
            self.node,
            self.ends,
            list(connections.values()),
            self.anchors(),
            self.parts,
            on_seat=self.on_seat,
            slot=self.hardware.slot,
            plate_radius=self.radius,
            if_green=lambda: self.if_green(connections),
        )


def _way(side: complex) -> str:
    if abs(side.imag) < 1e-6 * abs(side):
        return "right of" if side.real > 0 else "left of"
    return "above" if side.imag > 0 else "below"


def _saddle_made(saddle: Saddle, length: float) -> Note:
    sizes = saddle.width, saddle.thickness, length, saddle.weld
    text = "Saddle {} by {} by {} long, welded between the plates with {} fillets"
    return Note(text, tuple(Quantity(size, DIMENSION) for size in sizes))


def timber_joint(node: JointNode, index: int, verdict: Verdict, force: Floats) -> DesignCheck:
    """The check of one timber at a node, whose working begins with the design values of the wood."""
    check = judged(f"Joint {node.name} in {node.pieces[index].name}", node.combinations, verdict, force)

    def record(work: Working, subject: Subject) -> None:
        hosts = [] if node.meeting.host is None else [node.meeting.host]
        show_values(work, [node.pieces[each].timber for each in (index, *hosts)], node.service)
        check.record(work, subject)

    return check._replace(record=record)
