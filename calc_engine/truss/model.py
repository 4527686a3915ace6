"""A plane truss and its loads, as plain hashable data. Nodes and members are referred to by position."""

import math
from collections.abc import Container, Iterable, Sequence
from functools import reduce
from itertools import repeat
from typing import Any, Literal, NamedTuple, TypeVar

from calc_engine.errors import InputError, OutOfRange

SupportKind = Literal["pin", "roller", "roller-x", "fixed"]
Analysis = Literal["first-order", "second-order"]
Direction = Literal["gravity", "projected", "normal", "x"]

# Whether a support holds x, y and rotation.
HOLDS: dict[SupportKind, tuple[bool, bool, bool]] = {
    "pin": (True, True, False),
    "roller": (False, True, False),
    "roller-x": (True, False, False),
    "fixed": (True, True, True),
}
# Whether the start and the end of a member are rigid.
ENDS = {
    "pinned": (False, False),
    "rigid": (True, True),
    "pinned-rigid": (False, True),
    "rigid-pinned": (True, False),
}
MOST_NODES, MOST_MEMBERS, MOST_CASES = 10_000, 25_000, 200
SHORTEST_MEMBER = 1e-3
_NAMES_LISTED = 12

Record = TypeVar("Record", bound=tuple[Any, ...])


class Node(NamedTuple):
    """A joint, with x to the right and y up."""

    name: str
    x: float
    y: float


class Member(NamedTuple):
    """A straight bar between two nodes, pinned at each end unless that end is rigid."""

    name: str
    start: int
    end: int
    E: float = 0.0  # E, A and I are 0 where they are not given
    A: float = 0.0
    I: float = 0.0  # noqa: E741
    rigid_start: bool = False
    rigid_end: bool = False
    tension_only: bool = False
    group: str = ""  # members of a group share one size

    @property
    def nodes(self) -> tuple[int, int]:
        return self.start, self.end


class Support(NamedTuple):
    """A restraint at a node. `HOLDS` says what each kind holds."""

    node: int
    kind: SupportKind


class Truss(NamedTuple):
    """The structure alone, without its loads. Points and vectors are complex numbers, x + iy."""

    nodes: tuple[Node, ...]
    members: tuple[Member, ...]
    supports: tuple[Support, ...]

    def point(self, node: int) -> complex:
        return complex(self.nodes[node].x, self.nodes[node].y)

    def member_vector(self, member: Member) -> complex:
        """From the member's start to its end."""
        return self.point(member.end) - self.point(member.start)

    def length(self, member: Member) -> float:
        return abs(self.member_vector(member))

    def outward(self, member: int, node: int) -> complex:
        """The direction in which a member leaves one of its nodes, and so in which its tension pulls."""
        vector = self.member_vector(self.members[member])
        along = vector / abs(vector) * (1 if self.members[member].start == node else -1)
        return snapped_vector(along, 1e-12)

    def meeting(self) -> list[list[int]]:
        """The members at each node."""
        found: list[list[int]] = [[] for _ in self.nodes]
        for index, member in enumerate(self.members):
            found[member.start].append(index)
            found[member.end].append(index)
        return found

    def far_end(self, member: int, node: int) -> int:
        return self.members[member].start + self.members[member].end - node

    @property
    def is_pinned(self) -> bool:
        return not any(member.rigid_start or member.rigid_end for member in self.members)

    @property
    def held(self) -> "Truss":
        """The same truss with a pin in place of each roller."""
        return self._replace(
            supports=tuple(Support(n, "pin" if kind == "roller" else kind) for n, kind in self.supports)
        )

    def require_stiffness(self, need: str, bending: Container[int] = ()) -> None:
        """Every member needs E and A, and I too if it is rigid at an end or among `bending`."""
        lacking = [
            index
            for index, m in enumerate(self.members)
            if not m.E * m.A or (not m.I and (m.rigid_start or m.rigid_end or index in bending))
        ]
        if lacking:
            raise InputError(
                f"{need} E and A, with I for members that bend (or size, species and grade); "
                f"these lack them: {self.member_names(lacking)}",
                "members",
            )

    def node_names(self, nodes: Iterable[int]) -> str:
        return listed([self.nodes[node].name for node in nodes])

    def member_names(self, members: Iterable[int]) -> str:
        return listed([self.members[member].name for member in members])


class NodeLoad(NamedTuple):
    """A force on a node. A downward Fy is negative."""

    node: int
    Fx: float
    Fy: float


class MemberLoad(NamedTuple):
    """A uniform load on a whole member. A positive w acts downward, onto the upper face, or to the right."""

    member: int
    w: float
    direction: Direction

    def components(self, truss: Truss) -> complex:
        """wx + i wy, for each unit of the member's length."""
        vector = truss.member_vector(truss.members[self.member])
        along = vector / abs(vector) * math.copysign(1, vector.real)
        match self.direction:
            case "gravity":
                return -1j * self.w
            case "projected":
                return -1j * self.w * along.real
            case "normal":
                return -1j * self.w * along
        return complex(self.w)


class PartLoad(NamedTuple):
    """A uniform load on part of a member, between two distances from its start."""

    load: MemberLoad
    start: float
    stop: float


class PointLoad(NamedTuple):
    """A force, and an anticlockwise moment, on a member at a distance from its start."""

    member: int
    at: float
    Fx: float
    Fy: float
    M: float = 0.0


class LoadCase(NamedTuple):
    """Unfactored loads that act together, or a combination's factored loads taken as one case.

    The solver takes part loads and point loads only after `division` has put nodes at them.
    """

    name: str
    node_loads: tuple[NodeLoad, ...] = ()
    member_loads: tuple[MemberLoad, ...] = ()
    part_loads: tuple[PartLoad, ...] = ()
    point_loads: tuple[PointLoad, ...] = ()
    moments: tuple[tuple[int, float], ...] = ()  # anticlockwise, on nodes where a member is rigid

    @property
    def is_loaded(self) -> bool:
        return (
            any(Fx or Fy for _, Fx, Fy in self.node_loads)
            or any(w for _, w, _ in self.member_loads)
            or any(part.load.w for part in self.part_loads)
            or any(point.Fx or point.Fy or point.M for point in self.point_loads)
            or any(M for _, M in self.moments)
        )

    @property
    def table(self) -> str:
        """The argument that a refusal of a given case names."""
        return "loads" if self.node_loads else "member_loads" if self.member_loads else "point_loads"

    def plus(self, other: "LoadCase") -> "LoadCase":
        """The loads of both cases, under this one's name."""
        return LoadCase(self.name, *(mine + theirs for mine, theirs in zip(self[1:], other[1:], strict=True)))  # type: ignore[arg-type]

    def times(self, f: float) -> "LoadCase":
        return LoadCase(
            self.name,
            tuple(NodeLoad(n, f * Fx, f * Fy) for n, Fx, Fy in self.node_loads),
            tuple(MemberLoad(m, f * w, direction) for m, w, direction in self.member_loads),
            tuple(PartLoad(load._replace(w=f * load.w), *stretch) for load, *stretch in self.part_loads),
            tuple(PointLoad(m, at, f * Fx, f * Fy, f * M) for m, at, Fx, Fy, M in self.point_loads),
            tuple((node, f * M) for node, M in self.moments),
        )


class Combination(NamedTuple):
    """A factored sum of the load cases."""

    name: str
    factors: tuple[float, ...]  # one for each case


def records(kind: type[Record], *columns: Iterable[Any]) -> tuple[Record, ...]:
    """Nodes, members or loads, from a column for each field: several times quicker than making each one."""
    return tuple(map(tuple.__new__, repeat(kind), zip(*columns, strict=True)))


def each_alone(cases: Sequence[LoadCase]) -> tuple[Combination, ...]:
    """A combination for each case, in which it acts alone with a factor of 1."""
    return tuple(Combination(case.name, tuple(float(case is other) for other in cases)) for case in cases)


def cross(a: complex, b: complex) -> float:
    """The cross product a × b: the anticlockwise moment of a force b at an arm a."""
    return (a.conjugate() * b).imag


def is_vertical(vector: complex) -> bool:
    """Whether a vector has no run, but for rounding."""
    return abs(vector.real) <= 1e-9 * abs(vector)


def listed(names: Sequence[str]) -> str:
    """Names for a message: the first twelve, and a count of the rest."""
    more = len(names) - _NAMES_LISTED
    return ", ".join(names[:_NAMES_LISTED]) + (f" and {more:,} more" if more > 0 else "")


def require_connected(nodes: Sequence[Node], members: Sequence[Member]) -> None:
    """Refuses a node that no member meets, and a member with no length."""
    joined = {member.start for member in members} | {member.end for member in members}
    if loose := [node.name for index, node in enumerate(nodes) if index not in joined]:
        raise InputError(f"no member meets node {listed(loose)}", "nodes")
    points = [complex(x, y) for _, x, y in nodes]
    for member in members:
        if abs(points[member.end] - points[member.start]) < SHORTEST_MEMBER:
            start, end = nodes[member.start], nodes[member.end]
            raise OutOfRange(
                f"member {member.name} has no length: its ends, {start.name} and {end.name}, are at one point",
                "members",
            )


def combined(cases: Sequence[LoadCase], combination: Combination) -> LoadCase:
    """The factored loads, as one case."""
    acting = (case.times(f) for case, f in zip(cases, combination.factors, strict=True) if f)
    return reduce(LoadCase.plus, acting, LoadCase(combination.name))


def lumped(truss: Truss, case: LoadCase) -> dict[int, complex]:
    """Fx + i Fy on each loaded node, with each force on a member shared between its ends by the lever rule."""
    forces: dict[int, complex] = {}
    for node, Fx, Fy in case.node_loads:
        forces[node] = forces.get(node, 0) + complex(Fx, Fy)
    whole = (PartLoad(load, 0.0, truss.length(truss.members[load.member])) for load in case.member_loads)
    resultants = [
        (load.member, (a + b) / 2, load.components(truss) * (b - a))
        for load, a, b in (*whole, *case.part_loads)
    ]
    for index, at, force in resultants + [(p.member, p.at, complex(p.Fx, p.Fy)) for p in case.point_loads]:
        member = truss.members[index]
        for node, share in zip(
            member.nodes, (1 - at / truss.length(member), at / truss.length(member)), strict=True
        ):
            forces[node] = forces.get(node, 0) + force * share
    noise = 1e-12 * max(map(abs, forces.values()), default=0)
    cleaned = {node: snapped_vector(force, noise) for node, force in forces.items()}
    return {node: force for node, force in sorted(cleaned.items()) if force}


def on_nodes(truss: Truss, case: LoadCase) -> LoadCase:
    """The same case with each member's load moved to its ends."""
    forces = lumped(truss, case)
    return LoadCase(case.name, tuple(NodeLoad(node, F.real, F.imag) for node, F in forces.items()))


def snapped(value: float, noise: float) -> float:
    """The value, or exactly 0 where it is no larger than the rounding noise."""
    return value if abs(value) > noise else 0.0


def snapped_vector(vector: complex, noise: float) -> complex:
    """The vector with its x and its y each `snapped`."""
    return complex(snapped(vector.real, noise), snapped(vector.imag, noise))
