"""An open frame: which members hold it, the load at which it buckles, and what that does to each member."""

from functools import cache
from itertools import pairwise
from math import inf, pi, sqrt

import numpy as np
from scipy.linalg import block_diag, eigh, null_space

from .analysis import along, apart, restraints

ELEMENTS = 8  # to each member that may bow
HOLDS = {"pin": "xy", "roller": "y", "roller-x": "x"}
LOWER = 0.96  # the program takes 2% off λ, and rounds a length up to an inch
GAUSS, WEIGHTS = np.polynomial.legendre.leggauss(4)


@cache
def turning(truss):
    """The members that could turn if every joint were a pin. A tail is a cantilever, and has its own rule."""
    motions = null_space([apart(truss, m, m.along) for m in truss.members] + restraints(truss), 1e-8)
    return {
        m for m in truss.members if not truss.is_tail(m) and abs(apart(truss, m, m.up) @ motions).sum() > 1e-6
    }


@cache
def holding(truss):
    return {panel for m in turning(truss) if m.rigid_at for panel in truss.inner_piece(m)}


class Mesh:
    """Cubic elements with Emin. Only a piece that holds the frame buckles by bowing: any other has its own check."""

    def __init__(self, truss):
        numbers, self.places, slopes, blocks, elements = {}, {}, [], [], []
        for m in truss.members:
            bows = not holding(truss).isdisjoint(truss.piece(m))
            count = ELEMENTS if bows else 1
            h, points = m.L / count, [m.ends[0], *((m, i) for i in range(1, count)), m.ends[1]]
            self.places[m] = (np.add.outer(np.arange(count), (GAUSS + 1) / 2) * h).ravel()
            for ends in pairwise(points):
                # An end that is not continuous has a rotation of its own.
                own = [m if p in m.ends and p not in m.rigid_at else None for p in ends]
                keys = [(p, way) for p, of in zip(ends, own, strict=True) for way in ("x", "y", of)]
                stiffness, slope = element(m, h, bows)
                elements.append([numbers.setdefault(key, len(numbers)) for key in keys])
                blocks.append(stiffness)
                slopes.append(slope)
        held = {(node, way) for node, support in truss.supports.items() for way in HOLDS[support]}
        free = [number for key, number in numbers.items() if key not in held]
        gather = np.eye(len(numbers))[np.ravel(elements)][:, free]
        root = np.linalg.cholesky(gather.T @ block_diag(*blocks) @ gather)
        self.slopes = np.linalg.solve(root, (block_diag(*slopes) @ gather).T)

    def multiples(self, state):
        """λ with each axial force as it varies along its member, and with the least that the program may find.

        For that, each member has its greatest compression throughout.
        """
        true = [along(m, state.N[m], x) for m, x in self.places.items()]
        worst = [np.full(len(x), state.N[m].min()) for m, x in self.places.items()]
        return self.multiple(-np.concatenate(true)), LOWER * self.multiple(-np.concatenate(worst))

    def multiple(self, P):
        last = len(self.slopes) - 1
        share = eigh((self.slopes * P) @ self.slopes.T, eigvals_only=True, subset_by_index=[last, last])[0]
        return 1 / share if share > 1e-9 else inf


def element(m, h, bows):
    """Its stiffness, and its slope at each Gauss point times the root of that point's length."""
    t, s = m.section, (GAUSS + 1) / 2
    E, turn = getattr(t, "Emin", t.E), block_diag([m.along, m.up], 1)
    stretch = np.array([-1, 0, 0, 1, 0, 0]) / h
    slope = np.array(
        [0 * s, 6 * (s**2 - s) / h, 1 - 4 * s + 3 * s**2, 0 * s, 6 * (s - s**2) / h, 3 * s**2 - 2 * s]
    ).T
    curve = np.array([0 * s, (12 * s - 6) / h, 6 * s - 4, 0 * s, (6 - 12 * s) / h, 6 * s - 2]).T / h
    if not bows:
        slope = np.tile([0, -1 / h, 0, 0, 1 / h, 0], (len(s), 1))
    lengths, turn = WEIGHTS * h / 2, block_diag(turn, turn)
    stiffness = E * t.A * h * np.outer(stretch, stretch) + E * t.I * (curve.T * lengths) @ curve
    return turn.T @ stiffness @ turn, np.sqrt(lengths)[:, None] * slope @ turn


def in_plane(truss, m, state, multiple):
    """The effective length of a member that holds the frame, and the factor on its moments and shear."""
    P = {other: max(-state.N[other].min(), 0) for other in turning(truss) | holding(truss)}
    t = m.section
    length = max(pi * sqrt(t.Emin * t.I / (multiple * P[m])), m.L) if P[m] > 1e-6 else inf
    piece = truss.piece_length(m)
    if length <= piece or (P[m] >= max(P.values()) / 2 and length < inf):
        return length, 1  # at that length, Eq. 3.9-3 amplifies by as much
    return piece, 1 / max(1 - 1 / multiple, 0.001)
