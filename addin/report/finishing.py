"""What is done to a filled template to make it a valid, readable document."""

import copy
import re
from typing import Any

from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Inches
from docx.text.paragraph import Paragraph

from addin.report.markup import LOWERED, bookmark_of
from addin.report.pages import breadth, element, stories, text_area, text_of
from addin.report.tables import fit_tables

_NUMBERED_HEADING = re.compile(r"(\d+(?:\.\d+)?)  ")
_SPACER = '<w:p><w:pPr><w:spacing w:before="0" w:after="0" w:line="120" w:lineRule="exact"/></w:pPr></w:p>'


def finish(document: Any) -> None:
    parts = stories(document)
    for story in parts:
        # docxtpl puts a cell's shading before its width, which the schema forbids.
        for width in list(story.iter(qn("w:tcW"))):
            width.getparent().insert(0, width)
        _lower_subscripts(story)
        fit_tables(story, text_area(document)[0], breadth(document))
    for number, picture in enumerate(
        (picture for story in parts for picture in story.iter(qn("wp:docPr"))), 1
    ):
        picture.set("id", str(number))
    body = parts[0]
    # Word sets an equation on its own line only when nothing else is in the paragraph.
    for display in body.iter(qn("m:oMathPara")):
        for run in display.getparent().findall(qn("w:r")):
            if not text_of(run):
                run.getparent().remove(run)
    for introduction in body.xpath("w:p[following-sibling::*[1][self::w:tbl]]"):
        introduction.get_or_add_pPr().keepNext_val = True
    # Word joins tables that touch, and then does not repeat the second one's header.
    for table in body.xpath("w:tbl[following-sibling::*[1][self::w:tbl]]"):
        table.addnext(element(_SPACER))
    # The page numbers of the contents stand at the right margin, on any paper.
    for line in body.xpath("w:p[w:r/w:instrText[contains(., 'PAGEREF _Section_')]]"):
        stops = Paragraph(line, document).paragraph_format.tab_stops
        stops.add_tab_stop(Inches(text_area(document)[0]), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    _mark_sections(body, parts)


def _lower_subscripts(story: Any) -> None:
    for run in story.xpath(f".//w:r[w:t[contains(., '{LOWERED}')]]"):
        for child in run.xpath("*[not(self::w:rPr)]"):
            for index, words in enumerate((child.text or "").split(LOWERED)):
                piece = run.makeelement(run.tag)
                piece.extend(copy.deepcopy(part) for part in (run.rPr, child) if part is not None)
                if child.tag == qn("w:t"):
                    piece[-1].text = words
                    piece[-1].set(qn("xml:space"), "preserve")
                if index % 2:
                    piece.get_or_add_rPr().subscript = True
                run.addprevious(piece)
        run.getparent().remove(run)


def _mark_sections(body: Any, parts: list[Any]) -> None:
    """Puts a bookmark on each numbered heading, for the links that lead to it."""
    taken = [int(mark.get(qn("w:id"))) for story in parts for mark in story.iter(qn("w:bookmarkStart"))]
    headings = {
        match[1]: paragraph
        for paragraph in body.iterchildren(qn("w:p"))
        if (match := _NUMBERED_HEADING.match(text_of(paragraph)))
    }
    for number, (section, heading) in enumerate(headings.items(), max(taken, default=0) + 1):
        heading.append(element(f'<w:bookmarkStart w:id="{number}" w:name="{bookmark_of(section)}"/>'))
        heading.append(element(f'<w:bookmarkEnd w:id="{number}"/>'))
