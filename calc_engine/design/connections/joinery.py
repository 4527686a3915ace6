"""Joints of wood on wood, with a bolted strap for what notches and pegs cannot carry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from calc_engine.design.connections.anchorage import chosen_washer, with_washer
from calc_engine.design.connections.carpentry import Carpenter, Carpentry, likely_place
from calc_engine.design.connections.fixing import Fixing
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
from calc_engine.design.connections.plated import (
    plated_joint,
    show_bolting,
    side_plates,
    state_dryness,
    state_plates,
)
from calc_engine.errors import require
from calc_engine.joints.geometry.ends import dot
from calc_engine.joints.geometry.meeting import Meeting, Stub, post_between_rafters, usual_host
from calc_engine.joints.geometry.parts import JointParts
from calc_engine.joints.gusset.grid import Forces
from calc_engine.joints.joinery.notches import LEAST_RELISH, RELISH_SHARE
from calc_engine.nds.connections.group_action import SLIP_MODULUS
from calc_engine.truss.model import cross, listed
from calc_engine.units import DIMENSION, Quantity, at_most
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Verdict

_PEG_STIFFNESS = 25_000.0  # lb/in for a 1 in peg, recalled


def _notched(meeting: Meeting) -> int | None:
    """The timber that the others are cut into. With none, the node takes plates."""
    return None if len(meeting.ends) == 1 or (meeting.seat and not meeting.seat.contact) else meeting.host


@dataclass(frozen=True)
class Joinery(JointType):
    """Notches, housings and tenons by NDS 3.10, DIN EN 1995-1-1/NA and TFEC 1."""

    carpenter: Carpenter = Carpenter()  # noqa: RUF009
    bolting: Bolting = Bolting()  # noqa: RUF009

    name = "joinery"
    bears_off_axis = True
    remedy = 'Try a deeper or thicker notched timber, "auto" for the bolts and plates of straps, or plates at that node.'

    def host(self, stubs: Sequence[Stub], on_seat: bool) -> int | None:
        host = usual_host(stubs, on_seat)
        return post_between_rafters(stubs) if host is None and not on_seat else host

    def choices(self) -> Sequence[JointType]:
        return [replace(self, bolting=self.bolting._replace(diameters=(D,))) for D in self.bolting.diameters]

    def places(self, meeting: Meeting, pulls: Sequence[Forces]) -> dict[int, Forces]:
        if (host := _notched(meeting)) is None:
            return {}
        others = (index for index in range(len(pulls)) if index != host)
        return {index: likely_place(meeting, index, pulls[index]) for index in others}

    def design(self, node: JointNode) -> Joint:
        if (host := _notched(node.meeting)) is None:
            return plated_joint(node, self.bolting, side_plates(self.bolting))
        require(
            not node.pieces[host].timber.wood.is_laid_up_for_bending,
            "joints",
            "joinery would cut the outer laminations of a glulam that is laid up for bending (NDS 5.4.5). Use one of "
            'a single grade, such as "Combination 2", or steel plates',
        )
        require(
            all(piece.timber.size.plies == 1 for piece in node.pieces),
            "joints",
            "joinery needs solid timbers, because its tenons, mortises and bolts would fall between the plies of a "
            "built-up one. Use solid sizes, or steel plates",
        )
        washer = chosen_washer(node, on_wood=True)
        saddled = bool(node.rods) and not washer
        carpentry = Carpentry(node, self.carpenter, washer, saddled)
        if carpentry.needs_plates and not saddled:
            washer = chosen_washer(node)
            saddled = bool(node.rods) and not washer
            carpentry = Carpentry(node, self.carpenter, washer, True)
        return with_washer(_Node(carpentry, self.bolting, saddled).joint(), washer)

    def state(self, work: Working, joints: Sequence[Joint]) -> None:
        state_plates(work, joints)
        state_dryness(work, joints)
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
        plated = [joint.node for joint in joints if joint.has_plates]
        if heels := [
            n.name for n in plated if n.meeting.seat and n.pieces[0].runs_through and n.pieces[0].outward.imag
        ]:
            work.warn(
                "Bolted steel plates are needed at {}, where the rafter runs on past the support, and so cannot be "
                "notched into the tie. With no overhang, it can.",
                listed(heels),
                setting="joints",
            )
        if steel := [node.name for node in plated if node.name not in heels]:
            work.warn(
                "Bolted steel plates are needed at {}, where notches and pegs cannot carry every force.",
                listed(steel),
                setting="joints",
            )
        if posts := [joint for joint in joints if joint.node.meeting.is_post_on_seat]:
            work.warn(
                "At {}, the post runs {} below the work point to its seat. The wall must take any thrust at the work "
                "point, behind the foot of the brace: the post is not checked for thrust at its seat.",
                listed([joint.node.name for joint in posts]),
                Quantity(
                    max(-joint.node.meeting.seat.level for joint in posts if joint.node.meeting.seat),
                    DIMENSION,
                ),
            )
        if notched := [joint for joint in joints if joint.notches]:
            self._warn_of_relishes(work, notched)
        hosts = ((joint.node, joint.node.pieces[joint.node.meeting.host or 0]) for joint in notched)
        if glulam := [node.name for node, host in hosts if host.timber.wood.kind == "glulam"]:
            work.warn(
                "Glulam is notched at {}. NDS 5.4.5 allows a bending member to be notched only at its ends, and by a "
                "tenth of its depth on the tension side. These notches are checked as truss joints, on the net section, "
                "and are not held to that. Have the manufacturer accept them, or use steel plates.",
                listed(glulam),
                setting="joints",
            )

    def _warn_of_relishes(self, work: Working, joints: Sequence[Joint]) -> None:
        for joint in joints:
            host = joint.node.meeting.host
            assert host is not None
            if not (joint.node.pieces[host].chord or joint.node.meeting.seat) and joint.ends[host].cuts:
                work.warn(
                    "At {}, the post stands {} above the work point, for its relish. It must not be cut to the roof line.",
                    joint.node.name,
                    Quantity(-joint.ends[host].cuts[0].offset, DIMENSION),
                )
        if not at_most(LEAST_RELISH, self.carpenter.relish or LEAST_RELISH):
            work.warn(
                "The relish is shorter than the {} that Kingrod recommends, because the end of a timber checks.",
                Quantity(LEAST_RELISH, DIMENSION),
                setting="relish",
            )
        if not at_most(self.carpenter.relish_share, RELISH_SHARE):
            work.warn(
                "The relish factor is above the {} that Kingrod recommends.",
                f"{RELISH_SHARE:g}",
                setting="relish factor",
            )

    def show_method(self, work: Working, joints: Sequence[Joint]) -> None:
        work.note(
            "A step has a front face that bisects the angle between the timbers, and a housing has a square one. The "
            "force is taken to act at the middle of a step's front face, or of a housing; its moment about the work point "
            "is added to the members. Those moments also change the forces in a truss with continuous chords, so each "
            "combination is checked again “with offsets”. In any combination that would open a notch, a bolt, pegs or a strap takes all of it."
        )
        if any(joint.has_plates for joint in joints):
            show_bolting(work)


class _Node:
    """Turns a node's carpentry, and the plates that it needs, into its joint."""

    def __init__(self, carpentry: Carpentry, bolting: Bolting, saddled: bool) -> None:
        self.carpentry, self.bolting = carpentry, bolting
        # The relish of a post lowers its seat.
        self.node = carpentry.node._replace(
            meeting=carpentry.node.meeting._replace(seat=carpentry.meeting.seat)
        )
        self.host, self.fixings = (
            carpentry.host_index,
            sorted(carpentry.fixings, key=lambda fixing: fixing.index),
        )
        self.plates = self._plates(saddled) if saddled or carpentry.needs_plates else None

    def _host_cuts(self, saddled: bool) -> HostCuts:
        grain, rods = self.carpentry.host.outward, self.node.rods
        depths = [f.bearer.depth * cross(grain, f.out) for f in self.fixings if f.bearer]
        room = min((fixing.clamp.crossing for fixing in self.fixings if fixing.clamp), default=float("inf"))
        right, left = self.carpentry.washer.notches if self.carpentry.washer else (0.0, 0.0)
        notches = -min([-right, *depths]), max([left, *depths])
        return HostCuts(notches, room, rods[0] if rods and not saddled else None)

    def _plates(self, saddled: bool) -> NodePlates:
        carpentry, rods = self.carpentry, self.node.rods if saddled else ()
        pulls = {fixing.index: fixing.on_strap for fixing in self.fixings if fixing.strapped}
        pulls[self.host] = -np.sum([*pulls.values(), *(rod.tension * rod.outward for rod in rods)], axis=0)
        # The host's bolts lie between the notches, where the struts add to its shear.
        pieces = list(self.node.pieces)
        pieces[self.host] = carpentry.host._replace(shear=carpentry.notched_host.shear())
        direct = {index: 0 * pull for index, pull in pulls.items()}
        direct[self.host] = (
            pulls[self.host] - carpentry.host.pull - sum(f.on_wood for f in self.fixings if f.notched)
        )
        node, forces = self.node._replace(pieces=pieces), PlateForces(dict(sorted(pulls.items())), direct, {})
        hardware, cuts = side_plates(self.bolting), self._host_cuts(saddled)
        return NodePlates(node, carpentry.meeting.ends, forces, rods, self.bolting, hardware, cuts)

    def _slip(self, fixing: Fixing) -> Slip:
        tenon, clamp, force = fixing.tenon, fixing.clamp, (fixing.on_wood / fixing.piece.outward).real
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

    def _loss(self, fixing: Fixing) -> SectionLoss:
        """To the timber itself: its holes, and the moment of an axial force that leaves it off its axis."""
        piece = fixing.piece
        loss = self.plates.loss(fixing.index) if self.plates and fixing.strapped else SectionLoss()
        if fixing.clamp:
            lost = fixing.clamp.hole / piece.timber.size.b
            reach = dot(fixing.placed(fixing.clamp.ends)[0], piece.outward) + fixing.clamp.hole / 2
            loss = SectionLoss(lost * piece.timber.size.area, 1 / (1 - lost), reach=reach)
        if not fixing.bearer:
            return loss
        moment = -(fixing.place / piece.outward).imag * (fixing.on_wood / piece.outward).real
        moment *= np.logical_not(self.node.has_offsets)
        moment += np.array(loss.eccentric or 0.0)
        return loss._replace(eccentric=largest_of_paths(moment, len(self.node.CD)))

    def _connection(self, fixing: Fixing) -> Connection:
        piece, index, verdict = fixing.piece, fixing.index, Verdict(fixing.stages)
        wood_ratio, strap = verdict.ratio, None
        sized_by = self.carpentry.host.members[0] if fixing.bearer else None
        if self.plates and fixing.strapped:
            bolts, strap = Verdict(self.plates.wood_stages(index)), self.plates.made(index)
            if bolts.ratio > wood_ratio:
                wood_ratio, sized_by = bolts.ratio, None
            verdict = verdict.plus(bolts).plus(self.plates.steel[index])
        force = np.copysign(np.abs(piece.pull), (piece.pull / piece.outward).real)
        check, made = timber_joint(self.node, index, verdict, force), fixing.made(strap)
        loss, slip = self._loss(fixing), self._slip(fixing)
        return Connection(piece.name, piece.members, check, made, loss, slip, sized_by, wood_ratio)

    def _parts(self) -> JointParts:
        parts = reduce(JointParts.plus, (fixing.parts() for fixing in self.fixings))
        return parts.plus(self.plates.parts()) if self.plates else parts

    def _if_green(self, connections: Mapping[int, Connection]) -> tuple[float, Connection] | None:
        """The worst ratio of the bolts and the pegs, if the wood dries after they are driven."""
        found = [self.plates.if_green(connections) if self.plates else None]
        found += [
            (f.tenon.ratio_if_green(), connections[f.index]) for f in self.fixings if f.tenon and f.tenon.peg
        ]
        return max(filter(None, found), key=lambda each: round(each[0], 9), default=None)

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
            host_loss=self.carpentry.notched_host.loss(),
            plate_radius=plates.radius if plates else 0.0,
            if_green=lambda: self._if_green(connections),
        )
