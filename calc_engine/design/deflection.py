"""Deflection with creep and joint slip, of the truss and of its chords between the nodes, and the spread at a roller."""

import math
from bisect import bisect
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.connections.joint_type import Slip
from calc_engine.design.design_check import DesignCheck, measured, worst
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces
from calc_engine.nds.factors import creep_factor
from calc_engine.nds.timber import Timber
from calc_engine.references import NDS, Reference
from calc_engine.truss.geometry.standard import clear_spans
from calc_engine.truss.model import Truss
from calc_engine.truss.solver.analysis import moved_by
from calc_engine.truss.solver.bending import rightward
from calc_engine.truss.solver.system import Floats, Indices
from calc_engine.units import DIMENSION, LENGTH, NUMBER, Quantity
from calc_engine.working.entries import Row, Subject
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

_STATIONS = t = np.linspace(0, 1, 41)
# Under q L² and each end moment, for L²/EI of 1; and when each end moves by 1.
_SHAPES = np.array([*(np.array([(1 + t - t**2) / 24, (2 - t) / 6, (1 + t) / 6]) * t * (1 - t)), 1 - t, t])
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


_FROM_SUPPORTS = "downward from the supports; L is the span, or twice an overhang"


class _Moved(NamedTuple):
    values: Floats
    closed: Floats  # the part of the first combination's that is take-up
    lengths: Floats  # by segment, against which it is limited
    sense: str


def _from_slip(truss: Truss, stretches: Floats, slack: Sequence[tuple[int, ...]]) -> Floats:
    """The movements of the nodes when the members are lengthened by each column in turn. Each column has its own
    slack rods, which resist nothing."""
    moved = np.zeros((len(slack), len(truss.nodes), 2))
    for left_out in set(slack):
        members = [m._replace(E=m.E * _SLACK) if i in left_out else m for i, m in enumerate(truss.members)]
        columns = [column for column, each in enumerate(slack) if each == left_out]
        moved[columns] = moved_by(truss._replace(members=tuple(members)), stretches[:, columns])
    return moved


class Movements:
    """First-order movements with E′, and with any roller sliding. Arrays are by combination, segment and station. The
    first combination is dead load alone."""

    def __init__(
        self,
        basis: DesignBasis,
        framing: Framing,
        forces: MemberForces,
        sections: MemberSections,
        slip: Slip | None,
        with_offsets: bool = False,
    ) -> None:
        first = forces.plain_rows * with_offsets
        responses, self.division, self.basis = (
            forces.first_order[first // len(forces.first_order[0])],
            forces.division,
            basis,
        )
        truss, self.framing, owners = responses.truss, framing, np.array(forces.division.owners)
        rows = [row for row, each in enumerate(forces.combinations[: len(responses)]) if each.factors[0] == 1]
        self.names = [responses.names[row] for row in rows]
        self.on_floor = np.array([forces.rules[row].kinds in ({"L"}, {"Lc"}) for row in rows])
        self.creep = max(
            (creep_factor(s.wood, basis.service) for s in sections if isinstance(s, Timber)), default=1.0
        )
        assert responses.displacements is not None
        self.shifts, span = responses.displacements[rows], np.array(self.division.lengths)[:, None]
        self._unslipped = self.shifts
        self.closed = np.zeros_like(self.shifts[0])  # the part of the first that is the take-up of the joints
        self.slip: Slip | None = None
        if slip:
            self.slip = elastic, take_up = Slip(
                *(part[:, forces.first_row + first :][:, rows] for part in slip)
            )
            slack = [responses.slack[row] for row in rows]
            stretches = (
                np.column_stack((elastic + take_up, take_up[:, 0])) / np.array(framing.lengths)[:, None]
            )
            slipped = _from_slip(truss, stretches[owners] * span, [*slack, slack[0]])
            self.shifts, self.closed = self.shifts + slipped[:-1], slipped[-1]
        vectors = np.array([truss.member_vector(member) for member in truss.members])
        self._down = -1j * vectors / span[:, 0] * list(map(rightward, vectors.tolist()))
        self._ends = np.array([member.nodes for member in truss.members]).T
        self._in_tail = np.isin(owners, list(framing.tails))
        # The bow of each segment from its load and its end moments, as multiples of three shapes.
        EI = np.array([member.E * member.I or np.inf for member in truss.members])[:, None]
        loads = np.concatenate((responses.q[rows, :, None] * span**2, responses.end_moments[rows]), axis=2)
        self._bows = loads * span**2 / EI

    def _sag(self, shifts: Floats, bows: Floats) -> Floats:
        ends = -shifts[..., self._ends.T, 1]
        sag: Floats = np.concatenate((bows * -self._down.imag[:, None], ends), axis=-1) @ _SHAPES
        return sag

    def _bow(self, shifts: Floats, bows: Floats, panels: Indices, parts: Floats) -> Floats:
        """Across each segment, from the line between the ends of its panel."""
        nodes = self._ends.T
        across = (
            (shifts[..., 0] + 1j * shifts[..., 1])[..., np.hstack((nodes, panels))] / self._down[:, None]
        ).real
        line = across[..., 2:3] + (across[..., 3:] - across[..., 2:3]) * parts
        bow: Floats = np.concatenate((bows, across[..., :2] - line), axis=-1) @ _SHAPES
        return bow

    def _in_panels(self, runs: Sequence[list[int]]) -> _Moved:
        """`runs` has, for each member, all those of its panel."""
        truss, ends = self.basis.truss, []
        for member, run in zip(truss.members, runs, strict=True):
            nodes = (node for each in run for node in truss.members[each].nodes)
            ordered = sorted(nodes, key=lambda node: (truss.point(node) / truss.member_vector(member)).real)
            ends.append((ordered[0], ordered[-1]))
        points = np.array([complex(node.x, node.y) for node in self.division.nodes])
        panels = np.array(ends)[self.division.owners]
        start, stop = points[panels].T
        lengths = np.abs(stop - start)
        parts = np.abs(points[self._ends.T] - start[:, None]) / lengths[:, None]
        bow = self._bow(self.shifts, self._bows, panels, parts)
        closed = self._bow(self.closed, 0 * self._bows[0], panels, parts)
        return _Moved(bow, closed, lengths, "from the line between the panel's ends")

    def _with_creep(self, values: Floats, closed: Floats) -> Floats:
        found: Floats = values + (self.creep - 1) * (values[0] - closed)
        return found

    @property
    def camber(self) -> float:
        """The greatest sag of a node under dead load, with creep and slip, rounded up to 1/8 in."""
        joints = [
            node for node in range(len(self.basis.truss.nodes)) if node not in self.framing.tails.values()
        ]
        sags = -self._with_creep(self.shifts[:1, joints, 1], self.closed[joints, 1])
        return max(0.0, math.ceil(8 * float(sags.max()) - 1e-6) / 8)

    def limited(self, name: str, moved: _Moved, with_creep: bool, limit: float) -> DesignCheck:
        values, closed, lengths, sense = moved
        sizes = self._with_creep(values, closed) if with_creep else values - values[0]
        # An eave rises whenever the span sags, so only its own bow is limited that way.
        sizes = np.where(
            self._in_tail[:, None] & (sense == _FROM_SUPPORTS), np.maximum(sizes, 0), np.abs(sizes)
        )
        row, segment = map(
            int, np.unravel_index((sizes.max(axis=2) / lengths).round(12).argmax(), sizes.shape[:2])
        )
        station, member = int(sizes[row, segment].round(12).argmax()), self.division.owners[segment]
        place = self.division.stations[member][segment - self.division.first[member]]

        def record(work: Working, label: Subject) -> None:
            work.begin(str(label))
            work.note(
                "It is greatest on {}, {} from its start, and is measured {}.",
                self.basis.truss.members[member].name,
                Quantity(place + self.division.lengths[segment] * float(_STATIONS[station]), LENGTH),
                sense,
            )
            if np.abs(closed[segment]).max() > 1e-9:
                self._show_slip(work, row)
            movements = values[0, segment, station], values[row, segment, station], closed[segment, station]
            self._find(work, *map(float, movements), with_creep=with_creep)
            work.given({L: float(lengths[segment]), n: limit})
            work.solve(ALLOWED)
            work.check(LIMIT, label, "")

        return measured(name, self.names[row], record)

    def _show_slip(self, work: Working, row: int) -> None:
        if not (self.slip and work.recording):
            return
        work.note(
            "The slip of its joints lengthens each member by these amounts, which are part of the movement. "
            "A bolt in steel plates slips by its force over 270,000 D √D, in lb and in, and its clearance closes in the "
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
        work.solve((WITH_TAKE_UP if abs(closed) > 1e-9 else WITH_CREEP) if with_creep else SHORT_TERM)

    def checks(self) -> list[DesignCheck]:
        """Under transient load and with creep (NDS 3.5.2), against their limits."""
        truss, limits = self.basis.truss, self.basis.limits
        sags = self._sag(self.shifts, self._bows), self._sag(self.closed, 0 * self._bows[0])
        if self._in_tail.any():  # slip only tilts an eave, by as much however short it is
            sags[0][:, self._in_tail] = self._sag(self._unslipped, self._bows)[:, self._in_tail]
            sags[1][self._in_tail] = 0
        whole = [_Moved(*sags, _spans(truss)[self.division.owners], _FROM_SUPPORTS)]
        panels, framing = [self._in_panels(spans := clear_spans(truss))], self.framing
        if framing.is_open:  # a node may hold a piece or may not, so both lengths are tried
            turning = (
                [each for each in framing.piece_of[index] if each in framing.turning]
                for index in range(len(spans))
            )
            runs = [run if index in run else spans[index] for index, run in enumerate(turning)]
            panels.append(self._in_panels(runs))
        checks = [
            worst(
                self.limited(
                    f"{name} deflection, {'total with creep' if creep else 'transient load'},",
                    moved,
                    creep,
                    limits.total if creep else limits.transient,
                )
                for moved in ways
            )
            for name, ways in (("Truss", whole), ("Panel", panels))
            for creep in ((False, True) if len(self.names) > 1 else (True,))
        ]
        if limits.floor and self.on_floor.any():
            floors = (
                self.limited("Floor deflection, live load,", self._of_floor(moved), False, limits.floor)
                for moved in (*whole, *panels)
            )
            checks.append(worst(floors))
        return checks + [self.spread(node) for node, kind in truss.supports if kind == "roller"]

    def _of_floor(self, moved: _Moved) -> _Moved:
        """Only the bottom chord, under its live load alone."""
        counted = self.on_floor[:, None] & np.isin(self.division.owners, list(self.framing.bottom))
        return moved._replace(values=np.where(counted[:, :, None], moved.values, moved.values[0]))


def _spans(truss: Truss) -> Floats:
    """For each member, the span on plan that it lies in; beyond the supports, twice the overhang."""
    xs = [node.x for node in truss.nodes]
    held = sorted({round(xs[node], 6) for node, kind in truss.supports if kind != "roller-x"})
    overhangs = 2 * (held[0] - min(xs)), 2 * (max(xs) - held[-1])
    spans = [overhangs[0], *np.diff(held).tolist(), overhangs[1]]
    middles = ((xs[member.start] + xs[member.end]) / 2 for member in truss.members)
    # A post over a support belongs to the longer of the spans beside it.
    return np.array([max(spans[bisect(held, x - 1e-3)], spans[bisect(held, x + 1e-3)]) for x in middles])
