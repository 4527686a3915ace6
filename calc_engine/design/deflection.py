"""Deflection with creep and joint slip, of the truss and of its chords between the nodes, and the spread at a roller."""

import math
from bisect import bisect
from collections.abc import Sequence

import numpy as np

from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.connections.joint_type import Slip
from calc_engine.design.design_check import DesignCheck, measured
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces, rods_as_struts
from calc_engine.nds.factors import creep_factor
from calc_engine.nds.timber import Timber
from calc_engine.references import NDS, Reference
from calc_engine.truss.model import LoadCase, NodeLoad, Truss, each_alone
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.solver.bending import rightward
from calc_engine.truss.solver.system import Floats
from calc_engine.units import DIMENSION, LENGTH, NUMBER, Quantity
from calc_engine.working.entries import Row, Subject
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

_STATIONS = np.linspace(0, 1, 41)
_SLACK = 1e-4  # the share of its stiffness that a slack rod keeps, so that no node is left loose
_ANALYSIS, _GIVEN = Reference("Analysis"), Reference("Design criteria")

dead = Symbol("Δ_D", DIMENSION, "Movement under dead load")
transient = Symbol("Δ_T", DIMENSION, "Further movement under the rest of the combination")
closing = Symbol("Δ_0", DIMENSION, "Movement as the clearances of the joints close, which does not creep")
K_cr = Symbol("K_cr", NUMBER, "Creep factor")
movement = Symbol("Δ", DIMENSION, "Movement to be limited")
L = Symbol("L", LENGTH, "Length")
n = Symbol("n", NUMBER, "Least ratio of length to deflection")
allowed = Symbol("Δ_a", DIMENSION, "Allowable movement")

WITH_CREEP = Equation(movement, abs(K_cr * dead + transient), NDS.at("Eq. (3.5-1)"))
WITH_TAKE_UP = Equation(movement, abs(K_cr * dead + closing + transient), WITH_CREEP.reference)
SHORT_TERM = Equation(movement, abs(transient), _ANALYSIS)
ALLOWED = Equation(allowed, L / n, _GIVEN)
LIMIT = Criterion("deflection", movement, allowed, NDS.at("3.5"))


def _from_slip(truss: Truss, stretches: Floats, slack: Sequence[tuple[int, ...]]) -> Floats:
    """The movements of the nodes when the members are lengthened by each column in turn. Each column has its own
    slack rods, which resist nothing."""
    moved = np.zeros((len(slack), len(truss.nodes), 2))
    for left_out in set(slack):
        members = [m._replace(E=m.E * _SLACK) if i in left_out else m for i, m in enumerate(truss.members)]
        columns, cases = [column for column, each in enumerate(slack) if each == left_out], []
        for column in columns:
            pushes = [0j] * len(truss.nodes)
            for member, stretch in zip(members, stretches[:, column].tolist(), strict=True):
                vector = truss.member_vector(member)
                push = member.E * member.A * stretch * vector / abs(vector) ** 2
                pushes[member.start] -= push
                pushes[member.end] += push
            cases.append(
                LoadCase(str(column), tuple(NodeLoad(n, F.real, F.imag) for n, F in enumerate(pushes)))
            )
        braced = rods_as_struts(truss._replace(members=tuple(members)))
        moved[columns] = [response.displacements for response in solve(braced, cases, each_alone(cases))]
    return moved


class Movements:
    """First-order movements with E′. Arrays are by combination, member and station. The first combination is dead load alone."""

    def __init__(
        self,
        basis: DesignBasis,
        framing: Framing,
        forces: MemberForces,
        sections: MemberSections,
        slip: Slip | None,
    ) -> None:
        truss, self.basis, self.lengths = forces.truss, basis, np.array(framing.lengths)
        rows = [row for row, each in enumerate(forces.combinations) if each.factors[0] == 1]
        responses = [forces.first_order[row] for row in rows]
        self.names = [response.name for response in responses]
        self.creep = max(
            (creep_factor(s.wood, basis.service) for s in sections if isinstance(s, Timber)), default=1.0
        )
        self.shifts = np.array([response.displacements for response in responses])
        self.closed = np.zeros_like(self.shifts[0])  # the part of the first that is the take-up of the joints
        self.slip: Slip | None = None
        if slip:
            # The first-order rows are the last ones.
            elastic, take_up = (part[:, -len(forces.first_order) :][:, rows] for part in slip)
            self.slip = Slip(elastic, take_up)
            slack = [response.slack for response in responses]
            slipped = _from_slip(
                truss, np.column_stack((elastic + take_up, take_up[:, 0])), [*slack, slack[0]]
            )
            self.shifts, self.closed = self.shifts + slipped[:-1], slipped[-1]
        q = np.array([response.q for response in responses])[:, :, None]
        moments = np.array([response.end_moments for response in responses])
        t, span = _STATIONS, self.lengths[:, None]
        EI = np.array([member.E * member.I or np.inf for member in truss.members])[:, None]
        shape = (
            q * span**2 * (1 + t - t**2) / 24
            + (moments[:, :, :1] * (2 - t) + moments[:, :, 1:] * (1 + t)) / 6
        )
        self.bow = shape * t * (1 - t) * span**2 / EI
        vectors = [truss.member_vector(member) for member in truss.members]
        level = np.array([vector.real * rightward(vector) for vector in vectors])[:, None] / span
        starts, ends = np.array([member.nodes for member in truss.members]).T
        self.sag = self.bow * level - self.shifts[:, starts, 1:] * (1 - t) - self.shifts[:, ends, 1:] * t
        self.sag_closed = -self.closed[starts, 1:] * (1 - t) - self.closed[ends, 1:] * t

    def _with_creep(self, values: Floats, closed: Floats) -> Floats:
        found: Floats = values + (self.creep - 1) * (values[0] - closed)
        return found

    @property
    def camber(self) -> float:
        """The greatest sag of a node under dead load, with creep and slip, rounded up to 1/8 in."""
        sags = -self._with_creep(self.shifts[:, :, 1], self.closed[:, 1])[0]
        return max(0.0, math.ceil(8 * float(sags.max()) - 1e-6) / 8)

    def limited(
        self, name: str, values: Floats, closed: Floats, lengths: Floats, with_creep: bool, sense: str
    ) -> DesignCheck:
        moved = self._with_creep(values, closed) if with_creep else values - values[0]
        flat = (np.abs(moved) / lengths[:, None]).round(12).argmax()
        row, member, station = map(int, np.unravel_index(flat, moved.shape))
        limit = self.basis.limits.total if with_creep else self.basis.limits.transient

        def record(work: Working, label: Subject) -> None:
            work.begin(str(label))
            work.note(
                "It is greatest on {}, {} from its start, and is measured {}.",
                self.basis.truss.members[member].name,
                Quantity(float(self.lengths[member] * _STATIONS[station]), LENGTH),
                sense,
            )
            if closed.any():
                self._show_slip(work, row)
            movements = values[0, member, station], values[row, member, station], closed[member, station]
            self._find(work, *map(float, movements), with_creep=with_creep)
            work.given({L: float(lengths[member]), n: limit})
            work.solve(ALLOWED)
            work.check(LIMIT, label, "")

        return measured(name, self.names[row], record)

    def _show_slip(self, work: Working, row: int) -> None:
        if not (self.slip and work.recording):
            return
        work.note(
            "The slip of its joints lengthens each member by these amounts, which are part of the movement. "
            "A bolt in steel plates slips by its force over 270,000 D^1.5, in lb and in, and its clearance closes in the "
            "direction of that force. At a chord that runs through, the chord's own slip is added, along the member."
        )
        (elastic, take_up), alike = self.slip, dict[Row, list[str]]()
        for index, member in enumerate(self.basis.truss.members):
            amounts = elastic[index, 0], take_up[index, 0], elastic[index, row] + take_up[index, row]
            if any(rounded := [round(float(amount), 4) + 0.0 for amount in amounts]):
                alike.setdefault(tuple(Quantity(each, DIMENSION) for each in rounded), []).append(member.name)
        headings = "Members", "Elastic, under D", "Take-up, under D", "Both, under this combination"
        show_table(work, headings, ((", ".join(names), *amounts) for amounts, names in alike.items()))

    def spread(self, node: int) -> DesignCheck:
        values, closed = self.shifts[:, node, 0], self.closed[node, 0]
        row = int(np.abs(self._with_creep(values, closed)).round(12).argmax())

        def record(work: Working, label: Subject) -> None:
            work.begin(str(label))
            self._find(work, float(values[0]), float(values[row]), float(closed), with_creep=True)
            work.take(allowed, self.basis.limits.spread, _GIVEN)
            work.check(LIMIT, label, "")

        return measured(f"Spread at {self.basis.truss.nodes[node].name} with creep", self.names[row], record)

    def _find(
        self, work: Working, under_dead: float, under_all: float, closed: float, *, with_creep: bool
    ) -> None:
        work.given(
            {dead: under_dead - closed, closing: closed, transient: under_all - under_dead, K_cr: self.creep}
        )
        work.solve((WITH_TAKE_UP if closed else WITH_CREEP) if with_creep else SHORT_TERM)

    def checks(self) -> list[DesignCheck]:
        """Under transient load and with creep (NDS 3.5.2), against their limits."""
        truss = self.basis.truss
        from_supports = "downward from the supports; L is the span, or twice an overhang"
        kinds = (
            ("Truss deflection", self.sag, self.sag_closed, _spans(truss), from_supports),
            (
                "Panel deflection",
                self.bow,
                0 * self.sag_closed,
                self.lengths,
                "from the line between the member's ends",
            ),
        )
        checks = [
            self.limited(
                f"{name}, {'total with creep' if creep else 'transient load'},",
                values,
                closed,
                lengths,
                creep,
                sense,
            )
            for name, values, closed, lengths, sense in kinds
            for creep in ((False, True) if len(self.names) > 1 else (True,))
        ]
        return checks + [self.spread(node) for node, kind in truss.supports if kind == "roller"]


def _spans(truss: Truss) -> Floats:
    """For each member, the span on plan that it lies in; beyond the supports, twice the overhang."""
    xs = [node.x for node in truss.nodes]
    held = sorted({round(xs[node], 6) for node, kind in truss.supports if kind != "roller-x"})
    overhangs = 2 * (held[0] - min(xs)), 2 * (max(xs) - held[-1])
    spans = [overhangs[0], *np.diff(held).tolist(), overhangs[1]]
    middles = ((xs[member.start] + xs[member.end]) / 2 for member in truss.members)
    # A post over a support belongs to the longer of the spans beside it.
    return np.array([max(spans[bisect(held, x - 1e-3)], spans[bisect(held, x + 1e-3)]) for x in middles])
