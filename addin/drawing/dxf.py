"""The DXF. Everything is full size in model space, and only the elevation uses the layers of the parts."""

import cmath
import io
import math
import re
from collections.abc import Iterable
from typing import Any

from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from addin.drawing.contents import GAP, Contents, Job, stamp
from addin.drawing.lettering import CAPITAL, SMALL
from addin.drawing.marks import TICK, Circle, Dimension, Label, Line, Mark, extent, hung, moved, size_of
from addin.drawing.packing import packed
from addin.drawing.tables import table
from calc_engine.units import DIMENSION

# A colour of AutoCAD's index, and a line weight in hundredths of a millimetre.
_LAYERS = {
    "TIMBER": (32, 35),
    "PLATE": (150, 35),
    "BOLT": (7, 18),
    "PEG": (30, 18),
    "ROD": (150, 25),
    "FITTING": (150, 25),
    "SUPPORT": (8, 18),
    "HIDDEN": (7, 18),
    "AXIS": (12, 13),
    "DIMENSION": (8, 13),
    "TEXT": (7, 18),
    "WARNING": (1, 70),
    "DETAIL-WOOD": (32, 35),
    "DETAIL-STEEL": (150, 35),
    "DETAIL-HOLES": (7, 18),
}
_IN_DETAILS = {"TIMBER": "DETAIL-WOOD", "BOLT": "DETAIL-HOLES", "PEG": "DETAIL-HOLES"}
_IN_DETAILS |= dict.fromkeys(("PLATE", "ROD", "FITTING"), "DETAIL-STEEL")
_ALIGNED = {0: TextEntityAlignment.LEFT, 0.5: TextEntityAlignment.CENTER, 1: TextEntityAlignment.RIGHT}
_DASH, _SPACE = 0.5, 0.3  # inches, at full size
# %%d, %<field>%, \U+0041, \M+1 and ^J are all codes to a CAD program. A space breaks each of them.
_CODES = re.compile(r"%(?=[%<])|\\(?=\S)|\^")


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 9), round(point.imag, 9)


def _dimension(space: Any, mark: Dimension) -> None:
    times = mark.size / SMALL
    style = {"dimtxt": CAPITAL * mark.size, "dimasz": 2.8 * TICK * times, "dimgap": 0.385 * mark.size}
    style |= {"dimexo": 0, "dimexe": 1.5 * TICK * times}
    space.add_linear_dim(
        _xy(mark.feet[0]),
        _xy(mark.start),
        _xy(mark.end),
        text=mark.text,
        angle=math.degrees(cmath.phase(mark.along)),
        dimstyle="KINGROD",
        override=style,
        dxfattribs={"layer": "DIMENSION"},
    ).render()


def _write(space: Any, marks: Iterable[Mark], layers: dict[str, str]) -> None:
    for mark in marks:
        if isinstance(mark, Dimension):
            _dimension(space, mark)
            continue
        if mark.layer == "SCALE":
            continue
        attributes = {"layer": layers.get(mark.layer, mark.layer)}
        if isinstance(mark, Line):
            attributes |= {"linetype": "HIDDEN"} if mark.hidden else {}
            space.add_lwpolyline(map(_xy, mark.points), close=mark.closed, dxfattribs=attributes)
        elif isinstance(mark, Circle):
            space.add_circle(_xy(mark.at), round(mark.radius, 9), attributes)
        elif isinstance(mark, Label):
            space.add_text(
                _CODES.sub(r"\g<0> ", mark.text),
                height=CAPITAL * mark.size,
                rotation=math.degrees(cmath.phase(mark.along)),
                dxfattribs=attributes | {"style": "KINGROD-BOLD" if mark.bold else "KINGROD"},
            ).set_placement(_xy(mark.baseline), align=_ALIGNED[mark.anchor])


def _document(job: Job, per_inch: float) -> Any:
    document: Any = new("R2010", units=units.IN if job.system == "US" else units.MM)
    document.header["$MEASUREMENT"] = int(job.system == "SI")
    document.linetypes.add("HIDDEN", [per_inch * each for each in (_DASH + _SPACE, _DASH, -_SPACE)])
    document.styles.add("KINGROD", font="arial.ttf")
    document.styles.add("KINGROD-BOLD", font="arialbd.ttf")
    style = document.dimstyles.new(
        "KINGROD", {"dimtxsty": "KINGROD", "dimtad": 1, "dimclrt": 7, "dimclrd": 8, "dimclre": 8}
    )
    style.set_arrows(blk="ARCHTICK")
    for name, (color, weight) in _LAYERS.items():
        document.layers.add(name, color=color, lineweight=weight)
    return document


def _around(job: Job, contents: Contents, room: complex) -> list[Mark]:
    """All but the elevation, in the truss's inches: any stamp above it, and the rest below."""
    marks, scale = contents.elevation
    low, high = (corner * scale for corner in extent(marks))
    title = table("Title block", ("Field", "Value"), list(job.fields.items()), room - (room.real + GAP) / 2)
    written = moved(packed([*contents.schedules, *title], room.real, GAP), 0, scale)
    below = hung(written, low - 1j * GAP * scale)
    if contents.details:
        gap = GAP * max(view.scale for view in contents.details)
        details = packed((moved(each, 0, times) for each, times in contents.details), room.real * scale, gap)
        below += hung(details, extent(below)[0] - 1j * GAP * scale)
    if warning := moved(stamp(job, room.real), 0, scale):
        below += hung(warning, complex(low.real, high.imag + GAP * scale + size_of(warning).imag))
    return below


def to_dxf(job: Job, contents: Contents, room: complex) -> bytes:
    per_inch = 1 / DIMENSION.unit(job.system).size
    document = _document(job, per_inch)
    space = document.modelspace()
    elevation = moved(contents.elevation.marks, 0, contents.elevation.scale * per_inch)
    around = moved(_around(job, contents, room), 0, per_inch)
    _write(space, elevation, {})
    _write(space, around, _IN_DETAILS)
    # It opens on the elevation, and on the stamp.
    stamped = [mark for mark in around if not isinstance(mark, Dimension) and mark.layer == "WARNING"]
    zoom.window(space, *(_xy(corner) for corner in extent(elevation + stamped)))
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()
