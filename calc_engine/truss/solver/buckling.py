"""Elastic buckling of a whole truss in its own plane."""

import math
from itertools import pairwise

import numpy as np

from calc_engine.errors import OutOfRange
from calc_engine.truss.model import Node, Truss
from calc_engine.truss.solver.response import Response
from calc_engine.truss.solver.stiffness import Stiffness, member_buckling_loads
from calc_engine.truss.solver.system import STRETCH, SWAY, Flags, Floats, System

_LARGEST_FACTOR = 1e12
_PIECES = 12
_SNAP_DISTORTION = 1 / (6 * math.sqrt(3))


def is_stable(system: System, N: Floats, slack: Flags) -> tuple[Stiffness, Floats] | None:
    """The stiffness under these axial forces and its factor, if the truss stands.

    A positive definite matrix is not enough: a member can buckle between nodes that stay still, and past that
    load its stiffness turns positive again (Wittrick and Williams' count).
    """
    if (member_buckling_loads(system) <= -N).any():
        return None
    stiffness = Stiffness(system, N, slack)
    factor = system.factorise(stiffness.matrices)
    return None if factor is None else (stiffness, factor)


def buckling_factor(system: System, N: Floats, slack: Flags) -> float:
    """The least multiple of the axial forces at which the truss is not stable, by bisection."""
    low, high = 0.0, 1.0
    while is_stable(system, high * N, slack):
        low, high = high, 4 * high
        if high > _LARGEST_FACTOR:
            return math.inf
    while high - low > 1e-11 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if is_stable(system, middle * N, slack) else (low, middle)
    return low


def distortion(system: System, movements: Floats, slack: Flags) -> float:
    """How far small-displacement theory is out: a member that turns also shortens between its nodes, which the
    theory ignores. This is the further turning that would follow, as a fraction of the turning found."""
    stiffness = Stiffness(system, slack=slack).matrices
    turns = system.deformations(movements)[:, SWAY, 0] / system.L
    locked = np.zeros((len(turns), system.per_member, 1))
    locked[:, STRETCH, 0] = stiffness[:, STRETCH, STRETCH] * system.L * turns**2 / 2
    factor = system.factorise(stiffness)
    further = None if factor is None else system.solve(stiffness, factor, np.zeros(movements.shape), locked)
    if further is None or not turns.any():
        return math.inf if turns.any() else 0.0
    return float(
        np.abs(system.deformations(further.movements)[:, SWAY, 0] / system.L).max() / np.abs(turns).max()
    )


def _slack_flags(response: Response, count: int) -> Flags:
    slack = np.zeros(count, bool)
    slack[list(response.slack)] = True
    return slack


def _in_pieces(response: Response) -> tuple[Truss, Floats]:
    """The truss with each member whose force varies cut into pieces, and the force in each member."""
    truss = response.truss
    nodes, members, forces = list(truss.nodes), list(truss.members), response.N.tolist()
    for index, member in enumerate(truss.members):
        if change := float(response.N_change[index]) * bool(member.I):
            inner = [
                truss.point(member.start) + truss.member_vector(member) * step / _PIECES
                for step in range(1, _PIECES)
            ]
            chain = [member.start, *range(len(nodes), len(nodes) + len(inner)), member.end]
            nodes += [Node("", point.real, point.imag) for point in inner]
            pieces = [
                member._replace(start=a, end=b, rigid_start=True, rigid_end=True) for a, b in pairwise(chain)
            ]
            members[index] = pieces[0]._replace(rigid_start=member.rigid_start)
            members += [*pieces[1:-1], pieces[-1]._replace(rigid_end=member.rigid_end)]
            forces[index], *rest = (
                forces[index] + change * ((step + 0.5) / _PIECES - 0.5) for step in range(_PIECES)
            )
            forces += rest
    return truss._replace(nodes=tuple(nodes), members=tuple(members)), np.array(forces)


def stands(response: Response) -> bool:
    """Whether a first-order response is below the buckling load, as far as its members' I is given."""
    truss, N = _in_pieces(response)
    return bool(is_stable(System(truss, sways=True), N, _slack_flags(response, len(N))))


def critical_factor(response: Response) -> float:
    """The multiple of a first-order response's loads at which the truss buckles."""
    compressed = np.flatnonzero(response.N - np.abs(response.N_change) / 2 < 0)
    response.truss.require_stiffness("buckling needs", set(compressed.tolist()))
    truss, N = _in_pieces(response)
    factor = buckling_factor(System(truss, sways=True), N, _slack_flags(response, len(N)))
    if math.isinf(factor):
        raise OutOfRange(
            "these loads put too little compression in any member for a multiple of them to buckle the truss"
        )
    return factor


def snap_factor(response: Response) -> float:
    """Roughly, the multiple at which a shallow truss would snap through. It is exact for two bars and a tie."""
    assert response.displacements is not None
    system = System(response.truss, sways=True)
    movements = np.pad(response.displacements, ((0, 0), (0, 1))).reshape(-1, 1)
    found = distortion(system, movements, _slack_flags(response, len(system.L)))
    return _SNAP_DISTORTION / found if found else math.inf
