"""Randall's chart of heel bolts, as printed: Spruce-Pine-Fir 2-by members in single shear."""

import math
from typing import NamedTuple

from calc_engine.errors import require
from calc_engine.units import at_most

LOADS = (1000, 2000, 3000, 4000, 5000)
DIAMETERS = (0.5, 1.0)
# For each rise in 12, the counts of 1/2 in bolts and of 1 in bolts under each load.
COUNTS = {
    12: ((2, 4, 5, 7, 9), (1, 2, 3, 4, 5)),
    10: ((2, 4, 6, 8, 10), (1, 2, 3, 4, 5)),
    8: ((3, 5, 7, 9, 12), (2, 3, 4, 5, 6)),
    6: ((3, 6, 9, 12, 14), (2, 3, 5, 6, 7)),
    4: ((4, 8, 12, 16, 20), (2, 4, 6, 8, 10)),
    3: ((5, 11, 16, 21, 26), (3, 6, 8, 11, 13)),
}
PITCHES = {rise: math.degrees(math.atan(rise / 12)) for rise in COUNTS}
GRAVITY = 0.42
THICKNESS = 1.5
MOST_RECOMMENDED = 6

# 33.69° and 0.6667 are both 8/12, and 38 mm is a 2-by.
_SAME_PITCH = 0.01
_SAME_THICKNESS = 0.005


class Reading(NamedTuple):
    """A cell of the chart, with the rise and load that head it."""

    rise: int
    load: int
    bolts: int


def read(load: float, pitch: float, diameter: float) -> Reading:
    """The cell for the next greater load and the next flatter pitch."""
    require(at_most(load, LOADS[-1]), "P", "the printed chart stops at 5,000 lb (22.24 kN) on one truss")
    on_chart = PITCHES[3] - _SAME_PITCH <= pitch <= PITCHES[12] + _SAME_PITCH
    require(on_chart, "pitch", "the printed chart covers only 3/12 to 12/12")
    sizes = [index for index, size in enumerate(DIAMETERS) if math.isclose(size, diameter, rel_tol=1e-6)]
    require(bool(sizes), "diameter", "the printed chart covers only 1/2 in and 1 in (12.7 and 25.4 mm) bolts")
    rise = next(rise for rise, angle in PITCHES.items() if angle <= pitch + _SAME_PITCH)
    column = next(index for index, limit in enumerate(LOADS) if at_most(load, limit))
    return Reading(rise, LOADS[column], COUNTS[rise][sizes[0]][column])


def require_timber(gravity: float, t_joist: float, t_rafter: float, CD: float) -> None:
    """Refuses a joint weaker than the one that the chart was drawn up for."""
    require(at_most(GRAVITY, gravity), "G", "the printed chart needs a specific gravity of at least 0.42")
    for argument, thickness in (("t_joist", t_joist), ("t_rafter", t_rafter)):
        require(
            thickness >= THICKNESS - _SAME_THICKNESS,
            argument,
            "the printed chart needs at least 1.5 in (38 mm)",
        )
    require(at_most(1, CD), "CD", "the printed chart needs a load duration factor of at least 1")
