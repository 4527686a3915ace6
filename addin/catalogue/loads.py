"""Worksheet functions for roof loads by ASCE 7."""

from typing import Annotated, Literal

from addin.catalogue.arguments import Amount, Argument, Choice, Pitch, Units
from addin.catalogue.function import worksheet_function
from addin.typed.load_cases import read_cases
from calc_engine.asce7 import editions, roof_live, snow
from calc_engine.asce7.combinations import Case, list_combinations
from calc_engine.units import AREA_LOAD, LENGTH, NUMBER, Quantity, System
from calc_engine.working.entries import Row, Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working


class LoadCases(Argument):
    is_table = True

    def read(self, given: object, system: System) -> list[Case]:
        return read_cases(given, system)

    def echo(self, value: list[Case], system: System) -> str:
        return ", ".join(name if name == kind else f"{name} ({kind})" for name, kind in value)

    def accepts(self) -> str:
        return "range or text"


EDITION = Choice(
    "Edition",
    editions.Edition,
    'The edition of ASCE 7. In a cell, type "ASCE 7-16" or "ASCE 7-22": Excel makes a date of a bare 7-16.',
    {
        spelling: edition
        for edition in editions.ASCE7
        for spelling in (f"ASCE {edition}", f"ASCE/SEI {edition}", f"20{edition[2:]}")
    },
)
RISK = Choice(
    "Risk category",
    snow.Risk,
    "The building's risk category.",
    {
        f"{prefix}{spelling}": risk
        for number, risk in enumerate(("I", "II", "III", "IV"), 1)
        for prefix in ("", "category ", "risk category ")
        for spelling in (number, risk)
    },
)

Edition = Annotated[editions.Edition, EDITION]
Slope = Annotated[float, Pitch(roof_live.theta)]
GroundSnow = Annotated[
    float, Amount(Symbol("p_g", AREA_LOAD, snow.p_g.meaning), "From the same edition: their maps differ.")
]
Exposure = Annotated[float, Amount(snow.C_e, "From ASCE 7 Table 7.3-1.")]
Thermal = Annotated[float, Amount(snow.C_t, "From ASCE 7 Table 7.3-2, or Table 7.3-3 of 7-22.")]
EaveToRidge = Annotated[float, Amount(Symbol("W", LENGTH, snow.W.meaning))]
Risk = Annotated[snow.Risk, RISK]
Surface = Annotated[
    snow.Surface,
    Choice(
        "Roof surface", snow.Surface, '"slippery" is metal, slate or glass from which snow can slide freely.'
    ),
]
WinterWind = Annotated[float | None, Amount(snow.W_2, "Needed for unbalanced snow by ASCE 7-22.")]

_OTHER_SNOW = (
    "Snow: drifts from higher roofs and projections, sliding snow, partial loading, ice dams on "
    "overhangs, ponding and local minimums."
)
_SNOW_RESULTS = {"design": snow.p, "flat": snow.p_f, "sloped": snow.p_s}
_SnowResult = Literal["design", "flat", "sloped"]


@worksheet_function("Snow load", example='"7-16", 30, 1.0, 1.1, "6/12", 14')
def SNOW_LOAD(
    work: Working,
    edition: Edition,
    pg: GroundSnow,
    Ce: Exposure,
    Ct: Thermal,
    pitch: Slope,
    W: EaveToRidge,
    risk: Risk = "II",
    surface: Surface = "ordinary",
    load: Annotated[
        _SnowResult,
        Choice(
            "Load", _SnowResult, '"design" is the greatest of the sloped, minimum and rain-on-snow loads.'
        ),
    ] = "design",
    units: Units = "US",
) -> Symbol:
    """Uniform roof snow load on plan by ASCE 7, before any load factor (psf or kPa). SNOW_CASES adds the
    unbalanced case, which often governs a truss."""
    snow.uniform_snow(work, snow.Roof(edition, pg, Ce, Ct, pitch, W, risk, surface))
    work.unchecked.append(_OTHER_SNOW)
    return _SNOW_RESULTS[load]


@worksheet_function("Snow cases", example='"7-22", 30, 1.0, 1.14, "6/12", 30, "II", "ordinary", 0.55')
def SNOW_CASES(
    work: Working,
    edition: Edition,
    pg: GroundSnow,
    Ce: Exposure,
    Ct: Thermal,
    pitch: Slope,
    W: EaveToRidge,
    risk: Risk = "II",
    surface: Surface = "ordinary",
    W2: WinterWind = None,
    framing: Annotated[
        snow.Framing, Choice("Framing", snow.Framing, '"rafters" are simply supported from ridge to eave.')
    ] = "truss",
    units: Units = "US",
) -> Table:
    """A table of the ASCE 7 snow cases that apply to a gable roof: the load on each slope (psf or kPa), and
    the leeward surcharge with its extent from the ridge (ft or m). All are on plan."""
    roof = snow.Roof(edition, pg, Ce, Ct, pitch, W, risk, surface)
    uniform = snow.uniform_snow(work, roof)
    work.unchecked.append(_OTHER_SNOW)
    if W2 is not None and edition == "7-16":
        work.warn("W2 has no effect by ASCE 7-16. Was ASCE 7-22 meant?")
    level = {"balanced": uniform.sloped, "minimum": uniform.minimum, "rain-on-snow": uniform.rain_on_snow}
    cases = {name: (load, load, 0.0, 0.0) for name, load in level.items() if load is not None}
    if unbalanced := snow.unbalanced_snow(work, roof, W2, framing):
        cases["unbalanced"] = unbalanced
    measures = (AREA_LOAD, AREA_LOAD, AREA_LOAD, LENGTH)
    rows: tuple[Row, ...] = tuple((name, *map(Quantity, values, measures)) for name, values in cases.items())
    return Table(("case", *snow.UnbalancedSnow._fields), rows)


@worksheet_function("Roof live load", example='"7-22", 32, 10, "8/12"')
def ROOF_LIVE_LOAD(
    work: Working,
    edition: Edition,
    span: Annotated[float, Amount(Symbol("L", LENGTH, "Span"), "On plan.")],
    spacing: Annotated[float, Amount(Symbol("s", LENGTH, "Spacing"), 'For inches, type "24 in".')],
    pitch: Slope,
    units: Units = "US",
) -> Symbol:
    """Roof live load on plan by ASCE 7 4.8.2, reduced for the slope and for a tributary area of span times
    spacing (psf or kPa)."""
    roof_live.roof_live_load(work, edition, span, spacing, pitch)
    work.unchecked.append("Concentrated maintenance loads, and roof live load on only part of the span.")
    return roof_live.L_r


@worksheet_function("Load combinations", example='"7-22", "D, Lr, S, W left, W right"')
def LOAD_COMBINATIONS(
    work: Working,
    edition: Edition,
    cases: Annotated[
        list[Case],
        LoadCases(
            "Load cases",
            'Names that begin with their kind (D, L, Lr, S or W), as in "D, S, W left", or a table with the '
            "columns case and kind. Dead cases act together; others of one kind are alternatives.",
        ),
    ],
    units: Units = "US",
) -> Table:
    """A table of the ASCE 7 allowable-stress combinations: the factor on each case, and the NDS load-duration
    factor CD."""
    names = [name for name, _ in cases]
    rows: tuple[Row, ...] = tuple(
        (
            combination.name,
            *(Quantity(combination.factors.get(name, 0.0), NUMBER) for name in names),
            Quantity(combination.CD, NUMBER),
        )
        for combination in list_combinations(work, edition, cases)
    )
    return Table(("combination", *names, "CD"), rows)
