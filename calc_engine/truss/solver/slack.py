"""Which tension-only members go slack."""

import numpy as np
from scipy.optimize import nnls

from calc_engine.errors import OutOfRange
from calc_engine.truss.solver import mechanisms
from calc_engine.truss.solver.system import STRETCH, Flags, Floats, System

MOST_RODS = 500
_NOISE = 1e-9


class Rods:
    """Dropping every compressed rod can leave a mechanism where a sound answer exists, as with crossed rods under
    gravity. So the slack is found at once, as the least change of strain energy that leaves no rod in compression
    (least-distance programming: Lawson and Hanson, “Solving Least Squares Problems”).
    """

    def __init__(self, system: System, stiffness: Floats, factor: Floats) -> None:
        self._system = system
        self._rods = rods = np.flatnonzero(system.tension_only)
        if len(rods) > MOST_RODS:
            raise OutOfRange(f"has more than {MOST_RODS} tension-only members, the limit", "members")
        self._root = np.sqrt(stiffness[rods, STRETCH, STRETCH])
        tightened = np.zeros((len(system.L), system.per_member, len(rods)))
        tightened[rods, STRETCH, np.arange(len(rods))] = self._root
        no_loads = np.zeros((len(system.truss.nodes) * system.per_node, len(rods)))
        state = system.solve(stiffness, factor, no_loads, tightened)
        if state is None:
            raise mechanisms.refusal(system)
        sizes, shapes = np.linalg.eigh(state.forces[rods, STRETCH] / self._root[:, None])
        self._self_stress = (shapes * np.sqrt(np.where(sizes > 1e-12, sizes, 0))).T

    def slack(self, N: Floats) -> Flags | None:
        """From the forces with every rod acting. None if the loads cannot be carried."""
        shortfall = -N[self._rods] / self._root
        matrix = np.vstack((self._self_stress, shortfall / np.abs(shortfall).max()))
        target = np.zeros(len(matrix))
        target[-1] = 1
        gaps, distance = nnls(matrix, target, maxiter=50 * len(target))
        if distance < _NOISE:
            return None
        slack = np.zeros(len(N), bool)
        slack[self._rods] = gaps > _NOISE * gaps.max()
        return slack
