"""What a design tells a type of joint, and what it asks of it. A new type needs only a subclass of JointType."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Generic, Literal, NamedTuple, TypeVar

from calc_engine.design.design_check import DesignCheck
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.working.sheet import Working

Forces = Sequence[complex]  # x + i y, one for each combination
Chord = Literal["top", "bottom", None]


class Piece(NamedTuple):
    """A timber that ends at a node, or runs through it as two members."""

    members: Sequence[int]
    name: str
    timber: Timber
    chord: Chord
    outward: complex  # the direction in which its first member leaves the node
    panel: float  # the length of its shorter member
    run: float  # from the node to the piece's nearer end, not counting one at the node
    pull: Forces  # on the node, from axial force and end shear
    seated: bool  # whether it is the timber that sits on a support here

    @property
    def runs_through(self) -> bool:
        return len(self.members) == 2


class JointNode(NamedTuple):
    """A node where two or more timbers meet, with all that acts on it."""

    number: int
    name: str
    pieces: Sequence[Piece]  # one that runs through is first
    load: Forces | None  # without the truss's own weight
    reaction: Forces | None
    combinations: Sequence[str]
    CD: Sequence[float]
    service: Service


class SectionLoss(NamedTuple):
    """What the holes at one end take from a member."""

    area: float = 0.0
    weakening: float = 1.0  # gross section modulus over net


@dataclass(frozen=True)
class Connection:
    """How one piece is joined at its node. Each type adds the parts that its schedule and take-off need."""

    node: JointNode
    piece: Piece
    check: DesignCheck
    loss: SectionLoss


Made = TypeVar("Made", bound=Connection)


class JointType(ABC, Generic[Made]):
    """A way of joining timbers. It must be hashable, and is given back only the connections that it made."""

    name: ClassVar[str]
    allows_rigid: ClassVar[bool] = False
    # Steel side plates give a support its seat, and a rod its saddle where timbers end.
    has_plates: ClassVar[bool] = False
    remedy: ClassVar[str] = ""  # what to try when no size of timber makes a joint pass

    @abstractmethod
    def connect(self, node: JointNode, piece: Piece) -> Made | None:
        """Designs and checks the connection of one piece; None if this type does not."""

    @abstractmethod
    def state(self, work: Working, connections: Sequence[Made]) -> None:
        """Adds what these connections assume, and warns of what they lean on."""

    def show_schedule(self, work: Working, connections: Sequence[Made]) -> None:
        """Prints their layouts, forces and ratios."""

    def show_take_off(self, work: Working, connections: Sequence[Made]) -> None:
        """Prints their hardware."""


@dataclass(frozen=True)
class Unchecked(JointType[Connection]):
    """Joints that the engineer designs elsewhere."""

    name, allows_rigid = "unchecked", True

    def connect(self, node: JointNode, piece: Piece) -> None:
        return None

    def state(self, work: Working, connections: Sequence[Connection]) -> None:
        work.warn(
            "The timber joints are not checked, and no bolt holes are taken from the members.",
            setting="joints",
        )
