"""Every check of the ring, and the limit states that are left to the designer."""

from typing import Literal

from calc_engine.errors import require_positive
from calc_engine.king_rod.attachment import Hardware, check_bearing, check_shear
from calc_engine.king_rod.elastic import check_first_yield
from calc_engine.king_rod.plastic import check_plastic_moment
from calc_engine.king_rod.sections import Ring, load_ring
from calc_engine.steel.material import set_strengths
from calc_engine.working.entries import Label
from calc_engine.working.sheet import Working

Basis = Literal["both", "elastic", "plastic"]

NEVER_CHECKED = (
    "Ring: local buckling where a clevis or other hardware loads it, and buckling of a thin ring.",
    "Ring: shear and bending of the pins or bolts; the clevises, nuts and welds.",
    "Ring: the effect of shear on moment capacity, and fatigue.",
)


def check_ring(
    work: Working,
    ring: Ring,
    tension: float,
    tie_pitch: float,
    strengths: tuple[float, float | None],
    basis: Basis,
    hardware: Hardware,
    label: Label = "Ring",
) -> None:
    """Checks first yield, the plastic moment or both, then shear and bearing. `strengths` is (Fy, Fu)."""
    require_positive(T=tension)
    set_strengths(work, *strengths)
    load_ring(work, ring, tension, tie_pitch)
    if basis == "plastic":
        work.unchecked.append("Ring: first yield, because the design is based on plastic capacity.")
    else:
        check_first_yield(work, ring, label)
    if basis != "elastic":
        check_plastic_moment(work, ring, label)
    check_shear(work, ring, label)
    check_bearing(work, ring, hardware, label)
    work.unchecked += NEVER_CHECKED
