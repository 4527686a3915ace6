"""The group action factor of NDS 11.3.6, for one row of bolts along the load."""

from calc_engine.nds.bolts import D, Side
from calc_engine.nds.connections.symbols import n, s
from calc_engine.references import NDS
from calc_engine.units import AREA, NUMBER, STRESS
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, least, sqrt
from calc_engine.working.sheet import Working

E_m = Symbol("E_m", STRESS, "Modulus of elasticity of the main member")
E_s = Symbol("E_s", STRESS, "Modulus of elasticity of the side members")
A_m = Symbol("A_m", AREA, "Area of the main member, for group action")
A_s = Symbol("A_s", AREA, "Area of the side members together, for group action")
u = Symbol("u", NUMBER, "Slip of a bolt against the stretch of the members")
m = Symbol("m", NUMBER, "Decay of the load along a row")
R_EA = Symbol("R_EA", NUMBER, "Ratio of the members' stiffnesses")
C_g = Symbol("C_g", NUMBER, "Group action factor")

STEEL_MODULUS = 30_000_000  # as in NDS Table 11.3.6C
SLIP_MODULUS = {"wood": 180_000, "steel": 270_000}  # of one bolt in lb/in, over D^1.5

_CLAUSE = NDS.at("11.3.6.1")
_SLIP = {
    side: Equation(
        u, 1 + gamma * D**1.5 * (s / 2) * (1 / (E_m * A_m) + 1 / (E_s * A_s)), _CLAUSE, us_units_only=True
    )
    for side, gamma in SLIP_MODULUS.items()
}
_FACTOR = (
    Equation(m, u - sqrt(u**2 - 1), _CLAUSE),
    Equation(R_EA, least(E_s * A_s / (E_m * A_m), E_m * A_m / (E_s * A_s)), _CLAUSE),
    Equation(
        C_g,
        m
        * (1 - (m**n) ** 2)
        / (n * ((1 + R_EA * m**n) * (1 + m) - 1 + (m**n) ** 2))
        * ((1 + R_EA) / (1 - m)),
        NDS.at("Eq. (11.3-1)"),
    ),
)


def group_action(work: Working, side: Side, *areas: Equation) -> float:
    """Finds C_g by Eq. (11.3-1). `areas` give A_m and A_s, unless the sheet holds them."""
    if work[n] == 1:
        work.take(C_g, 1.0, NDS.at("11.3.6, one bolt in a row"))
        return 1.0
    return work.solve(*areas, _SLIP[side], *_FACTOR)
