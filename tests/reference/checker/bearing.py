"""Timber in bearing, on a fitted face, at the supports and where rods end: NDS 2018, 3.10."""

from math import acos, degrees, pi

from .bolts import hankinson
from .steel import saddle_checks, washer_bending


def on_steel(t, angle, CD):
    return t.Fc_perp if angle > 90 - 1e-4 else hankinson(t.Fc * CD, t.Fc_perp_inner, angle)


def wood_on_wood(t, angle, CD):
    return t.Fc_perp if angle > 90 - 1e-4 else min(on_steel(t, angle, CD), 0.75 * t.Fc * CD)


def to_grain(m, direction):
    return degrees(acos(min(1, abs(m.along @ direction))))


def support_checks(node, seated, plates, state, CD):
    """The whole reaction on the timber that touches the seat. There is none if the plates stand on it."""
    R = max(state.reaction[node][1], 0)
    for m, length in seated:
        area = length * (m.section.b - (plates.slot if plates else 0))
        yield "bearing", R / area / (on_steel if plates else wood_on_wood)(m.section, to_grain(m, (0, 1)), CD)


def anchorage_checks(truss, rod, node, drawing, state, CD):
    T, D = max(state.N[rod].max(), 0), rod.section.D
    if saddle := drawing.saddles.get((rod.name, node)):
        yield "Saddle", saddle_checks(T, D, *saddle, drawing.plates[node])
    if washer := drawing.washers.get((rod.name, node)):
        (side, thickness, _), m = washer, truss.pieces_at(node)[0][0]
        pressure = T / (side**2 - pi * (D + 1 / 16) ** 2 / 4)
        checks = [("washer bearing", pressure / on_steel(m.section, to_grain(m, rod.along), CD))]
        checks += [("washer bending", washer_bending(T, D, side, thickness))]
        yield "Washer plate", checks + [("washer fit", side / m.section.b)] * (side > m.section.b)
