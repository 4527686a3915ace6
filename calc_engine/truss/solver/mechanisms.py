"""Tells a mechanism from a truss that is merely slender, by how it moves under a load on every freedom."""

import numpy as np

from calc_engine.errors import OutOfRange
from calc_engine.truss.solver.system import STRETCH, SWAY, Flags, Floats, System

# Members that strain this little beside their turning are within about 0.3° of a straight line.
_LEAST_STRAIN = 5e-3
_SHIFT = 1e-13
_ITERATIONS = 12


def probe(system: System, size: float = 1.0) -> Floats:
    """Irregular loads, which no mechanism can balance."""
    loads = np.zeros((len(system.truss.nodes) * system.per_node, 1))
    loads[system.free, 0] = size * np.cos(np.arange(1.0, len(system.free) + 1) ** 2)
    return loads


def _shifts(system: System, movements: Floats) -> Floats:
    return movements.reshape(-1, system.per_node)[:, :2]


def moves_freely(system: System, movements: Floats, slack: Flags | None = None) -> bool:
    """A slender truss also strains little, but all along its length, so the count of moving nodes weighs in."""
    strains = np.abs(system.deformations(movements)[:, :, 0])
    if system.is_frame:
        strains[:, SWAY] = 0
    if slack is not None:
        strains[slack, STRETCH] = 0
    shifts = _shifts(system, movements)
    travel = np.maximum(*np.abs(shifts).T)
    farthest = travel.max()
    moving = np.count_nonzero(travel > 0.1 * farthest)
    starts, ends = shifts.take(system.ends, axis=0)
    turning = np.abs(ends - starts).max()
    return bool(strains.max() * moving < _LEAST_STRAIN * max(turning, 1e-6 * farthest))


def refusal(system: System, slack: Flags | None = None) -> OutOfRange:
    """Why the equations could not be solved. The loosest motion is found from the geometry alone."""
    unit = np.tile(np.eye(system.per_member), (len(system.L), 1, 1))
    if system.is_frame:
        unit[:, SWAY] = 0
    if slack is not None:
        unit[slack] = 0
    factor = system.factorise(unit, _SHIFT)
    motion = probe(system)
    for _ in range(_ITERATIONS if factor is not None else 0):
        assert factor is not None
        motion = system.movements(factor, motion)
        motion /= np.abs(motion).max()
    if not moves_freely(system, motion, slack):
        return OutOfRange(
            "the truss is too slender, or its members differ too widely in stiffness, to be solved accurately; "
            "check E, A and I"
        )
    travel = np.abs(_shifts(system, motion)).max(axis=1)
    moving = np.flatnonzero(travel > 1e-3 * travel.max())
    names = system.truss.node_names(moving[np.argsort(-travel[moving].round(6), kind="stable")])
    return OutOfRange(
        f"the truss is a mechanism: node{'s' * (len(moving) > 1)} {names} can move without straining any member. "
        "Add a member or a support"
    )
