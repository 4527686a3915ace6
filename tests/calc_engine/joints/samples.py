"""Timbers with round design values and no size factors, and joints made of them."""

import math

from calc_engine.joints.bolted.check import check_joint
from calc_engine.joints.bolted.parts import BoltedJoint, Plate
from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.materials import own_wood
from calc_engine.nds.sizes import actual_size
from calc_engine.nds.timber import Timber
from calc_engine.working.sheet import Working

VALUES = {"Fb": 1200, "Ft": 800, "Fv": 160, "Fc_perp": 600, "Fc": 1000, "E": 1.6e6, "Emin": 5.8e5, "G": 0.5}
GLULAM = {"kind": "glulam", "Fb_neg": 1200, "Fb_y": 1200, "Fv_y": 160, "Fc_perp_y": 600, "Emin_y": 5.8e5}


def timber(b, d, species="Fir", kind=None, plies=1, **changes):
    return Timber(actual_size(b, d, plies), own_wood(VALUES | changes, species, kind=kind))


def worked(joint, pattern, force, angle=0, CD=1, recording=False):
    work = Working(recording)
    check_joint(work, joint, pattern, force, angle, CD, "J")
    return work


def checks(*arguments, **options):
    return {check.name.removeprefix("J, "): check for check in worked(*arguments, **options).checks}


_MAINS = [
    timber(b, d) for b, d in ((1.5, 5.5), (3.5, 3.5), (3.5, 7.25), (5.5, 9.5), (7.5, 11.5), (2.5, 13.25))
]
_PLATES = [Plate(), Plate(0.125, 4, reach=12), Plate(0.75, 7, 50_000, 65_000, 0.5)]
_SERVICES = (DRY, Service(green=True))
_SIDES = [timber(1.5, 7.25, E=1.2e6, G=0.42), timber(2.5, 11.25, "Red Oak", Ft=500, Fv=200, G=0.67)]


def random_joint(rng, services=_SERVICES):
    return BoltedJoint(
        rng.choice(_MAINS),
        rng.choice(_PLATES + _SIDES),
        rng.choice([0.375, 0.5, 0.75, 1.0, 16 / 25.4]),
        rng.choice(["single", "double", "double"]),
        rng.choice(services),
        rng.random() < 0.4,
        rng.choice([math.inf, 12, 30]),
    )


def random_demands(rng):
    angles = rng.choice([(0,), (0,), (90,), (0, 0.5, 20, 45, 45.5, 89.5, 90)])
    size = rng.choice([500, 3000, 15_000])
    return [(size * rng.uniform(-1, 1), rng.choice(angles), rng.choice([0.9, 1.15, 1.6])) for _ in range(4)]
