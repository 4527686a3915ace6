"""The working: a chapter for each call, or for each part of a package. A block that several cells share is printed once."""

import dataclasses
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import groupby
from typing import Any

from addin.catalogue.arguments import UNITS
from addin.printing import layout
from addin.printing.numbers import format_cells, format_note
from addin.printing.plain import linear
from addin.printing.steps import printed
from addin.report.markup import Prose, equation
from addin.report.package import identity
from addin.workbook.outcome import Call
from calc_engine.units import System
from calc_engine.working.entries import (
    INPUTS,
    SUMMARY,
    Block,
    Check,
    Entry,
    Figure,
    Note,
    Schedule,
    Step,
    Table,
    Value,
    joined,
)
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol

FIRST_CHAPTER = 4
_LONGEST_PARAGRAPH = 650  # characters
_DIGITS_PER_INCH = 66 / 7  # of the page's text, some of which goes to the column that names each step


def _fingerprint(item: Any) -> Any:
    """Equal for working that differs only by the rounding of a unit conversion."""
    if isinstance(item, float):
        return f"{item:.11g}"
    if isinstance(item, Equation):
        return _form(item)
    if isinstance(item, Symbol):
        return item.name, item.measure, item.meaning
    if isinstance(item, Figure):
        item = (type(item), *(getattr(item, each.name) for each in dataclasses.fields(item) if each.compare))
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
    given, tables = [], []
    for parameter, value in zip(call.function.parameters, call.calculation.arguments, strict=True):
        argument = parameter.argument
        unused = parameter.default == 0 and not value
        if argument.is_table and value is not None:
            tables.append(f"{argument.label.lower()} ({argument.echo(value, system)})")
        elif argument.symbol and value is not None and not unused:
            given.append(f"{argument.symbol.name} = {argument.echo(value, system)}")
        elif isinstance(value, str) and argument is not UNITS and parameter.name != "label":
            given.append(f"{argument.label.lower()}: {value}")
    # The working prints the tables. A line may break after a hyphen, but not after a minus sign.
    return "; ".join(given or tables).replace("= -", "= −")


def _in_paragraphs(entries: Iterable[Entry]) -> Iterator[Entry]:
    """Short notes that follow each other run on."""
    held: list[Note] = []
    for entry in entries:
        if held and (not isinstance(entry, Note) or len(joined([*held, entry]).text) > _LONGEST_PARAGRAPH):
            yield joined(held)
            held = []
        if isinstance(entry, Note):
            held.append(entry)
        else:
            yield entry
    if held:
        yield joined(held)


def _renamed(check: Check, called: Mapping[str, str]) -> Check:
    name = check.subject.name
    return check._replace(subject=check.subject._replace(name=called.get(name, name)))


class Chapters:
    """The parts of `package` become chapters, and its summary and its inputs go to `opening`."""

    def __init__(self, text_width: float, package: Call | None = None) -> None:
        self._line_width = text_width * _DIGITS_PER_INCH
        self._package = package and identity(package)
        self.chapters: list[dict[str, Any]] = []
        self.opening: dict[str, list[dict[str, Any]]] = {SUMMARY: [], INPUTS: []}
        self.section_of_check: dict[Any, str] = {}
        self.citations: dict[str, None] = {}
        self._printed: dict[Any, str] = {}
        self._figures = 0
        self._worked: dict[tuple[str, str], str] = {}
        self._called: dict[tuple[str, str], dict[str, str]] = {}

    def section_of(self, check: Check) -> str:
        """Empty for a check whose working is not shown."""
        return self.section_of_check.get(_fingerprint(check), "")

    def name_of(self, call: Call, check: Check) -> str:
        """In the trade's words, if its call has any."""
        return _renamed(check, self._called.get(identity(call), {})).name

    def add(self, call: Call) -> str:
        """Prints what is new in the call's working, and returns where its result is to be found."""
        key = identity(call)
        if key not in self._worked:
            self._worked[key] = self._print(call)
        return self._worked[key]

    def tell_apart(self, labels: Mapping[str, str]) -> None:
        """Chapters that have the same title each add the label of their cell."""
        counts = Counter(chapter["title"] for chapter in self.chapters)
        for chapter in self.chapters:
            if counts[chapter["title"]] > 1 and (label := labels.get(chapter["cell"])):
                chapter["title"] += f": {label}"

    def _print(self, call: Call) -> str:
        system, prose = call.calculation.system, Prose(call.given)
        first, is_package = len(self.chapters), identity(call) == self._package
        earlier: dict[str, None] = {}
        result_at = last = ""
        calculation = call.function.calculate(call.given, recording=True)
        called = self._called[identity(call)] = calculation.work.called
        for block in (block for block in calculation.work.blocks if block.entries):
            if is_package and block.part in self.opening:
                self.opening[block.part] += self._parts(block, system, prose, called)
                continue
            key = (system, _fingerprint(block[:2]))
            if key not in self._printed:
                title = block.part if is_package and block.part else call.function.title
                if len(self.chapters) == first or self.chapters[-1]["title"] != title:
                    self._open(call, title, prose, is_package)
                number, sections = self.chapters[-1]["number"], self.chapters[-1]["sections"]
                self._printed[key] = f"{number}.{len(sections) + 1}"
                sections.append(
                    {
                        "number": self._printed[key],
                        "title": prose.text(block.title),
                        "parts": self._parts(block, system, prose, called),
                    }
                )
            elif int(self._printed[key].partition(".")[0]) < FIRST_CHAPTER + first:
                earlier[f"{self._printed[key]} {block.title}"] = None
            last = self._printed[key]
            for entry in block.entries:
                if isinstance(entry, Check):
                    self.section_of_check.setdefault(_fingerprint(entry), last)
                symbol = entry.equation.symbol if isinstance(entry, Step) else getattr(entry, "symbol", None)
                if symbol is calculation.result:
                    result_at = last
        if len(self.chapters) > first:
            self.chapters[first]["earlier"] = prose.text("; ".join(earlier))
        return result_at or last

    def _open(self, call: Call, title: str, prose: Prose, in_package: bool) -> None:
        self.chapters.append(
            {
                "number": FIRST_CHAPTER + len(self.chapters),
                "title": title,
                "cell": str(call.address),
                "function": call.function.name,
                "given": prose.runs(_describe(call)),
                "in_package": in_package,
                "earlier": "",
                "sections": [],
            }
        )

    def _parts(
        self, block: Block, system: System, prose: Prose, called: Mapping[str, str]
    ) -> list[dict[str, Any]]:
        parts: list[dict[str, Any]] = []
        named = (_renamed(entry, called) if isinstance(entry, Check) else entry for entry in block.entries)
        for is_step, entries in groupby(
            _in_paragraphs(named), key=lambda entry: isinstance(entry, Step | Value | Check)
        ):
            shown = [self._part(entry, system, prose) for entry in entries]
            parts += [{"kind": "steps", "steps": shown}] if is_step else shown
        return parts

    def _part(self, entry: Entry, system: System, prose: Prose) -> dict[str, Any]:
        if isinstance(entry, Note):
            return {"kind": "note", "text": prose.runs(format_note(entry, system))}
        if isinstance(entry, Table | Schedule):
            header, *rows = (list(map(prose.runs, row)) for row in format_cells(entry, system))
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
