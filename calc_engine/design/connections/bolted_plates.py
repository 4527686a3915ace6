"""Each timber bolted in double shear between a pair of steel side plates."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from calc_engine.design.connections.bolt_forces import SLIGHT_SHEAR, SLIGHT_STRESS, bolt_demands, undominated
from calc_engine.design.connections.joint_type import Connection, JointNode, JointType, Piece, SectionLoss
from calc_engine.design.design_check import DesignCheck
from calc_engine.joints.bolted.check import Loading, check_joint
from calc_engine.joints.bolted.layout import lay_out, standard_pattern
from calc_engine.joints.bolted.parts import MOST_BOLT_ROWS, MOST_IN_ROW, BoltedJoint, Demand, Pattern, Plate
from calc_engine.truss.model import listed
from calc_engine.units import ANGLE, DIMENSION, FORCE, RATIO, STRESS, Quantity
from calc_engine.working.entries import Row, Subject
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

FEWEST_BOLTS = 2
ROOM = 0.4  # the part of a member's length that the bolts at one end may take


@dataclass(frozen=True)
class BoltGroup(Connection):
    """The bolts in one piece."""

    joint: BoltedJoint
    pattern: Pattern
    reach: float  # of the plates, beyond this timber
    demands: frozenset[Demand]

    def ratio_if_green(self) -> float:
        """With the wet service factor of NDS Table 11.3.3 for wood that dries after it is bolted."""
        green = replace(self.joint, service=replace(self.joint.service, green=True))
        return Loading(green, self.demands).ratios(self.pattern).governing


@lru_cache(maxsize=4096)
def _laid_out(
    joint: BoltedJoint, demands: frozenset[Demand], bolts: int | None
) -> tuple[Pattern, float, Demand]:
    """The pattern, its ratio, and the demand that governs it."""
    loading = Loading(joint, demands)
    if bolts is None:
        pattern = lay_out(loading, FEWEST_BOLTS)
    else:
        grids = (
            rows
            for rows in range(1, MOST_BOLT_ROWS + 1)
            if bolts % rows == 0 and bolts // rows <= MOST_IN_ROW
        )
        pattern = min(
            (standard_pattern(joint, rows, bolts // rows, demands) for rows in grids),
            key=lambda pattern: (loading.ratios(pattern).distances > 1, loading.ratios(pattern).governing),
        )
    ratios = loading.ratio_of_each(pattern)
    governing = max(demands, key=lambda demand: (ratios[demand], abs(demand.force)))
    return pattern, ratios[governing], governing


def _section_loss(joint: BoltedJoint, pattern: Pattern) -> SectionLoss:
    offsets = ((row - (pattern.rows - 1) / 2) * pattern.row_spacing for row in range(pattern.rows))
    lost = sum(joint.hole**3 / 12 + joint.hole * offset**2 for offset in offsets) / (
        joint.main.size.d**3 / 12
    )
    return SectionLoss(pattern.lost_area(joint), 1 / (1 - min(lost, 0.9)))


@dataclass(frozen=True)
class BoltedPlates(JointType[BoltGroup]):
    """Bolts by NDS chapters 11 and 12, and plates by AISC 360 chapter J. No force passes by bearing of timbers."""

    diameter: float
    plate: Plate
    bolts: int | None  # in every connection; None: the fewest that pass

    name, has_plates = "bolted", True
    remedy = "Try thicker plates, or bolts of another diameter."

    def connect(self, node: JointNode, piece: Piece) -> BoltGroup:
        # A timber stops short of the node by about the depth of those that it meets.
        reach = max(other.timber.size.d for other in node.pieces if other is not piece)
        clear_of_ends = piece.runs_through and piece.run >= 5 * piece.timber.size.d
        plate = replace(self.plate, reach=reach)
        joint = BoltedJoint(
            piece.timber, plate, self.diameter, "double", node.service, clear_of_ends, ROOM * piece.panel
        )
        demands = bolt_demands(node, piece)
        chief = undominated(demands)
        pattern, ratio, demand = _laid_out(joint, chief, self.bolts)
        combination = node.combinations[demands.index(demand) % len(node.combinations)]
        check = DesignCheck(
            Subject(f"Joint {node.name} in {piece.name}", combination),
            ratio,
            lambda work, label: check_joint(work, joint, pattern, *demand, label),
            (Quantity(demand.force, FORCE), Quantity(demand.angle, ANGLE)),
        )
        return BoltGroup(node, piece, check, _section_loss(joint, pattern), joint, pattern, reach, chief)

    def state(self, work: Working, connections: Sequence[BoltGroup]) -> None:
        if connections:
            work.assumptions.append(
                "At a support, the side plates stand on a steel seat that passes under the timber. "
                "The timber's bearing on it is checked for the whole reaction."
            )
        sawn = (group for group in connections if group.piece.timber.wood.kind != "glulam")
        if weakened := [
            (ratio, group) for group in sawn if (ratio := group.ratio_if_green()) > group.check.ratio + 1e-9
        ]:
            ratio, group = max(weakened, key=lambda found: round(found[0], 9))
            work.warn(
                "The timber must be dry, at 19% moisture or less, when it is bolted; sawn timbers are usually sold "
                "green. Bolted green, joint {} in {} would go from a ratio of {} to {}. Specify dry timber, or add "
                '"green" to the service conditions.',
                group.node.name,
                group.piece.name,
                Quantity(group.check.ratio, RATIO),
                Quantity(ratio, RATIO),
                setting="service",
            )
        nodes = {group.node.name: group.node.pieces for group in connections}
        if uneven := [
            name for name, at in nodes.items() if len({round(piece.timber.size.b, 2) for piece in at}) > 1
        ]:
            work.warn(
                "Timbers of different thickness meet at {}. The checks assume that the side plates lie against each "
                "timber, so the plates must be stepped: loose packing would weaken the bolts.",
                listed(uneven),
            )

    def show_schedule(self, work: Working, connections: Sequence[BoltGroup]) -> None:
        layouts: dict[Row, list[str]] = {}
        rows: list[Row] = []
        for group in connections:
            name, pattern = f"{group.node.name}: {group.piece.name}", group.pattern
            distances = (
                pattern.spacing,
                pattern.row_spacing,
                0 if group.joint.through else pattern.end,
                group.reach,
            )
            layout = (
                f"{pattern.rows} × {pattern.per_row}",
                *(Quantity(d, DIMENSION) if d else "" for d in distances),
            )
            layouts.setdefault(layout, []).append(name)
            rows.append((name, *group.check.scheduled()))
        count = "The bolts" if self.bolts else f"The fewest bolts that pass, and at least {FEWEST_BOLTS},"
        work.begin("Joint schedule")
        work.note(
            "Each timber is bolted between two steel plates, {} thick with F_y = {} and at least as wide as the timber. "
            f"{count} lie within {ROOM:.0%} of the member's length, in rows along the grain, centred on the depth. "
            "They are {} in diameter, s apart in a row, with rows g apart, and a from the timber's end. In compression, "
            "a plate's free length is a (or the edge distance of a chord that runs through) plus r, the depth of the "
            "deepest other timber.",
            Quantity(self.plate.thickness, DIMENSION),
            Quantity(self.plate.Fy, STRESS),
            Quantity(self.diameter, DIMENSION),
        )
        header = ("Joint: timber", "Rows × bolts", "s", "g", "a", "r")
        show_table(work, header, (("; ".join(names), *layout) for layout, names in layouts.items()))
        work.note(
            "P is the resultant of the member's axial force and end shear, at θ to the grain; in a chord that runs "
            "through, it is that of the timbers that end there. A load on the node is tried both on the plates and on "
            "the chords. No force is taken by bearing between timbers. θ is taken as 0 where the force "
            "across the grain is less than {}, and than {} on the section.",
            Quantity(SLIGHT_SHEAR, FORCE),
            Quantity(SLIGHT_STRESS, STRESS),
        )
        show_table(work, ("Joint: timber", "Combination", "P", "θ", "Governs", "Ratio", "Status"), rows)

    def show_take_off(self, work: Working, connections: Sequence[BoltGroup]) -> None:
        grips: Counter[float] = Counter()
        for group in connections:
            grips[group.piece.timber.size.b + 2 * self.plate.thickness] += group.pattern.bolts
        for grip, count in grips.items():
            work.note(
                f"Bolts: {count} of {{}} diameter, with a grip of {{}}.",
                Quantity(self.diameter, DIMENSION),
                Quantity(grip, DIMENSION),
            )
        work.note(
            f"Side plates: a pair at each of {len({group.node.number for group in connections})} joints."
        )
