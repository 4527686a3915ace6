"""Steel strengths."""

from calc_engine.errors import require
from calc_engine.units import STRESS, at_most, within
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

F_y = Symbol("F_y", STRESS, "Yield stress")
F_u = Symbol("F_u", STRESS, "Tensile strength")

ASD = "Steel: allowable strength design, with loads at service level and no increase for load duration."


def set_strengths(work: Working, Fy: float, Fu: float | None) -> None:
    """Sets F_y and F_u, refusing those that no steel has. With no Fu, F_u is taken as F_y."""
    # The limits catch a strength typed in the wrong unit, such as 36 for 36 ksi.
    require(within(Fy, 20_000, 150_000), "Fy", "must be from 20,000 to 150,000 psi (138 to 1,034 MPa)")
    if Fu is None:
        Fu = Fy
        work.assumptions.append(
            "Steel: where no tensile strength is given, F_u is taken as F_y, a lower bound."
        )
    require(at_most(Fy, Fu) and Fu <= 2.5 * Fy, "Fu", "must be from 1 to 2.5 times Fy")
    work.given({F_y: Fy, F_u: Fu})
    work.assumptions.append(ASD)
