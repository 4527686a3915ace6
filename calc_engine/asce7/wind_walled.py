"""The directional procedure for the roof of a building with walls: ASCE 7 Fig. 27.3-1, the same in both editions."""

from collections.abc import Iterable, Iterator
from itertools import product

from calc_engine.asce7.wind_building import (
    INTERNAL,
    NEGLIGIBLE,
    Building,
    Coefficient,
    Plane,
    Strip,
    WindCase,
    by_distance,
    by_slope,
    neighbours,
    signed,
    stretches,
)

FIGURE = "Fig. 27.3-1"
LOW_SLOPE = 10.0
UNDER_OVERHANG = 0.8

_SLOPES, _RATIOS = (10, 15, 20, 25, 30, 35, 45, 60, 80), (0.25, 0.5, 1.0)
# A row for each h/L. The figure leaves the first value blank on the steepest roofs; 0 is kept there, as a case.
_WINDWARD = {
    1: (
        (-0.7, -0.5, -0.3, -0.2, -0.2, 0, 0, 0, 0),
        (-0.9, -0.7, -0.4, -0.3, -0.2, -0.2, 0, 0, 0),
        (-1.3, -1.0, -0.7, -0.5, -0.3, -0.2, 0, 0, 0),
    ),
    2: (
        (-0.18, 0, 0.2, 0.3, 0.3, 0.4, 0.4, 0.6, 0.8),
        (-0.18, -0.18, 0, 0.2, 0.2, 0.3, 0.4, 0.6, 0.8),
        (-0.18, -0.18, -0.18, 0, 0.2, 0.2, 0.3, 0.6, 0.8),
    ),
}
_LEEWARD = (-0.3, -0.5, -0.6), (-0.5, -0.5, -0.6), (-0.7, -0.6, -0.6)
_ZONES = {"0 to h/2": 0.0, "h/2 to h": 0.5, "h to 2h": 1.0, "beyond 2h": 2.0}
_BY_DISTANCE = {0.5: (-0.9, -0.9, -0.5, -0.3), 1.0: (-1.3, -0.7, -0.7, -0.7)}
_SECOND_VALUE = Coefficient("Any distance, second value", -0.18, FIGURE)


def _interpolated(
    surface: str, rows: tuple[tuple[float, ...], ...], pitch: float, ratio: float
) -> Coefficient:
    read = [
        (_RATIOS[row], weight, *by_slope(_SLOPES[: len(rows[row])], rows[row], pitch))
        for row, weight in neighbours(_RATIOS, ratio)
    ]
    # Only values of like sign may be interpolated. Of two that differ, the negative one counts as 0.
    unlike = min(value for _, _, value, _ in read) < 0 < max(value for _, _, value, _ in read)
    return Coefficient(
        f"{surface} at {pitch:.4g}°",
        sum(weight * (max(value, 0) if unlike else value) for _, weight, value, _ in read),
        FIGURE,
        "; ".join(f"h/L = {at:g}: {basis}" for at, _, _, basis in read)
        + "; the negative row counts as 0" * unlike,
    )


def windward(series: int, pitch: float, ratio: float) -> Coefficient:
    """The first or the second C_p of a windward slope of 10° or more."""
    surface = "Windward, first value," if series == 1 else "Windward, second value,"
    return _interpolated(surface, _WINDWARD[series], pitch, ratio)


def leeward(pitch: float, ratio: float) -> Coefficient:
    """C_p of a leeward slope. One that is under 10° takes the value at 10°."""
    return _interpolated("Leeward", _LEEWARD, pitch, ratio)


def _zones(way: str, series: int, building: Building, L: float, extent: float) -> tuple[Strip, ...]:
    if series == 2:
        return (Strip(0.0, extent, "walled", _SECOND_VALUE),)
    ratios = list(_BY_DISTANCE)
    rows = [(ratios[row], weight) for row, weight in neighbours(ratios, building.height_over(L))]

    def coefficient(index: int, zone: str) -> Coefficient:
        return Coefficient(
            f"{way}, {zone}",
            sum(weight * _BY_DISTANCE[at][index] for at, weight in rows),
            FIGURE,
            "; ".join(f"h/L = {at:g}: {signed(_BY_DISTANCE[at][index])}" for at, _ in rows),
        )

    return by_distance(_ZONES, building.h, extent, "walled", coefficient)


def _on_top(building: Building, series: int) -> Iterator[Strip]:
    ratio = building.height_over(building.breadth)

    def whole(plane: Plane, coefficient: Coefficient) -> Strip:
        return Strip(plane.start, plane.stop, "walled", coefficient)

    first, *rest = building.planes
    if first.pitch < LOW_SLOPE:
        low = rest.pop() if rest and rest[0].pitch < LOW_SLOPE else first
        yield from _zones("Across", series, building, building.breadth, low.stop)
    else:
        facing = first.rising > 0
        yield whole(first, windward(series, first.pitch, ratio) if facing else leeward(first.pitch, ratio))
    yield from (whole(plane, leeward(plane.pitch, ratio)) for plane in rest)


def with_overhangs(building: Building, strips: Iterable[Strip], under_left: float) -> tuple[Strip, ...]:
    """No internal pressure acts beyond the walls. `under_left` is C_p of the left overhang's underside."""
    left, right = building.overhangs[0], building.width - building.overhangs[1]
    found = []
    for strip in strips:
        for start, stop in stretches(strip.start, strip.stop, (left, right)):
            part = strip._replace(start=start, stop=stop)
            if stop < left + NEGLIGIBLE:
                part = part._replace(rule="overhang", beneath=under_left)
            elif start > right - NEGLIGIBLE:
                part = part._replace(rule="overhang", beneath=0.0)
            found.append(part)
    return tuple(found)


def _with_internal(building: Building, outside: dict[int, tuple[Strip, ...]]) -> list[WindCase]:
    GCpi = INTERNAL[building.enclosure]
    return [
        WindCase(
            str(number),
            f"Cp {series}, {sign}GCpi",
            tuple(strip._replace(beneath=GCpi if sign == "+" else -GCpi) for strip in outside[series]),
        )
        for number, (series, sign) in enumerate(product(outside, "+-"), 1)
    ]


def across(building: Building) -> list[WindCase]:
    """Wind from the left: both values of C_p, each with both internal pressures."""
    cases = _with_internal(building, {series: tuple(_on_top(building, series)) for series in (1, 2)})
    return [case._replace(strips=with_overhangs(building, case.strips, UNDER_OVERHANG)) for case in cases]


def along(building: Building) -> list[WindCase]:
    """Wind along the ridge, whose strips run the length of the building. The first and last cases bound the rest."""
    L = building.length
    return _with_internal(building, {series: _zones("Along", series, building, L, L) for series in (1, 2)})
