"""A tenon in its mortise, and the pegs that hold it. Points are in the axes of `bearer`."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_engine.joints.geometry.ends import Points
from calc_engine.joints.joinery.bearer import TRACE, Bearer
from calc_engine.joints.joinery.notches import Face
from calc_engine.joints.joinery.pegs import Peg, peg_value
from calc_engine.joints.wood import bearing_stages, strengths
from calc_engine.nds.adjusted import SHEAR, TENSION
from calc_engine.nds.bolts import Z
from calc_engine.nds.connections import local_stresses as wood
from calc_engine.nds.connections.adjusted import service_factors
from calc_engine.nds.connections.symbols import D_h, a, n, n_r
from calc_engine.nds.factors import C_D, C_M, C_t, b, d
from calc_engine.references import NDS, TFEC, Reference
from calc_engine.units import COUNT, DIMENSION, FORCE, at_most
from calc_engine.working.entries import Note
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Values, Verdict

# In diameters: the tenon's end, and the host's loaded edge; the tenon's edges; the host's far edge; between pegs.
_END, _TENON_EDGE, _FAR_EDGE, _SPACING = 4.0, 2.0, 1.5, 3.0
_STUB, _THINNEST_PEG = 2.5, 0.75

T = Symbol("T", FORCE, "Force from the tenon")
V = Symbol("V", FORCE, "Shear")
Z_adjusted = Symbol("Z′", FORCE, "Adjusted design value of one peg")
n_p = Symbol("n_p", COUNT, "Pegs")
T_a = Symbol("T_a", FORCE, "Allowable force on the pegs")
V_a = Symbol("V_a", FORCE, "Allowable shear on the tenon")
w_min = Symbol("w_min", DIMENSION, "Width of tenon for pegs 3D apart, 2D from its edges and 4D from its end")
w = Symbol("w", DIMENSION, "Width of the tenon at the pegs, along the mortise")
h_min = Symbol("h_min", DIMENSION, "Depth for pegs 4D from the loaded edge, and for the wood beyond them")
h = Symbol("h", DIMENSION, "Depth available")

_ON_PEGS = Note(
    "T is the timber's tension at this end, or its pull away from the host over the sine of the angle between them, "
    "whichever is more. Its end shear is part of that pull."
)
_RECALLED = TFEC.at("3.4 (recalled)")
_YIELD = limit(
    "peg yield limit",
    T,
    T_a,
    Equation(Z_adjusted, Z * C_D * C_M * C_t, _RECALLED),
    Equation(T_a, n_p * Z_adjusted, _RECALLED),
)
_TENON_SHEAR = limit("tenon shear", V, V_a, Equation(V_a, 2 * wood.F_v * b * d / 3, NDS.at("3.4.2")))
_DISTANCES = Reference("Recalled from TFEC 1", _RECALLED.citation)
_FITS = (
    limit("pegs fit the tenon", w_min, w, reference=_DISTANCES),
    limit("pegs fit the mortise", h_min, h, reference=_DISTANCES),
)


def tenon_thickness(bearer: Bearer) -> float:
    """At most a third of the host, so that each cheek is as thick as the mortise (TFEC 1, 3.4.10)."""
    third = min(bearer.host.size.b / 3, bearer.timber.size.b)
    return next((usual for usual in (2.0, 1.5) if usual <= third + 1e-9), math.floor(8 * third) / 8)


class Tenon(NamedTuple):
    """Its front edge is square to the host, and its back edge follows the timber. A stub has no pegs."""

    bearer: Bearer
    thickness: float
    length: float  # square to the host's face, from that face
    peg: Peg | None = None
    pegs: int = 0
    peg_depth: float = 0.0

    @property
    def outline(self) -> Points:
        bearer = self.bearer
        top, foot = 1j * bearer.face, 1j * (bearer.face - self.length)
        heel = max(bearer.front, bearer.back_at(self.length))
        return bearer.front + top, bearer.front + foot, heel + foot, bearer.back + top

    def _margins(self) -> tuple[float, float, float]:
        """Along the host: from the front edge to a peg, between pegs, and from a peg to the back edge."""
        bearer, D = self.bearer, self.peg.diameter if self.peg else 0.0
        return (
            max(_TENON_EDGE, _END * bearer.cos) * D,
            _SPACING * D / bearer.sin,
            _TENON_EDGE * D / bearer.sin,
        )

    @property
    def widths(self) -> tuple[float, float]:
        """What the pegs need, and what there is."""
        front, gap, back = self._margins()
        return front + (self.pegs - 1) * gap + back, self.bearer.back_at(self.peg_depth) - self.bearer.front

    @property
    def peg_points(self) -> list[complex]:
        (front, gap, _), (needed, found) = self._margins(), self.widths
        first = complex(self.bearer.front + front + (found - needed) / 2, self.bearer.face - self.peg_depth)
        return [first + gap * count for count in range(self.pegs)]

    @property
    def fits(self) -> bool:
        """Whether it is wide enough for its pegs."""
        return at_most(*self.widths)

    @property
    def has_enough_pegs(self) -> bool:
        """By their yield limit alone, which is quick to find."""
        assert self.peg
        return Verdict([self._yielding(self.peg)]).ratio <= 1

    @property
    def pull(self) -> Floats:
        """On the pegs, along the timber. The square front edge cannot hold it in, so a lift adds to its tension."""
        bearer = self.bearer
        found: Floats = np.maximum(bearer.tension, -bearer.press / bearer.sin) * (1 - bearer.bears)
        return np.maximum(found, 0)

    @property
    def on_edge(self) -> Floats:
        """The force along the host that neither the pegs nor a housing take."""
        bearer = self.bearer
        sliding = bearer.push * (bearer.kind == "shoulder")
        found: Floats = np.abs(np.where(bearer.bears, sliding, bearer.lift / bearer.sin))
        return found

    def edge_stages(self, beyond: float) -> list[Stage]:
        """Bearing on the tenon's edge, and shear of both the tenon and the wood `beyond` the mortise."""
        bearer, force = self.bearer, self.on_edge
        if force.max() <= TRACE:
            return []
        engaged = max(min(self.length, 2 * bearer.face) - bearer.depth, LEAST_MEASURE)
        area = self.thickness * engaged
        in_host, of_host = strengths(bearer.host, bearer.service, bearer.CD, SHEAR)
        in_host |= {T: force, b: engaged, a: max(beyond, LEAST_MEASURE), n: 1, n_r: 1}
        faces = Face("mortise", bearer.host, 90 - bearer.angle), Face("tenon", bearer.timber, 90)
        values, derive = strengths(bearer.timber, bearer.service, bearer.CD, SHEAR)
        neck = (bearer.back_at(bearer.depth) - bearer.front) * bearer.sin
        values |= {V: force, b: self.thickness, d: max(neck, LEAST_MEASURE)}
        return [
            *bearing_stages("edge bearing", force, area, faces, bearer.service, bearer.CD),
            Stage("tenon", values, [_TENON_SHEAR], derive=derive),
            Stage(
                "end of the mortise", in_host, wood.tear_out("mortise", T, a, False, False), derive=of_host
            ),
        ]

    def peg_stages(self, deepest: float, host_shear: Floats, near_end: bool) -> list[Stage]:
        """The pegs, the tenon by NDS Appendix E, and the host by 3.4.3.3. The tenon may be as long as `deepest`."""
        assert self.peg
        return [
            self._distances(self.peg, deepest),
            self._yielding(self.peg),
            self._at_pegs(self.peg),
            self._mortised(host_shear, near_end),
        ]

    def ratio_if_green(self) -> float:
        """Of the pegs, with the wet service factor of NDS Table 11.3.3 for wood that dries after it is pegged."""
        assert self.peg
        green = replace(self.bearer, service=replace(self.bearer.service, green=True))
        is_sawn = any(timber.wood.kind != "glulam" for timber in (green.timber, green.host))
        return Verdict([self._replace(bearer=green if is_sawn else self.bearer)._yielding(self.peg)]).ratio

    def _distances(self, peg: Peg, deepest: float) -> Stage:
        (needed, found), depth = self.widths, self.bearer.host.size.d
        least = max(self.peg_depth + _FAR_EDGE * peg.diameter, depth + self.length - deepest)
        values = {w_min: needed, w: max(found, LEAST_MEASURE), h_min: least, h: depth}
        return Stage("distances of the pegs", values, _FITS, "distance")

    def _yielding(self, peg: Peg) -> Stage:
        bearer = self.bearer
        cheek, gravity = (
            (bearer.host.size.b - self.thickness) / 2,
            min(bearer.host.wood.G, bearer.timber.wood.G),
        )

        def derive(work: Working, row: int) -> None:
            peg_value(work, peg, self.thickness, cheek, gravity)
            service_factors(work, bearer.service, self.pegs == 1)

        derive(sheet := Working(), 0)
        values: Values = {symbol: sheet[symbol] for symbol in (Z, C_M, C_t)}
        values |= {T: self.pull, n_p: self.pegs, C_D: bearer.CD}
        return Stage("pegs", values, [_YIELD], "chief", derive).explained(_ON_PEGS)

    def _at_pegs(self, peg: Peg) -> Stage:
        bearer = self.bearer
        values, derive = strengths(bearer.timber, bearer.service, bearer.CD, TENSION, SHEAR)
        width = max(self.widths[1] * bearer.sin, self.pegs * peg.diameter + LEAST_MEASURE)
        values |= {T: self.pull, b: self.thickness, d: width, D_h: peg.diameter, a: _END * peg.diameter}
        values |= {n: 1, n_r: self.pegs, wood.n_h: self.pegs}
        limits = wood.net_section("tenon", T, True), *wood.tear_out("tenon", T, a, False, False)
        return Stage("tenon at the pegs", values, limits, derive=derive)

    def _mortised(self, host_shear: Floats, near_end: bool) -> Stage:
        """Away from an end, the wood on both sides of the pegs shares their pull."""
        bearer, size = self.bearer, self.bearer.host.size
        values, derive = strengths(bearer.host, bearer.service, bearer.CD, SHEAR)
        across = self.pull * bearer.sin
        shear = np.maximum(host_shear, across if near_end else across / 2) * (across > TRACE)
        values |= {V: shear, b: size.b - self.thickness, d: size.d, wood.d_e: self.peg_depth - bearer.depth}
        return Stage("mortised timber", values, [wood.measured_shear(V, near_end)], derive=derive)


def stub_tenon(bearer: Bearer) -> Tenon:
    """One that only locates the timber and takes its shear. It stops short of the host's axis."""
    tapering = (bearer.back - bearer.front) * bearer.sin / max(bearer.cos, 1e-9)
    length = min(_STUB + bearer.depth, bearer.face - 0.125, 0.75 * tapering)
    return Tenon(bearer, tenon_thickness(bearer), max(math.floor(8 * length) / 8, bearer.depth + 0.125))


def pegged_tenons(bearer: Bearer, peg: Peg, count: int | None, deepest: float) -> Iterator[Tenon]:
    """Those worth trying, shortest first. A peg of no diameter is half as thick as the tenon, or the thinnest."""
    thickness = tenon_thickness(bearer)
    for D in dict.fromkeys(
        [peg.diameter] if peg.diameter else [max(thickness / 2, _THINNEST_PEG), _THINNEST_PEG]
    ):
        beyond = math.ceil(8 * _END * D * bearer.sin - 1e-9) / 8
        shallowest = bearer.depth + _END * D
        lowest = min(2 * bearer.face - _FAR_EDGE * D, deepest - beyond)
        for depth in dict.fromkeys((shallowest, max(shallowest, math.floor(8 * lowest) / 8))):
            for pegs in [count] if count else (2, 1, 3, 4):
                yield Tenon(bearer, thickness, depth + beyond, peg._replace(diameter=D), pegs, depth)
