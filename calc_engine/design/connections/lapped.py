"""A tie of two planks, lapped on the faces of a rafter or a post and bolted through it with no steel plates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc_engine.design.connections.foot import lone_foot, of_thrust
from calc_engine.design.connections.gusset import TAKE_UP, Bolting, largest_of_paths, taken_up
from calc_engine.design.connections.joint_type import (
    Connection,
    Joint,
    JointNode,
    JointType,
    SectionLoss,
    Slip,
)
from calc_engine.design.connections.plated import state_dryness
from calc_engine.design.design_check import judged
from calc_engine.errors import OutOfRange
from calc_engine.joints.geometry.meeting import Meeting, Stub
from calc_engine.joints.geometry.parts import Fastener, JointParts
from calc_engine.joints.gusset.grid import SLIGHT_SHEAR, SLIGHT_STRESS, Forces
from calc_engine.joints.lapped.bolts import LapBolts
from calc_engine.joints.lapped.cuts import cut_to_lap, obstacle
from calc_engine.joints.lapped.holes import Holes
from calc_engine.joints.lapped.lap import Lap, Lapped
from calc_engine.joints.lapped.layout import lay_out
from calc_engine.joints.wood import show_values
from calc_engine.nds.connections.group_action import SLIP_MODULUS
from calc_engine.units import DIMENSION, FORCE, STRESS, Quantity
from calc_engine.working.entries import Note, Subject
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Verdict

_ASSUMED = (
    "The two planks of a lapped tie share its forces equally, and act separately: no credit is taken for blocking "
    "between them. Any bracing of the tie holds each plank.",
    "In a lap, bolts are A307 or better, in holes 1/32 to 1/16 in (0.8 to 1.6 mm) oversize, with a washer under each "
    "head and nut. The analysis takes the lap as a pin at its work point, and neglects its stiffness in turning, "
    "and the bending of a timber between the work point and the bolts on each side of it.",
)
_SEATED = (
    "At a lapped heel, the timber between the planks bears on the support, and takes any hold-down or horizontal "
    "reaction. The planks are given no bearing."
)


def _refuse_unless_lapped(node: JointNode) -> None:
    stubs = [
        Stub(piece.outward, piece.timber.size.d, piece.chord, piece.runs_through, piece.timber.size.is_pair)
        for piece in node.pieces
    ]
    cause = obstacle(stubs, bool(node.meeting.seat)) if len(stubs) > 1 else None
    if cause := "a rod ends there, and has no wood to bear on between the planks" if node.rods else cause:
        raise OutOfRange(f'cannot be a lapped pair at node {node.name}: {cause}. Use "single"', "tie")


def _lap(node: JointNode, host: int, diameter: float) -> Lap:
    """A load on the node is tried on each member, unless it is the roof's on a rafter. So is a reaction, unless the
    main member sits on its support."""
    nothing = np.zeros(len(node.CD), np.complex128)
    on_rafter = node.only_roof and node.pieces[host].chord == "top" and node.pieces[1 - host].chord != "top"
    on_planks = [nothing] if node.load is None or on_rafter or not node.load.any() else [nothing, node.load]
    if node.reaction is not None and not node.meeting.seat:
        on_planks += [each + node.reaction for each in on_planks]
    force = np.concatenate([node.pieces[1 - host].pull + each for each in on_planks])

    def lapped(place: int, pull: Forces) -> Lapped:
        piece = node.pieces[place]
        own, shear = np.tile(piece.pull, len(on_planks)), np.tile(piece.shear, len(on_planks))
        return Lapped(
            piece.timber,
            node.meeting.ends[place],
            piece.room,
            pull / piece.outward,
            shear,
            ((pull - own) / piece.outward).imag,
            piece.run if piece.runs_through else None,
            place == host and bool(node.meeting.seat),
        )

    CD = np.tile(node.CD, len(on_planks))
    return Lap(lapped(1 - host, force), lapped(host, -force), diameter, node.service, CD)


def _loss(holes: Holes, centre: complex, combinations: int) -> SectionLoss:
    """Every row has a hole in one section. The member takes the whole moment of the force at the centre of the bolts,
    although they are checked for it too."""
    size, (low, high), hole = holes.member.timber.size, holes.section, holes.lap.hole
    strips = [(high - low, (low + high) / 2), *((-hole, y) for y in holes.rows.lines)]
    depth = max(sum(width for width, _ in strips), 0.1 * size.d)
    shift = float(np.clip(sum(width * y for width, y in strips) / depth, low, high))
    inertia = sum(width**3 / 12 + width * (y - shift) ** 2 for width, y in strips)
    kept = max(inertia / max(high - shift, shift - low) / (size.d**2 / 6), 0.05)
    eccentric = ((centre / holes.end.outward).conjugate() * holes.member.pull).imag
    return SectionLoss(
        size.b * (size.d - depth),
        max(1 / kept, 1.0),
        round(abs(shift), 9),
        largest_of_paths(eccentric, combinations),
        largest_of_paths(holes.moment_within(), combinations),
        max(holes.reach, 0.0) + hole / 2,
    )


def _made(bolts: LapBolts, holes: Holes) -> Note:
    rows, member = holes.rows, holes.member
    parts = [(f"{bolts.count} bolt{'s' * (bolts.count > 1)} of {{}}", bolts.lap.diameter)]
    if rows.number > 1:
        parts.append((f"in {rows.number} rows {{}} apart", rows.gap))
    if holes.per_row > 1:
        parts.append(("at {} along the grain", holes.spacing))
    if abs(rows.offset) > 1e-9:
        side = 1j * holes.end.outward * rows.offset
        ways = ("above", "below") if abs(side.imag) > 1e-6 else ("right of", "left of")
        way = ways[(side.imag if abs(side.imag) > 1e-6 else side.real) < 0]
        parts.append((f"centred {{}} {way} the axis", abs(rows.offset)))
    if member.runs_past:
        parts.append(("with the end {} past the work point", -holes.end.cuts[0].offset))
    text = ", ".join(words for words, _ in parts)
    text += "; one plank on each face, with washers" if member.timber.size.is_pair else "; between the planks"
    return Note(text, tuple(Quantity(round(size, 6), DIMENSION) for _, size in parts))


def _connection(node: JointNode, place: int, bolts: LapBolts, holes: Holes) -> Connection:
    """The bolts' value turns on both members, so it is in the check of each. It is worked out with the planks."""
    piece, pull = node.pieces[place], holes.member.pull
    yielding = (
        bolts.yielding if holes is bolts.planks else replace(bolts.yielding, kind="strength", derive=None)
    )
    # Bolts that do not fit have no strength to work out, and either member's size may mend that.
    verdict = bolts.fit if bolts.fit.distance > 1 else Verdict([holes.distances(), yielding, *holes.wood()])
    force = np.copysign(np.abs(pull), 1 if piece.runs_through else pull.real)
    check = judged(f"Joint {node.name} in {piece.name}", node.combinations, verdict, force)

    def record(work: Working, subject: Subject) -> None:
        show_values(work, [piece.timber], node.service)
        check.record(work, subject)

    loss = _loss(holes, bolts.centre, len(node.CD))
    return Connection(piece.name, piece.members, check._replace(record=record), _made(bolts, holes), loss)


@dataclass(frozen=True)
class LappedPair(JointType):
    """Bolts by NDS chapters 11 and 12, in double shear between wood members."""

    bolting: Bolting = Bolting()  # noqa: RUF009

    name = "lapped"
    remedy = (
        'The bolts of a lap must lie where the timbers overlap. Try "auto" for the bolt diameter, deeper or thicker '
        'timbers, closer trusses, or a "single" tie with steel plates.'
    )

    def meet(self, stubs: tuple[Stub, ...], seat: float | None) -> Meeting:
        return super().meet(stubs, seat) if obstacle(stubs, seat is not None) else cut_to_lap(stubs, seat)

    def choices(self) -> Sequence[JointType]:
        return [replace(self, bolting=self.bolting._replace(diameters=(D,))) for D in self.bolting.diameters]

    def _slip(self, node: JointNode, place: int, bolts: LapBolts) -> Slip:
        """By NDS 11.3.6.1, and as the holes close."""
        piece, take_up = node.pieces[place], self.bolting.take_up
        stiffness = bolts.count * SLIP_MODULUS["wood"] * bolts.lap.diameter**1.5
        moved = piece.pull / stiffness, taken_up(piece.pull, TAKE_UP if take_up is None else take_up)
        return Slip(*((part / piece.outward).real for part in moved))

    def design(self, node: JointNode) -> Joint:
        _refuse_unless_lapped(node)
        host, seat = node.meeting.host, node.meeting.seat
        if host is None or len(node.pieces) == 1:
            return lone_foot(node) if seat else Joint(node, node.meeting.ends)
        lap = _lap(node, host, self.bolting.diameters[0])
        bolts = lay_out(lap, self.bolting.bolts)
        holes = {1 - host: bolts.planks, host: bolts.main}
        connections = {place: _connection(node, place, bolts, each) for place, each in holes.items()}
        # The node moves with the main member, unless the planks run through it.
        slips = host if node.pieces[1 - host].runs_through else 1 - host
        connections[slips] = replace(connections[slips], slip=self._slip(node, slips, bolts))
        grip = sum(piece.timber.size.b for piece in node.pieces)

        def if_green() -> tuple[float, Connection] | None:
            if bolts.fit.distance > 1 or all(piece.timber.wood.kind == "glulam" for piece in node.pieces):
                return None
            green = replace(lap, service=replace(lap.service, green=True))
            ratio = Verdict([LapBolts(green, bolts.planks.rows, bolts.main.rows).yielding]).ratio
            return ratio, connections[1 - host]

        return Joint(
            node,
            [holes[place].end for place in (0, 1)],
            list(connections.values()),
            parts=lambda: JointParts(
                (), tuple(Fastener("bolt", at, lap.diameter, grip) for at in bolts.points)
            ),
            host_loss=SectionLoss(eccentric=of_thrust(node, seat) if seat else ()),
            is_lapped=True,
            if_green=if_green,
        )

    def state(self, work: Working, joints: Sequence[Joint]) -> None:
        work.assumptions += _ASSUMED
        if any(joint.is_lapped and joint.node.meeting.seat for joint in joints):
            work.assumptions.append(_SEATED)
        state_dryness(work, joints)

    def show_method(self, work: Working, joints: Sequence[Joint]) -> None:
        work.note(
            "In a lap, the bolts line up along the grain of both members, and every distance is measured in each. The "
            "force acts at the work point. Its moment about the centre of the bolts is given in full to the bolts, and "
            "again to the members. A load on the node is tried on each member, unless only the roof loads the nodes. A force across the grain is counted as "
            "along it, for the distances, if it is less than {}, and than {} on the section.",
            Quantity(SLIGHT_SHEAR, FORCE),
            Quantity(SLIGHT_STRESS, STRESS),
        )
