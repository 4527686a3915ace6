"""Snow that drifts or slides onto a lower roof: ASCE 7 7.7 to 7.9. Each load is added to the balanced snow."""

from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from calc_engine.asce7.editions import ASCE7, IN_FEET, IN_PSF, PSF, Edition
from calc_engine.asce7.snow import (
    IMPORTANCE,
    W_2,
    I_s,
    Risk,
    drift_height,
    gamma,
    h_d,
    l_u,
    p_g,
    p_s,
    require_W2,
    snow_density,
)
from calc_engine.errors import InputError, require, require_positive
from calc_engine.references import GEOMETRY
from calc_engine.units import FOOT, at_most
from calc_engine.working.entries import Figure
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Symbol, greatest, least, sqrt
from calc_engine.working.sheet import Working

Side = Literal["leeward", "windward"]


class RoofStep(NamedTuple):
    """A lower roof against a wall, and the snow of its site."""

    edition: Edition
    pg: float
    ps: float  # balanced, on the lower roof
    upper_length: float  # square to the wall; 0 for a parapet
    lower_length: float
    step: float  # from the lower roof to the top of the wall
    risk: Risk = "II"
    W2: float | None = None
    pg_density: float | None = None  # in place of pg, for the density alone


class Drift(NamedTuple):
    """A triangle that is highest at the wall. Lengths are in inches, and the surcharge at the wall in lb/in²."""

    height: float = 0.0
    width: float = 0.0
    surcharge: float = 0.0


@dataclass(frozen=True)
class DriftFigure(Figure):
    """A section through the step."""

    roof: RoofStep
    depth: float  # of the balanced snow
    leeward: Drift
    windward: Drift


h = Symbol("h", IN_FEET, "Height of the step")
L_u = Symbol("L_u", IN_FEET, "Length of the upper roof")
L_l = Symbol("L_l", IN_FEET, "Length of the lower roof")
h_b = Symbol("h_b", IN_FEET, "Depth of the balanced snow")
h_c = Symbol("h_c", IN_FEET, "Clear height above the balanced snow")
h_s = Symbol("h_s", IN_FEET, "Limit on the drift height for a short fetch")
d = Symbol("d", IN_FEET, "Height that the drift could reach")
h_w = Symbol("h_w", IN_FEET, "Height of the drift at the wall")
w = Symbol("w", IN_FEET, "Width of the drift")
p_d = Symbol("p_d", IN_PSF, "Surcharge at the wall")
p_fu = Symbol("p_f", IN_PSF, "Flat-roof snow load of the upper roof")
W_u = Symbol("W", IN_FEET, "Distance from eave to ridge of the upper roof, on plan")
w_sl = Symbol("w_sl", IN_FEET, "Width of the sliding snow")
p_sl = Symbol("p_sl", IN_PSF, "Surcharge of sliding snow")

_SHORT_FETCH = 20  # ft; ASCE 7-16 alone
_LEAST_CLEARANCE = 0.2  # of the depth of the balanced snow
_SLIDES_OVER = Constant(15, "15 ft")


@cache
def _depths(edition: Edition) -> tuple[Equation, ...]:
    return Equation(h_b, p_s / gamma, ASCE7[edition].at("7.7.1")), Equation(h_c, h - h_b, GEOMETRY)


@cache
def _reach(edition: Edition, side: Side, is_short: bool) -> tuple[Equation, ...]:
    clause, length = ASCE7[edition].at("7.7.1"), L_u if side == "leeward" else L_l
    fetch = greatest(length, Constant(_SHORT_FETCH, "20 ft")) if is_short else length
    steps = [Equation(l_u, fetch, clause, us_units_only=is_short), drift_height(edition)]
    heights = [h_d]
    if is_short:
        steps.append(Equation(h_s, sqrt(I_s * p_g * length / (4 * gamma)), ASCE7[edition].at("Fig. 7.6-1")))
        heights.append(h_s)
    if side == "leeward":
        return *steps, Equation(d, least(*heights, 0.6 * L_l), clause)
    return *steps, Equation(d, 0.75 * (least(*heights) if is_short else h_d), clause)


@cache
def _shape(edition: Edition, is_long: bool, fills: bool) -> tuple[Equation, ...]:
    clause = ASCE7[edition].at("7.7.1")
    if is_long:
        width = 8 * d**2 / h_c if fills else 8 * d
    else:
        width = least(4 * d**2 / h_c, 8 * h_c) if fills else 4 * d
    return (
        Equation(h_w, least(d, h_c), clause),
        Equation(w, width, clause),
        Equation(p_d, gamma * h_w, clause),
    )


def step_drifts(work: Working, roof: RoofStep) -> dict[Side, Drift]:
    """The leeward and the windward drift of ASCE 7 7.7.1. A parapet (7.8) has only the windward one."""
    _take_inputs(work, roof)
    source = ASCE7[roof.edition]
    work.begin(f"Snow against a {'step' if roof.upper_length else 'parapet'}, {source.short}")
    if roof.edition == "7-16":
        work.take(I_s, IMPORTANCE[roof.risk], source.at("Table 1.5-2"))
    work.given({p_g: (roof.pg_density or roof.pg) / PSF})
    work.solve(snow_density(roof.edition), *_depths(roof.edition))
    work.given({p_g: roof.pg / PSF})
    found: dict[Side, Drift] = {"leeward": Drift(), "windward": Drift()}
    if not at_most(_LEAST_CLEARANCE * work[h_b], work[h_c]):
        work.note(
            "No drift forms, as the clear height is less than 0.2 times the depth of the balanced snow."
        )
        return found
    if roof.upper_length:
        found["leeward"] = _drift(work, roof, "leeward", roof.upper_length)
    else:
        work.note("A parapet has no upper roof, and so no leeward drift ({}).", source.at("7.8").text)
    found["windward"] = _drift(work, roof, "windward", roof.lower_length)
    work.show(DriftFigure(roof, work[h_b] * FOOT, found["leeward"], found["windward"]))
    return found


def _take_inputs(work: Working, roof: RoofStep) -> None:
    require_positive(pg=roof.pg, lower_length=roof.lower_length, step=roof.step)
    require(roof.ps >= 0, "ps", "must be zero or more")
    require(roof.upper_length >= 0, "upper_length", "must be zero or more: 0 is a parapet")
    if roof.pg_density is not None:
        require(at_most(roof.pg, roof.pg_density), "pg_density", "must be no less than pg")
    require_W2(roof.W2)
    if roof.edition == "7-22":
        if roof.W2 is None:
            raise InputError("is needed for a drift by ASCE 7-22; see its Fig. 7.6-1", "W2")
        work.given({W_2: roof.W2})
    lengths = {h: roof.step, L_u: roof.upper_length, L_l: roof.lower_length}
    work.given({p_s: roof.ps / PSF} | {symbol: length / FOOT for symbol, length in lengths.items()})


def _drift(work: Working, roof: RoofStep, side: Side, fetch: float) -> Drift:
    work.begin(f"{side.capitalize()} drift, {ASCE7[roof.edition].short}")
    is_short = roof.edition == "7-16" and not at_most(_SHORT_FETCH, fetch / FOOT)
    work.solve(*_reach(roof.edition, side, is_short))
    is_long, fills = (roof.edition, side) == ("7-22", "windward"), not at_most(work[d], work[h_c])
    if is_long and fills:
        work.note(
            "The drift fills the step. Sources differ on its width, between 8d and 8d²/h_c; the wider is taken."
        )
    work.solve(*_shape(roof.edition, is_long, fills))
    return Drift(work[h_w] * FOOT, work[w] * FOOT, work[p_d] * PSF)


@cache
def _sliding(edition: Edition) -> tuple[Equation, ...]:
    clause = ASCE7[edition].at("7.9")
    return (
        Equation(w_sl, least(L_l, _SLIDES_OVER), clause, us_units_only=True),
        Equation(p_sl, 0.4 * p_fu * W_u / _SLIDES_OVER, clause, us_units_only=True),
    )


def sliding_snow(
    work: Working, edition: Edition, pf: float, W: float, lower_length: float
) -> tuple[float, float]:
    """The uniform surcharge of ASCE 7 7.9 in lb/in², and its width from the upper roof's eave in inches."""
    require(pf >= 0, "pf", "must be zero or more")
    require_positive(W=W, lower_length=lower_length)
    work.given({p_fu: pf / PSF, W_u: W / FOOT, L_l: lower_length / FOOT})
    work.begin(f"Sliding snow, {ASCE7[edition].short}")
    work.assumptions.append(
        "Sliding snow: the upper roof is steeper than 2 on 12, or than 1/4 on 12 if it is slippery."
    )
    work.solve(*_sliding(edition))
    return work[p_sl] * PSF, work[w_sl] * FOOT
