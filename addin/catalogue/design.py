"""Worksheet functions that check and size a whole truss."""

from typing import TYPE_CHECKING, Annotated

from addin.catalogue.arguments import Argument, Choice, Units
from addin.catalogue.arguments.trusses import MEMBERS, NODES, SUPPORTS, Loads, MemberLoads, TableArgument
from addin.catalogue.arguments.wood import SpeciesArgument
from addin.catalogue.design_input.basis import naming_settings, read_basis
from addin.catalogue.design_input.outline import warn_of_guessed_chords
from addin.catalogue.design_input.settings import Settings, SettingsArgument
from addin.catalogue.design_input.shape import Tables
from addin.catalogue.design_input.sizes import WHOLE_TRUSS, Materials
from addin.catalogue.design_input.unused import warn_of_unused_settings, warn_of_unused_sizes
from addin.catalogue.function import worksheet_function
from addin.printing.numbers import format_quantity
from addin.typed import truss_tables
from addin.typed.options import key
from addin.typed.quantities import read_quantity
from addin.typed.tables import Rows
from calc_engine.design.basis import Depth
from calc_engine.nds.materials import Wood
from calc_engine.sections import stock_name
from calc_engine.units import DIMENSION, RATIO, Quantity, System
from calc_engine.working.entries import INPUTS, Check, Row, Table
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_in_two_columns, show_table

if TYPE_CHECKING:
    from calc_engine.design.truss_design import TrussDesign

_EXAMPLE = (
    '{"form", "king post with struts"; "span", 24; "pitch", "8/12"; "spacing", 8; "edition", "ASCE 7-16"; '
    '"dead load", 15; "pg", 30; "Ce", 1; "Ct", 1.1; "species", "DF-L"; "grade", "No. 1"'
)


class Thickness(Argument):
    def read(self, given: object, system: System) -> str | float:
        return "same" if key(str(given)) == "same" else read_quantity(given, DIMENSION, system)

    def echo(self, value: str | float, system: System) -> str:
        return value if isinstance(value, str) else format_quantity(Quantity(value, DIMENSION), system)

    def accepts(self) -> str:
        return '"same", or in or mm'


DesignSettings = Annotated[
    Settings,
    SettingsArgument(
        "Design",
        "The settings, one to a row: form, span, pitch, spacing, edition, dead load, ground snow load, species, "
        "grade and so on. A third column may hold units. The truss-design example lists them all.",
    ),
]
Sizes = Annotated[
    Rows | None,
    TableArgument("Sizes", truss_tables.SIZES, "A size for each group of members, such as TRUSS_SIZE gives."),
]
OwnNodes = Annotated[Rows | None, NODES]
OwnMembers = Annotated[Rows | None, MEMBERS]
OwnSupports = Annotated[Rows | None, SUPPORTS]
PointLoads = Annotated[
    Rows | None,
    TableArgument(
        "Point loads",
        truss_tables.POINT_LOADS,
        'Fx, Fy and an anticlockwise M (in-lb or kN·m), "at" a distance along a member from its start, each with its case.',
    ),
]
OwnValues = Annotated[
    str | Wood | None,
    SpeciesArgument(
        "Own design values", "In place of the species and grade, laid out as WOOD_VALUES gives them."
    ),
]


def read_design(
    settings: Settings, sizes: Rows | None, tables: Tables, own_values: str | Wood | None
) -> tuple["TrussDesign", Materials]:
    """Every cell that is given the same design gets the same one, and so its checks are worked once."""
    from calc_engine.design.truss_design import shared_design  # numpy and scipy are slow to import

    basis = read_basis(settings, tables)
    materials = Materials(settings, basis.truss, tables.members, own_values)
    return shared_design(basis, materials.sections(sizes)), materials


def checked_design(
    work: Working,
    settings: Settings,
    sizes: Rows | None,
    tables: Tables,
    own_values: str | Wood | None,
    depth: Depth,
) -> "TrussDesign":
    """Reads a design, and puts its checks and its warnings on the sheet."""
    from calc_engine.design.output.package import check_truss

    with naming_settings():
        design, materials = read_design(settings, sizes, tables, own_values)
        check_truss(work, design, depth)
    if tables.members:
        warn_of_guessed_chords(work, design, tables.members)
    warn_of_unused_settings(work, materials, design)
    warn_of_unused_sizes(work, materials, design)
    return design


def _show_criteria(work: Working, settings: Settings, system: System) -> None:
    """Worked last, when the settings in use are known, and printed first."""
    if not work.recording:
        return
    work.begin("Design criteria")
    work.note("Allowable stress design to NDS 2018, with steel to AISC 360-16.")
    show_in_two_columns(work, ("Setting", "Value"), settings.rows(system))
    work.blocks.insert(0, work.blocks.pop()._replace(part=INPUTS))


@worksheet_function(
    "Truss design", _EXAMPLE + '; "top chord", "6x10"; "bottom chord", "6x8"; "webs", "6x6"}', is_package=True
)
def TRUSS_CHECK(
    work: Working,
    design: DesignSettings,
    sizes: Sizes = None,
    nodes: OwnNodes = None,
    members: OwnMembers = None,
    supports: OwnSupports = None,
    loads: Loads = None,
    member_loads: MemberLoads = None,
    depth: Annotated[
        Depth, Choice("Depth of report", Depth, "How much working the report prints.")
    ] = "governing",
    units: Units = "US",
    own_values: OwnValues = None,
    point_loads: PointLoads = None,
) -> list[Check]:
    """Checks a whole truss to the NDS under every ASCE 7 combination: the governing check of each member, bolted
    joint and bearing, and the deflections. Its report is a calculation package."""
    checked_design(
        work,
        design,
        sizes,
        Tables(nodes, members, supports, loads, member_loads, point_loads),
        own_values,
        depth,
    )
    _show_criteria(work, design, units)
    return work.checks


@worksheet_function("Truss sizes", _EXAMPLE + "}, 6")
def TRUSS_SIZE(
    work: Working,
    design: DesignSettings,
    thickness: Annotated[
        str | float | None,
        Thickness(
            "Thickness",
            'One thickness, nominal or actual, for every timber. "same" finds the best one, as empty does unless joints is "none".',
        ),
    ] = None,
    nodes: OwnNodes = None,
    members: OwnMembers = None,
    supports: OwnSupports = None,
    loads: Loads = None,
    member_loads: MemberLoads = None,
    units: Units = "US",
    own_values: OwnValues = None,
    point_loads: PointLoads = None,
) -> Table:
    """The lightest stock size for each group of members with which TRUSS_CHECK passes, and what governs it. If
    nothing passes, the nearest sizes and the check that fails."""
    from calc_engine.design.advice import best_change
    from calc_engine.design.design_check import worst
    from calc_engine.design.output.package import governing_checks
    from calc_engine.design.sizing import size_truss  # numpy and scipy are slow to import

    with naming_settings():
        basis = read_basis(design, Tables(nodes, members, supports, loads, member_loads, point_loads))
        materials = Materials(design, basis.truss, members, own_values)
        found = size_truss(basis, materials.choices(thickness, units, basis.joints.is_checked))
        governing = [
            (group, stock_name(found.sections[members[0]]), worst(found.of_group(group)))
            for group, members in found.model.groups.items()
        ]
        failing = [check for _, _, check in governing if check.ratio > 1]
        whole = [*found.deflections, *found.stability, *found.rings, *found.clashes, *failing]
        governing.append((WHOLE_TRUSS, "", worst(whole)))
        checks = [check.worked(Working()) for _, _, check in governing]
        governing_checks(work, found)  # for what a PASS with these sizes leans on
    if members:
        warn_of_guessed_chords(work, found, members)
    warn_of_unused_settings(work, materials, found)
    rows: list[Row] = [
        (group, size, Quantity(check.ratio, RATIO), check.status, check.name)
        for (group, size, _), check in zip(governing, checks, strict=True)
    ]
    work.checks += dict.fromkeys(check for check in checks if check.status == "FAIL")
    if any(check.ratio > 1 for _, check in found.supports):
        work.warn("No stock size passes in bearing at the supports. Increase the bearing length.")
    for joint_type, joints in found.joints_by_type.items():
        if any(connection.check.ratio > 1 for joint in joints for connection in joint.connections):
            work.warn(f"No stock size makes every joint pass. {joint_type.remedy}")
    if any(check.ratio > 1 for check in checks) and (change := best_change(found, units)):
        work.warnings.append(change)
    work.begin("Lightest stock sizes")
    work.note("The truss is analysed again as the sizes change, until no one group can be made lighter.")
    show_table(work, ("Group", "Size", "Ratio", "Status", "Governed by"), rows)
    return Table(("group", "size", "ratio", "status", "governed by"), tuple(rows))
