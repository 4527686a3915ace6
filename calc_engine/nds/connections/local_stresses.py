"""The wood around the bolts: net section and tear-out (NDS Appendix E), and shear (3.4.3.3)."""

from functools import cache

from calc_engine.nds.adjusted import COMPRESSION, SHEAR, TENSION, DesignValue, adjust
from calc_engine.nds.connections.symbols import D_h, P, g, n, n_r, s, theta
from calc_engine.nds.factors import Service, b, d
from calc_engine.nds.timber import Timber
from calc_engine.references import GEOMETRY, NDS, STATICS
from calc_engine.units import AREA, DIMENSION, FORCE, NUMBER
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, cos, least, sin
from calc_engine.working.limit_states import Limit, limit
from calc_engine.working.sheet import Working

F_t, F_v, F_c = TENSION.adjusted, SHEAR.adjusted, COMPRESSION.adjusted
C_vr = Symbol("C_vr", NUMBER, "Shear reduction factor of glulam at a connection")
n_h = Symbol("n_h", NUMBER, "Holes in one cross-section")
N = Symbol("N", FORCE, "Force along the grain")
V = Symbol("V", FORCE, "Force across the grain, all taken as shear on one side of the bolts")
A_n = Symbol("A_net", AREA, "Net area")
s_c = Symbol("s_crit", DIMENSION, "Critical spacing")
d_e = Symbol("d_e", DIMENSION, "Depth, less the distance from the unloaded edge to the nearest bolt")
Z_NT = Symbol("Z′_NT", FORCE, "Net section tension capacity")
Z_NC = Symbol("Z′_NC", FORCE, "Net section compression capacity")
Z_row = Symbol("Z′_RTi", FORCE, "Tear-out capacity of one row")
Z_RT = Symbol("Z′_RT", FORCE, "Row tear-out capacity")
Z_GT = Symbol("Z′_GT", FORCE, "Group tear-out capacity")
V_r = Symbol("V′_r", FORCE, "Allowable shear at the connection")


def design_values(work: Working, timber: Timber, service: Service, CD: float, *values: DesignValue) -> None:
    """Finds the adjusted values for wood at a connection, where 5.3.10 reduces glulam's shear value."""
    size, wood = timber
    for value in values:
        if value is SHEAR and wood.kind == "glulam":
            work.take(C_vr, 0.72, NDS.at("5.3.10"))
            adjust(work, value, wood, size, service, CD, further=(C_vr,))
        else:
            adjust(work, value, wood, size, service, CD)


ALONG_GRAIN = Equation(N, P * cos(theta), STATICS)
_NET_AREA = Equation(A_n, b * (d - n_h * D_h), NDS.at("3.1.2"))
_NET_TENSION = Equation(Z_NT, F_t * A_n, NDS.at("Eq. (E.2-1)"))
_NET_COMPRESSION = Equation(Z_NC, F_c * A_n, NDS.at("3.6.3"))
_ONE_ROW = Equation(Z_row, n * F_v * b * s_c, NDS.at("Eq. (E.3-2)"))
_ALL_ROWS = Equation(Z_RT, n_r * Z_row, NDS.at("Eq. (E.3-3)"))
_GROUP = Equation(Z_GT, Z_row / 2 + Z_row / 2 + F_t * b * (n_r - 1) * (g - D_h), NDS.at("Eq. (E.4-1)"))


def limits_at_end(
    work: Working, part: str, force: Symbol, end: Symbol, tension: bool, rows: int, per_row: int
) -> tuple[Limit, ...]:
    """Net section and tear-out by Appendix E, for a force along the grain of a member that ends at the bolts."""
    if tension:
        return net_section(part, force, tension), *tear_out(part, force, end, rows > 1, per_row > 1)
    work.note("Tear-out does not apply, because the bolts bear away from the end.")
    return (net_section(part, force, tension),)


@cache
def net_section(part: str, force: Symbol, tension: bool) -> Limit:
    """The section through the holes: in tension by E.2, or in compression by 3.6.3."""
    capacity = _NET_TENSION if tension else _NET_COMPRESSION
    return limit(f"{part} net section", force, capacity.symbol, _NET_AREA, capacity)


@cache
def tear_out(
    part: str, force: Symbol, end: Symbol, several_rows: bool, several_in_row: bool
) -> tuple[Limit, ...]:
    """Of the rows by E.3, and of the group by E.4 if there are several."""
    critical = Equation(s_c, least(end, s) if several_in_row else end, NDS.at("E.3"))
    of_rows = limit(f"{part} row tear-out", force, Z_RT, critical, _ONE_ROW, _ALL_ROWS)
    if not several_rows:
        return (of_rows,)
    return of_rows, limit(f"{part} group tear-out", force, Z_GT, critical, _ONE_ROW, _GROUP)


_ENGAGED = (Equation(V, P * sin(theta), STATICS), Equation(d_e, (d + (n_r - 1) * g) / 2, GEOMETRY))
# By whether the bolts are within five depths of the end.
_SHEAR_VALUE = {
    near: Equation(V_r, capacity, NDS.at("3.4.3.3"))
    for near, capacity in ((True, 2 * F_v * b * d_e / 3 * (d_e / d) ** 2), (False, 2 * F_v * b * d_e / 3))
}
_WHOLE_FORCE = {
    near: limit("shear at the connection", V, V_r, *_ENGAGED, _SHEAR_VALUE[near]) for near in _SHEAR_VALUE
}


@cache
def measured_shear(shear: Symbol, near_end: bool) -> Limit:
    """A member's own shear by 3.4.3.3, where the sheet holds d_e."""
    return limit("shear at the connection", shear, V_r, _SHEAR_VALUE[near_end])


def shear_at_bolts(end_distance: float, depth: float) -> Limit:
    """Shear from the force across the grain by 3.4.3.3, which allows less within five depths of the end."""
    return _WHOLE_FORCE[end_distance < 5 * depth]
