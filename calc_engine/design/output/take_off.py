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
    basis, framing = design.basis, design.framing
    pieces = Counter(
        (basis.truss.members[first].group, design.sections[first], framing.piece_length(first))
        for first, *_ in framing.pieces
    )
    rows: list[Row] = []
    total_volume = total_weight = 0.0
    for (group, stock, length), count in pieces.items():
        weight = count * length * line_weight(basis, stock)
        volume = count * length * stock.size.area if isinstance(stock, Timber) else 0.0
        material = stock.wood.name if isinstance(stock, Timber) else stock.grade
        measures = (
            Quantity(length, LENGTH),
            Quantity(volume, VOLUME) if volume else "",
            Quantity(weight, FORCE),
        )
        rows.append((group, f"{stock_name(stock)} {material}", str(count), *measures))
        total_volume, total_weight = total_volume + volume, total_weight + weight
    work.begin("Take-off for one truss")
    work.note("Lengths are between the nodes, with no allowance for cuts, laps or waste.")
    total = ("Total", "", "", "", Quantity(total_volume, VOLUME), Quantity(total_weight, FORCE))
    show_table(work, ("Group", "Material", "Pieces", "Length", "Timber", "Weight"), [*rows, total])

    grips: Counter[tuple[float, float]] = Counter()
    for connection in design.connections:
        joint = connection.joint
        grips[joint.diameter, joint.main.size.b + 2 * joint.side_thickness] += connection.pattern.bolts
    for (diameter, grip), count in grips.items():
        work.note(
            f"Bolts: {count} of {{}} diameter, with a grip of {{}}.",
            Quantity(diameter, DIMENSION),
            Quantity(grip, DIMENSION),
        )
    if joints := len({connection.node for connection in design.connections}):
        work.note(f"Side plates: a pair at each of {joints} joints.")
    for washer, count in Counter(anchor.washer for anchor in design.anchors).items():
        work.note(
            f"Washer plates: {count}, {{}} square and {{}} thick.",
            *(Quantity(size, DIMENSION) for size in washer),
        )
