import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from calc_engine.design.basis import Bracing
from calc_engine.design.properties import softening, with_stiffness
from calc_engine.truss.model import LoadCase, MemberLoad
from tests.calc_engine.design.samples import (
    AREA,
    INERTIA,
    MODULUS,
    OWN,
    Emin,
    Fb,
    Ft,
    beam_column,
    design,
    details,
    fir,
    form,
    given,
    king_post,
    sheet,
    weight,
)
from tests.calc_engine.loads.samples import at_node, roof_loads, truss
from tests.calc_engine.nds.samples import notes
from tests.calc_engine.truss.solver.frames import RAISED_TIE, frame, opensees_buckling

EI, DECKED = Emin * INERTIA, Bracing(0, 0)


def euler(length):
    return math.pi**2 * EI / length**2


def sway_length(height, spring):
    """Of a post on a pin, whose head is free to sway and is held from turning by `spring` times EI / h."""
    return math.pi * height / brentq(lambda kh: kh * math.tan(kh) - spring, 0.1, 1.57)


def just_over(value):
    """Up to 2.5% more, and never less."""
    return approx(1.0125 * value, abs=0.0125 * value)


def strut(*cases, **changes):
    """It is 20 ft long, with a node at its middle."""
    shape = truss("ab bc", "ac", "continuous", a=(0, 0), b=(10, 0), c=(20, 0))
    return design(shape, given(*cases), bracing=DECKED, **changes)


def test_a_strut_fails_by_sway_where_its_length_between_nodes_would_pass():
    whole, fc, fb = strut(at_node(2, -6200 + 0j)), 6200 / AREA, OWN * 240**2 / 8 / MODULUS
    length = whole.forces.sway.lengths[0, 0]
    assert length == just_over(240)
    assert whole.members[0].ratio == approx(beam_column(fc, fb, length / 5.5, 0.9))
    assert beam_column(fc, fb, 120 / 5.5, 0.9) < whole.stability[0].ratio < 1 < whole.members[0].ratio
    assert "effective length in plane, with sway" in notes(sheet(whole.members[0]))


@pytest.mark.parametrize("times", [0.5, 1.001, 3])
def test_an_open_frame_is_checked_for_buckling_under_its_worst_combination(times):
    whole = strut(at_node(2, -times * euler(240) + 0j, "S"), at_node(2, -100 + 0j, "Lr"))
    (check,) = whole.stability
    assert (check.subject, check.ratio) == (("Buckling of the frame", "D + S"), just_over(times))
    assert whole.ratio >= check.ratio


def test_a_frame_in_tension_cannot_buckle():
    whole = strut(at_node(2, 5000 + 0j))
    assert whole.stability[0].ratio <= 0.001
    assert details(whole.members[0])[:2] == approx([5000, OWN * 240**2 / 8])


def test_the_frame_buckles_with_the_least_modulus_of_its_own_wood():
    whole = strut(at_node(2, -3000 + 0j), sizes={"top chord": fir(6, 6, "No. 2")})
    assert whole.stability[0].ratio == just_over(3000 / euler(240) * Emin / 470_000)
    assert whole.forces.sway.lengths[0, 0] == just_over(240)


def test_each_combination_has_the_length_at_which_a_post_buckles_with_the_frame():
    """Under snow the right post carries as much as the left. Under dead load it only holds the frame, whose sway
    load is much the same in total (Yura), so the left post can carry about twice as much."""
    points = {"a": (0, 0), "b": (0, 8), "c": (8, 8), "d": (8, 0)}
    portal = truss("ab bc cd", {"a": "pin", "d": "pin"}, "rigid", **points)
    forces = design(portal, given(at_node(1, -20_000j), at_node(2, -20_000j, "S"))).forces
    assert forces.sway.lengths[1, [0, 2]].tolist() == [just_over(sway_length(96, 6))] * 2
    assert forces.sway.lengths[0, 0] == approx(sway_length(96, 6) / math.sqrt(2), rel=0.03)
    for length, share, N in zip(
        forces.sway.lengths[:, 0], forces.sway.shares, forces.least_N[:, 0], strict=True
    ):
        assert length == math.ceil(math.pi * math.sqrt(EI * share / -N))


def knee(pull, load, **changes):
    """A post of 8 ft on a pin, rigid to a beam of 8 ft whose far end is on a roller. The beam's moment is 96 times
    the pull there, and its stiffness 3EI/L."""
    shape = truss("ab bc", "ac", "rigid", a=(0, 0), b=(0, 8), c=(8, 8))
    return design(shape, given(at_node(2, pull + 0j), at_node(1, -1j * load)), bracing=DECKED, **changes)


KNEE = euler(sway_length(96, 3))


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_a_tie_that_holds_the_frame_fails_with_its_moments_amplified_once(analysis):
    whole = knee(200, KNEE / 2 + 200 - 144 * OWN, analysis=analysis)
    share, check = whole.stability[0].ratio, whole.members[1]
    assert share == just_over(0.5)
    assert details(check) == approx([200, 200 * 96 / (1 - share), (200 + 48 * OWN) / (1 - share)])
    assert check.ratio == approx((200 / AREA / Ft + 200 * 96 / (1 - share) / MODULUS / Fb) / 0.9)
    assert check.ratio * (1 - share) < 1 < check.ratio
    assert "its moments and shear are multiplied" in notes(sheet(check))


def test_a_lightly_compressed_member_keeps_the_length_of_its_piece_and_has_its_moments_amplified():
    shape = truss("ab bm mc", "ac", "rigid", a=(0, 0), b=(0, 8), m=(3, 8), c=(8, 8))
    whole = design(shape, given(at_node(3, -200 + 0j), at_node(1, -0.5j * KNEE)), bracing=DECKED)
    assert whole.forces.sway.lengths[0].tolist() == [just_over(sway_length(96, 3)), 96, 96]
    assert details(whole.members[1])[1] == approx(-200 * 96 / (1 - whole.stability[0].ratio))


def test_the_post_is_amplified_by_its_effective_length_alone():
    assert abs(details(knee(200, KNEE / 2).members[0])[1]) == approx(200 * 96)


def test_a_frame_that_has_buckled_gives_its_tie_no_relief():
    assert knee(200, 3 * KNEE).members[1].ratio > 10


def test_no_member_is_shorter_than_between_its_nodes():
    """The short spans all but fix one end of the long one, so that it buckles at about 0.75 of its length."""
    held = {"a": "pin", "b": "roller", "d": "roller"}
    shape = truss("ab bc cd", held, "continuous", a=(0, 0), b=(16, 0), c=(17, 0), d=(18, 0))
    assert design(shape, given(at_node(3, -5000 + 0j))).forces.sway.lengths[0, 0] == 192


def test_a_post_that_leans_on_the_frame_keeps_its_length_and_loads_the_frame():
    """The knee resists sway with 3EI / h² (h + L), which the post's load overcomes at that times h."""
    points = {"a": (0, 0), "b": (0, 8), "c": (8, 8), "d": (8, 0)}
    post, beam, leaning = (shape := truss("ab bc cd", {"a": "pin", "d": "pin"}, "rigid", **points)).members
    shape = shape._replace(
        members=(post, beam._replace(rigid_end=False), leaning._replace(rigid_start=False, rigid_end=False))
    )
    whole = design(shape, given(at_node(2, -10_000j)))
    assert whole.stability[0].ratio == just_over((10_000 + 288 * OWN) / (3 * EI / (96 * 192)))
    assert (whole.forces.sway.lengths[0, 2], whole.forces.sway.factors[0, 2]) == (96, 1)


@pytest.mark.parametrize(("hung", "length"), [(-500, 240), (60, 240), (200, 120)])
def test_a_rod_braces_an_open_frame_only_with_two_percent_of_the_compression(hung, length):
    """The rod has the hung load and about 100 lb of weight, and needs 200 lb."""
    points = {"a": (0, 0), "m": (5, 0), "b": (10, 0), "c": (20, 0), "d": (10, 2)}
    shape = truss("am mb bc", {"a": "pin", "c": "roller", "d": "pin"}, "continuous", "bd", **points)
    (check,) = design(shape, given(at_node(3, -10_000 + 0j), at_node(2, -1j * hung))).stability
    assert (check.subject.name, check.ratio) == ("Buckling of the frame", just_over(10_000 / euler(length)))


@pytest.mark.parametrize(
    "shape",
    [*map(form, ("king post", "king post with struts", "simple Fink", "scissors")), king_post("rigid")],
)
def test_a_triangulated_truss_keeps_its_lengths_between_nodes(shape):
    whole = design(shape)
    assert (whole.framing.swaying, whole.forces.sway, whole.stability) == (set(), None, [])
    assert [each.in_plane for each in whole.framing.unbraced] == approx(
        list(map(shape.length, shape.members))
    )


def test_a_combination_with_less_force_governs_if_it_gives_a_longer_effective_length():
    points = {"a": (0, 0), "b": (0, 8), "c": (8, 8), "d": (8, 0)}
    portal = truss("ab bc cd", {"a": "pin", "d": "pin"}, "rigid", **points)
    both = at_node(1, -5000j, "S both")[0].plus(at_node(2, -5000j)[0]), "S"
    loads = given(at_node(1, -5200j, "S one"), both, at_node(1, 50 + 0j))
    assert design(portal, loads, bracing=DECKED).members[0].subject.combination == "D + S both"


@pytest.mark.parametrize(("bars", "bare"), [("ab bc ad dc", {}), ("am mb bc ad dc", {"m": (6, 4.5)})])
def test_a_slack_rod_fails_a_tie_whether_or_not_the_frame_is_open_elsewhere(bars, bare):
    """The wind lifts the tie off its rod and puts it in more compression than its Euler load over 24 ft."""
    shape = truss(bars, "ac", "continuous", "bd", a=(0, 0), b=(12, 9), c=(24, 0), d=(12, 0), **bare)
    tie = [index for index, member in enumerate(shape.members) if member.name in ("ad", "dc")]
    lifted = at_node(1, 15_000j, "W")[0]._replace(
        member_loads=tuple(MemberLoad(index, -3, "gravity") for index in tie)
    )
    whole = design(shape, given((lifted, "W")), {"top chord": fir(8, 12)}, bracing=DECKED)
    compression = -whole.forces.N[:, tie].min()
    assert whole.framing.is_open == bool(bare) and compression > euler(288)
    assert max(check.ratio for check in whole.members) < 1
    # The rod is credited with 1 lb, and needs 2% of that compression.
    assert whole.stability[-1].ratio == approx(0.02 * compression)


def post_in(bars, **bare):
    """It is an 18 ft 4x8, which a live load of 3,000 lb pushes up."""
    points = {"a": (0, 0), "b": (12, 18), "c": (24, 0), "d": (12, 0)}
    shape = truss(f"ab bc ad dc {bars}", "ac", "continuous", **points, **bare)
    post = (m._replace(rigid_start=m.start > 3, rigid_end=m.end > 3) for m in shape.members[4:])
    shape = shape._replace(members=(*shape.members[:4], *post))
    sizes = {"webs": fir(4, 8), "top chord": fir(8, 8), "bottom chord": fir(8, 8)}
    return design(shape, given(at_node(3, 3000j, "L")), sizes, bracing=DECKED)


@pytest.mark.parametrize("bars", ["dp pq qr rb", "pd pq rq br"])
def test_bare_nodes_do_not_brace_a_web_out_of_its_plane(bars):
    """Its slenderness is 216 / 3.5, where NDS 3.7.1.4 allows 50."""
    whole = post_in(bars, p=(12, 4.5), q=(12, 9), r=(12, 13.5))
    assert [each[1:] for each in whole.framing.unbraced[4:]] == [(216, 216, 216)] * 4
    assert [check.ratio for check in whole.members[4:]] == approx([216 / 3.5 / 50] * 4)


def test_bare_nodes_do_not_brace_the_free_edge_of_a_chord():
    """A decked 2x12 of 20 ft is lifted. By NDS Table 3.3.3, l_e is at least 1.63 l_u + 3 d, and it buckles at F_bE."""
    points = {name: (5 * step, 0) for step, name in enumerate("apqrb")}
    shape = truss("ap pq qr rb", "ab", "continuous", **points)
    lifted = LoadCase("W", (), tuple(MemberLoad(index, -7, "gravity") for index in range(4))), "W"
    whole = design(shape, given(lifted), {"top chord": fir(2, 12)}, bracing=DECKED)
    fb = 0.6 * (7 - weight(1.5 * 11.25)) * 240**2 / 8 / (1.5 * 11.25**2 / 6)
    FbE = 1.2 * 620_000 * 1.5**2 / ((1.63 * 240 + 3 * 11.25) * 11.25)
    assert [each.bottom_edge for each in whole.framing.unbraced] == [240] * 4
    assert whole.members[1].ratio > fb / FbE > 1


@pytest.mark.parametrize("kink", [0.03, 0.04])
def test_a_collar_does_not_brace_rafters_by_the_slight_bends_in_them(kink):
    """With these bends the frame would stand if it were pinned, but only just."""
    points = {"a": (0, 0), "b": (6, 4 + kink), "c": (12, 8), "d": (18, 4 - kink), "e": (24, 0)}
    shape = truss("ab bc cd de bd", {"a": "pin", "e": "pin", "c": "roller"}, "continuous", **points)
    case = at_node(1, -3500j)[0].plus(at_node(3, -3500j)[0])
    whole = design(shape, given((case, "D")), {"bd": fir(8, 8), "top chord": fir(4, 4)}, bracing=DECKED)
    assert whole.framing.swaying == {0, 1, 2, 3}
    # Every E is reduced as the collar's is. The truss's own weight adds about 4% to the load.
    softened = (m._replace(E=m.E * Emin / 1.6e6) for m in whole.forces.truss.members)
    share = 1 / opensees_buckling(shape._replace(members=tuple(softened)), case)
    assert share < whole.stability[0].ratio < 1.1 * share
    assert max(check.ratio for check in whole.members) > 1


@pytest.mark.parametrize(
    ("shape", "halves"), [(frame(RAISED_TIE), True), (king_post("continuous"), False), (king_post(), False)]
)
def test_only_an_open_frame_takes_roof_live_load_on_half_of_its_span(shape, halves):
    """Each half has 20 psf on 4 by 12 ft, a quarter of the span from its own support."""
    whole = design(shape, roof_loads(live=20))
    forces = whole.forces
    found = {
        name: [(each[row] - each[0]).imag for each in forces.reactions.values()]
        for row, name in enumerate(forces.names[1:], 1)
    }
    one_sided = {"D + Lr on left": approx([720, 240]), "D + Lr on right": approx([240, 720])}
    assert found == {"D + Lr": approx([960, 960])} | (one_sided if halves else {})
    assert ("Roof live load on only part of the span." in whole.model.loading.unchecked) != halves


def test_roof_live_load_on_one_side_governs_the_rafters_of_a_collar_tie_between_two_pins():
    """The collar props the rafters only against the symmetric part of a load."""
    whole = design(frame(RAISED_TIE).held, roof_loads(live=20), bracing=DECKED)
    assert {check.subject.combination for check in whole.members[1:3]} == {
        "D + Lr on left",
        "D + Lr on right",
    }


def test_a_rigid_frame_that_would_nearly_fold_if_pinned_is_checked_for_buckling():
    """Its rafters are 0.66 in out of line at the collar, which is too much for one piece and too little to brace them."""
    points = {"a": (0, 0), "b": (6, 4.055), "c": (12, 8), "d": (18, 3.945), "e": (24, 0)}
    shape = truss("ab bc cd de bd", {"a": "pin", "e": "pin", "c": "roller"}, **points)
    members = (
        m._replace(rigid_start=i in (1, 3), rigid_end=i in (0, 2)) for i, m in enumerate(shape.members)
    )
    shape, case = shape._replace(members=tuple(members)), at_node(1, -6000j)[0].plus(at_node(3, -6000j)[0])
    sizes = {"bd": fir(8, 8), "top chord": fir(4, 4)}
    whole = design(shape, given((case._replace(name="S"), "S")), sizes, bracing=DECKED)
    softened = with_stiffness(whole.basis, whole.sections, softening(whole.basis, whole.sections))
    expected = 1 / opensees_buckling(softened, case.plus(whole.forces.cases[0]))
    (check,) = whole.buckling
    assert 1 < expected < check.ratio < 1.03 * expected
