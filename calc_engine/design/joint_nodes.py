"""Describes each node to its type of joint: how its timbers are cut, the room that they have, and their forces."""

import math
from functools import cache, partial, reduce

import numpy as np

from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.connections.joint_type import JointNode, Piece, RodEnd
from calc_engine.design.framing import Framing
from calc_engine.design.meetings import meeting_at
from calc_engine.design.member_forces import MemberForces
from calc_engine.joints.geometry.ends import End
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod

_HINGE_SHIFT = 0.03  # of the length of a member that holds an open frame: its forces change by as much
_BETWEEN_PLATES = 0.5  # the least gap between the plates at the two ends of a member


class JointNodes:
    """For one set of sizes. Each node is cut only when it is asked for."""

    def __init__(
        self, basis: DesignBasis, framing: Framing, sections: MemberSections, forces: MemberForces
    ) -> None:
        self.basis, self.framing, self.sections, self.forces = basis, framing, sections, forces
        self.meeting, self.end = cache(partial(meeting_at, basis, framing, sections)), cache(self._end)

    def timber(self, member: int) -> Timber:
        timber = self.sections[member]
        assert isinstance(timber, Timber)
        return timber

    def _end(self, member: int, node: int) -> End:
        """As it is first cut, before any notch or relish."""
        place = next(place for place, piece in enumerate(self.framing.pieces_at(node)) if member in piece)
        return self.meeting(node).ends[place]

    def _room(self, member: int, node: int) -> float:
        """To the middle of the member's clear length, and short of the cuts at its far end."""
        length, far = self.framing.lengths[member], self.end(member, self.basis.truss.far_end(member, node))
        here, there = (max(end.begins(0), 0.0) for end in (self.end(member, node), far))
        return min((here + length - there - _BETWEEN_PLATES) / 2, length - far.whole_from)

    def _run(self, member: int, node: int) -> float:
        run, last, end = self.framing.run_beyond(member, node)
        return run - max(self.end(last, end).whole_from, 0.0)

    def _piece(self, node: int, members: list[int]) -> Piece:
        truss, forces = self.basis.truss, self.forces
        ends = [(index, int(truss.members[index].end == node)) for index in members]
        return Piece(
            members,
            "–".join(truss.members[index].name for index in members),
            self.timber(members[0]),
            self.framing.chord_of(members[0]),
            truss.outward(members[0], node),
            min(self._room(index, node) for index in members),
            min(self._run(index, node) for index in members),
            reduce(np.add, (forces.pulls[end] for end in ends)),
            reduce(np.maximum, (np.abs(forces.end_shears[:, index, end]) for index, end in ends)),
            _HINGE_SHIFT * self.framing.lengths[members[0]]
            if members[0] in self.framing.swaying
            else math.inf,
        )

    def _rod_end(self, node: int, member: int, rod: Rod) -> RodEnd:
        truss, framing = self.basis.truss, self.framing
        outward, pieces = truss.outward(member, node), framing.pieces_at(node)
        met = framing.through[node][0] if node in framing.through else framing.bearing_member(node, outward)
        meets = next(place for place, piece in enumerate(pieces) if met in piece)
        tension = self.forces.end_forces[:, member, 0]
        return RodEnd(
            member, truss.members[member].name, rod, outward, framing.lengths[member] / 2, tension, meets
        )

    def at(self, node: int) -> JointNode:
        """A node that has at least one timber."""
        forces, rods = self.forces, ((index, self.sections[index]) for index in self.framing.meeting[node])
        load, reaction = forces.applied.get(node), forces.reactions.get(node)
        loads = self.basis.loads
        given = any(case.node_loads or case.point_loads for case, _ in loads.extra)
        return JointNode(
            node,
            self.basis.truss.nodes[node].name,
            [self._piece(node, members) for members in self.framing.pieces_at(node)],
            [self._rod_end(node, index, rod) for index, rod in rods if isinstance(rod, Rod)],
            self.meeting(node),
            load,
            reaction,
            forces.names,
            forces.CD,
            self.basis.service,
            forces.has_offsets,
            not (loads.concentrated or loads.panel_point or given),
        )
