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


def origin_of(book: Book, outcome: Outcome, address: Address) -> Address:
    """A cell that only repeats another, or is worked from just one, is explained by that one."""
    trail = [address]
    while (formula := outcome.formulas.get(trail[-1])) and not formula.calls_ours:
        used = list(dict.fromkeys(area.first for area in formula.references if area.is_cell))
        repeated = [at for at in used if book.value(at) == book.value(trail[-1])]
        sources = repeated or (used if len(set(formula.references)) == 1 else [])
        if len(sources) != 1 or sources[0] in trail:
            break
        trail += sources
    return trail[-1]


def working(book: Book, outcome: Outcome, address: Address) -> list[str]:
    """In a table, that of the cell's row. The heading stands for the whole table."""
    first = formula_of(book, address)
    alike = {(c.function.name, repr(c.given)): c for c in outcome.calls if c.address == first}
    calls = list(alike.values())
    if not calls:
        return []
    area = book.filled_by(first)
    header, row = (
        [book.value(Address(area.sheet, number, column)) for column in range(area.left, area.right + 1)]
        for number in (area.top, address.row)
    )
    if address.row > area.top:
        return [*_listed(header, row), *_of_row(header, row, calls, outcome)]
    if area.shape[0] == 1 and (lines := _of_picked(calls, row)):
        return lines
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


def _of_check(calls: list[Call], ratio: object, row: Sequence[object]) -> list[str]:
    """The working of the check that has this ratio. Of twins, it is the one that the row names."""

    def likeness(check: Check) -> tuple[bool, int, bool]:
        named = sum(word in row for word in check.subject.name.split())
        return check.name in row, named, check.limit_state in row

    for call in calls:
        calculation = _recorded(call, in_full=True)
        blocks = calculation.work.blocks
        found = [e for block in blocks for e in block.entries if isinstance(e, Check) and _is_ratio(ratio, e)]
        if found:
            return _printed(call, calculation, working_of_check(blocks, max(found, key=likeness)))
    return []


def _of_picked(calls: list[Call], row: Sequence[object]) -> list[str]:
    """For a formula that picks one ratio or one row out of a table of checks, such as the greatest."""
    for call in (call for call in calls if call.function.spills):
        for check in call.calculation.work.checks:
            if any(_is_ratio(value, check) for value in row) and (len(row) == 1 or check.name in row):
                return _of_check([call], check.ratio, [check.name])
    return []


def _of_row(
    header: Sequence[object], row: Sequence[object], calls: list[Call], outcome: Outcome
) -> list[str]:
    if "ratio" in header:
        # A design's schedules and sizes are worked by the check of the same design.
        designs = [call.given[0] for call in calls]
        packages = [call for call in outcome.calls if call.function.is_package and call.given[0] in designs]
        checking = [call for call in calls if call.calculation.work.checks]
        if lines := _of_check(checking + packages, row[header.index("ratio")], row):
            return lines
    for call in reversed(calls):
        calculation = _recorded(call)
        if blocks := steps_about(calculation.work.blocks, str(row[0])):
            return _printed(call, calculation, blocks)
    return ["", "This row has no steps of its own. The Word report has the whole working."]


def _listed(header: Sequence[object], row: Sequence[object]) -> Iterator[str]:
    def shown(value: object) -> str:
        return format_number(value) if isinstance(value, float) else str(value or "")

    yield ""
    yield from columns([[shown(name), shown(value)] for name, value in zip(header, row, strict=True)])
