"""Curved-beam stress in the ring, and the check against first yield."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from calc_engine.king_rod.actions import N, Station, critical_stations, station_at, theta
from calc_engine.king_rod.sections import K_t, Ring, Section, a, c, cut
from calc_engine.references import SCHMIDT
from calc_engine.steel.material import F_y
from calc_engine.units import DIMENSION, NUMBER, ROUNDING, STRESS
from calc_engine.working.entries import Figure, Label, Row, Table
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Expression, Symbol, greatest
from calc_engine.working.sheet import Working

Face = Literal["max", "inner", "outer"]

r = Symbol("r", DIMENSION, "Radius to a fiber")
sigma = Symbol("σ", STRESS, "Circumferential stress")
sigma_i = Symbol("σ_i", STRESS, "Stress on the inner face")
sigma_o = Symbol("σ_o", STRESS, "Stress on the outer face")
sigma_max = Symbol("σ_max", STRESS, "Largest stress in the ring")
sigma_a = Symbol("σ_a", STRESS, "Allowable stress")
Omega_e = Symbol("Ω_e", NUMBER, "Safety factor on first yield")

_ELASTIC_LIMIT = SCHMIDT.at("Summary step 5")
PEAK = Equation(sigma_max, greatest(abs(sigma_i), abs(sigma_o)), _ELASTIC_LIMIT)
ALLOWABLE = Equation(sigma_a, F_y / Omega_e, _ELASTIC_LIMIT)
FIRST_YIELD = Criterion("elastic stress", sigma_max, sigma_a, SCHMIDT.at("Eq. (15)"))


@cache
def _stress(section: Section, result: Symbol, radius: Symbol) -> Equation:
    A, R, A_m, M = section.area, section.radius, section.coefficient, section.moment
    stress: Expression = N / A + M * (A - radius * A_m) / (A * radius * (R * A_m - A))
    return Equation(result, K_t * stress if section.net else stress, SCHMIDT.at("Eq. (15)"))


@dataclass(frozen=True)
class SectionStressFigure(Figure):
    """The hoop stress across one section of the ring, by Schmidt's Eq. (15)."""

    where: str
    centroid: float
    curve: tuple[tuple[float, float], ...]  # radius and stress, from the inner face to the outer


def ring_stress(work: Working, ring: Ring, face: Face, angle: float | None) -> Symbol:
    """Finds both faces' stresses at `angle`, or else where they are largest; returns `face`'s symbol."""
    station = _governing_station(work, ring) if angle is None else station_at(angle)
    section = _face_stresses(work, ring, station)
    if work.recording and (work[sigma_i] or work[sigma_o]):
        work.show(_figure(work, section, station))
    work.assumptions.append(
        "Ring: plane sections stay plane; radial and shear stress do not add to the hoop stress."
    )
    if face == "max":
        return max(sigma_i, sigma_o, key=lambda stress: abs(work[stress]))
    return sigma_i if face == "inner" else sigma_o


def check_first_yield(work: Working, ring: Ring, label: Label) -> None:
    """Checks the ring's largest curved-beam stress, by Schmidt's Eq. (15), against F_y / 1.67."""
    ring_stress(work, ring, "max", None)
    work.begin("Elastic stress check")
    work.take(Omega_e, 1.67, SCHMIDT.at("elastic design"))
    work.solve(PEAK, ALLOWABLE)
    work.check(FIRST_YIELD, label)


def _face_stresses(work: Working, ring: Ring, station: Station) -> Section:
    section = cut(work, ring, station)
    work.begin(f"Stress {station.name}")
    work.solve(_stress(section, sigma_i, a), _stress(section, sigma_o, c))
    return section


def _governing_station(work: Working, ring: Ring) -> Station:
    trial = work.scratch()
    peaks = {}
    rows: list[Row] = []
    for station in critical_stations(work):
        section = _face_stresses(trial, ring, station)
        peaks[station] = trial.solve(PEAK)
        if work.recording:
            shown = (theta, N, section.moment, sigma_i, sigma_o)
            rows.append((station.name.capitalize(), *map(trial.quantity, shown)))
    # At β = 30° the rods tie; the bulletin names the tie rod, which comes later.
    threshold = max(peaks.values()) * (1 - ROUNDING)
    governing = next(station for station in reversed(peaks) if peaks[station] >= threshold)
    if not work.recording:
        return governing
    work.begin("Governing section for stress")
    work.note(
        "Stress can peak only at a rod or where the shear is zero. The bulletin looks at the tie rod, which "
        "governs only up to β = 30°, so all four sections are compared, by Eqs. (6), (7) and (15). "
        "The stress is largest {}.",
        governing.name,
    )
    work.show(Table(("Section", "θ", "N", "M", "σ_i", "σ_o"), tuple(rows)))
    return governing


def _figure(work: Working, section: Section, station: Station) -> SectionStressFigure:
    trial = work.scratch()
    curve = []
    for step in range(41):
        trial.given({r: work[a] + (work[c] - work[a]) * step / 40})
        curve.append((trial[r], trial.solve(_stress(section, sigma, r))))
    where = f"{station.name}, at the edge of the hole" if section.net else station.name
    return SectionStressFigure(where, work[section.radius], tuple(curve))
