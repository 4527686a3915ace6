from collections.abc import Callable
from typing import Any

from addin.verification.cases import Cases, Formula, Publication, derived, difference, f, published
from addin.verification.tables import at, by_name
from calc_engine.asce7 import wind, wind_cladding, wind_walled
from calc_engine.asce7.editions import PSF, Edition
from calc_engine.asce7.wind_building import Building, Plane, Strip
from calc_engine.asce7.wind_pressures import net_pressure
from calc_engine.asce7.wind_velocity import MPH, Exposure, K_h, Site, q_h, velocity_pressure
from calc_engine.references import Source
from calc_engine.units import FOOT
from calc_engine.working.sheet import Working

PUBLICATION = Publication(
    Source(
        "ASCE 7 wind",
        "Worked examples of ASCE 7 chapters 26, 27 and 30, from SkyCiv, Meca Enterprises, Stafford and Reinhold's "
        "“Wind Loads: Guide to the Wind Load Provisions of ASCE 7-22”, and the Anderson Rohr calculators.",
    ),
    "The figures are as secondary sources quote them, and those of Anderson Rohr are that firm's own hand checks. "
    "The standard allows Kz from its table or from its formula, and Kingrod uses the formula. Where an example uses "
    "the table, its qh is listed as a difference, and Kingrod's pressures are scaled by the ratio of the two values "
    "of Kz before they are compared.",
)
Place = tuple[Edition, float, Exposure, float]  # with V in mph and h in ft


def _sheet(place: Place) -> Working:
    edition, V, exposure, h = place
    velocity_pressure(work := Working(), Site(edition, V * MPH, exposure), h * FOOT)
    return work


def _scale(place: Place, Kz: float) -> float:
    return Kz / _sheet(place)[K_h]


def _velocity(place: Place, qh: float, Kz: float, by_formula: float, within: float) -> Cases:
    """`by_formula` is Kz written out apart from the program."""
    ours, gap = f.VELOCITY_PRESSURE(*place), qh * (by_formula / Kz - 1)
    yield difference(f"qh, psf; the example has Kz = {Kz:g}", qh, ours, gap - within, gap + within)
    yield published("qh at that Kz, psf", qh, ours * _scale(place, Kz), within)


def _rows(place: Place, scale: float, *building: object) -> dict[str, Any]:
    return {name: [scale * p for p in row] for name, row in by_name(f.WIND_CASES(*place, *building)).items()}


def _along(rows: dict[str, Any], case: str, *zones: str) -> list[float]:
    return [rows[f"along, {case}, {zone}"][0] for zone in zones]


def _monoslope(place: Place, scale: float, pitch: float, width: float) -> dict[str, list[float]]:
    """The pressures on an open monoslope roof, which a design finds and WIND_CASES does not."""
    edition, V, exposure, h = place
    roof = Building((Plane(0, width * FOOT, pitch),), (0, 0), h * FOOT, 3 * h * FOOT, "open")
    wind.begin_wind(work := Working(), Site(edition, V * MPH, exposure), roof)
    ways = {"low": wind.across(roof), "high": wind.across(roof.mirrored()), "along": wind.along(roof)}
    return {
        f"{way} {case.label}": [scale * net_pressure(work, edition, strip) / PSF for strip in case.strips]
        for way, cases in ways.items()
        for case in cases
    }


def _component(place: Place, Kz: float, pitch: float) -> Callable[..., list[float]]:
    """Gives the pressures on an enclosed gable at an effective area. The zone "+" is the positive pressure."""
    work, edition = _sheet(place), place[0]
    work.given({q_h: work[q_h] * _scale(place, Kz)})
    figure = wind_cladding.figure_for(edition, pitch)
    assert figure

    def pressure(zone: str, area: float, on_overhang: bool) -> float:
        assert figure
        if zone == "+":
            strip = Strip(0, 1, "cladding", wind_cladding.pressing(figure, area), -0.18)
        else:
            strip = Strip(0, 1, "cladding", wind_cladding.suction(figure, zone, area, on_overhang), 0.18)
        return net_pressure(work, edition, strip) / PSF

    return lambda zones, area, on_overhang=False: [pressure(z, area, on_overhang) for z in zones.split()]


@PUBLICATION.example("SkyCiv, a partially enclosed gable")
def plant() -> Cases:
    """120 mph, exposure C and h = 33 ft, on 64 by 104 ft at 10.62°. It was published under 7-10, whose rules for it
    are those of 7-16. It rounds Kz to 1.00."""
    place: Place = "7-16", 120, "C", 33
    yield from _velocity(place, 31.33, 1.0, 2.01 * (33 / 900) ** (2 / 9.5), 0.02)
    slope = 10.62, 33 / 64
    ours = [
        each.value
        for each in (*(wind_walled.windward(n, *slope) for n in (1, 2)), wind_walled.leeward(*slope))
    ]
    yield published("Cp: both windward values, and leeward", (-0.89, -0.18, -0.51), ours, 0.005)
    rows = _rows(place, _scale(place, 1.0), "10.62 deg", 64, 104, "partially enclosed")
    for case, values in {
        "Cp 1, +GCpi": (-40.87, -30.71),
        "Cp 1, -GCpi": (-6.41, 3.76),
        "Cp 2, +GCpi": (-22.03, -30.71),
        "Cp 2, -GCpi": (12.44, 3.76),
    }.items():
        yield published(f"Across, {case}: windward and leeward, psf", values, rows[f"across, {case}"], 0.02)
    zones = _along(rows, "Cp 1, +GCpi", "0 to h/2", "h to 2h", "beyond 2h")
    yield published("Along the ridge, by zone, psf", (-41.2, -30.55, -25.22), zones, 0.02)


@PUBLICATION.example("Meca, a flat roof")
def flat_roof() -> Cases:
    """150 mph, exposure D and h = 15 ft, on an enclosed building of 35 by 70 ft. It was published under 7-10."""
    yield published("qh, psf", 50.44, Formula('VELOCITY_PRESSURE("7-16",150,"D",15)'), 0.01)
    edge = at("along, Cp 1, +GCpi, 0 to h/2", 'WIND_CASES("7-16",150,"D",15,0,35,70)')
    yield published("At the windward edge, psf", -47.67, edge, 0.01)
    rows = _rows(("7-16", 150, "D", 15), 1, 0, 35, 70)
    for sign, values in (("+", (-47.67, -30.52, -21.94)), ("-", (-29.51, -12.36, -3.78))):
        zones = _along(rows, f"Cp 1, {sign}GCpi", "0 to h/2", "h to 2h", "beyond 2h")
        yield published(f"By zone, with {sign}GCpi, psf", values, zones, 0.01)


@PUBLICATION.example("Anderson Rohr, a partially enclosed gable by 7-22")
def gable() -> Cases:
    """Check C3: 130 mph, exposure D and h = 28 ft, on 60 by 150 ft at 25°."""
    place: Place = "7-22", 130, "D", 28
    yield from _velocity(place, 49.494, 1.144, 2.41 * (28 / 1935) ** (2 / 11.5), 0.002)
    ours = [wind_walled.windward(series, 25, 28 / 60).value for series in (1, 2)]
    yield published("Both windward values of Cp", (-0.2867, 0.2133), ours, 0.0001)
    rows = _rows(place, _scale(place, 1.144), "25 deg", 60, 150, "partially enclosed")
    for case, values in {
        "Cp 1, +GCpi": (-33.389, -44.594),
        "Cp 1, -GCpi": (12.887, 1.683),
        "Cp 2, +GCpi": (-15.51, -44.594),
        "Cp 2, -GCpi": (30.767, 1.683),
    }.items():
        yield published(f"Across, {case}: windward and leeward, psf", values, rows[f"across, {case}"], 0.002)
    zones = _along(rows, "Cp 1, +GCpi", "0 to h/2", "h to 2h", "beyond 2h")
    yield published("Along the ridge, by zone, psf", (-55.322, -41.018, -33.866), zones, 0.002)
    yield published("Along the ridge, second value, psf", 16.702, rows["along, Cp 2, -GCpi"][0], 0.002)


@PUBLICATION.example("Anderson Rohr, a partially open monoslope by 7-22")
def tall_monoslope() -> Cases:
    """Check C6: 110 mph, exposure B and h = 60 ft, on 50 by 80 ft at 12°. With walls, a monoslope takes the windward
    or the leeward pressure of a gable on its whole roof."""
    place: Place = "7-22", 110, "B", 60
    yield from _velocity(place, 25.71, 0.83, 2.41 * (60 / 3280) ** (2 / 7.5), 0.002)
    ours = wind_walled.windward(1, 12, 1.2).value, wind_walled.leeward(12, 1.2).value
    yield published("Cp: windward and leeward", (-1.18, -0.66), ours, 0.0001)
    rows = _rows(place, _scale(place, 0.83), "12 deg", 50, 80, "partially open")
    yield published("Windward and leeward, psf", (-25.853, -16.194), rows["across, Cp 1, +GCpi"], 0.002)
    others = rows["across, Cp 2, +GCpi"][0], rows["across, Cp 1, -GCpi"][0]
    yield published("Windward: the second value, and with -GCpi, psf", (-7.277, -17.986), others, 0.002)
    zones = _along(rows, "Cp 1, +GCpi", "0 to h/2", "h/2 to h", "h to 2h")
    yield published("Along the ridge, by zone, psf", (-24.367, -18.794, -15.079), zones, 0.002)


@PUBLICATION.example("MecaWind, an open carport")
def carport() -> Cases:
    """100 mph, exposure B and h = 8 ft, by 7-16, on a monoslope 19 ft wide at 5° with clear flow. Every pressure
    includes the factor of 0.6 for allowable stress design."""
    place: Place = "7-16", 100, "B", 8
    yield published("Kz", 0.575, _sheet(place)[K_h], 0.0005)
    yield published("qh, psf", 7.5, 0.6 * f.VELOCITY_PRESSURE(*place), 0.00501)
    found = _monoslope(place, 0.6, 5, 19)
    yield published("From the high edge, case A, psf", (7.65, 1.91), found["high A"], 0.00501)
    yield published("From the high edge, case B, psf", (-7.02, -0.64), found["high B"], 0.00501)
    yield published("From the low edge, case A, windward, psf", 7.65, found["low A"][0], 0.00501)
    yield published("Along, case A, by zone, psf", (-5.1, -3.83, -1.91), found["along A"], 0.00501)
    yield published("Along, case B, by zone, psf", (5.1, 3.19, 1.91), found["along B"], 0.00501)


@PUBLICATION.example("Anderson Rohr, an open monoslope by 7-16")
def free_monoslope() -> Cases:
    """Check A: 115 mph, exposure C and h = 20 ft, on a roof 40 ft wide at 15° with clear flow."""
    place: Place = "7-16", 115, "C", 20
    yield from _velocity(place, 25.9, 0.9, 2.01 * (20 / 900) ** (2 / 9.5), 0.00501)
    found = _monoslope(place, _scale(place, 0.9), 15, 40)
    for name, values in {
        "high A": (-19.81, -28.62),
        "high B": (-41.83, 0),
        "low A": (28.62, 35.22),
        "low B": (39.63, 13.21),
    }.items():
        yield published("From the {} edge, case {}, psf".format(*name.split()), values, found[name], 0.00501)


@PUBLICATION.example("Anderson Rohr, a pavilion by 7-22")
def pavilion() -> Cases:
    """Check C4: 120 mph, exposure B and h = 40 ft, on an open gable 50 ft wide at 22.5° with clear flow."""
    place: Place = "7-22", 120, "B", 40
    yield from _velocity(place, 27.279, 0.74, 2.41 * (40 / 3280) ** (2 / 7.5), 0.001)
    rows = _rows(place, _scale(place, 0.74), "22.5 deg", 50, 100, "open")
    yield published("Across, case A, psf", (21.68, 1.971), rows["across, clear A"], 0.001)
    yield published("Across, case B, psf", (-1.971, -15.767), rows["across, clear B"], 0.001)
    yield published(
        "Along, case A, psf", (-15.767, -11.826), _along(rows, "clear A", "0 to h", "h to 2h"), 0.001
    )
    yield published(
        "Along, case B, psf", (9.855, 5.913), _along(rows, "clear B", "h to 2h", "beyond 2h"), 0.001
    )


@PUBLICATION.example("Guide to 7-22, Example 6.1")
def flat_components() -> Cases:
    """Components of a flat roof, at 148 mph, exposure C and h = 15 ft. The book rounds GCp to two places."""
    place: Place = "7-22", 148, "C", 15
    yield from _velocity(place, 47.7, 0.85, 2.41 * (15 / 2460) ** (2 / 9.8), 0.05)
    on = _component(place, 0.85, 0)
    for area, values in ((10, (-76.1, -43.7, -100.4, -136.9)), (300, (-51.4, -34.0, -68.9, -73.3))):
        yield published(f"Zones 1, 1′, 2 and 3 at {area} ft², psf", values, on("1 1′ 2 3", area), 0.35)


@PUBLICATION.example("Guide to 7-22, Example 6.2")
def gable_components() -> Cases:
    """Components of a 4/12 gable. Our source gives no wind data, so 115 mph, exposure C and h = 36.63 ft are inferred,
    with Kz = 1.02 from the table. This tests GCp, and not qh."""
    on = _component(("7-22", 115, "C", 36.63), 0.98 + 0.06 * 0.663, 18.4)
    for area, values in ((10, (-64.1, -84.7, -111.1)), (208, (-24.7, -34.7, -58.2))):
        yield published(f"Zones 1, 2 and 3 at {area} ft², psf", values, on("1 2 3", area), 0.2)


@PUBLICATION.example("Anderson Rohr, components at 15° by 7-16")
def low_components() -> Cases:
    """Check b4: 120 mph, exposure B and h = 30 ft, at 50 ft². Its positive pressure is before the minimum of 16 psf,
    which Kingrod applies."""
    place: Place = "7-16", 120, "B", 30
    yield from _velocity(place, 21.93, 0.7, 2.01 * (30 / 1200) ** (2 / 7), 0.05)
    on, figure = _component(place, 0.7, 15), wind_cladding.figure_for("7-16", 15)
    assert figure
    values = -29.1, -29.1, -47.8, -47.8, -55.3
    yield published("Zones 1, 2e, 2r, 3e and 3r, psf", values, on("1 2e 2r 3e 3r", 50), 0.05)
    before = 21.93 * (wind_cladding.pressing(figure, 50).value + 0.18)
    yield published("Positive, before the minimum, psf", 12.1, before, 0.05)
    yield derived("Positive, psf", 16, on("+", 50))


@PUBLICATION.example("Anderson Rohr, components at 35° by 7-16")
def steep_components() -> Cases:
    """Check b5, at 10 ft². Its 115 mph and exposure C are inferred from its qh at h = 25 ft. The pressures on an
    overhang include GCpi."""
    place: Place = "7-16", 115, "C", 25
    yield from _velocity(place, 27.05, 0.94, 2.01 * (25 / 900) ** (2 / 9.5), 0.0501)
    on = _component(place, 0.94, 35)
    yield published(
        "Positive, and zones 1, 2n and 3e, psf", (29.2, -53.6, -59, -72.3), on("+ 1 2n 3e", 10), 0.0501
    )
    yield published("Overhang, zones 1, 2n and 3e, psf", (-75.2, -80.6, -94), on("1 2n 3e", 10, True), 0.0501)
