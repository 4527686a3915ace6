"""A timber that is alone on its support: the moment of a thrust at its seat, and a birdsmouth (NDS 3.4.3.2)."""

import numpy as np
from shapely import get_coordinates


class Foot:
    def __init__(self, truss, node, seat):
        self.node, self.panels = node, truss.timbers_at(node)
        m, corners = self.panels[0], get_coordinates(seat) - truss.xy[node]
        self.name, self.t, self.drop = (
            (node, frozenset(p.name for p in self.panels)),
            m.section,
            -corners[0, 1],
        )
        # Only a rafter that runs on past its seat is notched. The plumb cut runs down to its underside.
        self.notch = max((corners @ m.up).max() + self.t.d / 2, 0) if len(self.panels) == 2 else 0
        below = corners - np.outer((corners @ m.up + self.t.d / 2) / (m.up[1] or 1), (0, 1))
        self.reach = abs(np.r_[corners, below] @ m.along).max()

    def turning(self, state):
        """Anticlockwise on the timber, about the work point."""
        return self.drop * state.reaction[self.node][0]

    def checks(self, state, CD):
        t, left = self.t, self.t.d - self.notch
        V = max(abs(state.pull[m, self.node] @ m.up) for m in self.panels)
        Fv = t.Fv * CD * (0.72 if t.glulam else 1)
        yield "shear at the birdsmouth", V / (2 / 3 * Fv * t.b * left * (left / t.d) ** 2)
