"""Draws the sheet of standard forms: `python -m docs.forms`."""

import io
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.image import imread

from addin.figures.canvas import new_axes, to_png
from addin.figures.elevation import Elevation
from addin.figures.paper import Paper
from addin.figures.truss_layout import draw_plain
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.truss.geometry.standard import standard_truss

_COLUMNS = 3
_SHALLOW = (
    "flat Pratt",
    "flat Howe",
    "Warren",
    "bowstring",
    "inverted bowstring",
    "lenticular",
    "camelback",
    "K",
)
_STEEP = {"collar tie": 160, "attic": 240, "hammer beam": 200}


def _picture(form: str) -> bytes:
    paper = Paper(new_axes())
    draw_plain(
        Elevation(
            paper, standard_truss(form, 480, _STEEP.get(form, 90 if form in _SHALLOW else 130)), margin=1.1
        )
    )
    paper.finish()
    return to_png(paper.axes)


def forms_sheet() -> Figure:
    rows = -(-len(FORMS) // _COLUMNS)
    sheet = Figure(figsize=(3.2 * _COLUMNS, 1.45 * rows))
    for index, form in enumerate(FORMS):
        row, column = divmod(index, _COLUMNS)
        axes = sheet.add_axes(
            (column / _COLUMNS, 1 - (row + 0.84) / rows, 1 / _COLUMNS, 0.8 / rows), anchor="S"
        )
        axes.imshow(imread(io.BytesIO(_picture(form)))[:, 180:-180])
        axes.set_axis_off()
        axes.text(0.5, 0, form, transform=axes.transAxes, ha="center", va="top", fontsize=10)
    return sheet


if __name__ == "__main__":
    forms_sheet().savefig(Path(__file__).with_suffix(".png"), dpi=130)
