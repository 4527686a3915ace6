"""Combined bending and axial load: NDS 3.9."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from calc_engine.nds import adjusted
from calc_engine.nds.beams import C_V, EITHER, Sense
from calc_engine.nds.columns import F_c_adjusted, F_c_star, F_cE1, F_cE2
from calc_engine.nds.stresses import f_b2, f_c, f_cn, f_t
from calc_engine.references import NDS
from calc_engine.units import RATIO
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Constant, Expression, Operation, Symbol, greatest

# At the buckling load a denominator of Eq. (3.9-3) reaches zero, and past it a negative term would lower the
# sum. Held at this value, the sum stays finite and keeps rising; the member has failed by then.
LEAST_DENOMINATOR = 0.001

index = Symbol("index", RATIO, "Interaction index")
unity = Symbol("limit", RATIO, "Greatest index")
F_t, F_b2 = adjusted.TENSION.adjusted, adjusted.WEAK_BENDING.adjusted

BUCKLING_IN_PLANE = Criterion("buckling in plane", f_c, F_cE1, NDS.at("3.9.2"))
AT_HOLES = "compression and bending on the net section"


class Interaction(NamedTuple):
    """A limit state that passes when its sum is no more than 1."""

    name: str
    ratio: Equation
    as_written: Equation | None = None  # the same sum without LEAST_DENOMINATOR


class Bending(NamedTuple):
    """What acts on a member in bending, and how it can buckle."""

    sense: Sense | None  # of the moment in plane, if there is one
    twists: bool  # whether that moment can buckle the member sideways
    weak: bool  # whether there is a moment out of plane


def _without(absent: Mapping[Symbol, bool], whole: Expression) -> Expression:
    """Strikes out each term whose stress or buckling value is absent, and any bracket that is then just 1."""

    def kept(term: Expression) -> Expression | None:
        if not isinstance(term, Operation):
            return None if isinstance(term, Symbol) and absent.get(term) else term
        left, right = map(kept, term.operands)
        if left is None or right is None:
            return left or right if term.operator in ("+", "-") else None
        if term.operator == "max" and isinstance(left, Constant):
            return left
        if term.operator == "*" and isinstance(right, Constant):
            return left
        return Operation(term.operator, (left, right))

    remainder = kept(whole)
    assert remainder is not None
    return remainder


def _held(denominator: Expression) -> Expression:
    return greatest(denominator, LEAST_DENOMINATOR)


@cache
def with_tension(bending: Bending, glulam: bool) -> tuple[Interaction, ...]:
    """The limits on bending with axial tension: Eq. (3.9-1), and Eq. (3.9-2) where the member can twist."""
    sense = bending.sense or EITHER
    f_b1 = sense.f_b
    # Here the code's F*_b leaves out only C_L, and its F**_b only C_V.
    F_b_star = sense.F_star * C_V if glulam else sense.F_star
    F_b_two_stars = sense.F_star * sense.C_L

    tension_face = f_t / F_t + f_b1 / F_b_star + f_b2 / F_b2
    compression_face = (f_b1 - f_t) / F_b_two_stars

    absent = {f_b1: not bending.sense, f_b2: not bending.weak}
    total = Equation(index, _without(absent, tension_face), NDS.at("Eq. (3.9-1)"))
    found = [Interaction("tension and bending" + sense.suffix, total)]
    if bending.twists:
        net = Equation(index, compression_face, NDS.at("Eq. (3.9-2)"))
        found.append(Interaction("net compression in bending" + sense.suffix, net))
    return tuple(found)


@cache
def at_holes(bending: Bending, glulam: bool) -> Interaction:
    """Eq. (3.9-3) on the net section of NDS 3.1.2. Holes are near braced points, so nothing there buckles."""
    sense = bending.sense or EITHER
    total = (
        (f_cn / F_c_star) ** 2 + sense.f_b / (sense.F_star * C_V if glulam else sense.F_star) + f_b2 / F_b2
    )
    absent = {sense.f_b: not bending.sense, f_b2: not bending.weak}
    ratio = Equation(index, _without(absent, total), NDS.at("Eq. (3.9-3) and 3.1.2"))
    return Interaction(AT_HOLES + sense.suffix, ratio)


@cache
def with_compression(
    bending: Bending, compressed: bool, amplified: bool, buckles_out_of_plane: bool
) -> tuple[Interaction, ...]:
    """The limits on bending with axial compression, or about both axes alone: Eqs. (3.9-3) and (3.9-4).

    `amplified` is for the moment in plane.
    """
    sense = bending.sense or EITHER
    f_b1, F_b1, F_bE = sense.f_b, sense.F_adjusted, sense.F_bE

    def combined(held: Callable[[Expression], Expression]) -> Expression:
        return (
            (f_c / F_c_adjusted) ** 2
            + f_b1 / (F_b1 * held(1 - f_c / F_cE1))
            + f_b2 / (F_b2 * held(1 - f_c / F_cE2 - (f_b1 / F_bE) ** 2))
        )

    lateral_buckling = f_c / F_cE2 + (f_b1 / F_bE) ** 2

    absent = {
        f_c: not compressed,
        f_b1: not bending.sense,
        f_b2: not bending.weak,
        F_cE1: not amplified,
        F_cE2: not buckles_out_of_plane,
        F_bE: not bending.twists,
    }
    total, as_written = (
        Equation(index, _without(absent, combined(held)), NDS.at("Eq. (3.9-3)"))
        for held in (_held, lambda denominator: denominator)
    )
    name = "compression and bending" if compressed else "bending about both axes"
    found = [Interaction(name + sense.suffix, total, as_written)]
    # With one term and no moment out of plane, the check of compression or of bending alone is stricter.
    terms = (compressed and buckles_out_of_plane) + bending.twists
    if terms == 2 or (terms and bending.weak):
        buckling = Equation(index, _without(absent, lateral_buckling), NDS.at("Eq. (3.9-4)"))
        found.append(Interaction("lateral buckling" + sense.suffix, buckling))
    return tuple(found)
