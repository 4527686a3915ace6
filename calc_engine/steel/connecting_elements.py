"""Shear (J4.2) and bearing (J7) of a connecting element. The caller finds the forces and areas."""

from calc_engine.references import AISC
from calc_engine.steel.material import F_u, F_y
from calc_engine.units import AREA, FORCE
from calc_engine.working.entries import Label
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

V_r = Symbol("V_r", FORCE, "Largest shear")
A_gv = Symbol("A_gv", AREA, "Gross area in shear")
A_nv = Symbol("A_nv", AREA, "Net area in shear")
V_ay = Symbol("V_ay", FORCE, "Allowable shear for yielding, with Ω = 1.5")
V_au = Symbol("V_au", FORCE, "Allowable shear for rupture, with Ω = 2")
P_b = Symbol("P_b", FORCE, "Largest bearing force")
A_pb = Symbol("A_pb", AREA, "Projected bearing area")
P_ab = Symbol("P_ab", FORCE, "Allowable bearing force, with Ω = 2")

SHEAR_YIELDING = Equation(V_ay, 0.6 * F_y * A_gv / 1.5, AISC.at("Eq. (J4-3)"))
SHEAR_RUPTURE = Equation(V_au, 0.6 * F_u * A_nv / 2, AISC.at("Eq. (J4-4)"))
BEARING = Equation(P_ab, 1.8 * F_y * A_pb / 2, AISC.at("Eq. (J7-1)"))

_SHEAR_LIMITS = (
    (SHEAR_YIELDING, Criterion("shear yielding", V_r, V_ay, SHEAR_YIELDING.reference)),
    (SHEAR_RUPTURE, Criterion("shear rupture", V_r, V_au, SHEAR_RUPTURE.reference)),
)
_BEARING_LIMIT = Criterion("bearing", P_b, P_ab, BEARING.reference)


def check_shear(work: Working, label: Label) -> None:
    """Checks V_r against yielding on A_gv and rupture on A_nv, by AISC Eqs. (J4-3) and (J4-4)."""
    for capacity, criterion in _SHEAR_LIMITS:
        work.solve(capacity)
        work.check(criterion, label)


def check_bearing(work: Working, label: Label, part: str) -> None:
    """Checks P_b against bearing on the projected area A_pb, by AISC Eq. (J7-1)."""
    work.solve(BEARING)
    work.check(_BEARING_LIMIT, label, f"bearing under the {part}")
