"""A workbook's cells and names. Changes are patched into its own XML, so that nothing else is lost."""

from __future__ import annotations

import datetime
import io
import math
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from addin.files import read_file, write_file
from addin.workbook.address import Address, Area, area_on, is_relative, whole_sheet
from addin.workbook.cells import UNCALCULATED, Cell, CellReader
from addin.workbook.package import (
    MAIN,
    RELATIONSHIPS,
    Element,
    NotReadable,
    Package,
    explained,
    serialised,
    too_large,
    within_memory,
)
from addin.workbook.sheet import Sheet
from addin.workbook.sheet_xml import Value, allow_spills, write_value
from addin.workbook.tables import Table

if TYPE_CHECKING:
    import openpyxl

MOST_CELLS = 1_000_000
_FONT_ORDER = "b i strike condense extend outline shadow u vertAlign sz color name"


def same_value(first: Value, second: Value) -> bool:
    """Whether a spreadsheet, which keeps 15 figures, would show no difference."""
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-14)
    return type(first) is type(second) and first == second


class Cells(Mapping[Address, Cell]):
    """A workbook's cells, each read when it is first asked for."""

    def __init__(self, sheets: Mapping[str, Sheet]) -> None:
        self._sheets = sheets

    def __getitem__(self, address: Address) -> Cell:
        sheet = self._sheets.get(address.sheet)
        if (cell := sheet.cell(address.row, address.column) if sheet else None) is None:
            raise KeyError(address)
        return cell

    def __iter__(self) -> Iterator[Address]:
        return (at for sheet in self._sheets for at in self.within(whole_sheet(sheet)))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def within(self, area: Area) -> Iterator[Address]:
        """Row by row."""
        sheet = self._sheets[area.sheet]
        sheet.read(area.top, area.bottom)
        rows = range(area.top, area.bottom + 1)
        for row in rows if len(rows) < len(sheet.rows) else sorted(filter(rows.__contains__, sheet.rows)):
            for column in sorted(sheet.rows.get(row, ())):
                if area.left <= column <= area.right:
                    yield Address(area.sheet, row, column)


class Book:
    def __init__(self, data: bytes, name: str, folder: str = "") -> None:
        self.name, self.folder = name, folder  # which ends with its separator
        self.sheets: dict[str, Sheet] = {}
        self.cells = Cells(self.sheets)
        self.formulas: dict[Address, Cell] = {}  # the cells that have one
        self.names: dict[tuple[str | None, str], str] = {}  # by sheet, or None, and lower-case name
        self.tables: dict[str, Table] = {}  # by lower-case name
        self.merged: list[Area] = []
        self.replaced: dict[Address, Value] = {}  # what each changed cell held before
        with explained(name):
            self.package = Package(data)
            self._read()

    @classmethod
    def open(cls, path: Path) -> Book:
        return cls(read_file(path), path.name, str(path.absolute()).removesuffix(path.name))

    @classmethod
    def from_openpyxl(cls, workbook: openpyxl.Workbook) -> Book:
        data = io.BytesIO()
        workbook.save(data)
        book = cls(data.getvalue(), "workbook")
        # openpyxl writes a font's properties in an order that the Open XML validator rejects.
        styles = book.package.xml("xl/styles.xml")
        rank = {f"{MAIN}{tag}": index for index, tag in enumerate(_FONT_ORDER.split())}
        for font in list(styles.iter(f"{MAIN}font")):
            font.extend(sorted(font, key=lambda child: rank.get(child.tag, len(rank))))
        book.package.parts["xl/styles.xml"] = serialised(styles)
        return book

    def save(self, path: Path) -> None:
        write_file(path, self.zipped())

    def zipped(self) -> bytes:
        with within_memory(self.name):
            return self.package.zipped({s.part: s.written() for s in self.sheets.values() if s.is_changed})

    def read(self, areas: Iterable[Area]) -> int:
        """Reads the rows of these areas. Returns how many rows of the workbook have been read by now."""
        for sheet, top, bottom in {(area.sheet, area.top, area.bottom) for area in areas}:
            self.sheets[sheet].read(top, bottom)
        return sum(len(sheet.rows) for sheet in self.sheets.values())

    def texts_read(self) -> Iterator[tuple[Address, Cell]]:
        """The cells of text that have been read by now, which include all that a calculation has used."""
        for name, sheet in self.sheets.items():
            for row, cells in list(sheet.rows.items()):
                yield from (
                    (Address(name, row, column), cell)
                    for column, cell in cells.items()
                    if type(cell.value) is str
                )

    def value(self, address: Address) -> Value:
        cell = self.cells.get(address)
        return cell.value if cell else None

    def filled_by(self, address: Address) -> Area:
        """The cells that a formula gives values to."""
        return self.formulas[address].array or address.spread()

    def typed(self, address: Address) -> object:
        """The value, as a date or time where the cell shows it as one."""
        value = self.value(address)
        return self.moment(value) if isinstance(value, float) and self.cells[address].is_date else value

    def moment(self, days: float) -> object:
        if not 0 <= days < 2e6:
            return days
        moment = self.epoch + datetime.timedelta(seconds=round(days * 86_400))
        return moment.time() if days < 1 else moment

    def has_result(self, address: Address) -> bool:
        """Whether a formula's stored value was calculated. Programs that write formulas store nothing, or 0."""
        cell = self.formulas[address]
        return cell.value is not None and not (cell.value == 0 and self.is_set("fullCalcOnLoad"))

    def is_set(self, option: str, default: bool = False) -> bool:
        """One of the workbook's calculation options."""
        return self._options[option] in ("1", "true") if option in self._options else default

    def definition(self, reference: str, sheet: str) -> str | None:
        """What a defined name stands for, as seen from `sheet`."""
        scope, name = self.split(reference, sheet)
        if scope is None:
            return None
        return self.names.get((scope, name.lower())) or self.names.get((None, name.lower()))

    def area(self, reference: str, sheet: str) -> Area | None:
        """The cells that a plain reference, or a name for one, points to."""
        definition = self.definition(reference, sheet)
        scope, cells = self.split(definition or reference, sheet)
        return None if scope is None or (definition and is_relative(definition)) else area_on(scope, cells)

    def split(self, reference: str, sheet: str) -> tuple[str | None, str]:
        """The sheet that a reference is to, if there is such a sheet, and the rest of the reference."""
        prefix, _, rest = reference.rpartition("!")
        if not prefix:
            return sheet, rest
        wanted = (prefix[1:-1].replace("''", "'") if prefix[0] == "'" else prefix).casefold()
        return next((name for name in self.sheets if name.casefold() == wanted), None), rest

    def fill(self, address: Address, value: Value) -> None:
        """Sets a cell's value, beside its formula if it has one. An equal value leaves the XML as it is."""
        value = float(value) if type(value) is int else value
        cell, sheet = self.cells.get(address), self.sheets[address.sheet]
        if cell is None:
            if value is None:
                return
            cell = Cell(is_date=sheet.element(address).get("s") in self._reader.date_styles)
            sheet.rows.setdefault(address.row, {})[address.column] = cell
        if not same_value(cell.value, value):
            self.replaced.setdefault(address, cell.value)
            write_value(sheet.element(address), value)
        cell.value = value

    def set_formula(self, address: Address, text: str) -> None:
        """Changes the text of a formula, and keeps its value."""
        self._own_formula(address).text = self.formulas[address].formula = text

    def _own_formula(self, address: Address) -> Element:
        """The formula's XML, which no other cell shares."""
        sheet = self.sheets[address.sheet]
        formula = sheet.element(address)[0]
        if formula.get("t") == "shared":
            group, sharing = formula.get("si"), [address]
            if formula.text:  # the cells that share this one's text need their own
                area = area_on(address.sheet, formula.get("ref", "")) or whole_sheet(address.sheet)
                sharing += filter(self.formulas.__contains__, self.cells.within(area))
            for at in sharing:
                copy = sheet.element(at)[0]
                if copy.get("t") == "shared" and copy.get("si") == group:
                    for attribute in ("t", "si", "ref"):
                        copy.attrib.pop(attribute, "")
                    copy.text = self.formulas[at].formula
        return formula

    def remove_formula(self, address: Address) -> None:
        if address not in self.formulas:
            return
        element = self.sheets[address.sheet].element(address)
        element.remove(self._own_formula(address))
        element.attrib.pop("cm", "")
        cell = self.formulas.pop(address)
        cell.formula = cell.array = None
        write_value(element, cell.value)
        # Excel rebuilds its list of formulas, but calls the file damaged if the list names a cell with none.
        self.package.remove(self.part, "calcChain")

    def mark_spill(self, area: Area) -> None:
        cell = self.formulas[area.first]
        if cell.array == area and cell.spills:
            return
        cell.array, cell.spills = area, allow_spills(self.package, self.part)
        self._own_formula(area.first).attrib.update({"t": "array", "ref": area.cells})
        element = self.sheets[area.sheet].element(area.first)
        if cell.spills and not element.get("cm"):
            element.set("cm", "1")

    def mark_uncalculated(self, address: Address, withheld: bool = False) -> None:
        """Asks a spreadsheet to calculate the cell when it opens the file. Until then we leave a `withheld` one alone."""
        cell, formula = self.formulas[address], self.sheets[address.sheet].element(address)[0]
        cell.request = UNCALCULATED
        formula.set("ca", UNCALCULATED)
        if withheld:
            cell.is_withheld = True
            formula.set("aca", UNCALCULATED)

    def _read(self) -> None:
        package = self.package
        self.part = package.linked("", "officeDocument") or "xl/workbook.xml"
        root, links = package.xml(self.part), package.links(self.part)
        listed = list(root.iterfind(f"{MAIN}sheets/{MAIN}sheet"))
        if not listed:
            raise NotReadable(
                'has no sheets in the usual format. Save it as "Excel Workbook", not as "Strict".'
            )
        self._options = {
            str(name): str(value)
            for tag in ("workbookPr", "calcPr")
            for element in root.iterfind(f"{MAIN}{tag}")
            for name, value in element.attrib.items()
        }
        self.epoch = (
            datetime.datetime(1904, 1, 1) if self.is_set("date1904") else datetime.datetime(1899, 12, 30)
        )
        self.is_from_excel = root.find(f'{MAIN}fileVersion[@appName="xl"]') is not None
        self.hidden = {entry.get("name") for entry in listed if entry.get("state", "visible") != "visible"}
        for name in root.iter(f"{MAIN}definedName"):
            index = name.get("localSheetId")
            scope = listed[int(index)].get("name") if index else None
            self.names[scope, name.get("name", "").lower()] = (name.text or "").removeprefix("=")
        self._reader = CellReader(self.name, package, self.part, self.epoch)
        for entry in listed:
            kind, part = links[entry.get(f"{{{RELATIONSHIPS}}}id", "")]
            if kind == "worksheet":
                self._read_sheet(entry.get("name", ""), part)
        _require_room(sum(sheet.cell_count for sheet in self.sheets.values()))
        for title, sheet in self.sheets.items():
            sheet.read_formulas()
            for row, cells in sheet.rows.items():
                self.formulas |= {
                    Address(title, row, n): c for n, c in cells.items() if c.formula is not None
                }
        _require_room(sum(math.prod(cell.array.shape) for cell in self.formulas.values() if cell.array))

    def _read_sheet(self, name: str, part: str) -> None:
        sheet = self.sheets[name] = Sheet(name, part, self.package, self._reader)
        merges = sheet.frame.iterfind(f"{MAIN}mergeCells/*")
        self.merged += filter(None, (area_on(name, merge.get("ref", "")) for merge in merges))
        for kind, target in self.package.links(part).values():
            if kind == "table":
                table = Table.read(name, self.package.xml(target))
                self.tables[table.name.lower()] = table


def _require_room(cells: int) -> None:
    if cells > MOST_CELLS:
        raise too_large(f"has more than {MOST_CELLS:,} cells")
