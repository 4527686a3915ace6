"""Computes every formula in a workbook, stores the values, and records each call of our functions."""

import gc
from collections.abc import Collection

from addin.files import UnusableFile
from addin.workbook import guards
from addin.workbook.address import LAST_COLUMN, LAST_ROW, Address, Area, whole_sheet
from addin.workbook.book import MOST_CELLS, Book
from addin.workbook.computation import Computation
from addin.workbook.findings import Findings
from addin.workbook.misread_text import MisreadText
from addin.workbook.outcome import Call, Outcome, Problem
from addin.workbook.package import within_memory
from addin.workbook.references import References
from addin.workbook.rewriting import read_formula
from addin.workbook.sheet_xml import ErrorValue, Value
from addin.workbook.staleness import Staleness
from addin.workbook.stored import Comparison

# A spill that has changed its size costs a run, and so does each that is sized from it in turn.
_MOST_RUNS = 100
_CIRCULAR = "is part of a circular reference"
_WITHHELD = "could not be computed for this case; the summary of its batch says why"
_DISPUTED = "stores a value that Kingrod does not get from the workbook's own inputs (see kingrod recalc)"


def recalculate(book: Book, replace_stored: bool = False, distrusted: Collection[Address] = ()) -> Outcome:
    """`distrusted` are the formulas whose stored values were in doubt before the workbook was filled."""
    if not book.is_set("fullPrecision", True):
        raise UnusableFile(
            f'{book.name}: is set to "precision as displayed". Turn that off in File > Options > Advanced.'
        )
    # Almost nothing that is made here is garbage, and looking for it would take a quarter of the time.
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        with within_memory(book.name):
            return _Recalculation(book, replace_stored, distrusted).run()
    finally:
        gc.set_threshold(*thresholds)


class _Recalculation:
    def __init__(self, book: Book, replace_stored: bool, distrusted: Collection[Address]) -> None:
        self.book, self.references, self.replace_stored = book, References(book), replace_stored
        self.formulas = {at: read_formula(self.references, at, n) for n, at in enumerate(book.formulas)}
        # Calc and openpyxl know no spills, so they save each table as an array in the range that it last had.
        for address, formula in () if book.is_from_excel else self.formulas.items():
            if formula.gives_table and (area := book.formulas[address].fixed_array):
                book.mark_spill(area)
        self.computation = Computation(self.references, self.formulas)
        self.stored_arrays = self.references.arrays
        self.in_arrays = {at for area in self.stored_arrays.values() for at in area.addresses()}
        self.causes = {at: formula.cause for at, formula in self.formulas.items() if formula.cause}
        self.disputed = {at for at in distrusted if at in self.formulas and at not in self.causes}
        self.causes |= dict.fromkeys(self.disputed, _DISPUTED)
        self.causes |= {at: _WITHHELD for at, cell in book.formulas.items() if cell.is_withheld}
        self.misreading: set[Address] = set()
        self.kept = set(filter(book.has_result, self.causes))
        self.doubts = dict.fromkeys(
            self.kept.intersection(distrusted), "it was in doubt in the workbook itself"
        )
        self.stale: dict[Address, str] = {}  # with the reason
        self.blocked: dict[Address, str] = {}

    def run(self) -> Outcome:
        book = self.book
        for _ in range(_MOST_RUNS):
            rows = self._read()
            values = self._not_computed()
            changed = [at for at, value in values.items() if value != book.value(at)]
            self.comparison = Comparison(book, self.formulas, [*book.replaced, *changed], self.replace_stored)
            self.computation.run(values, set(self.blocked), self.comparison)
            # INDIRECT and OFFSET may have led to rows that the engine was not given.
            reaches = any(formula.reached or formula.is_untraced for formula in self.formulas.values())
            if not (
                (reaches and self._read() > rows)
                or self._find_unfinished()
                or self._lay_out()
                or self._find_misreading()
                or self._find_stale()
            ):
                break
        else:
            raise UnusableFile(f"{book.name}: the sizes of its spilled tables do not settle.")
        self._store(values)
        outcome = self._outcome()
        found = (
            *MisreadText(book, self.formulas, self.computation).typed().items(),
            *guards.mixed_units(outcome),
            *guards.stale_frozen_cells(book),
        )
        outcome.problems = [Problem(*problem) for problem in dict((*outcome.problems, *found)).items()]
        return outcome

    def _read(self) -> int:
        formulas = self.formulas.values()
        if any(formula.is_untraced and not formula.cause for formula in formulas):
            return self.book.read(map(whole_sheet, self.book.sheets))
        return self.book.read(area for formula in formulas for area in formula.reads)

    def _not_computed(self) -> dict[Address, Value]:
        """The value of each cell that the engine is not to work out, or that a table has left."""
        arrays = self.references.arrays
        values: dict[Address, Value] = dict.fromkeys(
            self.in_arrays.difference(self.formulas, *(area.addresses() for area in arrays.values()))
        )
        for address in self.causes:
            for at in arrays.get(address, address.spread()).addresses():
                stored = self.book.value(at)
                is_good = address in self.kept or isinstance(stored, ErrorValue)
                values[at] = stored if is_good else ErrorValue("#NAME?")
        return values

    def _find_unfinished(self) -> bool:
        for address, kind in self.computation.unfinished.items():
            circular = kind == "Circ"
            self.causes[address] = _CIRCULAR if circular else "uses a feature that Kingrod cannot compute"
            self.formulas[address].is_untraced |= self.formulas[address].computes_references
            if self.book.has_result(address):
                self.kept.add(address)
                if circular and not self.book.is_set("iterate"):
                    self.doubts[address] = "iteration is turned off"
        return bool(self.computation.unfinished)

    def _lay_out(self) -> bool:
        """Gives each spill the room that it asked for. True if that moves anything."""
        arrays = {at: area for at, area in self.references.arrays.items() if at in self.causes}
        arrays |= {at: area for at, area in self.stored_arrays.items() if self.book.formulas[at].fixed_array}
        blocked, taken = {}, {at for area in arrays.values() for at in area.addresses()}
        results = self.computation.results
        for address in sorted(at for at, rows in results.items() if len(rows) > 1 or len(rows[0]) > 1):
            if address in arrays:
                continue
            area = address.spread(len(results[address]), len(results[address][0]))
            if cause := self._obstacle(area, taken):
                blocked[address] = cause
            else:
                arrays[address] = area
                taken.update(area.addresses())
        before = {at: area for at, area in self.references.arrays.items() if at in arrays or not area.is_cell}
        moved = arrays != before or blocked.keys() != self.blocked.keys()
        self.references.lay_out(arrays)
        self.blocked = blocked
        for number, (address, formula) in enumerate(self.formulas.items() if moved else ()):
            if formula.uses_layout:
                self.formulas[address] = read_formula(self.references, address, number)
        return moved

    def _obstacle(self, area: Area, taken: set[Address]) -> str:
        book, address, (height, width) = self.book, area.first, area.shape
        if not (book.formulas[address].array or self.formulas[address].may_spill):
            return "gives several values but is not an array formula; refer to one cell"
        no_room = f"has no room to spill its {height:,} rows and {width:,} columns (#SPILL!)"
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN or height * width + len(taken) > MOST_CELLS:
            return f"{no_room}: they are too many"
        for kind, others in (
            ("merged cells", book.merged),
            ("a table", [t.area for t in book.tables.values()]),
        ):
            if other := next(filter(area.overlaps, others), None):
                return f"{no_room}: they would run into {kind} at {other.cells}"
        in_the_way = (
            at
            for at in area.addresses()[1:]
            if at in self.formulas or at in taken or (at not in self.in_arrays and book.value(at) is not None)
        )
        return f"{no_room}: clear {at.cell}" if (at := next(in_the_way, None)) else ""

    def _find_misreading(self) -> bool:
        found = MisreadText(self.book, self.formulas, self.computation).filled()
        self.misreading.update(found)
        self.causes |= found
        return bool(found)

    def _find_stale(self) -> bool:
        self.staleness = Staleness(self.book, self.formulas, self.kept, self.comparison)
        lost = self.staleness.lost()
        self.stale |= lost
        self.kept -= lost.keys()
        return bool(lost)

    def _store(self, not_computed: dict[Address, Value]) -> None:
        book = self.book
        self.doubts = self.staleness.doubtful() | self.doubts
        for address, value in not_computed.items():
            book.fill(address, value)
        for address in self.computation.results:
            for at, value in self.computation.values(address).items():
                book.fill(at, value)
            cell, area = book.formulas[address], self.references.arrays.get(address)
            if (area or cell.array) and not cell.fixed_array:
                book.mark_spill(area or address.spread())
        # The next run will not see the causes, so the file must say so. A dispute shows itself again.
        lost = self.causes.keys() - self.kept
        for address in {*self.blocked, *lost, *(self.doubts.keys() - self.disputed)}:
            book.mark_uncalculated(address, address in self.disputed or address in self.misreading)

    def _outcome(self) -> Outcome:
        book, outcome = self.book, Outcome(self.formulas, doubtful=list(self.doubts))
        findings = Findings(book, outcome, self.causes.keys() - self.kept)
        for address, formula in self.formulas.items():
            area = book.filled_by(address)
            formula.spilled = not area.is_cell
            events = self.computation.events.get(address, ())
            calls = [event for event in events if isinstance(event, Call)]
            outcome.calls += calls
            if refusal := next((event for event in events if isinstance(event, str)), ""):
                findings.problem(address, refusal)
            if address in self.kept:
                findings.stored_value(address, self.causes[address], self.doubts.get(address, ""))
            elif reason := self.stale.get(address):
                findings.problem(
                    address, f"{self.causes[address]}, and its stored value is out of date because {reason}"
                )
            elif cause := self.causes.get(address) or self.blocked.get(address):
                findings.problem(address, cause)
            if difference := self.comparison.differences.get(address):
                findings.difference(address, difference)
            if difference := self.comparison.dated.get(address):
                findings.dated(address, difference)
            cells = area.addresses()
            if (rows := self.computation.results.get(address)) and book.formulas[address].fixed_array:
                if formula.may_spill and (cause := guards.cut_short(rows, area.shape[0])):
                    findings.problem(address, cause)
                unpadded = address.spread(len(rows), len(rows[0]))
                cells = list(filter(unpadded.holds, cells))
            values = {at: book.value(at) for at in cells}
            findings.words(values, calls)
            if address not in self.causes:
                findings.errors(address, values, self.comparison.has_new_inputs)
        outcome.problems = findings.problems()
        return outcome
