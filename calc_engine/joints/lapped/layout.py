"""Chooses the bolts of a lap."""

import math
from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np

from calc_engine.joints.bolted.layout import Marks
from calc_engine.joints.gusset.bolts import LOADED_EDGE, UNLOADED_EDGE
from calc_engine.joints.gusset.layout import FEWEST_BOLTS
from calc_engine.joints.lapped.bolts import LapBolts, bolt_values
from calc_engine.joints.lapped.holes import NEAR_END
from calc_engine.joints.lapped.lap import Lap, Lapped, Rows
from calc_engine.joints.wood import strengths
from calc_engine.nds.adjusted import SHEAR
from calc_engine.nds.bolts import D
from calc_engine.nds.connections import local_stresses as wood
from calc_engine.nds.connections import spacing
from calc_engine.nds.factors import b, d
from calc_engine.working.stages import LEAST_MEASURE, solve_all

MOST_ROWS = 5
_SHIFTS = 4  # steps from the axis toward an edge that is not loaded

Loaded = tuple[bool, bool]  # the right edge, and the left
Pattern = tuple[Rows, Rows]  # in the planks, and in the main member


def _loaded(member: Lapped) -> Loaded:
    return bool((member.pull.imag > member.slight).any()), bool((member.pull.imag < -member.slight).any())


class _Across:
    """The places that rows may have across one member, as far as they can be told without the other's rows."""

    def __init__(self, lap: Lap, member: Lapped, other: Lapped) -> None:
        self.lap, self.member, self.other = lap, member, other
        self.D, self.marks, self.loaded = lap.diameter, Marks.suiting(lap.diameter), _loaded(member)
        sizes = {D: self.D, spacing.l_b: lap.bearing_length}
        between = spacing.BETWEEN_ROWS_TURNED if any(self.loaded) else spacing.BETWEEN_ROWS
        along = spacing.IN_ROW_TURNED if any(_loaded(other)) else spacing.IN_ROW
        # The gap between these rows sets the spacing along the rows of the other member.
        gaps = between.equations[0].value_from(sizes), along.equations[0].value_from(sizes) * lap.sin
        self.least = self.marks.up(max(gaps))
        self.usual = self.marks.up(max(self.least, spacing.FULL_SPACING * self.D * lap.sin))
        self.shears: dict[Rows, float] = {}

    def _between(self, share: float) -> tuple[float, float]:
        """The y that rows may take, with this share of the full end distance to a cut in the other member that runs
        along this one."""
        other, half = self.other, self.member.end.depth / 2
        limits = [(LOADED_EDGE if loaded else UNLOADED_EDGE) * self.D - half for loaded in self.loaded]
        end = share * self.D * spacing.full_end(other.timber.wood, bool(other.pull.real.max() > 1))
        for cut in () if other.runs_past else other.end.cuts:
            normal = cut.normal * other.end.outward / self.member.end.outward
            if abs(normal.real) < 1e-9:
                edge = LOADED_EDGE * self.D * abs(cut.normal.imag) * _loaded(other)[cut.normal.imag < 0]
                clear = max(UNLOADED_EDGE * self.D, end * cut.normal.real, edge)
                limits[normal.imag < 0] = max(limits[normal.imag < 0], cut.offset + clear)
        return self.marks.up(limits[0]), -self.marks.up(limits[1])

    def _shear_ratio(self, rows: Rows) -> float:
        """NDS 3.4.3.3 with no moment and no cut, which the other member's rows cannot mend."""
        member, depth = self.member, self.member.end.depth
        if rows not in self.shears:
            engaged = (depth + rows.spread) / 2 + rows.offset * np.sign(member.pull.imag)
            values = strengths(member.timber, self.lap.service, self.lap.CD, SHEAR)[0]
            values |= {b: member.timber.size.b, d: depth, wood.d_e: np.maximum(engaged, LEAST_MEASURE)}
            near_end = member.run is None or member.run < NEAR_END * depth
            capacity = solve_all(values, *wood.measured_shear(wood.V, near_end).equations)
            shear = member.shear_at_bolts() * (np.abs(member.pull.imag) > member.slight)
            self.shears[rows] = float((shear / capacity).max())
        return self.shears[rows]

    def _placed(self, number: int, gap: float, low: float, high: float) -> Iterator[Rows]:
        """As near the axis as the shear allows, and then as far from a loaded edge as they can be."""
        half = (number - 1) * gap / 2
        nearest = min(max(0.0, low + half), high - half)
        slack = {(True, False): high - half - nearest, (False, True): low + half - nearest}.get(
            self.loaded, 0
        )
        shifts = (math.copysign(self.marks.down(abs(slack) * k / _SHIFTS), slack) for k in range(_SHIFTS + 1))
        places = [Rows(number, gap, nearest + shift) for shift in shifts]
        yield next((rows for rows in places if self._shear_ratio(rows) <= 1), places[-1])
        yield places[-1]

    def _of(self, number: int) -> Iterator[Rows]:
        for low, high in dict.fromkeys(map(self._between, (1.0, 0.5))):
            widest = min(high - low, spacing.WIDEST_SPREAD) / max(number - 1, 1)
            if spacing.is_slender(self.lap.bearing_length, self.D):
                widest = min(widest, self.member.end.depth / number)
            widest = self.marks.down(widest)
            if number == 1 and low <= high + 1e-9:
                yield from self._placed(1, 0.0, low, high)
            elif number > 1 and widest >= self.least - 1e-9:
                # The third keeps the rules for an angle, which a moment on the bolts may bring in.
                gaps = self.usual, self.least, max(self.usual, self.marks.up(3 * self.D)), widest
                for gap in dict.fromkeys(min(gap, widest) for gap in gaps):
                    yield from self._placed(number, gap, low, high)

    def options(self, numbers: Iterable[int]) -> list[Rows]:
        """Those that fit and could pass in shear; or else, for each number of rows, the one that comes nearest."""
        fitting = [list(dict.fromkeys(self._of(number))) for number in numbers]
        hopeful = [rows for each in fitting for rows in each if self._shear_ratio(rows) <= 1]
        return hopeful or [
            min(each, key=lambda rows: round(self._shear_ratio(rows), 9)) for each in fitting if each
        ]

    def centred(self, number: int) -> Rows:
        """For a pattern that does not fit: as close as its rows may be."""
        low, high = self._between(0.5)
        middle = (low + high) / 2 if high - low < (number - 1) * self.least or low > 0 or high < 0 else 0.0
        return Rows(number, self.least * (number > 1), middle)


def _rank(found: LapBolts) -> tuple[float, float, int]:
    """By how badly it fits, and then by its strength."""
    misfit = found.fit.distance
    return (
        round(max(misfit, 1), 6) + (misfit > 1),
        0 if misfit > 1 else round(found.verdict.ratio, 6),
        found.count,
    )


def _count(pattern: Pattern) -> int:
    return pattern[0].number * pattern[1].number


def _shapes(bolts: int) -> list[tuple[int, int]]:
    return [(rows, bolts // rows) for rows in range(1, bolts + 1) if bolts % rows == 0]


def _patterns(planks: _Across, main: _Across, bolts: int | None) -> list[Pattern]:
    """The fewest bolts first. Of equals, those on the planks' axis, which have the least moment."""
    if bolts:
        found = [each for k, m in _shapes(bolts) for each in product(planks.options([k]), main.options([m]))]
    else:
        numbers = range(1, MOST_ROWS + 1)
        options = product(planks.options(numbers), main.options(numbers))
        found = [pattern for pattern in options if _count(pattern) >= FEWEST_BOLTS]
    return sorted(found, key=lambda pattern: (_count(pattern), abs(pattern[0].offset) > 1e-9))


def lay_out(lap: Lap, bolts: int | None = None) -> LapBolts:
    """The fewest bolts that fit and pass, or that number; or else the pattern that comes nearest."""
    planks, main = _Across(lap, lap.planks, lap.main), _Across(lap, lap.main, lap.planks)
    patterns, tried = _patterns(planks, main, bolts), []
    needed = (np.abs(lap.planks.pull) / lap.CD / bolt_values(lap, lap.main.pull, lap.planks.pull)).max()
    enough = min(math.floor(needed), max(map(_count, patterns), default=0))
    for pattern in (pattern for pattern in patterns if _count(pattern) >= enough):
        tried.append(found := LapBolts(lap, *pattern))
        if found.fit.distance <= 1 and found.verdict.ratio <= 1:
            return found
    if all(found.fit.distance > 1 for found in tried):
        tried += [
            LapBolts(lap, planks.centred(k), main.centred(m)) for k, m in _shapes(bolts or FEWEST_BOLTS)
        ]
    return min(tried, key=_rank)
