"""`kingrod drawing`, its button, and the same drawings in the report."""

import shutil
import subprocess
from pathlib import Path

import docx
import ezdxf
import pytest
from click.testing import CliRunner

from addin.cli import commands
from addin.files import UnusableFile
from addin.printing.numbers import format_note
from addin.spreadsheet.commands import run_command
from tests.addin.drawing.samples import KING_POST, cells_of, job_of, words_in

PASSING = cells_of(KING_POST)
STAMP = "NOT FOR CONSTRUCTION"


def run(*words):
    return CliRunner().invoke(commands, list(map(str, words)), catch_exceptions=False)


def pages_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    return subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8").split("\f")[:-1]


def test_both_files_go_beside_the_workbook_and_keep_the_users_own(write_book, tmp_path):
    book = write_book(PASSING | {"E1": "Project", "F1": "Barn $x^2$ 納屋"})
    dxf, pdf = tmp_path / "book-drawing.dxf", tmp_path / "book-drawing.pdf"
    assert run("drawing", book).exit_code == 0
    document = ezdxf.readfile(dxf)
    assert {"PASS", "Barn $x^ 2$ 納屋"} <= {text.dxf.text for text in document.modelspace().query("TEXT")}
    assert STAMP not in words_in(document)
    document.save()
    edited = dxf.read_bytes()
    assert "so it was moved" in run("drawing", book).stderr
    assert [path.read_bytes() for path in (tmp_path / "kept").iterdir()] == [edited]
    assert all("Barn $x^2$" in page and STAMP not in page for page in pages_of(pdf))


def test_a_named_output_is_the_only_one_and_is_replaced(write_book, tmp_path):
    book, output = write_book(cells_of(KING_POST, "SI")), tmp_path / "shop.DXF"
    output.write_text("old")
    assert run("drawing", book, "-o", output).exit_code == 0
    assert set(tmp_path.iterdir()) == {book, output} and ezdxf.readfile(output).header["$INSUNITS"] == 4


@pytest.mark.parametrize(
    ("cells", "status", "reason"),
    [
        (cells_of(KING_POST | {"ground snow load": 200, "top chord": "6x6"}), 0, "The design FAILS"),
        (
            PASSING
            | {"E1": '=MEMBER_CHECK(-1E6,0,0,8,"6x8","DF-L","No. 1")', "H6": None, "P1": PASSING["H6"]},
            0,
            "Another check",
        ),
        (PASSING | {"E1": '=RIDGE_LOAD("long",16,40)'}, 1, "INCOMPLETE: Sheet!E1"),
        (cells_of(KING_POST | {"joints": "none"}), 0, "joints are NOT CHECKED"),
    ],
    ids=["fails", "another fails", "incomplete", "no joints"],
)
def test_what_must_not_be_built_says_so_on_every_sheet(write_book, tmp_path, cells, status, reason):
    done = run("drawing", write_book(cells))
    assert done.exit_code == status and reason in done.stdout
    words = words_in(ezdxf.readfile(tmp_path / "book-drawing.dxf"))
    assert STAMP in words and reason in " ".join(words) and "PASS" not in words
    pages = pages_of(tmp_path / "book-drawing.pdf")
    assert len(pages) > 1 and all(STAMP in page and reason in page for page in pages)


def test_nothing_to_draw(write_book, tmp_path, kingrod):
    done = kingrod("drawing", book := write_book({"A1": "=RIDGE_LOAD(26,16,40)"}))
    assert done.returncode == 2 and "has no TRUSS_CHECK" in done.stderr
    with pytest.raises(UnusableFile, match=r"\.dxf or \.pdf"):
        run("drawing", book, "-o", book)
    done = run("drawing", write_book(cells_of(KING_POST | {"span": "long"})))
    assert done.exit_code == 1 and "Sheet!H6" in done.stderr and "nothing was drawn" in done.stderr
    assert list(tmp_path.iterdir()) == [book]


def test_several_trusses(write_book, tmp_path):
    other = PASSING["H6"].replace('"US"', '"SI"')
    repeated = f"=INDEX({PASSING['H6'][1:]},2,5)"
    assert run("drawing", write_book(PASSING | {"E1": repeated}), "-o", tmp_path / "a.dxf").exit_code == 0
    book = write_book(PASSING | {"P6": other})
    with pytest.raises(UnusableFile, match=r"several trusses, in Sheet!H6, Sheet!P6.*--only"):
        run("drawing", book)
    assert run("drawing", book, "--only", "P6", "-o", tmp_path / "a.dxf").exit_code == 0
    assert ezdxf.readfile(tmp_path / "a.dxf").header["$INSUNITS"] == 4


def test_the_button(write_book, tmp_path):
    def press(cells):
        message, opens = run_command("drawing", str(write_book(cells)), str(tmp_path / "job.xlsx"))
        return message, Path(opens).name

    unchecked = cells_of(KING_POST | {"joints": "none"})
    assert STAMP in press(unchecked)[0]
    assert press(PASSING) == ("", "job-drawing.pdf")
    ezdxf.readfile(tmp_path / "job-drawing.dxf").save()
    message, name = press(unchecked)
    assert (
        name == "job-drawing (2).pdf"
        and "was kept" in message
        and (tmp_path / "job-drawing (2).dxf").exists()
    )
    assert STAMP not in words_in(ezdxf.readfile(tmp_path / "job-drawing.dxf"))
    assert "has no TRUSS_CHECK" in press({"A1": 1})[0]
    assert "Sheet!H6" in press(cells_of(KING_POST | {"span": "long"}))[0]


def test_the_report_shows_each_distinct_joint_and_states_every_note(write_book, tmp_path):
    design = KING_POST | {"joints": "joinery"}
    assert run("report", write_book(cells_of(design))).exit_code == 0
    report = docx.Document(tmp_path / "book.docx")
    captions = [each.text.partition(". ")[2] for each in report.paragraphs if each.text.startswith("Figure")]
    assert sum(caption.startswith("Joint") for caption in captions) == 4
    assert any("Elevation" in caption for caption in captions)
    tables = [table for table in report.tables if table.rows[0].cells[-1].text == "Joined by"]
    rows = [[cell.text for cell in row.cells] for table in tables for row in table.rows]
    for joint in job_of(design).cut.joints:
        for mark, (_, note) in zip(joint.marks, joint.notes, strict=True):
            assert any(mark in marks and text == format_note(note, "US") for marks, _, text in rows)
