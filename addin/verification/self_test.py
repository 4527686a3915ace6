"""The rows of the self-test workbook: those cases in addin/verification/ that are written as a `Formula`.

Every worksheet function needs one. Add it to its publication's module there, or else to worked_cases.py.
"""

import re
from typing import NamedTuple, cast

from addin.catalogue import CATALOGUE
from addin.verification.cases import Formula
from addin.verification.run import publications


class Published(NamedTuple):
    source: str
    example: str
    formula: str  # gives one number, and has no equals sign
    value: float
    tolerance: float

    @property
    def function(self) -> str:
        """The outermost of our functions in the formula, which is the one that the row tests."""
        return next(word for word in re.split(r"\W", self.formula) if word in CATALOGUE)


PUBLISHED = [
    Published(
        f"{'Derived: ' if case.kind == 'derived' else ''}{publication.source.short}, {example.title}",
        case.what,
        case.ours.text,
        cast(float, case.value),
        case.allowed[1],
    )
    for publication in publications()
    for example in publication.examples
    for case in example.cases()
    if isinstance(case.ours, Formula)
]
