"""Two ways in which a whole truss fails to stand. Each has a check only when it fails."""

from calc_engine.design.design_check import DesignCheck, measured, worst
from calc_engine.design.member_forces import MemberForces
from calc_engine.errors import OutOfRange
from calc_engine.references import NDS, STATICS
from calc_engine.truss.model import Combination
from calc_engine.truss.solver.analysis import solve
from calc_engine.units import FORCE, NUMBER, Quantity
from calc_engine.working.entries import Subject
from calc_engine.working.equation import Criterion
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

_applied = Symbol("λ", NUMBER, "Multiple of the load that is applied")
_critical = Symbol(
    "λ_cr", NUMBER, "Greatest multiple of the load under which the truss is stable, with E′_min"
)
_taut = Symbol("λ_s", NUMBER, "Multiple of the transient load at which the rods go slack")
BUCKLING = Criterion("buckling of the whole truss", _applied, _critical, NDS.at("3.9.2"))
SLACK = Criterion("the rods go slack", _applied, _taut, STATICS)
_HALVINGS = 20


def buckling_checks(forces: MemberForces) -> list[DesignCheck]:
    """Where second-order analysis finds the truss past its buckling load."""
    if not (buckled := forces.buckled):
        return []

    def record(work: Working, subject: Subject) -> None:
        work.begin(str(subject))
        work.note("Second-order analysis has no answer, so every other check uses first-order forces.")
        work.given({_applied: 1.0, _critical: buckled.factor})
        work.check(BUCKLING, subject, "")

    return [measured("Buckling of the whole truss", buckled.combination, record)]


def slack_checks(forces: MemberForces) -> list[DesignCheck]:
    """Where a combination, such as net uplift, makes the rods slack and leaves a mechanism: the worst of them."""
    return [worst(_slack_check(forces, each) for each in forces.slack)] if forces.slack else []


def _taut_multiple(forces: MemberForces, combination: Combination) -> float:
    """By bisection, with the dead load held."""
    dead, *transient = combination.factors
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        try:
            solve(forces.truss, forces.cases, [Combination("", (dead, *(middle * f for f in transient)))])
            low = middle
        except OutOfRange:
            high = middle
    return (low + high) / 2


def _slack_check(forces: MemberForces, combination: Combination) -> DesignCheck:
    multiple, members = _taut_multiple(forces, combination), forces.truss.members
    N = forces.first_order[forces.combinations.index(combination)].N
    pushed = min((index for index, member in enumerate(members) if member.tension_only), key=N.__getitem__)

    def record(work: Working, subject: Subject) -> None:
        work.begin(str(subject))
        work.note(
            "The rod {} would have to push with {}. Once it is slack, the truss is a mechanism. Every other check "
            "uses first-order forces, with the rods taken as struts wherever that happens.",
            members[pushed].name,
            Quantity(-float(N[pushed]), FORCE),
        )
        work.given({_applied: 1.0})
        work.take(_taut, multiple, STATICS)
        work.check(SLACK, subject)

    return measured("Whole truss", combination.name, record)
