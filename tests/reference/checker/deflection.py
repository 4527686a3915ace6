"""Movement under service loads, with the creep of dead load and the slip of the joints: NDS 2018, 3.5."""

import numpy as np
from scipy.integrate import cumulative_trapezoid

from .analysis import flexibility
from .buckling import turning


def bow(m, state):
    """From the line between the member's ends, upward, by integrating its curvature twice."""
    x = m.x
    turn = cumulative_trapezoid(state.M[m] / (m.section.E * m.section.I), x, initial=0)
    rise = cumulative_trapezoid(turn, x, initial=0)
    return rise - rise[-1] * x / m.L


def slipped(truss, slack, paths):
    """The movements of the nodes from the slip of the joints: its elastic part, and the take-up."""
    moved = np.zeros((2, len(truss.xy), 3))
    for m, slip in (slip for path in paths for slip in path.slips()):
        moved += np.multiply.outer(slip, flexibility(truss, slack)[m])
    return moved


def bow_from_slip(truss, m, moved):
    """A chord that runs through a node is bent when slip moves that node."""
    ends = moved[[list(truss.xy).index(node) for node in m.ends]]
    rigid = [node in m.rigid_at for node in m.ends]
    turns = (ends[:, 2] - (ends[1, :2] - ends[0, :2]) @ m.up / m.L) * rigid
    first, last = np.where(rigid, turns, -turns[::-1] / 2)
    return m.x * (1 - m.x / m.L) * (first * (1 - m.x / m.L) - last * m.x / m.L)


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
        elastic, take_up = slipped(truss, slack, paths)
        self.take_up = take_up[:, :2]
        self.unslipped = np.array([state.moved[node] for node in truss.xy])
        self.moved = self.unslipped + (elastic + take_up)[:, :2]
        # Each bow is without that from slip, and with it. The program counts it only where a load changes, so it lies between.
        self.bow, self.taken_up = {}, {}
        for m in truss.members:
            parts = (
                np.outer([0, m.unevenly_loaded], bow_from_slip(truss, m, each)) for each in (elastic, take_up)
            )
            slip, self.taken_up[m] = parts
            self.bow[m] = bow(m, state) + slip + self.taken_up[m]


def between(values):
    """The least and the most that the greatest size can be, of a curve that lies between two."""
    return np.array([abs(np.clip(0, values.min(axis=0), values.max(axis=0))).max(), abs(values).max()])


def runs(truss, m):
    """The panels between the nodes where something meets a member, and those of its piece that would turn with it."""
    if m not in turning(truss):
        return [[m]]
    piece = truss.inner_piece(m)
    return [[panel for panel in piece if panel in each] for each in (truss.between_joints(m), turning(truss))]


def sags(truss, m, piece, moved, bows):
    """How far a member rises, and how far it leaves the line between the nodes that hold it, with that line's length."""
    start, end = (moved[node] for node in m.ends)
    shape = start + np.outer(m.x / m.L, end - start) + np.multiply.outer(bows[m], m.up)
    first, last, length = piece[0].ends[0], piece[-1].ends[1], sum(panel.L for panel in piece)
    share = ((truss.xy[m.ends[0]] - truss.xy[first]) @ m.along + m.x) / length
    line = moved[first] + np.outer(share, moved[last] - moved[first])
    return shape[..., 1], (shape - line) @ m.up, length


def deflection_checks(truss, s, dead, shape, floor_alone):
    """Under a combination that holds the whole dead load. The take-up does not creep."""
    creep = max(m.section.Kcr for m in truss.timbers) - 1
    transient = dict(zip(truss.xy, shape.moved - dead.moved, strict=True))
    total = dict(zip(truss.xy, shape.moved + creep * (dead.moved - dead.take_up), strict=True))
    for name, moved, of_dead in (("transient", transient, -1), ("total", total, creep)):
        limit = s[f"{name} deflection limit"]
        bows = {
            m: shape.bow[m] + of_dead * dead.bow[m] - max(of_dead, 0) * dead.taken_up[m]
            for m in truss.members
        }
        for m, piece in [(each, run) for each in truss.members for run in runs(truss, each)]:
            rise, off_line, length = sags(truss, m, piece, moved, bows)
            if truss.is_tail(m):
                unslipped = dict(zip(truss.xy, shape.unslipped + of_dead * dead.unslipped, strict=True))
                bent = {m: np.array([shape.bow[m][0] + of_dead * dead.bow[m][0]] * 2)}
                rise = sags(truss, m, piece, unslipped, bent)[0].clip(max=0)
            whole = between(rise) / (span(truss, m) or np.inf)
            panel = between(off_line) / length
            yield f"Truss deflection, {name}", whole * limit
            yield f"Panel deflection, {name}", panel * limit
            if floor_alone and name == "transient" and m in truss.bottom:
                yield "Floor deflection, live", np.maximum(whole, panel) * s["floor deflection limit"]
    for node, held in truss.supports.items():
        if held == "roller":
            yield f"Spread at {node}", [abs(total[node][0]) / s["spread limit"]] * 2
