import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from calc_engine.truss.model import LoadCase, NodeLoad, each_alone
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.solver.sway import shares_of_buckling
from tests.calc_engine.design.samples import INERTIA, Emin
from tests.calc_engine.loads.samples import truss
from tests.calc_engine.truss.solver.frames import (
    ATTIC,
    QUEEN_POST,
    RAISED_TIE,
    frame,
    opensees_buckling,
    sized,
)

EI = Emin * INERTIA
STIFF = 1e5  # an area at which no member shortens


def share(shape, N, slack=()):
    bowing = {index for index, member in enumerate(shape.members) if member.rigid_start or member.rigid_end}
    return shares_of_buckling(shape, np.array([N], float), bowing, slack)[0]


def is_safe_and_close(found):
    """Of the share that is found under the true buckling load."""
    return 0.975 <= 1 / found <= 1


def column(at, bars="ab bc", held="ac", **others):
    return sized(truss(bars, held, "continuous", a=(0, 0), b=(at, 0), c=(20, 0), **others))


@pytest.mark.parametrize("bars", ["ab bc", "ba cb"])
@pytest.mark.parametrize("at", [10, 6, 2, 0.5])
def test_a_node_between_its_ends_does_not_brace_a_column(at, bars):
    assert is_safe_and_close(share(column(at, bars), [-(math.pi**2) * EI / 240**2] * 2))


def test_a_span_whose_end_is_all_but_fixed():
    held = {"a": "pin", "b": "roller", "d": "roller"}
    shape = sized(truss("ab bc cd", held, "continuous", a=(0, 0), b=(16, 0), c=(17, 0), d=(18, 0)))
    P = 1000 * opensees_buckling(shape, LoadCase("", (NodeLoad(3, -1000, 0),)))
    assert is_safe_and_close(share(shape, [-P] * 3))


def test_each_row_has_its_own_share_and_tension_cannot_buckle():
    N = math.pi**2 * EI / 240**2 * np.outer([-0.5, -2, 0, 3], [1, 1])
    assert shares_of_buckling(column(10), N, {0, 1}) == approx([0.5, 2, 0, 0], rel=0.025)


@pytest.mark.parametrize("width", [4, 10, 40])
@pytest.mark.parametrize("feet", ["pin", "fixed"])
def test_a_portal_sways(feet, width):
    """Timoshenko and Gere, 2.4. The beam bends in double curvature, with a stiffness of 6EI/L."""
    points = {"a": (0, 0), "b": (0, 10), "c": (width, 10), "d": (width, 0)}
    portal, spring = (
        sized(truss("ab bc cd", dict.fromkeys("ad", feet), "rigid", **points), A=STIFF),
        60 / width,
    )
    if feet == "pin":
        kh = brentq(lambda u: u * math.tan(u) - spring, 0.1, 1.57)
    else:
        kh = brentq(lambda u: u / math.tan(u) + spring, 1.58, 3.14)
    P = EI * (kh / 120) ** 2
    assert is_safe_and_close(share(portal, [-P, 0, -P]))


def leaning():
    """A cantilever ab, linked at its head to the pinned post dc."""
    points = {"a": (0, 0), "b": (0, 10), "c": (8, 10), "d": (8, 0)}
    shape = sized(truss("ab bc dc", {"a": "fixed", "d": "pin"}, **points), A=STIFF)
    return shape._replace(members=(shape.members[0]._replace(rigid_start=True), *shape.members[1:]))


@pytest.mark.parametrize(("leans", "between"), [(1, (0.1, 1.57)), (5, (0.1, 1.57)), (-0.5, (1.58, 3.14))])
def test_a_post_leans_on_a_cantilever_or_steadies_it_in_tension(leans, between):
    """With P on the cantilever and Q on the post, tan(kh) / kh = 1 + P / Q."""
    kh = brentq(lambda u: math.tan(u) / u - 1 - 1 / leans, *between)
    P = EI * (kh / 120) ** 2
    assert is_safe_and_close(share(leaning(), [-P, 0, -leans * P]))


def test_a_cantilever_with_no_load_is_a_spring_to_the_post_that_leans_on_it():
    """The post is past its own Euler load, which is for the check of that member to find."""
    cantilever, link, post = (shape := leaning()).members
    slender = shape._replace(members=(cantilever, link, post._replace(I=1)))
    assert is_safe_and_close(share(slender, [0, 0, -3 * EI / 120**2]))


@pytest.mark.parametrize(("slack", "length"), [((), 120), ((2,), 240)])
def test_a_slack_rod_holds_nothing(slack, length):
    hung = column(10, held={"a": "pin", "c": "roller", "d": "pin"}, rods="bd", d=(10, 6))
    P = math.pi**2 * EI / length**2
    assert share(hung, [-P, -P, 0], slack) == approx(1, abs=0.025)


@pytest.mark.parametrize("unbalanced", [0, 2000])
@pytest.mark.parametrize("held", [False, True])
@pytest.mark.parametrize("layout", [RAISED_TIE, ATTIC, QUEEN_POST])
def test_open_frames_buckle_just_below_the_load_that_opensees_finds(layout, held, unbalanced):
    shape = sized(frame(layout).held if held else frame(layout))
    roof = [index for index, node in enumerate(shape.nodes) if node.y]
    case = LoadCase("", tuple(NodeLoad(node, 0, -1000 - unbalanced * (node == roof[0])) for node in roof))
    N = solve(shape, [case], each_alone([case]))[0].N
    assert is_safe_and_close(share(shape, N * opensees_buckling(shape, case)))
