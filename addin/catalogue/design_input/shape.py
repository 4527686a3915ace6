"""The truss of a design: a standard form, or the user's own tables."""

from typing import NamedTuple

from addin.catalogue.design_input.settings import Settings, refusal
from addin.typed import truss_tables
from addin.typed.tables import Rows
from calc_engine import InputError
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.truss.geometry.standard import Slope, height_of, standard_truss, with_groups, with_joints
from calc_engine.truss.model import Truss
from calc_engine.units import LENGTH, Quantity
from calc_engine.working.entries import Note

_SHAPING = "form", "span", "pitch", "height", "panels", "lift"
# Deeper than the least that is usual in wood, so that the webs have room for their bolts and the heels are not too sharp.
_USUAL_SPAN_OVER_DEPTH = 6
_SPAN_OVER_DEPTH = {"K": 4, "lenticular": 4, "cantilever": 2}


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
    height, panels, lift = _height(settings, form, span), settings["panels"], settings["lift"]
    settings.given.setdefault("model", "continuous")
    truss = standard_truss(form, span, height, panels, lift, settings["model"], settings["overhang"])
    if lift is None and (kind := FORMS[form]).lift:
        usual = kind.usual_lift * height_of(form, span, height, panels)
        settings.derived["lift"] = usual, f"default: {kind.lift}"
    return truss


def _height(settings: Settings, form: str, span: float) -> float | Slope:
    """A pitch that is left over from another form does not stop the design of one that has none."""
    height: float | Slope | None = settings["height"]
    if FORMS[form].run:
        if (settings["pitch"] is None) == (height is None):
            raise refusal("pitch", 'needs a value for either "pitch" or "height", and not both')
        return Slope(settings["pitch"]) if height is None else height
    if "pitch" not in settings.given:
        if height is None:
            raise refusal("height", f'needs a value for "height", which is the depth of the {form}')
        return height
    settings.doubts.append(
        Note("Given but not used, because the {} has no one pitch: pitch.", (form,), "pitch")
    )
    if height is None:
        ratio = _SPAN_OVER_DEPTH.get(form, _USUAL_SPAN_OVER_DEPTH)
        height = span / ratio
        settings.derived["height"] = height, f"assumed: span / {ratio}"
        text = 'The depth of the {} is taken as {}, which is span / {}. Give "height" for the depth that will be built.'
        settings.doubts.append(Note(text, (form, Quantity(height, LENGTH), str(ratio)), "height"))
    return height
