"""Elastic buckling of a frame that is not triangulated, for many sets of axial forces at once."""

from collections.abc import Collection

import numpy as np
from scipy.linalg import eigh

from calc_engine.truss.geometry.division import Division
from calc_engine.truss.model import Truss
from calc_engine.truss.solver.stiffness import Stiffness
from calc_engine.truss.solver.system import SWAY, TURN_END, TURN_START, Floats, System

_SLIGHTEST_MODE = 1e-4  # of the softest: stiffer shapes play no part
_MARGIN = 1.02  # four cubic elements to a member overrate a sway load by less than this


def _geometric(system: System, bowing: list[bool]) -> Floats:
    """Each member's geometric stiffness under a unit tension, for a cubic shape."""
    matrices, (start, end) = np.zeros((len(system.L), 4, 4)), system.rigid & np.array(bowing)
    matrices[:, SWAY, SWAY] = 1
    matrices[:, TURN_START, TURN_START] = start * np.where(end, 2 / 15, 1 / 5)
    matrices[:, TURN_END, TURN_END] = end * np.where(start, 2 / 15, 1 / 5)
    matrices[:, TURN_START, TURN_END] = matrices[:, TURN_END, TURN_START] = (start & end) / -30
    return matrices / system.L[:, None, None]


def shares_of_buckling(
    truss: Truss, N: Floats, bowing: Collection[int], slack: Collection[int] = ()
) -> Floats:
    """For each row of axial forces, the fraction that it is of the frame's buckling load; 0 if it cannot buckle.

    Only the `bowing` members may also buckle between their ends. The others lean on the frame, or steady it.
    """
    division = Division(truss, quartered=bowing)
    system, owners = System(division.truss(truss), sways=True), division.owners
    shapes = system.deformations(np.eye(3 * len(division.nodes))[:, system.free])
    elastic = Stiffness(system, slack=np.isin(owners, list(slack))).matrices
    geometric = _geometric(system, [owner in bowing for owner in owners])
    flat = shapes.reshape(-1, len(system.free))
    softness, modes = eigh(*(flat.T @ (each @ shapes).reshape(flat.shape) for each in (geometric, elastic)))
    shapes = shapes @ modes[:, softness > _SLIGHTEST_MODE * softness[-1]]
    by_segment = shapes.transpose(0, 2, 1) @ geometric @ shapes
    greatest = np.linalg.eigvalsh(np.tensordot(-N[:, owners], by_segment, 1))[:, -1]
    found: Floats = np.maximum(greatest, 0) * _MARGIN
    return found
