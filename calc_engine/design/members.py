"""Each member under the combination that governs it."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from calc_engine.design.basis import DesignBasis
from calc_engine.design.connections.joint_type import SectionLoss
from calc_engine.design.design_check import DesignCheck, measured
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces
from calc_engine.joints.geometry.ends import dot
from calc_engine.nds.member import Actions, WoodMember
from calc_engine.nds.member_checks import check_member, governing_ratio
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.steel.rods import check_rod
from calc_engine.truss.solver.bending import rightward
from calc_engine.units import AREA, DIMENSION, FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, Quantity
from calc_engine.working.entries import Subject
from calc_engine.working.sheet import Working


class Weakening(NamedTuple):
    """What its joints do to a member. The eccentric moments at its ends are positive where they sag."""

    start: SectionLoss = SectionLoss()
    end: SectionLoss = SectionLoss()
    either_way: tuple[float, ...] = ()  # from the joints of a continuous piece, by combination


UNCUT = Weakening()


def _summed(series: Sequence[Sequence[float]]) -> tuple[float, ...]:
    return tuple(map(sum, zip_longest(*series, fillvalue=0.0)))


def weakening(framing: Framing, index: int, losses: Callable[[int, int], list[SectionLoss]]) -> Weakening:
    """From the `losses` of each member at each node. A moment at a node that the piece runs through may bend it either
    way, and at most half of one at any other of its joints is carried over."""
    truss, piece = framing.truss, framing.piece_of[index]
    vector, ends, shared = truss.member_vector(truss.members[index]), [], []
    for node in truss.members[index].nodes:
        found = losses(index, node)
        eccentric = _summed([loss.eccentric for loss in found])
        sagging = math.copysign(1, dot(truss.outward(index, node), vector)) * rightward(vector)
        if node in framing.through:
            shared.append([abs(moment) for moment in eccentric])
        ends.append(
            SectionLoss(
                sum(loss.area for loss in found),
                math.prod(loss.weakening for loss in found),
                sum(loss.offset for loss in found),
                () if node in framing.through else tuple(sagging * moment for moment in eccentric),
                _summed([loss.local for loss in found]),
            )
        )
    if len(piece) > 1:
        joints = {node: member for member in piece for node in truss.members[member].nodes}
        for node, member in joints.items():
            shared.append(
                [abs(moment) / 2 for moment in _summed([loss.eccentric for loss in losses(member, node)])]
            )
    return Weakening(ends[0], ends[1], tuple(map(max, zip_longest(*shared, fillvalue=0.0))))


def _in_row(values: Sequence[float], row: int) -> float:
    return values[row] if values else 0.0


class _Demand(NamedTuple):
    actions: Actions
    CD: float
    amplified: bool
    row: int

    def covers(self, other: "_Demand") -> bool:
        """Whether it is at least as large in every action, and lasts at least as long."""
        mine, theirs = self.actions, other.actions
        return (
            self.CD <= other.CD
            and self.amplified == other.amplified
            and mine.N * theirs.N > 0
            and abs(mine.N) >= abs(theirs.N)
            and mine.sagging >= theirs.sagging
            and mine.hogging >= theirs.hogging
            and mine.V >= theirs.V
        )


def _at_net_section(end: SectionLoss, row: int, N: float, M: float, shared: float) -> float:
    """The moment there, raised so that the gross section has the stress of the net one."""
    return math.copysign(abs(M) + shared + _in_row(end.local, row) + abs(N) * end.offset, M) * end.weakening


@lru_cache(maxsize=1024)
def _demands(forces: MemberForces, index: int, length: float, joints: Weakening) -> list[_Demand]:
    """Those that could govern. Kept, because a search tries many sizes under one set of forces."""
    demands = []
    columns = (forces.end_forces, forces.end_moments, forces.highest, forces.lowest, forces.V)
    for row, (axial, moments, high, low, V) in enumerate(
        zip(*(c[:, index].tolist() for c in columns), strict=True)
    ):
        sagging, hogging = max(0.0, high), max(0.0, -low)
        if joints != UNCUT:
            shared, added = (
                _in_row(joints.either_way, row),
                [_in_row(end.eccentric, row) for end in joints[:2]],
            )
            sagging, hogging = sagging + max(shared, *added), hogging + max(shared, -min(added))
            V += sum(max(shared, abs(moment)) for moment in added) / length
            for end, N, M, more in zip(joints[:2], axial, moments, added, strict=True):
                at_joint = _at_net_section(end, row, N, M + more, shared if M else 0.0)
                sagging, hogging = max(sagging, at_joint), max(hogging, -at_joint)
        # A force that changes sign along the member is checked once each way.
        for N in axial if axial[0] * axial[1] < 0 else [max(axial, key=abs)]:
            demands.append(
                _Demand(Actions(N, sagging, hogging, V), forces.CD[row], forces.amplified[row], row)
            )
    kept: list[_Demand] = []
    for demand in sorted(demands, key=lambda demand: (-abs(demand.actions.N), demand.CD)):
        if not any(other.covers(demand) for other in kept):
            kept.append(demand)
    return kept


def timber_check(
    basis: DesignBasis,
    framing: Framing,
    forces: MemberForces,
    index: int,
    timber: Timber,
    joints: Weakening,
) -> DesignCheck:
    """NDS chapter 3, with the largest N, M and V along the member acting together."""
    size = timber.size
    # Holes that leave no wood have already failed their joint.
    lost = min(max(end.area for end in joints[:2]), 0.9 * size.area)
    lengths = *framing.unbraced[index], framing.piece_length(index)
    members = {
        amplified: WoodMember(timber.wood, size, basis.service, *lengths, lost, not amplified)
        for amplified in set(forces.amplified)
    }
    ratio, (actions, CD, amplified, row) = max(
        (
            (governing_ratio(members[demand.amplified], demand.actions, demand.CD)[0], demand)
            for demand in _demands(forces, index, framing.lengths[index], joints)
        ),
        key=lambda found: found[0],
    )

    def record(work: Working, label: Subject) -> None:
        check_member(work, members[amplified], actions, CD, label)
        moments = forces.end_moments[row, index].tolist()
        if work.recording and (actions.sagging or actions.hogging):
            work.note(
                "From the analysis, over a length of {}: the load across the member is {}, the end moments are {} "
                "and {}, and the end forces are {} and {}.",
                Quantity(framing.lengths[index], LENGTH),
                Quantity(float(forces.responses[row].q[index]), LINE_LOAD),
                *(Quantity(moment, MOMENT) for moment in moments),
                *(Quantity(N, FORCE) for N in forces.end_forces[row, index].tolist()),
            )
        if forces.is_second_order and forces.responses[row].analysis == "first-order":
            work.note(
                "These actions are the first-order ones, since no relief is taken from the second-order analysis."
            )
        if lost:
            work.note("A_h = {} is the most that one joint takes from a section.", Quantity(lost, AREA))
        if work.recording:
            _explain_joints(work, joints, row, forces.end_forces[row, index].tolist(), moments)

    moment = actions.sagging if actions.sagging > actions.hogging else 0.0 - actions.hogging
    details = (Quantity(actions.N, FORCE), Quantity(moment, MOMENT), Quantity(actions.V, FORCE))
    return DesignCheck(Subject(basis.truss.members[index].name, forces.names[row]), ratio, record, details)


def _explain_joints(
    work: Working, joints: Weakening, row: int, axial: list[float], moments: list[float]
) -> None:
    shared, added = _in_row(joints.either_way, row), [_in_row(end.eccentric, row) for end in joints[:2]]
    if shared or any(added):
        work.note(
            "Forces off the axis add {} at the start and {} at the end, sagging positive, and {} either way from the "
            "joints of the continuous piece. The greatest of each sense is added to the span's moment, and their "
            "couple to the shear.",
            *(Quantity(moment, MOMENT) for moment in (*added, shared)),
        )
    for end, N, M, more, name in zip(joints[:2], axial, moments, added, ("start", "end"), strict=True):
        if not (at_joint := _at_net_section(end, row, N, M + more, shared if M else 0.0)):
            continue
        if end.offset:
            arm, couple = Quantity(end.offset, DIMENSION), Quantity(abs(N) * end.offset, MOMENT)
            work.note(
                "At the {}, the net section's centroid is {} off the axis, which adds {}.", name, arm, couple
            )
        if local := _in_row(end.local, row):
            work.note("Within the joint at the {}, its parts add {}.", name, Quantity(local, MOMENT))
        work.note(
            "The whole moment at the {}, times {} for the gross section modulus over the net, is {}.",
            name,
            Quantity(end.weakening, NUMBER),
            Quantity(at_joint, MOMENT),
        )


def rod_check(basis: DesignBasis, forces: MemberForces, index: int, rod: Rod) -> DesignCheck:
    """AISC D2 and J3.6, under the greatest tension."""
    row = int(forces.end_forces[:, index, 0].argmax())
    tension = max(0.0, float(forces.end_forces[row, index, 0]))
    return measured(
        basis.truss.members[index].name,
        forces.names[row],
        lambda work, label: check_rod(work, tension, rod.diameter, rod.grade, label),
        (Quantity(tension, FORCE), "", ""),
    )
