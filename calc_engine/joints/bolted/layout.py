"""The usual distances for a pattern of bolts."""

import math
from typing import NamedTuple

from calc_engine.joints.bolted import plates
from calc_engine.joints.bolted.parts import BoltedJoint, Demand, Pattern
from calc_engine.joints.bolted.stages import ends, least_spacings, set_joint
from calc_engine.nds.connections.spacing import BEARING_LENGTH, FULL_SPACING, WIDEST_SPREAD, least_edge
from calc_engine.nds.connections.symbols import a, a_s
from calc_engine.units import MILLIMETRE, ROUNDING
from calc_engine.working.sheet import Working

PLATE_END = 2  # diameters


class Marks(NamedTuple):
    """Rounds distances to what a carpenter would mark."""

    step: float

    @classmethod
    def suiting(cls, diameter: float) -> "Marks":
        """Eighths of an inch for a bolt of an inch size, or else millimetres."""
        is_inch = math.isclose(diameter * 16, round(diameter * 16))
        return cls(0.125 if is_inch else MILLIMETRE)

    def up(self, distance: float) -> float:
        """The next mark at or above the distance."""
        return self.step * math.ceil(distance / self.step - ROUNDING)

    def down(self, distance: float) -> float:
        """The next mark at or below the distance."""
        return self.step * math.floor(distance / self.step + ROUNDING)


def standard_pattern(joint: BoltedJoint, rows: int, per_row: int, demand: Demand) -> Pattern:
    """These bolts at the distances that give their full value, shortened where there is no room."""
    D, marks, work, gaps = joint.diameter, Marks.suiting(joint.diameter), Working(), per_row - 1
    set_joint(work, joint)
    work.solve(BEARING_LENGTH[joint.material])
    in_row, between = (marks.up(work.solve(*state.equations)) for state in least_spacings(joint, demand))
    side_edge = work.solve(plates.LEAST_EDGE if joint.material == "steel" else least_edge(False, None))
    edge, full = work.solve(least_edge(demand.angle > 0, None)), ends(joint, demand)
    usual, end = marks.up(FULL_SPACING * D), marks.up(full.get(a, 0) * D)
    spacing, row_spacing = max(in_row, usual), 0.0
    if rows > 1:
        depth, width = joint.main.size.d, joint.side_width
        widest = min(WIDEST_SPREAD, depth - 2 * edge, width - 2 * side_edge) / (rows - 1)
        row_spacing = max(between, marks.down(min(min(depth, width) / rows, usual, widest)))
    if end + gaps * spacing > joint.length:
        spacing = max(in_row, marks.down(joint.length / (end + gaps * spacing) * spacing))
        end = min(end, max(marks.up(end / 2), marks.down(joint.length - gaps * spacing)))
    side_end = marks.up(max(side_edge, full.get(a_s, PLATE_END) * D))
    return Pattern(rows, per_row, spacing if gaps else 0.0, row_spacing, end, side_end)
