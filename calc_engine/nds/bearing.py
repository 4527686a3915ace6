"""Bearing across the grain, along it, and at an angle: NDS 3.10."""

import math
from typing import NamedTuple

from calc_engine.errors import require, require_positive
from calc_engine.nds import adjusted
from calc_engine.nds.factors import Service, require_duration
from calc_engine.nds.materials import Wood
from calc_engine.nds.sizes import Size
from calc_engine.references import GEOMETRY, NDS
from calc_engine.units import ANGLE, AREA, DIMENSION, FORCE, NUMBER, STRESS, at_most, within
from calc_engine.working.entries import Check, Label
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Constant, Symbol, cos, least, sin
from calc_engine.working.sheet import Working

R = Symbol("R", FORCE, "Bearing force")
l_b = Symbol("l_b", DIMENSION, "Bearing length")
w_b = Symbol("w_b", DIMENSION, "Bearing width")
A_h = Symbol("A_h", AREA, "Area of holes in the bearing")
A_b = Symbol("A_b", AREA, "Bearing area")
theta = Symbol("θ", ANGLE, "Angle of load to grain")
C_b = Symbol("C_b", NUMBER, "Bearing area factor")
f_p = Symbol("f_p", STRESS, "Bearing stress")
F_theta = Symbol("F′_θ", STRESS, "Bearing value at an angle to the grain")
F_end = Symbol("F′_g", STRESS, "Bearing value of end grain with no metal plate")
F_wood = Symbol("F′_w", STRESS, "Bearing value at an angle to the grain with no metal plate")
F_c_star, F_perp = adjusted.COMPRESSION.adjusted, adjusted.BEARING.adjusted

BEARING_AREA = {False: Equation(A_b, l_b * w_b, GEOMETRY), True: Equation(A_b, l_b * w_b - A_h, GEOMETRY)}
BEARING_STRESS = Equation(f_p, R / A_b, NDS.at("3.10"))
AREA_FACTOR = Equation(
    C_b, (l_b + Constant(0.375, "0.375 in")) / l_b, NDS.at("Eq. (3.10-2)"), us_units_only=True
)
HANKINSON = Equation(
    F_theta,
    F_c_star * F_perp / (F_c_star * sin(theta) ** 2 + F_perp * cos(theta) ** 2),
    NDS.at("Eq. (3.10-1)"),
)
WITHOUT_PLATE = Equation(F_end, 0.75 * F_c_star, NDS.at("3.10.1.3"))
# Read literally, the NDS allows wood on wood 0.75 F*_c at 0° and almost F*_c at 1°.
LESSER = Equation(F_wood, least(F_theta, F_end), NDS.at("3.10.1.3 and 3.10.3"))

ACROSS = Criterion("bearing across the grain", f_p, F_perp, NDS.at("3.10.2"))
# By whether there is a metal plate.
AT_AN_ANGLE = {
    plate: Criterion("bearing at an angle to the grain", f_p, value, NDS.at("3.10.3"))
    for plate, value in ((True, F_theta), (False, F_wood))
}
ALONG = {
    True: Criterion("bearing along the grain", f_p, F_c_star, NDS.at("3.10.1")),
    False: Criterion("bearing along the grain", f_p, F_end, NDS.at("3.10.1.3")),
}


class Bearing(NamedTuple):
    """A rectangular surface on which a member bears."""

    length: float  # along the grain, where the load is across it
    width: float
    angle: float = 90.0  # of load to grain
    end_distance: float = 0.0  # from the end of the member to the nearer edge of the bearing
    holes: float = 0.0  # their area, as under a washer
    plate: bool = False  # whether end grain bears on metal

    @property
    def is_across(self) -> bool:
        """Whether the load is square to the grain."""
        return at_most(90, self.angle)


def require_within_section(bearing: Bearing, size: Size) -> None:
    """Refuses a bearing that is larger than a cut through the member at right angles to the load."""
    require(at_most(bearing.width, max(size.b, size.d)), "width", "is more than the member's widest face")
    projected = bearing.length * bearing.width * math.cos(math.radians(bearing.angle))
    require(at_most(projected, size.area), "length", "is more than a cut through the member can give")


def check_bearing(
    work: Working,
    wood: Wood,
    size: Size,
    service: Service,
    bearing: Bearing,
    force: float,
    CD: float,
    label: Label,
) -> Check:
    """Adds and returns the NDS 3.10 check of a bearing on which `force` presses at right angles."""
    require(force >= 0, "R", "must be zero or more: uplift needs a connection, not a bearing")
    require_positive(length=bearing.length, width=bearing.width)
    require(within(bearing.angle, 0, 90), "angle", "must be from 0° (along the grain) to 90° (across it)")
    require(bearing.end_distance >= 0, "end_distance", "must be zero or more")
    require(0 <= bearing.holes < bearing.length * bearing.width, "holes", "must leave some area to bear on")
    require_duration(CD)
    across, along = bearing.is_across, bearing.angle == 0
    # Only the top and bottom faces of a glulam are of its strongest laminations.
    on_outer_face = across and at_most(bearing.width, size.b)
    value = adjusted.BEARING if on_outer_face or wood.Fc_perp <= wood.Fc_perp_y else adjusted.CORE_BEARING

    adjusted.show_design_values(work, wood, size, service, () if along else (value,))
    work.begin(f"Bearing: {label}")
    work.given({R: force, l_b: bearing.length, w_b: bearing.width, A_h: bearing.holes, theta: bearing.angle})
    if across:
        short = not at_most(6, bearing.length) and at_most(3, bearing.end_distance)
        if short:
            work.solve(AREA_FACTOR)
        else:
            work.take(C_b, 1.0, NDS.at("3.10.4"))
        adjusted.adjust(work, value, wood, size, service, result=F_perp, further=(C_b,))
        criterion = ACROSS
    else:
        adjusted.adjust(work, adjusted.COMPRESSION, wood, size, service, CD)
        if not bearing.plate:
            work.solve(WITHOUT_PLATE)
        if not along:
            adjusted.adjust(work, value, wood, size, service, result=F_perp)
            work.solve(HANKINSON)
            if not bearing.plate:
                work.note("With no metal plate, the limit on end grain is applied at an angle as well.")
                work.solve(LESSER)
        criterion = (ALONG if along else AT_AN_ANGLE)[bearing.plate]
    work.solve(BEARING_AREA[bearing.holes > 0], BEARING_STRESS)
    work.check(criterion, label)
    return work.checks[-1]
