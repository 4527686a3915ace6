"""The roof of a truss as the wind figures see it: its planes, its overhangs and its mean height."""

import math
from itertools import pairwise

from calc_engine.asce7.editions import ASCE7, IN_FEET, Edition
from calc_engine.asce7.wind_building import FLOWS, Building, Plane
from calc_engine.asce7.wind_velocity import h
from calc_engine.asce7.wind_walled import LOW_SLOPE
from calc_engine.errors import require, require_positive
from calc_engine.loads.roof import Roof
from calc_engine.loads.wind_site import WindSite
from calc_engine.references import GEOMETRY
from calc_engine.units import FOOT
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

_ONE_PITCH = 0.5  # degrees: slopes this close are one plane
_ROUNDED = 0.001  # degrees: a slope from rounded coordinates must not slip past the limit of a figure
_LIMITS = 0, 3, 5, 7, 7.5, 10, 20, 27, 30, 45

h_e = Symbol("h_e", IN_FEET, "Eave height")
r = Symbol("r", IN_FEET, "Rise of the roof above its lowest edge")
_MEAN_HEIGHT = Equation(h, h_e + r / 2, GEOMETRY)


def _rising(left: complex, right: complex) -> float:
    angle = math.degrees(math.atan2((right - left).imag, (right - left).real))
    pitch = next((limit for limit in _LIMITS if abs(abs(angle) - limit) < _ROUNDED), round(abs(angle), 9))
    return math.copysign(pitch, angle)


class WindShape:
    """A gable, monoslope or flat roof. Any other is refused."""

    def __init__(self, roof: Roof) -> None:
        truss = roof.truss
        self.panels = {
            member: sorted(map(truss.point, truss.members[member].nodes), key=lambda point: point.real)
            for member in roof.members
        }
        self.corners = self._corners()
        self.left, self.right = self.corners[0].real, self.corners[-1].real
        self.planes = tuple(
            Plane(a.real - self.left, b.real - self.left, _rising(a, b)) for a, b in pairwise(self.corners)
        )
        first, *rest = self.planes
        require(
            not rest or first.rising >= 0 >= rest[-1].rising,
            "shape",
            "the figures do not cover a roof with a valley, or with several slopes on one side",
        )
        require(
            len(rest) < 2, "shape", "the figures do not cover a curved roof, or one of more than two slopes"
        )
        self.seats = sorted(
            {round(truss.nodes[node].x, 6) for node, kind in truss.supports if kind != "roller-x"}
        )
        self.hangs_on_a_wall = len(self.seats) < 2 and len(truss.supports) > 1

    def _corners(self) -> list[complex]:
        """The edges of the roof, and each point at which its slope changes."""
        panels = sorted(self.panels.values(), key=lambda ends: ends[0].real)
        corners, slope = list(panels[0]), _rising(*panels[0])
        for left, right in panels[1:]:
            require(abs(left - corners[-1]) < 1e-3, "shape", "the figures do not cover a roof with a step")
            if abs(_rising(left, right) - slope) < _ONE_PITCH:
                corners.pop()
            else:
                slope = _rising(left, right)
            corners.append(right)
        return corners

    @property
    def span(self) -> float:
        """The shortest between supports, which gives the largest pressure on a component."""
        return min((b - a for a, b in pairwise(self.seats)), default=self.right - self.left)

    def building(self, work: Working, edition: Edition, site: WindSite) -> Building:
        """Works the mean roof height. The walls are taken to stand under the outermost supports."""
        is_open = site.enclosure in FLOWS
        require_positive(eave_height=site.eave_height)
        require(
            len(self.seats) > 1 or (is_open and not self.hangs_on_a_wall),
            "shape",
            "the figures do not cover a canopy, which is held at one wall",
        )
        levels = [corner.imag for corner in self.corners]
        work.given({h_e: site.eave_height / FOOT, r: (max(levels) - min(levels)) / FOOT})
        if is_open or max(plane.pitch for plane in self.planes) > LOW_SLOPE:
            work.solve(_MEAN_HEIGHT)
        else:
            work.take(h, work[h_e], ASCE7[edition].at("26.2: the eave height, up to 10°"))
        beyond = (self.seats[0] - self.left, self.right - self.seats[-1]) if self.seats else (0.0, 0.0)
        left, right = (length if length > 1e-3 else 0.0 for length in beyond)
        require(left + right < self.right - self.left, "shape", "the roof does not lie over its supports")
        return Building(self.planes, (left, right), work[h] * FOOT, site.length, site.enclosure)

    def facing(self, side: str) -> dict[int, tuple[float, float]]:
        """The stretch on plan of each panel that is seen from that side: together, the vertical projection."""
        way = 1 if side == "left" else -1
        eave, seen = self.corners[0 if way > 0 else -1].imag, {}
        for member, ends in self.panels.items():
            near, far = ends[::way]
            if far.imag > near.imag + 1e-6:
                seen[member] = ends[0].real, ends[1].real
            elif (
                far.imag < min(near.imag, eave) - 1e-6
            ):  # a leeward slope that runs on below the windward eave
                hidden = max(near.imag - eave, 0) / (near.imag - far.imag)
                start, stop = sorted(((near + hidden * (far - near)).real, far.real))
                seen[member] = start, stop
        return seen
