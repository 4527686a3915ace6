"""What the joints add to the bending of a timber, and what their holes take from it."""

from collections import namedtuple

import numpy as np
from shapely import get_coordinates

from .analysis import along
from .drawing import surrounds
from .truss import cross

# The share of the modulus is what is left, and each cut shifts the centroid toward the top of the member.
# Wood is taken between `first` and `last` from the work point. Only a host is `whole` before its first bolt.
# `leaves` times the slot's reach is the length at which the whole timber buckles sideways as its two sides do.
# A knife plate may reach `furthest` along the timber at a corner that is outside it, and so needs no slot.
# A sloping rod's tension times its arm in `levers` is the moment of its washer's force along the grain.
Holes = namedtuple("Holes", "area modulus shifts first last whole furthest leaves slotted levers")


def holes_in(truss, m, node, grid, foot, drawing):
    """At one end, from bolts, a slot, a rod and a birdsmouth."""
    t, area, modulus, shifts, first, last, furthest = m.section, 0, 1, [], 0, 0, 0
    if grid:
        area, (modulus, shift) = t.A - grid.net, grid.net_modulus()
        shifts.append(shift * grid.axes[1] @ m.up)
        outward = m.along * (1 if node == m.ends[0] else -1)
        x = (grid.at - truss.xy[node]) @ outward
        first, last = max(x.min(), 0), x.max() + grid.hole / 2
        if grid.plates.slot:
            slot, plate = (
                (get_coordinates(outline) - truss.xy[node]) @ outward
                for outline in (grid.plates.outline & grid.outline, grid.plates.outline)
            )
            last, furthest = slot.max(), (abs(plate) if grid.through else plate).max()
    if foot and foot.notch:
        area, modulus, shifts, last = (
            t.b * foot.notch,
            (1 - foot.notch / t.d) ** 2,
            [foot.notch / 2],
            foot.reach,
        )
    bearers = truss.through(node) or [o for o in truss.timbers_at(node) if o in truss.chords] or [m]
    levers = {}
    for rod in (rod for rod in truss.rods if (rod.name, node) in drawing.washers and m in bearers):
        side, _, seat = drawing.washers[rod.name, node]
        b, d = 1 - (rod.section.D + 1 / 16) / t.b, 1 - seat / t.d  # the shares that are left
        area, modulus = area + t.A * (1 - b * d), modulus * b * d**2
        shifts.append(seat / 2 * np.sign(rod.along @ m.up) * (1 if node == rod.ends[0] else -1))
        if seat:  # to where the pocket for the plate leaves the far face
            last = max(last, (t.d * abs(rod.along @ m.along) + side) / 2 / abs(rod.along @ m.up))
            levers[rod] = abs(rod.along @ m.along) * (t.d - seat) / 2
    whole = 0 if grid and surrounds(grid.outline, truss.xy[node]) else first
    leaves = 0
    if grid and grid.plates.slot:
        # The same fc / FcE, with fc on the two sides and FcE from the thickness of one. Pins leave their tips free.
        K = 2 * 0.65 if grid.through else 2.1 if grid.pins else 0.8
        leaves = K * t.b / (grid.b / 2) * (t.b / grid.b) ** 0.5
    slotted = t.b / grid.b if grid else 1
    return Holes(area, modulus, shifts, first, last, whole, max(last, furthest), leaves, slotted, levers)


def end_moments(truss, piece, turning, kinks=None):
    """Sagging, in each panel of a piece, from an anticlockwise moment at each node. By slope-deflection.

    `kinks` is EI times the turn of each panel's ends, as a simple span, from its bending within the joints.
    """
    spans = [m for m in piece if not truss.is_tail(m)]
    nodes = list({node for m in spans for node in m.ends})
    ends = {m: [nodes.index(node) for node in m.ends] for m in spans}
    K, k = np.zeros((len(nodes), len(nodes))), np.array([[4, 2], [2, 4]])
    moments, kinks = (
        np.array([turning.get(node, 0.0) for node in nodes], float),
        kinks or dict.fromkeys(spans, (0, 0)),
    )
    for m in spans:
        K[np.ix_(ends[m], ends[m])] += k / m.L
        moments[ends[m]] += k / m.L @ kinks[m]
    turns = np.linalg.solve(K, moments)
    return {m: k / m.L @ (turns[ends[m]] - kinks[m]) * (-1, 1) if m in spans else np.zeros(2) for m in piece}


def within_joints(m, x, on_wood):
    """What a section gains because the forces of a joint act beyond it, and not at the work point."""
    M = np.zeros(len(x))
    for sign, s, (places, forces) in zip((1, -1), (x, m.L - x), on_wood, strict=True):
        beyond = sign * places @ m.along > s[:, None] + 1e-6
        M += sign * (beyond @ cross(places.T, forces.T)) - s * (beyond @ (forces @ m.up))
    return M


def kink(m, on_wood):
    share = (np.arange(200) + 0.5) / 200
    return np.array([share - 1, share]) @ within_joints(m, share * m.L, on_wood) * m.L / len(share)


def as_analysed(m, state, holes, on_bolts, off_axis, spread):
    """The moments of a member, and its shear, by the manual.

    The bolts' moment is added to the greatest as far as the last hole, and to that at the work point. Forces that are
    `off_axis` add a moment to the first, which varies in a straight line between the member's ends. Those that are
    `spread` to either side of the work point add to it in each sense. `as_built` has the true moments.
    """
    moments = [state.M[m]]
    for end, h, moment, (sag, hog) in zip((0, -1), holes, on_bolts, spread, strict=True):
        x = m.L - np.linspace(0, h.last, 41) if end else np.linspace(0, h.last, 41)
        x = np.r_[x, m.x[(x.min() < m.x) & (m.x < x.max())]]
        moment += sum(max(state.N[rod].max(), 0) * arm for rod, arm in h.levers.items())
        near = along(m, state.M[m], x) + np.interp(x, (0, m.L), off_axis)
        for M in np.r_[near + sag, near - hog], state.M[m][[end]]:
            worst = abs(M).argmax()
            M[worst] += np.copysign(moment + abs(state.N[m][end]) * sum(map(abs, h.shifts)), M[worst])
            moments.append(M / h.modulus)
    return np.concatenate(moments), abs(state.V[m]).max()


def as_built(m, state, holes, added, on_wood):
    """The same by statics, with each force of the joints where it acts. The shear within a joint is the joint's."""

    def moments(x):
        return along(m, state.M[m], x) + np.interp(x, (0, m.L), added) + within_joints(m, x, on_wood)

    start, end = holes
    M = [moments(np.linspace(start.whole, m.L - end.whole, 81))]
    for sign, h, (places, forces) in zip((1, -1), holes, on_wood, strict=True):
        s = np.linspace(h.first, h.last, 25)
        x = s if sign > 0 else m.L - s
        N = along(m, state.N[m], x) + (sign * places @ m.along > s[:, None] + 1e-6) @ (
            sign * forces @ m.along
        )
        M.append((moments(x) + N * sum(h.shifts)) / h.modulus)
    V = along(m, state.V[m], [start.last, m.L - end.last]) + (added[1] - added[0]) / m.L
    return np.concatenate(M), abs(V).max()
