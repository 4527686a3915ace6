"""All that the drawings of one truss show. The sheets and the DXF arrange the same views."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from addin.drawing.details import joint_detail
from addin.drawing.elevation import elevation
from addin.drawing.lengths import scale_name, shop_note
from addin.drawing.lettering import HEADING, TITLE
from addin.drawing.marks import Mark, View, extent, frame, hung, paragraph, size_of, stacked
from addin.drawing.names import named, title_of
from addin.drawing.plates import distinct_plates, plate_detail
from addin.drawing.schedules import schedules
from addin.drawing.tables import heading, table
from calc_engine.joints.geometry.distinct import DistinctJoint, distinct_joints
from calc_engine.joints.geometry.parts import CutTruss
from calc_engine.units import System

GAP = 0.35  # between drawings
_USUAL = {"US": 12, "SI": 10}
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
    title = paragraph("NOT FOR CONSTRUCTION", width - 0.3, 1.6 * TITLE, True, "WARNING")
    marks = stacked([title, paragraph(" ".join(job.faults), width - 0.3, HEADING, True, "WARNING")], 0.03)
    low, high = extent(marks)
    return [*marks, frame(low - 0.12 - 0.08j, complex(low.real + width - 0.12, high.imag + 0.06), "WARNING")]


def _joint(job: Job, kind: DistinctJoint, plate: str, room: complex) -> Iterator[View]:
    """With its notes. Those that do not fit under it come after it."""
    rows = [
        (named(marks), named(names), shop_note(note, job.system)) for marks, names, note in kind.notes(plate)
    ]
    for_notes = complex(room.real, _MOST_FOR_NOTES * room.imag)
    notes = list(table("", ("Mark", "Part", "Joined by"), rows, for_notes)) if rows else []
    marks, scale = joint_detail(
        job.cut, kind, job.system, room - 1j * (for_notes.imag + 1), _USUAL[job.system]
    )
    title = heading(title_of(kind), scale_name(scale, job.system), room.real)
    yield View(stacked([title, marks, *notes[:1]], 0.1), scale)
    for part in notes[1:]:
        yield View(
            stacked([paragraph(f"{title_of(kind)}, continued", room.real, HEADING, True), part]), scale
        )


def contents(job: Job, room: complex) -> Contents:
    """Each fits this room, or one of its two columns."""
    column, plates = complex((room.real - GAP) / 2, room.imag), distinct_plates(job.cut)
    marks, scale = elevation(job.cut, job.system, complex(room.real, 0.66 * room.imag))
    low, high = extent(marks)
    title = heading("Elevation", scale_name(scale, job.system), room.real)
    marks += hung(title, complex(low.real, high.imag + size_of(title).imag + 0.08))
    plate_at = {name: plate.mark for plate in plates for name in plate.joints}
    joints = (
        _joint(job, kind, plate_at.get(kind.joint.name, ""), column) for kind in distinct_joints(job.cut)
    )
    return Contents(
        View(marks, scale),
        list(schedules(job.cut, plates, job.warnings, job.system, column)),
        [*chain(*joints), *(plate_detail(plate, job.system, column) for plate in plates)],
    )
