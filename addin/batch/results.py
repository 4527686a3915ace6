"""What one case gave."""

import re
from dataclasses import dataclass, field

from addin.batch.cases import Case
from addin.batch.schedule import ScheduledTruss, scheduled_trusses
from addin.typed.cells import as_entered
from addin.workbook.book import Book
from addin.workbook.labels import label_of
from addin.workbook.outcome import Outcome, Problem, listed

_MOST_RESULTS, _MOST_CELLS = 1000, 20
_FUNCTION = re.compile(r"^[A-Z_]+: ")


@dataclass
class Result:
    case: Case
    status: str = "INCOMPLETE"
    causes: list[str] = field(default_factory=list)  # why the row was refused, or a file was not written
    problems: list[Problem] = field(default_factory=list)  # the cells that could not be computed
    numbers: dict[str, object] = field(default_factory=dict)  # by their headings in the summary
    warnings: list[str] = field(default_factory=list)
    stored_values: str = ""
    unused: list[str] = field(default_factory=list)  # the headings of the values that had no effect
    trusses: list[ScheduledTruss] = field(default_factory=list)

    @property
    def cause(self) -> str:
        cells = [f"{address}: {cause}" for address, cause in self.problems]
        if len(cells) > _MOST_CELLS:
            cells[_MOST_CELLS:] = [f"and {len(cells) - _MOST_CELLS:,} more"]
        return " ".join(filter(None, ["; ".join(cells), *self.causes]))

    @property
    def notes(self) -> list[str]:
        """For the schedule. One bad input stops every function that reads it, and is told once."""
        told: dict[str, str] = {}
        for address, cause in self.problems:
            told.setdefault(_FUNCTION.sub("", cause), f"{address}: {cause}")
        return [*list(told.values())[:_MOST_CELLS], *self.causes, *self.warnings]


def computed(case: Case, book: Book, outcome: Outcome, unused: dict[str, str]) -> Result:
    """`unused` gives the reason for each heading whose value had no effect."""
    numbers: dict[str, object] = {}
    for call in outcome.calls[:_MOST_RESULTS]:
        calculation = call.calculation
        if calculation.quantity and book.value(call.address) == calculation.cell_value():
            unit = calculation.quantity.measure.unit(calculation.system).label
            label = label_of(book, call.address) or call.function.name
            numbers[f"{label}{f' ({unit})' if unit else ''}\n{call.address}"] = book.value(call.address)
    # With a cell uncomputed, the largest ratio found need not be the governing one.
    if (governing := outcome.governing) and not outcome.problems:
        numbers |= {"governing check": governing.name, "governing ratio": governing.ratio}
    warnings = [
        f'Column "{heading.strip()}" ({as_entered(case.entered[heading])}) was not used, because {reason}.'
        for heading, reason in unused.items()
    ]
    warnings += (warning for call in outcome.calls for warning in call.calculation.warnings)
    warnings += filter(None, [outcome.own_verdict, *outcome.remarks])
    return Result(
        case,
        outcome.status,
        [],
        outcome.problems,
        numbers,
        list(dict.fromkeys(warnings)),
        listed((address for address, _ in outcome.kept), _MOST_CELLS),
        list(unused),
        scheduled_trusses(outcome),
    )
