import math

from addin.verification.cases import Cases, Formula, Publication, derived, difference, f, published
from addin.verification.tables import at
from calc_engine.references import SCHMIDT

PUBLICATION = Publication(
    SCHMIDT,
    "The figures are read from the bulletin.",
    [
        "Eq. (1) is exact for the whole load hung at the apex. For the spread load that the text describes, "
        'it is twice what statics gives. Kingrod uses Eq. (1), the safer, unless you ask for "statics".',
        "The stress peaks at the tie rod only while β is 30° or less; beyond that it peaks at the king rod. "
        "Kingrod finds the governing section round the whole ring.",
        "Eq. (11) ends with a stray “= 0”.",
    ],
)
_RING = '18214.7,"4/12",4,2,6'


def tie_tension() -> float:
    return float(f.KR_TENSION(480, 24, 8, 4))


@PUBLICATION.example("Numerical example")
def numerical_example() -> Cases:
    """w = 480 plf on a 24 ft span, with rafters at 8/12 and ties at 4/12. The ring has a = 4, b = 2 and c = 6 in."""
    T = tie_tension()
    yield published("Tie-rod tension, lb", 18_215, Formula('KR_TENSION(480,24,"8/12","4/12")'), 0.5)
    yield published("King-rod tension, lb", 11_520, f.KR_TENSION(480, 24, 8, 4, "king"), 0.5)
    _, N, V, _ = f.RING_ACTIONS(T, 4, 5, 0)[1]
    yield published("Axial force at the king rod, lb", 6870, N, 0.5)
    yield published("Shear at the king rod, lb", 5760, V, 0.5)
    moment = Formula('INDEX(RING_ACTIONS(18214.7,"4/12",5,0),2,4)')
    yield published("Moment at the king rod, in-lb", -3806, moment, 0.5)
    _, N, _, M = f.RING_ACTIONS(T, 4, 5, 90 + math.degrees(math.atan(1 / 3)))[1]
    moment_at_tie, inner = -21_698, -17_943
    yield published("Axial force at the tie rod, lb", 3292, N, 0.5)
    yield published("Moment at the tie rod, in-lb", moment_at_tie, M, 0.5)
    demand = at("Ring, plastic moment", f"RING_CHECK({_RING},36000)")
    yield published("Moment in the plastic check, in-lb", -moment_at_tie, demand, 0.5)
    yield published(
        "Stress on the inner face, psi", inner, Formula(f'RING_STRESS({_RING},"inner",,"US")'), 0.5
    )
    yield published("Stress on the outer face, psi", 15_142, f.RING_STRESS(T, 4, 4, 2, 6, "outer"), 0.5)
    yield published("Governing stress, psi", inner, f.RING_STRESS(T, 4, 4, 2, 6, "max"), 0.5)
    holed = f.RING_STRESS(T, 4, 4, 2, 6, hole=1)
    yield derived("At a 1 in hole: 2.125 times the net stress, psi", inner * 2 * 2.125, holed, share=1e-4)


@PUBLICATION.example("Rods")
def rods() -> Cases:
    """The text picks a 1¼ in A307 tie rod. By AISC 360-16, J3.6, one size less is enough, and Kingrod gives that."""
    yield published("A193-B7 tie rod, in", 0.75, Formula('ROD_SIZE(18215,"A193-B7")'), 0)
    yield difference("A307 tie rod, in", 1.25, f.ROD_SIZE(tie_tension(), "A307"), -0.125, -0.125)
    yield derived("45 ksi on a 1 1/8 in rod, over 2, lb", 22_365, Formula('ROD_CAPACITY(1.125,"A307")'), 0.5)
    checked = Formula('INDEX(ROD_CHECK(18215,1.125,"A307"),2,3)')
    yield derived("The same rod's capacity, lb", 22_365, checked, 0.5)


@PUBLICATION.example("The known errors")
def known_errors() -> Cases:
    """Moments about the apex give the tension. The stresses are in the same ring, for T = 1,000 lb and β = 40°."""
    statics = 480 * 24**2 / 8 / (8 - 4) * math.hypot(12, 4) / 12
    yield derived("Tie-rod tension by statics, lb", statics, f.KR_TENSION(480, 24, 8, 4, "tie", "statics"))
    steep = (1000, "40 deg", 4, 2, 6)
    yield derived("Peak stress, at the king rod, psi", 1288, abs(f.RING_STRESS(*steep)), 0.5)
    yield derived("Stress at the tie rod, psi", 635, abs(f.RING_STRESS(*steep, "inner", 130)), 0.5)
