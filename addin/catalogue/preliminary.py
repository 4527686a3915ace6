"""Worksheet functions for first proportions and sizes."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Choice, Units
from addin.catalogue.function import worksheet_function
from calc_engine.truss.studies import preliminary
from calc_engine.units import AREA, COUNT, Quantity
from calc_engine.working.entries import Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

Span = Annotated[float, Amount(preliminary.L)]
Force = Annotated[float, Amount(preliminary.N, "Its sign is ignored.")]
Allowable = Annotated[float, Amount(preliminary.F_allow, "Already reduced for buckling, if in compression.")]
_OUTLINES = {"flat": "parallel chord", "triangular": "gable", "lenticular": "bowstring"}


@worksheet_function("Preliminary depth", example='40, "parallel chord"')
def TRUSS_DEPTH(
    work: Working,
    span: Span,
    outline: Annotated[
        preliminary.Outline, Choice("Outline", preliminary.Outline, "The shape of the truss.", _OUTLINES)
    ],
    material: Annotated[
        preliminary.Material, Choice("Material", preliminary.Material, "What it is made of.")
    ] = "wood",
    units: Units = "US",
) -> Symbol:
    """The least usual depth of a truss, by a rule of thumb (ft or m)."""
    preliminary.truss_depth(work, span, outline, material)
    return preliminary.h


@worksheet_function("Preliminary purlin depth", example="8")
def PURLIN_DEPTH(work: Working, span: Span, units: Units = "US") -> Symbol:
    """The usual depth of a wood purlin, a twentieth of its span (in or mm)."""
    preliminary.purlin_depth(work, span)
    return preliminary.d


@worksheet_function("Preliminary area", example='"8.8 kips", 900')
def REQUIRED_AREA(work: Working, force: Force, allowable: Allowable, units: Units = "US") -> Symbol:
    """The area that carries an axial force at an allowable stress, for a first size (in² or mm²)."""
    preliminary.required_area(work, force, allowable)
    return preliminary.A_req


@worksheet_function("Preliminary size", example='"9.2 kips", 600')
def LUMBER_SIZE(
    work: Working,
    force: Force,
    allowable: Allowable,
    thickness: Annotated[int, Amount(Symbol("b_nom", COUNT, "Nominal thickness in inches"))] = 4,
    units: Units = "US",
) -> Table:
    """The smallest stock lumber size of one thickness that carries an axial force at an allowable stress, with its
    area. A first size only: check it with MEMBER_CHECK."""
    required = preliminary.required_area(work, force, allowable)
    size = preliminary.smallest_lumber(work, required, thickness)
    return Table(
        ("size", "area", "required"), ((size.name, Quantity(size.area, AREA), Quantity(required, AREA)),)
    )
