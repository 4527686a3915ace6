"""What the joints add to the bending of a timber, and what their holes take from it."""

from collections import namedtuple

import numpy as np

Holes = namedtuple("Holes", "area modulus shift reach")  # the share of the modulus is what is left


def holes_in(truss, m, node, grid, drawing):
    """At one end, from bolts, a slot and a rod. `reach` is from the work point to the last bolt."""
    t, area, modulus, shift, reach = m.section, 0, 1, 0, 0
    if grid:
        area, (modulus, shift), reach = t.A - grid.net, grid.net_modulus(), grid.columns[-1]
    for (_, at), (*_, D) in drawing.washers.items():
        if at == node and m in (truss.through(node) or [m]):
            area, modulus = area + (D + 1 / 16) * t.d, modulus * (1 - (D + 1 / 16) / t.b)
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


def actions(m, state, holes, on_bolts, added):
    """The moments along a member, each raised to give the net section's stress on the gross one, and its shear.

    First as it is analysed, with the bolts' moment at its ends. Then as it is built, beyond its last bolts, with the
    end moments that the joints add.
    """
    analysed = state.M[m].copy()
    for end, h, moment in zip((0, -1), holes, on_bolts, strict=True):
        raised = abs(analysed[end]) + moment + abs(state.N[m][end]) * h.shift
        analysed[end] = np.copysign(raised, analysed[end]) / h.modulus
    x = np.linspace(0, m.L, len(analysed))
    clear = np.linspace(holes[0].reach, m.L - holes[1].reach, 41)
    built = np.interp(clear, x, state.M[m]) + np.interp(clear, (0, m.L), added)
    built[[0, -1]] /= [h.modulus for h in holes]
    V = abs(state.V[m][[0, -1]][:, None] + (0, (added[1] - added[0]) / m.L)).max()
    return np.r_[analysed, built], max(V, abs(state.V[m]).max())
