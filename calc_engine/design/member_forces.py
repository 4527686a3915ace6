"""What every combination does to a truss of given sizes. Arrays have a row for each combination."""

from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.meetings import off_axis_couples
from calc_engine.design.model import DesignModel
from calc_engine.design.properties import self_weight, softening, with_stiffness
from calc_engine.design.sway import Sway
from calc_engine.errors import Buckled, OutOfRange, Slack
from calc_engine.joints.gusset.grid import Forces
from calc_engine.sections import Rod
from calc_engine.truss.model import Analysis, Combination, Truss
from calc_engine.truss.solver import bending
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.solver.response import Response, Responses
from calc_engine.truss.solver.system import Floats

WITH_OFFSETS = ", with offsets"


def rods_as_struts(truss: Truss) -> Truss:
    """The truss with its tension-only members able to push."""
    return truss._replace(members=tuple(member._replace(tension_only=False) for member in truss.members))


class _Run(NamedTuple):
    """One analysis of every combination."""

    walls: int  # 1 if the rollers are held
    combinations: list[Combination]
    couples: Floats | None = None

    def only(self, row: int) -> "_Run":
        return _Run(
            self.walls, [self.combinations[row]], None if self.couples is None else self.couples[..., [row]]
        )


class MemberForces:
    """The actions in each member, by the stiffness method.

    Each combination has a row for each way that the walls act, sliding first. Where joints bear off the axis, all
    those come again with the couples that this causes. A second-order analysis keeps all the first-order rows too,
    after its own, and so no check takes relief from it: the softened truss shifts load between members further than
    a real one would.
    """

    def __init__(self, model: DesignModel, sections: MemberSections) -> None:
        basis, self.division = model.basis, model.division
        self.truss, self.framing = with_stiffness(basis, sections), model.framing
        weight = self_weight(basis, self.framing, sections)
        self.cases = [model.cases[0].plus(weight), *model.cases[1:]]
        self.divided_cases = [
            model.divided_cases[0].plus(self.division.case(weight)),
            *model.divided_cases[1:],
        ]
        self.slack: list[int] = []  # the first-order rows in which the rods go slack and leave a mechanism
        self.buckled: Buckled | None = None
        self.first_order: list[Responses] = []
        self.combinations: list[Combination] = []  # of the first-order rows
        runs = [_Run(walls, combinations) for walls, combinations in enumerate(model.factored)]
        self._first_order(runs)
        self.plain_rows = len(self.combinations)
        self._first_order(with_offsets := self._with_offsets(basis, sections, runs))
        self._runs = runs = runs + with_offsets
        second_order: list[Responses] = []
        if basis.analysis == "second-order" and not self.slack:
            softened = with_stiffness(basis, sections, softening(basis, sections))
            try:
                second_order = [self._solved(softened, run, "second-order") for run in runs]
            except Buckled as buckled:
                self.buckled = buckled
        self.is_second_order, self.analyses = bool(second_order), second_order + self.first_order
        self.first_row = len(self.combinations) * self.is_second_order  # of the first-order ones
        self._find_actions()
        self.rules = model.combinations * len(self.analyses)
        self.names = [name for responses in self.analyses for name in responses.names]
        self.CD = np.array([each.CD for each in self.rules])
        # Whether Eq. (3.9-3) amplifies each row's moments. A timber that shares its load with rods keeps the whole
        # first-order check, since even with one factor on E some of its load passes to them. So does an open frame.
        amplified = (
            not second_order or self.framing.is_open or any(isinstance(each, Rod) for each in sections)
        )
        self.amplified = (np.arange(len(self.names)) >= self.first_row) & amplified
        self.has_offsets = np.arange(len(self.names)) % len(self.combinations) >= self.plain_rows
        self.applied = {node: np.tile(loads, len(self.analyses)) for node, loads in model.on_nodes.items()}
        reactions = self._stacked("reactions")
        self.reactions: dict[int, Forces] = {
            node: reactions[:, support, 0] + 1j * reactions[:, support, 1]
            for support, (node, _) in enumerate(basis.truss.supports)
        }
        self.sway: Sway | None = None
        if self.framing.is_open:
            held = [bool(run.walls) for run in runs]
            self.sway = Sway(basis, self.framing, sections, held, self.least_N[self.first_row :])

    def _with_offsets(self, basis: DesignBasis, sections: MemberSections, runs: list[_Run]) -> list[_Run]:
        if not any(basis.joint_at(node).bears_off_axis for node in self.framing.timber_nodes):
            return []
        self.analyses, self.first_row = self.first_order, 0
        self._find_actions()
        thrusts = dict(zip(dict(basis.truss.supports), self._stacked("reactions")[:, :, 0].T, strict=True))
        couples = off_axis_couples(basis, self.framing, sections, self._pulls(), thrusts)
        on_segments, first = (
            np.zeros((len(self.division.owners), *couples.shape[1:])),
            np.array(self.division.first),
        )
        on_segments[first[:-1], 0], on_segments[first[1:] - 1, 1] = couples[:, 0], couples[:, 1]
        return [
            _Run(
                run.walls,
                [each._replace(name=each.name + WITH_OFFSETS) for each in run.combinations],
                columns,
            )
            for run, columns in zip(runs, np.split(on_segments, len(runs), axis=2), strict=True)
            if couples.any()
        ]

    def _solved(self, truss: Truss, run: _Run, analysis: Analysis = "first-order") -> Responses:
        divided = self.division.truss(truss.held if run.walls else truss)
        return solve(divided, self.divided_cases, run.combinations, analysis, run.couples)

    def _first_order(self, runs: list[_Run]) -> None:
        for run in runs:
            try:
                self.first_order.append(self._solved(self.truss, run))
            except Slack:
                self.first_order.append(self._with_slack(run))
            self.combinations += run.combinations

    def _with_slack(self, run: _Run) -> Responses:
        """Where slack rods would leave a mechanism, they are taken as struts."""
        if run.couples is None:  # a truss that cannot carry its dead load, the first combination, is refused
            self._solved(self.truss, run.only(0))
        responses = self._solved(rods_as_struts(self.truss), run)
        rods = [self.truss.members[owner].tension_only for owner in self.division.owners]
        for row in np.flatnonzero((responses.N[:, rods] < 0).any(axis=1)).tolist():
            try:
                responses.put(row, self._solved(self.truss, run.only(row)))
            except Slack:
                self.slack.append(len(self.combinations) + row)
        return responses

    def stands(self, row: int, multiple: float) -> bool:
        """Whether the truss carries a first-order row with its transient loads times this."""
        run, row = self._runs[row // len(self.first_order[0])], row % len(self.first_order[0])
        dead, *transient = run.combinations[row].factors
        part = run.only(row)._replace(
            combinations=[Combination("", (dead, *(multiple * f for f in transient)))]
        )
        if run.couples is not None:
            of_dead = dead * run.couples[..., :1]
            part = part._replace(couples=of_dead + multiple * (run.couples[..., [row]] - of_dead))
        try:
            self._solved(self.truss, part)
        except OutOfRange:
            return False
        return True

    def _stacked(self, name: str) -> Floats:
        return np.concatenate([getattr(responses, name) for responses in self.analyses])

    def response(self, row: int) -> Response:
        """Of the truss in its segments."""
        analysis, within = divmod(row, len(self.analyses[0]))
        return self.analyses[analysis][within]

    @cached_property
    def pulls(self) -> Forces:
        """Of each member on its nodes, x + i y, from axial force and shear: by member, end and combination."""
        return self._pulls()

    def _pulls(self) -> Forces:
        truss = self.truss
        outward = np.array(
            [[truss.outward(i, node) for node in m.nodes] for i, m in enumerate(truss.members)]
        )
        up = np.array(
            [[1j * v / abs(v) * bending.rightward(v)] for v in map(truss.member_vector, truss.members)]
        )
        pulls: Forces = (self.end_forces * outward - self.end_shears * up).transpose(1, 2, 0)
        return pulls

    def moments_near(self, index: int, end: int, reach: float) -> tuple[Floats, Floats]:
        """The lowest and the highest moment within `reach` of a member's start (0) or end (1). All that a
        second-order analysis adds to a segment is counted there."""
        segments, lowest, highest = range(*self.division.first[index : index + 2]), [], []
        for segment in reversed(segments) if end else segments:
            near, far = self._moments[:, segment, end], self._moments[:, segment, 1 - end]
            q, length = self.q[:, segment], self.division.lengths[segment]
            slope, within = (far - near) / length + q * length / 2, min(max(reach, 0.0), length)
            peak_at = np.divide(slope, q, out=np.zeros_like(q), where=q != 0).clip(0, within)
            peak, last = (near + x * (slope - q * x / 2) for x in (peak_at, within))
            lowest.append(np.minimum(np.minimum(near, peak), last) + self._bowed[0][:, segment])
            highest.append(np.maximum(np.maximum(near, peak), last) + self._bowed[1][:, segment])
            if (reach := reach - length) <= 0:
                break
        return reduce(np.minimum, lowest), reduce(np.maximum, highest)

    def _find_actions(self) -> None:
        """Of each segment, and from them of each member."""
        N, change, self.q, self._moments = map(self._stacked, ("N", "N_change", "q", "end_moments"))
        forces = np.stack((N - change / 2, N + change / 2), axis=2)
        shears, lowest, highest = _as_beams(np.array(self.division.lengths), self.q, self._moments)
        V, unbowed = np.abs(shears).max(axis=2), (lowest.copy(), highest.copy())
        for row in range(self.first_row):
            response = self.response(row)
            for segment in np.flatnonzero(V[row] + np.abs(self._moments[row, :, 0])).tolist():
                beam = bending.panel(response, segment)
                lowest[row, segment], highest[row, segment] = beam.moment_range()
                V[row, segment] = abs(beam.largest_shear()[1])
        self._bowed = np.minimum(lowest - unbowed[0], 0), np.maximum(highest - unbowed[1], 0)
        starts, stops = np.array(self.division.first[:-1]), np.array(self.division.first[1:]) - 1
        self.end_forces, self.end_shears, self.end_moments = (
            np.stack((each[:, starts, 0], each[:, stops, 1]), axis=2)
            for each in (forces, shears, self._moments)
        )
        self.least_N, self.lowest = (
            np.minimum.reduceat(each, starts, 1) for each in (forces.min(axis=2), lowest)
        )
        self.most_N, self.highest, self.V = (
            np.maximum.reduceat(each, starts, 1) for each in (forces.max(axis=2), highest, V)
        )
        self.N: Floats = (self.least_N + self.most_N)[self.first_row :] / 2  # in the first-order rows


def _as_beams(L: Floats, q: Floats, moments: Floats) -> tuple[Floats, Floats, Floats]:
    """With no axial force: the shears that lift each end, and the lowest and the highest moment."""
    M1, shear = moments[:, :, 0], (moments[:, :, 1] - moments[:, :, 0]) / L
    peak_at = np.clip(L / 2 + np.divide(shear, q, out=np.zeros_like(q), where=q != 0), 0, L)
    peak = M1 + shear * peak_at + q * peak_at * (L - peak_at) / 2
    lifts = np.stack((q * L / 2 + shear, q * L / 2 - shear), axis=2)
    return lifts, np.minimum(moments.min(axis=2), peak), np.maximum(moments.max(axis=2), peak)
