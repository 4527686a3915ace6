"""The steel between a grid of bolts and the work point, checked as a gusset by AISC 360-16."""

import math
from functools import cache

import numpy as np

from calc_engine.joints.bolted import plates
from calc_engine.joints.bolted.layout import PLATE_END
from calc_engine.joints.bolted.plates import K, L, P_c, P_y, n_p, t_p
from calc_engine.joints.geometry.ends import Points, rectangle
from calc_engine.joints.gusset.bolts import BoltGroup
from calc_engine.joints.gusset.grid import Forces, Hardware
from calc_engine.nds.bolts import D
from calc_engine.nds.connections.symbols import D_h, P, a_s, g, n, n_r, n_s, s, w
from calc_engine.nds.interaction import index, unity
from calc_engine.references import AISC, GIVEN, RECOMMENDED, Reference
from calc_engine.steel.material import F_u, F_y
from calc_engine.units import DIMENSION, FORCE, MOMENT, STRESS
from calc_engine.working.entries import Note
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol, least
from calc_engine.working.limit_states import Limit, limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Stage, Values

A36: Values = {F_y: 36_000.0, F_u: 58_000.0}
IN_SLOT = 0.65  # K of a knife plate, whose slots keep it from swaying
_WHITMORE = math.tan(math.radians(30))
_ANY_WAY = Note(
    "A bolt may bear any way. So P is the worst bolt's force times their number, and the end distance and the "
    "spacing are the least in any direction."
)

w_p = Symbol("w_p", DIMENSION, "Whole width of the plate")
V = Symbol("V", FORCE, "Force across the plate")
M = Symbol("M_p", MOMENT, "Greatest moment in the plates")
F_b = Symbol("F_b", STRESS, "Bending strength of a flat bar, at first yield or sideways buckling")
M_a = Symbol("M_a", MOMENT, "Allowable moment, with Ω = 1.67")
V_a = Symbol("V_a", FORCE, "Allowable shear, for yielding (Ω = 1.5) and rupture (Ω = 2)")

_BENDING = (
    Equation(F_b, least(F_y, 1.9 * plates.E * t_p**2 / (L * w_p)), AISC.at("F11")),
    Equation(M_a, F_b * n_p * t_p * w_p**2 / (6 * 1.67), AISC.at("F11")),
)
_SHEAR = limit(
    "plate shear",
    V,
    V_a,
    Equation(
        V_a, 0.6 * n_p * t_p * least(F_y * w_p / 1.5, F_u * (w_p - n_r * plates.D_n) / 2), AISC.at("J4.2")
    ),
)
_WITH_BENDING = {
    tension: Equation(index, P / axial + M / M_a, AISC.at("H2"))
    for tension, axial in ((True, P_y), (False, P_c))
}


@cache
def _with_bending(axial: Limit, tension: bool) -> Limit:
    name = f"plate {'tension' if tension else 'buckling'} and bending"
    return limit(name, index, unity, *axial.equations, *_BENDING, _WITH_BENDING[tension])


def _sheet(hardware: Hardware, values: Values) -> Working:
    """A36 plates of this hardware."""
    sheet = Working()
    sheet.given(A36 | {t_p: hardware.thickness, n_p: hardware.plates, n_s: 2, unity: 1.0})
    sheet.given({D: hardware.diameter, D_h: hardware.hole})
    sheet.given({K: hardware.K or (IN_SLOT if hardware.knife else plates.SWAYING)})
    sheet.given(values)
    return sheet


def arm_outline(group: BoltGroup) -> Points:
    """The plate over one grid and back to the work point, in the timber's own axes."""
    grid, end = group.grid, PLATE_END * group.hardware.diameter
    width = grid.plate_width(group.site.end.depth, group.hardware.diameter)
    return rectangle(min(0.0, grid.first - end), max(0.0, grid.last + end), width)


def arm_stages(group: BoltGroup) -> list[Stage]:
    """The Whitmore section in tension and compression, block shear, bending, shear and the holes."""
    site, grid, hardware = group.site, group.grid, group.hardware
    end, hole = PLATE_END * hardware.diameter, plates.net_hole(hardware.diameter)
    width = max(grid.plate_width(site.end.depth, hardware.diameter), grid.rows * hole + LEAST_MEASURE)
    edge = max((width - grid.spread) / 2 - abs(grid.offset), hole / 2 + LEAST_MEASURE)
    effective = grid.spread + 2 * min(edge, max(grid.run * _WHITMORE, end))
    free = max(grid.first, grid.spacing, end)
    sheet = _sheet(
        hardware, {n: grid.per_row, n_r: grid.rows, s: grid.spacing, g: grid.row_spacing, a_s: end}
    )
    sheet.given({w: effective, w_p: width, L: free})
    *pulled, bearing, bolt_shear = plates.plate_limits(sheet, True, grid.rows, grid.per_row)
    pushed = plates.plate_limits(sheet, False, grid.rows, grid.per_row)[:1]

    along, across = np.abs(site.along), np.abs(site.across)
    at_bolts = np.abs(group.moment) + along * abs(grid.offset) + across * grid.run / 2
    moment = np.maximum(at_bolts, np.abs(group.eccentric + group.moment))

    def derive(work: Working, row: int) -> None:
        work.take(w, effective, AISC.at("J4.1, on the Whitmore section at 30°"))
        work.take(L, free, Reference("First bolt to the work point, or the spacing"))
        work.take(K, sheet[K], GIVEN if hardware.K else RECOMMENDED)

    stages = []
    for tension, limits in ((True, pulled), (False, pushed)):
        acting = site.runs_through | ((site.along > 0) == tension)
        if moment.any():
            limits = [*limits, _with_bending(limits[0], tension)]
        values = sheet.values | {P: along * acting, M: moment * acting}
        stages.append(
            Stage(f"plates in {'tension' if tension else 'compression'}", values, limits, derive=derive)
        )
    gaps = [gap for gap in (grid.spacing, grid.row_spacing) if gap]
    holes = {P: group.worst_bolt * grid.bolts, V: across, a_s: min(end, edge), s: min(gaps, default=0)}
    at_holes = Stage("plates at the holes", sheet.values | holes, (bearing, bolt_shear, _SHEAR))
    return [*stages, at_holes.explained(_ANY_WAY)]


def seat_stages(hardware: Hardware, length: float, height: float, reaction: Forces) -> list[Stage]:
    """The plates between the work point and the seat that they stand on. A thrust bends them over that height."""
    sheet = _sheet(hardware, {w: length, w_p: length, n_r: 0, L: max(height, LEAST_MEASURE)})
    thrust = np.abs(reaction.real).round(3)  # a pin with no thrust has the solver's rounding
    stages = []
    for tension in (False, True):
        limits, acting = plates.plate_limits(sheet, tension, 1, 1)[:1], (reaction.imag < 0) == tension
        if thrust.any():
            limits += [_with_bending(limits[0], tension), _SHEAR]
        forces = {P: np.abs(reaction.imag) * acting, V: thrust * acting, M: thrust * sheet[L] * acting}
        stages.append(Stage("plates on the seat", sheet.values | forces, limits))
    return stages
