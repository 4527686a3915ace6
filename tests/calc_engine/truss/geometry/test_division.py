import random

import pytest
from pytest import approx

from calc_engine.truss.geometry.division import Division
from calc_engine.truss.model import LoadCase, MemberLoad, NodeLoad, PartLoad, PointLoad, each_alone
from calc_engine.truss.solver.analysis import solve
from tests.calc_engine.design.samples import beam, king_post
from tests.calc_engine.loads.samples import total, triangle
from tests.calc_engine.truss.solver.frames import ATTIC, RAISED_TIE, frame, pynite_frame, sized, turned


def points(*loads):
    return LoadCase("", point_loads=tuple(PointLoad(*load) for load in loads))


def solved(shape, case):
    division = Division(shape, [case])
    return solve(division.truss(shape), [division.case(case)], each_alone([case]))[0]


def test_a_truss_with_no_load_within_a_member_is_left_as_it_is():
    case = LoadCase("", (NodeLoad(1, 0, -5),), (MemberLoad(0, 1, "gravity"),))
    division = Division(triangle(), [case])
    assert (division.is_divided, division.truss(triangle()), division.case(case)) == (False, triangle(), case)


def test_the_places_of_every_case_divide_a_member_in_order_from_its_start():
    part = LoadCase("", part_loads=(PartLoad(MemberLoad(1, 1, "gravity"), 30, 180),))
    division = Division(triangle(), [points((1, 90, 0, -1)), part], quartered={2})
    assert division.stations == [[0, 180], [0, 30, 90, 180], [0, 72, 144, 216, 288]]
    assert (division.owners, division.first) == ([0, 1, 1, 1, 2, 2, 2, 2], [0, 1, 4, 8])
    assert division.lengths == [180, 30, 60, 90, 72, 72, 72, 72]
    assert [complex(x, y) for _, x, y in division.nodes[3:]] == approx([168 + 90j, 216 + 54j, 72, 144, 216])


def test_segments_are_rigid_to_each_other_and_keep_the_ends_of_their_member():
    shape = sized(king_post("continuous"))
    segments = Division(shape, quartered={0, 2, 3}).truss(shape).members
    inner, pinned = [(1, 1)] * 2, [(0, 0)]
    rafter, left, right = [(0, 1), *inner, (1, 0)], [(0, 1), *inner, (1, 1)], [(1, 1), *inner, (1, 0)]
    assert [(m.rigid_start, m.rigid_end) for m in segments] == rafter + pinned + left + right + pinned


@pytest.mark.parametrize(("at", "node"), [(0, 0), (0.4, 0), (119.6, 1), (120, 1)])
def test_a_force_at_or_near_an_end_acts_on_the_node(at, node):
    division = Division(beam(), [case := points((0, at, 3, -4))])
    assert not division.is_divided
    assert division.case(case) == LoadCase("", (NodeLoad(node, 3, -4),))


@pytest.mark.parametrize("gap", [0, 1e-9, 0.3])
def test_points_that_coincide_share_a_node_and_all_act(gap):
    case = points((0, 30 + gap, 0, -400, 600), (0, 30, 0, -800), (0, 30, 0, 0, 600))
    assert Division(beam(), [case]).stations == [[0, 30, 120]]
    assert solved(sized(beam()), case).reactions[:, 1] == approx([900 + 10, 300 - 10])


@pytest.mark.parametrize("bar", ["ab", "ba"])
@pytest.mark.parametrize("at", [0, 0.2, 30, 119.9, 120])
def test_an_anticlockwise_moment_anywhere_lifts_the_right_end_of_a_beam(at, bar):
    response = solved(sized(beam(bar=bar)), points((0, at, 0, 0, 1200)))
    assert response.reactions[:, 1] == approx([10, -10])
    x = at if bar == "ab" else 120 - at
    # It is applied within half an inch of its place.
    assert (response.end_moments.max(), response.end_moments.min()) == approx(
        (10 * x, 10 * x - 1200), abs=5.001
    )


def test_a_moment_at_the_end_of_a_member_bends_that_member_and_not_the_one_pinned_to_it():
    moments = solved(sized(triangle()), points((0, 180, 0, 0, 1800))).end_moments
    assert (moments[:2].max(), abs(moments[2:]).max()) == (approx(1800, abs=5.001), 0)


def test_a_member_shorter_than_an_inch_takes_a_moment():
    assert solved(sized(beam(0.05)), points((0, 0, 0, 0, 6))).reactions[:, 1] == approx([10, -10])


@pytest.mark.parametrize(("start", "stop"), [(0, 120), (20, 50), (0.2, 119.9), (40, 40.2), (119.8, 120)])
def test_none_of_a_part_load_is_lost_where_its_ends_share_a_node(start, stop):
    case = LoadCase("", part_loads=(PartLoad(MemberLoad(0, 10, "gravity"), start, stop),))
    division = Division(beam(), [case])
    assert total(division.truss(beam()), division.case(case)) == approx(-10j * (stop - start))


@pytest.mark.parametrize("seed", range(6))
def test_loads_within_members_agree_with_pynite(seed):
    rng = random.Random(seed)
    shape = sized([frame(RAISED_TIE).held, frame(ATTIC), king_post()][seed % 3])
    shape = shape._replace(members=tuple(rng.choice((m, turned(m))) for m in shape.members))
    whole, parts, at_points = [], [], []
    for index, member in enumerate(shape.members):
        places = rng.sample(range(1, int(shape.length(member))), 3)
        whole.append(MemberLoad(index, rng.uniform(-2, 5), "gravity"))
        direction = rng.choice(["gravity", "projected", "normal", "x"])
        parts.append(PartLoad(MemberLoad(index, rng.uniform(-9, 9), direction), *sorted(places[:2])))
        at_points.append(
            PointLoad(index, places[2], *(rng.uniform(-size, size) for size in (300, 500, 9000)))
        )
    case = LoadCase("", (NodeLoad(1, 50, -80),), tuple(whole), tuple(parts), tuple(at_points))
    ours, model = solved(shape, case), pynite_frame(shape, case)
    theirs = [model.nodes[node.name] for node in shape.nodes]
    shifts = [part["Combo 1"] for node in theirs for part in (node.DX, node.DY)]
    assert ours.displacements[: len(theirs)].ravel() == approx(shifts, rel=1e-6, abs=1e-9)
    reactions = [part["Combo 1"] for n, _ in shape.supports for part in (theirs[n].RxnFX, theirs[n].RxnFY)]
    assert ours.reactions[:, :2].ravel() == approx(reactions, rel=1e-6, abs=1e-6)
