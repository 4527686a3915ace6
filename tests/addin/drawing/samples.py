"""Designs to draw."""

import io

import ezdxf

from addin.catalogue import CATALOGUE
from addin.drawing.contents import Job
from addin.shop_drawing import drawing_files
from calc_engine.joints.geometry.parts import CutTruss

KING_POST = {
    "form": "king post with struts",
    "span": "24 ft",
    "pitch": "8/12",
    "spacing": "8 ft",
    "edition": "7-16",
    "dead load": "15 psf",
    "ground snow load": "30 psf",
    "Ce": 1,
    "Ct": 1.1,
    "species": "DF-L",
    "grade": "No. 1",
    "bearing length": "5.5 in",
    "top chord": "6x10",
    "bottom chord": "6x10",
    "webs": "6x8",
    "bolt diameter": "auto",
    "plate thickness": "auto",
}
KING_ROD = KING_POST | {"form": "king rod", "rod diameter": "1 in", "top chord": "6x12"}


def job_of(settings, units="US", **tables):
    function, given = CATALOGUE["TRUSS_CHECK"], {"design": settings, "units": units, **tables}
    calculation = function.calculate([given.get(p.name) for p in function.parameters], recording=True)
    entries = (entry for block in calculation.work.blocks for entry in block.entries)
    cut = next(entry for entry in entries if isinstance(entry, CutTruss))
    return Job(cut, units, {"Project": "Barn", "Status": "PASS"}, warnings=calculation.warnings)


def dxf_of(job):
    return ezdxf.read(io.StringIO(drawing_files(job, [".dxf"])[".dxf"].decode()))


def words_in(document):
    return [text.plain_text() for text in document.modelspace().query("TEXT")]


def cells_of(settings, units="US"):
    """A sheet that checks this design, in H6."""
    cells = {"H6": f'=TRUSS_CHECK(A1:B{len(settings)},,,,,,,,"{units}")'}
    for row, (setting, value) in enumerate(settings.items(), 1):
        cells |= {f"A{row}": setting, f"B{row}": value}
    return cells
