"""A rectangular chord panel: its inputs, its section, and the axial force that each method can take."""

from typing import Literal, NamedTuple

from calc_engine.chord.approximate import Iteration, Series, iteration_limit
from calc_engine.chord.exact import Loads, Panel
from calc_engine.errors import OutOfRange, require, require_positive
from calc_engine.references import GEOMETRY, KASAL
from calc_engine.units import (
    AREA,
    DIMENSION,
    FORCE,
    INERTIA,
    KILONEWTON,
    LENGTH,
    LINE_LOAD,
    MODULUS,
    MOMENT,
    ROUNDING,
    STRESS,
    Quantity,
    at_most,
    within,
)
from calc_engine.working.entries import Table
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Symbol
from calc_engine.working.sheet import Working

Method = Literal["exact", "series", "iterative"]
Solution = Panel | Series | Iteration

MOST_LOADS = 50
_SERIES_TENSION = 20  # the kL up to which the terms that are summed give four figures

P = Symbol("P", FORCE, "Axial compression")
q = Symbol("q", LINE_LOAD, "Uniform load across the panel")
L = Symbol("L", LENGTH, "Panel length")
M_1 = Symbol("M_1", MOMENT, "Moment at the left end")
M_2 = Symbol("M_2", MOMENT, "Moment at the right end")
E = Symbol("E", STRESS, "Modulus of elasticity")
b = Symbol("b", DIMENSION, "Thickness")
d = Symbol("d", DIMENSION, "Depth in the plane of the truss")
A = Symbol("A", AREA, "Area")
S = Symbol("S", MODULUS, "Section modulus")
inertia = Symbol("I", INERTIA, "Second moment of area")
P_E = Symbol("P_E", FORCE, "Euler load, with pinned ends")

SECTION = (
    Equation(A, b * d, GEOMETRY),
    Equation(S, b * d**2 / 6, GEOMETRY),
    Equation(inertia, b * d**3 / 12, GEOMETRY),
    Equation(P_E, PI**2 * E * inertia / L**2, KASAL.at("Eq. (19)")),
)


class Chord(NamedTuple):
    """A rectangular panel and its loads, as they are given. The signs are those of `Panel`."""

    P: float
    q: float
    L: float
    M1: float
    M2: float
    E: float
    b: float
    d: float
    point_loads: Loads | None = None
    moments: Loads | None = None

    @property
    def forces(self) -> Loads:
        return self.point_loads or ()

    @property
    def couples(self) -> Loads:
        return self.moments or ()


def both_units(force: float) -> str:
    """A force in lb and in kN, for a refusal, which does not know the caller's units."""
    return f"{force:,.{0 if force > 100 else 2}f} lb ({force / KILONEWTON:,.{1 if force > 2250 else 3}f} kN)"


def on_the_panel(x: float, length: float, argument: str) -> float:
    """Returns x, or L where x is L but for rounding. Refuses a point that is off the panel."""
    require(within(x, 0, length), argument, "must lie on the panel, with x from 0 to L")
    return length if at_most(length, x) else x


def _require_sense(chord: Chord) -> None:
    require_positive(L=chord.L, E=chord.E, b=chord.b, d=chord.d)
    for name, loads in (("point_loads", chord.forces), ("moments", chord.couples)):
        require(len(loads) <= MOST_LOADS, name, f"must be no more than {MOST_LOADS} loads")
        for x, _ in loads:
            on_the_panel(x, chord.L, name)
    for x, _ in chord.couples:
        require(_inside(x, chord.L), "moments", "must lie between the ends; give end moments as M1 and M2")


def _inside(x: float, length: float) -> bool:
    return ROUNDING < x / length < 1 - ROUNDING


def describe(work: Working, chord: Chord) -> None:
    """Finds A, S, I and P_E."""
    _require_sense(chord)
    work.given(dict(zip((P, q, L, M_1, M_2, E, b, d), chord[:8], strict=True)))
    work.begin("Section and buckling load")
    work.solve(*SECTION)
    work.assumptions.append(
        "Chord panel: straight and elastic, with a constant axial force, no shear deformation, and ends that "
        "do not move sideways. Compression and sagging moments are positive."
    )
    if work.recording and (chord.forces or chord.couples):
        forces = (("Force", Quantity(x, LENGTH), Quantity(W, FORCE)) for x, W in chord.forces)
        couples = (("Moment", Quantity(x, LENGTH), Quantity(C, MOMENT)) for x, C in chord.couples)
        work.begin("Loads in the span")
        work.show(Table(("Load", "x", "Size"), (*forces, *couples)))


def panel_of(work: Working, chord: Chord) -> Panel:
    """The chord as a beam-column. A point load at an end goes straight into the joint. Follows `describe`."""
    forces = tuple(load for load in chord.forces if _inside(load[0], chord.L))
    EI = chord.E * work[inertia]
    return Panel(chord.P, chord.q, chord.L, chord.M1, chord.M2, EI, forces, chord.couples)


def stable_panel(work: Working, chord: Chord) -> Panel:
    """As `panel_of`, but refuses a force at or past the pin-ended Euler load. Follows `describe`."""
    if at_most(work[P_E], chord.P):
        raise OutOfRange(f"is at or past the panel's buckling load, π²EI/L² = {both_units(work[P_E])}", "P")
    return panel_of(work, chord)


def solution_by(method: Method, panel: Panel) -> Solution:
    """The panel solved exactly, by Kasal's sine series or by his iteration, if that method can take its P."""
    if method == "exact":
        return panel
    if method == "series":
        require(panel.kL <= _SERIES_TENSION, "P", 'is too high a tension for the series; use "exact"')
        return Series(panel)
    return iteration_of(panel)


def iteration_of(panel: Panel) -> Iteration:
    """Kasal's iteration for the panel. Refuses a force at which it diverges, by his Eq. (35)."""
    limit = iteration_limit(panel)
    if at_most(limit, abs(panel.P)):
        raise OutOfRange(
            f"is at or past the force at which the iteration diverges, 8EI/L² = {both_units(limit)}; "
            'use "exact"',
            "P",
        )
    return Iteration(panel)
