"""What every source of load gives, and the one routine that turns it into loads on members."""

import math
from typing import NamedTuple

from calc_engine.asce7.combinations import DesignKind
from calc_engine.references import STATICS
from calc_engine.truss.model import Direction, LoadCase, MemberLoad, PartLoad, Truss
from calc_engine.units import AREA_LOAD, LENGTH, LINE_LOAD
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol

Pressures = dict[int, float]  # on each member
Strip = tuple[float, float]  # two values of x
EVERYWHERE = -math.inf, math.inf
_SLIVER = 1e-4

s = Symbol("s", LENGTH, "Spacing of the trusses")


class Action(NamedTuple):
    """A kind of pressure: which way it acts, and the equation for its line load."""

    kind: DesignKind
    description: str
    direction: Direction
    symbol: Symbol
    line_load: Equation
    on_roof: bool = True  # and so carried by any purlins


def _action(kind: DesignKind, description: str, direction: Direction, subscript: str, meaning: str) -> Action:
    p = Symbol(f"p_{subscript}", AREA_LOAD, meaning)
    w = Symbol(f"w_{subscript}", LINE_LOAD, f"{meaning}, on one truss")
    return Action(kind, description, direction, p, Equation(w, p * s, STATICS))


DEAD = _action("D", "roof, along the slope", "gravity", "D", "Roof dead load, along the slope")
CEILING = _action(
    "D", "ceiling, along the chord", "gravity", "C", "Ceiling dead load, along the bottom chord"
)._replace(on_roof=False)
ROOF_LIVE = _action("Lr", "roof live, on plan", "projected", "Lr", "Roof live load, on plan")
SNOW = _action("S", "snow, on plan", "projected", "S", "Snow load, on plan")
ICE_DAM = _action("Si", "ice dam, on plan", "projected", "I", "Snow behind an ice dam, on plan")
FLOOR = _action("L", "floor live, on plan", "projected", "L", "Floor live load, on plan")._replace(
    on_roof=False
)
WIND, WIND_LEFT, WIND_RIGHT = (
    _action("W", "wind, square to the slope", "normal", subscript, f"Wind pressure onto the {surface}")
    for subscript, surface in (("W", "roof"), ("WL", "left slope"), ("WR", "right slope"))
)


class PressureCase(NamedTuple):
    """Pressures that act together. Those of one name add up to one load case."""

    name: str
    action: Action
    pressures: Pressures
    between: Strip = EVERYWHERE  # outside which it does not act
    where: str = ""  # in words. The first part that has them stands for its whole case in a report.

    def on_members(self, truss: Truss, spacing: float) -> LoadCase:
        """Each pressure times the spacing of the trusses, as a uniform load on its member or on a part of it."""
        line_load, direction = self.action.line_load.evaluate, self.action.direction
        loads = [MemberLoad(member, line_load(p, spacing), direction) for member, p in self.pressures.items()]
        if self.between == EVERYWHERE:
            return LoadCase(self.name, (), tuple(loads))
        whole, parts = [], []
        for load in loads:
            member = truss.members[load.member]
            x, run, length = (
                truss.nodes[member.start].x,
                truss.member_vector(member).real,
                truss.length(member),
            )
            start, stop = sorted(min(max((edge - x) / run, 0.0), 1.0) * length for edge in self.between)
            if stop - start > length - _SLIVER:
                whole.append(load)
            elif stop - start > _SLIVER:
                parts.append(PartLoad(load, start, stop))
        return LoadCase(self.name, (), tuple(whole), tuple(parts))
