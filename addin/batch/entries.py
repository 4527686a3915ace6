"""Turns the entries in a row of a case table into the values of cells."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Literal

from addin.batch.columns import IN_12, Column
from addin.catalogue.arguments import UNITS, Pitch
from addin.catalogue.function import Parameter
from addin.table_files import Unclear
from addin.typed.cells import ERROR_CODES, as_entered, is_empty
from addin.typed.options import key
from addin.typed.quantities import read_quantity, unit_named
from addin.typed.tables import REMARKS
from addin.workbook.address import Address
from addin.workbook.arithmetic import to_15_figures
from addin.workbook.book import Book
from addin.workbook.formulas import Formula, Site
from addin.workbook.labels import NOTES_NAME, TITLE_NAME, areas_named, label_of, title_places
from addin.workbook.sheet_xml import Value
from calc_engine import InputError

Blanks = Literal["refuse", "keep", "clear"]

# A leading zero marks a code, such as job 0042, which stays text.
_NUMBER = re.compile(r"([+-]?(?:(?:0|[1-9]\d{0,14})(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,2})?)( ?%)?", re.ASCII)
_FRACTION = re.compile(r"[\d /-]*[\d¼½¾⅛⅜⅝⅞]")


def number_in(cell: object) -> float | None:
    if isinstance(cell, str) and (match := _NUMBER.fullmatch(cell)):
        return float(match[1]) / (100 if match[2] else 1)
    return cell if isinstance(cell, float) else None


class Entries:
    def __init__(self, book: Book, formulas: list[Formula], blanks: Blanks) -> None:
        self.book, self._formulas, self.blanks = book, formulas, blanks
        self._titles = set(title_places(book).values())

    def is_title(self, address: Address) -> bool:
        """Whether the cell is in the title block, where revision 1.10 is not 1.1."""
        return address in self._titles

    def is_for_reading(self, address: Address) -> bool:
        """Whether the cell is there for people to read, as a title or a note."""
        is_remark = key(label_of(self.book, address)) in REMARKS
        printed = (area for name in (NOTES_NAME, TITLE_NAME) for area in areas_named(self.book, name))
        return self.is_title(address) or is_remark or any(area.holds(address) for area in printed)

    def is_referred_to(self, address: Address) -> bool:
        return any(area.holds(address) for formula in self._formulas for area in formula.references)

    def read(self, row: Iterable[tuple[Column, object]]) -> tuple[dict[Address, Value], list[str]]:
        """The values, and the cause for each entry that cannot be used."""
        values: dict[Address, Value] = {}
        causes = []
        # Columns with a unit go last, because another column may choose the workbook's units.
        for column, cell in sorted(row, key=lambda entry: bool(entry[0].unit)):
            if not (address := column.address) or (cell is None and self.blanks == "keep"):
                continue
            try:
                value = self._value(cell, address)
                values[address] = (
                    self._with_unit(value, column.unit, address, values) if column.unit else value
                )
            except ValueError as cause:
                causes.append(f"{column.heading} {cause}")
        return values, causes

    def _value(self, cell: object, address: Address) -> Value:
        target = self.book.cells.get(address)
        if cell is None:
            if self.blanks == "refuse" and not (self.is_title(address) or is_empty(self.book.value(address))):
                raise ValueError("is empty; use --blank keep for the workbook's own value, or --blank clear")
            return None
        if isinstance(cell, Unclear):
            if self.is_title(address) and not cell.text.startswith("="):
                return cell.text
            raise ValueError(cell.cause)
        if isinstance(cell, datetime.datetime) and target and target.is_date:
            return (cell - self.book.epoch) / datetime.timedelta(days=1)
        if isinstance(cell, datetime.datetime | datetime.time):
            if not self.is_title(address):
                raise ValueError(
                    "is a date or time, which is what Excel makes of a typed 8/12, 3/4 or 8:12; "
                    "format the column as Text and type it again"
                )
            return as_entered(cell)
        if isinstance(cell, bool | float):
            return cell
        text = str(cell)
        if text in ERROR_CODES:
            raise ValueError(f"is the error {text}")
        if self.is_title(address):
            return text
        number = number_in(text)
        return {"TRUE": True, "FALSE": False}.get(text.upper(), text) if number is None else number

    def _with_unit(self, value: Value, unit: str, address: Address, others: dict[Address, Value]) -> Value:
        """A number in the unit that the workbook expects, where that is known; otherwise text with its unit."""
        spelling = unit_named(unit)
        is_length = spelling is not None and spelling.family == "a length"
        if isinstance(value, float):
            text = f"{value:.15g} in 12" if unit == IN_12 else f"{value:.15g} {unit}"
        elif isinstance(value, str) and is_length and _FRACTION.fullmatch(value):
            text = f"{value} {unit}"
        elif isinstance(value, str) and re.fullmatch(r"[\d.,+-]+", value):
            raise ValueError(f'is "{value}", which is not a plain number')
        else:
            return value
        if not spelling:
            return text
        numbers = {self._as_read(text, site, parameter, others) for site, parameter in self._readers[address]}
        if not numbers:
            label = address._replace(column=address.column + 1)
            cell = self.book.cells.get(label)
            beside = (
                unit_named(cell.value) if cell and isinstance(cell.value, str) and not cell.formula else None
            )
            if beside and beside.family == spelling.family and isinstance(value, float):
                numbers = {to_15_figures(value * spelling.size / beside.size)}
        number = numbers.pop() if len(numbers) == 1 else None
        return text if number is None else number

    def _as_read(
        self, text: str, site: Site, parameter: Parameter, others: dict[Address, Value]
    ) -> float | None:
        """The bare number that a call would read as it reads the text."""
        symbol, kinds = parameter.argument.symbol, [p.argument for p in site.function.parameters]
        if symbol is None or isinstance(parameter.argument, Pitch):
            return None
        place = kinds.index(UNITS) if UNITS in kinds else len(site.arguments)
        chosen: object = site.arguments[place].strip('"') if place < len(site.arguments) else ""
        if chosen and (area := site.areas[place]):
            cell = self.book.cells.get(area.first)
            if cell and cell.formula and area.first not in others:
                return None
            chosen = others.get(area.first, self.book.value(area.first))
        try:
            system: Literal["US", "SI"] = (
                "SI" if not is_empty(chosen) and UNITS.read(chosen, "US") == "SI" else "US"
            )
            number: float = to_15_figures(
                read_quantity(text, symbol.measure, system) / symbol.measure.unit(system).size
            )
        except InputError:
            return None
        return number

    @cached_property
    def _readers(self) -> dict[Address, list[tuple[Site, Parameter]]]:
        """The calls of our functions that take each cell as an argument."""
        found = defaultdict(list)
        for formula in self._formulas:
            for site in formula.sites:
                for parameter, area in zip(site.function.parameters, site.areas, strict=False):
                    if area and area.is_cell:
                        found[area.first].append((site, parameter))
        return found
