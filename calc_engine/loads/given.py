"""Load cases from pressures that are given outright, for an analysis with no design."""

from calc_engine.errors import require, require_positive
from calc_engine.loads.pressures import CEILING, DEAD, SNOW, WIND_LEFT, WIND_RIGHT, PressureCase, s
from calc_engine.loads.roof import Roof, surface
from calc_engine.truss.model import LoadCase, Truss
from calc_engine.working.sheet import Working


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
    roof = Roof(truss)
    for (side, slope), value in zip(roof.sides.items(), wind, strict=True):
        require(
            not value or bool(slope.shares),
            f"wind_{side}",
            f"has nothing to act on: the roof has no slope {side} of its highest point",
        )
    under = dict.fromkeys(surface(truss, top=False), 1.0) if ceiling is not None else {}
    cases: dict[str, LoadCase] = {}
    for action, value, shares in (
        (DEAD, dead, roof.uniform(1)),
        (CEILING, ceiling, under),
        (SNOW, snow, roof.uniform(1)),
        (WIND_LEFT, wind[0], roof.sides["left"].shares),
        (WIND_RIGHT, wind[1], roof.sides["right"].shares),
    ):
        if value is not None:
            work.given({action.symbol: value})
            work.solve(action.line_load)
            acting = PressureCase(action.kind, action, {m: value * share for m, share in shares.items()})
            cases[action.kind] = cases.get(action.kind, LoadCase(action.kind)).plus(
                acting.on_members(truss, spacing)
            )
    return [case for case in cases.values() if case.member_loads]
