"""The settings for wind."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from addin.catalogue.design_input.setting import A_PRESSURE, Setting
from calc_engine.loads.criteria import RoofLoads, Wind

if TYPE_CHECKING:
    from addin.catalogue.design_input.settings import Settings
    from calc_engine.design.truss_design import TrussDesign

_WIND = "Strength-level pressure onto the slope; suction is negative. The wind blows from each side in turn."
WIND: dict[str, Setting] = {
    "windward pressure": Setting(A_PRESSURE, _WIND, aliases=("windward",)),
    "leeward pressure": Setting(A_PRESSURE, "Goes with the windward pressure.", aliases=("leeward",)),
    "windward pressure 2": Setting(A_PRESSURE, "A second wind case, such as the other internal pressure."),
    "leeward pressure 2": Setting(A_PRESSURE, "Goes with the second windward pressure."),
}


def with_wind(loads: RoofLoads, settings: Settings) -> RoofLoads:
    pairs = ((f"windward pressure{n}", f"leeward pressure{n}") for n in ("", " 2"))
    winds = tuple(
        Wind(*map(settings.needed, pair)) for pair in pairs if any(name in settings.given for name in pair)
    )
    return loads._replace(winds=winds)


def idle_wind(design: TrussDesign) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each reason that holds, with the settings that it leaves idle."""
    yield from ()
