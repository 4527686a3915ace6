"""The ring's plastic moment, reduced for the normal force that acts with it.

N and M grow together with the load, so the capacity is taken where that growth meets the section's
fully plastic limit. The ratio is then proportional to the load, and finite however large the load is.
"""

import math
from functools import cache

from calc_engine.king_rod.actions import N, Station, critical_stations, theta
from calc_engine.king_rod.sections import Ring, Section, a, c, cut, d
from calc_engine.references import GEOMETRY, SCHMIDT, STATICS, Reference
from calc_engine.steel.material import F_y
from calc_engine.units import ANGLE, AREA, DIMENSION, FORCE, MODULUS, MOMENT, NUMBER, ROUNDING
from calc_engine.working.entries import Label, Row, Table
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import PI, Symbol, arccos, cos, degrees, least, sin, sqrt
from calc_engine.working.sheet import Working

Z = Symbol("Z", MODULUS, "Plastic section modulus")
M_p = Symbol("M_p", MOMENT, "Plastic moment in pure bending")
M_r = Symbol("M_r", MOMENT, "Required moment")
N_y = Symbol("N_y", FORCE, "Yield force in pure tension")
N_p = Symbol("N_p", FORCE, "Normal force when the section is fully plastic")
M_pN = Symbol("M_pN", MOMENT, "Plastic moment, reduced for normal force")
M_a = Symbol("M_a", MOMENT, "Allowable moment")
factor = Symbol("λ", NUMBER, "Factor on N and M that makes the section fully plastic")
Omega_p = Symbol("Ω_p", NUMBER, "Safety factor on the plastic moment")
b_p = Symbol("b_p", DIMENSION, "Width at the axis that halves the area")
y_p = Symbol("y_p", DIMENSION, "Depth from the inner face to that axis")
y = Symbol("y", DIMENSION, "Depth from the compressed face to the plastic neutral axis")
b_y = Symbol("b_y", DIMENSION, "Width at the plastic neutral axis")
phi = Symbol("φ", ANGLE, "Half the angle of the compressed segment")
A_c = Symbol("A_c", AREA, "Area in compression")
Q_c = Symbol("Q_c", MODULUS, "First moment of that area about the centroid")

_FULLY_PLASTIC = Reference("Statics of the fully plastic section")
_PLASTIC_LIMIT = SCHMIDT.at("Summary step 6")
PLASTIC_MOMENT = Equation(M_p, F_y * Z, SCHMIDT.at("Eq. (18)"))
# Tension can raise a trapezoid's moment about its centroid a little; that is not credited.
ALLOWABLE = Equation(M_a, least(M_pN, M_p) / Omega_p, _PLASTIC_LIMIT)
PLASTIC_HINGE = Criterion("plastic moment", M_r, M_a, SCHMIDT.at("Eq. (18)"))


@cache
def _pure_bending(section: Section) -> tuple[Equation, ...]:
    inner, outer = section.inner_width, section.outer_width
    modulus: tuple[Equation, ...]
    if section.shape == "rectangle":
        modulus = (Equation(Z, inner * d**2 / 4, SCHMIDT.at("Eq. (19)")),)
    elif section.shape == "round":
        modulus = (Equation(Z, d**3 / 6, GEOMETRY),)
    else:
        arm = section.radius - a - y_p * (inner + 2 * b_p) / (3 * (inner + b_p))
        modulus = (
            Equation(b_p, sqrt((inner**2 + outer**2) / 2), GEOMETRY),
            Equation(y_p, section.area / (inner + b_p), GEOMETRY),
            Equation(Z, section.area * arm, GEOMETRY),
        )
    return *modulus, PLASTIC_MOMENT, Equation(M_r, abs(section.moment), STATICS)


@cache
def _rectangle_limit(section: Section) -> tuple[Equation, ...]:
    """The root of λ M/Mp + (λ N/Ny)² = 1."""
    bending = M_r / M_p
    return (
        Equation(N_y, F_y * section.area, _FULLY_PLASTIC),
        Equation(factor, 2 / (bending + sqrt(bending**2 + 4 * (N / N_y) ** 2)), _FULLY_PLASTIC),
        Equation(M_pN, M_p * (1 - (factor * N / N_y) ** 2), _FULLY_PLASTIC),
    )


@cache
def _stress_blocks(section: Section, inner_face_compressed: bool) -> tuple[Equation, ...]:
    """The force and moment of the yielded section whose neutral axis is at depth y."""
    if section.shape == "round":
        zone = (
            Equation(phi, arccos(1 - 2 * y / d), GEOMETRY),
            Equation(A_c, d**2 / 4 * (PI * phi / degrees(180) - sin(phi) * cos(phi)), GEOMETRY),
            Equation(Q_c, d**3 * sin(phi) ** 3 / 12, GEOMETRY),
        )
    else:
        near, far, to_centroid = section.inner_width, section.outer_width, section.radius - a
        if not inner_face_compressed:
            near, far, to_centroid = far, near, c - section.radius
        zone = (
            Equation(b_y, near + (far - near) * y / d, GEOMETRY),
            Equation(A_c, (near + b_y) * y / 2, GEOMETRY),
            Equation(Q_c, A_c * (to_centroid - y * (near + 2 * b_y) / (3 * (near + b_y))), GEOMETRY),
        )
    return (
        *zone,
        Equation(N_p, F_y * (section.area - 2 * A_c), _FULLY_PLASTIC),
        Equation(M_pN, 2 * F_y * Q_c, _FULLY_PLASTIC),
    )


def check_plastic_moment(work: Working, ring: Ring, label: Label) -> None:
    """Checks the governing section against half its plastic moment (Schmidt's Eq. (18)), reduced for N."""
    station = _governing_station(work, ring)
    _plastic_limit(work, ring, station)
    work.take(Omega_p, 2.0, SCHMIDT.at("plastic design"))
    work.solve(ALLOWABLE)
    work.check(PLASTIC_HINGE, label)
    work.assumptions.append(
        "Ring, plastic check: the steel is ductile, so yielding blunts any stress concentration."
    )


def _plastic_limit(work: Working, ring: Ring, station: Station) -> float:
    """Finds the reduced plastic moment, and returns the factor on the load that reaches it."""
    section = cut(work, ring, station)
    work.begin(f"Plastic moment check {station.name}")
    work.solve(*_pure_bending(section))
    if section.shape == "rectangle":
        work.solve(*_rectangle_limit(section))
        return work[factor]

    blocks = _stress_blocks(section, work[section.moment] < 0)
    work.take(y, _neutral_axis(work, blocks), Reference("Bisection, confirmed below"))
    work.solve(*blocks)
    work.note(
        "The axis is where N and M are in the same proportion as the plastic pair: {} to {}, as {} to {}.",
        *map(work.quantity, (N, M_r, N_p, M_pN)),
    )
    return math.hypot(work[N_p] * work[d], work[M_pN]) / math.hypot(work[N] * work[d], work[M_r])


def _neutral_axis(work: Working, blocks: tuple[Equation, ...]) -> float:
    trial = work.scratch()
    shallow, deep = 0.0, work[d]
    for _ in range(48):
        trial.given({y: (shallow + deep) / 2})
        trial.solve(*blocks)
        if trial[N_p] * work[M_r] > trial[M_pN] * work[N]:
            shallow = trial[y]
        else:
            deep = trial[y]
    return trial[y]


def _governing_station(work: Working, ring: Ring) -> Station:
    trial = work.scratch()
    factors = {}
    rows: list[Row] = []
    for station in critical_stations(work):
        factors[station] = _plastic_limit(trial, ring, station)
        trial.given({factor: factors[station]})
        rows.append((station.name.capitalize(), *map(trial.quantity, (theta, N, M_r, M_p, factor))))
    threshold = min(factors.values()) * (1 + ROUNDING)
    governing = next(station for station in reversed(factors) if factors[station] <= threshold)
    work.begin("Governing section for plastic moment")
    work.note(
        "λ is the factor on N and M together that makes a section fully plastic. It is least {}.",
        governing.name,
    )
    work.show(Table(("Section", "θ", "N", "M_r", "M_p", "λ"), tuple(rows)))
    return governing
