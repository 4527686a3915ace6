"""Joints of steel plates: a pair of side plates with bolts, or a knife plate with bolts or drift pins."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc_engine.design.connections.anchorage import WasherAnchorage, chosen_washer, with_washer
from calc_engine.design.connections.foot import lone_foot
from calc_engine.design.connections.gusset import Bolting, HostCuts, NodePlates
from calc_engine.design.connections.joint_type import Joint, JointNode, JointType
from calc_engine.design.connections.plate_forces import plate_forces
from calc_engine.joints.gusset.grid import SLIGHT_SHEAR, SLIGHT_STRESS, Hardware
from calc_engine.nds.connections.adjusted import state_moisture
from calc_engine.steel.material import ASD
from calc_engine.truss.model import listed
from calc_engine.units import FORCE, RATIO, STRESS, Quantity
from calc_engine.working.sheet import Working


def node_plates(
    node: JointNode, bolting: Bolting, hardware: Hardware, washer: WasherAnchorage | None
) -> NodePlates:
    """Every timber of the node bolted to the plates, with a saddle for each rod unless it has this washer."""
    cuts = HostCuts(washer.notches, rod=node.rods[0]) if washer else HostCuts()
    forces = plate_forces(node, cuts.rod, hardware.slot)
    plates = NodePlates(node, node.meeting.ends, forces, () if washer else node.rods, bolting, hardware, cuts)
    if plates.hardware.slot == hardware.slot:
        return plates
    # The fitted faces lose the slot, so they are found again for the plate that was chosen.
    left = bolting.thicknesses[bolting.thicknesses.index(plates.hardware.thickness) :]
    return node_plates(node, bolting._replace(thicknesses=left), plates.hardware, washer)


def plated_joint(node: JointNode, bolting: Bolting, hardware: Hardware) -> Joint:
    """A rod takes a washer plate if it can. A lone timber needs no plates, unless it has a saddle."""
    washer = chosen_washer(node)
    if len(node.pieces) == 1 and (washer or not node.rods):
        return with_washer(lone_foot(node) if node.meeting.seat else Joint(node, node.meeting.ends), washer)
    return with_washer(node_plates(node, bolting, hardware, washer).joint(), washer)


def side_plates(bolting: Bolting) -> Hardware:
    """The first diameter and thickness that the designer allows."""
    return Hardware(bolting.diameters[0], bolting.thicknesses[0], K=bolting.K)


def state_plates(work: Working, joints: Sequence[Joint]) -> None:
    """Adds what any bolted plates assume."""
    if not (plated := [joint for joint in joints if joint.has_plates]):
        return
    work.assumptions += [
        ASD,
        "Bolts are A307 or better, in holes 1/32 to 1/16 in (0.8 to 1.6 mm) oversize. Plates are A36.",
        "The analysis takes each joint as a pin at its work point. The plates' own stiffness, and the secondary "
        "moments that it and the slip of the bolts cause, are neglected. The moment of a fitted face, or of bolts off "
        "the axis, is added to the timber that it bends, and does not change the forces on other joints.",
    ]
    if any(joint.on_seat for joint in plated):
        work.assumptions.append(
            "At a support, the plates are welded to a steel seat that passes under the timber, and any hold-down is "
            "fixed to that seat. A timber that sits on it is checked for the whole reaction. The seat and its anchors must "
            "also take the moment of any horizontal reaction, which acts at the work point above them."
        )


def state_dryness(work: Working, joints: Sequence[Joint]) -> None:
    """Adds the moisture that the bolts and pegs assume, and warns if green timber would weaken a joint."""
    if joined := [joint for joint in joints if joint.connections]:
        state_moisture(work, joined[0].node.service)
    greens = [(*found, joint) for joint in joined if (found := joint.if_green())]
    if weakened := [each for each in greens if each[0] > each[1].check.ratio + 1e-9]:
        ratio, connection, joint = max(weakened, key=lambda found: round(found[0], 9))
        work.warn(
            "The timber must be dry, at 19% moisture or less, when it is {}; sawn timbers are usually sold "
            "green. {} green, joint {} in {} would go from a ratio of {} to {}. Specify dry timber, or add "
            '"green" to the service conditions.',
            *(("bolted", "Bolted") if joint.has_bolts else ("pegged", "Pegged")),
            joint.node.name,
            connection.name,
            Quantity(connection.check.ratio, RATIO),
            Quantity(ratio, RATIO),
            setting="service",
        )


def show_bolting(work: Working) -> None:
    """Explains how the forces on bolts are found."""
    work.note(
        "Bolts lie in rows along the grain, and carry the timber's axial force and end shear. Moved from the work point "
        "to the centre of the bolts, that force has a moment. Moments of opposite sense cancel through the plates, and "
        "the rest is shared among the grids in proportion to their own. A force across the grain is counted as along it "
        "if it is less than {}, and than {} on the section.",
        Quantity(SLIGHT_SHEAR, FORCE),
        Quantity(SLIGHT_STRESS, STRESS),
    )


@dataclass(frozen=True)
class BoltedPlates(JointType):
    """Bolts by NDS chapters 11 and 12, in double shear between gussets that are checked by AISC 360."""

    bolting: Bolting = Bolting()  # noqa: RUF009

    name = "bolted"
    remedy = 'Try "auto" for the plate thickness and the bolt diameter, or deeper timbers of one thickness.'

    def choices(self) -> Sequence[JointType]:
        return [replace(self, bolting=self.bolting._replace(diameters=(D,))) for D in self.bolting.diameters]

    def design(self, node: JointNode) -> Joint:
        return plated_joint(node, self.bolting, side_plates(self.bolting))

    def state(self, work: Working, joints: Sequence[Joint]) -> None:
        state_plates(work, joints)
        state_dryness(work, joints)

    def show_method(self, work: Working, joints: Sequence[Joint]) -> None:
        show_bolting(work)
        work.note(
            "A load on a node is tried both on the plates and on the chords. Where the schedule gives a timber a fitted "
            "end, that end must bear tightly. It takes the whole of the force named, and the bolts take all of the rest. "
            "A sloping end presses on the host with its end shear over the cosine of the angle between them, at the centre "
            "of the face. That force times its distance from the work point bends the host."
        )


@dataclass(frozen=True)
class KnifePlates(BoltedPlates):
    """One plate in a slot. A rod would meet it, so a node that has a rod takes side plates."""

    pin: float | None = None  # for drift pins, their share of a bolt's value

    name = "knife plate"

    def design(self, node: JointNode) -> Joint:
        hardware = side_plates(self.bolting)
        return plated_joint(
            node, self.bolting, hardware if node.rods else hardware._replace(knife=True, pin=self.pin)
        )

    def state(self, work: Working, joints: Sequence[Joint]) -> None:
        state_plates(work, joints)
        state_dryness(work, joints)
        if outside := [joint.node.name for joint in joints if joint.has_plates and not joint.slot]:
            work.warn(
                "Side plates are used at {}, where a rod or a thin timber leaves no room for a knife plate.",
                listed(outside),
                setting="joints",
            )
