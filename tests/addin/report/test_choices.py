import subprocess
import sys
from pathlib import Path
from unittest.mock import MagicMock

import pytest

from addin.files import UnusableFile
from addin.own_files import is_ours
from addin.report import pdf
from tests.addin.report.reports import report_of, words

TIE = {"A1": "=KR_TENSION(480,24,8,4)", "A2": "=A1*1", "A3": '=ROD_CHECK(A2,1.5,,"Tie")'}


@pytest.mark.parametrize(
    ("elsewhere", "status", "told"),
    [
        ('=ROD_CHECK(100,1,,"Hanger")', "PASS", "Checks left out: 1."),
        ('=ROD_CHECK(90000,0.5,,"Hanger")', "PARTIAL", "has a FAIL, in Sheet!A20"),
        ('=IF(A1>1,"NG","OK")', "PARTIAL", "has a FAIL, in Sheet!A20"),
        ("=ROD_SIZE(B20)", "PARTIAL", "could not be computed: Sheet!A20"),
    ],
)
def test_a_partial_report_says_what_it_leaves_out(write_book, elsewhere, status, told):
    book = write_book(TIE | {"A20": elsewhere}, {"tie": "Sheet!$F$4"})
    text = words(report_of(book, only=["tie"]))
    assert all(
        part in text for part in (f"Overall: {status}", "This is a partial report", told, "Tie-rod tension")
    )
    assert "Hanger" not in text


@pytest.mark.parametrize(
    ("only", "message"), [("Shet", 'nearest: "Sheet"'), ("Sheet!K1:K9", "no Kingrod function")]
)
def test_a_choice_of_nothing_is_refused(write_book, only, message):
    with pytest.raises(UnusableFile, match=message):
        report_of(write_book(TIE), only=[only])


def test_notes_come_from_the_workbook_and_the_command_and_stay_text(write_book, kingrod):
    book = write_book(
        TIE | {"K1": "Rods & nuts: F_y {{ 7*7 }}", "K3": "Galvanize."}, {"report_notes": "Sheet!$K:$K"}
    )
    assert kingrod("report", book, "--only", "sheet", "--note", "See <S2>.\x07").returncode == 0
    assert "Designer's notesRods & nuts: F_y {{ 7*7 }}Galvanize.See <S2>." in words(book.with_suffix(".docx"))


@pytest.mark.usefixtures("rendered_text")
def test_libreoffice_writes_the_pdf(write_book, kingrod):
    book = write_book({"A1": "=ROD_SIZE(1000)"})
    written = book.with_suffix(".pdf")
    written.write_bytes(b"%PDF sealed")
    assert kingrod("report", book, "--pdf").returncode == 0
    assert (book.parent / "kept/book.pdf").read_bytes() == b"%PDF sealed"
    read = subprocess.run(["pdftotext", written, "-"], capture_output=True)
    assert (b"Overall" in read.stdout, read.stderr, is_ours(written)) == (True, b"", True)
    written.write_bytes(written.read_bytes() + b"a signature")
    assert not is_ours(written)


def test_a_document_of_the_users_is_replaced_only_when_named(write_book, kingrod):
    book = write_book({"A1": "=ROD_SIZE(1000)"})
    letter = book.with_suffix(".docx")
    letter.write_text("my letter")
    assert "so it was moved" in kingrod("report", book).stderr
    assert kingrod("report", book).stderr == ""
    letter.write_text("a draft")
    assert kingrod("report", book, "-o", letter).stderr == ""
    assert [path.read_text() for path in (book.parent / "kept").iterdir()] == ["my letter"]
    assert "Overall" in words(letter)


def test_the_console_gives_the_status_of_a_partial_report(write_book, kingrod):
    book = write_book(TIE | {"A20": "=ROD_CHECK(90000,0.5)"})
    assert "book.docx: PARTIAL." in kingrod("report", book, "--only", "A1:H5").stdout


def test_word_is_asked_on_windows_and_having_neither_is_explained(tmp_path, monkeypatch):
    client = MagicMock()
    word = client.DispatchEx.return_value
    word.Documents.Open.return_value.ExportAsFixedFormat = lambda name, kind: Path(name).write_bytes(b"%PDF")
    for name, module in {
        "pythoncom": MagicMock(com_error=OSError),
        "win32com": MagicMock(),
        "win32com.client": client,
    }.items():
        monkeypatch.setitem(sys.modules, name, module)
    monkeypatch.setattr(pdf, "sys", MagicMock(platform="win32"))
    monkeypatch.setattr(pdf.shutil, "which", lambda *_, **__: None)
    (tmp_path / "a.docx").write_bytes(b"report")
    pdf.write_pdf(tmp_path / "a.docx", tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    word.Quit.assert_called_once()
    client.DispatchEx.side_effect = OSError
    with pytest.raises(UnusableFile, match="neither Word nor LibreOffice"):
        pdf.write_pdf(tmp_path / "a.docx", tmp_path / "b.pdf")
