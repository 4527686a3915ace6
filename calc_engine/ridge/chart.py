"""The whole chart of heel bolts, for any species."""

from typing import NamedTuple

from calc_engine.nds.bolts import Z, governing_mode
from calc_engine.ridge import heel
from calc_engine.ridge.printed_chart import DIAMETERS, LOADS, MOST_RECOMMENDED, PITCHES
from calc_engine.units import COUNT, DIMENSION, FORCE, Quantity
from calc_engine.working.entries import Table
from calc_engine.working.sheet import Working


class ChartRow(NamedTuple):
    """The bolts needed at one pitch and diameter."""

    pitch: str
    diameter: float
    counts: tuple[int, ...]  # under each of LOADS

    @property
    def first_load_not_recommended(self) -> int | None:
        """The least load that needs more bolts than Randall recommends, if any does."""
        return next((load for load, n in zip(LOADS, self.counts, strict=True) if n > MOST_RECOMMENDED), None)


def bolt_chart(work: Working, joint: heel.HeelJoint, method: heel.Method) -> list[ChartRow]:
    """A row for each pitch and diameter of the printed chart; the joint's own diameter is not used."""
    rows, shown = [], []
    for rise, pitch in PITCHES.items():
        for diameter in DIAMETERS:
            counts = []
            for load in LOADS:
                trial = Working()
                count = heel.count_bolts(trial, load, pitch, 1, joint._replace(diameter=diameter), method)
                counts.append(int(trial[count]))
            rows.append(ChartRow(f"{rise}/12", diameter, tuple(counts)))
            basis = (trial.quantity(Z), governing_mode(trial, joint.shear)) if method == "nds" else ()
            marked = (f"{n}*" if n > MOST_RECOMMENDED else Quantity(n, COUNT) for n in counts)
            shown.append((f"{rise}/12", Quantity(diameter, DIMENSION), *basis, *marked))
    work.assumptions += trial.assumptions
    work.unchecked += trial.unchecked

    work.begin("Bolts at each heel")
    if method == "nds":
        work.note(
            "Under a point load P the thrust is T = P / (2 tan α), and each count is T / (Z C_D), rounded up. "
            "Z is the least yield limit of NDS Table 12.3.1A, with the rafter loaded at the pitch angle."
        )
    else:
        work.note("These are Randall's printed counts, halved and rounded up for double shear.")
        work.warn("Randall's printed chart often gives fewer bolts than the NDS yield-limit equations need.")
    loads = (Quantity(load, FORCE) for load in LOADS)
    work.show(Table(("Pitch", "D", *(("Z", "Mode") if method == "nds" else ()), *loads), tuple(shown)))
    work.note("* Not recommended: seven or more bolts.")
    return rows
