"""The reduced live load on an ordinary pitched roof: ASCE 7 4.8.2, the same in both editions."""

from functools import cache

from calc_engine.asce7.editions import ASCE7, IN_FEET, IN_PSF, IN_SQUARE_FEET, PSF, Edition
from calc_engine.errors import require, require_positive
from calc_engine.references import GEOMETRY
from calc_engine.units import ANGLE, FOOT, NUMBER
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Expression, Symbol, greatest, least, tan
from calc_engine.working.sheet import Working

theta = Symbol("θ", ANGLE, "Roof slope")
L = Symbol("L", IN_FEET, "Span")
s = Symbol("s", IN_FEET, "Spacing")
A_T = Symbol("A_T", IN_SQUARE_FEET, "Tributary area")
F = Symbol("F", NUMBER, "Inches of rise in a foot")
R_1 = Symbol("R_1", NUMBER, "Reduction for area")
R_2 = Symbol("R_2", NUMBER, "Reduction for slope")
L_o = Symbol("L_o", IN_PSF, "Roof live load, unreduced")
L_r = Symbol("L_r", IN_PSF, "Roof live load on plan")

_USUAL_INCHES = (12, 16, 19.2, 24, 32, 48)


def require_slope(pitch: float) -> None:
    """Refuses a slope that is negative or vertical."""
    require(0 <= pitch < 90, "pitch", "must be from flat to less than 90°")


def _held(reduction: Expression) -> Expression:
    return least(greatest(reduction, 0.6), 1)


@cache
def _reduction(edition: Edition) -> tuple[Equation, ...]:
    at = ASCE7[edition].at
    return (
        Equation(A_T, L * s, GEOMETRY),
        Equation(R_1, _held(1.2 - 0.001 * A_T), at("4.8.2"), us_units_only=True),
        Equation(F, 12 * tan(theta), GEOMETRY),
        Equation(R_2, _held(1.2 - 0.05 * F), at("4.8.2")),
        Equation(
            L_r, greatest(L_o * R_1 * R_2, Constant(12, "12 psf")), at("Eq. (4.8-1)"), us_units_only=True
        ),
    )


def roof_live_load(work: Working, edition: Edition, span: float, spacing: float, pitch: float) -> float:
    """L_r in lb/in² by ASCE 7 4.8.2, for a tributary area of the span on plan times the spacing."""
    require_positive(span=span, spacing=spacing)
    require_slope(pitch)
    work.given({L: span / FOOT, s: spacing / FOOT, theta: pitch})
    if round(work[s], 6) in _USUAL_INCHES:
        work.warn("The roof live load is reduced for a spacing of {}. Were inches meant?", work.quantity(s))
    work.begin(f"Roof live load, {ASCE7[edition].short}")
    work.assumptions.append("Roof live load: an ordinary roof, with no occupancy, garden or awning.")
    work.take(L_o, 20.0, ASCE7[edition].at("Table 4.3-1"))
    return work.solve(*_reduction(edition)) * PSF
