"""Turns the settings and tables of a design into the engine's design basis."""

from collections.abc import Iterator
from contextlib import contextmanager

from addin.catalogue.design_input.gravity import with_gravity
from addin.catalogue.design_input.joints import read_joints
from addin.catalogue.design_input.settings import SETTINGS, Settings, refusal
from addin.catalogue.design_input.shape import Tables, truss_of
from addin.catalogue.design_input.wind import with_wind
from addin.typed import load_tables
from addin.typed.load_cases import KINDS, kind_in
from calc_engine import InputError
from calc_engine.design.basis import Bracing, DesignBasis, Limits, SteelRing
from calc_engine.errors import require, require_positive
from calc_engine.king_rod.sections import Ring
from calc_engine.loads.criteria import Carried, RoofLoads
from calc_engine.truss.geometry.forms import FORMS, Walls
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
_ARGUMENTS = (
    None,
    "design",
    "sizes",
    "thickness",
    "nodes",
    "members",
    "supports",
    "loads",
    "member_loads",
    "point_loads",
)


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


def read_basis(settings: Settings, tables: Tables) -> DesignBasis:
    truss, walls = _on_walls(settings, truss_of(settings, tables))
    limits = Limits(
        settings["transient deflection limit"],
        settings["total deflection limit"],
        settings["spread limit"],
        settings["floor deflection limit"]
        if any(map(settings.given.get, ("floor live load", "attic load")))
        else None,
    )
    for name in (f"{kind} deflection limit" for kind in ("transient", "total", "floor")):
        require(settings.given.get(name, 60) >= 60, name, "must be 60 or more: type 240 for L/240")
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
        walls,
    )


def _on_walls(settings: Settings, truss: Truss) -> tuple[Truss, Walls | None]:
    usual = FORMS[form].walls if (form := settings.given.get("form")) else None
    if usual:
        settings.given.setdefault("walls", usual)
    if "walls" not in settings.given:
        return truss, None
    walls = settings["walls"]
    if walls != "held" and all(kind != "roller" for _, kind in truss.supports):
        raise refusal("walls", f'sets "walls" to {walls}, but no support is a roller')
    return truss.held if walls == "held" else truss, walls


def _loads(settings: Settings, truss: Truss, tables: Tables) -> RoofLoads:
    extra = []
    if any(table and table.numbers for table in tables[3:]):
        for case in load_tables.read_cases(truss, *tables[3:]):
            try:
                kind = kind_in(case.name)
            except InputError:
                raise InputError(
                    "needs a case for every load, whose name begins with D, L, Lr, S or W",
                    case.table,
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
    under_room = FORMS[form].room if (form := settings.given.get("form")) else ()
    room = tuple(index for index, member in enumerate(truss.members) if member.name in under_room)
    return with_wind(with_gravity(loads._replace(room=room), settings), settings)


def _ring(settings: Settings) -> SteelRing | None:
    names = "ring inner radius", "ring width", "ring outer radius"
    if not any(name in settings.given for name in names):
        return None
    a, b, c = map(settings.needed, names)
    return SteelRing(Ring(a, b, c, hole=settings["ring hole"]), settings["ring yield stress"])
