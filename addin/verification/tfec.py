from addin.verification.cases import Cases, Formula, Publication, derived, f
from calc_engine.references import TFEC

PUBLICATION = Publication(
    TFEC,
    "We have not seen the standard, and its equations are recalled. These cases show only that the program "
    "computes what its report prints. They do not confirm the equations.",
)


@PUBLICATION.example("One peg in double shear")
def peg_values() -> Cases:
    """A 1 in white oak peg holds a 2 in tenon between 2.75 in cheeks, at 90°. The peg shears, at
    π D² (4,850 × 0.73 G^0.75) / (2 × 3.5 × 1.25). A 3/4 in tenon crushes first, at D × 0.75 × (4,770 × 0.73^1.32) /
    (4 × 1.25), and so do 1/2 in cheeks, at 2 D × 0.5 × (4,900 × 0.73 √G) / (4 × 1.25)."""
    yield derived("Eastern White Pine, G = 0.36, lb", 591, f.PEG_CAPACITY(1, 2, 2.75, "EWP"), 0.5)
    yield derived("Douglas Fir-Larch, G = 0.50, lb", 756, Formula('PEG_CAPACITY(1,2,2.75,"DF-L")'), 0.5)
    yield derived("Northern Red Oak, G = 0.68, lb", 952, f.PEG_CAPACITY(1, 2, 2.75, "Northern Red Oak"), 0.5)
    yield derived("A 3/4 in tenon, G = 0.50, lb", 472, f.PEG_CAPACITY(1, 0.75, 2.75, 0.5), 0.5)
    yield derived("Cheeks of 1/2 in, G = 0.50, lb", 506, f.PEG_CAPACITY(1, 2, 0.5, 0.5), 0.5)
