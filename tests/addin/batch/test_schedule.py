import math

import openpyxl
import pytest
from pytest import approx

from addin.batch.cases import Reading, read_cases
from addin.batch.run import run_batch
from addin.files import shipped
from addin.own_files import is_ours
from addin.spreadsheet.commands import run_command
from addin.workbook.book import Book

DESIGN = shipped("workbooks") / "truss-design.xlsx"
SETTINGS = {
    "form": "king post",
    "span": 16,
    "pitch": "9/12",
    "spacing": 4,
    "edition": "ASCE 7-16",
    "dead load": 10,
    "roof live load": 20,
    "ground snow load": 0,
    "species": "DF-L",
    "grade": "No. 1",
    "top chord": "6x8",
    "bottom chord": "6x8",
    "webs": "6x6",
    "joints": "none",
    "windward pressure": None,
    "leeward pressure": None,
    "wind exposure": None,
    "enclosure": None,
    "notch depth": None,
}
RANGE = f"A1:B{len(SETTINGS)}"
OWN = {"E1": f"=TRUSS_CHECK({RANGE})"} | {
    f"{column}{row}": value
    for row, setting in enumerate(SETTINGS.items(), 1)
    for column, value in zip("AB", setting, strict=True)
}


@pytest.fixture
def batch(tmp_path):
    def run(book, table, **options):
        """The schedule's rows, its notes, and the rows of the summary."""
        (tmp_path / "cases.csv").write_text(table)
        run_batch(
            tmp_path / "cases.csv", book, tmp_path / "out", False, None, Reading(blanks="keep"), **options
        )
        summary = openpyxl.load_workbook(tmp_path / "out/summary.xlsx")
        assert (summary.sheetnames, summary.active.title) == (["Summary", "Truss schedule"], "Truss schedule")
        _, _, header, *rows = summary.active.values
        headings = [heading.replace("\n", " ") for heading in header]
        trusses = [dict(zip(headings, row, strict=True)) for row in rows if row[headings.index("Status")]]
        notes = [row[1] for row in rows if str(row[0]).startswith("Note ")]
        header, *rows = summary["Summary"].values
        return trusses, notes, [dict(zip(header, row, strict=True)) for row in rows]

    return run


def test_the_reactions_and_weight_are_those_of_statics(batch, write_book):
    table = "mark,Span,Windward pressure,Leeward pressure\n=T1,16,-60,-60\nT2,-1,,"
    (truss, refused), notes, (row, _) = batch(write_book(OWN), table)
    assert [truss[name] for name in ("Mark", "Form", "Span (ft)", "Joints", "Status")] == [
        "=T1",
        "king post",
        16,
        "NOT CHECKED",
        row["status"],
    ]
    assert truss["Sizes checked"].splitlines()[:3] == ["rafter: 6x8", "tie: 6x8", "king post: 6x6"]
    assert (truss["Ratio"], truss["Governing check"]) == (row["governing ratio"], row["governing check"])
    # Rafters of 10 ft, a tie of 16 ft and a post of 6 ft, of wood with G = 0.5 at 19% moisture or a little less.
    own_weight = 2 * truss["Dead reaction (lb)"] - 10 * 4 * 20
    assert own_weight == approx((36 * 5.5 * 7.5 + 6 * 5.5**2) / 144 * 34.5, rel=0.03)
    assert truss["Weight (lb)"] == approx(own_weight, rel=0.1)  # as cut, and not between the nodes
    dead = truss["Dead reaction (lb)"]
    assert truss["Greatest down (lb)"] == approx(dead + 20 * 4 * 8)
    assert truss["Uplift (lb)"] == approx(0.6 * 60 * 4 * 8 - 0.6 * dead)
    assert truss["Horizontal (lb)"] == 0
    assert (refused["Status"], refused["Span (ft)"], refused["Ratio"]) == ("INCOMPLETE", None, None)
    assert "span: must be greater than zero" in notes[int(refused["Warnings"].removeprefix("Note ")) - 1]


def test_each_truss_keeps_its_own_units(batch, write_book, tmp_path):
    book = write_book(OWN | {"D1": "US", "E1": f'=TRUSS_CHECK({RANGE},"","","","","","","summary",D1)'})
    table = "mark,Sheet!D1,span,spacing,dead load,roof live load\n"
    table += "".join(f"{units},{units},16 ft,4 ft,10 psf,20 psf\n" for units in ("US", "SI"))
    (us, si), _, _ = batch(book, table)
    assert (si["Span"], si["Greatest down"]) == approx((16 * 0.3048, us["Greatest down"] * 4.448222e-3))
    sheet = openpyxl.load_workbook(tmp_path / "out/summary.xlsx").active
    assert [sheet[cell].number_format for cell in ("C4", "C5")] == ['0.00" ft"', '0.00" m"']


def test_a_check_beside_the_truss_shows_when_it_governs(batch, write_book):
    (truss,), _, _ = batch(write_book(OWN | {"N1": "=ROD_CHECK(90000,1)"}), "mark,span\nT1,16")
    assert (truss["Status"], truss["Ratio"]) == ("FAIL", approx(90_000 * 1.67 / (36_000 * math.pi / 4)))


def test_the_design_sheet_takes_a_dead_load_in_the_other_units(batch):
    (truss,), _, _ = batch(DESIGN, "case,Dead load (kPa)\nT1,0.7")
    assert truss["Status"] == "PASS"


def test_sizes_that_were_typed_and_not_checked_are_marked(batch):
    table = "case,Span,Top chord,Bottom chord,Webs,Sizes\nT1,24,2x4,2x4,2x4,\nT2,24,6x10,6x10,6x8,as typed"
    (automatic, typed), notes, (first, second) = batch(DESIGN, table)
    sizes = "Top chord", "Bottom chord", "Webs"
    assert [first[name] for name in ("Span", *sizes, "status")] == [24, *["2x4 (not used)"] * 3, "PASS"]
    assert "2x4" not in automatic["Sizes checked"]
    assert "Not used: Top chord, Bottom chord, Webs" in automatic["Warnings"]
    assert notes[0].startswith('Column "Top chord" (2x4) was not used, because')
    assert [second[name] for name in (*sizes, "Sizes")] == ["6x10", "6x10", "6x8", "as typed"]
    assert "rafter: 6x10\ntie: 6x10" in typed["Sizes checked"]


@pytest.mark.parametrize("through_formulas", [False, True])
def test_settings_that_the_design_leaves_idle_are_marked(batch, write_book, through_formulas):
    cells = dict(OWN)
    if through_formulas:
        cells["E1"] = f"=TRUSS_CHECK(P1:Q{len(SETTINGS)})"
        for row in range(1, len(SETTINGS) + 1):
            cells |= {f"P{row}": f"=A{row}", f"Q{row}": f'=IF(B{row}="","",B{row})'}
    table = "mark,joints,wind exposure,enclosure,notch depth\nT1,bolted,C,enclosed,1.5"
    (truss,), _, (row,) = batch(write_book(cells), table)
    assert [row[name] for name in ("joints", "wind exposure", "enclosure", "notch depth")] == [
        "bolted",
        "C (not used)",
        "enclosed (not used)",
        "1.5 (not used)",
    ]
    assert '"wind exposure" (C) was not used, because no wind speed is given' in row["warnings"]
    assert '"notch depth" (1.5) was not used, because no timber is notched' in row["warnings"]
    assert truss["Joints"] == "side plates\n0.75 in bolts"


def test_drawings_follow_the_rules_of_the_other_files(batch, write_book, tmp_path):
    book, out = write_book(OWN), tmp_path / "cases-results"
    out.mkdir()
    (out / "T1-drawing.pdf").write_text("marked up")
    (out / "T1.pdf").write_text("a letter")
    (tmp_path / "cases.csv").write_text("mark,span\nT1,16\nT2,-1")
    run_command("batch", str(book), str(book), str(tmp_path / "cases.csv"), False, True)
    drawings = {"T1-drawing.pdf", "T1-drawing.dxf"}
    assert {path.name for path in out.glob("*-drawing.*") if is_ours(path)} == drawings
    assert (out / "kept/T1-drawing.pdf").read_text() == "marked up"
    run_command("batch", str(book), str(book), str(tmp_path / "cases.csv"), False)
    assert {path.name for path in (out / "superseded").iterdir()} == drawings
    assert (out / "T1.pdf").read_text() == "a letter"


def test_the_example_suits_the_design_sheet():
    cases, notices = read_cases(DESIGN.with_name("truss-cases.csv"), Book.open(DESIGN), Reading())
    assert ([(case.name, case.cause) for case in cases], notices) == (
        [(f"T{n}", "") for n in range(1, 5)],
        [],
    )
