"""Each member under the combination that governs it."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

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
from calc_engine.truss.solver.system import Indices
from calc_engine.units import AREA, DIMENSION, FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, Quantity
from calc_engine.working.entries import Subject
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Floats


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
                max((loss.reach for loss in found), default=0.0),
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
    in_plane: float  # the effective length
    row: int


def _by_row(values: Sequence[float]) -> Floats | float:
    return np.array(values) if values else 0.0


def _at_net_section(forces: MemberForces, index: int, joints: Weakening, end: int) -> tuple[Floats, Floats]:
    """The greatest sagging and hogging moments as far as one joint takes wood from the member, raised so that the
    gross section has the stress of the net one."""
    loss, far = (joints.end, joints.start) if end else (joints.start, joints.end)
    low, high = forces.moments_near(index, end, loss.reach)
    near = _by_row(loss.eccentric)
    change = (_by_row(far.eccentric) - near) * min(loss.reach / forces.framing.lengths[index], 1)
    low, high = low + near + np.minimum(change, 0), high + near + np.maximum(change, 0)
    shared = _by_row(joints.either_way) * (forces.end_moments[:, index, end] != 0)
    either_way = shared + _by_row(loss.local) + np.abs(forces.end_forces[:, index, end]) * loss.offset
    # These may act either way, and are given the sense of the greater moment.
    sags = high + low >= 0
    return (high + either_way * sags) * loss.weakening, (either_way * ~sags - low) * loss.weakening


@lru_cache(maxsize=1024)
def _demands(forces: MemberForces, index: int, joints: Weakening) -> list[_Demand]:
    """Those that could govern. Kept, because a search tries many sizes under one set of forces."""
    sagging, hogging = np.maximum(forces.highest[:, index], 0), np.maximum(-forces.lowest[:, index], 0)
    V, length = forces.V[:, index], forces.framing.lengths[index]
    if joints != UNCUT:
        shared, first, last = map(_by_row, (joints.either_way, joints.start.eccentric, joints.end.eccentric))
        sagging = sagging + np.maximum(shared, np.maximum(first, last))
        hogging = hogging + np.maximum(shared, -np.minimum(first, last))
        V = V + (np.maximum(shared, np.abs(first)) + np.maximum(shared, np.abs(last))) / length
        for end in (0, 1):
            at_joint = _at_net_section(forces, index, joints, end)
            sagging, hogging = np.maximum(sagging, at_joint[0]), np.maximum(hogging, at_joint[1])
    in_plane, factor = _swayed(forces, index)
    least, most = forces.least_N[:, index], forces.most_N[:, index]
    # A force that changes sign along the member is checked once each way.
    rows = np.concatenate((np.flatnonzero(least < 0), np.flatnonzero((most > 0) | (least >= 0))))
    N = np.concatenate((least[least < 0], most[(most > 0) | (least >= 0)]))
    bending = np.array((sagging, hogging, V))[:, rows] * factor[rows] + 0.0
    CD, amplified, in_plane = forces.CD[rows], forces.amplified[rows], in_plane[rows]
    kinds = 2 * np.sign(N) + amplified
    kept = _uncovered(np.vstack((np.abs(N), -CD, bending, in_plane, kinds, -kinds)), rows)
    columns = (each[..., kept].T.tolist() for each in (N, bending, CD, amplified, in_plane, rows))
    return [_Demand(Actions(axial, *moments), *rest) for axial, moments, *rest in zip(*columns, strict=True)]


def _swayed(forces: MemberForces, index: int) -> tuple[Floats, Floats]:
    """By row: the effective length in plane, and the factor on the moments for the sway of an open frame."""
    count = len(forces.names)
    if not forces.sway:
        return np.full(count, forces.framing.unbraced[index].in_plane), np.ones(count)
    lengths, factors = (
        np.resize(each[:, index], count) for each in (forces.sway.lengths, forces.sway.factors)
    )
    return lengths, np.where(forces.amplified, factors, 1.0)


def _uncovered(demands: Floats, rows: Indices) -> Indices:
    """The columns that no other is as great as in every row, greatest first. Of equals, the first combination."""
    order = np.lexsort((rows, *-demands[1::-1]))
    left, kept = demands[:, order], []
    while order.size:
        kept.append(order[0])
        differ = (left > left[:, :1]).any(axis=0)
        left, order = left[:, differ], order[differ]
    return np.array(kept)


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
    lengths = *framing.unbraced[index][1:], framing.piece_length(index)
    demands = _demands(forces, index, joints)
    members = {
        (amplified, in_plane): WoodMember(
            timber.wood, size, basis.service, in_plane, *lengths, lost, not amplified
        )
        for amplified, in_plane in {(each.amplified, each.in_plane) for each in demands}
    }
    ratio, demand = max(
        (
            (governing_ratio(members[each.amplified, each.in_plane], each.actions, each.CD)[0], each)
            for each in demands
        ),
        key=lambda found: found[0],
    )
    actions, CD, amplified, in_plane, row = demand

    def record(work: Working, label: Subject) -> None:
        check_member(work, members[amplified, in_plane], actions, CD, label)
        if not work.recording:
            return
        _explain_analysis(work, forces, index, demand)
        if lost:
            work.note("A_h = {} is the most that one joint takes from a section.", Quantity(lost, AREA))
        if joints != UNCUT:
            _explain_joints(work, forces, index, joints, demand)
        if index in framing.swaying:
            _explain_sway(work, forces, index, demand)

    moment = actions.sagging if actions.sagging > actions.hogging else 0.0 - actions.hogging
    details = (Quantity(actions.N, FORCE), Quantity(moment, MOMENT), Quantity(actions.V, FORCE))
    return DesignCheck(Subject(basis.truss.members[index].name, forces.names[row]), ratio, record, details)


def _explain_analysis(work: Working, forces: MemberForces, index: int, demand: _Demand) -> None:
    row, (first, stop) = demand.row, forces.division.first[index : index + 2]
    ends = (
        *(Quantity(moment, MOMENT) for moment in forces.end_moments[row, index].tolist()),
        *(Quantity(N, FORCE) for N in forces.end_forces[row, index].tolist()),
    )
    length, q = Quantity(forces.framing.lengths[index], LENGTH), forces.q[row, first:stop]
    if stop - first > 1:
        work.note(
            "From the analysis, over a length of {}: the end moments are {} and {}, and the end forces are {} and {}. "
            "The shear at the start is {}, and with the loads along it the moment ranges from {} to {}.",
            length,
            *ends,
            Quantity(float(forces.end_shears[row, index, 0]), FORCE),
            *(Quantity(float(each[row, index]), MOMENT) for each in (forces.lowest, forces.highest)),
        )
    elif demand.actions.sagging or demand.actions.hogging:
        work.note(
            "From the analysis, over a length of {}: the load across the member is {}, the end moments are {} "
            "and {}, and the end forces are {} and {}.",
            length,
            Quantity(float(q[0]), LINE_LOAD),
            *ends,
        )
    if 0 < forces.first_row <= row:
        work.note(
            "These actions are the first-order ones, since no relief is taken from the second-order analysis."
        )


def _explain_sway(work: Working, forces: MemberForces, index: int, demand: _Demand) -> None:
    assert forces.sway
    row, length = demand.row % len(forces.combinations), Quantity(demand.in_plane, LENGTH)
    share = Quantity(float(forces.sway.shares[row]), NUMBER)
    if forces.sway.from_frame[row, index]:
        work.note(
            "This combination is 1/λ = {} of the frame's buckling load. So the effective length in plane, with sway, "
            "is π √(E′_min I / (λ P)) rounded up, and not less than the member's length: {}.",
            share,
            length,
        )
        return
    work.note(
        "The member is in tension, or has less than half of the frame's greatest compression. So it is taken between the ends of its piece, {} apart. This "
        "combination is 1/λ = {} of the frame's buckling load. For sway, its moments and shear are multiplied by {}.",
        length,
        share,
        Quantity(float(_swayed(forces, index)[1][demand.row]), NUMBER),
    )


def _explain_joints(
    work: Working, forces: MemberForces, index: int, joints: Weakening, demand: _Demand
) -> None:
    row, actions, factor = demand.row, demand.actions, _swayed(forces, index)[1][demand.row]
    shared, added = _in_row(joints.either_way, row), [_in_row(end.eccentric, row) for end in joints[:2]]
    if shared or any(added):
        work.note(
            "Forces off the axis add {} at the start and {} at the end, sagging positive, and {} either way from the "
            "joints of the continuous piece. The greatest of each sense is added to the span's moment, and their "
            "couple to the shear.",
            *(Quantity(moment, MOMENT) for moment in (*added, shared)),
        )
    for place, (end, name) in enumerate(zip(joints[:2], ("start", "end"), strict=True)):
        sagging, hogging = (float(each[row]) for each in _at_net_section(forces, index, joints, place))
        governs = max(sagging, hogging) * factor >= (
            actions.sagging if sagging >= hogging else actions.hogging
        )
        if not governs or max(sagging, hogging) < 1e-3 or end == SectionLoss():
            continue
        N = float(forces.end_forces[row, index, place])
        own = forces.moments_near(index, place, end.reach)[sagging >= hogging][row]
        work.note(
            "The joint at the {} takes wood as far as {} from the work point, and the analysis gives up to {} there.",
            name,
            Quantity(end.reach, DIMENSION),
            Quantity(round(float(own), 6), MOMENT),
        )
        if end.offset:
            arm, couple = Quantity(end.offset, DIMENSION), Quantity(abs(N) * end.offset, MOMENT)
            work.note("The net section's centroid is {} off the axis, which adds {}.", arm, couple)
        if local := _in_row(end.local, row):
            work.note("Within the joint, its parts add {}.", Quantity(local, MOMENT))
        work.note(
            "The whole moment at the {}, times {} for the gross section modulus over the net, is {}.",
            name,
            Quantity(end.weakening, NUMBER),
            Quantity(sagging if sagging >= hogging else -hogging, MOMENT),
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
