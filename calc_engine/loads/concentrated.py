"""The concentrated live loads of ASCE 7 4.4 and Table 4.3-1, with a case for each place."""

from calc_engine.asce7.editions import ASCE7
from calc_engine.errors import require
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.gravity import DOWNWARD
from calc_engine.loads.roof import Roof
from calc_engine.truss.model import LoadCase, NodeLoad, PointLoad, listed
from calc_engine.units import FORCE, Quantity
from calc_engine.working.sheet import Working

WORKER = 300.0
MOST_PLACES = 130  # enough for 32 panels in each chord


def concentrated_cases(work: Working, roof: Roof, loads: RoofLoads) -> list[LoadCase]:
    """At each node of the chords, and at the middle of each of their timbers. They pass through no purlin."""
    given = {"concentrated load": loads.concentrated, "panel point load": loads.panel_point}
    for setting, force in given.items():
        require(force >= 0, setting, DOWNWARD)
        if 0 < force < 0.99 * WORKER:
            least = Quantity(WORKER, FORCE)
            work.warn("The {} is less than the {} of ASCE 7.", setting, least, setting=setting)
    if not any(given.values()):
        work.unchecked.append("Concentrated live loads, such as that of a worker.")
        return []
    asked = "concentrated load" if loads.concentrated else "panel point load"
    truss, bottom = roof.truss, roof.bottom_chord(loads.room)
    chords = sorted({*roof.members, *bottom})
    on_members = {m: loads.concentrated for m in chords if not truss.members[m].tension_only}
    on_nodes = {node: loads.concentrated for m in chords for node in truss.members[m].nodes}
    if loads.panel_point:
        require(bool(bottom), "panel point load", "has no bottom chord to hang from")
        hung = max(loads.panel_point, loads.concentrated)
        on_nodes |= {node: hung for m in bottom for node in truss.members[m].nodes}
        if len(bottom) == 1 and bottom[0] in on_members:  # a plain tie has no panel point of its own
            on_members[bottom[0]] = hung
    # A load on a ring is outside its theory, and would cost the design the ring's own check.
    timbered = {node for member in truss.members if not member.tension_only for node in member.nodes}
    if rings := sorted(node for node, force in on_nodes.items() if force and node not in timbered):
        work.warn(
            "No concentrated load is applied at {}, where only rods meet. Nothing may be hung there.",
            truss.node_names(rings),
            setting=asked,
        )
    cases = [
        LoadCase(f"Lp at {truss.nodes[node].name}", (NodeLoad(node, 0.0, -force),))
        for node, force in sorted(on_nodes.items())
        if force and node in timbered
    ]
    for index, force in on_members.items():
        member = truss.members[index]
        point = PointLoad(index, truss.length(member) / 2, 0.0, -force)
        cases += [LoadCase(f"Lp on {member.name}", point_loads=(point,))] if force else []
    require(
        len(cases) <= MOST_PLACES,
        asked,
        f"would act at {len(cases)} places, and the limit is {MOST_PLACES}; give the worst of them as loads",
    )
    _show(work, loads, cases)
    return cases


def _show(work: Working, loads: RoofLoads, cases: list[LoadCase]) -> None:
    source = ASCE7[loads.edition]
    work.begin(f"Concentrated live load, {source.short}")
    work.note(
        "It acts downward at one place at a time, with dead load alone ({}). “Lp at” names a node, and “Lp on” the "
        "middle of a member.",
        source.at("4.4").text,
    )
    alike: dict[float, list[str]] = {}
    for case in cases:
        force = case.node_loads[0].Fy if case.node_loads else case.point_loads[0].Fy
        alike.setdefault(-force, []).append(case.name.removeprefix("Lp "))
    for force, places in alike.items():
        work.note("{} acts {}.", Quantity(force, FORCE), listed(places))
