"""A deck that spans simply between purlins."""

from itertools import groupby, pairwise

import numpy as np


def places(length, rise, spacing):
    """From the left end of a straight slope. They are measured from its foot, or from both ends if it is level."""
    if abs(rise) < 1e-6:
        inner = np.arange(0, length / 2 - 0.5, spacing)
        middle = [length / 2] * bool(
            length - 2 * inner[-1] > spacing
        )  # so that no gap is wider than the spacing
        return np.r_[inner, middle, length - inner[::-1]]
    from_foot = np.r_[np.arange(0, length - 0.5, spacing), length]
    return from_foot if rise > 0 else length - from_foot[::-1]


def on_purlins(truss, spacing, loads):
    """The member, the place along it and the force of each purlin, from a load on a part of each panel.

    The spacing is in feet. With none, the purlins are at the nodes.
    """
    for _, group in groupby(truss.top, lambda m: round(m.along[1], 6)):
        slope = list(group)
        nodes = np.cumsum([0, *(m.L for m in slope)])
        purlins = places(nodes[-1], slope[0].along[1], 12 * spacing) if spacing else nodes
        forces = np.zeros((len(purlins), 2))
        for i, (a, b) in enumerate(pairwise(purlins)):
            for m, node in zip(slope, nodes, strict=False):
                *part, w = loads[m]
                start, stop = np.clip(node + part, a, b)
                far = ((start + stop) / 2 - a) / (b - a)
                forces[i : i + 2] += np.outer([1 - far, far], w * (stop - start))
        for at, force in zip(purlins, forces, strict=True):
            i = np.clip(np.searchsorted(nodes, at) - 1, 0, len(slope) - 1)
            yield slope[i], at - nodes[i], force
