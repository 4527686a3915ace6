"""The cut list and the hardware of one truss."""

from calc_engine.design.output.tables import take_off_lines
from calc_engine.design.truss_design import TrussDesign
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_schedule


def show(work: Working, design: TrussDesign) -> None:
    """Prints the pieces with their volume and weight, the hardware, and a camber."""
    work.begin("Take-off for one truss")
    work.note(
        "A timber's length is overall, as cut and with its tenons. A rod's is between its nuts. Neither allows for "
        "waste. The total weight leaves out fasteners and fittings."
    )
    header = "Mark", "Part", "Material", "Pieces", "Length", "Timber", "Weight"
    show_schedule(work, header, take_off_lines(design))
    if camber := design.movements.camber:
        work.note(
            "Suggested camber: {} where the truss sags most. That is its movement under dead load, with creep and "
            "the slip of the joints. The drawings and the checks are of the truss with no camber.",
            Quantity(camber, DIMENSION),
        )
