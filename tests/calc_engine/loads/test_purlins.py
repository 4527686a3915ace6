import pytest
from pytest import approx

from calc_engine.loads.cases import load_cases
from calc_engine.loads.purlins import Purlins
from calc_engine.loads.roof import Roof
from calc_engine.truss.geometry.standard import standard_truss
from calc_engine.truss.model import LoadCase, MemberLoad, NodeLoad, PartLoad, PointLoad, cross, lumped
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import outline, roof_loads, tables, total, triangle, truss
from tests.calc_engine.nds.samples import refused

SLOPE = {"a": (0, 0), "b": (4, 3), "c": (12, 9)}  # 180 in long, with a node at 60 in


def uniform(roof, direction="gravity"):
    return LoadCase("", (), tuple(MemberLoad(member, 1, direction) for member in roof.members))


def carried(roof, spacing, case=None):
    """The force on the purlins, by their x, from left to right."""
    shape, found = roof.truss, {}
    for index, at, Fx, Fy, _ in Purlins(roof, spacing).carrying(case or uniform(roof)).point_loads:
        member = shape.members[index]
        assert 0 <= at <= shape.length(member) + 1e-9
        x = round((shape.point(member.start) + at * shape.outward(index, member.start)).real, 6)
        found[x] = found.get(x, 0) + complex(Fx, Fy)
    return dict(sorted(found.items()))


@pytest.mark.parametrize("bars", ["ab bc", "ba cb", "cb ab"])
def test_purlins_are_spaced_up_a_slope_and_each_takes_half_of_the_deck_beside_it(bars):
    found = carried(Roof(truss(bars, {}, **SLOPE)), 50)
    assert found == approx({0: -25j, 40: -50j, 80: -50j, 120: -40j, 144: -15j})


@pytest.mark.parametrize(
    ("spacing", "places"),
    [(60, [0, 60, 120, 180]), (59.9, [0, 59.9, 119.8, 180]), (59, [0, 59, 118, 177, 180]), (200, [0, 180])],
)
def test_only_a_purlin_within_half_an_inch_of_the_ridges_is_left_out(spacing, places):
    assert list(carried(Roof(truss("ab bc", {}, **SLOPE)), spacing)) == approx([0.8 * at for at in places])


@pytest.mark.parametrize(
    ("spacing", "places"),
    [
        (60, [0, 60, 120, 180, 240]),
        (48, [0, 48, 96, 144, 192, 240]),
        (45, [0, 45, 90, 120, 150, 195, 240]),
        (300, [0, 240]),
    ],
)
def test_on_a_level_roof_they_are_measured_from_both_ends(spacing, places):
    assert list(carried(outline((0, 5), (7, 5), (20, 5)), spacing)) == places


def test_each_slope_of_a_gambrel_has_its_own_purlins():
    found = carried(outline((0, 0), (3, 4), (11, 10), (19, 4), (22, 0)), 50)
    assert list(found) == approx([0, 30, 36, 76, 116, 132, 148, 188, 228, 234, 264])
    assert found[36] == approx(-5j - 25j)


@pytest.mark.parametrize(("bars", "stretch"), [("ab bc", (10, 60)), ("ab cb", (60, 110))])
def test_a_part_load_goes_to_the_purlins_by_the_lever_rule(bars, stretch):
    """It covers 70 to 120 in of the slope: 30 lb at 85 in, and 20 lb at 110 in."""
    case = LoadCase("", part_loads=(PartLoad(MemberLoad(1, 1, "gravity"), *stretch),))
    assert carried(Roof(truss(bars, {}, **SLOPE)), 50, case) == approx({40: -9j, 80: -21j - 16j, 120: -4j})


@pytest.mark.parametrize("direction", ["gravity", "projected", "normal"])
@pytest.mark.parametrize("form", ["king post with struts", "bowstring", "flat Pratt", "shed"])
def test_the_purlins_carry_the_same_force_and_moment_as_the_roof(form, direction):
    roof = Roof(shape := standard_truss(form, 377, 83))
    parts = (PartLoad(MemberLoad(member, 2 + member, direction), 3, 21) for member in roof.members)
    case = uniform(roof, direction)._replace(part_loads=tuple(parts))

    def resultant(loads):
        return total(shape, loads), sum(cross(shape.point(n), F) for n, F in lumped(shape, loads).items())

    on_purlins = Purlins(roof, 44).carrying(case)
    assert not on_purlins.member_loads + on_purlins.part_loads
    assert resultant(on_purlins) == approx(resultant(case))


@pytest.mark.parametrize("form", ["king post with struts", "bowstring", "flat Pratt"])
def test_a_symmetric_roof_has_symmetric_purlins(form):
    found = carried(Roof(standard_truss(form, 377, 83)), 31)
    assert [377 - x for x in reversed(found)] == approx(list(found), abs=1e-5)
    assert list(reversed(found.values())) == approx(list(found.values()))


def test_loads_that_are_already_at_points_stay():
    case = LoadCase("", (NodeLoad(1, 0, -5),), point_loads=(PointLoad(0, 7, 0, -9),))
    assert Purlins(Roof(triangle()), 48).carrying(case) == case


def test_the_roof_bears_on_the_purlins_and_the_ceiling_does_not():
    work = Working(recording=True)
    ((dead, _),) = load_cases(work, triangle(), roof_loads(dead=12, ceiling=6, purlins=50))
    assert {load.member for load in dead.member_loads if load.w} == {2}
    assert sum(point.Fy for point in dead.point_loads) == approx(-4 * 360)
    assert tables(work, "Roof loads on one truss")[-1] == [["ab", "5", 0, 180], ["bc", "5", 0, 180]]


@pytest.mark.parametrize(("span", "spacing", "cause"), [(20, 5.9, "6 in"), (201, 6, "more than 400")])
def test_purlins_that_are_too_close_or_too_many_are_refused(span, spacing, cause):
    with refused("purlin spacing", cause):
        Purlins(outline((0, 0), (span, 0)), spacing)
