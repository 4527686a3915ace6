"""A timber that is alone on its support, as the rafter of a collar tie is."""

import math

from calc_engine.design.connections.gusset import largest_of_paths, timber_joint
from calc_engine.design.connections.joint_type import Connection, Joint, JointNode, SectionLoss
from calc_engine.errors import require
from calc_engine.joints.geometry.ends import dot
from calc_engine.joints.geometry.meeting import Seat
from calc_engine.joints.joinery import notches
from calc_engine.joints.wood import strengths
from calc_engine.nds.adjusted import SHEAR
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.entries import Note
from calc_engine.working.stages import Stage, Verdict

_DEEPEST = 1 / 4  # of the depth, as for a notch at a bearing in NDS 4.4.3
_AS_END_NOTCH = Note(
    "The birdsmouth is taken as a notch at a bearing, at most a quarter of the depth. The rafter is checked on its net "
    "section there, with the moment of any thrust about the work point. NDS 4.4.3 allows less for a notch within a span (recalled)."
)


def lone_foot(node: JointNode) -> Joint:
    """One that runs on as a sloping tail gets a birdsmouth. Any other is already cut to its seat."""
    (piece,), seat = node.pieces, node.meeting.seat
    assert seat
    if piece.runs_through and not seat.contact:
        return _birdsmouth(node, seat.length)
    return Joint(node, node.meeting.ends, host_loss=SectionLoss(eccentric=of_thrust(node, seat)))


def of_thrust(node: JointNode, seat: Seat) -> tuple[float, ...]:
    """The moment of a horizontal reaction, which enters at the seat and not at the work point."""
    assert node.reaction is not None
    return largest_of_paths(seat.level * node.reaction.real, len(node.CD))


def _birdsmouth(node: JointNode, bearing: float) -> Joint:
    """A level seat under the work point, which runs out at the underside, and a plumb cut outside it. The seat is
    shorter than the bearing if that would notch the rafter too deeply."""
    (piece,) = node.pieces
    require(
        piece.timber.wood.kind != "glulam",
        "grade",
        f"a birdsmouth at {node.name} would notch a glulam away from its end, which NDS 5.4.5 does not allow. Use "
        "sawn rafters, or leave out the overhang",
    )
    size, up = piece.timber.size, piece.outward * math.copysign(1, piece.outward.imag)
    sin, cos = up.imag, abs(up.real)
    length = min(bearing, max(math.floor(8 * _DEEPEST * size.d / sin + 1e-9), 1) / 8)
    depth, seat = length * sin, Seat(length, (length * sin - size.d) / (2 * cos), length)
    inward = math.copysign(length / 2, up.real)
    corner, edge = complex(-inward, seat.level), complex(inward, seat.level)
    below = 1j * (depth / cos + 1)

    # Uplift puts the notched face in tension, and the greater shear is taken, whichever side it is on.
    values, derive = strengths(piece.timber, node.service, node.CD, SHEAR)
    values |= {notches.V: piece.shear, notches.b_n: size.b, notches.d_n: size.d - depth, notches.h: size.d}
    stage = Stage("birdsmouth", values, [notches.SHEAR_AT_NOTCH[True]], derive=derive).explained(
        _AS_END_NOTCH
    )
    reach = max(abs(dot(point, up)) for point in (edge, corner - 1j * depth / cos))
    loss = SectionLoss(
        size.b * depth, (size.d / (size.d - depth)) ** 2, depth / 2, of_thrust(node, seat), reach=reach
    )
    made = Note(
        "Birdsmouth {} deep, with a level seat {} long",
        (Quantity(depth, DIMENSION), Quantity(length, DIMENSION)),
    )
    node = node._replace(meeting=node.meeting._replace(seat=seat))
    check = timber_joint(node, 0, Verdict([stage]), piece.shear)
    return Joint(
        node,
        node.meeting.ends,
        [Connection(piece.name, piece.members, check, made, loss)],
        seats=[(corner, corner - below, edge - below, edge)],
    )
