"""Arranges a given number of bolts in the lap."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from calc_engine.joints.bolted.layout import Marks
from calc_engine.nds.connections.spacing import (
    BEARING_LENGTH,
    BETWEEN_ROWS_ACROSS,
    FULL_SPACING,
    IN_ROW,
    WIDEST_SPREAD,
    least_edge,
)
from calc_engine.ridge.lap import HeelForces, Lap, Layout, check_lap, set_lap
from calc_engine.working.sheet import Working


class Bolts(NamedTuple):
    """The bolts at a heel. What is not given is chosen."""

    total: int
    rows: int | None = None
    spacing: float | None = None
    row_spacing: float | None = None


def best_layout(lap: Lap, forces: HeelForces, bolts: Bolts) -> Layout:
    """The first layout that passes, at the plainest spacings; or else the nearest to passing."""

    def ratio(layout: Layout) -> float:
        trial = Working()
        holes_fit = check_lap(trial, lap, forces, layout)
        # Without a strength there is no telling how far from passing it is.
        return max(check.ratio for check in trial.checks) + (0 if holes_fit else 1e6)

    counts = [bolts.rows] if bolts.rows else [n for n in range(1, bolts.total + 1) if bolts.total % n == 0]
    ratios = {}
    for layout in dict.fromkeys(x for count in counts for x in _layouts(lap, forces, bolts, count)):
        ratios[layout] = ratio(layout)
        if ratios[layout] <= 1:
            break
    return min(ratios, key=lambda layout: round(ratios[layout], 9))


def _layouts(lap: Lap, forces: HeelForces, bolts: Bolts, rows: int) -> Iterator[Layout]:
    per_row = bolts.total // rows
    trial, grid, diameter = Working(), Marks.suiting(lap.diameter), lap.diameter
    set_lap(trial, lap, forces)
    trial.solve(BEARING_LENGTH["wood"])
    closest, closest_rows = (
        grid.up(trial.solve(*state.equations)) for state in (IN_ROW, BETWEEN_ROWS_ACROSS)
    )
    full = grid.up(FULL_SPACING * diameter)
    spacings, row_spacings = [0.0], [0.0]
    if per_row > 1:
        room = min(WIDEST_SPREAD, lap.rafter.size.d - 2 * trial.solve(least_edge(True, None)))
        widest = max(closest, grid.down(room / (per_row - 1) / math.sin(math.radians(forces.pitch))))
        usual = min(full, widest)
        wider = (grid.up(count * diameter) for count in (5, 6, 7))
        spacings = [
            usual,
            *(min(spacing, widest) for spacing in wider),
            grid.down((usual + closest) / 2),
            closest,
        ]
    if rows > 1:
        even = grid.down(min(lap.joist.size.d / rows, WIDEST_SPREAD / (rows - 1)))
        row_spacings = [max(closest_rows, spacing) for spacing in (min(full, even), closest_rows, even)]
    for spacing in [bolts.spacing] if bolts.spacing else spacings:
        for row_spacing in [bolts.row_spacing] if bolts.row_spacing else row_spacings:
            yield Layout(rows, per_row, spacing, row_spacing)
