"""The shape of the roof that a truss carries."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from calc_engine.errors import InputError
from calc_engine.loads.pressures import EVERYWHERE, Pressures, Strip
from calc_engine.truss.geometry.frame import BOTTOM
from calc_engine.truss.geometry.outline import outermost
from calc_engine.truss.geometry.standard import over_ceiling
from calc_engine.truss.model import Truss, is_vertical

OPPOSITE = {"left": "right", "right": "left"}
_LONGEST_EAVE = 0.25  # of the longest span: a longer overhang is a span of its own
_ONE_PITCH = 0.5  # degrees: slopes this close are one slope


def surface(truss: Truss, top: bool = True) -> list[int]:
    """The members under the roof, or over the ceiling."""
    seen = outermost(truss, top) if top else over_ceiling(truss)
    if not seen:
        raise InputError("are all vertical, so none can carry a roof", "members")
    if hidden := [index for index, whole in seen.items() if not whole]:
        raise InputError(
            f"member {truss.member_names(hidden)} is only partly on the {'top' if top else 'bottom'} of the truss; "
            "add a node where it is covered, or give the loads in a table",
            "members",
        )
    return list(seen)


class Slope(NamedTuple):
    """One side of the ridge."""

    shares: dict[int, float]  # the part of each member's length that lies on this side
    run: float
    pitches: list[float]
    mean_pitch: float  # of the line from the eave to the ridge

    @property
    def is_plane(self) -> bool:
        return bool(self.pitches) and max(self.pitches) - min(self.pitches) < _ONE_PITCH


class Roof:
    """The members under the roof, on each side of the ridge: the highest point, or the middle of a level top."""

    def __init__(self, truss: Truss) -> None:
        self.truss, self.members = truss, surface(truss)
        roofed = [truss.nodes[node] for member in self.members for node in truss.members[member].nodes]
        highest = max(node.y for node in roofed)
        level = [node.x for node in roofed if node.y >= highest - 1e-6]
        self.ridge = (min(level) + max(level)) / 2
        left = {member: self._share_on_left(member) for member in self.members}
        right = {member: 1 - share for member, share in left.items()}
        self.sides = {"left": self._slope(left), "right": self._slope(right)}
        self.width = sum(side.run for side in self.sides.values())
        seats = sorted({round(truss.nodes[node].x, 6) for node, kind in truss.supports if kind != "roller-x"})
        self.spans = [right - left for left, right in pairwise(seats)]
        xs, eave = [node.x for node in truss.nodes], _LONGEST_EAVE * max(self.spans, default=0)
        overhangs = (seats[0] - min(xs), max(xs) - seats[-1]) if seats else ()
        self.spans += [length for length in overhangs if length > eave + 1e-3]
        self.flattest = min(map(self.pitch, self.members))
        # Values of x. The ends are the outer supports, or the roof's edges where it has only one.
        self.edges = min(xs), max(xs)
        self.ends = (seats[0], seats[-1]) if seats[1:] else self.edges
        self.between_spans = [
            x for x in seats if min(x - min(xs), max(xs) - x) > eave + 1e-3 or x in seats[1:-1]
        ]

    @property
    def has_ridge(self) -> bool:
        """Whether the roof lies on both sides of its highest point."""
        return all(side.run for side in self.sides.values())

    @property
    def overhangs(self) -> dict[str, Strip]:
        """The roof beyond the supports, by its side. A bracket with one support has none."""
        (left, right), found = EVERYWHERE, {}
        if self.ends[0] - self.edges[0] > 1e-3:
            found["left"] = left, self.ends[0]
        if self.edges[1] - self.ends[1] > 1e-3:
            found["right"] = self.ends[1], right
        return found

    def bottom_chord(self, room: Iterable[int] = ()) -> list[int]:
        """The members that are seen from below or are called so, other than the roof's own."""
        truss = self.truss
        called = (index for index, member in enumerate(truss.members) if member.group == BOTTOM)
        found = {*over_ceiling(truss), *called, *room} - {*self.members}
        return sorted(m for m in found if not is_vertical(truss.member_vector(truss.members[m])))

    def _ends(self, member: int) -> list[tuple[float, float]]:
        """x and y of the left end, then of the right."""
        return sorted(
            (self.truss.nodes[node].x, self.truss.nodes[node].y) for node in self.truss.members[member].nodes
        )

    def _share_on_left(self, member: int) -> float:
        (left, _), (right, _) = self._ends(member)
        return round(max(0.0, min(right, self.ridge) - left) / (right - left), 12)

    def _run_and_rise(self, member: int) -> tuple[float, float]:
        vector = self.truss.member_vector(self.truss.members[member])
        return abs(vector.real), abs(vector.imag)

    def pitch(self, member: int) -> float:
        """The member's slope, in degrees."""
        run, rise = self._run_and_rise(member)
        return round(math.degrees(math.atan(rise / run)), 9)

    def _slope(self, shares: dict[int, float]) -> Slope:
        shares = {member: share for member, share in shares.items() if share}
        run, rise = (
            sum(share * self._run_and_rise(m)[axis] for m, share in shares.items()) for axis in (0, 1)
        )
        return Slope(
            shares, run, list(map(self.pitch, shares)), round(math.degrees(math.atan2(rise, run)), 9)
        )

    def from_ridge(self, member: int) -> list[float]:
        """The distances on plan to the member's nearer and farther ends."""
        return sorted(abs(x - self.ridge) for x, _ in self._ends(member))

    @property
    def traps_snow(self) -> bool:
        """Whether the roof has a valley or a step."""
        profile = sorted(map(self._ends, self.members))
        if any(abs(before[1][1] - after[0][1]) > 1e-3 for before, after in pairwise(profile)):
            return True
        rising = [end[1] > start[1] for start, end in profile if abs(end[1] - start[1]) > 1e-3]
        return rising != sorted(rising, reverse=True)

    def uniform(self, pressure: float) -> Pressures:
        """One pressure on the whole roof."""
        return dict.fromkeys(self.members, pressure)

    def blown_from(self, side: str, windward: float, leeward: Pressures) -> Pressures:
        """The pressures with the wind from that side. A member that crosses the ridge takes their mean."""
        upwind, downwind = self.sides[side].shares, self.sides[OPPOSITE[side]].shares
        return {m: upwind.get(m, 0) * windward + downwind.get(m, 0) * leeward[m] for m in self.members}
