"""What a design tells a type of joint, and what it asks of it. A new type needs only a subclass of JointType."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calc_engine.design.design_check import DesignCheck
from calc_engine.joints.geometry.ends import End, Points
from calc_engine.joints.geometry.meeting import Chord, Meeting, Stub, cut_to_meet, usual_host
from calc_engine.joints.geometry.parts import JointParts
from calc_engine.joints.gusset.grid import Forces
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.working.entries import Note
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Floats


class Piece(NamedTuple):
    """A timber that ends at a node, or runs through it as two members."""

    members: Sequence[int]
    name: str
    timber: Timber
    chord: Chord
    outward: complex  # the direction in which its first member leaves the node
    room: float  # how far from the work point its joint may reach
    run: float  # to the nearer end of a piece that runs through
    pull: Forces  # on the node, from axial force and end shear
    shear: Floats  # the size of its end shear; of one that runs through, the greater
    hinge_shift: float = (
        math.inf
    )  # how far from the work point it may be hinged, with little change in the forces

    @property
    def runs_through(self) -> bool:
        return len(self.members) == 2


class RodEnd(NamedTuple):
    """A rod that ends at a node."""

    member: int
    name: str
    rod: Rod
    outward: complex
    room: float
    tension: Floats
    meets: int  # the piece that it would bear on: a chord if there is one, and the most nearly square to it


class JointNode(NamedTuple):
    """A node that has timber, with all that acts on it. Arrays have a value for each combination."""

    number: int
    name: str
    pieces: Sequence[Piece]  # one that runs through is first
    rods: Sequence[RodEnd]
    meeting: Meeting  # how the pieces are cut, in their order
    load: Forces | None  # without the truss's own weight
    reaction: Forces | None
    combinations: Sequence[str]
    CD: Floats
    service: Service
    # Whether the analysis has the couples of `JointType.places`.
    has_offsets: NDArray[np.bool_] | bool = False
    only_roof: bool = False  # whether all of its load is known to be the roof's


class SectionLoss(NamedTuple):
    """What a joint does to a member at one end. Moments are by combination, and empty if there are none."""

    area: float = 0.0
    weakening: float = 1.0  # gross section modulus over net
    offset: float = 0.0  # of the net section's centroid
    # From forces that are off the axis. They bend the whole member, and are positive if they compress its left edge.
    eccentric: tuple[float, ...] = ()
    local: tuple[float, ...] = ()  # the size of a moment that acts only at the net section
    reach: float = 0.0  # from the work point to the last place where wood is lost
    uncertain: tuple[
        float, ...
    ] = ()  # the most by which `eccentric` differs if the node's load takes another path
    leaves: float = 0.0  # the length at which the whole timber buckles sideways as the sides of a slot do
    slotted: float = 1.0  # its thickness over theirs
    # In a timber that runs through, at the work point, from forces across it that act to either side of that point: the
    # moments that compress its left edge, and those that compress its right.
    spread: tuple[tuple[float, ...], tuple[float, ...]] = ((), ())


class Slip(NamedTuple):
    """How much a connection lengthens its member, in each combination."""

    elastic: Floats
    take_up: Floats  # of clearances, which does not creep


@dataclass(frozen=True)
class Connection:
    """How one timber or rod is joined at a node."""

    name: str
    members: Sequence[int]  # the timber that `loss` is taken from
    check: DesignCheck
    made: Note  # in words
    loss: SectionLoss = SectionLoss()  # noqa: RUF009
    slip: Slip | None = None
    sized_by: int | None = None  # the member whose size decides the check, if it is not that timber
    # The part of the ratio that a choice of timber can mend, where the rest is in the steel.
    wood_ratio: float | None = None
    reach: float | None = None  # of a rod: from the work point to its end, outward along it


@dataclass(frozen=True)
class Joint:
    """All that a type makes of one node. Points are measured from its work point."""

    node: JointNode
    ends: Sequence[End]  # of its pieces, as they are finally cut
    connections: Sequence[Connection] = ()  # of the timbers
    anchors: Sequence[Connection] = ()  # of the rods, in their order
    parts: Callable[[], JointParts] = JointParts
    notches: Sequence[tuple[int, Points]] = ()  # wood that each of these pieces has inside the host's outline
    tenons: Sequence[tuple[int, Points]] = ()
    seats: Sequence[Points] = ()  # wood that is cut from the host for a washer plate
    host_loss: SectionLoss = SectionLoss()  # noqa: RUF009
    on_seat: DesignCheck | None = None  # of plates that stand on the support
    slot: float = 0.0  # its width
    plate_radius: float = 0.0  # of a circle about the work point that holds any plates
    is_lapped: bool = False
    if_green: Callable[[], tuple[float, Connection] | None] = lambda: None

    @property
    def has_plates(self) -> bool:
        return self.plate_radius > 0

    @property
    def has_bolts(self) -> bool:
        """Through the thickness of the truss."""
        return self.has_plates or self.is_lapped


class JointType(ABC):
    """A way of joining timbers. It must be hashable, and is given back only the joints that it made."""

    name: ClassVar[str]
    allows_rigid: ClassVar[bool] = False
    is_checked: ClassVar[bool] = True
    bears_off_axis: ClassVar[bool] = False  # so far that the forces on other joints change
    remedy: ClassVar[str] = ""  # what to try when no size of timber makes a joint pass

    def host(self, stubs: Sequence[Stub], on_seat: bool) -> int | None:
        """The timber that keeps its whole section at a node, if any does."""
        return usual_host(stubs, on_seat)

    def meet(self, stubs: tuple[Stub, ...], seat: float | None) -> Meeting:
        """How the timbers are first cut. `seat` is the length of any support under them."""
        return cut_to_meet(stubs, self.host(stubs, seat is not None), seat)

    def places(self, meeting: Meeting, pulls: Sequence[Forces]) -> dict[int, Forces]:
        """If it `bears_off_axis`: for each timber that may bear on the host, where it does so in each combination."""
        return {}

    def choices(self) -> Sequence["JointType"]:
        """The same type with each bolt diameter that it may use, in the order in which they are preferred."""
        return (self,)

    @abstractmethod
    def design(self, node: JointNode) -> Joint:
        """Lays out and checks one node."""

    @abstractmethod
    def state(self, work: Working, joints: Sequence[Joint]) -> None:
        """Adds what these joints assume, and warns of what they lean on."""

    @abstractmethod
    def show_method(self, work: Working, joints: Sequence[Joint]) -> None:
        """Explains, above the joint schedule, how the forces pass."""
