"""Joints that the engineer designs elsewhere."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc_engine.design.connections.anchorage import washer_anchorage
from calc_engine.design.connections.joint_type import Joint, JointNode, JointType
from calc_engine.working.sheet import Working


@dataclass(frozen=True)
class Unchecked(JointType):
    """Only the rods' washer plates are sized."""

    name, allows_rigid, is_checked = "unchecked", True, False

    def design(self, node: JointNode) -> Joint:
        anchors = [washer_anchorage(node, rod, rod.meets).connection for rod in node.rods]
        return Joint(node, node.meeting.ends, anchors=anchors)

    def state(self, work: Working, joints: Sequence[Joint]) -> None:
        work.warn(
            "The timber joints are not checked, and no bolt holes are taken from the members.",
            setting="joints",
        )
        if any(joint.anchors for joint in joints):
            work.unchecked.append(
                "Washer plates: the section lost to a seat cut for the plate, and shear behind it."
            )

    def show_method(self, work: Working, joints: Sequence[Joint]) -> None:
        work.note(
            "Joints that are not listed are not checked. Their timbers are drawn as if they were butted."
        )
