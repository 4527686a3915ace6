"""The timber, rods and bolts in one truss."""

from collections import Counter

from calc_engine.design.member_forces import line_weight
from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.timber import Timber
from calc_engine.sections import stock_name
from calc_engine.units import DIMENSION, FOOT, FORCE, LENGTH, METRE, Measure, Quantity, Unit
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

VOLUME = Measure("volume", Unit("ft³", FOOT**3), Unit("m³", METRE**3))


def show(work: Working, design: TrussDesign) -> None:
    """Prints the pieces with their volume and weight, and then the hardware."""
    basis, framing = design.basis, design.framing
    pieces = Counter(
        (basis.truss.members[first].group, design.sections[first], framing.piece_length(first))
        for first, *_ in framing.pieces
    )
    rows: list[Row] = []
    total_volume = total_weight = 0.0
    for (group, section, length), count in pieces.items():
        weight = count * length * line_weight(basis, section)
        volume = count * length * section.size.area if isinstance(section, Timber) else 0.0
        material = section.wood.name if isinstance(section, Timber) else section.grade
        measures = (
            Quantity(length, LENGTH),
            Quantity(volume, VOLUME) if volume else "",
            Quantity(weight, FORCE),
        )
        rows.append((group, f"{stock_name(section)} {material}", str(count), *measures))
        total_volume, total_weight = total_volume + volume, total_weight + weight
    work.begin("Take-off for one truss")
    work.note("Lengths are between the nodes, with no allowance for cuts, laps or waste.")
    total = ("Total", "", "", "", Quantity(total_volume, VOLUME), Quantity(total_weight, FORCE))
    show_table(work, ("Group", "Material", "Pieces", "Length", "Timber", "Weight"), [*rows, total])

    for joint_type, connections in design.connections_by_type.items():
        if connections:
            joint_type.show_take_off(work, connections)
    for washer, count in Counter(anchor.washer for anchor in design.anchors).items():
        work.note(
            f"Washer plates: {count}, {{}} square and {{}} thick.",
            *(Quantity(size, DIMENSION) for size in washer),
        )
