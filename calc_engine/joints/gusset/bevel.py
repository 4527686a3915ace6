"""Bolts that lie within a timber's bevelled end, where the section is small and off the line of the force."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calc_engine.joints.geometry.ends import End
from calc_engine.joints.gusset.grid import Forces
from calc_engine.joints.wood import strengths
from calc_engine.nds.adjusted import BENDING, COMPRESSION, HOGGING, TENSION
from calc_engine.nds.factors import Service
from calc_engine.nds.interaction import index, unity
from calc_engine.nds.timber import Timber
from calc_engine.references import NDS
from calc_engine.units import AREA, DIMENSION, FORCE, MODULUS, MOMENT, Quantity
from calc_engine.working.entries import Note
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import limit
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage

T = Symbol("T", FORCE, "Tension at that section")
C = Symbol("C", FORCE, "Compression there")
M = Symbol("M", MOMENT, "Moment about its centroid")
A_n = Symbol("A_n", AREA, "Net area")
S_n = Symbol("S_n", MODULUS, "Least section modulus")

_COMBINED = {
    bending: limit(
        "axial force and bending in the bevel",
        index,
        unity,
        Equation(
            index,
            T / (A_n * TENSION.adjusted)
            + (C / (A_n * COMPRESSION.adjusted)) ** 2
            + M / (S_n * bending.adjusted),
            NDS.at("Eqs. (3.9-1) and (3.9-3), with no buckling"),
        ),
    )
    for bending in (BENDING, HOGGING)
}
_WHERE = (
    "The section is through the bolts {} from the work point, where the cut leaves a depth of {}. It carries the "
    "forces of those bolts and of any nearer the end."
)


def _net_section(low: float, high: float, holes: list[float], hole: float) -> tuple[float, float, float]:
    """The area, centroid and least modulus of a unit thickness."""
    area = max(high - low - hole * len(holes), LEAST_MEASURE)
    centroid = min(max(((high**2 - low**2) / 2 - hole * sum(holes)) / area, low), high)
    inertia = ((high - centroid) ** 3 + (centroid - low) ** 3) / 3
    inertia -= sum(hole**3 / 12 + hole * (y - centroid) ** 2 for y in holes)
    return area, centroid, max(inertia / max(high - centroid, centroid - low, LEAST_MEASURE), LEAST_MEASURE)


class Bevel(NamedTuple):
    """A timber's end, less any slot, with its holes in its own axes."""

    timber: Timber
    end: End
    thickness: float
    hole: float
    points: Sequence[complex]

    @property
    def sections(self) -> list[float]:
        """The x of each line of bolts that is within the cut."""
        whole = self.end.whole_from - LEAST_MEASURE
        return sorted({round(point.real, 6) for point in self.points if point.real < whole})

    def stage(self, forces: Forces, service: Service, CD: Floats) -> Stage:
        """At the worst of those. `forces` are the timber's on the bolts, by combination and then by bolt."""
        wood, points = self.timber.wood, np.array(self.points)
        bending = BENDING if wood.Fb_neg >= wood.Fb else HOGGING
        values, derive = strengths(self.timber, service, CD, TENSION, COMPRESSION, bending)
        stages = []
        for x in self.sections:
            low, high = self.end.across(complex(x), 1j)
            holes = [point.imag for point in self.points if abs(point.real - x) < self.hole]
            area, centroid, modulus = _net_section(low, high, holes, self.hole)
            carried = points.real < x + 1e-5
            along = forces.real @ carried
            moment = (forces @ (carried * (points - complex(x, centroid)).conjugate())).imag
            found = {T: np.maximum(along, 0), C: np.maximum(-along, 0), M: np.abs(moment)}
            section = {A_n: self.thickness * area, S_n: self.thickness * modulus, unity: 1.0}
            stage = Stage(
                "section in the bevel", values | found | section, [_COMBINED[bending]], derive=derive
            )
            sizes = Quantity(x, DIMENSION), Quantity(max(high - low, 0), DIMENSION)
            stages.append(stage.explained(Note(_WHERE, sizes)))
        return max(stages, key=lambda stage: stage.ratios()[0].max())
