"""Chooses a pattern of bolts."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from calc_engine.joints.bolted import plates
from calc_engine.joints.bolted.check import Loading, Ratios
from calc_engine.joints.bolted.parts import BoltedJoint, Demand, Pattern
from calc_engine.joints.bolted.stages import ends, least_spacings, set_joint
from calc_engine.nds.connections.spacing import BEARING_LENGTH, FULL_SPACING, WIDEST_SPREAD, least_edge
from calc_engine.nds.connections.symbols import a, a_s
from calc_engine.units import MILLIMETRE, ROUNDING
from calc_engine.working.sheet import Working

MOST_ROWS_TRIED, MOST_IN_ROW_TRIED = 4, 12  # NDS Table 11.3.6A ends at 12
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


class _Needs(NamedTuple):
    """The distances that suit every demand."""

    grid: Marks
    least_spacing: float
    spacing: float
    least_row_spacing: float
    end: float
    side_end: float
    widest_spread: float
    in_tension: bool


@lru_cache(maxsize=1024)
def _needs(joint: BoltedJoint, cases: tuple[Demand, ...]) -> _Needs:
    D, grid, steel = joint.diameter, Marks.suiting(joint.diameter), joint.material == "steel"
    work = Working()
    set_joint(work, joint)
    work.solve(BEARING_LENGTH[joint.material])
    limits = [least_spacings(joint, case) for case in cases]
    in_row, between = (
        max(work.solve(*state.equations) for state in kind) for kind in zip(*limits, strict=True)
    )
    full = [ends(joint, case) for case in cases]
    across = any(case.angle > 0 for case in cases)
    side_edge = work.solve(plates.LEAST_EDGE if steel else least_edge(False, None))
    edge = work.solve(least_edge(across, None))
    return _Needs(
        grid,
        least_spacing=grid.up(in_row),
        spacing=grid.up(max(in_row, FULL_SPACING * D)),
        least_row_spacing=grid.up(between),
        end=grid.up(max(diameters.get(a, 0) for diameters in full) * D),
        side_end=grid.up(max(side_edge, max(diameters.get(a_s, PLATE_END) for diameters in full) * D)),
        widest_spread=min(WIDEST_SPREAD, joint.main.size.d - 2 * edge, joint.side_width - 2 * side_edge),
        in_tension=any(case.force > 0 and case.angle < 90 for case in cases),
    )


def _pattern(joint: BoltedJoint, needs: _Needs, rows: int, per_row: int, wide: bool = False) -> Pattern:
    """Full distances, shortened where they must be. Tear-out grows with `wide` ones, up to the end distance."""
    grid, gaps, end = needs.grid, per_row - 1, needs.end
    spacing = max(needs.spacing, end or needs.side_end) if wide else needs.spacing
    row_spacing = 0.0
    if rows > 1:
        even = min(joint.main.size.d, joint.side_width) / rows
        if not wide:
            even = min(even, grid.up(FULL_SPACING * joint.diameter))
        row_spacing = max(needs.least_row_spacing, grid.down(min(even, needs.widest_spread / (rows - 1))))
    if end + gaps * spacing > joint.length:
        share = joint.length / (end + gaps * spacing)
        spacing = max(needs.least_spacing, grid.down(share * spacing))
        end = min(end, max(grid.up(end / 2), grid.down(joint.length - gaps * spacing)))
    return Pattern(rows, per_row, spacing if gaps else 0.0, row_spacing, end, needs.side_end)


def _needs_of(loading: Loading) -> _Needs:
    return _needs(loading.joint, tuple(sorted(loading.cases)) or (Demand(0.0),))


def standard_pattern(
    joint: BoltedJoint, rows: int, per_row: int, demands: Iterable[tuple[float, float, float]]
) -> Pattern:
    """These bolts at the distances that give their full value, as far as there is room."""
    needs = _needs_of(Loading(joint, demands))
    return _pattern(joint, needs, rows, per_row)


def lay_out(loading: Loading, fewest: int = 1) -> Pattern:
    """The fewest bolts, and at least `fewest`, that fit and pass for every demand.

    When nothing passes: the pattern with the lowest ratio among those that fit, if any does.
    """
    joint, needs = loading.joint, _needs_of(loading)
    needed = max(fewest, loading.bolts_needed * (1 - ROUNDING))
    room = (joint.length - needs.grid.up(needs.end / 2)) / needs.least_spacing + 1 + ROUNDING
    longest = max(1, int(min(MOST_IN_ROW_TRIED, room)))
    deepest = max(1, int(min(MOST_ROWS_TRIED, needs.widest_spread / needs.least_row_spacing + 1 + ROUNDING)))
    passing: Pattern | None = None
    failing: dict[Pattern, Ratios] = {}
    for rows in range(1, deepest + 1):
        shortest = min(math.ceil(needed / rows), longest)
        last = math.inf
        for per_row in range(shortest, longest + 1):
            if passing and rows * per_row >= passing.bolts:
                break
            lowest = math.inf
            for wide in (False, True) if needs.in_tension else (False,):
                pattern = _pattern(joint, needs, rows, per_row, wide)
                ratios = failing[pattern] = loading.ratios(pattern)
                lowest = min(lowest, ratios.governing)
                if lowest <= 1:
                    passing = pattern
                    break
            # A longer row does nothing for a net section, a plate or an edge distance.
            if lowest <= 1 or (lowest >= last and not _may_recover(joint, needs, per_row)):
                break
            last = lowest
    return passing or min(
        failing, key=lambda p: (failing[p].distances > 1, round(failing[p].governing, 6), p.bolts)
    )


def _may_recover(joint: BoltedJoint, needs: _Needs, per_row: int) -> bool:
    """The second bolt of a row, or one that shortens the distances, can cost more than it adds."""
    return per_row <= 2 or needs.end + per_row * needs.spacing > joint.length
