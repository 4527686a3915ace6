"""Spacings, end and edge distances, and the geometry factor, by NDS 12.5.1.

The NDS gives rules along the grain and across it. At any angle between, both must be met.
"""

from functools import cache
from typing import NamedTuple

from calc_engine.nds.bolts import D, l_m, l_s
from calc_engine.nds.connections.symbols import a, g, n, n_r, n_s, s, theta, w
from calc_engine.nds.factors import d
from calc_engine.nds.materials import Wood
from calc_engine.references import GEOMETRY, NDS
from calc_engine.units import DIMENSION, NUMBER, at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Symbol, cos, greatest, least, sin
from calc_engine.working.limit_states import Limit, limit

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
_BOTH, _SHRINKAGE = NDS.at("Tables 12.5.1B and 12.5.1D"), NDS.at("12.5.1.3")
FULL_SPACING = 4  # diameters

BEARING_LENGTH = {
    "wood": Equation(l_b, least(l_m, n_s * l_s), _EDGE),
    "steel": Equation(l_b, l_m, _EDGE),
}
SPREAD = Equation(h, (n_r - 1) * g, GEOMETRY)
EDGE = Equation(e, (d - h) / 2, GEOMETRY)
SIDE_SPREAD = Equation(h_s, (n_r - 1) * g, GEOMETRY)
SKEWED_SIDE_SPREAD = Equation(h_s, (n_r - 1) * g * cos(theta) + (n - 1) * s * sin(theta), GEOMETRY)
SIDE_EDGE = Equation(e_s, (w - h_s) / 2, GEOMETRY)
LENGTH_AT_END = limit("bolts fit the length", L_b, L_a, Equation(L_b, a + (n - 1) * s, GEOMETRY))
LENGTH_THROUGH = limit("bolts fit the length", L_b, L_a, Equation(L_b, (n - 1) * s, GEOMETRY))

# Never less than 3D here, which is more than the 2.5D of the table.
_ROWS_ACROSS_GRAIN = greatest(3 * D, least((5 * l_b + 10 * D) / 8, 5 * D))
IN_ROW = limit("spacing in a row", s_min, s, Equation(s_min, 3 * D, _IN_ROW))
BETWEEN_ROWS = limit("spacing between rows", g_min, g, Equation(g_min, 1.5 * D, _ROWS))
# For rows along the load, which crosses the grain.
BETWEEN_ROWS_ACROSS = limit("spacing between rows", g_min, g, Equation(g_min, _ROWS_ACROSS_GRAIN, _BOTH))
# For rows along the grain, which the load crosses. An NDS row follows the load, so the rules change places.
IN_ROW_TURNED = limit("spacing in a row", s_min, s, Equation(s_min, _ROWS_ACROSS_GRAIN, _BOTH))
BETWEEN_ROWS_TURNED = limit("spacing between rows", g_min, g, Equation(g_min, 3 * D, _IN_ROW))


def full_end(wood: Wood, toward_end: bool) -> int:
    """The end distance for the full bolt value, in diameters, by Table 12.5.1A."""
    if not toward_end:
        return 4
    return 5 if wood.is_hardwood else 7


@cache
def end_limit(name: str, distance: Symbol, full: int) -> Limit:
    """The least end distance of Table 12.5.1A, which is half of the `full` diameters."""
    return limit(name, a_min, distance, Equation(a_min, full / 2 * D, _END))


@cache
def least_edge(across: bool, half_spacing: Symbol | None) -> Equation:
    """The least edge distance of Table 12.5.1C. Either edge may be loaded, because the bolts are centred."""
    edge = (4 if across else 1.5) * D
    return Equation(e_min, greatest(edge, half_spacing / 2) if half_spacing else edge, _EDGE)


def is_slender(bearing_length: float, diameter: float) -> bool:
    """Whether l/D is over 6, so that Table 12.5.1C asks for an edge of half the spacing of the rows."""
    return not at_most(bearing_length, 6 * diameter)


class Across(NamedTuple):
    """Where the bolts lie across one member's width, and the limits on that."""

    spread: Equation
    edge_distance: Equation
    fit: Limit
    edge: Limit
    shrinkage: Limit


@cache
def across_limits(part: str, width: Symbol, spread: Equation, edge: Equation, minimum: Equation) -> Across:
    """The bolts' fit and edge distance in one member, and their spread by 12.5.1.3."""
    needed = Equation(d_min, spread.symbol + 2 * e_min, GEOMETRY)
    return Across(
        spread,
        edge,
        limit(f"bolts fit the {part}", d_min, width, spread, minimum, needed, reference=minimum.reference),
        limit(f"{part} edge distance", e_min, edge.symbol, spread, edge, minimum),
        limit(f"spread of bolts across the {part}", spread.symbol, h_max, spread, reference=_SHRINKAGE),
    )


@cache
def geometry_factor(distances: tuple[tuple[Symbol, int], ...]) -> Equation:
    """C_Δ by 12.5.1.2, from each distance with the diameters that give the full value."""
    ratios = (distance / (full * D) for distance, full in distances)
    return Equation(C_delta, least(1, *ratios) if distances else Constant(1), NDS.at("12.5.1.2"))
