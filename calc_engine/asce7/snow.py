"""Snow on a gable roof: ASCE 7 chapter 7. Every load acts on plan."""

from functools import cache
from typing import Literal, NamedTuple

from calc_engine.asce7.editions import ASCE7, IN_FEET, IN_PCF, IN_PSF, PSF, Edition
from calc_engine.asce7.roof_live import require_slope, theta
from calc_engine.errors import InputError, require, require_positive
from calc_engine.references import GEOMETRY
from calc_engine.units import ANGLE, FOOT, NUMBER, at_most, within
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Expression, Symbol, degrees, greatest, least, sqrt, tan
from calc_engine.working.sheet import Working

Risk = Literal["I", "II", "III", "IV"]
Surface = Literal["ordinary", "slippery"]
Framing = Literal["truss", "rafters"]


class Roof(NamedTuple):
    """A gable roof and its site, as ASCE 7 chapter 7 describes them."""

    edition: Edition
    pg: float  # from the maps of that edition
    Ce: float
    Ct: float
    pitch: float
    W: float  # eave to ridge, on plan
    risk: Risk = "II"
    surface: Surface = "ordinary"


class UniformSnow(NamedTuple):
    """The uniform loads of ASCE 7 7.3, 7.4 and 7.10, in lb/in². A case that does not apply is None."""

    flat: float
    sloped: float
    minimum: float | None
    rain_on_snow: float | None  # with the sloped load
    design: float  # the greatest of the last three


class UnbalancedSnow(NamedTuple):
    """The unbalanced loads of ASCE 7 7.6.1, in lb/in², and the extent of the surcharge in inches."""

    windward: float
    leeward: float
    surcharge: float  # added to the leeward load
    extent: float  # of the surcharge, on plan from the ridge; no farther than the eave


IMPORTANCE: dict[Risk, float] = {"I": 0.8, "II": 1.0, "III": 1.1, "IV": 1.2}
MINIMUM_LIMIT: dict[Risk, float] = {"I": 25, "II": 30, "III": 35, "IV": 40}
RAIN: dict[Edition, float] = {"7-16": 5, "7-22": 8}
# The slope at which C_s starts to fall, in the three graphs of Fig. 7.4-1.
KNEES: dict[tuple[Edition, Surface], tuple[float, float, float]] = {
    ("7-16", "ordinary"): (30, 37.5, 45),
    ("7-16", "slippery"): (5, 10, 15),
    ("7-22", "ordinary"): (30, 37.5, 45),
    ("7-22", "slippery"): (30, 10, 15),
}
# 1/2 on 12 to 7 on 12. The standard calls the latter 30.2°; it is 30.26°, and must not slip out by rounding.
UNBALANCED_SLOPES = (2.38, 30.3)
NO_IMPORTANCE_FACTOR = (
    "ASCE 7-22 has no importance factor. Make sure that the ground snow load is from its map for risk "
    "category {}."
)

p_g = Symbol("p_g", IN_PSF, "Ground snow load")
C_e = Symbol("C_e", NUMBER, "Exposure factor")
C_t = Symbol("C_t", NUMBER, "Thermal factor")
I_s = Symbol("I_s", NUMBER, "Snow importance factor")
W = Symbol("W", IN_FEET, "Distance from eave to ridge, on plan")
W_l = Symbol("W_l", IN_FEET, "Distance from the ridge to the leeward eave")
W_2 = Symbol("W_2", NUMBER, "Winter wind parameter")
p_f = Symbol("p_f", IN_PSF, "Flat-roof snow load")
theta_0 = Symbol("θ_0", ANGLE, "Slope at which snow starts to shed")
C_s = Symbol("C_s", NUMBER, "Slope factor")
p_s = Symbol("p_s", IN_PSF, "Sloped-roof (balanced) snow load")
p_max = Symbol("p_m,max", IN_PSF, "Limit of the minimum snow load")
p_m = Symbol("p_m", IN_PSF, "Minimum snow load on a low slope")
p_r = Symbol("p_r", IN_PSF, "Rain-on-snow surcharge")
p_sr = Symbol("p_sr", IN_PSF, "Balanced load with rain on snow")
p = Symbol("p", IN_PSF, "Uniform snow load for design")
gamma = Symbol("γ", IN_PCF, "Snow density")
l_u = Symbol("l_u", IN_FEET, "Upwind fetch")
h_d = Symbol("h_d", IN_FEET, "Drift height")
S = Symbol("S", NUMBER, "Run for a rise of one")
p_w = Symbol("p_w", IN_PSF, "Load on the windward slope")
p_l = Symbol("p_l", IN_PSF, "Load on the leeward slope")
p_d = Symbol("p_d", IN_PSF, "Leeward surcharge")
l_d = Symbol("l_d", IN_FEET, "Extent of the surcharge from the ridge")


@cache
def _equations(edition: Edition) -> dict[Symbol, Equation]:
    at, old = ASCE7[edition].at, edition == "7-16"
    fetch: Expression
    if old:
        flat, minimum = 0.7 * C_e * C_t * I_s * p_g, I_s * least(p_g, p_max)
        fetch = greatest(W, Constant(20, "20 ft"))
        height = sqrt(I_s) * (0.43 * l_u ** Constant(1 / 3, "(1/3)") * (p_g + 10) ** 0.25 - 1.5)
    else:
        flat, minimum, fetch = 0.7 * C_e * C_t * p_g, least(p_g, p_max), W
        height = 1.5 * sqrt(p_g**0.74 * l_u**0.7 * W_2**1.7 / gamma)
    shedding = (degrees(70) - theta) / (degrees(70) - theta_0)
    equations = (
        Equation(p_f, flat, at("Eq. (7.3-1)")),
        Equation(C_s, least(greatest(shedding, 0), 1), at("Fig. 7.4-1")),
        Equation(p_s, C_s * p_f, at("Eq. (7.4-1)")),
        Equation(p_m, minimum, at("7.3.4" if old else "7.3.3")),
        Equation(p_sr, p_s + p_r, at("7.10")),
        Equation(gamma, least(0.13 * p_g + 14, 30), at("Eq. (7.7-1)"), us_units_only=True),
        Equation(l_u, fetch, at("7.6.1"), us_units_only=old),
        Equation(h_d, height, at("Fig. 7.6-1" if old else "Eq. (7.6-1)"), us_units_only=True),
        Equation(S, 1 / tan(theta), GEOMETRY),
        Equation(p_w, 0.3 * p_s, at("7.6.1")),
        Equation(p_l, p_s, at("7.6.1")),
        Equation(p_d, h_d * gamma / sqrt(S), at("7.6.1")),
        Equation(l_d, least(8 * h_d * sqrt(S) / 3, W_l), at("7.6.1")),
    )
    return {equation.symbol: equation for equation in equations}


def snow_density(edition: Edition) -> Equation:
    """γ, by ASCE 7 Eq. (7.7-1)."""
    return _equations(edition)[gamma]


def drift_height(edition: Edition) -> Equation:
    """h_d from the fetch, by ASCE 7 7.6.1."""
    return _equations(edition)[h_d]


def require_W2(W2: float | None) -> None:
    """Refuses a winter wind parameter that is not a share of the winter."""
    require(W2 is None or 0 < W2 <= 1, "W2", "must be above 0 and no more than 1, such as 0.45")


@cache
def _greatest_of(edition: Edition, *cases: Symbol) -> Equation:
    return Equation(p, greatest(*cases) if cases[1:] else cases[0], ASCE7[edition].at("chapter 7"))


@cache
def _on_rafters(edition: Edition) -> Equation:
    return Equation(p_l, I_s * p_g if edition == "7-16" else p_g, ASCE7[edition].at("7.6.1"))


def _solve(work: Working, roof: Roof, *symbols: Symbol) -> None:
    work.solve(*(_equations(roof.edition)[symbol] for symbol in symbols))


def _knee(roof: Roof) -> float:
    # ASCE 7-16 draws only Ct = 1.0, 1.1 and 1.2. A value between them takes the colder graph.
    if roof.edition == "7-16":
        graph = (not at_most(roof.Ct, 1.0)) + (not at_most(roof.Ct, 1.1))
    else:
        graph = (not at_most(roof.Ct, 1.1)) + at_most(1.2, roof.Ct)
    return KNEES[roof.edition, roof.surface][graph]


def uniform_snow(work: Working, roof: Roof) -> UniformSnow:
    """The flat, sloped, minimum and rain-on-snow loads, by ASCE 7 7.3, 7.4 and 7.10."""
    require(roof.pg >= 0, "pg", "must be zero or more")
    require(within(roof.Ce, 0.7, 1.3), "Ce", "must be from 0.7 to 1.3; see ASCE 7 Table 7.3-1")
    require(within(roof.Ct, 0.85, 1.3), "Ct", "must be from 0.85 to 1.3; see ASCE 7 Table 7.3-2")
    require_slope(roof.pitch)
    require_positive(W=roof.W)
    source, old = ASCE7[roof.edition], roof.edition == "7-16"
    work.given({p_g: roof.pg / PSF, C_e: roof.Ce, C_t: roof.Ct, theta: roof.pitch, W: roof.W / FOOT})
    work.begin(f"Uniform snow, {source.short}")
    _state_the_basis(work, roof)
    if old:
        work.take(I_s, IMPORTANCE[roof.risk], source.at("Table 1.5-2"))
    elif roof.risk != "II":
        work.warn(NO_IMPORTANCE_FACTOR, roof.risk)
    if roof.surface == "slippery" and _knee(roof) == _knee(roof._replace(surface="ordinary")):
        work.warn("A slippery surface has no effect by ASCE 7-22 where the thermal factor is 1.1 or less.")
    _solve(work, roof, p_f)
    work.take(theta_0, _knee(roof), source.at("Fig. 7.4-1"))
    _solve(work, roof, C_s, p_s)

    cases = [p_s]
    limit = 20.0 if old else MINIMUM_LIMIT[roof.risk]
    if at_most(15, roof.pitch):
        work.note("The minimum snow load does not apply, as the slope is 15° or more.")
    else:
        work.take(p_max, limit, source.at("7.3.4" if old else "Table 7.3-4"))
        _solve(work, roof, p_m)
        cases.append(p_m)
    if roof.pg and at_most(work[p_g], limit) and not at_most(work[W] / 50, roof.pitch):
        work.take(p_r, RAIN[roof.edition], source.at("7.10"))
        _solve(work, roof, p_sr)
        cases.append(p_sr)
    else:
        work.note(
            f"Rain on snow does not apply. It needs a ground snow load above 0 and up to {limit:g} psf, and a "
            "slope in degrees less than W/50, with W in feet."
        )
    design = work.solve(_greatest_of(roof.edition, *cases))
    minimum, rain = (work[case] * PSF if case in cases else None for case in (p_m, p_sr))
    return UniformSnow(work[p_f] * PSF, work[p_s] * PSF, minimum, rain, design * PSF)


def _state_the_basis(work: Working, roof: Roof) -> None:
    level = (
        "service level"
        if roof.edition == "7-16"
        else "strength level, which allowable stress design multiplies by 0.7"
    )
    basis = f"the ground snow load is from {ASCE7[roof.edition].short}, whose snow loads are at {level}."
    work.note(f"Risk category {roof.risk}, {roof.surface} surface; {basis}")
    work.assumptions.append(f"Snow: {basis}")
    if roof.surface == "slippery":
        insulated = " A warm roof is at least R-30, or R-20 if ventilated." if roof.edition == "7-16" else ""
        work.assumptions.append(
            f"Snow: the roof is unobstructed, with room for snow to slide off.{insulated}"
        )


def unbalanced_snow(
    work: Working, roof: Roof, W2: float | None, framing: Framing = "truss", leeward_run: float | None = None
) -> UnbalancedSnow | None:
    """The unbalanced case of ASCE 7 7.6.1, or None where there is none. Follows `uniform_snow` on `work`.

    Where the two slopes differ, the roof's pitch is that of the leeward one and its W that of the windward one.
    """
    leeward_run = leeward_run or roof.W
    work.given({theta: roof.pitch, W: roof.W / FOOT, W_l: leeward_run / FOOT})
    require_W2(W2)
    source = ASCE7[roof.edition]
    work.begin(f"Unbalanced snow, {source.short}")
    if not (roof.pg and within(roof.pitch, *UNBALANCED_SLOPES)):
        work.note("No unbalanced case applies. It needs snow, and a slope from 1/2 on 12 to 7 on 12.")
        return None
    if framing == "rafters" and at_most(work[W], 20):
        work.note("Simply supported rafters span from ridge to eave, and W is no more than 20 ft.")
        work.take(p_w, 0.0, source.at("7.6.1"))
        return UnbalancedSnow(0.0, work.solve(_on_rafters(roof.edition)) * PSF, 0.0, 0.0)
    if framing == "rafters":
        work.warn('"rafters" has no effect where the distance from eave to ridge is over 20 ft (6.1 m).')
    if roof.edition == "7-22":
        if W2 is None:
            raise InputError("is needed for unbalanced snow by ASCE 7-22; see its Fig. 7.6-1", "W2")
        work.given({W_2: W2})
    _solve(work, roof, gamma, l_u, h_d, S, p_w, p_l, p_d, l_d)
    return UnbalancedSnow(
        work[p_w] * PSF, work[p_l] * PSF, work[p_d] * PSF, min(work[l_d] * FOOT, leeward_run)
    )
