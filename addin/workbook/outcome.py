"""What a recalculation found."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from addin.catalogue.function import Calculation, Function
from addin.workbook.address import Address
from addin.workbook.formulas import Formula
from calc_engine.working.entries import Check

_MOST_NAMED = 3


class Problem(NamedTuple):
    address: Address
    cause: str


def listed(cells: Iterable[Address], most: int = _MOST_NAMED) -> str:
    distinct = list(dict.fromkeys(cells))
    more = f" and {len(distinct) - most:,} more" if len(distinct) > most else ""
    return ", ".join(map(str, distinct[:most])) + more


class Call(NamedTuple):
    address: Address
    function: Function
    written: list[str]
    given: list[object]
    calculation: Calculation


@dataclass
class Outcome:
    formulas: dict[Address, Formula] = field(default_factory=dict)
    calls: list[Call] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    own_failures: list[Address] = field(default_factory=list)  # the workbook's own formulas that say FAIL
    excused: list[Address] = field(default_factory=list)  # those that the user has marked as no verdict
    kept: list[Problem] = field(default_factory=list)  # not computed; the stored value was used
    relied_on: list[Address] = field(default_factory=list)  # those of them that feed a call of ours
    doubtful: list[Address] = field(default_factory=list)  # stored values that may be out of date
    own_errors: list[Problem] = field(default_factory=list)  # neither feeding nor following our calls
    unanswered: list[Address] = field(default_factory=list)  # those of them that are its own checks
    differences: list[Problem] = field(default_factory=list)  # from a stored value, that do not stop a PASS
    disputed: list[Address] = field(default_factory=list)  # stored values, kept though they differ from ours

    @cached_property
    def checks(self) -> list[tuple[Call, Check]]:
        """A check that several cells repeat is listed once, under the cell that shows its table if one does."""
        found: dict[Check, Call] = {}
        for call in sorted(self.calls, key=lambda call: not self.formulas[call.address].spilled):
            for check in call.calculation.work.checks:
                found.setdefault(check, call)
        return [(call, check) for check, call in found.items()]

    @property
    def governing(self) -> Check | None:
        return max((check for _, check in self.checks), key=lambda check: check.ratio, default=None)

    @property
    def status(self) -> str:
        if self.problems:
            return "INCOMPLETE"
        checks = self.checks
        if self.own_failures or any(check.status == "FAIL" for _, check in checks):
            return "FAIL"
        return "PASS" if checks else "NO CHECKS"

    @property
    def own_verdict(self) -> str:
        """Explains a FAIL that none of our checks does."""
        if not self.own_failures or any(check.status == "FAIL" for _, check in self.checks):
            return ""
        return f"The workbook's own formulas show a failure in {listed(self.own_failures)}."

    @property
    def remarks(self) -> list[str]:
        """A sentence for each kind of cell that the reader should know of, and that does not stop a PASS."""
        kept = [*self.relied_on, *(address for address, _ in self.kept)]
        kinds = {
            "Not recalculated, so the value stored in the workbook was used": kept,
            "Kingrod's calls rest on these stored values": self.relied_on,
            "Kingrod computes a value other than the stored one": [at for at, _ in self.differences],
            "The workbook's own errors, which no Kingrod call uses": [at for at, _ in self.own_errors],
            "Its own checks that give an error, and so no verdict": self.unanswered,
            "Failure words that are marked as no verdict": self.excused,
        }
        return [f"{words}: {listed(cells)}." for words, cells in kinds.items() if cells]

    @property
    def verdict(self) -> str:
        """The counts behind the status, in a few lines."""
        statuses = [check.status for _, check in self.checks]
        counts = f"Checks passed: {statuses.count('PASS')}. Checks failed: {statuses.count('FAIL')}."
        problems = f"Cells that could not be computed: {len(self.problems)}." if self.problems else ""
        return " ".join(filter(None, [counts, self.own_verdict, problems, *self.remarks]))
