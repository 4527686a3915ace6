"""A case sets what we compute beside a figure from elsewhere. An example is a function that yields cases."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from addin import functions
from calc_engine.references import Source


class _Quiet:
    """The worksheet functions as a cell calls them, with no Python warnings."""

    def __getattr__(self, name: str) -> Callable[..., Any]:
        function = getattr(functions, name)
        return lambda *given, **named: function.calculate(function.in_order(*given, **named)).cell_value()


f = _Quiet()

Value = float | str | Sequence[float]
AGREES, DISAGREES, DIFFERS = "Agrees", "DISAGREES", "Differs"


class Formula(NamedTuple):
    """A cell's formula that gives one number, without its equals sign. It is also a row of the self-test."""

    text: str


class Case(NamedTuple):
    what: str
    value: Value
    ours: Value | Formula
    allowed: tuple[float, float]  # the least and the most by which ours may exceed the value
    kind: Literal["published", "derived", "difference"]

    @property
    def values(self) -> Sequence[float]:
        return _numbers(self.value)

    @property
    def differences(self) -> list[float]:
        """Empty where there are no numbers to set side by side."""
        theirs, ours = self.values, _numbers(self.ours)
        return [a - b for a, b in zip(ours, theirs, strict=True)] if len(ours) == len(theirs) else []

    @property
    def status(self) -> str:
        low, high = self.allowed
        if isinstance(self.value, str):
            holds = self.ours == self.value
        else:
            holds = bool(self.differences) and all(low <= gap <= high for gap in self.differences)
        return DISAGREES if not holds else DIFFERS if self.kind == "difference" else AGREES


def _numbers(value: Value | Formula) -> Sequence[float]:
    if isinstance(value, int | float):
        return (value,)
    return () if isinstance(value, str | Formula) else value


def published(
    what: str, value: Value, ours: Value | Formula, within: float | None = None, share: float = 1e-6
) -> Case:
    """The tolerance is `within`, or else a share of the value."""
    if within is None:
        within = max(share * min(map(abs, _numbers(value)), default=0), 1e-12)
    return Case(what, value, ours, (-within, within), "published")


def printed(what: str, digits: str, ours: float | Formula) -> Case:
    """To half a unit of the last digit."""
    return published(what, float(digits), ours, 0.5 * 10 ** -len(digits.partition(".")[2]))


def derived(
    what: str, value: Value, ours: Value | Formula, within: float | None = None, share: float = 1e-6
) -> Case:
    """No publication prints the value: it is worked from the example's data, apart from the program."""
    return published(what, value, ours, within, share)._replace(kind="derived")


def difference(what: str, value: Value, ours: Value, least: float, most: float) -> Case:
    """A published value that we do not reproduce. It disagrees only if the gap is not the recorded one."""
    return Case(what, value, ours, (least, most), "difference")


Cases = Iterator[Case]


class Example(NamedTuple):
    title: str
    cases: Callable[[], Cases]

    @property
    def description(self) -> str:
        return " ".join((self.cases.__doc__ or "").split())


@dataclass
class Publication:
    source: Source
    provenance: str  # how its figures reached us
    errors: Sequence[str] = ()
    examples: list[Example] = field(default_factory=list)

    def example(self, title: str) -> Callable[[Callable[[], Cases]], Example]:
        """Declares an example. Its docstring is printed in the manual."""

        def declare(cases: Callable[[], Cases]) -> Example:
            self.examples.append(Example(title, cases))
            return self.examples[-1]

        return declare
