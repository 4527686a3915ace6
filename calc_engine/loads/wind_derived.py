"""The wind cases of one truss, from the wind speed."""

import math
from collections.abc import Iterator, Sequence

from calc_engine.asce7 import wind, wind_cladding
from calc_engine.asce7.editions import ASCE7, Edition
from calc_engine.asce7.wind_building import NEGLIGIBLE, Building, Strip, WindCase
from calc_engine.asce7.wind_pressures import Loading, bands, show_figure, show_pressures
from calc_engine.asce7.wind_velocity import Site
from calc_engine.asce7.wind_walled import with_overhangs
from calc_engine.errors import OutOfRange, require
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.pressures import WIND, Action, PressureCase
from calc_engine.loads.roof import Roof
from calc_engine.loads.wind_shape import WindShape
from calc_engine.loads.wind_site import WindSite
from calc_engine.units import AREA_LOAD, LENGTH, Quantity, at_most
from calc_engine.working.sheet import Working

CLADDING = WIND._replace(kind="Wc", description="wind on a component, square to the slope")
LEAST_WIND = WIND._replace(description="wind to the right, along the slope", direction="x")


def derived_cases(work: Working, roof: Roof, loads: RoofLoads, site: WindSite) -> list[PressureCase]:
    """The main cases of ASCE 7 chapter 27, its minimum load, and the cases of chapter 30 where they apply."""
    edition, shape = loads.edition, WindShape(roof)
    work.begin(f"Wind on the roof, {ASCE7[edition].short}")
    building = shape.building(work, edition, site)
    wind.begin_wind(work, Site(edition, site.speed, site.exposure, site.Kzt, site.elevation), building)
    require(
        site.from_end >= 0 and at_most(site.from_end, site.length),
        "distance_from_gable_end",
        "must be from 0 to the building length",
    )
    # The truss takes the worst zone that its strip of roof touches.
    from_end = max(min(site.from_end, site.length - site.from_end) - loads.spacing / 2, 0.0)
    main = _distinct(work, edition, [*_across(building), *_along(building, from_end)])
    _explain(work, building, from_end)
    shown = [each for each in main if not (_is_even(building) and each.name.endswith("right"))]
    show_pressures(work, edition, shown)
    cases = [case for each in main for case in _on_truss(work, edition, shape, each, WIND)]
    cases += _minimum(work, shape, building)
    component = wind_cladding.Component(shape.span, loads.spacing, from_end)
    cladding = _cladding(work, loads, site, building, component)
    cases += [case for each in cladding for case in _on_truss(work, edition, shape, each, CLADDING)]
    work.begin("Wind cases")
    show_figure(work, edition, building, [*shown, *cladding])
    return cases


def _is_even(building: Building) -> bool:
    def numbers(of: Building) -> list[float]:
        return [*of.overhangs, *(number for plane in of.planes for number in plane)]

    return math.dist(numbers(building), numbers(building.mirrored())) < NEGLIGIBLE


def _across(building: Building) -> Iterator[Loading]:
    def turned(strip: Strip) -> Strip:
        return strip._replace(start=building.width - strip.stop, stop=building.width - strip.start)

    for left, right in zip(wind.across(building), wind.across(building.mirrored()), strict=True):
        yield Loading(f"W{left.label} left", left.description, left.strips)
        yield Loading(f"W{right.label} right", right.description, tuple(map(turned, right.strips[::-1])))


def _along(building: Building, from_end: float) -> Iterator[Loading]:
    """Wind from the nearer end. That from the farther end gives pressures between these."""

    def at_the_truss(case: WindCase) -> tuple[Strip, ...]:
        zone = [strip for strip in case.strips if strip.start <= max(from_end - NEGLIGIBLE, 0)][-1]
        whole = (zone._replace(start=0.0, stop=building.width),)
        return whole if building.is_open else with_overhangs(building, whole, 0.0)

    cases = wind.along(building)
    for case in cases if building.is_open else (cases[0], cases[-1]):
        yield Loading(f"W{case.label} along", case.description, at_the_truss(case))


def _distinct(work: Working, edition: Edition, loadings: Sequence[Loading]) -> list[Loading]:
    found: dict[tuple[float, ...], Loading] = {}
    for loading in loadings:
        key = tuple(
            n
            for band in bands(work, edition, loading.strips)
            for n in (round(band.stop, 5), round(band.pressure, 10))
        )
        found.setdefault(key, loading)
    return list(found.values())


def _explain(work: Working, building: Building, from_end: float) -> None:
    work.note(
        "Pressures are at strength level, and positive onto the roof. Distances are on plan from the roof's left "
        "edge. {}A case that repeats another is left out. With wind along the ridge, {}.",
        "Each case from the right mirrors the one from the left. " * _is_even(building),
        "the truss takes the zone at the near edge of its strip of roof"
        if from_end
        else "the truss is in the end zone",
    )
    if from_end:
        work.note("That edge is {} from the gable end.", Quantity(from_end, LENGTH))
    if any(building.overhangs) and not building.is_open:
        work.note(
            "The roof beyond the supports is an overhang, with no internal pressure. C_p,u acts under the windward "
            "one; any other takes only the pressure on its top (a recalled rule)."
        )
    if abs(building.planes[0].pitch - building.planes[-1].pitch) > 0.5:
        work.warn(
            "The wind figures are drawn for a gable of equal slopes. Each slope is read at its own angle.",
            setting="wind speed",
        )


def _on_truss(
    work: Working, edition: Edition, shape: WindShape, loading: Loading, action: Action
) -> Iterator[PressureCase]:
    """A band is a part load only where it ends within a panel."""
    for band in bands(work, edition, loading.strips):
        start, stop = band.start + shape.left, band.stop + shape.left
        covered = {
            member: (a.real, b.real)
            for member, (a, b) in shape.panels.items()
            if min(stop, b.real) - max(start, a.real) > 1e-3
        }
        case = PressureCase(loading.name, action, dict.fromkeys(covered, band.pressure))
        is_whole = all(start < a + 1e-3 and stop > b - 1e-3 for a, b in covered.values())
        yield case if is_whole else case._replace(between=(start, stop))


def _minimum(work: Working, shape: WindShape, building: Building) -> list[PressureCase]:
    pressure, cases = wind.minimum_pressure(building), []
    for side, way in (("left", 1), ("right", -1)):
        whole = {}
        for member, stretch in shape.facing(side).items():
            left, right = shape.panels[member]
            along_the_slope = way * pressure * abs((right - left).imag) / abs(right - left)
            if math.dist(stretch, (left.real, right.real)) < 1e-3:
                whole[member] = along_the_slope
            else:
                cases.append(PressureCase(f"Wmin {side}", LEAST_WIND, {member: along_the_slope}, stretch))
        if whole:
            cases.append(PressureCase(f"Wmin {side}", LEAST_WIND, whole))
    if cases:
        work.note(
            "Wmin is the minimum load of 27.1.5, which is a case of its own: {} horizontally on the roof's vertical "
            "projection, or that times sin θ along the slope.",
            Quantity(pressure, AREA_LOAD),
        )
    return cases


def _cladding(
    work: Working, loads: RoofLoads, site: WindSite, building: Building, truss: wind_cladding.Component
) -> list[Loading]:
    has_deck = loads.carried == "chords" and not loads.purlins
    is_small = at_most(truss.span * truss.spacing, wind_cladding.LARGEST_TRIBUTARY)
    if not (has_deck and is_small if site.cladding is None else site.cladding):
        reason = (
            "they are turned off"
            if site.cladding is False
            else "it carries more than 700 ft² (65 m²) of roof"
            if has_deck
            else "it carries purlins, and not the deck"
        )
        work.unchecked.append(f"Wind on the truss by the pressures for components and cladding, as {reason}.")
        return []
    if cause := wind_cladding.not_covered(loads.edition, building, truss):
        if site.cladding:
            raise OutOfRange(f"cannot be applied, because {cause}", "components_and_cladding")
        work.warn(
            "The pressures for components and cladding are left out, because {}. They may exceed those applied.",
            cause,
            setting="components and cladding",
        )
        return []
    work.begin(f"Wind on the truss as a component, {ASCE7[loads.edition].short}")
    cases = wind_cladding.cladding_cases(work, loads.edition, building, truss)
    work.note(
        "The effective area only picks the coefficients, and the pressures act on the real strip of roof (a recalled "
        "rule). Each part takes the worst zone that the strip touches, and all parts act at once."
    )
    loadings = [Loading(f"Wc {case.label}", case.description, case.strips) for case in cases]
    show_pressures(work, loads.edition, loadings)
    return loadings
