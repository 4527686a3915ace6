"""The settings for wind."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from addin.catalogue.design_input.setting import A_LENGTH, A_NUMBER, A_PRESSURE, Setting, amount, choice
from addin.catalogue.wind import ENCLOSURE, EXPOSURE
from calc_engine import InputError
from calc_engine.loads.criteria import RoofLoads, Wind
from calc_engine.loads.wind_site import WindSite
from calc_engine.units import SPEED

if TYPE_CHECKING:
    from addin.catalogue.design_input.settings import Settings
    from calc_engine.design.truss_design import TrussDesign

_SITE: dict[str, Setting] = {
    "wind exposure": Setting(EXPOSURE, "Needed with a wind speed.", aliases=("exposure category",)),
    "enclosure": Setting(ENCLOSURE, ENCLOSURE.help, "enclosed"),
    "eave height": Setting(
        A_LENGTH, "Of the roof's lowest edge, above the ground. Needed with a wind speed."
    ),
    "building length": Setting(A_LENGTH, "Along the ridge. Needed with a wind speed."),
    "topographic factor": Setting(A_NUMBER, "For wind on a hill.", 1.0, aliases=("Kzt",)),
    "site elevation": Setting(A_LENGTH, "Above sea level, which lessens the wind's pressure.", 0.0),
    "distance from gable end": Setting(A_LENGTH, "Of this truss, for wind.", None, "in the end zone"),
    "components and cladding": Setting(
        choice(Literal["yes", "no"], {"on": "yes", "off": "no"}),
        "Whether the truss also takes those wind pressures.",
        None,
        "if the deck bears on the chord, up to 700 ft² (65 m²)",
    ),
}
_WIND = "Strength-level pressure onto the slope; suction is negative. The wind blows from each side in turn."
WIND: dict[str, Setting] = {
    "wind speed": Setting(
        amount(SPEED),
        "From the same edition's map for the risk category. It takes the place of the given pressures.",
        aliases=("basic wind speed",),
    ),
    **_SITE,
    "windward pressure": Setting(A_PRESSURE, _WIND, aliases=("windward",)),
    "leeward pressure": Setting(A_PRESSURE, "Goes with the windward pressure.", aliases=("leeward",)),
    "windward pressure 2": Setting(A_PRESSURE, "A second wind case, such as the other internal pressure."),
    "leeward pressure 2": Setting(A_PRESSURE, "Goes with the second windward pressure."),
}
_PAIRS = [(f"windward pressure{n}", f"leeward pressure{n}") for n in ("", " 2")]


def with_wind(loads: RoofLoads, settings: Settings) -> RoofLoads:
    given = [name for pair in _PAIRS for name in pair if name in settings.given]
    if "wind speed" not in settings.given:
        pairs = (pair for pair in _PAIRS if any(name in given for name in pair))
        return loads._replace(winds=tuple(Wind(*map(settings.needed, pair)) for pair in pairs))
    if given:
        raise InputError(
            f'is given, and so is "{given[0]}"; leave out the speed or the pressures', "wind speed"
        )
    cladding = settings["components and cladding"]
    site = WindSite(
        speed=settings["wind speed"],
        exposure=settings.needed("wind exposure"),
        eave_height=settings.needed("eave height"),
        length=settings.needed("building length"),
        enclosure=settings["enclosure"],
        Kzt=settings["topographic factor"],
        elevation=settings["site elevation"],
        from_end=settings["distance from gable end"] or 0.0,
        cladding=None if cladding is None else cladding == "yes",
    )
    return loads._replace(site=site)


def idle_wind(design: TrussDesign) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each reason that holds, with the settings that it leaves idle."""
    if not design.basis.loads.site:
        yield "no wind speed is given", tuple(_SITE)
