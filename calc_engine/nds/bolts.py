"""The reference lateral design value Z of one bolt, by the yield-limit equations of NDS 12.3."""

from typing import Literal, NamedTuple

from calc_engine.errors import require, require_positive
from calc_engine.references import NDS
from calc_engine.units import ANGLE, DIMENSION, FORCE, NUMBER, STRESS, within
from calc_engine.working.equation import Equation
from calc_engine.working.expression import (
    Expression,
    Symbol,
    cos,
    degrees,
    greatest,
    least,
    mround,
    sin,
    sqrt,
)
from calc_engine.working.sheet import Working

Shear = Literal["single", "double"]
Side = Literal["wood", "steel"]

D = Symbol("D", DIMENSION, "Bolt diameter")
G = Symbol("G", NUMBER, "Specific gravity")
l_m = Symbol("l_m", DIMENSION, "Thickness of the main member")
l_s = Symbol("l_s", DIMENSION, "Thickness of a side member")
theta_m = Symbol("θ_m", ANGLE, "Angle of load to grain in the main member")
theta_s = Symbol("θ_s", ANGLE, "Angle of load to grain in a side member")
F_par = Symbol("F_e∥", STRESS, "Dowel bearing strength along the grain, to the nearest 50 psi")
F_perp = Symbol("F_e⊥", STRESS, "Dowel bearing strength across the grain, to the nearest 50 psi")
G_s = Symbol("G_s", NUMBER, "Specific gravity of a side member")
F_side_par = Symbol("F_s∥", STRESS, "Dowel bearing strength along a side member's grain")
F_side_perp = Symbol("F_s⊥", STRESS, "Dowel bearing strength across a side member's grain")
F_em = Symbol("F_em", STRESS, "Dowel bearing strength of the main member")
F_es = Symbol("F_es", STRESS, "Dowel bearing strength of a side member")
F_yb = Symbol("F_yb", STRESS, "Bending yield strength of the bolt")
K_theta = Symbol("K_θ", NUMBER, "Factor for the angle of load to grain")
R_e = Symbol("R_e", NUMBER, "Ratio of bearing strengths")
R_t = Symbol("R_t", NUMBER, "Ratio of bearing lengths")
k_1 = Symbol("k_1", NUMBER, "Coefficient for mode II")
k_2 = Symbol("k_2", NUMBER, "Coefficient for mode III_m")
k_3 = Symbol("k_3", NUMBER, "Coefficient for mode III_s")
Z_Im = Symbol("Z_Im", FORCE, "Mode I_m: the main member crushes")
Z_Is = Symbol("Z_Is", FORCE, "Mode I_s: the side member crushes")
Z_II = Symbol("Z_II", FORCE, "Mode II: the bolt pivots")
Z_IIIm = Symbol("Z_IIIm", FORCE, "Mode III_m: the bolt bends and the main member crushes")
Z_IIIs = Symbol("Z_IIIs", FORCE, "Mode III_s: the bolt bends and the side member crushes")
Z_IV = Symbol("Z_IV", FORCE, "Mode IV: the bolt bends twice at each shear plane")
Z = Symbol("Z", FORCE, "Reference design value of one bolt")

_TABLE_1A, _TABLE_1B, _TABLE_3 = NDS.at("Table 12.3.1A"), NDS.at("Table 12.3.1B"), NDS.at("Table 12.3.3")
STEEL_BEARING = 87_000, NDS.at("Table 12B, A36 plate")


class _Strengths(NamedTuple):
    along: Equation
    across: Equation

    def bearing(self, strength: Symbol, angle: Symbol) -> dict[bool, Equation]:
        """By whether the load is at an angle to the grain."""
        along, across = self.along.symbol, self.across.symbol
        hankinson = along * across / (along * sin(angle) ** 2 + across * cos(angle) ** 2)
        return {
            False: Equation(strength, along, _TABLE_3),
            True: Equation(strength, hankinson, NDS.at("Eq. (12.3-11)")),
        }


MAIN_WOOD, _SIDE_WOOD = (
    _Strengths(
        Equation(along, mround(11_200 * gravity, 50), _TABLE_3, us_units_only=True),
        Equation(across, mround(6_100 * gravity**1.45 / sqrt(D), 50), _TABLE_3, us_units_only=True),
    )
    for gravity, along, across in ((G, F_par, F_perp), (G_s, F_side_par, F_side_perp))
)
MAIN_BEARING, SIDE_BEARING = MAIN_WOOD.bearing(F_em, theta_m), MAIN_WOOD.bearing(F_es, theta_s)
UNLIKE_SIDE_BEARING = _SIDE_WOOD.bearing(F_es, theta_s)
ANGLE_FACTOR = {
    "wood": Equation(K_theta, 1 + 0.25 * (greatest(theta_m, theta_s) / degrees(90)), _TABLE_1B),
    "steel": Equation(K_theta, 1 + 0.25 * (theta_m / degrees(90)), _TABLE_1B),
}

_R_e = Equation(R_e, F_em / F_es, _TABLE_1A)
_R_t = Equation(R_t, l_m / l_s, _TABLE_1A)
_k_1 = Equation(
    k_1,
    (sqrt(R_e + 2 * R_e**2 * (1 + R_t + R_t**2) + R_t**2 * R_e**3) - R_e * (1 + R_t)) / (1 + R_e),
    _TABLE_1A,
)
_k_2 = Equation(
    k_2, sqrt(2 * (1 + R_e) + 2 * F_yb * (1 + 2 * R_e) * D**2 / (3 * F_em * l_m**2)) - 1, _TABLE_1A
)
_k_3 = Equation(
    k_3, sqrt(2 * (1 + R_e) / R_e + 2 * F_yb * (2 + R_e) * D**2 / (3 * F_em * l_s**2)) - 1, _TABLE_1A
)
_two_hinges = sqrt(2 * F_em * F_yb / (3 * (1 + R_e)))


def _mode(symbol: Symbol, expression: Expression, number: int) -> Equation:
    return Equation(symbol, expression, NDS.at(f"Eq. (12.3-{number})"))


COEFFICIENTS = {"single": (_R_e, _R_t, _k_1, _k_2, _k_3), "double": (_R_e, _k_3)}
# The reduction term R_d of Table 12.3.1B is written out: 4, 3.6 or 3.2 times K_θ.
MODES = {
    "single": (
        _mode(Z_Im, D * l_m * F_em / (4 * K_theta), 1),
        _mode(Z_Is, D * l_s * F_es / (4 * K_theta), 2),
        _mode(Z_II, k_1 * D * l_s * F_es / (3.6 * K_theta), 3),
        _mode(Z_IIIm, k_2 * D * l_m * F_em / ((1 + 2 * R_e) * 3.2 * K_theta), 4),
        _mode(Z_IIIs, k_3 * D * l_s * F_em / ((2 + R_e) * 3.2 * K_theta), 5),
        _mode(Z_IV, D**2 / (3.2 * K_theta) * _two_hinges, 6),
    ),
    "double": (
        _mode(Z_Im, D * l_m * F_em / (4 * K_theta), 7),
        _mode(Z_Is, 2 * D * l_s * F_es / (4 * K_theta), 8),
        _mode(Z_IIIs, 2 * k_3 * D * l_s * F_em / ((2 + R_e) * 3.2 * K_theta), 9),
        _mode(Z_IV, 2 * D**2 / (3.2 * K_theta) * _two_hinges, 10),
    ),
}
WEAKEST_MODE = {
    shear: Equation(Z, least(*(mode.symbol for mode in modes)), NDS.at("12.3.1"))
    for shear, modes in MODES.items()
}


class BoltedMember(NamedTuple):
    """A piece of wood or a steel plate that a bolt passes through."""

    thickness: float
    angle: float = 0.0  # of load to grain
    gravity: float | None = None  # None for a steel plate


def require_diameter(diameter: float) -> None:
    """Refuses a bolt outside the 1/4 to 1 in for which NDS Table 12.3.1B is applied here."""
    require(within(diameter, 0.25, 1), "diameter", "must be from 1/4 to 1 in (6.35 to 25.4 mm)")


def require_gravity(**gravities: float) -> None:
    """Refuses a specific gravity outside the range of NDS Table 12.3.3."""
    for argument, gravity in gravities.items():
        require(
            within(gravity, 0.31, 0.73),
            argument,
            "the specific gravity must be from 0.31 to 0.73, the range of NDS Table 12.3.3",
        )


def require_angle(**angles: float) -> None:
    """Refuses an angle of load to grain outside 0° to 90°."""
    for argument, angle in angles.items():
        require(0 <= angle <= 90, argument, "must be from 0° (along the grain) to 90° (across it)")


def bolt_value(work: Working, diameter: float, main: BoltedMember, side: BoltedMember, shear: Shear) -> float:
    """Z by NDS 12.3.1 for a bolt apart from its joint, with its input checked and its limits stated."""
    require_diameter(diameter)
    if main.gravity is not None:
        require_gravity(G=main.gravity)
    if side.gravity is not None and side.gravity != main.gravity:
        require_gravity(G_side=side.gravity)
    require_positive(t_main=main.thickness, t_side=side.thickness)
    require_angle(angle_main=main.angle, angle_side=side.angle)
    if side.gravity is None:
        work.unchecked.append("Bolts: yielding, rupture and bearing of the steel side plates.")
    work.unchecked.append(
        "A bolt's value alone does not cover spacing, end and edge distances, whether the bolts fit, or net "
        "section and tear-out of the wood."
    )
    return yield_limit(work, diameter, main, side, shear)


def take_bending_strength(work: Working) -> None:
    """Sets F_yb to that of the bolts in NDS Table 12A."""
    work.take(F_yb, 45_000, NDS.at("Table 12A"))


def yield_limit(
    work: Working, diameter: float, main: BoltedMember, side: BoltedMember, shear: Shear
) -> float:
    """Z, the least mode of NDS Table 12.3.1A. In double shear the main member is between two equal sides."""
    assert main.gravity is not None
    work.given(
        {
            D: diameter,
            G: main.gravity,
            l_m: main.thickness,
            l_s: side.thickness,
            theta_m: main.angle,
            theta_s: side.angle,
        }
    )

    work.begin("Dowel bearing strengths")
    alike = side.gravity == main.gravity
    work.solve(*MAIN_WOOD[: 2 if main.angle or (side.angle and alike) else 1], MAIN_BEARING[main.angle > 0])
    if side.gravity is None:
        work.take(F_es, *STEEL_BEARING)
    elif alike:
        work.solve(SIDE_BEARING[side.angle > 0])
    else:
        work.given({G_s: side.gravity})
        work.solve(*_SIDE_WOOD[: 2 if side.angle else 1], UNLIKE_SIDE_BEARING[side.angle > 0])

    work.begin(f"Yield limits of one bolt in {shear} shear")
    take_bending_strength(work)
    angle_factor = ANGLE_FACTOR["steel" if side.gravity is None else "wood"]
    value = work.solve(angle_factor, *COEFFICIENTS[shear], *MODES[shear], WEAKEST_MODE[shear])
    if work.recording:
        work.note(f"Mode {governing_mode(work, shear)} governs.")
    work.assumptions.append(
        "Bolts: full-body diameter, with threads in at most a quarter of a member's bearing length; members in "
        "contact; holes 1/32 to 1/16 in (0.8 to 1.6 mm) oversize."
    )
    return value


def governing_mode(work: Working, shear: Shear) -> str:
    """The name of the mode of NDS Table 12.3.1A that gave Z, after `yield_limit`."""
    symbol = next(mode.symbol for mode in MODES[shear] if work[mode.symbol] == work[Z])
    return symbol.name.removeprefix("Z_").replace("m", "_m").replace("s", "_s")
