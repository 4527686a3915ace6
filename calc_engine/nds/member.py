"""A straight wood member with its bracing, and the actions on it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calc_engine.errors import require
from calc_engine.nds.factors import Service
from calc_engine.nds.materials import Wood
from calc_engine.nds.sizes import Size
from calc_engine.units import FOOT, at_most

Fastening = Literal["nailed", "bolted"]
# The rows of NDS Table 3.3.3. "any" is its first footnote, which covers every loading.
Loading = Literal["any", "uniform", "center point", "cantilever uniform", "cantilever point"]

LONGEST = 1000 * FOOT


def require_lengths(**lengths: float) -> None:
    """Refuses a length that is negative or over 1,000 ft, by its argument's name."""
    for argument, length in lengths.items():
        require(length >= 0 and at_most(length, LONGEST), argument, "must be from 0 to 1,000 ft (304.8 m)")


@dataclass(frozen=True)
class WoodMember:
    """A straight member with its bracing. An effective or unbraced length of 0 means braced throughout."""

    wood: Wood
    size: Size
    service: Service
    le1: float  # for buckling in the plane of the truss
    le2: float  # and out of it
    lu_top: float  # of the edge that a sagging moment compresses
    lu_bottom: float
    length: float  # for glulam's volume factor: not less than the distance between points of zero moment
    holes: float = 0.0  # the area lost at the worst section
    second_order: bool = False  # the moments in plane already include the effect of the axial force
    fastening: Fastening = "nailed"  # of the plies, if there are several
    loading: Loading = "any"

    def __post_init__(self) -> None:
        require(self.length > 0, "length", "must be greater than zero")
        require_lengths(
            length=self.length, le1=self.le1, le2=self.le2, lu_top=self.lu_top, lu_bottom=self.lu_bottom
        )
        require(
            0 <= self.holes < self.size.area, "holes", "must be zero or more, and less than the gross area"
        )

    def __hash__(self) -> int:
        """Of a few fields only, because sizing a truss looks members up thousands of times."""
        return hash((self.wood.Fb, self.size.b, self.size.d, self.le1, self.le2, self.length, self.holes))


class Actions(NamedTuple):
    """The largest forces and moments along a member, taken to act together. Only N has a sign."""

    N: float = 0.0  # tension positive
    sagging: float = 0.0
    hogging: float = 0.0
    V: float = 0.0
    M_weak: float = 0.0  # out of the plane of the truss
    V_weak: float = 0.0
