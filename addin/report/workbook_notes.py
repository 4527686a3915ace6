"""The lists of cells at the back of a report, short however many cells there are."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from addin.workbook.address import Address, Area
from addin.workbook.book import Book
from addin.workbook.dependencies import dependents
from addin.workbook.labels import shown
from addin.workbook.outcome import Outcome, Problem

MOST_IN_SUMMARY = 10  # cells that could not be computed
_MOST_ROWS, _MOST_RANGES = 25, 30
_LINKED_CELL = re.compile(r"(?<=^links to another workbook) \(.*\)$")  # or each link would take a row


def _ranges(cells: Iterable[Address]) -> list[Area]:
    """Runs down a column, joined to the like run on their left."""
    runs: list[Area] = []
    for at in sorted(set(cells), key=lambda at: (at.sheet, at.column, at.row)):
        if runs and (runs[-1].sheet, runs[-1].bottom + 1, runs[-1].left) == at:
            runs[-1] = runs[-1]._replace(bottom=at.row)
        else:
            runs.append(at.spread())
    blocks: dict[tuple[str, int, int, int], Area] = {}
    for run in runs:
        left = blocks.pop((run.sheet, run.top, run.bottom, run.left - 1), run)
        blocks[run.sheet, run.top, run.bottom, run.left] = left._replace(right=run.right)
    return sorted(blocks.values())


def _written(cells: list[Address]) -> str:
    ranges, sheet, texts = _ranges(cells), "", []
    for area in ranges[:_MOST_RANGES]:
        texts.append(area.cells if area.sheet == sheet else area.first.prefix + area.cells)
        sheet = area.sheet
    more = sum(len(area.addresses()) for area in ranges[_MOST_RANGES:])
    return ", ".join(texts) + (f" and {more:,} more" if more else "")


def _rows(finding: str, problems: Iterable[Problem]) -> Iterator[dict[str, str]]:
    by_cause: dict[str, list[Address]] = defaultdict(list)
    for address, cause in problems:
        by_cause[_LINKED_CELL.sub("", cause)].append(address)
    groups = list(by_cause.items())
    if rest := [address for _, cells in groups[_MOST_ROWS:] for address in cells]:
        groups[_MOST_ROWS:] = [("other causes, which kingrod recalc --list prints", rest)]
    for cause, cells in groups:
        yield {"finding": finding, "count": f"{len(cells):,}", "cells": _written(cells), "cause": cause}


def _said_in_summary(book: Book, outcome: Outcome) -> set[Address]:
    """The FAIL in a table of our own checks, and that in the schedules and the status of a truss that fails."""
    failing = {call.address: call for call, check in outcome.checks if check.status == "FAIL"}
    tables, following = set(failing), dict[Address, Address]()
    if any(call.function.is_package for call in failing.values()):
        designs = {call.address for call in outcome.calls if call.function.parameters[0].name == "design"}
        filled = (cell for at in designs for cell in book.filled_by(at).addresses())
        following = dependents(book, outcome.formulas, filled) | {at: at for at in designs}
        tables |= designs
    areas = [book.filled_by(at) for at in tables if outcome.formulas[at].spilled]
    return {
        at
        for at in outcome.own_failures
        if any(area.holds(at) for area in areas) or (at in following and shown(book, at).endswith("FAIL"))
    }


def workbook_notes(book: Book, outcome: Outcome) -> list[dict[str, str]]:
    def showing(cells: list[Address]) -> list[Problem]:
        return [Problem(at, f'shows "{shown(book, at)[:80]}"') for at in cells]

    relied_on, unanswered = set(outcome.relied_on), set(outcome.unanswered)
    repeated = _said_in_summary(book, outcome)
    kinds = {
        "Not computed": outcome.problems[MOST_IN_SUMMARY:],
        "Own check fails": showing([at for at in outcome.own_failures if at not in repeated]),
        "Marked as no verdict": showing(outcome.excused),
        "Own check unanswered": [error for error in outcome.own_errors if error.address in unanswered],
        "Stored value feeds Kingrod": [kept for kept in outcome.kept if kept.address in relied_on],
        "Values differ": outcome.differences,
        "Stored value used": [kept for kept in outcome.kept if kept.address not in relied_on],
        "Own error": [error for error in outcome.own_errors if error.address not in unanswered],
    }
    return [row for finding, problems in kinds.items() for row in _rows(finding, problems)]
