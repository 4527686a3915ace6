"""What a design assumes, and what it leaves to the engineer."""

from calc_engine.design.connections.bolted_plates import FEWEST_BOLTS, ROOM, SLIGHT_SHEAR, SLIGHT_STRESS
from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.timber import Timber
from calc_engine.steel.rods import WASHERS_UNCHECKED
from calc_engine.truss.solver.cautions import review
from calc_engine.units import DIMENSION, FOOT, FORCE, LENGTH, STRESS, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

_LONGEST_SAWN = 30 * FOOT
_ASSUMED = (
    "Each member's effective length in the plane of the truss is its length between nodes, or 2.1 times that for a tail.",
    "The E of the analysis is E′, adjusted for service. Deflections are first-order, and only dead load creeps.",
    "Self-weight covers the timber and the rods. The dead load must include plates, bolts and purlins.",
)
_SECOND_ORDER = "Strength checks use a second-order analysis with E′_min, and Eq. (3.9-3) does not amplify its moments again. A member in tension takes at least its first-order moment and shear."
_SEATED = (
    "At a support, the side plates stand on a steel seat that passes under the timber. "
    "The timber's bearing on it is checked for the whole reaction."
)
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
    for response in design.effects.first_order:
        review(checked, response)
    work.warnings += dict.fromkeys(checked.warnings)
    work.assumptions += [*dict.fromkeys(checked.assumptions), *_ASSUMED]
    work.assumptions += [_SECOND_ORDER] * design.effects.is_second_order + [_SEATED] * bool(
        design.connections
    )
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
    if not design.basis.bolting:
        work.warn("The timber joints are not checked, and no bolt holes are taken from the members.")
    if bare := [node for node, ring in design.rod_junctions.items() if not ring]:
        work.warn(
            "The fitting where only rods meet is not checked, at {}. A ring is checked when its size is given and it "
            "joins a plumb king rod to two ties of one pitch.",
            truss.node_names(bare),
        )
    thicknesses: dict[int, set[float]] = {}
    for connection in design.connections:
        thicknesses.setdefault(connection.node, set()).add(round(connection.joint.main.size.b, 2))
    if uneven := [node for node, found in thicknesses.items() if len(found) > 1]:
        work.warn(
            "Timbers of different thickness meet at {}. The checks assume that the side plates lie against each "
            "timber, so the plates must be stepped: loose packing would weaken the bolts.",
            truss.node_names(uneven),
        )
    pushed = design.effects.end_forces.min(axis=(0, 2)) < -1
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
        stock, length = sections[piece[0]], framing.piece_length(piece[0])
        if isinstance(stock, Timber) and stock.wood.kind != "glulam" and length > _LONGEST_SAWN:
            work.warn(
                "{} is taken as one sawn piece, {} long. A splice is not designed.",
                truss.member_names(piece),
                Quantity(length, LENGTH),
            )
    uplift = min(float(response.reactions[:, 1].min()) for response in design.effects.responses)
    if uplift < 0:
        work.warn("A support must hold down {}. Its connection is not designed.", Quantity(-uplift, FORCE))


def show_bracing(work: Working, design: TrussDesign) -> None:
    work.begin("Bracing assumed")
    work.note(
        "The construction must provide restraint at these spacings, and must stop each chord twisting wherever it is "
        "restrained and at the panel points that the lengths below rely on."
    )
    alike: dict[Row, list[str]] = {}
    for index, member in enumerate(design.basis.truss.members):
        if not member.tension_only:
            lengths = design.framing.unbraced[index]
            row = tuple(Quantity(round(length, 6), LENGTH) if length else "continuous" for length in lengths)
            alike.setdefault(row, []).append(member.name)
    show_table(
        work,
        ("Members", "In plane", "Out of plane", "Top edge", "Bottom edge"),
        ((", ".join(names), *row) for row, names in alike.items()),
    )


def describe_joints(work: Working, design: TrussDesign) -> None:
    bolting = design.basis.bolting
    assert bolting
    count = (
        f"The fewest bolts that pass, and at least {FEWEST_BOLTS}," if bolting.bolts is None else "The bolts"
    )
    work.note(
        "Each timber is bolted between two steel plates, {} thick with F_y = {} and at least as wide as the timber. "
        f"{count} lie within {ROOM:.0%} of the member's length, in rows along the grain, centred on the depth. "
        "They are {} in diameter, s apart in a row, with rows g apart, and a from the timber's end. In compression, "
        "a plate's free length is a (or the edge distance of a chord that runs through) plus r, the depth of the "
        "deepest other timber.",
        Quantity(bolting.plate.thickness, DIMENSION),
        Quantity(bolting.plate.Fy, STRESS),
        Quantity(bolting.diameter, DIMENSION),
    )


def describe_joint_forces(work: Working) -> None:
    work.note(
        "P is the resultant of the member's axial force and end shear, at θ to the grain; in a chord that runs "
        "through, it is that of the timbers that end there. A load on the node is tried both on the plates and on "
        "the chords. No force is taken by bearing between timbers. θ is taken as 0 where the force "
        "across the grain is less than {}, and than {} on the section.",
        Quantity(SLIGHT_SHEAR, FORCE),
        Quantity(SLIGHT_STRESS, STRESS),
    )
