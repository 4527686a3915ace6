"""Where a load lies when it covers only a part of the roof or the floor."""

from itertools import pairwise
from typing import NamedTuple

from calc_engine.asce7.combinations import ACTS_AS
from calc_engine.loads.pressures import EVERYWHERE, Action, PressureCase, Pressures, Strip
from calc_engine.loads.roof import Roof

FAR_LEFT, FAR_RIGHT = EVERYWHERE


class Pattern(NamedTuple):
    """The strips on plan that carry the full load, from left to right."""

    name: str
    where: str
    strips: tuple[Strip, ...]

    def cases(self, action: Action, full: Pressures, is_halved: bool = False) -> list[PressureCase]:
        """The full load on the strips, and elsewhere half of it, or none."""
        name = f"{ACTS_AS[action.kind]} on {self.name}"
        where = f"{self.where}; half as much elsewhere" if is_halved else f"{self.where} alone"
        cases = [PressureCase(name, action, full, strip, where) for strip in self.strips]
        if is_halved:
            edges = [FAR_LEFT, *(x for strip in self.strips for x in strip), FAR_RIGHT]
            half = {member: pressure / 2 for member, pressure in full.items()}
            gaps = zip(edges[::2], edges[1::2], strict=True)
            cases += [PressureCase(name, action, half, (a, b)) for a, b in gaps if a < b]
        return cases


def halves(middle: float, of: str) -> dict[str, Pattern]:
    """Each side of a line, by its name."""
    strips = {"left": (FAR_LEFT, middle), "right": (middle, FAR_RIGHT)}
    return {side: Pattern(side, f"the {side} half of the {of}", (strip,)) for side, strip in strips.items()}


def roof_halves(roof: Roof) -> dict[str, Pattern]:
    """Each side of the ridge, or of the middle of a roof that has no ridge."""
    middle = sum(roof.ends) / 2
    if not roof.has_ridge or abs(roof.ridge - middle) < 1e-3:
        return halves(middle, "roof")
    both = halves(roof.ridge, "roof").items()
    return {side: half._replace(where=f"the roof to the {side} of the ridge") for side, half in both}


def overhangs_against_span(roof: Roof) -> list[Pattern]:
    """None, for a roof that ends at its supports."""
    if not (beyond := roof.overhangs):
        return []
    left = beyond["left"][1] if "left" in beyond else FAR_LEFT
    right = beyond["right"][0] if "right" in beyond else FAR_RIGHT
    return [
        Pattern("span", "the roof between the supports", ((left, right),)),
        Pattern("overhangs", "the roof beyond the supports", tuple(beyond.values())),
    ]


def span_patterns(roof: Roof) -> list[Pattern]:
    """ASCE 7 7.5.1: each end span, all but each end span, and each adjacent pair. A long overhang is a span."""
    edges = [FAR_LEFT, *roof.between_spans, FAR_RIGHT]
    count = len(edges) - 1
    if count == 1:
        return []
    runs = [(1, 1), (count, count), (2, count), (1, count - 1), *pairwise(range(1, count + 1))]
    names = {(a, b): f"span {a}" if a == b else f"spans {a} to {b}" for a, b in runs if (a, b) != (1, count)}
    return [
        Pattern(name, f"{name} of {count}, from the left", ((edges[first - 1], edges[last]),))
        for (first, last), name in names.items()
    ]
