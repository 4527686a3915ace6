import math
import random

import numpy as np
import pytest
from pytest import approx

from calc_engine.truss.model import Combination, LoadCase, MemberLoad, NodeLoad
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.solver.bending import panel
from tests.calc_engine.design.samples import INERTIA, Emin, beam, form, king_post
from tests.calc_engine.loads.samples import truss
from tests.calc_engine.nds.samples import refused
from tests.calc_engine.truss.solver.frames import ATTIC, RAISED_TIE, frame, pynite_couples, sized, turned


def solved(shape, couples, case=None, analysis="first-order"):
    combinations = [Combination("", (1.0,))] * couples.shape[2]
    return solve(shape, [case or LoadCase("")], combinations, analysis, couples)


def actions(response):
    """N, the shear that lifts each member's start, and the reactions."""
    shape, (start, end) = response.truss, response.end_moments.T
    return response.N, (end - start) / list(map(shape.length, shape.members)), response.reactions[:, :2]


def under(shape, *couples):
    """One pair of couples for each member."""
    return actions(solved(sized(shape), np.array(couples, float)[:, :, None])[0])


@pytest.mark.parametrize(("bar", "lift"), [("ab", 10), ("ba", -10)])
@pytest.mark.parametrize("couples", [(1200, 0), (0, 1200), (2000, -800)])
def test_an_anticlockwise_couple_lifts_the_right_end_of_a_beam_off_its_support(couples, bar, lift):
    N, shears, reactions = under(beam(bar=bar), couples)
    assert (*N, *shears, *reactions.ravel()) == approx((0, lift, 0, 10, 0, -10))


@pytest.mark.parametrize(
    ("couples", "expected"),
    [
        (((1200, 0), (0, 0)), (12.5, -15, 2.5)),
        (((0, 1200), (0, 0)), (5, 0, -5)),
        (((0, 0), (1200, 0)), (5, 0, -5)),
    ],
)
def test_a_beam_of_two_spans(couples, expected):
    """A quarter of a couple at its end is carried over, and one at its middle is shared equally."""
    held = {"a": "pin", "b": "roller", "c": "roller"}
    shape = truss("ab bc", held, "continuous", a=(0, 0), b=(10, 0), c=(20, 0))
    assert under(shape, *couples)[2][:, 1] == approx(expected, abs=1e-9)


SHAPES = {
    "pinned": king_post(),
    "rigid": king_post("rigid"),
    "struts": form("king post with struts"),
    "held": frame(RAISED_TIE).held,
    "attic": frame(ATTIC),
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", SHAPES)
def test_couples_on_every_end_agree_with_pynite(name, seed):
    rng, shape = random.Random(seed), sized(SHAPES[name])
    members = (rng.choice((m, turned(m)))._replace(I=rng.uniform(50, 900)) for m in shape.members)
    shape = shape._replace(members=tuple(members))
    couples = np.random.default_rng(seed).uniform(-9000, 9000, (len(shape.members), 2, 2))
    for column, response in enumerate(solved(shape, couples)):
        ours = actions(response)
        for found, expected in zip(ours, pynite_couples(shape, couples[:, :, column]), strict=True):
            assert found == approx(expected, abs=1e-5)


def test_a_mechanism_is_refused():
    with refused(None, "mechanism"):
        under(truss("ab bc", "ac", a=(0, 0), b=(12, 9), c=(24, 0)), (100, 0), (0, 0))


EI, COUPLE = Emin * INERTIA, 15_000


def squeezed(shape, P, w=0, far=0):
    """A clockwise couple on the pinned start of a 10 ft beam-column, which makes it sag."""
    case = LoadCase("", (NodeLoad(0, P, 0),), (MemberLoad(0, w, "gravity"),))
    return solved(sized(shape), np.array([[[-COUPLE], [far]]], float), case, "second-order")[0]


@pytest.mark.parametrize("far", [0, 6000])
@pytest.mark.parametrize("share", [0.3, 0.7])
def test_couples_on_a_pinned_beam_column_are_amplified(share, far):
    """Timoshenko and Gere, Theory of Elastic Stability, 1.5 and 1.6."""
    k, x = math.pi / 120 * share**0.5, np.linspace(0, 120, 2001)
    response = squeezed(truss("ab", "ba", a=(0, 0), b=(10, 0)), k**2 * EI, 2, far)
    from_couples = (COUPLE * np.sin(k * (120 - x)) + far * np.sin(k * x)) / np.sin(k * 120)
    from_load = 2 / k**2 * (np.cos(k * (x - 60)) / np.cos(k * 60) - 1)
    assert response.end_moments[0] == approx([COUPLE, far])
    assert panel(response, 0).moment_range()[1] == approx((from_couples + from_load).max(), rel=1e-5)


@pytest.mark.parametrize("u", [0.05, 2, 3.5])
def test_compression_carries_more_than_half_of_a_couple_over_to_a_fixed_end(u):
    shape = truss("ab", {"a": "roller", "b": "fixed"}, a=(0, 0), b=(10, 0))
    shape = shape._replace(members=(shape.members[0]._replace(rigid_end=True),))
    carried = (u - math.sin(u)) / (math.sin(u) - u * math.cos(u))
    assert squeezed(shape, (u / 120) ** 2 * EI).end_moments[0] == approx([COUPLE, -carried * COUPLE])


@pytest.mark.parametrize(("couple", "on_rod", "at_b"), [(-1200, 15, -2.5), (1200, 0, -5)])
def test_a_rod_that_a_couple_would_push_goes_slack(couple, on_rod, at_b):
    """A stiff rod holds the middle of a beam, which has two spans while the rod pulls and one when it does not."""
    held = {"a": "pin", "b": "roller", "t": "pin"}
    shape = sized(truss("am mb", held, "continuous", "mt", a=(0, 0), m=(10, 0), b=(20, 0), t=(10, 5)), A=1e6)
    N, _, reactions = actions(solved(shape, np.array([[[couple], [0]], [[0], [0]], [[0], [0]]], float))[0])
    assert (N[2], reactions[1, 1]) == approx((on_rod, at_b), abs=1e-4)
