"""Builds Kingrod.xlam, on any system."""

import tempfile
import zipfile
from pathlib import Path

import jinja2
from lxml import etree
from pyopenvba import ExcelFile  # type: ignore[import-untyped]
from pyopenvba.cfb import CFB  # type: ignore[import-untyped]

from addin import __version__
from addin.catalogue import CATALOGUE
from addin.excel.modules import vba_modules
from addin.spreadsheet.commands import examples
from addin.spreadsheet.packages import zipped

RIBBON = "customUI/customUI14.xml"
_RIBBON_LINK = "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"
_NO_CACHE = bytes.fromhex("CC61 FFFF 00 0000")  # MS-OVBA 2.3.4.1: a writer gives the version 0xFFFF
# Excel's Add-ins dialog shows the title and the description.
_PROPERTIES = f"""<cp:coreProperties xmlns:dc="http://purl.org/dc/elements/1.1/"
xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties">
<dc:title>Kingrod</dc:title><dc:description>Timber roof-truss design, version {__version__}</dc:description>
</cp:coreProperties>"""


def ribbon() -> str:
    template = Path(__file__).with_name("ribbon.xml").read_text("utf-8")
    return jinja2.Environment(autoescape=True).from_string(template).render(examples=examples())


def _parts_with_vba() -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "Kingrod.xlam"
        with ExcelFile.create_new(path) as addin:
            # A module that is written again loses the compiled code that came with it.
            for name, source in ({"Sheet1": "Option Explicit\r\n"} | vba_modules(CATALOGUE.values())).items():
                if name in addin.module_names():
                    addin.set_module(name, addin.get_module(name) + source)
                else:
                    addin.vba_project().add_module(name, source)
            addin.vba_project().delete_module("Module1")
            addin.save()
        with zipfile.ZipFile(path) as package:
            return {name: package.read(name) for name in package.namelist()}


def _without_cache(project: bytes) -> bytes:
    """Makes every version of Excel compile the source, and trust nothing that another one compiled."""
    storage = CFB.from_bytes(project)
    storage.write_stream_in_storage("VBA", "_VBA_PROJECT", _NO_CACHE)
    return bytes(storage.to_bytes())


def build_addin() -> bytes:
    parts = _parts_with_vba()
    parts["xl/vbaProject.bin"] = _without_cache(parts["xl/vbaProject.bin"])
    links = etree.fromstring(parts["_rels/.rels"])
    etree.SubElement(links, links[0].tag, Id="ribbon", Type=_RIBBON_LINK, Target=RIBBON)
    parts["_rels/.rels"] = etree.tostring(links, xml_declaration=True, encoding="UTF-8")
    parts[RIBBON], parts["docProps/core.xml"] = ribbon().encode(), _PROPERTIES.encode()
    return zipped(parts)
