"""Finds a section through a member from which one equation of equilibrium gives its force."""

from collections import deque
from collections.abc import Iterable, Iterator, Set
from itertools import combinations
from typing import NamedTuple

from calc_engine.truss.model import Truss, cross

_ALIGNED = 1e-7


class Cut(NamedTuple):
    """A section that gives one force, by moments about `centre` or by resolving along `direction`."""

    member: int
    body: frozenset[int]  # the nodes on one side
    others: tuple[int, ...]  # the other unknown members that it cuts
    centre: complex | None  # through which they all pass; None where they are parallel
    direction: complex  # with no centre: square to them


def crossing(truss: Truss, body: Set[int]) -> list[int]:
    """The members that a section cuts: those with just one end among the body's nodes."""
    return [index for index, m in enumerate(truss.members) if (m.start in body) != (m.end in body)]


class Cutter:
    """Searches for sections, counting only the members whose forces are still unknown."""

    def __init__(self, truss: Truss, unknown: Set[int]) -> None:
        self.truss, self.unknown = truss, unknown
        self.links = [
            [(index, truss.far_end(index, node)) for index in at if index in unknown]
            for node, at in enumerate(truss.meeting())
        ]
        self._lines = [(truss.point(m.start), truss.outward(i, m.start)) for i, m in enumerate(truss.members)]

    def through(self, member: int) -> Cut | None:
        """The cut through the fewest members, and of those the most nearly upright."""
        _, start, end, *_ = self.truss.members[member]
        for candidates in self._candidates(member, start, end):
            cuts = []
            for removed in candidates:
                near = self._search(start, end, removed)
                if end not in near:
                    body = min(near, self._search(end, start, removed), key=len)
                    cuts.append(self._solvable(member, frozenset(body)))
            if any(cuts):
                return min(filter(None, cuts), key=lambda cut: (len(cut.others), self._width(cut)))
        return None

    def _width(self, cut: Cut) -> float:
        members = (self.truss.members[index] for index in (cut.member, *cut.others))
        middles = [self.truss.nodes[member.start].x + self.truss.nodes[member.end].x for member in members]
        return round(max(middles) - min(middles), 6)

    def _search(self, start: int, goal: int, removed: Set[int]) -> dict[int, tuple[int, int]]:
        """Each node reached before the goal, with the member and the node that it was reached from."""
        reached, queue = {start: (-1, -1)}, deque([start])
        while queue and goal not in reached:
            node = queue.popleft()
            for index, other in self.links[node]:
                if index not in removed and other not in reached:
                    reached[other] = index, node
                    queue.append(other)
        return reached

    def _path(self, start: int, end: int, removed: Set[int]) -> Iterator[int]:
        reached = self._search(start, end, removed)
        while end in reached and end != start:
            index, end = reached[end]
            yield index

    def _candidates(self, member: int, start: int, end: int) -> Iterator[Iterable[Set[int]]]:
        """Any cut must break every other path between the member's ends."""
        pairs = [{member, other} for other in self._path(start, end, {member})]
        yield [{member}, *pairs]
        yield (pair | {other} for pair in pairs for other in self._path(start, end, pair))
        near = sorted({other for node in (start, end) for _, other in self.links[node]})
        yield (
            {member} | {i for i in self.unknown if self._passes(i, self.truss.point(node))} for node in near
        )

    def _passes(self, index: int, centre: complex) -> bool:
        point, along = self._lines[index]
        return abs(cross(centre - point, along)) < _ALIGNED * max(abs(centre - point), 1)

    def _solvable(self, member: int, body: frozenset[int]) -> Cut | None:
        others = tuple(i for i in crossing(self.truss, body) if i in self.unknown and i != member)
        along = self._lines[member][1]
        if not others:
            return Cut(member, body, others, None, along)
        lines = [self._lines[index] for index in others]
        meetings = (
            p + u * cross(q - p, v) / cross(u, v)
            for (p, u), (q, v) in combinations(lines, 2)
            if abs(cross(u, v)) > _ALIGNED
        )
        centre = next(meetings, None)
        if centre is None and abs(cross(along, lines[0][1])) > 1e-4:
            return Cut(member, body, others, None, 1j * lines[0][1])
        centre = lines[0][0] if centre is None else centre
        if all(self._passes(index, centre) for index in others) and not self._passes(member, centre):
            return Cut(member, body, others, centre, 0j)
        return None


def cuts_leading_to(truss: Truss, member: int, unknown: Set[int]) -> list[Cut]:
    """The cut through a member, after any cuts that find forces which it needs. Empty if there is none."""
    found: dict[int, Cut] = {}
    middles = [truss.point(bar.start) + truss.member_vector(bar) / 2 for bar in truss.members]
    nearest_first = sorted(
        unknown, key=lambda index: (index != member, round(abs(middles[index] - middles[member]), 6))
    )
    while member not in found:
        cutter = Cutter(truss, unknown - found.keys())
        cut = next(
            (cut for index in nearest_first if index not in found and (cut := cutter.through(index))), None
        )
        if cut is None:
            return []
        found[cut.member] = cut
    needed = {member}
    for cut in reversed(found.values()):
        if cut.member in needed:
            needed |= set(crossing(truss, cut.body)) - set(cut.others)
    return [cut for cut in found.values() if cut.member in needed]
