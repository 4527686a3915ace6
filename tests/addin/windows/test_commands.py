"""Every command, by kingrod.exe, in a folder whose name has letters outside the code page."""

import shutil
import zipfile

import openpyxl
import pytest
from pytest import approx

from addin.cli import commands
from addin.files import shipped
from tests.addin.windows.pc import ROOT


@pytest.fixture
def kingrod(pc, job):
    return lambda *words: pc.output("kingrod", *words, cwd=job)


def stored(path, cell="A1"):
    return openpyxl.load_workbook(path, data_only=True).active[cell].value


def words_in(document):
    return zipfile.ZipFile(document).read("word/document.xml").decode()


def test_help(kingrod):
    listing = kingrod("-h")
    assert all(f"\n  {name} " in listing for name in commands.commands)
    assert "--steps" in kingrod("eval", "-h")


def test_output_keeps_greek_letters_and_names(pc, kingrod, job):
    working = kingrod("eval", "=KR_TENSION(480,24,8,4)", "--steps")
    assert "α" in working and "β" in working and "?" not in working
    missing = pc.windows_path(job / "β.xlsx")
    assert pc.run("kingrod", "recalc", missing) == (2, f"Error: {missing}: there is no such file.\n")


def test_a_name_with_brackets_is_not_a_pattern(kingrod, job, write_book):
    book = write_book({"A1": "=RIDGE_LOAD(26,16,40)"})
    for name in ("job [1].xlsx", "job 1.xlsx"):
        shutil.copy(book, job / name)
    kingrod("recalc", "job [1].xlsx")
    assert stored(job / "job [1].xlsx") == 4160
    assert (job / "job 1.xlsx").read_bytes() == book.read_bytes()


def test_demo(kingrod, job, validation_errors):
    output = kingrod("demo")
    assert "truss-design.docx: PASS" in output
    books = {path.stem for path in shipped("workbooks").glob("*.xlsx")}
    assert {path.stem for path in job.glob("kingrod-demo/*.docx")} == books - {"self-test"}
    assert validation_errors(job / "kingrod-demo/truss-design.docx") == []


def test_template_and_report(kingrod, job, write_book):
    shutil.copy(write_book({"A1": "=RIDGE_LOAD(26,16,40)"}), job)
    kingrod("template", "--copy-to", "Łąka.docx")
    kingrod("report", "book.xlsx", "--template", "Łąka.docx", "--note", "α ≤ β")
    assert "4,160" in words_in(job / "book.docx") and "α ≤ β" in words_in(job / "book.docx")


def test_batch_in_two_processes(kingrod, job, write_book):
    shutil.copy(write_book({"A1": "=RIDGE_LOAD(B1,16,40)"}), job)
    (job / "spans.csv").write_text("case,Sheet!B1\nŁąka,26\nshort,13\n", "utf-8-sig")
    kingrod("batch", "spans.csv", "--workbook", "book.xlsx", "-o", "out", "--reports", "--jobs", "2")
    assert [stored(job / "out" / f"{case}.xlsx") for case in ("Łąka", "short")] == [4160, 2080]
    assert "2,080" in words_in(job / "out/short.docx")


def test_portable(kingrod, job, write_book):
    shutil.copy(write_book({"A1": '=RIDGE_THRUST(4160,"10/12")'}), job)
    kingrod("portable", "book.xlsx", "-o", "copy.xlsx")
    assert stored(job / "copy.xlsx") == approx(2496)


def test_verify(kingrod, job):
    kingrod("verify", "-o", "manual.docx")
    assert "Windows" in words_in(job / "manual.docx")


def test_the_tests_of_where_reports_go_leave_the_users_documents_alone(pc, job):
    documents = pc.user / "Documents"
    before = set(documents.iterdir())
    tests = pc.windows_path(ROOT / "tests/addin/spreadsheet/test_commands.py")
    library = pc.windows_path(job / "library")
    pc.output(
        "python",
        "-m",
        "pip",
        "install",
        "-q",
        "--no-compile",
        "--no-index",
        "-f",
        r"C:\wheels",
        "-t",
        library,
        "pytest",
    )
    code = f"import sys; sys.path.append({library!r}); import pytest; sys.exit(pytest.main(sys.argv[1:]))"
    pc.output(
        "python",
        "-c",
        code,
        "-q",
        "-p",
        "no:cacheprovider",
        "-o",
        "pythonpath=",
        "-k",
        "saved or onedrive",
        tests,
    )
    assert set(documents.iterdir()) == before
