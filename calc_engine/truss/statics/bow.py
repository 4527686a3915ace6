"""Graphic statics: Bow's notation and the force polygon.

Each space of the form diagram is a point of the polygon. Going clockwise round a node from one space into the
next, the point moves by the force that the load, support or member between them puts on that node.
"""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calc_engine.errors import OutOfRange
from calc_engine.truss.model import Truss, snapped, snapped_vector
from calc_engine.truss.solver.response import Response
from calc_engine.truss.statics.faces import Side, apart, crossing, faces
from calc_engine.truss.statics.free_body import support_forces
from calc_engine.working.entries import Figure

_LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"  # I would be read as 1
_NOISE = 1e-9
_CLEARANCE = math.radians(20)  # between an external force's line and its neighbours


class External(NamedTuple):
    """A load or a reaction, on the outline of the truss."""

    node: int
    force: complex
    is_reaction: bool
    ray: complex  # from the node out into the open, between the two spaces that the force parts


class Space(NamedTuple):
    """A space of Bow's notation: lettered between two external forces, or numbered inside the truss."""

    name: str
    point: complex  # in the force polygon
    boundary: tuple[int, ...]  # its nodes in order, with the space on the left


class Segment(NamedTuple):
    """A member's line in the polygon, between the points of two spaces."""

    member: int
    first: int
    second: int
    N: float


class Polygon(NamedTuple):
    """The force polygon, or Maxwell diagram, with the spaces of Bow's notation that name its points."""

    externals: tuple[External, ...]  # clockwise; each is followed by the space of the same position
    spaces: tuple[Space, ...]  # the lettered ones, then the numbered
    segments: tuple[Segment, ...]

    def name(self, segment: Segment) -> str:
        """A member's name in Bow's notation, such as A–1."""
        return f"{self.spaces[segment.first].name}–{self.spaces[segment.second].name}"

    def length(self, segment: Segment) -> float:
        length = abs(self.spaces[segment.second].point - self.spaces[segment.first].point)
        return snapped(length, _NOISE * abs(self.externals[0].force))

    def coinciding(self) -> list[list[Space]]:
        """Every space, in groups that share a point."""
        near = _NOISE * max(abs(space.point) for space in self.spaces)
        groups: dict[tuple[int, int], list[Space]] = {}
        for space in self.spaces:
            x, y = round(space.point.real / near), round(space.point.imag / near)
            around = ((x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1))
            groups.setdefault(next((cell for cell in around if cell in groups), (x, y)), []).append(space)
        return list(groups.values())


@dataclass(frozen=True)
class PolygonFigure(Figure):
    """The form diagram in Bow's notation, with its force polygon."""

    truss: Truss
    case: str
    polygon: Polygon


def letter(index: int) -> str:
    """A to Z, then AA, AB and so on."""
    earlier, last = divmod(index, len(_LETTERS))
    return (letter(earlier - 1) if earlier else "") + _LETTERS[last]


def force_polygon(truss: Truss, loads: Mapping[int, complex], response: Response) -> Polygon:
    """Point a is at the origin. Slack members are left out."""
    slack = set(response.slack)
    members = [index for index in range(len(truss.members)) if index not in slack]
    _require_a_diagram(truss, members, response)
    outside, *enclosed = faces(truss, members)
    externals, stretches = _round_the_outside(truss, outside, loads, dict(support_forces(response)))
    walks = [*stretches, *enclosed]
    space_of = {side: space for space, walk in enumerate(walks) for side in walk}
    N = response.N.tolist()

    points = {0: 0j}
    for space, external in enumerate(externals[1:], 1):
        points[space] = points[space - 1] + external.force
    reached = list(points)
    for space in reached:
        for side in walks[space]:
            if (beyond := space_of[side.opposite]) not in points:
                points[beyond] = points[space] + N[side.member] * _direction(truss, side)
                reached.append(beyond)

    noise = 1e-3 * _NOISE * max(map(abs, points.values()))
    names = [letter(index) for index in range(len(stretches))] + [str(n + 1) for n in range(len(enclosed))]
    boundaries = [
        (e.node, *(side.end for side in walk)) for e, walk in zip(externals, stretches, strict=True)
    ]
    boundaries += [tuple(side.start for side in walk) for walk in enclosed]
    spaces = tuple(
        Space(name, snapped_vector(points[at], noise), boundary)
        for at, (name, boundary) in enumerate(zip(names, boundaries, strict=True))
    )
    segments = []
    for index in members:
        side = Side(index, *truss.members[index].nodes)
        first, second = sorted((space_of[side], space_of[side.opposite]))
        segments.append(Segment(index, first, second, N[index]))
    return Polygon(tuple(externals), spaces, tuple(segments))


def _refusal(cause: str, argument: str) -> OutOfRange:
    return OutOfRange(f"there is no force polygon, because {cause}", argument)


def _require_a_diagram(truss: Truss, members: Sequence[int], response: Response) -> None:
    if response.analysis != "first-order":
        raise _refusal(
            "second-order forces balance on the deflected truss, not on the one that is drawn", "analysis"
        )
    if rigid := [index for index, m in enumerate(truss.members) if m.rigid_start or m.rigid_end]:
        raise _refusal(
            f"member {truss.member_names(rigid)} has a rigid end, so its force does not act along it; "
            "pin every joint",
            "members",
        )
    if not members:
        raise _refusal("every member is slack", "members")
    if nodes := apart(truss, members):
        first = truss.nodes[truss.members[members[0]].start].name
        raise _refusal(
            f"the truss is in separate parts: no members join node {truss.node_names(nodes)} to {first}; "
            "take each part by itself",
            "members",
        )
    if pair := crossing(truss, members):
        one, other = (truss.members[index].name for index in pair)
        raise _refusal(
            f"members {one} and {other} cross or touch where they share no node, "
            "so neither lies between just two spaces",
            "members",
        )


def _direction(truss: Truss, side: Side) -> complex:
    reach = truss.point(side.end) - truss.point(side.start)
    return reach / abs(reach)


class _Corner(NamedTuple):
    """The open angle at a node of the outline, which turns clockwise from the member that leads to it."""

    place: int  # of the side that leaves it, in the walk round the outside
    back: complex
    angle: float

    def turn_to(self, ray: complex) -> float:
        return cmath.phase(self.back / ray) % math.tau


def _round_the_outside(
    truss: Truss, outside: list[Side], loads: Mapping[int, complex], reactions: Mapping[int, complex]
) -> tuple[list[External], list[list[Side]]]:
    """The external forces, clockwise from the left support, and the members between each and the next."""
    corners: dict[int, list[_Corner]] = {}
    for place, side in enumerate(outside):
        arriving = outside[place - 1].opposite
        corner = _Corner(place, _direction(truss, arriving), math.tau)
        angle = corner.angle if arriving == side else corner.turn_to(_direction(truss, side))
        corners.setdefault(side.start, []).append(corner._replace(angle=angle))
    placed: dict[tuple[int, float], External] = {}
    rays: dict[int, complex] = {}
    for forces, argument in ((reactions, "supports"), (loads, "loads")):
        if inner := [node for node, force in forces.items() if force and node not in corners]:
            raise _refusal(
                f"node {truss.node_names(inner)} has a {argument[:-1]} but is not on the outline of the truss, "
                "so the force there does not lie between two outer spaces",
                argument,
            )
        for node, force in forces.items():
            if force:
                corner, rays[node] = _way_out(corners[node], force, rays.get(node))
                external = External(node, force, forces is reactions, rays[node])
                placed[corner.place, corner.turn_to(external.ray)] = external
    if not placed:
        raise _refusal("the truss carries no load", "loads")
    order = sorted(placed)
    leftmost = min(order, key=lambda at: (not placed[at].is_reaction, *truss.nodes[placed[at].node][1:]))
    split = order.index(leftmost)
    places = [place for place, _ in order[split:]] + [place + len(outside) for place, _ in order[: split + 1]]
    twice = outside * 2
    return (
        [placed[at] for at in order[split:] + order[:split]],
        [twice[places[n] : places[n + 1]] for n in range(len(order))],
    )


def _way_out(corners: list[_Corner], force: complex, taken: complex | None) -> tuple[_Corner, complex]:
    """Where a force is drawn: pushing on its node, or else pulling, or else wherever there is most room.

    Any choice gives a true polygon; it settles only the order of the letters.
    """

    def room(choice: tuple[_Corner, complex]) -> float:
        corner, ray = choice
        turn = corner.turn_to(ray)
        return min(turn, corner.angle - turn, abs(cmath.phase(ray / taken)) if taken else math.pi)

    along = force / abs(force)
    in_line = [(corner, ray) for ray in (-along, along) for corner in corners]
    fanned = [(c, c.back * cmath.rect(1, -c.angle * step / 8)) for c in corners for step in range(1, 8)]
    return next((choice for choice in in_line if room(choice) >= _CLEARANCE), None) or max(fanned, key=room)
