"""One formula, computed as a cell would compute it."""

import openpyxl

from addin.printing.numbers import format_number, format_quantity
from addin.printing.plain import block_lines, columns
from addin.typed.cells import as_entered
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.outcome import Outcome
from addin.workbook.recalculation import recalculate
from addin.workbook.sheet_xml import NOT_IN_XML

ONLY_CELL = Address("Sheet", 1, 1)


def computed_alone(formula: str) -> tuple[Book, Outcome]:
    """A workbook with this formula, which has no equals sign, in ONLY_CELL."""
    workbook = openpyxl.Workbook()
    workbook.worksheets[0][ONLY_CELL.cell] = f"={formula}"
    book = Book.from_openpyxl(workbook)
    return book, recalculate(book)


def evaluate_formula(formula: str, steps: bool) -> tuple[list[str], list[str]]:
    """The lines to print, and the causes if it could not be computed."""
    book, outcome = computed_alone(NOT_IN_XML.sub(" ", formula).strip().removeprefix("=") or "(")
    lines: list[str] = []
    for call in outcome.calls:
        system = call.calculation.system
        for block in call.function.calculate(call.given, recording=True).work.blocks if steps else ():
            lines += block_lines(block, system)
        lines += [f"Warning: {warning}" for warning in call.calculation.warnings]

    cell = book.cells[ONLY_CELL]
    last = outcome.calls[-1].calculation if outcome.calls else None
    if cell.array:
        values = [book.value(address) for address in cell.array.addresses()]
        texts = [format_number(value) if isinstance(value, float) else str(value) for value in values]
        width = cell.array.shape[1]
        lines += columns([texts[start : start + width] for start in range(0, len(texts), width)])
    elif last and last.quantity and last.cell_value() == cell.value:
        lines.append(format_quantity(last.quantity, last.system))
    else:
        lines.append(as_entered(cell.value))
    return lines, [problem.cause for problem in (*outcome.problems, *outcome.own_errors)]
