"""A truss with a node added wherever a load begins, ends or acts within a member, so that the solver can take it."""

from collections.abc import Container, Sequence
from itertools import accumulate, pairwise

from calc_engine.truss.model import LoadCase, Member, MemberLoad, Node, NodeLoad, Truss

_CLOSEST = 0.5  # points nearer than this share a node, which keeps the equations well conditioned


class Division:
    """Each member's segments follow each other, from its start. The first nodes are the truss's own."""

    def __init__(self, truss: Truss, cases: Sequence[LoadCase] = (), quartered: Container[int] = ()) -> None:
        self.whole, lengths = truss, list(map(truss.length, truss.members))
        wanted = [
            [length * part / 4 for part in (1, 2, 3) if index in quartered]
            for index, length in enumerate(lengths)
        ]
        for case in cases:
            for load, start, stop in case.part_loads:
                wanted[load.member] += start, stop
            for point in case.point_loads:
                wanted[point.member].append(_inside(point.at, lengths[point.member]) if point.M else point.at)
        self.stations = list(map(_stations, wanted, lengths))  # from each member's start to its end
        self.first = [
            0,
            *accumulate(len(stations) - 1 for stations in self.stations),
        ]  # each member's first segment
        nodes, self.chains = list(truss.nodes), list[list[int]]()
        for member, stations in zip(truss.members, self.stations, strict=True):
            inner = [
                truss.point(member.start) + truss.member_vector(member) * at / stations[-1]
                for at in stations[1:-1]
            ]
            self.chains.append([member.start, *range(len(nodes), len(nodes) + len(inner)), member.end])
            nodes += [
                Node(f"{member.name}·{count}", point.real, point.imag) for count, point in enumerate(inner, 1)
            ]
        self.nodes = tuple(nodes)
        self.owners = [index for index, chain in enumerate(self.chains) for _ in chain[1:]]  # of each segment
        self.lengths = [stop - start for stations in self.stations for start, stop in pairwise(stations)]
        self.is_divided = len(self.nodes) > len(truss.nodes)

    def truss(self, sized: Truss) -> Truss:
        """The same truss, with any stiffness or supports, in segments that are rigid to each other."""
        if not self.is_divided:
            return sized
        segments: list[Member] = []
        for member, chain in zip(sized.members, self.chains, strict=True):
            segments += [
                member._replace(
                    start=a,
                    end=b,
                    rigid_start=member.rigid_start or a != member.start,
                    rigid_end=member.rigid_end or b != member.end,
                )
                for a, b in pairwise(chain)
            ]
        return Truss(self.nodes, tuple(segments), sized.supports)

    def case(self, case: LoadCase) -> LoadCase:
        """Its loads on the nodes and the segments."""
        if not (self.is_divided or case.part_loads or case.point_loads):
            return case
        spread = [
            MemberLoad(segment, w, direction)
            for member, w, direction in case.member_loads
            for segment in range(self.first[member], self.first[member + 1])
        ]
        for (member, w, direction), start, stop in case.part_loads:
            for segment, (a, b) in enumerate(pairwise(self.stations[member]), self.first[member]):
                if (covered := min(b, stop) - max(a, start)) > 0:
                    spread.append(MemberLoad(segment, w * covered / (b - a), direction))
        on_nodes, moments = list(case.node_loads), list(case.moments)
        for member, at, Fx, Fy, M in case.point_loads:
            places = list(zip(self.stations[member], self.chains[member], strict=True))
            on_nodes.append(NodeLoad(min(places, key=lambda place: abs(place[0] - at))[1], Fx, Fy))
            if M:
                moments.append((min(places[1:-1], key=lambda place: abs(place[0] - at))[1], M))
        return LoadCase(case.name, tuple(on_nodes), tuple(spread), moments=tuple(moments))


def _inside(at: float, length: float) -> float:
    """A moment must bend its own member, and so cannot act on the pin at its end."""
    margin = min(_CLOSEST, length / 2)
    return min(max(at, margin), length - margin)


def _stations(wanted: list[float], length: float) -> list[float]:
    found, closest = [0.0], min(_CLOSEST, length / 2) - 1e-9
    for at in sorted(wanted):
        if at - found[-1] >= closest and length - at >= closest:
            found.append(at)
    return [*found, length]
