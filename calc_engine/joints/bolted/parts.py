"""A bolted joint, its pattern of bolts and the forces on it. All are frozen, and can be keys."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from calc_engine.errors import require, require_positive
from calc_engine.nds.bolts import Shear, Side, require_angle, require_diameter, require_gravity
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.timber import Timber
from calc_engine.units import MILLIMETRE, at_most, within

MOST_BOLT_ROWS, MOST_IN_ROW = 10, 30
LONGEST_DISTANCE = 120
# An analysis leaves a trace of force across a member that has none.
_TRACE_ANGLE = 0.01


@dataclass(frozen=True)
class Plate:
    """One steel side plate."""

    thickness: float = 0.25
    width: float | None = None  # None: the main member's depth
    Fy: float = 36_000
    Fu: float = 58_000
    # From the main member's end, or the edge by which the plate leaves it, to the plate's next bolt or support.
    # None: as far again as the nearest bolt is from that end or edge, as in a splice.
    reach: float | None = None

    def __post_init__(self) -> None:
        require(within(self.thickness, 3 * MILLIMETRE, 2), "t_plate", "must be from 1/8 to 2 in (3 to 50 mm)")
        require(self.width is None or self.width > 0, "plate_width", "must be greater than zero")
        require(self.reach is None or self.reach >= 0, "reach", "must be zero or more")
        require(
            at_most(58_000, self.Fu),
            "Fu",
            "must be at least 58,000 psi (400 MPa), because the bolt values are those for A36 plate",
        )


@dataclass(frozen=True)
class BoltedJoint:
    """One timber, bolted to side members that lie along the force."""

    main: Timber
    side: Timber | Plate
    diameter: float
    shear: Shear = "double"
    service: Service = DRY
    through: bool = False  # no end of the main member is within five depths of the bolts
    length: float = math.inf  # room to the last bolt: from the end, or from the first bolt if `through`

    def __post_init__(self) -> None:
        require_diameter(self.diameter)
        require_gravity(species=self.main.wood.G)
        if isinstance(self.side, Timber):
            require_gravity(side_species=self.side.wood.G)
        require_positive(length=self.length)

    @property
    def material(self) -> Side:
        """Of the side members."""
        return "steel" if isinstance(self.side, Plate) else "wood"

    @property
    def timbers(self) -> list[Timber]:
        """Each different timber, the main member first."""
        return [part for part in dict.fromkeys((self.main, self.side)) if isinstance(part, Timber)]

    @property
    def sides(self) -> int:
        """How many side members there are."""
        return 2 if self.shear == "double" else 1

    @property
    def side_thickness(self) -> float:
        """Of one side member."""
        return self.side.thickness if isinstance(self.side, Plate) else self.side.size.b

    @property
    def side_width(self) -> float:
        """Of a side member, across the force."""
        return self.side.width or self.main.size.d if isinstance(self.side, Plate) else self.side.size.d

    @property
    def hole(self) -> float:
        """The diameter of the largest hole that NDS 12.1.3.2 allows."""
        return self.diameter + OVERSIZE


@dataclass(frozen=True)
class Pattern:
    """A grid of bolts, centred on the main member's depth, with its rows along that member's grain."""

    rows: int
    per_row: int
    spacing: float  # in a row; not used with one bolt in a row
    row_spacing: float  # not used with one row
    end: float  # in the main member; not used where that runs through
    side_end: float

    @property
    def bolts(self) -> int:
        """How many there are in all."""
        return self.rows * self.per_row

    @property
    def run(self) -> float:
        """From the first bolt of a row to the last."""
        return (self.per_row - 1) * self.spacing

    @property
    def spread(self) -> float:
        """Between the outer rows."""
        return (self.rows - 1) * self.row_spacing

    @property
    def plate_length(self) -> float:
        """Of the part of a gusset that holds these bolts, along the rows."""
        return self.run + 2 * self.side_end


class Demand(NamedTuple):
    """A force on a joint, with its direction and load duration factor."""

    force: float  # tension is positive: the bolts then bear toward the ends of the members
    angle: float = 0.0  # to the main member's grain
    CD: float = 1.0


def require_connection_duration(CD: float) -> None:
    """Refuses a load duration factor that NDS 11.3.2 does not allow on a connection."""
    require(within(CD, 0.9, 1.6), "CD", "must be from 0.9 to 1.6, the range for connections")


def as_checked(force: float, angle: float, CD: float) -> Demand:
    """Refuses what is out of range, and drops a direction that means nothing."""
    require_connection_duration(CD)
    if not force or abs(angle) < _TRACE_ANGLE:
        return Demand(force, 0.0, CD)
    if abs(angle - 90) < _TRACE_ANGLE:
        return Demand(force, 90.0, CD)
    require_angle(angle=angle)
    return Demand(force, angle, CD)


def require_counts(rows: int, per_row: int) -> None:
    """Refuses more rows, or more bolts in a row, than the checks cover."""
    require(1 <= rows <= MOST_BOLT_ROWS, "rows", f"must be from 1 to {MOST_BOLT_ROWS}")
    require(1 <= per_row <= MOST_IN_ROW, "bolts", f"must put from 1 to {MOST_IN_ROW} bolts in a row")


def require_pattern(joint: BoltedJoint, pattern: Pattern) -> None:
    """Refuses holes that run into each other or off an end. Any other shortfall is a failed check."""
    require_counts(pattern.rows, pattern.per_row)
    clear = joint.hole + OVERSIZE
    for argument, used, distance, least in (
        ("spacing", pattern.per_row > 1, pattern.spacing, clear),
        ("row_spacing", pattern.rows > 1, pattern.row_spacing, clear),
        ("end_distance", not joint.through, pattern.end, clear / 2),
        ("side_end", True, pattern.side_end, clear / 2),
    ):
        if used:
            require(not at_most(distance, least), argument, "leaves no material beside the bolt holes")
            require(distance <= LONGEST_DISTANCE, argument, "must be at most 120 in (3,048 mm)")
