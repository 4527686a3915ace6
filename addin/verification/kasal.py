from addin.verification.cases import Cases, Formula, Publication, derived, difference, f, published
from addin.verification.tables import at, largest
from calc_engine.references import KASAL

PUBLICATION = Publication(
    KASAL,
    "The figures are read from the thesis. Its panel is 38 × 89 mm and 2.239 m long, with E = 12,411 MPa, "
    "P = 15 kN, Fc′ = 18.39 MPa and Fb′ = 21.15 MPa. Each row is named by its end moments, in N·m.",
    [
        "The text gives q = 1.323 kN/m and M1 = 499 N·m. The tables use 1.313 and 449, and so does Kingrod.",
        "The iteration takes the P-δ moment at each point as uniform. That overstates it, and diverges at "
        "44.2 kN, below the Euler load of 54.5 kN. Kingrod's default is the exact solution.",
        "The NDS columns do not follow from the data given.",
        "Eq. 25 takes the moment from the curvature of a sine series, which is zero at the ends whatever the "
        "end moments are. Kingrod adds Pw to the first-order moment instead.",
        "With unequal end moments, Eq. 28 gives the right first-order deflection only at midspan.",
        "Eqs. 5, 6, 17, 20, 23 and 25 were not legible in our copy, and are derived afresh.",
    ],
)
Ends = tuple[float, float]
ENDS: list[Ends] = [(-0.449, -0.533), (0, -0.533), (0, 0), (0.449, 0.533), (0, 0.533), (-0.449, 0.533)]
PINNED = ENDS.index((0, 0))
STRENGTH = (18.39, 21.15)
MOMENTS = (-533.0, 772.4, 1143.9, 1866.9, 1552.8, 1266.9)
_PANEL = "1.313,2.239,0,0,12411,38,89"


def member(ends: Ends) -> tuple[float, ...]:
    return (1.313, 2.239, *ends, 12_411, 38, 89)


def indices(equation: str, method: str = "exact") -> list[float]:
    return [f.CHORD_CSI(15, *member(ends), *STRENGTH, equation, method, "SI") for ends in ENDS]


def nds_indices(le: float, moment: str = "midspan", edition: str = "1991") -> list[float]:
    return [f.CHORD_NDS_CSI(15, *member(ends), *STRENGTH, le, edition, None, moment, "SI") for ends in ENDS]


def nds_forces() -> list[float]:
    return [
        f.CHORD_NDS_MAX_AXIAL(*member(ends), *STRENGTH, 1.58, 1991, None, "midspan", "SI") for ends in ENDS
    ]


def _row(row: int, what: str) -> str:
    return f"{1000 * ENDS[row][0]:g}, {1000 * ENDS[row][1]:g}: {what}"


@PUBLICATION.example("Second-order moments")
def moments() -> Cases:
    """The values come from the closed-form solution of the beam-column equation."""
    for method in ("exact", "series"):
        for row, moment in enumerate(MOMENTS):
            ours = 1000 * f.CHORD_MOMENT(15, *member(ENDS[row]), None, method, "SI")
            yield derived(_row(row, f"largest moment, {method}, N·m"), moment, ours, 0.05)
    for what, formula in (
        ("moment", Formula(f'CHORD_MOMENT(15,{_PANEL},,"exact","SI")')),
        ("peak of the diagram", largest(f'CHORD_DIAGRAM(15,{_PANEL},20,"SI")', 2)),
        ("exact row of the iteration", at("exact", f'CHORD_ITERATION(15,{_PANEL},,10,"SI")', 4)),
    ):
        yield derived(f"Pinned ends: {what}, kN·m", round(MOMENTS[PINNED] / 1000, 4), formula, 5e-5)
    deflection = Formula(f'CHORD_DEFLECTION(15,{_PANEL},,"exact","SI")')
    yield derived("Pinned ends: deflection, mm", 21.41, deflection, 0.005)


@PUBLICATION.example("Table 1")
def table_1() -> Cases:
    """The index of Eq. 36. The thesis iterates, and no one method gives every row to its last digit, so the
    tolerance on its figures is wider than their rounding. The closed-form values are held closely."""
    table = (0.55, 0.81, 1.16, 1.83, 1.53, 1.26)
    exact, iterated = indices("36"), indices("36", "iterative")
    for row, closed_form in enumerate((0.561, 0.786, 1.136, 1.818, 1.522, 1.252)):
        yield published(_row(row, "exact"), table[row], exact[row], 0.03)
        yield published(_row(row, "iterative"), table[row], iterated[row], 0.04)
        yield derived(_row(row, "exact"), closed_form, exact[row], 5e-4)
    yield published("Pinned ends, iterative", table[PINNED], iterated[PINNED], 0.006)
    compared = at("Kasal Eq. 36", f'CHORD_COMPARE(15,{_PANEL},18.39,21.15,1.58,,,"iterative","SI")', 3)
    yield published("Eq. 36 in the comparison, pinned ends", table[PINNED], compared, 0.01)


@PUBLICATION.example("Table 2")
def table_2() -> Cases:
    """The index of Eq. 37, compared as in Table 1."""
    table, exact = (0.807, 1.11, 1.51, 2.28, 1.94, 1.62), indices("37")
    for row, closed_form in enumerate((0.819, 1.078, 1.481, 2.265, 1.924, 1.614)):
        yield published(_row(row, "exact"), table[row], exact[row], 0.04)
        yield derived(_row(row, "exact"), closed_form, exact[row], 5e-4)
    iterated = Formula(f'CHORD_CSI(15,{_PANEL},18.39,21.15,"37","iterative","SI")')
    yield published("Eq. 37, pinned ends, iterative", table[PINNED], iterated, 0.006)


@PUBLICATION.example("Table 3")
def table_3() -> Cases:
    """The axial force at which the index is 1, which is 0 where bending alone fails. Kingrod's exact solution
    gives up to 0.52 kN less than the thesis prints."""
    tables = {"36": (35.0, 22.5, 10.8, 0, 0, 6.8), "37": (26.0, 12.9, 3.2, 0, 0, 0)}
    closed_forms = {"36": (34.61, 22.12, 10.71, 0, 0, 6.28), "37": (25.75, 12.72, 3.19, 0, 0, 0)}
    for equation, table in tables.items():
        for row, force in enumerate(table):
            what = _row(row, f"Eq. {equation}, kN")
            ours = f.CHORD_MAX_AXIAL(*member(ENDS[row]), *STRENGTH, equation, "SI")
            yield published(what, force, ours, 0.55 if force else 0)
            if force:
                yield derived(what, closed_forms[equation][row], ours, 0.005)
    pinned = Formula(f'CHORD_MAX_AXIAL({_PANEL},18.39,21.15,"37","SI")')
    cases = """CHORD_CASES(15,1.313,2.239,{"case","M1","M2";"pinned",0,0},12411,38,89,18.39,21.15,1.58,"exact","SI")"""
    yield published("Pinned ends: Eq. 36, kN", tables["36"][PINNED], at("pinned", cases, 7), 0.1)
    yield published("Pinned ends: Eq. 37, kN", tables["37"][PINNED], pinned, 0.05)


@PUBLICATION.example("The 1991 NDS columns")
def nds_columns() -> Cases:
    """Kingrod takes FcE = 0.3E/(le/d)², c = 0.8 and the midspan moment. Except in the first row its indices are
    higher than those printed, and its axial forces are lower. The gap hardly varies with the moment, which points
    to the axial term; the cause is not known. Every printed value is marked as differing, even a
    matching 0. The derived values are the same equations, worked separately."""
    ours = nds_indices(1.58)
    yield difference(_row(0, "index, le = 1.58 m"), 0.74, ours[0], -0.045, -0.015)
    for le, table, gap in (
        (1.58, (0.95, 1.35, 2.08, 1.74, 1.40), 0.11),
        (2.239, (2.61, 3.61, 5.48, 4.61, 3.77), 0.20),
        (0.8 * 2.239, (1.20, 1.68, 2.56, 2.16, 1.75), 0.12),
    ):
        for row, (index, found) in enumerate(zip(table, nds_indices(le)[1:], strict=True), 1):
            yield difference(_row(row, f"index, le = {le:.4g} m"), index, found, gap - 0.03, gap + 0.03)
    at_support = nds_indices(1.58, "largest")[0]
    yield difference(_row(0, "index at the support (footnote)"), 1.032, at_support, -0.02, 0.02)
    for row, (force, found) in enumerate(zip((23.09, 15.99, 8.00, 0, 0, 6.89), nds_forces(), strict=True)):
        yield difference(_row(row, "force at an index of 1, kN"), force, found, -0.2 * force, 0)
    for row, index in enumerate((0.71, 1.05, 1.45, 2.19, 1.85, 1.52)):
        yield derived(_row(row, "index, le = 1.58 m"), index, ours[row], 0.015)
