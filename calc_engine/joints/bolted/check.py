"""The check of a bolted joint, with its working."""

from dataclasses import dataclass

from calc_engine.joints.bolted.parts import BoltedJoint, Demand, Pattern, Plate, as_checked, require_pattern
from calc_engine.joints.bolted.stages import NO_TEAR_OUT, stages
from calc_engine.nds.adjusted import show_design_values
from calc_engine.nds.connections.adjusted import state_moisture
from calc_engine.units import ANGLE, COUNT, DIMENSION, FORCE, NUMBER, Quantity
from calc_engine.working.entries import Figure, Label
from calc_engine.working.limit_states import check_limits
from calc_engine.working.sheet import Working


@dataclass(frozen=True)
class JointFigure(Figure):
    """What the sketch of a joint shows."""

    pattern: Pattern
    diameter: float
    depth: float
    through: bool
    side_width: float
    steel: bool
    force: float
    angle: float


def check_joint(
    work: Working,
    joint: BoltedJoint,
    pattern: Pattern,
    force: float,
    angle: float,
    CD: float,
    label: Label,
) -> None:
    """Adds the joint's NDS and AISC checks to the sheet."""
    demand = as_checked(force, angle, CD)
    require_pattern(joint, pattern)
    if work.recording:
        for size, wood in joint.timbers:
            show_design_values(work, wood, size, joint.service)
        work.begin(str(label))
        _describe(work, joint, pattern, demand)
    for limits in stages(work, joint, pattern, demand, str(label)):
        check_limits(work, limits, label)
    _state_scope(work, joint, demand)


def _describe(work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand) -> None:
    def inches(*dimensions: float) -> list[Quantity]:
        return [Quantity(dimension, DIMENSION) for dimension in dimensions]

    size, wood = joint.main
    work.note(
        "Main member: {} {}, {} thick and {} deep, G = {}; service: {}.",
        size.name,
        wood.name,
        *inches(size.b, size.d),
        Quantity(wood.G, NUMBER),
        str(joint.service),
    )
    side = joint.side
    work.note(
        f"{'Each of two side members' if joint.sides == 2 else 'Side member'}: {{}}, {{}} thick and {{}} wide.",
        "steel plate" if isinstance(side, Plate) else f"{side.size.name} {side.wood.name}",
        *inches(joint.side_thickness, joint.side_width),
    )
    used = {}
    if pattern.per_row > 1:
        used["s"] = pattern.spacing
    if pattern.rows > 1:
        used["g"] = pattern.row_spacing
    if not joint.through:
        used["a"] = pattern.end
    used["a_s"] = pattern.side_end
    work.note(
        "Bolts: D = {} in holes of D_h = {}; rows, n_r = {}; bolts in a row, n = {}; "
        + "; ".join(f"{name} = {{}}" for name in used)
        + f". Force: P = {{}} in {'tension' if demand.force > 0 else 'compression'}, at θ = {{}} to the main "
        "member's grain, with C_D = {}.",
        *inches(joint.diameter, joint.hole),
        Quantity(pattern.rows, COUNT),
        Quantity(pattern.per_row, COUNT),
        *inches(*used.values()),
        Quantity(abs(demand.force), FORCE),
        Quantity(demand.angle, ANGLE),
        Quantity(demand.CD, NUMBER),
    )
    steel, force, angle = joint.material == "steel", demand.force, demand.angle
    work.show(
        JointFigure(pattern, joint.diameter, size.d, joint.through, joint.side_width, steel, force, angle)
    )


def _state_scope(work: Working, joint: BoltedJoint, demand: Demand) -> None:
    work.assumptions.append(
        "Joints: the force passes through the centre of the bolts, which carry no moment. Bolts are A307 or "
        "better, with a washer or plate under each head and nut."
    )
    state_moisture(work, joint.service)
    if joint.through:
        work.assumptions.append(f"Joints: {NO_TEAR_OUT}")
    if 0 < demand.angle < 90:
        work.assumptions.append(
            "Joints loaded at an angle: the distance rules along and across the grain are both met, and group "
            "action and the side members take the whole force in the weaker direction of the grid."
        )
    if any(timber.size.plies > 1 for timber in joint.timbers):
        work.assumptions.append(
            "Joints: the plies of a built-up member are joined so that they bear as one piece."
        )
    if joint.material == "steel":
        work.unchecked.append(
            "Joint plates: their outline, and their stresses between one group of bolts and another."
        )
    else:
        work.unchecked.append("Wood side members: their buckling, and their strength away from the bolts.")
    if joint.shear == "single":
        work.unchecked.append("Joints in single shear: bending of the members from the offset between them.")
