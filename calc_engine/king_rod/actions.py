"""Normal force, shear and moment around the ring. θ runs from the king rod (0°) to the bottom (180°)."""

from dataclasses import dataclass
from typing import NamedTuple

from calc_engine.errors import require, require_positive, require_tension
from calc_engine.king_rod.truss import KING_TENSION, K, T, beta, require_tie_pitch
from calc_engine.references import SCHMIDT
from calc_engine.units import ANGLE, DIMENSION, FORCE, MOMENT, ROUNDING, Quantity
from calc_engine.working.entries import Figure, Table
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Constant, Symbol, arctan, cos, degrees, sin
from calc_engine.working.sheet import Working

R = Symbol("R", DIMENSION, "Radius to the centroid of the section")
theta = Symbol("θ", ANGLE, "Angle from the king rod to the section")
theta_t = Symbol("θ_t", ANGLE, "Angle from the king rod to the tie rod")
theta_m = Symbol("θ_m", ANGLE, "Angle of zero shear between the rods")
gamma = Symbol("γ", ANGLE, "Angle from the tie rod to the section")
V_0 = Symbol("V_0", FORCE, "Shear at the king rod")
N_0 = Symbol("N_0", FORCE, "Normal force at the king rod")
M_0 = Symbol("M_0", MOMENT, "Moment at the king rod")
N = Symbol("N", FORCE, "Normal force")
V = Symbol("V", FORCE, "Shear")
M = Symbol("M", MOMENT, "Moment")

_EQ_6, _EQ_7, _FIGURE_3 = SCHMIDT.at("Eq. (6)"), SCHMIDT.at("Eq. (7)"), SCHMIDT.at("Figure 3")

AT_KING_ROD = (
    KING_TENSION,
    Equation(V_0, K / 2, _FIGURE_3),
    Equation(N_0, T * (Constant(1) / 2 - beta / degrees(180)) * cos(beta), SCHMIDT.at("Eq. (14)")),
    Equation(M_0, N_0 * R - 2 * V_0 * R / PI - T * R / PI * (1 - sin(beta)), SCHMIDT.at("Eq. (11)")),
    Equation(theta_t, degrees(90) + beta, SCHMIDT.at("Figure 4")),
)
ZERO_SHEAR = Equation(theta_m, arctan(V_0 / N_0), SCHMIDT.at("Eq. (6) with V = 0"))

_normal = N_0 * cos(theta) + V_0 * sin(theta)
_shear = -N_0 * sin(theta) + V_0 * cos(theta)
_moment = M_0 - N_0 * R * (1 - cos(theta)) + V_0 * R * sin(theta)
ABOVE_TIE = (Equation(N, _normal, _EQ_6), Equation(V, _shear, _EQ_6), Equation(M, _moment, _EQ_6))
BELOW_TIE = (
    Equation(gamma, theta - theta_t, SCHMIDT.at("Figure 5")),
    Equation(N, _normal + T * sin(gamma), _EQ_7),
    Equation(V, _shear + T * cos(gamma), _EQ_7),
    Equation(M, _moment + T * R * sin(gamma), _EQ_7),
)


class Station(NamedTuple):
    """A section of the ring, by its name in a report and its angle from the king rod."""

    name: str
    angle: float


@dataclass(frozen=True)
class RingMomentFigure(Figure):
    """The moment around half of the ring, with the rod forces that cause it."""

    tie_pitch: float
    tie_tension: float
    king_tension: float
    curve: tuple[tuple[float, float], ...]  # angle and moment
    peaks: tuple[tuple[float, float], ...]


def ring_forces(work: Working, tension: float, tie_pitch: float, radius: float) -> None:
    """Finds the actions at the king rod, from which those at any angle follow."""
    require_tension(T=tension)
    require_tie_pitch(tie_pitch)
    require_positive(R=radius)
    work.given({T: tension, beta: tie_pitch, R: radius})
    work.begin("Redundant actions in the ring")
    work.solve(*AT_KING_ROD)
    if tension:
        work.solve(ZERO_SHEAR)
    else:
        work.given({theta_m: 0.0})
    work.note("Tension is positive, and a positive moment stretches the inner face.")
    if work.recording and tension:
        work.show(_moment_figure(work))
    work.assumptions += [
        "Ring: the three rods meet at its center, before and after the truss deflects.",
        "Ring: R/d is more than 2, so its actions follow from the bending energy of a straight beam.",
    ]


def critical_stations(work: Working) -> tuple[Station, ...]:
    """Where N and M peak.

    By Eqs. (6) and (7), M - R N is the same all round the ring, so stress is linear in N alone and
    peaks where N does: at a rod, or where the shear dN/dθ is zero.
    """
    return (
        Station("at the king rod", 0.0),
        Station("between the rods", work[theta_m]),
        Station("at the tie rod", work[theta_t]),
        Station("at the bottom", 180.0),
    )


def station_at(angle: float) -> Station:
    """The section in the right half of the ring that mirrors `angle`."""
    require(abs(angle) <= 360, "theta", "must be between -360° and 360°")
    turn = abs(angle)
    return Station("at the chosen section", min(turn, 360 - turn))


def actions_at(work: Working, station: Station) -> None:
    """Finds N, V and M. At the tie rod, V is the shear just above it."""
    work.begin(f"Actions {station.name}")
    work.take(theta, station.angle, _FIGURE_3)
    work.solve(*(ABOVE_TIE if station.angle <= work[theta_t] * (1 + ROUNDING) else BELOW_TIE))


def actions_table(work: Working, angle: float | None) -> Table:
    """One row at `angle`; or else every 15° and each peak, with a row for each side of the tie rod."""
    header = ("theta", "N", "V", "M")
    if angle is not None:
        actions_at(work, station_at(angle))
        if angle % 360 > 180:
            work.note("This section mirrors the one asked for, where the shear has the opposite sign.")
            work.given({V: 0.0 - work[V]})
        work.given({theta: angle})
        return Table(header, (_row(work),))

    tie = work[theta_t]
    angles = {round(at, 9): at for at in (*map(float, range(0, 181, 15)), work[theta_m], tie)}
    trial = work.scratch()
    rows = []
    for at in sorted(angles.values()):
        actions_at(trial, Station("", at))
        rows.append(_row(trial))
        if at == tie:
            trial.solve(*BELOW_TIE)
            rows.append(_row(trial))
    *_, at_tie, at_bottom = critical_stations(work)
    actions_at(work, at_tie)
    actions_at(work, at_bottom)
    work.begin("Actions around the ring")
    work.note("Each row is worked like those above: by Eq. (6) down to the tie rod, and by Eq. (7) below it.")
    work.show(Table(("θ", "N", "V", "M"), tuple(rows)))
    return Table(header, tuple(rows))


def _row(work: Working) -> tuple[Quantity, ...]:
    # Where terms cancel, what is left is rounding error.
    noise = {V: 1e-12 * work[T], N: 1e-12 * work[T], M: 1e-12 * work[T] * work[R]}
    return tuple(
        Quantity(work[symbol] if abs(work[symbol]) > noise.get(symbol, 0) else 0.0, symbol.measure)
        for symbol in (theta, N, V, M)
    )


def _moment_figure(work: Working) -> RingMomentFigure:
    trial = work.scratch()

    def point(angle: float) -> tuple[float, float]:
        actions_at(trial, Station("", angle))
        return angle, trial[M]

    peaks = sorted({station.angle for station in critical_stations(work)})
    curve = sorted({*map(float, range(0, 181, 3)), *peaks})
    return RingMomentFigure(work[beta], work[T], work[K], tuple(map(point, curve)), tuple(map(point, peaks)))
