"""Worksheet functions for wood members: design values, stability factors, and the NDS checks."""

from typing import Annotated, Literal

from addin.catalogue.arguments import Amount, Choice, Text, Units
from addin.catalogue.arguments.wood import Conditions, Grade, SectionSize, Species
from addin.catalogue.function import worksheet_function
from addin.typed.wood import HEADER
from calc_engine.nds import adjusted, beams, bearing, columns, factors, materials, stresses
from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.materials import Wood
from calc_engine.nds.member import Actions, Fastening, Loading, WoodMember
from calc_engine.nds.member_checks import check_member
from calc_engine.nds.sizes import Size
from calc_engine.units import DIMENSION, FORCE, LENGTH, MOMENT, NUMBER, STRESS, Quantity, at_most
from calc_engine.working.entries import Check, Row, Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import UNLOADED, Working

Analysis = Literal["first-order", "second-order"]
Seat = Literal["wood", "metal"]

_BRACED = "0 if braced throughout."
_OR_LENGTH = f"{_BRACED} Default: the length."

Depth = Annotated[float, Amount(factors.d, "The actual size, in the direction of buckling or bending.")]
StabilityModulus = Annotated[float, Amount(adjusted.BUCKLING.adjusted)]
Duration = Annotated[float, Amount(factors.C_D, "0.9 dead, 1.15 snow, 1.25 roof live, 1.6 wind.")]
Label = Annotated[str, Text("Name", "What to call it in the table and the report.")]
LoadPattern = Annotated[
    Loading,
    Choice(
        "Loading",
        Loading,
        "The row of NDS Table 3.3.3, for a span with no bracing within it.",
        {"centre point": "center point", "other": "any"},
    ),
]


def _wood(work: Working, species: str | Wood, grade: str | None, size: Size, service: Service = DRY) -> Wood:
    """The design values, with a warning of what was given and does not change them."""
    wood = materials.wood_values(species, grade, size)
    if grade and grade != wood.grade:
        work.warn("The grade {} has no effect, because you gave your own design values.", grade)
    if service.green and not service.wet:
        work.warn('"green" has no effect on this check. Give "wet" for wood that is loaded before it dries.')
    factors.warn_of_unused_service(work, wood, service)
    return wood


@worksheet_function("Wood design values", example='"DF-L", "No. 1", "6x8"')
def WOOD_VALUES(
    work: Working, species: Species, grade: Grade, size: SectionSize, units: Units = "US"
) -> Table:
    """A table of the NDS reference design values of a species, grade and size, before any adjustment. Your own
    values, laid out in the same way, can stand for the species in other functions."""
    wood = _wood(work, species, grade, size)
    adjusted.show_design_values(work, wood, size, DRY)
    names = (*materials.VALUES, *(materials.GLULAM_VALUES if wood.kind == "glulam" else ()))
    unit = STRESS.unit(units).label
    rows: list[Row] = [(name, getattr(wood, name)) for name in ("species", "grade", "kind", "table")]
    rows += [(f"{name} ({unit})", Quantity(getattr(wood, name), STRESS)) for name in names]
    return Table(HEADER, (*rows, ("G", Quantity(wood.G, NUMBER))))


@worksheet_function("Column stability factor", example="10, 3.5, 1450, 510000")
def NDS_CP(
    work: Working,
    le: Annotated[float, Amount(columns.l_e, _BRACED)],
    d: Depth,
    Fc_star: Annotated[float, Amount(columns.F_c_star, "Fc times every factor but CP.")],
    Emin: StabilityModulus,
    c: Annotated[float, Amount(columns.c, "0.8 for sawn lumber, 0.9 for glulam.")] = 0.8,
    units: Units = "US",
) -> Symbol:
    """Column stability factor CP about one axis, by NDS 3.7.1. A slenderness le/d above 50 is refused."""
    columns.column_stability_factor(work, le, d, Fc_star, Emin, c)
    return columns.C_P


@worksheet_function("Beam stability factor", example='20, 3.5, 15.25, 1500, 690000, "center point"')
def NDS_CL(
    work: Working,
    lu: Annotated[float, Amount(beams.l_u, _BRACED)],
    b: Annotated[float, Amount(factors.b, "The actual size.")],
    d: Depth,
    Fb_star: Annotated[float, Amount(beams.EITHER.F_star, "Fb times every factor but CL, CV and Cfu.")],
    Emin: StabilityModulus,
    loading: LoadPattern = "any",
    units: Units = "US",
) -> Symbol:
    """Beam stability factor CL, by NDS 3.3.3. A slenderness RB above 50 is refused."""
    beams.beam_stability_factor(work, lu, b, d, Fb_star, Emin, loading)
    return beams.EITHER.C_L


@worksheet_function("Member check", example='-12000, 30000, 1200, 10, "6x8", "DF-L", "No. 1", 1.15')
def MEMBER_CHECK(
    work: Working,
    N: Annotated[
        float, Amount(Symbol("N", FORCE, "Axial force"), "Tension is positive, compression negative.")
    ],
    M: Annotated[float, Amount(beams.EITHER.M, "In the plane of the depth. Sagging is positive.")],
    V: Annotated[float, Amount(stresses.V)],
    length: Annotated[float, Amount(Symbol("L", LENGTH, "Length of the member"))],
    size: SectionSize,
    species: Species,
    grade: Grade = None,
    CD: Duration = 1.0,
    le1: Annotated[float | None, Amount(columns.l_e1, f"For buckling across the depth. {_OR_LENGTH}")] = None,
    le2: Annotated[float | None, Amount(columns.l_e2, f"Across the thickness. {_OR_LENGTH}")] = None,
    lu_top: Annotated[
        float | None, Amount(Symbol("l_ut", LENGTH, "Unbraced length of the top edge"), _OR_LENGTH)
    ] = None,
    lu_bottom: Annotated[
        float | None, Amount(Symbol("l_ub", LENGTH, "Unbraced length of the bottom edge"), _OR_LENGTH)
    ] = None,
    holes: Annotated[float, Amount(stresses.A_h, "At the worst cross-section, for axial force only.")] = 0.0,
    service: Conditions = DRY,
    label: Label = "Member",
    units: Units = "US",
    M_other: Annotated[
        float, Amount(Symbol("M_o", MOMENT, "Moment elsewhere"), "Such as hogging at a support, negative.")
    ] = 0.0,
    M_weak: Annotated[float, Amount(stresses.M_2)] = 0.0,
    V_weak: Annotated[float, Amount(stresses.V_2)] = 0.0,
    analysis: Annotated[
        Analysis, Choice("Analysis", Analysis, "A second-order moment in plane is not amplified again.")
    ] = "first-order",
    loading: LoadPattern = "any",
    fastening: Annotated[
        Fastening, Choice("Plies, if any", Fastening, "How the plies of a built-up member are joined.")
    ] = "nailed",
) -> list[Check]:
    """A table with the NDS checks of a sawn or glulam member: tension or compression, slenderness, bending,
    shear, and their interaction."""
    le1, le2, lu_top, lu_bottom = (length if x is None else x for x in (le1, le2, lu_top, lu_bottom))
    wood = _wood(work, species, grade, size, service)
    second_order = analysis == "second-order"
    member = WoodMember(
        wood, size, service, le1, le2, lu_top, lu_bottom, length, holes, second_order, fastening, loading
    )
    actions = Actions(N, max(M, M_other, 0), -min(M, M_other, 0), V, M_weak, V_weak)
    if not any(actions):
        work.warn(UNLOADED, label)
    if holes and any(actions._replace(N=0.0)):
        work.warn("{}: the holes count against axial force only, and not against bending or shear.", label)
    if fastening == "bolted" and size.plies == 1:
        work.warn('{}: "bolted" has no effect on a single piece. Give any bolt holes as holes.', label)
    work.unchecked.append("Members: deflection, bearing and connections.")
    return check_member(work, member, actions, CD, label)


@worksheet_function("Bearing check", example='6000, 5.5, "6x8", "DF-L", "No. 1"')
def BEARING_CHECK(
    work: Working,
    R: Annotated[float, Amount(bearing.R, "At right angles to the bearing surface.")],
    length: Annotated[float, Amount(bearing.l_b, "Along the grain, where the load is across it.")],
    size: SectionSize,
    species: Species,
    grade: Grade = None,
    angle: Annotated[float, Amount(bearing.theta, "90 is across the grain, 0 along it.")] = 90.0,
    width: Annotated[float | None, Amount(bearing.w_b, "Default: the thickness of the member.")] = None,
    end_distance: Annotated[
        float,
        Amount(
            Symbol("a", DIMENSION, "Distance from the end of the member"), "Cb needs 3 in (76 mm) or more."
        ),
    ] = 0.0,
    CD: Duration = 1.0,
    service: Conditions = DRY,
    label: Label = "Support",
    units: Units = "US",
    holes: Annotated[float, Amount(bearing.A_h, "As under a washer.")] = 0.0,
    seat: Annotated[
        Seat, Choice("End grain bears on", Seat, "At any angle below 90, wood limits the stress to 0.75 Fc*.")
    ] = "wood",
) -> list[Check]:
    """A table with the NDS 3.10 check of a member in bearing: across the grain, along it, or at an angle."""
    wood = _wood(work, species, grade, size, service)
    contact = bearing.Bearing(
        length, size.b if width is None else width, angle, end_distance, holes, seat == "metal"
    )
    bearing.require_within_section(contact, size)
    if not R:
        work.warn(UNLOADED, label)
    if not at_most(contact.width, size.b):
        work.warn(
            "{}: the width is more than the member's thickness, so it is taken to bear on its wide face.",
            label,
        )
    if end_distance and not contact.is_across:
        work.warn("{}: the end distance has no effect, because Cb applies only at 90° to the grain.", label)
    work.unchecked.append("Bearing: the piece on the other side of the bearing surface.")
    return [bearing.check_bearing(work, wood, size, service, contact, R, CD, label)]
