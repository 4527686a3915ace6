"""The bending design value: beam stability (NDS 3.3.3) and glulam's volume factor (NDS 5.3.6)."""

from functools import cache

from calc_engine.errors import require, require_positive
from calc_engine.nds.adjusted import BUCKLING, applicability, product
from calc_engine.nds.factors import TWELVE_INCHES, b, d, t
from calc_engine.nds.member import Loading, WoodMember, require_lengths
from calc_engine.nds.stability import STOCKY, stability_curve
from calc_engine.references import NDS
from calc_engine.units import LENGTH, MOMENT, NUMBER, STRESS, at_most
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Constant, Symbol, least, sqrt
from calc_engine.working.sheet import Working

MOST_SLENDER = 50
# Table 3.3.3: the multiple of l_u where l_u/d < 7, and the one to which 3d is added beyond that.
_EFFECTIVE_LENGTHS = {
    "any": (2.06, 1.63),
    "uniform": (2.06, 1.63),
    "center point": (1.80, 1.37),
    "cantilever uniform": (1.33, 0.90),
    "cantilever point": (1.87, 1.44),
}

l_u = Symbol("l_u", LENGTH, "Unbraced length of the compression edge")
l_e = Symbol("l_e", LENGTH, "Effective length in bending")
L = Symbol("L", LENGTH, "Length between points of zero moment")
x = Symbol("x", NUMBER, "Exponent of the volume factor")
alpha = Symbol("α", NUMBER, "Buckling over bending strength")
slenderness_limit = Symbol("R_B,max", NUMBER, "Greatest beam slenderness ratio permitted")
C_V = Symbol("C_V", NUMBER, "Volume factor")

_WIDTH = Constant(5.125, "5.125 in") / least(b, Constant(10.75, "10.75 in"))
VOLUME = Equation(
    C_V,
    least(1, (Constant(252, "252 in") / L * (TWELVE_INCHES / d) * _WIDTH) ** (1 / x)),
    NDS.at("Eq. (5.3-1)"),
    us_units_only=True,
)


class Sense:
    """The symbols for one sense of moment in the plane. `mark` tells two apart where a member has both."""

    def __init__(self, mark: str, name: str) -> None:
        self.suffix = f" ({name})" if name else ""

        def stress(symbol: str, meaning: str) -> Symbol:
            return Symbol(symbol + mark, STRESS, meaning + self.suffix)

        self.M = Symbol(f"M_{mark}" if mark else "M", MOMENT, "Bending moment" + self.suffix)
        self.f_b = stress("f_b", "Bending stress")
        self.F_star = stress("F*_b", "Bending value, before stability")
        self.F_bE = stress("F_bE", "Lateral buckling value")
        self.F_adjusted = stress("F′_b", "Bending value, adjusted")
        self.R_B = Symbol("R_B" + mark, NUMBER, "Beam slenderness ratio" + self.suffix)
        self.C_L = Symbol("C_L" + mark, NUMBER, "Beam stability factor" + self.suffix)
        self.slenderness = Criterion(
            "beam slenderness" + self.suffix,
            self.R_B,
            slenderness_limit,
            NDS.at("3.3.3.7"),
            is_proportion=True,
        )
        self.bending = Criterion("bending" + self.suffix, self.f_b, self.F_adjusted, NDS.at("3.3.1"))


EITHER, SAGGING, HOGGING = Sense("", ""), Sense("s", "sagging"), Sense("h", "hogging")
_LESSER = {sense: least(sense.C_L, C_V) for sense in (EITHER, SAGGING, HOGGING)}


@cache
def _effective_length(loading: Loading, short: bool, long: bool) -> Equation:
    under_seven, beyond = _EFFECTIVE_LENGTHS[loading]
    length = under_seven * l_u if short else 1.84 * l_u if long and loading == "any" else beyond * l_u + 3 * d
    return Equation(l_e, length, NDS.at(f"Table 3.3.3, {loading} load"))


@cache
def _stability(sense: Sense, modulus: Symbol, thickness: Symbol) -> tuple[Equation, ...]:
    return (
        Equation(sense.R_B, sqrt(l_e * d / thickness**2), NDS.at("Eq. (3.3-5)")),
        Equation(sense.F_bE, 1.2 * modulus / sense.R_B**2, NDS.at("3.3.3.8")),
        Equation(alpha, sense.F_bE / sense.F_star, NDS.at("3.3.3.8")),
        Equation(sense.C_L, stability_curve(alpha, 1.9, 0.95), NDS.at("Eq. (3.3-6)")),
    )


def free_to_twist(unbraced: float, thickness: float, depth: float) -> bool:
    """Whether a beam can buckle sideways: it is unbraced, and deeper than it is thick (NDS 3.3.3)."""
    return unbraced >= STOCKY * thickness and not at_most(depth, thickness)


def _stability_factor(
    work: Working, sense: Sense, unbraced: float, loading: Loading, modulus: Symbol, thickness: Symbol
) -> bool:
    """Finds C_L, and says whether the beam can buckle at all."""
    if not free_to_twist(unbraced, work[thickness], work[d]):
        stocky = at_most(work[d], work[thickness])
        work.take(sense.C_L, 1.0, NDS.at("3.3.3.1, d ≤ b" if stocky else "3.3.3.3, edge braced"))
        return False
    ratio = unbraced / work[d]
    work.given({l_u: unbraced, slenderness_limit: MOST_SLENDER})
    work.solve(_effective_length(loading, not at_most(7, ratio), not at_most(ratio, 14.3)))
    work.solve(*_stability(sense, modulus, thickness))
    return True


def beam_stability_factor(
    work: Working, unbraced: float, width: float, depth: float, Fb_star: float, Emin: float, loading: Loading
) -> None:
    """Finds EITHER.C_L by NDS Eq. (3.3-6), from values that are already adjusted."""
    require_lengths(lu=unbraced)
    require_positive(b=width, d=depth, Fb_star=Fb_star, Emin=Emin)
    require(Emin > Fb_star, "Emin", "must be greater than Fb_star; check its unit")
    work.given({b: width, d: depth, EITHER.F_star: Fb_star, BUCKLING.adjusted: Emin})
    work.begin("Beam stability factor")
    if _stability_factor(work, EITHER, unbraced, loading, BUCKLING.adjusted, b):
        require(
            at_most(work[EITHER.R_B], MOST_SLENDER),
            "lu",
            f"gives RB = {work[EITHER.R_B]:.4g}, and NDS 3.3.3.7 permits no more than {MOST_SLENDER}",
        )


def volume_factor(work: Working, member: WoodMember) -> None:
    """Finds glulam's C_V by NDS Eq. (5.3-1)."""
    work.given({L: member.length, x: 20 if member.wood.is_southern_pine else 10})
    work.solve(VOLUME)


def bending_value(work: Working, member: WoodMember, sense: Sense, unbraced: float, modulus: Symbol) -> None:
    """Finds F′_b by NDS 3.3.3 and 5.3.6, from F*_b, the adjusted modulus out of plane and glulam's C_V."""
    # The NDS gives no rule for how far plies act together in twisting, so each is taken alone.
    thickness = t if member.size.plies > 1 else b
    _stability_factor(work, sense, unbraced, member.loading, modulus, thickness)
    factor = _LESSER[sense] if member.wood.kind == "glulam" else sense.C_L
    work.solve(product(sense.F_adjusted, (sense.F_star, factor), applicability(member.wood)))
