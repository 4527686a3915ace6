"""Tables of a chord panel: its diagrams, and the passes of Kasal's iteration."""

from dataclasses import dataclass

from calc_engine.chord import bending
from calc_engine.chord.approximate import Iteration, iteration_limit
from calc_engine.chord.exact import Panel
from calc_engine.errors import require
from calc_engine.units import COUNT, DIMENSION, FORCE, LENGTH, MOMENT, Quantity
from calc_engine.working.entries import Figure, Row, Table
from calc_engine.working.sheet import Working

MOST_DIVISIONS, MOST_PASSES = 1000, 200


@dataclass(frozen=True)
class ConvergenceFigure(Figure):
    """The deflection after each pass of the iteration, with its limit and the exact value."""

    deflections: tuple[float, ...]
    limit: float
    exact: float


def diagram(work: Working, panel: Panel, divisions: int) -> Table:
    """Exact M, V and w at even steps and beside each load, with first-order M and w for comparison."""
    require(1 <= divisions <= MOST_DIVISIONS, "divisions", f"must be from 1 to {MOST_DIVISIONS:,}")
    measures = (LENGTH, MOMENT, FORCE, DIMENSION, MOMENT, DIMENSION)
    rows = []
    for station in bending.stations(panel, divisions):
        bent, plain = panel.at(*station), panel.first_order.at(*station)
        values = (station.x, bent.moment, bent.shear, bent.deflection, plain.moment, plain.deflection)
        rows.append(tuple(map(Quantity, values, measures)))
    if work.recording:
        bending.show_diagram(work, panel, True, panel.largest_moment())
        bending.show_diagram(work, panel, False, panel.largest_deflection())
    return Table(("x", "M", "V", "w", "M0", "w0"), tuple(rows))


def history(work: Working, iteration: Iteration, at: float | None, passes: int) -> Table:
    """The deflection and the moment after each pass, then their limit and their exact values."""
    require(1 <= passes <= MOST_PASSES, "passes", f"must be from 1 to {MOST_PASSES}")
    panel = iteration.panel
    limit = bending.find_deflection(work, iteration, at)
    x = work[bending.x]
    plain, exact = panel.first_order.at(x), panel.deflection(x)
    deflections = [plain.deflection]
    for _ in range(passes):
        deflections.append(plain.deflection + work[bending.r] * deflections[-1])

    def row(name: Quantity | str, w: float) -> Row:
        return name, Quantity(x, LENGTH), Quantity(w, DIMENSION), Quantity(plain.moment + panel.P * w, MOMENT)

    rows = [row(Quantity(count, COUNT), w) for count, w in enumerate(deflections)]
    work.begin("Convergence")
    work.note(
        "Each pass adds r times the last addition. The sum converges while the axial force is less than "
        "8EI/L² = {}, which is below the Euler load of {}.",
        Quantity(iteration_limit(panel), FORCE),
        Quantity(panel.euler_load, FORCE),
    )
    work.show(ConvergenceFigure(tuple(deflections), limit, exact))
    table = Table(("pass", "x", "w", "M"), (*rows, row("limit", limit), row("exact", exact)))
    work.show(table)
    return table
