"""Chooses the grid of bolts in each timber of a gusset."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_engine.joints.bolted.layout import PLATE_END, Marks
from calc_engine.joints.gusset.bolts import LOADED_EDGE, ROD_CLEARANCE, UNLOADED_EDGE, BoltGroup, bolt_values
from calc_engine.joints.gusset.grid import Grid, Hardware, Site
from calc_engine.joints.wood import strengths
from calc_engine.nds.adjusted import SHEAR
from calc_engine.nds.bolts import D
from calc_engine.nds.connections import local_stresses as wood
from calc_engine.nds.connections import spacing
from calc_engine.nds.factors import b, d
from calc_engine.working.stages import Floats, solve_all

FEWEST_BOLTS = 2
MOST_ROWS, MOST_IN_ROW = 4, 12  # NDS Table 11.3.6A ends at 12
_LONG_SPACINGS = 7, 12  # diameters: the first resists tear-out, and both a moment
_ROUNDS = 4


class _Across(NamedTuple):
    """Where the rows lie across the timber, if its right and left edges are loaded or not."""

    rows: int
    gap: float
    offset: float
    loaded: tuple[bool, bool]


class _Search:
    def __init__(self, site: Site, hardware: Hardware, share: Floats, bolts: int | None) -> None:
        self.site, self.hardware, self.share, self.bolts = site, hardware, share, bolts
        self.D, self.marks = hardware.diameter, Marks.suiting(hardware.diameter)
        self.thickness = site.timber.size.b - hardware.slot
        self.pulled = bool(site.end.cuts and (site.runs_through or site.along.max() > 1))
        self.loaded = bool((site.across > 0).any()), bool((site.across < 0).any())
        self.has_moment = not site.runs_through and bool(
            ((np.abs(share) + 1 - site.relief) * site.across).any()
        )
        self.straddles_rod = bool(site.rod and site.runs_through)
        self.tried: list[BoltGroup] = []

    def _edge(self, loaded: bool) -> float:
        return (LOADED_EDGE if loaded else UNLOADED_EDGE) * self.D

    def _layouts(self, loaded: tuple[bool, bool]) -> Iterator[_Across]:
        """Each number of rows that fits, near the axis first, and then toward an edge that is not loaded."""
        site, depth = self.site, self.site.end.depth
        low = site.notches[0] - depth / 2 + self._edge(loaded[0])
        high = depth / 2 - site.notches[1] - self._edge(loaded[1])
        least = self.marks.up((3 if any(loaded) else 8 / 3) * self.D)
        for count in range(1, MOST_ROWS + 1):
            widest = min(high - low, spacing.WIDEST_SPREAD) / max(count - 1, 1)
            if spacing.is_slender(self.thickness, self.D):
                widest = min(widest, (depth - sum(site.notches)) / count)
            if widest < (least if count > 1 else 0) - 1e-9:
                return
            gaps = (max(least, self.marks.down(gap)) for gap in (min(widest, 4 * self.D), widest))
            for gap in dict.fromkeys(gaps) if count > 1 else [0.0]:
                half = (count - 1) * gap / 2
                nearest = min(max(0.0, low + half), high - half)
                slack = {(True, False): high - half - nearest, (False, True): low + half - nearest}.get(
                    loaded, 0
                )
                shifts = (math.copysign(self.marks.down(abs(slack) * part / 3), slack) for part in range(4))
                for shift in dict.fromkeys(shifts):
                    yield _Across(count, gap, nearest + shift, loaded)

    def _shear_ratio(self, across: _Across) -> float:
        """NDS 3.4.3.3 with no moment, which no length of row can mend."""
        site, half = self.site, self.site.end.depth / 2
        if not any(self.loaded):
            return 0.0
        reach = half + (across.rows - 1) * across.gap / 2
        engaged = np.where(
            site.across > 0, reach + across.offset - site.notches[0], reach - across.offset - site.notches[1]
        )
        shear = site.shear_at(1, math.inf)
        values = strengths(site.timber, site.service, site.CD, SHEAR)[0]
        values |= {b: self.thickness, d: 2 * half, wood.d_e: engaged}
        capacity = solve_all(values, *wood.measured_shear(wood.V, bool(site.end.cuts)).equations)
        return float((shear * (site.across != 0) / capacity).max())

    def _first(self, across: _Across, end: float) -> float:
        """The nearest place for the first bolts that keeps this end distance, and is clear of the cuts and any rod."""
        site, half = self.site, (across.rows - 1) * across.gap / 2
        outer = across.offset - half, across.offset + half
        places = [site.least_first]
        for y, side, loaded in zip(outer, (-1, 1), across.loaded, strict=True):
            places += [site.end.begins(y) + end, site.end.begins(y, UNLOADED_EDGE * self.D)]
            if loaded:
                places.append(site.end.begins(y + side * LOADED_EDGE * self.D))
        if site.rod and site.rod[0].real > 0 and (sin := site.rod[0].imag):  # it runs beside this timber
            clear = site.rod[1] + self.hardware.hole / 2 + ROD_CLEARANCE
            places += [y * site.rod[0].real / sin + clear / abs(sin) for y in outer]
        return self.marks.up(max(places))

    def _spacings(self, crossed: bool) -> tuple[float, float]:
        """The least in a row, and that for the bolts' full value."""
        rule = spacing.IN_ROW_TURNED if crossed else spacing.IN_ROW
        least = rule.equations[0].value_from({D: self.D, spacing.l_b: self.thickness})
        return self.marks.up(least), self.marks.up(max(least, spacing.FULL_SPACING * self.D))

    def _grid(self, across: _Across, per_row: int, gap: float) -> Grid:
        """At full distances, shortened where there is no room."""
        site, gaps, least = self.site, per_row - 1, self._spacings(any(across.loaded))[0]
        room = site.room - PLATE_END * self.D
        if site.runs_through:
            gap = max(least, min(gap, self.marks.down(2 * room / gaps))) if gaps else 0.0
            return Grid(across.rows, per_row, gap, across.gap, -gaps * gap / 2, across.offset)
        end = spacing.full_end(site.timber.wood, self.pulled) * self.D
        first = self._first(across, end)
        if (excess := first + gaps * gap - room) > 0:
            gap = max(least, self.marks.down(gap * (1 - excess / (end + gaps * gap))))
            first = min(first, max(self._first(across, end / 2), self.marks.down(room - gaps * gap)))
        return Grid(across.rows, per_row, gap if gaps else 0.0, across.gap, first, across.offset)

    def _try(self, across: _Across, per_row: int) -> BoltGroup:
        """At the usual spacing, or else at a longer one while that helps."""
        usual = self._spacings(any(across.loaded))[1]
        turning = self.has_moment or bool(across.offset) or self.straddles_rod
        longer = [self.marks.up(each * self.D) for each in _LONG_SPACINGS[: 2 if turning else self.pulled]]
        best = None
        grids = list(dict.fromkeys(self._grid(across, per_row, gap) for gap in (usual, *longer)))
        for grid in grids:
            group = BoltGroup(self.site, self.hardware, grid, self.share)
            # On too short a row, the moment loads an edge that was to be unloaded.
            if grid != grids[-1] and turning and group.loaded_edge < LOADED_EDGE * self.D - 1e-6:
                continue
            if best and _rank(group) >= _rank(best):
                break
            best = group
            if best.verdict.ratio <= 1:
                break
        assert best
        self.tried.append(best)
        return best

    def _counts(self, rows: int, needed: float) -> range:
        if self.bolts:
            return range(self.bolts // rows, self.bolts // rows + (self.bolts % rows == 0))
        return range(min(math.ceil(max(needed, FEWEST_BOLTS) / rows - 1e-9), MOST_IN_ROW), MOST_IN_ROW + 1)

    def run(self) -> BoltGroup:
        site = self.site
        layouts = list(self._layouts(self.loaded))
        if self.has_moment and not all(self.loaded):
            layouts += self._layouts((True, True))
        shears = {across: self._shear_ratio(across) for across in layouts if self._counts(across.rows, 0)}
        hopeful = [across for across, ratio in shears.items() if ratio <= 1]
        layouts = hopeful or [min(shears, key=shears.__getitem__, default=_Across(1, 0.0, 0.0, self.loaded))]
        angles = np.floor(np.degrees(np.arctan2(np.abs(site.across), np.abs(site.along))))
        needed = float((np.abs(site.pull) / site.CD / bolt_values(self.hardware, site.timber, angles)).max())
        passing: BoltGroup | None = None
        for across in layouts:
            if passing and passing.grid.bolts <= max(needed, FEWEST_BOLTS):
                break
            last = (True, math.inf, 0)
            for per_row in self._counts(across.rows, needed)[: None if hopeful else 2]:
                if passing and across.rows * per_row >= passing.grid.bolts:
                    break
                group = self._try(across, per_row)
                if group.verdict.ratio <= 1:
                    passing = group
                # A longer row does nothing for a net section or an edge distance.
                elif per_row > 2 and not self.straddles_rod and _rank(group)[:2] >= (last[0], 0.99 * last[1]):
                    break
                last = _rank(group)
        return passing or min(self.tried, key=_rank)


def _rank(group: BoltGroup) -> tuple[bool, float, int]:
    return group.verdict.distance > 1, round(group.verdict.ratio, 6), group.grid.bolts


def _share(moments: Sequence[Floats]) -> Floats:
    """Moments of opposite sense cancel through the plates. What is left is shared in proportion to them all."""
    share: Floats = np.sum(moments, axis=0) / np.maximum(np.abs(moments).sum(axis=0), 1e-6)
    return share.round(9)


def _relieved(sites: Sequence[Site], moments: Sequence[Floats]) -> list[Site]:
    """A timber whose bolts take no moment is hinged at them. Where that must not be, less of the moments cancel."""
    if all(math.isinf(site.hinge_shift) for site in sites):
        return list(sites)
    share, relief = _share(moments), np.ones(len(moments[0]))
    for site, moment in zip(sites, moments, strict=True):
        if math.isfinite(site.hinge_shift):
            cancelled = np.maximum(np.abs(moment - share * np.abs(moment)), 1e-6)
            relief = np.minimum(
                relief, np.where(cancelled > 1e-3, site.hinge_shift * np.abs(site.across) / cancelled, 1)
            )
    return [replace(site, relief=relief.round(9)) for site in sites]


def lay_out(sites: Sequence[Site], hardware: Hardware, bolts: int | None = None) -> list[BoltGroup]:
    """The fewest bolts in each timber that fit and pass, or that number; or else the grid that comes nearest."""
    reach = 5 * hardware.diameter
    moments = [site.moment(0 if site.runs_through else site.end.begins(0) + reach) for site in sites]
    share, sites = _share(moments), _relieved(sites, moments)
    groups = [_Search(site, hardware, share, bolts).run() for site in sites]
    for rounds_left in reversed(range(_ROUNDS)):
        moments, relief = [group.eccentric for group in groups], sites[0].relief
        found, sites = _share(moments), _relieved(sites, moments)
        if np.array_equal(found, share) and np.array_equal(sites[0].relief, relief):
            break
        share, before = found, groups
        groups = [
            BoltGroup(site, hardware, g.grid, share) if g.eccentric.any() else g
            for site, g in zip(sites, groups, strict=True)
        ]
        if rounds_left:
            groups = [
                _Search(site, hardware, share, bolts).run()
                if group.verdict.ratio > 1 and _rank(group) != _rank(earlier)
                else group
                for site, group, earlier in zip(sites, groups, before, strict=True)
            ]
    return groups
