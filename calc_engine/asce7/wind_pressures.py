"""Turns the wind's coefficients into net pressures, and sets out how each was found."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from calc_engine.asce7.editions import ASCE7, IN_PSF, PSF, Edition
from calc_engine.asce7.wind_building import Building, Rule, Strip
from calc_engine.asce7.wind_velocity import K_d, q_h
from calc_engine.units import AREA_LOAD, LENGTH, NUMBER, Quantity
from calc_engine.working.entries import Figure, Row
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Expression, Symbol, greatest, least
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

G = Symbol("G", NUMBER, "Gust-effect factor of a rigid building")
C_p = Symbol("C_p", NUMBER, "External pressure coefficient")
C_pu = Symbol("C_p,u", NUMBER, "Pressure coefficient of an overhang's underside")
C_N = Symbol("C_N", NUMBER, "Net pressure coefficient")
GC_p = Symbol("GC_p", NUMBER, "External pressure coefficient for a component")
GC_pi = Symbol("GC_pi", NUMBER, "Internal pressure coefficient")

# The symbols that take a strip's coefficient and what acts beneath it.
_INPUTS: dict[Rule, tuple[Symbol, ...]] = {
    "walled": (C_p, GC_pi),
    "overhang": (C_p, C_pu),
    "open": (C_N,),
    "cladding": (GC_p, GC_pi),
    "open cladding": (C_N,),
}


class Band(NamedTuple):
    """A net pressure onto the roof, between two distances on plan."""

    start: float
    stop: float
    pressure: float


class Loading(NamedTuple):
    """A case as it is reported."""

    name: str
    description: str
    strips: tuple[Strip, ...]
    lengthwise: bool = False  # its strips run along the ridge


class Sketch(NamedTuple):
    """One case on the line of the roof, whose points are x + iy."""

    title: str
    outline: tuple[complex, ...]
    bands: tuple[Band, ...]


@dataclass(frozen=True)
class WindFigure(Figure):
    """The net pressures of each case."""

    sketches: tuple[Sketch, ...]


@cache
def _equation(edition: Edition, rule: Rule, lifts: bool) -> Equation:
    q: Expression = q_h if edition == "7-16" else q_h * K_d
    where, expression, clause = {
        "walled": ("the roof", q * (G * C_p - GC_pi), "Eq. (27.3-1)"),
        "overhang": ("an overhang", q * G * (C_p - C_pu), "27.3.3"),
        "open": ("a free roof", q * G * C_N, "Eq. (27.3-2)"),
        "cladding": ("a component", q * (GC_p - GC_pi), "Eq. (30.3-1)"),
        "open cladding": (
            "a component",
            q * G * C_N,
            "Eq. (30.7-1)" if edition == "7-16" else "Eq. (30.5-1)",
        ),
    }[rule]
    if has_floor := "cladding" in rule:
        floor = Constant(16, "16 psf")
        expression = least(expression, -floor) if lifts else greatest(expression, floor)
        clause += " and 30.2.2"
    p = Symbol("p", IN_PSF, f"Largest net pressure on {where}")
    return Equation(p, expression, ASCE7[edition].at(clause), us_units_only=has_floor)


def _prepared(work: Working, edition: Edition, strip: Strip) -> Equation:
    work.given(dict(zip(_INPUTS[strip.rule], (strip.coefficient.value, strip.beneath), strict=False)))
    return _equation(edition, strip.rule, strip.coefficient.value < 0)


def net_pressure(work: Working, edition: Edition, strip: Strip) -> float:
    """In lb/in², onto the roof, with no step recorded. The sheet must hold q_h, K_d and G."""
    return _prepared(work, edition, strip).value_from(work.values) * PSF


def bands(work: Working, edition: Edition, strips: Sequence[Strip]) -> tuple[Band, ...]:
    """The net pressures, with neighbours that are equal made one."""
    found: list[Band] = []
    for strip in strips:
        pressure = net_pressure(work, edition, strip)
        start = found.pop().start if found and math.isclose(found[-1].pressure, pressure) else strip.start
        found.append(Band(start, strip.stop, pressure))
    return tuple(found)


def _joined(strips: Sequence[Strip]) -> list[Strip]:
    found: list[Strip] = []
    for strip in strips:
        continues = found and found[-1]._replace(start=strip.start, stop=strip.stop) == strip
        found.append(strip._replace(start=found.pop().start) if continues else strip)
    return found


def show_pressures(work: Working, edition: Edition, loadings: Sequence[Loading]) -> None:
    """Each coefficient with what it was interpolated from, each equation worked once, and a table of the cases."""
    if not work.recording:
        return
    strips = [strip for loading in loadings for strip in loading.strips]
    read = sorted(
        dict.fromkeys(strip.coefficient for strip in strips),
        key=lambda each: each.surface.startswith("Along"),
    )
    show_table(
        work,
        ("Surface", "Coefficient", ASCE7[edition].short, "Read from"),
        ((each.surface, Quantity(each.value, NUMBER), each.figure, each.basis) for each in read),
    )
    for rule in dict.fromkeys(strip.rule for strip in strips):
        alike = (strip for strip in strips if strip.rule == rule)
        work.solve(_prepared(work, edition, max(alike, key=lambda s: abs(net_pressure(work, edition, s)))))
    symbols = list(dict.fromkeys(symbol for strip in strips for symbol in _INPUTS[strip.rule]))
    rows: list[Row] = []
    for loading in loadings:
        for index, strip in enumerate(_joined(loading.strips)):
            pressure = Quantity(net_pressure(work, edition, strip), AREA_LOAD)
            rows.append(
                (
                    *(("", "") if index else loading[:2]),
                    *(Quantity(round(x, 6), LENGTH) for x in (strip.start, strip.stop)),
                    *(work.quantity(each) if each in _INPUTS[strip.rule] else "" for each in symbols),
                    pressure,
                )
            )
    show_table(work, ("Case", "Wind", "From", "To", *(each.name for each in symbols), "p"), rows)


def outline(building: Building) -> tuple[complex, ...]:
    """The line of the roof from its left edge, as points x + iy."""
    points = [0j]
    for start, stop, rising in building.planes:
        points.append(complex(stop, points[-1].imag + (stop - start) * math.tan(math.radians(rising))))
    return tuple(points)


def show_figure(work: Working, edition: Edition, building: Building, loadings: Sequence[Loading]) -> None:
    """A sketch of each case: in section, or from the side where its strips run along the ridge."""
    if work.recording:
        section, side = outline(building), (0j, complex(building.length))
        sketches = (
            Sketch(each.name, side if each.lengthwise else section, bands(work, edition, each.strips))
            for each in loadings
        )
        work.show(WindFigure(tuple(sketches)))
