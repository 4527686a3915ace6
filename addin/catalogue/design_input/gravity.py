"""The settings for the ceiling, live loads and snow."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from addin.catalogue.design_input.setting import A_NUMBER, A_PRESSURE, Setting, choice
from addin.catalogue.function import REQUIRED
from addin.catalogue.loads import RISK
from calc_engine.asce7.snow import Surface
from calc_engine.loads.criteria import RoofLoads, Snow

if TYPE_CHECKING:
    from addin.catalogue.design_input.settings import Settings
    from calc_engine.design.truss_design import TrussDesign

GRAVITY: dict[str, Setting] = {
    "ceiling load": Setting(A_PRESSURE, "Dead load along the bottom chord.", 0.0, aliases=("ceiling",)),
    "roof live load": Setting(A_PRESSURE, "On plan.", None, "reduced by ASCE 7", ("roof live",)),
    "ground snow load": Setting(
        A_PRESSURE, "From the same edition; 0 for none.", REQUIRED, aliases=("pg", "ground snow")
    ),
    "exposure factor": Setting(A_NUMBER, "Needed with snow.", aliases=("Ce",)),
    "thermal factor": Setting(A_NUMBER, "Needed with snow.", aliases=("Ct",)),
    "risk category": Setting(RISK, "Of the building.", "II", aliases=("risk",)),
    "roof surface": Setting(choice(Surface), "Whether snow can slide off.", "ordinary", aliases=("surface",)),
    "winter wind parameter": Setting(A_NUMBER, "Needed for unbalanced snow by ASCE 7-22.", aliases=("W2",)),
}
_SNOW = "exposure factor", "thermal factor", "risk category", "roof surface", "winter wind parameter"


def with_gravity(loads: RoofLoads, settings: Settings) -> RoofLoads:
    snow = None
    if ground := settings["ground snow load"]:
        factors = settings.needed("exposure factor"), settings.needed("thermal factor")
        snow = Snow(
            ground,
            *factors,
            settings["risk category"],
            settings["roof surface"],
            settings["winter wind parameter"],
        )
    return loads._replace(ceiling=settings["ceiling load"], live=settings["roof live load"], snow=snow)


def idle_gravity(design: TrussDesign) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each reason that holds, with the settings that it leaves idle."""
    loads = design.basis.loads
    if not loads.snow:
        yield "the ground snow load is 0", _SNOW
    elif loads.edition == "7-16":
        yield "ASCE 7-16 does not use it", ("winter wind parameter",)
