"""The site and the building from which wind pressures are found."""

from typing import NamedTuple


class WindSite(NamedTuple):
    """The basic wind speed, with all else that ASCE 7 chapter 26 asks for."""

    speed: float
