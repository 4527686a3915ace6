"""The tables of a design. The roof is 24 ft by 8 ft at a pitch of 3-4-5."""

import pytest
from pytest import approx

from addin import functions as f
from calc_engine import InputError

ROOF = {"form": "king post", "span": 24, "pitch": "9/12", "spacing": 8, "edition": "7-16", "dead load": 10}
ROOF |= {"roof snow load": 30, "windward": -10, "leeward": -20, "species": "DF-L", "grade": "No. 1"}
ROOF |= {"top chord": "6x10", "bottom chord": "6x6", "webs": "6x6", "rod diameter": 1}
DENSITY = 62.4 * 0.5 / (1 + 0.009 * 0.5 * 19) * 1.19  # pcf, NDS Supplement 3.1.3


def reactions(design, **named):
    return {(support, case): (Rx, Ry) for support, case, Rx, Ry in f.DESIGN_REACTIONS(design, **named)[1:]}


def test_the_reactions_of_each_case_follow_from_statics():
    found, own = reactions(ROOF), DENSITY * 5.5 * (9.5 * 30 + 5.5 * 33) / 144
    assert found["L0", "D"] == approx((0, 10 * 8 * 15 + own / 2))
    assert found["L2", "S"] == approx((0, 30 * 8 * 12))
    # The suctions are 960 and 1,920 lb up, at 6 and 18 ft, and 720 lb more to leeward at 4.5 ft high.
    far = -(960 * 6 + 1920 * 18 - 720 * 4.5) / 24
    assert (found["L0", "W left"], found["L2", "W left"]) == (approx((-720, -2880 - far)), approx((0, far)))


def test_uplift_has_reactions_though_alone_it_would_make_the_rods_slack():
    found = reactions(ROOF | {"form": "king rod", "lift": 2})
    assert found["L0", "W left"][1] + found["L2", "W left"][1] == approx(-2880)


def test_walls_that_may_slide_or_hold_have_reactions_for_each():
    found = reactions(ROOF | {"form": "collar tie", "lift": 3, "walls": "either"})
    assert found["L0", "S"] == approx((0, 2880))
    assert found["L0", "S, walls held"][0] == approx(-found["L1", "S, walls held"][0])
    assert found["L0", "S, walls held"][0] > 2880 * 6 / 9


@pytest.mark.parametrize(
    ("changes", "members", "joints"),
    [
        ({}, "rafter, tie, king post", "heel, king post to tie, ridge"),
        ({"form": "king rod"}, "rafter, tie rod, king rod", "heel, ridge"),
        ({"form": "collar tie", "overhang": 2}, "tail, rafter, collar tie", None),
        ({"form": "open queen post"}, "rafter, tie, queen post, straining beam", None),
        ({"form": "hammer beam"}, "rafter, hammer beam, collar, post, wall post, brace", None),
        ({"form": "flat Howe", "pitch": None, "height": 4}, "top chord, bottom chord, post, strut", None),
    ],
)
def test_members_and_joints_have_the_trades_names(changes, members, joints):
    assert {row[1] for row in f.DESIGN_MEMBERS(ROOF | changes)[1:]} == set(members.split(", "))
    assert not joints or {row[1] for row in f.DESIGN_JOINTS(ROOF | changes)[1:]} == set(joints.split(", "))


def test_the_schedules_have_the_ratios_of_the_checks():
    checks = {row[0].partition(" under")[0].partition(" in ")[0]: row[4] for row in f.TRUSS_CHECK(ROOF)[1:]}
    assert all(row[-2] == checks[row[0]] for row in f.DESIGN_MEMBERS(ROOF)[1:])
    for node in ("L0", "L1", "U1"):
        assert max(row[-2] for row in f.DESIGN_JOINTS(ROOF)[1:] if row[0] == node) == checks[f"Joint {node}"]


def test_the_take_off_weighs_the_timber_and_the_plates():
    _, *rows, total = f.DESIGN_TAKE_OFF(ROOF)
    areas = {"rafter": 5.5 * 9.5, "tie": 5.5**2, "king post": 5.5**2}
    volume = sum(areas[role] / 144 * pieces * length for mark, role, _, pieces, length, *_ in rows if mark)
    plates = rows[-1][-1]
    assert total[-2:] == approx([volume, DENSITY * volume + plates])
    assert 8 * 0.25 * 5.5 * 12 * 490 / 1728 < plates < 8 * 0.25 * 24 * 24 * 490 / 1728


def test_bad_input_is_refused_by_name():
    with pytest.raises(InputError, match=r"DESIGN_MEMBERS: design: .*span"):
        f.DESIGN_MEMBERS(ROOF | {"span": "wide"})
