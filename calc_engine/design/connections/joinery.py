"""Joints of wood on wood, with a bolted strap for what notches and pegs cannot carry."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calc_engine.design.connections.anchorage import seated_washer, takes_washer, with_washer
from calc_engine.design.connections.carpentry import Carpenter, Carpentry, Fixing
from calc_engine.design.connections.gusset import (
    TAKE_UP,
    Bolting,
    HostCuts,
    NodePlates,
    largest_of_paths,
    taken_up,
    timber_joint,
)
from calc_engine.design.connections.joint_type import (
    Connection,
    Joint,
    JointNode,
    JointType,
    SectionLoss,
    Slip,
)
from calc_engine.design.connections.plate_forces import PlateForces
from calc_engine.design.connections.plated import plated_joint, show_bolting, side_plates, state_plates
from calc_engine.errors import require
from calc_engine.joints.geometry.meeting import Stub, post_between_rafters, usual_host
from calc_engine.joints.geometry.parts import Fastener, Fitting, JointParts
from calc_engine.joints.gusset.grid import Forces
from calc_engine.nds.connections.group_action import SLIP_MODULUS
from calc_engine.truss.model import cross, listed
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.entries import Note
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Floats, Verdict

_PEG_STIFFNESS = 25_000.0  # lb/in for a 1 in peg, recalled


@dataclass(frozen=True)
class Joinery(JointType):
    """Notches, housings and tenons by NDS 3.10, DIN EN 1995-1-1/NA and TFEC 1."""

    carpenter: Carpenter = Carpenter()  # noqa: RUF009
    bolting: Bolting = Bolting()  # noqa: RUF009

    name = "joinery"
    remedy = 'Try a deeper or thicker notched timber, "auto" for the bolts and plates of straps, or plates at that node.'

    def host(self, stubs: Sequence[Stub], on_seat: bool) -> int | None:
        host = usual_host(stubs, on_seat)
        return post_between_rafters(stubs) if host is None and not on_seat else host

    def choices(self) -> Sequence[JointType]:
        return [replace(self, bolting=self.bolting._replace(diameters=(D,))) for D in self.bolting.diameters]

    def design(self, node: JointNode) -> Joint:
        host, seat = node.meeting.host, node.meeting.seat
        if host is None or len(node.pieces) == 1 or (seat and not seat.contact):
            return plated_joint(node, self.bolting, side_plates(self.bolting))
        require(
            node.pieces[host].timber.wood.table != "5A",
            "joints",
            "joinery would cut the outer laminations of a glulam that is laid up for bending (NDS 5.4.5). Use one of "
            'a single grade, such as "Combination 2", or steel plates',
        )
        washer = seated_washer(node) if takes_washer(node) else None
        saddled = bool(node.rods) and not washer
        carpentry = Carpentry(node, self.carpenter, saddled)
        if carpentry.needs_plates and not saddled:
            carpentry = Carpentry(node, self.carpenter, True)
        plated = saddled or carpentry.needs_plates
        return with_washer(_Node(carpentry, self.bolting, plated, saddled).joint(), washer)

    def state(self, work: Working, joints: Sequence[Joint]) -> None:
        state_plates(work, joints)
        work.assumptions += [
            "Joinery is cut to bear tightly. No credit is taken for friction, and no fastener adds to a bearing face.",
            "A load on a node, and any hold-down, acts on the timber that the others are cut into.",
        ]
        if any(joint.notches and joint.node.pieces[0].runs_through for joint in joints):
            work.assumptions.append(
                "A notch in a continuous chord is taken as a truss joint, and the chord is checked on its net section. "
                "NDS 4.4.3 would bar such a notch from the tension side of a beam 3 1/2 in or thicker (recalled)."
            )
        work.unchecked.append(
            "Joinery: the opening of bearing faces as green timber shrinks, and checks in a relish."
        )
        if steel := [joint.node.name for joint in joints if joint.has_plates]:
            work.warn(
                "Bolted steel plates are needed at {}, where notches and pegs cannot carry every force.",
                listed(steel),
                setting="joints",
            )
        for joint in joints:
            host = joint.node.meeting.host
            if (
                host is not None
                and joint.notches
                and not joint.node.pieces[host].chord
                and joint.ends[host].cuts
            ):
                work.warn(
                    "At {}, the post stands {} above the work point, for its relish. It must not be cut to the roof line.",
                    joint.node.name,
                    Quantity(-joint.ends[host].cuts[0].offset, DIMENSION),
                )

    def show_method(self, work: Working, joints: Sequence[Joint]) -> None:
        work.note(
            "A step has a front face that bisects the angle between the timbers, and a housing has a square one. The "
            "force is taken to act at the middle of a step's front face, or of a housing; its moment about the work point "
            "is added to the members. In any combination that would open a notch, a bolt, pegs or a strap takes all of it."
        )
        if any(joint.has_plates for joint in joints):
            show_bolting(work)


def _note(*parts: tuple[str, *tuple[float, ...]]) -> Note:
    sizes = (Quantity(size, DIMENSION) for _, *sizes in parts for size in sizes)
    return Note("; ".join(text for text, *_ in parts), tuple(sizes))


def _joined(first: Note, second: Note) -> Note:
    return (
        Note(f"{first.text}; {second.text}", first.quantities + second.quantities) if first.text else second
    )


def _made(fixing: Fixing) -> Note:
    """In words."""
    bearer, tenon, parts = fixing.bearer, fixing.tenon, list[tuple[str, *tuple[float, ...]]]()
    if bearer and bearer.kind == "shoulder":
        parts.append(("Square shoulders",))
    elif bearer:
        parts.append((f"{bearer.kind.capitalize()} {{}} deep", bearer.depth))
    if fixing.relish:
        parts.append(("relish {}", fixing.relish))
    if fixing.clamp:
        parts.append(("clamping bolt of {}", fixing.clamp.diameter))
    if tenon:
        parts.append(("tenon {} thick and {} long", tenon.thickness, tenon.length))
    if tenon and tenon.peg:
        parts.append(
            (
                f"{tenon.pegs} peg{'s' * (tenon.pegs > 1)} of {{}}, {{}} from the face",
                tenon.peg.diameter,
                tenon.peg_depth,
            )
        )
    return _note(*parts)


class _Node:
    """Turns a node's carpentry, and the plates that it needs, into its joint."""

    def __init__(self, carpentry: Carpentry, bolting: Bolting, plated: bool, saddled: bool) -> None:
        self.carpentry, self.node, self.bolting = carpentry, carpentry.node, bolting
        assert self.node.meeting.host is not None
        self.host, self.fixings = self.node.meeting.host, carpentry.fixings
        self.strapped = {fixing.index: self._on_strap(fixing) for fixing in self.fixings if fixing.strapped}
        self.plates = self._plates(saddled) if plated else None

    def _on_strap(self, fixing: Fixing) -> Forces:
        pull, bearer = self.node.pieces[fixing.index].pull, fixing.bearer
        if bearer is None:
            return pull
        sliding = -bearer.push * fixing.along if bearer.kind == "shoulder" else 0j
        return np.where(bearer.bears, sliding, pull)

    def _plates(self, saddled: bool) -> NodePlates:
        node, carpentry = self.node, self.carpentry
        rods = node.rods if saddled else ()
        pulls = [*self.strapped.values(), *(rod.tension * rod.outward for rod in rods)]
        forces = PlateForces(dict(sorted({self.host: -np.sum(pulls, axis=0), **self.strapped}.items())), {})
        depths = {
            side: [
                f.bearer.depth for f in self.fixings if f.bearer and side * cross(carpentry.grain, f.out) > 0
            ]
            for side in (-1, 1)
        }
        clamps = (fixing.clamp.crossing for fixing in self.fixings if fixing.clamp)
        cuts = HostCuts(
            (max(depths[-1], default=0.0), max(depths[1], default=0.0)),
            min(clamps, default=float("inf")),
            node.rods[0] if node.rods and not saddled else None,
        )
        return NodePlates(
            node, carpentry.meeting.ends, forces, rods, self.bolting, side_plates(self.bolting), cuts
        )

    def _place(self, fixing: Fixing) -> Forces:
        """Where the wood passes its force, in each combination."""
        bearer, tenon = fixing.bearer, fixing.tenon
        assert bearer
        held = complex(fixing.clamp.crossing, bearer.face) if fixing.clamp else bearer.centre
        if tenon and tenon.pegs:
            held = complex(np.mean(tenon.peg_points))
        return np.where(bearer.bears, *fixing.placed((bearer.centre, held)))

    def _on_wood(self, fixing: Fixing) -> Forces:
        return self.node.pieces[fixing.index].pull - self.strapped.get(fixing.index, 0j)

    def _slip(self, fixing: Fixing) -> Slip:
        piece, tenon, clamp = self.node.pieces[fixing.index], fixing.tenon, fixing.clamp
        force = (self._on_wood(fixing) / piece.outward).real
        flexibility = 0.0
        if clamp:
            flexibility = 1 / (SLIP_MODULUS["wood"] * clamp.diameter**1.5)
        elif tenon and tenon.peg:
            flexibility = 1 / (tenon.pegs * _PEG_STIFFNESS * tenon.peg.diameter**2)
        clearance = TAKE_UP if self.bolting.take_up is None else self.bolting.take_up
        slip = Slip(np.maximum(force, 0) * flexibility, taken_up(force, clearance).real)
        strap = self.plates.slip(fixing.index) if self.plates and fixing.strapped else None
        if not strap:
            return slip
        hanging = 1 - fixing.bearer.bears if fixing.bearer else 1.0
        return Slip(slip.elastic + strap.elastic * hanging, slip.take_up + strap.take_up * hanging)

    def _connection(self, fixing: Fixing) -> Connection:
        node, piece, index = self.node, self.node.pieces[fixing.index], fixing.index
        verdict, made, loss = Verdict(fixing.stages), _made(fixing), SectionLoss()
        wood_ratio = verdict.ratio
        sized_by = node.pieces[self.host].members[0] if fixing.bearer else None
        if self.plates and fixing.strapped:
            bolts = Verdict(self.plates.wood_stages(index))
            sized_by = None if bolts.ratio > verdict.ratio else sized_by
            verdict, wood_ratio = (
                verdict.plus(bolts).plus(self.plates.steel[index]),
                max(wood_ratio, bolts.ratio),
            )
            strap = self.plates.made(index)
            made, loss = (
                _joined(made, strap._replace(text=f"{'s' if made.text else 'S'}trap with {strap.text}")),
                self.plates.loss(index),
            )
        if fixing.bearer:
            moment = (self._place(fixing) / piece.outward).imag * (self._on_wood(fixing) / piece.outward).real
            loss = loss._replace(eccentric=self._with(loss.eccentric, -moment))
            if fixing.clamp:
                lost = fixing.clamp.hole / piece.timber.size.b
                loss = loss._replace(area=lost * piece.timber.size.area, weakening=1 / (1 - lost))
        force = np.copysign(np.abs(piece.pull), (piece.pull / piece.outward).real)
        check = timber_joint(node, index, verdict, force)
        return Connection(
            piece.name, piece.members, check, made, loss, self._slip(fixing), sized_by, wood_ratio
        )

    def _with(self, moments: tuple[float, ...], more: Floats) -> tuple[float, ...]:
        return largest_of_paths(more + (np.array(moments) if moments else 0), len(self.node.CD))

    def _host_loss(self) -> SectionLoss:
        """As if every notch, mortise and clamping bolt lay in one section."""
        carpentry, size = self.carpentry, self.carpentry.host.timber.size
        half, bands = size.d / 2, []  # each from one y to another, with the width that it takes
        moment = np.zeros(len(self.node.CD))
        for fixing in self.fixings:
            if bearer := fixing.bearer:
                side, far = (
                    cross(carpentry.grain, fixing.out),
                    half - bearer.depth - carpentry.net_depth(fixing),
                )
                bands += [
                    (side * half, side * (half - bearer.depth), size.b),
                    (-side * half, side * far, size.b),
                ]
                if fixing.tenon:
                    bands.append(
                        (side * half, side * max(half - fixing.tenon.length, -half), fixing.tenon.thickness)
                    )
                if fixing.clamp:
                    bands.append((half, -half, fixing.clamp.hole))
                moment -= (self._place(fixing).conjugate() * self._on_wood(fixing)).imag
        area = first = second = 0.0
        edges: list[float] = []
        for low, high in pairwise(sorted({-half, half, *(y for band in bands for y in band[:2])})):
            taken = max((w for a, b, w in bands if min(a, b) < (low + high) / 2 < max(a, b)), default=0.0)
            if (width := size.b - taken) > 0:
                area, first = area + width * (high - low), first + width * (high**2 - low**2) / 2
                second, edges = second + width * (high**3 - low**3) / 3, [*edges, low, high]
        if area < 0.1 * size.area:
            return SectionLoss(0.9 * size.area, 10.0)
        centroid = first / area
        modulus = (second - area * centroid**2) / max(abs(y - centroid) for y in edges)
        return SectionLoss(
            size.area - area, size.area * size.d / 6 / modulus, abs(centroid), self._with((), moment)
        )

    def _parts(self) -> JointParts:
        pegs, fittings = [], []
        for fixing in self.fixings:
            if tenon := fixing.tenon:
                made = _note(("Tenon {} thick and {} long", tenon.thickness, tenon.length))
                fittings.append(Fitting("tenon", fixing.placed(tenon.outline), made))
                length = self.carpentry.host.timber.size.b
                pegs += [
                    Fastener("peg", at, tenon.peg.diameter, length)
                    for at in fixing.placed(tenon.peg_points)
                    if tenon.peg
                ]
            if clamp := fixing.clamp:
                text = "Clamping bolt of {} with a grip of {}, and two washers {} square"
                made = _note(
                    (
                        text,
                        clamp.diameter,
                        np.ceil(2 * (clamp.in_strut + clamp.in_host)) / 2,
                        4 * clamp.diameter,
                    )
                )
                fittings.append(Fitting("clamping bolt", fixing.placed(clamp.outline), made))
        parts = JointParts((), tuple(pegs), tuple(fittings))
        return parts.plus(self.plates.parts()) if self.plates else parts

    def joint(self) -> Joint:
        plates = self.plates
        connections = {fixing.index: self._connection(fixing) for fixing in self.fixings}
        if plates:
            connections[self.host] = plates.connection(self.host)
        return Joint(
            self.node,
            self.carpentry.meeting.ends,
            [connections[index] for index in sorted(connections)],
            plates.anchors() if plates else (),
            self._parts,
            [(f.index, f.placed(f.bearer.outline)) for f in self.fixings if f.bearer and f.bearer.depth],
            [(f.index, f.placed(f.tenon.outline)) for f in self.fixings if f.tenon],
            host_loss=self._host_loss(),
            has_plates=bool(plates),
            if_green=lambda: plates.if_green(connections) if plates else None,
        )
