import re
import shutil
from pathlib import Path

import docx
import pytest
from docx.oxml.ns import qn

from addin.catalogue import CATALOGUE
from addin.files import shipped
from addin.printing.numbers import format_number
from calc_engine.units import RATIO
from tests.addin.report.calculator import check_substitutions
from tests.addin.report.reports import report_of, words

CALLS = [f"={name}({function.example})" for name, function in CATALOGUE.items()] + [
    '=RING_CHECK(81,40,100,50,150,250,400,,20,32,,,"trapezoid",40,"SI")',
    '=RING_CHECK(9000,2,4,2,6,36000,,,,,,,"round")',
    '=BOLT_COUNT(KR_TENSION(2,5,35,10,,,"SI"),30,19,"double",,"DF-L",38,89,1.15,"SI")',
    '=BOLT_CAPACITY(0.75,3.5,0.25,0.5,35,,"double","steel")',
]


@pytest.fixture
def every_function(write_book):
    return report_of(write_book({f"A{1 + 60 * index}": call for index, call in enumerate(CALLS)}))


def test_every_printed_substitution_gives_its_printed_result(every_function):
    cells = docx.Document(every_function).element.iter(qn("w:tc"))
    assert sum(map(check_substitutions, cells)) > 150


def test_valid_and_renders_with_its_header_on_every_page(every_function, validation_errors, rendered_text):
    assert validation_errors(every_function) == []
    text = rendered_text(every_function)
    assert not re.search("[¿❑]", text)
    pages = text.split("\f")[:-1]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))


def test_shared_working_is_printed_once_and_inputs_are_labelled(write_book):
    stresses = {
        f"B{row}": f'=RING_STRESS(KR_TENSION(480,B1,8,4),4,4,2,6,"{face}")'
        for row, face in ((2, "inner"), (3, "outer"))
    }
    text = words(report_of(write_book({"A1": "Clear span", "B1": "288 in", **stresses})))
    assert text.count("Stress on the inner face") == 2  # once as a result, and once as a step
    assert text.count("Shape coefficient") == 1
    for expected in (
        "Clear spanSheet!B1288 in24 ft",
        "18,215 lb",
        "-17,943 psi",
        "Schmidt 2026, Eq. (15)",
        "Overall: ANALYSIS ONLY",
        "It checks no member or joint",
    ):
        assert expected in text
    assert "Checks passed" not in text and "Design is by allowable stress" not in text


def test_a_problem_shows_and_users_text_stays_text(write_book):
    label = "{{ 7*7 }} <b> & F_y"
    text = words(report_of(write_book({"A1": f'=ROD_CHECK(1000,1,,"{label}")', "A5": "=ROD_SIZE(B5)"})))
    assert "Overall: INCOMPLETE" in text
    assert "Sheet!A5" in text
    assert f"{label}, tension" in text


def test_ratios_just_above_one_do_not_print_as_one():
    assert [format_number(ratio, RATIO) for ratio in (0.9996, 1.0, 1.0004)] == ["1.000", "1.000", "1.0004"]


def test_a_trusss_working_is_printed_once_for_all_the_functions_that_share_it(write_book):
    example = CATALOGUE["TRUSS_FORCES"].example
    cells = {"A1": f"=TRUSS_FORCES({example})", "E1": f"=TRUSS_REACTIONS({example})"}
    assert words(report_of(write_book(cells))).count("Moments are taken about") == 1


def test_cells_are_listed_only_to_find_a_failure_or_to_tell_checks_apart(write_book):
    def lists_cells(*forces_and_names):
        cells = {f"A{1 + 5 * row}": f"=ROD_CHECK({each})" for row, each in enumerate(forces_and_names)}
        return "CheckCellDemand" in words(report_of(write_book(cells)))

    assert not lists_cells('1000,1,,"Tie"', '2000,1,,"King"')
    assert lists_cells('1000,1,,"Tie"', '2000,1,,"Tie"')
    assert lists_cells('1000,1,,"Tie"', '900000,1,,"King"')


def test_like_chapters_are_told_apart_and_plain_words_are_not_inputs(write_book):
    text = words(
        report_of(write_book({"A1": '=ROD_CHECK(1000,1,,"Tie")', "A6": '=ROD_CHECK(2000,1,,"King")'}))
    )
    assert "Structural calculations" in text
    assert "Rod check: Tie" in text and "Rod check: King" in text
    assert '"Tie"' not in text and "in Sheet!A110001,000 lb" in text


def test_an_analysis_opens_with_its_title_and_notes_and_cites_only_its_own_edition(tmp_path):
    text = words(report_of(Path(shutil.copy(shipped("workbooks") / "chord.xlsx", tmp_path))))
    assert "Structural calculations" not in text
    assert text.index("Designer's notes") < text.index("Warnings")
    assert "NDS 1991: " in text and "NDS 2018" not in text
