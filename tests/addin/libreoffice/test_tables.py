"""Calc has no spills, so the add-in resizes array formulas."""

import re
import zipfile

import pytest

from addin import functions
from addin.files import shipped
from addin.workbook.book import Book
from tests.addin.libreoffice.comparing import assert_equals_the_engine, close_to, with_inputs
from tests.addin.libreoffice.window import wait_for

DESIGN = shipped("workbooks") / "truss-design.xlsx"
NODES = 'TRUSS_NODES("flat Pratt",48,8,{})'


def nodes(panels):
    return functions.TRUSS_NODES("flat Pratt", 48, 8, panels)


def assert_shows(calc, table, columns="AC"):
    """And nothing below it."""
    blank = [[""] * len(table[0])] * (40 - len(table))
    assert calc.values(f"{columns[0]}1:{columns[1]}40") == close_to(table) + blank


@pytest.fixture
def calc(running):
    """A workbook's first table is resized after a pause. After that, each is as soon as the edit is over."""
    running.open()
    running.type({"Z1": f"={NODES.format(2)}"})
    wait_for(lambda: running.values("Z1:Z2"), [["node"], ["L0"]])
    return running


class TestTables:
    @pytest.mark.parametrize(
        "formula",
        [
            "={}",
            "=+{}",
            '=IF(J1>0,{},"none")',
            '=IF(SUM(J1:J2)>0,{},"none")',
            '=IF(J2="8:12","none",{})',
            '=IF(RIDGE_LOAD(26,16,40)>0,{},"none")',
            "=IFERROR(({}),0)",
        ],
    )
    def test_a_table_grows_and_shrinks(self, calc, formula):
        calc.type({"J1": 4, "A1": formula.format(NODES.format("J1"))})
        for panels in (8, 2, 6):
            calc.type({"J1": panels})
            assert_shows(calc, nodes(panels))

    def test_a_table_that_is_given_by_a_name(self, calc):
        calc.define("truss", 'TRUSS_NODES("flat Pratt";48;8;$Sheet1.$J1)')
        calc.type({"J1": 4, "A1": "=Truss"})
        for panels in (8, 2):
            calc.type({"J1": panels})
            assert_shows(calc, nodes(panels))

    def test_a_result_that_is_not_a_table_takes_one_cell(self, calc):
        calc.type({"J1": 4, "A1": f'=IF(J1=0,"none",{NODES.format("J1")})'})
        for panels, shown in (("four", "#VALUE!"), (0, "none"), ("=1/0", "#DIV/0!")):
            calc.type({"J1": panels})
            assert_shows(calc, [[shown, "", ""]])
            calc.type({"J1": 4})
            assert_shows(calc, nodes(4))

    def test_a_table_that_has_moved_still_follows_its_result(self, calc):
        calc.type({"J9": 4, "B1": f"={NODES.format('J9')}"})
        calc.insert_first_column()
        calc.type({"K9": "four"})
        assert_shows(calc, [["#VALUE!", "", ""]], "CE")

    def test_tables_whose_calls_cannot_be_told_apart_keep_their_own_sizes(self, calc):
        calc.type({"J1": 2, "J2": 8, "A1": f"={NODES.format('J1+0')}", "E1": f"={NODES.format('J2+0')}"})
        for panels in (12, 4, 8):
            calc.type({"J1": panels})
            assert_shows(calc, nodes(panels))
            assert_shows(calc, nodes(8), "EG")
        # No edit announces this calculation.
        calc.calculate()
        wait_for(lambda: calc.values("A1"), "node")

    def test_a_table_that_is_sized_from_another(self, calc):
        calc.type({"J1": 2, "A1": f"={NODES.format('J1')}"})
        calc.type({"E1": "=" + NODES.format("COUNT(B1:B40)")})
        calc.type({"J1": 4})
        assert_shows(calc, nodes(10), "EG")

    def test_a_table_that_cannot_be_measured_is_an_error(self, calc):
        """Measuring changes a first heading for a moment, and here the same function needs that heading."""
        calc.type({"A1": f"={NODES.format(2)}", "E1": "=" + NODES.format('4*MATCH("node",A1:C1,0)')})
        assert calc.values("E1").startswith("#")

    def test_two_open_copies_do_not_disturb_each_other(self, user, calc):
        calc.open(user.copy(DESIGN))
        calc.open(user.copy(DESIGN), False)
        calc.type({"form": "Fink"})
        assert_equals_the_engine(calc, with_inputs(DESIGN, {"form": "Fink"}))

    def test_the_cause_of_bad_input_is_shown_and_gives_way_to_a_design_that_fails(self, user, calc):
        """The two rows of that message are fewer than those of the table of sizes that its formula takes in."""
        calc.open(user.copy(DESIGN))
        inputs = {}
        for name, value in (("species", "Dug Fur"), ("bearing_length", 0.5), ("species", "DF-L")):
            calc.type({name: value})
            inputs[name] = value
            is_mistyped = inputs["species"] != "DF-L"
            assert_equals_the_engine(calc, with_inputs(DESIGN, inputs), has_errors=is_mistyped)
            assert calc.values("Messages!C5").startswith("Species = Dug Fur") == is_mistyped
        assert calc.values("status") == "FAIL"

    def test_undo_takes_back_a_typed_table_whole(self, calc):
        calc.type({"J1": 2, "A1": f"={NODES.format('J1')}"})
        calc.type({"J1": 6})
        for command, table in (
            ("Undo", nodes(2)),
            ("Undo", [[""] * 3]),
            ("Redo", nodes(2)),
            ("Redo", nodes(6)),
        ):
            calc.command(f".uno:{command}")
            assert_shows(calc, table)

    def test_a_table_waits_for_room_and_overwrites_nothing(self, calc):
        calc.type({"J1": 2, "B12": "notes", "A1": f"={NODES.format('J1')}"})
        calc.type({"J1": 8})
        blocked = [["#VALUE!", ""], *[["", ""]] * 10, ["", "notes"]]
        assert calc.values("A1:B12") == blocked
        calc.type({"B12": ""})
        assert_shows(calc, nodes(8))
        calc.command(".uno:Undo")
        assert calc.values("A1:B12") == blocked

    @pytest.mark.parametrize("obstacle", [("merge", "C12:D12"), ("protect", "J1")], ids=lambda pair: pair[0])
    def test_a_table_that_cannot_grow_is_an_error(self, calc, obstacle):
        calc.type({"J1": 2, "A1": f"={NODES.format('J1')}"})
        getattr(calc, obstacle[0])(obstacle[1])
        calc.type({"J1": 8})
        assert calc.values("A1") == "#VALUE!"
        calc.type({"J1": 2})
        assert_shows(calc, nodes(2))

    @pytest.mark.parametrize("formula", ["=INDEX({0};0;6)", '=IF(INDEX({0};0;5)>0;{0};"")'])
    def test_a_fixed_array_cannot_hide_a_failure(self, calc, formula):
        calc.type({"J1": 1000, "A1:A2": formula.format("RING_CHECK(J1;4;4;2;6;36000)")})
        assert calc.values("A2") not in ("#VALUE!", "")
        assert calc.values("A3") == ""
        calc.type({"J1": 50_000})
        assert calc.values("A2") == "#VALUE!"

    @pytest.mark.parametrize(
        ("cells", "formula"),
        [
            ("A1", "=INDEX({},0,6)"),
            ("A1", '=IF(INDEX({},,6)="FAIL","NG","OK")'),
            ("A1", '={}&""'),
            ("A1", "=IFS(J1>0,{})"),
            ("A1", "=TRANSPOSE({})"),
            ("A1:A7", "=TRANSPOSE({})"),
            ("A1", "=INDEX(checks,0,6)"),
        ],
    )
    def test_a_formula_that_does_not_grow_cannot_hide_a_failure(self, calc, cells, formula):
        call = "RING_CHECK(J1;4;4;2;6;36000)"
        calc.define("checks", call.replace("J1", "$Sheet1.$J$1"))
        calc.type({"J1": 1000, cells: formula.format(call if ":" in cells else call.replace(";", ","))})
        assert calc.values("A1") in ("check", "status", "OK")
        calc.type({"J1": 50_000})
        assert calc.values("A1") == "#VALUE!"

    def test_a_formula_may_pick_from_a_failing_table(self, calc):
        call = "RING_CHECK(J1;4;4;2;6;36000)"
        calc.type({"J1": 50_000, "A1:E7": f"=TRANSPOSE({call})", "F1:F7": f"=INDEX(TRANSPOSE({call});0;2)"})
        picks = {"A9": "=INDEX({},2,6)", "B9": "=ROUND(MAX(INDEX({},0,5)),2)", "C9": "=ROWS({})"}
        calc.type({cell: pick.format(call.replace(";", ",")) for cell, pick in picks.items()})
        assert calc.values("A6:F6") == [["status", "FAIL", "FAIL", "PASS", "PASS", "FAIL"]]
        assert calc.values("A9:C9") == [["FAIL", 2.28, 5]]

    @pytest.mark.parametrize("mode", [0o666, 0o444], ids=["writable", "read-only"])
    def test_a_workbook_saved_with_padding_comes_right(self, user, calc, tmp_path, mode):
        with zipfile.ZipFile(DESIGN) as source, zipfile.ZipFile(tmp_path / "padded.xlsx", "w") as padded:
            for part in source.namelist():
                padded.writestr(
                    part, re.sub(rb'ref="(A4:D|A4:L)\d+"(?=>)', rb'ref="\g<1>99"', source.read(part))
                )
        workbook = user.copy(tmp_path / "padded.xlsx")
        assert sum(cell.array.bottom == 99 for cell in Book.open(workbook).cells.values() if cell.array) == 2
        workbook.chmod(mode)
        calc.open(workbook)
        assert_equals_the_engine(calc, Book.open(DESIGN))
        assert calc.history() == [0, 0]
