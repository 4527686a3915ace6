import datetime

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula
from pytest import approx

from addin.workbook.book import Book
from addin.workbook.inputs import input_cell
from addin.workbook.recalculation import recalculate

PASSING = '=ROD_CHECK(1000,1,"A36")'


def calculated(path):
    book = Book.open(path)
    outcome = recalculate(book)
    book.save(path)
    return openpyxl.load_workbook(path, data_only=True).active, outcome


@pytest.mark.parametrize(
    "formula",
    [
        "=RING_STRESS(KR_TENSION(480,span,8,4),4,4,2,6)",
        '=ring_stress(tension,4,4,2,6,,,"US")',
        "=[1]!RING_STRESS(_xll.KR_TENSION(480,A1,8,4),4,4,2,6)",
        "='C:\\add ins\\x.xlam'!RING_STRESS(_xlfn.SINGLE(_xludf.KR_TENSION(480,24,8,4)),4,4,2,6)",
    ],
)
def test_calls_however_they_are_written(write_book, formula):
    path = write_book(
        {"A1": "24'-0\"", "B1": formula}, {"span": "Sheet!$A$1", "tension": "KR_TENSION(480,span,8,4)"}
    )
    sheet, outcome = calculated(path)
    assert (sheet["B1"].value, outcome.problems) == (approx(-17_943, abs=0.5), [])
    assert openpyxl.load_workbook(path).active["B1"].value == formula


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=IFERROR(KR_TENSION(480,Z9,8,4),0)", "span = (empty)"),
        ("=IFERROR(MY_MACRO(1),0)", "MY_MACRO"),
        ("=IFERROR([1]Loads!A1,0)", "another workbook"),
        ("=RIDGE_THRUST(4160,K1)", "date or time"),
        ("=RIDGE_THRUST(4160,INDEX(K1:K2,1))", "date or time"),
        ("=J1+1", "circular"),
        ('=IFERROR(ROD_CHECK(Tension,0.5),"")', "not a known name"),
        ("=IFERROR(Gone!A1,0)", "not a known name"),
        ("=IFERROR(MAX(Loads[T]),0)", "not a known name, table"),
        ("=KR_TENSON(480,24,8,4)", 'nearest: "KR_TENSION"'),
        ('=ROD_SIZE(KR_TENSION(7,7.3,"8/12","4/12",,,"SI"))', "other system"),
        ("=1+", "not a formula"),
        ("=IFERROR(_xlfn.AGGREGATE(14,6,K1:K2,1),0)", "function number"),
        ('=IFERROR(INDIRECT("R2C1",FALSE),0)', "R1C1"),
        ("=K2:K3*2", "several values"),
        (ArrayFormula("J1:J2", "=INDEX(RING_CHECK(18215,4,4,2,6,36000),0,6)"), "has room for 2 rows"),
    ],
)
def test_a_cell_that_cannot_be_computed_never_leaves_a_pass(write_book, formula, cause):
    _, outcome = calculated(write_book({"A1": PASSING, "J1": formula, "K1": datetime.time(8, 12)}))
    assert outcome.status == "INCOMPLETE"
    assert [(str(at), cause in text) for at, text in outcome.problems] == [("Sheet!J1", True)]


def test_error_values(write_book):
    formulas = {"A1": '=RIDGE_THRUST("x",8)', "A2": "=RIDGE_THRUST(-1,8)", "A3": "=RIDGE_THRUST(1/0,8)"}
    sheet, _ = calculated(write_book(formulas))
    assert [(sheet[at].value, sheet[at].data_type) for at in formulas] == [
        ("#VALUE!", "e"),
        ("#NUM!", "e"),
        ("#DIV/0!", "e"),
    ]


def test_the_workbooks_own_failure_counts(write_book):
    assert (
        calculated(write_book({"A1": PASSING, "A5": '=IF(2>1,"FAIL - too small","PASS")'}))[1].status
        == "FAIL"
    )


def test_a_spill_feeds_an_earlier_cell_and_can_shrink(write_book, validation_errors):
    path = write_book({"A1": "=ROD_SIZE(B5)", "A4": "=RING_ACTIONS(18215,4,5,H1)"})
    sheet, outcome = calculated(path)
    assert (sheet["B5"].value, sheet["A6"].value, outcome.problems) == (approx(6870, abs=1), 15, [])
    book = Book.open(path)
    book.fill(input_cell(book, "Sheet!H1"), 0)
    book.save(path)
    sheet, outcome = calculated(path)
    assert (sheet["A6"].value, len(outcome.calls)) == (None, 2)
    assert [error for error in validation_errors(path) if "styles.xml" not in str(error)] == []


def test_exit_statuses(kingrod, write_book, tmp_path):
    assert kingrod("eval", "=KR_TENSION(480,24,8,4)").stdout == "18,215 lb\n"
    assert kingrod("recalc", write_book({"A1": "=ROD_CHECK(1e6,1)"})).returncode == 0
    bad = kingrod("recalc", write_book({"A1": '=ROD_SIZE("2 ft")'}))
    assert (bad.returncode, bad.stderr[:9]) == (1, "Sheet!A1:")
    (tmp_path / "junk.xlsx").write_text("not a workbook")
    junk = kingrod("recalc", tmp_path / "junk.xlsx")
    assert (junk.returncode, "Traceback" in junk.stderr) == (2, False)


def test_decimal_multiples_and_an_unrelated_time(write_book):
    cells = {"A1": "=FLOOR(2.4,0.2)", "A2": "=_xlfn.CEILING.MATH(2.1,0.3)", "A3": "=CEILING(0.26,0.25)"}
    sheet, outcome = calculated(write_book(cells | {"B1": datetime.time(12), "B2": "=ROD_CAPACITY(A3)"}))
    assert ([sheet[at].value for at in cells], outcome.problems) == ([2.4, 2.1, 0.5], [])


@pytest.mark.parametrize(
    ("formula", "error"),
    [
        ("=INDEX(TRUSS_FORCES(1,2,3,4),2,2)", "#VALUE!"),
        ("=INDEX(ROD_CHECK(1/0,1),2,2)", "#DIV/0!"),
        ('=VLOOKUP("a",ROD_CHECK(1/0,1),2,FALSE)', "#DIV/0!"),
        ('=MATCH("a",INDEX(ROD_CHECK(1/0,1),0,1),0)', "#DIV/0!"),
        ("=INDEX(ROD_CHECK(1,1),99,2)", "#REF!"),
    ],
)
def test_an_error_in_place_of_a_table_passes_through(write_book, formula, error):
    assert calculated(write_book({"A1": formula}))[0]["A1"].value == error


@pytest.mark.parametrize("lock", ["~$book.xlsx", ".~lock.book.xlsx#"])
def test_an_open_workbook_is_not_written(write_book, kingrod, lock):
    path = write_book({"A1": PASSING})
    before = path.read_bytes()
    path.with_name(lock).touch()
    refused = kingrod("recalc", path)
    assert (refused.returncode, lock in refused.stderr, path.read_bytes()) == (2, True, before)
    assert kingrod("recalc", path, "-o", path.with_name("other.xlsx")).returncode == 0


def test_the_old_format_is_explained_whatever_the_output(kingrod, tmp_path):
    (tmp_path / "old.xls").write_bytes(b"\xd0\xcf\x11\xe0")
    assert "old .xls format" in kingrod("recalc", tmp_path / "old.xls", "-o", tmp_path / "new.xlsx").stderr
