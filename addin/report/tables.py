"""Fits tables to the page. A template asks for it in the title of a table's alt text."""

import re
from typing import Any

from docx.oxml.ns import qn
from docx.shared import Pt

from addin.report.pages import element, text_of

BY_CONTENT, IN_PROPORTION = "Columns sized to content", "Columns in proportion"
SHADES = {"PASS": "C6EFCE", "FAIL": "FFC7CE"}

_TWIPS = 1440
_FONT_SIZES = (9, 8, 7, 6)
_PADDING = 8  # points, both sides of a cell together
_MOST_KEPT_TOGETHER = 8
_NARROWEST_PROSE, _LONGEST_WORD = 7.0, 14.0  # ems
_QUANTITY = re.compile(r"-?[\d.,]+(°| \S+)?")
_NARROW, _WIDE = frozenset(" .,:;'!|()/-ijlftrI"), frozenset("mwMW@%")


def fit_tables(story: Any, text_width: float, breadth: float) -> None:
    """`breadth` is that of the document's typeface, as a multiple of Arial's."""
    for title in list(story.iter(qn("w:tblCaption"))):
        table = title.getparent().getparent()
        if title.get(qn("w:val")) == IN_PROPORTION:
            _set_widths(table, [int(column.get(qn("w:w"))) for column in table.tblGrid], text_width)
        elif title.get(qn("w:val")) == BY_CONTENT and table.tr_lst:
            _fit(table, text_width, breadth)


def _ems(text: str) -> float:
    """Roughly, in Arial, which is among the wider of the usual typefaces."""
    return sum(0.32 if c in _NARROW else 0.9 if c in _WIDE else 0.7 if c.isupper() else 0.56 for c in text)


def _extent(texts: list[str]) -> tuple[float, float]:
    """A column's width in ems: the least that reads well, and the width at which nothing wraps."""
    distinct = set(texts)
    most = max(map(_ems, distinct))
    words = [word for text in distinct for word in ([text] if _QUANTITY.fullmatch(text) else text.split())]
    prose = min(max(map(_ems, texts[1:]), default=0), _NARROWEST_PROSE)
    return max(min(max(map(_ems, words), default=0), _LONGEST_WORD), prose), most


def _widths(extents: list[tuple[float, float]], room: float) -> list[float]:
    """Short columns get all that they need, and the long ones share what is left."""
    level = max(most for _, most in extents)
    while True:
        widths = [max(least, min(most, level)) for least, most in extents]
        if sum(widths) <= room or level < 1:
            return widths
        level *= 0.97


def _fit(table: Any, text_width: float, breadth: float) -> None:
    if table.tr_lst[1:] and not text_of(table.tr_lst[0]):  # a list of facts has no headings
        table.remove(table.tr_lst[0])
    rows = [row.tc_lst for row in table.tr_lst]
    texts = [[text_of(cell) for cell in row] for row in rows]
    count = max(map(len, rows))
    extents = [_extent([row[index] for row in texts if index < len(row)]) for index in range(count)]
    room = 72 * text_width - _PADDING * count
    needed = sum(least for least, _ in extents)
    size = next((size for size in _FONT_SIZES if needed * size * breadth <= room), _FONT_SIZES[-1])
    em = size * breadth
    _set_widths(table, [width * em + _PADDING for width in _widths(extents, room / em)], text_width)
    if size < _FONT_SIZES[0]:
        for run in table.iter(qn("w:r")):
            run.get_or_add_rPr().sz_val = Pt(size)
    for row, row_texts in zip(rows, texts, strict=True):
        for cell, text in zip(row, row_texts, strict=True):
            if text in SHADES and cell.tcPr.find(qn("w:shd")) is None:
                cell.tcPr.tcW.addnext(element(f'<w:shd w:val="clear" w:fill="{SHADES[text]}"/>'))
    if len(rows) <= _MOST_KEPT_TOGETHER:
        for paragraph in (p for row in rows[:-1] for cell in row for p in cell.p_lst):
            paragraph.get_or_add_pPr().keepNext_val = True


def _set_widths(table: Any, shares: list[Any], text_width: float) -> None:
    widths = [str(round(_TWIPS * text_width * share / sum(shares))) for share in shares]
    table.tblGrid[:] = [element(f'<w:gridCol w:w="{width}"/>') for width in widths]
    for total in table.tblPr.iterfind(qn("w:tblW")):
        total.attrib.update({qn("w:w"): str(sum(map(int, widths))), qn("w:type"): "dxa"})
    for row in table.tr_lst:
        for cell, width in zip(row.tc_lst, widths, strict=False):
            cell.get_or_add_tcPr().get_or_add_tcW().attrib.update({qn("w:w"): width, qn("w:type"): "dxa"})
