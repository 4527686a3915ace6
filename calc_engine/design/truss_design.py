"""Every check of one truss with one set of sizes. Each is worked out only when it is asked for."""

import math
from collections.abc import Iterator
from functools import cached_property, lru_cache

from calc_engine.asce7.combinations import record_combinations
from calc_engine.design import bearings
from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.connections.bolted_plates import BoltedPlates, Connection
from calc_engine.design.deflection import deflection_items
from calc_engine.design.design_check import DesignCheck, measured
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces
from calc_engine.design.members import NO_HOLES, SectionLoss, rod_item, timber_item
from calc_engine.errors import require
from calc_engine.loads.cases import load_cases
from calc_engine.nds.timber import Timber
from calc_engine.references import NDS
from calc_engine.sections import Rod
from calc_engine.units import NUMBER
from calc_engine.working.equation import Criterion
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

_applied = Symbol("λ", NUMBER, "Multiple of the load that is applied")
_critical = Symbol(
    "λ_cr", NUMBER, "Greatest multiple of the load under which the truss is stable, with E′_min"
)
BUCKLING = Criterion("buckling of the whole truss", _applied, _critical, NDS.at("3.9.2"))


class DesignModel:
    """What stays the same while sizes are tried."""

    def __init__(self, basis: DesignBasis) -> None:
        self.loading = work = Working(recording=True)
        self.basis, self.framing = basis, Framing(basis)
        cases = load_cases(work, basis.truss, basis.loads)
        self.cases = [case for case, _ in cases]
        self.combinations = record_combinations(
            work, basis.loads.edition, [(c.name, kind) for c, kind in cases]
        )
        self.groups: dict[str, list[int]] = {}
        for index, member in enumerate(basis.truss.members):
            self.groups.setdefault(member.group, []).append(index)


class TrussDesign:
    def __init__(
        self, model: DesignModel, sections: MemberSections, effects: MemberForces | None = None
    ) -> None:
        """A search may pass the `effects` of other sizes, to screen these without a new analysis."""
        self.model, self.sections = model, sections
        self.basis, self.framing = basis, framing = model.basis, model.framing
        stepped = [
            node for node, (first, second) in framing.through.items() if sections[first] != sections[second]
        ]
        require(
            not stepped,
            "members",
            f"change size where they are continuous, at {basis.truss.node_names(stepped)}",
        )
        self.effects = effects or MemberForces(basis, framing, sections, model.cases, model.combinations)
        self._bolter = basis.bolting and BoltedPlates(basis, basis.bolting, framing, self.effects, sections)
        self._connections: dict[tuple[int, int], Connection] = {}

    def _connections_of(self, index: int) -> Iterator[Connection]:
        for node in self.basis.truss.members[index].nodes if self._bolter else ():
            assert self._bolter
            for piece in self.framing.bolted_at(node):
                if index in piece:
                    if (node, piece[0]) not in self._connections:
                        self._connections[node, piece[0]] = self._bolter.connect(node, piece)
                    yield self._connections[node, piece[0]]

    @cached_property
    def connections(self) -> list[Connection]:
        for index in range(len(self.sections)):
            list(self._connections_of(index))
        return [connection for _, connection in sorted(self._connections.items())]

    @cached_property
    def saddles(self) -> list[int]:
        """Where timbers end at a bolted joint, a rod is anchored to its plates and not on any one timber."""
        framing = self.framing
        return [
            node
            for node, meeting in enumerate(framing.meeting)
            if self._bolter
            and node not in framing.through
            and 1 < len(framing.timbers_at(node)) < len(meeting)
        ]

    @cached_property
    def anchors(self) -> list[bearings.Anchor]:
        truss, found = self.basis.truss, []
        for index, rod in enumerate(self.sections):
            for node in truss.members[index].nodes if isinstance(rod, Rod) else ():
                through = self.framing.through.get(node)
                member = (
                    through[0] if through else self.framing.bearing_member(node, truss.outward(index, node))
                )
                if member is not None and node not in self.saddles:
                    timber = self.sections[member]
                    assert isinstance(rod, Rod) and isinstance(timber, Timber)
                    found.append(bearings.anchor(self.basis, self.effects, node, index, rod, member, timber))
        return found

    def _holes(self, index: int, node: int) -> SectionLoss:
        found = [c.holes for c in self._connections_of(index) if c.node == node]
        found += [
            a.holes
            for a in self.anchors
            if a.node == node and (index == a.member or index in self.framing.chords)
        ]
        return SectionLoss(sum(holes.area for holes in found), math.prod(holes.weakening for holes in found))

    def member(self, index: int, drilled: bool = True) -> DesignCheck:
        stock = self.sections[index]
        if isinstance(stock, Rod):
            return rod_item(self.basis, self.effects, index, stock)
        _, start, end, *_ = self.basis.truss.members[index]
        holes = (self._holes(index, start), self._holes(index, end)) if drilled else NO_HOLES
        return timber_item(self.basis, self.framing, self.effects, index, stock, holes)

    @cached_property
    def members(self) -> list[DesignCheck]:
        return [self.member(index) for index in range(len(self.sections))]

    @cached_property
    def supports(self) -> list[tuple[int, DesignCheck]]:
        """Each bearing, with the timber that sits on it."""
        found = []
        for support, (node, kind) in enumerate(self.basis.truss.supports):
            member = self.framing.bearing_member(node, 1j)
            if member is not None and kind != "roller-x":
                timber = self.sections[member]
                assert isinstance(timber, Timber)
                found.append(
                    (member, bearings.support_item(self.basis, self.effects, support, member, timber))
                )
        return found

    @cached_property
    def rod_junctions(self) -> dict[int, DesignCheck | None]:
        """Each node where only rods meet, with its check if it is a ring of known size."""
        found: dict[int, DesignCheck | None] = {}
        for node, meeting in enumerate(self.framing.meeting):
            rods = [stock.diameter for index in meeting if isinstance(stock := self.sections[index], Rod)]
            if len(rods) == len(meeting):
                ties, ring = (
                    bearings.ring_ties(self.basis.truss, self.effects, node, meeting),
                    self.basis.ring,
                )
                found[node] = (
                    ring
                    and ties
                    and bearings.ring_item(self.basis, self.effects, ring, node, *ties, max(rods))
                )
        return found

    @cached_property
    def deflections(self) -> list[DesignCheck]:
        return deflection_items(self.basis, self.framing, self.effects, self.sections)

    @cached_property
    def stability(self) -> list[DesignCheck]:
        """Only where second-order analysis finds the truss past its buckling load."""
        buckled = self.effects.buckled
        if not buckled:
            return []

        def record(work: Working, label: str) -> None:
            work.begin(label)
            work.note("Second-order analysis has no answer, so every other check uses first-order forces.")
            work.given({_applied: 1.0, _critical: buckled.factor})
            work.check(BUCKLING, label)

        return [measured("Buckling of the whole truss", buckled.combination, record)]

    @property
    def rings(self) -> list[DesignCheck]:
        return [item for item in self.rod_junctions.values() if item]

    def drilled_group(self, group: str, seated: bool = True) -> Iterator[DesignCheck]:
        """The checks that turn on one group's size; its bearing on the supports too, if `seated`."""
        members = self.model.groups[group]
        yield from (item for member, item in self.supports if member in members and seated)
        yield from (anchor.item for anchor in self.anchors if anchor.member in members)
        yield from (connection.item for index in members for connection in self._connections_of(index))
        yield from map(self.member, members)

    def of_group(self, group: str, seated: bool = True) -> Iterator[DesignCheck]:
        """The same, led by the members with no holes: that quick check turns most sizes away."""
        yield from (self.member(index, drilled=False) for index in self.model.groups[group])
        yield from self.drilled_group(group, seated)


@lru_cache(maxsize=8)
def shared_design(basis: DesignBasis, sections: MemberSections) -> TrussDesign:
    """So that several cells on one design cost one assessment."""
    return TrussDesign(DesignModel(basis), sections)
