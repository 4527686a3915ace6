"""What a calculation records. All of it is plain data: the printing is done elsewhere."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from calc_engine.references import Reference
from calc_engine.units import Quantity
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol


class Step(NamedTuple):
    """An equation as it was worked, with the values that went in and the one that came out."""

    equation: Equation
    operands: tuple[float, ...]
    value: float


class Value(NamedTuple):
    """A value that is looked up or found by a search, where no equation gives it."""

    symbol: Symbol
    value: float
    reference: Reference


class Note(NamedTuple):
    """Prose with a `{}` for each quantity."""

    text: str
    quantities: tuple[Quantity | str, ...] = ()
    setting: str = ""  # of a design, if a warning turns on one


class Givens(Note):
    """A note that only names the values which the next steps start from."""


def joined(notes: Iterable[Note], between: str = " ") -> Note:
    """Several notes as one."""
    parts = list(notes)
    return Note(
        between.join(part.text for part in parts), tuple(q for part in parts for q in part.quantities)
    )


Row = tuple[Quantity | str, ...]


class Table(NamedTuple):
    """Rows of quantities and text under a header, for a report or a range of cells."""

    header: Row
    rows: tuple[Row, ...]


Line = tuple[Quantity | str | Note, ...]  # a row whose notes are yet to be put in the reader's units


class Schedule(NamedTuple):
    """A table for a report, whose cells may be prose with quantities in it."""

    header: Row
    rows: tuple[Line, ...]


class Subject(NamedTuple):
    """What is checked, and under which load combination if it has several."""

    name: str
    combination: str = ""

    def __str__(self) -> str:
        return f"{self.name} under {self.combination}" if self.combination else self.name


Label = Subject | str  # plain text is a subject with one set of loads


class Check(NamedTuple):
    """A demand against a capacity. It passes when the ratio that `step` works out is 1 or less."""

    subject: Subject
    limit_state: str  # empty where the subject's name says it all
    demand: Quantity
    capacity: Quantity
    step: Step
    is_proportion: bool = False

    @property
    def name(self) -> str:
        return f"{self.subject}, {self.limit_state}" if self.limit_state else str(self.subject)

    @property
    def ratio(self) -> float:
        return self.step.value

    @property
    def status(self) -> str:
        return "PASS" if self.ratio <= 1 else "FAIL"

    @property
    def reference(self) -> Reference:
        return self.step.equation.reference


def subject_of(label: Label) -> Subject:
    """The subject that a label stands for."""
    return Subject(label) if isinstance(label, str) else label


@dataclass(frozen=True)
class Figure:
    """The numbers behind a drawing. Each subject subclasses it."""


Entry = Step | Value | Note | Table | Schedule | Check | Figure


class Block(NamedTuple):
    """A titled run of entries. A report prints equal blocks once."""

    title: str
    entries: list[Entry]
    part: str = ""  # the chapter of a calculation package that it belongs in


# The parts of a package that a report sets among its own opening sections.
SUMMARY, INPUTS = "Summary", "Inputs"
