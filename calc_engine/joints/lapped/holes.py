"""The bolts of a lap as one of its members has them: their distances on its outline, and the wood around them."""

import math
from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from calc_engine.joints.bolted.layout import Marks
from calc_engine.joints.geometry.ends import Cut, End
from calc_engine.joints.gusset.bevel import Bevel
from calc_engine.joints.gusset.bolts import (
    LOADED_EDGE,
    TO_CUT,
    TO_EDGE,
    UNLOADED_EDGE,
    WIDEST,
    C,
    T,
    T_r,
    V,
    e_c,
    e_l,
)
from calc_engine.joints.gusset.grid import Forces
from calc_engine.joints.lapped.lap import Lap, Lapped, Rows
from calc_engine.joints.wood import shear_stage, strengths
from calc_engine.nds.adjusted import COMPRESSION, SHEAR, TENSION
from calc_engine.nds.bolts import D
from calc_engine.nds.connections import local_stresses as wood
from calc_engine.nds.connections import spacing
from calc_engine.nds.connections.symbols import D_h, a, g, n, n_r, s
from calc_engine.nds.factors import b, d
from calc_engine.references import GEOMETRY, NDS
from calc_engine.units import DIMENSION, FORCE, Quantity
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import Limit, limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Values

NEAR_END = 5  # depths, NDS 3.4.3.3

_LOADED_EDGE = limit(
    "loaded edge distance",
    spacing.e_min,
    e_l,
    Equation(spacing.e_min, LOADED_EDGE * D, NDS.at("Table 12.5.1C")),
)
_FIT = limit("room for the bolts", spacing.L_b, spacing.L_a, reference=GEOMETRY)
h_b = Symbol("h_b", DIMENSION, "Depth of the seat below the work point, clear of the planks")
h_m = Symbol("h_m", DIMENSION, "Depth of the main member's lower edge below the work point")
_REACHES_SEAT = limit("planks are too deep for the rafter to reach its support", h_b, h_m, reference=GEOMETRY)


@cache
def _in(part: str, state: Limit) -> Limit:
    """The same limit, named for the member in which it is measured."""
    rule = state.criterion
    name = f"{rule.name} in the {part}"
    return limit(name, rule.demand, rule.capacity, *state.equations, reference=rule.reference)


class Holes:
    """`forces` are those of the member on each bolt, by combination and then by bolt, in the axes of the truss."""

    def __init__(
        self, lap: Lap, member: Lapped, rows: Rows, other: Rows, points: Sequence[complex], forces: Forces
    ) -> None:
        self.lap, self.member, self.rows = lap, member, rows
        self.per_row, self.spacing = other.number, other.gap / lap.sin
        self.points = [point / member.end.outward for point in points]
        self.forces = forces / member.end.outward
        along = [point.real for point in self.points]
        self.first, self.last = min(along), max(along)
        self.reach = self.last if member.run is None else max(self.last, -self.first)
        # What the bolts would carry if all were loaded as the worst: toward each edge, and toward an end.
        across = len(points) * self.forces.imag
        self.right_loaded = across.max(axis=1) > member.slight
        self.left_loaded = -across.min(axis=1) > member.slight
        self.is_crossed = bool(self.right_loaded.any() or self.left_loaded.any())
        pulled = self.forces.real if member.run is None else np.abs(self.forces.real)
        self.toward_end: Floats = np.maximum(len(points) * pulled.max(axis=1), 0)
        self.near_end = member.run is None or member.run - self.reach < NEAR_END * member.end.depth
        self.in_tension = self.near_end and bool(self.toward_end.max() > 1)
        self.full_end = spacing.full_end(member.timber.wood, self.in_tension)
        self.end = self._end()
        to_end = min(point.real - self.end.begins(point.imag) for point in self.points)
        self.end_distance = max(to_end if member.run is None else member.run - self.reach, LEAST_MEASURE)
        self.sizes: Values = {D: lap.diameter, D_h: lap.hole, n: self.per_row, n_r: rows.number}
        self.sizes |= {s: self.spacing, g: rows.gap, a: self.end_distance}

    def _end(self) -> End:
        end, diameter = self.member.end, self.lap.diameter
        if not self.member.runs_past:
            return end
        beyond = max(self.full_end * diameter - self.first, -end.cuts[0].offset)
        return end._replace(cuts=(Cut(1, -Marks.suiting(diameter).up(beyond)),))

    @cached_property
    def _to_edges(self) -> list[tuple[float, float]]:
        """From each bolt across the grain to the right and to the left, as the member is cut."""
        return [(-low, high) for low, high in (self.end.across(point, 1j) for point in self.points)]

    def distances(self) -> Stage:
        """NDS 12.5.1, for all the combinations together."""
        lap, rows, half = self.lap, self.rows, self.end.depth / 2
        slender = rows.number > 1 and spacing.is_slender(lap.bearing_length, lap.diameter)
        measured = {
            spacing.e: half - max(map(abs, rows.lines)),
            spacing.L_b: self.reach + UNLOADED_EDGE * lap.diameter,
            spacing.L_a: self.member.room,
        }
        limits = [_FIT, TO_EDGE[slender]]
        if self.is_crossed:
            loaded = [side for side, each in enumerate((self.right_loaded, self.left_loaded)) if each.any()]
            measured[e_l] = min(edges[side] for edges in self._to_edges for side in loaded)
            limits.append(_LOADED_EDGE)
        if self.near_end:
            limits.append(spacing.end_limit("end distance", a, self.full_end))
        if self.end.cuts:
            measured[e_c] = min(cut.clearance(point) for cut in self.end.cuts for point in self.points)
            limits.append(TO_CUT)
        if self.per_row > 1:
            limits.append(spacing.IN_ROW_TURNED if self.is_crossed else spacing.IN_ROW)
        if rows.number > 1:
            limits += [spacing.BETWEEN_ROWS_TURNED if self.is_crossed else spacing.BETWEEN_ROWS, WIDEST]
        limits = [_in(self.member.part, state) for state in limits]
        if self.member.is_seated and (cos := abs(self.end.outward.real)) > LEAST_MEASURE:
            measured |= {h_b: -self.end.cuts[0].offset, h_m: half / cos}
            limits.append(_REACHES_SEAT)
        values = {symbol: max(value, LEAST_MEASURE) for symbol, value in measured.items()}
        values |= {spacing.l_b: lap.bearing_length, spacing.h_max: spacing.WIDEST_SPREAD}
        return Stage(f"distances in the {self.member.part}, as cut", self.sizes | values, limits, "distance")

    @cached_property
    def section(self) -> tuple[float, float]:
        """The y of the two edges where the member has its whole force: at the last bolt from its end."""
        low, high = self.end.across(complex(self.last), 1j)
        return low, max(high, low + self.rows.number * self.lap.hole + LEAST_MEASURE)

    def wood(self) -> list[Stage]:
        """The net section and tear-out by NDS Appendix E, with a hole for every row, and shear by 3.4.3.3."""
        lap, member, (low, high) = self.lap, self.member, self.section
        values, derive = strengths(member.timber, lap.service, lap.CD, TENSION, COMPRESSION, SHEAR)
        values |= self.sizes | {b: member.timber.size.b, d: high - low, wood.n_h: self.rows.number}
        along, either = member.pull.real, member.run is not None
        values[T], values[C] = (np.abs(along) * (either | (sense * along > 0)) for sense in (1, -1))
        limits = [wood.net_section(member.part, T, True), wood.net_section(member.part, C, False)]
        if self.in_tension:
            values |= {T_r: self.toward_end, g: max(self.rows.gap, lap.hole)}
            limits += wood.tear_out(member.part, T_r, a, self.rows.number > 1, self.per_row > 1)
        stages = [Stage(f"wood of the {member.part} at the bolts", values, limits, derive=derive)]
        if self.is_crossed:
            stages.append(self._shear())
        bevel = Bevel(member.timber, self.end, member.timber.size.b, lap.hole, self.points)
        if bevel.sections and not member.is_seated:
            stages.append(bevel.stage(self.forces, lap.service, lap.CD))
        if member.is_seated:
            low, high = self.end.across(0, 1j)
            left = member.timber.size.b, high - low
            stages.append(
                shear_stage(
                    "shear over the seat", member.timber, np.abs(member.direct), *left, lap.service, lap.CD
                )
            )
        return stages

    def _engaged(self, side: int) -> float:
        """From the right (0) or the left edge (1) to the row that is farthest from it."""
        farthest = self.rows.lines[side - 1]
        pairs = zip(self.points, self._to_edges, strict=True)
        return min(edges[side] for point, edges in pairs if math.isclose(point.imag, farthest, abs_tol=1e-6))

    def _shear(self) -> Stage:
        lap, member, depth = self.lap, self.member, self.end.depth
        values, derive = strengths(member.timber, lap.service, lap.CD, SHEAR)
        turning = self.forces.imag - self.forces.imag.mean(axis=1, keepdims=True)
        couple, own = np.abs(turning).sum(axis=1) / 2, member.shear_at_bolts()
        engaged = np.minimum(
            np.where(self.right_loaded, self._engaged(0), depth),
            np.where(self.left_loaded, self._engaged(1), depth),
        )
        values |= {b: member.timber.size.b, d: depth, wood.d_e: np.maximum(engaged, LEAST_MEASURE)}
        values[V] = np.where(self.right_loaded | self.left_loaded, own + couple, 0.0)

        def explain(work: Working, row: int) -> None:
            work.note(
                "V is found from the timber's own shear of {}, {} across it at the bolts, {} that bears on it "
                "directly, and a couple of {} between the bolts.",
                *(
                    Quantity(round(abs(float(each[row])), 6), FORCE)
                    for each in (member.shear, member.pull.imag, member.direct, couple)
                ),
            )
            derive(work, row)

        limits = (wood.measured_shear(V, self.near_end),)
        return Stage(f"shear in the {member.part} at the bolts", values, limits, derive=explain)

    def moment_within(self) -> Floats:
        """The most by which the moment at a bolt differs from that of one force at the work point."""
        points = np.array(self.points)
        x = points.real
        # For each section, the bolts that are farther from the work point, with and without those at the section.
        farther = (x[:, None] - x) * np.where(x < -1e-9, -1, 1)
        moments = ((points[:, None] - x).conjugate() * self.forces[:, :, None]).imag
        sums = [np.abs((moments * (farther > least)).sum(axis=1)).max(axis=1) for least in (-1e-9, 1e-9)]
        found: Floats = np.maximum(*sums)
        return found
