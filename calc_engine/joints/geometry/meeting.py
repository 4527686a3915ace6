"""How the timbers that meet at a node are cut to each other.

One timber, the host, keeps its whole section: it runs through the node, or past it. The others are cut to its edges.
With no host, the two chords are mitred, and the webs are cut to them.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Literal, NamedTuple

from shapely import Polygon

from calc_engine.joints.geometry.ends import Cut, End, Points, angle_between, angle_to_grain, clipped, dot
from calc_engine.truss.model import cross

Chord = Literal["top", "bottom", None]

SQUARE = 85.0  # a timber at more than this to another counts as square to it
_WIDEST_CORNER = 100.0  # two timbers at a wider angle are mitred
_WIDEST_BUTT = 120.0
_WIDEST_ON_BEAM = 165.0
_STEEPEST_BESIDE_SEAT = math.sin(math.radians(60))
_LEVEL = 0.005
_FAR = 240.0  # a length beyond every cut


class Stub(NamedTuple):
    """A timber at a node, before it is cut."""

    outward: complex
    depth: float
    chord: Chord
    runs_through: bool
    is_pair: bool = False


class Seat(NamedTuple):
    """The top of a support, centred under the work point."""

    length: float
    level: float
    contact: float  # the length of it on which the host bears; 0 where only plates stand on it


class Meeting(NamedTuple):
    """The ends of the timbers at a node, in the order of their stubs."""

    ends: tuple[End, ...]
    host: int | None
    seat: Seat | None

    def face(self, index: int) -> tuple[complex, complex]:
        """For a timber that is cut to the host: along the host the way that it leans, and out from the host to it."""
        assert self.host is not None
        grain, outward = self.ends[self.host].outward, self.ends[index].outward
        return grain if dot(grain, outward) >= 0 else -grain, _toward(grain, outward)

    def contact(self, index: int) -> tuple[float, float]:
        """Where that timber's end lies against the host, measured along `face` from the work point."""
        assert self.host is not None
        (along, out), host = self.face(index), self.ends[self.host]
        low, high = self.ends[index].along_line(out * host.depth / 2, along)
        first, last = host.along_line(out * host.depth / 2, along)
        return max(low, first), min(high, last)

    def running_past(self, length: float) -> "Meeting":
        """With the host's square end this far past the work point."""
        assert self.host is not None
        end = self.ends[self.host]
        longer = end._replace(cuts=(Cut(1, -length), *end.cuts[1:]))
        seat = self.seat._replace(level=-length) if self.seat and self.is_post_on_seat else self.seat
        return Meeting((*self.ends[: self.host], longer, *self.ends[self.host + 1 :]), self.host, seat)

    @property
    def thrust_level(self) -> float:
        """The y at which a horizontal reaction enters a host that sits on its support. A post's must be at the work
        point."""
        return self.seat.level if self.seat and self.seat.contact and not self.is_post_on_seat else 0.0

    @property
    def is_post_on_seat(self) -> bool:
        """Whether the host stands on its square end, with braces cut into its side."""
        return bool(self.seat and self.seat.contact) and _is_braced_post(self.ends, self.host)

    @property
    def run_past(self) -> float:
        """How far the host's end is beyond the work point; 0 if it runs through, or there is none."""
        cuts = self.ends[self.host].cuts if self.host is not None else ()
        return -cuts[0].offset if cuts else 0.0


def _toward(grain: complex, other: complex) -> complex:
    """Square to the grain, on the side of the other direction."""
    return 1j * grain if cross(grain, other) > 0 else -1j * grain


def _is_braced_post(ends: Sequence[End], host: int | None) -> bool:
    return host is not None and len(ends) > 1 and ends[host].outward == 1j and bool(ends[host].cuts)


def leaves_room_for_seat(stubs: Sequence[Stub]) -> bool:
    """Whether no timber goes down through the place where a support would be."""
    falls = (abs(stub.outward.imag) if stub.runs_through else -stub.outward.imag for stub in stubs)
    return max(falls) <= _STEEPEST_BESIDE_SEAT


def _carries_post(stubs: Sequence[Stub], beam: int) -> bool:
    """Whether it has a post square to one face and a brace on the other, as the tip of a hammer beam does."""
    turns = [stub.outward / stubs[beam].outward for index, stub in enumerate(stubs) if index != beam]
    return all(angle_between(turn, 1) <= _WIDEST_ON_BEAM for turn in turns) and any(
        angle_to_grain(post, 1) >= SQUARE and post.imag * brace.imag < 0 for post in turns for brace in turns
    )


def usual_host(stubs: Sequence[Stub], on_seat: bool) -> int | None:
    """The timber that runs through, or else the chord at a corner: on a seat the most level, and elsewhere the top.
    With no chord, a plumb post stands on a seat."""
    if stubs[0].runs_through or len(stubs) == 1:
        return 0
    chords = [index for index, stub in enumerate(stubs) if stub.chord]
    if len({stubs[index].chord for index in chords}) < len(chords):
        return None
    if on_seat and not chords and all(stub.outward.imag > _LEVEL for stub in stubs):
        return next((index for index, stub in enumerate(stubs) if stub.outward == 1j), None)
    if len(chords) == 1 and not on_seat and _carries_post(stubs, chords[0]):
        return chords[0]
    corners = [
        index
        for index in chords
        if all(angle_between(stubs[index].outward, other.outward) <= _WIDEST_CORNER for other in stubs)
    ]
    if on_seat:
        rising = (index for index in corners if stubs[index].outward.imag > -_LEVEL)
        return min(rising, key=lambda index: stubs[index].outward.imag, default=None)
    return max(corners, key=lambda index: stubs[index].chord == "top", default=None)


def post_between_rafters(stubs: Sequence[Stub]) -> int | None:
    """The web at an apex that both rafters can bear on, as they do on a king post."""
    rafters = [stub.outward for stub in stubs if stub.chord == "top" and not stub.runs_through]
    if len(rafters) != 2 or any(rafter.imag > -_LEVEL for rafter in rafters):
        return None
    between = [
        index
        for index, stub in enumerate(stubs)
        if not stub.chord
        and cross(stub.outward, rafters[0]) * cross(stub.outward, rafters[1]) < 0
        and all(angle_between(stub.outward, other.outward) <= 90 for other in stubs)
    ]
    posts = (index for index in between if angle_between(stubs[index].outward, sum(rafters)) <= 20)
    return min(posts, key=lambda index: angle_between(stubs[index].outward, sum(rafters)), default=None)


def _shared(first: End, second: End) -> bool:
    outlines = [[(p.real, p.imag) for p in end.outline(_FAR)] for end in (first, second)]
    if min(map(len, outlines)) < 3:
        return False
    return bool(Polygon(outlines[0]).intersection(Polygon(outlines[1])).area > 1e-6)


def _butted(end: End, against: End) -> End:
    return end.cut(_toward(against.outward, end.outward), against.depth / 2)


def _mitred(end: End, other: End) -> End:
    apart = end.outward - other.outward
    return end.cut(apart / abs(apart), 0.0)


def _squared_off(end: End, against: Sequence[End]) -> End:
    """Cut square, just clear of timbers that fall away from it."""
    sides = [Cut(side * end.outward, -end.depth / 2) for side in (1j, -1j)]
    corners = (point for other in against for point in clipped(other.outline(_FAR), sides))
    return end.cut(end.outward, max((dot(point, end.outward) for point in corners), default=0.0))


def _in_line(first: End, second: End) -> bool:
    return abs(cross(first.outward, second.outward)) < 1e-6 and dot(first.outward, second.outward) > 0


def _cut_to_mitre(web: End, chords: Sequence[End]) -> End:
    def angle(chord: End) -> float:
        return angle_between(web.outward, chord.outward)

    nearer, farther = sorted(chords, key=angle)
    if angle(nearer) > 91 or _in_line(web, nearer):
        return _squared_off(web, chords)
    web = _butted(web, nearer)
    if not _shared(web, farther):
        return web
    return _butted(web, farther) if angle(farther) < 170 else _squared_off(web, [farther])


def _cut_to_each_other(ends: list[End], webs: list[int], grain: complex) -> None:
    """The one that is more nearly square to the grain keeps its width, unless the two lean apart."""
    ranked = sorted(webs, key=lambda index: -round(angle_to_grain(ends[index].outward, grain), 3))
    for first, second in combinations(ranked, 2):
        steeper, flatter = ends[first], ends[second]
        if _in_line(steeper, flatter) or not _shared(steeper, flatter):
            continue
        alike = dot(steeper.outward, grain) * dot(flatter.outward, grain) > 0
        upright = angle_to_grain(steeper.outward, grain) >= 65
        if (alike or upright) and angle_between(steeper.outward, flatter.outward) <= _WIDEST_BUTT:
            ends[second] = _butted(flatter, steeper)
        else:
            ends[first], ends[second] = _mitred(steeper, flatter), _mitred(flatter, steeper)


def _lowest(ends: Sequence[End], length: float) -> float:
    over = Cut(1, -length / 2), Cut(-1, -length / 2)
    return min((p.imag for end in ends for p in clipped(end.outline(_FAR), over)), default=0.0)


def _seated(ends: list[End], host: int | None, length: float) -> Seat:
    """Gives the host a level bearing if it can have one, and cuts back what would hang into the support."""
    falling = [index for index, end in enumerate(ends) if index != host and end.outward.imag < -_LEVEL]
    rise = math.inf if host is None else ends[host].outward.imag
    if (
        host is None
        or rise < -_LEVEL
        or (rise > _LEVEL and not ends[host].cuts)
        or any(ends[index].outward.imag < -_STEEPEST_BESIDE_SEAT for index in falling)
        or any(
            _toward(ends[host].outward, end.outward).imag < 0 and index not in (host, *falling)
            for index, end in enumerate(ends)
        )
    ):
        return Seat(length, _lowest(ends, length), 0.0)
    if _is_braced_post(ends, host):
        return Seat(length, ends[host].cuts[0].offset, min(length, ends[host].depth))
    run = max(abs(ends[host].outward.real), 1e-9)
    level = min(0.0, (length * rise - ends[host].depth) / (2 * run))
    if rise > _LEVEL:
        # The square end of a steep host would take away part of so low a seat.
        level = max(level, (ends[host].cuts[0].offset + length / 2 * run) / rise)
        ends[host] = ends[host].cut(1j, level)
    for index in falling:
        ends[index] = ends[index].cut(math.copysign(1, ends[index].outward.real), length / 2)
    low, high = ends[host].along_line(1j * level, 1) if rise > _LEVEL else (-math.inf, math.inf)
    return Seat(length, level, min(high, length / 2) - max(low, -length / 2))


def _covering(ends: Sequence[End], host: int, seat: float) -> float:
    """How far the host must run past the work point to lie under the other timbers, and over its seat."""
    grain, half = ends[host].outward, ends[host].depth / 2
    needed = [half, seat / 2 * abs(grain.real) + half * abs(grain.imag)]
    for index, end in enumerate(ends):
        low, high = end.along_line(_toward(grain, end.outward) * half, grain)
        if index != host and low < high:
            needed.append(-low)
    return math.ceil(2 * max(needed) - 1e-6) / 2


@lru_cache(maxsize=4096)
def cut_to_meet(stubs: tuple[Stub, ...], host: int | None, seat: float | None) -> Meeting:
    """Cuts the timbers so that none overlaps another, or the support. `seat` is that support's length."""
    ends = [End(stub.outward, stub.depth) for stub in stubs]
    if host is None:
        first, second = max(
            combinations(range(len(stubs)), 2),
            key=lambda pair: (
                sum(bool(stubs[index].chord) for index in pair),
                angle_between(*(ends[index].outward for index in pair)),
            ),
        )
        apart = ends[first].outward - ends[second].outward
        grain = apart / abs(apart) if abs(apart) > 1e-6 else 1j * ends[first].outward
        ends[first], ends[second] = (
            ends[index].cut(sign * grain if abs(apart) > 1e-6 else ends[index].outward, 0.0)
            for index, sign in ((first, 1), (second, -1))
        )
        webs = [index for index in range(len(ends)) if index not in (first, second)]
        for index in webs:
            ends[index] = _cut_to_mitre(ends[index], (ends[first], ends[second]))
    else:
        grain, webs = ends[host].outward, [index for index in range(len(ends)) if index != host]
        for index in webs:
            parallel = abs(cross(grain, ends[index].outward)) < 1e-6
            ends[index] = (
                ends[index].cut(ends[index].outward, 0) if parallel else _butted(ends[index], ends[host])
            )
    _cut_to_each_other(ends, webs, grain)
    if host is not None and not stubs[host].runs_through:
        ends[host] = ends[host].cut(grain, -_covering(ends, host, seat or 0.0))
    resting = None if seat is None else _seated(ends, host, seat)
    return Meeting(tuple(ends), host, resting)


def cut_as_tail(stub: Stub) -> Meeting:
    """The free end of a chord stops at its node, with a plumb cut unless it is steep."""
    steep = abs(stub.outward.imag) > _STEEPEST_BESIDE_SEAT
    normal = stub.outward if steep else math.copysign(1, stub.outward.real)
    return Meeting((End(stub.outward, stub.depth).cut(normal, 0.0),), 0, None)


def seat_outline(seat: Seat, depth: float) -> Points:
    """The support under a node, down to this depth below its top."""
    left, right, top = -seat.length / 2, seat.length / 2, 1j * seat.level
    return left + top - 1j * depth, right + top - 1j * depth, right + top, left + top
