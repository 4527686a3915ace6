"""The bolts of one timber at one node, measured on its cuts: NDS 2018 3.4.3.3, 12.5.1 and Appendix E."""

from math import atan2, ceil, copysign, degrees, hypot

import numpy as np
from shapely import Point

from .bolts import group_action, yield_limit
from .drawing import reach

SIDES = (1, -1)


class Grid:
    """`panels` is the member, or the two of a chord that runs through. x runs from the work point into the first."""

    def __init__(self, truss, node, panels, drawing):
        self.name = node, frozenset(m.name for m in panels)
        m, bolts = panels[0], drawing.bolts[self.name]
        self.node, self.panels, self.through, self.t = node, panels, len(panels) == 2, m.section
        self.D, self.hole, self.pins, self.fitted = bolts.D, bolts.D + 1 / 16, bolts.pins, bolts.fitted
        self.plates, self.outline, self.at = drawing.plates[node], drawing.outline(truss, m), bolts.at
        self.b = self.t.b - self.plates.slot
        self.axes = np.array([m.along, m.up]) * (1 if node == m.ends[0] else -1)
        self.xy = ((bolts.at - truss.xy[node]) @ self.axes.T).round(7)
        self.centre = self.xy.mean(axis=0)
        self.columns, self.column_of = np.unique(self.xy[:, 0].round(4), return_inverse=True)
        self.rows, self.row_of = np.unique(self.xy[:, 1].round(4), return_inverse=True)
        self.n, self.length, self.spread = len(self.columns), np.ptp(self.columns), np.ptp(self.rows)
        self.s, self.g = self.length / max(self.n - 1, 1), self.spread / max(len(self.rows) - 1, 1)
        # Each by the sign of the direction in which it lies.
        across = {
            side: np.array([reach(self.outline, at, side * self.axes[1]) for at in bolts.at])
            for side in SIDES
        }
        self.edge = {side: across[side].min() for side in SIDES}
        self.de = {side: across[side][self.row_of == (-side * self.rows).argmax()].min() for side in SIDES}
        self.end = {
            side: min(reach(self.outline, at, side * self.axes[0]) for at in bolts.at)
            for side in (SIDES if self.through else (-1,))
        }
        self.to_cut = min(self.outline.exterior.distance(Point(at)) for at in bolts.at)
        self.near = {side: not self.through or self.to_end(truss, side) < 5 * self.t.d for side in self.end}
        self.near_end = any(self.near.values())
        self.net = self.b * (self.t.d - len(self.rows) * self.hole)
        self.slight = min(100, 5 * self.t.A)

    def to_end(self, truss, way):
        """From the nearest bolt of a chord to the last work point on it, or to where it is first cut if that is less."""
        nodes = np.array([truss.xy[node] for m in truss.piece(self.panels[0]) for node in m.ends])
        nodes, corners = (
            (points - truss.xy[self.node]) @ self.axes.T
            for points in (nodes, np.array(self.outline.convex_hull.exterior.coords))
        )
        edges = [corners[side * corners[:, 1] > self.t.d / 2 - 1e-4, 0] for side in SIDES]
        return min((way * x).max() - (way * self.columns).max() for x in [nodes[:, 0], *edges])

    def resolved(self, force):
        """Along the grain and across it. A slight force across the grain counts as along it."""
        along, across = self.axes @ force
        return np.array(
            [along, across] if abs(across) > self.slight else [copysign(hypot(*force), along - 1e-6), 0]
        )

    def bolt_forces(self, force, moment):
        """Of each bolt on the wood, by the elastic method, from what the timber passes to the plates."""
        arms = self.xy - self.centre
        return -(force / len(arms) + moment * arms[:, ::-1] * (-1, 1) / (arms**2).sum())

    def checks(self, bolts, V, CD):
        """V is the greatest shear in the timber. A distance counts only if it fails."""
        loaded = [side for side in self.edge if (side * bolts[:, 1]).max() * len(bolts) > self.slight]
        softwood_or_hard = 5 if self.t.hardwood else 7
        full_end = {
            side: self.D * (softwood_or_hard if (side * bolts[:, 0]).max() * len(bolts) > 1 else 4)
            for side in self.end
        }
        for name, least, given in self.distances(loaded, full_end):
            if least > given + 1e-4:
                yield name, least / max(given, 1e-9)
        if self.net > 0:
            yield from self.yield_limits(bolts, loaded, full_end, CD)
            Fv = self.t.Fv * CD * (0.72 if self.t.glulam else 1)
            yield from self.along_the_grain(bolts, Fv, CD)
            yield from self.across_the_grain(loaded, V, Fv)
            yield from self.in_the_bevel(bolts, CD)

    def distances(self, loaded, full_end):
        """Tables 12.5.1A to D: the least that is allowed, and what is given."""
        D = self.D
        yield (
            "edge distance",
            max(1.5 * D, self.g / 2 * (self.b / D > 6)),
            self.t.d / 2 - abs(self.rows).max(),
        )
        yield from (("loaded edge distance", 4 * D, self.edge[side]) for side in loaded)
        yield from (("end distance", full_end[side] / 2, end) for side, end in self.end.items())
        yield "distance to the cut", 1.5 * D, self.to_cut
        yield "spread of the bolts", self.spread, 5
        if self.s:
            between = min(max((5 * self.b + 10 * D) / 8, 2.5 * D), 5 * D)
            yield "spacing in a row", max(3 * D, between if loaded else 0), self.s
        if self.g:
            yield "spacing between rows", (3 if loaded else 8 / 3) * D, self.g

    def yield_limits(self, bolts, loaded, full_end, CD):
        t, D, p = self.t, self.D, self.plates
        steel, wood = 30e6 * p.count * p.thickness, t.E_tabulated * self.b
        Cg = group_action(self.n, self.s, D, wood * t.d, steel * min(t.d, 2 * abs(self.rows).max() + 12 * D))
        if loaded:
            areas = wood * (self.length or 3 * D), steel * (self.length + 4 * D)
            Cg = min(Cg, group_action(len(self.rows), self.g, D, *areas))
        geometry = min(1, *(end / full_end[side] for side, end in self.end.items()), self.s / (4 * D) or 1)
        CM = 0.7 if t.wet else 0.4 if t.green and self.g else 1
        Ct = (0.7 if t.wet else 0.8) if t.warm else 1
        factors = CD * CM * Ct * Cg * max(geometry, 1e-9) * (0.75 if self.pins else 1)
        for along, across in abs(bolts).tolist():
            Z = yield_limit(t.G, t.b, D, p.thickness, p.slot, ceil(degrees(atan2(across, along)) - 1e-4))
            yield "bolt yield limit", hypot(along, across) / (Z * factors)

    def along_the_grain(self, bolts, Fv, CD):
        t, rows = self.t, len(self.rows)
        in_rows = np.bincount(self.row_of, bolts[:, 0])
        for side, end in self.end.items():
            N = side * in_rows.sum()
            yield "timber net section", abs(N) / ((t.Ft if N > 0 else t.Fc) * CD * self.net)
            if end < 5 * t.d or (self.through and self.near[side]):
                worst = max(abs(in_rows) if self.through else side * in_rows)
                row = self.n * Fv * self.b * max(min(end, self.s or end), 1e-9)
                yield "timber row tear-out", worst / row
                between = t.Ft * CD * self.b * (rows - 1) * (self.g - self.hole)
                yield "timber group tear-out", rows * worst / (row + between) * (rows > 1)

    def in_the_bevel(self, bolts, CD):
        """Eqs. 3.9-1 and 3.9-3 at each line of bolts where the cut leaves less than the whole depth."""
        t = self.t
        for column, x in enumerate(self.columns):
            first = np.flatnonzero(self.column_of == column)[0]
            low, high = (
                self.xy[first, 1] + side * reach(self.outline, self.at[first], side * self.axes[1])
                for side in (-1, 1)
            )
            if self.through or not 0 < high - low < t.d - 0.01:
                continue
            strips = np.array([(high - low, (high + low) / 2), *((-self.hole, y) for y in self.rows)])
            area, (depths, middles) = strips[:, 0].sum(), strips.T
            centroid = depths @ middles / area
            modulus = (depths**3 / 12 + depths * (middles - centroid) ** 2).sum() / max(
                high - centroid, centroid - low
            )
            forces, arms = bolts[self.column_of <= column], self.xy[self.column_of <= column] - (x, centroid)
            N, M = -forces[:, 0].sum(), (arms[:, 0] * forces[:, 1] - arms[:, 1] * forces[:, 0]).sum()
            axial = N / (self.b * area * t.Ft * CD) if N > 0 else (N / (self.b * area * t.Fc * CD)) ** 2
            yield "section in the bevel", axial + abs(M) / (self.b * modulus * min(t.Fb.values()) * CD)

    def greatest_shear(self, bolts, own, direct, everywhere=False):
        """Followed along the timber from its `own` shear, past each line of bolts and each direct force.

        It is taken beside the bolts, or else `everywhere` in the joint.
        """
        steps, direct, x = np.bincount(self.column_of, bolts[:, 1]), list(direct), self.columns
        for _, place, length in direct if everywhere else ():
            x = np.r_[x, place @ self.axes[0] + np.array([-length, length]) / 2]
        x = np.r_[x + 1e-3, x - 1e-3]
        V = own + (self.columns > x[:, None]) @ steps
        for force, place, length in direct:
            V += force @ self.axes[1] * np.clip((place @ self.axes[0] - x) / length + 0.5, 0, 1)
        return abs(V).max()

    def across_the_grain(self, loaded, V, Fv):
        for de in (max(self.de[side], 1e-3) for side in loaded):
            Vr = 2 / 3 * Fv * self.b * de * ((de / self.t.d) ** 2 if self.near_end else 1)
            yield "shear at the connection", V / Vr

    def at_cut(self, V, depth, CD):
        """3.4.3.2, on what a slot leaves of the width and a taper of the depth."""
        Fv = self.t.Fv * CD * (0.72 if self.t.glulam else 1)
        return V / (2 / 3 * Fv * self.b * depth * (depth / self.t.d) ** 2)

    def net_modulus(self):
        """The share of the section modulus that the holes and a slot leave, and how far they move the centroid."""
        d, lost = self.t.d, self.hole * len(self.rows)
        shift = -self.hole * self.rows.sum() / (d - lost)
        inertia = d**3 / 12 - self.hole * sum(self.rows**2 + self.hole**2 / 12) - (d - lost) * shift**2
        return self.b * inertia / (d / 2 + abs(shift)) / (self.t.I / (d / 2)), shift
