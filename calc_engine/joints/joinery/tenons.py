"""A tenon in its mortise, and the pegs that hold it. Points are in the axes of `bearer`."""

import math
from collections.abc import Iterator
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
from calc_engine.nds.connections.adjusted import Z_adjusted, service_factors
from calc_engine.nds.connections.symbols import D_h, a, n, n_r
from calc_engine.nds.factors import C_D, C_M, C_t, b, d
from calc_engine.references import NDS, TFEC, Reference
from calc_engine.units import COUNT, DIMENSION, FORCE
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage

# In diameters: the tenon's end, and the host's loaded edge; the tenon's edges; the host's far edge; between pegs.
_END, _TENON_EDGE, _FAR_EDGE, _SPACING = 4.0, 2.0, 1.5, 3.0
_STUB, _THINNEST_PEG = 2.5, 0.75

T = Symbol("T", FORCE, "Force from the tenon")
V = Symbol("V", FORCE, "Shear")
n_p = Symbol("n_p", COUNT, "Pegs")
T_a = Symbol("T_a", FORCE, "Allowable force on the pegs")
V_a = Symbol("V_a", FORCE, "Allowable shear on the tenon")
w_min = Symbol("w_min", DIMENSION, "Width of tenon for pegs 3D apart, 2D from its edges and 4D from its end")
w = Symbol("w", DIMENSION, "Width of the tenon at the pegs, along the mortise")
h_min = Symbol("h_min", DIMENSION, "Depth for pegs 4D from the loaded edge, and for the wood beyond them")
h = Symbol("h", DIMENSION, "Depth available")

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

    def edge_stages(self, beyond: float) -> list[Stage]:
        """The force along the host that no housing takes bears on the tenon's edge, and shears both the tenon and
        the wood `beyond` the mortise."""
        bearer = self.bearer
        force = np.abs(bearer.push) * (1.0 if bearer.kind == "shoulder" else 1 - bearer.bears)
        if force.max() <= TRACE:
            return []
        engaged = min(self.length, 2 * bearer.face) - bearer.depth
        area = self.thickness * engaged
        in_host, of_host = strengths(bearer.host, bearer.service, bearer.CD, SHEAR)
        in_host |= {T: force, b: engaged, a: max(beyond, LEAST_MEASURE), n: 1, n_r: 1}
        faces = Face("mortise", bearer.host, 90 - bearer.angle), Face("tenon", bearer.timber, 90)
        values, derive = strengths(bearer.timber, bearer.service, bearer.CD, SHEAR)
        values |= {V: force, b: self.thickness, d: (bearer.back_at(bearer.depth) - bearer.front) * bearer.sin}
        return [
            *bearing_stages("edge bearing", force, area, faces, bearer.service, bearer.CD),
            Stage("tenon", values, [_TENON_SHEAR], derive=derive),
            Stage(
                "end of the mortise", in_host, wood.tear_out("mortise", T, a, False, False), derive=of_host
            ),
        ]

    def peg_stages(self, deepest: float, host_shear: Floats | None) -> list[Stage]:
        """The pegs, the tenon by NDS Appendix E, and the host by 3.4.3.3. `host_shear` is None near its end."""
        bearer, peg = self.bearer, self.peg
        assert peg
        service, CD, size = bearer.service, bearer.CD, bearer.host.size
        pull = (
            np.maximum(-bearer.press, 0) / bearer.sin
            + np.maximum(-bearer.push, 0) * (1 - bearer.bears) * bearer.cos
        )
        gravity = min(bearer.host.wood.G, bearer.timber.wood.G)

        def derive(work: Working, row: int) -> None:
            peg_value(work, peg, self.thickness, (size.b - self.thickness) / 2, gravity)
            service_factors(work, service, self.pegs == 1)

        derive(sheet := Working(), 0)
        yielding = {symbol: sheet[symbol] for symbol in (Z, C_M, C_t)} | {T: pull, n_p: self.pegs, C_D: CD}
        needed, found = self.widths
        depth = max(self.peg_depth + _FAR_EDGE * peg.diameter, size.d * self.length / deepest)
        fits = {w_min: needed, w: max(found, LEAST_MEASURE), h_min: depth, h: size.d}
        in_tenon, of_tenon = strengths(bearer.timber, service, CD, TENSION, SHEAR)
        width = max(found * bearer.sin, self.pegs * peg.diameter + LEAST_MEASURE)
        in_tenon |= {T: pull, b: self.thickness, d: width, D_h: peg.diameter, a: _END * peg.diameter}
        in_tenon |= {n: 1, n_r: self.pegs, wood.n_h: self.pegs}
        in_host, of_host = strengths(bearer.host, service, CD, SHEAR)
        across = np.maximum(-bearer.press, 0)
        shear = across if host_shear is None else np.maximum(host_shear, across / 2) * (across > TRACE)
        in_host |= {V: shear, b: size.b - self.thickness, d: size.d, wood.d_e: self.peg_depth - bearer.depth}
        tenon = wood.net_section("tenon", T, True), *wood.tear_out("tenon", T, a, False, False)
        return [
            Stage("distances of the pegs", fits, _FITS, "distance"),
            Stage("pegs", yielding, [_YIELD], "chief", derive),
            Stage("tenon at the pegs", in_tenon, tenon, derive=of_tenon),
            Stage("mortised timber", in_host, [wood.measured_shear(V, host_shear is None)], derive=of_host),
        ]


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
