"""Which cells become values, and what must be watched so that none goes out of date unseen."""

import re
from collections import defaultdict
from typing import NamedTuple

from addin.portable.lambdas import RECIPES
from addin.portable.trial import agrees
from addin.workbook.address import Address, Area, quoted_sheet
from addin.workbook.book import Book
from addin.workbook.dependencies import dependents
from addin.workbook.outcome import Outcome
from addin.workbook.sheet_xml import Value

# With more frozen cells than this, a change to the inputs of one marks them all.
_MOST_TRACED_APART = 100


class Constant(NamedTuple):
    """A defined name that stands for a number or text, and not for a cell."""

    name: str
    value: Value


class Frozen(NamedTuple):
    area: Area
    formula: str
    reason: str
    inputs: list[Area | Constant]


def frozen_cells(book: Book, outcome: Outcome, everything: bool) -> list[Frozen]:
    reasons = {at: "It could not be computed." for at, _ in (*outcome.problems, *outcome.kept)}
    for at, formula in outcome.formulas.items():
        if others := sorted({site.function.name for site in formula.sites} - RECIPES.keys()):
            reasons.setdefault(at, f"It needs the add-in for {', '.join(others)}.")
        elif everything:
            reasons.setdefault(at, "This copy was made with values only.")
    for call in outcome.calls:
        if call.address not in reasons and not agrees(call):
            reasons[call.address] = f"Only the add-in can read these arguments of {call.function.name}."
    return [
        Frozen(book.filled_by(at), book.cells[at].formula or "", reasons[at], _inputs(book, outcome, at))
        for at, formula in outcome.formulas.items()
        if formula.calls_ours and at in reasons
    ]


def _inputs(book: Book, outcome: Outcome, address: Address) -> list[Area | Constant]:
    formula = outcome.formulas[address]
    areas = _areas_in_use(book) if formula.computes_references or formula.macros else formula.references
    return list(dict.fromkeys([*areas, *_constants(book, book.cells[address].formula or "", address.sheet)]))


def _areas_in_use(book: Book) -> list[Area]:
    corners: dict[str, tuple[int, int]] = {}
    for sheet, row, column in book.cells:
        bottom, right = corners.get(sheet, (1, 1))
        corners[sheet] = max(bottom, row), max(right, column)
    return [Area(sheet, 1, 1, *corner) for sheet, corner in corners.items()]


def _constants(book: Book, formula: str, sheet: str) -> list[Constant]:
    """Those that the formula uses, itself or through other names."""
    found, texts, seen = [], [formula], set()
    for text in texts:
        for word in re.findall(r"[\w.\\]+", re.sub(r'"[^"]*"', "", text.lower())):
            if word in seen or not (definition := book.definition(word, sheet)):
                continue
            seen.add(word)
            name = f"{quoted_sheet(sheet)}!{word}" if (sheet, word) in book.names else word
            if re.fullmatch(r"-?(\d+\.?\d*|\.\d+)(E[+-]?\d+)?", definition, re.I):
                found.append(Constant(name, float(definition)))
            elif re.fullmatch(r'"([^"]|"")*"', definition):
                found.append(Constant(name, definition[1:-1].replace('""', '"')))
            else:
                texts.append(definition)
    return found


def resting_on(book: Book, outcome: Outcome, frozen: list[Frozen]) -> dict[Area, range | tuple[int, ...]]:
    """For each frozen cell, and each formula that depends on one, the frozen cells that it rests on, by index."""

    def reached(cells: list[Frozen]) -> set[Area]:
        values = (at for cell in cells for at in cell.area.addresses())
        # Other inputs may lead INDIRECT or OFFSET to any cell.
        resting = dependents(
            book, outcome.formulas, values, lambda f: f.computes_references or bool(f.macros)
        )
        return {book.filled_by(at) for at in resting} | {cell.area for cell in cells}

    if len(frozen) > _MOST_TRACED_APART:
        return dict.fromkeys(sorted(reached(frozen)), range(len(frozen)))
    sources = defaultdict(list)
    for index, cell in enumerate(frozen):
        for area in sorted(reached([cell])):
            sources[area].append(index)
    return {area: tuple(indexes) for area, indexes in sources.items()}
