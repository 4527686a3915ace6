from typing import Any

from addin.catalogue.drifts import SNOW_DRIFT
from addin.verification.cases import Cases, Formula, Publication, derived, difference, f, published
from addin.verification.tables import at, by_name, largest
from calc_engine.asce7 import drifts
from calc_engine.asce7.snow import gamma
from calc_engine.references import Source
from calc_engine.working.expression import Symbol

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


def _drifts(*given: object, **named: object) -> dict[str, Any]:
    return by_name(f.SNOW_DRIFT(*given, **named))


def _in_working(symbols: tuple[Symbol, ...], *given: object, **named: object) -> list[float]:
    """Values that SNOW_DRIFT prints on its way, in psf and ft."""
    work = SNOW_DRIFT.calculate(SNOW_DRIFT.in_order(*given, **named)).work
    return [work[symbol] for symbol in symbols]


@PUBLICATION.example("7-22 Commentary, Example 3")
def step_in_a_roof() -> Cases:
    """A step of 10 ft, with pg = 32 psf, ps = 27 psf and W2 = 0.5. The upper roof is 100 ft long and the lower one
    240 ft. The density is from the upper roof's pg of 40 psf. The printed windward drift fits a lower roof of about
    220 ft, as both of the sources that quote it found, so Kingrod's is 3% larger."""
    roof, density = ("7-22", 32, 27, 100, 240, 10, "II", 0.5), {"pg_density": 40}
    found = _drifts(*roof, **density)
    depths = _in_working((drifts.h_b, drifts.h_c), *roof, **density)
    yield published("Balanced depth and clear height, ft", (1.4, 8.6), depths, 0.05)
    yield published("Leeward drift height, ft", 3.4, found["leeward"][0], 0.05)
    height, width, surcharge = found["windward"]
    by_hand = 0.75 * 1.5 * (32**0.74 * 240**0.7 * 0.5**1.7 / 19.2) ** 0.5
    yield derived("Windward drift height, by Eq. (7.6-1), ft", by_hand, height)
    for what, value, ours, exact in (
        ("height, ft", 3.41, height, by_hand),
        ("width, ft", 27.3, width, 8 * by_hand),
        ("surcharge, psf", 64.8, surcharge, 19.2 * by_hand),
    ):
        yield difference(f"Windward {what}", value, ours, exact - value - 0.005, exact - value + 0.005)


@PUBLICATION.example("7-16, a drift at a step")
def drift_in_washington() -> Cases:
    """Crandall, “Snow Drift Loads: ASCE 7-16 vs 7-22” (SK&A): pg = 25 psf, an upper roof of 40 ft, and a step of
    4 ft. The lower roof's length is not given, and does not matter to the leeward drift."""
    roof = "7-16", 25, f.SNOW_LOAD("7-16", 25, 1, 1, 0, 40, load="sloped"), 40, 40, 4
    height, _, surcharge = _drifts(*roof)["leeward"]
    yield published("Balanced snow, psf", 17.5, roof[2], 0.05)
    yield published("Density, pcf", 17.25, _in_working((gamma,), *roof)[0], 0.05)
    yield published("Drift height, ft", 2.08, height, 0.005)
    yield published("Surcharge, psf", 35.8, at("leeward", 'SNOW_DRIFT("7-16",25,17.5,40,40,4)', 4), 0.05)
    yield published("Peak load, psf", 53.3, roof[2] + surcharge, 0.05)


@PUBLICATION.example("Parapets, a full step and sliding snow")
def other_drifts() -> Cases:
    """No publication prints these. The drifts are the hand checks of the Anderson Rohr calculators, and the sliding
    snow is that of StruKit. Each drift has its height, width and surcharge."""
    ps = f.SNOW_LOAD("7-16", 70, 1.2, 1.2, 0, 4, "IV", load="sloped")
    roof = "7-16", 70, ps, 0, 4, 5, "IV"
    yield derived("7-16, 4 ft of roof at a 5 ft parapet: ps, psf", 84.672, ps, 0.001)
    reach = _in_working((drifts.h_s, drifts.d), *roof)
    yield derived("Its hd for a short fetch, and 0.75 hd, ft", (1.9069, 1.4302), reach, 0.001)
    yield derived("Its drift", (1.3345, 6.1308, 30.828), _drifts(*roof)["windward"], 0.001)

    ps = f.SNOW_LOAD("7-22", 30, 1, 1.14, 0, 60, load="sloped")
    drift = _drifts("7-22", 30, ps, 0, 60, 4, W2=0.55)["windward"]
    yield derived("7-22, 60 ft of roof at a 4 ft parapet", (2.36, 18.88, 42.24), drift, 0.01)
    yield derived("Its balanced and peak loads, psf", (23.94, 66.18), (ps, ps + drift[2]), 0.01)

    ps = f.SNOW_LOAD("7-22", 60, 1, 1.2, 0, 150, load="sloped")
    drift = _drifts("7-22", 60, ps, 150, 150, 3, W2=0.65)["leeward"]
    yield derived("7-22, a leeward drift that fills a 3 ft step", (0.688, 5.5, 15.0), drift, 0.01)
    yield derived("Its peak load, psf", 65.4, ps + drift[2], 0.01)
    at_a_high_step = _drifts("7-22", 60, ps, 150, 150, 20, W2=0.65)["leeward"][0]
    yield derived("Its hd, ft", 5.853, at_a_high_step, 0.01)

    sliding = f.SNOW_SLIDING("7-22", 30, 20, 10)[1]
    yield derived("Sliding onto 10 ft of roof: psf, ft and plf", (16, 10, 160), sliding, 0.001)
    yield derived("The same, in a cell: psf", 16, Formula('INDEX(SNOW_SLIDING("7-22",30,20,10),2,1)'), 0.001)


@PUBLICATION.example("7-16, section 2.4.1")
def combinations() -> Cases:
    """Each row has the factors on D, L, Lr, S and W, then the NDS load duration factor. The rows are the section's
    combinations written out, with those in which a load is absent."""
    yield published("Factor on wind", 0.6, largest('LOAD_COMBINATIONS("7-16","D, W")', 3), 1e-9)
    ours = by_name(f.LOAD_COMBINATIONS("ASCE 7-16", "D, L, Lr, S, W"))
    yield derived("Combinations", len(_COMBINATIONS), len(ours), 0)
    for (name, factors), (our_name, found) in zip(_COMBINATIONS.items(), ours.items(), strict=True):
        yield derived(name, factors, found if our_name == name else our_name, 0)
