"""Live load on the bottom chord, from a floor or an attic."""

from calc_engine.errors import require
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.gravity import DOWNWARD
from calc_engine.loads.patterns import FAR_LEFT, FAR_RIGHT, Pattern, halves
from calc_engine.loads.pressures import FLOOR, PressureCase, Pressures
from calc_engine.loads.roof import Roof
from calc_engine.truss.geometry.standard import clear_spans
from calc_engine.working.sheet import Working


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
    work.unchecked.append("The floor's joists and deck, and its vibration.")
    xs = [truss.nodes[node].x for member in pressures for node in truss.members[member].nodes]
    cases = [PressureCase("L", FLOOR, pressures)]
    for half in halves((min(xs) + max(xs)) / 2, "floor").values():
        cases += half.cases(FLOOR, pressures)
    if in_room and in_room != pressures:
        cases.append(PressureCase("L on room", FLOOR, in_room))
    return cases + _against_cantilevers(roof, pressures, min(xs), max(xs)) + _on_panels(roof, pressures)


def _against_cantilevers(roof: Roof, pressures: Pressures, start: float, stop: float) -> list[PressureCase]:
    """Where the floor runs past a support: the span alone and with each cantilever, and the cantilevers alone."""
    left, right = roof.ends
    if start > left - 1e-3 and stop < right + 1e-3:
        return []
    patterns = [
        Pattern("span", "the floor between the supports", ((left, right),)),
        Pattern("span and left", "the floor to the left of the right support", ((FAR_LEFT, right),)),
        Pattern("span and right", "the floor to the right of the left support", ((left, FAR_RIGHT),)),
        Pattern("cantilevers", "the floor beyond the supports", ((FAR_LEFT, left), (right, FAR_RIGHT))),
    ]
    return [case for pattern in patterns for case in pattern.cases(FLOOR, pressures)]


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
        PressureCase(
            f"L pattern {number}", FLOOR._replace(kind="Lc"), {member: pressures[member] for member in loaded}
        )
        for number, loaded in enumerate(
            dict.fromkeys(each for each in patterns if 0 < len(each) < len(members)), 1
        )
    ]
