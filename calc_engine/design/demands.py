"""The actions on each timber, with what its joints and the sway of its frame add to them."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from calc_engine.design.connections.joint_type import SectionLoss
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces
from calc_engine.joints.geometry.ends import dot
from calc_engine.nds.member import Actions
from calc_engine.truss.solver.bending import rightward
from calc_engine.truss.solver.system import Indices
from calc_engine.working.stages import Floats


class Weakening(NamedTuple):
    """What its joints do to a member. The eccentric moments at its ends are positive where they sag, and
    those of `spread` are the sagging and the hogging ones."""

    start: SectionLoss = SectionLoss()
    end: SectionLoss = SectionLoss()
    either_way: tuple[float, ...] = ()  # by combination: from the joints of a continuous piece


UNCUT = Weakening()


def _summed(series: Sequence[Sequence[float]]) -> tuple[float, ...]:
    given = [each for each in series if each]
    return tuple(given[0]) if len(given) == 1 else tuple(map(sum, zip(*given, strict=True)))


def _greatest(losses: Sequence[SectionLoss]) -> tuple[float, ...]:
    sizes = tuple(map(abs, _summed([loss.eccentric for loss in losses])))
    return _summed([sizes, *(loss.uncertain for loss in losses)])


def weakening(framing: Framing, index: int, losses: Callable[[int, int], list[SectionLoss]]) -> Weakening:
    """From the `losses` of each member at each node. A moment at a node that the piece runs through may bend it either
    way, and at most half of one at any other of its joints is carried over."""
    truss, piece = framing.truss, framing.piece_of[index]
    vector, ends, shared = truss.member_vector(truss.members[index]), [], list[Sequence[float]]()
    for node in truss.members[index].nodes:
        found = losses(index, node)
        eccentric = _summed([loss.eccentric for loss in found])
        sagging = math.copysign(1, dot(truss.outward(index, node), vector)) * rightward(vector)
        runs_through = index in framing.through.get(node, ())
        shared.append(_greatest(found) if runs_through else ())
        first = framing.through[node][0] if runs_through else index
        left, right = (_summed([loss.spread[side] for loss in found]) for side in (0, 1))
        left_is_up = dot(truss.outward(first, node), vector) * rightward(vector) > 0
        ends.append(
            SectionLoss(
                sum(loss.area for loss in found),
                math.prod(loss.weakening for loss in found),
                sum(loss.offset for loss in found),
                () if runs_through else tuple(sagging * moment for moment in eccentric),
                _summed([loss.local for loss in found]),
                max((loss.reach for loss in found), default=0.0),
                () if runs_through else _summed([loss.uncertain for loss in found]),
                *max(((loss.leaves, loss.slotted) for loss in found), default=(0.0, 1.0)),
                spread=(left, right) if left_is_up else (right, left),
            )
        )
    if len(piece) > 1:
        joints = {node: member for member in piece for node in truss.members[member].nodes}
        for node, member in joints.items():
            shared.append([moment / 2 for moment in _greatest(losses(member, node))])
    return Weakening(ends[0], ends[1], tuple(map(max, zip(*filter(None, shared), strict=True))))


class Demand(NamedTuple):
    """What one row of the forces asks of a member."""

    actions: Actions
    CD: float
    amplified: bool
    in_plane: float  # the effective length
    row: int


def _by_row(values: Sequence[float]) -> Floats | float:
    return np.array(values) if values else 0.0


def at_net_section(forces: MemberForces, index: int, joints: Weakening, end: int) -> tuple[Floats, Floats]:
    """The greatest sagging and hogging moments as far as one joint takes wood from the member, raised so that the
    gross section has the stress of the net one."""
    loss, far = (joints.end, joints.start) if end else (joints.start, joints.end)
    low, high = forces.moments_near(index, end, loss.reach)
    near = _by_row(loss.eccentric)
    change = (_by_row(far.eccentric) - near) * min(loss.reach / forces.framing.lengths[index], 1)
    low, high = low + near + np.minimum(change, 0), high + near + np.maximum(change, 0)
    low, high = low - _by_row(loss.spread[1]), high + _by_row(loss.spread[0])
    shared = _by_row(joints.either_way) * (forces.end_moments[:, index, end] != 0)
    either_way = (
        shared
        + _by_row(loss.local)
        + _by_row(loss.uncertain)
        + np.abs(forces.end_forces[:, index, end]) * loss.offset
    )
    # These may act either way, and are given the sense of the greater moment.
    sags = high + low >= 0
    return (high + either_way * sags) * loss.weakening, (either_way * ~sags - low) * loss.weakening


@lru_cache(maxsize=1024)
def demands_on(forces: MemberForces, index: int, joints: Weakening) -> list[Demand]:
    """Those that could govern. Kept, because a search tries many sizes under one set of forces."""
    sagging, hogging = np.maximum(forces.highest[:, index], 0), np.maximum(-forces.lowest[:, index], 0)
    V, length = forces.V[:, index], forces.framing.lengths[index]
    if joints != UNCUT:
        shared, ends = (
            _by_row(joints.either_way),
            [(_by_row(end.eccentric), _by_row(end.uncertain)) for end in joints[:2]],
        )
        sagging = sagging + reduce(np.maximum, (more + moment for moment, more in ends), shared)
        hogging = hogging + reduce(np.maximum, (more - moment for moment, more in ends), shared)
        V = V + sum(np.maximum(shared, np.abs(moment) + more) for moment, more in ends) / length
        for end in (0, 1):
            at_joint = at_net_section(forces, index, joints, end)
            sagging, hogging = np.maximum(sagging, at_joint[0]), np.maximum(hogging, at_joint[1])
    in_plane, factor = swayed(forces, index)
    least, most = forces.least_N[:, index], forces.most_N[:, index]
    # A force that changes sign along the member is checked once each way.
    rows = np.concatenate((np.flatnonzero(least < 0), np.flatnonzero((most > 0) | (least >= 0))))
    N = np.concatenate((least[least < 0], most[(most > 0) | (least >= 0)]))
    bending = np.array((sagging, hogging, V))[:, rows] * factor[rows] + 0.0
    CD, amplified, in_plane = forces.CD[rows], forces.amplified[rows], in_plane[rows]
    kinds = 2 * np.sign(N) + amplified
    kept = _uncovered(np.vstack((np.abs(N), -CD, bending, in_plane, kinds, -kinds)), rows)
    columns = (each[..., kept].T.tolist() for each in (N, bending, CD, amplified, in_plane, rows))
    return [Demand(Actions(axial, *moments), *rest) for axial, moments, *rest in zip(*columns, strict=True)]


def swayed(forces: MemberForces, index: int) -> tuple[Floats, Floats]:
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
