"""An equation is worked in full once. Where it comes again, its values and its result are listed."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from calc_engine.units import Quantity
from calc_engine.working.entries import Check, Entry, Note, Schedule, Step, Value, joined
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol

_FEWEST_LISTED = 3
_FEWEST_IN_A_TABLE = 8  # values with their meanings, which are too long to scan as a paragraph
_EQUALS = "\u00a0=\u00a0"  # a line does not break at it


class Repeats:
    """What one chapter has printed so far."""

    def __init__(self) -> None:
        self._worked: dict[Equation, str] = {}  # with where it is printed in full
        self._named: set[tuple[Symbol, str]] = set()

    def values(self, values: Mapping[Symbol, float], looked_up: Sequence[Value] = ()) -> list[Entry]:
        """One note or table, or none. It gives a symbol's meaning and its source only the first time."""
        given = [(symbol, value, "") for symbol, value in values.items()]
        given += [(symbol, value, f"; {reference.text}") for symbol, value, reference in looked_up]
        notes, explained = [], 0
        for symbol, value, source in given:
            about = "" if (symbol, source) in self._named else f" ({_lower(symbol.meaning)}{source})"
            notes.append(Note(f"{symbol.name}{_EQUALS}{{}}{{}}", (Quantity(value, symbol.measure), about)))
            self._named.add((symbol, source))
            explained += bool(about)
        if explained >= _FEWEST_IN_A_TABLE:
            return [_in_columns(notes, 3)]
        return [joined([Note("Given: "), joined(notes, "; "), Note(".")], "")] if notes else []

    def among(self, entries: Sequence[Entry]) -> list[Step]:
        """The steps that are to be listed. The demand and the capacity of a check are always worked."""
        sides = {side for each in entries if isinstance(each, Check) for side in each.step.equation.operands}
        steps = (each for each in entries if isinstance(each, Step))
        found = [
            step for step in steps if step.equation in self._worked and step.equation.symbol not in sides
        ]
        return found if len(found) >= _FEWEST_LISTED else []

    def shortened(self, entries: Sequence[Entry], place: str) -> list[Entry]:
        """The entries of `place`, with a note for each run of repeats."""
        repeats, shown = self.among(entries), list[Entry]()
        for is_repeat, group in groupby(entries, key=lambda entry: entry in repeats):
            run = list(group)
            shown += [self._listed([step for step in run if isinstance(step, Step)])] if is_repeat else run
        for step in (entry for entry in entries if isinstance(entry, Step)):
            self._worked.setdefault(step.equation, place)
        return shown

    def _listed(self, steps: list[Step]) -> Note:
        places = " and ".join(dict.fromkeys(self._worked[step.equation] for step in steps))
        results = "; ".join(f"{step.equation.symbol.name}{_EQUALS}{{}}" for step in steps)
        sizes = (Quantity(step.value, step.equation.symbol.measure) for step in steps)
        return Note(f"By the equations worked for {{}}: {results}.", (places, *sizes))


def _in_columns(notes: list[Note], count: int) -> Schedule:
    """Notes of like length share a row, so that few rows need a second line."""
    cells = [Note("Given:"), *sorted(notes, key=lambda note: len(str(note.quantities[-1])))]
    cells += [Note("")] * (-len(cells) % count)
    return Schedule(("",) * count, tuple(tuple(cells[at : at + count]) for at in range(0, len(cells), count)))


def _lower(meaning: str) -> str:
    return meaning[:1].lower() + meaning[1:] if meaning[1:2].islower() else meaning
