"""The directional procedure for the free roof of an open building: ASCE 7 27.3.2, the same in both editions."""

from itertools import product

from calc_engine.asce7.editions import Edition
from calc_engine.asce7.wind_building import (
    FLOWS,
    Building,
    Coefficient,
    Flow,
    Strip,
    WindCase,
    by_distance,
    by_slope,
)
from calc_engine.errors import require
from calc_engine.units import NUMBER, Quantity
from calc_engine.working.sheet import Working

_SLOPES = 7.5, 15, 22.5, 30, 37.5, 45
_RATIOS = 0.25, 1.0
_COLUMNS: list[tuple[Flow, str]] = [("clear", "A"), ("clear", "B"), ("obstructed", "A"), ("obstructed", "B")]

# A row for each slope. It holds the windward and the leeward C_N of each of the columns in turn.
_LEVEL = 1.2, 0.3, -1.1, -0.1, -0.5, -1.2, -1.1, -0.6
_PITCHED = (
    (1.1, -0.3, 0.2, -1.2, -1.6, -1.0, -0.9, -1.7),
    (1.1, -0.4, 0.1, -1.1, -1.2, -1.0, -0.6, -1.6),
    (1.1, 0.1, -0.1, -0.8, -1.2, -1.2, -0.8, -1.7),
    (1.3, 0.3, -0.1, -0.9, -0.7, -0.7, -0.2, -1.1),
    (1.3, 0.6, -0.2, -0.6, -0.6, -0.6, -0.3, -0.9),
    (1.1, 0.9, -0.3, -0.5, -0.5, -0.5, -0.3, -0.7),
)
_HIGH_EDGE_FIRST = (
    (-0.6, -1.0, -1.4, 0, -1.0, -1.5, -1.7, -0.8),
    (-0.9, -1.3, -1.9, 0, -1.1, -1.5, -2.1, -0.6),
    (-1.5, -1.6, -2.4, -0.3, -1.5, -1.7, -2.3, -0.9),
    (-1.8, -1.8, -2.5, -0.5, -1.5, -1.8, -2.3, -1.1),
    (-1.8, -1.8, -2.4, -0.6, -1.5, -1.8, -2.2, -1.1),
    (-1.6, -1.8, -2.3, -0.7, -1.3, -1.8, -1.9, -1.2),
)
_LOW_EDGE_FIRST = (
    (0.9, 1.5, 1.6, 0.3, -0.2, -1.2, 0.8, -0.3),
    (1.3, 1.6, 1.8, 0.6, 0.4, -1.1, 1.2, -0.3),
    (1.7, 1.8, 2.2, 0.7, 0.5, -1.0, 1.3, 0),
    (2.1, 2.1, 2.6, 1.0, 0.6, -1.0, 1.6, 0.1),
    (2.1, 2.2, 2.7, 1.1, 0.7, -0.9, 1.9, 0.3),
    (2.2, 2.5, 2.6, 1.4, 0.8, -0.9, 2.1, 0.4),
)
_ZONES = {"0 to h": 0.0, "h to 2h": 1.0, "beyond 2h": 2.0}
_BY_DISTANCE = (-0.8, 0.8, -1.2, 0.5), (-0.6, 0.5, -0.9, 0.5), (-0.3, 0.3, -0.6, 0.3)


def _is_wide_and_level(building: Building) -> bool:
    """Such a roof takes Fig. 27.3-7 across its slope too, by a note to Fig. 27.3-4."""
    first, *rest = building.planes
    return not rest and first.pitch < 5 and 0.05 <= building.height_over(building.width) < _RATIOS[0]


def review(work: Working, edition: Edition, building: Building) -> None:
    """Refuses a roof that is too steep or too tall for the figures, and warns of what the others lean on."""
    steepest, ratio = max(plane.pitch for plane in building.planes), building.height_over(building.width)
    require(
        steepest <= _SLOPES[-1],
        "pitch",
        f"the figures for an open roof end at a slope of 45°, and this is {steepest:.4g}°",
    )
    require(
        ratio <= _RATIOS[1],
        "h",
        f"the figures for an open roof end at a mean height equal to its width, and h/L is {ratio:.4g}",
    )
    outside = {"across": ratio} if ratio < _RATIOS[0] and not _is_wide_and_level(building) else {}
    if edition == "7-16" and not _RATIOS[0] <= building.height_over(building.length) <= _RATIOS[1]:
        outside["along"] = building.height_over(building.length)
    for way, value in outside.items():
        work.warn(
            "With wind {} the ridge, h/L is {}. The figures for an open roof cover 0.25 to 1, and are used outside "
            "that range.",
            way,
            Quantity(value, NUMBER),
            setting="enclosure",
        )
    if leaning := {
        "open": "stay clear, with no more than half of the space under it blocked. Stored goods, vehicles or "
        "screens can raise the uplift",
        "open obstructed": "stay obstructed, with more than half of the space under it blocked. Clear flow can "
        "press down harder",
    }.get(building.enclosure):
        work.warn(
            f'The flow under the roof is taken to {leaning}; "open either" covers both.', setting="enclosure"
        )


def _half(building: Building, column: int, side: int) -> Coefficient:
    """C_N of the windward half (side 0) or the leeward half (side 1)."""
    plane, is_gable = building.planes[-side], len(building.planes) > 1
    surface = "{}, {} {}, at {:.4g}°".format(("Windward", "Leeward")[side], *_COLUMNS[column], plane.pitch)
    if plane.pitch < _SLOPES[0]:
        return Coefficient(surface, _LEVEL[2 * column + side], "Fig. 27.3-4", "the row for 0°")
    rows = _PITCHED if is_gable else _LOW_EDGE_FIRST if plane.rising > 0 else _HIGH_EDGE_FIRST
    value, basis = by_slope(_SLOPES, [row[2 * column + side] for row in rows], plane.pitch)
    if is_gable:
        return Coefficient(surface, value, "Fig. 27.3-5", basis)
    return Coefficient(surface, value, "Fig. 27.3-4", f"γ = {180 if plane.rising > 0 else 0}°: {basis}")


def _zones(way: str, building: Building, column: int, extent: float) -> tuple[Strip, ...]:
    def coefficient(index: int, zone: str) -> Coefficient:
        surface = "{}, {} {}, {}".format(way, *_COLUMNS[column], zone)
        return Coefficient(surface, _BY_DISTANCE[index][column], "Fig. 27.3-7")

    return by_distance(_ZONES, building.h, extent, "open", coefficient)


def _columns(building: Building) -> list[tuple[int, str, str]]:
    """Each that applies, with its case's label and description."""
    return [
        (_COLUMNS.index((flow, case)), case + "o" * (flow == "obstructed"), f"{flow} {case}")
        for flow, case in product(FLOWS[building.enclosure], "AB")
    ]


def across(building: Building) -> list[WindCase]:
    """Wind from the left: cases A and B of Fig. 27.3-4 or 27.3-5, for each flow."""
    width, planes = building.width, building.planes
    has_ridge = len(planes) > 1 and max(plane.pitch for plane in planes) >= _SLOPES[0]
    middle = planes[0].stop if has_ridge else width / 2

    def strips(column: int) -> tuple[Strip, ...]:
        if _is_wide_and_level(building):
            return _zones("Across", building, column, width)
        halves = (0.0, middle), (middle, width)
        return tuple(Strip(*half, "open", _half(building, column, side)) for side, half in enumerate(halves))

    return [WindCase(label, description, strips(column)) for column, label, description in _columns(building)]


def along(building: Building) -> list[WindCase]:
    """Wind along the ridge, whose strips run the length of the building: Fig. 27.3-7."""
    return [
        WindCase(label, description, _zones("Along", building, column, building.length))
        for column, label, description in _columns(building)
    ]
