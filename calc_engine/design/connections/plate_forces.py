"""The forces that pass between the timbers of a node and its plates, by statics."""

import math
from typing import NamedTuple

import numpy as np

from calc_engine.design.connections.joint_type import JointNode, RodEnd
from calc_engine.joints.geometry.ends import angle_to_grain, dot
from calc_engine.joints.geometry.meeting import SQUARE
from calc_engine.joints.gusset.grid import SLIGHT_SHEAR, SLIGHT_STRESS, Forces
from calc_engine.joints.joinery.notches import Face
from calc_engine.joints.wood import bearing_stages, shear_stage
from calc_engine.truss.model import cross
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.entries import Note
from calc_engine.working.stages import Floats, Stage, Verdict

_STEEPEST_FOR_SHEAR = 75.0  # a steeper face would need many times the shear to cancel it
_LEAST_CONTACT = 2.0


class FittedFace(NamedTuple):
    """The end of a timber that is cut to bear on the host."""

    force: Floats
    stages: list[Stage]
    takes: str  # "compression" or "end shear"
    place: complex  # of the centre of the pressure
    out: complex  # from the host


class PlateForces(NamedTuple):
    """Arrays hold every combination for each path of the node's load in turn."""

    pulls: dict[int, Forces]  # of each piece on the plates
    direct: dict[int, Forces]  # the part of each that bears on the piece at the node, and is not its own
    faces: dict[int, FittedFace]
    on_seat: Forces | None = None  # of the support on the plates


def paths(node: JointNode) -> list[dict[int, float]]:
    """A load on the node may rest on the plates, on a chord that runs through, or on the ends of the chords."""
    if node.load is None or not node.load.any():
        return [{}]
    ending = [piece.chord for piece in node.pieces if not piece.runs_through]
    loaded = "top" if "top" in ending else "bottom"
    ends = [i for i, piece in enumerate(node.pieces) if piece.chord == loaded and not piece.runs_through]
    found: list[dict[int, float]] = [{}, {0: 1.0}] if node.pieces[0].runs_through else [{}]
    return [*found, dict.fromkeys(ends, 1 / len(ends))] if ends else found


def _across(pull: Forces, outward: complex) -> Floats:
    found: Floats = (pull / outward).imag
    return found


def _tapered_end(node: JointNode, index: int, back: complex, shear: Floats, slot: float, CD: Floats) -> Stage:
    """Under an even pressure the shear grows with the depth of the taper, and is whole at the back of the face."""
    timber, end = node.pieces[index].timber, node.meeting.ends[index]
    low, high = end.across(complex(dot(back, end.outward)), 1j)
    return shear_stage("tapered end", timber, shear, timber.size.b - slot, high - low, node.service, CD)


def _fitted(node: JointNode, index: int, pull: Forces, slot: float, CD: Floats) -> FittedFace | None:
    """A square end takes the timber's compression, and a sloping one its end shear, evenly over the whole face.
    None if it cannot."""
    meeting, piece = node.meeting, node.pieces[index]
    assert meeting.host is not None
    host, (along, out), (front, back) = node.pieces[meeting.host], meeting.face(index), meeting.contact(index)
    angle, level = angle_to_grain(piece.outward, host.outward), out * host.timber.size.d / 2
    if angle >= SQUARE:
        force, takes = np.maximum(-(pull / out).real, 0), "compression"
    elif angle <= _STEEPEST_FOR_SHEAR:
        shear, takes = _across(pull, piece.outward), "end shear"
        force = np.maximum(-shear / cross(piece.outward, out), 0)
        # The face also pushes the timber away along its grain, and only its compression may hold it there.
        held = ((pull + force * out) / piece.outward).real <= 0
        force *= held & (np.abs(shear) > min(SLIGHT_SHEAR, SLIGHT_STRESS * piece.timber.size.area))
    else:
        return None
    if back - front < _LEAST_CONTACT or force.max() <= 1:
        return None
    width = min(piece.timber.size.b, host.timber.size.b) - slot - sum(rod.rod.diameter for rod in node.rods)
    faces = Face("timber that it bears on", host.timber, 90), Face("fitted end", piece.timber, 90 - angle)
    stages = bearing_stages("fitted bearing", force, (back - front) * width, faces, node.service, CD)
    sizes = (Quantity(size, DIMENSION) for size in (back - front, width, abs(front + back) / 2))
    text = "The fitted face is {} long and {} wide, and its centre is {} along the host from the work point."
    if takes == "end shear":
        text += " R is the end shear over the cosine of the angle between the timbers."
        across = force * abs(cross(piece.outward, out))
        stages.append(_tapered_end(node, index, back * along + level, across, slot, CD))
    stages[0] = stages[0].explained(Note(text, tuple(sizes)))
    face = FittedFace(force, stages, takes, (front + back) / 2 * along + level, out)
    return face if Verdict(stages).ratio <= 1 else None


def shear_at_joint(node: JointNode, forces: PlateForces, index: int) -> Floats:
    """A timber's own shear. In a host, a sloping face adds its force; over a support, in proportion to its distance
    from the bearing (NDS 3.4.3.1)."""
    piece, seat = node.pieces[index], node.meeting.seat
    shear = np.tile(piece.shear, len(forces.pulls[index]) // len(piece.shear))
    for face in forces.faces.values() if index == node.meeting.host else ():
        if face.takes == "end shear":
            propped = seat and seat.contact and face.out.imag > 0
            clear = abs(dot(face.place, piece.outward)) - seat.length / 2 if seat and propped else math.inf
            shear = shear + face.force * min(max(clear / piece.timber.size.d, 0), 1)
    return shear


def plate_forces(node: JointNode, washer: RodEnd | None, slot: float) -> PlateForces:
    """What each timber's bolts carry. A face takes the whole of one component, and so never shares it with them."""
    shares, host, seat = paths(node), node.meeting.host, node.meeting.seat
    load, CD = 0j if node.load is None else node.load, np.tile(node.CD, len(shares))
    pulls = {
        index: np.concatenate([piece.pull + load * share.get(index, 0.0) for share in shares])
        for index, piece in enumerate(node.pieces)
    }
    on_seat = np.tile(node.reaction, len(shares)) if seat and node.reaction is not None else None
    own = {index: np.tile(piece.pull, len(shares)) for index, piece in enumerate(node.pieces)}
    direct, faces = {index: pulls[index] - own[index] for index in own}, dict[int, FittedFace]()
    if host is None:
        return PlateForces(pulls, direct, faces, on_seat)
    grain, seated = node.pieces[host].outward, bool(seat and seat.contact)
    if washer:
        pulls[host] = pulls[host] + np.tile(washer.tension, len(shares)) * washer.outward
    for index, piece in enumerate(node.pieces):
        if index == host or not (face := _fitted(node, index, pulls[index], slot, CD)):
            continue
        on_host = pulls[host] - face.force * face.out
        before, after = (np.abs(_across(pull, grain) / CD).max() for pull in (pulls[host], on_host))
        # Bearing would leave the host's bolts to hold it against the other webs.
        if face.takes == "compression" and after > before and not (seated and face.out.imag > 0):
            continue
        faces[index], pulls[host], left = face, on_host, pulls[index] + face.force * face.out
        if face.takes == "end shear":  # the bolts get no credit for the compression that it also takes
            left -= face.force * dot(face.out, piece.outward) * piece.outward
        pulls[index] = left
    if seated and on_seat is not None and not math.isclose(grain.real, 0, abs_tol=1e-6):
        # No more than its bearing is checked for: the greatest reaction that lasts at least as long.
        checked = (on_seat.imag * (CD[None] <= CD[:, None])).max(axis=1, initial=0)
        resting = np.clip(-_across(pulls[host], grain) / grain.real, 0, checked)
        pulls[host], on_seat = pulls[host] + 1j * resting, on_seat - 1j * resting
    return PlateForces(pulls, direct | {host: pulls[host] - own[host]}, faces, on_seat)
