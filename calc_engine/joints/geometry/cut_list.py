"""What must be cut and bought for one truss."""

from collections import Counter
from typing import NamedTuple

from calc_engine.joints.geometry.parts import CutTruss
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.entries import Note


class Marked(NamedTuple):
    """The pieces that share a mark."""

    mark: str
    group: str
    section: Timber | Rod
    pieces: int
    length: float


def cut_list(cut: CutTruss) -> list[Marked]:
    """Timbers and then rods, in order of mark. Each plank of a pair is a piece."""
    pieces = [
        Marked(each.mark, each.group, each.timber._replace(size=each.timber.size.piece), 1, each.length)
        for each in cut.timbers
        for _ in range(2 if each.timber.size.is_pair else 1)
    ]
    pieces += [
        Marked(each.mark, each.group, each.rod, 1, abs(each.ends[1] - each.ends[0])) for each in cut.rods
    ]
    counts = Counter(piece.mark for piece in pieces)
    return [
        next(p for p in pieces if p.mark == mark)._replace(pieces=count) for mark, count in counts.items()
    ]


def _sized(text: str, *sizes: float) -> Note:
    return Note(text, tuple(Quantity(round(size, 6), DIMENSION) for size in sizes))


def hardware(cut: CutTruss) -> list[tuple[int, Note]]:
    """Each kind of plate, fastener and fitting, with how many there are."""
    found: Counter[Note] = Counter()
    for joint in cut.joints:
        for gusset in joint.parts.gussets:
            if gusset.slot:
                found[_sized("Knife plate, {} A36, in slots {} wide", gusset.thickness, gusset.slot)] += (
                    gusset.plates
                )
            else:
                found[_sized("Side plate, {} A36", gusset.thickness)] += gusset.plates
    for joint in cut.joints:
        for kind, _, diameter, length, gravity in joint.parts.fasteners:
            text = (
                "Bolt of {}, with a grip of {}"
                if kind == "bolt"
                else f"{kind.capitalize()} of {{}}, {{}} long"
            )
            text += ", driven into holes in the wood that are no larger" * (kind == "drift pin")
            text += f", of straight-grained hardwood with a specific gravity of {gravity:g} or more" * (
                kind == "peg"
            )
            found[_sized(text, diameter, length)] += 1
    for joint in cut.joints:
        found.update(part.description for part in joint.parts.fittings if part.kind not in ("tenon", "seat"))
    return [(count, note) for note, count in found.items()]
