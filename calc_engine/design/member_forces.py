"""What every combination does to a truss of given sizes. Arrays have a row for each combination."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from calc_engine.asce7.combinations import Combination as CodeCombination
from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.framing import Framing
from calc_engine.errors import Buckled
from calc_engine.nds import adjusted
from calc_engine.nds.timber import Timber
from calc_engine.nds.weight import weight_density
from calc_engine.sections import STEEL_DENSITY, Rod, bare_section
from calc_engine.truss.model import Combination, LoadCase, MemberLoad, NodeLoad, Truss
from calc_engine.truss.solver import bending
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.solver.system import Floats
from calc_engine.working.sheet import Working


def with_stiffness(basis: DesignBasis, sections: MemberSections, modulus: adjusted.DesignValue) -> Truss:
    properties = {}
    for section in set(sections):
        E, A, inertia = bare_section(section)
        if isinstance(section, Timber):
            E = adjusted.adjust(Working(), modulus, section.wood, section.size, basis.service)
        properties[section] = E, A, inertia
    sized = zip(basis.truss.members, map(properties.__getitem__, sections), strict=True)
    return basis.truss._replace(
        members=tuple(m._replace(E=E, A=A, I=inertia) for m, (E, A, inertia) in sized)
    )


def line_weight(basis: DesignBasis, section: Timber | Rod) -> float:
    if isinstance(section, Rod):
        return STEEL_DENSITY * section.area
    return weight_density(section.wood, basis.service) * section.size.area


def self_weight(basis: DesignBasis, framing: Framing, sections: MemberSections) -> LoadCase:
    """Along the chords. The weight of a web or a rod goes to its ends, or to the one where there is timber."""
    weights = {section: line_weight(basis, section) for section in set(sections)}
    on_nodes: list[NodeLoad] = []
    along = []
    for index, (member, section) in enumerate(zip(basis.truss.members, sections, strict=True)):
        if index in framing.chords and not member.tension_only:
            along.append(MemberLoad(index, weights[section], "gravity"))
            continue
        ends = [node for node in member.nodes if framing.timbers_at(node)]
        ends = ends or list(member.nodes)
        on_nodes += [
            NodeLoad(node, 0.0, -weights[section] * framing.lengths[index] / len(ends)) for node in ends
        ]
    return LoadCase("D", tuple(on_nodes), tuple(along))


class MemberForces:
    def __init__(
        self,
        basis: DesignBasis,
        framing: Framing,
        sections: MemberSections,
        cases: Sequence[LoadCase],
        combinations: Sequence[CodeCombination],
    ) -> None:
        self.truss = with_stiffness(basis, sections, adjusted.STIFFNESS)
        self.cases = [cases[0].plus(self_weight(basis, framing, sections)), *cases[1:]]
        self.combinations = [
            Combination(each.name, tuple(each.factors.get(case.name, 0.0) for case in cases))
            for each in combinations
        ]
        self.names, self.CD = [each.name for each in combinations], [each.CD for each in combinations]
        self.applied: dict[int, list[complex]] = {}  # on each loaded node, without the truss's own weight
        for column, case in enumerate(cases):
            for node, Fx, Fy in case.node_loads:
                totals = self.applied.get(node, [0j] * len(combinations))
                self.applied[node] = [
                    total + each.factors[column] * complex(Fx, Fy)
                    for total, each in zip(totals, self.combinations, strict=True)
                ]
        self.first_order = self.responses = solve(self.truss, self.cases, self.combinations)
        self.buckled: Buckled | None = None
        if basis.analysis == "second-order":
            # With E′min, as in Eq. (3.9-3): the average modulus would amplify moments far less than the NDS does.
            softened = with_stiffness(basis, sections, adjusted.BUCKLING)
            try:
                self.responses = solve(softened, self.cases, self.combinations, "second-order")
            except Buckled as buckled:
                self.buckled = buckled
        self.is_second_order = self.responses is not self.first_order
        self.reactions = {
            node: [complex(*response.reactions[support, :2]) for response in self.responses]
            for support, (node, _) in enumerate(basis.truss.supports)
        }
        self._find_actions(np.array(framing.lengths))

    @cached_property
    def pulls(self) -> list[list[list[complex]]]:
        """Of each member on its nodes, x + i y, from axial force and shear: by member, end and combination."""
        truss = self.truss
        outward = np.array(
            [[truss.outward(i, node) for node in m.nodes] for i, m in enumerate(truss.members)]
        )
        up = np.array(
            [[1j * v / abs(v) * bending.rightward(v)] for v in map(truss.member_vector, truss.members)]
        )
        pulls: list[list[list[complex]]] = (
            (self.end_forces * outward - self.end_shears * up).transpose(1, 2, 0).tolist()
        )
        return pulls

    def _find_actions(self, L: Floats) -> None:
        responses = self.responses
        N, change, q = (np.array([getattr(r, name) for r in responses]) for name in ("N", "N_change", "q"))
        self.end_moments = np.array([response.end_moments for response in responses])
        self.end_forces = np.stack((N - change / 2, N + change / 2), axis=2)
        self.end_shears, self.lowest, self.highest = _as_beams(L, q, self.end_moments)
        self.V = np.abs(self.end_shears).max(axis=2)
        if not self.is_second_order:
            return
        for row, index in zip(*np.nonzero(self.V + np.abs(self.end_moments[:, :, 0])), strict=True):
            beam = bending.panel(responses[row], int(index))
            self.lowest[row, index], self.highest[row, index] = beam.moment_range()
            self.V[row, index] = abs(beam.largest_shear()[1])
        # Tension straightens a chord of E′min more than it does a real one, so that relief is not taken.
        shears, lowest, highest = _as_beams(L, q, np.array([r.end_moments for r in self.first_order]))
        np.minimum(self.lowest, lowest, out=self.lowest, where=N > 0)
        np.maximum(self.highest, highest, out=self.highest, where=N > 0)
        np.maximum(self.V, np.abs(shears).max(axis=2), out=self.V, where=N > 0)


def _as_beams(L: Floats, q: Floats, moments: Floats) -> tuple[Floats, Floats, Floats]:
    """With no axial force: the shears that lift each end, and the lowest and the highest moment."""
    M1, shear = moments[:, :, 0], (moments[:, :, 1] - moments[:, :, 0]) / L
    peak_at = np.clip(L / 2 + np.divide(shear, q, out=np.zeros_like(q), where=q != 0), 0, L)
    peak = M1 + shear * peak_at + q * peak_at * (L - peak_at) / 2
    lifts = np.stack((q * L / 2 + shear, q * L / 2 - shear), axis=2)
    return lifts, np.minimum(moments.min(axis=2), peak), np.maximum(moments.max(axis=2), peak)
