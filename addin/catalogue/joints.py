"""Worksheet functions for bolted joints."""

import math
from dataclasses import replace
from typing import Annotated, Any, Literal

from addin.catalogue.arguments import Amount, Choice, Text, Units
from addin.catalogue.arguments.wood import (
    Conditions,
    Grade,
    GradeArgument,
    SectionSize,
    SizeArgument,
    Species,
    SpeciesArgument,
)
from addin.catalogue.function import worksheet_function
from calc_engine.errors import InputError, require
from calc_engine.joints.bolted.check import check_joint
from calc_engine.joints.bolted.layout import standard_pattern
from calc_engine.joints.bolted.parts import BoltedJoint, Plate, as_checked, require_counts
from calc_engine.joints.bolted.stages import free_to_shrink
from calc_engine.nds import bolts as nds
from calc_engine.nds.connections import symbols
from calc_engine.nds.connections.adjusted import warn_of_green_wood
from calc_engine.nds.connections.spacing import L_a
from calc_engine.nds.factors import C_D, DRY
from calc_engine.nds.materials import Wood
from calc_engine.nds.sizes import Size
from calc_engine.nds.timber import Timber, timber_for
from calc_engine.steel.material import F_u, F_y
from calc_engine.units import COUNT, DIMENSION
from calc_engine.working.entries import Check
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import UNLOADED, Working

Position = Literal["end", "through"]

Diameter = Annotated[float, Amount(nds.D)]
Shear = Annotated[nds.Shear, Choice("Shear", nds.Shear, "Two members face to face, or one between two.")]
Duration = Annotated[float, Amount(C_D, "1.15 for snow.")]
_FULL = "Empty for the distance that gives the full bolt value."


@worksheet_function("Joint check", example='9000, "6x8", "DF-L", "No. 1", 0.75, 4, 2, 1.15')
def JOINT_CHECK(
    work: Working,
    P: Annotated[float, Amount(symbols.P, "Tension is positive.")],
    size: SectionSize,
    species: Species,
    grade: Grade = None,
    diameter: Diameter = 0.75,
    bolts: Annotated[int, Amount(Symbol("n_b", COUNT, "Bolts in all"), "The same number in each row.")] = 2,
    rows: Annotated[int, Amount(symbols.n_r, "They lie along the main member's grain.")] = 1,
    CD: Duration = 1.0,
    angle: Annotated[
        float, Amount(symbols.theta, "In the main member; the sides lie along the force.")
    ] = 0.0,
    position: Annotated[
        Position, Choice("Position", Position, "At the main member's end, or five depths or more from it.")
    ] = "end",
    shear: Shear = "double",
    t_plate: Annotated[
        float | None,
        Amount(Symbol("t_p", DIMENSION, "Thickness of a steel side plate"), "Empty for 1/4 in."),
    ] = None,
    plate_width: Annotated[
        float | None, Amount(Symbol("w", DIMENSION, "Width of a plate"), "Empty for the main member's depth.")
    ] = None,
    side_size: Annotated[
        Size | None,
        SizeArgument("Wood side member", "The size of a wood side member. Empty for steel plates."),
    ] = None,
    side_species: Annotated[
        str | Wood | None,
        SpeciesArgument("Side species", "Of a wood side member. Empty for the main member's."),
    ] = None,
    side_grade: Annotated[
        str | None, GradeArgument("Side grade", "Of a wood side member. Empty for the main member's.")
    ] = None,
    spacing: Annotated[float | None, Amount(symbols.s, _FULL)] = None,
    row_spacing: Annotated[float | None, Amount(symbols.g, "Empty for four diameters, or what fits.")] = None,
    end_distance: Annotated[float | None, Amount(symbols.a, _FULL)] = None,
    side_end: Annotated[float | None, Amount(symbols.a_s, f"{_FULL} In a plate, two diameters.")] = None,
    length: Annotated[
        float | None, Amount(L_a, "From the member's end to the last bolt. Empty for no limit.")
    ] = None,
    reach: Annotated[
        float | None,
        Amount(
            Symbol("L_r", DIMENSION, "Reach of a plate beyond the timber"),
            "To its next bolt or support, for buckling. Empty for a butt splice.",
        ),
    ] = None,
    service: Conditions = DRY,
    Fy: Annotated[float, Amount(F_y, "Of the plates.")] = Plate.Fy,
    Fu: Annotated[float, Amount(F_u, "Of the plates.")] = Plate.Fu,
    label: Annotated[str, Text("Name", "What to call the joint in the table and the report.")] = "Joint",
    units: Units = "US",
) -> list[Check]:
    """A table with the NDS and AISC checks of a timber bolted to steel plates or wood side members: the bolts,
    their distances, the wood around them and the plates."""
    require(1 <= rows <= bolts, "rows", "must be from 1 to the number of bolts")
    require(bolts % rows == 0, "bolts", "must be the same number in each row")
    require_counts(rows, bolts // rows)
    side: Timber | Plate
    if side_size is None:
        _refuse("needs a side_size", side_species=side_species, side_grade=side_grade)
        side = Plate(0.25 if t_plate is None else t_plate, plate_width, Fy, Fu, reach)
        if P > 0:
            warn_unused(work, "the plates are in tension, and do not buckle", reach=reach is not None)
    else:
        _refuse(
            "is for steel plates, not with a side_size", t_plate=t_plate, plate_width=plate_width, reach=reach
        )
        side = timber_for("side", side_size, side_species or species, side_grade or grade)
        warn_unused(work, "the side members are wood", Fy=Fy != Plate.Fy, Fu=Fu != Plate.Fu)
    through = position == "through"
    if through:
        _refuse('is not used when the position is "through"', end_distance=end_distance)
    room = math.inf if length is None else length
    joint = BoltedJoint(timber_for("", size, species, grade), side, diameter, shear, service, through, room)
    given = {"spacing": spacing, "row_spacing": row_spacing, "end": end_distance, "side_end": side_end}
    changes: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    pattern = replace(standard_pattern(joint, rows, bolts // rows, as_checked(P, angle, CD)), **changes)
    warn_of_unused_spacings(work, pattern.rows, pattern.per_row, spacing, row_spacing)
    if not P:
        work.warn(UNLOADED, label)
    if not free_to_shrink(joint, pattern, as_checked(P, angle, CD)):
        warn_of_green_wood(work, service, joint.timbers, label)
    work.unchecked.append("Joints: the main member under its own forces, such as bending at the bolt holes.")
    check_joint(work, joint, pattern, P, angle, CD, label)
    return work.checks


def warn_unused(work: Working, reason: str, **given: bool) -> None:
    """Warns of each argument that was given, and has no effect for this reason."""
    for argument, is_given in given.items():
        if is_given:
            work.warn("The argument {} is not used, because {}.", argument, reason)


def warn_of_unused_spacings(
    work: Working, rows: int, per_row: int, spacing: float | None, row_spacing: float | None
) -> None:
    """Warns of a spacing that was given, where the pattern has no such gap."""
    if per_row == 1:
        warn_unused(work, "each row has only one bolt", spacing=spacing is not None)
    if rows == 1:
        warn_unused(work, "there is only one row", row_spacing=row_spacing is not None)


def _refuse(reason: str, **arguments: object) -> None:
    for argument, value in arguments.items():
        if value is not None:
            raise InputError(f"{reason}; leave it empty", argument)
