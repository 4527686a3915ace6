"""Finds the values of a case that had no effect on it.

Where the formulas do not make that plain, the case is worked again with the cell empty, and then with other values.
"""

import re
from collections.abc import Callable
from functools import cached_property

from addin.batch.idle import design_calls, idle_settings, settings_of
from addin.catalogue.design_input.settings import Settings, SettingsArgument, setting_labelled
from addin.workbook.address import Address, Area
from addin.workbook.book import Book
from addin.workbook.dependencies import dependents
from addin.workbook.formulas import Formula
from addin.workbook.labels import label_of, shown
from addin.workbook.outcome import Call, Outcome
from addin.workbook.relevance import Relevance
from addin.workbook.sheet_xml import ErrorValue, Value

Rework = Callable[[dict[Address, Value]], tuple[Book, Outcome]]  # the same case, with these cells changed

# The functions that can pass over a cell that they refer to.
_CHOOSES = re.compile(r"IF|CHOOSE|SWITCH|LOOKUP|INDEX|OFFSET|INDIRECT|FILTER|TAKE|DROP|LET|LAMBDA", re.I)
_CONSTANT = re.compile(r'"((?:[^"]|"")*)"|(?<![\w$.])(\d+\.?\d*)')


class Effects:
    def __init__(self, book: Book, outcome: Outcome, rework: Rework) -> None:
        self.book, self.outcome, self.rework = book, outcome, rework

    def why_unused(self, cell: Address) -> str:
        """Nothing if the cell is used, or if that cannot be told."""
        if self.outcome.problems or self._is_argument(cell):
            return ""
        formulas = self.outcome.formulas
        if not (following := dependents(self.book, formulas, [cell])):
            return "no formula refers to its cell"
        if not self._idle and not any(_CHOOSES.search(formulas[at].text) for at in following):
            return ""
        if not all(reasons := self._as_setting(cell)):
            return ""
        book, emptied = self.rework({cell: None})
        if emptied.problems:  # even an idle setting may be needed beside another, as a ring's width is
            return reasons[0] if reasons else ""
        if self._calculations(emptied) != self._calculations(self.outcome):
            return ""
        if reasons := reasons or self._emptied_settings(emptied):
            return reasons[0]
        # An empty cell may only mean the same as this value, so others are tried. An error shows if anything looks.
        if self._is_same(book, emptied) and (
            self._is_passed_over(cell) or self._is_same(*self.rework({cell: ErrorValue("#VALUE!")}))
        ):
            return f"the workbook's formulas pass over it {self._circumstance(cell)}"
        return ""

    def _readers(self, cell: Address) -> dict[Address, Formula]:
        formulas = self.outcome.formulas.items()
        return {at: formula for at, formula in formulas if any(area.holds(cell) for area in formula.reads)}

    def _circumstance(self, cell: Address) -> str:
        """Names the input that decides, if the formulas that refer to the cell test only one other."""
        others = {
            area.first
            for formula in self._readers(cell).values()
            for area in formula.reads
            if area.is_cell and not any(area in site.areas for site in formula.sites)
        } - {cell, *self.book.formulas}
        if len(others) != 1:
            return "with the other inputs of this case"
        other = others.pop()
        return f'while {label_of(self.book, other) or other} is "{shown(self.book, other)}"'

    def _is_passed_over(self, cell: Address) -> bool:
        """Whether the formulas that refer to it give the same for strange text, and for all that they could compare
        it with. An error would trip one such as IF(OR(sizing="automatic", cell=""), "", cell)."""
        trials: dict[Value, None] = {"?": None}
        results: list[Address] = []
        for at, formula in self._readers(cell).items():
            if formula.is_untraced or not all(area.is_cell for area in formula.reads):
                return False
            constants = _CONSTANT.findall(self.book.formulas[at].formula or "")
            trials |= dict.fromkeys(float(number) if number else text for text, number in constants)
            trials |= dict.fromkeys(self.book.value(area.first) for area in formula.reads)
            results += self.book.filled_by(at).addresses()
        reworked = (
            self.rework({cell: each}) for each in trials if each not in (None, "", self.book.value(cell))
        )
        return all(
            self._is_same(book, outcome) and all(book.value(at) == self.book.value(at) for at in results)
            for book, outcome in reworked
        )

    @cached_property
    def _idle(self) -> list[tuple[Call, dict[str, str]]]:
        return [(call, idle_settings(call)) for call in design_calls(self.outcome)]

    def _ranges(self, call: Call, of_settings: bool) -> list[Area]:
        """The arguments of a call that are plain references."""
        return [
            area
            for site in self.outcome.formulas[call.address].sites
            if site.function is call.function and site.arguments == call.written
            for parameter, area in zip(site.function.parameters, site.areas, strict=False)
            if area and isinstance(parameter.argument, SettingsArgument) == of_settings
        ]

    def _is_argument(self, cell: Address) -> bool:
        return any(area.holds(cell) for call in self.outcome.calls for area in self._ranges(call, False))

    def _as_setting(self, cell: Address) -> list[str]:
        """For each design that has the cell among its settings: why it is idle there, or nothing."""
        return [
            idle.get(setting_labelled(self.book.value(cell._replace(column=area.left))) or "", "")
            for call, idle in self._idle
            for area in self._ranges(call, True)
            if area.holds(cell)
        ]

    def _emptied_settings(self, emptied: Outcome) -> list[str]:
        """The reasons for the idle settings that the cell reaches by way of formulas."""
        return [
            reason
            for (call, idle), other in zip(self._idle, design_calls(emptied), strict=True)
            for name, reason in idle.items()
            if _given(call).get(name) != _given(other).get(name)
        ]

    def _calculations(self, outcome: Outcome) -> list[object]:
        """What our functions were given, apart from idle settings, and what they and the workbook found."""
        found: list[object] = [outcome.own_failures]
        for call in outcome.calls:
            read = zip(call.given, call.calculation.arguments, strict=False)
            given = [each for each, argument in read if not isinstance(argument, Settings)]
            found.append((call.address, call.function, given, call.calculation.work.checks))
        for (_, idle), call in zip(self._idle, design_calls(outcome), strict=False):
            found.append({name: value for name, value in _given(call).items() if name not in idle})
        return found

    @cached_property
    def _own_results(self) -> list[Address]:
        """The workbook's own numbers and checks. Other text only labels or repeats an input."""
        relevance = Relevance(self.book, self.outcome.formulas)
        return [
            at
            for first in self.outcome.formulas.keys() - relevance.feeding_calls
            for at in self.book.filled_by(first).addresses()
            if first in relevance.own_checks or isinstance(self.book.value(at), float | bool)
        ]

    def _is_same(self, book: Book, outcome: Outcome) -> bool:
        return (
            not outcome.problems
            and self._calculations(outcome) == self._calculations(self.outcome)
            and all(book.value(at) == self.book.value(at) for at in self._own_results)
        )


def _given(call: Call) -> dict[str, object]:
    settings = settings_of(call)
    return settings.given if settings else {}
