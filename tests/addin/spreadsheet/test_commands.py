"""The commands that the ribbon and the menu share."""

import zipfile
from pathlib import Path

import pytest

from addin.files import UnusableFile, write_file
from addin.spreadsheet import places
from addin.spreadsheet.commands import run_command


@pytest.fixture
def report(write_book, monkeypatch, tmp_path):
    (tmp_path / "Documents").mkdir()
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr(
        places, "read_key", lambda key: {}
    )  # on Windows, the registry names the real Documents

    def write(origin, formula="=RIDGE_LOAD(26,16,40)"):
        message, opens = run_command("report", str(write_book({"A1": formula})), str(origin))
        return message, Path(opens).relative_to(tmp_path).as_posix() if opens else ""

    return write


def test_a_report_is_replaced_until_it_is_edited(report, tmp_path):
    assert (
        report(tmp_path / "job.xlsx") == report(tmp_path / "job.xlsx", "=ROD_SIZE(900)") == ("", "job.docx")
    )
    with zipfile.ZipFile(tmp_path / "job.docx") as package:
        parts = {name: package.read(name) for name in package.namelist()}
    with zipfile.ZipFile(tmp_path / "job.docx", "w") as package:
        for name, part in (parts | {"docProps/app.xml": b"saved by Word"}).items():
            package.writestr(name, part)
    edited = (tmp_path / "job.docx").read_bytes()
    message, name = report(tmp_path / "job.xlsx")
    assert name == "job (2).docx" and "was kept" in message
    assert (tmp_path / "job.docx").read_bytes() == edited


def test_a_report_that_is_open_in_word(report, tmp_path, monkeypatch):
    def write_unless_locked(path, data):
        if path.name == "job.docx":
            raise UnusableFile
        write_file(path, data)

    monkeypatch.setattr(places, "write_file", write_unless_locked)
    assert report(tmp_path / "job.xlsx")[1] == "job (2).docx"


def test_workbooks_that_were_never_saved_do_not_share_a_report(report):
    message, name = report("Book1")
    assert name == "Documents/Book1.docx" and "Book1.docx" in message
    assert report("Book1")[1] == "Documents/Book1 (2).docx"


@pytest.mark.parametrize(
    ("address", "folder"),
    [
        ("https://d.docs.live.net/0a1b/Jobs/Mill Lane.xlsx", "Sync/Jobs"),
        ("https://firm-my.sharepoint.com/personal/ann/Documents/Jobs/Mill%20Lane.xlsx", "Sync/Jobs"),
        ("https://firm.sharepoint.com/sites/Team/Jobs/Mill Lane.xlsx", "Documents"),
    ],
)
def test_a_workbook_on_onedrive(report, tmp_path, monkeypatch, address, folder):
    write_file(tmp_path / "Sync/Jobs/Mill Lane.xlsx", b"")
    for variable in ("OneDriveConsumer", "OneDriveCommercial"):
        monkeypatch.setenv(variable, str(tmp_path / "Sync"))
    assert report(address)[1] == f"{folder}/Mill Lane.docx"


def test_trouble_is_said(report, tmp_path):
    assert "incomplete" in report(tmp_path / "job.xlsx", "=RIDGE_LOAD(26,16)")[0]
    assert report(tmp_path / "job.xlsx", "=1+1") == (
        "job.xlsx: uses no Kingrod function, so there is nothing to report.",
        "",
    )


def test_the_path_of_another_pcs_addin_is_read(report, tmp_path):
    for prefix in ("[1]!", r"'C:\Users\Ann Lee\Kingrod.xlam'!"):
        assert report(tmp_path / "job.xlsx", f"={prefix}RIDGE_LOAD(26,16,40)") == ("", "job.docx")


def test_explain_goes_back_to_the_first_cause(write_book):
    book = str(write_book({"A1": "24 lb", "A2": "=RIDGE_LOAD(A1,16,40)", "A3": "=RIDGE_THRUST(A2,8)"}))
    message, opens = run_command("explain", book, "Book1", "Sheet", 3, 1)
    assert message.startswith("Sheet!A2: RIDGE_LOAD: ridge_span = 24 lb") and not opens
    assert "does not call" in run_command("explain", book, "Book1", "Sheet", 1, 2).message
