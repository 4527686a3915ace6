"""NDS Eq. (3.9-3) in the plane of the truss, as Kasal compares it with his indices."""

from typing import Literal, NamedTuple

from calc_engine.chord import indices
from calc_engine.chord.bending import M_0, M, find_moment, position
from calc_engine.chord.exact import Panel
from calc_engine.chord.indices import CSI, F_b, F_c, f_b, f_c
from calc_engine.chord.member import A, E, L, P, S, Solution, d
from calc_engine.errors import require, require_positive
from calc_engine.nds.columns import C_P, MOST_SLENDER, F_cE, alpha, c, l_e
from calc_engine.nds.interaction import LEAST_DENOMINATOR
from calc_engine.nds.stability import STOCKY, stability_curve
from calc_engine.references import NDS, STATICS, Source
from calc_engine.units import LENGTH, RATIO, STRESS, Quantity, at_most
from calc_engine.working.entries import Row, Table
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Expression, Symbol, greatest
from calc_engine.working.sheet import Working

Edition = Literal["2018", "1991"]
Where = Literal["largest", "midspan"]

NDS_1991 = Source(
    "NDS 1991",
    "National Forest Products Association, “National Design Specification for Wood Construction”, 1991.",
)
SOURCES: dict[Edition, Source] = {"1991": NDS_1991, "2018": NDS}

E_min = Symbol("E_min", STRESS, "Modulus for stability")

ESTIMATED_MODULUS = Equation(E_min, 1.03 * E * (1 - 1.645 * Constant(0.25)) / 1.66, NDS.at("Appendix D"))
BUCKLING = {
    "1991": Equation(F_cE, 0.3 * E / (l_e / d) ** 2, NDS_1991.at("3.7.1.5")),
    "2018": Equation(F_cE, 0.822 * E_min / (l_e / d) ** 2, NDS.at("3.7.1.5")),
}
STRESSES = (Equation(f_c, P / A, STATICS), Equation(f_b, abs(M_0) / S, STATICS))
STABILITY = {
    edition: (
        Equation(alpha, F_cE / F_c, source.at("3.7.1.5")),
        Equation(C_P, stability_curve(alpha, 2 * c, c), source.at("Eq. (3.7-1)")),
    )
    for edition, source in SOURCES.items()
}


def _interaction(margin: Expression) -> dict[Edition, Equation]:
    total = (f_c / (F_c * C_P)) ** 2 + f_b / (F_b * margin)
    return {edition: Equation(CSI, total, source.at("Eq. (3.9-3)")) for edition, source in SOURCES.items()}


INTERACTION = _interaction(1 - f_c / F_cE)
PAST_BUCKLING = _interaction(greatest(1 - f_c / F_cE, LEAST_DENOMINATOR))


class Column(NamedTuple):
    """What NDS Eq. (3.9-3) needs beyond the panel itself, and where its moment is taken."""

    le: float | None  # None for the panel's length
    Emin: float | None  # None to estimate it from E
    moment: Where = "largest"


def find_stability(work: Working, column: Column, edition: Edition) -> None:
    """Finds F_cE and C_P. Follows `indices.allow`."""
    length = work[L] if column.le is None else column.le
    require(
        length >= STOCKY * work[d] and at_most(length / work[d], MOST_SLENDER),
        "le",
        f"gives le/d = {length / work[d]:.4g}; it must be from {STOCKY} to {MOST_SLENDER} (NDS 3.7.1.4)",
    )
    if column.Emin is not None:
        require_positive(Emin=column.Emin)
        require(at_most(column.Emin, work[E]), "Emin", "must be no more than E")
        work.given({E_min: column.Emin})
    work.given({l_e: length, c: 0.8})
    work.begin(f"Column stability in plane, {SOURCES[edition].short}")
    work.assumptions.append("NDS comparison: sawn lumber (c = 0.8), braced throughout out of plane.")
    if edition == "2018" and column.Emin is None:
        work.note("E_min is not given, so it is estimated as for visually graded lumber.")
        work.solve(ESTIMATED_MODULUS)
    work.solve(BUCKLING[edition], *STABILITY[edition])


def find_nds_index(work: Working, panel: Panel, where: Where, edition: Edition) -> float:
    """Finds CSI from the first-order moment, which the equation amplifies. Follows `find_stability`."""
    plain = panel.first_order
    if where == "largest":
        x, moment = plain.largest_moment()
    else:
        x = position(panel, panel.L / 2)
        moment = max(plain.moment(x), plain.moment(x, left=True), key=abs)
        if not at_most(abs(plain.largest_moment()[1]), abs(moment)):
            work.warn(
                "The NDS index is taken at midspan, as in Kasal's tables. The moment is larger elsewhere."
            )
    work.begin(f"Interaction, {SOURCES[edition].short}")
    work.note(f"The {where} first-order moment is used, at x = {{}}.", Quantity(x, LENGTH))
    work.take(M_0, moment, STATICS)
    work.solve(*STRESSES)
    if 1 - work[f_c] / work[F_cE] > LEAST_DENOMINATOR:
        return indices.solve_index(work, INTERACTION[edition])
    work.note("The axial stress has reached F_cE, so the member fails. The denominator is kept above zero.")
    return indices.solve_index(work, PAST_BUCKLING[edition])


def compare(work: Working, panel: Panel, solution: Solution, column: Column) -> Table:
    """Kasal's three indices beside NDS Eq. (3.9-3) of 1991 and 2018. Follows `indices.allow`."""
    find_moment(work, solution)
    rows: list[Row] = [
        (f"Kasal Eq. {index}", work.quantity(M), Quantity(value, RATIO))
        for index, value in indices.find_indices(work, *indices.INDICES).items()
    ]
    for edition, source in SOURCES.items():
        find_stability(work, column, edition)
        find_nds_index(work, panel, column.moment, edition)
        rows.append((f"{source.short} Eq. 3.9-3", work.quantity(M_0), work.quantity(CSI)))
    work.begin("The indices side by side")
    work.show(Table(("Equation", "Moment used", "Index"), tuple(rows)))
    return Table(("equation", "M", "index"), tuple(rows))
