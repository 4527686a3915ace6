"""The joinery of one node: which notch each timber gets, how deep it is, and what holds it when its force reverses."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calc_engine.design.connections.joint_type import JointNode
from calc_engine.joints.geometry.ends import Points, angle_to_grain, dot
from calc_engine.joints.geometry.meeting import SQUARE, Meeting
from calc_engine.joints.joinery import notches
from calc_engine.joints.joinery.bearer import TRACE, Bearer, Kind, Relish
from calc_engine.joints.joinery.clamps import Clamp
from calc_engine.joints.joinery.pegs import Peg
from calc_engine.joints.joinery.tenons import Tenon, pegged_tenons, stub_tenon, tenon_thickness
from calc_engine.joints.wood import strengths
from calc_engine.nds.adjusted import SHEAR
from calc_engine.truss.model import cross
from calc_engine.working.equation import Equation
from calc_engine.working.stages import LEAST_MEASURE, Stage, Verdict

_STEEPEST_STEP = 50.0
_LEAST_CONTACT, _LEAST_BETWEEN_NOTCHES = 2.0, 1.5
_SHALLOWEST, _DEPTH_STEP = 0.75, 0.25
_BEYOND_MORTISE = 4.0  # of wood, to the end of the host
_LONGEST_PROJECTION = 6.0  # of a tenon, below a bottom chord


class Carpenter(NamedTuple):
    """The designer's choices. What is None, or a peg's diameter of 0, is chosen."""

    notch: float | None = None
    relish: float | None = None
    relish_share: float = notches.RELISH_SHARE
    peg: Peg = Peg(0.0)
    pegs: int | None = None
    clamps: tuple[float, ...] = (0.5, 0.625, 0.75)  # the diameters of clamping bolt, least first


@dataclass
class Fixing:
    """One timber on the host. With no bearer it has no notch, and hangs wholly on a strap."""

    index: int
    along: complex
    out: complex
    bearer: Bearer | None
    strapped: bool = False
    tenon: Tenon | None = None
    clamp: Clamp | None = None
    stages: tuple[Stage, ...] = ()
    relish: float | None = None  # its length, where it runs out at the host's end

    def placed(self, points: Iterable[complex]) -> Points:
        """From the axes of the host's face to those of the truss."""
        return tuple(point.real * self.along + point.imag * self.out for point in points)

    @property
    def notched(self) -> Bearer | None:
        return self.bearer if self.bearer and self.bearer.kind != "shoulder" else None


class Carpentry:
    """With `plated`, the node has plates, which then hold every timber that would have had a tenon. Without,
    it stops as soon as it `needs_plates`."""

    def __init__(self, node: JointNode, choices: Carpenter, plated: bool) -> None:
        assert node.meeting.host is not None
        self.node, self.choices, self.plated = node, choices, plated
        self.meeting: Meeting = node.meeting
        self.host = node.pieces[node.meeting.host]
        self.grain = self.host.outward
        others = [index for index in range(len(node.pieces)) if index != node.meeting.host]
        self.two_sided = len({cross(self.grain, node.pieces[index].outward) > 0 for index in others}) > 1
        self.fixings: list[Fixing] = []
        for fixing in sorted(map(self._fixing, others), key=_precedence):
            self.fixings.append(
                fixing if self._is_clear(fixing) else replace(fixing, bearer=None, strapped=True)
            )
        self.fixings.sort(key=lambda fixing: fixing.index)
        if self.needs_plates and not plated:
            return
        if not self.host.runs_through:
            fronts = (self._span(each)[0] for each in self.fixings if each.bearer and not each.strapped)
            self.meeting = self.meeting.running_past(
                max([self.meeting.run_past, *(math.ceil(_BEYOND_MORTISE - x) for x in fronts)])
            )
        self._least_run = self.meeting
        self._choose_depth()
        for fixing in self.fixings:
            if plated or not self.needs_plates:
                self._hold(fixing)

    @property
    def needs_plates(self) -> bool:
        return any(fixing.strapped for fixing in self.fixings)

    def _fixing(self, index: int) -> Fixing:
        node, piece = self.node, self.node.pieces[index]
        (along, out), (front, back) = self.meeting.face(index), self.meeting.contact(index)
        angle = angle_to_grain(piece.outward, self.grain)
        push, press = -(piece.pull / along).real, -(piece.pull / out).real
        kind: Kind = "shoulder" if angle >= SQUARE else "step"
        bearer = Bearer(
            piece.timber, self.host.timber, node.service, node.CD, angle, front, back, push, press, kind
        )
        if kind == "step":
            free = not self.two_sided and (self.host.runs_through or not self.plated)
            clamped = angle <= _STEEPEST_STEP and Clamp(bearer, self.choices.clamps[0]).fits(self.host.room)
            bearer = bearer if free and clamped else replace(bearer, kind="housing")
        presses = (bearer.bears * press).max() > TRACE
        useful = back - front >= _LEAST_CONTACT and (presses or (angle > _STEEPEST_STEP and not self.plated))
        strapped = not useful or (self.plated and bearer.kind != "step")
        return Fixing(index, along, out, bearer if useful else None, strapped)

    def _span(self, fixing: Fixing) -> tuple[float, float]:
        """Its contact, measured along the host's own axis."""
        assert fixing.bearer
        ends = sorted(dot(fixing.along, self.grain) * x for x in (fixing.bearer.front, fixing.bearer.back))
        return ends[0], ends[1]

    def _beside(self, fixing: Fixing) -> list[Fixing]:
        return [o for o in self.fixings if o is not fixing and o.bearer and dot(o.out, fixing.out) > 0]

    def _is_clear(self, fixing: Fixing) -> bool:
        """Whether its notch leaves some wood beside those already cut, and leaves each its relish."""
        if not fixing.notched:
            return True
        for other in self._beside(fixing):
            if bearer := other.notched:
                (low, high), (first, last), (start, way) = (
                    self._span(fixing),
                    self._span(other),
                    self._start(other, True),
                )
                needed = _LEAST_BETWEEN_NOTCHES
                if way * ((low + high) / 2 - start) > 0 and dot(other.along, fixing.along) > 0:
                    needed = max(needed, bearer.relish_needed(self.choices.relish_share))
                if max(first - high, low - last) < needed:
                    return False
        return True

    def _depth_rule(self) -> Equation:
        if self.two_sided:
            return notches.DEPTH_ON_TWO_FACES
        return notches.DEPTH_WITHIN_SPAN if self.host.runs_through else notches.DEPTH_AT_END

    def _choose_depth(self) -> None:
        """One depth for all the notches: the least that passes, with the relish that it needs."""
        notched = [fixing for fixing in self.fixings if fixing.notched]
        if not notched:
            return
        deepest = min(fixing.notched.deepest(self._depth_rule()) for fixing in notched if fixing.notched)
        deepest = max(math.floor(8 * deepest + 1e-9) / 8, 0.125)
        steps = range(math.ceil((deepest - _SHALLOWEST) / _DEPTH_STEP))
        depths = [*(_SHALLOWEST + step * _DEPTH_STEP for step in steps), deepest]
        ratios: dict[float, float] = {}
        for depth in [self.choices.notch] if self.choices.notch else depths:
            ratios[depth] = self._cut(notched, depth)
            if ratios[depth] <= 1:
                return
        self._cut(notched, min(ratios, key=ratios.__getitem__))

    def _cut(self, notched: list[Fixing], depth: float) -> float:
        for fixing in notched:
            assert fixing.bearer
            fixing.bearer = replace(fixing.bearer, depth=depth)
        self.meeting = self._least_run
        if not self.host.runs_through:
            needed = [self._run_past(fixing, forward) for fixing in notched for forward in (True, False)]
            self.meeting = self.meeting.running_past(max(self.meeting.run_past, *needed))
        for fixing in notched:
            fixing.stages = tuple(self._notch_stages(fixing))
        return max(Verdict(fixing.stages).ratio for fixing in notched)

    def _start(self, fixing: Fixing, forward: bool) -> tuple[float, float]:
        """On the host's own axis: where the wood beyond a face begins, and the way that it runs."""
        assert fixing.bearer
        sense = round(dot(fixing.along, self.grain))
        return (sense * fixing.bearer.root, -sense) if forward else (sense * fixing.bearer.back, sense)

    def _obstacle(self, fixing: Fixing, forward: bool) -> tuple[float, Fixing | None]:
        start, way = self._start(fixing, forward)
        gaps = [
            (gap, other)
            for other in self._beside(fixing)
            if other.notched and (gap := min(way * (x - start) for x in self._span(other))) > 0
        ]
        return min(gaps, key=lambda found: found[0], default=(math.inf, None))

    def _run_past(self, fixing: Fixing, forward: bool) -> float:
        """How far the host must run past the work point, if this face pushes toward its end."""
        bearer, (start, way) = fixing.bearer, self._start(fixing, forward)
        assert bearer
        push = (bearer.push if forward else -bearer.push) * bearer.bears
        if way > 0 or self._obstacle(fixing, forward)[1] or (not forward and push.max() <= TRACE):
            return 0.0
        if self.choices.relish:
            return self.choices.relish - start
        most = 8 * bearer.depth
        ahead, behind = (self._relish(fixing, each)._replace(length=most) for each in (True, False))
        stages = bearer.notch_stages(ahead, behind, self.choices.relish_share)
        used = Verdict([stage for stage in stages if notches.l_v in stage.values]).ratio
        return math.ceil(max(notches.LEAST_RELISH, most * min(used, 1)) - start - 1e-9)

    def _relish(self, fixing: Fixing, forward: bool) -> Relish:
        bearer, (start, way), (gap, other) = (
            fixing.bearer,
            self._start(fixing, forward),
            self._obstacle(fixing, forward),
        )
        assert bearer and self.meeting.host is not None
        mortises = [
            tenon_thickness(o.bearer)
            for o in self._beside(fixing)
            if o.bearer and o.bearer.kind != "step" and not o.strapped
        ]
        holes = [rod.rod.diameter for rod in self.node.rods]
        width = max(self.host.timber.size.b - max([0.0, *mortises, *holes]), LEAST_MEASURE)
        if other and other.bearer:
            facing = forward and dot(other.along, fixing.along) < 0
            return Relish(gap, width, other.bearer.forward if facing else 0.0)
        if way > 0 or self.host.runs_through:
            return Relish((self.host.run if self.host.runs_through else self.host.room) - way * start, width)
        y = (bearer.face - bearer.depth) * cross(self.grain, fixing.out)
        length = start - self.meeting.ends[self.meeting.host].begins(y)
        if forward:
            fixing.relish = length
        return Relish(length, width)

    def net_depth(self, fixing: Fixing) -> float:
        """Of the host at this notch, less any notch in its other face and any cut for its seat."""
        bearer = fixing.bearer
        assert bearer and self.meeting.host is not None
        low, high = self.meeting.ends[self.meeting.host].along_line(bearer.root * fixing.along, fixing.out)
        opposite = [o.bearer.depth for o in self.fixings if o.bearer and dot(o.out, fixing.out) < 0]
        return max(min(high, bearer.face) - low - bearer.depth - max(opposite, default=0.0), LEAST_MEASURE)

    def _notch_stages(self, fixing: Fixing) -> list[Stage]:
        bearer, host, seat = fixing.bearer, self.host, self.meeting.seat
        assert bearer
        relishes = self._relish(fixing, True), self._relish(fixing, False)
        stages = [
            bearer.depth_stage(self._depth_rule()),
            *bearer.notch_stages(*relishes, self.choices.relish_share),
        ]
        shear, size = host.shear, host.timber.size
        if seat:  # NDS 3.4.3.1: a load within one depth of the support counts in proportion to its distance
            beyond = abs(bearer.front + bearer.back) / 2 - seat.length / 2
            shear = shear + np.maximum(bearer.press, 0) * min(max(beyond / size.d, 0), 1)
        taken = (
            tenon_thickness(bearer)
            if bearer.kind == "housing"
            else Clamp(bearer, self.choices.clamps[-1]).hole
        )
        values, derive = strengths(host.timber, bearer.service, bearer.CD, SHEAR)
        values |= {notches.V: shear, notches.h: size.d, notches.d_n: self.net_depth(fixing)}
        values[notches.b_n] = max(size.b - taken * (not fixing.strapped), LEAST_MEASURE)
        hogging = host.runs_through or not seat
        return [*stages, Stage("notched timber", values, [notches.SHEAR_AT_NOTCH[hogging]], derive=derive)]

    def _hold(self, fixing: Fixing) -> None:
        """Gives it a bolt or a tenon that takes every reversal, or else marks it for a strap."""
        bearer = fixing.bearer
        if bearer is None:
            return
        reverses, holding = bool((bearer.bears == 0).any()), list[Stage]()
        if fixing.strapped:
            pass
        elif bearer.kind == "step":
            clamps = [clamp for D in self.choices.clamps if (clamp := Clamp(bearer, D)).fits(self.host.room)]
            fixing.clamp = next((c for c in clamps if not reverses or Verdict(c.stages()).ratio <= 1), None)
            holding = fixing.clamp.stages() if fixing.clamp and reverses else []
            fixing.strapped = fixing.clamp is None
        else:
            fixing.tenon, holding = self._tenon(bearer, reverses)
            fixing.strapped = fixing.tenon is None
        hole = fixing.clamp.hole**2 / bearer.cos if fixing.clamp else 0.0
        hole += sum(rod.rod.diameter**2 for rod in self.node.rods)
        seat = bearer.seat_stages(fixing.tenon.thickness if fixing.tenon else 0.0, hole)
        fixing.stages = (*fixing.stages, *seat, *holding)

    def _tenon(self, bearer: Bearer, reverses: bool) -> tuple[Tenon | None, list[Stage]]:
        """Pegged if that passes. If not, a stub will do for a timber that only presses."""
        host, choices = self.host, self.choices
        deepest = bearer.face - 0.125 if self.two_sided else 2 * bearer.face
        if host.chord == "bottom" and not (self.two_sided or self.meeting.seat) and reverses:
            deepest += _LONGEST_PROJECTION
        far = host.runs_through and host.run >= 5 * host.timber.size.d
        beyond = min(host.run, notches.LEAST_RELISH) if host.runs_through else _BEYOND_MORTISE
        tried: list[tuple[float, Tenon, list[Stage]]] = []
        # A rod would pass through the tenon.
        for tenon in () if self.node.rods else pegged_tenons(bearer, choices.peg, choices.pegs, deepest):
            if not (choices.pegs and reverses) and (
                tenon.widths[0] > tenon.widths[1] or tenon.length > deepest
            ):
                continue
            stages = [*tenon.peg_stages(deepest, host.shear if far else None), *tenon.edge_stages(beyond)]
            if (ratio := Verdict(stages).ratio) <= 1:
                return tenon, stages
            tried.append((ratio, tenon, stages))
        if reverses:
            return min(tried, key=lambda found: found[0])[1:] if choices.pegs and tried else (None, [])
        stub = stub_tenon(bearer)
        return (
            (stub, stub.edge_stages(beyond)) if Verdict(stub.edge_stages(beyond)).ratio <= 1 else (None, [])
        )


def _precedence(fixing: Fixing) -> float:
    """Where two notches would run together, the timber that presses harder keeps its own."""
    return -round(float((fixing.bearer.press * fixing.bearer.bears).max()), 3) if fixing.bearer else 0.0
