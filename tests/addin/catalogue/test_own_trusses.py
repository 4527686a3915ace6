"""Designs of the user's own tables, with shapes that no standard form has."""

import pytest
from pytest import approx

from addin import functions as f
from addin.verification.tables import members, nodes, supports
from calc_engine import InputError
from calc_engine.truss.geometry.forms import FORMS

ROOF = {
    "spacing": 8,
    "edition": "7-16",
    "dead load": 15,
    "ground snow load": 0,
    "species": "DF-L",
    "grade": "No. 1",
}
ROOF |= {"top chord": "6x10", "bottom chord": "6x8", "webs": "6x6", "rod diameter": 1, "joints": "none"}
BARE = ROOF | {"dead load": 0, "roof live load": 0}


def framed(timbers, rods="", **columns):
    kinds = [None] * len(timbers.split()) + ["tension-only"] * len(rods.split())
    return members(f"{timbers} {rods}".strip(), type=kinds, **columns)


def ratios(design, *tables, **named):
    return {row[0]: row[4] for row in f.TRUSS_CHECK(design, None, *tables, **named)[1:]}


def warned(design, *tables, **named):
    return " ".join(
        row[2] for row in f.DESIGN_MESSAGES(design, None, *tables, **named) if row[0] == "warning"
    )


CANOPY = nodes(a=(0, 0), b=(12, 0), c=(0, 4)), framed("ab", "cb"), supports(a="pin", c="pin")


def test_a_roof_cannot_lie_along_a_rod():
    with pytest.raises(InputError, match="would lie on the rod cb"):
        ratios(ROOF, *CANOPY)
    assert "along the rod cb" in warned(ROOF | {"roof bears on": "panel points"}, *CANOPY)


def test_a_hung_canopy_takes_its_loads_from_a_table():
    def on(member):
        return [["member", "w", "direction", "case"], [member, 900, "gravity", "D"]]

    bending = 900 * 12 * 144 / 8 / (5.5 * 7.5**2 / 6) / (1200 * 0.9)
    assert max(ratios(BARE, *CANOPY, member_loads=on("ab")).values()) > bending > 1
    with pytest.raises(InputError, match="cb is tension-only"):
        ratios(BARE, *CANOPY, member_loads=on("cb"))


QUEEN_POST = nodes(a=(0, 0), b=(10, 0), c=(20, 0), d=(30, 0), e=(10, 5), g=(20, 5))
OPEN = "ab bc cd ae eg gd be cg"


def test_a_group_that_is_called_webs_takes_their_size_wherever_it_lies():
    def table(ends):
        groups = [*["bottom chord"] * 3, ends, "top chord", ends, "webs", "webs", "webs"]
        return QUEEN_POST, framed(f"{OPEN} bg", group=groups), supports(a="pin", d="roller")

    sizes = [["group", "size"], *([group, ROOF[group]] for group in ("top chord", "bottom chord", "webs"))]
    assert f.TRUSS_CHECK(ROOF, None, *table("webs")) == f.TRUSS_CHECK(ROOF, sizes, *table("webs"))
    assert max(ratios(ROOF, *table("webs")).values()) > 2 * max(ratios(ROOF, *table("ends")).values())


def test_a_group_that_gets_two_sizes_is_named():
    table = QUEEN_POST, framed(f"{OPEN} bg", group=["tie"] * 3 + ["frame"] * 6), supports(a="pin", d="roller")
    assert "group frame take different sizes" in warned(ROOF, *table)


@pytest.mark.parametrize("model", ["pinned", "continuous"])
def test_one_idle_rod_does_not_brace_a_panel_but_two_crossed_rods_do(model):
    def swaying(rods):
        checks = f.TRUSS_CHECK(
            ROOF | {"model": model}, None, QUEEN_POST, framed(OPEN, rods), supports(a="pin", d="pin")
        )
        return [row for row in checks if "let it sway" in row[0]]

    ((_, needed, _, _, _, status, _),) = swaying("bg")
    # A rafter's force is at least its share of the roof, over the sine of its slope.
    assert status == "FAIL" and needed > 0.02 * (15 + 12) * 8 * 10 / (5 / 125**0.5)
    assert not swaying("bg ce")


def test_a_rod_in_enough_tension_braces_its_panel():
    hung = [["node", "Fx", "Fy", "case"], ["b", 0, -3000, "D"]]
    found = ratios(ROOF, QUEEN_POST, framed(OPEN, "bg"), supports(a="pin", d="roller"), hung)
    assert not any("slack" in name for name in found)


def test_a_light_hanger_under_a_tie_in_tension_need_brace_nothing():
    king_bolt = (
        nodes(a=(0, 0), b=(12, 0), c=(24, 0), d=(12, 4)),
        framed("ab bc ad dc", "bd"),
        supports(a="pin", c="roller"),
    )
    assert not any("slack" in name for name in ratios(ROOF | {"dead load": 60}, *king_bolt))


def test_roof_live_load_is_reduced_for_one_span_of_several():
    """Each span has 200 ft², which earns no reduction."""
    form = "flat Pratt", 60, 3, 6
    table = (
        f.TRUSS_NODES(*form),
        f.TRUSS_MEMBERS(*form),
        supports(L0="pin", L2="roller", L4="roller", L6="roller"),
    )
    roof = ROOF | {"spacing": 10}
    assert ratios(roof, *table) == approx(ratios(roof | {"roof live load": 20}, *table))
    assert "several spans" in warned(roof, *table)


def test_a_wind_case_with_no_load_is_no_wind():
    calm = [["node", "Fx", "Fy", "case"], ["e", 0, 0, "W"]]
    assert "No wind load" in warned(
        ROOF, QUEEN_POST, framed(f"{OPEN} bg"), supports(a="pin", d="roller"), calm
    )


@pytest.mark.parametrize("bars", [framed("ab bc bk ak kc"), framed("ab bc bk", "ak kc")])
def test_the_post_of_a_trussed_beam_must_be_braced_at_its_foot(bars):
    table = nodes(a=(0, 0), b=(12, 0), c=(24, 0), k=(12, -3)), bars, supports(a="pin", c="roller")
    assert "At k, a strut" in warned(ROOF, *table)


@pytest.mark.parametrize(("form", "loose"), [("flat Howe", False), ("flat Pratt", True)])
def test_a_pinned_chord_holds_its_posts_if_it_is_taut_from_support_to_support(form, loose):
    """The end panels of a Pratt's bottom chord carry nothing."""
    assert (
        "kicking out" in warned(ROOF | {"form": form, "span": 36, "height": 4, "model": "pinned"})
    ) == loose


def test_a_bearing_length_typed_in_the_wrong_unit_is_named():
    assert "bearing length is 140 in" in warned(
        ROOF | {"form": "king post", "span": 16, "height": 6, "bearing length": 140}
    )


KNEES = nodes(a=(0, 0), b=(7, 0), c=(14, 0), d=(21, 0), e=(7, 4), g=(14, 4), s=(0, -7), t=(21, -7))


def knee_braced(group):
    groups = [*["bottom chord"] * 3, *["top chord"] * 3, *["webs"] * 5, group, group]
    return KNEES, framed("ab bc cd ae eg gd be cg bg sa td sb tc", group=groups), supports(s="pin", t="pin")


@pytest.mark.parametrize("group", ["struts", "Strut", "knee braces"])
def test_a_ceiling_does_not_brace_a_knee_brace(group):
    """A 2x6 that is free for 9.9 ft has le/b = 79, against a limit of 50."""
    found = ratios(ROOF | {"webs": "2x6", "bottom chord bracing": 0}, *knee_braced(group))
    assert max(ratio for name, ratio in found.items() if name.startswith("sb")) >= 7 * 2**0.5 * 12 / 1.5 / 50


@pytest.mark.parametrize("group", ["props", None])
@pytest.mark.parametrize("setting", [{"bottom chord bracing": 0}, {"ceiling load": 5}])
def test_a_knee_brace_that_is_taken_for_the_bottom_chord_is_named(group, setting):
    assert "go to sb, tc, as seen from below" in warned(ROOF | setting, *knee_braced(group))
    assert ("bottom chord, props all have the size" in warned(ROOF, *knee_braced(group))) == bool(group)
    assert "seen from" not in warned(ROOF | setting, *knee_braced("braces"))


def test_a_ceiling_hangs_from_the_tie_and_not_from_its_knee_braces():
    hung = [
        ["member", "w", "direction", "case"],
        *([name, 15 * 8, "gravity", "D"] for name in ("ab", "bc", "cd")),
    ]
    table = knee_braced("braces")
    assert ratios(ROOF | {"ceiling load": 15}, *table) == approx(ratios(ROOF, *table, member_loads=hung))


def test_a_deck_does_not_brace_the_end_diagonals_of_a_warren_truss():
    points = nodes(a=(0, 0), b=(12, 0), c=(24, 0), d=(6, 6), e=(18, 6))
    bars = framed("ab bc de ad ec db be", group=["tie", "tie", "top chord", *["diagonals"] * 4])
    table, roof = (
        (points, bars, supports(a="pin", c="roller")),
        ROOF | {"webs": "2x8", "top chord bracing": 0},
    )
    assert (
        max(ratio for name, ratio in ratios(roof, *table).items() if name.startswith("ad"))
        >= 72 * 2**0.5 / 1.5 / 50
    )
    assert "lie on ad, ec, as seen from above" in warned(roof, *table)


def test_a_plain_gable_raises_no_doubt_about_its_outline():
    table = (
        nodes(a=(0, 0), b=(12, 0), c=(24, 0), d=(12, 6)),
        framed("ab bc ad dc bd"),
        supports(a="pin", c="roller"),
    )
    assert "seen from" not in warned(ROOF | {"ceiling load": 5, "top chord bracing": 0}, *table)


@pytest.mark.parametrize("case", ["S.D.L.", "S/W", "S. D. L.", "S.D.", "S-DL", "S_DL", "S I D L"])
def test_initials_are_not_read_as_snow(case):
    load = [["node", "Fx", "Fy", "case"], ["b", 0, -500, case]]
    with pytest.raises(InputError, match="needs a case for every load"):
        ratios(ROOF, *knee_braced("braces"), load)


def test_roof_live_load_is_reduced_for_each_long_overhang():
    """Each cantilever has 198 ft², which earns no reduction."""
    points = nodes(a=(0, 4), b=(18, 4), c=(22, 4), d=(40, 4), p=(18, 0), q=(22, 0))
    table = points, framed("ab bc cd ap pq qd bp cq pc"), supports(p="pin", q="roller")
    roof = ROOF | {"spacing": 11}
    assert ratios(roof, *table) == approx(ratios(roof | {"roof live load": 20}, *table))
    assert "long overhang" in warned(roof, *table)


@pytest.mark.parametrize(
    "bars", [framed("ab bc cd be cg", "ae eg gd bg ce"), framed("ab bc cd be cg ae eg gd bg")]
)
def test_two_posts_of_a_trussed_beam_can_kick_out_together(bars):
    points = nodes(a=(0, 0), b=(10, 0), c=(20, 0), d=(30, 0), e=(10, -3), g=(20, -3))
    assert "At e, g, a strut" in warned(ROOF, points, bars, supports(a="pin", d="roller"))


@pytest.mark.parametrize("roof", [ROOF, ROOF | {"dead load": 0}])
def test_a_roof_that_is_taken_to_lie_on_a_timber_hanger_is_named(roof):
    assert "lie on cb, as seen from above" in warned(roof, CANOPY[0], framed("ab cb"), CANOPY[2])


@pytest.mark.parametrize(
    "form",
    sorted(set(FORMS) - {"inverted bowstring", "lenticular", "king rod", "cantilever", "K", "hammer beam"}),
)
@pytest.mark.parametrize("bracing", [{}, {"bottom chord bracing": 0}])
def test_a_standard_form_raises_no_doubt_about_its_outline(form, bracing):
    said = warned(ROOF | {"form": form, "span": 30, "height": 7, "windward": -15, "leeward": -15} | bracing)
    assert not any(words in said for words in ("kicking out", "seen from", "all have the size"))


def test_rods_and_timbers_cannot_share_a_size():
    table = QUEEN_POST, framed(OPEN, "bg ce", group=["all"] * 10), supports(a="pin", d="roller")
    with pytest.raises(InputError, match="both rods and timbers"):
        f.TRUSS_CHECK(ROOF, [["group", "size"], ["all", "6x6"]], *table)


def test_a_tie_with_no_group_takes_the_ceiling_over_braces_that_have_one():
    bars = framed("ab bc cd ae eg gd be cg bg sa td sb tc", group=[None] * 11 + ["braces"] * 2)
    roof = ROOF | {"ceiling load": 15}
    found = ratios(roof, KNEES, bars, supports(s="pin", t="pin"))
    assert found == approx(ratios(roof, *knee_braced("braces")))


def test_a_ceiling_stays_on_webs_that_have_only_the_roof_above_them():
    points = nodes(a=(0, 0), b=(14, 4), c=(28, 0), e=(14, 10))

    def table(lower):
        return (
            points,
            framed("ab bc ae ec be", group=[lower, lower, "rafters", "rafters", "posts"]),
            supports(a="pin", c="roller"),
        )

    roof = ROOF | {"ceiling load": 12, "bottom chord": "6x6"}
    assert ratios(roof, *table("braces")) == approx(ratios(roof, *table("bottom chord")), rel=0.01)
    assert "go to ab, bc, as seen from below" in warned(roof, *table("braces"))


def test_a_node_along_a_knee_brace_is_not_held_sideways():
    points = nodes(a=(0, 0), b=(10, 0), c=(20, 0), e=(10, 5), s=(0, -8), m=(5, -4))
    bars = framed(
        "ab bc ae ec be sa ma sm mb",
        group=[*["tie"] * 2, *["rafters"] * 2, *["webs"] * 3, "braces", "braces"],
    )
    found = ratios(
        ROOF | {"webs": "3x6", "bottom chord bracing": 0, "ceiling load": 5},
        points,
        bars,
        supports(s="pin", c="pin"),
    )
    assert (
        max(ratio for name, ratio in found.items() if name.startswith("sm"))
        >= 164**0.5 * 12 / 2.5 / 50 - 1e-9
    )


def test_a_lone_strut_that_is_taken_for_the_bottom_chord_is_named():
    table = (
        nodes(a=(0, 0), b=(10, 0), s=(0, -5)),
        framed("ab sb", group=["rafter", "kicker"]),
        supports(a="pin", s="pin"),
    )
    assert "go to sb, as seen from below" in warned(ROOF | {"bottom chord bracing": 0}, *table)


@pytest.mark.parametrize(
    ("case", "kind"),
    [
        ("S dead", "snow"),
        ("W beam left", "wind"),
        ("W window", "wind"),
        ("W1", "wind"),
        ("Snow1", ""),
        ("W left", ""),
        ("Snow 2", ""),
    ],
)
def test_a_weight_that_is_snow_or_wind_only_by_its_first_letter_is_named(case, kind):
    load = [["node", "Fx", "Fy", "case"], ["b", 0, -500, case]]
    assert (f"{case} is taken as {kind}" in warned(ROOF, *knee_braced("braces"), load)) == bool(kind)


def test_a_raked_post_does_not_take_the_ceiling_off_the_tie():
    """The tie's pinned panel has M = 120 plf × (7 ft)² / 8, on a 6x8 with F′b = 0.9 × 1,200 psi."""
    points = nodes(a=(0, 0), b=(7, 0), c=(14, 0), d=(21, 0), e=(7, 4), g=(14, 4), s=(-0.5, -7), t=(21.5, -7))
    found = ratios(BARE | {"ceiling load": 15}, points, *knee_braced("braces")[1:])
    assert (
        max(ratio for name, ratio in found.items() if name.startswith("ab"))
        > 10 * 84**2 / 8 / (5.5 * 7.5**2 / 6) / 1080
    )


def test_knee_braces_add_nothing_to_the_unbraced_length_of_their_tie():
    table = knee_braced("braces")
    assert ratios(ROOF, *table) == approx(ratios(ROOF | {"bottom chord bracing": 21}, *table))


@pytest.mark.parametrize(("tie", "loose"), [("4x6", True), ("12x12", False)])
def test_a_continuous_tie_holds_the_head_of_a_column_only_if_it_is_stiff_enough(tie, loose):
    """The compressed webs push with about 150 lb/in. The two ties resist with about 40 and 1,100."""
    points = nodes(a=(0, 0), b=(14, 0), c=(28, 0), d=(7, 3.5), e=(14, 7), g=(21, 3.5), s=(14, -8))
    bars = framed("ab bc ad de eg gc be db gb sb", group=[*["tie"] * 2, *["rafters"] * 4, *["webs"] * 4])
    roof = ROOF | {"model": "continuous", "bottom chord": tie, "dead load": 25}
    assert ("At b, a strut" in warned(roof, points, bars, supports(a="pin", c="roller", s="pin"))) == loose


def test_a_post_under_a_braced_tie_can_kick_out_on_its_rods():
    points = nodes(a=(0, 0), b=(14, 0), c=(28, 0), e=(14, 3), k=(14, -3))
    bars = framed(
        "ab bc ae ec be bk",
        "ak kc",
        group=[*["tie"] * 2, *["rafters"] * 2, *["webs"] * 2, *["diagonals"] * 2],
    )
    assert "At k, a strut" in warned(
        ROOF | {"bottom chord bracing": 0}, points, bars, supports(a="pin", c="roller")
    )


def test_a_compressed_chord_under_framing_that_hides_it_can_kick_out():
    points = nodes(
        a=(0, 0), b=(15, 0), c=(30, 0), d=(10, 3), e=(20, 3), g=(0, 6), h=(30, 7), m=(10, 6.33), n=(20, 6.67)
    )
    bars = framed("ab bc ad de ec db be ag ch gm mn nh dm en gd dn eh")
    assert "At d, e, a strut" in warned(
        ROOF | {"bottom chord bracing": 0}, points, bars, supports(a="pin", c="roller")
    )


def test_a_ceiling_is_not_counted_on_a_web_and_on_the_member_behind_it():
    points = nodes(a=(0, 0), b=(15, 5), c=(30, 0), d=(7.5, 5), e=(15, 10), g=(22.5, 5))

    def table(inner):
        groups = [*["diagonals"] * 2, *["rafters"] * 4, "posts", inner, inner]
        return points, framed("ab bc ad de eg gc be db gb", group=groups), supports(a="pin", c="roller")

    roof = ROOF | {"ceiling load": 10}
    assert ratios(roof, *table("upper")) == approx(ratios(roof, *table("webs")))


@pytest.mark.parametrize(
    ("design", "setting", "wide", "close"),
    [
        ({"form": "flat Pratt", "span": 26, "height": 4, "panels": 4}, "top chord bracing", 13, 6.5),
        (
            {"form": "scissors", "span": 30, "height": 10, "panels": 6, "windward": -60, "leeward": -60},
            "bottom chord bracing",
            10.2,
            5,
        ),
    ],
)
def test_a_compressed_chord_that_is_braced_at_only_some_nodes_is_named(design, setting, wide, close):
    assert "more than a panel apart" in warned(ROOF | design | {setting: wide})
    assert "more than a panel apart" not in warned(ROOF | design | {setting: close})


@pytest.mark.parametrize(("spacing", "missed"), [(4, True), (3, False), (0, False)])
def test_a_joint_of_a_compressed_chord_that_its_restraints_miss_is_named(spacing, missed):
    pratt = ROOF | {"form": "flat Pratt", "span": 24, "height": 2.5, "panels": 4, "model": "pinned"}
    assert ("at its joint U1, U2, U3" in warned(pratt | {"top chord bracing": spacing})) == missed


@pytest.mark.parametrize("tie", ["AD DE EC", "DA ED CE", "DA DE CE"])
def test_a_long_row_of_bolts_bends_the_chord_under_the_load_that_it_holds(tie):
    """Each rod's plates have five bolts at 9 in. By statics they add 1,700 × (9 + 18) in-lb to the 9,600 of the
    analysis. With N = 17,538 lb on a net section of 58.8 in² and 117 in³, Eq. 3.9-1 gives 1.26."""
    design = BARE | {"grade": "No. 2", "joints": "bolted", "plate thickness": "auto", "bolt diameter": 0.75}
    design |= {"model": "continuous", "top chord": "6x12", "bottom chord": "6x12", "bearing length": 8}
    design |= {"top chord bracing": 0, "bottom chord bracing": 0}
    groups = ["bottom chord"] * 3 + ["top chord"] * 2 + ["rods"] * 2
    frame = nodes(A=(0, 0), D=(11, 0), E=(15, 0), C=(26, 0), B=(13, 6))
    tables = frame, framed(f"{tie} AB BC", "BD BE", group=groups), supports(A="pin", C="roller")
    loads = [["node", "Fx", "Fy", "case"], ["D", 0, -8450, "L"], ["E", 0, -8450, "L"]]
    found = ratios(design, *tables, loads=loads)
    for member in tie.split()[::2]:
        assert 1.26 < next(ratio for name, ratio in found.items() if name.startswith(f"{member} ")) < 1.5
