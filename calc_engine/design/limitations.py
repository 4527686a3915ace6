"""What a design assumes, and what it leaves to the engineer."""

import numpy as np

from calc_engine.design.bracing import warn_of_bracing, warn_of_planks
from calc_engine.design.truss_design import TrussDesign
from calc_engine.design.walls import stands_between_walls, warn_of_walls
from calc_engine.nds.timber import Timber
from calc_engine.steel.rods import WASHERS_UNCHECKED
from calc_engine.truss.model import listed
from calc_engine.truss.solver.cautions import review
from calc_engine.truss.solver.system import Floats
from calc_engine.units import DIMENSION, FOOT, FORCE, LENGTH, Quantity
from calc_engine.working.sheet import Working

_LONGEST_SAWN, _LONGEST_SEAT = 30 * FOOT, 2 * FOOT
_TRIANGULATED = "Each member's effective length in the plane of the truss is its length between nodes, or 2.1 times that for a tail."
_OPEN_FRAME = (
    "The frame is not triangulated. The members whose bending holds it take their effective length in plane from its "
    "elastic buckling, which includes sway; if they are lightly compressed or in tension, their moments are amplified "
    "for it. The others take their length between nodes, or 2.1 times that for a tail. The forces on the joints are "
    "those of the analysis, with no such amplification."
)
_ASSUMED = (
    "Every joint in a chord that is in compression, the ridge included, is held sideways, as well as the chord between its joints.",
    "The E of the analysis is E′, adjusted for service. Deflections are first-order, and only dead load creeps.",
    "Self-weight covers the timber and the rods. Every timber bends under it. The dead load must include plates, bolts and purlins.",
)
_SECOND_ORDER = (
    "Strength checks take the worse of a second-order and a first-order analysis. In the second-order one, the E of "
    "every member, steel too, is multiplied by the timber's least E′_min/E′, and Eq. (3.9-3) does not amplify the "
    "moments again. It amplifies the first-order ones only in a truss that has rods."
)
_SLIP = (
    "Deflection and spread include the slip of the joints: that of bolts by NDS 11.3.6.1, a recalled 25,000 lb/in for "
    "a 1 in peg, and the closing of clearances. Unless a take-up is given, Kingrod's recommendation is used for that: "
    "1/32 in (0.8 mm) at each connection, and half of that at drift pins."
)
_ROLLER = "A roller is free to slide. If it is held, the truss thrusts on its supports, and must be designed on two pins."
_UNCHECKED = (
    "The roof deck, purlins and bracing; the sideways stability of the truss as a whole.",
    "Wind on anything but the roof slopes, such as the end posts.",
    "The supports, with their seats, hold-downs and anchors for the uplift and horizontal reactions listed.",
    "Splices within a piece, shrinkage, and handling and erection.",
)


def state(work: Working, design: TrussDesign, checked: Working) -> None:
    """Adds the design's own warnings, assumptions and omissions to those that its checks raised on their sheet."""
    loading = design.model.loading
    _review_analysis(checked, design)
    work.warnings += [*loading.warnings, *dict.fromkeys(checked.warnings)]
    work.assumptions += [*loading.assumptions, *dict.fromkeys(checked.assumptions)]
    work.assumptions += [_OPEN_FRAME if design.framing.is_open else _TRIANGULATED, *_ASSUMED]
    if design.forces.is_second_order:
        work.assumptions.append(_SECOND_ORDER)
    if design.basis.walls != "either" and any(kind == "roller" for _, kind in design.basis.truss.supports):
        work.assumptions.append(_ROLLER)
    work.unchecked += [*loading.unchecked, *_UNCHECKED]
    if design.framing.is_open:
        work.unchecked.append("Sideways drift of the frame in its own plane.")
    if not design.basis.loads.purlins:
        work.unchecked.append(
            'Point loads from purlins between the nodes. Give a "purlin spacing" to check them.'
        )
    work.unchecked += [text for text in dict.fromkeys(checked.unchecked) if text != WASHERS_UNCHECKED]
    for joint_type, joints in design.joints_by_type.items():
        joint_type.state(work, joints)
    if design.slip:
        work.assumptions.append(_SLIP)
    else:
        work.unchecked.append("Slip of the joints.")
    work.assumptions[:] = dict.fromkeys(work.assumptions)
    _warn_of_rods(work, design)
    warn_of_bracing(work, design)
    warn_of_planks(work, design)
    _warn_of_splices(work, design)
    _warn_of_reactions(work, design)
    warn_of_walls(work, design)


def _review_analysis(work: Working, design: TrussDesign) -> None:
    """Of many combinations, only the one that strains each assumption most."""
    for responses in design.forces.first_order:
        assert responses.displacements is not None
        forces = np.abs(responses.N).max(axis=1) / np.maximum(responses.total_loads, 1e-9)
        rows = {
            int(forces.round(9).argmax()),
            int(np.abs(responses.displacements).max(axis=(1, 2)).round(9).argmax()),
        }
        for row in sorted(rows | {responses.slack.index(slack) for slack in set(responses.slack)}):
            review(work, responses[row])


def _warn_of_rods(work: Working, design: TrussDesign) -> None:
    truss = design.basis.truss
    for ring in design.rings_at.values():
        if ring and not design.basis.ring:
            text, quantities, _ = ring.description
            work.warn(
                f"No ring is given, so one was chosen, and must be supplied. {text}.",
                *quantities,
                setting="ring inner radius",
            )
    if seated := [joint.node.number for joint in design.joints if joint.anchors and joint.seats]:
        work.warn(
            "At {}, a seat is cut in the chord for a sloping rod's washer. It is checked on its net section, but NDS "
            "4.4.3 limits a notch within a span to a sixth of the depth, and allows none in the tension face (recalled).",
            truss.node_names(seated),
        )
    if bare := [node for node, ring in design.rings_at.items() if not ring]:
        work.warn(
            "The fitting where only rods meet is not checked, at {}. A ring is checked where it joins a plumb king rod "
            "to two ties of one pitch.",
            truss.node_names(bare),
            setting="ring inner radius",
        )


def _warn_of_splices(work: Working, design: TrussDesign) -> None:
    for piece in design.framing.pieces:
        section, length = design.sections[piece[0]], design.framing.piece_length(piece[0])
        if isinstance(section, Timber) and section.wood.kind != "glulam" and length > _LONGEST_SAWN:
            work.warn(
                "{} is taken as one sawn piece, {} long. A splice is not designed.",
                design.basis.truss.member_names(piece),
                Quantity(length, LENGTH),
            )


def _warn_of_reactions(work: Working, design: TrussDesign) -> None:
    truss, forces = design.basis.truss, design.forces
    timbered = (
        node for node, kind in truss.supports if kind != "roller-x" and design.framing.timbers_at(node)
    )
    if hung := [node for node in timbered if not design.nodes.meeting(node).seat]:
        work.warn(
            "At {}, a timber goes down past the support, so the truss cannot sit on it. The bracket that must hold "
            "the joint there is not designed, and no bearing is checked.",
            truss.node_names(hung),
        )
    checked = (joint for joint in design.joints if design.basis.joint_at(joint.node.number).is_checked)
    bare = (joint.node for joint in checked if not joint.has_plates)
    if sloping := [node.number for node in bare if node.meeting.seat and not node.meeting.seat.contact]:
        work.warn(
            "At {}, the timber has no level cut to sit on. Its bearing is checked on a support that is shaped to fit "
            "it, and that must stop it sliding.",
            truss.node_names(sloping),
        )
    seats = [
        (joint.node.meeting.seat.length, joint.node.name)
        for joint in design.joints
        if joint.node.meeting.seat
    ]
    if short := [seat for seat in seats if seat[0] < design.basis.bearing_length - 1e-6]:
        work.warn(
            "At {}, the birdsmouth's seat is only {} long, to keep its notch shallow. The outer face of the support "
            "must stand at its plumb cut, half of that length outside the work point.",
            listed([name for _, name in short]),
            Quantity(min(short)[0], DIMENSION),
            setting="bearing length",
        )
    if design.basis.bearing_length > _LONGEST_SEAT:
        work.warn(
            "The bearing length is {}. Check its unit.",
            Quantity(design.basis.bearing_length, DIMENSION),
            setting="bearing length",
        )
    reactions = np.array(list(forces.reactions.values()))

    def extreme(sizes: Floats) -> tuple[complex, str, str]:
        support, row = np.unravel_index(sizes.round(6).argmax(), sizes.shape)
        return (
            complex(reactions[support, row]),
            truss.nodes[truss.supports[support].node].name,
            forces.names[row],
        )

    R, *where = extreme(-reactions.imag)
    if R.imag < 0:
        lifted = {truss.nodes[node].name: -each.imag.min() for node, each in forces.reactions.items()}
        others = {name: uplift for name, uplift in lifted.items() if uplift > 0 and name != where[0]}
        more = (listed(list(others)), Quantity(float(max(others.values())), FORCE)) if others else ()
        work.warn(
            "A support must hold down {}, at {} under {}. Its connection is not designed."
            + " There is uplift at {} too, of up to {}." * bool(others),
            Quantity(-R.imag, FORCE),
            *where,
            *more,
        )
    R, *where = extreme(np.abs(reactions.real))
    if abs(R.real) < 1 or stands_between_walls(design):
        return
    if sum(kind != "roller" for _, kind in truss.supports) > 1:
        text = (
            "The truss puts a horizontal thrust of {} on its supports, at {} under {}. It stands as checked only if "
            "the walls take that without moving; neither they nor the connections are designed. If a wall can "
            "yield, make that support a roller."
        )
    else:
        text = "A support must resist {} horizontally, at {} under {}. Its connection is not designed."
    work.warn(text, Quantity(abs(R.real), FORCE), *where)
