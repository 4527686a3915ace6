"""The curves of GC_p for components and cladding on roofs up to 60 ft high: ASCE 7 Figs. 30.3-2 and 30.3-5."""

import math
from typing import NamedTuple

from calc_engine.asce7.editions import Edition
from calc_engine.asce7.wind_building import neighbours, signed

Curve = dict[float, float]  # GC_p at each effective area, in ft²


class CladdingFigure(NamedTuple):
    """The curves for one band of slopes, by zone."""

    name: str
    steepest: float
    positive: Curve
    roof: dict[str, Curve]
    overhang: dict[str, Curve]  # of both faces together, where the figure gives it
    doubt: str = ""


def _curves(shared: dict[str, Curve]) -> dict[str, Curve]:
    return {zone: curve for zones, curve in shared.items() for zone in zones.split()}


WALL: Curve = {10: 1.0, 500: 0.7}
LOW_GABLE = CladdingFigure(
    "Fig. 30.3-2A",
    7,
    {10: 0.3, 100: 0.2},
    {
        "1′": {100: -0.9, 1000: -0.4},
        "1": {10: -1.7, 500: -1.0},
        "2": {10: -2.3, 500: -1.4},
        "3": {10: -3.2, 500: -1.4},
    },
    _curves(
        {"1′ 1": {10: -1.7, 100: -1.6, 500: -1.0}, "2": {10: -2.3, 500: -1.1}, "3": {10: -3.2, 500: -1.1}}
    ),
)
_GABLES_16 = (
    CladdingFigure(
        "Fig. 30.3-2B",
        20,
        {2: 0.7, 100: 0.3},
        _curves(
            {"1 2e": {20: -2.0, 100: -0.5}, "2n 2r 3e": {10: -3.0, 250: -1.0}, "3r": {10: -3.6, 100: -1.8}}
        ),
        _curves(
            {
                "1 2e": {20: -2.5, 100: -1.5},
                "2n 2r": {10: -3.5, 250: -2.0},
                "3e": {10: -4.1, 250: -1.5},
                "3r": {10: -4.7, 100: -2.3},
            }
        ),
    ),
    CladdingFigure(
        "Fig. 30.3-2C",
        27,
        {2: 0.7, 100: 0.3},
        _curves(
            {"1 2e": {20: -1.5, 300: -0.8}, "2n 2r 3e": {10: -2.5, 150: -1.2}, "3r": {4: -3.6, 50: -1.8}}
        ),
        _curves(
            {
                "1 2e": {20: -2.0, 350: -1.8},
                "2n 2r": {10: -3.0, 150: -2.2},
                "3e": {10: -3.6, 150: -1.7},
                "3r": {4: -4.7, 50: -2.4},
            }
        ),
        "one source",
    ),
    CladdingFigure(
        "Fig. 30.3-2D",
        45,
        {10: 0.9, 100: 0.5},
        _curves(
            {"1 2e 2r": {10: -1.8, 100: -0.8}, "2n 3r": {10: -2.0, 200: -1.0}, "3e": {2: -3.2, 300: -1.0}}
        ),
        _curves(
            {"1 2e 2r": {10: -2.6, 100: -1.6}, "2n 3r": {10: -2.8, 200: -1.8}, "3e": {2: -4.0, 300: -1.8}}
        ),
    ),
)
_GABLES_22 = (
    CladdingFigure(
        "Fig. 30.3-2B",
        20,
        {10: 0.6, 200: 0.3},
        {"1": {10: -2.0, 300: -0.5}, "2": {10: -2.7, 200: -1.0}, "3": {10: -3.6, 100: -1.8}},
        {},
    ),
    CladdingFigure(
        "Fig. 30.3-2C",
        27,
        {10: 0.6, 200: 0.3},
        {"1": {10: -1.5, 200: -0.8}, "2": {10: -2.5, 100: -1.2}, "3": {10: -3.0, 100: -1.4}},
        {},
    ),
    CladdingFigure(
        "Fig. 30.3-2D",
        45,
        {10: 0.9, 200: 0.5},
        {"1": {10: -1.8, 100: -0.8}, "2": {10: -2.0, 200: -1.0}, "3": {10: -2.5, 200: -1.0}},
        {},
    ),
)
GABLES: dict[Edition, tuple[CladdingFigure, ...]] = {
    "7-16": (LOW_GABLE, *_GABLES_16),
    "7-22": (LOW_GABLE, *_GABLES_22),
}
LOW_MONOSLOPE = CladdingFigure(
    "Fig. 30.3-5A",
    10,
    {10: 0.3, 100: 0.2},
    {
        "1": {10: -1.1},
        "2": {10: -1.3, 100: -1.2},
        "2′": {10: -1.6, 100: -1.5},
        "3": {10: -1.8, 100: -1.2},
        "3′": {10: -2.6, 100: -1.6},
    },
    {},
    "zones from one source",
)
STEEP_MONOSLOPE = CladdingFigure(
    "Fig. 30.3-5B",
    30,
    {10: 0.4, 100: 0.3},
    {"1": {10: -1.3, 100: -1.1}, "2": {10: -1.6, 100: -1.2}, "3": {10: -2.9, 100: -2.0}},
    {},
    "read in 7-22 only, and zones from one source",
)
MONOSLOPES = LOW_GABLE._replace(steepest=3), LOW_MONOSLOPE, STEEP_MONOSLOPE


def on_curve(curve: Curve, area: float) -> tuple[float, str]:
    """GC_p, which is straight on the logarithm of the area, and the points that it lies between."""
    points = list(curve.items())
    used = neighbours([math.log(at) for at in curve], math.log(area))
    return (
        sum(weight * points[index][1] for index, weight in used),
        " and ".join(f"{signed(points[index][1])} at {points[index][0]:g} ft²" for index, _ in used),
    )
