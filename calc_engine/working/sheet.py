"""The sheet on which a calculation is worked."""

from __future__ import annotations

import math
from collections.abc import Mapping

from calc_engine.errors import OutOfRange
from calc_engine.references import Reference
from calc_engine.units import Quantity, settled
from calc_engine.working.entries import Block, Check, Entry, Label, Note, Step, Value, subject_of
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol

UNLOADED = "{} is checked for no load at all. Make sure that no input was left empty."


class Working:
    """Holds the value of each symbol and, when `recording`, every step that led to it."""

    def __init__(self, recording: bool = False, in_full: bool = False) -> None:
        self.recording = recording
        self.in_full = in_full  # a joint's limits that pass are worked too, and not only tabulated
        self.values: dict[Symbol, float] = {}
        self.blocks: list[Block] = []
        self.checks: list[Check] = []
        self.warnings: list[Note] = []
        self.assumptions: list[str] = []
        self.unchecked: list[str] = []
        self.called: dict[str, str] = {}  # what a report calls each subject, in the trade's words

    def __getitem__(self, symbol: Symbol) -> float:
        return self.values[symbol]

    def quantity(self, symbol: Symbol) -> Quantity:
        return Quantity(self.values[symbol], symbol.measure)

    def operands(self, equation: Equation) -> tuple[float, ...]:
        return tuple(map(self.values.__getitem__, equation.operands))

    def given(self, values: Mapping[Symbol, float]) -> None:
        """Sets values without recording a step."""
        self.values.update(values)

    def scratch(self) -> Working:
        """A copy of the values for trials and searches, which leave no record."""
        trial = Working()
        trial.values = self.values.copy()
        return trial

    def begin(self, title: str) -> None:
        if self.recording:
            self.blocks.append(Block(title, []))

    def show(self, entry: Entry) -> None:
        if self.recording:
            self.blocks[-1].entries.append(entry)

    def note(self, text: str, *quantities: Quantity | str) -> None:
        """Records prose, with a `{}` for each quantity, in the current block."""
        if self.recording:
            self.show(Note(text, quantities))

    def warn(self, text: str, *quantities: Quantity | str, setting: str = "") -> None:
        """Adds a warning, which is kept even when the sheet is not recording."""
        self.warnings.append(Note(text, quantities, setting))

    def take(self, symbol: Symbol, value: float, reference: Reference) -> None:
        """Sets and records a value that is looked up or found by a search."""
        self.values[symbol] = value
        if self.recording:
            self.show(Value(symbol, value, reference))

    def solve(self, *equations: Equation) -> float:
        """Works the equations in turn and returns the value of the last."""
        values = self.values
        for equation in equations:
            try:
                value = equation.value_from(values)
            except (ArithmeticError, ValueError):
                value = math.nan
            if not math.isfinite(value):
                raise OutOfRange(f"these inputs give no finite value for: {equation.symbol.meaning}")
            if self.recording:
                self.show(Step(equation, self.operands(equation), value))
            values[equation.symbol] = value
        return value

    def check(self, criterion: Criterion, label: Label, limit_state: str | None = None) -> None:
        """Adds the check of a demand against a capacity, both of which must already be found."""
        demand, capacity = self.quantity(criterion.demand), self.quantity(criterion.capacity)
        # A negative term would give a ratio below 1, and so a false PASS.
        if demand.value < 0 or capacity.value <= 0:
            raise OutOfRange(f"these inputs give no meaningful ratio for: {criterion.name}")
        trial = Working()
        trial.values = {criterion.demand: demand.value, criterion.capacity: capacity.value}
        ratio = settled(trial.solve(criterion.ratio))
        step = Step(criterion.ratio, (demand.value, capacity.value), ratio)
        named = criterion.name if limit_state is None else limit_state
        self.checks.append(Check(subject_of(label), named, demand, capacity, step))
        self.show(self.checks[-1])
