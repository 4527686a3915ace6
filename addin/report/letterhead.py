"""Gives an office's own document whatever it lacks of our template: the report, its styles, a title block."""

import copy
import re
from typing import Any

import docx
import jinja2
from docx.oxml.ns import qn
from docx.shared import Pt

from addin.files import shipped
from addin.report.pages import breadth, element, stories, text_of

# A template that uses one of these lays the report out itself.
_LISTS = {"checks", "results", "problems", "inputs", "chapters"}
_PLACE = re.compile(r"\s*\{\{p?\s*report\s*\}\}\s*")
_UNCLOSED = re.compile(r"\{\{(?:(?!\}\}).)*?(?=\{\{|$)|\{%(?:(?!%\}).)*?(?=\{%|$)")
_NOT_A_COMMENT = re.compile(r"\{(?=#(?:(?!#\}).)*?(?:\{#|$))")
_ON_EVERY_PAGE = {
    "project": "Project",
    "job_number": "Job number",
    "designer": "Designer",
    "checker": "Checker",
    "date": "Date",
    "revision": "Revision",
    "status": "Status",
}
_HOLDS_SOMETHING = ".//w:drawing | .//w:pict | .//w:object | .//w:sectPr | .//w:br | .//w:pBdr | .//w:fldChar | .//w:bookmarkStart | .//w:bookmarkEnd"


def fields_in(*nodes: Any) -> set[str]:
    """The words inside template tags, other than the names of a row's fields."""
    tags = re.findall(r"\{[{%](.*?)(?:[}%]\}|$)", "".join(map(text_of, nodes)))
    return {word for tag in tags for word in re.findall(r"(?<![.\w])\w+", tag)}


def _settle_braces(story: Any) -> None:
    """docxtpl drops all that follows an opening brace with no end. Job {#123} is text, and {{ project } a slip."""
    for paragraph in story.iter(qn("w:p")):
        if unclosed := _UNCLOSED.search(text_of(paragraph)):
            closing = "}}" if unclosed[0].startswith("{{") else "%}"
            raise jinja2.TemplateError(f'the field "{unclosed[0][:40]}" is not closed with {closing}')
    braces, start = {match.start() for match in _NOT_A_COMMENT.finditer(text_of(story))}, 0
    for piece in story.iter(qn("w:t")) if braces else ():
        text = piece.text or ""
        piece.text = "".join("{{ '{' }}" if at in braces else letter for at, letter in enumerate(text, start))
        start += len(text)


def complete(document: Any) -> None:
    for story in stories(document):
        _settle_braces(story)
    body = document.element.body
    body.get_or_add_sectPr()
    place = next((p for p in body.iterchildren(qn("w:p")) if _PLACE.fullmatch(text_of(p))), None)
    used = fields_in(body)
    if place is not None or not used & _LISTS:
        _add_report(document, place)
        return
    # No layout may hide that a report is partial or rests on stored values, or drop the user's notes.
    if not used & {"scope", "verdict"}:
        body[:0] = _paragraphs("{%p if scope %}", "{{ scope }}", "{%p endif %}")
    if "verdict" not in used:
        body[:0] = _paragraphs("{%p if remarks %}", "{{ remarks }}", "{%p endif %}")
    if "notes" not in used:
        body[-1:-1] = _paragraphs("{%p for note in notes %}", "{{ note }}", "{%p endfor %}")


def _paragraphs(*texts: str) -> list[Any]:
    return [element(f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>") for text in texts]


def _add_report(document: Any, place: Any) -> None:
    ours = docx.Document(str(shipped("templates") / "report.docx"))
    body = document.element.body
    report = list(ours.element.body)[:-1]
    margins = _headers_and_footers(document)
    if "project" not in fields_in(body, *(header._element for header, _ in margins)):
        title_block = ours.sections[0].header.tables[0]._tbl
        report = [*_paragraphs("{%p if not package %}"), title_block, *_paragraphs("{%p endif %}"), *report]
    _bring_styles(document, ours, report)
    if place is None:
        while (
            len(body) > 1
            and body[-2].tag == qn("w:p")
            and not (text_of(body[-2]).strip() or body[-2].xpath(_HOLDS_SOMETHING))
        ):
            body.remove(body[-2])
        body[-1:-1] = report
    else:
        body[body.index(place) : body.index(place)] = report
        for text in place.iter(qn("w:t")):
            text.text = ""
    for header, footer in margins:
        _sign(header._element, footer._element)


def _headers_and_footers(document: Any) -> list[tuple[Any, Any]]:
    """A pair for each kind of page that the document has."""
    pairs = []
    for section in document.sections:
        pairs.append((section.header, section.footer))
        if section.different_first_page_header_footer:
            pairs.append((section.first_page_header, section.first_page_footer))
        if document.settings.odd_and_even_pages_header_footer:
            pairs.append((section.even_page_header, section.even_page_footer))
    return pairs


def _sign(header: Any, footer: Any) -> None:
    """Adds a line to the footer with what every page must show and this one does not."""
    used = fields_in(header, footer)
    size = '<w:rPr><w:color w:val="555555"/><w:sz w:val="16"/></w:rPr>'

    def run(text: str) -> str:
        return f'<w:r>{size}<w:t xml:space="preserve">{text}</w:t></w:r>'

    line = "".join(
        run(f"{{% if {field} %}}{label}: {{{{ {field} }}}}    {{% endif %}}")
        for field, label in _ON_EVERY_PAGE.items()
        if field not in used
    )
    instructions = (
        text for part in (header, footer) for text in part.xpath(".//w:instrText/text() | .//@w:instr")
    )
    if not any(re.search(r"\bPAGE\b", text) for text in instructions):
        for words, field in (("Page\u00a0", "PAGE"), ("\u00a0of\u00a0", "NUMPAGES")):
            line += f'{run(words)}<w:fldSimple w:instr="{field}">{run("1")}</w:fldSimple>'
    if line:
        footer.append(element(f'<w:p><w:pPr><w:spacing w:before="40" w:after="0"/></w:pPr>{line}</w:p>'))


def _bring_styles(document: Any, ours: Any, report: list[Any]) -> None:
    """Uses the office's style of the same name where it has one, and otherwise ours in the office's typeface."""
    styles = document.styles.element
    # Styles are matched by name, because Word translates their ids.
    theirs = {(style.name_val or "").casefold(): style for style in styles.style_lst}
    typeface = styles.xpath("w:style[@w:type='paragraph' and @w:default='1']/w:rPr/w:rFonts")
    ids: dict[str, str] = {}
    for use in (use for node in report for use in node.iter(qn("w:pStyle"))):
        if use.val not in ids:
            style = copy.deepcopy(ours.styles.element.get_by_id(use.val))
            match = theirs.get(style.name_val.casefold())
            if match is None or match.get(qn("w:type")) != "paragraph":
                for unwanted in style.xpath("w:basedOn | w:next | w:link | w:rPr/w:rFonts"):
                    unwanted.getparent().remove(unwanted)
                style.get_or_add_rPr()[:0] = copy.deepcopy(typeface)
                if use.val == "Verdict":  # its columns do not grow with their text
                    style.rPr.sz_val = Pt(int(style.rPr.sz_val.pt / max(breadth(document), 1)))
                style.styleId = f"Kingrod{style.styleId}"
                if match is not None:
                    style.name_val = f"Kingrod {style.name_val}"
                styles.append(match := style)
            ids[use.val] = match.styleId
        # The report numbers its own headings.
        if use.val.startswith("Heading"):
            use.getparent().get_or_add_numPr().get_or_add_numId().val = 0
        use.val = ids[use.val]
