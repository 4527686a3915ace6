"""The bolts that join each timber to the side plates of its node."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from calc_engine.design.basis import Bolting, DesignBasis, MemberSections
from calc_engine.design.design_check import DesignCheck
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces
from calc_engine.design.members import SectionLoss
from calc_engine.joints.bolted.check import Loading, check_joint
from calc_engine.joints.bolted.layout import lay_out, standard_pattern
from calc_engine.joints.bolted.parts import MOST_BOLT_ROWS, MOST_IN_ROW, BoltedJoint, Demand, Pattern
from calc_engine.nds.timber import Timber
from calc_engine.truss.solver.bending import rightward
from calc_engine.units import ANGLE, FORCE, Quantity
from calc_engine.working.sheet import Working

FEWEST_BOLTS = 2
ROOM = 0.4  # the part of a member's length that the bolts at one end may take
# A force across the grain below both of these, such as self-weight gives, does not bring in the rules for an angle.
SLIGHT_SHEAR, SLIGHT_STRESS = 100.0, 5.0


class Connection(NamedTuple):
    node: int
    members: Sequence[int]  # one that ends at the node, or the two of a piece that runs through it
    joint: BoltedJoint
    pattern: Pattern
    item: DesignCheck

    @property
    def holes(self) -> SectionLoss:
        pattern, depth, hole = self.pattern, self.joint.main.size.d, self.joint.hole
        offsets = ((row - (pattern.rows - 1) / 2) * pattern.row_spacing for row in range(pattern.rows))
        lost = sum(hole**3 / 12 + hole * offset**2 for offset in offsets) / (depth**3 / 12)
        return SectionLoss(pattern.lost_area(self.joint), 1 / (1 - min(lost, 0.9)))


def _demand(along: float, across: float, CD: float, slight: float) -> Demand:
    """Rounded, so that the two halves of a symmetrical truss share their layouts."""
    force = math.copysign(math.hypot(along, across), along or 1)
    angle = math.degrees(math.atan2(abs(across), abs(along))) if abs(across) > slight else 0.0
    return Demand(round(force, 6), round(angle, 6), CD)


def _undominated(demands: list[Demand]) -> frozenset[Demand]:
    """Drops a demand if a larger one in the same direction is also larger for its duration."""
    kept = []
    on_wood: dict[tuple[bool, bool, float], float] = {}
    for demand in sorted(demands, key=lambda demand: (-abs(demand.force), demand.CD)):
        force, angle, CD = demand
        direction = force > 0, force < 0, angle
        if abs(force) / CD > on_wood.get(direction, -1):
            on_wood[direction] = abs(force) / CD
            kept.append(demand)
    return frozenset(kept)


@dataclass
class BoltedPlates:
    """Forces are x + i y, one for each combination."""

    basis: DesignBasis
    bolting: Bolting
    framing: Framing
    effects: MemberForces
    sections: MemberSections
    _laid_out: dict[tuple[BoltedJoint, frozenset[Demand]], tuple[Pattern, float, Demand]] = field(
        default_factory=dict
    )

    def _pull(self, index: int, node: int) -> list[complex]:
        """Of a member's end on its node."""
        truss, effects = self.basis.truss, self.effects
        end, reach = int(truss.members[index].end == node), truss.member_vector(truss.members[index])
        outward, up = truss.outward(index, node), 1j * reach / abs(reach) * rightward(reach)
        pulls: list[complex] = (
            effects.end_forces[:, index, end] * outward - effects.end_shears[:, index, end] * up
        ).tolist()
        return pulls

    def _paths(self, node: int, members: Sequence[int]) -> list[list[complex]]:
        """What the timbers pass to the plates. A load on the node may rest on the plates or on the ends of the
        chords, so there is a sum for each."""
        framing, loads = self.framing, self.effects.applied.get(node)
        total = [
            sum(pulls, 0j) for pulls in zip(*(self._pull(index, node) for index in members), strict=True)
        ]
        ending = [piece[0] for piece in framing.bolted_at(node) if len(piece) == 1]
        under = framing.top.intersection(ending) or framing.bottom.intersection(ending)
        if not loads or not (carrying := len(under.intersection(members))):
            return [total]
        return [total, [pull + load * carrying / len(under) for pull, load in zip(total, loads, strict=True)]]

    def _on_chord(self, node: int) -> list[list[complex]]:
        """What the plates pass to a chord that runs through. Rods bear on it directly, and a load may."""
        paths = self._paths(node, [piece[0] for piece in self.framing.bolted_at(node)[1:]])
        if loads := self.effects.applied.get(node):
            paths.append([pull + load for pull, load in zip(paths[0], loads, strict=True)])
        for support, (at, _) in enumerate(self.basis.truss.supports):
            if at == node:
                reactions = [complex(*response.reactions[support, :2]) for response in self.effects.responses]
                if self.framing.bearing_member(node, 1j) in self.framing.through[node]:
                    reactions = [complex(R.real, min(R.imag, 0)) for R in reactions]  # it sits on the seat
                paths = [[pull + R for pull, R in zip(path, reactions, strict=True)] for path in paths]
        return paths

    def _demands(self, node: int, members: Sequence[int], area: float) -> list[Demand]:
        through = len(members) == 2
        to_grain = self.basis.truss.outward(members[0], node).conjugate()
        slight = min(SLIGHT_SHEAR, SLIGHT_STRESS * area)
        demands = [
            _demand((pull * to_grain).real, (pull * to_grain).imag, CD, slight)
            for path in (self._on_chord(node) if through else self._paths(node, members))
            for pull, CD in zip(path, self.effects.CD, strict=True)
        ]
        if not through:
            return demands
        # The plates there are both pulled and pushed, so each force is checked both ways.
        return [demand._replace(force=sign * abs(demand.force)) for sign in (1, -1) for demand in demands]

    def connect(self, node: int, members: Sequence[int]) -> Connection:
        framing, timber = self.framing, self.sections[members[0]]
        assert isinstance(timber, Timber)
        demands = self._demands(node, members, timber.size.area)
        shortest = min(framing.lengths[index] for index in members)
        clear_of_ends = len(members) == 2 and all(
            self._runs_clear(index, node, 5 * timber.size.d) for index in members
        )
        # A timber stops short of the node by about the depth of those that it meets.
        others = (self.sections[index] for index in framing.meeting[node] if index not in members)
        side = replace(
            self.bolting.plate, reach=max(other.size.d for other in others if isinstance(other, Timber))
        )
        joint = BoltedJoint(
            timber,
            side,
            self.bolting.diameter,
            "double",
            self.basis.service,
            clear_of_ends,
            ROOM * shortest,
        )
        key = joint, _undominated(demands)
        if key not in self._laid_out:
            loading = Loading(joint, key[1])
            pattern = self._pattern(loading, demands)
            ratios = loading.ratio_of_each(pattern)
            governing = max(key[1], key=lambda demand: (ratios[demand], abs(demand.force)))
            self._laid_out[key] = pattern, ratios[governing], governing
        pattern, ratio, demand = self._laid_out[key]

        def record(work: Working, label: str) -> None:
            check_joint(work, joint, pattern, *demand, label)

        truss = self.basis.truss
        subject = (
            f"Joint {truss.nodes[node].name} in {'–'.join(truss.members[index].name for index in members)}"
        )
        combination = self.effects.names[demands.index(demand) % len(self.effects.names)]
        details = (Quantity(demand.force, FORCE), Quantity(demand.angle, ANGLE))
        return Connection(
            node, members, joint, pattern, DesignCheck(subject, combination, ratio, record, details)
        )

    def _runs_clear(self, index: int, node: int, distance: float) -> bool:
        """Whether the piece goes on for this far beyond the node."""
        while (distance := distance - self.framing.lengths[index]) > 0:
            node = self.basis.truss.far_end(index, node)
            if index not in self.framing.through.get(node, ()):
                return False
            index = sum(self.framing.through[node]) - index
        return True

    def _pattern(self, loading: Loading, demands: list[Demand]) -> Pattern:
        joint, bolts = loading.joint, self.bolting.bolts
        if bolts is None:
            return lay_out(loading, FEWEST_BOLTS)
        grids = (
            rows
            for rows in range(1, MOST_BOLT_ROWS + 1)
            if bolts % rows == 0 and bolts // rows <= MOST_IN_ROW
        )
        patterns = [standard_pattern(joint, rows, bolts // rows, demands) for rows in grids]
        return min(
            patterns,
            key=lambda pattern: (loading.ratios(pattern).distances > 1, loading.ratios(pattern).governing),
        )
