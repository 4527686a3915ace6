"""Open frames, walls, purlins and point loads, as a sheet gives them."""

from itertools import pairwise

import pytest
from pytest import approx

from addin import functions as f
from addin.catalogue.design import checked_design
from addin.catalogue.design_input.basis import Tables
from addin.catalogue.design_input.settings import SettingsArgument
from addin.verification.tables import members, nodes, supports
from calc_engine import InputError
from calc_engine.truss.model import LoadCase, MemberLoad, NodeLoad
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import MODULUS, OWN
from tests.calc_engine.truss.solver.frames import (
    ATTIC,
    QUEEN_POST,
    RAISED_TIE,
    frame,
    opensees_buckling,
    sized,
)

BARE = {"spacing": 4, "edition": "7-16", "dead load": 0, "roof live load": 0, "ground snow load": 0}
BARE |= {"species": "DF-L", "grade": "No. 1", "joints": "none", "top chord": "6x6"}
ROOF = BARE | {"dead load": 15, "ground snow load": 30, "Ce": 1, "Ct": 1.1, "model": "continuous"}
ROOF |= {"top chord": "6x14", "bottom chord": "6x12", "webs": "6x6", "top chord bracing": 0}
LOW_TIE = RAISED_TIE[0], RAISED_TIE[1] | {"b": (3, 2), "c": (12, 8), "d": (21, 2)}
PURLIN_NODE = (
    "am mb bn ne ad de bd",
    {"a": (0, 0), "m": (6, 4), "b": (12, 8), "n": (18, 4), "e": (24, 0), "d": (12, 0)},
)
BEAM = "ae", {"a": (0, 0), "e": (10, 0)}
POINTS = ["member", "at", "Fx", "Fy", "M", "case"]


def own(layout, held="roller"):
    bars, points = layout
    return {"nodes": nodes(**points), "members": members(bars), "supports": supports(a="pin", e=held)}


def row(table, start):
    return next(row for row in table if row[0].startswith(start))


@pytest.mark.parametrize("joints", ["none", "bolted"])
@pytest.mark.parametrize("layout", [LOW_TIE, QUEEN_POST, PURLIN_NODE])
def test_a_frame_stands_through_its_continuous_members(layout, joints):
    table = f.TRUSS_CHECK(ROOF | {"joints": joints}, **own(layout))
    assert row(table, "Buckling of the frame")[5] == "PASS"
    assert {row(table, f"{bar} ")[5] for bar in layout[0].split()} == {"PASS"}


@pytest.mark.parametrize("layout", [LOW_TIE, QUEEN_POST, PURLIN_NODE])
def test_the_same_frame_is_a_mechanism_if_it_is_pinned(layout):
    with pytest.raises(InputError, match=r"mechanism: nodes? [a-n]\b.* can move"):
        f.TRUSS_CHECK(ROOF | {"model": "pinned"}, **own(layout))


@pytest.mark.parametrize(
    ("layout", "walls"), [(LOW_TIE, "sliding"), (LOW_TIE, "held"), (QUEEN_POST, "held"), (ATTIC, "sliding")]
)
def test_the_buckling_row_is_just_below_the_load_that_opensees_finds(layout, walls):
    shape = sized(frame(layout).held if walls == "held" else frame(layout))
    roof = [index for index, node in enumerate(shape.nodes) if node.y]
    weight = tuple(MemberLoad(index, OWN, "gravity") for index in range(len(shape.members)))
    true = opensees_buckling(shape, LoadCase("", tuple(NodeLoad(node, 0, -8000) for node in roof), weight))
    loads = [["node", "Fx", "Fy", "case"], *([shape.nodes[node].name, 0, -8000, "D"] for node in roof)]
    design = BARE | {"model": "continuous", "walls": walls, "bottom chord": "6x6", "webs": "6x6"}
    found = row(f.TRUSS_CHECK(design, loads=loads, **own(layout)), "Buckling of the frame")
    assert 0.975 <= found[2] / true <= 1


@pytest.mark.parametrize(("walls", "spreads", "both"), [("sliding", 1, 0), ("held", 0, 0), ("either", 1, 1)])
def test_the_walls_setting_changes_the_supports(walls, spreads, both):
    names = [row[0] for row in f.TRUSS_CHECK(ROOF | {"walls": walls, "bottom chord": "3x8"}, **own(LOW_TIE))]
    assert any(name.startswith("Spread") for name in names) == spreads
    assert any("walls held" in name for name in names) == both


@pytest.mark.parametrize("walls", ["sliding", "either"])
def test_walls_cannot_slide_under_two_pins(walls):
    with pytest.raises(InputError, match="no support is a roller"):
        f.TRUSS_CHECK(ROOF | {"walls": walls}, **own(LOW_TIE, "pin"))


def test_purlins_bend_a_beam_at_their_spacing():
    design = BARE | {"dead load": 30, "purlin spacing": 5}
    assert row(f.TRUSS_CHECK(design, **own(BEAM)), "ae")[1] == approx((600 * 30 + OWN * 1800) / MODULUS)
    with pytest.raises(InputError, match="leave one out"):
        f.TRUSS_CHECK(design | {"roof bears on": "panel points"}, **own(BEAM))


def on_beam(*rows, design=BARE, **others):
    return f.TRUSS_CHECK(design, point_loads=[POINTS, *map(list, rows)], **own(BEAM) | others)


@pytest.mark.parametrize(("M", "moment"), [(None, 18_000), (6000, 18_000 + 1500), (-6000, 18_000 + 4500)])
def test_a_point_load_is_in_feet_pounds_and_inch_pounds(M, moment):
    """A quarter of an anticlockwise moment sags the beam to its left, and the rest hogs it to its right."""
    found = row(on_beam(("ae", 2.5, None, -800, M, "D")), "ae")
    assert found[1] == approx((moment + OWN * 30 * 90 / 2) / MODULUS)


def test_point_loads_agree_in_us_and_si():
    us = on_beam(("ae", 2.5, -900, -800, 6000, "S"))
    pound = 4.4482216152605e-3
    si = on_beam(
        ("ae", 0.762, -900 * pound, -800 * pound, 6000 * 0.0254 * pound, "S"),
        design=BARE | {"spacing": "4 ft"},
        units="SI",
        nodes=nodes(a=(0, 0), e=(3.048, 0)),
    )
    assert [row[4] for row in si[1:]] == approx([row[4] for row in us[1:]])


@pytest.mark.parametrize(("typed", "end"), [(10.02, 10), (-0.02, 0)])
def test_a_distance_that_is_rounded_past_an_end_is_at_that_end(typed, end):
    assert on_beam(("ae", typed, 0, -800, 50, "D")) == on_beam(("ae", end, 0, -800, 50, "D"))


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (
            ("ae", 10.03, 0, -1, 0, "D"),
            r"row 3: at must be from 0 to the length of ae, 10.000 ft \(3.048 m\)",
        ),
        (("ae", -1, 0, -1, 0, "D"), "row 3: at must be from 0"),
        (("ae", 5, None, None, None, "D"), "row 3: needs Fx, Fy or M"),
        (("ax", 5, 0, -1, 0, "D"), "row 3.*ax"),
        (("ae", None, 0, -1, 0, "D"), "row 3.*at"),
        (("ae", 5, 0, "heavy", 0, "D"), "row 3.*Fy"),
        (("ae", 5, 0, -1, 0, None), "give every load its case"),
        (("ae", 5, 0, -1, 0, "hoist"), "begins with D, L, Lr, S or W"),
    ],
)
def test_a_bad_point_load_is_refused_with_its_cause(bad, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        on_beam(("ae", 5, 0, -1, 0, "D"), bad)
    assert refusal.value.argument == "point_loads"


def test_a_rod_takes_no_point_load():
    design = BARE | {"form": "king rod", "span": 24, "pitch": "8/12", "rod diameter": 1}
    with pytest.raises(InputError, match="row 2: member L0L1 is tension-only"):
        f.TRUSS_CHECK(design, point_loads=[POINTS, ["L0L1", 5, 0, -100, 0, "D"]])


def test_there_are_at_most_500_point_loads():
    with pytest.raises(InputError, match="more than 500 rows"):
        on_beam(*[("ae", 5, 0, -1, 0, "D")] * 501)


TAILED = BARE | {"form": "collar tie", "span": 20, "pitch": "6/12", "lift": 1.5, "overhang": 4, "spacing": 8}
TAILED |= {"dead load": 12, "top chord": "6x8", "bottom chord": "6x6", "walls": "sliding"}


def rafter_at_the_tie(settings, combination):
    read = SettingsArgument("", "").read(TAILED | settings, "US")
    whole = checked_design(Working(), read, None, Tables(), None, "summary")
    rafter = [member.name for member in whole.basis.truss.members].index("L0U1")
    return whole.forces.highest[whole.forces.names.index(combination), rafter], whole.members[rafter]


def test_roof_live_load_on_the_span_alone_fails_a_rafter_that_its_tail_would_relieve():
    """An independent frame analysis gives 60,250 in-lb with the tails loaded, and 75,610 in-lb with them bare."""
    (whole, _), (alone, check) = (
        rafter_at_the_tie({"roof live load": 20}, f"D + {case}") for case in ("Lr", "Lr on span")
    )
    assert (whole, alone) == approx((60_250, 75_610), rel=1e-3)
    assert check.subject.combination == "D + Lr on span"
    assert check.ratio > 75_610 / (5.5 * 7.5**2 / 6) / (1200 * 1.25) > 0.97


def test_snow_on_the_span_leaves_half_as_much_on_the_tails():
    """The same 20 psf, so the moment is midway between those two."""
    snow = {"ground snow load": 20 / 0.7, "Ce": 1, "Ct": 1}
    assert rafter_at_the_tie(snow, "D + S on span")[0] == approx((60_250 + 75_610) / 2, rel=1e-3)


ROOM = {"a": (0, 0), "e": (26, 0), "f": (4.8, 0), "m": (13, 0), "g": (21.2, 0), "r": (13, 13)}
ROOM |= {"b": (4.8, 4.8), "c": (8, 8), "h": (18, 8), "d": (21.2, 4.8)}


@pytest.mark.parametrize(("is_spliced", "sag"), [(True, 0.5912), (False, 0.1841)])
def test_a_floor_spans_between_its_posts_through_a_splice_or_a_bare_node(is_spliced, sag):
    """The sag below the posts is from an independent frame analysis, with only the 16.4 ft between them loaded."""
    pieces = {"top chord": ["abcr", "rhde"], "webs": ["fb", "gd", "ch"]}
    pieces["bottom chord"] = ["afm", "mge"] if is_spliced else ["afmge"]
    bars = [["member", "from", "to", "group", "ends"]]
    for group, each in pieces.items():
        for piece in each:
            for p, q in pairwise(piece):
                start, end = ("pinned" if node in piece[0] + piece[-1] else "rigid" for node in (p, q))
                bars.append([p + q, p, q, group, start if start == end else f"{start}-{end}"])
    design = BARE | {
        "spacing": 2.4,
        "dead load": 10,
        "ceiling load": 3,
        "floor live load": 40,
        "grade": "24F-V8",
    }
    design |= {"top chord": "5.125x9", "bottom chord": "5.125x7.5", "webs": "5.125x6"}
    table = f.TRUSS_CHECK(design, nodes=nodes(**ROOM), members=bars, supports=supports(a="pin", e="roller"))
    assert row(table, "Floor deflection")[1:3] == approx([sag, 16.4 * 12 / 360], rel=1e-3)
