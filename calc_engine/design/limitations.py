"""What a design assumes, and what it leaves to the engineer."""

from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.timber import Timber
from calc_engine.steel.rods import WASHERS_UNCHECKED
from calc_engine.truss.solver.cautions import review
from calc_engine.units import FOOT, FORCE, LENGTH, Quantity
from calc_engine.working.sheet import Working

_LONGEST_SAWN = 30 * FOOT
_ASSUMED = (
    "Each member's effective length in the plane of the truss is its length between nodes, or 2.1 times that for a tail.",
    "The E of the analysis is E′, adjusted for service. Deflections are first-order, and only dead load creeps.",
    "Self-weight covers the timber and the rods. The dead load must include plates, bolts and purlins.",
)
_SECOND_ORDER = "Strength checks use a second-order analysis with E′_min, and Eq. (3.9-3) does not amplify its moments again. A member in tension takes at least its first-order moment and shear."
_UNCHECKED = (
    "The roof deck, purlins and bracing; point loads from purlins between the nodes; the sideways stability of the truss as a whole.",
    "Wind on anything but the roof slopes, such as the end posts.",
    "The supports, with their seats, hold-downs and anchors for the uplift and horizontal reactions listed.",
    "Splices within a piece, slip of the joints, shrinkage, camber, and handling and erection.",
)


def state(work: Working, design: TrussDesign, checked: Working) -> None:
    """Adds its own to those that the checks raised on their sheet."""
    truss, framing, sections = design.basis.truss, design.framing, design.sections
    loading = design.model.loading
    work.warnings += loading.warnings
    work.assumptions += loading.assumptions
    work.unchecked += loading.unchecked
    for response in design.forces.first_order:
        review(checked, response)
    work.warnings += dict.fromkeys(checked.warnings)
    work.assumptions += [*dict.fromkeys(checked.assumptions), *_ASSUMED]
    if design.forces.is_second_order:
        work.assumptions.append(_SECOND_ORDER)
    work.unchecked += [
        *_UNCHECKED,
        *(text for text in dict.fromkeys(checked.unchecked) if text != WASHERS_UNCHECKED),
    ]
    if design.saddles:
        work.warn(
            "At {}, the rods must be anchored to a steel saddle that joins the side plates, and not by a washer on "
            "one timber, which would overload its bolts. The saddle is not designed.",
            truss.node_names(design.saddles),
        )
    top = design.basis.bracing.top
    if (
        design.basis.loads.carried == "panel points"
        and top is not None
        and any(top < framing.lengths[index] / 1.01 for index in framing.top)
    ):
        work.warn(
            "The roof bears only at the panel points, yet the top chord is taken as braced between them."
        )
    for joint_type, connections in design.connections_by_type.items():
        joint_type.state(work, connections)
    if bare := [node for node, ring in design.rod_junctions.items() if not ring]:
        work.warn(
            "The fitting where only rods meet is not checked, at {}. A ring is checked when its size is given and it "
            "joins a plumb king rod to two ties of one pitch.",
            truss.node_names(bare),
        )
    pushed = design.forces.end_forces.min(axis=(0, 2)) < -1
    if hinged := [
        i
        for i in sorted(framing.chords)
        if pushed[i]
        and framing.unbraced[i].out_of_plane > 1.01 * framing.piece_length(i)
        and i not in framing.tails
    ]:
        work.warn(
            "In compression, {} is taken to act with the next piece between its restraints. The joint between them "
            "must be braced, or be as stiff sideways as the timber.",
            truss.member_names(hinged),
        )
    for piece in framing.pieces:
        section, length = sections[piece[0]], framing.piece_length(piece[0])
        if isinstance(section, Timber) and section.wood.kind != "glulam" and length > _LONGEST_SAWN:
            work.warn(
                "{} is taken as one sawn piece, {} long. A splice is not designed.",
                truss.member_names(piece),
                Quantity(length, LENGTH),
            )
    uplift = min(float(response.reactions[:, 1].min()) for response in design.forces.responses)
    if uplift < 0:
        work.warn("A support must hold down {}. Its connection is not designed.", Quantity(-uplift, FORCE))
