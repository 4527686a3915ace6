"""The bolt that holds a step joint together. It lies in the plane of the truss, square to the strut."""

import math
from typing import NamedTuple

import numpy as np

from calc_engine.joints.geometry.ends import Points, rectangle
from calc_engine.joints.joinery.bearer import Bearer
from calc_engine.joints.joinery.notches import Face
from calc_engine.joints.wood import bearing_stages
from calc_engine.nds.bolts import BoltedMember, D, Z, yield_limit
from calc_engine.nds.connections import spacing
from calc_engine.nds.connections.adjusted import Z_adjusted, service_factors
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.nds.factors import C_D, C_M, C_t
from calc_engine.references import NDS
from calc_engine.units import DIMENSION, FORCE
from calc_engine.working.entries import Note
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Values

WASHER = 4.0  # diameters: the side of the square washer at each end
WASHER_THICKNESS = 0.5  # diameters
_NUT = 2.0  # diameters: how far a washer with its nut stands from the wood
_PLACE = 0.6  # of the way from the front of the notch to its back

T = Symbol("T", FORCE, "Force on the bolt, along the strut")
a = Symbol("a_e", DIMENSION, "End distance that has the same shear area as the strut's nose")
_ON_BOLT = Note(
    "T is the strut's axial force at this end, in a combination that opens the notch. An end shear that presses on "
    "the seat adds that shear times the tangent of the angle between the timbers."
)
_AT_BEVEL = Note(
    "With no friction, the bevelled washer slides along the host, and shears the bolt under its head."
)
_YIELD = limit(
    "clamping bolt yield limit",
    T,
    Z_adjusted,
    Equation(Z_adjusted, Z * C_D * C_M * C_t * spacing.C_delta, NDS.at("Table 11.3.1")),
    reference=NDS.at("12.3.10"),
)
T_s = Symbol("T_s", FORCE, "Tension in the bolt, times the tangent of the angle between the timbers")
_SLIDING = limit(
    "clamping bolt yield limit at its washer",
    T_s,
    Z_adjusted,
    Equation(Z_adjusted, Z * C_D * C_M * C_t, NDS.at("Table 11.3.1")),
    reference=NDS.at("12.3.1"),
)


class Clamp(NamedTuple):
    """Points are in the axes of `bearer`."""

    bearer: Bearer
    diameter: float

    @property
    def hole(self) -> float:
        return self.diameter + OVERSIZE

    @property
    def crossing(self) -> float:
        """The x at which it passes the host's face."""
        return self.bearer.front + _PLACE * (self.bearer.back - self.bearer.front)

    @property
    def in_strut(self) -> float:
        """Its length from there to the strut's upper edge."""
        bearer = self.bearer
        return self.crossing * bearer.sin - bearer.face * bearer.cos + bearer.timber.size.d / 2

    @property
    def in_host(self) -> float:
        return 2 * self.bearer.face / self.bearer.cos

    @property
    def ends(self) -> tuple[complex, complex]:
        """Its nut on the strut, and its head on the host's far face, where it is sheared and must have no thread."""
        point, inward = complex(self.crossing, self.bearer.face), complex(self.bearer.sin, -self.bearer.cos)
        return point - inward * self.in_strut, point + inward * self.in_host

    def _along(self, start: float, stop: float, width: float) -> Points:
        """A rectangle on its axis, measured from the strut's end of it."""
        inward = complex(self.bearer.sin, -self.bearer.cos)
        return tuple(self.ends[0] + inward * point for point in rectangle(start, stop, width))

    @property
    def grip(self) -> float:
        return self.in_strut + self.in_host

    @property
    def outline(self) -> Points:
        return self._along(0, self.grip, self.diameter)

    @property
    def space(self) -> tuple[Points, ...]:
        """What it needs to itself: its hole, and a washer and a nut at each end."""
        side, nut = WASHER * self.diameter, _NUT * self.diameter
        # The washer on the host is bevelled, because a seat would notch the host's far face.
        bevel = side / 2 * self.bearer.sin / self.bearer.cos
        return (
            self._along(0, self.grip, self.hole),
            self._along(-nut, 0, side),
            self._along(self.grip - bevel, self.grip + bevel + nut, side),
        )

    @property
    def hole_in_seat(self) -> float:
        return math.pi * self.hole**2 / (4 * self.bearer.cos)

    @property
    def nose(self) -> float:
        """Along the strut's upper edge, from the bolt to where that edge ends."""
        return (self.ends[0].real - self.bearer.front) / self.bearer.cos

    def fits(self, room: float) -> bool:
        """Whether its washers have wood to sit on, and its hole leaves three quarters of the thickness."""
        half = WASHER * self.diameter / 2
        on_host = self.ends[1].real + half / self.bearer.cos <= room
        return self.nose >= half and on_host and 4 * self.hole <= self.bearer.width

    @property
    def wedged(self) -> Floats:
        """When the force reverses, an end shear that presses still bears on the seat."""
        bearer = self.bearer
        return np.maximum(-bearer.lift, 0) * (1 - bearer.bears) / bearer.cos

    def stages(self) -> list[Stage]:
        """Wherever the force reverses: the part along the strut shears the bolt, and any lift bears on its washers.
        The seat wedges the strut outward, and so adds to that shear."""
        bearer, reverses = self.bearer, 1 - self.bearer.bears
        along = np.abs(bearer.tension * reverses + self.wedged * bearer.sin)
        lift = np.maximum(bearer.lift, 0) * reverses
        full = spacing.full_end(bearer.timber.wood, True)
        sizes = {D: self.diameter, a: max(self.nose / 2, LEAST_MEASURE)}
        in_host = max(self.in_host - bearer.depth / bearer.cos, LEAST_MEASURE)
        host = BoltedMember(in_host, bearer.angle, bearer.host.wood.G)
        strut = BoltedMember(self.in_strut, 0.0, bearer.timber.wood.G)

        def derive(work: Working, row: int) -> None:
            yield_limit(work, self.diameter, host, strut, "single")
            work.given(sizes)
            work.solve(spacing.geometry_factor(((a, full),)))
            service_factors(work, bearer.service, True)

        derive(sheet := Working(), 0)
        values: Values = {symbol: sheet[symbol] for symbol in (Z, C_M, C_t, spacing.C_delta)}
        values |= {T: along, C_D: bearer.CD}
        area = (WASHER * self.diameter) ** 2 - math.pi * self.hole**2 / 4
        faces = Face("notched timber", bearer.host, 90), Face("strut", bearer.timber, 90)
        return [
            Stage(
                "end of the strut", sizes, [spacing.end_limit("shear area at the bolt", a, full)], "distance"
            ),
            Stage("clamping bolt", values, [_YIELD], "chief", derive).explained(_ON_BOLT),
            *bearing_stages("washer bearing", lift, area, faces, bearer.service, bearer.CD),
            *([self._at_bevel(host, lift)] if lift.any() else []),
        ]

    def _at_bevel(self, host: BoltedMember, lift: Floats) -> Stage:
        bearer = self.bearer

        def derive(work: Working, row: int) -> None:
            yield_limit(work, self.diameter, host, BoltedMember(WASHER_THICKNESS * self.diameter), "single")
            service_factors(work, bearer.service, True)

        derive(sheet := Working(), 0)
        values: Values = {symbol: sheet[symbol] for symbol in (Z, C_M, C_t)}
        values |= {T_s: lift * bearer.sin / bearer.cos, C_D: bearer.CD}
        return Stage("bolt at its bevelled washer", values, [_SLIDING], derive=derive).explained(_AT_BEVEL)
