"""The joinery of one node: which notch each timber gets, how deep it is, and what holds it when its force reverses."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_engine.design.connections.anchorage import WasherAnchorage
from calc_engine.design.connections.fixing import Fixing
from calc_engine.design.connections.joint_type import JointNode
from calc_engine.design.connections.notched_host import NotchedHost
from calc_engine.design.connections.relishes import Relishes
from calc_engine.joints.geometry.ends import Points, angle_to_grain, rectangle
from calc_engine.joints.geometry.meeting import SQUARE, Meeting, seat_outline
from calc_engine.joints.geometry.parts import is_clear
from calc_engine.joints.gusset.grid import Forces
from calc_engine.joints.joinery import notches
from calc_engine.joints.joinery.bearer import TRACE, Bearer, Kind
from calc_engine.joints.joinery.clamps import Clamp
from calc_engine.joints.joinery.pegs import Peg
from calc_engine.joints.joinery.tenons import Tenon, pegged_tenons, stub_tenon
from calc_engine.joints.wood import shear_stage
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.truss.model import cross
from calc_engine.working.equation import Equation
from calc_engine.working.stages import Stage, Verdict

_STEEPEST_STEP = 50.0
_LEAST_CONTACT = 2.0
_SHALLOWEST, _DEPTH_STEP = 0.75, 0.25
_BEYOND_MORTISE = 4.0  # of wood, to the end of the host
_UNDER_MORTISE = 1.5  # of wood, over a support
_LONGEST_PROJECTION = 6.0  # of a tenon, below a bottom chord
_FAR = 240.0  # a length beyond every part of a joint


class Carpenter(NamedTuple):
    """The designer's choices. What is None, or a peg's diameter of 0, is chosen."""

    notch: float | None = None
    relish: float | None = None
    relish_share: float = notches.RELISH_SHARE
    peg: Peg = Peg(0.0)
    pegs: int | None = None
    clamps: tuple[float, ...] = (0.5, 0.625, 0.75)  # the diameters of clamping bolt, least first


def likely_place(meeting: Meeting, index: int, pull: Forces) -> Forces:
    """Where a timber's force will pass to the host: at the front of the shallowest step, if it may have one and
    presses on it, and otherwise at the middle of its contact."""
    assert meeting.host is not None
    host, (along, out), (front, back) = (
        meeting.ends[meeting.host],
        meeting.face(index),
        meeting.contact(index),
    )
    if back - front < _LEAST_CONTACT:
        return np.zeros_like(pull)
    sides = {cross(host.outward, end.outward) > 0 for end in meeting.ends if end is not host}
    stepped = len(sides) == 1 and angle_to_grain(meeting.ends[index].outward, host.outward) <= _STEEPEST_STEP
    toe, middle = (
        front * along + out * (host.depth - _SHALLOWEST) / 2,
        (front + back) / 2 * along + out * host.depth / 2,
    )
    return np.where(stepped & ((pull / out).real < 0), toe, middle)


class Carpentry:
    """With `plated`, the node has plates, which then hold every timber that would have had a tenon. Without,
    it stops as soon as it `needs_plates`. A `washer` anchors a rod that passes through the host."""

    def __init__(
        self, node: JointNode, choices: Carpenter, washer: WasherAnchorage | None, plated: bool
    ) -> None:
        assert node.meeting.host is not None
        self.node, self.choices, self.washer, self.plated = node, choices, washer, plated
        self.meeting, self.host_index = node.meeting, node.meeting.host
        self.host = node.pieces[self.host_index]
        self.bore = node.rods[0].rod.diameter + OVERSIZE if washer else 0.0
        others = [index for index in range(len(node.pieces)) if index != self.host_index]
        self.two_sided = len({cross(self.host.outward, node.pieces[i].outward) > 0 for i in others}) > 1
        self.fixings: list[Fixing] = []  # in order of precedence
        self.relishes = Relishes(self.host, self.fixings, self.bore, choices.relish_share)
        self._place(sorted([self._fixing(index) for index in others], key=_precedence))
        if self.needs_plates and not plated:
            return
        self._choose_depth()
        for fixing in self.fixings:
            self._hold(fixing)
            if self.needs_plates and not plated:
                return
        for fixing in self.fixings:
            fixing.stages += tuple(self.notched_host.shear_stages(fixing) if fixing.bearer else ())

    @property
    def needs_plates(self) -> bool:
        return any(fixing.strapped for fixing in self.fixings)

    @property
    def notched_host(self) -> NotchedHost:
        end, seat = self.meeting.ends[self.host_index], self.washer.seat if self.washer else ()
        seat_depth = max((end.depth / 2 - abs(cross(end.outward, point)) for point in seat), default=0.0)
        return NotchedHost(self.node, self.host, end, self.fixings, self.bore, seat_depth)

    def _fixing(self, index: int) -> Fixing:
        """The cut that one timber would have by itself."""
        node, piece, host = self.node, self.node.pieces[index], self.host
        (along, out), (front, back) = self.meeting.face(index), self.meeting.contact(index)
        angle = angle_to_grain(piece.outward, host.outward)
        push, press = -(piece.pull / along).real, -(piece.pull / out).real
        kind: Kind = "shoulder" if angle >= SQUARE else "housing"
        bearer = Bearer(
            piece.timber, host.timber, node.service, node.CD, angle, front, back, push, press, kind
        )
        fixing = Fixing(index, piece, along, out, bearer)
        if back - front < _LEAST_CONTACT:
            return replace(fixing, bearer=None, strapped=True)
        # A clamping bolt needs the host's far face, and would meet the bolts of a strap at its end.
        if angle <= _STEEPEST_STEP and not self.two_sided and (host.runs_through or not self.plated):
            step = replace(bearer, kind="step")
            bearer = step if any(self._clamps(fixing, step)) else bearer
        presses = (bearer.bears * press).max() > TRACE
        if not presses and (angle <= _STEEPEST_STEP or self.plated):
            return replace(fixing, bearer=None, strapped=True)
        return replace(fixing, bearer=bearer, strapped=self.plated and bearer.kind != "step")

    def _place(self, fixings: list[Fixing]) -> None:
        """Where two notches would run together, the timber that presses harder keeps its own. Of equals, neither."""
        for fixing in fixings:
            equals = [other for other in fixings if _precedence(other) == _precedence(fixing)]
            clear = self.relishes._replace(fixings=[*self.fixings, *equals]).is_clear(fixing)
            self.fixings.append(fixing if clear else replace(fixing, bearer=None, strapped=True))

    def _depth_rule(self) -> Equation:
        if self.two_sided:
            return notches.DEPTH_ON_TWO_FACES
        return notches.DEPTH_WITHIN_SPAN if self.host.runs_through else notches.DEPTH_AT_END

    def _depths(self) -> list[float]:
        if self.choices.notch:
            return [self.choices.notch]
        allowed = (fixing.notched.deepest(self._depth_rule()) for fixing in self.fixings if fixing.notched)
        deepest = max(math.floor(8 * min(allowed, default=0.0) + 1e-9) / 8, 0.125)
        steps = range(math.ceil((deepest - _SHALLOWEST) / _DEPTH_STEP))
        return [*(_SHALLOWEST + step * _DEPTH_STEP for step in steps), deepest]

    def _choose_depth(self) -> None:
        """One depth for all the notches: the least that passes, or else the one that comes nearest."""
        ratios: dict[float, float] = {}
        for depth in self._depths():
            ratios[depth] = self._cut(depth)
            if ratios[depth] <= 1:
                return
        self._cut(min(ratios, key=lambda depth: round(ratios[depth], 9)))

    def _cut(self, depth: float) -> float:
        """Cuts every notch, and the host's end. Returns the worst ratio of their faces and relishes."""
        notched = [fixing for fixing in self.fixings if fixing.notched]
        for fixing in notched:
            fixing.bearer = fixing.bearer and replace(fixing.bearer, depth=depth)
        if not self.host.runs_through:
            self.meeting = self.node.meeting.running_past(max(self._runs_past()))
        for fixing in notched:
            bearer, end = fixing.bearer, self.meeting.ends[self.host_index]
            assert bearer
            ahead, behind = (self.relishes.beyond(fixing, forward, end) for forward in (True, False))
            faces = bearer.notch_stages(ahead, behind, self.choices.relish_share)
            fixing.stages = (bearer.depth_stage(self._depth_rule()), *faces)
            fixing.relish = ahead.length if self.relishes.runs_out(fixing, True) else None
        return max((Verdict(fixing.stages).ratio for fixing in notched), default=0.0)

    def _runs_past(self) -> Iterator[float]:
        """Each length beyond the work point that the host needs."""
        yield self.node.meeting.run_past
        for fixing in self.fixings:
            if fixing.bearer and fixing.bearer.kind != "step" and not fixing.strapped:
                yield math.ceil(_BEYOND_MORTISE - self.relishes.span(fixing)[0] - 1e-9)
            if fixing.notched:
                yield from (self.relishes.run_past(fixing, way, self.choices.relish) for way in (True, False))

    def _in_the_way(self, fixing: Fixing) -> Iterator[Points]:
        """What lies in the middle of the truss's thickness, apart from this timber and the host."""
        node, own = self.node, (fixing.index, self.host_index)
        yield from (end.outline(_FAR) for index, end in enumerate(self.meeting.ends) if index not in own)
        if self.meeting.seat:
            yield seat_outline(self.meeting.seat, _FAR)
        for rod in node.rods:
            start = self.washer.connection.reach or 0.0 if self.washer else 0.0
            yield tuple(p * rod.outward for p in rectangle(start, _FAR, rod.rod.diameter + OVERSIZE))
        if self.washer:
            yield from (
                self.washer.seat,
                *(each.outline for each in self.washer.parts(node.rods[0]).fittings),
            )
        for other in self.fixings:
            if other is not fixing and other.bearer:
                yield other.placed(other.bearer.outline)
                yield other.placed(other.tenon.outline if other.tenon else ())
                yield from map(other.placed, other.clamp.space if other.clamp else ())

    def _has_room(self, fixing: Fixing, outlines: Iterable[Points]) -> bool:
        return is_clear(map(fixing.placed, outlines), filter(None, self._in_the_way(fixing)))

    def _clamps(self, fixing: Fixing, bearer: Bearer) -> Iterator[Clamp]:
        """Those that fit, least first."""
        clamps = (Clamp(bearer, diameter) for diameter in self.choices.clamps)
        return (
            clamp for clamp in clamps if clamp.fits(self.host.room) and self._has_room(fixing, clamp.space)
        )

    def _hold(self, fixing: Fixing) -> None:
        """Gives it a bolt or a tenon that takes every reversal, or else marks it for a strap. Its seat is what
        they leave."""
        if not (bearer := fixing.bearer):
            return
        holding: list[Stage] = []
        if not fixing.strapped:
            holding = self._bolt(fixing, bearer) if bearer.kind == "step" else self._mortise(fixing, bearer)
        clamp, tenon = fixing.clamp, fixing.tenon
        rod = self._rod_in_seat(fixing, bearer)
        holes = (clamp.hole_in_seat if clamp else 0.0) + rod
        seat = bearer.seat_stages(tenon.thickness if tenon else 0.0, holes, clamp.wedged if clamp else 0.0)
        fixing.stages += (*seat, *holding)
        if bored := max(clamp.hole if clamp else 0.0, self.bore if rod else 0.0):
            timber, shear = fixing.piece.timber, fixing.piece.shear
            left = timber.size.b - bored, timber.size.d
            fixing.stages += (
                shear_stage("shear at the hole", timber, shear, *left, bearer.service, bearer.CD),
            )

    def _rod_in_seat(self, fixing: Fixing, bearer: Bearer) -> float:
        """The area of the rod's hole, if any of it passes through the timber's end."""
        if not self.washer:
            return 0.0
        rod = self.node.rods[0].outward
        sin, cos = (rod / fixing.out).real, (rod / fixing.along).real
        ends = [
            (y * cos + side * self.bore / 2) / sin
            for y in (bearer.face, bearer.face - bearer.depth)
            for side in (1, -1)
        ]
        return (
            math.pi * self.bore**2 / (4 * sin)
            if min(ends) < bearer.back and max(ends) > bearer.front
            else 0.0
        )

    def _bolt(self, fixing: Fixing, bearer: Bearer) -> list[Stage]:
        for clamp in self._clamps(fixing, bearer):
            stages = clamp.stages() if bearer.reverses else []
            if Verdict(stages).ratio <= 1:
                fixing.clamp = clamp
                return stages
        fixing.strapped = True
        return []

    def _mortise(self, fixing: Fixing, bearer: Bearer) -> list[Stage]:
        """Takes the first tenon that passes. A given number of pegs stands, even if it fails."""
        tried = []
        for tenon, stages in self._tenons(fixing, bearer):
            tried.append((Verdict(stages).ratio, tenon, stages))
            if tried[-1][0] <= 1:
                break
        if tried and (tried[-1][0] <= 1 or (self.choices.pegs and bearer.reverses)):
            _, fixing.tenon, stages = min(tried, key=lambda found: round(found[0], 9))
            return stages
        # A rod through its end keeps it in place, if there is no force for a tenon to take.
        idle = not bearer.reverses and stub_tenon(bearer).on_edge.max() <= TRACE
        fixing.strapped = not (idle and self._rod_in_seat(fixing, bearer))
        return []

    def _deepest_mortise(self, fixing: Fixing, bearer: Bearer) -> float:
        deepest = bearer.face - 0.125 if self.two_sided else 2 * bearer.face
        if self.meeting.seat:
            return min(deepest, self.notched_host.depth_at(fixing) - _UNDER_MORTISE)
        may_project = self.host.chord == "bottom" and bearer.reverses and not self.two_sided
        return deepest + _LONGEST_PROJECTION * may_project

    def _tenons(self, fixing: Fixing, bearer: Bearer) -> Iterator[tuple[Tenon, list[Stage]]]:
        """Those that there is room for, with their checks: pegged, and then a stub if the timber only presses."""
        host, choices, deepest = self.host, self.choices, self._deepest_mortise(fixing, bearer)
        reach = max(abs(bearer.front), abs(bearer.back))
        near_end = not host.runs_through or host.run - reach < 5 * host.timber.size.d
        beyond = min(host.run, notches.LEAST_RELISH) if host.runs_through else _BEYOND_MORTISE
        beyond = min(beyond, self.relishes.to_next_mortise(fixing))
        shear, stands = self.notched_host.shear(fixing), bool(choices.pegs) and bearer.reverses
        for tenon in pegged_tenons(bearer, choices.peg, choices.pegs, deepest):
            hopeful = stands or (tenon.fits and tenon.length <= deepest and tenon.has_enough_pegs)
            if hopeful and self._has_room(fixing, [tenon.outline]):
                yield tenon, [*tenon.peg_stages(deepest, shear, near_end), *tenon.edge_stages(beyond)]
        if not bearer.reverses and self._has_room(fixing, [(stub := stub_tenon(bearer)).outline]):
            yield stub, stub.edge_stages(beyond)


def _precedence(fixing: Fixing) -> float:
    """Least for the timber that presses hardest."""
    return -round(float((fixing.bearer.press * fixing.bearer.bears).max()), 3) if fixing.bearer else 0.0
