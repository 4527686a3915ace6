"""How a truss could fold if all its joints were pins."""

from collections.abc import Collection, Sequence

import numpy as np

from calc_engine.truss.model import HOLDS, Truss
from calc_engine.truss.solver.system import Floats

_NOISE = 1e-7
_MOST_TURNING = 20.0  # beyond this, ordinary strains of timber would let it snap through
_NEARLY_FREE = 0.02  # the stretch of the members, for a unit movement of the nodes


def _relative_movements(truss: Truss, turn: complex) -> Floats:
    """For each member, the movement of one end from the other along its axis times `turn`, by node and direction."""
    rows = np.zeros((len(truss.members), len(truss.nodes), 2))
    for index, member in enumerate(truss.members):
        for node in member.nodes:
            direction = -truss.outward(index, node) * turn
            rows[index, node] = direction.real, direction.imag
    return rows.reshape(len(rows), -1)


def _framed(truss: Truss, tips: Collection[int]) -> list[int]:
    return [index for index, member in enumerate(truss.members) if not set(member.nodes) & set(tips)]


def _constraints(truss: Truss, acting: Sequence[int], tips: Collection[int]) -> Floats:
    """A row for each movement that must be 0: the stretch of a member, or a freedom that is held."""
    holds = [2 * node + axis for node, kind in truss.supports for axis in (0, 1) if HOLDS[kind][axis]]
    holds += [2 * node + axis for node in tips for axis in (0, 1)]
    return np.vstack((_relative_movements(truss, 1)[list(acting)], np.eye(2 * len(truss.nodes))[holds]))


def nearly_folds(truss: Truss, tips: Collection[int]) -> bool:
    """Whether a truss that stands when pinned has members that can turn far more than any of them stretches."""
    from scipy.linalg import eigh

    framed = _framed(truss, tips)
    constraints, turns = _constraints(truss, framed, tips), _relative_movements(truss, 1j)[framed]
    return bool(eigh(turns.T @ turns, constraints.T @ constraints, eigvals_only=True)[-1] > _MOST_TURNING**2)


def turning_if_pinned(truss: Truss, tips: Collection[int]) -> set[int]:
    """The members that turn as a mechanism folds, or a truss that is all but one. `tips` are the free ends of tails."""
    framed = _framed(truss, tips)
    constraints = _constraints(truss, framed, tips)
    squares, motions = np.linalg.eigh(constraints.T @ constraints)
    loose = motions[:, squares <= max(_NEARLY_FREE**2, squares[0])]
    turns = np.abs(_relative_movements(truss, 1j) @ loose).max(axis=1)
    return {index for index in framed if turns[index] > _NEARLY_FREE}


def folding(truss: Truss, idle: Sequence[int], tips: Collection[int]) -> tuple[list[int], list[int]]:
    """The `idle` rods that shorten, and the members that turn, as the truss folds without stretching any member.

    Crossed rods hold each other, since one tightens as the other slackens. `tips` are the free ends of tails.
    """
    from scipy.linalg import null_space
    from scipy.optimize import nnls  # slow to import

    stretch, framed = _relative_movements(truss, 1), _framed(truss, tips)

    def motions(without: Sequence[int]) -> Floats:
        found: Floats = null_space(
            _constraints(truss, [i for i in framed if i not in without], tips), rcond=_NOISE
        )
        return found

    gaps = stretch[list(idle)] @ motions(idle)
    if not gaps.size:
        return [], []
    gaps[np.abs(gaps) < _NOISE] = 0
    # A rod is held if it could be tightened against the others with no load on the truss.
    loose = [rod for rod, gap in zip(idle, gaps, strict=True) if nnls(gaps.T, -gap)[1] > _NOISE]
    turns = np.abs(_relative_movements(truss, 1j) @ motions(loose)).max(axis=1, initial=0)
    return loose, [index for index in framed if turns[index] > _NOISE]
