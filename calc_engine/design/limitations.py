"""What a design assumes, and what it leaves to the engineer."""

import numpy as np

from calc_engine.design.truss_design import TrussDesign
from calc_engine.design.walls import stands_between_walls, warn_of_walls
from calc_engine.nds.columns import MOST_SLENDER
from calc_engine.nds.timber import Timber
from calc_engine.steel.rods import WASHERS_UNCHECKED
from calc_engine.truss.model import listed
from calc_engine.truss.solver.cautions import review
from calc_engine.truss.solver.system import Floats
from calc_engine.units import DIMENSION, FOOT, FORCE, LENGTH, Quantity
from calc_engine.working.sheet import Working

_LONGEST_SAWN, _LONGEST_SEAT = 30 * FOOT, 2 * FOOT
_KICK_MARGIN = 1.25  # a trussed beam is exactly neutral, but for the weight of its own post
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
    _warn_of_bracing(work, design)
    _warn_of_planks(work, design)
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
    if bare := [node for node, ring in design.rings_at.items() if not ring]:
        work.warn(
            "The fitting where only rods meet is not checked, at {}. A ring is checked where it joins a plumb king rod "
            "to two ties of one pitch.",
            truss.node_names(bare),
            setting="ring inner radius",
        )


def _warn_of_bracing(work: Working, design: TrussDesign) -> None:
    basis, framing = design.basis, design.framing
    truss, top = basis.truss, basis.bracing.top
    braced_between = top is not None and any(top < framing.lengths[index] / 1.01 for index in framing.top)
    if braced_between and basis.loads.carried == "panel points":
        work.warn(
            "The roof bears only at the panel points, yet the top chord is taken as braced between them.",
            setting="top chord bracing",
        )
    if top is not None and top < (basis.loads.purlins or 0) / 1.01:
        work.warn(
            "The top chord is taken as braced more closely than the purlins lie.", setting="top chord bracing"
        )
    least = design.forces.least_N.min(axis=0)
    pushed = [
        index for index, member in enumerate(truss.members) if least[index] < -1 and not member.tension_only
    ]
    if hinged := [
        index
        for index in pushed
        if index in framing.chords
        and index not in framing.tails
        and framing.unbraced[index].out_of_plane > 1.01 * framing.piece_length(index)
    ]:
        work.warn(
            "In compression, {} is taken to act with the next piece between its restraints. The joint between them "
            "must be braced, or be as stiff sideways as the timber.",
            truss.member_names(hinged),
            setting="top chord bracing" if hinged[0] in framing.top else "bottom chord bracing",
        )
    if loose := [
        index
        for index in pushed
        if index in framing.chords
        and index not in hinged
        and framing.unbraced[index].out_of_plane > 1.01 * framing.unbraced[index].in_plane
    ]:
        work.warn(
            "In compression, {} is checked as a plain column between restraints that are more than a panel apart. Webs "
            "can push it sideways at the nodes between, and a joint there is a hinge; neither is allowed for. Brace "
            "each node, or check that yourself.",
            truss.member_names(loose),
            setting="top chord bracing" if loose[0] in framing.top else "bottom chord bracing",
        )
    if missed := _joints_between_restraints(
        design, [index for index in pushed if index not in (*hinged, *loose)]
    ):
        work.warn(
            "The chord is in compression at its joint {}, and restraints at the given spacing would miss it. That joint "
            "must be held sideways too.",
            truss.node_names(missed),
        )
    if kicking := _kicking_out(design):
        work.warn(
            "At {}, a strut meets nothing that stops it from kicking out sideways. It is checked as if braced there, "
            "so it must be.",
            truss.node_names(kicking),
        )


def _joints_between_restraints(design: TrussDesign, pushed: list[int]) -> list[int]:
    """Other than the ridge, where the roof's own framing meets."""
    truss, framing, found = design.basis.truss, design.framing, set[int]()
    ridge = [
        node for node in range(len(truss.nodes)) if truss.nodes[node].y > max(n.y for n in truss.nodes) - 1e-6
    ]
    for chord, spacing in zip((framing.top, framing.bottom), design.basis.bracing, strict=True):
        if not spacing:
            continue
        for index in chord.intersection(pushed):
            spaces = framing.piece_length(index) / spacing
            if abs(spaces - round(spaces)) > 0.01 * spaces:
                found |= {
                    node
                    for node in truss.members[index].nodes
                    if node not in framing.through and len(chord.intersection(framing.meeting[node])) > 1
                }
    return sorted(node for node in found if [node] != ridge and node not in design.forces.reactions)


def _is_free_sideways(design: TrussDesign, node: int) -> bool:
    """Whether a node has nothing but the truss to hold it in its plane."""
    framing, spacing = design.framing, design.basis.bracing.bottom
    meeting = framing.meeting[node]
    ties = [framing.lengths[i] for i in framing.timbers_at(node) if i in framing.bottom & framing.braced]
    braced = bool(ties) and spacing is not None and spacing <= 1.01 * max(ties)
    roofed = not (framing.top & framing.braced).isdisjoint(meeting)
    return not (roofed or braced or node in design.forces.reactions)


def _sideways_bending(design: TrussDesign, free: list[int]) -> Floats:
    """The stiffness that continuous timbers give the free nodes, a little underrated, with E_min."""
    truss, lengths, stiffness = design.basis.truss, design.framing.lengths, np.zeros((len(free), len(free)))
    for node, members in design.framing.through.items():
        timber = design.sections[members[0]]
        assert isinstance(timber, Timber)
        turns = {truss.far_end(index, node): 1 / lengths[index] for index in members}
        kink = np.array([-sum(turns.values()) if each == node else turns.get(each, 0.0) for each in free])
        EI = timber.wood.Emin_y * timber.size.area * timber.size.ply**2 / 12
        stiffness += np.outer(kink, kink) * EI * 2 / sum(lengths[index] for index in members)
    return stiffness


def _kicking_out(design: TrussDesign) -> list[int]:
    """The free nodes that can move sideways together. A member in tension holds its ends with N/L, and one in
    compression pushes them with N/L."""
    truss, framing = design.basis.truss, design.framing
    free = [node for node in range(len(truss.nodes)) if _is_free_sideways(design, node)]
    if not free:
        return []
    ends = np.array([[(m.end == node) - (m.start == node) for node in free] for m in truss.members])
    ties = sorted(framing.bottom)
    pushing = np.array([1 if index in framing.bottom else _KICK_MARGIN for index in range(len(ends))])
    hinges = np.abs(ends[ties]).any(axis=0) & ~np.isin(free, [*framing.through])
    bending = _sideways_bending(design, free)
    N = design.forces.N
    # A joint in a chord that is not taut, as under uplift, has a warning of its own.
    taut = ~hinges | ((N[:, ties] > 0) @ np.abs(ends[ties]) > 0)
    stiffness = ends.T * (np.where(N > 0, N, pushing * N) / framing.lengths)[:, None] @ ends + bending
    stiffness *= taut[:, None] & taut[:, :, None]
    for row in np.flatnonzero(np.linalg.eigvalsh(stiffness)[:, 0] < -1e-6)[:1]:
        values, shapes = np.linalg.eigh(stiffness[row])
        return [int(node) for node in np.array(free)[np.abs(shapes[:, values < -1e-6]).max(axis=1) > 0.01]]
    return []


def _warn_of_planks(work: Working, design: TrussDesign) -> None:
    """No stock plank is thick enough for a long strut, so a larger size is not the remedy."""
    least = design.forces.least_N.min(axis=0)
    slender = {
        index: MOST_SLENDER * section.size.ply
        for index, section in enumerate(design.sections)
        if isinstance(section, Timber) and section.size.is_pair and least[index] < -1
        if design.framing.unbraced[index].out_of_plane > MOST_SLENDER * section.size.ply
    }
    if slender:
        work.warn(
            "In compression, each plank of {} is a column on its own, and is too slender (NDS 3.7.1.4). Brace the "
            'planks sideways at no more than {}, and give that as the "bottom chord bracing"; or use a single tie.',
            design.basis.truss.member_names(list(slender)),
            Quantity(min(slender.values()), LENGTH),
            setting="bottom chord bracing",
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
        work.warn(
            "A support must hold down {}, at {} under {}. Its connection is not designed.",
            Quantity(-R.imag, FORCE),
            *where,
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
