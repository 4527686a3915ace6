"""The point load from the ridge beam, and the thrust that it puts in the joist."""

from dataclasses import dataclass

from calc_engine.errors import require, require_positive, require_tension
from calc_engine.references import RANDALL
from calc_engine.units import ANGLE, AREA_LOAD, COUNT, FORCE, LENGTH
from calc_engine.working.entries import Figure
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, tan
from calc_engine.working.sheet import Working

L = Symbol("L", LENGTH, "Span of the ridge beam")
W = Symbol("W", LENGTH, "Width of the roof on plan")
q = Symbol("q", AREA_LOAD, "Roof load on plan, dead plus live")
P = Symbol("P", FORCE, "Point load from the ridge beam")
n_t = Symbol("n_t", COUNT, "Number of trusses that share the load")
P_1 = Symbol("P_1", FORCE, "Point load on one truss")
alpha = Symbol("α", ANGLE, "Roof pitch")
T = Symbol("T", FORCE, "Thrust: the tension in one truss's joist")

POINT_LOAD = Equation(P, (L / 2) * (W / 2) * q, RANDALL.at("Figure 2"))
SHARE = Equation(P_1, P / n_t, RANDALL.at("multiple king trusses"))
THRUST = Equation(T, P_1 / (2 * tan(alpha)), RANDALL.at("Figure 2"))


@dataclass(frozen=True)
class RidgeTrussFigure(Figure):
    """What the sketch of the truss shows."""

    load: float
    pitch: float
    thrust: float


def ridge_load(work: Working, ridge_span: float, roof_width: float, area_load: float) -> None:
    """Finds P, by Randall's Figure 2."""
    require_positive(ridge_span=ridge_span, roof_width=roof_width)
    require_tension(area_load=area_load)
    work.given({L: ridge_span, W: roof_width, q: area_load})
    work.begin("Load from the ridge beam")
    work.solve(POINT_LOAD)
    work.assumptions.append(
        "Ridge beam: a simple span that carries half of the roof's width, with half of its load at each end."
    )


def ridge_thrust(work: Working, load: float, pitch: float, trusses: int) -> float:
    """Finds P_1 and returns the thrust T, by Randall's Figure 2."""
    require_tension(P=load)
    require(0 < pitch < 90, "pitch", "must be between 0° and 90°")
    require_positive(trusses=trusses)
    work.given({P: load, alpha: pitch, n_t: trusses})
    work.begin("Thrust")
    thrust = work.solve(SHARE, THRUST)
    work.show(RidgeTrussFigure(work[P_1], pitch, thrust))
    work.assumptions.append(
        "Ridge truss: symmetric and pin-jointed, loaded only by the ridge beam at its apex."
    )
    if trusses > 1:
        work.assumptions.append("Ridge trusses: alike, and joined so that they share the load equally.")
    work.unchecked.append(
        "Ridge truss: the ridge beam and its connections to the truss and to the common rafters; wind uplift."
    )
    return thrust
