"""The bolts that tie the joist to the rafter at each heel."""

import math
from typing import Literal, NamedTuple

from calc_engine.errors import OutOfRange, require, require_positive
from calc_engine.joints.bolted.parts import require_connection_duration
from calc_engine.nds.bolts import BoltedMember, Shear, Z, bolt_value, require_diameter, require_gravity
from calc_engine.nds.connections.adjusted import ADJUSTED_VALUE, BOLTED_DRY, WET, Z_adjusted
from calc_engine.nds.connections.group_action import C_g
from calc_engine.nds.connections.spacing import C_delta
from calc_engine.nds.factors import C_D, C_M, C_t
from calc_engine.references import NDS, RANDALL
from calc_engine.ridge import printed_chart
from calc_engine.ridge.printed_chart import MOST_RECOMMENDED
from calc_engine.ridge.truss import P_1, T, alpha, n_t, ridge_thrust
from calc_engine.units import ANGLE, COUNT, DIMENSION, FORCE, NUMBER, RATIO, Quantity
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol, ceiling
from calc_engine.working.sheet import Working

Method = Literal["nds", "chart"]
Middle = Literal["either", "rafter", "joist"]

Z_D = Symbol("Z_D", FORCE, "Value of one bolt, adjusted for load duration alone")
n_exact = Symbol("n_0", NUMBER, "Bolts needed, before rounding up")
n = Symbol("n", COUNT, "Bolts at each heel by the NDS, before group action")
n_single = Symbol("n_1", COUNT, "Bolts in single shear by the printed chart")
n_chart = Symbol("n_c", COUNT, "Bolts at each heel by the printed chart")
n_p = Symbol("n_p", COUNT, "Bolts provided at each heel")
T_a = Symbol("T_a", FORCE, "Allowable thrust")

_ADJUSTMENT, _CHART = NDS.at("Table 11.3.1"), RANDALL.at("chart")
FOR_DURATION = Equation(Z_D, Z * C_D, _ADJUSTMENT)
NEEDED = (
    Equation(n_exact, T / Z_D, RANDALL.at("Figure 2")),
    Equation(n, ceiling(n_exact), RANDALL.at("Figure 2")),
)
HALVED = Equation(n_chart, ceiling(n_single / 2), _CHART)
FEWEST_TRUSSES = Equation(n_t, ceiling(n_exact / MOST_RECOMMENDED), RANDALL.at("multiple king trusses"))
CAPACITY = (
    ADJUSTED_VALUE,
    Equation(T_a, n_p * Z_adjusted, NDS.at("11.2.2")),
)
HEEL_BOLTS = Criterion("yield limit", T, T_a, NDS.at("12.3.1"))


class HeelJoint(NamedTuple):
    """The bolts and the wood at a heel, as far as the yield-limit equations need them."""

    diameter: float
    shear: Shear
    gravity: float
    t_joist: float
    t_rafter: float
    CD: float
    middle: Middle = "either"  # the member between the other two, in double shear


class Factors(NamedTuple):
    """Adjustments that the designer finds, each at most 1."""

    Cg: float | None
    C_delta: float | None
    CM: float | None
    Ct: float | None

    def by_symbol(self) -> dict[Symbol, float]:
        """The factors that are given, each under its symbol."""
        given = {}
        for symbol, argument, factor in zip((C_g, C_delta, C_M, C_t), self._fields, self, strict=True):
            if factor is not None:
                require(0 < factor <= 1, argument, "must be more than 0 and at most 1")
                given[symbol] = factor
        return given


def count_bolts(
    work: Working, load: float, pitch: float, trusses: int, joint: HeelJoint, method: Method
) -> Symbol:
    """Counts the bolts by both methods, where the chart applies, and returns the symbol of `method`'s count."""
    _count_by_nds(work, load, pitch, trusses, joint)
    try:
        _count_by_chart(work, joint)
    except OutOfRange as outside:
        if method == "chart":
            raise
        work.begin("Bolts by the printed chart")
        work.note("No comparison is made: {}.", str(outside))
    if method == "chart" and work[n_chart] < work[n]:
        work.warn(
            "Randall's printed chart gives fewer bolts at each heel ({}) than the NDS yield-limit equations "
            "need ({}). Design to the NDS count.",
            *map(work.quantity, (n_chart, n)),
        )
    count = n_chart if method == "chart" else n
    _warn_if_crowded(work, count)
    return count


def fewest_trusses(work: Working, load: float, pitch: float, joint: HeelJoint) -> None:
    """Finds n_t, the number of trusses that keeps each heel within the recommended count."""
    _count_by_nds(work, load, pitch, 1, joint)
    work.begin("Sharing over several trusses")
    work.note(f"Randall recommends no more than {MOST_RECOMMENDED} bolts at a heel.")
    work.solve(FEWEST_TRUSSES)


def check_heel(
    work: Working, load: float, pitch: float, trusses: int, joint: HeelJoint, bolts: int, factors: Factors
) -> None:
    """Checks the thrust against the bolts' yield limit, by NDS 12.3.1 with the designer's factors."""
    require_positive(P=load, bolts=bolts)
    ridge_thrust(work, load, pitch, trusses)
    heel_bolt_value(work, pitch, joint)
    work.given({n_p: bolts} | factors.by_symbol())
    work.begin("Heel bolt check")
    work.solve(*CAPACITY)
    work.check(HEEL_BOLTS, "Heel bolts")
    work.assumptions.append(
        "Heel bolt check: C_M, C_t, C_g and C_Δ are the designer's values, and are not derived."
    )
    if work[C_M] > WET:
        work.assumptions.append(BOLTED_DRY)
    work.unchecked.append("Heel bolt check: the rafters and joist as members, and bearing on the walls.")
    if bolts > 1 and factors.Cg == 1 and work.checks[-1].status == "PASS":
        work.warn(
            "The heel bolts are checked with no reduction for group action. They pass only if the group action "
            "factor of NDS 11.3.6 is at least {}.",
            Quantity(math.ceil(work.checks[-1].ratio * 1000) / 1000, RATIO),
        )
    _warn_if_crowded(work, n_p)


def heel_bolt_value(work: Working, pitch: float, joint: HeelJoint) -> None:
    """Finds Z by NDS 12.3.1, with the thrust along the joist's grain and at the pitch angle to the rafter's."""
    require_diameter(joint.diameter)
    require_gravity(G=joint.gravity)
    require_positive(t_joist=joint.t_joist, t_rafter=joint.t_rafter)
    require_connection_duration(joint.CD)
    members = {
        "rafter": BoltedMember(joint.t_rafter, pitch, joint.gravity),
        "joist": BoltedMember(joint.t_joist, 0.0, joint.gravity),
    }
    beside = {"rafter": "joist", "joist": "rafter"}

    def value(sheet: Working, main: str) -> float:
        return bolt_value(sheet, joint.diameter, members[main], members[beside[main]], joint.shear)

    work.given({C_D: joint.CD})
    work.begin("Members at the heel")
    # In single shear either member may be called the main one: Z is the same.
    main: str = "rafter" if joint.shear == "single" else joint.middle
    if main == "either":
        values = {middle: value(Working(), middle) for middle in members}
        main = min(values, key=values.__getitem__)
        work.note(
            "The middle member is not given, so the weaker arrangement is used: Z is {} with the rafter in the "
            "middle, and {} with the joist.",
            *(Quantity(Z_value, FORCE) for Z_value in values.values()),
        )
    if work.recording:
        work.note(
            f"The main member is the {main}: l_m = {{}}, loaded at θ_m = {{}} to its grain. "
            f"The side member is the {beside[main]}: l_s = {{}}, loaded at θ_s = {{}}.",
            *(
                quantity
                for member in (members[main], members[beside[main]])
                for quantity in (Quantity(member.thickness, DIMENSION), Quantity(member.angle, ANGLE))
            ),
        )
    value(work, main)


def _count_by_nds(work: Working, load: float, pitch: float, trusses: int, joint: HeelJoint) -> None:
    require_positive(P=load)
    ridge_thrust(work, load, pitch, trusses)
    heel_bolt_value(work, pitch, joint)
    work.begin("Bolts by the NDS")
    work.solve(FOR_DURATION, *NEEDED)
    work.assumptions.append(BOLTED_DRY)
    work.unchecked.append(
        "A bolt count alone does not cover group action, wet service, temperature or geometry, which can each "
        "add bolts, nor the members."
    )


def _count_by_chart(work: Working, joint: HeelJoint) -> None:
    printed_chart.require_timber(joint.gravity, joint.t_joist, joint.t_rafter, joint.CD)
    reading = printed_chart.read(work[P_1], work[alpha], joint.diameter)
    work.begin("Bolts by the printed chart")
    work.note(
        "The load is rounded up to {} and the pitch down to {}. The chart is for Spruce-Pine-Fir 2-by members, "
        "and gives no credit for denser or thicker wood or for load duration.",
        Quantity(reading.load, FORCE),
        f"{reading.rise}/12",
    )
    if joint.shear == "double":
        work.take(n_single, reading.bolts, _CHART)
        work.solve(HALVED)
    else:
        work.take(n_chart, reading.bolts, _CHART)
    work.note(
        "The chart's counts follow from interpolating tabulated values for 1/2 in bolts, halved for 1 in bolts. "
        "The yield-limit equations, worked at the actual angle, often need one more, so they are the default."
    )


def _warn_if_crowded(work: Working, count: Symbol) -> None:
    if work[count] > MOST_RECOMMENDED:
        work.warn(
            "Not recommended: {} bolts at one heel. With seven or more, Randall warns that the bolts may not fit "
            "and that the joist may fail in tension. Use larger bolts, double shear or more trusses.",
            work.quantity(count),
        )
