"""The truss of a design: a standard form, or the user's own tables."""

from typing import NamedTuple

from addin.catalogue.design_input.settings import Settings, refusal
from addin.typed import truss_tables
from addin.typed.tables import Rows
from calc_engine import InputError
from calc_engine.truss.geometry.standard import Slope, standard_truss, with_groups, with_joints
from calc_engine.truss.model import Truss

_SHAPING = "form", "span", "pitch", "height", "panels", "lift"


class Tables(NamedTuple):
    nodes: Rows | None = None
    members: Rows | None = None
    supports: Rows | None = None
    loads: Rows | None = None
    member_loads: Rows | None = None
    point_loads: Rows | None = None


def truss_of(settings: Settings, tables: Tables) -> Truss:
    if tables.nodes and tables.members and tables.supports:
        if shaping := [name for name in _SHAPING if name in settings.given] + ["overhang"] * bool(
            settings.given.get("overhang")
        ):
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
    return standard_truss(
        form, span, height, settings["panels"], settings["lift"], settings["model"], settings["overhang"]
    )
