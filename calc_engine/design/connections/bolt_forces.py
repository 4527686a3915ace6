"""The forces that pass between a timber and the side plates of its node, by statics."""

import math

from calc_engine.design.connections.joint_type import Chord, Forces, JointNode, Piece
from calc_engine.joints.bolted.parts import Demand

# A force across the grain below both of these, such as self-weight gives, does not bring in the rules for an angle.
SLIGHT_SHEAR, SLIGHT_STRESS = 100.0, 5.0


def _sum(*forces: Forces) -> Forces:
    return [sum(acting, 0j) for acting in zip(*forces, strict=True)]


def _from_ends(node: JointNode, pieces: list[Piece]) -> list[Forces]:
    """What timbers that end here pass to the plates. A load on the node may rest on the plates or on the ends of
    the chords, so there is a sum for each."""
    total = _sum(*(piece.pull for piece in pieces))
    ending = [piece.chord for piece in node.pieces if not piece.runs_through]
    loaded: Chord = "top" if "top" in ending else "bottom"
    carrying = [piece.chord for piece in pieces].count(loaded)
    if not node.load or not carrying:
        return [total]
    return [total, _sum(total, [load * carrying / ending.count(loaded) for load in node.load])]


def _on_chord(node: JointNode) -> list[Forces]:
    """What the plates pass to a chord that runs through. Rods bear on it directly, and a load may."""
    chord, *ending = node.pieces
    paths = _from_ends(node, ending)
    if node.load:
        paths.append(_sum(paths[0], node.load))
    if reaction := node.reaction:
        if chord.seated:  # the seat takes the downward part
            reaction = [complex(R.real, min(R.imag, 0)) for R in reaction]
        paths = [_sum(path, reaction) for path in paths]
    return paths


def bolt_demands(node: JointNode, piece: Piece) -> list[Demand]:
    """The resultant on a piece's bolts and its angle to the grain, for each load path and combination in turn."""
    slight = min(SLIGHT_SHEAR, SLIGHT_STRESS * piece.timber.size.area)
    demands = []
    for path in _on_chord(node) if piece.runs_through else _from_ends(node, [piece]):
        for pull, CD in zip(path, node.CD, strict=True):
            turned = pull * piece.outward.conjugate()
            along, across = turned.real, abs(turned.imag)
            force = math.copysign(math.hypot(along, across), along or 1)
            angle = math.degrees(math.atan2(across, abs(along))) if across > slight else 0.0
            # Rounded, so that the two halves of a symmetrical truss share their layouts.
            demands.append(Demand(round(force, 6), round(angle, 6), CD))
    if not piece.runs_through:
        return demands
    # The plates there are both pulled and pushed, so each force is checked both ways.
    return [Demand(sign * abs(force), angle, CD) for sign in (1, -1) for force, angle, CD in demands]


def undominated(demands: list[Demand]) -> frozenset[Demand]:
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
