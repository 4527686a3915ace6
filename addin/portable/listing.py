"""The sheet that lists the frozen cells, and compares their inputs with what they were."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lxml import etree

from addin import __version__
from addin.files import UnusableFile
from addin.portable.frozen import Constant, Frozen
from addin.workbook.address import Address, Area, as_text, quoted_sheet
from addin.workbook.book import Book
from addin.workbook.guards import CHANGES
from addin.workbook.labels import label_of
from addin.workbook.package import MAIN, Element
from addin.workbook.sheet_xml import ErrorValue, Value, write_value

STALE = "STALE"
MOST_WATCHED = 50_000
_WIDTHS = (24, 30, 15, 15, 45, 45, 1)
_CURRENT = "Every frozen value still matches its inputs."
_OUT_OF_DATE = (
    f"{STALE}: inputs have changed. Undo the change, or recalculate the original workbook with Kingrod."
)
_OPENING = (
    f"This is a portable copy, written by Kingrod {__version__}. The cells below hold values in place of formulas.",
    f"They are in blue italics. If an input changes, they and the formulas that use them show {STALE} in red.",
)


class _Formula(NamedTuple):
    text: str
    value: Value


class _Heading(str):
    pass


Row = Sequence[Value | _Formula]


def is_stale(sources: Sequence[int]) -> str:
    """A formula's condition: an input of one of these frozen cells has changed."""
    if isinstance(sources, range):
        return f"SUM({CHANGES})>0"
    return "+".join(f"INDEX({CHANGES},{index + 1})" for index in sources) + ">0"


class Listing:
    def __init__(
        self, book: Book, name: str, frozen: list[Frozen], sources: Mapping[Area, Sequence[int]]
    ) -> None:
        self._book = book
        summary = _Formula(f'IF(SUM({CHANGES})>0,"{_OUT_OF_DATE}","{_CURRENT}")', _CURRENT)
        self._rows: list[Row] = [[_Heading("Frozen cells")], *([line] for line in _OPENING), [summary], []]
        self._head("Cell", "Label", "Status", "Inputs changed", "Why it is frozen", "Its formula was")
        first = len(self._rows) + 1
        self._rows += [[] for _ in range(len(frozen) + 1)]
        self._head("Input", "Label", "When frozen", "Changed")
        inputs = dict.fromkeys(item for cell in frozen for item in cell.inputs)
        watched = {item: self._watch(item) for item in inputs}
        for row, cell in enumerate(frozen, first):
            self._rows[row - 1] = [
                as_text(cell.area, ""),
                label_of(book, cell.area.first),
                _Formula(f'IF({is_stale(sources[cell.area])},"{STALE}","frozen")', "frozen"),
                _Formula("+".join(watched[item] for item in cell.inputs) or "0", 0.0),
                cell.reason,
                cell.formula,
                " ",  # keeps a long formula from running across the page
            ]
        self.changes = f"{quoted_sheet(name)}!$D${first}:$D${first + len(frozen) - 1}"
        self.warning = Address(name, len(_OPENING) + 2, 1).spread(1, len(_WIDTHS))
        self.statuses = Address(name, first, 3).spread(len(frozen), 1)

    def _head(self, *words: str) -> None:
        self._rows.append([_Heading(word) for word in words])

    def _watch(self, item: Area | Constant) -> str:
        """Adds a row for each value, and returns the formula that counts those that have changed."""
        first = len(self._rows) + 1
        if isinstance(item, Constant):
            self._compare(item.name, "", item.value)
        else:
            places = [item.first] if item.is_cell else self._book.cells.within(item)
            filled = [at for at in places if item.is_cell or self._book.value(at) is not None]
            for at in filled:
                self._compare(as_text(at.spread(), ""), label_of(self._book, at), self._book.value(at))
            if not item.is_cell:
                self._compare(f"COUNTA({as_text(item, '')})", "Cells that are not empty", float(len(filled)))
        return f"D{first}" if first == len(self._rows) else f"SUM(D{first}:D{len(self._rows)})"

    def _compare(self, now: str, label: str, value: Value) -> None:
        if len(self._rows) > MOST_WATCHED:
            raise UnusableFile(
                f"{self._book.name}: its frozen cells and their inputs are more than {MOST_WATCHED:,}, the limit for a portable copy."
            )
        then = f"C{len(self._rows) + 1}"
        if isinstance(value, ErrorValue):
            same, value = f"ISERROR({now})", "an error"
        elif isinstance(value, float):
            # A live formula may differ from the engine in its last figures.
            same = f"AND(ISNUMBER({now}),ABS({now}-{then})<=1E-08*ABS({then})+1E-09)"
        else:
            same = f"EXACT({now},{then})"
        self._rows.append([now, label, value, _Formula(f"IF(IFERROR({same},FALSE),0,1)", 0.0)])

    def xml(self) -> Element:
        columns = "".join(
            f'<col min="{n}" max="{n}" width="{w}" customWidth="1"/>' for n, w in enumerate(_WIDTHS, 1)
        )
        root = etree.fromstring(
            f'<worksheet xmlns="{MAIN[1:-1]}"><sheetPr><tabColor rgb="FF2F75B5"/><pageSetUpPr fitToPage="1"/></sheetPr>'
            f'<cols>{columns}</cols><sheetData/><pageSetup orientation="landscape" fitToHeight="0"/></worksheet>'
        )
        for number, entries in enumerate(self._rows, 1):
            row = etree.SubElement(root[2], f"{MAIN}row", r=str(number))
            for column, entry in enumerate(entries, 1):
                cell = etree.SubElement(row, f"{MAIN}c", r=Address("", number, column).cell)
                if isinstance(entry, _Formula):
                    etree.SubElement(cell, f"{MAIN}f").text = entry.text
                write_value(cell, entry.value if isinstance(entry, _Formula) else entry)
                if isinstance(entry, _Heading):
                    run = etree.SubElement(cell[0], f"{MAIN}r")
                    etree.SubElement(etree.SubElement(run, f"{MAIN}rPr"), f"{MAIN}b")
                    run.append(cell[0][0])
        return root
