"""The hardware of a gusset, and a grid of bolts in one timber."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calc_engine.joints.geometry.ends import End
from calc_engine.nds.bolts import BoltedMember, yield_limit
from calc_engine.nds.connections.knife_plate import SLOT_CLEARANCE, knife_plate_value
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats

Forces = NDArray[np.complex128]  # x + i y, one for each combination

# A force across the grain below both of these, such as self-weight gives, does not bring in the rules for an angle.
SLIGHT_SHEAR, SLIGHT_STRESS = 100.0, 5.0
_WIDEST_MARGIN = 6  # diameters of plate beside the bolts


class Hardware(NamedTuple):
    """Bolts of one diameter through A36 plate of one thickness."""

    diameter: float
    thickness: float
    knife: bool = False
    pin: float | None = None  # for drift pins, their share of a bolt's value
    K: float | None = None  # the user's own effective length factor for the plates

    @property
    def plates(self) -> int:
        return 1 if self.knife else 2

    @property
    def slot(self) -> float:
        return self.thickness + SLOT_CLEARANCE if self.knife else 0.0

    @property
    def hole(self) -> float:
        return self.diameter + OVERSIZE

    def value(self, work: Working, thickness: float, gravity: float, angle: float) -> float:
        """Z of one fastener in a timber of this whole thickness, by NDS 12.3."""
        if self.knife:
            side = BoltedMember((thickness - self.slot) / 2, angle, gravity)
            return knife_plate_value(work, self.diameter, self.thickness, side, self.pin)
        main = BoltedMember(thickness, angle, gravity)
        return yield_limit(work, self.diameter, main, BoltedMember(self.thickness), "double")


class Grid(NamedTuple):
    """Rows of bolts along the grain, in the timber's own axes."""

    rows: int
    per_row: int
    spacing: float
    row_spacing: float
    first: float  # x of the first bolt of each row
    offset: float  # y of the centre

    @property
    def bolts(self) -> int:
        return self.rows * self.per_row

    @property
    def run(self) -> float:
        return (self.per_row - 1) * self.spacing

    @property
    def spread(self) -> float:
        return (self.rows - 1) * self.row_spacing

    @property
    def last(self) -> float:
        return self.first + self.run

    @property
    def centre(self) -> complex:
        return complex(self.first + self.run / 2, self.offset)

    @property
    def lines(self) -> list[float]:
        """The y of each row, from right to left."""
        return [self.offset - self.spread / 2 + row * self.row_spacing for row in range(self.rows)]

    @property
    def points(self) -> list[complex]:
        return [complex(self.first + k * self.spacing, y) for y in self.lines for k in range(self.per_row)]

    @property
    def polar(self) -> float:
        """The sum of the squares of the bolts' distances from their centre."""
        along, across = (self.per_row**2 - 1) * self.spacing**2, (self.rows**2 - 1) * self.row_spacing**2
        return self.bolts * (along + across) / 12

    def plate_width(self, depth: float, diameter: float) -> float:
        """The plate is centred on the timber's axis, and is as wide as the timber unless that would be wasteful."""
        return min(depth, self.spread + 2 * abs(self.offset) + 2 * _WIDEST_MARGIN * diameter)


@dataclass(frozen=True, eq=False)
class Site:
    """A timber that needs bolts, with what it passes to the plates in each combination."""

    timber: Timber
    end: End
    service: Service
    room: float  # how far from the work point its plate may reach
    pull: Forces  # in the timber's own axes
    CD: Floats
    shear: Floats  # the timber's own; of one that runs through, the greater beside the node
    direct: Floats  # across the grain, from what bears on the timber itself, with the sign of `across`
    direct_at: float = 0.0  # how far from the work point that may act
    run: float | None = None  # to the nearer end of a timber that runs through
    notches: tuple[float, float] = (0.0, 0.0)  # their depth in its right edge, and in its left
    rod: tuple[complex, float] | None = None  # the direction and radius of one through the work point
    least_first: float = -math.inf
    hinge_shift: float = math.inf  # how far from the work point the timber may be hinged
    relief: Floats | float = 1.0  # the part of the moments at its joint that may cancel through the plates

    @property
    def runs_through(self) -> bool:
        return self.run is not None

    @cached_property
    def slight(self) -> float:
        return min(SLIGHT_SHEAR, SLIGHT_STRESS * self.timber.size.area)

    @cached_property
    def along(self) -> Floats:
        """Tension is positive. A slight force across the grain is added to it."""
        found: Floats = np.copysign(np.where(self.across, self.pull.real, np.abs(self.pull)), self.pull.real)
        return found

    @cached_property
    def across(self) -> Floats:
        """Positive where the timber pushes the plates to its left, and so has its right edge loaded."""
        return np.where(np.abs(self.pull.imag) > self.slight, self.pull.imag, 0.0)

    @property
    def beyond_own_shear(self) -> Floats:
        """The part of `across` that comes from a direct force, and not from the timber's span."""
        own = self.across - self.direct
        found: Floats = self.across - np.clip(self.across, np.minimum(own, 0), np.maximum(own, 0))
        return found

    def shear_at(self, per_row: int, length: float, couple: Floats | float = 0.0) -> Floats:
        """The timber's greatest shear among bolts that share this length, with what their couple adds."""
        force, direct = np.abs(self.across), np.abs(self.direct)
        if self.runs_through:
            # A direct force is balanced by the bolts on each side of it, and the side with more of them governs.
            side = min(1.0, 0.5 + self.direct_at / max(length, LEAST_MEASURE))
            return np.maximum(self.shear + side * np.minimum(force, direct), force / 2) + couple
        whole = np.maximum(force, np.maximum(direct, self.shear))
        return np.maximum(whole, whole - force / per_row * (direct <= self.slight) + couple)

    def edges(self, x: float) -> tuple[float, float]:
        """The y of the right and the left edge of the wood, as it is cut."""
        (low, high), half = self.end.across(complex(x), 1j), self.end.depth / 2
        return max(low, self.notches[0] - half), min(high, half - self.notches[1])

    def moment(self, centre: complex) -> Floats:
        """Of the pull about the work point, when it acts at this point."""
        return centre.real * self.across - centre.imag * self.along
