"""Spacings, end and edge distances, and the geometry factor, by NDS 12.5.1.

The NDS gives rules along the grain and across it. At any angle between, both must be met.
"""

from functools import cache
from typing import NamedTuple

from calc_engine.nds.bolts import D, l_m, l_s
from calc_engine.nds.connections.symbols import a, a_s, g, n, n_r, n_s, s, theta, w
from calc_engine.nds.factors import d
from calc_engine.nds.materials import Wood
from calc_engine.references import AISC, GEOMETRY, NDS
from calc_engine.units import DIMENSION, NUMBER, at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Symbol, cos, greatest, least, sin
from calc_engine.working.limit_states import Limit, limit
from calc_engine.working.sheet import Working

WIDEST_SPREAD = 5.0

l_b = Symbol("l", DIMENSION, "Lesser bearing length of a bolt in wood")
e = Symbol("e", DIMENSION, "Edge distance")
e_s = Symbol("e_s", DIMENSION, "Edge distance in a side member")
h = Symbol("h", DIMENSION, "Distance between the outer bolts, across the grain")
h_s = Symbol("h_s", DIMENSION, "Distance between the outer bolts, across a side member")
h_max = Symbol("h_max", DIMENSION, "Widest spread of bolts without detailing for shrinkage")
a_min = Symbol("a_min", DIMENSION, "Least end distance")
s_min = Symbol("s_min", DIMENSION, "Least spacing in a row")
g_min = Symbol("g_min", DIMENSION, "Least spacing of the rows")
e_min = Symbol("e_min", DIMENSION, "Least edge distance")
d_min = Symbol("d_min", DIMENSION, "Width that the bolts need")
L_b = Symbol("L_b", DIMENSION, "Length that the bolts need")
L_a = Symbol("L_a", DIMENSION, "Length available")
C_delta = Symbol("C_Δ", NUMBER, "Geometry factor")

_END, _IN_ROW, _EDGE, _ROWS = (NDS.at(f"Table 12.5.1{table}") for table in "ABCD")
_SHRINKAGE = NDS.at("12.5.1.3")
FULL_SPACING = 4  # diameters

BEARING_LENGTH = {
    "wood": Equation(l_b, least(l_m, n_s * l_s), _EDGE),
    "steel": Equation(l_b, l_m, _EDGE),
}
# Never less than 3D here, which is more than the 2.5D of the table.
ROWS_ACROSS_GRAIN = greatest(3 * D, least((5 * l_b + 10 * D) / 8, 5 * D))
SPREAD = Equation(h, (n_r - 1) * g, GEOMETRY)
EDGE = Equation(e, (d - h) / 2, GEOMETRY)
# By whether the side members cross the rows at an angle.
SIDE_SPREAD = {
    False: Equation(h_s, (n_r - 1) * g, GEOMETRY),
    True: Equation(h_s, (n_r - 1) * g * cos(theta) + (n - 1) * s * sin(theta), GEOMETRY),
}
SIDE_EDGE = Equation(e_s, (w - h_s) / 2, GEOMETRY)
# By whether the member runs through.
LENGTH = {
    through: limit("bolts fit the length", L_b, L_a, Equation(L_b, needed, GEOMETRY))
    for through, needed in ((False, a + (n - 1) * s), (True, (n - 1) * s))
}


@cache
def spacing_limits(across: bool, steel: bool) -> tuple[Limit, Limit]:
    """In a row, and between rows. Across the grain the two rules change places, since an NDS row follows the load."""
    if across:
        in_row = Equation(s_min, ROWS_ACROSS_GRAIN, NDS.at("Tables 12.5.1B and 12.5.1D"))
        between = Equation(g_min, 3 * D, _IN_ROW)
    else:
        in_row = Equation(s_min, 3 * D, _IN_ROW)
        between = Equation(g_min, 8 * D / 3, AISC.at("J3.3")) if steel else Equation(g_min, 1.5 * D, _ROWS)
    return limit("spacing in a row", s_min, s, in_row), limit("spacing between rows", g_min, g, between)


def full_end(wood: Wood, toward_end: bool) -> int:
    """The end distance for the full bolt value, in diameters. Half of it is the least allowed."""
    if not toward_end:
        return 4
    return 5 if wood.species.endswith("Oak") else 7


@cache
def end_limit(name: str, distance: Symbol, full: int) -> Limit:
    return limit(name, a_min, distance, Equation(a_min, full / 2 * D, _END))


@cache
def least_edge(across: bool, half_spacing: Symbol | None) -> Equation:
    """Either edge may be the loaded one, because the bolts are centred."""
    edge = (4 if across else 1.5) * D
    return Equation(e_min, greatest(edge, half_spacing / 2) if half_spacing else edge, _EDGE)


# Table J3.4, which begins at 1/2 in bolts.
PLATE_EDGE = Equation(
    e_min,
    greatest(D, Constant(0.5, "0.5 in")) + Constant(0.25, "0.25 in"),
    AISC.at("Table J3.4"),
    us_units_only=True,
)
PLATE_END = limit("plate end distance", e_min, a_s, PLATE_EDGE)


def is_slender(work: Working) -> bool:
    return not at_most(work[l_b], 6 * work[D])


class Across(NamedTuple):
    """The limits across one member's width."""

    fit: Limit
    edge: Limit
    shrinkage: Limit


@cache
def across_limits(part: str, width: Symbol, spread: Equation, edge: Equation, minimum: Equation) -> Across:
    needed = Equation(d_min, spread.symbol + 2 * e_min, GEOMETRY)
    return Across(
        limit(f"bolts fit the {part}", d_min, width, spread, minimum, needed, reference=minimum.reference),
        limit(f"{part} edge distance", e_min, edge.symbol, spread, edge, minimum),
        limit(f"spread of bolts across the {part}", spread.symbol, h_max, spread, reference=_SHRINKAGE),
    )


@cache
def geometry_factor(distances: tuple[tuple[Symbol, int], ...]) -> Equation:
    """From each distance, with the diameters that give the full value."""
    ratios = (distance / (full * D) for distance, full in distances)
    return Equation(C_delta, least(1, *ratios) if distances else Constant(1), NDS.at("12.5.1.2"))
