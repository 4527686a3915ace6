"""The site and the building from which wind pressures are found."""

from typing import NamedTuple

from calc_engine.asce7.wind_building import Enclosure
from calc_engine.asce7.wind_velocity import Exposure


class WindSite(NamedTuple):
    """The basic wind speed, with all else that ASCE 7 asks for and the truss does not show."""

    speed: float
    exposure: Exposure
    eave_height: float  # of the roof's lowest edge, above the ground
    length: float  # of the building, along the ridge
    enclosure: Enclosure = "enclosed"
    Kzt: float = 1.0
    elevation: float = 0.0
    from_end: float = 0.0  # of the truss, from a gable end
    # None: where the deck bears on the chord, and the truss carries little enough.
    cladding: bool | None = None
