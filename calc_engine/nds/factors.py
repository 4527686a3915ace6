"""The tabulated adjustment factors of NDS 2.3, 4.3 and 5.3."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calc_engine.errors import require
from calc_engine.nds.materials import Wood
from calc_engine.nds.sizes import Size
from calc_engine.references import NDS
from calc_engine.units import DIMENSION, NUMBER, at_most, within
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Constant, Symbol
from calc_engine.working.sheet import Working

Axis = Literal[1, 2]  # bending or buckling in the plane of the truss, or across it

C_D = Symbol("C_D", NUMBER, "Load duration factor")
C_M = Symbol("C_M", NUMBER, "Wet service factor")
C_t = Symbol("C_t", NUMBER, "Temperature factor")
C_F = Symbol("C_F", NUMBER, "Size factor")
C_fu = Symbol("C_fu", NUMBER, "Flat use factor")
C_i = Symbol("C_i", NUMBER, "Incising factor")
C_r = Symbol("C_r", NUMBER, "Repetitive member factor")
d = Symbol("d", DIMENSION, "Depth")
b = Symbol("b", DIMENSION, "Thickness")
t = Symbol("t", DIMENSION, "Thickness of one ply")

TWELVE_INCHES = Constant(12, "12 in")
_NINTH = Constant(1 / 9, "1/9")
DEEP_TIMBER = {
    side: Equation(C_F, (TWELVE_INCHES / side) ** _NINTH, NDS.at("Eq. (4.3-1)"), us_units_only=True)
    for side in (d, b)
}
GLULAM_FLAT_USE = Equation(C_fu, (TWELVE_INCHES / b) ** _NINTH, NDS.at("5.3.7"), us_units_only=True)


@dataclass(frozen=True)
class Service:
    """The conditions of use that choose the adjustment factors of NDS 4.3 and 5.3."""

    wet: bool = False  # above 19% moisture in service, or 16% for glulam
    temperature: int = 100  # sustained, up to 100, 125 or 150 °F
    incised: bool = False
    repetitive: bool = False
    green: bool = False  # unseasoned when it is built

    def __str__(self) -> str:
        conditions = {
            "wet" if self.wet else "dry": True,
            "green": self.green,
            f"{self.temperature} °F": self.temperature > 100,
            "incised": self.incised,
            "repetitive": self.repetitive,
        }
        return ", ".join(name for name, applies in conditions.items() if applies)


DRY = Service()


class Factors(NamedTuple):
    """One adjustment factor, for each design value."""

    Fb: float = 1.0
    Ft: float = 1.0
    Fv: float = 1.0
    Fc_perp: float = 1.0
    Fc: float = 1.0
    E: float = 1.0  # and Emin


# Table 4A, by nominal width: Fb at 2 and 3 in thick, Fb at 4 in thick, Ft, Fc.
_SIZE_FACTORS = {
    4: (1.5, 1.5, 1.5, 1.15),
    5: (1.4, 1.4, 1.4, 1.1),
    6: (1.3, 1.3, 1.3, 1.1),
    8: (1.2, 1.3, 1.2, 1.05),
    10: (1.1, 1.2, 1.1, 1.0),
    12: (1.0, 1.1, 1.0, 1.0),
    14: (0.9, 1.0, 0.9, 0.9),
}
# Tables 4A and 4B, by nominal width: at 2 and 3 in thick, and at 4 in thick.
_FLAT_USE = {3: (1.0, 1.0), 4: (1.1, 1.0), 5: (1.1, 1.05), 6: (1.15, 1.05), 8: (1.15, 1.05), 10: (1.2, 1.1)}
# Table 4D, Beams and Stringers loaded on the wide face. Any other grade takes those of No. 1, the lowest.
_WIDE_FACE = {"Select Structural": Factors(Fb=0.86), "No. 1": Factors(Fb=0.74, E=0.9), "No. 2": Factors()}
# Table 4D gives the timbers of these species for wet service already.
_TABULATED_WET = ("Southern Pine", "Mixed Southern Pine")


def require_duration(CD: float) -> None:
    """Refuses a load duration factor outside the range of NDS Table 2.3.2."""
    require(within(CD, 0.9, 2), "CD", "must be from 0.9 (permanent) to 2.0 (impact), as in NDS Table 2.3.2")


def warn_of_unused_service(work: Working, wood: Wood, service: Service) -> None:
    """Warns of a condition for which NDS 4.3.8 or 4.3.9 gives this wood no factor."""
    if service.incised and wood.kind == "glulam":
        work.warn('"incised" has no effect on glulam. Ask the manufacturer for its reduction.')
    if service.repetitive and wood.kind != "dimension":
        work.warn('"repetitive" has no effect on timbers or glulam: it is for dimension lumber (NDS 4.3.9).')


def size_factor(wood: Wood, size: Size) -> Factors:
    """C_F, from Supplement Tables 4A and 4B for dimension lumber, or by NDS Eq. (4.3-1) for timbers."""
    if wood.kind == "timber":
        depth = max(size.ply, size.d)
        return Factors(Fb=DEEP_TIMBER[d].evaluate(depth)) if depth > 12 else Factors()
    thickness, width = size.lumber_class
    if wood.table == "4A":
        thin, thick, tension, compression = _SIZE_FACTORS[min(max(width, 4), 14)]
        return Factors(Fb=thick if thickness == 4 else thin, Ft=tension, Fc=compression)
    if wood.table == "4B":
        wide = 0.9 if width > 12 else 1.0
        return Factors(Fb=wide * (1.1 if thickness == 4 and width >= 8 else 1), Ft=wide, Fc=wide)
    return Factors()


def wet_service_factor(wood: Wood, size: Size, service: Service) -> Factors:
    """C_M, from Supplement Tables 4A, 4B, 4D, 5A and 5B."""
    if not service.wet or (wood.table == "4D" and wood.species in _TABULATED_WET):
        return Factors()
    if wood.kind == "glulam":
        return Factors(0.8, 0.8, 0.875, 0.53, 0.73, 0.833)
    if wood.kind == "timber":
        return Factors(Fc_perp=0.67, Fc=0.91)
    CF = size_factor(wood, size)
    bending = 1.0 if at_most(wood.Fb * CF.Fb, 1150) else 0.85
    compression = 1.0 if at_most(wood.Fc * CF.Fc, 750) else 0.8
    return Factors(bending, 1.0, 0.97, 0.67, compression, 0.9)


def temperature_factor(service: Service) -> Factors:
    """C_t, from NDS Table 2.3.3."""
    if service.temperature <= 100:
        return Factors()
    dry, wet = (0.8, 0.7) if service.temperature <= 125 else (0.7, 0.5)
    strength = wet if service.wet else dry
    return Factors(strength, 0.9, strength, strength, strength, 0.9)


def incising_factor(wood: Wood, service: Service) -> Factors:
    """C_i, from NDS Table 4.3.8."""
    return Factors(0.8, 0.8, 0.8, 1.0, 0.8, 0.95) if service.incised and wood.kind != "glulam" else Factors()


def repetitive_member_factor(wood: Wood, service: Service) -> Factors:
    """C_r, by NDS 4.3.9."""
    return Factors(Fb=1.15) if service.repetitive and wood.kind == "dimension" else Factors()


def flat_use_factor(wood: Wood, size: Size, axis: Axis) -> Factors:
    """C_fu for bending about this axis, by NDS 4.3.7 and 5.3.7 and Supplement Table 4D."""
    if wood.kind == "glulam":
        return Factors(Fb=GLULAM_FLAT_USE.evaluate(size.b)) if axis == 2 and size.b < 12 else Factors()
    if size.is_flat != (axis == 1):
        return Factors()
    if wood.kind == "timber":
        return _WIDE_FACE.get(wood.grade, _WIDE_FACE["No. 1"]) if size.is_beam else Factors()
    thickness, width = size.lumber_class
    return Factors(Fb=_FLAT_USE[min(max(width, 3), 10)][thickness == 4])


def creep_factor(wood: Wood, service: Service) -> float:
    """K_cr of NDS 3.5.2, which multiplies the deflection under long-term load."""
    return 2.0 if service.wet or (service.green and wood.kind != "glulam") else 1.5
