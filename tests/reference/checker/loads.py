"""Load cases and allowable-stress combinations, by ASCE 7-16 and 7-22. The roof is worked in feet and psf."""

from collections import defaultdict
from itertools import pairwise, product
from math import atan, degrees, inf, sqrt

import numpy as np

from .buckling import holding
from .purlins import on_purlins

DOWN = np.array([0.0, -1.0])
EVERYWHERE = -inf, inf
CD = {"D": 0.9, "L": 1.0, "S": 1.15, "Lr": 1.25, "W": 1.6}


class Case:
    """Forces on nodes (lb) and along members (lb per inch of their length), as x and y."""

    def __init__(self):
        self.on_node = defaultdict(lambda: np.zeros(2))
        self.on_member = defaultdict(lambda: np.zeros(2))
        self.rod_weights = []  # by node; they reach the truss through the rods' own fittings
        self.parts = defaultdict(list)  # by member: start, stop and load
        self.points = defaultdict(list)  # by member: place, force and anticlockwise moment

    def spread(self, m, start, stop, w):
        if stop - start > m.L - 1e-6:
            self.on_member[m] += w
        elif stop - start > 1e-6:
            self.parts[m].append((start, stop, w))

    def put(self, m, at, force, couple=0):
        if not couple and min(at, m.L - at) < 0.5:
            self.on_node[m.ends[int(at > m.L / 2)]] += force
        else:
            self.points[m].append((at, force, couple))


def within(m, left, right):
    """The start and the stop of the part of a member that lies between two places on plan."""
    return np.clip((np.array([left, right]) - m.x0) / m.along[0], 0, m.L)


def direction(name, m):
    return {"gravity": DOWN, "projected": DOWN * m.along[0], "normal": -m.up, "x": np.array([1.0, 0.0])}[name]


def slope(m):
    return degrees(atan(abs(m.along[1] / m.along[0])))


class Roof:
    """The roof as the wind from one side meets it: x is in feet from the ridge, and positive to leeward."""

    def __init__(self, truss, side):
        points = np.array([truss.xy[node] for m in truss.top for node in m.ends]) / 12
        top = points[:, 1].max()
        highest = points[points[:, 1] > top - 1e-6, 0]
        ridge, sign = (highest.min() + highest.max()) / 2, 1 if side == "left" else -1
        self.middle = 12 * ridge
        self.panels = {m: sorted(sign * (x / 12 - ridge) for x in (m.x0, m.x1)) for m in truss.top}
        windward_eave, leeward_eave = points[[0, -1]][::sign]
        self.fetch, self.run = abs(windward_eave[0] - ridge), abs(leeward_eave[0] - ridge)
        self.fall = top - leeward_eave[1]
        self.has_ridge = min(self.fetch, self.run) > 1e-6 and self.fall > 1e-6
        self.lee_slope = degrees(atan(self.fall / self.run)) if self.has_ridge else 0
        sides = ([slope(m) for m, x in self.panels.items() if s * sum(x) > 0] or [0] for s in (-1, 1))
        self.several_slopes = any(np.ptp(slopes) > 0.01 for slopes in sides)

    def pressures(self, windward, leeward):
        """A panel across the ridge takes its share of each. `leeward` is a function of the panel's two x."""
        share = {m: np.clip(-x0 / (x1 - x0), 0, 1) for m, (x0, x1) in self.panels.items()}
        return {m: share[m] * windward + (1 - share[m]) * leeward(*x) for m, x in self.panels.items()}


def walls(truss):
    places = [truss.xy[node][0] for node in truss.supports]
    return min(places), max(places)


def overhangs(truss):
    """The left and the right, where there is one, from end to end on plan."""
    left, right = walls(truss)
    ends = {"left": (truss.top[0].x0, left), "right": (right, truss.top[-1].x1)}
    return {side: (a, b) for side, (a, b) in ends.items() if b - a > 1e-6 and right - left > 1e-6}


def spans(truss):
    """An overhang of more than a quarter of the span is a span, and a shorter one is part of that beside it."""
    left, right = walls(truss)
    long = [
        b if side == "left" else a for side, (a, b) in overhangs(truss).items() if b - a > (right - left) / 4
    ]
    return list(pairwise([truss.top[0].x0, *long, truss.top[-1].x1]))


def halves(truss):
    """Each side of the ridge, or each half of a roof that has none."""
    roof, left, right = Roof(truss, "left"), truss.top[0].x0, truss.top[-1].x1
    middle = roof.middle if roof.has_ridge else (left + right) / 2
    return {"left": (left, middle), "right": (middle, right)}


def covering(truss, psf, stretches, rest=0):
    """A pressure on these stretches of the plan, and another on the rest, as layers."""
    more = dict.fromkeys(truss.top, psf - rest)
    return [(dict.fromkeys(truss.top, rest), EVERYWHERE)] + [(more, stretch) for stretch in stretches]


def roof_live(truss, s):
    if "roof live load" in s:
        return s["roof live load"]
    widths = [*spans(truss), *[walls(truss)] * bool(overhangs(truss))]
    area = min(b - a for a, b in widths) / 12 * s["spacing"]
    rise = min(12 * abs(m.along[1] / m.along[0]) for m in truss.top)
    return max(12, 20 * np.clip(1.2 - 0.001 * area, 0.6, 1) * np.clip(1.2 - 0.05 * rise, 0.6, 1))


def snow(truss, s):
    """Each case of snow, as layers: a pressure on plan for each panel, and the stretch that it covers."""
    pg, Ce, Ct, old = s["ground snow load"], s["Ce"], s["Ct"], s["edition"] == "7-16"
    risk = ["I", "II", "III", "IV"].index(s["risk category"])
    Is = (0.8, 1.0, 1.1, 1.2)[risk] if old else 1
    pf = 0.7 * Ce * Ct * Is * pg
    coldness = 0 if Ct <= (1.0 if old else 1.1) else 1 if (Ct <= 1.1 if old else Ct < 1.2) else 2
    knee = ((5 if old else 30, 10, 15) if s["roof surface"] == "slippery" else (30, 37.5, 45))[coldness]
    flattest = min(map(slope, truss.top))
    ps = pf * np.clip((70 - flattest) / (70 - knee), 0, 1)

    roofs = {side: Roof(truss, side) for side in ("left", "right")}
    light = 20 if old else (25, 30, 35, 40)[risk]
    minimum = Is * min(pg, light) if flattest < 15 else 0
    rain = pg <= light and flattest < max(roof.run for roof in roofs.values()) / 50
    cases = {"S": dict.fromkeys(truss.top, max(minimum, ps + rain * (5 if old else 8)))}

    density = min(0.13 * pg + 14, 30)
    for side, roof in roofs.items():
        if roof.has_ridge and 0.5 - 1e-9 <= 12 * roof.fall / roof.run <= 7 + 1e-9:
            if old:
                hd = sqrt(Is) * (0.43 * max(roof.fetch, 20) ** (1 / 3) * (pg + 10) ** 0.25 - 1.5)
            else:
                hd = 1.5 * sqrt(pg**0.74 * roof.fetch**0.7 * s["W2"] ** 1.7 / density)
            cases[f"S {side}"] = drifted(roof, ps, hd, density)
        if roof.has_ridge and roof.several_slopes:
            cases[f"S2 {side}" if f"S {side}" in cases else f"S {side}"] = curved(roof, ps, pf, Ce)

    cases = {name: [(pressures, EVERYWHERE)] for name, pressures in cases.items()}
    for name, stretches in patterns(truss, cases).items():
        cases[f"S on {name}"] = covering(truss, ps, stretches, ps / 2)
    if eaves := overhangs(truss):  # 7.4.5
        cases |= {f"S ice {side}": covering(truss, 2 * pf, [eave]) for side, eave in eaves.items()}
        cases["S ice"] = covering(truss, 2 * pf, eaves.values())
    return cases


def patterns(truss, unbalanced):
    """7.5: the stretches that keep their whole snow while the rest has half. Wind from the left loads the right."""
    sides = {"left": "S right", "right": "S left"}
    found = {side: [half] for side, half in halves(truss).items() if sides[side] not in unbalanced}
    if len(each := spans(truss)) > 1:
        chosen = [each[:1], each[-1:], each[1:], each[:-1], *pairwise(each)]
        found |= {f"spans {number}": stretches for number, stretches in enumerate(chosen)}
    if overhangs(truss):
        found |= {"span": [walls(truss)], "overhangs": overhangs(truss).values()}
    return found


def drifted(roof, ps, hd, density):
    """7.6.1, with the surcharge on the whole of each panel that it reaches."""
    root = sqrt(roof.run / roof.fall)
    return roof.pressures(0.3 * ps, lambda x0, x1: ps + (x0 < 8 * hd * root / 3) * hd * density / root)


def curved(roof, ps, pf, Ce):
    """7.6.2 with Cs = 1, each panel at its greatest value."""
    if roof.lee_slope < 10:
        return roof.pressures(ps / 2, lambda x0, x1: ps)
    steep = [max(x0, 1e-9) for m, (x0, x1) in roof.panels.items() if x1 > 1e-6 and slope(m) >= 30]
    peak = min([roof.run, *steep])
    return roof.pressures(0, lambda x0, x1: np.interp(x1, [0, peak], [0.5 * pf, 2 * pf / Ce]))


def wind(truss, s):
    cases = {}
    for name, suffix in (("W", ""), ("W2", " 2")):
        for side in ("left", "right") if f"windward pressure{suffix}" in s else ():
            windward, leeward = s[f"windward pressure{suffix}"], s[f"leeward pressure{suffix}"]
            cases[f"{name} {side}"] = Roof(truss, side).pressures(windward, lambda x0, x1, p=leeward: p)
    return cases


def kind(case):
    return case.split()[0].rstrip("2")


def floor(truss, s):
    """Each case of live load, as pressures on stretches of the bottom chord. A room lies between its posts."""
    live, attic = s.get("floor live load", 0), s.get("attic load", 0)
    left, right = min(m.x0 for m in truss.bottom), max(m.x1 for m in truss.bottom)
    if room := s.get("room"):
        a, b = (truss.xy[node][0] for node in room)
        whole = [(attic, left, a), (live, a, b), (attic, b, right)]
    else:
        whole = [(max(live, attic), left, right)]
    whole = [part for part in whole if part[0]]
    first, last = walls(truss)
    middle = (max(whole[0][1], first) + min(whole[-1][2], last)) / 2
    cases = {"L": whole, "L on left": [(psf, a, min(b, middle)) for psf, a, b in whole]}
    cases["L on right"] = [(psf, max(a, middle), b) for psf, a, b in whole]
    before, span, beyond = (left, first), (first, last), (last, right)
    chosen = []
    if whole[0][1] < first - 1e-3 or whole[-1][2] > last + 1e-3:
        chosen += [[before], [span], [beyond], [before, span], [span, beyond], [before, beyond]]
    for m in truss.bottom:
        for sixth in (1, 3, 5) if first + 1e-3 < m.x0 and m.x1 < last - 1e-3 else ():
            x = m.x0 + (m.x1 - m.x0) * sixth / 6
            chosen += [[(first, x), beyond], [before, (x, last)]]
    for number, stretches in enumerate(chosen):
        parts = [(psf, max(a, c), min(b, d)) for psf, a, b in whole for c, d in stretches]
        if parts := [part for part in parts if part[1] < part[2] - 1e-6]:
            cases[f"L pattern {number}"] = parts
    if any(m.rigid_at for m in truss.bottom):
        ends = sorted({x for m in truss.bottom for x in (m.x0, m.x1)})
        panels = [(psf, a, b) for a, b in pairwise(ends) for psf, c, d in whole if c < (a + b) / 2 < d]
        for period, empty in ((2, 0), (2, 1), (3, 0), (3, 1), (3, 2)):
            loaded = [panel for place, panel in enumerate(panels) if place % period != empty]
            if 0 < len(loaded) < len(panels) and loaded not in cases.values():
                cases[f"L pattern {period} {empty}"] = loaded
    return cases | ({"L on room": whole[1:2]} if len(whole) == 3 else {})


def has_floor(s):
    return "floor live load" in s or "attic load" in s


def load_cases(truss, s, node_loads, member_loads, point_loads):
    cases = defaultdict(Case)
    per_inch = s["spacing"] / 12

    def on_roof(name, pressures, way, stretch=EVERYWHERE):
        loads = {
            m: (*within(m, *stretch), psf * per_inch * direction(way, m)) for m, psf in pressures.items()
        }
        if "purlin spacing" in s or s["roof bears on"] == "panel points":
            for m, at, force in on_purlins(truss, s.get("purlin spacing"), loads):
                cases[name].put(m, at, force)
        else:
            for m, load in loads.items():
                cases[name].spread(m, *load)

    def in_layers(name, layers):
        for pressures, stretch in layers:
            on_roof(name, pressures, "projected", stretch)

    on_roof("D", dict.fromkeys(truss.top, s["dead load"]), "gravity")
    for m in truss.underside:
        cases["D"].on_member[m] += s["ceiling load"] * per_inch * DOWN
    for m in truss.timbers:
        cases["D"].on_member[m] += m.section.weight * DOWN
    for m in truss.rods:
        ends = [node for node in m.ends if truss.timbers_at(node)] or m.ends
        cases["D"].rod_weights += [(node, m.section.weight * m.L / len(ends) * DOWN) for node in ends]
    if live := roof_live(truss, s):
        on_roof("Lr", dict.fromkeys(truss.top, live), "projected")
        for side, half in halves(truss).items() if holding(truss) else ():
            in_layers(f"Lr on {side}", covering(truss, live, [half]))
        if eaves := overhangs(truss):  # 4.3.3
            in_layers("Lr on span", covering(truss, live, [walls(truss)]))
            in_layers("Lr on overhangs", covering(truss, live, eaves.values()))
    for name, stretches in (floor(truss, s) if has_floor(s) else {}).items():
        for m, (psf, left, right) in product(truss.bottom, stretches):
            cases[name].spread(m, *within(m, left, right), psf * per_inch * direction("projected", m))
    for name, layers in (snow(truss, s) if s["ground snow load"] else {}).items():
        in_layers(name, layers)
    for name, pressures in wind(truss, s).items():
        on_roof(name, pressures, "normal")

    def joined_by(name):
        return [
            cases[each]
            for each in [each for each in cases if kind(each) == name and "ice" not in each] or [name]
        ]

    for node, Fx, Fy, name in node_loads:
        for case in joined_by(name):
            case.on_node[node] += (Fx, Fy)
    for member, plf, way, name in member_loads:
        m = next(m for m in truss.members if m.name == member)
        for case in joined_by(name):
            case.on_member[m] += plf / 12 * direction(way, m)
    for member, feet, Fx, Fy, M, name in point_loads:
        m = next(m for m in truss.members if m.name == member)
        for case in joined_by(name):
            case.put(m, 12 * feet if m.start == m.ends[0] else m.L - 12 * feet, np.array([Fx, Fy]), M)
    return dict(cases)


def combinations(cases, edition):
    """2.4.1, each as a factor for every case in it."""
    full = {"L": 1, "Lr": 1, "S": 1 if edition == "7-16" else 0.7, "W": 0.6}
    live, roof, winds = ([c for c in cases if kind(c) in kinds] for kinds in (["L"], ["Lr", "S"], ["W"]))
    found = [{"D": 1}] + [{"D": 1, c: full[kind(c)]} for c in live + roof + winds]
    for together in product([None, *live], [None, *(c for c in roof if "ice" not in c)], [None, *winds]):
        if together.count(None) < 2 and not (together[2] and "pattern" in str(together[0])):
            found.append({"D": 1} | {c: 0.75 * full[kind(c)] for c in together if c})
    return found + [{"D": 0.6, c: 0.6} for c in winds]


def duration(factors):
    return max(CD[kind(case)] for case in factors)
