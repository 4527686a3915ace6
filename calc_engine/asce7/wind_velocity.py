"""The velocity pressure of the wind: ASCE 7 chapter 26."""

import math
from functools import cache
from typing import Literal, NamedTuple

from calc_engine.asce7.editions import ASCE7, IN_FEET, IN_PSF, PSF, Edition
from calc_engine.errors import require, require_positive
from calc_engine.references import GIVEN
from calc_engine.units import FOOT, NUMBER, SPEED, Measure, Unit, at_most, within
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Symbol, greatest
from calc_engine.working.sheet import Working

Exposure = Literal["B", "C", "D"]


class Site(NamedTuple):
    """Where a building stands, as ASCE 7 chapter 26 describes it."""

    edition: Edition
    V: float  # from the maps of that edition
    exposure: Exposure
    Kzt: float = 1.0
    elevation: float = 0.0


MPH = SPEED.us.size
IN_MPH = Measure("speed", Unit("mph", 1), Unit("m/s", SPEED.si.size / MPH))
# The exponent α, and the gradient height z_g in feet.
TERRAIN: dict[Edition, dict[Exposure, tuple[float, float]]] = {
    "7-16": {"B": (7.0, 1200), "C": (9.5, 900), "D": (11.5, 700)},
    "7-22": {"B": (7.5, 3280), "C": (9.8, 2460), "D": (11.5, 1935)},
}
DIRECTIONALITY = 0.85
_MAPPED_SPEEDS = 85, 220  # mph

V = Symbol("V", IN_MPH, "Basic wind speed")
h = Symbol("h", IN_FEET, "Mean roof height")
z_e = Symbol("z_e", IN_FEET, "Elevation of the ground above sea level")
z_g = Symbol("z_g", IN_FEET, "Gradient height")
alpha = Symbol("α", NUMBER, "Exponent of the wind's profile")
K_h = Symbol("K_h", NUMBER, "Exposure coefficient Kz, at the mean roof height")
K_zt = Symbol("K_zt", NUMBER, "Topographic factor")
K_d = Symbol("K_d", NUMBER, "Directionality factor")
K_e = Symbol("K_e", NUMBER, "Ground elevation factor")
q_h = Symbol("q_h", IN_PSF, "Velocity pressure at the mean roof height")


@cache
def _equations(edition: Edition) -> tuple[Equation, ...]:
    at, old = ASCE7[edition].at, edition == "7-16"
    profile = (greatest(h, Constant(15, "15 ft")) / z_g) ** (2 / alpha)
    factors = 0.00256 * K_h * K_zt * K_d if old else 0.00256 * K_h * K_zt
    return (
        Equation(K_h, (2.01 if old else 2.41) * profile, at("Table 26.10-1"), us_units_only=True),
        Equation(K_e, Constant(math.e, "e") ** (-0.0000362 * z_e), at("Table 26.9-1"), us_units_only=True),
        Equation(q_h, factors * K_e * V**2, at("Eq. (26.10-1)"), us_units_only=True),
    )


def velocity_pressure(work: Working, site: Site, height: float) -> float:
    """q_h in lb/in² by ASCE 7 26.10, in the current block. It holds K_d by 7-16, and does not by 7-22."""
    source, (exponent, gradient) = ASCE7[site.edition], TERRAIN[site.edition][site.exposure]
    require_positive(V=site.V, h=height)
    require(at_most(site.V / MPH, 400), "V", "must be no more than 400 mph (178 m/s); check its unit")
    require(at_most(height / FOOT, gradient), "h", f"is above {gradient} ft, where the formula for Kz ends")
    require(within(site.Kzt, 1, 3.2), "Kzt", "must be from 1, on level ground, to 3.2; see ASCE 7 26.8")
    require(
        within(site.elevation / FOOT, -1500, 15_000),
        "elevation",
        "must be from -1,500 to 15,000 ft (-457 to 4,572 m)",
    )
    work.given({V: site.V / MPH, h: height / FOOT, z_e: site.elevation / FOOT})
    work.given({alpha: exponent, z_g: gradient, K_e: 1.0})
    if not within(work[V], *_MAPPED_SPEEDS):
        work.warn(
            "A wind speed of {} is outside the range of the maps. It must be the strength-level speed; check its unit.",
            work.quantity(V),
            setting="wind speed",
        )
    basis = f"the speed is from the {source.short} map for the building's risk category, at strength level."
    work.assumptions.append(f"Wind: {basis}")
    work.note(
        "Exposure {} has α = {} and z_g = {}; {}", site.exposure, *map(work.quantity, (alpha, z_g)), basis
    )
    exposure, elevation, pressure = _equations(site.edition)
    work.solve(exposure, *[elevation] * bool(site.elevation))
    work.take(K_zt, site.Kzt, GIVEN if site.Kzt != 1 else source.at("26.8.2"))
    work.take(K_d, DIRECTIONALITY, source.at("Table 26.6-1"))
    return work.solve(pressure) * PSF
