"""Worksheet functions for standard truss forms."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Argument, Units
from addin.catalogue.arguments.trusses import (
    MEMBERS,
    NODES,
    Form,
    Height,
    Joints,
    Lift,
    Overhang,
    Panels,
    Span,
)
from addin.catalogue.arguments.wood import Grade, SizeArgument
from addin.catalogue.design_input.basis import naming_settings
from addin.catalogue.design_input.settings import Settings, SettingsArgument
from addin.catalogue.design_input.shape import Tables, truss_of
from addin.catalogue.function import worksheet_function
from addin.typed import truss_tables
from addin.typed.species import SPECIES_NAMES
from addin.typed.tables import Rows
from calc_engine import InputError
from calc_engine.errors import require
from calc_engine.nds.materials import wood_values
from calc_engine.nds.sizes import Size
from calc_engine.truss.geometry.forms import FORMS, Model
from calc_engine.truss.geometry.outline import tracing
from calc_engine.truss.geometry.standard import Slope, chord_members, standard_truss
from calc_engine.truss.model import ENDS, Truss
from calc_engine.truss.statics.free_body import pair
from calc_engine.units import DIMENSION, LENGTH, Quantity, System
from calc_engine.working.entries import Row, Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

_FORM = '"flat Pratt", 48, 8, 6'
EXAMPLE_TABLES = f"TRUSS_NODES({_FORM}), TRUSS_MEMBERS({_FORM})"


class SpeciesName(Argument):
    def read(self, given: object, system: System) -> str:
        return SPECIES_NAMES.read(given)

    def accepts(self) -> str:
        return 'species, such as "DF-L", "SPF" or "SYP"'


def standard(
    work: Working,
    form: str,
    span: float,
    height: float | Slope,
    panels: int | None,
    lift: float | None,
    overhang: float | None = None,
    model: Model | None = None,
) -> Truss:
    truss = standard_truss(form, span, height, panels, lift, model, overhang or 0.0)
    work.begin("Nodes and members")
    work.note(
        "The {} form, with a span of {}, has {} nodes and {} members.",
        form,
        Quantity(span, LENGTH),
        f"{len(truss.nodes):,}",
        f"{len(truss.members):,}",
    )
    if FORMS[form].walls:
        work.note("It stands on a pin and a roller here. If the walls hold it, make both supports pins.")
    return truss


@worksheet_function("Standard form", example=_FORM)
def TRUSS_NODES(
    work: Working,
    form: Form,
    span: Span,
    height: Height,
    panels: Panels = None,
    lift: Lift = None,
    units: Units = "US",
    overhang: Overhang = None,
) -> Table:
    """The table of nodes of a standard truss form, with the left support at the origin (ft or m)."""
    truss = standard(work, form, span, height, panels, lift, overhang)
    return Table(
        ("node", "x", "y"), tuple((name, *pair(complex(x, y), LENGTH)) for name, x, y in truss.nodes)
    )


@worksheet_function("Standard form", example=_FORM)
def TRUSS_MEMBERS(
    work: Working,
    form: Form,
    span: Span,
    height: Height,
    panels: Panels = None,
    lift: Lift = None,
    model: Joints = None,
    chord_size: Annotated[
        Size | None,
        SizeArgument("Chord size", "Gives the members their stiffness, with the species and grade."),
    ] = None,
    web_size: Annotated[Size | None, SizeArgument("Web size", "If omitted, the size of the chords.")] = None,
    species: Annotated[str | None, SpeciesName("Species", "The species of the timber.")] = None,
    grade: Grade = None,
    units: Units = "US",
    rod_diameter: Annotated[
        float | None, Amount(Symbol("D", DIMENSION, "Rod diameter"), "For the king rod form.")
    ] = None,
    overhang: Overhang = None,
) -> Table:
    """The table of members of a standard truss form, with sizes if they are given. It is pinned by default, unless it
    needs continuous chords to stand."""
    truss = standard(work, form, span, height, panels, lift, overhang, model)
    names = {ends: name for name, ends in ENDS.items()}
    header: Row = ("member", "from", "to", "ends", "type", "group")
    rows: list[Row] = [
        (
            m.name,
            truss.nodes[m.start].name,
            truss.nodes[m.end].name,
            names[m.rigid_start, m.rigid_end],
            truss_tables.TENSION_ONLY if m.tension_only else "normal",
            m.group,
        )
        for m in truss.members
    ]
    if not (chord_size or web_size or species or grade or rod_diameter):
        return Table(header, tuple(rows))
    if not chord_size or not species or not grade:
        raise InputError("sizes need chord_size, species and grade together")
    for size in (chord_size, web_size or chord_size):
        wood_values(species, grade, size)
    has_rods = any(member.tension_only for member in truss.members)
    require(not has_rods or (rod_diameter or 0) > 0, "rod_diameter", "is needed for the rods of this form")
    chords = chord_members(truss)
    for index, member in enumerate(truss.members):
        if member.tension_only:
            rows[index] += (Quantity(rod_diameter or 0, DIMENSION), truss_tables.STEEL, "")
        else:
            rows[index] += ((chord_size if index in chords else web_size or chord_size).name, species, grade)
    return Table((*header, "size", "species", "grade"), tuple(rows))


@worksheet_function("Standard form", example=_FORM)
def TRUSS_SUPPORTS(
    work: Working,
    form: Form,
    span: Span,
    height: Height,
    panels: Panels = None,
    lift: Lift = None,
    units: Units = "US",
    overhang: Overhang = None,
) -> Table:
    """The table of supports of a standard truss form."""
    truss = standard(work, form, span, height, panels, lift, overhang)
    return Table(("node", "type"), tuple((truss.nodes[node].name, kind) for node, kind in truss.supports))


@worksheet_function("", example=EXAMPLE_TABLES)
def TRUSS_OUTLINE(
    work: Working,
    nodes: Annotated[Rows | None, NODES] = None,
    members: Annotated[Rows | None, MEMBERS] = None,
    units: Units = "US",
    design: Annotated[
        Settings | None, SettingsArgument("Design", "The settings of TRUSS_CHECK, in place of the tables.")
    ] = None,
) -> Table:
    """Points x and y that draw the whole truss as one line on a scatter chart (ft or m)."""
    if nodes and members and not design:
        truss = truss_tables.read_truss(nodes, members)
    elif design and not nodes and not members:
        with naming_settings():
            truss = truss_of(design, Tables())
    else:
        raise InputError("needs either nodes and members, or a design")
    path = tracing(truss)
    require(bool(path), "members", "fall into separate parts, which one line cannot draw")
    return Table(("x", "y"), tuple(pair(truss.point(node), LENGTH) for node in path))
