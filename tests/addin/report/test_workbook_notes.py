"""Reports of workbooks that hold much besides our calls."""

import docx
import pytest

from addin.workbook.labels import title_block
from tests.addin.report.reports import report_of, words
from tests.addin.workbook.saved import CHECK, saved

BUSY = {
    **{f"{column}{row}": (f"=MACRO({row})", row) for row in range(1, 301) for column in "AB"},
    **{f"L{row}": ("=NA()", "#N/A") for row in range(1, 600, 2)},
}


def test_long_lists_are_short_and_at_the_back(tmp_path, rendered_text, validation_errors):
    saved(BUSY | {"D1": ("=ROD_CHECK(A200,1)", "#NAME?")}).save(tmp_path / "book.xlsx")
    report = report_of(tmp_path / "book.xlsx")
    pages = rendered_text(report).split("\f")[:-1]
    assert len(pages) <= 3 and "Overall: PASS" in pages[0] and validation_errors(report) == []
    front, back = words(report).split("Notes on the workbook")
    assert "rest on these stored values: S!A200" in front and "MACRO, a macro" not in front
    assert all(text in back for text in ("599S!A1:A199, B1:B300, A201:A300uses MACRO", "L59 and 270 more"))


def test_the_summary_lists_only_the_first_problems(tmp_path):
    saved({f"A{row}": '=ROD_SIZE("x")' for row in range(1, 201)}).save(tmp_path / "book.xlsx")
    front, back = words(report_of(tmp_path / "book.xlsx")).split("Notes on the workbook")
    assert ("S!A10" in front, "S!A11" in front, "190S!A11:A200" in back) == (True, False, True)


def test_a_layout_of_the_users_own_cannot_hide_a_stored_value(tmp_path):
    saved(BUSY | {"D1": ("=ROD_CHECK(A200,1)", "#NAME?")}).save(tmp_path / "book.xlsx")
    template = docx.Document()
    template.add_paragraph("{% for row in checks %}{{ row.status }}{% endfor %}")
    template.save(tmp_path / "own.docx")
    assert "rest on these stored values: S!A200" in words(
        report_of(tmp_path / "book.xlsx", tmp_path / "own.docx")
    )


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        ({"A300": "BY", "B300": 1.5}, {}),
        ({"A40": "BY", "B40": "width"}, {}),
        ({"A2": "By", "B2": 1.5, "A3": "Date", "B3": "Load"}, {}),
        ({"A1": "Project:", "B1": "Job no.:", "C1": 42}, {"job_number": "42"}),
        ({"A2": "By", "B2": "AB", "A60": "Checked:", "B60": "CD"}, {"designer": "AB", "checker": "CD"}),
        ({"A300": "Designer", "B300": "AB"}, {"designer": "AB"}),
    ],
)
def test_data_is_not_taken_for_the_title_block(cells, found):
    assert {field: text for field, text in title_block(saved(cells | {"H1": CHECK})).items() if text} == found


def test_a_name_for_a_number_is_not_the_designer():
    assert title_block(saved({"A1": 1.5}, {"b_y": "S!$A$1"}))["designer"] == ""


def test_headings_and_ratios_do_not_break_in_a_wide_typeface(write_book, tmp_path, rendered_text):
    letterhead = docx.Document()
    letterhead.styles["Normal"].font.name = "Verdana"
    letterhead.save(tmp_path / "office.docx")
    book = write_book({"A1": '=MEMBER_CHECK(-8000,12000,600,8,"6x8","DF-L","No. 1")', "K1": '=ROD_SIZE("x")'})
    page = rendered_text(report_of(book, tmp_path / "office.docx")).split("\f")[0].split()
    assert {"INCOMPLETE", "Demand", "Capacity", "Ratio", "Status", "Section"} <= set(page)
    assert sum(len(word) == 5 and word.startswith("0.") for word in page) >= page.count("PASS") > 1


def test_excused_words_and_unanswered_checks_are_listed_even_for_a_part(tmp_path):
    cells = {"A1": ('="NG"', "NG"), "A2": ('=IF(1/A9>1,"NG","OK")', "#DIV/0!"), "D1": CHECK}
    saved(cells, {"not_verdicts": "S!$A$1"}).save(tmp_path / "book.xlsx")
    text = words(report_of(tmp_path / "book.xlsx"))
    assert 'Marked as no verdict1S!A1shows "NG"' in text and "Own check unanswered1S!A2" in text
    assert "that give an error: S!A2" in words(report_of(tmp_path / "book.xlsx", only=["D1"]))


def test_links_share_a_row(tmp_path):
    links = {f"A{row}": (f"=[1]Loads!A{row}", row) for row in range(1, 41)}
    saved(links | {"D1": CHECK}).save(tmp_path / "book.xlsx")
    assert "40S!A1:A40links to another workbook" in words(report_of(tmp_path / "book.xlsx"))
