"""Worksheet functions for wind by ASCE 7."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Choice, Units
from addin.catalogue.function import worksheet_function
from addin.catalogue.loads import Edition, Slope
from calc_engine.asce7 import wind, wind_building, wind_velocity
from calc_engine.asce7.editions import ASCE7
from calc_engine.asce7.wind_velocity import Site
from calc_engine.units import AREA_LOAD, LENGTH, SPEED, Quantity
from calc_engine.working.entries import Row, Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

EXPOSURE = Choice(
    "Exposure category",
    wind_velocity.Exposure,
    "B is suburban or wooded, C is open country, and D is flat and unobstructed, or water.",
    {f"exposure {name}": name for name in "BCD"},
)
ENCLOSURE = Choice(
    "Enclosure",
    wind_building.Enclosure,
    '"open" has clear flow under the roof; "open either" runs both flows.',
    {"open clear": "open", "obstructed": "open obstructed"},
)

Speed = Annotated[
    float,
    Amount(Symbol("V", SPEED, wind_velocity.V.meaning), "From that edition's map for the risk category."),
]
Exposure = Annotated[wind_velocity.Exposure, EXPOSURE]
Height = Annotated[
    float,
    Amount(
        Symbol("h", LENGTH, wind_velocity.h.meaning), "With walls and a slope up to 10°, the eave height."
    ),
]
Topography = Annotated[float, Amount(wind_velocity.K_zt, "Above 1 on a hill; see ASCE 7 26.8.")]
Elevation = Annotated[float, Amount(Symbol("z_e", LENGTH, wind_velocity.z_e.meaning), "0 is always allowed.")]


@worksheet_function("Velocity pressure", example='"7-22", 115, "C", 20')
def VELOCITY_PRESSURE(
    work: Working,
    edition: Edition,
    V: Speed,
    exposure: Exposure,
    h: Height,
    Kzt: Topography = 1.0,
    elevation: Elevation = 0.0,
    units: Units = "US",
) -> Symbol:
    """Velocity pressure qh at the mean roof height, as that edition of ASCE 7 defines it (psf or kPa). It includes
    Kd = 0.85 by 7-16, and leaves it out by 7-22. Kz is by the formula."""
    work.begin(f"Velocity pressure, {ASCE7[edition].short}")
    wind_velocity.velocity_pressure(work, Site(edition, V, exposure, Kzt, elevation), h)
    if edition == "7-22":
        work.note("By ASCE 7-22, K_d is not in q_h. It multiplies each pressure that is found from q_h.")
    return wind_velocity.q_h


@worksheet_function("Wind cases", example='"7-22", 115, "C", 16, "6/12", 28, 40')
def WIND_CASES(
    work: Working,
    edition: Edition,
    V: Speed,
    exposure: Exposure,
    h: Height,
    pitch: Slope,
    width: Annotated[float, Amount(Symbol("B", LENGTH, "Width of the building"), "Across the ridge.")],
    length: Annotated[float, Amount(Symbol("L", LENGTH, "Length of the building"), "Along the ridge.")],
    enclosure: Annotated[wind_building.Enclosure, ENCLOSURE] = "enclosed",
    Kzt: Topography = 1.0,
    elevation: Elevation = 0.0,
    units: Units = "US",
) -> Table:
    """A table of strength-level net wind pressures on a gable, across and along the ridge, by the ASCE 7 directional
    procedure (psf or kPa; onto the roof is positive). A zone's row has its one pressure in both columns."""
    site = Site(edition, V, exposure, Kzt, elevation)
    rows: tuple[Row, ...] = tuple(
        (name, Quantity(windward, AREA_LOAD), Quantity(leeward, AREA_LOAD))
        for name, windward, leeward in wind.gable_cases(work, site, h, pitch, width, length, enclosure)
    )
    return Table(("case", "windward", "leeward"), rows)
