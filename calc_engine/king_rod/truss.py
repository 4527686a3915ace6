"""Rod tensions in a king-rod truss under uniform gravity load."""

from dataclasses import dataclass
from typing import Literal

from calc_engine.errors import require, require_positive, require_tension
from calc_engine.references import SCHMIDT, STATICS
from calc_engine.units import ANGLE, FORCE, LENGTH, LINE_LOAD, at_most
from calc_engine.working.entries import Figure
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, cos, sin, tan
from calc_engine.working.sheet import Working

Method = Literal["bulletin", "statics"]

w = Symbol("w", LINE_LOAD, "Uniform load on plan")
L = Symbol("L", LENGTH, "Truss span")
alpha = Symbol("α", ANGLE, "Rafter pitch")
beta = Symbol("β", ANGLE, "Tie-rod pitch")
T = Symbol("T", FORCE, "Tie-rod tension")
K = Symbol("K", FORCE, "King-rod tension")
T_b = Symbol("T_b", FORCE, "Tie-rod tension by the bulletin, for comparison")
T_s = Symbol("T_s", FORCE, "Tie-rod tension by statics, for comparison")
R_h = Symbol("R_h", FORCE, "Reaction at each heel")

_lever = tan(alpha) * cos(beta) - sin(beta)
_BULLETIN = (w * L / (2 * _lever), SCHMIDT.at("Eq. (1)"))
_STATICS = (w * L / (4 * _lever), STATICS)
TIE_TENSION = {"bulletin": Equation(T, *_BULLETIN), "statics": Equation(T, *_STATICS)}
OTHER_TIE_TENSION = {"bulletin": Equation(T_s, *_STATICS), "statics": Equation(T_b, *_BULLETIN)}
KING_TENSION = Equation(K, 2 * T * sin(beta), SCHMIDT.at("Eq. (2)"))
REACTION = Equation(R_h, w * L / 2, STATICS)

_WHY_TWO = (
    "Eq. (1) of the bulletin is exact for the whole load hung at the apex. For load spread along the "
    "rafters, moments about the apex give half as much. "
)
_WHICH_IS_USED = {
    "bulletin": _WHY_TWO + "This calculation uses the bulletin's value, the safer of the two.",
    "statics": _WHY_TWO + "This calculation uses the smaller value, by statics, as the designer chose.",
}


@dataclass(frozen=True)
class KingRodFigure(Figure):
    """The truss in elevation, with its load, reactions and rod tensions."""

    load: float
    span: float
    rafter_pitch: float
    tie_pitch: float
    tie_tension: float
    king_tension: float
    reaction: float
    load_at_apex: bool


def require_tie_pitch(tie_pitch: float) -> None:
    """Refuses tie rods that fall toward the ring, or stand upright."""
    require(0 <= tie_pitch < 90, "tie_pitch", "must be flat or rise toward the ring at less than 90°")


def rod_tensions(
    work: Working, load: float, span: float, rafter_pitch: float, tie_pitch: float, method: Method
) -> None:
    """Finds T, by Schmidt's Eq. (1) or by statics for load along the rafters, and K by his Eq. (2)."""
    require_tension(w=load)
    require_positive(span=span)
    require(0 < rafter_pitch < 90, "rafter_pitch", "must be between 0° and 90°")
    require_tie_pitch(tie_pitch)
    require(not at_most(rafter_pitch, tie_pitch), "tie_pitch", "must be flatter than rafter_pitch")
    work.given({w: load, L: span, alpha: rafter_pitch, beta: tie_pitch})
    work.begin("Reactions and rod tensions")
    work.solve(REACTION, TIE_TENSION[method], KING_TENSION, OTHER_TIE_TENSION[method])
    work.note(_WHICH_IS_USED[method])
    work.show(
        KingRodFigure(load, span, rafter_pitch, tie_pitch, work[T], work[K], work[R_h], method == "bulletin")
    )
    work.assumptions.append(
        "King-rod truss: symmetric, pin-jointed and free to spread at the heels, under uniform gravity "
        "load at service level."
    )
    work.unchecked += [
        "King-rod truss: the rafters, the heel and apex joints, and deflection.",
        "King-rod truss: unbalanced load and wind uplift.",
    ]
