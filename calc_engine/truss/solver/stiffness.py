"""Members' stiffness and fixed-end moments, exact under a constant axial force (the stability functions)."""

import math

import numpy as np

from calc_engine.truss.solver.system import STRETCH, SWAY, TURN_END, TURN_START, Flags, Floats, System

# kL at which a member buckles between ends that are held still, by its number of rigid ends.
_BUCKLING_ANGLES = np.array([math.pi, 4.493409457909064, 2 * math.pi])
_SERIES = (2 / 93555, 1 / 4725, 2 / 945, 1 / 45, 1 / 3)


def _softening(z: Floats) -> Floats:
    """(1 − u cot u) / u² for z = u² = (kL/2)², which is negative in tension. It is 1/3 with no force."""
    small = np.abs(z) < 0.01
    safe = np.where(small, 1.0, z)
    u = np.sqrt(np.abs(safe))
    closed = (1 - u / np.where(safe > 0, np.tan(u), np.tanh(u))) / safe
    return np.where(small, np.polyval(_SERIES, z), closed)


def member_buckling_loads(system: System) -> Floats:
    """The compression at which each member buckles though no node moves. Infinite where I is not given."""
    loads = system.EI * (_BUCKLING_ANGLES[system.rigid.sum(axis=0)] / system.L) ** 2
    return np.where((system.EI > 0) & ~system.tension_only, loads, np.inf)


class Stiffness:
    """`matrices` relate each member's forces to its deformations."""

    def __init__(self, system: System, N: Floats | None = None, slack: Flags | None = None) -> None:
        """With `N`, tension positive, the stiffness is that of second-order analysis."""
        L = system.L
        self._system = system
        self.matrices = np.zeros((len(L), system.per_member, system.per_member))
        self.matrices[:, STRETCH, STRETCH] = system.EA / L if slack is None else system.EA / L * ~slack
        if not system.is_frame:
            return
        start, end = system.rigid
        z = np.zeros(len(L))
        if N is not None:
            self.matrices[:, SWAY, SWAY] = N / L
            np.divide(-N * L**2, 4 * system.EI, out=z, where=start | end)
        softening = _softening(z)
        bowed, s_shaped = 2 * (1 - z * softening), 2 / softening
        near, far = (s_shaped + bowed) / 2, (s_shaped - bowed) / 2
        both = start & end
        carried = np.divide(far, near, out=np.zeros(len(L)), where=~both)
        flexural = system.EI / L**3
        self.matrices[:, TURN_START, TURN_START] = flexural * (near - carried * far) * start
        self.matrices[:, TURN_END, TURN_END] = flexural * (near - carried * far) * end
        self.matrices[:, TURN_START, TURN_END] = self.matrices[:, TURN_END, TURN_START] = (
            flexural * far * both
        )
        self._fixity, self._carried = L / 4 * softening * (1 + carried), carried

    def locked(self, across: Floats, couples: Floats | None = None) -> Floats:
        """Member forces with the nodes held, under uniform loads towards each member's left, and couples on pinned ends."""
        system = self._system
        forces = np.zeros((len(system.L), system.per_member, across.shape[1]))
        if system.is_frame:
            forces[:, TURN_START] = -(self._fixity * system.rigid[0])[:, None] * across
            forces[:, TURN_END] = (self._fixity * system.rigid[1])[:, None] * across
        if system.is_frame and couples is not None:
            for end, turn in enumerate((TURN_START, TURN_END)):
                forces[:, turn] += (self._carried * system.rigid[end] / system.L)[:, None] * couples[
                    :, 1 - end
                ]
        return forces
