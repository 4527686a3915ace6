from typing import Any

from addin.verification.cases import Cases, Formula, Publication, derived, difference, f, published
from addin.verification.tables import at, by_name, largest
from calc_engine.references import Source

PUBLICATION = Publication(
    Source(
        "ASCE 7",
        "American Society of Civil Engineers, “Minimum Design Loads and Associated Criteria for Buildings and "
        "Other Structures”, ASCE 7-16 and 7-22, with Commentary.",
    ),
    "The figures are as secondary sources quote them. We have not seen the originals.",
)
_COMBINATIONS = {
    "D": (1, 0, 0, 0, 0, 0.9),
    "D + L": (1, 1, 0, 0, 0, 1),
    "D + Lr": (1, 0, 1, 0, 0, 1.25),
    "D + S": (1, 0, 0, 1, 0, 1.15),
    "D + 0.75 L + 0.75 Lr": (1, 0.75, 0.75, 0, 0, 1.25),
    "D + 0.75 L + 0.75 S": (1, 0.75, 0, 0.75, 0, 1.15),
    "D + 0.6 W": (1, 0, 0, 0, 0.6, 1.6),
    "D + 0.75 L + 0.45 W + 0.75 Lr": (1, 0.75, 0.75, 0, 0.45, 1.6),
    "D + 0.75 L + 0.45 W + 0.75 S": (1, 0.75, 0, 0.75, 0.45, 1.6),
    "D + 0.75 L + 0.45 W": (1, 0.75, 0, 0, 0.45, 1.6),
    "D + 0.45 W + 0.75 Lr": (1, 0, 0.75, 0, 0.45, 1.6),
    "D + 0.45 W + 0.75 S": (1, 0, 0, 0.75, 0.45, 1.6),
    "0.6 D + 0.6 W": (0.6, 0, 0, 0, 0.6, 1.6),
}


def snow_cases(*given: object, **named: object) -> dict[str, Any]:
    return by_name(f.SNOW_CASES(*given, **named))


@PUBLICATION.example("7-22 Commentary, Example 1")
def gable_roof() -> Cases:
    """pg = 30 psf, Ct = 1.14 and W2 = 0.55, on a 6/12 roof that is 30 ft from eave to ridge. The Commentary
    shortens the drift height from 2.469 ft to 2.46 ft before it finds the surcharge, and Kingrod does not."""
    found = snow_cases("7-22", 30, 1, 1.14, 6, 30, W2=0.55)
    balanced, surcharge = 23.9, 31.1
    yield published("Load cases", "balanced, unbalanced", ", ".join(found))
    yield published(
        "Balanced: each slope, surcharge, extent", (balanced, balanced, 0, 0), found["balanced"], 0.05
    )
    yield derived("Unbalanced, windward: 0.3 ps, psf", 0.3 * balanced, found["unbalanced"][0], 0.05)
    yield published("Unbalanced, leeward, psf", balanced, found["unbalanced"][1], 0.05)
    gap = surcharge * (2.469 / 2.46 - 1)
    yield difference("Surcharge, psf", surcharge, found["unbalanced"][2], gap - 0.05, gap + 0.05)
    extent = at("unbalanced", 'SNOW_CASES("7-22",30,1,1.14,6,30,,,0.55)', 5)
    yield published("Extent of the surcharge, ft", 9.3, extent, 0.05)


@PUBLICATION.example("7-22 Commentary, low slopes")
def low_slopes() -> Cases:
    """pg = 32 psf. Example 3 has Ct = 1.2. The other roof has Ct = 1.1, a pitch of 0.25/12 and Risk Category IV."""
    low = Formula('SNOW_LOAD("7-22",32,1,1.2,0,50,,,"flat")')
    yield published("Example 3: flat-roof snow load, psf", 27, low, 0.5)
    roof, loads = ("7-22", 32, 1, 1.1, "0.25/12", 100, "IV"), (24.6, 32, 32.6)
    ours = [values[0] for values in snow_cases(*roof).values()]
    yield published("Balanced, minimum and rain-on-snow, psf", loads, ours, 0.05)
    yield published("The load that governs, psf", max(loads), f.SNOW_LOAD(*roof), 0.05)


@PUBLICATION.example("7-16, roof loads")
def roof_loads() -> Cases:
    """The snow is the example of the roughlogic.com calculator: pg = 30 psf and ps = 25 psf, on a 4/12 roof that is
    30 ft from eave to ridge. The live load is worked from section 4.8.2."""
    windward, leeward, surcharge, extent = snow_cases("7-16", 30, 1, 25 / 21, 4, 30)["unbalanced"]
    yield published("Windward snow, psf", 7.5, windward, 0.05)
    yield published("Leeward snow with its surcharge, psf", 44.2, leeward + surcharge, 0.05)
    yield published("Extent of the surcharge, ft", 8.6, extent, 0.05)
    yield derived("Live load on 400 ft² at 4/12, psf", 16, Formula('ROOF_LIVE_LOAD("7-16",40,10,4)'), 1e-6)


@PUBLICATION.example("7-16, section 2.4.1")
def combinations() -> Cases:
    """Each row has the factors on D, L, Lr, S and W, then the NDS load duration factor. The rows are the section's
    combinations written out, with those in which a load is absent."""
    yield published("Factor on wind", 0.6, largest('LOAD_COMBINATIONS("7-16","D, W")', 3), 1e-9)
    ours = by_name(f.LOAD_COMBINATIONS("ASCE 7-16", "D, L, Lr, S, W"))
    yield derived("Combinations", len(_COMBINATIONS), len(ours), 0)
    for (name, factors), (our_name, found) in zip(_COMBINATIONS.items(), ours.items(), strict=True):
        yield derived(name, factors, found if our_name == name else our_name, 0)
