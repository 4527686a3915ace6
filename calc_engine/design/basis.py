"""Everything that the designer decides, apart from the sizes of the members."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from calc_engine.king_rod.sections import Ring
from calc_engine.loads.criteria import RoofLoads
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.truss.geometry.forms import Walls
from calc_engine.truss.model import Analysis, Truss

if TYPE_CHECKING:
    from calc_engine.design.connections.joint_type import JointType  # numpy is slow to import

Depth = Literal["summary", "governing", "full"]
MemberSections = tuple[Timber | Rod, ...]  # one for each member
CandidateSections = tuple[
    tuple[str, MemberSections], ...
]  # each group, with the sizes that it may take, lightest first


class Bracing(NamedTuple):
    """The spacing of restraints against movement out of the plane; 0 is continuous."""

    top: float | None  # None: at the panel points
    bottom: float | None  # None: at the ends of the chord only


class SteelRing(NamedTuple):
    """The ring of a king-rod truss, with its yield stress."""

    ring: Ring
    Fy: float


class Limits(NamedTuple):
    """The most movement that the designer allows."""

    transient: float  # span over deflection
    total: float
    spread: float
    floor: float | None = None  # span over deflection, where there is a floor


@dataclass(frozen=True)
class DesignBasis:
    """The truss, its loads and its construction. It is hashable, so that cells can share one design."""

    truss: Truss  # with groups and ends, and no stiffness
    loads: RoofLoads
    service: Service
    bracing: Bracing
    joints: JointType
    ring: SteelRing | None
    bearing_length: float
    limits: Limits
    analysis: Analysis
    joints_that_differ: tuple[tuple[int, JointType], ...] = ()  # by node
    walls: Walls | None = None  # with "either", the truss is also checked with its rollers held

    def joint_at(self, node: int) -> JointType:
        return dict(self.joints_that_differ).get(node, self.joints)

    def choices(self) -> list[DesignBasis]:
        """The same design with each bolt diameter that it may use. One diameter serves the whole truss."""
        types = [self.joints, *(joint_type for _, joint_type in self.joints_that_differ)]
        options, found = [joint_type.choices() for joint_type in types], []
        for turn in range(max(map(len, options))):
            usual, *others = (each[turn % len(each)] for each in options)
            differing = tuple(zip(dict(self.joints_that_differ), others, strict=True))
            found.append(replace(self, joints=usual, joints_that_differ=differing))
        return found
