"""A pattern of bolts in a lap: the force on each, and the yield limit of the worst."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from calc_engine.joints.gusset.bolts import J, M, R
from calc_engine.joints.gusset.grid import Forces
from calc_engine.joints.lapped.holes import Holes
from calc_engine.joints.lapped.lap import Lap, Rows
from calc_engine.nds import bolts
from calc_engine.nds.bolts import BoltedMember, D, Z, yield_limit
from calc_engine.nds.connections import spacing
from calc_engine.nds.connections.adjusted import ADJUSTED_VALUE, Z_adjusted, service_factors
from calc_engine.nds.connections.group_action import A_m, A_s, C_g, E_m, E_s, group_action
from calc_engine.nds.connections.symbols import P, a, a_s, n, s
from calc_engine.nds.factors import C_D, C_M, C_t
from calc_engine.references import GEOMETRY, NDS, STATICS
from calc_engine.units import ANGLE, COUNT, DIMENSION, FORCE, Quantity
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, sqrt
from calc_engine.working.limit_states import limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Values, Verdict, solve_all

N = Symbol("N", FORCE, "Force of the planks on the bolts, along their grain")
P_y = Symbol("P_y", FORCE, "Force of the planks on the bolts, across their grain")
n_b = Symbol("n_b", COUNT, "Bolts")
x_b = Symbol("x_b", DIMENSION, "From the centre of the bolts to the worst, along the planks")
y_b = Symbol("y_b", DIMENSION, "From that centre to the worst bolt, across the planks")
s_m = Symbol("s_m", DIMENSION, "Spacing of the bolts along the main member")
s_s = Symbol("s_s", DIMENSION, "Spacing of the bolts along the planks")

# By whether the bolts carry a moment.
_ON_WORST_BOLT = {
    True: Equation(R, sqrt((N / n_b - M * y_b / J) ** 2 + (P_y / n_b + M * x_b / J) ** 2), STATICS),
    False: Equation(R, P / n_b, STATICS),
}
_YIELD = {
    moment: limit("bolt yield limit", R, Z_adjusted, force, ADJUSTED_VALUE, reference=NDS.at("12.3.1"))
    for moment, force in _ON_WORST_BOLT.items()
}
_NO_MOMENT = 1e-6  # in-lb


@lru_cache(maxsize=64)
def _bearing_strengths(diameter: float, gravity: float) -> Floats:
    """F_e at each whole degree to the grain."""
    values: Values = {D: diameter, bolts.G: gravity}
    values |= {strength.symbol: strength.value_from(values) for strength in bolts.MAIN_WOOD}
    return np.array([bolts.MAIN_BEARING[k > 0].value_from(values | {bolts.theta_m: k}) for k in range(91)])


@lru_cache(maxsize=64)
def _values_by_degree(diameter: float, main: BoltedMember, side: BoltedMember) -> Floats:
    """Z in double shear, by the whole angle in the main member and then by that in the planks."""
    bolts.take_bending_strength(work := Working())
    degrees = np.arange(91.0)
    values: Values = work.values | {D: diameter, bolts.l_m: main.thickness, bolts.l_s: side.thickness}
    values |= {bolts.theta_m: degrees[:, None], bolts.theta_s: degrees}
    values[bolts.F_em] = _bearing_strengths(diameter, main.gravity)[:, None]
    values[bolts.F_es] = _bearing_strengths(diameter, side.gravity)
    equations = bolts.ANGLE_FACTOR["wood"], *bolts.COEFFICIENTS["double"], *bolts.MODES["double"]
    found: Floats = solve_all(values, *equations, bolts.WEAKEST_MODE["double"])
    return found


def _members(lap: Lap, in_main: float = 0.0, in_planks: float = 0.0) -> tuple[BoltedMember, BoltedMember]:
    main, planks = lap.main.timber, lap.planks.timber
    return BoltedMember(main.size.b, in_main, main.wood.G), BoltedMember(
        planks.size.ply, in_planks, planks.wood.G
    )


def _degrees(forces: Forces) -> Floats:
    """To the grain, rounded up."""
    found: Floats = np.ceil(np.degrees(np.arctan2(np.abs(forces.imag), np.abs(forces.real))) - 1e-6) + 0.0
    return found


def bolt_values(lap: Lap, in_main: Forces, in_planks: Forces) -> Floats:
    """Z for each force, which is given in the axes of both members."""
    table = _values_by_degree(lap.diameter, *_members(lap))
    found: Floats = table[_degrees(in_main).astype(np.intp), _degrees(in_planks).astype(np.intp)]
    return found


class _Row(NamedTuple):
    """One line of bolts, as group action takes it."""

    part: str  # that it lies along
    bolts: int
    spacing: float
    diameter: float
    moduli: tuple[float, float]  # of the main member, and of the planks
    areas: tuple[float, float]

    def action(self, work: Working) -> float:
        work.given({n: self.bolts, s: self.spacing, D: self.diameter})
        if self.bolts > 1:
            work.note(
                "Group action is for a row of {} along the {}, {} apart.",
                str(self.bolts),
                self.part,
                work.quantity(s),
            )
            for symbol, value in zip((E_m, E_s, A_m, A_s), (*self.moduli, *self.areas), strict=True):
                work.take(symbol, value, NDS.at("11.3.6"))
        return group_action(work, "wood")


@lru_cache(maxsize=4096)
def _group_factor(row: _Row) -> float:
    return row.action(Working())


class LapBolts:
    """The force acts at the work point, so the bolts carry the whole of its moment about their centre."""

    def __init__(self, lap: Lap, in_planks: Rows, in_main: Rows) -> None:
        self.lap, self.points = lap, lap.points(in_planks, in_main)
        self.count, self.centre = len(self.points), sum(self.points) / len(self.points)
        self._arms = np.array(self.points) - self.centre
        self.polar = max(float((np.abs(self._arms) ** 2).sum()), LEAST_MEASURE)
        force = lap.planks.pull * lap.planks.end.outward
        moment = -(self.centre.conjugate() * force).imag
        # One bolt is a true pin, and leaves the moment to the members.
        self.moment: Floats = moment * (np.abs(moment) > _NO_MOMENT) * (self.count > 1)
        forces = force[:, None] / self.count + 1j * self._arms * self.moment[:, None] / self.polar
        self.planks = Holes(lap, lap.planks, in_planks, in_main, self.points, forces)
        self.main = Holes(lap, lap.main, in_main, in_planks, self.points, -forces)

    @cached_property
    def fit(self) -> Verdict:
        """Of the distances alone."""
        return Verdict([self.planks.distances(), self.main.distances()])

    @cached_property
    def verdict(self) -> Verdict:
        return self.fit.plus(Verdict([self.yielding, *self.planks.wood(), *self.main.wood()]))

    def _row(self, along: Holes) -> _Row:
        """The member that a row crosses counts the width of the group, or 3D for one row (NDS 11.3.6.3)."""
        lap = self.lap

        def area(holes: Holes) -> float:
            size = holes.member.timber.size
            width = (holes.per_row - 1) * holes.spacing or 3 * lap.diameter
            return size.b * (size.d if holes is along else min(width, size.d))

        moduli, areas = (
            (lap.main.timber.wood.E, lap.planks.timber.wood.E),
            (area(self.main), area(self.planks)),
        )
        return _Row(along.member.part, along.per_row, along.spacing, lap.diameter, moduli, areas)

    def _geometry(self) -> tuple[Equation, dict[Symbol, float]]:
        """The least C_Δ of either member serves every bolt and every combination."""
        full, measured = list[tuple[Symbol, int]](), dict[Symbol, float]()
        for holes, end, gap in ((self.planks, a_s, s_s), (self.main, a, s_m)):
            if holes.near_end:
                full.append((end, holes.full_end))
                measured[end] = holes.end_distance
            if holes.per_row > 1:
                full.append((gap, spacing.FULL_SPACING))
                measured[gap] = holes.spacing
        return spacing.geometry_factor(tuple(full)), measured

    @cached_property
    def yielding(self) -> Stage:
        """The elastic method, with each bolt at its own angle to the grain of each member."""
        lap, planks, main = self.lap, self.planks, self.main
        each = bolt_values(lap, main.forces, planks.forces)
        worst = np.arange(len(each)), (np.abs(planks.forces) / each).round(12).argmax(axis=1)
        arms, pull = self._arms[worst[1]] / planks.end.outward, lap.planks.pull
        line = min(map(self._row, (planks, main)), key=_group_factor)
        geometry, measured = self._geometry()
        service_factors(factors := Working(), lap.service, self.count == 1)
        values: Values = {N: pull.real, P_y: pull.imag, P: np.abs(pull), M: self.moment, n_b: self.count}
        values |= {J: self.polar, x_b: arms.real.round(12), y_b: arms.imag.round(12), Z: each[worst]}
        values |= {C_D: lap.CD, C_M: factors[C_M], C_t: factors[C_t], C_g: _group_factor(line)}
        values[spacing.C_delta] = geometry.value_from(measured | {D: lap.diameter})

        def derive(work: Working, row: int) -> None:
            angles = [float(_degrees(holes.forces[worst])[row]) for holes in (main, planks)]
            if self.moment[row]:
                centre = self.centre / planks.end.outward
                work.note(
                    "The centre of the bolts is {} along the planks from the work point, and {} off their axis. M is "
                    "the moment about that centre of the force at the work point.",
                    *(Quantity(round(abs(part), 6), DIMENSION) for part in (centre.real, centre.imag)),
                )
            work.note(
                "The worst bolt bears at {} to the grain of the main member, and at {} to that of the planks, rounded up.",
                *(Quantity(angle, ANGLE) for angle in angles),
            )
            yield_limit(work, lap.diameter, *_members(lap, *angles), "double")
            work.begin("Adjusted value of the worst bolt")
            line.action(work)
            for symbol, distance in measured.items():
                work.take(symbol, distance, GEOMETRY)
            work.solve(geometry)
            service_factors(work, lap.service, self.count == 1)

        return Stage("bolts", values, (_YIELD[bool(self.moment.any())],), "chief", derive)
