"""The loads that a designer specifies for a roof."""

from typing import Literal, NamedTuple

from calc_engine.asce7.combinations import Kind
from calc_engine.asce7.editions import Edition
from calc_engine.asce7.snow import Risk, Surface
from calc_engine.loads.wind_site import WindSite
from calc_engine.truss.model import LoadCase

Carried = Literal["chords", "panel points"]
WallPlace = Literal["left", "right", "each end", "parallel"]


class Snow(NamedTuple):
    """The ground snow load, and the factors of ASCE 7 chapter 7."""

    ground: float
    Ce: float
    Ct: float
    risk: Risk
    surface: Surface
    W2: float | None


class Wall(NamedTuple):
    """A step or a parapet that snow drifts against. Lengths are square to it."""

    at: WallPlace
    step: float  # its height above the roof
    upper_length: float  # 0 for a parapet
    lower_length: float | None = None  # None: the roof's width, where the wall is at an end
    distance: float = 0.0  # to the truss, where the wall is parallel to it


class Wind(NamedTuple):
    """Strength-level pressures onto each slope. They act once from the left and once from the right."""

    windward: float
    leeward: float


class RoofLoads(NamedTuple):
    """Every load on one truss but its own weight. `extra` holds the cases that are given as tables."""

    edition: Edition
    spacing: float
    dead: float
    carried: Carried = "chords"
    extra: tuple[tuple[LoadCase, Kind], ...] = ()
    purlins: float | None = None  # their spacing along the slope
    winds: tuple[Wind, ...] = ()
    site: WindSite | None = None  # in place of `winds`
    ceiling: float = 0.0
    live: float | None = None  # None: the reduced load of ASCE 7
    snow: Snow | None = None
    roof_snow: float = 0.0  # at allowable-stress level; with `snow`, a least uniform load
    wall: Wall | None = None
    has_ice_dams: bool = True
    concentrated: float = 0.0  # anywhere on the chords
    panel_point: float = 0.0  # at the nodes of the bottom chord
    floor: float = 0.0
    attic: float = 0.0
    room: tuple[int, ...] = ()  # the members under it
    is_open_frame: bool = False
