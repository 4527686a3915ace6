"""The joints that differ. Repeats and mirror images are drawn once, and named together."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from addin.drawing.lettering import short
from addin.drawing.timber_ends import TURNS, TimberEnd, Turn, rods_at, rounded, timber_ends
from calc_engine.joints.geometry.parts import CutJoint, CutTruss
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.entries import Note


def named(names: Iterable[str], most: int = 100) -> str:
    distinct = [short(name) for name in dict.fromkeys(names) if name]
    more = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + more


def _settled(note: Note) -> Note:
    sizes = (q if isinstance(q, str) else q._replace(value=round(q.value, 6)) for q in note.quantities)
    return Note(note.text, tuple(sizes))


@dataclass
class DistinctJoint:
    """The first of its kind, with the others that are the same or of the opposite hand."""

    joint: CutJoint
    same: list[CutJoint] = field(default_factory=list)
    opposite: list[CutJoint] = field(default_factory=list)
    ends: list[TimberEnd] = field(default_factory=list)  # of them all, and the first joint's first

    @property
    def joints(self) -> list[CutJoint]:
        return self.same + self.opposite

    @property
    def title(self) -> str:
        title = f"Joint{'s' * (len(self.same) > 1)} {named(joint.name for joint in self.same)}"
        return (
            f"{title}; {named(joint.name for joint in self.opposite)} opposite hand"
            if self.opposite
            else title
        )

    def notes(self, plate: str = "") -> list[tuple[str, str, Note]]:
        """Each thing that is said of these joints, after the marks and the names of the pieces that it is about."""
        about: dict[Note, list[tuple[str, str]]] = {}
        for joint in self.joints:
            for mark, (name, note) in zip(joint.marks, joint.notes, strict=True):
                about.setdefault(_settled(note), []).append((mark, name))
        notes = [
            (named(mark for mark, _ in pieces), named(name for _, name in pieces), note)
            for note, pieces in about.items()
        ]
        for gusset in self.joint.parts.gussets:
            sizes = tuple(Quantity(size, DIMENSION) for size in (gusset.thickness, gusset.slot) if size)
            text = (
                "Knife plate, {} A36, in central slots {} wide" if gusset.slot else "{} A36, one on each face"
            )
            notes.append((plate, "Plate" if gusset.slot else "Plates", Note(text, sizes)))
        parts = {"clamping bolt": "Hardware", "seat": "Support"}
        fittings = (fitting for fitting in self.joint.parts.fittings if fitting.kind in parts)
        notes += dict.fromkeys(("", parts[each.kind], _settled(each.description)) for each in fittings)
        return notes if self.joint.is_checked else [("", "Joint", Note("NOT CHECKED")), *notes]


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
    found: dict[object, DistinctJoint] = {}
    for joint in cut.joints:
        ends = list(timber_ends(cut, joint))
        itself, mirrored = (_likeness(cut, joint, ends, turn) for turn in TURNS[:2])
        if itself not in found and mirrored in found:
            kind = found[mirrored]
            kind.opposite.append(joint)
        else:
            kind = found.setdefault(itself, DistinctJoint(joint))
            kind.same.append(joint)
        kind.ends += ends
    return list(found.values())
