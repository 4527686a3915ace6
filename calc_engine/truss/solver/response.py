"""What combinations of loads do to a truss."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, overload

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


@dataclass(eq=False, slots=True)
class Responses(Sequence[Response]):
    """The response to each combination. Each array is that of a `Response`, with a row for each."""

    truss: Truss
    names: list[str]
    analysis: Analysis
    N: Floats
    N_change: Floats
    q: Floats
    end_moments: Floats
    reactions: Floats
    displacements: Floats | None
    total_loads: Floats
    slack: list[tuple[int, ...]]
    redundancy: int  # with every member acting

    def __len__(self) -> int:
        return len(self.names)

    @overload
    def __getitem__(self, row: int) -> Response: ...
    @overload
    def __getitem__(self, row: slice) -> list[Response]: ...
    def __getitem__(self, row: int | slice) -> Response | list[Response]:
        if isinstance(row, slice):
            return [self[each] for each in range(len(self))[row]]
        return Response(
            self.truss,
            self.names[row],
            self.analysis,
            self.N[row],
            self.N_change[row],
            self.q[row],
            self.end_moments[row],
            self.reactions[row],
            None if self.displacements is None else self.displacements[row],
            float(self.total_loads[row]),
            self.slack[row],
            self.redundancy - len(self.slack[row]),
        )

    def put(self, row: int, one: Responses) -> None:
        """Replaces a row with the only one of another analysis."""
        for name in (
            "N",
            "N_change",
            "q",
            "end_moments",
            "reactions",
            "displacements",
            "total_loads",
            "slack",
        ):
            if (rows := getattr(self, name)) is not None:
                rows[row] = getattr(one, name)[0]
