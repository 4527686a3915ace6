"""A grid of bolts in one timber: its distances, its most loaded bolt, and the wood around it."""

import math
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np

from calc_engine.joints.bolted import plates
from calc_engine.joints.bolted.layout import PLATE_END
from calc_engine.joints.gusset.bevel import Bevel
from calc_engine.joints.gusset.grid import Grid, Hardware, Site
from calc_engine.joints.wood import Derive, strengths
from calc_engine.nds.adjusted import COMPRESSION, SHEAR, TENSION
from calc_engine.nds.bolts import D, Z
from calc_engine.nds.connections import local_stresses as wood
from calc_engine.nds.connections import spacing
from calc_engine.nds.connections.adjusted import ADJUSTED_VALUE, Z_adjusted, service_factors
from calc_engine.nds.connections.group_action import STEEL_MODULUS, A_m, A_s, C_g, E_m, E_s, group_action
from calc_engine.nds.connections.symbols import D_h, a, g, n, n_r, s, theta
from calc_engine.nds.factors import C_D, C_M, C_t, Service, b, d
from calc_engine.nds.timber import Timber
from calc_engine.references import GEOMETRY, NDS, RECOMMENDED, STATICS
from calc_engine.truss.model import cross
from calc_engine.units import AREA, DIMENSION, FORCE, MOMENT, NUMBER, Quantity
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, greatest, sqrt
from calc_engine.working.limit_states import limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Values, Verdict, solve_all

LOADED_EDGE, UNLOADED_EDGE = 4.0, 1.5  # diameters, NDS Table 12.5.1C
ROD_CLEARANCE = 0.125

N = Symbol("N", FORCE, "Force on the bolts along the grain")
P = Symbol("P_y", FORCE, "Force on the bolts across the grain")
M = Symbol("M", MOMENT, "Moment on the bolts")
J = Symbol("Σr²", AREA, "Sum of the squares of the bolts' distances from their centre")
x_b = Symbol("x_b", DIMENSION, "From that centre to the worst bolt, along the grain")
y_b = Symbol("y_b", DIMENSION, "From that centre to the worst bolt, across the grain")
R_x = Symbol("R_x", FORCE, "Force on that bolt along the grain")
R_y = Symbol("R_y", FORCE, "Force on that bolt across the grain")
R = Symbol("R", FORCE, "Force on the worst bolt")
T = Symbol("T", FORCE, "Tension at the bolts")
T_r = Symbol("T_r", FORCE, "Force toward the end, with every row loaded as the worst")
C = Symbol("C", FORCE, "Compression at the bolts")
V = Symbol("V", FORCE, "Shear in the timber at the bolts, with the couple of any moment on them")
e_l = Symbol("e_l", DIMENSION, "Distance to a loaded edge")
e_c = Symbol("e_c", DIMENSION, "Distance to the nearest cut, square to it")
c = Symbol("c", DIMENSION, "Distance between the axes of the rod and the nearest bolt")
c_min = Symbol("c_min", DIMENSION, "Distance at which they clear each other")

_ON_WORST_BOLT = (
    Equation(R_x, greatest(0, N / (n_r * n) + M * y_b / J), STATICS),
    Equation(R_y, P / (n_r * n) + M * x_b / J, STATICS),
    Equation(R, sqrt(R_x**2 + R_y**2), STATICS),
)
_SHARED_EQUALLY = Equation(R, sqrt(N**2 + P**2) / (n_r * n), STATICS)
# By whether the bolts carry a moment.
_YIELD = {
    moment: limit("bolt yield limit", R, Z_adjusted, *force, ADJUSTED_VALUE, reference=NDS.at("12.3.1"))
    for moment, force in ((True, _ON_WORST_BOLT), (False, (_SHARED_EQUALLY,)))
}
_EDGES = NDS.at("Table 12.5.1C")
_LOADED_EDGE = limit(
    "loaded edge distance", spacing.e_min, e_l, Equation(spacing.e_min, LOADED_EDGE * D, _EDGES)
)
TO_EDGE = {
    slender: limit(
        "edge distance", spacing.e_min, spacing.e, spacing.least_edge(False, g if slender else None)
    )
    for slender in (False, True)
}
TO_CUT = limit(
    "distance to the cut", spacing.e_min, e_c, Equation(spacing.e_min, UNLOADED_EDGE * D, RECOMMENDED)
)
WIDEST = limit("spread of the bolts", spacing.h, spacing.h_max, spacing.SPREAD, reference=NDS.at("12.5.1.3"))
_FIT = limit("bolts fit the timber's length", spacing.L_b, spacing.L_a, reference=GEOMETRY)
_CLEAR_OF_ROD = limit("bolts clear the rod", c_min, c, reference=GEOMETRY)


@lru_cache(maxsize=256)
def _values_by_degree(hardware: Hardware, thickness: float, gravity: float) -> Floats:
    """Z at each whole degree, found when it is first needed."""
    return np.zeros(91)


def bolt_values(hardware: Hardware, timber: Timber, angles: Floats) -> Floats:
    """Z at each of these whole angles to the grain."""
    known, whole = _values_by_degree(hardware, timber.size.b, timber.wood.G), angles.astype(np.intp)
    if not known[whole].all():
        for angle in set(whole[known[whole] == 0].tolist()):
            known[angle] = hardware.value(Working(), timber.size.b, timber.wood.G, angle)
    return known[whole]


@cache
def _service_factors(service: Service, free_to_shrink: bool) -> Values:
    service_factors(work := Working(), service, free_to_shrink)
    return {C_M: work[C_M], C_t: work[C_t]}


def _row_action(work: Working, count: int, gap: float, diameter: float, *members: float) -> float:
    """C_g of one line of bolts. `members` are E and A of the wood, and A of the plates."""
    work.given({n: count, s: gap, D: diameter, E_s: STEEL_MODULUS})
    for symbol, value in zip((E_m, A_m, A_s), members, strict=True):
        if count > 1:
            work.take(symbol, value, NDS.at("11.3.6"))
    return group_action(work, "steel")


@lru_cache(maxsize=4096)
def _group_factor(*line: Any) -> float:
    return _row_action(Working(), *line)


class BoltGroup:
    """A grid at a site. It carries `share` of the moment that its force has about the work point."""

    def __init__(self, site: Site, hardware: Hardware, grid: Grid, share: Floats) -> None:
        self.site, self.hardware, self.grid, self.share = site, hardware, grid, share
        self.thickness = site.timber.size.b - hardware.slot
        self.eccentric = site.moment(grid.centre)
        self.taken = site.relief * share + (1 - site.relief) * np.sign(self.eccentric)
        self.moment = -self.taken * np.abs(self.eccentric)  # of the timber on the plates
        self._turning = np.abs(self.moment) / max(grid.polar, LEAST_MEASURE)
        # What the bolts would carry if all were loaded as the worst: toward each edge, and toward the end.
        sideways = self._turning * (grid.bolts * grid.run / 2)
        self.right_loaded = site.across + sideways > site.slight
        self.left_loaded = sideways - site.across > site.slight
        along = np.abs(site.along) if site.runs_through else site.along
        self.toward_end = np.maximum(along + self._turning * (grid.bolts * grid.spread / 2), 0)
        self.is_crossed = bool(self.right_loaded.any() or self.left_loaded.any())
        self.in_tension = bool(site.end.cuts and self.toward_end.max() > 1)
        self.end_distance = grid.first - max(map(site.end.begins, grid.lines))
        self.low, self.high = site.edges(grid.first)
        self._sizes: Values = {D: hardware.diameter, D_h: hardware.hole, n: grid.per_row, n_r: grid.rows}
        self._sizes |= {s: grid.spacing, g: grid.row_spacing, a: max(self.end_distance, LEAST_MEASURE)}

    @cached_property
    def stages(self) -> list[Stage]:
        return [self.distances(), self._bolts, *self._wood()]

    @cached_property
    def verdict(self) -> Verdict:
        return Verdict(self.stages)

    @property
    def worst_bolt(self) -> Floats:
        """The greatest force on any bolt."""
        force: Floats = solve_all(self._bolts.values | {y_b: self.grid.spread / 2}, *_ON_WORST_BOLT)
        return force

    @property
    def loaded_edge(self) -> float:
        """The least distance to an edge that any bolt bears toward."""
        lines = self.grid.lines
        edges = (lines[0] - self.low, self.right_loaded), (self.high - lines[-1], self.left_loaded)
        return min((distance for distance, loaded in edges if loaded.any()), default=math.inf)

    def distances(self) -> Stage:
        """NDS 12.5.1, as measured on the cut, for all the combinations together."""
        site, grid, diameter = self.site, self.grid, self.hardware.diameter
        lines, slender = grid.lines, grid.rows > 1 and spacing.is_slender(self.thickness, diameter)
        half = site.end.depth / 2
        measured = {
            spacing.e: min(lines[0] + half - site.notches[0], half - site.notches[1] - lines[-1]),
            spacing.L_b: grid.last + PLATE_END * diameter,
            spacing.L_a: site.room,
        }
        limits = [_FIT, TO_EDGE[slender]]
        if self.is_crossed:
            measured[e_l] = self.loaded_edge
            limits.append(_LOADED_EDGE)
        if site.end.cuts:
            corners = complex(grid.first, lines[0]), complex(grid.first, lines[-1])
            measured[e_c] = min(cut.clearance(corner) for cut in site.end.cuts for corner in corners)
            full = spacing.full_end(site.timber.wood, self.in_tension)
            limits += [spacing.end_limit("end distance", a, full), TO_CUT]
        if grid.per_row > 1:
            limits.append(spacing.IN_ROW_TURNED if self.is_crossed else spacing.IN_ROW)
        if grid.rows > 1:
            limits += [spacing.BETWEEN_ROWS_TURNED if self.is_crossed else plates.BETWEEN_ROWS, WIDEST]
        if site.rod:
            direction, radius = site.rod
            measured[c] = min(abs(cross(direction, point)) for point in grid.points)
            measured[c_min] = radius + self.hardware.hole / 2 + ROD_CLEARANCE
            limits.append(_CLEAR_OF_ROD)
        values = {symbol: max(value, LEAST_MEASURE) for symbol, value in measured.items()}
        values |= {spacing.l_b: self.thickness, spacing.h_max: spacing.WIDEST_SPREAD}
        return Stage("distances, as cut", self._sizes | values, limits, "distance")

    def _lines_of_bolts(self) -> list[tuple[Any, ...]]:
        """For group action: a row, and also a line across the grain if the force has a part that way."""
        site, grid, hardware = self.site, self.grid, self.hardware
        E, steel, diameter = site.timber.wood.E, hardware.plates * hardware.thickness, hardware.diameter
        width = grid.plate_width(site.end.depth, diameter)
        lines = [(grid.per_row, grid.spacing, diameter, E, self.thickness * site.end.depth, steel * width)]
        if self.is_crossed and grid.rows > 1:
            areas = self.thickness * (grid.run or 3 * diameter), steel * (grid.run + 2 * PLATE_END * diameter)
            lines.append((grid.rows, grid.row_spacing, diameter, E, *areas))
        return lines

    def _geometry_factor(self, toward_end: bool) -> Equation:
        full = [(a, spacing.full_end(self.site.timber.wood, toward_end))] if self.site.end.cuts else []
        return spacing.geometry_factor((*full, *[(s, spacing.FULL_SPACING)] * (self.grid.per_row > 1)))

    def _at_bolt(self, values: Values) -> Values:
        """With the force, angle and value of the bolt at x_b and y_b."""
        solve_all(values, *_ON_WORST_BOLT)
        angles = np.ceil(np.degrees(np.arctan2(values[R_y], values[R_x])) - 1e-6) + 0.0
        return values | {theta: angles, Z: bolt_values(self.hardware, self.site.timber, angles)}

    @cached_property
    def _bolts(self) -> Stage:
        """The elastic method. A bolt with less force along the grain can be the worse, for its steeper angle."""
        site, grid, has_moment = self.site, self.grid, bool(self.moment.any())
        forces = {N: np.abs(site.along), P: np.abs(site.across), M: np.abs(self.moment)}
        places = {J: max(grid.polar, LEAST_MEASURE), x_b: grid.run / 2, y_b: grid.spread / 2}
        if grid.bolts == 1:  # it can hold no moment, and must fail by one
            places[x_b] = 1.0
        values = self._at_bolt(self._sizes | forces | places)
        if has_moment and grid.rows > 1:
            other = self._at_bolt(values | {y_b: -grid.spread / 2})
            worse = other[R] / other[Z] > values[R] / values[Z]
            values |= {symbol: np.where(worse, other[symbol], values[symbol]) for symbol in (y_b, theta, Z)}
        line = min(self._lines_of_bolts(), key=lambda line: _group_factor(*line))
        away, toward = (self._geometry_factor(end).value_from(self._sizes) for end in (False, True))
        values |= {C_D: site.CD, C_g: _group_factor(*line), **_service_factors(site.service, grid.rows == 1)}
        values[spacing.C_delta] = away if away == toward else np.where(self.toward_end > 1, toward, away)

        def derive(work: Working, row: int) -> None:
            angle, wood = float(values[theta][row]), site.timber.wood
            if self.moment[row]:
                work.note(
                    "The centre of the bolts is {} along the timber from the work point, and {} off its axis. About the "
                    "work point, the force there has a moment of {}. These bolts carry that times {}, which is the sum of "
                    "such moments at the joint, with their signs, over the sum of their sizes."
                    + " It is raised in an open frame, to keep the hinge near the work point."
                    * bool(np.min(site.relief) < 1),
                    *(
                        Quantity(abs(distance), DIMENSION)
                        for distance in (grid.centre.real, grid.centre.imag)
                    ),
                    Quantity(abs(float(self.eccentric[row])), MOMENT),
                    Quantity(abs(float(self.taken[row])), NUMBER),
                )
            work.note("The worst bolt bears at θ = {} to the grain, rounded up.", work.quantity(theta))
            self.hardware.value(work, site.timber.size.b, wood.G, angle)
            work.begin("Adjusted value of the worst bolt")
            if line != self._lines_of_bolts()[0]:
                work.note(
                    "Group action is worse across the grain, so its equations take n = {} and s = {}.",
                    str(grid.rows),
                    Quantity(grid.row_spacing, DIMENSION),
                )
            _row_action(work, *line)
            work.given(self._sizes)
            work.solve(self._geometry_factor(bool(self.toward_end[row] > 1)))
            service_factors(work, site.service, grid.rows == 1)

        return Stage("bolts", values, (_YIELD[has_moment],), "chief", derive)

    def _wood(self) -> list[Stage]:
        """The net section and tear-out by NDS Appendix E, and shear by 3.4.3.3."""
        site, grid = self.site, self.grid
        values, derive = strengths(site.timber, site.service, site.CD, TENSION, COMPRESSION, SHEAR)
        low, high = site.edges(grid.last)
        depth = max(high - low, grid.rows * self.hardware.hole + LEAST_MEASURE)
        along = np.abs(site.along)
        values |= self._sizes | {b: self.thickness, d: depth, wood.n_h: grid.rows, T_r: self.toward_end}
        values[T], values[C] = (
            (along, along) if site.runs_through else (along * (site.along > 0), along * (site.along < 0))
        )
        limits = [wood.net_section("timber", T, True), wood.net_section("timber", C, False)]
        if self.in_tension:
            values[g] = max(grid.row_spacing, self.hardware.hole)
            limits += wood.tear_out("timber", T_r, a, grid.rows > 1, grid.per_row > 1)
        stages = [Stage("wood at the bolts", values, limits, derive=derive)]
        if self.is_crossed:
            stages.append(self._shear(values, derive))
        if grid.first < site.end.whole_from:
            stages += self._in_bevel()
        return stages

    def _in_bevel(self) -> list[Stage]:
        site, grid = self.site, self.grid
        bevel = Bevel(site.timber, site.end, self.thickness, self.hardware.hole, grid.points)
        turning = 1j * (np.array(bevel.points) - grid.centre) / max(grid.polar, LEAST_MEASURE)
        forces = (site.along + 1j * site.across)[:, None] / grid.bolts + self.moment[:, None] * turning
        return [bevel.stage(forces, site.service, site.CD)] if bevel.sections else []

    def _shear(self, values: Values, derive: Derive) -> Stage:
        """NDS 3.4.3.3, with what the couple of the bolts' moment adds between them."""
        site, grid, count = self.site, self.grid, self.grid.per_row
        couple = self._turning * (grid.rows * grid.spacing * (count * count // 4) / 2)
        shear = site.shear_at(count, count * grid.spacing, couple)
        engaged = np.minimum(
            np.where(self.right_loaded, grid.lines[-1] - self.low, site.end.depth),
            np.where(self.left_loaded, self.high - grid.lines[0], site.end.depth),
        )
        measured = {d: site.end.depth, wood.d_e: np.maximum(engaged, LEAST_MEASURE)}
        measured[V] = np.where(self.right_loaded | self.left_loaded, shear, 0.0)
        near_end = site.run is None or site.run - grid.run / 2 < 5 * site.end.depth

        def explain(work: Working, row: int) -> None:
            work.note(
                "V is found from the timber's own shear of {}, {} across it at the bolts, {} that bears on it "
                "directly, and a couple of {} between the bolts.",
                *(
                    Quantity(round(abs(float(each[row])), 3), FORCE)
                    for each in (site.shear, site.across, site.direct, couple)
                ),
            )
            derive(work, row)

        return Stage(
            "shear at the bolts", values | measured, (wood.measured_shear(V, near_end),), derive=explain
        )
