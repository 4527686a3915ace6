"""What the joints add to the bending of a timber, and what their holes take from it."""

from collections import namedtuple

import numpy as np

Holes = namedtuple("Holes", "area modulus shift reach")  # the share of the modulus is what is left


def holes_in(truss, m, node, grid, drawing):
    """At one end, from bolts, a slot and a rod. `reach` is from the work point to the last bolt."""
    t, area, modulus, shift, reach = m.section, 0, 1, 0, 0
    if grid:
        area, (modulus, shift), reach = t.A - grid.net, grid.net_modulus(), grid.columns[-1]
    bearers = truss.through(node) or [o for o in truss.timbers_at(node) if o in truss.chords] or [m]
    for rod in (rod for rod in truss.rods if (rod.name, node) in drawing.washers and m in bearers):
        seat = drawing.washers[rod.name, node][2]
        b, d = 1 - (rod.section.D + 1 / 16) / t.b, 1 - seat / t.d  # the shares that are left
        area, modulus, shift = area + t.A * (1 - b * d), modulus * b * d**2, shift + seat / 2
    return Holes(area, modulus, shift, reach)


def end_moments(truss, piece, turning):
    """Sagging, in each panel of a piece, from an anticlockwise moment at each node. By slope-deflection."""
    spans = [m for m in piece if not truss.is_tail(m)]
    nodes = list({node for m in spans for node in m.ends})
    ends = {m: [nodes.index(node) for node in m.ends] for m in spans}
    K, k = np.zeros((len(nodes), len(nodes))), np.array([[4, 2], [2, 4]])
    for m in spans:
        K[np.ix_(ends[m], ends[m])] += k / m.L
    turns = np.linalg.solve(K, [turning.get(node, 0) for node in nodes])
    return {m: k / m.L @ turns[ends[m]] * (-1, 1) if m in spans else np.zeros(2) for m in piece}


def as_analysed(m, state, holes, on_bolts):
    """The moments along a member, and its shear. At each end, the bolts' moment is added at the net section."""
    M = state.M[m].copy()
    for end, h, moment in zip((0, -1), holes, on_bolts, strict=True):
        M[end] = np.copysign(abs(M[end]) + moment + abs(state.N[m][end]) * h.shift, M[end]) / h.modulus
    return M, abs(state.V[m]).max()


def as_built(m, state, holes, added):
    """The same between the last bolts at its two ends, with the end moments that the joints really add."""
    x, stations = np.linspace(holes[0].reach, m.L - holes[1].reach, 41), np.linspace(0, m.L, len(state.M[m]))
    M = np.interp(x, stations, state.M[m]) + np.interp(x, (0, m.L), added)
    M[[0, -1]] /= [h.modulus for h in holes]
    return M, abs(np.interp(x, stations, state.V[m]) + (added[1] - added[0]) / m.L).max()
