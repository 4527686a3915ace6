"""The buckling load of a whole truss, and the effective lengths that follow from it."""

from typing import NamedTuple

from calc_engine.errors import require
from calc_engine.references import Reference
from calc_engine.truss.geometry.standard import chord_members, with_groups
from calc_engine.truss.solver.response import Response
from calc_engine.units import FORCE, INERTIA, LENGTH, NUMBER, STRESS, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Symbol, sqrt
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table, titled

factor = Symbol("λ_cr", NUMBER, "Multiple of these loads at which the truss buckles in its plane")
E = Symbol("E", STRESS, "Modulus of elasticity")
I = Symbol("I", INERTIA, "Second moment of area")  # noqa: E741
P = Symbol("P", FORCE, "Compression")
l_e = Symbol("l_e", LENGTH, "Effective length of the member that is nearest to buckling")

EFFECTIVE_LENGTH = Equation(l_e, PI * sqrt(E * I / (factor * P)), Reference("Euler's load"))


class Strut(NamedTuple):
    """A compressed chord panel, with the force at its middle and its effective length in plane."""

    member: int
    P: float
    length: float
    effective_length: float


def find_buckling_factor(work: Working, response: Response) -> None:
    """Finds λ_cr by the stability functions, and warns if the truss buckles or may snap through first."""
    # numpy and scipy are slow to import.
    from calc_engine.truss.solver.buckling import critical_factor, snap_factor

    work.begin(titled("Buckling of the whole truss", response.name))
    work.note(
        "The first-order axial forces are multiplied until the stiffness, with each member's stability functions, "
        "is no longer positive, or a member buckles between its nodes. The multiple is found by bisection. A member whose force varies is cut into pieces."
    )
    work.take(factor, critical_factor(response), Reference("Stability functions"))
    work.assumptions.append("The buckling factor is elastic, uses E as given, and holds no factor of safety.")
    work.unchecked.append("Buckling out of the plane of the truss, and crushing before the buckling load.")
    if (snap := snap_factor(response)) < work[factor]:
        work.warn(
            "The truss would be far out of shape before it buckled. If it is shallow, it may snap through first, at "
            "about {} times these loads.",
            Quantity(snap, NUMBER),
        )
    if work[factor] <= 1:
        work.warn("The truss buckles at {} times these loads.", work.quantity(factor))


def effective_lengths(work: Working, response: Response) -> list[Row]:
    """Of the compressed chord panels: member, P, length, effective length and their ratio."""
    find_buckling_factor(work, response)
    truss = with_groups(response.truss)
    chords, struts = chord_members(truss), []
    for index, member in enumerate(truss.members):
        if response.N[index] < 0 and index in chords:
            trial = work.scratch()
            trial.given({E: member.E, I: member.I, P: -float(response.N[index])})
            struts.append(Strut(index, trial[P], truss.length(member), trial.solve(EFFECTIVE_LENGTH)))
    require(bool(struts), "loads", "put no chord in compression")
    nearest = min(struts, key=lambda strut: round(strut.effective_length / strut.length, 9))
    governing = truss.members[nearest.member]
    work.begin(titled("Effective lengths", response.name))
    work.note(
        "A panel's effective length is that of the pinned column which would buckle under the force that the panel "
        "carries when the truss buckles. It is long where that force is small. For {}:",
        governing.name,
    )
    work.given({E: governing.E, I: governing.I, P: nearest.P})
    work.solve(EFFECTIVE_LENGTH)
    rows: list[Row] = []
    for index, force, length, effective in struts:
        lengths = Quantity(length, LENGTH), Quantity(effective, LENGTH), Quantity(effective / length, NUMBER)
        rows.append((truss.members[index].name, Quantity(force, FORCE), *lengths))
    show_table(work, ("Member", "P at the middle", "L", "l_e", "K = l_e / L"), rows)
    return rows
