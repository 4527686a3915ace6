"""Single nodes, under forces that are given for one combination or for several."""

import numpy as np

from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.joint_type import JointNode, Piece, RodEnd
from calc_engine.design.connections.plated import BoltedPlates
from calc_engine.joints.geometry.meeting import Stub, cut_to_meet, usual_host
from calc_engine.nds.factors import DRY
from calc_engine.sections import Rod
from calc_engine.working.sheet import Working
from tests.calc_engine.joints.samples import timber

UP = 0.8 + 0.6j


def piece(outward, *forces, size=(5.5, 7.5), chord=None, through=False, room=60, run=100, **values):
    """Each force is its tension + i its push to the left, on the node."""
    local = np.array(forces or [0], complex)
    members, wood = [0, 1][: 1 + through], timber(*size, **values)
    return Piece(members, "t", wood, chord, outward, room, run, local * outward, np.abs(local.imag) / 2)


def chord(*forces, **options):
    return piece(1, *forces, chord="bottom", through=True, **options)


def rod(outward, tension):
    return RodEnd(9, "r", Rod(1, "A36"), outward, 60, np.array([tension], float), 0)


def node(*pieces, rods=(), load=None, reaction=None, seat=5.5, CD=(1,)):
    stubs = tuple(Stub(each.outward, each.timber.size.d, each.chord, each.runs_through) for each in pieces)
    held = reaction is not None
    meeting = cut_to_meet(stubs, usual_host(stubs, held), seat if held else None)
    load, reaction = (each if each is None else np.ones(len(CD)) * each for each in (load, reaction))
    return JointNode(0, "n", pieces, rods, meeting, load, reaction, "ABC"[: len(CD)], np.array(CD), DRY)


def heel(axial=-10_000, shear=-1000, **options):
    """A 3-4-5 rafter on a tie, in equilibrium."""
    rafter = piece(UP, complex(axial, shear), size=(5.5, 9.5), chord="top", **options)
    tie = piece(1, -rafter.pull[0].real, chord="bottom")
    return node(tie, rafter, reaction=-1j * rafter.pull[0].imag)


def bolted(at, **bolting):
    return BoltedPlates(Bolting(**bolting)).design(at)


def governing(check):
    worked = check.worked(Working(recording=True))
    assert abs(worked.ratio - check.ratio) <= 1e-9 * check.ratio
    return worked.limit_state, worked.ratio
