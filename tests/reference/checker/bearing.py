"""Timber on steel, at the supports and under the washer plates of rods: NDS 2018, 3.10."""

from math import acos, degrees, pi

from .joints import FY, hankinson


def bearing_strength(m, direction, CD):
    t, angle = m.section, degrees(acos(min(1, abs(m.along @ direction))))
    return t.Fc_perp if angle > 90 - 1e-6 else hankinson(t.Fc * CD, t.Fc_perp_inner, angle)


def support_checks(truss, node, length, state, CD):
    m = truss.seated(node)
    yield (
        "bearing",
        max(state.reaction[node][1], 0) / (length * m.section.b) / bearing_strength(m, (0, 1), CD),
    )


def washers(truss, bolted_nodes):
    """Each end of a rod that passes through timber, and the timbers there. Any other hangs from the plates."""
    return {
        (rod, node): truss.through(node) or truss.timbers_at(node)
        for rod in truss.rods
        for node in rod.ends
        if truss.through(node) or (truss.timbers_at(node) and node not in bolted_nodes)
    }


def washer_checks(rod, timbers, side, thickness, state, CD):
    T, D = max(state.N[rod].max(), 0), rod.section.D
    hole = D + 1 / 16
    pressure = T / (side**2 - pi * hole**2 / 4)
    for m in timbers:
        yield "washer bearing", pressure / bearing_strength(m, rod.along, CD)
        if side > m.section.b:
            yield "washer fit", side / m.section.b
    # About the centre line: the wood's pressure on half the plate, less half the rod's pull around its rim.
    moment = pressure * (side**3 / 8 - hole**3 / 12) - T / 2 * D / pi
    yield "washer bending", moment / (FY * (side - hole) * thickness**2 / 4 / 1.67)
