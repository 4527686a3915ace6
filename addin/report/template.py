"""Opens and fills a Word template. The slow steps are remembered, because a batch repeats them."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

import docx
import jinja2
import jinja2.meta
from docx.image.image import Image
from docx.opc.exceptions import OpcError
from docx.shared import Inches
from docxtpl import DocxTemplate, InlineImage
from jinja2.sandbox import SandboxedEnvironment
from lxml import etree
from markupsafe import Markup

from addin.files import UnusableFile, read_file
from addin.report.letterhead import complete, fields_in
from addin.report.pages import stories, text_area
from addin.typed.options import nearest, quoted
from addin.workbook.sheet_xml import NOT_IN_XML

_LARGEST_UNPACKED = 200 * 2**20
_CAPTION_ROOM = 1.0  # inches
_DAMAGE = (zipfile.BadZipFile, zlib.error, OpcError, etree.LxmlError, LookupError, ValueError, RuntimeError)


class _Environment(SandboxedEnvironment):
    def from_string(self, source: Any, *_: Any, **__: Any) -> jinja2.Template:
        return _compiled(source)


_ENVIRONMENT = _Environment(undefined=jinja2.StrictUndefined, autoescape=True)


@lru_cache(32)
def _compiled(source: str) -> jinja2.Template:
    return SandboxedEnvironment.from_string(_ENVIRONMENT, source)


@lru_cache(32)
def _patched(xml: str) -> str:
    return str(DocxTemplate(None).patch_xml(xml))


class _Document(DocxTemplate):  # type: ignore[misc]
    def patch_xml(self, xml: str) -> str:
        return _patched(xml)

    def resolve_listing(self, xml: str) -> str:
        """Only the paragraphs that hold a tab or a line break need docxtpl's slow search."""
        resolve = super().resolve_listing
        return "".join(resolve(p) if "\t" in p or "\n" in p else p for p in re.split("(?<=</w:p>)", xml))


class _Picture:
    """Hides the document, which a template could otherwise reach through an InlineImage."""

    def __init__(self, document: DocxTemplate, png: bytes, area: tuple[float, float]) -> None:
        image = Image.from_blob(png)
        width = min(image.width.inches, area[0], (area[1] - _CAPTION_ROOM) * image.px_width / image.px_height)
        self._image = InlineImage(document, io.BytesIO(png), width=Inches(width))

    def __html__(self) -> str:
        return str(self._image)


class Template:
    def __init__(self, path: Path) -> None:
        self.path = path
        with self._explained():
            data, self.fields, self.text_area = _prepared(read_file(path))
        self._document = _Document(io.BytesIO(data))

    def filled(self, content: dict[str, Any]) -> Any:
        """The python-docx document."""
        if "report" in self.fields:
            raise UnusableFile(
                f"{self.path}: {{{{ report }}}} must be alone in its paragraph, once, "
                "and not in a table, text box, header or footer."
            )
        if unknown := sorted(self.fields - content.keys()):
            close = nearest(unknown[0], [*content, "report"])
            hint = f"nearest: {quoted(close)}" if close else f"the fields are {quoted(content, 'and')}"
            raise UnusableFile(f"{self.path}: {{{{ {unknown[0]} }}}} is not a report field ({hint}).")
        with self._explained():
            self._document.render(self._safe(content), _ENVIRONMENT, autoescape=True)
        return self._document.docx

    def _safe(self, item: Any) -> Any:
        if isinstance(item, dict):
            return {name: self._safe(value) for name, value in item.items()}
        if isinstance(item, list):
            return [self._safe(value) for value in item]
        if isinstance(item, bytes):
            return _Picture(self._document, item, self.text_area)
        # One control character would make docxtpl drop later markup.
        if isinstance(item, str) and NOT_IN_XML.search(item):
            return (Markup if isinstance(item, Markup) else str)(NOT_IN_XML.sub("", item))
        return item

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except jinja2.TemplateSyntaxError as error:
            line = (error.source or "").split("\n")[error.lineno - 1 : error.lineno]
            near = re.sub("<[^>]*>", "", "".join(line))[:80]
            raise UnusableFile(
                f'{self.path}: a field in "{near}" cannot be read ({error.message}).'
            ) from None
        except (jinja2.TemplateError, ArithmeticError, TypeError) as error:
            cause = str(error).replace("'dict object' has no attribute", "a row has no field")
            raise UnusableFile(f"{self.path}: cannot be filled as a Word template ({cause}).") from None
        except _DAMAGE:
            raise UnusableFile(
                f"{self.path}: is not a Word document that can be used. Save it from Word as .docx, with no password."
            ) from None


@lru_cache(4)
def _prepared(data: bytes) -> tuple[bytes, set[str], tuple[float, float]]:
    """The template with all that it lacked, the fields that it uses, and the size of its text area."""
    document = docx.Document(_as_document(data))
    complete(document)
    fields: set[str] = set()
    for story in stories(document):
        if fields_in(story):
            source = re.sub("<w:p([ >])", r"\n<w:p\1", _patched(etree.tostring(story, encoding="unicode")))
            try:
                fields |= jinja2.meta.find_undeclared_variables(_ENVIRONMENT.parse(source))
            except jinja2.TemplateSyntaxError as error:
                error.source = source
                raise
    output = io.BytesIO()
    document.save(output)
    return output.getvalue(), fields, text_area(document)


def _as_document(data: bytes) -> io.BytesIO:
    """A .dotx differs from a .docx only in the type that it declares."""
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(output, "w") as copy:
        if sum(entry.file_size for entry in archive.infolist()) > _LARGEST_UNPACKED:
            raise ValueError
        for name in archive.namelist():
            part = archive.read(name)
            is_types = name == "[Content_Types].xml"
            copy.writestr(name, part.replace(b".template.main", b".document.main") if is_types else part)
    return output
