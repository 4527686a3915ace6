"""The cut list, the hardware and the general notes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from addin.drawing.lengths import figures, long_length, shop_note, with_unit
from addin.drawing.lettering import short
from addin.drawing.marks import Mark
from addin.drawing.names import named
from addin.drawing.plates import Plate
from addin.drawing.tables import Row, table
from calc_engine.joints.geometry.cut_list import cut_list, hardware
from calc_engine.joints.geometry.distinct import KEY
from calc_engine.joints.geometry.parts import CutTruss
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.sections import Rod, stock_name
from calc_engine.units import System


def _work_points(cut: CutTruss, mark: str, system: System) -> str:
    """The distances between the joints along the first timber of a mark."""
    place = next(place for place, timber in enumerate(cut.timbers) if timber.mark == mark)
    start = cut.timbers[place].axis[0]
    joints = sorted((j for j in cut.joints if place in j.timbers), key=lambda joint: abs(joint.at - start))
    gaps = (long_length(abs(b.at - a.at), system) for a, b in pairwise(joints))
    runs = [(len(list(run)), gap) for gap, run in groupby(gaps)]
    distances = " + ".join(gap if count == 1 else f"{count} @ {gap}" for count, gap in runs)
    return distances if len(runs) == 1 else f"{distances}, from {short(joints[0].name)}"


def _pieces(cut: CutTruss, system: System) -> Iterator[Row]:
    for mark, group, section, count, length in cut_list(cut):
        if isinstance(section, Rod):
            stock, size, points = f"Rod, {section.grade}", with_unit(section.diameter, system), ""
        else:
            stock = f"{stock_name(section)} {section.wood.name}"
            size = " × ".join(figures(side, system) for side in (section.size.b, section.size.d))
            points = _work_points(cut, mark, system)
        names = [each.name for each in cut.timbers if each.mark == mark]
        names += [each.name for each in cut.rods if each.mark == mark]
        yield (
            mark,
            str(count),
            f"{short(group)}: {named(names)}",
            stock,
            size,
            long_length(length, system),
            points,
        )


def _hardware(cut: CutTruss, plates: Sequence[Plate], system: System) -> Iterator[Row]:
    for plate in plates:
        kind = "Knife plate" if plate.gusset.slot else "Side plate"
        yield str(plate.count), f"{kind} {plate.mark}, {plate.blank(system)} A36, at {named(plate.joints)}"
    unplated = (joint._replace(parts=joint.parts._replace(gussets=())) for joint in cut.joints)
    for count, note in hardware(replace(cut, joints=tuple(unplated))):
        yield str(count), shop_note(note, system)


def _notes(cut: CutTruss, system: System) -> Iterator[str]:
    units = "feet and inches, to 1/16 in; those of details are inches" if system == "US" else "millimetres"
    yield f"Dimensions are in {units}. Work points (+) lie where the centre lines meet."
    yield "Quantities are for one truss. A timber's length is overall, with its tenons, and allows nothing for waste."
    if cut.rods:
        yield (
            "A rod's length is between its nuts: add the nuts, and enough thread to tighten them. Its holes are "
            f"{with_unit(OVERSIZE, system)} oversize."
        )
    yield KEY
    if any(part.kind == "bolt" for joint in cut.joints for part in joint.parts.fasteners):
        oversize = "1/32 to 1/16 in" if system == "US" else "0.8 to 1.6 mm"
        yield f"Bolts are A307 or better, in holes {oversize} oversize."
    if any(timber.timber.size.is_pair for timber in cut.timbers):
        yield (
            "A pair is two planks, one on each face of the truss, and the cut list counts both. Drill the planks and "
            "the timber between them together, and put a washer under each head and nut."
        )
    if any(gusset.slot for joint in cut.joints for gusset in joint.parts.gussets):
        yield "A slot may be cut through the whole depth of its timber, between the ends that are figured."
    if any(part.kind == "tenon" for joint in cut.joints for part in joint.parts.fittings):
        yield "Tenons and mortises are central in the thickness of the timbers."
    yield "Every notch, housing, shoulder and fitted end must be cut to bear tightly."
    if cut.camber:
        yield (
            f"Suggested camber: {with_unit(cut.camber, system)} where the truss sags most. The truss is drawn and "
            "dimensioned with no camber."
        )
    yield "Bracing and hold-downs are not shown. The calculation report gives the bracing that the design assumes."


def schedules(
    cut: CutTruss, plates: Sequence[Plate], warnings: Sequence[str], system: System, room: complex
) -> Iterator[list[Mark]]:
    header = "Mark", "No.", "Use", "Material", "Actual size", "Length", "Between work points"
    yield from table("Cut list", header, list(_pieces(cut, system)), room)
    notes = [(str(number), text) for number, text in enumerate([*_notes(cut, system), *warnings], 1)]
    yield from table("Notes", ("No.", "Note"), notes, room)
    if rows := list(_hardware(cut, plates, system)):
        yield from table("Hardware", ("No.", "Item"), rows, room)
