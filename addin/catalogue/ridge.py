"""Worksheet functions for the ridge-support truss and its bolts."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Choice, Gravity, Pitch, Units
from addin.catalogue.arguments.wood import Conditions, Grade, Species
from addin.catalogue.function import worksheet_function
from addin.catalogue.joints import Diameter, Duration, Shear, warn_of_unused_spacings, warn_unused
from addin.printing.numbers import format_quantity
from calc_engine.errors import OutOfRange
from calc_engine.nds import bolts as nds
from calc_engine.nds.bearing import l_b
from calc_engine.nds.connections import symbols
from calc_engine.nds.connections.adjusted import BOLTED_DRY
from calc_engine.nds.connections.group_action import C_g
from calc_engine.nds.connections.spacing import C_delta
from calc_engine.nds.factors import C_M, DRY, C_t
from calc_engine.nds.materials import wood_values
from calc_engine.nds.sizes import SLACK, actual_size
from calc_engine.nds.timber import Timber
from calc_engine.ridge import chart, heel, lap, printed_chart, truss, truss_check
from calc_engine.ridge.lap_layout import Bolts
from calc_engine.units import COUNT, DIMENSION, FORCE, LENGTH, Quantity
from calc_engine.working.entries import Check, Row, Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

Load = Annotated[float, Amount(truss.P)]
RoofPitch = Annotated[float, Pitch(truss.alpha)]
Trusses = Annotated[int, Amount(truss.n_t)]
Method = Annotated[
    heel.Method, Choice("Method", heel.Method, "The NDS yield-limit equations, or Randall's printed chart.")
]
Wood = Annotated[float, Gravity(nds.G, 'Or a species, such as "SPF" or "Douglas Fir-Larch".')]
Joist = Annotated[float, Amount(Symbol("t_j", DIMENSION, "Thickness of the joist"), "Of one piece.")]
Rafter = Annotated[float, Amount(Symbol("t_r", DIMENSION, "Thickness of the rafter"), "Of one piece.")]
Middle = Annotated[
    heel.Middle,
    Choice("Middle member", heel.Middle, 'In double shear. "either" takes the weaker arrangement.'),
]


def _warn_of_unused_middle(work: Working, shear: nds.Shear, middle: heel.Middle) -> None:
    if shear == "single":
        warn_unused(work, "single shear has no middle member", middle=middle != "either")


@worksheet_function("Ridge load", example="26, 16, 40")
def RIDGE_LOAD(
    work: Working,
    ridge_span: Annotated[float, Amount(truss.L)],
    roof_width: Annotated[float, Amount(truss.W, "Eave to eave, with the overhangs.")],
    area_load: Annotated[float, Amount(truss.q)],
    units: Units = "US",
) -> Symbol:
    """Point load that the end of a structural ridge beam puts on its truss (lb or kN)."""
    truss.ridge_load(work, ridge_span, roof_width, area_load)
    return truss.P


@worksheet_function("Ridge truss thrust", example='4160, "10/12"')
def RIDGE_THRUST(
    work: Working, P: Load, pitch: RoofPitch, units: Units = "US", trusses: Trusses = 1
) -> Symbol:
    """Tension in the joist of a truss that carries a point load at its apex (lb or kN)."""
    truss.ridge_thrust(work, P, pitch, trusses)
    return truss.T


@worksheet_function("Bolt design value", example='0.5, 1.5, 1.5, "SPF"')
def BOLT_CAPACITY(
    work: Working,
    diameter: Diameter,
    t_main: Annotated[float, Amount(nds.l_m, "The middle one in double shear.")],
    t_side: Annotated[float, Amount(nds.l_s)],
    G: Wood,
    angle_main: Annotated[float, Amount(nds.theta_m)] = 0.0,
    angle_side: Annotated[float, Amount(nds.theta_s, "Not used for steel.")] = 0.0,
    shear: Shear = "single",
    side: Annotated[nds.Side, Choice("Side members", nds.Side, "Wood, or A36 plate.")] = "wood",
    units: Units = "US",
    G_side: Annotated[float | None, Gravity(nds.G_s, "Or a species. Empty for the main member's.")] = None,
) -> Symbol:
    """Reference lateral design value Z of one bolt by the NDS yield-limit equations, before any adjustment
    factor (lb or kN)."""
    gravity = None if side == "steel" else G if G_side is None else G_side
    nds.bolt_value(
        work,
        diameter,
        nds.BoltedMember(t_main, angle_main, G),
        nds.BoltedMember(t_side, angle_side, gravity),
        shear,
    )
    work.assumptions.append(BOLTED_DRY)
    if side == "steel":
        warn_unused(work, "the side members are steel", angle_side=angle_side != 0, G_side=G_side is not None)
    return nds.Z


@worksheet_function("Heel bolts needed", example='4160, "10/12", 0.5')
def BOLT_COUNT(
    work: Working,
    P: Load,
    pitch: RoofPitch,
    diameter: Diameter,
    shear: Shear = "single",
    method: Method = "nds",
    G: Wood = 0.42,
    t_joist: Joist = 1.5,
    t_rafter: Rafter = 1.5,
    CD: Duration = 1.0,
    units: Units = "US",
    trusses: Trusses = 1,
    middle: Middle = "either",
) -> Symbol:
    """Bolts needed at each heel of a ridge-support truss, before group action, which can add more. Seven or
    more is not recommended."""
    joint = heel.HeelJoint(diameter, shear, G, t_joist, t_rafter, CD, middle)
    _warn_of_unused_middle(work, shear, middle)
    return heel.count_bolts(work, P, pitch, trusses, joint, method)


@worksheet_function("Chart of heel bolts", example='"DF-L"')
def BOLT_CHART(
    work: Working,
    G: Wood = 0.42,
    shear: Shear = "single",
    method: Method = "nds",
    t_joist: Joist = 1.5,
    t_rafter: Rafter = 1.5,
    CD: Duration = 1.0,
    units: Units = "US",
    middle: Middle = "either",
) -> Table:
    """A table of the bolts needed at each heel, before group action, for each pitch, bolt and point load of
    Randall's chart. The last column says from which load a row is not recommended."""
    joint = heel.HeelJoint(printed_chart.DIAMETERS[0], shear, G, t_joist, t_rafter, CD, middle)
    _warn_of_unused_middle(work, shear, middle)
    loads = {load: format_quantity(Quantity(load, FORCE), units) for load in printed_chart.LOADS}
    rows: list[Row] = []
    for row in chart.bolt_chart(work, joint, method):
        crowded = row.first_load_not_recommended
        counts = (Quantity(count, COUNT) for count in row.counts)
        rows.append(
            (
                row.pitch,
                Quantity(row.diameter, DIMENSION),
                *counts,
                f"from {loads[crowded]}" if crowded else "",
            )
        )
    header = ("pitch", f"diameter ({DIMENSION.unit(units).label})", *loads.values(), "not recommended")
    return Table(header, tuple(rows))


@worksheet_function("Trusses needed", example='4160, "10/12", 0.5')
def RIDGE_TRUSSES(
    work: Working,
    P: Load,
    pitch: RoofPitch,
    diameter: Diameter,
    shear: Shear = "single",
    G: Wood = 0.42,
    t_joist: Joist = 1.5,
    t_rafter: Rafter = 1.5,
    CD: Duration = 1.0,
    middle: Middle = "either",
    units: Units = "US",
) -> Symbol:
    """Fewest trusses that share a ridge load with no more than six bolts at a heel, by the NDS and before
    group action."""
    _warn_of_unused_middle(work, shear, middle)
    heel.fewest_trusses(work, P, pitch, heel.HeelJoint(diameter, shear, G, t_joist, t_rafter, CD, middle))
    return truss.n_t


@worksheet_function("Heel check", example='4160, "10/12", 0.75, 6')
def RIDGE_CHECK(
    work: Working,
    P: Load,
    pitch: RoofPitch,
    diameter: Diameter,
    bolts: Annotated[int, Amount(heel.n_p)],
    shear: Shear = "single",
    G: Wood = 0.42,
    t_joist: Joist = 1.5,
    t_rafter: Rafter = 1.5,
    CD: Duration = 1.0,
    trusses: Trusses = 1,
    middle: Middle = "either",
    Cg: Annotated[float, Amount(C_g, "By NDS 11.3.6.")] = 1.0,
    C_delta: Annotated[float, Amount(C_delta, "By NDS 12.5.1.")] = 1.0,
    CM: Annotated[float, Amount(C_M, "By NDS Table 11.3.3.")] = 1.0,
    Ct: Annotated[float, Amount(C_t, "By NDS Table 11.3.4.")] = 1.0,
    units: Units = "US",
) -> list[Check]:
    """A table with the NDS yield-limit check of the bolts provided at each heel. Group action and the other
    factors are the values that you give; RIDGE_TRUSS_CHECK derives them."""
    joint = heel.HeelJoint(diameter, shear, G, t_joist, t_rafter, CD, middle)
    _warn_of_unused_middle(work, shear, middle)
    heel.check_heel(work, P, pitch, trusses, joint, bolts, heel.Factors(Cg, C_delta, CM, Ct))
    return work.checks


_LOWER = "Only if you want less than the derived value."
_CHOSEN = "Empty to have it chosen."


@worksheet_function("Ridge truss check", example='4160, "10/12", 14, 11.25, 7.25, "SPF", "No. 2", 0.75, 6')
def RIDGE_TRUSS_CHECK(
    work: Working,
    P: Annotated[float, Amount(truss.P, "With half of the rafters' own weight and load.")],
    pitch: RoofPitch,
    span: Annotated[float, Amount(truss_check.L_t)],
    d_rafter: Annotated[float, Amount(lap.d_r, "The actual size: 9.25 in for a 2x10.")],
    d_joist: Annotated[float, Amount(lap.d_j, "The actual size: 7.25 in for a 2x8.")],
    species: Species,
    grade: Grade,
    diameter: Diameter,
    bolts: Annotated[int, Amount(heel.n_p)],
    shear: Shear = "single",
    t_joist: Joist = 1.5,
    t_rafter: Rafter = 1.5,
    CD: Duration = 1.0,
    trusses: Trusses = 1,
    middle: Middle = "either",
    rafter_load: Annotated[
        float,
        Amount(
            truss_check.w_r,
            "On one truss; at least their own weight is used. P must include the half that goes to the apex.",
        ),
    ] = 0.0,
    joist_load: Annotated[
        float, Amount(truss_check.w_j, "On one truss; at least its own weight is used.")
    ] = 0.0,
    rafter_bracing: Annotated[
        float | None,
        Amount(Symbol("l_u", LENGTH, "Spacing of the rafter's bracing"), "0 if sheathed. Empty for none."),
    ] = None,
    bearing: Annotated[float, Amount(l_b, "The width of the wall plate.")] = 3.5,
    service: Conditions = DRY,
    rows: Annotated[int | None, Amount(symbols.n_r, f"Along the joist. {_CHOSEN}")] = None,
    spacing: Annotated[float | None, Amount(symbols.s, _CHOSEN)] = None,
    row_spacing: Annotated[float | None, Amount(symbols.g, _CHOSEN)] = None,
    Cg: Annotated[float | None, Amount(C_g, _LOWER)] = None,
    C_delta: Annotated[float | None, Amount(C_delta, _LOWER)] = None,
    CM: Annotated[float | None, Amount(C_M, f"Of the bolts. {_LOWER}")] = None,
    Ct: Annotated[float | None, Amount(C_t, f"Of the bolts. {_LOWER}")] = None,
    units: Units = "US",
) -> list[Check]:
    """A table with the NDS checks of a ridge-support truss: the bolts laid out in the heel's lap, with group
    action, distances and tear-out; the rafters and joist; and bearing."""

    def timber(part: str, thickness: float, depth: float) -> Timber:
        try:
            size = actual_size(thickness, depth, metric=units == "SI")
            return Timber(size, wood_values(species, grade, size))
        except OutOfRange as error:
            if error.argument == "size":
                error.argument = f"t_{part}" if thickness < 1.5 - SLACK or thickness > 96 else f"d_{part}"
            raise

    joint = lap.Lap(
        timber("rafter", t_rafter, d_rafter),
        timber("joist", t_joist, d_joist),
        diameter,
        shear,
        "joist" if middle == "joist" else "rafter",
        service,
        CD,
        tuple(heel.Factors(Cg, C_delta, CM, Ct).by_symbol().items()),
    )
    frame = truss_check.RidgeTruss(P, pitch, trusses, span, rafter_load, joist_load, rafter_bracing, bearing)
    wanted = Bolts(bolts, rows, spacing, row_spacing)
    layout = truss_check.check_truss(work, frame, joint, wanted, middle == "either")
    warn_of_unused_spacings(work, layout.rows, layout.per_row, spacing, row_spacing)
    _warn_of_unused_middle(work, shear, middle)
    return work.checks
