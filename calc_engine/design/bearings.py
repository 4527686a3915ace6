"""Where force passes by contact: at the supports, under the rods' washer plates, and in the ring."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calc_engine.design.basis import DesignBasis, SteelRing
from calc_engine.design.connections.joint_type import SectionLoss
from calc_engine.design.design_check import DesignCheck, measured, worst
from calc_engine.design.member_forces import MemberForces
from calc_engine.joints.washers import Anchorage, Washer, check_washer, smallest_washer
from calc_engine.king_rod.attachment import Hardware
from calc_engine.king_rod.ring_check import check_ring
from calc_engine.nds.bearing import Bearing, check_bearing
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.truss.model import Truss
from calc_engine.units import FORCE, Quantity
from calc_engine.working.entries import Subject
from calc_engine.working.sheet import Working


def _angle_between(a: complex, b: complex) -> float:
    turn = a * b.conjugate()
    return round(math.degrees(math.atan2(abs(turn.imag), abs(turn.real))), 9)


def _greatest_by_duration(forces: MemberForces, demands: Iterable[float]) -> list[tuple[float, float, str]]:
    greatest: dict[float, tuple[float, float, str]] = {}
    for force, CD, name in zip(demands, forces.CD, forces.names, strict=True):
        if CD not in greatest or force > greatest[CD][0]:
            greatest[CD] = max(force, 0.0), CD, name
    return sorted(greatest.values(), key=lambda demand: -demand[0])


def support_check(
    basis: DesignBasis, forces: MemberForces, node: int, member: int, timber: Timber
) -> DesignCheck:
    """Bearing of a timber on its seat, by NDS 3.10, for the whole downward reaction."""
    size, angle = timber.size, _angle_between(1j, basis.truss.outward(member, node))
    # A level cut through a steep member may be shorter than the seat.
    length = min(basis.bearing_length, size.d / max(math.cos(math.radians(angle)), 1e-9))
    seat = Bearing(length, size.b, angle, plate=basis.joint_at(node).has_plates)

    def under(force: float, CD: float, combination: str) -> DesignCheck:
        def record(work: Working, label: Subject) -> None:
            check_bearing(work, timber.wood, size, basis.service, seat, force, CD, label)

        return measured(f"Support {basis.truss.nodes[node].name}", combination, record)

    reactions = (reaction.imag for reaction in forces.reactions[node])
    return worst([under(*demand) for demand in _greatest_by_duration(forces, reactions)])


class Anchor(NamedTuple):
    """Where a rod bears on a timber through a washer plate."""

    node: int
    member: int  # the timber
    washer: Washer
    loss: SectionLoss
    check: DesignCheck


def anchor(
    basis: DesignBasis, forces: MemberForces, node: int, index: int, rod: Rod, member: int, timber: Timber
) -> Anchor:
    """The smallest washer plate that passes in bearing (NDS 3.10) and in bending, and its check."""
    truss = basis.truss
    angle = _angle_between(truss.outward(index, node), truss.outward(member, node))
    anchorage = Anchorage(timber, rod.diameter, angle, basis.service)
    demands = _greatest_by_duration(forces, forces.end_forces[:, index, 0].tolist())
    washer = smallest_washer(anchorage, [(tension, CD) for tension, CD, _ in demands])

    def under(tension: float, CD: float, combination: str) -> DesignCheck:
        return measured(
            f"Washer plate of {truss.members[index].name} at {truss.nodes[node].name}",
            combination,
            lambda work, label: check_washer(work, anchorage, washer, tension, CD, label),
            (Quantity(tension, FORCE),),
        )

    lost = min(anchorage.hole / timber.size.b, 0.9)
    holes = SectionLoss(lost * timber.size.area, 1 / (1 - lost))
    return Anchor(node, member, washer, holes, worst([under(*demand) for demand in demands]))


def ring_ties(truss: Truss, forces: MemberForces, node: int, rods: Sequence[int]) -> tuple[int, float] | None:
    """A tie rod and its pitch, if the node is the ring that Schmidt analyses: a plumb king rod above two ties
    of one pitch, with no load of its own."""
    loaded = any(
        load.node == node and (load.Fx or load.Fy) for case in forces.cases for load in case.node_loads
    )
    if len(rods) != 3 or loaded or node in dict(truss.supports):
        return None
    left, king, right = sorted(rods, key=lambda index: truss.outward(index, node).real)
    down, up, mirrored = (truss.outward(index, node) for index in (right, king, left))
    if abs(up - 1j) > 1e-4 or abs(down + mirrored.conjugate()) > 1e-4 or down.imag > 0:
        return None
    return right, _angle_between(down, 1)


def ring_check(
    basis: DesignBasis, forces: MemberForces, steel: SteelRing, node: int, tie: int, pitch: float, rod: float
) -> DesignCheck:
    """Schmidt's checks of the ring, under the greatest tension in the tie rods."""
    row = int(forces.end_forces[:, tie, 0].argmax())
    tension = float(forces.end_forces[row, tie, 0])

    def record(work: Working, label: Subject) -> None:
        check_ring(work, steel.ring, tension, pitch, (steel.Fy, None), "both", Hardware(0.0, 0.0, rod), label)
        work.note(
            "The tie tension is from the analysis, under {}, and not from Schmidt's Eq. (1).",
            forces.names[row],
        )

    return measured(f"Ring at {basis.truss.nodes[node].name}", forces.names[row], record)
