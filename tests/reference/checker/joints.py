"""Timbers bolted in double shear between A36 plates: NDS 2018 chapter 12 and Appendix E, and AISC 360 J3 and J4."""

from dataclasses import dataclass
from math import atan2, cos, degrees, hypot, pi, radians, sin, sqrt

import numpy as np

from .truss import cross

FY, FU, FYB, FE_STEEL = 36e3, 58e3, 45e3, 87e3
PLATE_EDGE = {0.5: 0.75, 0.625: 0.875, 0.75: 1.0, 0.875: 1.125, 1.0: 1.25}  # Table J3.4


@dataclass
class Pattern:
    """Rows along the grain, g apart, of n bolts, s apart, that begin `end` from the timber's end."""

    rows: int
    n: int
    s: float
    g: float
    end: float


def hankinson(along, across, angle):
    return along * across / (along * sin(radians(angle)) ** 2 + across * cos(radians(angle)) ** 2)


def yield_limit(t, D, plate, angle):
    """Z of one bolt in double shear, Table 12.3.1A."""
    Fem = hankinson(*(50 * round(Fe / 50) for Fe in (11200 * t.G, 6100 * t.G**1.45 / sqrt(D))), angle)
    Re = Fem / FE_STEEL
    k3 = sqrt(2 * (1 + Re) / Re + 2 * FYB * (2 + Re) * D**2 / (3 * Fem * plate**2)) - 1
    Im, Is = D * t.b * Fem / 4, 2 * D * plate * FE_STEEL / 4
    IIIs = 2 * k3 * D * plate * Fem / (2 + Re) / 3.2
    IV = 2 * D**2 / 3.2 * sqrt(2 * Fem * FYB / (3 * (1 + Re)))
    return min(Im, Is, IIIs, IV) / (1 + 0.25 * angle / 90)


def group_action(n, pitch, D, EA_main, EA_sides):
    """Cg, Eq. 11.3-1."""
    if n == 1:
        return 1
    u = 1 + 270_000 * D**1.5 * pitch / 2 * (1 / EA_main + 1 / EA_sides)
    m, R = u - sqrt(u**2 - 1), min(EA_main / EA_sides, EA_sides / EA_main)
    return m * (1 - m ** (2 * n)) / (n * ((1 + R * m**n) * (1 + m) - 1 + m ** (2 * n))) * (1 + R) / (1 - m)


def plate_checks(P, D, plate, width, rows, gauge, n, pitch, end, free_length):
    """The two plates, with `rows` lines of n bolts along the force."""
    hole, lost, steel = D + 1 / 16, D + 1 / 8, 2 * plate
    clear = min([pitch - hole] * (n > 1) + [end - hole / 2] * (P > 0) + [2 * D])
    yield "bolt shear", abs(P) / (rows * n * 2 * 27e3 * pi * D**2 / 4 / 2)
    yield "plate bearing", abs(P) / (rows * n * 1.2 * clear * steel * FU / 2)
    if P < 0:
        slenderness = 1.2 * free_length / (plate / sqrt(12))
        Fe = pi**2 * 29e6 / slenderness**2
        Fcr = FY if slenderness <= 25 else FY * 0.658 ** (FY / Fe) if FY / Fe <= 2.25 else 0.877 * Fe
        yield "plate buckling", -P / (Fcr * steel * width / 1.67)
        return
    yield "plate yielding", P / (FY * steel * width / 1.67)
    yield "plate rupture", P / (FU * steel * min(width - rows * lost, 0.85 * width) / 2)
    length = end + (n - 1) * pitch
    shear = 0.6 * min(FY * length, FU * (length - (n - 0.5) * lost))
    between, outside = (rows - 1) * (gauge - lost), (width - (rows - 1) * gauge - lost) / 2
    blocks = [shear + FU * (between + outside)] + [2 * shear + FU * min(between, 2 * outside)] * (rows > 1)
    yield "plate block shear", P / (min(blocks) * steel / 2)


class Connection:
    """The bolts of one timber at one node. `panels` is the member, or the two of a chord that runs through."""

    def __init__(self, truss, node, panels, settings):
        self.truss, self.node, self.panels, self.t = truss, node, panels, panels[0].section
        self.D, self.plate = settings["bolt diameter"], settings["plate thickness"]
        self.reach = max(m.section.d for m in truss.timbers_at(node) if m not in panels)
        self.near_end = len(panels) == 1 or min(truss.run_to_end(m, node) for m in panels) < 5 * self.t.d
        self.pattern = None

    def holes(self):
        """The area and the second moment that the holes take from the section."""
        p, hole = self.pattern, self.D + 1 / 16
        offsets = (np.arange(p.rows) - (p.rows - 1) / 2) * p.g
        return p.rows * hole * self.t.b, self.t.b * hole * sum(offsets**2 + hole**2 / 12)

    def forces(self, state):
        """Each way that the bolts may be loaded: along the grain, with tension positive, and across it."""
        truss, node, m = self.truss, self.node, self.panels[0]
        load = state.on_node[node]
        if len(self.panels) == 2:
            others = sum(state.pull[o, node] for o in truss.timbers_at(node) if o not in self.panels)
            # The reaction comes through the plates, but a chord on the seat may take its upward part directly.
            reactions = [state.reaction[node]]
            if truss.seated(node) in self.panels:
                reactions.append(state.reaction[node] * (1, 0))
            for force in (others + reaction + share * load for reaction in reactions for share in (0, 1)):
                for sign in (1, -1):
                    yield sign * max(abs(force @ m.along), 1e-5), cross(m.along, force)
            return
        away = m.along if node == m.ends[0] else -m.along
        ending = [o for o in truss.chords if node in o.ends and node not in o.rigid_at]
        ending = [o for o in ending if o in truss.top] or ending
        for share in (0, 1 / len(ending)) if m in ending else (0,):
            force = state.pull[m, node] + share * load
            yield force @ away, cross(away, force)

    def checks(self, state, CD):
        for along, across in self.forces(state):
            P = hypot(along, across) * (-1 if along < -1e-6 else 1)
            slight = abs(across) < min(100, 5 * self.t.A)
            angle = 0 if slight else round(degrees(atan2(abs(across), abs(along))), 4)
            yield from (check for check in self.distances(P, angle) if check[1] > 1 + 1e-9)
            if self.t.d - (self.pattern.rows - 1) * self.pattern.g > self.D + 1 / 16:
                yield from self.strength(P, angle, CD)

    def full_end_distance(self, P, angle):
        return self.D * (4 if P < 0 or angle == 90 else 5 if self.t.hardwood else 7)

    def distances(self, P, angle):
        """Tables 12.5.1A to D: the least that is allowed over what is given, along the grain and across it."""
        p, t, D = self.pattern, self.t, self.D
        spread = (p.rows - 1) * p.g
        edge = max(4 * D if angle else 1.5 * D, p.g / 2 if t.b / D > 6 and angle < 90 else 0, PLATE_EDGE[D])
        yield "edge distance", edge / ((t.d - spread) / 2)
        yield "spread of the rows", spread / 5
        if p.n > 1:
            yield "spacing", max(3 * D, np.clip((5 * t.b + 10 * D) / 8, 2.5 * D, 5 * D) * (angle > 0)) / p.s
        if p.rows > 1:
            yield "row spacing", (3 if angle else 8 / 3) * D / p.g
        if self.near_end:
            yield "end distance", self.full_end_distance(P, angle) / 2 / p.end
        yield "fit", (p.end + (p.n - 1) * p.s) / (0.4 * min(m.L for m in self.panels))

    def strength(self, P, angle, CD):
        p, t, D, plate = self.pattern, self.t, self.D, self.plate
        length, spread, hole = (p.n - 1) * p.s, (p.rows - 1) * p.g, D + 1 / 16
        edge = (t.d - spread) / 2
        free_length = (p.end if self.near_end else edge) + self.reach

        Cg, geometry = [], [1, p.end / self.full_end_distance(P, angle) if self.near_end else 1]
        if angle < 90:
            Cg.append(group_action(p.n, p.s, D, t.E_tabulated * t.A, 30e6 * 2 * plate * t.d))
            geometry += [p.s / (4 * D)] * (p.n > 1)
            yield from plate_checks(P, D, plate, t.d, p.rows, p.g, p.n, p.s, 2 * D, free_length)
        if angle > 0:  # Across the grain, steel plates need no more than the least pitch for the full value.
            width = length + 4 * D
            Cg.append(
                group_action(
                    p.rows, p.g, D, t.E_tabulated * t.b * (length or 3 * D), 30e6 * 2 * plate * width
                )
            )
            yield from plate_checks(P, D, plate, width, p.n, p.s, p.rows, p.g, edge, free_length)
        CM = 0.7 if t.wet else 0.4 if t.green and p.rows > 1 else 1
        Ct = (0.7 if t.wet else 0.8) if t.warm else 1
        Z = yield_limit(t, D, plate, angle) * CD * CM * Ct * min(Cg) * min(geometry)
        yield "bolt yield", abs(P) / (p.rows * p.n * Z)

        N, V = P * cos(radians(angle)), abs(P) * sin(radians(angle))
        Fv = t.Fv * CD * (0.72 if t.glulam else 1)
        yield "net section", abs(N) / ((t.Ft if N > 0 else t.Fc) * CD * t.b * (t.d - p.rows * hole))
        if N > 0 and self.near_end:
            row = p.n * Fv * t.b * (min(p.end, p.s) if p.n > 1 else p.end)
            yield "row tear-out", N / (p.rows * row)
            if p.rows > 1:
                yield "group tear-out", N / (row + t.Ft * CD * t.b * (p.rows - 1) * (p.g - hole))
        de = t.d - edge
        yield (
            "shear at the connection",
            V / (2 / 3 * Fv * t.b * de * ((de / t.d) ** 2 if self.near_end else 1)),
        )


def connections(truss, settings):
    """By node and the names of the panels, wherever two or more pieces of timber meet."""
    found = {}
    for node in truss.xy if settings["joints"] == "bolted" else ():
        through = truss.through(node)
        pieces = [[m] for m in truss.timbers_at(node) if m not in through] + [through] * bool(through)
        for panels in pieces if len(pieces) > 1 else ():
            found[node, frozenset(m.name for m in panels)] = Connection(truss, node, panels, settings)
    return found
