"""Single nodes with given forces. A host of 6 by 12 lies level, and each other timber is 6 by 10 unless it is given.

Ft is 800, Fv 160, Fc⊥ 600 and Fc 1,000 psi, and CD is 1.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from calc_engine.design.connections.carpentry import Carpenter
from calc_engine.design.connections.joinery import Joinery
from calc_engine.design.connections.joint_type import JointNode, Piece, RodEnd
from calc_engine.joints.geometry.meeting import Stub, cut_to_meet
from calc_engine.nds.factors import DRY
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.working.sheet import Working
from tests.calc_engine.joints.joinery.samples import HOST, STRUT
from tests.calc_engine.loads.samples import said


class Web(NamedTuple):
    """At an angle to the host, anticlockwise. Its forces may be lists, by combination."""

    angle: float
    compression: object
    timber: Timber = STRUT
    shear: object = 0  # on the node, toward its left


def node(
    *webs,
    host=HOST,
    through=True,
    seat=None,
    shear=0,
    across=0,
    rod=None,
    chord="bottom",
    room=60,
    slope=0,
    run=120,
):
    """The host has an end `shear`, and passes `across` upward to the node. A `rod` of 1 in has an angle and a pull."""
    rows = np.ones(max(np.size(web.compression) for web in webs))
    grain = cmath.rect(1, math.radians(slope))
    pieces = [
        Piece([0, 1][: 1 + through], "host", host, chord, grain, room, run, 1j * across * rows, shear * rows)
    ]
    for index, web in enumerate(webs, 2):
        outward = cmath.rect(1, math.radians(web.angle)) * grain
        pull = (1j * np.array(web.shear) - np.array(web.compression)) * outward * rows
        pieces.append(Piece([index], f"web {index}", web.timber, None, outward, 60, 120, pull, 0 * rows))
    rods = (
        [RodEnd(9, "rod", Rod(1, "A36"), cmath.rect(1, math.radians(rod[0])), 60, rod[1] * rows, 0)]
        if rod
        else []
    )
    stubs = tuple(Stub(p.outward, p.timber.size.d, p.chord, p.runs_through) for p in pieces)
    names = [f"case {row}" for row in range(len(rows))]
    return JointNode(0, "a", pieces, rods, cut_to_meet(stubs, 0, seat), None, None, names, rows, DRY)


def joint(*webs, choices=(), **options):
    return Joinery(Carpenter(**dict(choices))).design(node(*webs, **options))


def heel(*webs, seat=6, **options):
    return joint(*webs, through=False, seat=seat, **options)


def made(whole):
    """The words for each timber but the host."""
    return [said([each.made]) for each in whole.connections if each.name != "host"]


def outcome(whole, place=-1):
    """The limit state that governs one connection, with its ratio."""
    check = whole.connections[place].check.worked(Working(recording=True))
    return check.limit_state, check.ratio


def checked(whole, name, place=-1):
    """The demand and the capacity of one limit state, in the combination that governs it."""
    work, check = Working(recording=True), whole.connections[place].check
    check.record(work, check.subject)
    found = [(c.demand.value, c.capacity.value) for c in work.checks if c.limit_state == name]
    rows = (row for block in work.blocks for entry in block.entries for row in getattr(entry, "rows", ()))
    found += [(row[1].value, row[2].value) for row in rows if row[0] == name.capitalize()]
    return max(found, key=lambda sides: sides[0] / sides[1])


def bolts_share(whole, depth):
    """The length of a level host that its bolts share: the number in a row, times their spacing."""
    places = sorted(
        {round(bolt.at.real, 6) for bolt in whole.parts().fasteners if abs(bolt.at.imag) < depth / 2}
    )
    return len(places) * (places[1] - places[0])
