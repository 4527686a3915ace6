import random

import pytest
from pytest import approx

from calc_engine import InputError
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.truss.geometry.standard import standard_truss
from calc_engine.truss.model import (
    Combination,
    LoadCase,
    Member,
    MemberLoad,
    Node,
    NodeLoad,
    Support,
    Truss,
    lumped,
)
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.statics.bow import force_polygon, letter
from calc_engine.truss.statics.faces import crossing, faces

SQUARE = {"a": 0, "b": 100, "c": 100 + 100j, "d": 100j}
SIMPLE = {"a": "pin", "b": "roller"}


def made(points, members, supports=SIMPLE, rods=""):
    at = list(points).index
    return Truss(
        tuple(Node(name, complex(point).real, complex(point).imag) for name, point in points.items()),
        tuple(
            Member(m, at(m[0]), at(m[1]), 1e6, 10, 50, tension_only=m in rods.split())
            for m in members.split()
        ),
        tuple(Support(at(name), kind) for name, kind in supports.items()),
    )


def on(truss, **forces):
    names = [node.name for node in truss.nodes]
    return LoadCase("", tuple(NodeLoad(names.index(n), f.real, f.imag) for n, f in forces.items()))


def closed_polygon(truss, case, analysis="first-order"):
    """Asserts that every segment is parallel to its member and as long as its force, and that the load line closes."""
    response = solve(truss, [case], [Combination("", (1,))], analysis)[0]
    polygon = force_polygon(truss, lumped(truss, case), response)
    points, noise = [space.point for space in polygon.spaces], 1e-8 * abs(response.N).max()
    assert {s.member for s in polygon.segments} == set(range(len(truss.members))) - set(response.slack)
    for segment in polygon.segments:
        vector = truss.member_vector(truss.members[segment.member])
        turned = (points[segment.second] - points[segment.first]) * abs(vector) / vector
        assert (abs(turned.real), turned.imag) == approx((abs(response.N[segment.member]), 0), abs=noise)
    outer = points[: len(polygon.externals)]
    steps = [point - outer[index - 1] for index, point in enumerate(outer)]
    assert steps == approx([external.force for external in polygon.externals], abs=noise)
    return polygon


def names(truss, polygon):
    return {truss.members[segment.member].name: polygon.name(segment) for segment in polygon.segments}


@pytest.mark.parametrize("form", [form for form in FORMS if standard_truss(form, 480, 110).is_pinned])
def test_every_segment_is_its_members_force_under_random_loads(form):
    chance = random.Random(form)
    for panels in {FORMS[form].usual_panels, *FORMS[form].panels[:9:4]}:
        truss = standard_truss(form, 480, 110, panels)
        truss = truss._replace(members=tuple(m._replace(tension_only=False) for m in truss.members))
        outside = faces(truss, range(len(truss.members)))[0]
        for _ in range(4):
            loads = [NodeLoad(s.start, chance.gauss(0, 500), chance.gauss(0, 900)) for s in outside]
            spread = MemberLoad(chance.choice(outside).member, 9, chance.choice(["gravity", "normal", "x"]))
            closed_polygon(
                truss, LoadCase("", tuple(chance.sample(loads, chance.randint(1, len(loads)))), (spread,))
            )


def test_a_thousand_panels():
    truss = standard_truss("flat Howe", 60_000, 600, 1000)
    polygon = closed_polygon(truss, LoadCase("", tuple(NodeLoad(n, 0, -100) for n in range(1001, 2002))))
    assert len({space.name for space in polygon.spaces}) == 1003 + 2000


def test_letters_skip_i_and_go_on_past_z():
    assert [letter(n) for n in (7, 8, 24, 25, 33, 50, 650)] == ["H", "J", "Z", "AA", "AJ", "BA", "AAA"]


def test_a_load_and_a_reaction_on_one_node_have_a_space_between_them():
    truss = made({"a": 0, "b": 200, "c": 100 + 75j}, "ac cb ab")
    polygon = closed_polygon(truss, on(truss, a=-100j, c=-300j, b=-100j))
    assert [space.point for space in polygon.spaces] == approx([0, -100j, -400j, -500j, -250j, -200 - 250j])
    assert names(truss, polygon) == {"ac": "B–1", "cb": "C–1", "ab": "E–1"}


def test_a_three_hinged_truss_meets_the_outside_twice_at_its_crown():
    points = {"a": 0, "b": 400, "c": 200 + 150j, "d": 150j, "e": 400 + 150j}
    truss = made(points, "ad dc ac ce eb cb", {"a": "pin", "b": "pin"})
    polygon = closed_polygon(truss, on(truss, c=-600j, d=200))
    assert names(truss, polygon) == {
        "ad": "A–1",
        "dc": "B–1",
        "ac": "D–1",
        "ce": "C–2",
        "eb": "C–2",
        "cb": "D–2",
    }


def test_members_in_no_triangle_lie_between_two_letters():
    truss = made({"a": 0, "b": 200, "c": 100 - 75j}, "ac cb", {"a": "pin", "b": "pin"})
    assert names(truss, closed_polygon(truss, on(truss, c=-300j))) == {"ac": "A–C", "cb": "B–C"}
    points = {"a": 0, "b": 200, "c": 100 + 75j, "d": 100, "e": 100 - 50j}
    truss = made(points, "ac cb ad db cd de", SIMPLE | {"e": "roller-x"})
    assert names(truss, closed_polygon(truss, on(truss, e=-300j)))["de"] == "B–C"


def test_a_slack_rod_is_left_out_and_so_crosses_nothing():
    truss = made(SQUARE, "ab bc cd da ac bd", rods="ac bd")
    assert "bd" not in names(truss, closed_polygon(truss, on(truss, d=500)))


def test_an_indeterminate_truss_has_a_polygon_too():
    truss = made(SQUARE | {"e": 40 + 55j}, "ab bc cd da ae be ce de")
    assert len(closed_polygon(truss, on(truss, d=500 - 200j)).spaces) == 3 + 4


WHEEL = made(SQUARE | {"e": 50 + 50j}, "ab bc cd da ae be ce de")
BRACED = made(SQUARE, "ab bc cd da ac")
TWO = {"a": 0, "b": 90, "c": 50j, "d": 200, "e": 290, "f": 200 + 50j}


@pytest.mark.parametrize(
    ("truss", "forces", "cause"),
    [
        (made(SQUARE, "ab bc cd da ac bd"), {"d": 5}, "members ac and bd cross"),
        (WHEEL, {"e": 5}, "node e has a load but is not on the outline"),
        (
            WHEEL._replace(supports=(Support(0, "pin"), Support(4, "roller"))),
            {"d": 5},
            "node e has a support",
        ),
        (made(TWO, "ab bc ca de ef fd", SIMPLE | {"d": "pin", "e": "roller"}), {"c": 5}, "node d, e, f to a"),
        (standard_truss("king post", 200, 80, model="continuous"), {"U1": 5}, "L0L1, L1L2 has a rigid end"),
        (BRACED, {}, "no load"),
    ],
)
def test_refusals_say_why(truss, forces, cause):
    truss = truss._replace(members=tuple(m._replace(E=1e6, A=10, I=50) for m in truss.members))
    with pytest.raises(InputError, match=cause):
        closed_polygon(truss, on(truss, **forces))


def test_second_order_forces_are_refused():
    with pytest.raises(InputError, match="deflected truss"):
        closed_polygon(BRACED, on(BRACED, d=5), "second-order")


@pytest.mark.parametrize(
    ("points", "members"),
    [
        ({"a": 0, "b": 100, "c": 50, "d": 50 + 50j}, "ab cd"),  # an end on the middle of another
        ({"a": 0, "b": 100, "c": 50}, "ab ac"),  # along another
        ({"a": 0, "b": 100j}, "ab ba"),
        ({"a": 0, "b": 100, "c": 100, "d": 200 + 9j}, "ab cd"),  # two nodes at one point
    ],
)
def test_touching_counts_as_crossing(points, members):
    assert crossing(made(points, members), [0, 1]) == (0, 1)
