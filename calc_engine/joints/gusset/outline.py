"""The shape of the plates at a node."""

from collections.abc import Sequence

from calc_engine.joints.geometry.ends import Cut, End, Points, clipped, rectangle
from calc_engine.joints.geometry.meeting import Meeting, seat_outline
from calc_engine.joints.geometry.parts import hull, shaped, without_slits
from calc_engine.joints.gusset.arms import arm_outline
from calc_engine.joints.gusset.bolts import BoltGroup
from calc_engine.joints.gusset.saddles import Saddle
from calc_engine.truss.model import cross

_NARROWEST_SLIT = 1.5  # between two arms of a plate


def _free_faces(host: End, directions: Sequence[complex]) -> list[Cut]:
    """The host's edges beyond which there is nothing, where the plates stop."""
    free = (s for s in (1, -1) if not any(s * cross(host.outward, other) > 1e-6 for other in directions))
    return [Cut(-1j * side * host.outward, -host.depth / 2) for side in free]


def plate_outline(
    meeting: Meeting, groups: Sequence[BoltGroup], saddles: Sequence[tuple[complex, Saddle]], standing: bool
) -> Points:
    """An arm over each grid, and along each rod to its saddle. `standing` plates reach down to the seat."""
    arms = [tuple(point * direction for point in saddle.arm) for direction, saddle in saddles]
    roots, seat = list[complex](), meeting.seat
    for group in groups:
        end = group.site.end
        arms.append(tuple(point * end.outward for point in arm_outline(group)))
        width = group.grid.plate_width(end.depth, group.hardware.diameter)
        roots += [side * end.outward * width / 2 for side in (1j, -1j)]
    leg = (
        tuple(1j * point for point in rectangle(seat.level, 0, seat.length))
        if seat and standing and seat.level < 0
        else ()
    )
    arms.append(hull([*roots, *leg]))
    if meeting.host is not None:
        directions = [*(end.outward for end in meeting.ends), *(direction for direction, _ in saddles)]
        arms = [clipped(arm, _free_faces(meeting.ends[meeting.host], directions)) for arm in arms]
    if leg and seat and not seat.contact:  # the seat is clear of the host, beyond its edge
        arms.append(leg)
    whole = without_slits(shaped(arms), _NARROWEST_SLIT)
    return shaped([whole], [seat_outline(seat, 240)]) if seat else whole
