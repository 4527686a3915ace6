"""Worksheet functions for snow that drifts or slides onto a lower roof."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Units
from addin.catalogue.function import worksheet_function
from addin.catalogue.loads import Edition, GroundSnow, Risk
from calc_engine.asce7 import drifts, snow
from calc_engine.units import AREA_LOAD, LENGTH, LINE_LOAD, Measure, Quantity
from calc_engine.working.entries import Row, Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working


def _amount(symbol: Symbol, measure: Measure, help: str = "") -> Amount:
    """The engine's symbols hold psf and ft, and an argument is read in lb and in."""
    return Amount(Symbol(symbol.name, measure, symbol.meaning), help)


LowerLength = Annotated[float, _amount(drifts.L_l, LENGTH, "Square to the wall.")]


@worksheet_function("Snow drift", example='"7-22", 30, 24, 100, 60, 6, "II", 0.55')
def SNOW_DRIFT(
    work: Working,
    edition: Edition,
    pg: GroundSnow,
    ps: Annotated[float, _amount(snow.p_s, AREA_LOAD, "On the lower roof, with no minimum or rain.")],
    upper_length: Annotated[float, _amount(drifts.L_u, LENGTH, "Square to the wall; 0 for a parapet.")],
    lower_length: LowerLength,
    step: Annotated[float, _amount(drifts.h, LENGTH, "From the lower roof to the top of the wall.")],
    risk: Risk = "II",
    W2: Annotated[float | None, Amount(snow.W_2, "Needed by ASCE 7-22.")] = None,
    units: Units = "US",
    pg_density: Annotated[
        float | None,
        Amount(
            Symbol("p_g,γ", AREA_LOAD, "Ground snow load for the density"),
            "Where the upper roof has a greater one than pg.",
        ),
    ] = None,
) -> Table:
    """A table of the leeward and windward drifts at a step or a parapet, by ASCE 7 7.7.1: the height and width (ft
    or m), and the surcharge at the wall (psf or kPa), which is added to ps."""
    roof = drifts.RoofStep(edition, pg, ps, upper_length, lower_length, step, risk, W2, pg_density)
    found = drifts.step_drifts(work, roof)
    if edition == "7-16" and W2 is not None:
        work.warn("W2 has no effect by ASCE 7-16. Was ASCE 7-22 meant?")
    if edition == "7-22" and risk != "II":
        work.warn(snow.NO_IMPORTANCE_FACTOR, risk)
    if any(drift.width > lower_length for drift in found.values()):
        work.warn("A drift is wider than the lower roof. Cut it off at the far edge.")
    work.unchecked.append("Snow: drifts at corners, or from a building across a gap, and sliding snow.")
    measures = LENGTH, LENGTH, AREA_LOAD
    rows: tuple[Row, ...] = tuple((name, *map(Quantity, drift, measures)) for name, drift in found.items())
    table = Table(("drift", *drifts.Drift._fields), rows)
    work.show(table)
    return table


@worksheet_function("Sliding snow", example='"7-22", 30, 20, 24')
def SNOW_SLIDING(
    work: Working,
    edition: Edition,
    pf: Annotated[float, _amount(drifts.p_fu, AREA_LOAD)],
    W: Annotated[float, _amount(drifts.W_u, LENGTH)],
    lower_length: LowerLength,
    units: Units = "US",
) -> Table:
    """Snow that slides onto a lower roof, by ASCE 7 7.9: the uniform surcharge on its balanced snow (psf or kPa),
    the width that it covers (ft or m), and the load along the eave (plf or kN/m)."""
    surcharge, width = drifts.sliding_snow(work, edition, pf, W, lower_length)
    row = Quantity(surcharge, AREA_LOAD), Quantity(width, LENGTH), Quantity(surcharge * width, LINE_LOAD)
    found = Table(("surcharge", "width", "load"), (row,))
    work.show(found)
    return found
