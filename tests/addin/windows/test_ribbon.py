"""The Kingrod tab's buttons, from the installed VBA to the files that they write."""

import zipfile

import openpyxl
import pytest
from lxml import etree
from pyopenvba.interpreter import VBAObject, member

from addin.catalogue import CATALOGUE
from addin.excel.xlam import RIBBON
from tests.addin.drawing.samples import KING_POST

NO = 7


class Control(VBAObject):
    vba_type_name = "IRibbonControl"

    def __init__(self, tag):
        self.tag = tag

    @member
    def Tag(self):
        return self.tag


@pytest.fixture
def press(pc, excel):
    ribbon = etree.fromstring(zipfile.ZipFile(pc.addin).read(RIBBON))
    buttons = {button.get("label"): button for button in ribbon.iter("{*}button")}
    return lambda label: excel.run(buttons[label].get("onAction"), Control(buttons[label].get("tag")))


def test_report_explain_help_and_example(pc, excel, press, job):
    excel.full_name = pc.windows_path(job / "Łąka.xlsx")
    excel.enter("A1", Formula="=RIDGE_LOAD(26,16,40)")
    for label in ("Word Report", "Explain Cell", "Help", "King Rod"):
        press(label)
    assert not excel.messages
    report, working, page, example = excel.opened
    assert report == job / "Łąka.docx" and b"4,160" in zipfile.ZipFile(report).read("word/document.xml")
    assert "4,160 lb" in working.read_text("utf-8")
    assert all(name in page.read_text("utf-8") for name in CATALOGUE)
    assert example.name == "king-rod.xlsx" and example.is_file()
    assert len(excel.copies) == 2 and not any(copy.exists() for copy in excel.copies)


def test_drawing(pc, excel, press, job):
    excel.full_name = pc.windows_path(job / "Łąka.xlsx")
    for row, (setting, value) in enumerate(KING_POST.items(), 1):
        excel.enter(f"A{row}", Value=setting)
        excel.enter(f"B{row}", Formula=f"'{value}")  # as text, or 8/12 would be a date
    excel.enter("D1", Formula=f"=MAX(INDEX(TRUSS_CHECK(A1:B{len(KING_POST)}),0,5))")
    press("Drawing")
    assert not excel.messages
    (drawing,) = excel.opened
    assert drawing == job / "Łąka-drawing.pdf" and drawing.read_bytes().startswith(b"%PDF")
    assert b"TIMBER" in drawing.with_suffix(".dxf").read_bytes()
    (copy,) = excel.copies
    assert not copy.exists()


def test_drawing_says_what_it_needs(pc, excel, press, job):
    excel.full_name = pc.windows_path(job / "Łąka.xlsx")
    excel.enter("A1", Formula="=RIDGE_LOAD(26,16,40)")
    press("Drawing")
    assert "has no TRUSS_CHECK" in excel.messages[0] and not excel.opened


def test_explain_gives_the_cause_of_an_error(excel, press):
    excel.enter("A1", Formula='=RIDGE_THRUST(4160,"95°")')
    press("Explain Cell")
    (message,) = excel.messages
    assert "pitch = 95°" in message


def test_batch(pc, excel, press, job):
    excel.enter("A1", Formula="=RIDGE_LOAD(B1,16,40)")
    press("Batch")
    assert not excel.opened and not excel.messages
    (job / "spans.csv").write_text("case,Sheet1!B1\nlong,26\n")
    excel.chosen, excel.vba.answers = pc.windows_path(job / "spans.csv"), [NO, NO]
    press("Batch")
    assert excel.opened == [job / "spans-results" / "summary.xlsx"]
    assert openpyxl.load_workbook(job / "spans-results/long.xlsx", data_only=True).active["A1"].value == 4160
    assert not list(job.glob("*/*.docx"))


def test_the_engine_finds_the_users_folders_although_the_dll_loses_their_letters(pc, excel, press):
    """The letterhead is remembered under APPDATA, by a command that no DLL starts."""
    settings = pc.user / "AppData/Roaming/Kingrod/settings.json"
    settings.parent.mkdir(exist_ok=True)
    settings.write_text('{"template": "C:/letterhead that has gone.docx"}')
    try:
        excel.enter("A1", Formula="=RIDGE_LOAD(26,16,40)")
        press("Word Report")
    finally:
        settings.unlink()
    assert "letterhead that has gone.docx" in excel.messages[0]
