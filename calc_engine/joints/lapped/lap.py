"""The two members of a lap with their forces, and a pattern of bolts that lines up along the grain of both."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calc_engine.joints.geometry.ends import End
from calc_engine.joints.gusset.grid import SLIGHT_SHEAR, SLIGHT_STRESS, Forces
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.truss.model import cross
from calc_engine.working.stages import Floats


@dataclass(frozen=True, eq=False)
class Lapped:
    """The planks together, or the main member between them. Arrays have a value for each combination."""

    timber: Timber
    end: End
    room: float  # how far from the work point its bolts may reach
    pull: Forces  # on the bolts, in its own axes: tension + i its push to the left
    shear: Floats  # its own; of one that runs through, the greater beside the node
    direct: Floats  # across the grain, from a load or a support that bears on it at the node
    run: float | None = None  # to the nearer end of one that runs through
    is_seated: bool = False

    @property
    def part(self) -> str:
        return "planks" if self.timber.size.is_pair else "main member"

    @property
    def runs_past(self) -> bool:
        """Whether its end is in the open, and may be left as long as the bolts need."""
        return self.run is None and not (self.is_seated or self.timber.size.is_pair)

    @cached_property
    def slight(self) -> float:
        """A force across the grain up to this does not bring in the rules for an angle."""
        return min(SLIGHT_SHEAR, SLIGHT_STRESS * self.timber.size.area)

    def shear_at_bolts(self) -> Floats:
        """Its greatest shear among the bolts, apart from the couple of any moment on them."""
        force, direct = np.abs(self.pull.imag), np.abs(self.direct)
        if self.run is not None:
            opposed = self.pull.imag * self.direct > 0
            terms = [self.shear + np.minimum(force, direct) * opposed, force / 2]
        else:  # A seat presses the wood together, and so does not split it at the bolts.
            terms = [force, self.shear, direct * (not self.is_seated)]
        greatest: Floats = np.max(terms, axis=0)
        return greatest


class Rows(NamedTuple):
    """The rows of bolts along the grain of one member."""

    number: int
    gap: float
    offset: float  # y of their centre

    @property
    def spread(self) -> float:
        return (self.number - 1) * self.gap

    @property
    def lines(self) -> list[float]:
        """The y of each row, from right to left."""
        return [self.offset - self.spread / 2 + row * self.gap for row in range(self.number)]


@dataclass(frozen=True, eq=False)
class Lap:
    """Where the planks cross the main member. There is a bolt wherever a row of one crosses a row of the other."""

    planks: Lapped
    main: Lapped
    diameter: float
    service: Service
    CD: Floats

    @property
    def hole(self) -> float:
        return self.diameter + OVERSIZE

    @property
    def bearing_length(self) -> float:
        """The l of NDS Table 12.5.1C: the lesser of the main member's thickness, and that of both planks."""
        return min(self.planks.timber.size.b, self.main.timber.size.b)

    @property
    def sin(self) -> float:
        """Of the angle between the members."""
        return abs(cross(self.planks.end.outward, self.main.end.outward))

    def points(self, in_planks: Rows, in_main: Rows) -> list[complex]:
        """In the axes of the truss."""
        first, second = self.planks.end.outward, self.main.end.outward
        return [
            (y_1 * second - y_2 * first) / cross(first, second)
            for y_1 in in_planks.lines
            for y_2 in in_main.lines
        ]
