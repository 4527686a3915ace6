"""Kasal's combined stress indices, which take the second-order moment and no stability factor."""

from typing import Literal, NamedTuple, get_args

from calc_engine.chord.bending import M, find_moment, x
from calc_engine.chord.member import P_E, A, Chord, P, S, describe, panel_of, stable_panel
from calc_engine.errors import InputError, require, require_positive
from calc_engine.references import KASAL, NDS
from calc_engine.units import FORCE, RATIO, STRESS, Quantity, at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

Index = Literal["36", "36-linear", "37"]
INDICES: tuple[Index, ...] = get_args(Index)

# The NDS buckling value over the Euler stress, for visually graded lumber. Used only to warn.
_SAFE_SHARE = 0.365

F_c = Symbol("F_c", STRESS, "Allowable compressive stress")
F_b = Symbol("F_b", STRESS, "Allowable bending stress")
F_t = Symbol("F_t", STRESS, "Allowable tensile stress")
f_c = Symbol("f_c", STRESS, "Axial stress")
f_t = Symbol("f_t", STRESS, "Axial stress")
f_b = Symbol("f_b", STRESS, "Bending stress")
CSI = Symbol("CSI", RATIO, "Combined stress index")

STRESSES = (Equation(f_c, P / A, KASAL.at("Eq. (36)")), Equation(f_b, abs(M) / S, KASAL.at("Eq. (36)")))
EQUATIONS: dict[Index, Equation] = {
    "36": Equation(CSI, (f_c / F_c) ** 2 + f_b / F_b, KASAL.at("Eq. (36), a = 2")),
    "36-linear": Equation(CSI, f_c / F_c + f_b / F_b, KASAL.at("Eq. (36), a = 1")),
    "37": Equation(CSI, (f_b + f_c) / F_c, KASAL.at("Eq. (37)")),
}
IN_TENSION = (
    Equation(f_t, abs(P) / A, NDS.at("3.8.1")),
    STRESSES[1],
    Equation(CSI, f_t / F_t + f_b / F_b, NDS.at("Eq. (3.9-1)")),
)


class PanelCheck(NamedTuple):
    """A panel's largest moment, where it acts, and Kasal's indices there."""

    x: float
    moment: float
    indices: dict[Index, float]


def allow(work: Working, Fc: float, Fb: float) -> None:
    """Sets the allowable stresses F_c and F_b, and lists what the indices leave unchecked."""
    require_positive(Fc=Fc, Fb=Fb)
    work.given({F_c: Fc, F_b: Fb})
    work.unchecked.append(
        "Chord stress indices cover in-plane behaviour only: not buckling out of the plane of the truss, "
        "shear or the net section. Kasal's indices are not an NDS check."
    )


def solve_index(work: Working, *equations: Equation) -> float:
    """An index is a value and not a check, so a report would not otherwise say that it fails."""
    index = work.solve(*equations)
    if not at_most(index, 1):
        work.warn("A chord panel fails by {}: its index is above 1.", equations[-1].reference.text)
    return index


def _caution(work: Working, *indices: Index) -> None:
    """Warns where an index of 1 or less would mislead."""
    if "37" in indices and work[F_b] < work[F_c]:
        work.warn(
            "Kasal's Eq. (37) holds bending to F_c = {}, which is more than F_b = {}, so it can pass a chord "
            "that fails in bending. Use Eq. (36) with a = 1.",
            work.quantity(F_c),
            work.quantity(F_b),
        )
    if work[P] > _SAFE_SHARE * work[P_E]:
        work.warn(
            "Kasal's indices put no factor of safety on buckling. P = {} is more than the NDS buckling value "
            "of this panel with pinned ends, about {}.",
            work.quantity(P),
            Quantity(_SAFE_SHARE * work[P_E], FORCE),
        )


def find_indices(work: Working, *indices: Index) -> dict[Index, float]:
    """Follows `allow` and `find_moment`, and leaves the last index in CSI."""
    work.begin("Combined stress index" if len(indices) == 1 else "Combined stress indices")
    work.solve(*STRESSES)
    found = {index: solve_index(work, EQUATIONS[index]) for index in indices}
    _caution(work, *indices)
    return found


def find_tension_index(work: Working, Ft: float | None) -> None:
    """Finds CSI by NDS Eq. (3.9-1), from the second-order moment. Follows `allow` and `find_moment`."""
    if Ft is None:
        raise InputError("is needed when P is a tension, because Kasal's indices are for compression", "Ft")
    require_positive(Ft=Ft)
    work.given({F_t: Ft})
    work.begin("Combined stress index in tension")
    work.note(
        "Kasal's indices are for compression. The NDS sum is used, with the moment that tension reduces."
    )
    solve_index(work, *IN_TENSION)


def require_compression(force: float) -> None:
    """Refuses a tension, which is a negative P."""
    require(force >= 0, "P", "must be zero or more: these indices are for compression")


def check_panel(
    work: Working, chord: Chord, Fc: float, Fb: float, restrained: bool = False, greatest: float = 0.0
) -> PanelCheck:
    """Records Kasal's three indices for a compressed panel, as steps and not as checks.

    Fc is adjusted for all but stability. Set `restrained` only when the end moments come from a stable
    second-order analysis of the whole truss: the panel may then carry more than its own Euler load.
    Where the force varies, the moment is found at the chord's P, and the axial stress at `greatest`.
    """
    require_compression(chord.P)
    describe(work, chord)
    allow(work, Fc, Fb)
    panel = panel_of(work, chord) if restrained else stable_panel(work, chord)
    moment = find_moment(work, panel)
    if greatest > chord.P:
        work.note(
            "That moment is for the mean force. The stress is taken at the greatest, {}.",
            Quantity(greatest, FORCE),
        )
        work.given({P: greatest})
    return PanelCheck(work[x], moment, find_indices(work, *INDICES))
