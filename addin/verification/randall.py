import math

from addin.verification.cases import Cases, Formula, Publication, derived, difference, f, published
from addin.verification.tables import at
from calc_engine.references import RANDALL

PUBLICATION = Publication(
    RANDALL,
    "The figures are read from the article.",
    [
        "The chart often gives a bolt fewer than the yield-limit equations of the 2018 NDS. "
        'Kingrod uses the NDS unless you ask for "chart".',
        "By the rule that the chart's other cells follow, 1,000 lb at 3/12 needs 5.08 half-inch bolts. It prints 5.",
        "The chart allows nothing for group action, and does not ask whether the bolts fit in the lap.",
    ],
)
LOADS = range(1000, 6000, 1000)
# For each rise in 12, the counts of 1/2 in bolts and of 1 in bolts.
CHART = {
    12: ((2, 4, 5, 7, 9), (1, 2, 3, 4, 5)),
    10: ((2, 4, 6, 8, 10), (1, 2, 3, 4, 5)),
    8: ((3, 5, 7, 9, 12), (2, 3, 4, 5, 6)),
    6: ((3, 6, 9, 12, 14), (2, 3, 5, 6, 7)),
    4: ((4, 8, 12, 16, 20), (2, 4, 6, 8, 10)),
    3: ((5, 11, 16, 21, 26), (3, 6, 8, 11, 13)),
}
_ROWS = [
    (f"{size} in bolts at {rise}/12", counts)
    for rise, pair in CHART.items()
    for size, counts in zip(("1/2", "1"), pair, strict=True)
]


@PUBLICATION.example("Figure 2")
def figure_2() -> Cases:
    """A roof 26 ft wide at 10/12 carries 40 psf, and its ridge beam spans 16 ft."""
    tension = 2496
    yield published("Ridge load, lb", 4160, Formula("RIDGE_LOAD(26,16,40)"))
    yield published("Joist tension, lb", tension, Formula('RIDGE_THRUST(4160,"10/12")'))
    heel = Formula('INDEX(RIDGE_CHECK(4160,"10/12",0.75,6),2,2)')
    yield published("Load on the heel's bolts, lb", tension, heel, 0.5)
    whole = 'RIDGE_TRUSS_CHECK(4160,"10/12",14,11.25,7.25,"SPF","No. 2",0.75,6,,,,,,,,,2)'
    yield published("Load on the joist's net section, lb", tension, at("Heel, joist net section", whole), 0.5)
    yield derived("Tension in each of two trusses, lb", tension / 2, f.RIDGE_THRUST(4160, 10, trusses=2))


@PUBLICATION.example("The printed chart")
def printed_chart() -> Cases:
    """Bolts for 1,000 to 5,000 lb, by the method "chart". This shows only that the chart is looked up correctly."""
    for (what, counts), row in zip(_ROWS, f.BOLT_CHART(method="chart")[1:], strict=True):
        yield published(what, counts, row[2:7], 0)
    count = Formula('BOLT_COUNT(4000,"10/12",0.5,"single","chart")')
    yield published("1/2 in bolts for 4,000 lb at 10/12", CHART[10][0][3], count, 0)
    corner = at("3/12", 'BOLT_CHART(0.42,"single","chart")', 7)
    yield published("1/2 in bolts for 5,000 lb at 3/12", CHART[3][0][4], corner, 0)
    between = f.BOLT_COUNT(4160, 9, 0.5, method="chart")
    yield published("4,160 lb at 9/12, read as 5,000 lb at 8/12", CHART[8][0][4], between, 0)
    double = f.BOLT_COUNT(4000, "33.69 deg", 0.5, "double", "chart")
    yield derived("4,000 lb at 8/12 in double shear: half of 9", 5, double, 0)


@PUBLICATION.example("The chart against the 2018 NDS")
def against_the_nds() -> Cases:
    """The chart's half-inch counts follow from Hankinson's formula on tabulated values of 410 and 240 lb, and its
    1 in counts are half of them. The yield-limit equations, which Kingrod uses by default, give lower bolt
    values at the flatter pitches and for 1 in bolts, so many cells need one more. The methods differ, so a row is
    marked as differing even where its counts match."""
    for (what, counts), row in zip(_ROWS, f.BOLT_CHART()[1:], strict=True):
        yield difference(what, counts, row[2:7], 0, 1)
    for rise, Z in ((12, 302), (10, 314), (3, 381)):
        ours = f.BOLT_CAPACITY(0.5, 1.5, 1.5, "SPF", math.degrees(math.atan(rise / 12)))
        yield derived(f"Value of a 1/2 in bolt at {rise}/12, lb", Z, ours, 1)
    yield derived("Bolts of 314 lb for 2,496 lb", 8, f.BOLT_COUNT(4160, 10, 0.5), 0)
    yield derived(
        "Trusses for 2,496 lb on six bolts of 314 lb", 2, Formula('RIDGE_TRUSSES(4160,"10/12",0.5)'), 0
    )
