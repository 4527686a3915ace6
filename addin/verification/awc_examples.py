from addin.catalogue import CATALOGUE
from addin.verification.cases import Cases, Formula, Publication, derived, printed, published
from addin.verification.tables import at
from calc_engine.nds import adjusted, beams, bearing, columns, interaction, stresses
from calc_engine.nds.beams import EITHER
from calc_engine.references import Source
from calc_engine.working.sheet import Working

PUBLICATION = Publication(
    Source(
        "AWC Design Examples",
        "American Wood Council, “2015/2018 Structural Wood Design Examples”, and two textbook problems.",
    ),
    "The figures are as secondary sources quote them, to the digits quoted. We have not seen the originals.",
)


def _worked(name: str, **named: object) -> Working:
    function = CATALOGUE[name]
    return function.calculate(function.in_order(**named), recording=True).work


def member(
    size: str, species: str, grade: object, length: float, N: float = 0, M: float = 0, **more: object
) -> tuple[Working, dict[str, float]]:
    work = _worked(
        "MEMBER_CHECK", N=N, M=M, V=0, length=length, size=size, species=species, grade=grade, **more
    )
    return work, {check.limit_state: check.ratio for check in work.checks}


@PUBLICATION.example("E1.2a")
def beam_stability() -> Cases:
    """A Select Structural DF-L 4x16 spans 20 ft, with a load at midspan."""
    work, _ = member("4x16", "DF-L", "SS", 20, M=1000, loading="center point")
    C_L = "0.876"
    yield printed("Effective length, in", "375", work[beams.l_e])
    yield printed("Slenderness ratio", "21.6", work[EITHER.R_B])
    yield printed("Buckling value in bending, psi", "1776", work[EITHER.F_bE])
    yield printed("Beam stability factor, in the check", C_L, work[EITHER.C_L])
    yield printed("Beam stability factor", C_L, Formula('NDS_CL(20,3.5,15.25,1500,690000,"center point")'))
    yield printed("Allowable bending, psi", "1313", work[EITHER.F_adjusted])


@PUBLICATION.example("E1.4")
def column() -> Cases:
    """A No. 2 Southern Pine 4x4 post is 10 ft long."""
    work, _ = member("4x4", "SYP", "#2", 10, N=-1000)
    C_P, capacity = "0.232", "4120"
    yield printed("Slenderness ratio", "34.3", work[columns.slenderness])
    yield printed("Buckling value, psi", "357", work[columns.F_cE1])
    yield printed("Column stability factor, in the check", C_P, work[columns.C_P])
    yield printed("Column stability factor", C_P, Formula("NDS_CP(10,3.5,1450,510000)"))
    allowable = at("Member, compression", 'MEMBER_CHECK(-1000,0,0,10,"4x4","SYP","No. 2")', 3)
    yield printed("Allowable compression, psi", "336", allowable)
    yield printed("Capacity, in the check, lb", capacity, work[columns.F_c_adjusted] * work[stresses.A])
    as_chord = Formula('CHORD_NDS_MAX_AXIAL(0,10,0,0,1400000,3.5,3.5,1450,1100,10,"2018",510000)')
    yield printed("Capacity of a 4x4 post, lb", capacity, as_chord)


@PUBLICATION.example("E1.5a")
def stud_on_a_plate() -> Cases:
    """A 2x6 stud bears on a No. 2 S-P-F plate."""
    for distance, C_b, load in ((0, 1, "3506"), (3, 1.25, "4383")):
        work = _worked(
            "BEARING_CHECK", R=1, length=1.5, size="6x2", species="SPF", grade=2, end_distance=distance
        )
        yield published(f"Bearing area factor, {distance} in from the end", C_b, work[bearing.C_b], 0)
        yield printed(f"Capacity, {distance} in from the end, lb", load, 1 / work.checks[0].ratio)
    ratio = Formula('INDEX(BEARING_CHECK(3506,1.5,"6x2","SPF","No. 2"),2,5)')
    yield derived("Ratio for a stud at its 3,506 lb", 1, ratio, 5e-4)


@PUBLICATION.example("E1.6")
def bending_and_tension() -> Cases:
    """A No. 2 Hem-Fir 2x8 is 12 ft long, with 3,180 lb and 6,912 in-lb. The figures are from another program's
    run of the example."""
    work, ratios = member("2x8", "Hem-Fir", 2, 12, N=3180, M=6912, CD=1.6, loading="uniform")
    for what, value, ours in (
        ("Tensile stress, psi", 292.4, work[stresses.f_t]),
        ("Allowable tension, psi", 1008, work[adjusted.TENSION.adjusted]),
        ("Allowable bending before stability, psi", 1632, work[EITHER.F_star]),
        ("Beam stability factor", 0.4044, work[EITHER.C_L]),
        ("Allowable bending, psi", 660.1, work[EITHER.F_adjusted]),
        ("Tension with bending", 0.6124, ratios["tension and bending"]),
    ):
        yield published(what, value, ours, share=5e-4)


@PUBLICATION.example("E1.7")
def bending_and_compression() -> Cases:
    """A No. 1 Southern Pine 2x6 stud is 9 ft long, with 1,400 lb and 12,150 in-lb."""
    work, ratios = member("2x6", "SYP", 1, 9, N=-1400, M=12_150, CD=1.6, le2=0, lu_top=0)
    index = "0.89"
    yield printed("Buckling value, psi", "1236", work[columns.F_cE1])
    yield printed("Column stability factor", "0.433", work[columns.C_P])
    yield printed("Allowable compression, psi", "1073", work[columns.F_c_adjusted])
    yield printed("Compressive stress, psi", "170", work[stresses.f_c])
    yield printed("Bending stress, psi", "1607", work[EITHER.f_b])
    yield printed("Allowable bending, psi", "2160", work[EITHER.F_adjusted])
    yield printed("Bending with compression, in the check", index, ratios["compression and bending"])
    as_chord = Formula('CHORD_NDS_CSI(1400,100,9,0,0,1600000,1.5,5.5,2480,2160,9,"2018",580000)')
    yield printed("Bending with compression", index, as_chord)


@PUBLICATION.example("E1.8")
def biaxial_bending() -> Cases:
    """A No. 2 Southern Pine 2x4 is 3 ft long, with 900 lb, and 1,080 and 1,350 in-lb about its two axes."""
    work, ratios = member("2x4", "SYP", 2, 3, N=-900, M=1080, M_weak=1350, CD=1.6, loading="center point")
    for what, value, symbol in (
        ("Allowable compression before stability, psi", 2320, columns.F_c_star),
        ("Allowable compression, psi", 673, columns.F_c_adjusted),
        ("Beam stability factor", 0.982, EITHER.C_L),
        ("Allowable bending, strong axis, psi", 1729, EITHER.F_adjusted),
        ("Allowable bending, weak axis, psi", 1936, adjusted.WEAK_BENDING.adjusted),
    ):
        yield published(what, value, work[symbol], share=1e-3)
    yield printed("Column stability factor", "0.29", work[columns.C_P])
    yield printed("Compressive stress, psi", "171", work[stresses.f_c])
    yield printed("Bending stress, strong axis, psi", "353", work[EITHER.f_b])
    yield printed("Bending stress, weak axis, psi", "1029", work[stresses.f_b2])
    yield printed("Bending with compression", "0.98", ratios["compression and bending"])


@PUBLICATION.example("Built-up column")
def built_up_column() -> Cases:
    """Aghayere and Vigil, “Structural Wood Design”, Example 5.7, as another program works it: three No. 1 DF-L
    2x6s, 12 ft long."""
    work, _ = member("(3) 2x6", "DF-L", 1, 12, N=-1000)
    yield published("Column stability factor", 0.1679, work[columns.C_P], share=1e-3)


def bottom_chord() -> tuple[Working, dict[str, float]]:
    return member("2x6", "DF-L", 1, 8, N=5640, M=3000, CD=1.15, lu_top=0)


_, NET_COMPRESSION = interaction.with_tension(
    interaction.Bending(EITHER, twists=True, weak=False), glulam=False
)


@PUBLICATION.example("Bottom chord")
def chord_in_tension() -> Cases:
    """Missouri University of Science and Technology, CE 5260, Problem 7-5: a No. 1 DF-L 2x6, with 5,640 lb and
    3,000 in-lb."""
    work, ratios = bottom_chord()
    yield printed("Allowable tension, psi", "1009", work[adjusted.TENSION.adjusted])
    yield printed("Allowable bending before stability, psi", "1495", work[EITHER.F_star])
    yield printed("Tension with bending", "0.943", ratios["tension and bending"])
    yield published("Net compression", -0.192, work.solve(NET_COMPRESSION.ratio), 0.001)
