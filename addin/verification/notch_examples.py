import math

from addin.verification.cases import Cases, Publication, difference, printed, published
from addin.verification.given_wood import at_an_angle, step_joint, wood
from calc_engine.joints.joinery import notches
from calc_engine.nds.adjusted import SHEAR
from calc_engine.nds.bearing import A_b, R
from calc_engine.references import Source
from calc_engine.working.sheet import Working

PUBLICATION = Publication(
    Source(
        "Worked notches",
        "“Notching on Trusses”, an anonymous sheet; a rafter foot to DIN EN 1995-1-1/NA, from anonymous notes on "
        "timber repair; and the examples of the notched-beam calculators of roughlogic.com.",
    ),
    "These are informal sources. The first is read from the sheet, the second is quoted from a handbook that it "
    "does not name, and the third is the output of another program.",
)


@PUBLICATION.example("Notching on Trusses")
def unequal_faces() -> Cases:
    """A 250 by 450 mm strut meets a chord at 65°. The two faces are square to each other, and the front one's normal
    is at 40° to the chord's grain. Fc is 9 MPa, and Fc⊥ is 2.5 MPa. STEP_JOINT_CHECK has no such cut, so the front
    face is worked with its equations directly. The seat differs, on the safe side: Kingrod puts all of P sin α on
    the length along the chord, at 90° to the grain, where the sheet takes the sloping face at 50°."""
    species, work = wood(Fc=9, Fc_perp=2.5), Working()
    alpha, beta = math.radians(65), math.radians(40)
    depth = 450 / math.sin(alpha) * math.sin(beta) * math.cos(beta)
    work.given({notches.H: math.cos(alpha), notches.Q: math.sin(alpha), notches.beta: 40})
    work.given({notches.b: 250, notches.t: depth})
    work.solve(notches.FRONT_FORCE, notches.FRONT_AREA)
    on_front = at_an_angle(species, 40, "SI")
    yield published("Area of the front face, mm²", 79_789.2, work[A_b], 0.1)
    yield printed("Hankinson's value at 40°, MPa", "4.339", on_front)
    yield printed("Hankinson's value at 50°, MPa", "3.563", at_an_angle(species, 50, "SI"))
    yield published("Force that the front face allows, N", 381_987, on_front * work[A_b] / work[R], 1)
    rows, found = step_joint(1, "65 deg", "250x450 mm", "250x600 mm", species, "No. 1", depth, 500, 1, "SI")
    yield difference("Area of the seat, mm²", 95_089.1, found[A_b][1], 29_040, 29_042)
    yield difference("Force that the seat allows, kN", 801.744, 1 / rows["seat bearing"][2], -459.4, -459.3)


@PUBLICATION.example("A rafter foot to DIN EN 1995-1-1/NA")
def rafter_foot() -> Cases:
    """A rafter 160 mm thick carries 23.75 kN at 47°. Its notch is 40 mm deep and square to it, with 340 mm of relish.
    The design strengths of C24 are given to Kingrod as its own values: 21, 2.5 and 4 MPa, times 0.9 over 1.3. The
    relish agrees, because the German crack factor for C24 is also 0.5. Bearing differs. The source uses the German
    formula, Eq. (NA.163), which belongs with Eurocode strengths; Kingrod uses Hankinson's. The source also divides
    the force by b t, where the face's area is b t / cos α."""
    factor = 0.9 / 1.3
    species = wood(Fc=21 * factor, Fc_perp=2.5 * factor, Fv=4 * factor)
    size = "160x200 mm"
    rows, found = step_joint(23.75, 47, size, size, species, "No. 1", 40, 340, 1, "SI", "square to the strut")
    push, _, ratio = rows["relish shear"]
    yield printed("Push on the relish, kN", "16.2", push)
    yield published("Length of relish that counts, mm", 320, found[notches.l_e][0])
    yield printed("Shear stress in the relish, MPa", "0.63", ratio * 4 * factor)
    yield printed("Ratio of the relish", "0.23", ratio)
    stress, allowed, ratio = rows["front face bearing"]
    yield difference("Stress on the front face, MPa", 3.71, stress, -1.19, -1.17)
    yield difference("Bearing value at 47°, MPa", 5.5, allowed, -2.58, -2.56)
    yield difference("Ratio of the front face", 0.67, ratio, 0.19, 0.2)


@PUBLICATION.example("Shear at an end notch")
def end_notches() -> Cases:
    """A 4x12 with F′v = 180 psi is notched 2 in, by NDS 3.4.3.2. On the compression face, the source takes credit
    for a notch that reaches only 3 in past the support. Kingrod takes none, and counts the net depth alone."""

    def allowed(net_depth: float, in_tension: bool) -> float:
        work = Working()
        work.given({SHEAR.adjusted: 180, notches.b_n: 3.5, notches.h: 11.25, notches.d_n: net_depth})
        return work.solve(*notches.SHEAR_AT_NOTCH[in_tension].equations)

    yield published("With no notch, lb", 4725, allowed(11.25, True), 0.55)
    yield published("Notched on the tension face, lb", 2626, allowed(9.25, True), 0.55)
    yield difference("Notched on the compression face, lb", 4453, allowed(9.25, False), -568.5, -567.5)
