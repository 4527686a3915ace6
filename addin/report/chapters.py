"""The working, a chapter for each call. A block that several cells share is printed once."""

import dataclasses
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import Any

from addin.catalogue.arguments import UNITS
from addin.printing import layout
from addin.printing.numbers import format_note, format_quantity
from addin.printing.plain import linear
from addin.printing.steps import printed
from addin.report.markup import Prose, equation
from addin.workbook.outcome import Call
from calc_engine.units import System
from calc_engine.working.entries import Block, Check, Entry, Figure, Note, Step, Table, Value
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol

FIRST_CHAPTER = 4
_DIGITS_PER_INCH = 68 / 7  # of the page's text, some of which goes to the column of references


def _fingerprint(item: Any) -> Any:
    """Equal for working that differs only by the rounding of a unit conversion."""
    if isinstance(item, float):
        return f"{item:.11g}"
    if isinstance(item, Equation):
        return _form(item)
    if isinstance(item, Symbol):
        return item.name, item.measure, item.meaning
    if isinstance(item, Figure):
        item = (type(item), dataclasses.astuple(item))
    if isinstance(item, dict):
        item = tuple(item.items())
    return tuple(map(_fingerprint, item)) if isinstance(item, tuple | list) else item


@lru_cache(4096)
def _form(equation: Equation) -> Any:
    """A truss's equations are made anew at each call, with its own members' names."""
    sides = (
        layout.row(*layout.terms(side, layout.name, False)) for side in (equation.symbol, equation.expression)
    )
    return *map(linear, sides), _fingerprint((equation.symbol, *equation.operands)), equation.reference


def _describe(call: Call) -> str:
    system = call.calculation.system
    given = []
    for parameter, value in zip(call.function.parameters, call.calculation.arguments, strict=True):
        argument = parameter.argument
        unused = parameter.default == 0 and not value
        if argument.is_table and value is not None:
            given.append(f"{argument.label.lower()} ({argument.echo(value, system)})")
        elif argument.symbol and value is not None and not unused:
            given.append(f"{argument.symbol.name} = {argument.echo(value, system)}")
        elif isinstance(value, str) and argument is not UNITS and parameter.name != "label":
            given.append(f"{argument.label.lower()}: {value}")
    return "; ".join(given)


def _unfolded(block: Block, system: System) -> Iterator[Entry]:
    for entry in block.entries:
        if isinstance(entry, Figure):
            from addin.figures import parts_of

            yield from parts_of(entry, system)
        else:
            yield entry


class Chapters:
    def __init__(self, text_width: float) -> None:
        self._line_width = text_width * _DIGITS_PER_INCH
        self.chapters: list[dict[str, Any]] = []
        self.section_of_check: dict[Any, str] = {}
        self.citations: dict[str, None] = {}
        self._printed: dict[Any, str] = {}
        self._figures = 0
        self._worked: dict[tuple[str, str], str] = {}

    def section_of(self, check: Check) -> str:
        """Empty for a check whose working is not shown."""
        return self.section_of_check.get(_fingerprint(check), "")

    def add(self, call: Call) -> str:
        """Prints what is new in the call's working, and returns where its result is to be found."""
        key = call.function.name, repr(call.given)
        if key not in self._worked:
            self._worked[key] = self._print(call)
        return self._worked[key]

    def _print(self, call: Call) -> str:
        system, prose = call.calculation.system, Prose(call.given)
        number = FIRST_CHAPTER + len(self.chapters)
        sections: list[dict[str, Any]] = []
        earlier: dict[str, None] = {}
        result_at = last = ""
        calculation = call.function.calculate(call.given, recording=True)
        for block in calculation.work.blocks:
            key = (system, _fingerprint(block))
            if key not in self._printed:
                self._printed[key] = f"{number}.{len(sections) + 1}"
                sections.append(
                    {
                        "number": self._printed[key],
                        "title": prose.text(block.title),
                        "parts": self._parts(block, system, prose),
                    }
                )
            elif not self._printed[key].startswith(f"{number}."):
                earlier[f"{self._printed[key]} {block.title}"] = None
            last = self._printed[key]
            for entry in block.entries:
                if isinstance(entry, Check):
                    self.section_of_check.setdefault(_fingerprint(entry), last)
                symbol = entry.equation.symbol if isinstance(entry, Step) else getattr(entry, "symbol", None)
                if symbol is calculation.result:
                    result_at = last
        if sections:
            self.chapters.append(
                {
                    "number": number,
                    "title": call.function.title,
                    "cell": str(call.address),
                    "function": call.function.name,
                    "given": prose.runs(_describe(call)),
                    "earlier": prose.text("; ".join(earlier)),
                    "sections": sections,
                }
            )
        return result_at or last

    def _parts(self, block: Block, system: System, prose: Prose) -> list[dict[str, Any]]:
        parts: list[dict[str, Any]] = []
        for is_step, entries in groupby(
            _unfolded(block, system), key=lambda entry: isinstance(entry, Step | Value | Check)
        ):
            shown = [self._part(entry, system, prose) for entry in entries]
            parts += [{"kind": "steps", "steps": shown}] if is_step else shown
        return parts

    def _part(self, entry: Entry, system: System, prose: Prose) -> dict[str, Any]:
        if isinstance(entry, Note):
            return {"kind": "note", "text": prose.runs(format_note(entry, system))}
        if isinstance(entry, Table):
            header, *rows = (
                [prose.runs(format_quantity(cell, system)) for cell in row]
                for row in (entry.header, *entry.rows)
            )
            return {"kind": "table", "header": header, "rows": rows}
        if isinstance(entry, Figure):
            from addin.figures import draw

            self._figures += 1
            png, caption = draw(entry, system)
            return {
                "kind": "figure",
                "picture": png,
                "caption": prose.runs(f"Figure {self._figures}. {caption}"),
            }
        reference = entry.equation.reference if isinstance(entry, Step) else entry.reference
        if reference.citation:
            self.citations[reference.citation] = None
        step = printed(entry, system, self._line_width)
        return {
            "meaning": prose.text(step.meaning) if step.status else "",
            "description": prose.runs("" if step.status else step.meaning),
            "lines": [equation(line) for line in step.lines],
            "reference": prose.text(step.reference),
            "status": step.status,
        }
