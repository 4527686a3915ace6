"""The loads and reactions on a truss, as labelled arrows."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from addin.figures.canvas import INK, LOAD
from addin.figures.elevation import Elevation
from addin.figures.paper import NEAR, Paper, Text, number
from addin.figures.places import dot, unit
from calc_engine.truss.model import Truss
from calc_engine.truss.output.pictures import Forces
from calc_engine.units import FORCE, System

ARROW = 0.3
MOST_ARROWS = 45
_PAST_A_SUPPORT = 0.19


class Arrow(NamedTuple):
    force: complex
    near: complex  # the end at the truss
    outwards: complex
    color: str

    @property
    def far(self) -> complex:
        return self.near + ARROW * self.outwards

    def drawn(self, paper: Paper) -> "Arrow":
        pulls = dot(self.outwards, self.force) > 0
        paper.arrow(*((self.near, self.far) if pulls else (self.far, self.near)), self.color)
        return self


def margin_for(truss: Truss, loads: Forces, reactions: Forces) -> float:
    """The room at each side for the arrows near the ends of the truss, and their labels."""
    left, right = min(node.x for node in truss.nodes), max(node.x for node in truss.nodes)
    sideways = [(node, force.real) for node, force in reactions if force.real]
    needed = [0.3]
    for node, force in (*loads, *sideways):
        from_the_end = min(truss.nodes[node].x - left, right - truss.nodes[node].x) / (right - left or 1)
        needed.append(0.3 + 0.5 * abs(unit(force).real) - 4 * from_the_end)
    held, loaded = {support.node for support in truss.supports}, dict(loads)
    for member in truss.members:
        for node, spoke in (
            (member.start, truss.member_vector(member)),
            (member.end, -truss.member_vector(member)),
        ):
            # With a member on one side of it and a reaction on the other, a load stands aside.
            if node in held and node in loaded and abs(dot(unit(spoke), unit(loaded[node]))) > 0.93:
                needed.append(0.6)
    return max(needed)


def draw_forces(view: Elevation, forces: Sequence[tuple[int, complex]], color: str = LOAD) -> list[Arrow]:
    """Where there are too many to draw, the largest and an even sample of the rest."""
    if len(forces) > MOST_ARROWS:
        forces = [
            *list(forces[:: math.ceil(2 * len(forces) / MOST_ARROWS)]),
            max(forces, key=lambda f: abs(f[1])),
        ]
        forces = list(dict.fromkeys(forces))
    return [_clearest(view, node, force, color).drawn(view.paper) for node, force in forces]


def draw_reactions(view: Elevation, reactions: Iterable[tuple[int, complex]]) -> list[Arrow]:
    parts = [(node, part) for node, force in reactions for part in (1j * force.imag, force.real) if part]
    return draw_forces(view, parts, INK)


def _clearest(view: Elevation, node: int, force: complex, color: str) -> Arrow:
    """An arrow may push or pull on its node, and may stand a little to one side of it."""
    clear = 0.16 if view.tight and not view.crowded else 0.05  # so that a chord's label can pass
    choices = []
    for out in (-unit(force), unit(force)):
        gap = _PAST_A_SUPPORT if dot(out, view.grounds.get(node, 0)) > 0.7 else clear
        for shift in (0, 0.13j, -0.13j):
            arrow = Arrow(force, view.nodes[node] + out * (gap + shift), out, color)
            ink = view.paper.obstruction((arrow.near + 0.04 * out, arrow.far), 0.05)
            choices.append((ink + 0.12 * bool(shift) + 0.03 * (dot(out, view.outwards(node)) < -0.6), arrow))
    return min(choices, key=lambda choice: choice[0])[1]


def label_arrows(paper: Paper, arrows: Sequence[Arrow], system: System, each_size_once: bool = False) -> bool:
    """Labels the largest first, and returns whether it labelled them all."""
    done: list[Text] = []
    for arrow in sorted(arrows, key=lambda arrow: -round(abs(arrow.force), 6)):
        text = Text(number(abs(arrow.force), FORCE, system), arrow.color)
        repeated = each_size_once and text in done
        if not repeated and paper.label_point(text, arrow.far - 0.02 * arrow.outwards, arrow.outwards, NEAR):
            done.append(text)
    return len(done) == len(arrows)
