"""Roof and ceiling pressures, as loads on the members that carry them."""

from typing import NamedTuple

from calc_engine.errors import InputError, require, require_positive
from calc_engine.references import STATICS
from calc_engine.truss.geometry.outline import outermost
from calc_engine.truss.model import Direction, LoadCase, MemberLoad, Truss
from calc_engine.units import AREA_LOAD, LENGTH, LINE_LOAD
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

s = Symbol("s", LENGTH, "Spacing of the trusses")


class Pressure(NamedTuple):
    symbol: Symbol
    line_load: Equation
    direction: Direction


def pressure(subscript: str, meaning: str, direction: Direction) -> Pressure:
    p = Symbol(f"p_{subscript}", AREA_LOAD, meaning)
    w = Symbol(f"w_{subscript}", LINE_LOAD, f"{meaning}, on one truss")
    return Pressure(p, Equation(w, p * s, STATICS), direction)


DEAD = pressure("D", "Roof dead load, along the slope", "gravity")
CEILING = pressure("C", "Ceiling dead load, along the bottom chord", "gravity")
SNOW = pressure("S", "Snow load, on plan", "projected")
WIND_LEFT = pressure("WL", "Wind pressure onto the left slope", "normal")
WIND_RIGHT = pressure("WR", "Wind pressure onto the right slope", "normal")


def surface(truss: Truss, top: bool = True) -> list[int]:
    """The members under the roof, or over the ceiling."""
    seen = outermost(truss, top)
    if not seen:
        raise InputError("are all vertical, so none can carry a roof", "members")
    if hidden := [index for index, whole in seen.items() if not whole]:
        raise InputError(
            f"member {truss.member_names(hidden)} is only partly on the {'top' if top else 'bottom'} of the truss; "
            "add a node where it is covered, or give the loads in a table",
            "members",
        )
    return list(seen)


def ridge(truss: Truss) -> float:
    """x at the highest point, or at the middle of a level top."""
    highest = max(node.y for node in truss.nodes)
    level = [node.x for node in truss.nodes if node.y >= highest - 1e-6]
    return (min(level) + max(level)) / 2


def share_between(truss: Truss, member: int, low: float, high: float) -> float:
    """The part of the member's length on plan that lies between two values of x."""
    a, b = sorted(truss.nodes[node].x for node in truss.members[member].nodes)
    return round(max(0.0, min(b, high) - max(a, low)) / (b - a), 12)


def spread(work: Working, kind: Pressure, value: float | None, shares: dict[int, float]) -> list[MemberLoad]:
    if value is None:
        return []
    work.given({kind.symbol: value})
    w = work.solve(kind.line_load)
    return [MemberLoad(member, w * share, kind.direction) for member, share in shares.items() if share]


def slopes(truss: Truss) -> tuple[dict[int, float], dict[int, float]]:
    """Each roof member's share of the left slope and of the right."""
    top = ridge(truss)
    left = {member: share_between(truss, member, -1e18, top) for member in surface(truss)}
    return left, {member: 1 - share for member, share in left.items()}


def roof_cases(
    work: Working,
    truss: Truss,
    spacing: float,
    dead: float | None,
    snow: float | None,
    wind: tuple[float | None, float | None],
    ceiling: float | None,
) -> list[LoadCase]:
    """Those of the cases D, S and W for which a pressure is given, even one of zero."""
    require_positive(spacing=spacing)
    for name, value in (("dead", dead), ("snow", snow), ("ceiling", ceiling)):
        require((value or 0) >= 0, name, "must be zero or more: it acts downward")
    require({dead, snow, ceiling, *wind} != {None}, "dead", "or another pressure must be given")
    work.begin("Loads on one truss")
    work.given({s: spacing})
    left, right = slopes(truss)
    for side, shares, value in (("left", left, wind[0]), ("right", right, wind[1])):
        require(
            not value or any(shares.values()),
            f"wind_{side}",
            f"has nothing to act on: the roof has no slope {side} of its highest point",
        )
    roof = dict.fromkeys(left, 1.0)
    under = dict.fromkeys(surface(truss, top=False), 1.0) if ceiling is not None else {}
    cases = {
        "D": spread(work, DEAD, dead, roof) + spread(work, CEILING, ceiling, under),
        "S": spread(work, SNOW, snow, roof),
        "W": spread(work, WIND_LEFT, wind[0], left) + spread(work, WIND_RIGHT, wind[1], right),
    }
    return [LoadCase(name, (), tuple(loads)) for name, loads in cases.items() if loads]
