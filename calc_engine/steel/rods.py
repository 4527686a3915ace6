"""Threaded rods in tension."""

from typing import Literal, NamedTuple

from calc_engine.errors import OutOfRange, require, require_tension
from calc_engine.references import AISC, GEOMETRY, Reference
from calc_engine.steel.material import ASD, F_u, F_y
from calc_engine.units import AREA, DIMENSION, FORCE, MILLIMETRE, STRESS, at_most
from calc_engine.working.entries import Label
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import PI, Symbol, least
from calc_engine.working.sheet import UNLOADED, Working

Series = Literal["inch", "metric"]


class Strength(NamedTuple):
    """A grade's specified minimum strengths, for rods up to a diameter."""

    up_to: float  # diameter
    Fy: float | None  # None where the standard specifies none
    Fu: float


GRADES = {
    "A36": (Strength(4, 36_000, 58_000),),
    "A307": (Strength(4, None, 60_000),),
    "F1554-36": (Strength(4, 36_000, 58_000),),
    "F1554-55": (Strength(4, 55_000, 75_000),),
    "F1554-105": (Strength(3, 105_000, 125_000),),
    "A193-B7": (Strength(2.5, 105_000, 125_000), Strength(4, 95_000, 115_000)),
}
STOCK = {
    "inch": (*(eighths / 8 for eighths in range(4, 13)), *(quarters / 4 for quarters in range(7, 17))),
    "metric": tuple(
        mm * MILLIMETRE for mm in (12, 16, 20, 22, 24, 27, 30, 36, 42, 48, 56, 64, 72, 80, 90, 100)
    ),
}

D = Symbol("D", DIMENSION, "Rod diameter")
P_r = Symbol("P_r", FORCE, "Rod tension")
A_b = Symbol("A_b", AREA, "Area of the unthreaded rod")
F_nt = Symbol("F_nt", STRESS, "Nominal tensile stress of a threaded part")
P_t = Symbol("P_t", FORCE, "Allowable tension at the threads, with Ω = 2")
P_y = Symbol("P_y", FORCE, "Allowable tension for yielding, with Ω = 1.67")
P_a = Symbol("P_a", FORCE, "Allowable rod tension")

WASHERS_UNCHECKED = "Rods: the bearing of washer plates on timber."
_BOTH_LIMITS = AISC.at("D2 and J3.6")
THREADS = (
    Equation(A_b, PI * D**2 / 4, GEOMETRY),
    Equation(F_nt, 0.75 * F_u, AISC.at("Table J3.2")),
    Equation(P_t, F_nt * A_b / 2, AISC.at("Eq. (J3-1)")),
)
YIELDING = Equation(P_y, F_y * A_b / 1.67, AISC.at("Eq. (D2-1)"))
LESSER_LIMIT = Equation(P_a, least(P_t, P_y), _BOTH_LIMITS)
THREADS_ALONE = Equation(P_a, P_t, AISC.at("J3.6"))
TENSION = Criterion("tension", P_r, P_a, _BOTH_LIMITS)


def rod_capacity(work: Working, diameter: float, grade: str) -> float:
    """Finds P_a: the lesser of rupture at the threads (AISC J3.6) and yielding of the shank (D2)."""
    largest = GRADES[grade][-1].up_to
    require(
        at_most(0.25, diameter) and at_most(diameter, largest),
        "diameter",
        f"must be from 1/4 to {largest:g} in (6.35 to {largest / MILLIMETRE:g} mm) for {grade}",
    )
    strength = next(strength for strength in GRADES[grade] if at_most(diameter, strength.up_to))
    standard = Reference(f"ASTM {grade}")
    work.given({D: diameter})
    work.begin(f"Capacity of the {grade} rod")
    work.assumptions += [ASD, "Rods: threaded and not upset, in static tension alone."]
    work.unchecked += ["Rods: nuts, turnbuckles and clevises.", WASHERS_UNCHECKED]
    work.take(F_u, strength.Fu, standard)
    work.solve(*THREADS)
    if strength.Fy is None:
        work.note("This grade has no specified yield stress, so the threaded part alone sets its capacity.")
        return work.solve(THREADS_ALONE)
    work.take(F_y, strength.Fy, standard)
    return work.solve(YIELDING, LESSER_LIMIT)


def check_rod(work: Working, tension: float, diameter: float, grade: str, label: Label) -> None:
    """Checks a threaded rod's tension against its allowable tension, by AISC D2 and J3.6."""
    require_tension(T=tension)
    rod_capacity(work, diameter, grade)
    work.given({P_r: tension})
    if not tension:
        work.warn(UNLOADED, str(label))
    work.begin("Tension check")
    work.check(TENSION, label)


def smallest_rod(work: Working, tension: float, grade: str, series: Series) -> None:
    """Finds D, the smallest stock diameter that carries the tension."""
    require_tension(T=tension)
    sizes = [size for size in STOCK[series] if at_most(size, GRADES[grade][-1].up_to)]
    too_small = None
    for size in sizes:
        trial = Working()
        if at_most(tension, rod_capacity(trial, size, grade)):
            break
        too_small = trial
    else:
        raise OutOfRange(f"is more than the largest stock {grade} rod can carry", "T")
    rod_capacity(work, size, grade)
    work.given({P_r: tension})
    work.begin("Smallest stock rod")
    enough = map(work.quantity, (D, P_a, P_r))
    if too_small:
        work.note(
            "A {} rod carries {}, enough for {}. The next size down, {}, carries only {}.",
            *enough,
            *map(too_small.quantity, (D, P_a)),
        )
    else:
        work.note("A {} rod, the smallest stock size, carries {}, enough for {}.", *enough)
