"""The release's workbooks, case table and template still work, and give what they gave."""

import json

import docx
import openpyxl
import pytest
import xlsxwriter
from openpyxl.worksheet.cell_range import CellRange
from pytest import approx

from addin.files import shipped
from tests.released.record import EVERYTHING, FILES, RECORD, batch_summary, run

RELEASED = json.loads(RECORD.read_text("utf-8"))
every_workbook = pytest.mark.parametrize("name", RELEASED["statuses"])

# The only stored values that may differ, by workbook and sheet.
CORRECTED = {
    # The design's results. Its joints are now laid out on the timbers as cut, they slip, and the rafter can be a 6x8.
    "truss-design.xlsx": {"Design": ["F13", "E26:K30", "E34:K55"]},
}
STATUSES = RELEASED["statuses"]


def stored_values(path):
    workbook = openpyxl.load_workbook(path, data_only=True)
    cells = (cell for sheet in workbook for row in sheet.iter_rows() for cell in row)
    return {
        (cell.parent.title, cell.coordinate): cell.value for cell in cells if cell.value not in (None, "")
    }


def uncorrected_values(path):
    areas = CORRECTED.get(path.name, {})
    return {
        (sheet, at): value
        for (sheet, at), value in stored_values(path).items()
        if not any(CellRange(area).issuperset(CellRange(at)) for area in areas.get(sheet, ()))
    }


def text_of(path):
    return "".join(docx.Document(path).element.xpath("//w:t/text()"))


def write_template(path, lines):
    document = docx.Document()
    for line in lines:
        document.add_paragraph(line)
    document.save(path)
    return path


@every_workbook
def test_a_workbook_recalculates_to_its_stored_values(name, tmp_path):
    status, output = run("recalc", FILES / name, "-o", tmp_path / name)
    assert status == 0 and f"{name}: {STATUSES[name]}. " in output, output
    assert "Not recalculated" not in output and "own errors" not in output
    before, after = (uncorrected_values(folder / name) for folder in (FILES, tmp_path))
    assert before.keys() == after.keys()
    for at, value in before.items():
        assert after[at] == (approx(value, rel=1e-9, abs=1e-9) if isinstance(value, float) else value), at


@every_workbook
def test_a_workbook_reports_in_the_released_template(name, tmp_path):
    report = tmp_path / "report.docx"
    status, output = run("report", FILES / name, "-o", report, "--template", FILES / "report.docx")
    assert status == 0, output
    text = text_of(report)
    assert f"Overall: {STATUSES[name]}" in text and "Program: Kingrod" in text
    assert "{{" not in text and "{%" not in text


@every_workbook
def test_todays_workbook_keeps_the_defined_names(name):
    before, today = (openpyxl.load_workbook(folder / name) for folder in (FILES, shipped("workbooks")))
    assert before.defined_names and before.defined_names.keys() <= today.defined_names.keys()


@pytest.mark.parametrize("folder", [FILES, shipped("workbooks")], ids=["released", "today's"])
def test_the_case_table_gives_the_same_summary(folder, tmp_path):
    rows = batch_summary(folder / "king-rod.xlsx", tmp_path, "--reports", "--jobs", 1)
    for before, row in zip(RELEASED["cases"], rows, strict=True):
        # A result's heading ends with its cell, on a line of its own. Warnings may be added.
        before, row = ({key.partition("\n")[0]: each[key] for key in each} for each in (before, row))
        del before["warnings"]
        for key, value in before.items():
            assert row[key] == (approx(value) if isinstance(value, float) else value), key
        assert f"Overall: {row['status']}" in text_of(tmp_path / f"{row['case']}.docx")
        assert (tmp_path / f"{row['case']}.xlsx").is_file()


def test_a_template_may_use_every_field(write_book, tmp_path):
    since = {"remarks": [], "workbook_notes": ["finding", "count", "cells", "cause"]}
    fields = RELEASED["template fields"] | since
    terms = [*fields, *(f"{name}[0]['{part}']" for name, parts in fields.items() for part in parts)]
    lines = [f"{{{{ 'has' if {term} is defined else 'LACKS' }}}} {term};" for term in terms]
    template = write_template(
        tmp_path / "own.docx", [*lines, "Job {{ job_number }}: {{ notes[0] }}. {{ remarks }}"]
    )
    names = {"job_number": "Sheet!$K$1", "report_notes": "Sheet!$K$2"}
    book = write_book(EVERYTHING | {"K1": "J-17", "K2": "As built"}, names)
    run("report", book, "--template", template)
    text = text_of(book.with_suffix(".docx"))
    assert [term for term in terms if f"has {term};" not in text] == []
    assert "Job J-17: As built." in text and "Sheet!B4" in text


def test_replace_stored_replaces_a_value_that_disagrees(tmp_path):
    book = tmp_path / "book.xlsx"
    with xlsxwriter.Workbook(book) as workbook:
        sheet = workbook.add_worksheet("Sheet")
        sheet.write_formula("A1", "=2*13", value=30)
        sheet.write_formula("A2", "=RIDGE_LOAD(A1,16,40)", value=4800)
    assert run("recalc", book)[0] == 1 and stored_values(book)["Sheet", "A1"] == 30
    assert run("recalc", book, "--replace-stored")[0] == 0
    assert stored_values(book) == {("Sheet", "A1"): 26, ("Sheet", "A2"): approx(26 * 16 * 40 / 4)}


def test_list_names_every_error(write_book):
    book = write_book({"B1": "=RIDGE_LOAD(26,16,40)"} | {f"A{row}": "=1/0" for row in range(1, 10)})
    assert "Sheet!A9: " not in run("recalc", book)[1]
    assert "Sheet!A9: " in run("recalc", book, "--list")[1]


def test_not_verdicts_excuses_a_failure_word(write_book):
    cells = {"A1": "=ROD_CHECK(1000,0.75)", "A9": '="General shear "&"failure"'}
    assert ": FAIL. " in run("recalc", write_book(cells))[1]
    assert ": PASS. " in run("recalc", write_book(cells, {"not_verdicts": "Sheet!$A$9"}))[1]
