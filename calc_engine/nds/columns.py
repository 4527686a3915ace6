"""Column stability: NDS 3.7, and 15.3 for built-up columns."""

from functools import cache

from calc_engine.errors import require, require_positive
from calc_engine.nds.adjusted import BUCKLING, COMPRESSION, applicability, product
from calc_engine.nds.factors import b, d, t
from calc_engine.nds.member import WoodMember, require_lengths
from calc_engine.nds.stability import STOCKY, stability_curve
from calc_engine.references import NDS
from calc_engine.units import LENGTH, NUMBER, STRESS, at_most, within
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Expression, Symbol, greatest, least
from calc_engine.working.sheet import Working

MOST_SLENDER = 50
BUILT_UP = {"nailed": 0.6, "bolted": 0.75}

F_c_star = COMPRESSION.adjusted
l_e = Symbol("l_e", LENGTH, "Effective length")
l_e1 = Symbol("l_e1", LENGTH, "Effective length in plane")
l_e2 = Symbol("l_e2", LENGTH, "Effective length out of plane")
slenderness = Symbol("λ", NUMBER, "Slenderness ratio")
slenderness_limit = Symbol("λ_max", NUMBER, "Greatest slenderness ratio permitted")
F_cE = Symbol("F_cE", STRESS, "Buckling value")
F_cE1 = Symbol("F_cE1", STRESS, "Buckling value in plane")
F_cE2 = Symbol("F_cE2", STRESS, "Buckling value out of plane")
alpha = Symbol("α", NUMBER, "Buckling over crushing")
c = Symbol("c", NUMBER, "Column curve coefficient")
K_f = Symbol("K_f", NUMBER, "Built-up column coefficient")
C_P = Symbol("C_P", NUMBER, "Column stability factor")
C_P1 = Symbol("C_P1", NUMBER, "Column stability factor in plane")
C_P2 = Symbol("C_P2", NUMBER, "Column stability factor out of plane")
F_c_adjusted = Symbol("F′_c", STRESS, "Compression value, adjusted")

_CLAUSE, _LIMIT, _BRACED = NDS.at("3.7.1.5"), NDS.at("3.7.1.4"), NDS.at("3.7.1.1")
_CURVE = stability_curve(alpha, 2 * c, c)
STABILITY = {factor: Equation(factor, _CURVE, NDS.at("Eq. (3.7-1)")) for factor in (C_P, C_P1, C_P2)}
BUILT_UP_STABILITY = {
    factor: Equation(factor, K_f * _CURVE, NDS.at("Eq. (15.3-1)")) for factor in (C_P, C_P2)
}
LESSER_FACTOR = Equation(C_P, least(C_P1, C_P2), NDS.at("15.3.2"))
SLENDERNESS = Criterion("slenderness", slenderness, slenderness_limit, _LIMIT, is_proportion=True)


@cache
def _buckling(result: Symbol, modulus: Symbol, length: Symbol, side: Symbol) -> Equation:
    return Equation(result, 0.822 * modulus / (length / side) ** 2, _CLAUSE)


@cache
def _alpha(*buckling: Symbol) -> Equation:
    return Equation(alpha, (least(*buckling) if buckling[1:] else buckling[0]) / F_c_star, _CLAUSE)


@cache
def _slenderness(*axes: tuple[Symbol, Symbol]) -> Equation:
    ratios: list[Expression] = [length / side for length, side in axes]
    return Equation(slenderness, greatest(*ratios) if ratios[1:] else ratios[0], _LIMIT)


def column_stability_factor(
    work: Working, length: float, depth: float, Fc_star: float, Emin: float, coefficient: float
) -> None:
    """Finds C_P about one axis by NDS Eq. (3.7-1), from values that are already adjusted."""
    require_lengths(le=length)
    require_positive(d=depth, Fc_star=Fc_star, Emin=Emin)
    require(Emin > Fc_star, "Emin", "must be greater than Fc_star; check its unit")
    require(within(coefficient, 0.5, 1), "c", "must be from 0.5 to 1: 0.8 sawn, 0.85 poles, 0.9 glulam")
    require(
        at_most(length / depth, MOST_SLENDER),
        "le",
        f"gives le/d = {length / depth:.4g}, and NDS 3.7.1.4 permits no more than {MOST_SLENDER}",
    )
    work.given({l_e: length, d: depth, F_c_star: Fc_star, BUCKLING.adjusted: Emin, c: coefficient})
    work.begin("Column stability factor")
    if length < STOCKY * depth:
        work.take(C_P, 1.0, _BRACED)
    else:
        work.solve(_buckling(F_cE, BUCKLING.adjusted, l_e, d), _alpha(F_cE), STABILITY[C_P])


def free_to_buckle(member: WoodMember) -> tuple[bool, bool]:
    """Whether the member has a length to buckle over in plane, and out of it (NDS 3.7.1.1)."""
    return member.le1 >= STOCKY * member.size.d, member.le2 >= STOCKY * member.size.piece.b


def compression_value(work: Working, member: WoodMember, weak_modulus: Symbol) -> None:
    """Finds F′_c by NDS 3.7.1, or 15.3.2 for plies, from F*_c and the adjusted moduli."""
    in_plane, out_of_plane = free_to_buckle(member)
    work.given({l_e1: member.le1, l_e2: member.le2, slenderness_limit: MOST_SLENDER})
    work.given({c: 0.9 if member.wood.kind == "glulam" else 0.8, K_f: BUILT_UP[member.fastening]})
    built_up = out_of_plane and member.size.plies > 1
    ply_by_ply = built_up and (member.size.is_pair or _stronger_as_single_plies(work, member, weak_modulus))
    axes = {F_cE1: (BUCKLING.adjusted, l_e1, d)} if in_plane else {}
    if out_of_plane:
        axes[F_cE2] = (weak_modulus, l_e2, t if ply_by_ply else b)

    if not axes:
        work.take(C_P, 1.0, _BRACED)
    else:
        if len(axes) == 1:
            work.note("Braced throughout against buckling {}.", "out of plane" if in_plane else "in plane")
        if ply_by_ply and member.size.is_pair:
            work.note("Each plank of the pair is a column on its own, of thickness t.")
        elif ply_by_ply:
            work.note(
                "Each ply is taken as a column on its own, which gives more than K_f does (NDS 15.3.2)."
            )
        work.solve(_slenderness(*((length, side) for _, length, side in axes.values())))
        work.solve(*(_buckling(result, *terms) for result, terms in axes.items()))
        if built_up and not ply_by_ply:
            _built_up_factor(work, member, in_plane)
        else:
            work.solve(_alpha(*axes), STABILITY[C_P])
    work.solve(product(F_c_adjusted, (F_c_star, C_P), applicability(member.wood)))


def _built_up_factor(work: Working, member: WoodMember, in_plane: bool) -> None:
    work.take(K_f, work[K_f], NDS.at(f"15.3.2, {member.fastening}"))
    if in_plane:
        work.solve(_alpha(F_cE1), STABILITY[C_P1], _alpha(F_cE2), BUILT_UP_STABILITY[C_P2], LESSER_FACTOR)
    else:
        work.solve(_alpha(F_cE2), BUILT_UP_STABILITY[C_P])


def _stronger_as_single_plies(work: Working, member: WoodMember, modulus: Symbol) -> bool:
    trial = work.scratch()
    single, together = (
        trial.solve(_buckling(F_cE2, modulus, l_e2, side), _alpha(F_cE2), factor[C_P2])
        for side, factor in ((t, STABILITY), (b, BUILT_UP_STABILITY))
    )
    return single > together and at_most(member.le2 / member.size.ply, MOST_SLENDER)
