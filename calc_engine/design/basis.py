"""Everything that the designer decides, apart from the sizes of the members."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calc_engine.asce7.combinations import Kind
from calc_engine.asce7.editions import Edition
from calc_engine.asce7.snow import Risk, Surface
from calc_engine.joints.bolted.parts import Plate
from calc_engine.king_rod.sections import Ring
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.truss.model import Analysis, LoadCase, Truss

Carried = Literal["chords", "panel points"]
Depth = Literal["summary", "governing", "full"]
MemberSections = tuple[Timber | Rod, ...]  # one for each member
CandidateSections = tuple[
    tuple[str, MemberSections], ...
]  # each group, with the sizes that it may take, lightest first


class Snow(NamedTuple):
    ground: float
    Ce: float
    Ct: float
    risk: Risk
    surface: Surface
    W2: float | None


class Wind(NamedTuple):
    """Strength-level pressures onto each slope. They act once from the left and once from the right."""

    windward: float
    leeward: float


class RoofLoads(NamedTuple):
    edition: Edition
    spacing: float
    dead: float
    ceiling: float
    live: float | None  # None: the reduced load of ASCE 7
    snow: Snow | None
    winds: tuple[Wind, ...]
    carried: Carried
    extra: tuple[tuple[LoadCase, Kind], ...]


class Bracing(NamedTuple):
    """The spacing of restraints against movement out of the plane; 0 is continuous."""

    top: float | None  # None: at the panel points
    bottom: float | None  # None: at the ends of the chord only


class Bolting(NamedTuple):
    diameter: float
    plate: Plate
    bolts: int | None  # in every connection; None: the fewest that pass


class SteelRing(NamedTuple):
    ring: Ring
    Fy: float


class Limits(NamedTuple):
    transient: float  # span over deflection
    total: float
    spread: float


@dataclass(frozen=True)
class DesignBasis:
    truss: Truss  # with groups and ends, and no stiffness
    loads: RoofLoads
    service: Service
    bracing: Bracing
    bolting: Bolting | None
    ring: SteelRing | None
    bearing_length: float
    limits: Limits
    analysis: Analysis
