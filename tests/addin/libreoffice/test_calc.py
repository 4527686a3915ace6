"""A real headless LibreOffice, with the add-in installed by `kingrod install`."""

import os
import signal
import zipfile

import openpyxl
import pytest
from pytest import approx

from addin import functions
from addin.files import shipped
from addin.workbook.book import Book
from tests.addin.libreoffice.comparing import assert_equals_the_engine, close_to
from tests.addin.libreoffice.window import wait_for
from tests.conftest import _tool
from tests.examples import DISTINCT_WORKBOOKS

RING = "18215,4,4,2,6"


@pytest.fixture
def calc(running):
    running.open()
    return running


class TestInstalled:
    @pytest.mark.parametrize("workbook", DISTINCT_WORKBOOKS, ids=lambda path: path.stem)
    def test_each_shipped_workbook_calculates_and_saves(self, user, running, workbook):
        book, saved = Book.open(workbook), user.home / f"saved-{workbook.name}"
        running.open(user.copy(workbook))
        assert_equals_the_engine(running, book)
        # A small change to the first number in a named cell, which is an input.
        inputs = {name: book.area(name, next(iter(book.sheets))) for _, name in book.names}
        for name, area in inputs.items():
            cell = book.cells.get(area.first) if area and area.is_cell else None
            if cell and not cell.formula and isinstance(cell.value, float) and cell.value > 12:
                running.type({name: cell.value + 1})
                book.fill(area.first, cell.value + 1)
                assert_equals_the_engine(running, book)
                break
        running.save(saved)
        running.open(saved)
        assert_equals_the_engine(running, Book.open(saved))

    def test_a_changed_input_reaches_the_status_and_the_report(self, user, calc):
        calc.open(workbook := user.copy(shipped("workbooks") / "king-rod.xlsx"))
        calc.type({"w": 960})
        assert calc.values("tie_tension") == approx(2 * 18_215, abs=1)
        assert calc.values("status") == "FAIL"
        calc.choose("Word Report")
        assert b"36,429" in zipfile.ZipFile(workbook.with_suffix(".docx")).read("word/document.xml")
        calc.type({"span": "long"})
        assert calc.values("tie_tension") == calc.values("status") == "#VALUE!"

    def test_the_menu_draws_the_truss(self, user, calc):
        calc.open(workbook := user.copy(shipped("workbooks") / "truss-design.xlsx"))
        calc.choose("Drawing")
        assert workbook.with_name("truss-design-drawing.pdf").read_bytes().startswith(b"%PDF")
        assert b"TIMBER" in workbook.with_name("truss-design-drawing.dxf").read_bytes()

    def test_bad_input_gives_error_values(self, calc):
        pitches = {
            "8:12": "#VALUE!",
            "=A1": "#VALUE!",
            "2026-08-12": "#VALUE!",
            "TRUE": "#VALUE!",
            "": "#VALUE!",
            "95 deg": "#NUM!",
            "=NA()": "#N/A",
            "=1/0": "#DIV/0!",
            "'10/12": approx(2496),
        }
        for row, pitch in enumerate(pitches, 1):
            calc.type(
                {f"A{row}": pitch, f"B{row}": f"=RIDGE_THRUST(4160,A{row})", f"C{row}": f"=ISERROR(B{row})"}
            )
        shown, is_error = zip(*calc.values(f"B1:C{len(pitches)}"), strict=True)
        assert list(shown) == list(pitches.values())
        assert is_error == (1,) * 8 + (0,)

    def test_numbers_keep_their_digits(self, calc):
        for number in (1 / 3, 1 + 1e-12, 2e-8, 32_768, 123_456_789.125, 3e9 + 1):
            calc.type({"A1": f"=RIDGE_THRUST({number!r},6)"})
            assert calc.values("A1") == approx(number, rel=1e-13, abs=0)

    def test_a_skipped_argument_is_not_zero(self, calc):
        governing, at_zero = (functions.RING_STRESS(*eval(RING), "inner", theta) for theta in (None, 0))
        for theta, expected in (("", governing), ("0", at_zero), ("1-1", at_zero), ("Z9", governing)):
            calc.type({"A1": f'=RING_STRESS({RING},"inner",{theta},"US")'})
            assert calc.values("A1") == approx(expected)
        calc.type({"A1": "=KR_TENSION(480,24,8,)"})
        assert calc.values("A1") == "#VALUE!"

    def test_calls_that_differ_only_in_a_skip_are_told_apart(self, calc):
        calc.type({"A1": f'=RING_STRESS({RING},"inner",,"US")', "A2": f'=RING_STRESS({RING},"inner",0,"US")'})
        expected = [[functions.RING_STRESS(*eval(RING), "inner", theta)] for theta in (None, 0)]
        for shown, right in zip(calc.values("A1:A2"), expected, strict=True):
            assert shown in (["#VALUE!"], approx(right))
        wait_for(lambda: calc.values("A1:A2"), close_to(expected))

    def test_tables_go_in_with_blanks_and_errors(self, calc):
        calc.type({"A1": "D", "A3": "S", "C1": '=ROWS(LOAD_COMBINATIONS("7-16",A1:A4))'})
        calc.type({"C2": '=ROWS(LOAD_COMBINATIONS("7-16",A:A))'})
        assert calc.values("C1:C2") == [[3], [3]]
        calc.type({"A2": "=1/0"})
        assert calc.values("C1") == "#DIV/0!"

    def test_a_long_chain_of_calls(self, calc):
        """Calc works a cell's arguments from inside its call, up to 400 deep. 3/12 doubles, and 12/12 halves."""
        pitches = {row: 3 if row % 2 else 12 for row in range(410, 0, -1)}
        calc.type({"A411": 1} | {f"A{row}": f"=RIDGE_THRUST(A{row + 1},{pitches[row]})+1" for row in pitches})
        calc.type({"A411": 100})
        assert calc.values("A1") == approx(100 + 3 * 205)

    def test_formulas_that_name_excels_addin_are_repaired(self, user, calc, write_book):
        prefixes = ["[1]!", r"'C:\Users\Ann Lee\Kingrod.xlam'!", "_xludf.", "_xll."]
        cells = {
            f"A{row}": f'={prefix}RIDGE_THRUST(4160,"10/12",,1)' for row, prefix in enumerate(prefixes, 1)
        }
        calc.open(user.copy(write_book(cells)))
        assert calc.values("A1:A4") == [[approx(2496)]] * 4
        calc.save(user.home / "bare.xlsx")
        assert openpyxl.load_workbook(user.home / "bare.xlsx").active["A1"].value.startswith("=RIDGE_THRUST(")

    @pytest.mark.parametrize("option", [b"-E", b"-B"], ids=["engine", "link"])
    def test_a_process_is_started_again_after_it_dies(self, calc, option):
        calc.type({"A1": "=RIDGE_LOAD(26,16,40)"})
        assert calc.values("A1") == 4160
        (process,) = calc.processes(option)
        os.kill(process, signal.SIGKILL)
        calc.type({"A1": "=RIDGE_LOAD(26,16,20)"})
        assert calc.values("A1") == 2080

    def test_the_other_commands(self, user, calc):
        calc.type({"B2": "=RIDGE_LOAD(26,16,40)"})
        calc.select("B2")
        calc.choose("Explain Cell")
        assert "4,160 lb" in next(user.home.glob("kingrod-*/Working.txt")).read_text("utf-8")
        calc.choose("Help")
        assert "RIDGE_LOAD" in next(user.home.glob("kingrod-*/Kingrod.html")).read_text("utf-8")
        calc.choose("New From Example", "Ridge Truss")
        assert len(calc.titles()) == 2

    def test_doctor_is_content_and_uninstall_waits(self, user, running):
        # LibreOffice answers the driver before it has finished starting and taken its lock.
        wait_for((user.home / ".config/libreoffice/4/.lock").exists, True)
        assert "Close LibreOffice" in user.kingrod("uninstall").stderr
        assert user.kingrod("doctor").returncode == 0


def test_cells_show_errors_when_kingrod_has_been_moved(user):
    assert user.kingrod("install").returncode == 0
    start = user.folder / "addin/host/start.py"
    moved = start.rename(start.with_suffix(".moved"))
    try:
        with user.calc(_tool("soffice")) as calc:
            calc.open(user.copy(shipped("workbooks") / "king-rod.xlsx"))
            calc.type({"w": 960})
            assert calc.values("tie_tension") == calc.values("status") == "#VALUE!"
    finally:
        moved.rename(start)


def test_uninstall_leaves_only_the_users_macros_and_a_failing_self_test(user):
    assert user.kingrod("install").returncode == 0
    with user.calc(_tool("soffice")) as calc:
        before = calc.macros({"Own": "Function THRICE(x)\nTHRICE = 3 * x\nEnd Function"})
    assert "removed" in user.kingrod("uninstall").stdout
    assert "not installed" in user.kingrod("uninstall").stdout
    doctor = user.kingrod("doctor")
    assert doctor.returncode == 1 and "run kingrod install" in doctor.stdout
    with user.calc(_tool("soffice")) as calc:
        assert set(before) - set(calc.macros({})) == {"Kingrod"}
        calc.open(user.copy(shipped("workbooks") / "self-test.xlsx"))
        assert calc.values("status") == "FAIL"
        calc.type({"J1": "=THRICE(2)"})
        assert calc.values("J1") == 6


def test_without_the_addin_no_pass_stands_beside_errors(user):
    assert user.kingrod("uninstall").returncode == 0
    with user.calc(_tool("soffice")) as calc:
        for workbook in DISTINCT_WORKBOOKS:
            calc.open(user.copy(workbook))
            shown = {cell for rows in calc.sheets().values() for row in rows for cell in row}
            assert not shown & {"PASS", "The whole truss: PASS"}, workbook.name
