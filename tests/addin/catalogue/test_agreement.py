"""For every function, the Python call, the cell after a recalculation and the report give the same result."""

import io
import re

import docx
import openpyxl
import pytest
from docx.oxml.ns import qn
from PIL import Image

from addin import figures
from addin.catalogue import CATALOGUE
from addin.printing.numbers import format_number, format_quantity
from addin.report.document import write_report
from addin.report.pages import text_of
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from calc_engine.units import RATIO, Quantity
from calc_engine.working.entries import Table
from tests.addin.inputs import accepted, every_function

_RESULTS = 60  # the first column past the arguments, in which the formula is
# A report repeats a spilled table row for row, except that these give its numbers in their working,
_WORKED = {
    "BOLT_CHART",
    "CHORD_CASES",
    "LUMBER_SIZE",
    "RING_ACTIONS",
    "SNOW_CASES",
    "TRUSS_REACTIONS",
    "WIND_CASES",
}
# and these draw it, or leave it to the function that takes it as an argument.
_NOT_REPEATED = {
    "CHORD_DIAGRAM",
    "CHORD_ITERATION",
    "LOAD_COMBINATIONS",
    "ROOF_LOADS",
    "ROOF_MEMBER_LOADS",
    "TRUSS_NODES",
}


def place(sheet, given):
    """Writes the arguments down the sheet, and returns the references to them."""
    references, top = [], 1
    for value in given:
        rows = value if isinstance(value, list) else [[value]]
        area = Address(sheet.title, top, 1).spread(len(rows), len(rows[0]))
        for address, cell in zip(area.addresses(), (cell for row in rows for cell in row), strict=True):
            sheet[address.cell] = cell
        references.append("" if value is None else area.cells)
        top = area.bottom + 2
    return ",".join(references)


def as_stored(item):
    """openpyxl writes 16 digits."""
    if isinstance(item, list):
        return list(map(as_stored, item))
    return float(f"{item:.15g}") if isinstance(item, float) else item


@pytest.fixture(scope="module", params=["SI", "US"])
def everything(request, tmp_path_factory):
    """One workbook with a sheet for each function: its arguments, its saved cells, its report's rows and numbers."""
    folder, workbook, arguments = tmp_path_factory.mktemp("agreement"), openpyxl.Workbook(), {}
    for name, function in CATALOGUE.items():
        found = (given for given, calculation in accepted(function, 2) if calculation.system == request.param)
        arguments[name] = as_stored(next(found))
        sheet = workbook.create_sheet(name)
        sheet.cell(1, _RESULTS, f"={name}({place(sheet, arguments[name])})")
    workbook.save(folder / "book.xlsx")
    book = Book.open(folder / "book.xlsx")
    outcome = recalculate(book)
    assert outcome.problems == []
    book.save(folder / "book.xlsx")
    blank = io.BytesIO()
    Image.new("1", (8, 8)).save(blank, "png")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            figures, "draw", lambda *_: (blank.getvalue(), "")
        )  # drawing would take most of the time
        write_report(book, outcome, folder / "report.docx")
    report = docx.Document(folder / "report.docx").element
    numbers = set(
        re.findall(
            r"-?\d[\d,]*(?:\.\d+)?",
            " ".join(t.text or "" for t in report.iter(qn("w:t"), qn("m:t"))).replace("−", "-"),
        )
    )
    saved = openpyxl.load_workbook(folder / "book.xlsx", data_only=True)
    return arguments, saved, [list(map(text_of, row.tc_lst)) for row in report.iter(qn("w:tr"))], numbers


@every_function
def test_the_cell_holds_what_python_returns(function, everything):
    arguments, saved, *_ = everything
    expected = function(*arguments[function.name])
    rows = expected if function.spills else [[expected]]
    cells = saved[function.name].iter_rows(
        1, len(rows) + 1, _RESULTS, _RESULTS + len(rows[0]) - 1, values_only=True
    )
    assert [["" if cell is None else cell for cell in row] for row in cells] == [*rows, [""] * len(rows[0])]


@pytest.mark.parametrize("function", [f for f in CATALOGUE.values() if f.title], ids=lambda f: f.name)
def test_the_report_prints_what_python_returns(function, everything):
    """A function with no title only feeds a chart."""
    arguments, _, rows, numbers = everything
    calculation = function.calculate(arguments[function.name])
    system, cell = calculation.system, str(Address(function.name, 1, _RESULTS))
    if calculation.quantity:
        shown = [row[2] for row in rows if row[1:2] == [cell] and " = " in row[2]]
        assert [text.partition(" = ")[2] for text in shown] == [format_quantity(calculation.quantity, system)]
    for check in calculation.work.checks:
        amounts = [format_quantity(amount, system) for amount in (check.demand, check.capacity)]
        verdict = [format_number(check.ratio, RATIO), check.status]
        if function.is_package:  # its schedules give forces, and only the working gives demand and capacity
            assert verdict in (row[-2:] for row in rows), check.name
        else:
            assert [*amounts, *verdict] in (row[2:6] for row in rows)
    if isinstance(calculation.result, Table) and function.name not in _NOT_REPEATED:
        printed = [numbers] if function.name in _WORKED else list(map(set, rows))
        for row in calculation.result.rows:
            amounts = [cell for cell in row if isinstance(cell, Quantity)]
            forms = [
                {format_quantity(a, system), format_number(a.number(system), a.measure)} for a in amounts
            ]
            assert any(all(form & cells for form in forms) for cells in printed), (row[0], forms)
