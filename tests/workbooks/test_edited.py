"""The examples, edited and saved by programs that turn each spill into an array of a fixed size."""

import subprocess

import openpyxl
import pytest
from pytest import approx

from addin.files import shipped
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from tests.addin.libreoffice.comparing import with_inputs
from tests.conftest import _tool

TYPED = {"sizing": "as typed"}
# Each changes the number of rows of at least one table.
EDITS = {
    "joinery": ("truss-design", TYPED | {"joints": "joinery"}),
    "larger truss": ("truss-design", TYPED | {"form": "triangular Howe", "panels": 10, "span": 50}),
    "smaller truss": ("truss-design", {"form": "king post", "joints": "none"}),
    "more panels": ("pratt", {"panels": 12}),
    "fewer panels": ("camp-roof", {"panels": 4}),
}


def by_openpyxl(source, inputs, target):
    workbook = openpyxl.load_workbook(source)
    for name, value in inputs.items():
        sheet, cell = next(workbook.defined_names[name].destinations)
        workbook[sheet][cell] = value
    workbook.save(target)


def by_calc(source, inputs, target):
    """Without the add-in, which would resize the tables itself."""
    folder = target.parent / "edited"
    folder.mkdir()
    by_openpyxl(source, inputs, folder / target.name)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [_tool("soffice"), profile, "--headless", "--convert-to", "xlsx", "--outdir", target.parent]
    subprocess.run([*command, folder / target.name], check=True, capture_output=True, timeout=240)


def filled(book):
    return {address: cell.value for address, cell in book.cells.items() if cell.value not in (None, "")}


def spills(book):
    return {cell.array for cell in book.formulas.values() if cell.spills and not cell.array.is_cell}


@pytest.mark.parametrize("save", [by_openpyxl, by_calc])
@pytest.mark.parametrize("edit", EDITS)
def test_an_edited_example_gives_what_it_gives_with_its_spills_intact(edit, save, tmp_path):
    name, inputs = EDITS[edit]
    source = shipped("workbooks") / f"{name}.xlsx"
    expected = recalculate(intact := with_inputs(source, inputs))
    assert spills(intact) != spills(Book.open(source))
    save(source, inputs, tmp_path / "job.xlsx")
    book = Book.open(tmp_path / "job.xlsx")
    assert not spills(book)
    outcome = recalculate(book)
    assert (outcome.problems, outcome.status, outcome.remarks) == ([], expected.status, expected.remarks)
    stored = Book(book.zipped(), book.name)
    assert filled(stored) == approx(filled(intact), abs=1e-9)
    assert spills(stored) == spills(intact)


@pytest.mark.parametrize("source", sorted(shipped("workbooks").glob("*.xlsx")), ids=lambda path: path.stem)
def test_every_table_spills_again_although_its_size_has_not_changed(source, tmp_path):
    by_openpyxl(source, {}, tmp_path / "job.xlsx")
    outcome = recalculate(book := Book.open(tmp_path / "job.xlsx"))
    assert not outcome.problems
    assert spills(Book(book.zipped(), book.name)) == spills(Book.open(source))


def test_a_table_that_has_no_room_to_grow_overwrites_nothing_and_gives_no_verdict(tmp_path):
    source = shipped("workbooks") / "truss-design.xlsx"
    checks = next(area for area in spills(Book.open(source)) if area.sheet == "Checks")
    note = checks.first._replace(row=checks.bottom + 1)
    by_openpyxl(source, EDITS["larger truss"][1], tmp_path / "job.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "job.xlsx")
    workbook[note.sheet][note.cell] = "My note"
    workbook.save(tmp_path / "job.xlsx")
    outcome = recalculate(book := Book.open(tmp_path / "job.xlsx"))
    assert (outcome.status, book.value(note)) == ("INCOMPLETE", "My note")
    assert f"clear {note.cell}" in dict(outcome.problems)[checks.first]
