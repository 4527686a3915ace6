"""When the stored value of a formula that cannot be computed here is no longer good."""

from collections.abc import Mapping, Set

from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.cells import UNCALCULATED
from addin.workbook.dependencies import Places, dependents, precedents
from addin.workbook.formulas import Formula
from addin.workbook.macros import looking_outside
from addin.workbook.stored import Comparison, was_calculated


class Staleness:
    """Each of its findings is a formula's address, with the reason."""

    def __init__(
        self, book: Book, formulas: Mapping[Address, Formula], kept: Set[Address], comparison: Comparison
    ) -> None:
        self.book, self.formulas, self.kept = book, formulas, kept
        self.differences = {at: d for at, d in comparison.differences.items() if not formulas[at].asks_name}
        self.changed = {
            at: f"{origin} has changed"
            for at in kept
            if (origin := comparison.changed.first_in(formulas[at].references))
        }
        self.may_have_changed = self._reading_any_cell()

    def _reading_any_cell(self) -> dict[Address, str]:
        differences = (difference.cell for difference in self.differences.values())
        if not (self.kept and (edit := next(iter(self.book.replaced), None) or next(differences, None))):
            return {}
        prying = looking_outside(self.book) if any(self.formulas[at].macros for at in self.kept) else set()
        found = {}
        for at in self.kept:
            formula, request = self.formulas[at], self.book.formulas[at].request
            if not prying.isdisjoint(formula.macros):
                found[at] = f"{edit} has changed, and its macro reads more than its arguments"
            elif formula.computes_references or request in ("1", UNCALCULATED):
                found[at] = f"{edit} has changed, and it may read any cell"
        return found

    def lost(self) -> dict[Address, str]:
        """Those that a filled cell has made wrong. Only a copy is ever filled, so a user's own values are not lost."""
        book, formulas = self.book, self.formulas
        if not (book.replaced and (self.changed or self.may_have_changed)):
            return {}
        filled = dependents(book, formulas, book.replaced)
        calls = (at.spread() for at, formula in formulas.items() if formula.calls_ours)
        feeding = precedents(book, formulas, calls) if self.may_have_changed else set()
        found = {at: reason for at, reason in self.may_have_changed.items() if at in feeding}
        found |= {at: reason for at, reason in self.changed.items() if at in filled}
        cells = {cell: at for at in found for cell in book.filled_by(at).addresses()}
        following = dependents(book, formulas, cells, lambda _: False)
        return {at: found[cells[origin]] for at, origin in following.items() if at in self.kept} | found

    def doubtful(self) -> dict[Address, str]:
        book, formulas = self.book, self.formulas
        found: dict[Address, str] = {}
        # A result that differs for no known reason may show that one of its inputs was edited, but not which.
        suspects = {
            cell: f"the value stored in {difference.cell} disagrees with its formula"
            for at, difference in (self.differences.items() if self.kept else ())
            for area in {difference.cell.spread(), *formulas[at].reads}
            for cell in book.cells.within(area)
            if cell == difference.cell or cell not in formulas
        }
        places = Places(suspects)
        for at in self.kept:
            if origin := places.first_in(formulas[at].references):
                found[at] = suspects[origin]
            elif formulas[at].changes_itself:
                found[at] = "it uses the date or a random number"
            elif not was_calculated(book):
                found[at] = "the workbook was saved without being calculated"
            elif book.formulas[at].request == UNCALCULATED:
                found[at] = "no spreadsheet has calculated it since its inputs changed"
        return self.may_have_changed | self.changed | found
