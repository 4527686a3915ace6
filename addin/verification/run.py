"""Finds the publications and computes their examples."""

from addin.discovery import declared_in
from addin.verification.cases import Case, Example, Formula, Publication, Value, published
from addin.workbook.evaluation import ONLY_CELL, computed_alone


def publications() -> list[Publication]:
    """Those whose figures we read for ourselves come first."""
    found = declared_in("addin.verification", Publication)
    return sorted(found, key=lambda publication: not publication.errors)


def computed(example: Example) -> list[Case]:
    cases = []
    try:
        for case in example.cases():
            cases.append(
                case._replace(ours=_in_a_cell(case.ours)) if isinstance(case.ours, Formula) else case
            )
    except Exception as error:  # a broken installation is what the manual is there to show
        cases.append(published("The rest of this example", "computed", f"{type(error).__name__}: {error}"))
    return cases


def _in_a_cell(formula: Formula) -> Value:
    book, outcome = computed_alone(formula.text)
    if outcome.problems:
        return outcome.problems[0].cause
    value = book.value(ONLY_CELL)
    return value if isinstance(value, int | float) else str(value)
