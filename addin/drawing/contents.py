"""All that the drawings of one truss show. The sheets and the DXF arrange the same views."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from addin.drawing.details import joint_detail
from addin.drawing.distinct import distinct_joints
from addin.drawing.elevation import elevation
from addin.drawing.lengths import scale_name, shop_note
from addin.drawing.lettering import HEADING, TITLE
from addin.drawing.marks import Label, Mark, View, extent, frame, paragraph, stacked
from addin.drawing.plates import Plate, distinct_plates, plate_detail
from addin.drawing.schedules import schedules
from addin.drawing.tables import table
from calc_engine.joints.geometry.parts import CutTruss
from calc_engine.units import System

GAP = 0.35  # between drawings
_USUAL = {"US": 12, "SI": 15}
_MOST_FOR_NOTES = 0.3  # of a column


class Job(NamedTuple):
    """A truss, with what its workbook says of it."""

    cut: CutTruss
    system: System
    fields: Mapping[str, str]  # of the title block, by their headings
    faults: Sequence[str] = ()  # why it must not be built
    warnings: Sequence[str] = ()


class Contents(NamedTuple):
    elevation: View
    schedules: list[list[Mark]]
    details: list[View]  # of the joints, and then of the plates


def stamp(job: Job, width: float) -> list[Mark]:
    """Nothing, for a truss that passes."""
    if not job.faults:
        return []
    heading = paragraph("NOT FOR CONSTRUCTION", width - 0.3, 1.6 * TITLE, True, "WARNING")
    marks = stacked([heading, paragraph(" ".join(job.faults), width - 0.3, HEADING, True, "WARNING")], 0.03)
    low, high = extent(marks)
    return [*marks, frame(low - 0.12 - 0.08j, complex(low.real + width - 0.12, high.imag + 0.06), "WARNING")]


def _joints(job: Job, plates: Sequence[Plate], room: complex) -> Iterator[View]:
    plate_at = {name: plate.mark for plate in plates for name in plate.joints}
    for kind in distinct_joints(job.cut):
        rows = [
            (
                marks or plate_at[kind.joint.name] if name.startswith("Plate") else marks,
                name,
                shop_note(note, job.system),
            )
            for marks, name, note in kind.notes
        ]
        first, *rest = (
            table("", ("Mark", "Part", "Joined by"), rows, room.real + 1j * _MOST_FOR_NOTES * room.imag)
            if rows
            else [[]]
        )
        space = complex(room.real, (1 - _MOST_FOR_NOTES) * room.imag - 0.6)
        marks, scale = joint_detail(job.cut, kind, job.system, space, _USUAL[job.system])
        title = paragraph(f"{kind.title}  ({scale_name(scale, job.system)})", room.real, HEADING, bold=True)
        yield View(stacked([title, marks, first], 0.12), scale)
        for part in rest:
            yield View(
                stacked([paragraph(f"{kind.title}, continued", room.real, HEADING, bold=True), part]), scale
            )


def contents(job: Job, room: complex) -> Contents:
    """Each fits this room, or one of its two columns."""
    column, plates = complex((room.real - GAP) / 2, room.imag), distinct_plates(job.cut)
    marks, scale = elevation(job.cut, job.system, complex(room.real, 0.75 * room.imag))
    low, high = extent(marks)
    title = f"Elevation  ({scale_name(scale, job.system)})"
    marks.append(Label(title, complex(low.real, high.imag + 0.12), HEADING, 1, 0, bold=True))
    return Contents(
        View(marks, scale),
        list(schedules(job.cut, plates, job.warnings, job.system, column)),
        [*_joints(job, plates, column), *(plate_detail(plate, job.system, column) for plate in plates)],
    )
