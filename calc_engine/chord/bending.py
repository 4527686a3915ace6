"""The moment and the deflection of a chord panel, with their working."""

from dataclasses import dataclass
from typing import NamedTuple

from calc_engine.chord.approximate import SERIES_TERMS, Iteration, Series
from calc_engine.chord.exact import Panel
from calc_engine.chord.member import M_1, M_2, E, L, P, Solution, inertia, on_the_panel, q
from calc_engine.references import KASAL, STATICS
from calc_engine.units import ANGLE, DIMENSION, LENGTH, MOMENT, NUMBER, ROUNDING, Measure, Quantity
from calc_engine.working.entries import Figure
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Symbol, cos, degrees, sin, sqrt
from calc_engine.working.sheet import Working

x = Symbol("x", LENGTH, "Distance from the left end")
phi = Symbol("φ", ANGLE, "kL as an angle, where k² = P/EI")
phi_x = Symbol("φ_x", ANGLE, "kx as an angle")
M_q = Symbol("M_q", MOMENT, "From the uniform load")
M_e = Symbol("M_e", MOMENT, "From the end moments")
M_0 = Symbol("M_0", MOMENT, "First-order moment")
M = Symbol("M", MOMENT, "Moment, with the P-δ effect")
w_0 = Symbol("w_0", DIMENSION, "First-order deflection")
w_q = Symbol("w_q", DIMENSION, "From the uniform load")
w_e = Symbol("w_e", DIMENSION, "From the end moments")
w = Symbol("w", DIMENSION, "Deflection, with the P-δ effect")
r = Symbol("r", NUMBER, "Ratio of each added deflection to the last")

CLOSED_FORM = (
    Equation(phi, degrees(180) / PI * L * sqrt(P / (E * inertia)), KASAL.at("Eq. (2)")),
    Equation(phi_x, phi * x / L, KASAL.at("Eq. (2)")),
    Equation(M_q, q * E * inertia / P * (cos(phi / 2 - phi_x) / cos(phi / 2) - 1), KASAL.at("Eq. (23)")),
    Equation(M_e, (M_1 * sin(phi - phi_x) + M_2 * sin(phi_x)) / sin(phi), KASAL.at("Eq. (24)")),
    Equation(M, M_q + M_e, KASAL.at("Eqs. (23), (24)")),
)
FIRST_ORDER = Equation(M_0, q * x * (L - x) / 2 + M_1 * (1 - x / L) + M_2 * x / L, STATICS)
FIRST_ORDER_DEFLECTION = (
    Equation(w_q, q * x * (L**3 - 2 * L * x**2 + x**3) / (24 * E * inertia), STATICS),
    Equation(w_e, x * (L - x) / (6 * E * inertia) * (M_1 * (2 - x / L) + M_2 * (1 + x / L)), STATICS),
    Equation(w_0, w_q + w_e, KASAL.at("Eq. (27)")),
)
FROM_DEFLECTION = Equation(M, M_0 + P * w, STATICS)
AT_AN_END = (Equation(M, M_1, STATICS), Equation(M, M_2, STATICS))
FROM_MOMENT = Equation(w, (M - M_0) / P, STATICS)
ITERATED = (
    Equation(r, P * x * (L - x) / (2 * E * inertia), KASAL.at("Eq. (29)")),
    Equation(w, w_0 / (1 - r), KASAL.at("Eq. (32)")),
)
_SOLVED, _SUMMED, _BEAM = KASAL.at("Eq. (1)"), KASAL.at("Eq. (21)"), KASAL.at("Eq. (27)")
_METHODS = {Panel: "the exact solution", Series: "the sine series", Iteration: "iteration"}
# Below this kL the closed form is a small difference of large terms.
_LEAST_KL = 0.3


@dataclass(frozen=True)
class PanelFigure(Figure):
    """The moment or the deflection along a panel, beside its first-order value, with one point marked."""

    is_moment: bool  # or else deflection
    curve: tuple[tuple[float, float, float], ...]  # x, the value, and its first-order value
    marked: tuple[float, float]

    @property
    def measure(self) -> Measure:
        return MOMENT if self.is_moment else DIMENSION


class Station(NamedTuple):
    """A point along a panel. At a load, `left` chooses the side just before it."""

    x: float
    left: bool = False


def stations(panel: Panel, divisions: int) -> list[Station]:
    """Even steps, and both sides of each load."""
    loaded = panel.breaks[1:-1]
    even = [*(panel.L * step / divisions for step in range(divisions)), panel.L]
    found = [Station(at) for at in even if all(abs(at - load) > ROUNDING * panel.L for load in loaded)]
    found += [Station(at, left) for at in loaded for left in (True, False)]
    return sorted(found, key=lambda station: (station.x, not station.left))


def _panel(solution: Solution) -> Panel:
    return solution if isinstance(solution, Panel) else solution.panel


def position(panel: Panel, at: float) -> float:
    """A point that misses a load only by the rounding of its units is taken to be at the load."""
    at = on_the_panel(at, panel.L, "x")
    return next((load for load in panel.breaks if abs(at - load) <= ROUNDING * panel.L), at)


def find_moment(work: Working, solution: Solution, at: float | None = None) -> float:
    """Finds x and M: at a point, or else where the moment is largest in magnitude."""
    panel = _panel(solution)
    work.begin(f"Moment, by {_METHODS[type(solution)]}")
    _locate(work, "moment", solution.largest_moment()[0] if at is None else position(panel, at), at is None)
    if work[x] in (0, panel.L):
        work.solve(AT_AN_END[bool(work[x])])
        if work.recording and at is None:
            extremes = (Quantity(moment, MOMENT) for moment in panel.moment_range())
            work.note("Along the panel the exact moment ranges from {} to {}.", *extremes)
    elif _has_closed_form(solution):
        work.solve(*CLOSED_FORM)
    else:
        # At an applied moment the diagram has two values, and the larger is wanted.
        left = bool(panel.couples) and abs(solution.moment(work[x], True)) > abs(solution.moment(work[x]))
        if panel.forces or panel.couples:
            work.take(M_0, panel.first_order.moment(work[x], left), STATICS)
        else:
            work.solve(FIRST_ORDER)
        _deflection(work, solution)
        work.solve(FROM_DEFLECTION)
    return work[M]


def find_deflection(work: Working, solution: Solution, at: float | None = None) -> float:
    """Finds x and w: at a point, or else where the deflection is largest in magnitude."""
    panel = _panel(solution)
    work.begin(f"Deflection, by {_METHODS[type(solution)]}")
    where = solution.largest_deflection()[0] if at is None else position(panel, at)
    _locate(work, "deflection", where, at is None)
    work.unchecked.append("Chord panel: creep, and the movement of the panel's ends.")
    if _has_closed_form(solution) and 0 < where < panel.L:
        work.solve(*CLOSED_FORM, FIRST_ORDER, FROM_MOMENT)
    else:
        _deflection(work, solution)
    return work[w]


def _locate(work: Working, what: str, where: float, is_peak: bool) -> None:
    work.given({x: where})
    if work.recording:
        lead = f"The {what} is largest in magnitude" if is_peak else f"The {what} is wanted"
        work.note(lead + " at x = {}, under P = {}.", work.quantity(x), work.quantity(P))


def _has_closed_form(solution: Solution) -> bool:
    plain = isinstance(solution, Panel) and not (solution.forces or solution.couples)
    return plain and _panel(solution).P > 0 and _panel(solution).kL > _LEAST_KL


def _deflection(work: Working, solution: Solution) -> None:
    if isinstance(solution, Iteration):
        if solution.panel.forces or solution.panel.couples:
            work.take(w_0, solution.panel.first_order.deflection(work[x]), _BEAM)
        else:
            work.solve(*FIRST_ORDER_DEFLECTION)
        work.solve(*ITERATED)
    else:
        work.take(w, solution.deflection(work[x]), _SOLVED if isinstance(solution, Panel) else _SUMMED)
    if work.recording and not isinstance(solution, Panel):
        if isinstance(solution, Series):
            work.note(f"The series is summed to {SERIES_TERMS} terms.")
        exact = solution.panel.deflection(work[x])
        work.note("The exact solution gives w = {} here.", Quantity(exact, DIMENSION))


def show_diagram(work: Working, solution: Solution, is_moment: bool, marked: tuple[float, float]) -> None:
    """Records the moment diagram, or else the deflected shape, with the point (x, value) marked."""
    if not work.recording:
        return
    panel = _panel(solution)

    def value(of: Solution, station: Station) -> float:
        return of.moment(*station) if is_moment else of.deflection(station.x)

    curve = tuple((at.x, value(solution, at), value(panel.first_order, at)) for at in stations(panel, 96))
    work.begin("Moment diagram" if is_moment else "Deflected shape")
    work.show(PanelFigure(is_moment, curve, marked))
