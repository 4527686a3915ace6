"""Renders the manual's pictures with LibreOffice and pdftoppm: `python -m docs.pictures`."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

from addin.files import shipped
from addin.report.document import write_report
from addin.report.pdf import convert_with_libreoffice
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from workbooks.design.sheets import fit_across
from workbooks.examples import truss_design

_REPORT_PAGES = (3, 9, 14)
_MARGIN = 10  # pixels


def _rendered(pdf: Path, dpi: int) -> list[Image.Image]:
    subprocess.run(["pdftoppm", "-r", str(dpi), "-png", pdf, pdf.with_suffix("")], check=True)
    return [Image.open(page).convert("RGB") for page in sorted(pdf.parent.glob(f"{pdf.stem}-*.png"))]


def _pages(path: Path, dpi: int) -> list[Image.Image]:
    convert_with_libreoffice(path)
    return _rendered(path.with_suffix(".pdf"), dpi)


def _sheet(folder: Path) -> Image.Image:
    """The first screen. It has no formulas, so that LibreOffice shows the stored values with or without the add-in."""
    example = truss_design.build()
    design = example.workbook["Design"]
    design.print_area, design.page_setup.orientation = "A1:I26", "landscape"
    fit_across(design)
    assert design.oddFooter is not None
    design.oddFooter.center.text = None
    example.save(folder / "example.xlsx")
    book = Book.open(folder / "example.xlsx")
    sheets = {sheet.part: book.package.parts[sheet.part] for sheet in book.sheets.values()}
    values = {part: re.sub(rb'<f[ >].*?</f>| cm="1"', b"", xml, flags=re.S) for part, xml in sheets.items()}
    (folder / "sheet.xlsx").write_bytes(book.package.zipped(values))
    page = _pages(folder / "sheet.xlsx", 140)[0]
    return ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), _MARGIN, "white")


def _report(folder: Path) -> Image.Image:
    book = Book.open(shipped("workbooks") / "truss-design.xlsx")
    write_report(book, recalculate(book), folder / "report.docx", shipped("templates") / "report.docx")
    pages = _pages(folder / "report.docx", 70)
    step = pages[0].width + _MARGIN
    spread = Image.new("RGB", (step * len(_REPORT_PAGES) - _MARGIN, pages[0].height), "silver")
    for place, number in enumerate(_REPORT_PAGES):
        spread.paste(pages[number - 1], (place * step, 0))
    return spread


def _drawing(folder: Path) -> Image.Image:
    book, drawing = shipped("workbooks") / "truss-design.xlsx", folder / "drawing.pdf"
    subprocess.run([sys.executable, "-m", "addin", "drawing", book, "-o", drawing], check=True)
    return _rendered(drawing, 80)[0]


if __name__ == "__main__":
    for name, render in (("design.png", _sheet), ("report.png", _report), ("drawing.png", _drawing)):
        with tempfile.TemporaryDirectory() as scratch:
            picture = render(Path(scratch))
        picture.quantize(128).save(Path(__file__).with_name(name), optimize=True)
