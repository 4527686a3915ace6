"""The calculation package of a whole truss."""

import re
import shutil

import docx

from addin.files import shipped
from addin.report.citations import cited_in
from tests.addin.report.reports import report_of, words

WEAK = (
    '{"form","king post";"span",24;"pitch","6/12";"spacing",8;"edition","7-16";"dead load",15;"joints","none";'
    '"pg",0;"species","DF-L";"grade","No. 1";"top chord","4x4";"bottom chord","6x6";"webs","6x6"}'
)


def test_the_example_has_one_page_of_summary_and_true_page_numbers(tmp_path, rendered_text):
    report = report_of(tmp_path / shutil.copy(shipped("workbooks") / "truss-design.xlsx", tmp_path))
    _, contents, summary, *rest = pages = rendered_text(report).split("\f")[:-1]
    assert len(pages) <= 20
    for said in (
        "Overall: PASS",
        "Warnings",
        "Elevation",
        "King post",
        "Heel joint",
        "Snow",
        "uplift",
        "Table 4D",
    ):
        assert said in summary
    assert "Basis and assumptions" in rest[0] and "Basis and assumptions" not in summary
    listed = re.findall(r"([A-Z][^\n]*?) ?\.{3,} ?(\d+)", contents)
    assert len(listed) > 25
    for title, page in listed:
        assert "".join(title.split()) in "".join(pages[int(page) - 1].split()), title
    assert not re.search(r"Design!|Lightest stock sizes|TRUSS_", "".join(pages))
    stored = "//w:p[w:r/w:instrText[contains(., 'PAGEREF')]]/w:r/w:t/text()"
    assert docx.Document(report).element.xpath(stored) == []


def test_failures_and_the_workbooks_other_checks_are_listed_in_the_summary(write_book):
    cells = {
        "A1": f'=TRUSS_CHECK({WEAK},,,,,,,"summary")',
        "K1": "=ROD_CHECK(90000,0.5)",
        "K9": "=ROD_SIZE(Z1)",
    }
    summary, _, rest = words(report_of(write_book(cells))).partition("1  Summary")[2].partition("2  Basis")
    assert "Overall: INCOMPLETE" in summary and "Sheet!K9" in summary
    failing, _, others = summary.partition("Checks that fail")[2].partition("Other checks")
    assert "Rafter L0U1 under D + Lr" in failing
    assert "Sheet!K1" in others and "FAIL" in others
    assert "in Sheet!K190000" in rest and "Own check fails" not in rest


def test_cells_that_repeat_the_failure_of_a_truss_are_not_noted_but_other_failures_are(write_book):
    cells = {"A1": f'=TRUSS_CHECK({WEAK},,,,,,,"summary")', "K1": f"=DESIGN_MEMBERS({WEAK})"}
    cells |= {"Y1": '=IF(MAX(E2:E9)>1,"FAIL","PASS")', "Z1": '=IF(2>1,"FAIL","PASS")'}
    assert 'Own check fails1Sheet!Z1shows "FAIL"' in words(report_of(write_book(cells)))


def test_two_trusses_have_a_chapter_each(write_book):
    calls = (f'=TRUSS_CHECK({design},,,,,,,"summary")' for design in (WEAK, WEAK.replace("4x4", "6x10")))
    text = words(report_of(write_book(dict(zip(("A1", "K1"), calls, strict=True)))))
    assert (
        "4  Truss designTRUSS_CHECK in Sheet!A1" in text and "5  Truss designTRUSS_CHECK in Sheet!K1" in text
    )
    assert text.count("Elevation, with the mark") == 2


def test_a_standard_that_only_a_table_or_a_sentence_names_is_cited():
    found = cited_in(
        [{"rows": [["AISC 360-16, J4.4"]]}], ["Plates are A36, as in Sheet!A307 and the NDS Supplement."]
    )
    assert {entry.partition(":")[0] for entry in found} == {"AISC 360-16", "ASTM A36", "NDS 2018 Supplement"}
