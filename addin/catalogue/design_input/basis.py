"""Turns the settings and tables of a design into the engine's design basis."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from addin.catalogue.design_input.gravity import with_gravity
from addin.catalogue.design_input.joints import read_joints
from addin.catalogue.design_input.settings import SETTINGS, Settings, refusal
from addin.catalogue.design_input.wind import with_wind
from addin.typed import truss_tables
from addin.typed.load_cases import KINDS, kind_in
from addin.typed.tables import Rows
from calc_engine import InputError
from calc_engine.design.basis import Bracing, DesignBasis, Limits, SteelRing
from calc_engine.errors import require, require_positive
from calc_engine.king_rod.sections import Ring
from calc_engine.loads.criteria import Carried, RoofLoads
from calc_engine.truss.geometry.standard import Slope, standard_truss, with_groups, with_joints
from calc_engine.truss.model import Truss
from calc_engine.units import MILLIMETRE, at_most

_SETTING_OF = {
    "pg": "ground snow load",
    "Ce": "exposure factor",
    "Ct": "thermal factor",
    "W2": "winter wind parameter",
    "diameter": "the bolt or rod diameter",
    "G_peg": "peg gravity",
    "t_plate": "plate thickness",
    "a": "ring inner radius",
    "b": "ring width",
    "c": "ring outer radius",
    "hole": "ring hole",
    "Fy": "ring yield stress",
    "le2": "the bracing",
}
_ARGUMENTS = (None, "design", "sizes", "thickness", "nodes", "members", "supports", "loads", "member_loads")


@contextmanager
def naming_settings() -> Iterator[None]:
    """The engine names its own arguments in a refusal; the user knows them as settings."""
    try:
        yield
    except InputError as error:
        if error.argument not in _ARGUMENTS:
            assert error.argument
            name = _SETTING_OF.get(error.argument, error.argument.replace("_", " "))
            error.args, error.argument = (f"{name}: {error}",), "design"
            error.setting = name if name in SETTINGS else ""
        raise


class Tables(NamedTuple):
    nodes: Rows | None = None
    members: Rows | None = None
    supports: Rows | None = None
    loads: Rows | None = None
    member_loads: Rows | None = None


def truss_of(settings: Settings, tables: Tables) -> Truss:
    if tables.nodes and tables.members and tables.supports:
        if shaping := [
            name for name in ("form", "span", "pitch", "height", "panels", "lift") if name in settings.given
        ]:
            raise refusal(shaping[0], f'sets "{shaping[0]}", but the truss is given as tables; leave one out')
        if any(value for name in "EAI" for value in tables.members.column(name)):
            raise InputError(
                "has E, A or I, which a design takes from the size, species and grade", "members"
            )
        # The sizes are read later, with the settings that complete them.
        unsized = tables.members._replace(
            columns={n: c for n, c in tables.members.columns.items() if n != "size"}
        )
        truss = with_groups(truss_tables.read_truss(tables.nodes, unsized, tables.supports))
        if settings["model"] and any(tables.members.column("ends")):
            raise refusal("model", 'sets "model", but the members have an ends column; leave one out')
        return with_joints(truss, settings["model"]) if settings["model"] else truss
    if any(tables[:3]):
        raise InputError("a truss of your own needs all of nodes, members and supports")
    form, span = settings.needed("form"), settings.needed("span")
    if (settings["pitch"] is None) == (settings["height"] is None):
        raise refusal("pitch", 'needs a value for either "pitch" or "height", and not both')
    height = settings["height"] if settings["pitch"] is None else Slope(settings["pitch"])
    settings.given.setdefault("model", "continuous")
    return standard_truss(form, span, height, settings["panels"], settings["lift"], settings["model"])


def read_basis(settings: Settings, tables: Tables) -> DesignBasis:
    truss = truss_of(settings, tables)
    limits = Limits(
        *(settings[f"{name} limit"] for name in ("transient deflection", "total deflection", "spread"))
    )
    for name in ("transient deflection limit", "total deflection limit"):
        require(settings[name] >= 60, name, "must be 60 or more: type 240 for L/240")
    require_positive(spread_limit=limits.spread, bearing_length=settings["bearing length"])
    bracing = Bracing(settings["top chord bracing"], settings["bottom chord bracing"])
    for chord, spacing in bracing._asdict().items():
        require((spacing or 0) >= 0, f"{chord} chord bracing", "must be zero or more")
    close = at_most(settings["spacing"], 24 + MILLIMETRE)
    require(
        close or not settings["service"].repetitive,
        "service",
        "cannot be repetitive at more than 24 in (610 mm) apart",
    )
    joints, joints_that_differ = read_joints(settings, truss)
    return DesignBasis(
        truss,
        _loads(settings, truss, tables),
        settings["service"],
        bracing,
        joints,
        _ring(settings),
        settings["bearing length"],
        limits,
        settings["analysis"],
        joints_that_differ,
    )


def _loads(settings: Settings, truss: Truss, tables: Tables) -> RoofLoads:
    extra = []
    if any(table and table.numbers for table in tables[3:]):
        for case in truss_tables.read_cases(truss, tables.loads, tables.member_loads):
            try:
                kind = kind_in(case.name)
            except InputError:
                raise InputError(
                    "needs a case for every load, whose name begins with D, L, Lr, S or W",
                    "loads" if case.node_loads else "member_loads",
                ) from None
            extra.append((case._replace(name=kind) if KINDS.knows(case.name) else case, kind))
    purlins = settings["purlin spacing"] or None
    if purlins and settings.given.get("roof bears on") == "panel points":
        raise refusal(
            "purlin spacing", 'sets "purlin spacing", but the roof bears on the panel points; leave one out'
        )
    carried: Carried = "chords" if purlins else settings["roof bears on"]
    loads = RoofLoads(
        settings["edition"], settings["spacing"], settings["dead load"], carried, tuple(extra), purlins
    )
    return with_wind(with_gravity(loads, settings), settings)


def _ring(settings: Settings) -> SteelRing | None:
    names = "ring inner radius", "ring width", "ring outer radius"
    if not any(name in settings.given for name in names):
        return None
    a, b, c = map(settings.needed, names)
    return SteelRing(Ring(a, b, c, hole=settings["ring hole"]), settings["ring yield stress"])
