"""One thing that is checked, under the combination that governs it."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from calc_engine.units import FORCE, RATIO, Quantity
from calc_engine.working.entries import Check, Row, Subject
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Floats, Verdict

Record = Callable[[Working, Subject], object]  # works a subject's limit states on a sheet


class DesignCheck(NamedTuple):
    """A subject's governing ratio. Its working is made again only if a table or a report asks for it."""

    subject: Subject
    ratio: float
    record: Record
    details: Row = ()  # for its schedule

    def worked(self, work: Working) -> Check:
        """The governing limit state. The sheet keeps the working of the others, but does not list them."""
        first = len(work.checks)
        self.record(work, self.subject)
        counted = (check for check in work.checks[first:] if check.ratio > 1 or not check.is_proportion)
        governing = max(counted, key=lambda check: check.ratio)
        del work.checks[first:]
        return governing

    def scheduled(self) -> Row:
        """The combination, the details, the governing limit state, the ratio and the status."""
        check = self.worked(Working())
        return (
            self.subject.combination,
            *self.details,
            check.limit_state,
            Quantity(check.ratio, RATIO),
            check.status,
        )


def measured(name: str, combination: str, record: Record, details: Row = ()) -> DesignCheck:
    """The check whose ratio is found by working `record` once."""
    check = DesignCheck(Subject(name, combination), 0.0, record, details)
    return check._replace(ratio=check.worked(Working()).ratio)


def judged(name: str, combinations: Sequence[str], verdict: Verdict, force: Floats) -> DesignCheck:
    """The check of some stages, which may hold the combinations several times over. Its schedule shows `force`."""
    subject = Subject(name, combinations[verdict.row % len(combinations)])
    return DesignCheck(
        subject,
        verdict.ratio,
        lambda work, label: verdict.record(work, label.name, combinations),
        (Quantity(float(force[verdict.row]), FORCE),),
    )


def greatest_by_duration(
    forces: Iterable[float], durations: Iterable[float], combinations: Iterable[str]
) -> list[tuple[float, float, str]]:
    """The greatest force, or 0, for each load duration factor, with that factor and its combination."""
    greatest: dict[float, tuple[float, float, str]] = {}
    for force, CD, name in zip(forces, durations, combinations, strict=True):
        if CD not in greatest or force > greatest[CD][0]:
            greatest[CD] = max(force, 0.0), CD, name
    return sorted(greatest.values(), key=lambda demand: -demand[0])


def worst(checks: Iterable[DesignCheck]) -> DesignCheck:
    """Of equals, such as the two halves of a truss, the first; but a failure is never passed over."""
    return max(checks, key=lambda check: (check.ratio > 1, round(check.ratio, 9)))
