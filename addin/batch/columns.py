"""What the headings of a case table mean."""

import re
from functools import cached_property
from typing import Literal, NamedTuple

from addin.batch.labels import labelled_cells
from addin.typed.options import key, nearest, quoted
from addin.typed.quantities import unit_named
from addin.typed.tables import REMARKS
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.formulas import Formula
from addin.workbook.inputs import input_cell
from addin.workbook.outcome import listed

_CASE = {"case", "casename", "caseid", "caseno", "casenumber"}
_MARK = {"mark", "trussmark"}
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\((.+)\)|\[(.+)\]|,\s*(.+))", re.S)
IN_12 = "/12"


class Column(NamedTuple):
    heading: str
    kind: Literal["case", "input", "remark", "none"]
    address: Address | None = None
    unit: str = ""  # of the column's bare numbers

    @property
    def is_mark(self) -> bool:
        return key(self.heading) in _MARK and not self.heading.startswith("#")


def unit_in(text: str) -> str:
    """The unit that a heading's brackets, or a row of units, give; or nothing."""
    text = text.strip("()[] ")
    if re.fullmatch(r"x? ?(/|:|in|per) ?12", text, re.I):
        return IN_12
    return text if unit_named(text) else ""


def _readings(heading: str) -> list[tuple[str, str]]:
    """The whole heading, and then its words apart from what follows in brackets, as in "Rafter pitch (deg)"."""
    parts = _WITH_UNIT.fullmatch(heading)
    return [(heading, ""), (parts[1], parts[parts.lastindex or 0])] if parts else [(heading, "")]


class Headings:
    def __init__(self, book: Book, formulas: list[Formula], overwrite_formulas: bool) -> None:
        self.book, self.formulas, self.overwrite_formulas = book, formulas, overwrite_formulas
        self.names = sorted({name for _, name in book.names if not name.startswith("_xl")})

    @cached_property
    def _labels(self) -> dict[str, dict[Address, str]]:
        """By key: each cell that has the label, with its spelling there. A label's own unit may be left out."""
        found: dict[str, dict[Address, str]] = {}
        for label, address in labelled_cells(self.book, self.formulas):
            for text, after in _readings(label):
                if not after or unit_in(after):
                    found.setdefault(key(text), {})[address] = label
        return found

    def _named(self, heading: str) -> tuple[str, str] | None:
        """The name or cell that a heading gives, and what follows it."""
        for text, after in _readings(heading):
            if text.lower() in self.names or ("!" in text and self.book.area(text.lstrip("="), "")):
                return text.lstrip("="), after
            words = re.sub(r"[\s-]+", "_", text.lower())
            if words in self.names:
                return words, after
        return None

    def _labelled(self, heading: str) -> tuple[str, str] | None:
        """The cell whose label a heading gives, and what follows it."""
        for text, after in _readings(heading):
            if cells := list(self._labels.get(key(text), ())):
                # A result may repeat an input's label.
                cells = [
                    at for at in cells if self.overwrite_formulas or at not in self.book.formulas
                ] or cells
                if len(cells) > 1:
                    raise ValueError(
                        f"is the label of more than one cell ({listed(cells)}); head it with the one that you "
                        f"mean, such as {cells[0]}"
                    )
                return str(cells[0]), after
        return None

    def is_known(self, heading: str) -> bool:
        is_label = any(key(text) in self._labels for text, _ in _readings(heading))
        return key(heading) in _CASE | _MARK or self._named(heading) is not None or is_label

    def column(self, heading: str) -> Column:
        """A ValueError says why the heading cannot be used."""
        found = self._named(heading)
        if not heading:
            return Column(heading, "none")
        if heading.lower() == "case" or (not found and key(heading) in _CASE):
            return Column(heading, "case")
        if not found and (heading.startswith("#") or key(heading) in REMARKS):
            return Column(heading, "remark")
        # "Thickness, if automatic" is a whole label, and not the name "thickness" with a unit.
        if not found or (found[1] and not unit_in(found[1]) and found[1] != "-"):
            found = self._labelled(heading) or found
        if not found and key(heading) in _MARK:
            return Column(heading, "remark")
        reference, after = found or (heading, "")
        try:
            address = input_cell(self.book, reference, self.overwrite_formulas)
        except ValueError as cause:
            if found:
                raise
            labels = (label for cells in self._labels.values() for label in cells.values())
            close = nearest(re.split(r"[(\[]", heading)[0], [*self.names, *labels, "case"])
            hint = f" (nearest: {quoted(close)})" if close else ""
            raise ValueError(
                f"{cause}{hint}. To keep a column as a remark, start its heading with #"
            ) from None
        if after and not unit_in(after) and after != "-":
            raise ValueError(f'has "{after}" where a unit belongs, such as ft, kN or deg')
        return Column(heading, "input", address, unit_in(after))
