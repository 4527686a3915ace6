"""The stiffness equations of a truss, held as a band and solved to full equilibrium.

Each member has up to four deformations, all lengths: its stretch, the sway of one end past the other, and L times the
rotation of each end from the line between them. The forces that go with them are N, N × sway / L and each M / L.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from calc_engine.errors import OutOfRange
from calc_engine.truss.model import HOLDS, Truss

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
STRETCH, SWAY, TURN_START, TURN_END = range(4)

_FEW_NODES = 40  # too few for renumbering to pay
_LARGEST_DENSE = 12_000  # entries; a smaller matrix costs more to make sparse than to multiply
_LARGEST_BAND = 30_000_000
_MOST_REFINEMENTS = 30
_BALANCED = 1e-13
# Half of a member's symmetric matrix, by the number of freedoms at a node.
_PAIRS = {per_node: np.triu_indices(2 * per_node) for per_node in (2, 3)}


class State(NamedTuple):
    """A column for each load."""

    movements: Floats  # by freedom
    forces: Floats  # by member and deformation
    reactions: Floats  # by support, then x, y and rotation


class System:
    """A truss's freedoms, numbered for a narrow band, and how its members deform as they move."""

    def __init__(self, truss: Truss, sways: bool = False) -> None:
        """`sways` lets axial force act on the displaced shape, as second-order analysis needs."""
        self.truss = truss
        _, x, y = zip(*truss.nodes, strict=True)
        _, start, end, E, A, inertia, rigid_start, rigid_end, tension_only, _ = zip(
            *truss.members, strict=True
        )
        points = np.array((x, y), float)
        self.ends: Indices = np.array((start, end), np.intp)
        self.rigid: Flags = np.array((rigid_start, rigid_end), bool)
        self.tension_only: Flags = np.array(tension_only, bool)
        modulus, area, second_moment = np.array((E, A, inertia), float)
        self.EA, self.EI = modulus * area, modulus * second_moment
        reach = points.take(self.ends[1], axis=1) - points.take(self.ends[0], axis=1)
        self.L: Floats = np.hypot(*reach)
        self.cos, self.sin = reach / self.L
        self.is_frame = sways or True in rigid_start or True in rigid_end
        self.per_node = 3 if self.is_frame else 2
        # A node's rotation is held as this length times the angle, so that every equation is in forces.
        self.arm = float(self.L.max())
        self._number_freedoms()
        self._relate_deformations()

    @property
    def redundancy(self) -> int:
        """The degree of static indeterminacy: the unknown member forces less the equations of balance."""
        return len(self.L) + int(np.count_nonzero(self.rigid)) - len(self.free)

    @property
    def upright(self) -> Floats:
        """−1 for a member that runs leftward, whose left side is its lower face."""
        return np.where(self.cos < -1e-9, -1.0, 1.0)

    def _number_freedoms(self) -> None:
        count, per_node = len(self.truss.nodes), self.per_node
        free = np.ones((count, per_node), bool)
        if self.is_frame:
            free[:, 2] = False
            free[self.ends[self.rigid], 2] = True
        for node, kind in self.truss.supports:
            for freedom, held in enumerate(HOLDS[kind][:per_node]):
                if held:
                    free[node, freedom] = False
        freedoms = np.arange(count * per_node).reshape(count, per_node)
        if count > _FEW_NODES:
            pairs = (self.ends.ravel(), self.ends[::-1].ravel())
            graph = csr_array((np.ones(self.ends.size, bool), pairs), shape=(count, count))
            order = reverse_cuthill_mckee(graph, symmetric_mode=True)
            self.free: Indices = freedoms[order][free[order]]
        else:
            self.free = freedoms[free]
        self._freedoms = freedoms.take(self.ends.T, axis=0).reshape(len(self.L), -1)

        # Where each entry of each member's matrix falls in LAPACK's lower band.
        place = np.full(freedoms.size, -1)
        place[self.free] = np.arange(len(self.free))
        first, second = _PAIRS[per_node]
        places = place[self._freedoms.T]
        pair = places.take(first, axis=0), places.take(second, axis=0)
        column, row = np.minimum(*pair), np.maximum(*pair)
        self._in_band = column >= 0
        column = column[self._in_band]
        below = row[self._in_band] - column
        self._width = int(below.max(initial=0)) + 1
        self._band_index = column * self._width + below
        if self._width * len(self.free) > _LARGEST_BAND:
            raise OutOfRange("the truss is too large and too densely joined to solve", "members")

    def _relate_deformations(self) -> None:
        c, s, count = self.cos, self.sin, len(self.L)
        if self.is_frame:
            self._relation = relation = np.zeros((count, 4, 6))
            relation[:, STRETCH, [0, 1, 3, 4]] = np.array((-c, -s, c, s)).T
            relation[:, SWAY, [0, 1, 3, 4]] = np.array((s, -c, -s, c)).T
            for turn, rotation, rigid in ((TURN_START, 2, self.rigid[0]), (TURN_END, 5, self.rigid[1])):
                relation[:, turn] = -relation[:, SWAY] * rigid[:, None]
                relation[:, turn, rotation] = rigid * self.L / self.arm
        else:
            self._relation = np.array((-c, -s, c, s)).T[:, None, :]
        _, self.per_member, width = self._relation.shape
        columns = self._freedoms.repeat(self.per_member, axis=0)
        shape = len(columns), len(self.truss.nodes) * self.per_node
        if shape[0] * shape[1] <= _LARGEST_DENSE:
            self._compatibility = np.zeros(shape)
            self._compatibility[np.arange(shape[0])[:, None], columns] = self._relation.reshape(-1, width)
        else:
            starts = np.arange(0, columns.size + 1, width)
            self._compatibility = csr_array((self._relation.ravel(), columns.ravel(), starts), shape=shape)
        self._equilibrium = self._compatibility.T

    def deformations(self, movements: Floats) -> Floats:
        deformed: Floats = self._compatibility @ movements
        return deformed.reshape(len(self.L), self.per_member, -1)

    def factorise(self, stiffness: Floats, shift: float = 0.0) -> Floats | None:
        """Cholesky's factor from each member's stiffness, or None if the matrix is not positive definite."""
        relation, (first, second) = self._relation, _PAIRS[self.per_node]
        if self.is_frame:
            entries = (relation.transpose(0, 2, 1) @ stiffness @ relation)[:, first, second].T
        else:
            cosines = relation[:, STRETCH].T
            entries = cosines.take(first, axis=0) * (
                stiffness[:, STRETCH, STRETCH] * cosines.take(second, axis=0)
            )
        summed = np.bincount(self._band_index, entries[self._in_band], self._width * len(self.free))
        band = summed.astype(float, copy=False).reshape(-1, self._width).T
        if shift:
            band[0] += shift
        factor, failed = dpbtrf(band, lower=1, overwrite_ab=1)
        return None if failed else np.asarray(factor)

    def movements(self, factor: Floats, loads: Floats) -> Floats:
        moved = np.zeros(loads.shape)
        if len(self.free):
            moved[self.free] = dpbtrs(factor, loads.take(self.free, axis=0), lower=1)[0]
        return moved

    def _reactions(self, unbalanced: Floats) -> Floats:
        reactions = np.zeros((len(self.truss.supports), 3, unbalanced.shape[1]))
        for index, (node, kind) in enumerate(self.truss.supports):
            for freedom, held in enumerate(HOLDS[kind][: self.per_node]):
                if held:
                    reactions[index, freedom] = -unbalanced[node * self.per_node + freedom]
        return reactions

    def solve(self, stiffness: Floats, factor: Floats, loads: Floats, locked: Floats) -> State | None:
        """None if no balance is found. `locked` holds the member forces with every node held still.

        Forces are corrected along with the movements. Taking them from the final movements would lose most of
        their digits in a slender truss, whose nodes move far more than its members stretch.
        """
        forces, movements = locked.copy(), np.zeros(loads.shape)
        flat = forces.reshape(-1, loads.shape[1])
        unbalanced = loads - self._equilibrium @ flat
        largest_load = max(np.abs(loads).max(), np.abs(flat).max())
        for _ in range(_MOST_REFINEMENTS):
            step = self.movements(factor, unbalanced)
            movements += step
            deformed = self.deformations(step)
            forces += stiffness @ deformed if self.is_frame else stiffness * deformed
            unbalanced = loads - self._equilibrium @ flat
            left = np.abs(unbalanced.take(self.free, axis=0)).max(initial=0)
            if left <= _BALANCED * max(largest_load, np.abs(flat).max()):
                return State(movements, forces, self._reactions(unbalanced))
        return None
