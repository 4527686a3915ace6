"""A drift against a wall, as a load on one truss."""

from itertools import pairwise

from calc_engine.asce7 import drifts
from calc_engine.asce7.drifts import Drift, RoofStep, Side, step_drifts
from calc_engine.asce7.editions import IN_FEET, IN_PSF, PSF
from calc_engine.errors import OutOfRange, require, require_positive
from calc_engine.loads.criteria import RoofLoads, Snow, Wall
from calc_engine.loads.patterns import FAR_LEFT, FAR_RIGHT
from calc_engine.loads.pressures import SNOW, PressureCase
from calc_engine.loads.roof import Roof
from calc_engine.references import STATICS
from calc_engine.units import AREA_LOAD, FOOT, LENGTH, Quantity, at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, greatest, least
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

STEPS = 8  # each has the triangle's value at its high end, which adds an eighth to the drift's weight

x = Symbol("x", IN_FEET, "Distance from the wall to the truss")
s = Symbol("s", IN_FEET, "Spacing of the trusses")
a = Symbol("a", IN_FEET, "Reach of the drift past the truss")
p_t = Symbol("p_t", IN_PSF, "Surcharge on this truss")

# The reaction of simple spans on each side, under a triangle. It is no less than the mean over the truss's strip.
_LEVERS = greatest(a + s, 0) ** 3 - 2 * greatest(a, 0) ** 3 + greatest(a - s, 0) ** 3
_ON_THE_TRUSS = (
    Equation(a, drifts.w - x, STATICS),
    Equation(p_t, drifts.p_d * least(_LEVERS / (6 * drifts.w * s**2), 1), STATICS),
)


def drift_cases(
    work: Working, roof: Roof, loads: RoofLoads, snow: Snow, wall: Wall, balanced: float
) -> list[PressureCase]:
    """The balanced snow with each drift of ASCE 7 7.7.1 that can govern."""
    length = _lower_length(roof, wall)
    step = RoofStep(
        loads.edition, snow.ground, balanced, wall.upper_length, length, wall.step, snow.risk, snow.W2
    )
    found = _governing(step_drifts(work, step))
    if not found:
        work.warn(
            "No drift is applied, because the wall stands too little above the balanced snow.",
            setting="step height",
        )
        return []
    work.assumptions.append(
        "Drift: it lies on the roof as it would on a level one, against one wall at a time."
    )
    if wall.at == "parallel":
        return _along_the_wall(work, roof, loads.spacing, wall.distance, found, balanced)
    work.begin("Drift on the truss")
    work.note(
        f"The triangle starts at the support, and is taken in {STEPS} steps, each with its greatest value. The roof's "
        "edge cuts it off, and any overhang behind it takes the peak. Each pressure includes the balanced snow."
    )
    cases, sides = [], ("left", "right") if wall.at == "each end" else (wall.at,)
    for name, drift in found.items():
        for side in sides:
            cases += _across_the_wall(roof, f"S {name} drift {side}", side, drift, balanced)
        rows = (
            (Quantity(near, LENGTH), Quantity(far, LENGTH), Quantity(pressure, AREA_LOAD))
            for near, far, pressure in _steps(drift, balanced)
            if near < roof.width
        )
        show_table(work, (f"{name.capitalize()} drift, from", "To", "Pressure"), rows)
    return cases


def _lower_length(roof: Roof, wall: Wall) -> float:
    require_positive(step_height=wall.step)
    require(wall.upper_length >= 0, "upper roof length", "must be zero or more: 0 is a parapet")
    if wall.at == "parallel":
        if wall.lower_length is None:
            raise OutOfRange("is needed where the wall is parallel to the truss", "lower roof length")
        require_positive(lower_roof_length=wall.lower_length)
        require(
            wall.distance >= 0 and at_most(wall.distance, wall.lower_length),
            "wall distance",
            "must be from zero to the lower roof length",
        )
        return wall.lower_length
    if wall.lower_length is None:
        return roof.width
    require(
        wall.lower_length >= 0.99 * (roof.ends[1] - roof.ends[0]),
        "lower roof length",
        "must be no less than the span",
    )
    return wall.lower_length


def _governing(found: dict[Side, Drift]) -> dict[Side, Drift]:
    """One that lies wholly within the other is left out. Under ASCE 7-22 the lower may be the wider."""
    (name, higher), (other, lower) = sorted(found.items(), key=lambda each: each[1], reverse=True)
    kept = {name: higher} | ({other: lower} if lower.width > higher.width else {})
    return {name: drift for name, drift in kept.items() if drift.surcharge > 0}


def _steps(drift: Drift, balanced: float) -> list[tuple[float, float, float]]:
    """The distances from the wall to each step's ends, and its pressure."""
    edges = (drift.width * count / STEPS for count in range(STEPS + 1))
    return [
        (near, far, balanced + drift.surcharge * (1 - near / drift.width)) for near, far in pairwise(edges)
    ]


def _across_the_wall(roof: Roof, name: str, side: str, drift: Drift, balanced: float) -> list[PressureCase]:
    wall, inward = (roof.ends[0], 1) if side == "left" else (roof.ends[1], -1)
    (_, first, peak), *others = _steps(drift, balanced)
    cases = []
    for near, far, pressure in ((FAR_LEFT, first, peak), *others, (drift.width, FAR_RIGHT, balanced)):
        low, high = sorted((wall + inward * near, wall + inward * far))
        cases.append(PressureCase(name, SNOW, roof.uniform(pressure), (low, high)))
    cases[0] = cases[0]._replace(where=f"the roof at the {side} wall; it falls in steps to the balanced load")
    return cases


def _along_the_wall(
    work: Working, roof: Roof, spacing: float, distance: float, found: dict[Side, Drift], balanced: float
) -> list[PressureCase]:
    work.begin("Drift on the truss")
    work.note(
        "The wall is parallel to the truss. The roof spans simply to the next truss on each side, and passes the "
        "drift to this one as a uniform surcharge on the balanced snow."
    )
    surcharges = {}
    for name, drift in found.items():
        work.note(f"Of the {name} drift:")
        work.given({x: distance / FOOT, s: spacing / FOOT})
        work.given({drifts.w: drift.width / FOOT, drifts.p_d: drift.surcharge / PSF})
        surcharges[name] = work.solve(*_ON_THE_TRUSS) * PSF
    name = max(surcharges, key=surcharges.__getitem__)
    if surcharges[name] <= 0:
        work.warn("No drift is applied, because it does not reach this truss.", setting="wall distance")
        return []
    return [PressureCase(f"S {name} drift", SNOW, roof.uniform(balanced + surcharges[name]))]
