"""What joinery does to the timber that it is cut into: its net section, its shear and its bending."""

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc_engine.design.connections.fixing import Fixing
from calc_engine.design.connections.gusset import largest_of_paths
from calc_engine.design.connections.joint_type import JointNode, Piece, SectionLoss
from calc_engine.joints.geometry.ends import End, dot
from calc_engine.joints.joinery import notches
from calc_engine.joints.wood import strengths
from calc_engine.nds.adjusted import SHEAR
from calc_engine.truss.model import cross
from calc_engine.units import FORCE, Quantity
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage

_Band = tuple[float, float, float]  # from one y to another, with the width that it takes


class NotchedHost(NamedTuple):
    """Each timber's force enters it away from the work point, where the analysis puts them all."""

    node: JointNode
    piece: Piece
    end: End
    fixings: Sequence[Fixing]
    bore: float  # of a rod that passes through it
    washer_seat: float  # the depth of that rod's seat in its far face

    def depth_at(self, fixing: Fixing) -> float:
        """From the face at this timber to the far one, or to a cut for its seat."""
        bearer = fixing.bearer
        assert bearer
        low, high = self.end.along_line(bearer.root * fixing.along, fixing.out)
        return min(high, bearer.face) - low

    def _net_depth(self, fixing: Fixing) -> float:
        """Less this notch, and any in the other face."""
        assert fixing.bearer
        opposite = [o.bearer.depth for o in self.fixings if o.bearer and dot(o.out, fixing.out) < 0]
        return self.depth_at(fixing) - fixing.bearer.depth - max(opposite, default=0.0)

    def _with_outer(self, fixing: Fixing) -> list[Fixing]:
        """This timber, and the others that lean the same way and enter beyond it or on the other face."""
        assert fixing.bearer
        return [
            other
            for other in self.fixings
            if other.notched
            and dot(other.along, fixing.along) > 0
            and (dot(other.out, fixing.out) < 0 or other.notched.angle <= fixing.bearer.angle)
        ]

    def _counted(self, fixing: Fixing) -> Floats:
        """NDS 3.4.3.1: a load that bears within one depth of a bearing on the other face counts in proportion to
        its distance. Bolts and pegs are no such bearing."""
        bearer, seat = fixing.bearer, self.node.meeting.seat
        assert bearer
        distance = abs(bearer.front + bearer.back) / 2 - (seat.length / 2 if seat else 0.0)
        if seat:
            propped = bearer.bears * (fixing.out.imag > 0)
        else:
            bearing = [o.bearer.bears if o.bearer else 0 * bearer.bears for o in self.fixings]
            propped = reduce(np.minimum, bearing) * bool(self.bore or not self.node.rods)
        return np.where(propped, min(max(distance / self.piece.timber.size.d, 0), 1), 1)

    def shear(self, fixing: Fixing | None = None, in_full: bool = True) -> Floats:
        """Between a notch and the work point. At shoulders, or with no fixing, the greatest in the joint."""
        if not (fixing and fixing.notched):
            inner = (self.shear(other, in_full) for other in self.fixings if other.notched)
            return reduce(np.maximum, inner, self.piece.shear)
        outer = np.sum([other.on_wood for other in self._with_outer(fixing)], axis=0)
        # The same shear is found from either side, and only the size of the host's own is known.
        sides = [np.abs((force / self.piece.outward).imag) for force in (outer, outer + self.piece.pull)]
        added = np.minimum(sides[0], sides[1])
        found: Floats = self.piece.shear + added * (1 if in_full else self._counted(fixing))
        return found

    def shear_stages(self, fixing: Fixing) -> list[Stage]:
        """NDS 3.4.3.2, on what a notch and a mortise or a hole leave."""
        bearer, size = fixing.bearer, self.piece.timber.size
        assert bearer
        own = fixing.tenon.thickness if fixing.tenon else fixing.clamp.hole if fixing.clamp else 0.0
        if not (own or fixing.notched):
            return []
        values, derive = strengths(self.piece.timber, bearer.service, bearer.CD, SHEAR)
        values[notches.b_n] = max(size.b - max(own, self.bore), LEAST_MEASURE)
        values[notches.d_n] = max(self._net_depth(fixing) - self.washer_seat, LEAST_MEASURE)
        # Only while a heel presses its tie onto the support is the notched face known to be in compression.
        heel = bool(self.node.meeting.seat) and not self.piece.runs_through and fixing.out.imag > 0
        shear, sagging = self.shear(fixing, in_full=False), bearer.bears * heel

        def explain(work: Working, row: int) -> None:
            own, whole, counted = (float(each[row]) for each in (self.piece.shear, self.shear(fixing), shear))
            work.note(
                "The notched timber's own shear is {}. Between the notch and the work point the struts add {}, of "
                "which {} counts (NDS 3.4.3.1).",
                *(Quantity(round(force, 3) + 0.0, FORCE) for force in (own, whole - own, counted - own)),
            )
            derive(work, row)

        return [
            Stage(
                "notched timber",
                values | {notches.V: shear * rows, notches.h: size.d},
                [notches.SHEAR_AT_NOTCH[in_tension]],
                derive=explain,
            )
            for in_tension, rows in ((False, sagging), (True, 1 - sagging))
            if rows.any()
        ]

    def _moment(self, fixings: Sequence[Fixing], about: Floats | float = 0.0) -> Floats:
        """Anticlockwise, of their forces about a point on the axis."""
        point = about * self.piece.outward
        moments = (((f.place - point).conjugate() * f.on_wood).imag for f in fixings if f.bearer)
        return sum(moments, np.zeros(len(self.node.CD)))

    def _within_joint(self, whole: Floats) -> Floats:
        """The greatest moment between a notch and the work point. It is there even if those of two struts cancel."""
        found = [np.abs(whole)]
        for fixing in (fixing for fixing in self.fixings if fixing.notched):
            x = (fixing.place / self.piece.outward).real
            # What the host resists beyond the notch: any share of the whole if it runs through, and none at its end.
            for beyond in (0 * whole, whole) if self.piece.runs_through else (whole * (x > 0),):
                found += [np.abs(self._moment(self._with_outer(fixing), at) - beyond) for at in (0 * x, x)]
        return reduce(np.maximum, found)

    def _bands(self, fixing: Fixing) -> list[_Band]:
        bearer, size = fixing.bearer, self.piece.timber.size
        if not bearer:
            return []
        side, half = round(cross(self.piece.outward, fixing.out)), size.d / 2
        # Each is first measured from the timber's own face.
        cuts = [(0.0, bearer.depth, size.b), (self.depth_at(fixing), size.d, size.b)]
        if fixing.tenon:
            cuts.append((0.0, fixing.tenon.length, fixing.tenon.thickness))
        if (tenon := fixing.tenon) and tenon.peg:
            cuts.append(
                (tenon.peg_depth - tenon.peg.diameter / 2, tenon.peg_depth + tenon.peg.diameter / 2, size.b)
            )
        if fixing.clamp:
            cuts.append((0.0, size.d, fixing.clamp.hole))
        return [(side * (half - top), side * max(half - foot, -half), width) for top, foot, width in cuts]

    def loss(self) -> SectionLoss:
        """As if every notch, mortise, peg and clamping bolt lay in one section."""
        size, rows, whole = self.piece.timber.size, len(self.node.CD), self._moment(self.fixings)
        section = _net_section(size.b, size.d, [band for f in self.fixings for band in self._bands(f)])
        thrust = (
            0.0 if self.node.reaction is None else -self.node.meeting.thrust_level * self.node.reaction.real
        )
        greatest, whole = self._within_joint(whole) + np.abs(thrust), whole + thrust
        local = greatest - np.abs(whole)
        cuts = [abs(x) for f in self.fixings if f.bearer for x in (f.bearer.front, f.bearer.back)]
        cuts += [f.clamp.ends[1].real + f.clamp.hole / 2 for f in self.fixings if f.clamp]
        moments = (
            largest_of_paths(-whole * np.logical_not(self.node.has_offsets), rows),
            largest_of_paths(local, rows),
        )
        return section._replace(eccentric=moments[0], local=moments[1], reach=max(cuts, default=0.0))


def _net_section(b: float, d: float, bands: Sequence[_Band]) -> SectionLoss:
    area = first = second = 0.0
    edges: list[float] = []
    for low, high in pairwise(
        sorted({round(y, 9) for y in (-d / 2, d / 2, *(y for band in bands for y in band[:2]))})
    ):
        taken = max((w for *ends, w in bands if min(ends) < (low + high) / 2 < max(ends)), default=0.0)
        if (width := b - taken) > 0:
            area += width * (high - low)
            first += width * (high**2 - low**2) / 2
            second += width * (high**3 - low**3) / 3
            edges += [low, high]
    if area < 0.1 * b * d:  # such a notch has failed already
        return SectionLoss(0.9 * b * d, 10.0)
    centroid = first / area
    modulus = (second - area * centroid**2) / max(abs(y - centroid) for y in edges)
    return SectionLoss(b * d - area, b * d**2 / 6 / modulus, abs(centroid))
