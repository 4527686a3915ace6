"""Explain Cell: the cause of a cell's error, or its working."""

import math
from collections.abc import Iterator, Sequence

from addin.catalogue.function import Calculation
from addin.printing.numbers import format_number
from addin.printing.plain import block_lines, columns
from addin.spreadsheet.row_working import steps_about, working_of_check
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.outcome import Call, Outcome
from calc_engine.working.entries import Block, Check


def formula_of(book: Book, address: Address) -> Address:
    """The cell whose formula fills this one."""
    spilling = (first for first, cell in book.formulas.items() if cell.array and cell.array.holds(address))
    return next(spilling, address)


def causes(outcome: Outcome, address: Address) -> list[str]:
    """Those that must be mended, without the errors that only follow from them. For an input, its first refusal."""
    problems = dict((*outcome.own_errors, *outcome.problems))
    if address not in problems:
        return [f"{at}: {cause}" for at, cause in problems.items() if cause.endswith(f" from {address}.")][:1]
    trail, first = [address], []
    for cell in trail:
        areas = outcome.formulas[cell].references if cell in outcome.formulas else []
        before = [at for at in problems if at != cell and any(area.holds(at) for area in areas)]
        trail += [at for at in before if at not in trail]
        first += [] if before else [cell]
    cells = {problems[at].partition(": ")[2] or problems[at]: at for at in reversed(first or trail)}
    return [f"{at}: {problems[at]}" for at in cells.values()]


def working(book: Book, outcome: Outcome, address: Address) -> list[str]:
    """In a table, that of the cell's row. The heading stands for the whole table."""
    first = formula_of(book, address)
    calls = [call for call in outcome.calls if call.address == first]
    if not calls:
        return []
    area = book.filled_by(first)
    header, row = (
        [book.value(Address(area.sheet, number, column)) for column in range(area.left, area.right + 1)]
        for number in (area.top, address.row)
    )
    if area.is_cell and (lines := _of_ratio(calls, row[0])):
        return lines
    if address.row > area.top or (area.shape[0] == 1 and _checks_in(row, calls)):
        return [*_listed(header, row), *_of_row(row, calls, outcome)]
    advice = ["", "This is the working of the whole table. Select a row for that row's alone."]
    whole = (_printed(call, found := _recorded(call), found.work.blocks) for call in calls)
    return [*advice * (area.shape[0] > 1), *(line for lines in whole for line in lines)]


def _recorded(call: Call, in_full: bool = False) -> Calculation:
    """Only at its full depth does a design work every check."""
    given = dict(zip((parameter.name for parameter in call.function.parameters), call.given, strict=False))
    given |= {"depth": "full"} if in_full and call.function.is_package else {}
    return call.function.calculate([given.get(p.name) for p in call.function.parameters], recording=True)


def _printed(call: Call, calculation: Calculation, blocks: list[Block]) -> list[str]:
    lines = ["", f"{call.function.name}({', '.join(call.written)})"]
    for block in blocks:
        lines += ["", *block_lines(block, calculation.system)]
    return lines + [
        line for warning in dict.fromkeys(calculation.warnings) for line in ("", f"Warning: {warning}")
    ]


def _is_ratio(value: object, check: Check) -> bool:
    return isinstance(value, float) and math.isclose(value, check.ratio, rel_tol=1e-12)


def _checks_in(row: Sequence[object], calls: list[Call]) -> list[tuple[Call, Check]]:
    """Those whose ratio the row holds, beside its name or its subject's."""
    return [
        (call, check)
        for call in calls
        for check in call.calculation.work.checks
        if (check.name in row or check.subject.name in row) and any(_is_ratio(value, check) for value in row)
    ]


def _of_check(found: list[tuple[Call, Check]]) -> list[str]:
    for call, check in found:
        calculation = _recorded(call, in_full=True)
        if blocks := working_of_check(calculation.work.blocks, check):
            return _printed(call, calculation, blocks)
    return []


def _of_ratio(calls: list[Call], value: object) -> list[str]:
    """For a cell that picks one ratio out of a table of checks, such as the greatest."""
    checks = (
        (call, check) for call in calls if call.function.spills for check in call.calculation.work.checks
    )
    return _of_check([(call, check) for call, check in checks if _is_ratio(value, check)])


def _of_row(row: Sequence[object], calls: list[Call], outcome: Outcome) -> list[str]:
    # A table of sizes names the check that governs, which another cell works.
    if lines := _of_check(_checks_in(row, calls) + _checks_in(row, outcome.calls)):
        return lines
    for call in reversed(calls):
        calculation = _recorded(call)
        if blocks := steps_about(calculation.work.blocks, str(row[0])):
            return _printed(call, calculation, blocks)
    return ["", "This row has no steps of its own. Select the heading for the working of the whole table."]


def _listed(header: Sequence[object], row: Sequence[object]) -> Iterator[str]:
    def shown(value: object) -> str:
        return format_number(value) if isinstance(value, float) else str(value or "")

    yield ""
    if row != header:
        yield from columns([[shown(name), shown(value)] for name, value in zip(header, row, strict=True)])
