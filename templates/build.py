"""Builds report.docx: `python -m templates.build`."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Inches, Pt, RGBColor

from addin.report.pages import element
from addin.report.tables import BY_CONTENT, IN_PROPORTION, SHADES
from addin.report.workbook_notes import MOST_IN_SUMMARY

NAVY, GREY = "1F3864", "555555"
FILLS = SHADES | {"INCOMPLETE": SHADES["FAIL"], "PARTIAL": "FFE699"}
# Size, bold, colour, space before and after, and whether it stays with the next paragraph.
STYLES = {
    "Normal": (10, False, "000000", 0, 4, False),
    "Title": (20, True, NAVY, 0, 6, True),
    "Heading 1": (13, True, NAVY, 12, 4, True),
    "Heading 2": (11, True, NAVY, 9, 3, True),
    "Bullet": (9.5, False, "000000", 0, 1, False),
    "Caption": (9, False, GREY, 0, 6, False),
    "Table Text": (9, False, "000000", 0.5, 0.5, False),
    "Table Heading": (9, True, NAVY, 1, 1, True),
    "Step": (8.5, False, GREY, 1, 0, False),
    "Equation": (10, False, "000000", 1, 1, False),
    "Note": (9.5, False, "000000", 4, 3, False),
    "Given": (9.5, False, GREY, 0, 3, True),
    "Figure": (10, False, "000000", 4, 0, True),
    "Verdict": (12, True, "000000", 4, 4, False),
    "Cover Title": (28, True, NAVY, 60, 6, False),
    "Cover Text": (14, False, GREY, 0, 24, False),
    "Contents 1": (10, True, "000000", 5, 1, False),
    "Contents 2": (9.5, False, "000000", 0, 0, False),
}

STATUS = "{{ 'ANALYSIS ONLY' if status == 'NO CHECKS' else status }}"
FAILED = "checks|selectattr('in_package')|selectattr('status', 'eq', 'FAIL')|list"

document: Any = docx.Document()


def set_styles() -> None:
    for name, (size, bold, colour, before, after, keep) in STYLES.items():
        styles = document.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for font in style.element.xpath("w:rPr/w:rFonts"):
            font.getparent().remove(font)
        style.font.name, style.font.size, style.font.bold = "Calibri", Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(colour)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
        spacing.keep_with_next = keep
    for name, left, hanging in (("Bullet", 0.2, 0.2), ("Contents 1", 0.3, 0.3), ("Contents 2", 0.8, 0.5)):
        indents = document.styles[name].paragraph_format
        indents.left_indent, indents.first_line_indent = Inches(left), Inches(-hanging)
        indents.tab_stops.add_tab_stop(Inches(left))
    for zoom in document.settings.element.iter(qn("w:zoom")):
        zoom.set(qn("w:percent"), "100")


def drop_unused() -> None:
    """python-docx starts with 800 kB of styles, which every report would have to read and write."""
    for style in document.styles.element.style_lst:
        if not style.default and style.name_val.casefold() not in map(str.casefold, STYLES):
            style.delete()
    for link in document.styles.element.xpath("w:style/w:link"):
        link.getparent().remove(link)
    for links in (document.part.rels, document.part.package.rels):
        for key, link in list(links.items()):
            if link.reltype.endswith(("stylesWithEffects", "thumbnail", "numbering", "customXml")):
                del links[key]


def text(words: str, style: str = "Normal") -> Any:
    return document.add_paragraph(words, style)


def shade(field: str) -> str:
    choices = "".join(f"'{fill}' if {field} == '{status}' else " for status, fill in FILLS.items())
    return f"{{% cellbg {choices}'FFFFFF' %}}"


def tag(statement: str) -> None:
    text(f"{{%p {statement} %}}")


def rules(*sides: str) -> list[Any]:
    return [element(f'<w:{side} w:val="single" w:sz="4" w:color="BFBFBF"/>') for side in sides]


def table(widths: Sequence[float], rows: Sequence[Sequence[str]], heading: bool, parent: Any = None) -> Any:
    size = (len(rows), len(widths))
    grid = parent.add_table(*size, Inches(7)) if parent else document.add_table(*size)
    grid.autofit = False
    borders = element("<w:tblBorders/>")
    borders.extend(rules("top", "bottom", "insideH"))
    grid._tbl.tblPr.find(qn("w:tblLayout")).addprevious(borders)
    margins = "".join(f'<w:{side} w:w="70" w:type="dxa"/>' for side in ("left", "right"))
    grid._tbl.tblPr.find(qn("w:tblLayout")).addnext(element(f"<w:tblCellMar>{margins}</w:tblCellMar>"))
    grid._tbl.tblPr.append(element(f'<w:tblCaption w:val="{BY_CONTENT if heading else IN_PROPORTION}"/>'))
    for column, width in zip(grid.columns, widths, strict=True):
        column.width = Inches(width)
    for index, (row, texts) in enumerate(zip(grid.rows, rows, strict=True)):
        is_heading = heading and index == 0
        for flag in ("cantSplit", "tblHeader") if is_heading else ("cantSplit",):
            row._tr.get_or_add_trPr().append(element(f"<w:{flag}/>"))
        for cell, width, words in zip(row.cells, widths, [*texts, *[""] * len(widths)], strict=False):
            cell.width = Inches(width)
            cell.paragraphs[0].style = document.styles["Table Heading" if is_heading else "Table Text"]
            cell.paragraphs[0].text = words
            if is_heading or "cellbg" in words:
                cell._tc.get_or_add_tcPr().append(element('<w:shd w:val="clear" w:fill="E8EDF5"/>'))
    return grid


def listing(name: str, columns: dict[str, str]) -> None:
    rows = [list(columns), [f"{{%tr for row in {name} %}}"], list(columns.values()), ["{%tr endfor %}"]]
    table([7 / len(columns)] * len(columns), rows, heading=True)


def listing_with_cells(name: str, columns: dict[str, str], when: str) -> None:
    """The column of cells is printed only when it is needed, to find a row or to tell two apart."""
    tag(f"if {when}")
    listing(name, columns)
    tag("else")
    listing(name, {heading: field for heading, field in columns.items() if heading != "Cell"})
    tag("endif")


def repeated(rows: str, field: str) -> str:
    return f"{rows}|unique(attribute='{field}')|list|length != {rows}|length"


def bullets(name: str, field: str) -> None:
    tag(f"for item in {name}")
    text(f"•\t{field}", "Bullet")
    tag("endfor")


@contextmanager
def part(title: str, name: str) -> Iterator[None]:
    """Left out when the list `name` is empty."""
    tag(f"if {name}")
    text(title, "Heading 2")
    yield
    tag("endif")


def page_furniture() -> None:
    section = document.sections[0]
    section.left_margin = section.right_margin = Inches(0.75)
    section.top_margin, section.bottom_margin = Inches(0.95), Inches(0.65)
    section.header_distance = section.footer_distance = Inches(0.4)
    rows = [
        ["Project: {{ project }}", "Job number: {{ job_number }}", "Revision: {{ revision }}", "Page "],
        ["Designer: {{ designer }}", "Checker: {{ checker }}", "Date: {{ date }}", STATUS],
    ]
    page = table([2.7, 1.9, 1.3, 1.1], rows, heading=False, parent=section.header).cell(0, 3).paragraphs[0]
    for field, after in (("PAGE", " of "), ("NUMPAGES", "")):
        page._p.append(element(f'<w:fldSimple w:instr="{field}"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
        page.add_run(after)
    section.header._element.append(section.header.paragraphs[0]._p)
    section.footer.paragraphs[0].text = "Calculated by Kingrod {{ version }} from {{ workbook }}"
    section.footer.paragraphs[0].style = section.header.paragraphs[0].style = document.styles["Step"]


def cover() -> None:
    text("{{ title }}", "Cover Title")
    text("{{ package }}{% if scope %} (partial report){% endif %}", "Cover Text")
    names = ("project", "job_number", "designer", "checker", "date", "revision")
    rows = [[name.replace("_", " ").capitalize(), f"{{{{ {name} }}}}"] for name in names]
    rows.append(["Overall", shade("status") + "{{ status }}"])
    for cell in table([1.5, 5.5], rows, heading=False).columns[1].cells:
        cell.paragraphs[0].style = document.styles["Verdict"]
    text("{{ verdict }}", "Note").paragraph_format.space_after = Pt(36)
    seal = table([3.5, 3.5], [["Signature and date", "Engineer's seal"]], heading=False)
    seal.rows[0].height = Inches(2.75)
    borders = seal._tbl.tblPr.find(qn("w:tblBorders"))
    borders[:] = rules("top", "left", "bottom", "right", "insideV")
    text("Contents", "Heading 1").paragraph_format.page_break_before = True
    tag("for item in contents")
    for level in (1, 2):
        tag(f"if item.level == {level}")
        text("{{r item.link }}{{r item.page }}", f"Contents {level}")
        tag("endif")
    tag("endfor")


def opening() -> None:
    tag("if package")
    cover()
    text("1  Summary", "Heading 1").paragraph_format.page_break_before = True
    tag("else")
    text("{{ title }}{% if scope %} (partial report){% endif %}", "Title")
    text("1  Summary", "Heading 1")
    tag("endif")


def designers_notes(when: str) -> None:
    with part("Designer's notes", f"notes and {when}"):
        tag("for item in notes")
        text("{{ item }}")
        tag("endfor")


def summary() -> None:
    verdict = (
        "{% if status == 'NO CHECKS' %}This report is an analysis only. It checks no member or joint, and so does not "
        "show that anything is adequate. {{ remarks }} {{ scope }}"
        "{% else %}{{ verdict }}{% if governing %} Highest ratio: {{ governing }}.{% endif %} "
        "This covers only the checks listed{% if unchecked %}; see “Not checked” "
        "{{ 'in section 2' if overview else 'below' }}{% endif %}.{% endif %}"
    )
    banner = table([2.0, 5.0], [[shade("status") + "Overall: " + STATUS, verdict]], heading=False)
    banner.cell(0, 0).paragraphs[0].style = document.styles["Verdict"]
    with part("Cells that could not be computed", "problems"):
        columns = {name.title(): f"{{{{ row.{name} }}}}" for name in ("cell", "label", "cause")}
        listing(f"problems[:{MOST_IN_SUMMARY}]", columns)
        tag(f"if problems[{MOST_IN_SUMMARY}:]")
        text("The rest are in the notes on the workbook, at the back.", "Note")
        tag("endif")
    designers_notes("status == 'NO CHECKS'")  # with no checks, they say what was found
    with part("Warnings", "warnings"):
        bullets("warnings", "{{ item }}")
    parts("overview")
    with part("Checks that fail", FAILED):
        columns = {
            name.title(): f"{{{{ row.{name} }}}}" for name in ("demand", "capacity", "ratio", "status")
        }
        listing(FAILED, {"Check": "{{ row.name }}", **columns})
    others = "checks|rejectattr('in_package')|list"
    with part("{{ 'Other checks' if overview else 'Checks' }}", others):
        columns = {
            name.title(): f"{{{{ row.{name} }}}}"
            for name in ("cell", "demand", "capacity", "ratio", "status")
        }
        # FAIL sorts before PASS, so a long list starts with its failures.
        listing_with_cells(
            f"{others}|sort(attribute='status')",
            {"Check": "{{ row.name }}", **columns, "Section": "{{r row.link }}"},
            f"{repeated(others, 'name')} or {others}|selectattr('status', 'eq', 'FAIL')|list",
        )
    with part("Results", "results"):
        result = "{{ row.label }}{% if row.within %}. {{ row.within }}{% endif %}"
        listing_with_cells(
            "results",
            {
                "Result": result,
                "Cell": "{{ row.cell }}",
                "Value": "{{r row.value }}",
                "Section": "{{ row.section }}",
            },
            f"{repeated('results', 'label')} or results|selectattr('within')|list",
        )
    designers_notes("status != 'NO CHECKS'")
    with part("Not checked", "unchecked and not overview"):
        bullets("unchecked", "{{r item }}")


def basis_and_inputs() -> None:
    tag(f"if overview and not ({FAILED})")  # a list of failures may already have run on to the next page
    text("2  Basis and assumptions", "Heading 1").paragraph_format.page_break_before = True
    tag("else")
    text("2  Basis and assumptions", "Heading 1")
    tag("endif")
    text(
        "{% if checks %}Design is by allowable stress, for the loads entered. {% endif %}Values are carried at full precision. Each line shows "
        "its numbers with as many digits as a calculator, set to degrees, needs to give the printed result."
    )
    bullets("assumptions", "{{r item }}")
    with part("Not checked", "unchecked and overview"):
        bullets("unchecked", "{{r item }}")
    tag("if inputs or criteria")
    text("3  Inputs", "Heading 1")
    tag("endif")
    parts("criteria")
    tag("if inputs")
    names = {"Label": "label", "Cell": "cell", "As entered": "entered", "As read": "read"}
    listing("inputs", {heading: f"{{{{ row.{name} }}}}" for heading, name in names.items()})
    tag("endif")


def working() -> None:
    tag("for chapter in chapters")
    text("{{ chapter.number }}  {{ chapter.title }}", "Heading 1")
    tag("if not chapter.in_package")
    text("{{ chapter.function }} in {{ chapter.cell }}, with {{r chapter.given }}.", "Given")
    tag("endif")
    tag("if chapter.earlier")
    text("Uses the working in: {{ chapter.earlier }}.", "Given")
    tag("endif")
    tag("for section in chapter.sections")
    text("{{ section.number }}  {{ section.title }}", "Heading 2")
    parts("section.parts")
    for _ in ("sections", "chapters"):
        tag("endfor")


def steps() -> None:
    """Each equation stands beside its name and its clause."""
    name = shade("step.status") + "{{ step.meaning }}{{r step.description }}."
    rows = [["{%tr for step in part.steps %}"], [name, "{%p for line in step.lines %}"], ["{%tr endfor %}"]]
    words, equations = table([1.85, 5.15], rows, heading=False).rows[1].cells
    words.paragraphs[0].style = document.styles["Step"]
    words.paragraphs[0].add_run(" {{ step.reference }}").italic = True
    words.paragraphs[0].add_run("{% if step.status %}  {% endif %}")
    status = words.paragraphs[0].add_run("{{ step.status }}").font
    status.bold, status.color.rgb = True, RGBColor(0, 0, 0)
    for line in ("{{r line }}", "{%p endfor %}"):
        equations.add_paragraph(line, "Equation")


def parts(name: str) -> None:
    tag(f"for part in {name}")
    tag("if part.kind == 'steps'")
    steps()
    tag("elif part.kind == 'table'")
    header = ["{%tc for cell in part.header %}", "{{r cell }}", "{%tc endfor %}"]
    body = ["{%tc for cell in row %}", "{{r cell }}", "{%tc endfor %}"]
    table([7 / 3] * 3, [header, ["{%tr for row in part.rows %}"], body, ["{%tr endfor %}"]], True)
    tag("elif part.kind == 'figure'")
    text("{{ part.picture }}", "Figure").alignment = WD_ALIGN_PARAGRAPH.CENTER
    text("{{r part.caption }}", "Caption")
    tag("else")
    text("{{r part.text }}", "Note")
    tag("endif")
    tag("endfor")


def workbook_notes() -> None:
    tag("if workbook_notes")
    text("Notes on the workbook", "Heading 1")
    text(
        "Kingrod recalculates the workbook's own formulas, but runs no macro and follows no link. Where it cannot "
        "compute a cell, it uses the value that the spreadsheet stored. As in Excel, a macro is taken to depend only "
        "on its arguments, unless its code is seen to read more."
    )
    names = {"Finding": "finding", "Count": "count", "Cells": "cells", "Each cell": "cause"}
    listing("workbook_notes", {heading: f"{{{{ row.{name} }}}}" for heading, name in names.items()})
    tag("endif")


def main() -> None:
    set_styles()
    page_furniture()
    opening()
    summary()
    basis_and_inputs()
    working()
    workbook_notes()
    tag("if references")
    text("References", "Heading 1")
    tag("endif")
    bullets("references", "{{ item }}")
    text("Program: Kingrod {{ version }}.", "Note")
    drop_unused()
    document.core_properties.author = document.core_properties.comments = ""
    document.save(Path(__file__).with_name("report.docx"))


if __name__ == "__main__":
    main()
