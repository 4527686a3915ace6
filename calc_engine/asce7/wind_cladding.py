"""Wind on one roof truss as a component: ASCE 7 chapter 30."""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from calc_engine.asce7.editions import ASCE7, IN_FEET, IN_SQUARE_FEET, Edition
from calc_engine.asce7.wind_building import (
    FLOWS,
    INTERNAL,
    NEGLIGIBLE,
    Building,
    Coefficient,
    Plane,
    Strip,
    WindCase,
    by_slope,
    stretches,
)
from calc_engine.asce7.wind_cladding_figures import (
    GABLES,
    LOW_GABLE,
    LOW_MONOSLOPE,
    MONOSLOPES,
    STEEP_MONOSLOPE,
    WALL,
    CladdingFigure,
    on_curve,
)
from calc_engine.asce7.wind_velocity import h
from calc_engine.units import FOOT, at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Symbol, greatest, least
from calc_engine.working.sheet import Working

LARGEST_TRIBUTARY = 700 * FOOT**2  # a member that carries more may be designed for the main cases alone
_HIGHEST = 60 * FOOT
_OPEN_SLOPES = 0, 7.5, 15, 30, 45
# C_N of a pitched free roof where the effective area is over 4a², and the zones no longer differ.
_OPEN = {
    ("clear", "down"): (1.2, 1.1, 1.1, 1.3, 1.1),
    ("clear", "up"): (-1.1, -1.2, -1.1, -0.9, -0.8),
    ("obstructed", "down"): (0.5, 0.5, 0.5, 0.5, 0.5),
    ("obstructed", "up"): (-1.2, -1.7, -1.6, -1.2, -1.2),
}

span = Symbol("l", IN_FEET, "Span")
spacing = Symbol("s", IN_FEET, "Spacing")
B = Symbol("B", IN_FEET, "Least dimension on plan")
a = Symbol("a", IN_FEET, "Width of an edge zone")
A = Symbol("A", IN_SQUARE_FEET, "Effective wind area of the truss")


class Component(NamedTuple):
    """A truss, and the strip of roof that it carries."""

    span: float
    spacing: float
    from_end: float  # from the nearer gable end to the near edge of that strip


class _Zone(NamedTuple):
    """A rectangle on plan. Where several overlap, the worst of them is taken."""

    name: str
    start: float  # from the slope's own eave, which on a monoslope is the low one
    stop: float
    reach: float = math.inf  # from the gable end


@cache
def _equations(edition: Edition) -> tuple[Equation, Equation]:
    at = ASCE7[edition].at
    edge = greatest(least(0.1 * B, 0.4 * h), 0.04 * B, Constant(3, "3 ft"))
    return (
        Equation(A, span * greatest(spacing, span / 3), at("26.2")),
        Equation(a, edge, at("Fig. 30.3-2"), us_units_only=True),
    )


def _measure(work: Working, edition: Edition, building: Building, truss: Component) -> None:
    least_side = min(building.breadth, building.length)
    work.given({span: truss.span / FOOT, spacing: truss.spacing / FOOT, B: least_side / FOOT})
    work.given({h: building.h / FOOT})
    work.solve(*_equations(edition))


def figure_for(edition: Edition, pitch: float, is_gable: bool = True) -> CladdingFigure | None:
    """The figure for a slope, if one covers it."""
    return next(
        (each for each in (GABLES[edition] if is_gable else MONOSLOPES) if pitch <= each.steepest), None
    )


def not_covered(edition: Edition, building: Building, truss: Component) -> str:
    """Why no figure gives the pressures on this truss, or nothing if one does."""
    steepest, is_gable = max(plane.pitch for plane in building.planes), len(building.planes) > 1
    if building.is_open:
        _measure(trial := Working(), edition, building, truss)
        if steepest and not is_gable:
            return "Kingrod has no such figure for an open monoslope roof"
        small = at_most(trial[A], 4 * trial[a] ** 2)
        return "Kingrod has no such figure for an open roof's effective area of 4a² or less" if small else ""
    if not at_most(building.h, _HIGHEST):
        return "the figures end at a mean roof height of 60 ft (18.3 m)"
    if not figure_for(edition, steepest, is_gable):
        return f"the figures end at a slope of {45 if is_gable else 30}°"
    return ""


def _zones(
    edition: Edition, figure: CladdingFigure, run: float, building: Building, edge: float
) -> list[_Zone]:
    width, high = building.width, building.h

    def at_both_eaves(name: str, depth: float, reach: float = math.inf) -> list[_Zone]:
        return [_Zone(name, 0, depth, reach), _Zone(name, width - depth, width, reach)]

    def high_corner(name: str) -> list[_Zone]:
        """The source does not say which way its long side lies, so it is taken both ways."""
        return [_Zone(name, run - 2 * edge, run, 4 * edge), _Zone(name, run - 4 * edge, run, 2 * edge)]

    if figure.name == LOW_GABLE.name:
        return [
            _Zone("1′", 0, run),
            *(_Zone("1", 0, run, 1.2 * high), *at_both_eaves("1", 1.2 * high)),
            *(_Zone("2", 0, run, 0.6 * high), *at_both_eaves("2", 0.6 * high)),
            *(*at_both_eaves("3", 0.6 * high, 0.2 * high), *at_both_eaves("3", 0.2 * high, 0.6 * high)),
        ]
    if figure is LOW_MONOSLOPE:
        edges = _Zone("2", 0, edge), _Zone("2′", run - 2 * edge, run), _Zone("2′", 0, run, 2 * edge)
        return [_Zone("1", 0, run), *edges, _Zone("3", 0, 2 * edge, 2 * edge), *high_corner("3′")]
    if figure is STEEP_MONOSLOPE:
        edges = _Zone("2", 0, edge), _Zone("2", run - 2 * edge, run), _Zone("2", 0, run, edge)
        return [_Zone("1", 0, run), *edges, *high_corner("3")]
    # The eave, the slope and the ridge: first away from the gable end, and then beside it.
    names = (
        "2e 1 2r 3e 2n 3r" if edition == "7-16" else "1 1 2 2 2 3" if figure.steepest < 45 else "1 1 1 3 2 2"
    )
    parts = [(0, edge), (0, run), (run - edge, run)]
    places = [(*part, reach) for reach in (math.inf, edge) for part in parts]
    return [_Zone(name, *place) for name, place in zip(names.split(), places, strict=True)]


def _cited(figure: CladdingFigure, surface: str, value: float, basis: str) -> Coefficient:
    return Coefficient(surface, value, figure.name, basis + f" ({figure.doubt})" * bool(figure.doubt))


def pressing(figure: CladdingFigure, area: float) -> Coefficient:
    """The positive GC_p, which holds in every zone, for an effective area in ft²."""
    return _cited(figure, "Every zone, positive", *on_curve(figure.positive, area))


def suction(figure: CladdingFigure, zone: str, area: float, on_overhang: bool = False) -> Coefficient:
    """The negative GC_p of a zone. That of an overhang is for both of its faces."""
    if not on_overhang:
        return _cited(figure, f"Zone {zone}", *on_curve(figure.roof[zone], area))
    surface = f"Overhang of {area:.3g} ft², zone {zone}"
    if figure.overhang:
        return _cited(figure, surface, *on_curve(figure.overhang[zone], area))
    (top, basis), (wall, wall_basis) = on_curve(figure.roof[zone], area), on_curve(WALL, area)
    return _cited(figure, surface, top - wall, f"{basis}, less the wall's {wall_basis} (7-22, 30.7)")


def _lifting(
    work: Working,
    edition: Edition,
    figure: CladdingFigure,
    building: Building,
    plane: Plane,
    truss: Component,
    for_span: bool,
) -> Iterator[Strip]:
    """Suction on an overhang relieves the span, so `for_span` takes the least there."""
    eave, inward = (plane.start, 1) if plane.start == 0 and plane.rising >= 0 else (plane.stop, -1)
    zones = _zones(edition, figure, plane.stop - plane.start, building, work[a] * FOOT)
    zones = [zone for zone in zones if truss.from_end < zone.reach - NEGLIGIBLE]
    left, right = building.overhangs
    edges = [eave + inward * at for zone in zones for at in (zone.start, zone.stop)]
    for start, stop in stretches(plane.start, plane.stop, (*edges, left, building.width - right)):
        middle = (start + stop) / 2
        overhang = left if middle < left else right if middle > building.width - right else 0.0
        # An overhang is a cantilever, with a smaller effective area of its own.
        area = _equations(edition)[0].evaluate(overhang / FOOT, work[spacing])
        area = area if overhang and not for_span else work[A]
        here = dict.fromkeys(zone.name for zone in zones if zone.start <= abs(middle - eave) <= zone.stop)
        found = (suction(figure, name, area, bool(overhang)) for name in reversed(here))
        inside = 0.0 if overhang and for_span else INTERNAL[building.enclosure]
        yield Strip(start, stop, "cladding", min(found, key=lambda each: each.value), inside)


def _on_a_free_roof(edition: Edition, building: Building, plane: Plane, way: str) -> Strip:
    figure, doubt = ("Fig. 30.7-2", "recalled") if edition == "7-16" else ("Fig. 30.5-2", "one source")
    read = (
        (flow, *by_slope(_OPEN_SLOPES, _OPEN[flow, way], plane.pitch)) for flow in FLOWS[building.enclosure]
    )
    flow, value, basis = max(read, key=lambda each: abs(each[1]))
    coefficient = Coefficient(
        f"Every zone, {flow}, at {plane.pitch:.4g}°", value, figure, f"{basis} ({doubt})"
    )
    return Strip(plane.start, plane.stop, "open cladding", coefficient)


def cladding_cases(work: Working, edition: Edition, building: Building, truss: Component) -> list[WindCase]:
    """The suction of every zone at once, and the greatest pressure, on a roof that the figures cover."""
    _measure(work, edition, building, truss)
    up, on_span, down = [], list[Strip](), []
    left, right = building.overhangs
    walls = left, building.width - right
    for plane in building.planes:
        if building.is_open:
            up.append(_on_a_free_roof(edition, building, plane, "up"))
            down.append(_on_a_free_roof(edition, building, plane, "down"))
            continue
        figure = figure_for(edition, plane.pitch, len(building.planes) > 1)
        assert figure
        up += _lifting(work, edition, figure, building, plane, truss, False)
        on_span += _lifting(work, edition, figure, building, plane, truss, True) if left or right else ()
        for start, stop in stretches(plane.start, plane.stop, walls):
            inside = -INTERNAL[building.enclosure] if walls[0] < (start + stop) / 2 < walls[1] else 0.0
            down.append(Strip(start, stop, "cladding", pressing(figure, work[A]), inside))
    cases = (
        ("up", "suction", up),
        ("span", "suction, least on the overhangs", on_span),
        ("down", "pressure", down),
    )
    return [WindCase(name, words, tuple(strips)) for name, words, strips in cases if strips]
