"""Every check of one truss with one set of sizes. Each is worked out only when it is asked for."""

import math
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

from calc_engine.asce7.combinations import record_combinations
from calc_engine.design import bearings
from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.connections.joint_type import Connection, JointNode, JointType, Piece, SectionLoss
from calc_engine.design.deflection import deflection_checks
from calc_engine.design.design_check import DesignCheck
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces
from calc_engine.design.members import rod_check, timber_check
from calc_engine.design.stability import buckling_checks, slack_checks
from calc_engine.errors import require
from calc_engine.loads.cases import load_cases
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.working.sheet import Working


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
    """The checks of its members, joints, bearings and deflections."""

    def __init__(
        self, model: DesignModel, sections: MemberSections, forces: MemberForces | None = None
    ) -> None:
        """A search may pass the `forces` of other sizes, to screen these without a new analysis."""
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
        self.forces = forces or MemberForces(basis, framing, sections, model.cases, model.combinations)
        self._connections: dict[tuple[int, int], Connection | None] = {}
        self._joint_nodes: dict[int, JointNode] = {}

    def _timber(self, index: int) -> Timber:
        timber = self.sections[index]
        assert isinstance(timber, Timber)
        return timber

    def _piece(self, node: int, members: list[int]) -> Piece:
        truss, framing, first = self.basis.truss, self.framing, members[0]
        pulls = [self.forces.pulls[index][truss.members[index].end == node] for index in members]
        return Piece(
            members,
            "–".join(truss.members[index].name for index in members),
            self._timber(first),
            "top" if first in framing.top else "bottom" if first in framing.bottom else None,
            truss.outward(first, node),
            min(framing.lengths[index] for index in members),
            min(framing.run_beyond(index, node) for index in members),
            pulls[0] if len(pulls) == 1 else [a + b for a, b in zip(*pulls, strict=True)],
            node in self.forces.reactions and framing.bearing_member(node, 1j) in members,
        )

    def _joint_node(self, node: int) -> JointNode:
        if node not in self._joint_nodes:
            forces = self.forces
            self._joint_nodes[node] = JointNode(
                node,
                self.basis.truss.nodes[node].name,
                [self._piece(node, members) for members in self.framing.pieces_at(node)],
                forces.applied.get(node),
                forces.reactions.get(node),
                forces.names,
                forces.CD,
                self.basis.service,
            )
        return self._joint_nodes[node]

    def _connections_of(self, index: int) -> Iterator[Connection]:
        """There is none where a timber meets only rods or a support."""
        for node in map(self._joint_node, self.basis.truss.members[index].nodes):
            for piece in node.pieces:
                if index in piece.members and len(node.pieces) > 1:
                    key = node.number, piece.members[0]
                    if key not in self._connections:
                        self._connections[key] = self.basis.joint_at(node.number).connect(node, piece)
                    if connection := self._connections[key]:
                        yield connection

    @cached_property
    def connections(self) -> list[Connection]:
        """Each piece at each joint, in order of node."""
        found = (c for index in range(len(self.sections)) for c in self._connections_of(index))
        by_place = {(c.node.number, c.piece.members[0]): c for c in found}
        return [by_place[place] for place in sorted(by_place)]

    @cached_property
    def connections_by_type(self) -> dict[JointType[Any], list[Connection]]:
        """Every type that the design names, even one that made no connection."""
        joint_at = self.basis.joint_at
        found: dict[JointType[Any], list[Connection]] = {
            joint_at(node): [] for node in range(len(self.basis.truss.nodes))
        }
        for connection in self.connections:
            found[joint_at(connection.node.number)].append(connection)
        return found

    @cached_property
    def saddles(self) -> list[int]:
        """Where timbers end between plates, a rod is anchored to the plates and not on any one timber."""
        framing = self.framing
        return [
            node
            for node, meeting in enumerate(framing.meeting)
            if self.basis.joint_at(node).has_plates
            and node not in framing.through
            and 1 < len(framing.timbers_at(node)) < len(meeting)
        ]

    @cached_property
    def anchors(self) -> list[bearings.Anchor]:
        """The washer plate of each rod on each timber."""
        truss, framing, found = self.basis.truss, self.framing, []
        for index, rod in enumerate(self.sections):
            if not isinstance(rod, Rod):
                continue
            for node in truss.members[index].nodes:
                through = framing.through.get(node)
                member = through[0] if through else framing.bearing_member(node, truss.outward(index, node))
                if member is not None and node not in self.saddles:
                    found.append(
                        bearings.anchor(
                            self.basis, self.forces, node, index, rod, member, self._timber(member)
                        )
                    )
        return found

    def _loss(self, index: int, node: int) -> SectionLoss:
        found = [c.loss for c in self._connections_of(index) if c.node.number == node]
        found += [
            a.loss
            for a in self.anchors
            if a.node == node and (index == a.member or index in self.framing.chords)
        ]
        return SectionLoss(sum(loss.area for loss in found), math.prod(loss.weakening for loss in found))

    def member(self, index: int, drilled: bool = True) -> DesignCheck:
        """With the holes of its joints, if `drilled`."""
        section = self.sections[index]
        if isinstance(section, Rod):
            return rod_check(self.basis, self.forces, index, section)
        start, end = (
            self._loss(index, node) if drilled else SectionLoss()
            for node in self.basis.truss.members[index].nodes
        )
        return timber_check(self.basis, self.framing, self.forces, index, section, (start, end))

    @cached_property
    def members(self) -> list[DesignCheck]:
        return [self.member(index) for index in range(len(self.sections))]

    @cached_property
    def supports(self) -> list[tuple[int, DesignCheck]]:
        """Each bearing, with the timber that sits on it."""
        return [
            (member, bearings.support_check(self.basis, self.forces, node, member, self._timber(member)))
            for node, kind in self.basis.truss.supports
            if (member := self.framing.bearing_member(node, 1j)) is not None and kind != "roller-x"
        ]

    @cached_property
    def rod_junctions(self) -> dict[int, DesignCheck | None]:
        """Each node where only rods meet, with its check if it is a ring of known size."""
        basis, found = self.basis, dict[int, DesignCheck | None]()
        for node, meeting in enumerate(self.framing.meeting):
            rods = [rod.diameter for index in meeting if isinstance(rod := self.sections[index], Rod)]
            if len(rods) == len(meeting):
                found[node] = None
                if basis.ring and (ties := bearings.ring_ties(basis.truss, self.forces, node, meeting)):
                    found[node] = bearings.ring_check(basis, self.forces, basis.ring, node, *ties, max(rods))
        return found

    @cached_property
    def deflections(self) -> list[DesignCheck]:
        return deflection_checks(self.basis, self.framing, self.forces, self.sections)

    @cached_property
    def buckling(self) -> list[DesignCheck]:
        return buckling_checks(self.forces)

    @cached_property
    def stability(self) -> list[DesignCheck]:
        """The ways in which the whole truss fails to stand; none, in a sound one."""
        return self.buckling + slack_checks(self.framing, self.forces)

    @property
    def rings(self) -> list[DesignCheck]:
        return [check for check in self.rod_junctions.values() if check]

    def drilled_group(self, group: str, seated: bool = True) -> Iterator[DesignCheck]:
        """The checks that turn on one group's size; its bearing on the supports too, if `seated`."""
        members = self.model.groups[group]
        yield from (check for member, check in self.supports if member in members and seated)
        yield from (anchor.check for anchor in self.anchors if anchor.member in members)
        yield from (connection.check for index in members for connection in self._connections_of(index))
        yield from map(self.member, members)

    def of_group(self, group: str, seated: bool = True) -> Iterator[DesignCheck]:
        """The same, led by the members with no holes: that quick check turns most sizes away."""
        yield from (self.member(index, drilled=False) for index in self.model.groups[group])
        yield from self.drilled_group(group, seated)


@lru_cache(maxsize=8)
def shared_design(basis: DesignBasis, sections: MemberSections) -> TrussDesign:
    """So that several cells on one design cost one set of checks."""
    return TrussDesign(DesignModel(basis), sections)
