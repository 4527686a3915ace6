import openpyxl

from addin.catalogue import CATALOGUE
from addin.files import shipped
from addin.verification.self_test import PUBLISHED
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate

WORKBOOK = shipped("workbooks") / "self-test.xlsx"


def status(book):
    recalculate(book)
    return book.value(book.area("status", "Self test").first)


def test_every_function_has_a_published_value():
    assert set(CATALOGUE) - {row.function for row in PUBLISHED} == set(), (
        "add a Formula case in addin/verification/"
    )


def test_the_workbook_is_current_and_passes():
    rows = [row[2:5] for row in openpyxl.load_workbook(WORKBOOK).active.values if row[0] in CATALOGUE]
    current = [(f"={row.formula}+0*RAND()", row.value, row.tolerance) for row in PUBLISHED]
    assert rows == current, "run python -m workbooks.build self-test"
    assert status(Book.open(WORKBOOK)) == "PASS"


def test_one_wrong_value_fails_it():
    book = Book.open(WORKBOOK)
    book.fill(book.area("D8", "Self test").first, PUBLISHED[0].value + 3.0 * PUBLISHED[0].tolerance)
    assert status(book) == "FAIL"
