"""A long report, from a stand-in for a function that designs a whole truss."""

import re
from dataclasses import dataclass
from typing import Annotated

import docx
import pytest
from docx.oxml.ns import qn

from addin import figures
from addin.catalogue import CATALOGUE
from addin.catalogue.arguments import Argument, Units
from addin.catalogue.function import worksheet_function
from addin.figures.canvas import drawing, line, set_height
from addin.report.markup import LOWERED, Prose
from addin.report.pages import text_of
from calc_engine.references import NDS
from calc_engine.units import MOMENT, STRESS, Quantity
from calc_engine.working.entries import Check, Figure, Table
from calc_engine.working.equation import Criterion
from calc_engine.working.expression import Symbol
from tests.addin.report.reports import report_of, words

f_c, F_c = Symbol("f_c", STRESS, "Stress"), Symbol("F_c", STRESS, "Allowable stress")
CRUSHING = Criterion("Compression", f_c, F_c, NDS.at("3.6.3"))


class Rows(Argument):
    is_table = True

    def read(self, given, system):
        return given[1:]

    def echo(self, value, system):
        return f"{len(value)} rows"


@dataclass(frozen=True)
class Tall(Figure):
    height: float


@drawing(Tall)
def paint(axes, figure, system):
    set_height(axes, figure.height)
    line(axes, [-1j * figure.height / 2, 1 + 1j * figure.height / 2])
    return "A tall drawing of top_1."


@worksheet_function("Truss design", "", is_package=True)
def STAND_IN(work, members: Annotated[list, Rows("Members", "")], units: Units = "US") -> list[Check]:
    work.begin("Schedule")
    work.note("F_c governs top_1.")
    header = ("Member", "Combination", "M_1", "M_2", "M_3", "M_4", "M_5", "Clause", "Status")
    moments = [Quantity(-123456.0, MOMENT)] * 5
    combination = "D + 0.75 (0.6 W from the left) + 0.75 S unbalanced"
    work.show(
        Table(
            header,
            tuple(
                (f"row {n}", combination, *moments, "NDS 3.9-3", "FAIL" if n == 7 else "PASS")
                for n in range(200)
            ),
        )
    )
    work.show(Table(("Member", "f_c"), (("top_1", Quantity(900.0, STRESS)),)))
    work.show(Tall(1.0))
    work.show(Tall(14.0))
    for index in range(60):
        sheet = work if index < 3 else work.scratch()
        sheet.begin(f"Member top_1, case {index}")
        sheet.given({f_c: 500.0 + 9 * index, F_c: 1030.0})
        sheet.check(CRUSHING, f"{members[0][0]}, compression and bending in combination {index}", "")
        work.checks += [] if sheet is work else sheet.checks
    return work.checks


@pytest.fixture
def package(write_book, monkeypatch):
    monkeypatch.setitem(CATALOGUE, "STAND_IN", STAND_IN)
    monkeypatch.setitem(figures._DRAWINGS, Tall, paint)
    table = {"A1": "member", "B1": "size", "A2": "top_1", "B2": "2x6", "A3": "web", "B3": "2x4"}
    return report_of(write_book(table | {"D1": "=STAND_IN(A1:B3)"}))


def test_a_package_has_a_cover_and_its_tables_keep_their_headers(package, validation_errors, rendered_text):
    assert validation_errors(package) == []
    cover, contents, summary, *rest = rendered_text(package).split("\f")
    assert "Engineer's seal" in cover
    assert "Contents" in contents
    assert "Schedule" in contents
    assert summary.index("combination 59") < summary.index("combination 0")
    schedule = [page for page in rest if re.search(r"row \d", page)]
    assert len(schedule) > 3
    assert all("Combination" in page and "-123,456 in-lb" in page for page in schedule)


def test_links_lead_to_their_headings_and_everything_fits_the_page(package):
    document = docx.Document(package)
    body = document.element.body
    headings = {
        mark.get(qn("w:name")): text_of(mark.getparent()) for mark in body.iter(qn("w:bookmarkStart"))
    }
    links = list(body.iter(qn("w:hyperlink")))
    assert len(links) == 8 + 3  # the contents, and the checks whose working is shown
    for link in links:
        assert headings[link.get(qn("w:anchor"))].replace(" ", "").startswith(text_of(link).replace(" ", ""))
    for table in document.tables:
        assert sum(column.width.inches for column in table.columns) == pytest.approx(7, abs=0.01)
    low, tall = document.inline_shapes
    assert (low.width.inches, low.height.inches) == pytest.approx((5.6, 1), abs=0.01)
    assert tall.height.inches < 9
    assert tall.height / tall.width == pytest.approx(14 / 5.6, rel=0.01)
    assert body.xpath("count(.//w:tc[.//w:t='FAIL']/w:tcPr/w:shd[@w:fill='FFC7CE'])") == 3


def test_a_table_argument_is_echoed_as_its_range_and_names_stay_whole(package):
    text = words(package)
    assert "MembersSheet!A1:B3A1:B32 rows" in text
    assert "2x6" not in text
    assert "Fc governs top_1." in text
    assert "top1" not in text
    assert LOWERED not in text


def test_only_words_that_the_user_typed_escape_the_subscript_rule():
    prose = Prose([[["member"], ["T_1"], ["left top_a"]]])
    assert (
        prose.text("F_c⊥ of T_1 and T_12, in top_a").replace(LOWERED, "|")
        == "F|c⊥| of T_1 and T|12|, in top_a"
    )
