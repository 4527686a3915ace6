"""Explain Cell, which both add-ins ask for with the place of the selected cell."""

from pathlib import Path

import pytest

from addin import functions as f
from addin.spreadsheet.commands import run_command

DESIGN = {
    **{"form": "king post", "span": 24, "pitch": "6/12", "spacing": 8, "edition": "7-16", "dead load": 15},
    **{"pg": 30, "Ce": 1, "Ct": 1.1, "species": "DF-L", "grade": "No. 1"},
    **{"top chord": "6x12", "bottom chord": "6x10", "webs": "6x6"},
}
# The settings begin in A3, so that a row of the range is not that row of the sheet.
BLOCK = f"A3:B{len(DESIGN) + 4}"


def cells(design):
    rows = enumerate(design.items(), 3)
    return {f"{column}{row}": value for row, pair in rows for column, value in zip("AB", pair, strict=True)}


@pytest.fixture
def explain(write_book):
    def run(entries, row, column):
        message, opens = run_command("explain", str(write_book(entries)), "Book1", "Sheet", row, column)
        return message or Path(opens).read_text("utf-8-sig")

    return run


@pytest.mark.filterwarnings("ignore::calc_engine.DesignWarning")
@pytest.mark.parametrize("start", ["U1L2 ", "Joint L1", "Support L2"])
def test_a_row_of_checks_gives_its_own_working_and_no_other(explain, start):
    table = f.TRUSS_CHECK(DESIGN)
    index, (name, *_, ratio, status, _) = next(row for row in enumerate(table) if row[1][0].startswith(start))
    lines = explain(cells(DESIGN) | {"D2": f"=TRUSS_CHECK({BLOCK})"}, 2 + index, 6).splitlines()
    (verdict,) = (line for line in lines if line.endswith(("] PASS", "] FAIL")))
    assert name in verdict and verdict.endswith(status)
    assert any(f"= {ratio:.3f} " in line for line in lines) and len(lines) < 120


@pytest.mark.filterwarnings("ignore::calc_engine.DesignWarning")
def test_a_row_of_a_schedule_and_a_cell_that_repeats_it_give_that_connection(explain):
    # The right heel has the same ratio as the left, which comes first.
    table = f.DESIGN_JOINTS(DESIGN)
    row = 2 + next(index for index, cells in enumerate(table) if (cells[0], cells[2]) == ("L2", "U1L2"))
    sheet = cells(DESIGN) | {
        "D2": f"=DESIGN_JOINTS({BLOCK})",
        "P2": f"=TRUSS_CHECK({BLOCK})",
        "A1": f"=K{row}",
    }
    for place in ((row, 4), (1, 1)):
        (verdict,) = (
            line for line in explain(sheet, *place).splitlines() if line.endswith(("] PASS", "] FAIL"))
        )
        assert verdict.strip().startswith("Joint L2 in U1L2 ")


def test_the_heading_gives_the_whole_table_and_the_greatest_ratio_its_one_check(explain):
    call = 'MEMBER_CHECK(-8000,12000,600,8,"6x8","DF-L","No. 1")'
    sheet = {"A1": f"=MAX(INDEX({call},0,5))", "A3": f"={call}"}
    assert explain(sheet, 1, 1).count("] PASS") == 1 < explain(sheet, 3, 1).count("] PASS")


def test_a_row_of_forces_gives_that_members_step(explain):
    # Half of 100 plf on 24 ft is on the apex, so each rafter at 45° carries 600 / sin 45° = 848.5 lb.
    text = explain({"A1": '=ROOF_TRUSS_FORCES("king post",24,12,100)'}, 2, 2)
    assert text.count("Force in ") == 1 and "Force in L0U1" in text and "-848.5 lb" in text


@pytest.mark.parametrize(
    ("change", "cell"),
    [({"species": "Dug Fur"}, "B12"), ({"span": -1}, "B4"), ({"spacing": None}, "B6"), ({"spann": 2}, "A17")],
)
def test_an_error_names_the_one_bad_setting(explain, change, cell):
    sheet = cells(DESIGN | change) | {"D2": f"=TRUSS_SIZE({BLOCK})", "D9": f"=TRUSS_CHECK({BLOCK},D2:H6)"}
    message = explain(sheet | {"D1": "=D9"}, 1, 4)
    assert message.endswith(f"It comes from Sheet!{cell}.") and message.count("It comes from") == 1
    assert explain(sheet, int(cell[1:]), "AB".index(cell[0]) + 1).endswith(f"from Sheet!{cell}.")


def test_an_error_names_the_one_bad_cell_of_a_table(explain):
    nodes = {
        "B2": "node",
        "C2": "x",
        "D2": "y",
        "B3": "a",
        "C3": 0,
        "D3": 0,
        "B5": "b",
        "C5": 4,
        "D5": "tall",
    }
    call = '=TRUSS_OUTLINE(B2:D9,{"member","from","to";"ab","a","b"})'
    assert explain(nodes | {"F1": call}, 1, 6).endswith("It comes from Sheet!D5.")
