"""The ways in which a whole truss fails to stand. An open frame always has a check of its buckling, and the rest only when they fail."""

from collections.abc import Iterator
from functools import cache

from calc_engine.design.design_check import DesignCheck, measured, worst
from calc_engine.design.framing import Framing, mechanism
from calc_engine.design.member_forces import MemberForces
from calc_engine.design.sway import BRACE
from calc_engine.references import NDS, STATICS, Reference
from calc_engine.truss.solver.linkages import folding
from calc_engine.units import FORCE, NUMBER, Quantity
from calc_engine.working.entries import Subject
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

_applied = Symbol("λ", NUMBER, "Multiple of the load that is applied")
_critical = Symbol(
    "λ_cr", NUMBER, "Greatest multiple of the load under which the truss is stable, with E′_min"
)
_swaying = Symbol("λ_cr", NUMBER, "Multiple of the load at which the frame buckles by sway, with E′_min")
_taut = Symbol("λ_s", NUMBER, "Multiple of the transient load at which the rods go slack")
BUCKLING = Criterion("buckling of the whole truss", _applied, _critical, NDS.at("3.9.2"))
FRAME_BUCKLING = Criterion(BUCKLING.name, _applied, _swaying, BUCKLING.reference)
SLACK = Criterion("the rods go slack", _applied, _taut, STATICS)
_HALVINGS, _LEAST_MULTIPLE = 20, 0.001
_MOST_BISECTED = 4  # of the combinations that slacken the rods, each of which fails

_LEAST_TENSION = 1.0
_compression = Symbol("P", FORCE, "Greatest compression in the members that would sway")
_brace = Symbol("F_br", FORCE, "Force needed to brace them")
_tension = Symbol("T", FORCE, "Tension in the rod")
BRACE_FORCE = Equation(_brace, BRACE * _compression, Reference("Customary 2% rule"))
BRACING = Criterion("the rods go slack and let it sway", _brace, _tension, BRACE_FORCE.reference)


def buckling_checks(forces: MemberForces) -> list[DesignCheck]:
    """That of an open frame, and where second-order analysis finds the truss past its buckling load."""
    return [*_frame_check(forces), *_second_order_check(forces)]


def _frame_check(forces: MemberForces) -> list[DesignCheck]:
    if not forces.sway:
        return []
    row = int(forces.sway.shares.round(9).argmax())
    critical = 1 / max(float(forces.sway.shares[row]), _LEAST_MULTIPLE)

    def record(work: Working, subject: Subject) -> None:
        work.begin(str(subject))
        work.note(
            "The frame is not triangulated, and stands by the bending of {}. Its elastic buckling in its own plane, "
            "with sway, is found for each combination, from the greatest compression in each member. A member that is "
            "pinned at both ends has its own check.",
            forces.truss.member_names(sorted(forces.framing.swaying)),
        )
        work.given({_applied: 1.0})
        work.take(_swaying, critical, Reference("Eigenvalue analysis"))
        work.check(FRAME_BUCKLING, subject, "")

    return [measured("Buckling of the frame", forces.combinations[row].name, record)]


def _second_order_check(forces: MemberForces) -> list[DesignCheck]:
    if not (buckled := forces.buckled):
        return []

    def record(work: Working, subject: Subject) -> None:
        work.begin(str(subject))
        work.note("Second-order analysis has no answer, so every other check uses first-order forces.")
        work.given({_applied: 1.0, _critical: buckled.factor})
        work.check(BUCKLING, subject, "")

    return [measured("Buckling of the whole truss", buckled.combination, record)]


def slack_checks(framing: Framing, forces: MemberForces) -> list[DesignCheck]:
    """Where the rods go slack, or all but slack, and leave a truss that can fold: the worst combination."""
    rods = [member.tension_only for member in forces.truss.members]
    hardest = sorted(forces.slack, key=lambda row: round(forces.N[row, rods].min(), 6))[:_MOST_BISECTED]
    checks = [_slack_check(forces, row) for row in sorted(hardest)] or list(_bracing_checks(framing, forces))
    return [worst(checks)] if checks else []


def _bracing_checks(framing: Framing, forces: MemberForces) -> Iterator[DesignCheck]:
    """The effective lengths hold only if no node can sway, and a rod holds one only as far as it is in tension."""
    truss = forces.truss
    rods = [index for index, member in enumerate(truss.members) if member.tension_only]
    folds = cache(lambda idle: folding(truss, idle, framing.tails.values()))

    @cache
    def is_unbraced(idle: tuple[int, ...]) -> bool:
        """An open frame's own buckling covers the members that sway anyway, if it stands without these rods."""
        covered = framing.is_open and {*folds(idle)[1]} <= framing.turning | framing.swaying
        return not covered or bool(mechanism(truss, idle))

    for combination, N in zip(forces.combinations, forces.N.tolist(), strict=True) if rods else ():
        if (idle := tuple(rod for rod in rods if N[rod] < BRACE * -min(N))) and is_unbraced(idle):
            loose, turning = folds(idle)
            compression = -min((N[index] for index in turning), default=0.0)
            rod = min(loose, key=N.__getitem__, default=None)
            if rod is not None and BRACE * compression > max(N[rod], _LEAST_TENSION):
                yield _bracing_check(combination.name, truss.members[rod].name, N[rod], compression)


def _bracing_check(combination: str, rod: str, tension: float, compression: float) -> DesignCheck:
    def record(work: Working, subject: Subject) -> None:
        work.begin(str(subject))
        work.note(
            "Only the rod {} stops the truss from swaying one way, and it is slack or nearly so. A rod braces that "
            "way only with the tension that it has, which is taken as at least {}.",
            rod,
            Quantity(_LEAST_TENSION, FORCE),
        )
        work.given({_compression: compression, _tension: max(tension, _LEAST_TENSION)})
        work.solve(BRACE_FORCE)
        work.check(BRACING, subject)

    return measured("Whole truss", combination, record)


def _taut_multiple(forces: MemberForces, row: int) -> float:
    """By bisection, with the dead load held."""
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if forces.stands(row, middle) else (low, middle)
    return max((low + high) / 2, _LEAST_MULTIPLE)


def _slack_check(forces: MemberForces, row: int) -> DesignCheck:
    multiple, members, N = _taut_multiple(forces, row), forces.truss.members, forces.N[row]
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

    return measured("Whole truss", forces.combinations[row].name, record)
