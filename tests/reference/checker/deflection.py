"""Movement under service loads, with the creep of dead load and the slip of the joints: NDS 2018, 3.5."""

import numpy as np
from scipy.integrate import cumulative_trapezoid

from .analysis import STATIONS, flexibility


def bow(m, state):
    """From the line between the member's ends, upward, by integrating its curvature twice."""
    x = STATIONS * m.L
    turn = cumulative_trapezoid(state.M[m] / (m.section.E * m.section.I), x, initial=0)
    rise = cumulative_trapezoid(turn, x, initial=0)
    return rise - rise[-1] * STATIONS


def slipped(truss, slack, paths):
    """The movements of the nodes from the slip of the joints: its elastic part, and the take-up."""
    moved = np.zeros((2, len(truss.xy), 2))
    for m, slip in (slip for path in paths for slip in path.slips()):
        moved += np.multiply.outer(slip, flexibility(truss, slack)[m])
    return moved


def span(truss, m):
    """The length that a member's deflection is held against: the span, or twice its overhang."""
    held = [truss.xy[node][0] for node in truss.supports]
    ends = [point[0] for point in truss.xy.values()]
    middle = (m.x0 + m.x1) / 2
    if middle < min(held) - 1e-6:
        return 2 * (min(held) - min(ends))
    return 2 * (max(ends) - max(held)) if middle > max(held) + 1e-6 else max(held) - min(held)


class Shape:
    """The truss as it moves under one combination."""

    def __init__(self, truss, state, slack, paths):
        elastic, self.take_up = slipped(truss, slack, paths)
        self.moved = np.array([state.moved[node] for node in truss.xy]) + elastic + self.take_up
        self.bow = {m: bow(m, state) for m in truss.members}


def deflection_checks(truss, s, dead, shape):
    """Under a combination that holds the whole dead load. The take-up does not creep."""
    creep = max(m.section.Kcr for m in truss.timbers) - 1
    transient = dict(zip(truss.xy, shape.moved - dead.moved, strict=True))
    total = dict(zip(truss.xy, shape.moved + creep * (dead.moved - dead.take_up), strict=True))
    for name, moved, of_dead in (("transient", transient, -1), ("total", total, creep)):
        limit = s[f"{name} deflection limit"]
        for m in truss.members:
            panel, (start, end) = shape.bow[m] + of_dead * dead.bow[m], (moved[node][1] for node in m.ends)
            whole = start + (end - start) * STATIONS + panel * m.up[1]
            if length := span(truss, m):
                yield f"Truss deflection, {name}", abs(whole).max() / (length / limit)
            yield f"Panel deflection, {name}", abs(panel).max() / (m.L / limit)
    for node, held in truss.supports.items():
        if held == "roller":
            yield f"Spread at {node}", abs(total[node][0]) / s["spread limit"]
