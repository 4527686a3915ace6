"""The settings for the ceiling, live loads and snow."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from addin.catalogue.arguments import Amount
from addin.catalogue.design_input.setting import A_LENGTH, A_NUMBER, A_PRESSURE, Setting, choice
from addin.catalogue.loads import RISK
from addin.typed.options import Options, quoted
from calc_engine import InputError
from calc_engine.asce7.editions import PSF
from calc_engine.asce7.snow import Surface
from calc_engine.loads.concentrated import WORKER
from calc_engine.loads.criteria import RoofLoads, Snow, Wall, WallPlace
from calc_engine.loads.roof import Roof
from calc_engine.units import AREA_LOAD, FORCE, Measure, System
from calc_engine.working.expression import Symbol

if TYPE_CHECKING:
    from addin.catalogue.design_input.settings import Settings
    from calc_engine.design.truss_design import TrussDesign


class _Tabulated(Amount):
    """An amount, or the name of one in ASCE 7 Table 4.3-1."""

    def __init__(self, measure: Measure, values: dict[str, float], aliases: dict[str, str]) -> None:
        super().__init__(Symbol("", measure, ""))
        self.values, self.options = values, Options(values, aliases)

    def read(self, given: object, system: System) -> float:
        if not (isinstance(given, str) and given.strip()[:1].isalpha()):
            return super().read(given, system)
        if not self.options.knows(given):
            raise InputError(f"is not a known load; give {self.accepts()}")
        return self.values[self.options.read(given)]

    def accepts(self) -> str:
        return f"{super().accepts()}, or {quoted(self.values)}"


_CONCENTRATED = _Tabulated(FORCE, {"yes": WORKER, "no": 0.0}, {"none": "no"})
_PANEL_POINT = _Tabulated(FORCE, {"yes": 2000.0, "no": 0.0}, {"none": "no"})
_ATTIC = _Tabulated(
    AREA_LOAD,
    {"no storage": 10 * PSF, "limited storage": 20 * PSF, "habitable": 30 * PSF},
    {"without storage": "no storage", "storage": "limited storage", "sleeping": "habitable"},
)

GRAVITY: dict[str, Setting] = {
    "ceiling load": Setting(A_PRESSURE, "Dead load along the bottom chord.", 0.0, aliases=("ceiling",)),
    "roof live load": Setting(A_PRESSURE, "On plan.", None, "reduced by ASCE 7", ("roof live",)),
    "concentrated load": Setting(
        _CONCENTRATED, 'At each node and mid-panel of the chords in turn; "yes" is 300 lb.'
    ),
    "panel point load": Setting(_PANEL_POINT, 'At each node of the bottom chord in turn; "yes" is 2,000 lb.'),
    "floor live load": Setting(
        A_PRESSURE, "On the floor of the room, or else on the whole bottom chord.", aliases=("floor live",)
    ),
    "attic load": Setting(
        _ATTIC,
        "Live load on the bottom chord, outside any room. The names are 10, 20 and 30 psf.",
        aliases=("attic live load",),
    ),
    "ground snow load": Setting(
        A_PRESSURE,
        "From the same edition; 0 for none. Give this, the roof snow load, or both.",
        aliases=("pg", "ground snow"),
    ),
    "roof snow load": Setting(
        A_PRESSURE,
        "On plan, at allowable-stress level in both editions. With a ground snow load, it is a minimum.",
        aliases=("roof snow",),
    ),
    "exposure factor": Setting(A_NUMBER, "Needed with snow.", aliases=("Ce",)),
    "thermal factor": Setting(A_NUMBER, "Needed with snow.", aliases=("Ct",)),
    "risk category": Setting(RISK, "Of the building.", "II", aliases=("risk",)),
    "roof surface": Setting(choice(Surface), "Whether snow can slide off.", "ordinary", aliases=("surface",)),
    "winter wind parameter": Setting(
        A_NUMBER, "Needed for unbalanced snow and drifts by ASCE 7-22.", aliases=("W2",)
    ),
    "ice dams": Setting(
        choice(Literal["yes", "no"]),
        'On the overhangs. "no" is for an unheated building.',
        aliases=("ice dam",),
    ),
    "drift at": Setting(
        choice(WallPlace, {"left end": "left", "right end": "right"}),
        "Where a step or a parapet stands: at an end of the span, or parallel to the truss.",
        aliases=("drift",),
    ),
    "step height": Setting(A_LENGTH, "Of that wall, above this roof.", aliases=("parapet height",)),
    "upper roof length": Setting(A_LENGTH, "Square to that wall; 0 for a parapet."),
    "lower roof length": Setting(
        A_LENGTH, "Of this roof, square to that wall. Needed if it is parallel.", None, "the roof's width"
    ),
    "wall distance": Setting(A_LENGTH, "From a parallel wall to the truss."),
}
_SNOW = "exposure factor", "thermal factor", "risk category", "roof surface", "winter wind parameter"
_WALL = "drift at", "step height", "upper roof length", "lower roof length", "wall distance"


def with_gravity(loads: RoofLoads, settings: Settings) -> RoofLoads:
    return loads._replace(
        ceiling=settings["ceiling load"],
        live=settings["roof live load"],
        snow=_snow(settings),
        roof_snow=settings["roof snow load"] or 0.0,
        wall=_wall(settings),
        has_ice_dams=settings["ice dams"] != "no",
        concentrated=settings["concentrated load"] or 0.0,
        panel_point=settings["panel point load"] or 0.0,
        floor=settings["floor live load"] or 0.0,
        attic=settings["attic load"] or 0.0,
    )


def _snow(settings: Settings) -> Snow | None:
    if (ground := settings["ground snow load"]) is None and settings["roof snow load"] is None:
        error = InputError(
            f'needs a value for "ground snow load" or "roof snow load" ({A_PRESSURE.accepts()}; 0 for none)',
            "design",
        )
        error.setting = "ground snow load"
        raise error
    if not ground:
        return None
    return Snow(
        ground,
        settings.needed("exposure factor"),
        settings.needed("thermal factor"),
        settings["risk category"],
        settings["roof surface"],
        settings["winter wind parameter"],
    )


def _wall(settings: Settings) -> Wall | None:
    if not any(name in settings.given for name in _WALL):
        return None
    wall = Wall(*map(settings.needed, _WALL[:3]))
    if wall.at != "parallel":
        return wall._replace(lower_length=settings["lower roof length"])
    return wall._replace(
        lower_length=settings.needed("lower roof length"), distance=settings.needed("wall distance")
    )


def idle_gravity(design: TrussDesign) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each reason that holds, with the settings that it leaves idle."""
    loads, roof = design.basis.loads, Roof(design.basis.truss)
    if not loads.snow:
        yield "no ground snow load is given" if loads.roof_snow else "the ground snow load is 0", _SNOW
    elif loads.edition == "7-16":
        yield "ASCE 7-16 does not use it", ("winter wind parameter",)
    if not (loads.snow or loads.roof_snow):
        yield "there is no snow", ("ice dams",)
    elif not roof.overhangs:
        yield "the roof has no overhang", ("ice dams",)
    if loads.wall and loads.wall.at != "parallel":
        yield "the wall is at an end of the span", ("wall distance",)
    if loads.panel_point and loads.panel_point <= loads.concentrated:
        yield "the concentrated load is no less", ("panel point load",)
    if not (loads.floor and loads.attic):
        return
    if not loads.room:
        lesser = "attic load" if loads.attic <= loads.floor else "floor live load"
        yield "the truss has no room, and the greater live load covers its bottom chord", (lesser,)
    elif {*roof.bottom_chord()} <= {*loads.room}:
        yield "the room covers the bottom chord", ("attic load",)
