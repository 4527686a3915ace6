"""Grids of 3/4 in bolts between 1/4 in plates, in a timber with round design values, and the codes' formulas for them."""

from math import atan2, ceil, degrees, sqrt
from types import SimpleNamespace

import numpy as np
from pytest import approx

from calc_engine.joints.geometry.ends import Cut, End
from calc_engine.joints.gusset.bolts import BoltGroup
from calc_engine.joints.gusset.grid import Grid, Hardware, Site
from calc_engine.nds.factors import DRY
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Verdict
from tests.calc_engine.joints.bolted.formulas import group_factor, one_bolt
from tests.calc_engine.joints.samples import timber

D, HOLE = 0.75, 0.8125
FIR, PLATES, KNIFE = timber(5.5, 9.5), Hardware(D, 0.25), Hardware(D, 0.25, knife=True)
SQUARE, SLOPING = (Cut(1, 0),), (Cut(0.6 + 0.8j, 0),)


def site(*pulls, wood=FIR, cuts=SQUARE, room=60, CD=1, service=DRY, shear=None, direct=0, **others):
    """Each pull is along + i across. With a `shear`, the timber runs through. Without, its own shear is the part
    across it that is not `direct`."""
    forces, rows = np.array(pulls, complex), np.ones(len(pulls))
    if shear is None:
        shear = np.abs(forces.imag - direct)
    else:
        cuts = () if cuts is SQUARE else cuts
        others.setdefault("run", -cuts[0].offset if cuts else 240)
    end = End(1, wood.size.d, cuts)
    return Site(wood, end, service, room, forces, rows * CD, rows * shear, rows * direct, **others)


def group(at, rows=1, per_row=2, s=4, g=3, first=6, offset=0, share=0, hardware=PLATES):
    grid = Grid(rows, per_row, s * (per_row > 1), g * (rows > 1), first, offset)
    return BoltGroup(at, hardware, grid, np.full(len(at.pull), share))


def governing(stages):
    """The limit state and its ratio, which must be the same in the search and in the report."""
    verdict = Verdict(stages)
    verdict.record(work := Working(recording=True), "J", "ABCDEF")
    check = max(work.checks, key=lambda check: check.ratio)
    assert check.ratio == approx(verdict.ratio, rel=1e-9)
    return check.limit_state, check.ratio


def fails(name, ratio):
    assert ratio > 1
    return name, approx(ratio)


def Z(force, wood=FIR, plate=0.25, diameter=D):
    """Of one bolt between side plates, at the next whole degree."""
    side = SimpleNamespace(thickness=plate, width=None, Fy=36_000)
    angle = ceil(degrees(atan2(abs(force.imag), abs(force.real))) - 1e-9)
    return one_bolt(SimpleNamespace(diameter=diameter, main=wood, side=side, shear="double"), angle)


def knife_Z(thickness=5.5, plate=0.25):
    """Along the grain, by TR12's general equations with a gap of 1/16 in."""
    side, wood, steel, M, gap = (thickness - plate - 0.125) / 2, 5600 * D, 87_000 * D, 7500 * D**3, 1 / 16
    hinged = (
        (1 / (4 * wood) + 1 / (2 * steel), side / 2 + gap, -wood * side**2 / 4 - M),
        (1 / (2 * wood) + 1 / (2 * steel), gap, -2 * M),
    )
    roots = [2 * (sqrt(B * B - 4 * A * C) - B) / (2 * A) / 3.2 for A, B, C in hinged]
    return min(steel * plate / 4, 2 * wood * side / 4, *roots)


def Cg(n, s, wood=5.5 * 9.5, steel=0.5 * 9):
    return group_factor(n, s, 270_000 * D**1.5, 1.6e6 * wood, 30e6 * steel)


def bolt_forces(bolts):
    """Of each bolt on the plates, by the elastic method, in the timber's own axes: {place: by combination}."""
    places = bolts.grid.points
    centre = sum(places) / len(places)
    polar = sum(abs(place - centre) ** 2 for place in places)
    pull = bolts.site.along + 1j * bolts.site.across
    return {place: pull / len(places) + 1j * (place - centre) * bolts.moment / polar for place in places}


def on_plates(bolts):
    """The moment of a timber's bolts about the work point, by combination."""
    return sum((np.conj(at) * force).imag for at, force in bolt_forces(bolts).items())
