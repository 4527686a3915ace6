"""The joints that differ. Repeats and mirror images are drawn and worked once."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calc_engine.joints.geometry.parts import CutJoint, CutTruss
from calc_engine.joints.geometry.timber_ends import TURNS, TimberEnd, Turn, rods_at, rounded, timber_ends
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.entries import Figure, Note

KEY = (
    "Each joint is shown assembled, and then each timber is turned level. Figures run along the timber from the work "
    "point (WP), and across it from its centre line (CL). Angles are to the grain. Hidden parts are dashed."
)


def _settled(note: Note) -> Note:
    sizes = (q if isinstance(q, str) else q._replace(value=round(q.value, 6)) for q in note.quantities)
    return Note(note.text, tuple(sizes))


class DistinctJoint(NamedTuple):
    """The first of its kind, with the others that are the same or of the opposite hand."""

    joint: CutJoint
    same: list[CutJoint]
    opposite: list[CutJoint]
    ends: list[TimberEnd]  # of them all, and the first joint's first

    @property
    def joints(self) -> list[CutJoint]:
        return self.same + self.opposite

    def notes(self, plate: str = "") -> list[tuple[list[str], list[str], Note]]:
        """Each thing that is said of these joints, after the marks and the names of the pieces that it is about."""
        about: dict[Note, list[tuple[str, str]]] = {}
        for joint in self.joints:
            for mark, (name, note) in zip(joint.marks, joint.notes, strict=True):
                about.setdefault(_settled(note), []).append((mark, name))
        for gusset in self.joint.parts.gussets:
            sizes = tuple(Quantity(size, DIMENSION) for size in (gusset.thickness, gusset.slot) if size)
            text = (
                "Knife plate, {} A36, in central slots {} wide" if gusset.slot else "{} A36, one on each face"
            )
            about[Note(text, sizes)] = [(plate, "Plate" if gusset.slot else "Plates")]
        parts = {"clamping bolt": "Hardware", "seat": "Support"}
        for each in (fitting for fitting in self.joint.parts.fittings if fitting.kind in parts):
            about.setdefault(_settled(each.description), []).append(("", parts[each.kind]))
        notes = [
            ([mark for mark, _ in pieces], [name for _, name in pieces], note)
            for note, pieces in about.items()
        ]
        return notes if self.joint.is_checked else [([], ["Joint"], Note("NOT CHECKED")), *notes]


@dataclass(frozen=True)
class JointDetail(Figure):
    """One distinct joint, assembled and then timber by timber."""

    kind: DistinctJoint
    cut: CutTruss = field(compare=False)


def _words(note: Note) -> str:
    """Left and right change places in a mirror. The geometry tells them apart."""
    sizes = [each if isinstance(each, str) else round(each.value, 3) for each in note.quantities]
    return f"{re.sub('left of|right of', 'beside', note.text)} {sizes}"


def _likeness(cut: CutTruss, joint: CutJoint, ends: list[TimberEnd], turn: Turn) -> object:
    def placed(end: TimberEnd) -> object:
        return end.likeness(lambda point: turn(point * end.along))

    parts = joint.parts
    kinds: tuple[Iterable[Any], ...] = (
        map(placed, ends),
        ((rounded(g.outline, turn), round(g.thickness, 3), g.plates) for g in parts.gussets),
        ((f.kind, rounded([f.at], turn), round(f.diameter, 3)) for f in parts.fasteners),
        ((rounded(f.outline, turn), _words(f.description)) for f in parts.fittings),
        (
            (rounded([10 * rod.ends[1] / abs(rod.ends[1])], turn), round(rod.diameter, 3))
            for _, rod in rods_at(cut, joint)
        ),
        (_words(note) for _, note in joint.notes),
    )
    return joint.is_checked, *(tuple(sorted(kind)) for kind in kinds)


def distinct_joints(cut: CutTruss) -> list[DistinctJoint]:
    """In order of their first nodes."""
    found: dict[object, DistinctJoint] = {}
    for joint in cut.joints:
        ends = list(timber_ends(cut, joint))
        itself, mirrored = (_likeness(cut, joint, ends, turn) for turn in TURNS[:2])
        if itself not in found and mirrored in found:
            kind = found[mirrored]
            kind.opposite.append(joint)
        else:
            kind = found.setdefault(itself, DistinctJoint(joint, [], [], []))
            kind.same.append(joint)
        kind.ends.extend(ends)
    return list(found.values())
