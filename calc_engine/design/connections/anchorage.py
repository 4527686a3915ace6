"""A rod that passes through a timber, and bears on it through a washer plate."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_engine.design.connections.joint_type import Connection, Joint, JointNode, RodEnd, SectionLoss
from calc_engine.design.design_check import DesignCheck, greatest_by_duration, judged, measured, worst
from calc_engine.joints.geometry.ends import (
    Cut,
    End,
    Points,
    angle_between,
    angle_to_grain,
    clipped,
    dot,
    rectangle,
)
from calc_engine.joints.geometry.parts import Fitting, JointParts
from calc_engine.joints.joinery import notches
from calc_engine.joints.washers import Anchorage, Washer, check_washer, smallest_washer, w
from calc_engine.joints.wood import end_cut_stages, shear_stage, strengths
from calc_engine.nds.adjusted import SHEAR
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.references import GEOMETRY
from calc_engine.truss.model import cross
from calc_engine.units import DIMENSION, FORCE, Quantity
from calc_engine.working.entries import Note
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import limit
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Verdict

_OUT_OF_THE_END = 45.0  # a rod at a flatter angle to the grain leaves a timber by its end
_LEAST_SEAT, _SQUARE_ENOUGH = 1 / 16, 0.01

_TO_WASHER = Note(
    "V is the chord's own shear, plus the force across the grain that the rod holds at this node. That force counts in "
    "proportion where the work point is over the plate, and by NDS 3.4.3.1 where a timber bears on the chord with no plates."
)
_TO_END = Note(
    "V is the greater of the timber's own shear and the rod's force across the grain, less what a seat takes of that. "
    "Where the washer holds the timber, d_n is the depth that the cut leaves at the plate's inner edge."
)

w_a = Symbol("w_a", DIMENSION, "Length of the timber's end that is centred on the rod")
_ON_END = limit("plate fits the timber's end", w, w_a, reference=GEOMETRY)


class WasherAnchorage(NamedTuple):
    """A washer plate with its check, and the wood that is cut to seat it."""

    connection: Connection
    washer: Washer
    end: End
    seat: Points = ()
    notches: tuple[float, float] = (0.0, 0.0)  # the seat's depth in the timber's right edge, and in its left
    shear_ratio: float = 0.0  # of what the seat and the hole leave

    def parts(self, rod: RodEnd) -> JointParts:
        behind = (self.connection.reach or 0.0) + self.washer.thickness
        plate = rectangle(behind - self.washer.thickness, behind, self.washer.side)
        outline = tuple(point * rod.outward for point in plate)
        return JointParts(fittings=(Fitting("washer plate", outline, self.connection.made),))


def washer_anchorage(node: JointNode, rod: RodEnd, host: int) -> WasherAnchorage:
    """The smallest washer plate that passes in bearing (NDS 3.10) and in bending, with nothing cut for it."""
    piece = node.pieces[host]
    size = piece.timber.size
    anchorage = Anchorage(
        piece.timber, rod.rod.diameter, angle_to_grain(rod.outward, piece.outward), node.service
    )
    demands = greatest_by_duration(rod.tension.tolist(), node.CD.tolist(), node.combinations)
    washer = smallest_washer(anchorage, [(tension, CD) for tension, CD, _ in demands])

    def under(tension: float, CD: float, combination: str) -> DesignCheck:
        return measured(
            f"Washer plate of {rod.name} at {node.name}",
            combination,
            lambda work, label: check_washer(work, anchorage, washer, tension, CD, label),
            (Quantity(tension, FORCE),),
        )

    lost = min(anchorage.hole / size.b, 0.9)
    made = Note("Washer plate, {} square and {} thick", tuple(Quantity(side, DIMENSION) for side in washer))
    check, loss = worst([under(*demand) for demand in demands]), SectionLoss(lost * size.area, 1 / (1 - lost))
    return WasherAnchorage(
        Connection(rod.name, piece.members, check, made, loss), washer, node.meeting.ends[host]
    )


def takes_washer(node: JointNode) -> bool:
    """Whether the node's one rod can pass through a timber to a free face, or out of a lone timber's end."""
    if len(node.rods) != 1 or node.meeting.host is None:
        return False
    (rod,), host = node.rods, node.pieces[node.meeting.host]
    if not host.runs_through:
        return len(node.pieces) == 1 and angle_between(rod.outward, host.outward) <= _OUT_OF_THE_END
    side = cross(host.outward, rod.outward)
    beyond = any(cross(host.outward, piece.outward) * side < 0 for piece in node.pieces[1:])
    # NDS 5.4.5: glulam is not to be notched within its span, as a seat would do.
    spoilt = host.timber.wood.kind == "glulam" and abs(dot(host.outward, rod.outward)) > _SQUARE_ENOUGH
    return abs(side) > 0.05 and not (beyond or spoilt) and node.meeting.seat is None


def chosen_washer(node: JointNode, on_wood: bool = False) -> WasherAnchorage | None:
    """None if the rod needs a saddle, as it does where a seat would leave too little of a chord for its shear."""
    if not takes_washer(node):
        return None
    found = seated_washer(node, on_wood)
    return None if found.seat and found.shear_ratio > 1 else found


def seated_washer(node: JointNode, on_wood: bool = False) -> WasherAnchorage:
    """The washer plate of a node that `takes_washer`, on a face that is cut square to the rod. With `on_wood`, the
    other timbers bear on the host, and have no plates."""
    (rod,), host = node.rods, node.meeting.host
    assert host is not None
    found = washer_anchorage(node, rod, host)
    cutting = _in_far_face if node.pieces[host].runs_through else _on_end
    found, behind, stages = cutting(node, rod, found)
    piece, check = node.pieces[host], found.connection.check
    size = piece.timber.size
    left = size.b - rod.rod.diameter - OVERSIZE, size.d - max(found.notches)
    shear, note = piece.shear, None
    if found.seat:
        shear, note = shear + _carried_to_washer(node, found.washer, behind, on_wood), _TO_WASHER
    elif not piece.runs_through:
        shear, note = np.maximum(shear, _carried_to_end(node)), _TO_END
        left = left[0], _depth_at_end(node, found, behind)
        stages += end_cut_stages(piece.timber, size.d - left[1])
    stage = shear_stage("shear at the rod", piece.timber, shear, *left, node.service, node.CD)
    stages.append(stage.explained(note) if note else stage)
    check = worst([check, judged(check.subject.name, node.combinations, Verdict(stages), rod.tension)])
    reach = -behind - found.washer.thickness
    connection = replace(found.connection, check=check, reach=reach)
    return found._replace(connection=connection, shear_ratio=Verdict([stage]).ratio)


def _carried_to_washer(node: JointNode, washer: Washer, behind: float, on_wood: bool) -> Floats:
    """A sloping rod's washer is off the work point, so what the rod holds there must reach it in shear."""
    (rod,), chord = node.rods, node.pieces[0]
    out = 1j * chord.outward * math.copysign(1, cross(chord.outward, rod.outward))
    centre, held = -behind * rod.outward, np.zeros_like(rod.tension)
    for force in (node.load, node.reaction):
        if force is not None:
            held += np.maximum(-(force / out).real, 0)
    for index, piece in enumerate(node.pieces[1:], 1):
        along = node.meeting.face(index)[0]
        farthest = max(abs(edge - dot(centre, along)) for edge in node.meeting.contact(index))
        counted = min(farthest / chord.timber.size.d, 1) if on_wood else 1.0  # NDS 3.4.3.1
        held += counted * np.maximum(-(piece.pull / out).real, 0)
    beyond = min(abs(dot(centre, chord.outward)) / (washer.side / 2), 1)
    carried: Floats = beyond * np.minimum(held, np.maximum(rod.tension, 0) * dot(rod.outward, out))
    return carried


def _presses_on_seat(node: JointNode) -> bool:
    grain, seat = node.pieces[0].outward, node.meeting.seat
    return bool(seat and seat.contact) and cross(grain, node.rods[0].outward) * grain.real < 0


def _carried_to_end(node: JointNode) -> Floats:
    """The washer is behind the work point, so the wood between has all of the rod's force across the grain. What it
    passes straight to a seat is checked with the support."""
    (rod,), grain = node.rods, node.pieces[0].outward
    carried: Floats = np.maximum(rod.tension, 0) * abs(cross(grain, rod.outward))
    if node.reaction is not None and _presses_on_seat(node):
        carried -= np.maximum(node.reaction.imag, 0) * abs(grain.real)
    return carried


def _depth_at_end(node: JointNode, found: WasherAnchorage, behind: float) -> float:
    """A washer that holds the timber is its bearing, and the sloping cut beyond the plate is a notch there."""
    way = node.rods[0].outward / found.end.outward
    if _presses_on_seat(node) or abs(way.imag) < _SQUARE_ENOUGH:
        return found.end.depth
    inner_edge = -behind * way.real + found.washer.side / 2 * abs(way.imag)
    low, high = found.end.across(complex(inner_edge), 1j)
    return high - low


def _on_end(
    node: JointNode, rod: RodEnd, found: WasherAnchorage
) -> tuple[WasherAnchorage, float, list[Stage]]:
    seat, end = node.meeting.seat, found.end
    behind = end.depth / 2
    if seat and seat.contact:
        corner = complex(-math.copysign(seat.length / 2, end.outward.real), seat.level)
        behind = max(-dot(corner, rod.outward), seat.length / 2)
    behind = math.ceil(8 * behind - 1e-9) / 8
    end = end._replace(cuts=(Cut(rod.outward / end.outward, -behind), *end.cuts[1:]))
    low, high = end.along_line(-behind * rod.outward, 1j * rod.outward)
    fit = {w: found.washer.side, w_a: max(2 * min(-low, high), LEAST_MEASURE)}
    return found._replace(end=end), behind, [Stage("end of the timber", fit, [_ON_END], "distance")]


def _in_far_face(
    node: JointNode, rod: RodEnd, found: WasherAnchorage
) -> tuple[WasherAnchorage, float, list[Stage]]:
    piece, side = node.pieces[0], found.washer.side
    size, sin, cos = (
        piece.timber.size,
        abs(cross(piece.outward, rod.outward)),
        abs(dot(piece.outward, rod.outward)),
    )
    depth, behind = side * cos, (size.d - side * cos) / (2 * sin)
    if depth < _LEAST_SEAT:
        return found, behind, []
    pocket = [point * rod.outward for point in rectangle(-behind - 2 * side / sin, -behind, side)]
    out = 1j * piece.outward * math.copysign(1, cross(piece.outward, rod.outward))
    seat = clipped(pocket, [Cut(out, -size.d / 2 - 1e-3)])
    values, derive = strengths(piece.timber, node.service, node.CD, SHEAR)
    values |= {
        notches.H: np.maximum(rod.tension, 0) * cos,
        notches.t: depth,
        notches.k_v: notches.RELISH_SHARE,
    }
    values[notches.b] = max(size.b - rod.rod.diameter, LEAST_MEASURE)
    values[notches.l_v] = max(piece.room, LEAST_MEASURE)
    sizes = {notches.t: depth, notches.h: size.d}
    stages = [
        Stage("wood behind the plate", values, [notches.RELISH], derive=derive),
        Stage("seat of the plate", sizes, [notches.depth_limit(notches.DEPTH_OF_SEAT)], "distance"),
    ]
    reach = max(abs(dot(point, piece.outward)) for point in seat)
    hole, left = found.connection.loss, max(1 - depth / size.d, 0.1)
    off_axis = np.maximum(rod.tension, 0) * cos * behind * sin  # its pull along the grain acts at the plate
    area, local = size.area - (size.area - hole.area) * left, tuple(off_axis.round(6).tolist())
    loss = SectionLoss(area, hole.weakening / left**2, depth / 2, local=local, reach=reach)
    made = found.connection.made
    made = Note(made.text + ", on a seat cut {} deep", (*made.quantities, Quantity(depth, DIMENSION)))
    connection = replace(found.connection, loss=loss, made=made)
    cut = (depth, 0.0) if cross(piece.outward, rod.outward) > 0 else (0.0, depth)
    return found._replace(connection=connection, seat=seat, notches=cut), behind, stages


def with_washer(joint: Joint, found: WasherAnchorage | None) -> Joint:
    """The joint, with the node's one rod anchored so."""
    if not found:
        return joint
    alone = len(joint.ends) == 1
    return replace(
        joint,
        ends=[found.end] if alone else joint.ends,
        anchors=[found.connection],
        seats=[found.seat] if found.seat else [],
        parts=lambda: joint.parts().plus(found.parts(joint.node.rods[0])),
    )
