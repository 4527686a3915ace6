import io
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.shared import Inches, Mm
from PIL import Image

from addin.files import UnusableFile
from addin.report.pages import element
from tests.addin.report.reports import report_of, words

CELLS = {"A1": "Project", "B1": "Mill & Barn", "A3": "=RING_CHECK(9000,2,4,2,6,36000)"}


@pytest.fixture
def letterhead(tmp_path):
    def write(*paragraphs, header="Oak Engineers", name="office.docx"):
        document = docx.Document()
        section = document.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.different_first_page_header_footer = True
        logo = io.BytesIO()
        Image.new("RGB", (60, 20), "green").save(logo, "png")
        for margin in (section.header, section.first_page_header):
            margin.paragraphs[0].add_run(header).add_picture(logo, Inches(1))
        for style in list(document.styles):
            if style.name not in ("Normal", "Header", "Heading 1"):
                style.delete()
        document.styles["Normal"].font.name = "Arial"
        document.styles["Heading 1"].element.styleId = "berschrift1"
        document.styles.add_style("Note", WD_STYLE_TYPE.CHARACTER)
        document.settings.element[:] = []
        for text in paragraphs:
            document.add_paragraph(text)
        document.save(tmp_path / name)
        return tmp_path / name

    return write


def test_a_letterhead_with_no_fields_or_styles_gets_the_whole_report(
    write_book, letterhead, validation_errors, rendered_text
):
    template = letterhead("12 High Street", "", "")
    report = report_of(write_book(CELLS), template)
    assert validation_errors(report) == validation_errors(template) == []
    pages = rendered_text(report).split("\f")[:-1]
    assert pages[0].index("12 High Street") < pages[0].index("Overall: PASS")
    for number, page in enumerate(pages, 1):
        assert all(text in page for text in ("Oak Engineers", "Mill & Barn", "Status: PASS"))
        assert f"Page {number} of {len(pages)}" in " ".join(page.split())
    document = docx.Document(report)
    styles = {style.style_id for style in document.styles if style.type == WD_STYLE_TYPE.PARAGRAPH}
    assert {"berschrift1"} < set(document.element.xpath("//w:pStyle/@w:val")) <= styles
    for table in document.tables:
        assert sum(column.width.mm for column in table.columns) == pytest.approx(210 - 63.5, abs=0.2)


def test_the_report_goes_where_the_letterhead_says(write_book, letterhead):
    text = words(
        report_of(write_book(CELLS), letterhead("For {{ project }}", "{{ report }}", "Yours faithfully"))
    )
    assert text.index("For Mill & Barn") < text.index("Shape coefficient") < text.index("Yours faithfully")


def test_a_template_with_its_own_layout_is_left_to_it_but_cannot_hide_a_part(write_book, letterhead):
    template = letterhead("{% for row in checks %}{{ row.name }}: {{ row.status }}. {% endfor %}")
    book = write_book(CELLS | {"A30": "=ROD_CHECK(90000,0.5)"})
    text = words(report_of(book, template, only=["A3"], notes=["See drawing S2."]))
    assert all(
        part in text for part in ("Ring, elastic stress: PASS", "has a FAIL, in Sheet!A30", "See drawing S2.")
    )
    assert "Shape coefficient" not in text


def test_a_dotx_and_a_field_that_word_has_split_work(write_book, letterhead, tmp_path):
    document = docx.Document(letterhead())
    document.element.body.insert(
        0, element("<w:p><w:r><w:t>[{{pro</w:t></w:r><w:r><w:t>ject}}]</w:t></w:r></w:p>")
    )
    document.save(data := io.BytesIO())
    with zipfile.ZipFile(data) as source, zipfile.ZipFile(tmp_path / "office.dotx", "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b".document.main", b".template.main"))
    assert "[Mill & Barn]" in words(report_of(write_book(CELLS), tmp_path / "office.dotx"))


@pytest.mark.parametrize(
    ("body", "header", "message"),
    [
        ("{{ projcet }}", "", 'projcet.*nearest: "project"'),
        ("", "{{ JobNumber }}", 'JobNumber.*nearest: "job_number"'),
        ("{% if problems %}{{ zzz }}{% endif %}", "", "zzz.*the fields are"),
        ("Job {{ job number }}", "", "Job {{ job number }}.*cannot be read"),
        ("{% for row in checks %}{{ row.nmae }}{% endfor %}", "", "a row has no field 'nmae'"),
        ("{{ project.__class__ }}", "", "unsafe"),
    ],
)
def test_a_faulty_field_is_named(write_book, letterhead, body, header, message):
    book = write_book(CELLS)
    with pytest.raises(UnusableFile, match=message):
        report_of(book, letterhead(body, header=header))
    assert not book.with_suffix(".docx").exists()


def test_a_file_that_is_not_a_word_document_is_refused(write_book):
    book = write_book(CELLS)
    with pytest.raises(UnusableFile, match="Save it from Word"):
        report_of(book, book)


def test_a_remembered_letterhead_is_used_until_it_is_cleared(
    write_book, letterhead, kingrod, tmp_path, monkeypatch
):
    monkeypatch.setenv("KINGROD_SETTINGS", str(tmp_path / "settings.json"))
    book = write_book({"A1": "=ROD_SIZE(1000)"})
    assert kingrod("template", letterhead()).returncode == 0
    assert kingrod("template", letterhead("{{ projcet }}", name="faulty.docx")).returncode == 2
    assert "Oak Engineers" in words(report_of(book))
    (tmp_path / "office.docx").unlink()
    with pytest.raises(UnusableFile, match="template --clear"):
        report_of(book)
    assert kingrod("template", "--clear").returncode == 0
    assert "Oak Engineers" not in words(report_of(book))


def test_a_brace_that_opens_no_field_stays_text(write_book, letterhead):
    template = letterhead("Job {#123}", "{# a comment #}Dear checker", header="File {#7}")
    text = words(report_of(write_book(CELLS), template))
    assert all(part in text for part in ("Job {#123}Dear checker", "File {#7}", "Overall: PASS"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{{ project }", "not closed with }}"),
        ("{{ project and {{ date }}", "not closed with }}"),
        ("{% if project }", "not closed with %}"),
        ("{{ report }} and more", "alone in its paragraph"),
    ],
)
def test_a_field_that_cannot_be_filled_is_explained(write_book, letterhead, text, message):
    for template in (letterhead(text), letterhead(header=text, name="header.docx")):
        with pytest.raises(UnusableFile, match=message):
            report_of(write_book(CELLS), template)
