"""Word's own XML for equations (OMML), links, and prose with subscripts."""

import re
from collections.abc import Iterator

from markupsafe import Markup, escape

from addin.printing.layout import Box

_MATH = "http://schemas.openxmlformats.org/officeDocument/2006/math"
# A noncharacter, either side of a subscript until the document is finished.
LOWERED = "\ufdd0"
_TEXT_RUN = Markup('<w:r><w:t xml:space="preserve">{}</w:t></w:r>')
_UNDERSCORED = re.compile(r"(?<![\w⊥∥])[\w⊥∥]*_[\w⊥∥]*")
_SUBSCRIPT = re.compile(r"_([A-Za-z0-9Α-ω⊥∥]+)")


def equation(line: Box) -> Markup:
    # LibreOffice needs something to the left of a leading operator.
    lead = _upright("\u200b") if line.parts[0].kind in ("operator", "row") else ""
    return Markup(
        f'<m:oMathPara xmlns:m="{_MATH}"><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
        f"<m:oMath>{lead}{_math(line)}</m:oMath></m:oMathPara>"
    )


class Prose:
    """The text of one call's working, in which F_y has a subscript and a member named top_1 has none.

    Whatever a user wrote reached the engine as an argument, so a word found in the arguments is left alone.
    """

    def __init__(self, given: object) -> None:
        self._typed = {word.casefold() for text in _texts(given) for word in _UNDERSCORED.findall(text)}

    def text(self, text: str) -> str:
        return _UNDERSCORED.sub(self._lowered, text) if "_" in text else text

    def runs(self, text: str) -> Markup:
        """For a field written {{r field }}."""
        return _TEXT_RUN.format(self.text(text))

    def _lowered(self, word: re.Match[str]) -> str:
        if word[0].casefold() in self._typed:
            return word[0]
        return _SUBSCRIPT.sub(rf"{LOWERED}\1{LOWERED}", word[0])


def _texts(given: object) -> Iterator[str]:
    if isinstance(given, str):
        yield given
    elif isinstance(given, list | tuple):
        for item in given:
            yield from _texts(item)


def bookmark_of(section: str) -> str:
    return f"_Section_{section.replace('.', '_')}"


def link(section: str, text: str) -> Markup:
    """Text that leads to the numbered section."""
    run = _TEXT_RUN.format(text)
    if not section:
        return run
    return Markup('<w:hyperlink w:anchor="{}">{}</w:hyperlink>').format(bookmark_of(section), run)


def page_of(section: str) -> Markup:
    """A field for the page that the section starts on. It stores no number, since only a word processor knows it."""
    pieces = (
        '<w:fldChar w:fldCharType="begin" w:dirty="true"/>',
        f'<w:instrText xml:space="preserve"> PAGEREF {bookmark_of(section)} \\h </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
        "<w:t></w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    )
    return Markup("".join(f"<w:r>{piece}</w:r>" for piece in ("<w:tab/>", *pieces)))


def _run(text: str, properties: str = "") -> str:
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    return f'<m:r>{properties}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _upright(text: str) -> str:
    return _run(re.sub("^-", "−", text), "<m:rPr><m:nor/></m:rPr>")


def _math(box: Box) -> str:
    parts = [_math(part) for part in box.parts]
    match box.kind:
        case "name":
            base, _, subscript = box.text.partition("_")
            letter = _run(base) if len(base) == 1 else _upright(base)
            if not subscript:
                return letter
            return f"<m:sSub><m:e>{letter}</m:e><m:sub>{_upright(subscript)}</m:sub></m:sSub>"
        case "operator":
            return _run(box.text)
        case "row":
            return "".join(parts)
        case "fraction":
            return f"<m:f><m:num>{parts[0]}</m:num><m:den>{parts[1]}</m:den></m:f>"
        case "power":
            return f"<m:sSup><m:e>{parts[0]}</m:e><m:sup>{parts[1]}</m:sup></m:sSup>"
        case "root":
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{parts[0]}</m:e></m:rad>'
        case "brackets":
            marks = f'<m:begChr m:val="{box.text[0]}"/><m:endChr m:val="{box.text[1]}"/>'
            return f"<m:d><m:dPr>{marks}</m:dPr><m:e>{parts[0]}</m:e></m:d>"
    return _upright(box.text)
