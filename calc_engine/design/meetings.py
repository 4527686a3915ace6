"""How the timbers of each node are first cut, and the couples that come from where they then bear on each other."""

from collections.abc import Mapping

import numpy as np

from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.framing import Framing
from calc_engine.joints.geometry.meeting import Meeting, Stub, cut_as_tail, leaves_room_for_seat
from calc_engine.joints.gusset.grid import Forces
from calc_engine.nds.timber import Timber
from calc_engine.working.stages import Floats


def meeting_at(basis: DesignBasis, framing: Framing, sections: MemberSections, node: int) -> Meeting:
    """Before any notch or relish is chosen."""
    stubs = []
    for first, *rest in framing.pieces_at(node):
        timber = sections[first]
        assert isinstance(timber, Timber)
        outward, size = basis.truss.outward(first, node), timber.size
        stubs.append(Stub(outward, size.d, framing.chord_of(first), bool(rest), size.is_pair))
    if node in framing.tails.values():
        return cut_as_tail(stubs[0])
    joint_type, on_seat = basis.joint_at(node), dict(basis.truss.supports).get(node) in ("pin", "roller")
    on_seat &= leaves_room_for_seat(stubs) or not joint_type.is_checked
    return joint_type.meet(tuple(stubs), basis.bearing_length if on_seat else None)


def off_axis_couples(
    basis: DesignBasis,
    framing: Framing,
    sections: MemberSections,
    pulls: Forces,
    thrusts: Mapping[int, Floats],
) -> Floats:
    """Anticlockwise, by member, end and combination, as `pulls` are. A force that passes from a timber to its host
    away from the work point turns the host one way and the timber the other. So does a support's thrust turn the host."""
    couples, members = np.zeros(pulls.shape), basis.truss.members
    for node in framing.timber_nodes:
        if not (joint_type := basis.joint_at(node)).bears_off_axis:
            continue
        meeting = meeting_at(basis, framing, sections, node)
        ends = [(first, int(members[first].end == node)) for first, *_ in framing.pieces_at(node)]
        places = joint_type.places(meeting, [pulls[end] for end in ends])
        if places and node in thrusts:
            couples[ends[meeting.host or 0]] -= meeting.thrust_level * thrusts[node]
        for index, place in places.items():
            assert meeting.host is not None
            couple = (place.conjugate() * pulls[ends[index]]).imag
            couples[ends[meeting.host]] += couple
            couples[ends[index]] -= couple
    return couples
