import pytest
from pytest import approx

from calc_engine.design.basis import Bracing
from calc_engine.design.walls import at_walls, show_walls
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import AREA, INERTIA, OWN, E, design, fir, given, warnings
from tests.calc_engine.loads.samples import at_node, roof_loads, tables, triangle, truss
from tests.calc_engine.truss.solver.frames import RAISED_TIE, frame

# By virtual work on the raised tie. A pound outward at the roller gives 36 in-lb at the tie's ends, 0.8 and -0.4 in
# the rafters below and above it, and 1.5 in it. A pound down at the apex gives 24 in-lb, -0.3, -1.1 and 1.
EI, EA = E * INERTIA, E * AREA
OWN_SPREAD = 2 * 36 * 36 * 180 / 3 / EI + (2 * (60 * 0.8**2 + 120 * 0.4**2) + 192 * 1.5**2) / EA
SPREAD = 2 * 36 * 24 * 180 / 3 / EI + (2 * (-60 * 0.8 * 0.3 + 120 * 0.4 * 1.1) + 192 * 1.5) / EA
WALLS = ["sliding", "held", "either"]


def between(walls, loads=None, shape=None, **changes):
    shape = shape or frame(RAISED_TIE)
    return design(shape.held if walls == "held" else shape, loads, walls=walls, **changes)


@pytest.mark.parametrize(("kind", "creep"), [("S", 1), ("D", 1.5)])
@pytest.mark.parametrize("walls", WALLS)
def test_the_thrust_and_the_spread_by_virtual_work_however_the_truss_is_checked(walls, kind, creep):
    before, after = (at_walls(between(walls, given(at_node(2, -1j * P, kind)))) for P in (500, 1500))
    assert after.spread[0].value - before.spread[0].value == approx(creep * 1000 * SPREAD)
    assert after.thrust[0].value - before.thrust[0].value == approx(1000 * SPREAD / OWN_SPREAD)
    assert after.spread[1] == after.thrust[1].removesuffix(", walls held") == {"S": "D + S", "D": "D"}[kind]


def test_the_thrust_is_that_on_the_wall_that_takes_more_and_may_pull():
    """Three hinges. Each wall takes half of the wind's push at the apex, and 2/3 of its lift."""
    arch = truss("ab bc", {"a": "pin", "c": "pin"}, a=(0, 0), b=(12, 9), c=(24, 0))
    for push in (1000, -1000):
        found = at_walls(between("held", given(at_node(1, push + 3000j, "W")), arch))
        assert (found.thrust[0].value, found.thrust[1]) == (approx(0.6 * (2500 - 120 * OWN)), "0.6 D + 0.6 W")
        assert found.spread is None
    assert "cannot stand if one slides" in warnings(between("held", None, arch))


def test_either_has_the_forces_of_the_sliding_truss_and_then_those_of_the_held_one():
    forces = between("either", given(at_node(2, -1000j, "S"))).forces
    assert forces.names == ["D", "D + S", "D, walls held", "D + S, walls held"]
    thrust = 1000 * SPREAD / OWN_SPREAD
    assert forces.N[1::2, 4] - forces.N[::2, 4] == approx([1000, 1000 - 1.5 * thrust])
    assert forces.reactions[4][1::2] - forces.reactions[4][::2] == approx([500j, 500j - thrust])
    assert forces.CD.tolist() == [0.9, 1.15] * 2


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_either_catches_a_collar_that_passes_as_a_tie_and_fails_as_a_strut(analysis):
    sizes, loads = {"top chord": fir(6, 14), "bd": fir(3, 8)}, roof_loads(dead=10, live=20)
    sliding, held, either = (
        between(walls, loads, sizes=sizes, bracing=Bracing(0, None), analysis=analysis) for walls in WALLS
    )
    assert sliding.ratio < 1 < either.ratio
    assert either.members[4].ratio == held.members[4].ratio == approx(192 / 2.5 / 50)
    assert either.members[4].subject.combination.endswith("walls held")


def test_either_catches_rafters_that_pass_only_while_the_walls_hold():
    sliding, held, either = (
        between(walls, given(at_node(2, -2000j, "S")), bracing=Bracing(0, 0)) for walls in WALLS
    )
    assert held.members[0].ratio < 1 < sliding.members[0].ratio == approx(either.members[0].ratio)
    assert [check.ratio for check in either.deflections] == [check.ratio for check in sliding.deflections]


def test_either_finds_the_buckling_load_on_each_kind_of_support():
    shares = [between(walls, given(at_node(2, -2000j, "S"))).forces.sway.shares.tolist() for walls in WALLS]
    assert shares[2] == approx(shares[0] + shares[1])


@pytest.mark.parametrize(
    ("walls", "checked", "words"),
    [
        (None, ["Yes", "No"], "only with one sliding"),
        ("sliding", ["Yes", "No"], "only with one sliding"),
        ("held", ["No", "Yes"], "only with both held"),
        ("either", ["Yes", "Yes"], "both ways"),
    ],
)
def test_the_package_and_a_warning_say_which_way_the_truss_is_checked(walls, checked, words):
    whole = between(walls)
    show_walls(work := Working(recording=True), whole)
    ((slides, holds),), found = tables(work, "Thrust and spread at the walls"), at_walls(whole)
    assert [slides[-1], holds[-1]] == checked
    assert (slides[2], holds[1]) == (found.spread[0].value, found.thrust[0].value)
    assert f"resist up to {holds[1]:.4g} horizontally" in warnings(whole)
    assert f"The truss is checked {words}" in warnings(whole)


def test_a_triangulated_truss_has_these_results_only_if_its_walls_are_named():
    assert at_walls(design(triangle())) is None
    found = at_walls(design(triangle(), walls="sliding"))
    assert (found.thrust[0].value, found.spread[0].value) == approx((120 * OWN, 1.5 * 120 * OWN * 288 / EA))
