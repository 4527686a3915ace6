"""Nodes of a joint with no truss around them."""

from calc_engine.design.connections.joint_type import JointNode, Piece
from calc_engine.nds.factors import DRY
from tests.calc_engine.joints.samples import timber

TIMBER = timber(5.5, 9.5)


def ending(outward, *pulls, chord=None, **changes):
    return Piece([0], "end", TIMBER, chord, outward, 120, 120, pulls, False)._replace(**changes)


def through(*pulls, **changes):
    """A level chord."""
    return ending(1, *pulls, **{"members": [1, 2], "name": "chord", "chord": "bottom"} | changes)


def node(*pieces, load=None, reaction=None, CD=(1.0,), service=DRY):
    return JointNode(0, "J", pieces, load, reaction, "ABCD"[: len(CD)], CD, service)
