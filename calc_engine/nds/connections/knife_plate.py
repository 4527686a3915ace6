"""The value of one bolt or drift pin through a steel plate that lies in a slot, by NDS 12.3 and AWC's TR12."""

from calc_engine.nds.bolts import (
    ANGLE_FACTOR,
    MAIN_WOOD,
    MODES,
    SIDE_BEARING,
    STEEL_BEARING,
    WEAKEST_MODE,
    Z_IV,
    BoltedMember,
    D,
    F_em,
    F_es,
    F_yb,
    G,
    K_theta,
    Z,
    Z_IIIs,
    l_m,
    l_s,
    take_bending_strength,
    theta_m,
    theta_s,
)
from calc_engine.references import NDS, Source
from calc_engine.units import DIMENSION, FORCE, LINE_LOAD, MOMENT, NUMBER
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, sqrt
from calc_engine.working.sheet import Working

TR12 = Source(
    "TR12",
    "American Wood Council, “General Dowel Equations for Calculating Lateral Connection Values”, 2015.",
)
SLOT_CLEARANCE = 1 / 8  # a slot is this much wider than its plate
PIN_SHARE = 0.75

gap = Symbol("g_s", DIMENSION, "Gap between the plate and each side of its slot")
q_m = Symbol("q_m", LINE_LOAD, "Bearing resistance of the plate")
q_s = Symbol("q_s", LINE_LOAD, "Bearing resistance of the wood")
M_y = Symbol("M_y", MOMENT, "Plastic moment of the bolt")
Z_b = Symbol("Z_b", FORCE, "Reference design value of a bolt of the same size")
k_p = Symbol("k_p", NUMBER, "Share of a bolt's value that a drift pin has")

_RECALLED = TR12.at("Table 1-1 (recalled)")


def _with_gap(mode: Symbol, one_hinge: bool) -> Equation:
    """The root of A Z² + B Z + C = 0 for each of two shear planes, over R_d."""
    A = 1 / ((4 if one_hinge else 2) * q_s) + 1 / (2 * q_m)
    B, minus_C = (l_s / 2 + gap, q_s * l_s**2 / 4 + M_y) if one_hinge else (gap, 2 * M_y)
    return Equation(mode, (sqrt(B**2 + 4 * A * minus_C) - B) / (A * 3.2 * K_theta), _RECALLED)


_MODES = (
    *MODES["double"][:2],
    Equation(q_m, F_em * D, _RECALLED),
    Equation(q_s, F_es * D, _RECALLED),
    Equation(M_y, F_yb * D**3 / 6, _RECALLED),
    _with_gap(Z_IIIs, one_hinge=True),
    _with_gap(Z_IV, one_hinge=False),
)
_PIN_RULE = NDS.at("12.3.11 (recalled)")
_OF_BOLT = Equation(Z_b, WEAKEST_MODE["double"].expression, WEAKEST_MODE["double"].reference)
_OF_PIN = Equation(Z, k_p * Z_b, _PIN_RULE)


def knife_plate_value(
    work: Working, diameter: float, plate: float, side: BoltedMember, pin: float | None
) -> float:
    """Z in double shear, with the wood on each `side` of the slot. `pin` is a drift pin's share of a bolt's value."""
    assert side.gravity is not None
    work.given({D: diameter, G: side.gravity, l_m: plate, l_s: side.thickness, gap: SLOT_CLEARANCE / 2})
    work.given({theta_m: 0.0, theta_s: side.angle})
    work.begin("Dowel bearing strengths")
    work.solve(*MAIN_WOOD[: 2 if side.angle else 1], SIDE_BEARING[side.angle > 0])
    work.take(F_em, *STEEL_BEARING)
    work.begin("Yield limits of one bolt through a knife plate")
    take_bending_strength(work)
    work.solve(ANGLE_FACTOR["wood"], *_MODES)
    if pin is None:
        return work.solve(WEAKEST_MODE["double"])
    work.take(k_p, pin, _PIN_RULE)
    return work.solve(_OF_BOLT, _OF_PIN)
