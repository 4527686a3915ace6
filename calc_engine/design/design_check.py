"""One thing that is checked, under the combination that governs it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from calc_engine.working.entries import Check, Row
from calc_engine.working.sheet import Working


class DesignCheck(NamedTuple):
    subject: str
    combination: str
    ratio: float
    record: Callable[[Working, str], object]  # works its checks on a sheet, under a label
    details: Row = ()  # for its schedule

    @property
    def label(self) -> str:
        return f"{self.subject} under {self.combination}"

    def worked(self, work: Working) -> Check:
        """The governing check. The sheet keeps the working of the others, but does not list them."""
        first = len(work.checks)
        self.record(work, self.label)
        counted = (check for check in work.checks[first:] if check.ratio > 1 or not check.is_proportion)
        governing = max(counted, key=lambda check: check.ratio)
        del work.checks[first:]
        return governing


def measured(
    subject: str, combination: str, record: Callable[[Working, str], object], details: Row = ()
) -> DesignCheck:
    item = DesignCheck(subject, combination, 0.0, record, details)
    return item._replace(ratio=item.worked(Working()).ratio)


def worst(items: Iterable[DesignCheck]) -> DesignCheck:
    """Of equals, such as the two halves of a truss, the first; but a failure is never passed over."""
    return max(items, key=lambda item: (item.ratio > 1, round(item.ratio, 9)))
