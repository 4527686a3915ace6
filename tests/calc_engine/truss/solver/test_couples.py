import random

import numpy as np
import pytest
from pytest import approx

from calc_engine.truss.solver.analysis import under_couples
from tests.calc_engine.design.samples import beam, form, king_post
from tests.calc_engine.loads.samples import truss
from tests.calc_engine.nds.samples import refused
from tests.calc_engine.truss.solver.frames import ATTIC, RAISED_TIE, frame, pynite_couples, sized, turned


def under(shape, *couples):
    """One pair of couples for each member."""
    N, shears, reactions = under_couples(sized(shape), np.array(couples, float)[:, :, None])
    return N[0], shears[0], reactions[0, :, :2]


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
    N, shears, reactions = under_couples(shape, couples)
    for column in (0, 1):
        ours = N[column], shears[column], reactions[column, :, :2]
        for found, expected in zip(ours, pynite_couples(shape, couples[:, :, column]), strict=True):
            assert found == approx(expected, abs=1e-5)


def test_a_mechanism_is_refused():
    with refused(None, "mechanism"):
        under(truss("ab bc", "ac", a=(0, 0), b=(12, 9), c=(24, 0)), (100, 0), (0, 0))
