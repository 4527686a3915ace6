"""What every combination does to a truss of given sizes. Arrays have a row for each combination."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from calc_engine.asce7.combinations import Combination as CodeCombination
from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.framing import Framing
from calc_engine.errors import Buckled, Slack
from calc_engine.nds import adjusted
from calc_engine.nds.timber import Timber
from calc_engine.nds.weight import weight_density
from calc_engine.sections import STEEL_DENSITY, Rod, bare_section
from calc_engine.truss.model import Combination, LoadCase, MemberLoad, NodeLoad, Truss
from calc_engine.truss.solver import bending
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.solver.response import Response
from calc_engine.truss.solver.system import Floats
from calc_engine.working.sheet import Working


def _modulus(basis: DesignBasis, timber: Timber, value: adjusted.DesignValue) -> float:
    return adjusted.adjust(Working(), value, timber.wood, timber.size, basis.service)


def with_stiffness(basis: DesignBasis, sections: MemberSections, factor: float = 1.0) -> Truss:
    """The truss with each member's A and I, and its E′ times `factor`."""
    properties = {}
    for section in set(sections):
        E, A, inertia = bare_section(section)
        if isinstance(section, Timber):
            E = _modulus(basis, section, adjusted.STIFFNESS)
        properties[section] = factor * E, A, inertia
    sized = zip(basis.truss.members, map(properties.__getitem__, sections), strict=True)
    return basis.truss._replace(
        members=tuple(m._replace(E=E, A=A, I=inertia) for m, (E, A, inertia) in sized)
    )


def softening(basis: DesignBasis, sections: MemberSections) -> float:
    """The least E′min/E′ of the timbers, so that moments grow as in NDS Eq. (3.9-3). Steel takes it too: softening
    the timber alone would pass its load to the rods."""
    timbers = (section for section in set(sections) if isinstance(section, Timber))
    return min(
        (_modulus(basis, t, adjusted.BUCKLING) / _modulus(basis, t, adjusted.STIFFNESS) for t in timbers),
        default=1.0,
    )


def rods_as_struts(truss: Truss) -> Truss:
    """The truss with its tension-only members able to push."""
    return truss._replace(members=tuple(member._replace(tension_only=False) for member in truss.members))


def line_weight(basis: DesignBasis, section: Timber | Rod) -> float:
    """The weight of a unit length; of wood, by NDS Supplement 3.1.3."""
    if isinstance(section, Rod):
        return STEEL_DENSITY * section.area
    return weight_density(section.wood, basis.service) * section.size.area


def self_weight(basis: DesignBasis, framing: Framing, sections: MemberSections) -> LoadCase:
    """Along each timber. A rod cannot bend, so its weight goes to its ends, or to the one where there is timber."""
    weights = {section: line_weight(basis, section) for section in set(sections)}
    on_nodes: list[NodeLoad] = []
    along = []
    for index, (member, section) in enumerate(zip(basis.truss.members, sections, strict=True)):
        if not member.tension_only:
            along.append(MemberLoad(index, weights[section], "gravity"))
            continue
        ends = [node for node in member.nodes if framing.timbers_at(node)]
        ends = ends or list(member.nodes)
        on_nodes += [
            NodeLoad(node, 0.0, -weights[section] * framing.lengths[index] / len(ends)) for node in ends
        ]
    return LoadCase("D", tuple(on_nodes), tuple(along))


class MemberForces:
    """The actions in each member, by the stiffness method.

    A second-order analysis keeps the first-order rows too, after its own, and so no check takes relief from it:
    the softened truss shifts load between members further than a real one would.
    """

    def __init__(
        self,
        basis: DesignBasis,
        framing: Framing,
        sections: MemberSections,
        cases: Sequence[LoadCase],
        combinations: Sequence[CodeCombination],
    ) -> None:
        self.truss = with_stiffness(basis, sections)
        self.cases = [cases[0].plus(self_weight(basis, framing, sections)), *cases[1:]]
        self.combinations = [
            Combination(each.name, tuple(each.factors.get(case.name, 0.0) for case in cases))
            for each in combinations
        ]
        self.slack: list[Combination] = []  # those under which the rods go slack and leave a mechanism
        self.buckled: Buckled | None = None
        self.first_order = self._first_order()
        second_order: list[Response] = []
        if basis.analysis == "second-order" and not self.slack:
            softened = with_stiffness(basis, sections, softening(basis, sections))
            try:
                second_order = solve(softened, self.cases, self.combinations, "second-order")
            except Buckled as buckled:
                self.buckled = buckled
        self.is_second_order, self.responses = bool(second_order), second_order + self.first_order
        rows = [*combinations, *combinations] if second_order else combinations
        self.names, self.CD = [each.name for each in rows], [each.CD for each in rows]
        # Whether Eq. (3.9-3) amplifies each row's moments. A timber that shares its load with rods keeps the whole
        # first-order check, since even with one factor on E some of its load passes to them.
        amplified = not second_order or any(isinstance(section, Rod) for section in sections)
        self.amplified = [False] * len(second_order) + [amplified] * len(combinations)
        self.applied: dict[int, list[complex]] = {}  # on each loaded node, without the truss's own weight
        for case in cases:
            for node, Fx, Fy in case.node_loads:
                totals = zip(self.applied.get(node, [0j] * len(rows)), rows, strict=True)
                self.applied[node] = [
                    total + each.factors.get(case.name, 0.0) * complex(Fx, Fy) for total, each in totals
                ]
        self.reactions = {
            node: [complex(*response.reactions[support, :2]) for response in self.responses]
            for support, (node, _) in enumerate(basis.truss.supports)
        }
        self._find_actions(np.array(framing.lengths))

    def _first_order(self) -> list[Response]:
        with suppress(Slack):
            return solve(self.truss, self.cases, self.combinations)
        # A truss that cannot carry its dead load, the first combination, is refused.
        responses = solve(self.truss, self.cases, self.combinations[:1])
        for combination in self.combinations[1:]:
            try:
                responses += solve(self.truss, self.cases, [combination])
            except Slack:
                self.slack.append(combination)
                responses += solve(rods_as_struts(self.truss), self.cases, [combination])
        return responses

    @cached_property
    def pulls(self) -> NDArray[np.complex128]:
        """Of each member on its nodes, x + i y, from axial force and shear: by member, end and combination."""
        truss = self.truss
        outward = np.array(
            [[truss.outward(i, node) for node in m.nodes] for i, m in enumerate(truss.members)]
        )
        up = np.array(
            [[1j * v / abs(v) * bending.rightward(v)] for v in map(truss.member_vector, truss.members)]
        )
        pulls: NDArray[np.complex128] = (self.end_forces * outward - self.end_shears * up).transpose(1, 2, 0)
        return pulls

    def moments_near(self, index: int, end: int, length: float, reach: float) -> tuple[Floats, Floats]:
        """The lowest and the highest moment within `reach` of a member's start (0) or end (1). All that a
        second-order analysis adds to its span is counted there."""
        near, far = self.end_moments[:, index, end], self.end_moments[:, index, 1 - end]
        q, reach = self._q[:, index], min(max(reach, 0.0), length)
        slope = (far - near) / length + q * length / 2
        peak_at = np.divide(slope, q, out=np.zeros_like(q), where=q != 0).clip(0, reach)
        peak, last = (near + x * (slope - q * x / 2) for x in (peak_at, reach))
        lowest, highest = np.minimum(np.minimum(near, peak), last), np.maximum(np.maximum(near, peak), last)
        return lowest + self._bowed[0][:, index], highest + self._bowed[1][:, index]

    def _find_actions(self, L: Floats) -> None:
        responses = self.responses
        N, change, q = (np.array([getattr(r, name) for r in responses]) for name in ("N", "N_change", "q"))
        self.end_moments = np.array([response.end_moments for response in responses])
        self.end_forces = np.stack((N - change / 2, N + change / 2), axis=2)
        self.end_shears, self.lowest, self.highest = _as_beams(L, q, self.end_moments)
        self.V = np.abs(self.end_shears).max(axis=2)
        unbowed, self._q = (self.lowest.copy(), self.highest.copy()), q
        if self.is_second_order:
            bent = (self.V + np.abs(self.end_moments[:, :, 0]))[: len(self.first_order)]
            for row, index in zip(*np.nonzero(bent), strict=True):
                beam = bending.panel(responses[row], int(index))
                self.lowest[row, index], self.highest[row, index] = beam.moment_range()
                self.V[row, index] = abs(beam.largest_shear()[1])
        self._bowed = np.minimum(self.lowest - unbowed[0], 0), np.maximum(self.highest - unbowed[1], 0)


def _as_beams(L: Floats, q: Floats, moments: Floats) -> tuple[Floats, Floats, Floats]:
    """With no axial force: the shears that lift each end, and the lowest and the highest moment."""
    M1, shear = moments[:, :, 0], (moments[:, :, 1] - moments[:, :, 0]) / L
    peak_at = np.clip(L / 2 + np.divide(shear, q, out=np.zeros_like(q), where=q != 0), 0, L)
    peak = M1 + shear * peak_at + q * peak_at * (L - peak_at) / 2
    lifts = np.stack((q * L / 2 + shear, q * L / 2 - shear), axis=2)
    return lifts, np.minimum(moments.min(axis=2), peak), np.maximum(moments.max(axis=2), peak)
