"""Live load on the bottom chord, from a floor or an attic."""

from itertools import combinations, pairwise

from calc_engine.errors import require
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.gravity import DOWNWARD
from calc_engine.loads.patterns import FAR_LEFT, FAR_RIGHT, Pattern, halves
from calc_engine.loads.pressures import FLOOR, PressureCase, Pressures
from calc_engine.loads.roof import Roof
from calc_engine.truss.geometry.standard import clear_spans
from calc_engine.working.sheet import Working

_CHOSEN = FLOOR._replace(kind="Lc")  # a pattern that is not combined with wind
_MOST_POINTS = 36


def floor_cases(work: Working, roof: Roof, loads: RoofLoads) -> list[PressureCase]:
    """The whole load, each half of it, that of the room alone, and chosen panels (ASCE 7 4.3.3). None is reduced for area."""
    require(loads.floor >= 0, "floor live load", DOWNWARD)
    require(loads.attic >= 0, "attic load", DOWNWARD)
    if loads.room and not loads.floor:
        work.warn("The truss has a room, but no floor live load is given.", setting="floor live load")
    if loads.floor and not loads.ceiling:
        work.warn(
            'The floor has no dead load. Give its weight as the "ceiling load".', setting="ceiling load"
        )
    if not (loads.floor or loads.attic):
        return []
    truss, chord = roof.truss, roof.bottom_chord(loads.room)
    in_room = dict.fromkeys(loads.room, loads.floor or loads.attic)
    outside = loads.attic if loads.room else max(loads.floor, loads.attic)
    pressures = {member: p for member, p in (dict.fromkeys(chord, outside) | in_room).items() if p}
    setting = "floor live load" if loads.floor else "attic load"
    require(bool(pressures), setting, "has no bottom chord to act on")
    require(not any(truss.members[m].tension_only for m in pressures), setting, "cannot be carried by rods")
    work.assumptions.append(
        "Live load on the bottom chord is not reduced, and acts with snow and with roof live load."
    )
    work.unchecked += [
        "The floor's joists and deck, and its vibration.",
        "Floor live load in arrangements other than those listed, and wind with any but the whole, its halves and the room's.",
    ]
    xs = [truss.nodes[node].x for member in pressures for node in truss.members[member].nodes]
    left, right = max(min(xs), roof.ends[0]), min(max(xs), roof.ends[1])
    cases = [PressureCase("L", FLOOR, pressures)]
    for half in halves((left + right) / 2, "floor").values():
        cases += half.cases(FLOOR, pressures)
    if in_room and in_room != pressures:
        cases.append(PressureCase("L on room", FLOOR, in_room))
    patterns = _for_shear(roof) + _against_cantilevers(roof, min(xs), max(xs))
    cases += [case for pattern in patterns for case in pattern.cases(_CHOSEN, pressures)]
    return cases + _on_panels(roof, pressures)


def _for_shear(roof: Roof) -> list[Pattern]:
    """A web's force is greatest with the span loaded on one side of a point in its panel, and any cantilever at the
    other end. That point turns on the slopes of the chords, so several are tried."""
    (left, right), truss = roof.ends, roof.truss
    xs = {
        round(truss.nodes[node].x, 6)
        for member in roof.bottom_chord()
        for node in truss.members[member].nodes
    }
    panels = [(a, b) for a, b in pairwise(sorted(xs)) if left + 1e-3 < a and b < right - 1e-3]
    sixths = (1, 3, 5) if 3 * len(panels) <= _MOST_POINTS else (3,)
    points = [
        (number, sixth, a + (b - a) * sixth / 6)
        for number, (a, b) in enumerate(panels, 1)
        for sixth in sixths
    ]
    patterns = []
    for count, (number, sixth, x) in enumerate(points[:: (len(points) - 1) // _MOST_POINTS + 1 or 1], 1):
        where = f"the span to the {{}} of {sixth}/6 along inner panel {number} (and any far cantilever)"
        patterns += [
            Pattern(f"left {count}", where.format("left"), ((left, x), (right, FAR_RIGHT))),
            Pattern(f"right {count}", where.format("right"), ((FAR_LEFT, left), (x, right))),
        ]
    return patterns


def _against_cantilevers(roof: Roof, start: float, stop: float) -> list[Pattern]:
    """Where the floor runs past a support: every choice among the span and the cantilevers."""
    left, right = roof.ends
    parts = {"left cantilever": (FAR_LEFT, left)} if start < left - 1e-3 else {}
    parts |= {"span": (left, right)} | (
        {"right cantilever": (right, FAR_RIGHT)} if stop > right + 1e-3 else {}
    )
    return [
        Pattern(
            " and ".join(chosen),
            "the floor of the " + " and the ".join(chosen),
            tuple(map(parts.__getitem__, chosen)),
        )
        for count in range(1, len(parts))
        for chosen in combinations(parts, count)
    ]


def _on_panels(roof: Roof, pressures: Pressures) -> list[PressureCase]:
    """For a continuous chord: every other panel, for the sagging in each, and two in every three, for the hogging
    between each pair."""
    truss, spans = roof.truss, clear_spans(roof.truss)
    members = sorted(
        pressures, key=lambda member: sum(truss.nodes[node].x for node in truss.members[member].nodes)
    )
    if not any(truss.members[member].rigid_start or truss.members[member].rigid_end for member in members):
        return []
    panels = list(dict.fromkeys(spans[member][0] for member in members))
    patterns = (
        tuple(member for member in members if panels.index(spans[member][0]) % period != empty)
        for period in (2, 3)
        for empty in range(period)
    )
    return [
        PressureCase(f"L pattern {number}", _CHOSEN, {member: pressures[member] for member in loaded})
        for number, loaded in enumerate(
            dict.fromkeys(each for each in patterns if 0 < len(each) < len(members)), 1
        )
    ]
