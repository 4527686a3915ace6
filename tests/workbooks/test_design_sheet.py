"""The design workbooks, changed as an engineer would change them."""

import openpyxl
import pytest
from pytest import approx

from addin.catalogue.design_input.settings import SETTINGS
from addin.files import shipped
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from workbooks.design import inputs

EVERY_INPUT = [
    *(each for group in (inputs.FIRST_SCREEN | inputs.BELOW).values() for each in group),
    *inputs.TYPED_SIZES,
]


def designed(name="truss-design", **entries):
    book = Book.open(shipped("workbooks") / f"{name}.xlsx")
    for place, value in entries.items():
        book.fill(book.area(place, "Design").first, value)
    return book, recalculate(book)


def shown(book, cells):
    values = (book.value(at) for at in book.area(cells, "Design").addresses())
    return [value for value in values if value not in (None, "")]


def beside(book, name, rows=1):
    at = book.area(name, "Design").first
    column = 4 if at.column == 2 else 8
    return " ".join(" ".join(book.value(Address("Design", at.row + n, column)) for n in range(rows)).split())


def test_every_setting_has_one_input_with_a_hint():
    assert sorted(each.setting for each in EVERY_INPUT) == sorted(SETTINGS)
    assert all(each.hint for each in EVERY_INPUT)


def test_typed_sizes_reach_the_design_only_when_they_are_asked_for():
    book, outcome = designed(top_chord="no size")
    assert outcome.status == "PASS" and "size under" not in shown(book, "F23")[0]
    book, outcome = designed(sizing="as typed", top_chord="2x4")
    assert (outcome.status, *shown(book, "F1")) == ("FAIL", "FAIL")
    assert shown(book, "H16") == ["Rafter:  2x4  (1.5 in × 3.5 in)"] and shown(book, "I16")[0] > 1


@pytest.mark.parametrize(
    ("name", "entries", "rows", "cause"),
    [
        ("wind_speed", {"wind_speed": 115.0}, 2, "leave out the speed or the pressures."),
        ("webs", {"sizing": "as typed", "webs": "six"}, 2, "4x6"),
        ("thickness", {"thickness": "7 in"}, 2, "No stock timber has that thickness"),
    ],
)
def test_a_bad_input_has_its_cause_beside_it_and_no_verdict(name, entries, rows, cause):
    book, outcome = designed(**entries)
    assert beside(book, name).startswith("◄") and cause in beside(book, name, rows)
    assert (outcome.status, *shown(book, "F1")) == ("INCOMPLETE", "NO DESIGN")
    values = {at: str(cell.value) for at, cell in book.cells.items()}
    assert not [at for at, text in values.items() if "PASS" in text]
    assert {at.sheet for at, text in values.items() if text.startswith("#")} == {"Working"}


def test_numbers_in_the_other_units_are_pointed_out():
    book, _ = designed("truss-design-si", units="US", sizing="as typed")
    assert "other units" in beside(book, "units")


@pytest.mark.parametrize(
    ("name", "roof"),
    [
        ("truss-design", 15 * 8 * 2 * (12**2 + 6**2) ** 0.5),
        ("truss-design-si", 0.7 * 2.4 * 7.2 / 0.891007),  # cos 27°
        ("truss-design-own", 15 * 8 * ((10**2 + 7**2) ** 0.5 + (14**2 + 7**2) ** 0.5) + 400),
    ],
)
def test_the_dead_reactions_carry_the_roof_and_about_the_weight_of_the_truss(name, roof):
    """The analysis weighs the timbers between their nodes and without plates, and the take-off as they are cut."""
    book = openpyxl.load_workbook(shipped("workbooks") / f"{name}.xlsx", data_only=True)
    dead = sum(row[3] for row in book["Reactions"].values if row[1] == "D")
    timbers = sum(row[6] for row in book["Take-off"].values if str(row[0])[1:].isdigit())
    assert dead - roof == approx(timbers, rel=0.1)


def test_a_mistake_in_a_table_is_named_by_its_row_on_the_sheet():
    book, outcome = designed("truss-design-own", **{"Geometry!I5": "Z"})
    assert outcome.status == "INCOMPLETE"
    assert shown(book, "Geometry!A2")[0].startswith('Members: row 5, to: there is no node "Z"')
