"""Warnings of the sideways bracing that a design leans on."""

import numpy as np

from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.columns import MOST_SLENDER
from calc_engine.nds.timber import Timber
from calc_engine.truss.solver.system import Floats
from calc_engine.units import LENGTH, Quantity
from calc_engine.working.sheet import Working

_KICK_MARGIN = 1.25  # a trussed beam is exactly neutral, but for the weight of its own post


def warn_of_bracing(work: Working, design: TrussDesign) -> None:
    """Of each restraint that the checks take for granted, and the settings do not give."""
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


def warn_of_planks(work: Working, design: TrussDesign) -> None:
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
