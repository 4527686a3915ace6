"""The cut list and the hardware of one truss."""

from calc_engine.design.properties import line_weight
from calc_engine.design.truss_design import TrussDesign
from calc_engine.joints.geometry.cut_list import cut_list, hardware
from calc_engine.nds.timber import Timber
from calc_engine.sections import stock_name
from calc_engine.units import DIMENSION, FOOT, FORCE, LENGTH, METRE, Measure, Quantity, Unit
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

VOLUME = Measure("volume", Unit("ft³", FOOT**3), Unit("m³", METRE**3))


def show(work: Working, design: TrussDesign) -> None:
    """Prints the pieces with their volume and weight, the hardware, and a camber."""
    cut = design.cutting.truss_as_cut
    rows: list[Row] = []
    total_volume = total_weight = 0.0
    for mark, group, section, count, length in cut_list(cut):
        weight = count * length * line_weight(design.basis, section)
        volume = count * length * section.size.area if isinstance(section, Timber) else 0.0
        material = section.wood.name if isinstance(section, Timber) else section.grade
        measures = (
            Quantity(length, LENGTH),
            Quantity(volume, VOLUME) if volume else "",
            Quantity(weight, FORCE),
        )
        rows.append((mark, group, f"{stock_name(section)} {material}", str(count), *measures))
        total_volume, total_weight = total_volume + volume, total_weight + weight
    work.begin("Take-off for one truss")
    work.note(
        "A timber's length is overall, as cut and with its tenons. A rod's is between its nuts. Neither allows for waste."
    )
    total = ("Total", "", "", "", "", Quantity(total_volume, VOLUME), Quantity(total_weight, FORCE))
    show_table(work, ("Mark", "Group", "Material", "Pieces", "Length", "Timber", "Weight"), [*rows, total])
    for count, (text, quantities, _) in hardware(cut):
        work.note(f"{count} × {text}.", *quantities)
    if camber := design.movements.camber:
        work.note(
            "Suggested camber: {} where the truss sags most. That is its movement under dead load, with creep and "
            "the slip of the joints. The drawings and the checks are of the truss with no camber.",
            Quantity(camber, DIMENSION),
        )
