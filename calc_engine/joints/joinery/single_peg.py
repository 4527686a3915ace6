"""One peg apart from its joint: its value, its sketch, and what that value leaves out."""

from dataclasses import dataclass

from calc_engine.joints.joinery.pegs import Peg, governing_mode, peg_value
from calc_engine.units import at_most
from calc_engine.working.entries import Figure
from calc_engine.working.sheet import Working


@dataclass(frozen=True)
class PegFigure(Figure):
    """What the section through a pegged tenon shows."""

    diameter: float
    tenon: float
    cheek: float
    angle: float
    Z: float
    mode: str


def single_peg(
    work: Working, diameter: float, G_peg: float, tenon: float, cheek: float, G: float, angle: float
) -> float:
    """Z by the recalled yield modes of TFEC 1, 3.4, with its limits stated."""
    value = peg_value(work, Peg(diameter, G_peg), tenon, cheek, G, angle)
    work.show(PegFigure(diameter, tenon, cheek, angle, value, governing_mode(work)))
    if not at_most(tenon, cheek):
        work.warn(
            "The cheek is thinner than the tenon. In a joint that carries tension, TFEC 1 asks for cheeks at "
            "least as thick as the mortise is wide."
        )
    work.unchecked.append(
        "A peg's value alone does not cover spacing, end and edge distances, the net section and tear-out of "
        "the tenon, or the net section and splitting of the mortised timber."
    )
    return value
