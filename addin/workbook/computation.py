"""One run of the formula engine over a workbook, with the area of every array formula taken as known.

The engine is never left to spill: it does not rework every cell that reads a spill, and it fails on a large one.
Each cell of an array is given a formula that picks its value from the first cell's result.
"""

from collections import defaultdict
from contextlib import suppress
from typing import Any

from addin.files import UnusableFile
from addin.typed.cells import error_code
from addin.workbook import arithmetic, engine, lookups, operators, substitutes
from addin.workbook.address import LAST_COLUMN, LAST_ROW, Address, Area
from addin.workbook.bad_input import source_of
from addin.workbook.corrections import CORRECTIONS, for_each
from addin.workbook.engine import as_rows, as_value, error
from addin.workbook.formulas import Formula, Site
from addin.workbook.number_text import as_text
from addin.workbook.outcome import Call
from addin.workbook.references import References, Unresolved, named_areas
from addin.workbook.rewriting import EACH, PICKED
from addin.workbook.sheet_xml import Value
from addin.workbook.stored import Comparison
from calc_engine import InputError

_FINISH, _PICK = "KINGROD_FINISH", "KINGROD_PICK"
_HELPERS: dict[str, Any] = {
    EACH: for_each,
    operators.ROUNDED: arithmetic.to_15_figures,
    operators.AS_TEXT: as_text,
    operators.LAST_SUM: arithmetic.last_sum,
    operators.POWER: arithmetic.power,
    substitutes.TOTAL: arithmetic.total,
    substitutes.TABLE_PLACE: lookups.table_place,
    substitutes.TABLE_OFFSET: lookups.table_offset,
} | {substitutes.CORRECTED + name: function for name, function in CORRECTIONS.items()}


def _stretch(start: int, count: int, last: int) -> list[int]:
    """The ends of a range of OFFSET, which runs backwards if its size is negative."""
    end = start + count - (1 if count > 0 else -1)
    return sorted(min(max(place, 1), last) for place in (start, end))


class Computation:
    def __init__(self, references: References, formulas: dict[Address, Formula]) -> None:
        self.book, self.references, self.formulas = references.book, references, formulas
        self.addresses = list(formulas)
        self.results: dict[Address, list[list[Any]]] = {}
        self.events: dict[Address, list[Call | str]] = {}  # each call made, or the cause of its error
        self.unfinished: dict[Address, str] = {}  # the engine's kind of error
        self._answers: dict[tuple[float, float], tuple[list[object], Call | str, Any]] = {}
        self._interruption: BaseException | None = None

    def run(self, values: dict[Address, Value], blocked: set[Address], comparison: Comparison) -> None:
        """Computes each formula that `values` does not settle."""
        book, arrays = self.book, self.references.arrays
        self._blocked, self._comparison = blocked, comparison
        # The engine may work a cell twice, if INDIRECT or OFFSET leads it on; only the last counts.
        self._pending: dict[Address, list[Call | str]] = defaultdict(list)
        self._reaching: dict[Address, set[Area]] = defaultdict(set)
        self.results, self.events = {}, {}
        self._dates = {
            cell.value
            for sheet in book.sheets.values()
            for row in sheet.rows.values()
            for cell in row.values()
            if cell.is_date and not cell.formula and type(cell.value) is float
        }
        contents = {at: engine.constant(value) for at, value in values.items()}
        for number, (address, formula) in enumerate(self.formulas.items()):
            if address in values:
                continue
            for at in arrays[address].addresses() if address in arrays else ():
                offsets = f"{at.row - address.row},{at.column - address.column}"
                contents[at] = engine.formula(f"{_PICK}({number},{offsets},{address.cell})")
            contents[address] = engine.formula(f"{_FINISH}({number},{formula.text})")
        indirect = any(formula.computes_references for formula in self.formulas.values())
        functions: dict[str, Any] = _HELPERS | {
            substitutes.CALL: self._call,
            substitutes.TRACED_OFFSET: self._traced_offset,
            substitutes.TRACED_TEXT: self._traced_text,
            _FINISH: self._finish,
            _PICK: self._pick,
            PICKED: self._picked,
        }
        try:
            loaded = engine.load(book, contents, named_areas(book) if indirect else {})
            for name, function in functions.items():
                loaded.register_function(name, function, min_args=1)
            loaded.evaluate_all()
        except MemoryError:
            raise
        except Exception as cause:
            raise UnusableFile(f"{book.name}: its formulas cannot be computed ({cause}).") from None
        if self._interruption:
            raise self._interruption
        self.unfinished = {}
        for address in (at for at in self.addresses if at not in values):
            final = loaded.get_value(*address)
            kind = final.get("kind", "") if isinstance(final, dict) else ""
            first = self.results[address][0][0] if address in self.results else None
            if address not in self.results or (kind == "Circ" and first != final):
                self.unfinished[address] = kind

    def value(self, address: Address, row: int = 0, column: int = 0) -> Any:
        """As in Excel: one row or column repeats to fill a fixed range, and what is still left over is #N/A."""
        rows = self.results.get(address)
        if rows is None or address in self._blocked:
            return error("#SPILL!" if rows else "#NAME?")
        row, column = row if len(rows) > 1 else 0, column if len(rows[0]) > 1 else 0
        if row >= len(rows) or column >= len(rows[0]):
            return error("#N/A")
        return 0.0 if rows[row][column] is None else rows[row][column]

    def values(self, address: Address) -> dict[Address, Value]:
        """For each cell that the formula fills."""
        if not (area := self.references.arrays.get(address)):
            return {address: as_value(self.value(address))}
        return {
            at: as_value(self.value(address, at.row - address.row, at.column - address.column))
            for at in area.addresses()
        }

    def _finish(self, number: float, result: Any) -> Any:
        address = self.addresses[int(number)]
        self.events[address] = self._pending.pop(address, [])
        rows = self.results[address] = as_rows(result)
        self.formulas[address].reached = self._reaching.pop(address, set())
        try:
            needed = self.book.formulas[address].fixed_array or address.spread(len(rows), len(rows[0]))
            self.results[address] = self._comparison.settled(address, self.values(address), needed) or rows
        except BaseException as interruption:  # the engine would turn it into #VALUE!
            self._interruption = interruption
        return self.value(address)

    def _traced_offset(self, number: float, corner: str, *moves: Any) -> Any:
        address = self.addresses[int(number)]
        numbers = [None if isinstance(move, list) else arithmetic.as_number(move) for move in moves]
        if None in numbers:
            self.formulas[address].is_untraced = True
        elif all(map(arithmetic.is_number, numbers)) and (start := self.references.plain(corner, "")):
            down, across, height, width = (int(size or 0) for size in numbers)
            rows = _stretch(start.top + down, height, LAST_ROW)
            columns = _stretch(start.left + across, width, LAST_COLUMN)
            self._reaching[address].add(Area(start.sheet, rows[0], columns[0], rows[1], columns[1]))
        return moves[0]

    def _traced_text(self, number: float, text: Any) -> Any:
        address = self.addresses[int(number)]
        self.formulas[address].is_untraced |= isinstance(text, list)
        with suppress(Unresolved):
            if isinstance(text, str) and isinstance(
                area := self.references.meaning(text.strip(), address), Area
            ):
                self._reaching[address].add(area)
        return text

    def _pick(self, number: float, row: float, column: float, _: Any) -> Any:
        return self.value(self.addresses[int(number)], int(row), int(column))

    def _picked(self, number: float, first: float, end: float, result: Any) -> Any:
        """What is picked from the table of a call that failed is that call's error."""
        answers = filter(None, (self._answers.get((number, place)) for place in range(int(first), int(end))))
        errors = (value for _, event, value in answers if isinstance(event, str))
        return next(errors, result) if isinstance(result, dict) else result

    def _call(self, number: float, place: float, *arguments: Any) -> Any:
        address = self.addresses[int(number)]
        site = self.formulas[address].sites[int(place)]
        given = list(map(self._as_typed, site.arguments, site.areas, arguments))
        answer = self._answers.get((number, place))
        if (answer is None or answer[0] != given) and not self._interruption:
            try:
                answer = self._answers[number, place] = given, *self._answer(address, site, given)
            except BaseException as interruption:  # the engine would turn Ctrl+C into #VALUE!
                self._interruption = interruption
        if answer is None or self._interruption:
            return error("#VALUE!")
        self._pending[address].append(answer[1])
        return answer[2]

    def _answer(self, address: Address, site: Site, given: list[object]) -> tuple[Call | str, Any]:
        try:
            calculation = site.function.calculate(given)
            return Call(address, site.function, site.arguments, given, calculation), calculation.cell_value()
        except InputError as refusal:
            area = source_of(refusal, site, given)
            source = f" It comes from {area.first.prefix}{area.cells}." if area else ""
            return f"{refusal}{source}", error(error_code(refusal))
        except Exception as fault:  # listed, so that IFERROR cannot hide it
            return f"{site.function.name} failed because of a fault in Kingrod ({fault!r}).", error("#VALUE!")

    def _as_typed(self, written: str, area: Area | None, value: Any) -> object:
        """The engine gives a typed 8:12 as 0.3417, so a number that came from a date cell becomes a date again."""
        if not written:
            return None
        if isinstance(value, list):
            if not (area and self._dates):
                return [list(map(as_value, row)) for row in value]
            return [
                [
                    self._dated(Address(area.sheet, row, column), cell)
                    for column, cell in enumerate(cells, area.left)
                ]
                for row, cells in enumerate(value, area.top)
            ]
        if type(value) is float and value in self._dates and not written[0].isdigit():
            cell = self.book.cells.get(area.first) if area else None
            like_a_typed_fraction = value >= 1 or round(value * 1440) % 60 == 12
            if (cell and cell.is_date) or (like_a_typed_fraction and (cell is None or cell.formula)):
                return self.book.moment(value)
        return as_value(value)

    def _dated(self, address: Address, value: Any) -> object:
        cell = self.book.cells.get(address)
        is_date = cell and cell.is_date and type(value) is float and value in self._dates
        return self.book.moment(value) if is_date else as_value(value)
