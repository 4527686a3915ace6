"""Everything that a report says, as plain data for its template."""

import dataclasses
import datetime
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import Any

from addin import __version__
from addin.printing.numbers import format_number, format_quantity
from addin.report.chapters import Chapters
from addin.report.citations import cited_in
from addin.report.inputs import input_rows, trace
from addin.report.markup import Prose, link, page_of
from addin.report.package import repeats_a_package, sole_package
from addin.report.selection import Selection
from addin.report.workbook_notes import workbook_notes
from addin.workbook.book import Book
from addin.workbook.labels import NOTES_NAME, areas_named, label_of, report_title, shown, title_block
from addin.workbook.outcome import Call, Outcome
from calc_engine.units import RATIO
from calc_engine.working.entries import INPUTS, SUMMARY, Check
from calc_engine.working.expression import Symbol

_OPENING = ("Summary", "Basis and assumptions", "Inputs")


def report_content(
    book: Book, selection: Selection, notes: Sequence[str], text_width: float, has_overview: bool = False
) -> dict[str, Any]:
    """For a template that has no place for an overview, a package is one chapter like any other."""
    outcome = _without_charts(selection.outcome)
    order = {address: index for index, address in enumerate(trace(outcome))}
    # A package comes first, and a cell that shows a table before one that only picks a value out of it.
    calls = sorted(
        outcome.calls,
        key=lambda call: (
            call.function.spills and not outcome.formulas[call.address].spilled,
            not call.function.is_package,
            order[call.address],
        ),
    )
    package = sole_package(calls) if has_overview else None
    packages = [call for call in calls if call.function.is_package]
    worked = [call for call in calls if call.function.title and not repeats_a_package(call, packages)]
    chapters = Chapters(text_width, package)
    results = [row for call in worked if (row := _result(book, call, chapters.add(call)))]
    # A package lists its own inputs, and its own checks.
    traced = [call for call in worked if not call.function.is_package] if chapters.opening[INPUTS] else calls
    scheduled = set(package.calculation.work.checks if package else ())
    prose = Prose([call.given for call in calls])
    workings = [call.calculation.work for call in calls]
    governing = outcome.governing
    checks = [(package if package and check in scheduled else call, check) for call, check in outcome.checks]
    names = {check: prose.text(chapters.name_of(call, check)) for call, check in checks}
    subjects = {str(call.address): prose.text(name) for call in worked if (name := _subject(call))}
    chapters.tell_apart({row["cell"]: row["label"] for row in results} | subjects)
    fields = title_block(book)
    content: dict[str, Any] = fields | {
        "date": fields["date"] or datetime.date.today().isoformat(),
        "title": report_title(book) or "Structural calculations",
        "workbook": book.name,
        "version": __version__,
        "status": selection.status,
        "verdict": selection.verdict,
        "remarks": " ".join(outcome.remarks),
        "scope": selection.scope,
        "governing": f"{format_number(governing.ratio, RATIO)} ({names[governing]})" if governing else "",
        "package": packages[0].function.title if packages else "",
        "overview": chapters.opening[SUMMARY],
        "criteria": chapters.opening[INPUTS],
        "contents": _contents(chapters),
        "notes": [line for note in (*_notes_in(book), *notes) for line in note.splitlines() if line.strip()],
        "problems": [
            {"cell": str(problem.address), "label": label_of(book, problem.address), "cause": problem.cause}
            for problem in outcome.problems
        ],
        "workbook_notes": workbook_notes(book, selection.outcome),
        "checks": [
            _check(call, check, names[check], chapters.section_of(check))
            | {"in_package": check in scheduled and bool(chapters.opening[SUMMARY])}
            for call, check in checks
        ],
        "warnings": _each_once(prose.text, (call.calculation.warnings for call in calls)),
        "results": results,
        "unchecked": _each_once(prose.runs, (work.unchecked for work in workings)),
        "assumptions": _each_once(prose.runs, (work.assumptions for work in workings)),
        "inputs": input_rows(book, dataclasses.replace(outcome, calls=traced), traced),
        "chapters": chapters.chapters,
    }
    said = [content[name] for name in ("overview", "criteria", "warnings", "unchecked", "assumptions")]
    cited = cited_in(*said, *(chapter["sections"] for chapter in chapters.chapters))
    return content | {"references": sorted({*chapters.citations, *cited})}


def _without_charts(outcome: Outcome) -> Outcome:
    """A function with no title only draws, and what its cell works out to feed it is no part of the design."""
    drawing = {call.address for call in outcome.calls if not call.function.title}
    calls = [call for call in outcome.calls if call.address not in drawing or call.calculation.work.checks]
    return dataclasses.replace(outcome, calls=calls)


def _subject(call: Call) -> str:
    """The name of what it checks, if that is one thing."""
    names = {check.subject.name for check in call.calculation.work.checks}
    return names.pop() if len(names) == 1 else ""


def _each_once(marked_up: Callable[[str], str], lists: Iterable[list[str]]) -> list[str]:
    return [marked_up(text) for text in dict.fromkeys(chain.from_iterable(lists))]


def _notes_in(book: Book) -> list[str]:
    return [shown(book, at) for area in areas_named(book, NOTES_NAME) for at in book.cells.within(area)]


def _contents(chapters: Chapters) -> list[dict[str, Any]]:
    headings = [(str(number), title) for number, title in enumerate(_OPENING, 1)]
    for chapter in chapters.chapters:
        headings += [(str(part["number"]), part["title"]) for part in (chapter, *chapter["sections"])]
    return [
        {"level": 1 + number.count("."), "link": link(number, f"{number}\t{title}"), "page": page_of(number)}
        for number, title in headings
    ]


def _check(call: Call, check: Check, name: str, section: str) -> dict[str, Any]:
    return {
        "name": name,
        "cell": str(call.address),
        "demand": format_quantity(check.demand, call.calculation.system),
        "capacity": format_quantity(check.capacity, call.calculation.system),
        "ratio": format_number(check.ratio, RATIO),
        "status": check.status,
        "section": section,
        "link": link(section, section),
    }


def _result(book: Book, call: Call, section: str) -> dict[str, Any] | None:
    calculation, prose = call.calculation, Prose(call.given)
    symbol = calculation.result
    if not isinstance(symbol, Symbol):
        return None
    # The label describes the cell, which is this result only if the formula does nothing more to it.
    whole_cell = book.value(call.address) == calculation.cell_value()
    formula = f"={book.cells[call.address].formula}"
    return {
        "label": (label_of(book, call.address) if whole_cell else "") or prose.text(symbol.meaning),
        "cell": str(call.address),
        "value": prose.runs(
            f"{symbol.name} = {format_quantity(calculation.work.quantity(symbol), calculation.system)}"
        ),
        "within": "" if whole_cell else f"Part of {formula}, which gives {shown(book, call.address)}",
        "section": section,
    }
