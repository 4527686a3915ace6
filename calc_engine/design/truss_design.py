"""Every check of one truss with one set of sizes. Each is worked out only when it is asked for."""

import math
from collections.abc import Container, Iterator, Sequence
from functools import cache, cached_property, lru_cache

import numpy as np

from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.bearings import support_check
from calc_engine.design.connections.joint_type import Connection, Joint, JointType, SectionLoss, Slip
from calc_engine.design.cutting import Cutting
from calc_engine.design.deflection import Movements
from calc_engine.design.demands import UNCUT, weakening
from calc_engine.design.design_check import DesignCheck, worst
from calc_engine.design.joint_nodes import JointNodes
from calc_engine.design.member_forces import MemberForces
from calc_engine.design.members import rod_check, timber_check
from calc_engine.design.model import DesignModel
from calc_engine.design.rings import DesignedRing, design_ring, ring_ties
from calc_engine.design.stability import buckling_checks, slack_checks
from calc_engine.errors import require
from calc_engine.sections import Rod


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
        self.forces = forces or MemberForces(model, sections)
        self.nodes = JointNodes(basis, framing, sections, self.forces)
        self.joint, self._checked = cache(self._joint), cache(self._member)

    def _joint(self, node: int) -> Joint:
        return self.basis.joint_at(node).design(self.nodes.at(node))

    @cached_property
    def joints(self) -> list[Joint]:
        """Of every node that has a timber."""
        return [self.joint(node) for node in self.framing.timber_nodes]

    @cached_property
    def joints_by_type(self) -> dict[JointType, list[Joint]]:
        found: dict[JointType, list[Joint]] = {}
        for joint in self.joints:
            found.setdefault(self.basis.joint_at(joint.node.number), []).append(joint)
        return found

    @property
    def connections(self) -> list[Connection]:
        """Each timber at each joint, in order of node."""
        return [connection for joint in self.joints for connection in joint.connections]

    @property
    def anchors(self) -> list[Connection]:
        """The washer plate or saddle at each end of each rod."""
        return [anchor for joint in self.joints for anchor in joint.anchors]

    def _losses(self, index: int, node: int) -> list[SectionLoss]:
        joint = self.joint(node)
        found = [each.loss for each in joint.connections if index in each.members]
        found += [
            a.loss
            for a in joint.anchors
            if index in a.members or (a.members and index in self.framing.chords)
        ]
        host = joint.node.meeting.host
        return (
            [*found, joint.host_loss]
            if host is not None and index in joint.node.pieces[host].members
            else found
        )

    def member(self, index: int, nodes: Container[int] | None = None) -> DesignCheck:
        """With what its joints take from it and add to it: all of them, or those at these nodes."""
        members = self.basis.truss.members
        along = (node for member in self.framing.piece_of[index] for node in members[member].nodes)
        return self._checked(index, frozenset(node for node in along if nodes is None or node in nodes))

    def _member(self, index: int, nodes: frozenset[int]) -> DesignCheck:
        section = self.sections[index]
        if isinstance(section, Rod):
            return rod_check(self.basis, self.forces, index, section)

        def losses(member: int, node: int) -> list[SectionLoss]:
            return self._losses(member, node) if node in nodes else []

        joints = weakening(self.framing, index, losses) if nodes else UNCUT
        return timber_check(self.basis, self.framing, self.forces, index, section, joints)

    @cached_property
    def members(self) -> list[DesignCheck]:
        return [self.member(index) for index in range(len(self.sections))]

    @cached_property
    def supports(self) -> list[tuple[int, DesignCheck]]:
        """Each bearing, with the timber that sits on it."""
        return [
            support_check(self.basis, self.framing, joint) for joint in self.joints if joint.node.meeting.seat
        ]

    @cached_property
    def rings_at(self) -> dict[int, DesignedRing | None]:
        """Each node where only rods meet, with its ring if it is the one that Schmidt analyses."""
        found = dict[int, DesignedRing | None]()
        for node, meeting in enumerate(self.framing.meeting):
            rods = [rod.diameter for index in meeting if isinstance(rod := self.sections[index], Rod)]
            if len(rods) == len(meeting):
                ties = ring_ties(self.basis.truss, self.forces, node, meeting)
                found[node] = ties and design_ring(self.basis, self.forces, node, *ties, rods)
        return found

    @property
    def rings(self) -> list[DesignCheck]:
        return [ring.check for ring in self.rings_at.values() if ring]

    @cached_property
    def slip(self) -> Slip | None:
        """How much the joints lengthen each member: by member, and then by combination."""
        slips = [(each.members[0], each.slip) for each in self.connections if each.slip]
        slips += [
            (each.sized_by, each.slip) for each in self.anchors if each.slip and each.sized_by is not None
        ]
        total = np.zeros((2, len(self.sections), len(self.forces.names)))
        for member, slip in slips:
            total[:, member] += slip
        return Slip(*total) if slips else None

    def deflections_with(self, slip: Slip | None) -> list[DesignCheck]:
        """The worse of each with and without any offsets. A search may pass the slip of other sizes."""
        ways = (False, True) if self.forces.has_offsets.any() else (False,)
        found = (
            Movements(self.basis, self.framing, self.forces, self.sections, slip, way).checks()
            for way in ways
        )
        return list(map(worst, zip(*found, strict=True)))

    @cached_property
    def movements(self) -> Movements:
        return Movements(self.basis, self.framing, self.forces, self.sections, self.slip)

    @cached_property
    def deflections(self) -> list[DesignCheck]:
        return self.deflections_with(self.slip)

    @cached_property
    def buckling(self) -> list[DesignCheck]:
        return buckling_checks(self.forces)

    @cached_property
    def stability(self) -> list[DesignCheck]:
        """The ways in which the whole truss fails to stand; none, in a sound one."""
        return self.buckling + slack_checks(self.framing, self.forces)

    @cached_property
    def cutting(self) -> Cutting:
        return Cutting(self)

    @cached_property
    def clashes(self) -> list[DesignCheck]:
        """The parts that do not fit together; none in a sound truss, or where no joint is checked."""
        return self.cutting.clashes() if any(each.is_checked for each in self.joints_by_type) else []

    def at_node(self, node: int, steel: bool = True) -> Iterator[tuple[int, DesignCheck]]:
        """Each check of a joint, with the member whose size decides it. Without `steel`, plates and seats pass."""
        joint = self.joint(node)
        for each in (*joint.connections, *joint.anchors):
            check = (
                each.check if steel or each.wood_ratio is None else each.check._replace(ratio=each.wood_ratio)
            )
            yield each.members[0] if each.sized_by is None else each.sized_by, check
        if steel and joint.node.meeting.seat:
            yield support_check(self.basis, self.framing, joint)

    def of_group(
        self, group: str, nodes: Sequence[int] | None = None, steel: bool = True
    ) -> Iterator[DesignCheck]:
        """The checks that turn on one group's size, counting all the joints or only those at these nodes."""
        members = self.model.groups[group]
        for node in self.framing.timber_nodes if nodes is None else nodes:
            if any(index in members for index in self.framing.meeting[node]):
                yield from (check for member, check in self.at_node(node, steel) if member in members)
        yield from (self.members[index] if nodes is None else self.member(index, nodes) for index in members)

    @cached_property
    def ratio(self) -> float:
        """The worst of all its checks."""
        groups = (check for group in self.model.groups for check in self.of_group(group))
        whole = *self.deflections, *self.stability, *self.rings, *self.clashes
        return max(check.ratio for check in (*groups, *whole))


def best_bolted(
    model: DesignModel, sections: MemberSections, forces: MemberForces | None = None
) -> TrussDesign:
    """With the first bolt diameter that passes at every joint, or else the one that comes nearest."""
    best, least = None, math.inf
    for each in (models := model.choices()):
        design = TrussDesign(each, sections, forces)
        if len(models) == 1 or design.ratio <= 1:
            return design
        forces = design.forces
        # Where something else fails anyway, the joints decide.
        joints = max((connection.check.ratio for connection in design.connections), default=0.0)
        if (ratio := design.ratio + max(joints, 1)) < least - 1e-9:
            best, least = design, ratio
    assert best
    return best


@lru_cache(maxsize=8)
def shared_design(basis: DesignBasis, sections: MemberSections) -> TrussDesign:
    """So that several cells on one design cost one set of checks."""
    return best_bolted(DesignModel(basis), sections)
