"""What a workbook's own cells do to its status."""

import pytest

from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from addin.workbook.sheet_xml import ErrorValue
from tests.addin.workbook.saved import CHECK, at, reopened, saved

GAPS = {"A1": 0} | {f"B{row}": ("=IF($A$1=0,NA(),1)", "#N/A") for row in range(1, 301)}


def test_gaps_in_a_chart_get_one_line():
    outcome = recalculate(saved(GAPS | {"D1": CHECK}))
    assert (outcome.status, len(outcome.own_errors)) == ("PASS", 300)
    assert outcome.remarks == [
        "The workbook's own errors, which no Kingrod call uses: S!B1, S!B2, S!B3 and 297 more."
    ]


@pytest.mark.parametrize(
    "cells",
    [
        {"C1": ("=OLD_ADD_IN(A1)", "#NAME?"), "C2": ('=IF(C1>1,"NG","OK")', "#NAME?")},
        {"C1": ("=#REF!*2", "#REF!"), "C2": ("=gone*2", "#NAME?"), "C3": ("=S!#REF!*2", "#REF!")},
        {"C1": ("=OFFSET(B1,5,0)", "#N/A")},
        {"D1": ("=ROD_CHECK(1000+OFFSET(A5,-4,0),1)", "#NAME?")},
        {"D1": ('=ROD_CHECK(1000+INDIRECT("A1"),1)', "#NAME?")},
    ],
)
def test_errors_that_have_nothing_to_do_with_our_calls_do_not_stop_a_pass(cells):
    assert recalculate(saved(GAPS | {"D1": CHECK} | cells)).status == "PASS"


@pytest.mark.parametrize(
    "cells",
    [
        {"D1": ("=ROD_CHECK(IFERROR(B7,1),1)", "#NAME?")},
        {"C1": ("=IFERROR(SUM(B1:B9),1)", 1), "D1": ("=ROD_CHECK(C1,1)", "#NAME?")},
        {"D1": ("=ROD_CHECK(IFERROR(OFFSET(A1,6,1),1),1)", "#NAME?")},
        {"D1": ('=ROD_CHECK(IFERROR(INDIRECT("B7"),1),1)', "#NAME?")},
        {"C1": ("=OLD_ADD_IN(A1)", "#NAME?"), "D1": ("=ROD_CHECK(IFERROR(C1,1),1)", "#NAME?")},
        {"C1": ("=H2/A1", "#DIV/0!")},
        {"C1": ("=OFFSET(D1,1,4)/A1", "#DIV/0!")},
        {"C1": ("=ROD_CHEK(90000,0.5)", "#NAME?")},
        {"C1": ("=ROD_CHECK(90000,0.5", "#NAME?")},
        {"C1": ("=ROD_CHECK(90000,0.5)+", 1)},
    ],
)
def test_errors_that_feed_or_follow_from_our_calls_stop_a_pass(cells):
    assert recalculate(saved(GAPS | {"D1": CHECK} | cells)).status == "INCOMPLETE"


def test_an_error_that_a_case_brings_to_the_workbooks_own_check_stops_a_pass():
    cells = {"A1": 2, "A2": ("=1/A1", 0.5), "B1": ("=IF(A1=0,NA(),1)", 1), "D1": CHECK}
    for own_check, status in (
        ({}, "PASS"),
        ({"A3": ('=IFERROR(IF(A2>1,"NG","OK"),"")', "OK")}, "INCOMPLETE"),
    ):
        book = saved(cells | own_check)
        book.fill(at("A1"), 0)
        assert recalculate(book).status == status


FAILURES = """NG ¦ N.G. ¦ N/G ¦ Rafter unsafe ¦ NOT SAFE ¦ Redesign ¦ Status: NG ¦ **FAILURE** ¦ <-- Not OK! ¦ Fails
¦ Section is inadequate ¦ No Good ¦ Overstressed ¦ Does not pass ¦ Failure mode IV: NG ¦ ✗ ¦ Not O.K. ¦ CHECK_FAILED
¦ Risk of failure ¦ FAILURE LOAD EXCEEDED ¦ Beam at failure ¦ N. G. ¦ Un-safe ¦ NO PASS ¦ UNSATISFIED ¦ 10 failed
¦ Bending OK, shear failure ¦ Pass/Fail: Fail ¦ Ng ¦ Case 0 FAILED ¦ Beam No FAILS ¦ C:/jobs/[a.xlsx]S: FAIL ¦ See [a.xlsx] NG"""
OTHER_WORDS = "OK ¦ Safe ¦ BENDING ¦ Spacing ¦ Failure mode IIIs ¦ No failure ¦ Not overstressed ¦ Probability of failure ¦ Shear failure: OK ¦ Pass/Fail ¦ K. Ng ¦ Ng = 22.4 ¦ 0 failed ¦ Checks: 0 failed ¦ (0 failed) ¦ No failed members ¦ C:/Redesign/[a.xlsx]S"


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (text.strip(), status)
        for texts, status in ((FAILURES, "FAIL"), (OTHER_WORDS, "PASS"))
        for text in texts.split("¦")
    ],
)
def test_the_workbooks_own_words(text, status):
    assert recalculate(saved({"A1": (f'="{text}"', text), "D1": CHECK})).status == status
    assert recalculate(saved({"A1": ("=MY_CHECK(1)", text), "D1": CHECK})).status == status


def test_a_macro_whose_input_has_not_changed_keeps_its_value():
    cells = {"A2": 5, "A9": 1, "B1": ("=OFFSET(A1,1,0)", 5), "B2": ("=MACRO(B1)", 7), "D1": CHECK}
    book = saved(cells | {"B3": ("=MAX(A9,50)", 50), "B4": ("=MACRO(B3)", 8)})
    book.fill(at("A9"), 2)
    assert (recalculate(book).status, book.value(at("B2")), book.value(at("B4"))) == ("PASS", 7, 8)
    book = saved(cells)
    book.fill(at("A2"), 6)
    assert (recalculate(book).status, book.value(at("B2"))) == ("INCOMPLETE", "#NAME?")


@pytest.mark.parametrize(
    ("user", "status"), [({}, "PASS"), ({"A3": ('=IF(A2>9,"NG","OK")', "OK")}, "INCOMPLETE")]
)
def test_a_stale_value_stays_in_the_users_own_file_and_stays_in_doubt(user, status):
    book = saved({"A1": ("=TODAY()", 40_000), "A2": ("=MACRO(A1)", 7), "D1": CHECK} | user)
    for _ in range(2):
        outcome = recalculate(book)
        assert (outcome.status, book.value(at("A2"))) == (status, 7)
        assert "may be out of date" in (outcome.problems or outcome.kept)[0].cause
        book = reopened(book)


def test_a_value_lost_in_a_case_is_not_later_taken_for_the_workbooks_own_error():
    book = saved({"A1": 1, "A2": ("=MY_CHECK(A1)", "OK"), "D1": CHECK})
    book.fill(at("A1"), 2)
    assert [recalculate(book).status, recalculate(reopened(book)).status] == ["INCOMPLETE"] * 2


def test_many_stored_values_make_a_short_verdict_that_names_those_that_our_calls_use():
    macros = {f"A{row}": (f"=MACRO({row})", row) for row in range(1, 601)}
    verdict = recalculate(saved(macros | {"D1": ("=ROD_CHECK(A500,1)", "#NAME?")})).verdict
    assert (
        "and 597 more" in verdict and "rest on these stored values: S!A500." in verdict and len(verdict) < 250
    )


@pytest.mark.parametrize("padding", [ErrorValue("#N/A"), ""])
@pytest.mark.parametrize("place", ["A1:G6", "A1:G1"])
def test_a_table_that_calc_saved_takes_the_size_that_it_needs(place, padding):
    cells = {place: ("{=IF(K1>0,ROD_CHECK(K1,1),0)}", "check"), "K1": 1000, "K2": ("=MAX(E1:E9)", "#N/A")}
    book = saved(cells, by_calc=True)
    for address in book.filled_by(at("A1")).addresses()[1:]:
        book.fill(address, padding)
    book = reopened(book)
    outcome = recalculate(book)
    assert (outcome.status, outcome.remarks, book.filled_by(at("A1")).cells) == ("PASS", [], "A1:G2")
    assert (book.value(at("E3")), book.value(at("K2"))) == (None, book.value(at("E2")))


def test_a_fixed_range_that_excel_saved_keeps_its_size_and_cannot_hide_a_check():
    book = saved({"A1:G2": ("{=RING_CHECK(18215,4,4,2,6,36000)}", "check")})
    outcome = recalculate(book)
    assert (outcome.status, book.filled_by(at("A1")).cells) == ("INCOMPLETE", "A1:G2")
    assert "hides checks" in dict(outcome.problems)[at("A1")]


def test_a_data_table_is_stale_although_its_margins_are_not():
    cells = {
        "A1": 1,
        "A2": 3,
        "B4": ("=A1*MAX(0,A2-5)", 0),
        "A5": 9,
        "B5": ("=X", 4),
        "D1": ("=ROD_CHECK(B5,1)", "#NAME?"),
    }
    package, part = saved(cells).package, "xl/worksheets/sheet1.xml"
    table = package.parts[part].replace(b"<f>X</f>", b'<f t="dataTable" ref="B5" r1="A2"/>')
    book = Book(package.zipped({part: table}), "book.xlsx")
    book.fill(at("A1"), 90_000)
    assert recalculate(book).status == "INCOMPLETE"


def test_a_description_can_be_marked_as_no_verdict():
    cells = {"A1": '="Shear failure"', "A2": '="NG"', "A3": '="Rupture failure"', "D1": CHECK}
    outcome = recalculate(saved(cells, {"not_verdicts": "S!$A$1,S!$A$3"}))
    assert (outcome.own_failures, "marked as no verdict: S!A1, S!A3." in outcome.verdict) == (
        [at("A2")],
        True,
    )


def test_a_failure_word_counts_in_a_formula_that_could_have_given_our_table():
    assert (
        recalculate(saved({"A1": 30, "L1": '=IF(A1>24,"NG",ROD_CHECK(A1,1))', "D1": CHECK})).status == "FAIL"
    )


def test_a_member_of_ours_may_be_called_ng():
    nodes = '{"node","x","y";"N",0,0;"G",8,0;"T",4,3}'
    members = '{"member","from","to";"NG","N","G";"NT","N","T";"GT","G","T"}'
    forces = f'=TRUSS_FORCES({nodes},{members},{{"node","type";"N","pin";"G","roller"}},{{"node","Fx","Fy";"T",0,-9}})'
    book = saved({"A5": forces, "D1": CHECK})
    assert (recalculate(book).status, book.value(at("A6"))) == ("PASS", "NG")


@pytest.mark.parametrize(
    "own_check", [('=IF(B1>1,"NG","OK")', "OK"), ('=IF(B1>1,K1,"")', " "), ("=IF(B1>1,K1&K2,K3)", "OK")]
)
@pytest.mark.parametrize("stored", [0.5, "#N/A"])
def test_an_own_check_that_a_case_leaves_unanswered_never_passes(own_check, stored):
    """The workbook may have been saved with good inputs, or as a blank form."""
    span, shown = (20, own_check[1]) if stored == 0.5 else (0, stored)
    cells = {
        "A1": span,
        "A9": 20,
        "B9": 0.5,
        "B1": ("=VLOOKUP(A1,A9:B9,2,0)", stored),
        "K1": "NG",
        "K3": "OK",
    }
    book = saved(cells | {"C1": (own_check[0], shown), "D3": CHECK})
    book.fill(at("A1"), 99)
    assert [recalculate(book).status, recalculate(reopened(book)).status] == ["INCOMPLETE"] * 2


def test_an_own_check_that_the_spreadsheet_left_as_an_error_is_named():
    outcome = recalculate(saved({"A1": 0, "C1": ('=IF(1/A1>1,"NG","OK")', "#DIV/0!"), "D1": CHECK}))
    assert (outcome.status, "no verdict: S!C1." in outcome.verdict) == ("PASS", True)


def test_what_follows_from_a_lost_value_is_not_called_the_workbooks_own_error():
    cells = {"A1": 1, "A2": ("=MACRO(A1)", 5), "A3": ("=A2+1", 6), "A4": ("=MACRO(A3)", 7), "D1": CHECK}
    book = saved(cells)
    book.fill(at("A1"), 2)
    assert [address.cell for address, _ in recalculate(book).problems] == ["A2", "A3", "A4"]


def test_a_lost_value_stays_a_problem_although_no_check_is_seen_to_use_it():
    book = saved({"A1": 1, "A2": ("=MACRO(A1)", 5), "D1": CHECK})
    book.fill(at("A1"), 2)
    recalculate(book)
    assert "Kingrod cannot compute" in dict(recalculate(reopened(book)).problems)[at("A2")]


def test_a_macro_that_may_read_a_filled_cell_leaves_an_own_check_in_doubt():
    cells = {"A1": 1, "A2": ('=MACRO(INDIRECT("A1"))', 0.5), "A3": ('=IF(A2>1,"NG","OK")', "OK"), "D1": CHECK}
    book = saved(cells)
    book.fill(at("A1"), 2)
    assert [recalculate(book).status, recalculate(reopened(book)).status] == ["INCOMPLETE"] * 2


def test_a_workbook_saved_without_calculating_leaves_its_macros_in_doubt():
    package, part = (
        saved({"A2": ("=MACRO(A1)", 5), "D1": ("=ROD_CHECK(A2,1)", "#NAME?")}).package,
        "xl/workbook.xml",
    )
    manual = package.parts[part].replace(b"<calcPr", b'<calcPr calcOnSave="0"')
    assert recalculate(Book(package.zipped({part: manual}), "book.xlsx")).status == "INCOMPLETE"


def test_a_case_that_is_off_a_table_can_be_filled_again():
    cells = {"A1": 1, "A9": 1, "B9": 2, "A10": 2, "B10": 500, "B1": "Loads", "D1": "=ROD_CHECK(C1,1)"}
    book = saved(
        cells | {"B2": "=VLOOKUP(A1,A9:B10,2,0)", "B3": "=VLOOKUP(B2,A9:B10,2,0)", "C1": "=SUM(B1:B3)"}
    )
    for key, status, shown in ((7, "INCOMPLETE", "#N/A"), (1, "PASS", 500)):
        book.fill(at("A1"), key)
        assert (recalculate(book).status, book.value(at("B3"))) == (status, shown)
        book = reopened(book)


def test_a_disputed_error_is_not_computed_later_in_a_case_file():
    cells = {"A1": 10, "B1": ("=A1*2", "#N/A"), "C1": ('=IF(B1>99,"NG","OK")', "#N/A"), "D1": CHECK}
    book = saved(cells)
    book.fill(at("A1"), 30)
    recalculate(book, distrusted=[at("B1")])
    assert recalculate(reopened(book)).status == "INCOMPLETE"
