"""The numbers behind the drawings of a truss. Points and forces are complex numbers, x + iy."""

from dataclasses import dataclass
from typing import Literal

from calc_engine.truss.model import Truss
from calc_engine.working.entries import Figure

Forces = tuple[tuple[int, complex], ...]  # on nodes


@dataclass(frozen=True)
class LayoutFigure(Figure):
    """The names of nodes and members, the supports, the hinges and the main dimensions."""

    truss: Truss


@dataclass(frozen=True)
class ForceFigure(Figure):
    """The loads, the reactions and the members' axial forces under one combination."""

    truss: Truss
    case: str
    loads: Forces  # with member loads lumped at the members' ends
    reactions: Forces
    N: tuple[float, ...]
    slack: tuple[int, ...]


@dataclass(frozen=True)
class DeflectionFigure(Figure):
    """The deflected shape under one combination, bending between the nodes included."""

    truss: Truss
    case: str
    shifts: tuple[tuple[complex, ...], ...]  # of evenly spaced points along each member, both ends included


@dataclass(frozen=True)
class DiagramFigure(Figure):
    """A moment is drawn on the face that it puts in tension: see `Response` for the sign."""

    truss: Truss
    case: str
    kind: Literal["moment", "shear"]
    curves: tuple[tuple[tuple[float, float], ...], ...]  # for each member: fraction of its length, and value


@dataclass(frozen=True)
class FreeBodyFigure(Figure):
    """The part of the truss on one side of a section."""

    truss: Truss
    nodes: tuple[int, ...]
    member: int  # whose force is sought
    forces: Forces  # loads and reactions on the free body
    centre: complex | None  # of moments; None where forces are resolved instead


@dataclass(frozen=True)
class RatioFigure(Figure):
    """Members coloured by their governing ratio, with their sizes."""

    truss: Truss
    ratios: tuple[float, ...]
    sizes: tuple[str, ...]
