"""The check of a bolted joint: with its working, or quickly as one ratio."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from calc_engine.joints.bolted.parts import BoltedJoint, Demand, Pattern, Plate, as_checked, require_pattern
from calc_engine.joints.bolted.stages import DIAGONAL, NO_TEAR_OUT, Kind, bolted_through, stages
from calc_engine.nds.adjusted import show_design_values
from calc_engine.nds.bolts import BoltedMember, Shear, yield_limit
from calc_engine.nds.connections.adjusted import state_moisture
from calc_engine.units import ANGLE, COUNT, DIMENSION, FORCE, NUMBER, Quantity, settled
from calc_engine.working.entries import Figure, Label
from calc_engine.working.limit_states import FAILING_ONLY, check_limits, worst_ratio
from calc_engine.working.sheet import Working

_STEEP = 60.0  # any angle between the diagonal and 90°


@dataclass(frozen=True)
class JointFigure(Figure):
    """What the sketch of a joint shows."""

    pattern: Pattern
    diameter: float
    depth: float
    through: bool
    side_width: float
    steel: bool
    force: float
    angle: float


def check_joint(
    work: Working,
    joint: BoltedJoint,
    pattern: Pattern,
    force: float,
    angle: float,
    CD: float,
    label: Label,
    brief: bool = True,
) -> None:
    """Adds the joint's NDS and AISC checks to the sheet; the worst of them is `Ratios.governing`.

    When `brief`, only the bolts, the governing limit and any that fail are worked and become checks; the rest
    are tabulated. A distance never governs unless it fails: at its minimum it would, with a ratio of 1.
    """
    demand = as_checked(force, angle, CD)
    require_pattern(joint, pattern)
    if work.recording:
        for size, wood in joint.timbers:
            show_design_values(work, wood, size, joint.service)
        work.begin(str(label))
        _describe(work, joint, pattern, demand)
    governing = Loading(joint, [demand]).ratios(pattern).strength if brief else 0.0
    for kind, limits in stages(work, joint, pattern, demand, str(label)):
        if not brief or kind == "bolts":
            check_limits(work, limits, label)
        else:
            check_limits(work, limits, label, FAILING_ONLY if kind == "distances" else governing)
    _state_scope(work, joint, demand)


def _describe(work: Working, joint: BoltedJoint, pattern: Pattern, demand: Demand) -> None:
    def inches(*dimensions: float) -> list[Quantity]:
        return [Quantity(dimension, DIMENSION) for dimension in dimensions]

    size, wood = joint.main
    work.note(
        "Main member: {} {}, {} thick and {} deep, G = {}; service: {}.",
        size.name,
        wood.name,
        *inches(size.b, size.d),
        Quantity(wood.G, NUMBER),
        str(joint.service),
    )
    side = joint.side
    work.note(
        f"{'Each of two side members' if joint.sides == 2 else 'Side member'}: {{}}, {{}} thick and {{}} wide.",
        "steel plate" if isinstance(side, Plate) else f"{side.size.name} {side.wood.name}",
        *inches(joint.side_thickness, joint.side_width),
    )
    used = {}
    if pattern.per_row > 1:
        used["s"] = pattern.spacing
    if pattern.rows > 1:
        used["g"] = pattern.row_spacing
    if not joint.through:
        used["a"] = pattern.end
    used["a_s"] = pattern.side_end
    work.note(
        "Bolts: D = {} in holes of D_h = {}; rows, n_r = {}; bolts in a row, n = {}; "
        + "; ".join(f"{name} = {{}}" for name in used)
        + f". Force: P = {{}} in {'tension' if demand.force > 0 else 'compression'}, at θ = {{}} to the main "
        "member's grain, with C_D = {}.",
        *inches(joint.diameter, joint.hole),
        Quantity(pattern.rows, COUNT),
        Quantity(pattern.per_row, COUNT),
        *inches(*used.values()),
        Quantity(abs(demand.force), FORCE),
        Quantity(demand.angle, ANGLE),
        Quantity(demand.CD, NUMBER),
    )
    steel, force, angle = joint.material == "steel", demand.force, demand.angle
    work.show(
        JointFigure(pattern, joint.diameter, size.d, joint.through, joint.side_width, steel, force, angle)
    )


def _state_scope(work: Working, joint: BoltedJoint, demand: Demand) -> None:
    work.assumptions.append(
        "Joints: the force passes through the centre of the bolts, which carry no moment. Bolts are A307 or "
        "better, with a washer or plate under each head and nut."
    )
    state_moisture(work, joint.service)
    if joint.through:
        work.assumptions.append(f"Joints: {NO_TEAR_OUT}")
    if 0 < demand.angle < 90:
        work.assumptions.append(
            "Joints loaded at an angle: the distance rules along and across the grain are both met, and group "
            "action and the side members take the whole force in the weaker direction of the grid."
        )
    if any(timber.size.plies > 1 for timber in joint.timbers):
        work.assumptions.append(
            "Joints: the plies of a built-up member are joined so that they bear as one piece."
        )
    if joint.material == "steel":
        work.unchecked.append(
            "Joint plates: their outline, and their stresses between one group of bolts and another."
        )
    else:
        work.unchecked.append("Wood side members: their buckling, and their strength away from the bolts.")
    if joint.shear == "single":
        work.unchecked.append("Joints in single shear: bending of the members from the offset between them.")


class Ratios(NamedTuple):
    """The worst ratio of the distances, and the worst of the strengths."""

    distances: float
    strength: float

    @property
    def governing(self) -> float:
        """The worst strength, or a distance that fails by more."""
        return max(self) if self.distances > 1 else self.strength


@lru_cache(maxsize=8192)
def _bolt_strength(diameter: float, main: BoltedMember, side: BoltedMember, shear: Shear) -> float:
    """Z."""
    return yield_limit(Working(), diameter, main, side, shear)


@lru_cache(maxsize=8192)
def _unit_ratios(joint: BoltedJoint, pattern: Pattern, sign: float, angle: float) -> dict[Kind, float]:
    """For a force of 1 lb, with C_D = 1 and Z = 1 lb."""
    require_pattern(joint, pattern)
    work = Working()
    unit = Demand(sign, angle)
    return {kind: worst_ratio(work, limits) for kind, limits in stages(work, joint, pattern, unit, "", 1.0)}


Scales = dict[Kind, float]


class Loading:
    """The demands on a joint, reduced to the largest that each kind of limit sees."""

    def __init__(self, joint: BoltedJoint, demands: Iterable[tuple[float, float, float]]) -> None:
        self.joint = joint
        self.cases: dict[Demand, Scales] = {}
        self._strengths: dict[float, float] = {}
        self._scaled = {demand: self._scale(*demand) for demand in dict.fromkeys(demands)}
        for case, scales in self._scaled.values():
            if case not in self.cases:
                self.cases[case] = scales.copy()
            largest = self.cases[case]
            for kind, scale in scales.items():
                if scale > largest[kind]:
                    largest[kind] = scale

    def _scale(self, force: float, angle: float, CD: float) -> tuple[Demand, Scales]:
        """The unit demand that stands in for this one, and how many times larger this one is."""
        angle = as_checked(force, angle, CD).angle
        if angle not in self._strengths:
            self._strengths[angle] = _bolt_strength(*bolted_through(self.joint, angle))
        stand_in = angle
        if 0 < angle < 90 and isinstance(self.joint.side, Plate):
            # With steel plates, the angles on one side of the diagonal all meet the same rules.
            stand_in = _STEEP if angle > DIAGONAL else DIAGONAL
        along = across = on_wood = abs(force) / CD
        if angle != stand_in:
            along *= math.cos(math.radians(angle)) / math.cos(math.radians(stand_in))
            across *= math.sin(math.radians(angle)) / math.sin(math.radians(stand_in))
        return Demand(1.0 if force > 0 else -1.0, stand_in), {
            "bolts": on_wood / self._strengths[angle],
            "along": along,
            "across": across,
            "wood side": on_wood,
            "steel": abs(force),
        }

    @property
    def bolts_needed(self) -> float:
        """How many bolts the load needs, before any factor that reduces their value."""
        return max((scales["bolts"] for scales in self.cases.values()), default=0.0)

    def _units(self, pattern: Pattern) -> dict[Demand, Scales]:
        return {case: _unit_ratios(self.joint, pattern, case.force, case.angle) for case in self.cases}

    def ratios(self, pattern: Pattern) -> Ratios:
        """The worst ratios of this pattern under all the demands."""
        return _worst(zip(self._units(pattern).values(), self.cases.values(), strict=True))

    def ratio_of_each(self, pattern: Pattern) -> dict[tuple[float, float, float], float]:
        """The governing ratio under each demand alone."""
        units = self._units(pattern)
        return {demand: _worst([(units[case], by)]).governing for demand, (case, by) in self._scaled.items()}


def _worst(cases: Iterable[tuple[Scales, Scales]]) -> Ratios:
    """From the ratios for a unit demand, and their scales."""
    distances = strength = 0.0
    for units, scales in cases:
        for kind, ratio in units.items():
            if kind == "distances":
                distances = ratio if ratio > distances else distances
            elif ratio * scales[kind] > strength:
                strength = ratio * scales[kind]
    return Ratios(distances, settled(strength))
