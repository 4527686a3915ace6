"""Each member under the combination that governs it."""

import math
from collections.abc import Sequence
from dataclasses import replace

from calc_engine.design.basis import DesignBasis
from calc_engine.design.connections.joint_type import SectionLoss
from calc_engine.design.demands import UNCUT, Demand, Weakening, at_net_section, demands_on, swayed
from calc_engine.design.design_check import DesignCheck, measured, worst
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces
from calc_engine.nds.member import Actions, WoodMember
from calc_engine.nds.member_checks import check_member, governing_ratio
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.steel.rods import check_rod
from calc_engine.units import AREA, DIMENSION, FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, Quantity
from calc_engine.working.entries import Subject
from calc_engine.working.sheet import Working


def _in_row(values: Sequence[float], row: int) -> float:
    return values[row] if values else 0.0


def timber_check(
    basis: DesignBasis,
    framing: Framing,
    forces: MemberForces,
    index: int,
    timber: Timber,
    joints: Weakening,
) -> DesignCheck:
    """NDS chapter 3, with the largest N, M and V along the member acting together."""
    size = timber.size
    # Holes that leave no wood have already failed their joint.
    lost = min(max(end.area for end in joints[:2]), 0.9 * size.area)
    _, sideways, top, bottom = framing.unbraced[index]
    leaves = math.ceil(max(end.leaves for end in joints[:2]))
    lengths = max(sideways, leaves), top, bottom, framing.piece_length(index)
    demands = demands_on(forces, index, joints)
    members = {
        (amplified, in_plane): WoodMember(
            timber.wood, size, basis.service, in_plane, *lengths, lost, not amplified
        )
        for amplified, in_plane in {(each.amplified, each.in_plane) for each in demands}
    }
    ratio, demand = max(
        (
            (governing_ratio(members[each.amplified, each.in_plane], each.actions, each.CD)[0], each)
            for each in demands
        ),
        key=lambda found: found[0],
    )
    actions, CD, amplified, in_plane, row = demand

    def record(work: Working, label: Subject) -> None:
        check_member(work, members[amplified, in_plane], actions, CD, label)
        if not work.recording:
            return
        _explain_analysis(work, forces, index, demand)
        if leaves > sideways and actions.N < 0:
            work.note(
                "The two sides of a slot can buckle apart. The whole timber is as slender as they are, under the stress "
                "that they have, at an effective length out of plane of {}.",
                Quantity(leaves, LENGTH),
            )
        if lost:
            work.note("A_h = {} is the most that one joint takes from a section.", Quantity(lost, AREA))
        if joints != UNCUT:
            _explain_joints(work, forces, index, joints, demand)
        if index in framing.swaying:
            _explain_sway(work, forces, index, demand)

    moment = actions.sagging if actions.sagging > actions.hogging else 0.0 - actions.hogging
    details = (Quantity(actions.N, FORCE), Quantity(moment, MOMENT), Quantity(actions.V, FORCE))
    check = DesignCheck(Subject(basis.truss.members[index].name, forces.names[row]), ratio, record, details)
    slots = [end for end in joints[:2] if end.leaves]
    return worst(
        [
            check,
            *(
                _slot_check(check, members[amplified, in_plane], end, each, forces)
                for end in slots
                for each in demands
                if each.actions.N < 0
            ),
        ]
    )


def _slot_check(
    whole: DesignCheck, member: WoodMember, end: SectionLoss, demand: Demand, forces: MemberForces
) -> DesignCheck:
    """NDS 3.7 on the two sides of a slot, as the whole timber with their slenderness and their stress."""
    sides = replace(member, le1=0.0, le2=end.leaves / math.sqrt(end.slotted), holes=0.0)
    actions = Actions(demand.actions.N * end.slotted)

    def record(work: Working, label: Subject) -> None:
        check_member(work, sides, actions, demand.CD, label)
        work.note(
            "The two sides of a slot govern. To give the whole timber their stress and their slenderness, its force is "
            "multiplied by {}, and its effective length out of plane is {}.",
            Quantity(end.slotted, NUMBER),
            Quantity(sides.le2, LENGTH),
        )

    subject, details = (
        whole.subject._replace(combination=forces.names[demand.row]),
        (Quantity(demand.actions.N, FORCE), "", ""),
    )
    return DesignCheck(subject, governing_ratio(sides, actions, demand.CD)[0], record, details)


def _explain_analysis(work: Working, forces: MemberForces, index: int, demand: Demand) -> None:
    row, (first, stop) = demand.row, forces.division.first[index : index + 2]
    ends = (
        *(Quantity(moment, MOMENT) for moment in forces.end_moments[row, index].tolist()),
        *(Quantity(N, FORCE) for N in forces.end_forces[row, index].tolist()),
    )
    length, q = Quantity(forces.framing.lengths[index], LENGTH), forces.q[row, first:stop]
    if stop - first > 1:
        work.note(
            "From the analysis, over a length of {}: the end moments are {} and {}, and the end forces are {} and {}. "
            "The shear at the start is {}, and with the loads along it the moment ranges from {} to {}.",
            length,
            *ends,
            Quantity(float(forces.end_shears[row, index, 0]), FORCE),
            *(Quantity(float(each[row, index]), MOMENT) for each in (forces.lowest, forces.highest)),
        )
    elif demand.actions.sagging or demand.actions.hogging:
        work.note(
            "From the analysis, over a length of {}: the load across the member is {}, the end moments are {} "
            "and {}, and the end forces are {} and {}.",
            length,
            Quantity(float(q[0]), LINE_LOAD),
            *ends,
        )
    if 0 < forces.first_row <= row:
        work.note(
            "These actions are the first-order ones, since no relief is taken from the second-order analysis."
        )


def _explain_sway(work: Working, forces: MemberForces, index: int, demand: Demand) -> None:
    assert forces.sway
    row, length = demand.row % len(forces.combinations), Quantity(demand.in_plane, LENGTH)
    share = Quantity(float(forces.sway.shares[row]), NUMBER)
    if forces.sway.from_frame[row, index]:
        work.note(
            "This combination is 1/λ = {} of the frame's buckling load. So the effective length in plane, with sway, "
            "is π √(E′_min I / (λ P)) rounded up, and not less than the member's length: {}.",
            share,
            length,
        )
        return
    work.note(
        "The member is in tension, or has less than half of the frame's greatest compression. So it is taken between the ends of its piece, {} apart. This "
        "combination is 1/λ = {} of the frame's buckling load. For sway, its moments and shear are multiplied by {}.",
        length,
        share,
        Quantity(float(swayed(forces, index)[1][demand.row]), NUMBER),
    )


def _explain_joints(
    work: Working, forces: MemberForces, index: int, joints: Weakening, demand: Demand
) -> None:
    row, actions, factor = demand.row, demand.actions, swayed(forces, index)[1][demand.row]
    shared, added = _in_row(joints.either_way, row), [_in_row(end.eccentric, row) for end in joints[:2]]
    if shared or any(added):
        work.note(
            "Forces off the axis add {} at the start and {} at the end, sagging positive, and {} either way from the "
            "joints of the continuous piece. The greatest of each sense is added to the span's moment, and their "
            "couple to the shear.",
            *(Quantity(moment, MOMENT) for moment in (*added, shared)),
        )
    if any(uncertain := [_in_row(end.uncertain, row) for end in joints[:2]]):
        work.note(
            "A load on a node may rest on the timber or on the plates, so those at the start and the end may differ by {} and {}.",
            *(Quantity(moment, MOMENT) for moment in uncertain),
        )
    for place, (end, name) in enumerate(zip(joints[:2], ("start", "end"), strict=True)):
        sagging, hogging = (float(each[row]) for each in at_net_section(forces, index, joints, place))
        governs = max(sagging, hogging) * factor >= (
            actions.sagging if sagging >= hogging else actions.hogging
        )
        if not governs or max(sagging, hogging) < 1e-3 or end == SectionLoss():
            continue
        N = float(forces.end_forces[row, index, place])
        own = forces.moments_near(index, place, end.reach)[sagging >= hogging][row]
        work.note(
            "The joint at the {} takes wood as far as {} from the work point, and the analysis gives up to {} there. "
            "The moments off the axis vary in a straight line between the member's ends, and the greatest there is added.",
            name,
            Quantity(end.reach, DIMENSION),
            Quantity(round(float(own), 6), MOMENT),
        )
        if end.offset:
            arm, couple = Quantity(end.offset, DIMENSION), Quantity(abs(N) * end.offset, MOMENT)
            work.note("The net section's centroid is {} off the axis, which adds {}.", arm, couple)
        if spread := _in_row(end.spread[sagging < hogging], row):
            work.note(
                "Its bolts and fitted faces push across it to either side of the work point. Half of each force times "
                "its distance adds {} in all.",
                Quantity(spread, MOMENT),
            )
        if local := _in_row(end.local, row):
            work.note("Within the joint, its parts add {}.", Quantity(local, MOMENT))
        work.note(
            "The whole moment at the {}, times {} for the gross section modulus over the net, is {}.",
            name,
            Quantity(end.weakening, NUMBER),
            Quantity(sagging if sagging >= hogging else -hogging, MOMENT),
        )


def rod_check(basis: DesignBasis, forces: MemberForces, index: int, rod: Rod) -> DesignCheck:
    """AISC D2 and J3.6, under the greatest tension."""
    row = int(forces.end_forces[:, index, 0].argmax())
    tension = max(0.0, float(forces.end_forces[row, index, 0]))
    return measured(
        basis.truss.members[index].name,
        forces.names[row],
        lambda work, label: check_rod(work, tension, rod.diameter, rod.grade, label),
        (Quantity(tension, FORCE), "", ""),
    )
