"""Wind on a roof by the directional procedure of ASCE 7 chapter 27."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from calc_engine.asce7 import wind_open, wind_walled
from calc_engine.asce7.editions import ASCE7, IN_FEET, PSF, Edition
from calc_engine.asce7.roof_live import require_slope
from calc_engine.asce7.wind_building import INTERNAL, Building, Enclosure, Plane, WindCase
from calc_engine.asce7.wind_pressures import G, Loading, net_pressure, show_figure, show_pressures
from calc_engine.asce7.wind_velocity import Site, h, velocity_pressure
from calc_engine.errors import require_positive
from calc_engine.references import GEOMETRY
from calc_engine.units import FOOT, NUMBER
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

GUST = 0.85

L_across = Symbol("L", IN_FEET, "Dimension on plan across the ridge")
L_along = Symbol("L", IN_FEET, "Dimension on plan along the ridge")


class GableCase(NamedTuple):
    """The net pressure onto each slope, in lb/in²."""

    name: str
    windward: float
    leeward: float


@cache
def _ratios() -> list[Equation]:
    return [
        Equation(Symbol("h/L", NUMBER, f"With wind {way} the ridge"), h / L, GEOMETRY)
        for way, L in (("across", L_across), ("along", L_along))
    ]


def begin_wind(work: Working, site: Site, building: Building) -> None:
    """Finds all that the pressures on this building have in common, in the current block."""
    source = ASCE7[site.edition]
    require_positive(length=building.length)
    velocity_pressure(work, site, building.h)
    work.take(G, GUST, source.at("26.11.1"))
    if building.is_open:
        wind_open.review(work, site.edition, building)
    else:
        work.given({L_across: building.breadth / FOOT, L_along: building.length / FOOT})
        work.solve(*_ratios())
        work.note(
            f"The building is {building.enclosure}, so GC_pi = ±{INTERNAL[building.enclosure]:g} (Table 26.13-1). "
            "No coefficient is reduced for its area."
        )
    work.assumptions.append(
        f"Wind: the building is rigid, of regular shape and {'open' if building.is_open else building.enclosure}. "
        "The coefficients are transcribed from secondary sources, and not from the standard."
    )
    work.unchecked.append(
        "Wind: its torsional and diagonal cases, parapets, fascias, rooftop equipment, and an overhang at a gable end."
    )


def across(building: Building) -> list[WindCase]:
    """The cases with the wind from the left."""
    return wind_open.across(building) if building.is_open else wind_walled.across(building)


def along(building: Building) -> list[WindCase]:
    """The cases with the wind along the ridge, whose strips run the length of the building."""
    return wind_open.along(building) if building.is_open else wind_walled.along(building)


def minimum_pressure(building: Building) -> float:
    """The horizontal pressure of ASCE 7 27.1.5 on the roof's vertical projection, in lb/in²."""
    return (16 if building.is_open else 8) * PSF


def _by_slope_or_zone(work: Working, edition: Edition, loading: Loading) -> Iterator[GableCase]:
    pressures = [net_pressure(work, edition, strip) for strip in loading.strips]
    if loading.strips[0].zone:
        for strip, p in zip(loading.strips, pressures, strict=True):
            yield GableCase(f"{loading.name}, {strip.zone}", p, p)
    else:
        yield GableCase(loading.name, pressures[0], pressures[-1])


def gable_cases(
    work: Working, site: Site, height: float, pitch: float, width: float, length: float, enclosure: Enclosure
) -> list[GableCase]:
    """Every case for an even gable with no overhang. Where the pressure goes by distance, each zone has a row."""
    require_slope(pitch)
    require_positive(h=height, width=width)
    pitch = round(pitch, 9)
    slopes = Plane(0.0, width / 2, pitch), Plane(width / 2, width, -pitch)
    building = Building(slopes if pitch else (Plane(0.0, width, 0.0),), (0.0, 0.0), height, length, enclosure)
    work.begin(f"Wind on the roof, {ASCE7[site.edition].short}")
    begin_wind(work, site, building)
    loadings = [
        Loading(f"{way}, {case.description}", "", case.strips, way == "along")
        for way, cases in (("across", across(building)), ("along", along(building)))
        for case in cases
    ]
    work.note(
        "Pressures are at strength level, square to the roof, and positive onto it. Distances are on plan from the "
        "windward edge. Apply each case from both sides."
    )
    show_pressures(work, site.edition, loadings)
    show_figure(work, site.edition, building, loadings)
    work.unchecked.append("Wind: overhangs, components and cladding, and the minimum load of 27.1.5.")
    return [row for loading in loadings for row in _by_slope_or_zone(work, site.edition, loading)]
