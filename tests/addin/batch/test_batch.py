import signal
import subprocess
import sys
import time
import zipfile
from functools import partial

import openpyxl
import pytest
from pytest import approx

from addin.batch.cases import Reading
from addin.batch.run import run_batch
from addin.files import UnusableFile
from addin.table_files import read_rows

THRUST = "Thrust (lb)\nSheet!B3"


@pytest.fixture
def batch(write_book, tmp_path):
    cells = {"B1": 1, "B2": 8, "A3": "Thrust", "B3": "=RIDGE_THRUST(load,B2)", "A5": "=ROD_CHECK(B3,0.5)"}
    book = write_book(cells, {"load": "Sheet!$B$1"})

    def run(table, reports=False, name="cases.csv", template=None, **reading):
        if table:
            (tmp_path / name).write_bytes(table)
        status = run_batch(tmp_path / name, book, tmp_path / "out", reports, template, Reading(**reading))
        header, *rows = openpyxl.load_workbook(tmp_path / "out/summary.xlsx", data_only=True).active.values
        return status, [dict(zip(header, row, strict=True)) for row in rows]

    return run


def test_bad_rows_do_not_stop_the_rest(batch, tmp_path):
    table = b"case,load,Sheet!B2\n../a,4160,10/12\nsummary,4 ft,8\n=1+1,,8\nbig,40 kips,6\nBIG,1,8,9\n"
    status, rows = batch(table, reports=True)
    assert (status, [row["status"] for row in rows]) == (
        1,
        ["PASS", "INCOMPLETE", "INCOMPLETE", "FAIL", "INCOMPLETE"],
    )
    assert rows[0][THRUST] == approx(2496)
    assert rows[0]["governing ratio"] == approx(2496 * 1.67 / (36_000 * 0.19635), rel=1e-4)
    assert "is a length" in rows[1]["cause"]
    assert [row["case"] for row in rows] == ["_a", "summary (2)", "=1+1", "big", "BIG (2)"]
    assert {path.name for path in (tmp_path / "out").glob("*.docx")} == {
        "_a.docx",
        "summary (2).docx",
        "big.docx",
    }


@pytest.mark.parametrize(
    "table", ["Barn\n\nCASE;Load\nA;1200,5\n".encode("utf-16"), "case\tload\nÉ\t1200.5".encode("cp1252")]
)
def test_tables_as_people_save_them(batch, table):
    assert batch(table)[1][0][THRUST] == approx(1200.5 / 2 * 12 / 8)


def test_a_workbook_of_cases(batch, tmp_path):
    cases = openpyxl.Workbook()
    for row in (["case", "load"], [7, 1200]):
        cases.active.append(row)
    cases.save(tmp_path / "cases.xlsx")
    assert batch(None, name="cases.xlsx")[0] == 0
    assert openpyxl.load_workbook(tmp_path / "out/7.xlsx", data_only=True).active["B3"].value == approx(900)


def test_an_ambiguous_number_is_a_bad_row(batch):
    assert "thousands or decimals" in batch(b"case;load\nA;4.160\n")[1][0]["cause"]


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        (b"laod", 'nearest: "load"'),
        (b"Sheet!B3", "holds a formula"),
        (b"Case", "more than one"),
        (b"load (each)", "where a unit belongs"),
        (b"snow", "start its heading with #"),
    ],
)
def test_unusable_columns(batch, heading, cause):
    with pytest.raises(UnusableFile, match=cause):
        batch(b"case," + heading + b"\nA,1\n")


def test_uncalculated_formulas_are_not_taken_for_a_blank_row(batch, tmp_path):
    cases = openpyxl.Workbook()
    cases.active["A1"] = "Read me"
    sheet = cases.create_sheet()
    for row in (["load"], [1200], ["=A2*2"]):
        sheet.append(row)
    cases.save(tmp_path / "cases.xlsx")
    assert [row[THRUST] for row in batch(None, name="cases.xlsx")[1]] == approx([900, 1800])


@pytest.mark.parametrize(
    "table",
    [
        b"case,load (kips),Sheet!B2 (in 12)\nA,1.2,8",
        b"case,Load [kN],Sheet!B2 (deg)\nA,5.337866,33.690068",
        b"case,load,Sheet!B2\n,kips,-\nA,1.2,8",
        b"case,load (kips)\nA,1200 lb",
        b"case,load,Remarks,#by\nA,1200,=see plan,",
        b"case,load,Sheet!B2\nA,1200,8\nTotal,1200,",
        b"Load,Barn\ncase,load\nA,1200\ncase,load",
    ],
)
def test_units_remarks_and_totals(batch, table):
    status, rows = batch(table)
    assert (status, [row[THRUST] for row in rows]) == (0, [approx(900)])


def test_a_case_can_be_named_total(batch):
    assert len(batch(b"case,load,Sheet!B2\nDead,100,8\nSnow,200,8\nTotal,300,8")[1]) == 3


def test_a_headings_unit_suits_the_workbooks_own_formulas(write_book, tmp_path):
    cells = {"A1": 1, "A2": "US", "A3": 1, "B3": "ft", "C1": "=RIDGE_THRUST(A1,0.5,A2)", "C2": "=A1*2+A3"}
    (tmp_path / "cases.csv").write_text("case,Sheet!A1 (N),Sheet!A2,Sheet!A3 (in)\na,3000,SI,24")
    assert run_batch(tmp_path / "cases.csv", write_book(cells), tmp_path / "out", False, None) == 0
    sheet = openpyxl.load_workbook(tmp_path / "out/a.xlsx", data_only=True).active
    assert (sheet["C1"].value, sheet["C2"].value) == (approx(3), 8)


@pytest.mark.parametrize("formula", ["=ROD_CHECK(SUM(A1:A2),1)", '=IF(A1>5,"OK","NG")', "=A1*2"])
def test_text_is_not_passed_over_by_the_workbooks_own_arithmetic(write_book, tmp_path, capsys, formula):
    (tmp_path / "cases.csv").write_text("Sheet!A1\n90 kips")
    book = write_book({"A1": 1, "A2": 1, "B1": formula})
    assert run_batch(tmp_path / "cases.csv", book, tmp_path / "out", False, None) == 1
    assert "needs a plain number in Sheet!A1" in capsys.readouterr().err


def test_empty_values(batch):
    table = b"case,load,Sheet!B2,Sheet!H1\nA,1200,,"
    assert batch(table)[1][0]["cause"].startswith("Sheet!B2 is empty; use --blank")
    assert batch(table, blanks="keep")[1][0][THRUST] == approx(900)
    assert "needs a value" in batch(table, blanks="clear")[1][0]["cause"]


def test_text_stays_text(write_book, tmp_path):
    (tmp_path / "cases.csv").write_text(
        "case,Sheet!B1,Sheet!B2,Notes\ncon,1.10,=1+1,=2+2\nछत,,_x0041_,", "utf-8"
    )
    run_batch(
        tmp_path / "cases.csv", write_book({"A1": "Revision", "B1": "0"}), tmp_path / "out", False, None
    )
    sheet = openpyxl.load_workbook(tmp_path / "out/_con.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["B"]] == [("1.10", "s"), ("=1+1", "s")]
    assert openpyxl.load_workbook(tmp_path / "out/summary.xlsx").active["D2"].data_type == "s"
    assert read_rows(tmp_path / "out/छत.xlsx") == [["Revision", None], [None, "_x0041_"]]


def test_a_failed_report_keeps_the_results(batch, tmp_path):
    (tmp_path / "letterhead.docx").write_text("not Word")
    status, rows = batch(b"case,load\nA,1200", True, template=tmp_path / "letterhead.docx")
    assert (status, rows[0][THRUST], "letterhead.docx" in rows[0]["cause"]) == (1, approx(900), True)


def test_earlier_results_are_set_aside(batch, tmp_path):
    batch(b"case,load\nA,1", reports=True)
    (tmp_path / "out/A.docx").rename(tmp_path / "A.docx")
    batch(b"case,load\nA,1\nB,2\nC,3")
    (tmp_path / "A.docx").rename(tmp_path / "out/A.docx")
    (tmp_path / "out/letter.docx").write_text("old")
    batch(b"case,load\nA,1\nB,")
    assert {path.name for path in (tmp_path / "out").glob("*.*")} == {"A.xlsx", "letter.docx", "summary.xlsx"}
    assert {path.name for path in (tmp_path / "out/superseded").iterdir()} == {"A.docx", "B.xlsx", "C.xlsx"}


def test_an_unfinished_run_is_set_aside_by_a_different_one(batch, tmp_path):
    batch(b"case,load\nA,1", reports=True)
    (tmp_path / "out/summary.xlsx").unlink()
    (tmp_path / "out/A, approved.xlsx").write_bytes((tmp_path / "out/A.xlsx").read_bytes())
    batch(b"case,load\nB,1")
    assert {path.stem for path in (tmp_path / "out").glob("*.*")} == {"A, approved", "B", "summary"}
    assert {path.name for path in (tmp_path / "out/superseded").iterdir()} == {"A.docx", "A.xlsx"}


def test_the_users_files_are_moved_aside_and_never_replaced(batch, tmp_path, capsys):
    out, table = tmp_path / "out", b"case,load\nA,1"
    out.mkdir()
    for name in ("A.xlsx", "A.docx", "summary.xlsx"):
        (out / name).write_text(name)
    batch(table)
    assert capsys.readouterr().err.count("so it was moved to") == 3
    batch(table)
    assert "moved" not in capsys.readouterr().err
    edited = openpyxl.load_workbook(out / "A.xlsx")
    edited.active["H1"] = "checked"
    edited.save(out / "A.xlsx")
    batch(table)
    assert openpyxl.load_workbook(out / "kept/A (2).xlsx").active["H1"].value == "checked"
    assert all((out / "kept" / name).read_text() == name for name in ("A.xlsx", "A.docx", "summary.xlsx"))


def test_a_column_that_has_no_effect_gets_a_warning(write_book, tmp_path, capsys):
    cells = {"A1": "Project", "A2": "Notes:", "B4": 1, "C4": "=RIDGE_THRUST(SUM(B4:B5),6)"}
    book = write_book(cells, {"report_notes": "Sheet!$K$1"})
    (tmp_path / "cases.csv").write_text("Sheet!B1,Sheet!B2,Sheet!K1,Sheet!B5,Sheet!B44\na,b,c,1,2")
    assert run_batch(tmp_path / "cases.csv", book, tmp_path / "out", False, None) == 0
    told = capsys.readouterr().err
    assert (told.count("no formula refers to"), '"Sheet!B44"' in told) == (1, True)


@pytest.fixture
def on_book(write_book, tmp_path):
    def run(cells, table, names=(), **options):
        (tmp_path / "cases.csv").write_text(table)
        run_batch(tmp_path / "cases.csv", write_book(cells, names), tmp_path / "out", False, None, **options)
        header, *rows = read_rows(tmp_path / "out/summary.xlsx")
        return [dict(zip(header, row, strict=True)) for row in rows]

    return run


LABELLED = {
    "A1": "Ridge load (lb):",
    "B1": 1,
    "A2": "Slope",
    "B2": 8,
    "A3": "Thrust",
    "B3": "=RIDGE_THRUST(B1,B2)",
}


def test_a_column_may_have_the_sheets_own_label(on_book):
    (row,) = on_book(LABELLED, "Mark,ridge load (kips),SLOPE\nT/1,1.2,6")
    assert (row["case"], row["Mark"], row[THRUST]) == ("T_1", "T/1", approx(1200 / 2 * 12 / 6))


@pytest.mark.parametrize(
    ("heading", "cause"),
    [("Slope", r"more than one cell \(Sheet!B2, Sheet!B5\)"), ("Rigde load", "nearest: .Ridge load")],
)
def test_a_label_that_is_ambiguous_or_misspelt_is_refused(on_book, heading, cause):
    with pytest.raises(UnusableFile, match=cause):
        on_book(LABELLED | {"A5": "Slope", "B6": "=B5*2"}, f"case,{heading}\nA,6")


def test_a_mark_also_fills_a_cell_of_that_name_and_gives_way_to_a_case(on_book, tmp_path):
    on_book(LABELLED, "case,mark,Slope\nBarn,T1,6", {"mark": "Sheet!$H$1"})
    assert openpyxl.load_workbook(tmp_path / "out/Barn.xlsx").active["H1"].value == "T1"


def test_a_value_that_the_formulas_pass_over_is_marked_case_by_case(on_book):
    cells = {"A1": "Use", "A2": "Snow", "A3": "Wind", "A4": "Price", "A5": "Project", "B6": "=B4*2"}
    cells["B7"] = '=ROD_CHECK(IF(B1="wind",B3,B2+100),1)'
    # An empty cell would do for "snow" and for 0, and yet both are read.
    table = "case,Use,Snow,Wind,Price,Project,Sheet!B44\nA,snow,0,900,5,Barn,1\nB,wind,500,900,5,Barn,1"
    first, second = on_book(cells, table)
    assert [first[name] for name in ("Use", "Snow", "Wind")] == ["snow", 0, "900 (not used)"]
    assert [second[name] for name in ("Use", "Snow", "Wind")] == ["wind", "500 (not used)", 900]
    assert [first[name] for name in ("Price", "Project", "Sheet!B44")] == [5, "Barn", "1 (not used)"]
    assert 'Column "Wind" (900) was not used, because the workbook' in first["warnings"]


def test_a_value_that_is_only_tested_for_being_empty_is_not_used(on_book):
    cells = {
        "A1": "Sizing",
        "A2": "Rod",
        "B3": '=IF(OR(B1="automatic",B2=""),1,B2)',
        "B4": "=ROD_CHECK(900,B3)",
    }
    rows = on_book(cells, "Sizing,Rod\nautomatic,2\nas typed,2\nas typed,1")
    assert [row["Rod"] for row in rows] == ["2 (not used)", 2, 1]
    assert 'pass over it while Sizing is "automatic".' in rows[0]["warnings"]
    assert [row["Sizing"] for row in rows[:2]] == ["automatic", "as typed"]


def test_drawings_need_a_truss(on_book):
    with pytest.raises(UnusableFile, match="no truss to draw"):
        on_book(LABELLED, "case,Slope\nA,6", drawings=True)


def test_the_sources_are_not_overwritten(write_book, tmp_path):
    (tmp_path / "cases.csv").write_text("case,Sheet!A1\nBook,1")
    with pytest.raises(UnusableFile, match="would be overwritten"):
        run_batch(tmp_path / "cases.csv", write_book({}), tmp_path, False, None)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_batch_in_two_processes_can_be_interrupted_and_run_again(write_book, kingrod, tmp_path, stop):
    book, out = write_book({"A1": 1, "A2": "=RIDGE_THRUST(A1,6)"}), tmp_path / "out"
    words = ["batch", tmp_path / "cases.csv", "--workbook", book, "-o", out, "--jobs", "2"]
    words[1].write_text("\n".join(["Sheet!A1", *map(str, range(1, 5001))]))
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a job in the background ignores it
    command = [sys.executable, "-m", "addin", *words]
    with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=heeding) as running:
        while running.poll() is None and not any(out.glob("*.xlsx")):
            time.sleep(0.01)
        running.send_signal(stop)
        assert b"Traceback" not in running.communicate()[1]
    assert not (out / "summary.xlsx").exists()
    assert {zipfile.ZipFile(path).testzip() for path in out.glob("*.xlsx")} == {None}

    words[1].write_text("\n".join(["Sheet!A1", *map(str, range(1, 61))]))
    assert kingrod(*words).returncode == 0
    assert [row[2] for row in read_rows(out / "summary.xlsx")[1:]] == approx(range(1, 61))
    assert not any(out.glob(".*"))
