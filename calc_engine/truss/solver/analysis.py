"""First- and second-order analysis by the stiffness method."""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from calc_engine.errors import Buckled, OutOfRange, Slack
from calc_engine.truss.model import Analysis, Combination, LoadCase, Truss
from calc_engine.truss.solver import mechanisms
from calc_engine.truss.solver.buckling import buckling_factor, distortion, is_stable
from calc_engine.truss.solver.response import Responses
from calc_engine.truss.solver.stiffness import Stiffness
from calc_engine.truss.solver.system import STRETCH, TURN_END, TURN_START, Flags, Floats, State, System

if TYPE_CHECKING:
    from calc_engine.truss.solver.slack import Rods

_NOISE = 1e-11
_SETTLED = _PUSHED = 1e-10
_MOST_ITERATIONS = 200
_MOST_DISTORTION = 0.05


class _Loads(NamedTuple):
    """A column for each load."""

    nodal: Floats  # with half of each member's load at each of its ends
    spread: Floats | None  # along each member, and across it towards its left; None where no member is loaded
    couples: Floats | None = None  # anticlockwise, on the pinned ends of members

    def times(self, factors: Floats) -> "_Loads":
        return self._each(lambda part: _combined(part, factors))

    def column(self, index: int) -> "_Loads":
        return self._each(lambda part: part[..., [index]])

    def _each(self, change: Callable[[Floats], Floats]) -> "_Loads":
        return _Loads(change(self.nodal), *(None if part is None else change(part) for part in self[1:]))

    def with_couples(self, system: System, couples: Floats) -> "_Loads":
        """One on a rigid end acts on its node. One on a pinned end puts a pair of forces on the member's nodes."""
        nodal = self.nodal.reshape(-1, system.per_node, couples.shape[2]).copy()
        on_pins = couples * ~system.rigid.T[:, :, None]
        pair = (
            np.array((-system.sin, system.cos)).T[:, :, None]
            * (on_pins.sum(axis=1) / system.L[:, None])[:, None]
        )
        for end, nodes in enumerate(system.ends):
            np.add.at(nodal[:, :2], nodes, pair if end else -pair)
            if system.is_frame:
                np.add.at(nodal[:, 2], nodes, (couples - on_pins)[:, end] / system.arm)
        return _Loads(nodal.reshape(self.nodal.shape), self.spread, on_pins)

    def across(self, system: System) -> Floats:
        return np.zeros((len(system.L), self.nodal.shape[1])) if self.spread is None else self.spread[1]


def _combined(by_case: Floats, factors: Floats) -> Floats:
    """Each combination's column lies together in memory, which makes all later work on it quicker."""
    columns = factors.T @ by_case.reshape(-1, len(factors)).T
    return columns.T.reshape(*by_case.shape[:-1], -1)


def _gather(system: System, cases: Sequence[LoadCase]) -> _Loads:
    nodal = np.zeros((len(system.truss.nodes), system.per_node, len(cases)))
    if node_loads := [load for case in cases for load in case.node_loads]:
        nodes, Fx, Fy = np.fromiter(chain.from_iterable(node_loads), float).reshape(-1, 3).T
        columns = np.arange(len(cases)).repeat([len(case.node_loads) for case in cases])
        places = nodes.astype(np.intp) * len(cases) + columns
        for direction, forces in enumerate((Fx, Fy)):
            nodal[:, direction] = np.bincount(places, forces, len(nodal) * len(cases)).reshape(len(nodal), -1)
    for column, case in enumerate(cases):
        assert not (case.part_loads or case.point_loads), "the truss must be divided first"
        for node, M in case.moments:
            nodal[node, 2, column] += M / system.arm
    if not any(case.member_loads for case in cases):
        return _Loads(nodal.reshape(-1, len(cases)), None)
    wx, wy = spread = np.zeros((2, len(system.L), len(cases)))
    for column, case in enumerate(cases):
        for load in case.member_loads:
            w = load.components(system.truss)
            wx[load.member, column] += w.real
            wy[load.member, column] += w.imag
    halves = (spread * system.L[:, None] / 2).transpose(1, 0, 2)
    for nodes_at_end in system.ends:
        np.add.at(nodal[:, :2], nodes_at_end, halves)
    c, s = system.cos[:, None], system.sin[:, None]
    return _Loads(nodal.reshape(-1, len(cases)), np.array((c * wx + s * wy, c * wy - s * wx)))


def _cleaned(values: Floats, noise: Floats) -> Floats:
    """Rounding is cleared, so that a zero-force member reads 0."""
    return np.where(np.abs(values) > noise, values, 0.0)


class _Analyst:
    def __init__(self, truss: Truss, analysis: Analysis) -> None:
        self.system = system = System(truss, sways=analysis == "second-order")
        self.analysis = analysis
        self.is_sized = system.EA.all() and (not system.is_frame or system.EI[system.rigid.any(axis=0)].all())
        if not self.is_sized:
            # Any stiffness gives the forces of a determinate truss; no other kind gets past `run`.
            system.EA, system.EI = system.L.copy(), system.L**3

    def run(
        self, cases: Sequence[LoadCase], combinations: Sequence[Combination], couples: Floats | None
    ) -> Responses:
        system = self.system
        by_case, factors = _gather(system, cases), np.array([c.factors for c in combinations], float).T
        loads = by_case.times(factors)
        if couples is None:
            state = State(*[_combined(part, factors) for part in self._first_order(by_case)])
        else:
            state = self._first_order(loads := loads.with_couples(system, couples))
        self._require_stiffness(loads)
        names = [combination.name for combination in combinations]
        responses = self._responses(names, loads, state)
        if self.analysis == "first-order" and not system.tension_only.any():
            return responses
        largest = np.abs(state.forces).max(axis=(0, 1))
        pushing = (state.forces[system.tension_only, STRETCH] < -_PUSHED * largest).any(axis=0)
        for row in np.flatnonzero(pushing | (self.analysis == "second-order")).tolist():
            alone = State(*(part[..., row : row + 1] for part in state))
            responses.put(row, self._nonlinear(names[row], loads.column(row), alone))
        return responses

    def _require_stiffness(self, loads: _Loads) -> None:
        truss = self.system.truss
        if self.analysis == "second-order":
            loaded = set(np.flatnonzero(loads.across(self.system).any(axis=1)).tolist())
            truss.require_stiffness("second-order analysis needs", loaded)
        elif not self.is_sized and (degree := self.system.redundancy) > 0:
            truss.require_stiffness(
                f"the truss is statically indeterminate (degree {degree}), so its forces need"
            )

    def _first_order(self, loads: _Loads, slack: Flags | None = None) -> State:
        system = self.system
        stiffness = Stiffness(system, slack=slack)
        factor = system.factorise(stiffness.matrices)
        if factor is None:
            raise mechanisms.refusal(system, slack)
        if slack is None:
            self._whole = stiffness.matrices, factor
        size = max(np.abs(loads.nodal).max(), 1e-12)
        nodal = np.concatenate((loads.nodal, mechanisms.probe(system, size)), axis=1)
        locked = stiffness.locked(loads.across(system), loads.couples)
        locked = np.concatenate((locked, np.zeros((*locked.shape[:2], 1))), axis=2)
        state = system.solve(stiffness.matrices, factor, nodal, locked)
        if state is None or mechanisms.moves_freely(system, state.movements[:, -1:], slack):
            raise mechanisms.refusal(system, slack)
        return State(*[part[..., :-1] for part in state])

    @cached_property
    def _rods(self) -> "Rods":
        from calc_engine.truss.solver.slack import Rods  # scipy.optimize is slow to import

        return Rods(self.system, *self._whole)

    def _nonlinear(self, name: str, loads: _Loads, state: State) -> Responses:
        system = self.system
        under = f"under {name}, " if name else ""
        slack: Flags | None = np.zeros(len(system.L), bool)
        if (pushed := self._pushed(state)).any():
            slack = self._rods.slack(state.forces[:, STRETCH, 0])
            if slack is None:
                raise Slack(
                    f"{under}tension-only member {system.truss.member_names(np.flatnonzero(pushed))} would be in "
                    "compression, and once it is slack the truss is a mechanism"
                )
            state = self._first_order(loads, slack)
        assert slack is not None
        if self.analysis == "second-order":
            state = self._second_order(name, loads, state, slack)
        stretch = system.deformations(state.movements)[:, STRETCH, 0]
        taut = slack & (stretch * system.EA / system.L > 1e-7 * np.abs(state.forces).max())
        if (unsettled := taut | self._pushed(state, 1e-7)).any():
            raise OutOfRange(
                f"{under}tension-only member {system.truss.member_names(np.flatnonzero(unsettled))} is on the point "
                "of going slack, and the analysis cannot settle which way"
            )
        return self._responses([name], loads, state, tuple(np.flatnonzero(slack).tolist()))

    def _pushed(self, state: State, noise: float = _PUSHED) -> Flags:
        pushed: Flags = state.forces[:, STRETCH, 0] < -noise * np.abs(state.forces).max()
        return pushed & self.system.tension_only

    def _second_order(self, name: str, loads: _Loads, state: State, slack: Flags) -> State:
        first = state.forces[:, STRETCH, 0]
        if solved := self._iterated(loads, first, slack):
            return solved
        if (multiple := buckling_factor(self.system, first, slack)) < 1:
            raise Buckled(name, multiple, "past the buckling load of the truss, which is")
        low, high = 0.0, 1.0
        while high - low > 0.01 * high:
            middle = (low + high) / 2
            stands = self._iterated(loads.times(np.array([[middle]])), middle * first, slack)
            low, high = (middle, high) if stands else (low, middle)
        cause = (
            "too near to buckling or snapping through for small-displacement theory, which holds only up to"
        )
        raise Buckled(name, low, cause)

    def _iterated(self, loads: _Loads, N: Floats, slack: Flags) -> State | None:
        system = self.system
        for _ in range(_MOST_ITERATIONS):
            stable = is_stable(system, N, slack)
            if stable is None:
                break
            stiffness, factor = stable
            solved = system.solve(
                stiffness.matrices, factor, loads.nodal, stiffness.locked(loads.across(system), loads.couples)
            )
            if solved is None:
                break
            previous, N = N, solved.forces[:, STRETCH, 0]
            if np.abs(N - previous).max() <= _SETTLED * np.abs(solved.forces).max():
                return solved if distortion(system, solved.movements, slack) <= _MOST_DISTORTION else None
        return None

    def _responses(
        self, names: list[str], loads: _Loads, state: State, slack: tuple[int, ...] = ()
    ) -> Responses:
        system, count = self.system, len(names)
        # From here on, each array has a row for each combination.
        sizes, forces = np.abs(loads.nodal.T), state.forces.T
        noise = _NOISE * np.maximum(sizes.max(axis=1), 1e-2 * np.abs(forces).max(axis=(1, 2)))[:, None, None]
        forces = _cleaned(forces, noise)
        L = system.L
        moments = np.zeros((count, len(L), 2))
        if system.is_frame:
            moments[:, :, 0] -= forces[:, TURN_START] * L * system.upright
            moments[:, :, 1] += forces[:, TURN_END] * L * system.upright
        if loads.couples is not None:
            moments += loads.couples.transpose(2, 0, 1) * system.upright[:, None] * (-1, 1)
        change, q = np.zeros((2, count, len(L)))
        if loads.spread is not None:
            change = _cleaned(-loads.spread[0].T * L, noise[:, 0])
            q = _cleaned(-loads.spread[1].T * system.upright * L, noise[:, 0]) / L
        reactions = _cleaned(state.reactions.transpose(2, 0, 1), noise)
        reactions[:, :, 2] *= system.arm
        shifts = state.movements.T.reshape(count, -1, system.per_node)[:, :, :2]
        shifts = _cleaned(shifts, 1e-13 * np.abs(shifts).max(axis=(1, 2), keepdims=True))
        return Responses(
            system.truss,
            names,
            self.analysis,
            forces[:, STRETCH],
            change,
            q,
            moments,
            reactions,
            shifts if self.is_sized else None,
            sizes.sum(axis=1),
            [slack] * count,
            system.redundancy,
        )


def solve(
    truss: Truss,
    cases: Sequence[LoadCase],
    combinations: Sequence[Combination],
    analysis: Analysis = "first-order",
    couples: Floats | None = None,
) -> Responses:
    """A linear truss is factorised once for all its cases. Slack rods and second-order effects are found for each
    combination separately, because they do not add. `couples` act anticlockwise on the members, by member, end and
    combination."""
    return _Analyst(truss, analysis).run(cases, combinations, couples)


def moved_by(truss: Truss, stretches: Floats) -> Floats:
    """The movements of the nodes when the members, rods too, are made longer by each column in turn."""
    system = System(truss)
    stiffness, count = Stiffness(system).matrices, stretches.shape[1]
    locked = np.zeros((len(system.L), system.per_member, count))
    locked[:, STRETCH] = -stiffness[:, STRETCH, STRETCH, None] * stretches
    factor, no_loads = system.factorise(stiffness), np.zeros((len(truss.nodes) * system.per_node, count))
    state = None if factor is None else system.solve(stiffness, factor, no_loads, locked)
    if state is None:
        raise mechanisms.refusal(system)
    return state.movements.T.reshape(count, -1, system.per_node)[:, :, :2]


@lru_cache(maxsize=16)
def shared_solve(
    truss: Truss, cases: tuple[LoadCase, ...], combinations: tuple[Combination, ...], analysis: Analysis
) -> Responses:
    """So that several cells on one model cost one solve."""
    return solve(truss, cases, combinations, analysis)
