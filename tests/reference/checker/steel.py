"""Gusset plates, saddles and washer plates of A36 steel: AISC 360-16 chapters E and J."""

from math import pi, sqrt

import numpy as np

from .drawing import reach
from .truss import cross

FY, FU = 36e3, 58e3


def bar(plates, width, effective, free_length, T, M):
    """The ratio of flat plates in yielding or in buckling (J4.4) on an effective width, with elastic bending."""
    slenderness = (0.65 if plates.slot else 1.2) * free_length / (plates.thickness / sqrt(12))
    Fe = pi**2 * 29e6 / max(slenderness, 1) ** 2
    Fcr = FY if T > 0 or slenderness <= 25 else FY * 0.658 ** (FY / Fe) if FY / Fe <= 2.25 else 0.877 * Fe
    return (abs(T) / (Fcr * effective) + M / (FY * width**2 / 6)) / (plates.count * plates.thickness) * 1.67


class Arm:
    """The plates over one grid, measured at the bolts that are nearest to the work point."""

    def __init__(self, grid):
        self.grid, outline = grid, grid.plates.outline
        first = grid.at[grid.column_of == 0].mean(axis=0)
        sides = [reach(outline, first, side * grid.axes[1]) for side in (1, -1)]
        self.width = sum(sides) or 1e-9
        spreading = max(grid.length / sqrt(3), 2 * grid.D)  # at 30°, but no less than the end distance
        self.whitmore = sum(min(side, grid.spread / 2 + spreading) for side in sides) or 1e-9
        self.end = min(reach(outline, at, grid.axes[0]) for at in grid.at)

    def checks(self, bolts):
        """`bolts` are their forces on the wood."""
        g, p = self.grid, self.grid.plates
        steel, lost, rows = p.count * p.thickness, g.D + 1 / 8, len(g.rows)
        worst, T = np.hypot(*bolts.T).max(), -bolts[:, 0].sum()
        yield "bolt shear", worst / (2 * 27e3 * pi * g.D**2 / 4 / 2)
        clear = min([2 * g.D] + [g.s - g.hole] * (g.n > 1) + [self.end - g.hole / 2] * bool(T > 0))
        yield "plate bearing", worst / (1.2 * clear * steel * FU / 2)
        # About the timber's axis, at the first bolts and at the work point.
        about = cross(g.xy.T, bolts.T).sum() - np.array([g.columns[0], 0]) * bolts[:, 1].sum()
        for P in (T, -T) if g.through else (T,):
            yield (
                "plate strength",
                bar(p, self.width, self.whitmore, max(g.columns[0], g.s), P, abs(about).max()),
            )
        if (P := abs(T) if g.through else T) > 0:
            net = min(self.whitmore - rows * lost, 0.85 * self.whitmore)
            yield "plate rupture", P / (FU * steel * net / 2)
            length = self.end + g.length
            shear = 0.6 * min(FY * length, FU * (length - (g.n - 0.5) * lost))
            yield "plate block shear", P / ((2 * shear + FU * (rows - 1) * (g.g - lost)) * steel / 2)


def saddle_checks(T, D, width, thickness, length, weld, plates):
    """A beam between the side plates, with the rod at its middle and two fillets of E70 at each end."""
    Z = (width - D - 1 / 16) * thickness**2 / 4
    yield "saddle bending", T * (length + plates.thickness) / 4 / (FY * Z / 1.67)
    yield "saddle welds", T / (4 * width * weld / sqrt(2) * 0.6 * 70e3 / 2)
    yield "plate yielding", T / (FY * 2 * plates.thickness * width / 1.67)


def washer_bending(T, D, side, thickness):
    """About the centre line: the wood's pressure on half the plate, less half the rod's pull around its rim."""
    hole = D + 1 / 16
    moment = T / (side**2 - pi * hole**2 / 4) * (side**3 / 8 - hole**3 / 12) - T / 2 * D / pi
    return moment / (FY * (side - hole) * thickness**2 / 4 / 1.67)
