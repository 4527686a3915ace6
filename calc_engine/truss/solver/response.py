"""What one combination of loads does to a truss."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from calc_engine.truss.model import Analysis, Truss

if TYPE_CHECKING:
    from calc_engine.truss.solver.system import Floats


@dataclass(eq=False, slots=True)
class Response:
    """Sagging puts the lower face in tension; for a vertical member, the right face going from start to end."""

    truss: Truss
    name: str
    analysis: Analysis
    N: Floats  # at each member's middle, tension positive
    N_change: Floats  # from start to end, under load along the member
    q: Floats  # uniform load across each member, positive where it sags
    end_moments: Floats  # start and end, sagging positive
    reactions: Floats  # Rx, Ry, M for each support
    displacements: Floats | None  # dx, dy for each node; None where stiffness is not given
    total_load: float  # the sum of the magnitudes of its components
    slack: tuple[int, ...]
    redundancy: int  # with the slack members left out

    def largest_forces(self) -> list[float]:
        """The axial force of largest magnitude along each member; compression, where the two ends are equal."""
        spread = abs(self.N_change) / 2
        forces: list[float] = (self.N + spread * (2 * (self.N > 0) - 1)).tolist()
        return forces
