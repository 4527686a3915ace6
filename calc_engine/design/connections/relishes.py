"""The wood that is left beyond each face of the notches in one host. Distances are along the host's own axis."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calc_engine.design.connections.fixing import Fixing
from calc_engine.design.connections.joint_type import Piece
from calc_engine.joints.geometry.ends import End, dot
from calc_engine.joints.joinery.bearer import TRACE, Relish
from calc_engine.joints.joinery.notches import LEAST_RELISH
from calc_engine.joints.joinery.tenons import tenon_thickness
from calc_engine.truss.model import cross
from calc_engine.working.stages import LEAST_MEASURE, Verdict

_LEAST_BETWEEN_NOTCHES = 1.5


class Relishes(NamedTuple):
    """`forward` is beyond a notch's front face, and otherwise beyond its back wall."""

    host: Piece
    fixings: Sequence[Fixing]
    bore: float  # of a rod that passes through the host
    share: float  # of the shear value

    def span(self, fixing: Fixing) -> tuple[float, float]:
        """Of its contact."""
        assert fixing.bearer
        ends = [dot(fixing.along, self.host.outward) * x for x in (fixing.bearer.front, fixing.bearer.back)]
        return min(ends), max(ends)

    def _beside(self, fixing: Fixing) -> list[Fixing]:
        return [o for o in self.fixings if o is not fixing and o.bearer and dot(o.out, fixing.out) > 0]

    def _start(self, fixing: Fixing, forward: bool) -> tuple[float, float]:
        """Where the wood beyond a face begins, and the way that it runs."""
        assert fixing.bearer
        sense = round(dot(fixing.along, self.host.outward))
        return (sense * fixing.bearer.root, -sense) if forward else (sense * fixing.bearer.back, sense)

    def _next_notch(self, fixing: Fixing, forward: bool) -> tuple[float, Fixing | None]:
        start, way = self._start(fixing, forward)
        gaps = [(min(way * (x - start) for x in self.span(o)), o) for o in self._beside(fixing) if o.notched]
        return min((each for each in gaps if each[0] > 0), key=lambda each: each[0], default=(math.inf, None))

    def _width(self, fixing: Fixing) -> float:
        """Of its contact, less a rod's hole, or the mortise of any other timber on that face."""
        assert fixing.bearer
        others = (o.bearer for o in self._beside(fixing) if not o.strapped)
        mortises = (tenon_thickness(bearer) for bearer in others if bearer and bearer.kind != "step")
        return max(fixing.bearer.width - max([self.bore, *mortises]), LEAST_MEASURE)

    def to_next_mortise(self, fixing: Fixing) -> float:
        """The wood between its mortise and the nearest other on that face."""
        low, high = self.span(fixing)
        others = (o for o in self._beside(fixing) if o.bearer and o.bearer.kind != "step" and not o.strapped)
        return min(
            (max(first - high, low - last) for first, last in map(self.span, others)), default=math.inf
        )

    def is_clear(self, fixing: Fixing) -> bool:
        """Whether its notch would leave some wood beside each of these notches, and leave each its relish."""
        for other in self._beside(fixing):
            if fixing.notched and other.notched:
                (low, high), (first, last) = self.span(fixing), self.span(other)
                (start, way), needed = self._start(other, True), _LEAST_BETWEEN_NOTCHES
                if way * ((low + high) / 2 - start) > 0 and dot(other.along, fixing.along) > 0:
                    needed = max(needed, other.notched.relish_needed(self.share))
                if max(first - high, low - last) < needed - 1e-9:
                    return False
        return True

    def runs_out(self, fixing: Fixing, forward: bool) -> bool:
        """Whether the wood beyond this face reaches the host's end."""
        toward_end = not self.host.runs_through and self._start(fixing, forward)[1] < 0
        return toward_end and not self._next_notch(fixing, forward)[1]

    def run_past(self, fixing: Fixing, forward: bool, given: float | None) -> float:
        """How far the host must run past the work point, for the `given` relish or the least that passes."""
        bearer, (start, _) = fixing.bearer, self._start(fixing, forward)
        assert bearer
        if not self.runs_out(fixing, forward) or not (forward or bearer.backward.max() > TRACE):
            return 0.0
        if given:
            return given - start
        most = 8 * bearer.depth
        used = Verdict([bearer.relish_stage(forward, Relish(most, self._width(fixing)), self.share)]).ratio
        return math.ceil(max(LEAST_RELISH, most * min(used, 1)) - start - 1e-9)

    def beyond(self, fixing: Fixing, forward: bool, end: End) -> Relish:
        """As far as the next notch, or the host's `end`."""
        bearer, host, width = fixing.bearer, self.host, self._width(fixing)
        (start, way), (gap, other) = self._start(fixing, forward), self._next_notch(fixing, forward)
        assert bearer
        if other and other.bearer:
            facing = forward and dot(other.along, fixing.along) < 0
            return Relish(gap, width, other.bearer.forward if facing else 0.0)
        if self.runs_out(fixing, forward):
            foot = (bearer.face - bearer.depth) * cross(host.outward, fixing.out)
            return Relish(start - end.begins(foot), width)
        return Relish((host.run if host.runs_through else host.room) - way * start, width)
