"""Worksheet functions for one panel of a chord as a beam-column."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Units
from addin.catalogue.arguments import chords as arg
from addin.catalogue.function import worksheet_function
from calc_engine.chord import bending, capacity, cases, comparison, indices, member, tables
from calc_engine.chord.exact import Panel
from calc_engine.chord.member import Chord
from calc_engine.errors import require
from calc_engine.units import COUNT
from calc_engine.working.entries import Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

_BENDING = "90, 7.5, 0, -4700, 1800000, 1.5, 3.5"
_PANEL, _STRENGTH = f"3400, {_BENDING}", "2650, 3050"


def _panel(work: Working, chord: Chord) -> Panel:
    member.describe(work, chord)
    return member.stable_panel(work, chord)


@worksheet_function("Chord moment", example=_PANEL)
def CHORD_MOMENT(
    work: Working,
    P: arg.Axial,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    x: arg.Position = None,
    method: arg.Method = "exact",
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
) -> Symbol:
    """Moment in a chord panel with the P-δ effect, sagging positive: at x, or else the largest in magnitude
    (in-lb or kN·m)."""
    solution = member.solution_by(method, _panel(work, Chord(P, q, L, M1, M2, E, b, d, point_loads, moments)))
    moment = bending.find_moment(work, solution, x)
    bending.show_diagram(work, solution, True, (work[bending.x], moment))
    return bending.M


@worksheet_function("Chord deflection", example=_PANEL)
def CHORD_DEFLECTION(
    work: Working,
    P: arg.Axial,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    x: arg.Position = None,
    method: arg.Method = "exact",
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
) -> Symbol:
    """Deflection of a chord panel from the line between its ends, with the P-δ effect, positive in the
    direction of a positive q: at x, or else the largest in magnitude (in or mm)."""
    solution = member.solution_by(method, _panel(work, Chord(P, q, L, M1, M2, E, b, d, point_loads, moments)))
    deflection = bending.find_deflection(work, solution, x)
    bending.show_diagram(work, solution, False, (work[bending.x], deflection))
    return bending.w


@worksheet_function("Chord stress index", example=f"{_PANEL}, {_STRENGTH}")
def CHORD_CSI(
    work: Working,
    P: arg.Axial,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    Fc: arg.Compression,
    Fb: arg.Bending,
    equation: arg.Index = "37",
    method: arg.Method = "exact",
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
    Ft: arg.Tension = None,
) -> Symbol:
    """Kasal's combined stress index of a chord panel, from its largest second-order moment. It covers
    in-plane behaviour only, and is not an NDS check."""
    panel = _panel(work, Chord(P, q, L, M1, M2, E, b, d, point_loads, moments))
    indices.allow(work, Fc, Fb)
    bending.find_moment(work, member.solution_by(method, panel))
    if P < 0:
        indices.find_tension_index(work, Ft)
    else:
        indices.find_indices(work, equation)
    return indices.CSI


@worksheet_function("Chord axial capacity", example=f"{_BENDING}, {_STRENGTH}")
def CHORD_MAX_AXIAL(
    work: Working,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    Fc: arg.Compression,
    Fb: arg.Bending,
    equation: arg.Index = "37",
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
    method: arg.Method = "exact",
) -> Symbol:
    """Axial compression at which Kasal's index of a chord panel reaches 1, or the Euler load if that comes
    first; 0 where bending alone fails (lb or kN). It covers in-plane behaviour only, and is not an NDS check."""
    panel = _panel(work, Chord(0.0, q, L, M1, M2, E, b, d, point_loads, moments))
    indices.allow(work, Fc, Fb)
    capacity.greatest_by_kasal(work, panel, equation, method)
    return capacity.P_max


@worksheet_function("Chord index by the NDS", example=f"{_PANEL}, {_STRENGTH}")
def CHORD_NDS_CSI(
    work: Working,
    P: arg.Axial,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    Fc: arg.Compression,
    Fb: arg.Bending,
    le: arg.EffectiveLength = None,
    edition: arg.Edition = "2018",
    Emin: arg.StabilityModulus = None,
    moment: arg.Where = "largest",
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
) -> Symbol:
    """NDS Eq. 3.9-3 for a sawn chord panel, in the plane of the truss only, to compare with CHORD_CSI.
    MEMBER_CHECK is the full NDS check."""
    panel = _panel(work, Chord(P, q, L, M1, M2, E, b, d, point_loads, moments))
    indices.require_compression(P)
    indices.allow(work, Fc, Fb)
    comparison.find_stability(work, comparison.Column(le, Emin), edition)
    comparison.find_nds_index(work, panel, moment, edition)
    return indices.CSI


@worksheet_function("Chord axial capacity by the NDS", example=f"{_BENDING}, {_STRENGTH}")
def CHORD_NDS_MAX_AXIAL(
    work: Working,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    Fc: arg.Compression,
    Fb: arg.Bending,
    le: arg.EffectiveLength = None,
    edition: arg.Edition = "2018",
    Emin: arg.StabilityModulus = None,
    moment: arg.Where = "largest",
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
) -> Symbol:
    """Axial compression at which NDS Eq. 3.9-3 reaches 1 for a sawn chord panel, in the plane of the truss
    only; 0 where bending alone fails (lb or kN)."""
    panel = _panel(work, Chord(0.0, q, L, M1, M2, E, b, d, point_loads, moments))
    indices.allow(work, Fc, Fb)
    capacity.greatest_by_nds(work, panel, comparison.Column(le, Emin, moment), edition)
    return capacity.P_max


@worksheet_function("Chord indices compared", example=f"{_PANEL}, {_STRENGTH}")
def CHORD_COMPARE(
    work: Working,
    P: arg.Axial,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    Fc: arg.Compression,
    Fb: arg.Bending,
    le: arg.EffectiveLength = None,
    Emin: arg.StabilityModulus = None,
    moment: arg.Where = "largest",
    method: arg.Method = "exact",
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
) -> Table:
    """A table of Kasal's three indices beside NDS Eq. 3.9-3 of 1991 and 2018, each with the moment that it
    uses. All cover in-plane behaviour only."""
    panel = _panel(work, Chord(P, q, L, M1, M2, E, b, d, point_loads, moments))
    indices.require_compression(P)
    indices.allow(work, Fc, Fb)
    column = comparison.Column(le, Emin, moment)
    return comparison.compare(work, panel, member.solution_by(method, panel), column)


@worksheet_function(
    "Chord under several end moments",
    example=f'3400, 90, 7.5, {{"case", "M1", "M2"; "end panel", 0, -4700; "pinned", 0, 0}}, 1800000, 1.5, 3.5, {_STRENGTH}',
)
def CHORD_CASES(
    work: Working,
    P: arg.Axial,
    q: arg.Load,
    L: arg.Length,
    end_moments: arg.EndMoments,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    Fc: arg.Compression,
    Fb: arg.Bending,
    le: arg.EffectiveLength = None,
    method: arg.Method = "exact",
    units: Units = "US",
) -> Table:
    """Kasal's tables for a chord panel: for each pair of end moments, his indices and that of NDS 1991 at midspan,
    and the axial forces at which they reach 1 (lb or kN). In-plane behaviour only; not an NDS check."""
    require(bool(end_moments.numbers), "end_moments", "must have at least one case")
    panel = _panel(work, Chord(P, q, L, 0.0, 0.0, E, b, d))
    indices.require_compression(P)
    indices.allow(work, Fc, Fb)
    given = list(map(cases.Case, *map(end_moments.column, ("case", "M1", "M2"))))
    return cases.tabulate(work, panel, given, le, method)


@worksheet_function("Chord diagrams", example=_PANEL)
def CHORD_DIAGRAM(
    work: Working,
    P: arg.Axial,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    divisions: Annotated[int, Amount(Symbol("n", COUNT, "Equal steps along the panel"))] = 20,
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
) -> Table:
    """A table of the exact moment M, shear V and deflection w along a chord panel, with the first-order M0
    and w0. Each load in the span adds a row for each side of it."""
    return tables.diagram(
        work, _panel(work, Chord(P, q, L, M1, M2, E, b, d, point_loads, moments)), divisions
    )


@worksheet_function("Chord iteration", example=_PANEL)
def CHORD_ITERATION(
    work: Working,
    P: arg.Axial,
    q: arg.Load,
    L: arg.Length,
    M1: arg.LeftMoment,
    M2: arg.RightMoment,
    E: arg.Modulus,
    b: arg.Thickness,
    d: arg.Depth,
    x: arg.Position = None,
    passes: Annotated[int, Amount(Symbol("n", COUNT, "Passes to list"))] = 10,
    units: Units = "US",
    point_loads: arg.PointLoads = None,
    moments: arg.Moments = None,
) -> Table:
    """A table of the deflection w and moment M after each pass of Kasal's iteration, then their limit and
    their exact values: at x, or else where the deflection is largest."""
    return tables.history(
        work,
        member.iteration_of(_panel(work, Chord(P, q, L, M1, M2, E, b, d, point_loads, moments))),
        x,
        passes,
    )
