"""The truss examples, changed as a user would change them."""

import openpyxl
import pytest
from pytest import approx

from addin.files import shipped


@pytest.fixture
def recalculated(kingrod, tmp_path):
    def run(name, cells=(), **inputs):
        workbook, path = (
            openpyxl.load_workbook(shipped("workbooks") / f"{name}.xlsx"),
            tmp_path / "changed.xlsx",
        )
        for field, value in inputs.items():
            named(workbook, field).value = value
        for cell, value in dict(cells).items():
            workbook["Tables"][cell] = value
        workbook.save(path)
        return kingrod("recalc", path), openpyxl.load_workbook(path, data_only=True)

    return run


def named(workbook, name):
    sheet, cell = next(workbook.defined_names[name].destinations)
    return workbook[sheet][cell]


def rows(sheet, left, right):
    return [
        row for row in sheet.iter_rows(5, None, left, right, values_only=True) if row[0] not in (None, "")
    ]


def warnings(workbook):
    return [cell.value for cell in workbook.active["A"] if "outgrown" in str(cell.value)]


@pytest.mark.parametrize("name", ["king-post", "pratt", "camp-roof"])
def test_each_has_a_chart_and_a_valid_report(name, kingrod, tmp_path, validation_errors):
    path = shipped("workbooks") / f"{name}.xlsx"
    assert kingrod("report", path, "-o", tmp_path / "report.docx").returncode == 0
    assert validation_errors(path) == validation_errors(tmp_path / "report.docx") == []
    assert len(openpyxl.load_workbook(path).active._charts) == 1


def test_the_king_post_gives_the_tutorials_forces_and_takes_another_load(recalculated):
    stored = openpyxl.load_workbook(shipped("workbooks") / "king-post.xlsx", data_only=True)
    forces = dict(rows(stored["Results"], 1, 2))
    assert [forces[name] for name in ("AF", "AB", "BC", "BF", "CF")] == approx(
        [8, -10, -6.67, -3.33, 4], abs=0.005
    )
    done, book = recalculated("king-post", {"Q60": "F", "R60": 0, "S60": -5})
    assert done.returncode == 0
    assert dict(rows(book["Results"], 1, 2))["CF"] == approx(4 + 5)


def test_the_pratt_follows_its_panels_and_is_drawn_to_scale(recalculated):
    done, book = recalculated("pratt", panels=30, span=240, node_load=160)
    assert (done.returncode, warnings(book)) == (0, [])
    assert len(rows(book["Results"], 1, 2)) == 4 * 30 + 1
    assert named(book, "compression").value == approx(160 / 8 * 240**2 / 8 / 8)  # wL²/8h
    x, y = zip(*rows(book["Chart"], 4, 5), strict=True)
    assert (max(x) - min(x)) / (max(y) - min(y)) == approx(240 / 8)
    assert len(set(zip(x, y, strict=True))) == 2 * 31


@pytest.mark.parametrize("panels", [31, None])
def test_the_pratt_fails_where_its_load_table_would_be_short(recalculated, panels):
    done, book = recalculated("pratt", panels=panels)
    assert (done.returncode, book["Results"]["A4"].value) == (1, "#N/A")
    assert named(book, "compression").data_type == "e"


def test_the_camp_roof_lists_every_member_and_says_when_its_chart_does_not(recalculated):
    done, book = recalculated("camp-roof", panels=70, wind_left=0, wind_right=0)
    assert (done.returncode, len(warnings(book))) == (0, 1)
    assert len(rows(book["Results"], 1, 6)) == 4 * 72 + 1


def test_wind_reverses_the_camp_roofs_forces():
    stored = openpyxl.load_workbook(shipped("workbooks") / "camp-roof.xlsx", data_only=True)
    reversing = [row for row in rows(stored["Results"], 1, 6) if row[1] > 0 > row[3]]
    assert named(stored, "reversals").value == len(reversing) > 0
