"""How a pinned truss could fold where rods that carry next to nothing are all that brace it."""

from collections.abc import Collection, Sequence

import numpy as np

from calc_engine.truss.model import HOLDS, Truss
from calc_engine.truss.solver.system import Floats

_NOISE = 1e-7


def _relative_movements(truss: Truss, turn: complex) -> Floats:
    """For each member, the movement of one end from the other along its axis times `turn`, by node and direction."""
    rows = np.zeros((len(truss.members), len(truss.nodes), 2))
    for index, member in enumerate(truss.members):
        for node in member.nodes:
            direction = -truss.outward(index, node) * turn
            rows[index, node] = direction.real, direction.imag
    return rows.reshape(len(rows), -1)


def folding(truss: Truss, idle: Sequence[int], tips: Collection[int]) -> tuple[list[int], list[int]]:
    """The `idle` rods that shorten, and the members that turn, as the truss folds without stretching any member.

    Crossed rods hold each other, since one tightens as the other slackens. `tips` are the free ends of tails.
    """
    from scipy.linalg import null_space
    from scipy.optimize import nnls  # slow to import

    stretch, held = _relative_movements(truss, 1), np.eye(2 * len(truss.nodes))
    holds = [2 * node + axis for node, kind in truss.supports for axis in (0, 1) if HOLDS[kind][axis]]
    holds += [2 * node + axis for node in tips for axis in (0, 1)]
    framed = [index for index, member in enumerate(truss.members) if not set(member.nodes) & set(tips)]

    def motions(without: Sequence[int]) -> Floats:
        acting = [index for index in framed if index not in without]
        found: Floats = null_space(np.vstack((stretch[acting], held[holds])), rcond=_NOISE)
        return found

    gaps = stretch[list(idle)] @ motions(idle)
    if not gaps.size:
        return [], []
    gaps[np.abs(gaps) < _NOISE] = 0
    # A rod is held if it could be tightened against the others with no load on the truss.
    loose = [rod for rod, gap in zip(idle, gaps, strict=True) if nnls(gaps.T, -gap)[1] > _NOISE]
    turns = np.abs(_relative_movements(truss, 1j) @ motions(loose)).max(axis=1, initial=0)
    return loose, [index for index in framed if turns[index] > _NOISE]
