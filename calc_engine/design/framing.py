"""How a truss is built: which members are one piece of timber, and how far apart their restraints are."""

from collections.abc import Container
from typing import NamedTuple

from calc_engine.design.basis import DesignBasis
from calc_engine.design.connections.joint_type import JointType
from calc_engine.errors import OutOfRange, require
from calc_engine.joints.geometry.meeting import Chord
from calc_engine.truss.geometry.outline import outermost
from calc_engine.truss.geometry.standard import is_called_web, over_ceiling, runs_on, with_joints
from calc_engine.truss.model import Combination, LoadCase, Support, Truss, cross
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.solver.linkages import nearly_folds, turning_if_pinned

MOST_MEMBERS, MOST_IN_OPEN_FRAME = 400, 100
_FREE_END = 2.1  # K_e, NDS Appendix G


class Unbraced(NamedTuple):
    """Effective lengths as a column (NDS 3.7.1.2), and unbraced lengths of each edge as a beam (3.3.3)."""

    in_plane: float
    out_of_plane: float
    top_edge: float
    bottom_edge: float


def mechanism(truss: Truss, without: Container[int] = ()) -> OutOfRange | None:
    """The solver's refusal, if the truss cannot stand without these members, whatever its sizes."""
    bars = [
        member._replace(E=1.0, A=1.0, I=truss.length(member) ** 2 / 100, tension_only=False)
        for index, member in enumerate(truss.members)
        if index not in without
    ]
    try:
        solve(truss._replace(members=tuple(bars)), [LoadCase("")], [Combination("", (1.0,))])
    except OutOfRange as error:
        return error
    return None


class Framing:
    """The chords, pieces, tails and unbraced lengths of a truss. It refuses one that a design does not cover."""

    def __init__(self, basis: DesignBasis) -> None:
        self.truss = truss = basis.truss
        require(
            len(truss.members) <= MOST_MEMBERS,
            "members",
            f"are more than {MOST_MEMBERS}, the limit for a design",
        )
        require(
            all(kind != "fixed" for _, kind in truss.supports),
            "supports",
            "cannot be fixed: no check covers their moment",
        )
        self.meeting, self._supports = truss.meeting(), dict(truss.supports)
        self.lengths = [round(truss.length(member), 9) for member in truss.members]
        self._timbers = [[i for i in at if not truss.members[i].tension_only] for at in self.meeting]
        self.timber_nodes = [node for node, timbers in enumerate(self._timbers) if timbers]
        self.top = set(outermost(truss, top=True))
        self.bottom = set(over_ceiling(truss)) - self.top
        self.chords = self.top | self.bottom
        # Neither a deck nor a ceiling holds a web, even one that lies on the outside of the truss.
        self.braced = {index for index in self.chords if not is_called_web(truss.members[index])}
        self.through: dict[int, list[int]] = {}  # the two members of a piece that runs through a node
        for node in range(len(truss.nodes)):
            self._join(node, basis.joint_at(node))
        # A tail is the end of a chord that runs on past its last joint.
        self.tails = {
            at[0]: node
            for node, at in enumerate(self.meeting)
            if len(at) == 1
            and node not in dict(truss.supports)
            and at[0] in self.through.get(truss.far_end(at[0], node), ())
        }
        self.pieces = self._pieces()
        self.piece_of = {member: piece for piece in self.pieces for member in piece}
        # What would turn if every joint were a pin, and the members whose bending stops that.
        self.turning = self._turning()
        self.swaying = self._swaying()
        self.unbraced = [self._unbraced(basis, index) for index in range(len(truss.members))]

    def _rigid_at(self, node: int) -> list[int]:
        members = self.truss.members
        return [
            i
            for i in self.meeting[node]
            if (members[i].rigid_start if members[i].start == node else members[i].rigid_end)
        ]

    def _join(self, node: int, joint_type: JointType) -> None:
        rigid = self._rigid_at(node)
        if len(rigid) == 2 and runs_on(self.truss, node, *rigid):
            self.through[node] = rigid
        elif len(rigid) > 1 and not joint_type.allows_rigid:
            raise OutOfRange(
                f"are rigid at node {self.truss.nodes[node].name}, but the {joint_type.name} joints carry no moment. Only "
                'two members of one group, in line, can be continuous. Pin the others, or set joints to "none"',
                "members",
            )

    def _straightened(self) -> Truss:
        """A slight bend in one timber braces nothing, so each node is put on the line between its piece's ends."""
        truss, nodes = self.truss, list(self.truss.nodes)
        for piece in self.pieces:
            axis, along = (
                truss.member_vector(truss.members[piece[0]]),
                {n for i in piece for n in truss.members[i].nodes},
            )
            first, *inner, last = sorted(along, key=lambda node: (truss.point(node) / axis).real)
            start, line = truss.point(first), truss.point(last) - truss.point(first)
            for node in inner:
                point = start + line * ((truss.point(node) - start) / line).real
                nodes[node] = nodes[node]._replace(x=point.real, y=point.imag)
        return truss._replace(nodes=tuple(nodes))

    def _turning(self) -> set[int]:
        if self.truss.is_pinned:
            return set()
        truss, tips = self._straightened(), self.tails.values()
        held = (*truss.supports, *(Support(tip, "pin") for tip in tips))
        folds = mechanism(with_joints(truss, "pinned")._replace(supports=held), self.tails)
        bent = any(
            len(self._rigid_at(node)) > 1 for node in range(len(truss.nodes)) if node not in self.through
        )
        if not (folds or (bent and nearly_folds(truss, tips))):
            return set()
        if refusal := mechanism(truss):
            raise refusal
        require(
            len(truss.members) <= MOST_IN_OPEN_FRAME,
            "members",
            f"are more than {MOST_IN_OPEN_FRAME}, the limit for a frame that is not triangulated",
        )
        return turning_if_pinned(truss, tips)

    def _swaying(self) -> set[int]:
        found, more = set[int](), set(self.turning)
        while more:
            index = more.pop()
            for rigid in map(self._rigid_at, self.truss.members[index].nodes):
                if index in rigid:
                    more |= set(rigid) - found - {index}
                    found.add(index)
        return found - self.tails.keys()

    @property
    def is_open(self) -> bool:
        """Whether it stands only because its members bend."""
        return bool(self.turning)

    def _pieces(self) -> list[list[int]]:
        piece_of = {index: [index] for index in range(len(self.truss.members))}
        for first, second in self.through.values():
            joined = sorted({*piece_of[first], *piece_of[second]})
            piece_of |= dict.fromkeys(joined, joined)
        return [piece for index, piece in piece_of.items() if piece[0] == index]

    def chord_of(self, member: int) -> Chord:
        return "top" if member in self.top else "bottom" if member in self.bottom else None

    def timbers_at(self, node: int) -> list[int]:
        return self._timbers[node]

    def pieces_at(self, node: int) -> list[list[int]]:
        """The members of each timber at a node, one that runs through first."""
        through = self.through.get(node, [])
        ending = [[index] for index in self.timbers_at(node) if index not in through]
        return [through, *ending] if through else ending

    def run_beyond(self, index: int, node: int) -> tuple[float, int, int]:
        """From the node, along the member, to the end of its piece; with the last member, and the node there."""
        run = self.lengths[index]
        while index in self.through.get(node := self.truss.far_end(index, node), ()):
            index = next(other for other in self.through[node] if other != index)
            run += self.lengths[index]
        return run, index, node

    def bearing_member(self, node: int, direction: complex) -> int | None:
        """The timber that a force at a node meets: a chord if there is one, and the most nearly square to it."""
        return max(
            self.timbers_at(node),
            key=lambda index: (
                index in self.chords,
                round(abs(cross(direction, self.truss.outward(index, node))), 9),
            ),
            default=None,
        )

    def piece_length(self, member: int) -> float:
        return round(sum(self.lengths[index] for index in self.piece_of[member]), 6)

    def _holds(self, node: int, member: int) -> bool:
        """Whether a node holds a timber that runs through it: a chord, if anything meets it, and a web, if a chord does."""
        is_met = (
            len(self.meeting[node]) > 2
            if member in self.braced
            else not self.braced.isdisjoint(self.meeting[node])
        )
        return is_met or node in self._supports

    def _clear_run(self, index: int) -> tuple[float, list[int]]:
        """The length of timber between the nodes that hold it or end it, and those nodes."""
        length, ends = self.lengths[index], []
        for node in self.truss.members[index].nodes:
            member = index
            while member in self.through.get(node, ()) and not self._holds(node, member):
                member = sum(self.through[node]) - member
                length, node = length + self.lengths[member], self.truss.far_end(member, node)
            ends.append(node)
        return length, ends

    def _unbraced(self, basis: DesignBasis, index: int) -> Unbraced:
        """A roof holds the top edge of its chord, and a ceiling the bottom edge; the other is held at the joints."""
        (top, bottom), (panel, ends) = basis.bracing, self._clear_run(index)
        in_plane = self.lengths[index] * (_FREE_END if index in self.tails else 1)
        panel *= 1 if set(self.tails.values()).isdisjoint(ends) else _FREE_END
        as_web = 0.0 if index in self.braced else panel + self._beyond(ends)
        if index in self.top:
            usual = basis.loads.purlins or (in_plane if basis.loads.carried == "panel points" else panel)
            top = max(usual if top is None else top, as_web)
            return Unbraced(in_plane, top, top, max(top, panel))
        if index in self.bottom:
            whole = max(panel, sum(self.lengths[member] for member in self.bottom))
            bottom = max(whole if bottom is None else bottom, as_web)
            return Unbraced(in_plane, bottom, max(bottom, panel), bottom)
        return Unbraced(in_plane, as_web, as_web, as_web)

    def _beyond(self, ends: list[int]) -> float:
        """Nothing braces a node that is on no chord or support, so a web takes the longest member beyond it too."""
        runs = ((node, map(self._clear_run, self.meeting[node])) for node in ends)
        return sum(
            max((length for length, others in found if set(others) != set(ends)), default=0.0)
            for node, found in runs
            if self.braced.isdisjoint(self.meeting[node]) and node not in self._supports
        )
