"""A whole truss under every combination, keeping the worst check of each part."""

from dataclasses import dataclass, field
from math import prod

from .analysis import first_order, second_order, sways
from .bearing import support_checks, washer_checks, washers
from .deflection import deflection_checks
from .joints import connections
from .loads import combinations, duration, load_cases
from .members import timber_checks, unbraced_lengths

DEFAULTS = {
    **{"ceiling load": 0, "risk category": "II", "roof surface": "ordinary", "roof bears on": "chords"},
    **{"analysis": "first-order", "joints": "bolted", "bolt diameter": 0.75, "plate thickness": 0.25},
    **{"bearing length": 3.5, "transient deflection limit": 240, "total deflection limit": 180},
    "spread limit": 1.25,
}


@dataclass
class Result:
    worst: dict = field(default_factory=dict)  # part: its ratio, check and combination
    reactions: list = field(default_factory=list)  # for each combination, by node
    slack: list = field(default_factory=list)  # the combinations under which slack rods leave a mechanism
    swaying: list = field(default_factory=list)  # those under which only idle rods brace a strut
    buckled: list = field(default_factory=list)  # and those under which the whole truss buckles

    def keep(self, part, checks, factors):
        for check, ratio in checks:
            if part not in self.worst or ratio > self.worst[part][0]:
                self.worst[part] = float(ratio), check, factors


def holes_in(m, bolted, rod_ends):
    """At each end, the area lost to bolts and rods, and the share of the section modulus that they leave."""
    holes = {}
    for node in m.ends:
        lost = [c.holes() for c in bolted.values() if c.node == node and m in c.panels]
        for (rod, at), timbers in rod_ends.items():
            if at == node and m in timbers:
                share = (rod.section.D + 1 / 16) / m.section.b
                lost.append((share * m.section.A, share * m.section.I))
        holes[node] = sum(area for area, _ in lost), prod(1 - part / m.section.I for _, part in lost)
    return holes


def check_design(truss, settings, node_loads, member_loads, patterns, washer_plates):
    """The bolt patterns and the sizes of the washer plates are given, as they would be on a drawing."""
    s, result = DEFAULTS | settings, Result()
    cases = load_cases(truss, s, node_loads, member_loads)
    all_factors = combinations(cases, s["edition"])
    solved = first_order(truss, cases, all_factors)
    bolted = connections(truss, s)
    for key, connection in bolted.items():
        connection.pattern = patterns[key]
    rod_ends = washers(truss, {node for node, _ in bolted})
    lengths = {m: unbraced_lengths(truss, m, s) for m in truss.timbers}
    holes = {m: holes_in(m, bolted, rod_ends) for m in truss.timbers}

    for factors, found in zip(all_factors, solved, strict=True):
        if not found:
            result.slack.append(factors)
            continue
        (linear, slack), CD = found, duration(factors)
        if sways(truss, linear):
            result.swaying.append(factors)
        states = [(linear, s["analysis"] == "first-order" or bool(truss.rods))]
        if s["analysis"] == "second-order":
            if softened := second_order(truss, cases, factors, slack):
                states.append((softened, False))
            else:
                result.buckled.append(factors)
        for state, amplify in states:
            result.reactions.append({node: state.reaction[node] for node in truss.supports})
            for m in truss.timbers:
                result.keep(
                    m.name, timber_checks(truss, m, lengths[m], holes[m], state, CD, amplify), factors
                )
            for m in truss.rods:
                result.keep(m.name, [("rod", state.N[m].max() / m.section.capacity)], factors)
            for key, connection in bolted.items():
                checks = list(connection.checks(state, CD))
                result.keep(key, checks, factors)
                result.keep(f"Joint {connection.node}", checks, factors)
            for node in (node for node, held in truss.supports.items() if held != "roller-x"):
                checks = support_checks(truss, node, s["bearing length"], state, CD)
                result.keep(f"Support {node}", checks, factors)
            for (rod, node), timbers in rod_ends.items():
                part = f"Washer plate of {rod.name} at {node}"
                result.keep(part, washer_checks(rod, timbers, *washer_plates[part], state, CD), factors)
        if factors["D"] == 1:
            for part, ratio in deflection_checks(truss, s, solved[0][0], linear):
                result.keep(part, [(part.split()[0].lower(), ratio)], factors)
    return result
