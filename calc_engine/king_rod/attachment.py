"""Where the rods meet the ring: shear in the ring, and bearing under the nut or pin."""

from typing import NamedTuple

from calc_engine.errors import require
from calc_engine.king_rod.actions import V_0, V, actions_at, critical_stations
from calc_engine.king_rod.sections import A, Ring, b, d, h
from calc_engine.king_rod.truss import K, T
from calc_engine.references import AISC, GEOMETRY, SCHMIDT, STATICS
from calc_engine.steel import connecting_elements as steel
from calc_engine.units import DIMENSION, FORCE, at_most
from calc_engine.working.entries import Label
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Symbol, greatest, least
from calc_engine.working.sheet import Working

# AISC adds this to the width of a hole, for damage at its edge.
HOLE_ALLOWANCE = 1 / 16

D_n = Symbol("D_n", DIMENSION, "Bearing diameter of the nut or washer")
D_p = Symbol("D_p", DIMENSION, "Pin diameter")
V_t = Symbol("V_t", FORCE, "Shear just below the tie rod")
h_d = Symbol("h_d", DIMENSION, "Allowance for damage around a hole")

SHEAR = (
    Equation(V_t, V + T, SCHMIDT.at("Eq. (7) with γ = 0")),
    Equation(steel.V_r, greatest(V_0, abs(V), abs(V_t)), STATICS),
    Equation(steel.A_gv, A, GEOMETRY),
)
SOLID_SHEAR_AREA = Equation(steel.A_nv, A, GEOMETRY)
NET_SHEAR_AREA = Equation(steel.A_nv, A - (h + h_d) * d, AISC.at("B4.3b"))
BEARING_FORCE = Equation(steel.P_b, greatest(T, K), STATICS)
UNDER_NUT = Equation(steel.A_pb, PI * (least(D_n, b) ** 2 - h**2) / 4, GEOMETRY)
UNDER_PIN = Equation(steel.A_pb, D_p * b, GEOMETRY)


class Hardware(NamedTuple):
    """Diameters of what pulls on the ring; zero where there is none, or it is not known."""

    nut: float = 0.0
    pin: float = 0.0
    rod: float = 0.0


def check_shear(work: Working, ring: Ring, label: Label) -> None:
    """Checks the largest shear beside a rod by AISC J4.2, with rupture on the area net of any hole."""
    _, _, at_tie, _ = critical_stations(work)
    actions_at(work, at_tie)
    work.begin("Shear at the rods")
    work.solve(*SHEAR)
    if ring.hole:
        work.take(h_d, HOLE_ALLOWANCE, AISC.at("B4.3b"))
        require(
            work.solve(NET_SHEAR_AREA) > 0, "hole", "leaves no net area once 1/16 in (1.6 mm) is added to it"
        )
    else:
        work.solve(SOLID_SHEAR_AREA)
    steel.check_shear(work, label)


def check_bearing(work: Working, ring: Ring, hardware: Hardware, label: Label) -> None:
    """Checks the greater rod force on the nut's or pin's projected area by AISC J7, if either is given."""
    _validate(ring, hardware)
    if not (hardware.nut or hardware.pin):
        work.unchecked.append("Ring: bearing under the nut or pin, because no size was given for either.")
        return
    work.given({D_n: hardware.nut, D_p: hardware.pin})
    part = "nut" if hardware.nut else "pin"
    work.begin(f"Bearing under the {part}")
    work.solve(BEARING_FORCE, UNDER_NUT if hardware.nut else UNDER_PIN)
    steel.check_bearing(work, label, part)
    work.assumptions.append(
        f"Ring: the {part} has a fitted seat on the inner face and bears evenly on its projected area. "
        "Line contact, and any section lost to the seat, are not covered."
    )


def _validate(ring: Ring, hardware: Hardware) -> None:
    for argument, size in hardware._asdict().items():
        require(size >= 0, argument, "must be zero or more")
    if ring.hole:
        require(at_most(hardware.rod, ring.hole), "hole", "must be at least the diameter of the rod")
    if hardware.nut:
        require(not hardware.pin, "pin", "must be zero or empty when a nut is given")
        require(
            ring.hole > 0,
            "hole",
            "a rod with a nut passes through the ring, so give the diameter of its hole",
        )
        require(
            ring.hole < hardware.nut < 2 * ring.a,
            "nut",
            "must be wider than the hole, and fit inside the ring",
        )
    if hardware.pin:
        require(
            ring.shape != "round", "pin", "must be zero for a round section, which has no face to bear on"
        )
        require(not ring.hole, "hole", "must be zero or empty when a pin bears on the inner face")
        require(hardware.pin < ring.a, "pin", "must be less than the inner radius a, so that three pins fit")
