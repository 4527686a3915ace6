"""What the steps that edit a python-docx document share."""

from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches

# Typefaces that are no wider than Arial. Any other is allowed the room of Verdana, with its bold headings.
_USUAL_TYPEFACES = (
    "aptos",
    "arial",
    "calibri",
    "cambria",
    "carlito",
    "garamond",
    "helvetica",
    "liberation s",
    "times",
)
_NARROW, _WIDE = 0.92, 1.25


def element(xml: str) -> Any:
    """Parses a fragment in Word's `w` namespace."""
    end = min(index for index in (xml.find(" "), xml.find("/"), xml.find(">")) if index > 0)
    return parse_xml(f"{xml[:end]} {nsdecls('w')}{xml[end:]}")


def text_of(node: Any) -> str:
    return "".join(t.text or "" for t in node.iter(qn("w:t")))


def stories(document: Any) -> list[Any]:
    """The XML of the body, and of each header and footer."""
    links = document.part.rels.values()
    margins = [link.target_part.element for link in links if link.reltype.endswith(("/header", "/footer"))]
    return [document.element.body, *margins]


def breadth(document: Any) -> float:
    """How wide the typeface of the document's tables is, as a multiple of Arial."""
    styles = document.styles.element
    places = (
        "w:style[w:name/@w:val='Table Text']/w:rPr",
        "w:style[@w:type='paragraph' and @w:default='1']/w:rPr",
        "w:docDefaults/w:rPrDefault/w:rPr",
    )
    font = next(
        (font for place in places for font in styles.xpath(f"{place}/w:rFonts[@w:ascii or @w:asciiTheme]")),
        None,
    )
    name = "" if font is None or font.get(qn("w:asciiTheme")) else font.get(qn("w:ascii")).lower()
    if name in ("calibri", "carlito"):
        return _NARROW
    return 1.0 if name.startswith(_USUAL_TYPEFACES) and "black" not in name else _WIDE


def text_area(document: Any) -> tuple[float, float]:
    """The width and height inside the last section's margins, in inches."""
    section = document.sections[-1]
    left, right, top, bottom = (
        Inches(1) if margin is None else abs(margin)
        for margin in (section.left_margin, section.right_margin, section.top_margin, section.bottom_margin)
    )
    width = (section.page_width or Inches(8.5)) - left - right - (section.gutter or 0)
    return width / Inches(1), ((section.page_height or Inches(11)) - top - bottom) / Inches(1)
