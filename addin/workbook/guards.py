"""Finds what a spreadsheet computes without complaint, but could leave a wrong number or a false PASS."""

from collections.abc import Iterator
from typing import Any

from addin.catalogue.function import CHECK_COLUMNS
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.outcome import Outcome, Problem
from calc_engine.units import FORCE

# A defined name in a portable copy: for each frozen cell, how many of its own inputs have changed.
CHANGES = "KINGROD_CHANGES"


def cut_short(rows: list[list[Any]], height: int) -> str:
    """A fixed range that is too short for one of our tables could hide the row that governs."""
    if len(rows) <= height:
        return ""
    hidden = "checks" if tuple(rows[0]) == CHECK_COLUMNS else "results"
    return f"has room for {height} rows of a table of {len(rows)}, which hides {hidden}"


def mixed_units(outcome: Outcome) -> Iterator[Problem]:
    """A force passes between cells as a bare number, so 81 kN could be read as 81 lb."""
    calculations = [call.calculation for call in outcome.calls]
    if len({calculation.system for calculation in calculations}) < 2:
        return
    forces: dict[object, str] = {
        c.quantity.number(c.system): c.system
        for c in calculations
        if c.quantity and c.quantity.measure is FORCE
    }
    for call in outcome.calls:
        system = call.calculation.system
        for parameter, given in zip(call.function.parameters, call.given, strict=False):
            symbol = parameter.argument.symbol
            is_force = symbol and symbol.measure is FORCE and given and isinstance(given, float | int)
            if is_force and forces.get(given, system) != system:
                cause = f"reads {parameter.name} in {system} units, but it was calculated in the other system"
                yield Problem(call.address, cause)


def stale_frozen_cells(book: Book) -> Iterator[Problem]:
    """A portable copy lists each frozen cell in column A, and counts the changes to its inputs in the same row."""
    if (None, CHANGES.lower()) not in book.names:
        return
    first, advice = Address(next(iter(book.sheets)), 1, 1), "use the original workbook"
    if not (counts := book.area(CHANGES, first.sheet)):
        yield Problem(first, f"is in a portable copy that has lost its list of frozen cells; {advice}")
        return
    for count in counts.addresses():
        if book.value(count) != 0:
            frozen = book.area(str(book.value(count._replace(column=1))), first.sheet)
            cause = f"is frozen in this portable copy, and its inputs have changed; {advice}"
            yield Problem(frozen.first if frozen else count, cause)
