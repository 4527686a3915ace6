"""Steel side plates and the bolts' own shear, by AISC 360-16. Each capacity is that of all the plates."""

from calc_engine.nds.bolts import D
from calc_engine.nds.connections.spacing import e_min, g_min
from calc_engine.nds.connections.symbols import OVERSIZE, D_h, P, a_s, g, n, n_r, n_s, s, w
from calc_engine.references import AISC, GEOMETRY
from calc_engine.steel.material import F_u, F_y
from calc_engine.units import AREA, COUNT, DIMENSION, FORCE, NUMBER, STRESS
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Constant, Symbol, greatest, least, sqrt
from calc_engine.working.limit_states import Limit, limit
from calc_engine.working.sheet import Working

t_p = Symbol("t_p", DIMENSION, "Thickness of a plate")
n_p = Symbol("n_p", COUNT, "Plates")
K = Symbol("K", NUMBER, "Effective length factor of a plate")
D_n = Symbol("D_n", DIMENSION, "Width of a hole, for net areas")
L = Symbol("L", DIMENSION, "Free length of a plate")
E = Symbol("E", STRESS, "Modulus of elasticity of steel")
F_nv = Symbol("F_nv", STRESS, "Nominal shear stress of an A307 bolt")
A_g = Symbol("A_g", AREA, "Gross area of the plates")
A_e = Symbol("A_e", AREA, "Effective net area of the plates")
l_v = Symbol("l_v", DIMENSION, "Length of a shear plane along a row")
R_v = Symbol("R_v", FORCE, "Nominal strength of one shear plane in one plate")
l_1 = Symbol("l_1", DIMENSION, "Net width in tension, of a block with one shear plane")
l_2 = Symbol("l_2", DIMENSION, "Net width in tension, of a block with two shear planes")
l_c = Symbol("l_c", DIMENSION, "Least clear distance in front of a hole")
slenderness = Symbol("λ", NUMBER, "Slenderness of a plate")
F_e = Symbol("F_e", STRESS, "Elastic buckling stress")
F_cr = Symbol("F_cr", STRESS, "Critical stress")
P_y = Symbol("P_y", FORCE, "Allowable force for yielding, with Ω = 1.67")
P_u = Symbol("P_u", FORCE, "Allowable force for rupture, with Ω = 2")
P_bs = Symbol("P_bs", FORCE, "Allowable force for block shear, with Ω = 2")
P_b = Symbol("P_b", FORCE, "Allowable force for bearing and tear-out at the holes, with Ω = 2")
P_c = Symbol("P_c", FORCE, "Allowable compression, with Ω = 1.67")
P_v = Symbol("P_v", FORCE, "Allowable shear on the bolts, with Ω = 2")

SWAYING = 1.2  # K of a plate that is held square at both ends, and free to sway

# Table J3.4 begins at 1/2 in bolts.
LEAST_EDGE = Equation(
    e_min,
    greatest(D, Constant(0.5, "0.5 in")) + Constant(0.25, "0.25 in"),
    AISC.at("Table J3.4"),
    us_units_only=True,
)
END_DISTANCE = limit("plate end distance", e_min, a_s, LEAST_EDGE)
BETWEEN_ROWS = limit("spacing between rows", g_min, g, Equation(g_min, 8 * D / 3, AISC.at("J3.3")))

_GROSS = Equation(A_g, n_p * t_p * w, GEOMETRY)
_YIELDING = limit("plate yielding", P, P_y, _GROSS, Equation(P_y, F_y * A_g / 1.67, AISC.at("Eq. (J4-1)")))
_RUPTURE = limit(
    "plate rupture",
    P,
    P_u,
    _GROSS,
    Equation(A_e, least(n_p * t_p * (w - n_r * D_n), 0.85 * A_g), AISC.at("J4.1")),
    Equation(P_u, F_u * A_e / 2, AISC.at("Eq. (J4-2)")),
)

_J4_5 = AISC.at("Eq. (J4-5)")
_SHEAR_PLANE = (
    Equation(l_v, a_s + (n - 1) * s, GEOMETRY),
    Equation(R_v, 0.6 * t_p * least(F_u * (l_v - (n - 0.5) * D_n), F_y * l_v), _J4_5),
    Equation(l_1, (w + (n_r - 1) * g) / 2 - (n_r - 0.5) * D_n, GEOMETRY),
)
_ONE_PLANE = R_v + F_u * t_p * l_1
_BLOCK_OF_ONE_ROW = limit(
    "plate block shear", P, P_bs, *_SHEAR_PLANE, Equation(P_bs, n_p * _ONE_PLANE / 2, _J4_5)
)
# A block with two planes is the core, or the two strips outside it.
_BLOCK_OF_ROWS = limit(
    "plate block shear",
    P,
    P_bs,
    *_SHEAR_PLANE,
    Equation(l_2, least((n_r - 1) * (g - D_n), w - (n_r - 1) * g - D_n), GEOMETRY),
    Equation(P_bs, n_p * least(_ONE_PLANE, 2 * R_v + F_u * t_p * l_2) / 2, _J4_5),
)

_AT_HOLES = Equation(
    P_b, n_p * n_r * n * least(2.4 * D, 1.2 * l_c) * t_p * F_u / 2, AISC.at("Eqs. (J3-6a) and (J3-6c)")
)
_BEARING_OF_ONE_BOLT, _BEARING_OF_ROW = (
    limit("plate bearing", P, P_b, Equation(l_c, clear, GEOMETRY), _AT_HOLES)
    for clear in (a_s - D_h / 2, least(a_s - D_h / 2, s - D_h))
)

_SLENDERNESS = Equation(slenderness, K * L * sqrt(12) / t_p, AISC.at("E2"))
_EULER = Equation(F_e, PI**2 * E / slenderness**2, AISC.at("Eq. (E3-4)"))
_STOCKY, _INELASTIC, _ELASTIC = (
    limit(
        "plate buckling",
        P,
        P_c,
        _GROSS,
        _SLENDERNESS,
        *stress,
        Equation(P_c, F_cr * A_g / 1.67, AISC.at("J4.4")),
    )
    for stress in (
        (Equation(F_cr, F_y, AISC.at("Eq. (J4-6)")),),
        (_EULER, Equation(F_cr, Constant(0.658) ** (F_y / F_e) * F_y, AISC.at("Eq. (E3-2)"))),
        (_EULER, Equation(F_cr, 0.877 * F_e, AISC.at("Eq. (E3-3)"))),
    )
)

_BOLT_SHEAR = limit(
    "bolt shear", P, P_v, Equation(P_v, n_s * n_r * n * F_nv * (PI * D**2 / 4) / 2, AISC.at("Eq. (J3-1)"))
)


def net_hole(diameter: float) -> float:
    """The width of a hole for net areas: B4.3b adds 1/16 in, for damage at its edge."""
    return diameter + OVERSIZE + 1 / 16


def plate_limits(work: Working, tension: bool, rows: int, per_row: int) -> list[Limit]:
    """The strength limits of J3 and J4 for a force along the rows. In compression the sheet must hold K and L."""
    work.given({D_n: net_hole(work[D]), E: 29_000_000, F_nv: 27_000})
    bearing = _BEARING_OF_ROW if per_row > 1 else _BEARING_OF_ONE_BOLT
    if tension:
        return [_YIELDING, _RUPTURE, _BLOCK_OF_ROWS if rows > 1 else _BLOCK_OF_ONE_ROW, bearing, _BOLT_SHEAR]
    return [_buckling(work.scratch()), bearing, _BOLT_SHEAR]


def _buckling(trial: Working) -> Limit:
    if trial.solve(_SLENDERNESS) <= 25:
        return _STOCKY
    return _INELASTIC if trial[F_y] <= 2.25 * trial.solve(_EULER) else _ELASTIC
