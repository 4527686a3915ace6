import pytest
from pytest import approx

from calc_engine.truss.model import (
    Combination,
    LoadCase,
    MemberLoad,
    NodeLoad,
    PartLoad,
    PointLoad,
    combined,
    lumped,
    on_nodes,
)
from tests.calc_engine.loads.samples import triangle, truss


def of_every_kind(name, size):
    return LoadCase(
        name,
        (NodeLoad(1, size, 2 * size),),
        (MemberLoad(0, 3 * size, "normal"),),
        (PartLoad(MemberLoad(1, 4 * size, "gravity"), 10, 50),),
        (PointLoad(2, 30, 5 * size, 6 * size, 7 * size),),
        ((1, 8 * size),),
    )


def test_a_factor_changes_every_load_and_no_place():
    assert of_every_kind("W", 2).times(-1.5) == of_every_kind("W", -3)


def test_a_combination_keeps_every_kind_of_load_from_each_case_that_acts():
    cases = [of_every_kind(name, 1) for name in "DSW"]
    name, *loads = combined(cases, Combination("2 D + 3 W", (2, 0, 3)))
    assert name == "2 D + 3 W"
    assert loads == [a + b for a, b in zip(of_every_kind("", 2)[1:], of_every_kind("", 3)[1:], strict=True)]


@pytest.mark.parametrize("kind", LoadCase._fields[1:])
def test_any_one_kind_of_load_makes_a_case_loaded(kind):
    loaded, idle = (LoadCase("", **{kind: getattr(of_every_kind("", size), kind)}) for size in (1, 0))
    assert loaded.is_loaded and not idle.is_loaded


@pytest.mark.parametrize("sizes", [(1, 0, 0), (0, 1, 0), (0, 0, 1)])
def test_a_point_load_needs_only_one_of_its_parts(sizes):
    assert LoadCase("", point_loads=(PointLoad(0, 5, *sizes),)).is_loaded


@pytest.mark.parametrize(("bar", "near", "far"), [("ab", 0, 1), ("ba", 1, 0)])
def test_loads_within_a_member_go_to_its_ends_by_the_lever_rule(bar, near, far):
    """The rafter is 180 in long, at 3-4-5."""
    rafter = truss(bar, "ab", a=(0, 0), b=(12, 9))
    point = LoadCase("", point_loads=(PointLoad(0, 45, 40, -100),))
    assert lumped(rafter, point) == approx({near: 30 - 75j, far: 10 - 25j})
    snow = LoadCase("S", part_loads=(PartLoad(MemberLoad(0, 10, "projected"), 30, 90),))
    assert lumped(rafter, snow) == approx({near: -320j, far: -160j})
    assert not on_nodes(rafter, snow).part_loads


def test_holding_a_truss_pins_only_its_rollers():
    shape = triangle({"a": "fixed", "b": "roller-x", "c": "roller"})
    assert shape.held == triangle({"a": "fixed", "b": "roller-x", "c": "pin"})
