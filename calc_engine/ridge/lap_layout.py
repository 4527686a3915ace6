"""Arranges a given number of bolts in the lap."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from calc_engine.joints.bolted.layout import Grid
from calc_engine.nds.connections import spacing as rules
from calc_engine.ridge.lap import SPACINGS, Lap, Layout, check_lap, d_j, d_r, set_lap
from calc_engine.ridge.truss import alpha
from calc_engine.working.sheet import Working


class Bolts(NamedTuple):
    """What is not given is chosen."""

    total: int
    rows: int | None = None
    spacing: float | None = None
    row_spacing: float | None = None


def best_layout(work: Working, lap: Lap, bolts: Bolts) -> Layout:
    """The first that passes, at the plainest spacings; or else the nearest to passing."""

    def ratio(layout: Layout) -> float:
        trial = work.scratch()
        holes_fit = check_lap(trial, lap, layout)
        # Without a strength there is no telling how far from passing it is.
        return max(check.ratio for check in trial.checks) + (0 if holes_fit else 1e6)

    counts = [bolts.rows] if bolts.rows else [n for n in range(1, bolts.total + 1) if bolts.total % n == 0]
    ratios = {}
    for layout in dict.fromkeys(x for count in counts for x in _layouts(work, lap, bolts, count)):
        ratios[layout] = ratio(layout)
        if ratios[layout] <= 1:
            break
    return min(ratios, key=lambda layout: round(ratios[layout], 9))


def _layouts(work: Working, lap: Lap, bolts: Bolts, rows: int) -> Iterator[Layout]:
    per_row = bolts.total // rows
    trial, grid, diameter = work.scratch(), Grid.suiting(lap.diameter), lap.diameter
    set_lap(trial, lap)
    trial.solve(rules.BEARING_LENGTH["wood"])
    closest, closest_rows = (grid.up(trial.solve(*state.equations)) for state in SPACINGS)
    full = grid.up(rules.FULL_SPACING * diameter)
    spacings, row_spacings = [0.0], [0.0]
    if per_row > 1:
        room = min(rules.WIDEST_SPREAD, trial[d_r] - 2 * trial.solve(rules.least_edge(True, None)))
        widest = max(closest, grid.down(room / (per_row - 1) / math.sin(math.radians(trial[alpha]))))
        usual = min(full, widest)
        wider = (grid.up(count * diameter) for count in (5, 6, 7))
        spacings = [
            usual,
            *(min(spacing, widest) for spacing in wider),
            grid.down((usual + closest) / 2),
            closest,
        ]
    if rows > 1:
        even = grid.down(min(trial[d_j] / rows, rules.WIDEST_SPREAD / (rows - 1)))
        row_spacings = [max(closest_rows, spacing) for spacing in (min(full, even), closest_rows, even)]
    for spacing in [bolts.spacing] if bolts.spacing else spacings:
        for row_spacing in [bolts.row_spacing] if bolts.row_spacing else row_spacings:
            yield Layout(rows, per_row, spacing, row_spacing)
