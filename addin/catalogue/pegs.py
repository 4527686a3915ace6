"""The worksheet function for a wood peg."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Gravity, Units
from addin.catalogue.function import worksheet_function
from calc_engine.joints.joinery import pegs
from calc_engine.joints.joinery.single_peg import single_peg
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working


@worksheet_function("Peg design value", example='1, 2, 2.75, "DF-L"')
def PEG_CAPACITY(
    work: Working,
    diameter: Annotated[float, Amount(pegs.D, "From 3/4 to 1 1/4 in.")],
    tenon: Annotated[float, Amount(pegs.l_m, "It is loaded along its grain.")],
    cheek: Annotated[float, Amount(pegs.l_s, "The wood on one side of the mortise.")],
    G: Annotated[float, Gravity(pegs.G_t, 'Or a species, such as "DF-L" or "Eastern White Pine".')],
    G_peg: Annotated[float, Gravity(pegs.G_peg, "Or a species. White oak is 0.73.")] = 0.73,
    angle: Annotated[float, Amount(pegs.theta)] = 90.0,
    units: Units = "US",
) -> Symbol:
    """Reference design value Z of one wood peg in double shear, before any adjustment factor (lb or kN). The
    equations of TFEC 1 are recalled, not confirmed: check them against the standard."""
    single_peg(work, diameter, G_peg, tenon, cheek, G, angle)
    return pegs.Z
