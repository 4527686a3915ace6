"""A timber that bears in a notch or a housing: its faces, the relish, and the depth of the cut.

The NDS has no clause for these. Each face takes NDS 3.10, and the proportions are those of DIN EN 1995-1-1/NA.
"""

from functools import cache
from typing import NamedTuple

from calc_engine.nds import adjusted, bearing
from calc_engine.nds.bearing import A_b, R, f_p
from calc_engine.nds.connections.local_stresses import F_v
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.references import GEOMETRY, NDS, RECOMMENDED, STATICS, Reference, Source
from calc_engine.units import ANGLE, DIMENSION, FORCE, NUMBER
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Symbol, cos, degrees, greatest, least, sin
from calc_engine.working.limit_states import Limit, limit
from calc_engine.working.sheet import Working

DIN = Source(
    "DIN EN 1995-1-1/NA",
    "Deutsches Institut für Normung, “National Annex to Eurocode 5: Design of Timber Structures”, 2013.",
)
LEAST_RELISH, RELISH_SHARE = 8.0, 0.5

alpha = Symbol("α", ANGLE, "Angle between the timbers")
beta = Symbol("β", ANGLE, "Angle of the front face's normal to the notched timber's grain")
gamma = Symbol("γ", ANGLE, "Slope of the seat of the notch")
H_r = Symbol("H_r", FORCE, "Push of the front face on the relish")
H_n = Symbol("H_n", FORCE, "Net push on the relish")
H_o = Symbol("H_o", FORCE, "Push of the opposite strut on the same relish")
H = Symbol("H", FORCE, "Force along the notched timber")
Q = Symbol("Q", FORCE, "Force across the notched timber")
h = Symbol("h", DIMENSION, "Depth of the notched timber")
h_s = Symbol("h_s", DIMENSION, "Depth of the strut that bears")
b = Symbol("b", DIMENSION, "Width in contact")
t = Symbol("t", DIMENSION, "Depth of the notch")
t_max = Symbol("t_max", DIMENSION, "Deepest notch allowed")
t_g = Symbol("t_g", DIMENSION, "Deepest notch in the tension face of any glulam")
l_v = Symbol("l_v", DIMENSION, "Relish: the wood in front of the notch, along the grain")
l_e = Symbol("l_e", DIMENSION, "Length of relish that counts")
H_a = Symbol("H_a", FORCE, "Allowable force on the relish")
k_v = Symbol(
    "k_v", NUMBER, "Share of the shear value that a relish has, by Kingrod's recommendation unless given"
)
V = Symbol("V", FORCE, "Shear at the cut")
b_n = Symbol("b_n", DIMENSION, "Net width at the cut")
d_n = Symbol("d_n", DIMENSION, "Net depth at the cut")
V_r = Symbol("V′_r", FORCE, "Allowable shear at the cut")

FRONT_FORCE = Equation(R, H * cos(beta) + Q * sin(beta), STATICS)
FRONT_AREA = Equation(A_b, b * t / cos(beta), GEOMETRY)
# A deep notch tilts its seat, which then adds to the push on the relish.
DEEP_NOTCH, PUSH_OF_DEEP_NOTCH = 1 / 3, Equation(H, greatest(H, R * cos(beta)), STATICS)

# With no friction, the push on the front face and that on the sloping seat must make up the strut's force.
FRICTIONLESS_PUSH = Equation(H_r, (H * cos(gamma) + Q * sin(gamma)) * cos(beta) / cos(beta - gamma), STATICS)

_STEP_JOINTS = DIN.at("NA.12.1")
RELISH = limit(
    "relish shear",
    H,
    H_a,
    Equation(l_e, least(l_v, 8 * t), _STEP_JOINTS),
    Equation(H_a, k_v * F_v * b * l_e, Reference(f"{RECOMMENDED.text}, after NDS Appendix E")),
)
# For a step, whose relish may lie between it and another.
RELISH_OF_STEP = limit(
    "relish shear",
    H_n,
    H_a,
    FRICTIONLESS_PUSH,
    Equation(H_n, greatest(H_r - H_o, 0), STATICS),
    *RELISH.equations,
)

_BY_ANGLE = h * least(Constant(0.25), greatest(Constant(1) / 6, Constant(2) / 3 - alpha / degrees(120)))
_HALF = f"; h_s/2 is {RECOMMENDED.text}"
DEPTH_AT_END = Equation(t_max, least(_BY_ANGLE, h_s / 2), DIN.at(f"NA.12.1{_HALF}"))
DEPTH_ON_TWO_FACES = Equation(t_max, least(h / 6, h_s / 2), DIN.at(f"NA.12.1 (recalled){_HALF}"))
DEPTH_OF_SEAT = Equation(t_max, h / 4, RECOMMENDED)
DEPTH_WITHIN_SPAN = Equation(t_max, least(h / 6, h_s / 2), Reference(f"{RECOMMENDED.text}, after NDS 4.4.3"))
# At a bearing, by whether the timber is glulam.
_GLULAM_CUTS = NDS.at("5.4.5 (recalled)")
DEPTH_IN_TENSION_FACE = {
    False: Equation(t_max, h / 4, NDS.at("4.4.3 (recalled)")),
    True: Equation(t_max, least(h / 10, t_g), _GLULAM_CUTS),
}
DEPTH_OF_GLULAM_TAPER = Equation(t_max, 2 * h / 3, _GLULAM_CUTS)

# By whether the notched face may be in tension.
SHEAR_AT_NOTCH = {
    tension: limit("shear at the notch", V, V_r, Equation(V_r, capacity, NDS.at("3.4.3.2")))
    for tension, capacity in (
        (True, 2 * F_v * b_n * d_n / 3 * (d_n / h) ** 2),
        (False, 2 * F_v * b_n * d_n / 3),
    )
}
SHEAR_AT_TOE = limit("shear in the toe", V, V_r, *SHEAR_AT_NOTCH[False].equations)


class Face(NamedTuple):
    """One of the two timbers that press on each other."""

    part: str  # what it is called in a check's name
    timber: Timber
    angle: float  # of the pressure to its grain


@cache
def depth_limit(deepest: Equation) -> Limit:
    """The depth of a notch against one of the rules for it."""
    return limit("depth of the notch", t, t_max, deepest)


@cache
def bearing_limit(name: str, *finding: Equation) -> Limit:
    """R on A_b by NDS 3.10, with the limit on end grain at every angle. `finding` gives them, if the sheet does not."""
    rule = bearing.WITHOUT_PLATE, bearing.HANKINSON, bearing.LESSER
    return limit(name, f_p, bearing.F_wood, *finding, bearing.BEARING_STRESS, *rule)


def bearing_values(work: Working, timber: Timber, service: Service, CD: float) -> None:
    """Finds F*_c and F′_c⊥ by NDS Table 4.3.1 or 5.3.1. A cut may reach a glulam's weaker, inner laminations."""
    size, wood = timber
    across = adjusted.CORE_BEARING if wood.Fc_perp_y < wood.Fc_perp else adjusted.BEARING
    adjusted.adjust(work, adjusted.COMPRESSION, wood, size, service, CD)
    adjusted.adjust(work, across, wood, size, service, result=bearing.F_perp)
