"""The truss as it is drawn: which members are chords, which run through a node, and which are tails."""

from copy import copy
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from .materials import Rod


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


@dataclass(eq=False)
class Member:
    name: str
    ends: tuple
    section: object
    is_web: bool = False  # by the name of its group
    rigid_at: set = field(default_factory=set)

    @property
    def is_rod(self):
        return isinstance(self.section, Rod)


class Truss:
    """Nodes are in inches. Each member is turned to run from left to right, so that its top is on its left."""

    def __init__(self, nodes, members, supports, continuous):
        self.xy = {name: np.array(point, float) for name, point in nodes.items()}
        self.members, self.supports = members, supports
        for m in members:
            m.start = m.ends[0]  # as it was given
            m.ends = tuple(sorted(m.ends, key=lambda node: tuple(self.xy[node].round(6))))
            start, end = (self.xy[node] for node in m.ends)
            m.x0, m.x1, m.L = start[0], end[0], np.linalg.norm(end - start)
            m.along = (end - start) / m.L
            m.up = np.array([-m.along[1], m.along[0]])
        self.timbers = [m for m in members if not m.is_rod]
        self.rods = [m for m in members if m.is_rod]
        self.top = sorted(self._seen_from(1, members), key=lambda m: m.x0)
        self.underside = self._seen_from(-1, members)
        if any(m.is_web for m in self.underside):  # the ceiling is on the chord behind them
            self.underside = self._seen_from(-1, [m for m in members if not m.is_web])
        self.bottom = [m for m in self.underside if m not in self.top]
        self.chords = [m for m in self.top + self.bottom if not m.is_rod]
        for chord in (self.top, self.bottom) if continuous else ():
            for a, b in combinations(chord, 2):
                if abs(cross(a.along, b.along)) < 1e-6 and not (a.is_rod or b.is_rod):
                    for node in set(a.ends) & set(b.ends):
                        a.rigid_at.add(node)
                        b.rigid_at.add(node)

    def _seen_from(self, side, members):
        sloping = [m for m in members if m.x1 - m.x0 > 1e-6]

        def height(m, x):
            return side * (self.xy[m.ends[0]][1] + (x - m.x0) * m.along[1] / m.along[0])

        def outermost(x):
            return max((m for m in sloping if m.x0 <= x <= m.x1), key=lambda m: height(m, x))

        return [m for m in sloping if outermost(0.49 * m.x0 + 0.51 * m.x1) is m]

    def on(self, supports):
        other = copy(self)
        other.supports = supports
        return other

    def at(self, node):
        return [m for m in self.members if node in m.ends]

    def timbers_at(self, node):
        return [m for m in self.timbers if node in m.ends]

    def through(self, node):
        """The two panels of the chord that is continuous at a node, or none."""
        return [m for m in self.timbers if node in m.rigid_at]

    def pieces_at(self, node):
        """The panels of each piece of timber at a node."""
        through = self.through(node)
        return [through] * bool(through) + [[m] for m in self.timbers_at(node) if m not in through]

    def piece(self, m):
        """All the panels of the timber that a member is part of."""
        found = [m]
        for panel in found:
            found += [o for node in panel.rigid_at for o in self.through(node) if o not in found]
        return found

    def inner_piece(self, m):
        """The same without its tails, from left to right."""
        return sorted(
            (panel for panel in self.piece(m) if not self.is_tail(panel)), key=lambda panel: panel.x0
        )

    def between_joints(self, m):
        """A member and those beyond it, past any node where nothing else meets the timber."""
        found = [m]
        for panel in found:
            bare = [node for node in panel.rigid_at if len(self.at(node)) == 2 and node not in self.supports]
            found += [o for node in bare for o in self.at(node) if o not in found]
        return found

    def piece_length(self, m):
        return sum(panel.L for panel in self.piece(m))

    def is_tail(self, m):
        return any(len(self.at(node)) == 1 and node not in self.supports for node in m.ends)
