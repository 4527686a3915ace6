"""The reference lateral design value Z of one wood peg in double shear, by the yield modes of TFEC 1, 3.4.

Every equation and limit here is recalled, and has not been confirmed against the standard.
"""

from typing import NamedTuple

from calc_engine.errors import require, require_positive
from calc_engine.nds import bolts
from calc_engine.references import TFEC, Reference
from calc_engine.units import ANGLE, DIMENSION, FORCE, NUMBER, STRESS, at_most, within
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Symbol, cos, degrees, least, sin, sqrt
from calc_engine.working.sheet import Working

D = Symbol("D", DIMENSION, "Peg diameter")
G_peg = Symbol("G_peg", NUMBER, "Specific gravity of the peg")
G_p = Symbol("G_p", NUMBER, "Specific gravity of the peg, as far as it is counted")
G_t = Symbol("G_t", NUMBER, "Specific gravity of the timber")
l_m = Symbol("l_m", DIMENSION, "Thickness of the tenon")
l_s = Symbol("l_s", DIMENSION, "Thickness of the thinner cheek")
theta = Symbol("θ", ANGLE, "Angle of load to grain in the cheeks")
F_par = Symbol("F_e∥", STRESS, "Bearing strength of peg and timber along the grain")
F_perp = Symbol("F_e⊥", STRESS, "Bearing strength of peg and timber across the grain")
F_em = Symbol("F_em", STRESS, "Bearing strength in the tenon")
F_es = Symbol("F_es", STRESS, "Bearing strength in a cheek")
F_yb = Symbol("F_yb", STRESS, "Bending yield strength of the peg")
F_yv = Symbol("F_yv", STRESS, "Shear yield strength of the peg")
K_theta, R_e, k_3 = bolts.K_theta, bolts.R_e, bolts.k_3
Z_Im = Symbol("Z_Im", FORCE, "Mode I_m: the peg and the tenon crush")
Z_Is = Symbol("Z_Is", FORCE, "Mode I_s: the peg and the cheeks crush")
Z_IIIs = Symbol("Z_IIIs", FORCE, "Mode III_s: the peg bends and the cheeks crush")
Z_V = Symbol("Z_V", FORCE, "Mode V: the peg shears at each face of the tenon")
Z = Symbol("Z", FORCE, "Reference design value of one peg")

RECALLED = TFEC.at("3.4 (recalled)")

_STRENGTHS = (
    Equation(G_p, least(G_peg, 0.73), RECALLED),
    Equation(F_par, 4_770 * G_p**1.32, RECALLED, us_units_only=True),
    Equation(F_perp, 4_900 * G_p * sqrt(G_t), RECALLED, us_units_only=True),
    Equation(F_em, F_par, RECALLED),
    Equation(F_es, F_par * F_perp / (F_par * sin(theta) ** 2 + F_perp * cos(theta) ** 2), RECALLED),
    Equation(F_yb, 24_850 * G_p**1.13, RECALLED, us_units_only=True),
    Equation(F_yv, 4_850 * G_p * G_t**0.75, RECALLED, us_units_only=True),
)
_COEFFICIENTS = (
    Equation(K_theta, 1 + 0.25 * (theta / degrees(90)), RECALLED),
    Equation(R_e, F_em / F_es, RECALLED),
    Equation(
        k_3, sqrt(2 * (1 + R_e) / R_e + 2 * F_yb * (2 + R_e) * D**2 / (3 * F_em * l_s**2)) - 1, RECALLED
    ),
)
MODES = {
    "I_m": Equation(Z_Im, D * l_m * F_em / (4 * K_theta), RECALLED),
    "I_s": Equation(Z_Is, 2 * D * l_s * F_es / (4 * K_theta), RECALLED),
    "III_s": Equation(Z_IIIs, 2 * k_3 * D * l_s * F_em / ((2 + R_e) * 3.2 * K_theta), RECALLED),
    # It is uncertain whether this mode takes K_θ. Applying it is the safe reading.
    "V": Equation(Z_V, PI * D**2 * F_yv / (2 * (3.5 * K_theta)), RECALLED),
}
_WEAKEST_MODE = Equation(Z, least(*(mode.symbol for mode in MODES.values())), RECALLED)


class Peg(NamedTuple):
    """A wood peg, of white oak unless its specific gravity says otherwise."""

    diameter: float
    G: float = 0.73
    Z: float | None = None  # the user's own value for one peg, which replaces the equations


def peg_value(work: Working, peg: Peg, tenon: float, cheek: float, G: float, angle: float = 90.0) -> float:
    """Z of one peg in double shear, with the tenon loaded along its grain and the cheeks at `angle` to theirs.

    It is also left on the sheet as the Z of `nds.bolts`, from which the adjustment factors start.
    """
    require_positive(diameter=peg.diameter, tenon=tenon, cheek=cheek)
    bolts.require_angle(angle=angle)
    work.given({D: peg.diameter, G_peg: peg.G, G_t: G, l_m: tenon, l_s: cheek, theta: angle})
    if peg.Z is None:
        _require_range(peg, G)
        _yield_limit(work)
    else:
        require_positive(Z=peg.Z)
        work.begin("Value of one peg in double shear")
        work.take(Z, peg.Z, Reference("Given"))
        work.assumptions.append(
            "Pegs: the given value of one peg is a reference value in double shear, before any adjustment "
            "factor, and holds for this tenon, these cheeks and this angle to the grain."
        )
    work.given({bolts.Z: work[Z]})
    return work[Z]


def _require_range(peg: Peg, G: float) -> None:
    require(within(peg.diameter, 0.75, 1.25), "diameter", "must be from 3/4 to 1 1/4 in (19.05 to 31.75 mm)")
    bolts.require_gravity(G=G)
    # No wood is above 1.2, so such a figure is a slip, and must not pass as 0.73.
    require(within(peg.G, 0.57, 1.2), "G_peg", "the peg's specific gravity must be from 0.57 to 1.2")
    require(at_most(G, peg.G), "G_peg", f"the peg's specific gravity must be at least the timber's, {G:g}")


def _yield_limit(work: Working) -> None:
    work.begin("Strengths of the peg and the timber")
    work.solve(*_STRENGTHS)
    work.begin("Yield limits of one peg in double shear")
    work.solve(*_COEFFICIENTS, *MODES.values(), _WEAKEST_MODE)
    if work.recording:
        work.note(f"Mode {governing_mode(work)} governs.")
    work.assumptions.append(
        "Pegs: the equations of TFEC 1-2019, 3.4 and their limits are recalled, and have not been confirmed. "
        "Check them against the standard, or give your own value for one peg. The factor for the angle to the "
        "grain is applied to mode V as well, which is the safe reading."
    )


def governing_mode(work: Working) -> str:
    """The name of the mode that gave Z, after `peg_value` has worked the equations."""
    return next(name for name, mode in MODES.items() if work[mode.symbol] == work[Z])
