"""Where a truss sits on its supports."""

import math

import numpy as np

from calc_engine.design.basis import DesignBasis
from calc_engine.design.connections.joint_type import Joint
from calc_engine.design.design_check import DesignCheck, greatest_by_duration, judged, measured, worst
from calc_engine.design.framing import Framing
from calc_engine.joints.geometry.ends import angle_to_grain, dot
from calc_engine.joints.joinery.notches import h
from calc_engine.joints.wood import end_cut_stages, shear_stage
from calc_engine.nds.bearing import Bearing, check_bearing
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.working.entries import Note, Subject
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Verdict

_UNCUT, _PLUMB = 0.01, 0.01
_AT_SEAT = Note(
    "The section is square to the grain at the inner edge of the seat, and h is its depth before the underside is cut. "
    "V is the reaction across the grain, less what a rod's washer passes straight to the seat by NDS 3.4.3.1."
)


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


def shear_at_seat(joint: Joint) -> DesignCheck | None:
    """NDS 3.4.3.2 at the inner edge of the seat, if the host's end cuts leave it less than its depth there."""
    node, seat, host = joint.node, joint.node.meeting.seat, joint.node.meeting.host
    if not (seat and seat.contact) or host is None or node.meeting.is_post_on_seat:
        return None
    assert node.reaction is not None
    end, timber = joint.ends[host], node.pieces[host].timber
    inward = math.copysign(1, end.outward.real)
    edge = dot(complex(inward * seat.length / 2, seat.level), end.outward)
    under, over = sorted(inward * y for y in end.across(complex(edge), 1j))
    if over - under > end.depth - _UNCUT or abs(end.outward.real) < _PLUMB:
        return None
    shear, width = inward * (node.reaction / end.outward).imag, timber.size.b - joint.slot
    if joint.anchors and not joint.has_bolts and len(node.pieces) == 1:
        (rod,), cut = node.rods, end.cuts[0]
        washer = cut.offset * cut.normal.real - edge
        pressing = np.maximum(-inward * cut.normal.imag * rod.tension, 0)
        shear -= np.clip(shear, 0, pressing * (1 - min(max(washer / end.depth, 0), 1)))
        width -= (rod.rod.diameter + OVERSIZE) * (washer < 0)
    stage = shear_stage(
        "shear at the seat", timber, np.abs(shear), width, over - under, node.service, node.CD
    )
    half = end.depth / 2
    stage.values[h] = max(over + half, LEAST_MEASURE)
    verdict = Verdict([stage.explained(_AT_SEAT), *end_cut_stages(timber, under + half, half - over)])
    return judged(f"Support {node.name}", node.combinations, verdict, node.reaction.imag)._replace(details=())


def support_check(basis: DesignBasis, framing: Framing, joint: Joint) -> tuple[int, DesignCheck]:
    """The timber that sits on a support, with the worst of its bearing, its shear there, and any plates beside it."""
    node, meeting = joint.node, joint.node.meeting
    assert meeting.seat
    place, length = meeting.host, meeting.seat.contact
    if not (basis.joint_at(node.number).is_checked and (length or joint.on_seat)):
        member = framing.bearing_member(node.number, 1j)
        place = next(place for place, piece in enumerate(node.pieces) if member in piece.members)
        length = meeting.seat.length
    checks = [_on_timber(joint, place, length)] if place is not None and length else []
    if basis.joint_at(node.number).is_checked:
        checks += filter(None, [joint.on_seat, shear_at_seat(joint)])
    return node.pieces[place or 0].members[0], worst(checks)
