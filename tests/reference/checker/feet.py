"""A timber that is alone on its support: the moment of a thrust at its seat, and a birdsmouth (NDS 3.4.3.2)."""

import numpy as np
from shapely import LineString, get_coordinates

from .drawing import reach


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


def shear_at_seat(truss, m, node, drawing, state, CD):
    """On the depth that the end cuts leave at the inner edge of the seat."""
    t, origin, outline = m.section, truss.xy[node], drawing.outline(truss, m)
    along = m.along * (1 if node == m.ends[0] else -1)
    edge = ((get_coordinates(drawing.seats[node]) - origin) @ along).max()
    section = outline & LineString([origin + edge * along + side * t.d * m.up for side in (1, -1)])
    if not drawing.plates or section.length > t.d - 0.01 or abs(m.up[1]) < 0.01:
        return
    up = m.up * np.sign(m.up[1])
    whole = ((get_coordinates(section) - origin) @ up).max() + t.d / 2
    V, b = state.reaction[node] @ up, t.b - (drawing.plates[node].slot if node in drawing.plates else 0)
    for rod in (rod for rod in truss.rods if (rod.name, node) in drawing.washers):
        way = rod.along * (1 if node == rod.ends[0] else -1)
        x = -reach(outline, origin, -way) * way @ along - edge
        V -= np.clip(V, 0, max(-state.pull[rod, node] @ up, 0) * (1 - np.clip(x / t.d, 0, 1)))
        b -= (rod.section.D + 1 / 16) * (x < 0)
    Fv = t.Fv * CD * (0.72 if t.glulam else 1)
    yield "shear at the seat", abs(V) / (2 / 3 * Fv * b * section.length**3 / whole**2)
    notch = (whole - section.length) / (min(t.d / 10, 3) if t.glulam else t.d / 4)
    taper = (t.d - whole) / (2 * t.d / 3) * t.glulam
    if max(notch, taper) > 1:
        yield "depth of the notch", max(notch, taper)
