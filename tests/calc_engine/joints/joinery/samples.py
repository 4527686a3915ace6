"""Timbers of 6 by 10 on a host of 6 by 12. Ft is 800, Fv 160, Fc⊥ 600 and Fc 1,000 psi, and G is 0.5."""

import cmath
from math import cos, degrees, radians, sin, sqrt

import numpy as np
import pytest

from calc_engine.joints.joinery.bearer import Bearer
from calc_engine.nds.factors import DRY
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Verdict
from tests.calc_engine.joints.samples import timber

FLAT, STEEP = degrees(cmath.phase(4 + 3j)), degrees(cmath.phase(3 + 4j))
STRUT, HOST = timber(6, 10), timber(6, 12)


def bearer(kind, angle, compression=0, lift=0, depth=2, strut=STRUT, host=HOST, CD=1, service=DRY):
    """Each force may be a list, by combination. `lift` is across the strut, toward its front edge."""
    s, c = sin(radians(angle)), cos(radians(angle))
    N, V, CD = np.broadcast_arrays(*(np.atleast_1d(each).astype(float) for each in (compression, lift, CD)))
    middle, half = host.size.d / 2 * c / s, strut.size.d / (2 * s)
    contact, forces = (middle - half, middle + half), (N * c + V * s, N * s - V * c)
    return Bearer(strut, host, service, CD, angle, *contact, *forces, kind, depth * (kind != "shoulder"))


def ratios(stages):
    """The worst of each limit state, by its name. Those of one stage in particular are under its title too."""
    found = {}
    for stage in stages:
        for state, ratio in zip(stage.limits, stage.ratios(), strict=True):
            for name in (state.criterion.name, stage.title):
                found[name] = max(found.get(name, 0), float(np.max(ratio)))
    return found


def governing(stages):
    """The limit state that a report would name, with its ratio."""
    verdict, work = Verdict(stages), Working(recording=True)
    verdict.record(work, "J", "ABCDEF")
    check = max(work.checks, key=lambda check: check.ratio)
    assert check.ratio == pytest.approx(verdict.ratio)
    return check.limit_state, check.ratio


def fails(name, ratio):
    assert ratio > 1
    return name, pytest.approx(ratio)


def bearing(angle, CD=1, along=1000, across=600):
    """Hankinson's formula, held to three quarters of the value on end grain."""
    s, Fc = sin(radians(angle)) ** 2, along * CD
    return min(Fc * across / (Fc * s + across * (1 - s)), 0.75 * Fc)


def peg_shear(D, G=0.5):
    """Mode V of a white oak peg across the grain, which is the least in these tenons."""
    return cmath.pi * D**2 / 2 * 4850 * 0.73 * G**0.75 / (3.5 * 1.25)


def one_bolt(D, in_host, in_strut, angle):
    """NDS Table 12.3.1A in single shear, for G = 0.5."""
    Fes, across = 5600, 50 * round(6100 * 0.5**1.45 / sqrt(D) / 50)
    Fem = Fes * across / (Fes * sin(radians(angle)) ** 2 + across * cos(radians(angle)) ** 2)
    Re, Rt, bending = Fem / Fes, in_host / in_strut, 2 * 45_000 * D**2 / (3 * Fem)
    k1 = (sqrt(Re + 2 * Re**2 * (1 + Rt + Rt**2) + Rt**2 * Re**3) - Re * (1 + Rt)) / (1 + Re)
    k2 = sqrt(2 * (1 + Re) + bending * (1 + 2 * Re) / in_host**2) - 1
    k3 = sqrt(2 * (1 + Re) / Re + bending * (2 + Re) / in_strut**2) - 1
    crushing = in_host * Fem / 4, in_strut * Fes / 4, k1 * in_strut * Fes / 3.6
    hinges = k2 * in_host / (1 + 2 * Re), k3 * in_strut / (2 + Re), sqrt(bending / (1 + Re))
    return D * min(*crushing, Fem * min(hinges) / 3.2) / (1 + angle / 360)
