"""Where a truss sits on its supports."""

import math

from calc_engine.design.basis import DesignBasis
from calc_engine.design.connections.joint_type import Joint
from calc_engine.design.design_check import DesignCheck, greatest_by_duration, measured, worst
from calc_engine.design.framing import Framing
from calc_engine.joints.geometry.ends import angle_to_grain
from calc_engine.nds.bearing import Bearing, check_bearing
from calc_engine.working.entries import Subject
from calc_engine.working.sheet import Working


def _on_timber(joint: Joint, place: int, length: float) -> DesignCheck:
    """By NDS 3.10, for the whole downward reaction."""
    node, piece = joint.node, joint.node.pieces[place]
    (size, wood), angle = piece.timber, angle_to_grain(1j, piece.outward)
    # A level cut through a steep member may be shorter than the seat.
    length = min(length, size.d / max(math.cos(math.radians(angle)), 1e-9))
    seat = Bearing(length, size.b - joint.slot, angle, plate=joint.on_seat is not None)

    def under(force: float, CD: float, combination: str) -> DesignCheck:
        def record(work: Working, label: Subject) -> None:
            check_bearing(work, wood, size, node.service, seat, force, CD, label)

        return measured(f"Support {node.name}", combination, record)

    assert node.reaction is not None
    demands = greatest_by_duration(node.reaction.imag.tolist(), node.CD.tolist(), node.combinations)
    return worst([under(*demand) for demand in demands])


def support_check(basis: DesignBasis, framing: Framing, joint: Joint) -> tuple[int, DesignCheck]:
    """The timber that sits on a support, with the worse of its bearing and the check of any plates that stand there."""
    node, meeting = joint.node, joint.node.meeting
    assert meeting.seat
    place, length = meeting.host, meeting.seat.contact
    if not (basis.joint_at(node.number).is_checked and (length or joint.on_seat)):
        member = framing.bearing_member(node.number, 1j)
        place = next(place for place, piece in enumerate(node.pieces) if member in piece.members)
        length = meeting.seat.length
    checks = [_on_timber(joint, place, length)] if place is not None and length else []
    return node.pieces[place or 0].members[0], worst([*checks, *filter(None, [joint.on_seat])])
