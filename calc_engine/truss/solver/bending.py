"""Moments, shears and deflections between the ends of each member."""

from typing import Literal

from calc_engine.chord.exact import Panel
from calc_engine.truss.model import is_vertical
from calc_engine.truss.solver.response import Response

_STATIONS = 16


def panel(response: Response, index: int) -> Panel:
    """The member as a beam. Its axial force bends it only in a second-order response."""
    member = response.truss.members[index]
    EI = member.E * member.I
    amplified = response.analysis == "second-order" and EI and not member.tension_only
    M1, M2 = response.end_moments[index].tolist()
    P = -float(response.N[index]) if amplified else 0.0
    return Panel(P, float(response.q[index]), response.truss.length(member), M1, M2, EI or 1.0)


def bends(response: Response, index: int) -> bool:
    """Whether a member has a load across it or a moment at either end."""
    return bool(response.q[index] or response.end_moments[index].any())


def extremes(response: Response, index: int) -> tuple[float, float]:
    """The moment of largest magnitude, with its sign, and the magnitude of the largest shear."""
    if not bends(response, index):
        return 0.0, 0.0
    beam = panel(response, index)
    return beam.largest_moment()[1], abs(beam.largest_shear()[1])


def rightward(vector: complex) -> int:
    """-1 for a member that is given from right to left, whose lower face is then on its left."""
    return -1 if vector.real < 0 and not is_vertical(vector) else 1


def curve(
    response: Response, index: int, kind: Literal["moment", "shear"]
) -> tuple[tuple[float, float], ...]:
    """Values at fractions of the length, with the peak among them. Shear is dM/dx from left to right."""
    if not bends(response, index):
        return (0.0, 0.0), (1.0, 0.0)
    beam = panel(response, index)
    peak, _ = beam.largest_moment() if kind == "moment" else beam.largest_shear()
    fractions = sorted({peak / beam.L, *(step / _STATIONS for step in range(_STATIONS + 1))})
    if kind == "moment":
        return tuple((t, beam.moment(t * beam.L)) for t in fractions)
    sense = rightward(response.truss.member_vector(response.truss.members[index]))
    return tuple((t, sense * beam.shear(t * beam.L)) for t in fractions)


def shifts(response: Response, index: int, stations: int = _STATIONS) -> tuple[complex, ...]:
    """dx + i dy at evenly spaced points. A member whose I is not given is drawn straight."""
    assert response.displacements is not None
    member = response.truss.members[index]
    start, end = (complex(*response.displacements[node]) for node in (member.start, member.end))
    if not bends(response, index) or not member.I:
        return start, end
    beam, vector = panel(response, index), response.truss.member_vector(member)
    down = -1j * vector / beam.L * rightward(vector)
    fractions = [step / stations for step in range(stations + 1)]
    return tuple(start + (end - start) * t + down * beam.deflection(t * beam.L) for t in fractions)
