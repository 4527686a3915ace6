import math
import random
from copy import copy

import numpy as np
import pytest
from pytest import approx

from calc_engine.design.basis import Bracing
from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.joint_type import SectionLoss
from calc_engine.design.connections.plated import BoltedPlates
from calc_engine.design.demands import Weakening, weakening
from calc_engine.design.members import timber_check
from calc_engine.nds.factors import DRY
from calc_engine.nds.member import Actions, WoodMember
from calc_engine.nds.member_checks import governing_ratio
from calc_engine.sections import Rod
from calc_engine.truss.model import LoadCase, MemberLoad, PointLoad
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import (
    AREA,
    INERTIA,
    MODULUS,
    OWN,
    ROD_WEIGHT,
    SNOWY,
    Emin,
    Fb,
    Ft,
    beam,
    beam_column,
    chords,
    design,
    details,
    fir,
    form,
    given,
    king_post,
    limit_states,
    sheet,
    trussed_beam,
    weight,
)
from tests.calc_engine.loads.samples import at_node, roof_loads, snow, triangle, truss
from tests.calc_engine.nds.samples import curve, notes

WHOLE = SectionLoss()


def test_a_rafter_and_a_tie_by_the_formulas():
    rafter, _, tie = design(triangle(), roof_loads(spacing=2, dead=12, live=24, ceiling=6)).members
    load = (2 + OWN) * 180 + 4 * 144
    thrust, M = load / 1.5, load * 144 / 8
    compression = 0.8 * thrust + 0.6 * load
    assert (rafter.subject, details(rafter)) == (("ab", "D + Lr"), approx([-compression, M, 0.4 * load]))
    assert rafter.ratio == approx(beam_column(compression / AREA, M / MODULUS, 180 / 5.5, 1.25))
    ft, fb = (2 + OWN) * 180 / 1.5 / AREA, (1 + OWN) * 288**2 / 8 / MODULUS
    assert (tie.subject, tie.ratio) == (("ac", "D"), approx((ft / Ft + fb / Fb) / 0.9))


@pytest.mark.parametrize(("bracing", "slenderness"), [(None, 120 / 3.5), (60, 60 / 3.5), (0, 120 / 11.25)])
def test_a_top_chord_buckles_sideways_between_its_restraints(bracing, slenderness):
    strut = design(beam(), given(at_node(1, -9000 + 0j)), {"ab": fir(4, 12)}, bracing=Bracing(bracing, None))
    crushing = 1500 * 0.9
    capacity = crushing * curve(0.822 * 620_000 / slenderness**2 / crushing, 0.8)
    assert limit_states(strut.members[0])["compression"].capacity.value == approx(capacity)


def test_uplift_turns_the_tie_into_a_column():
    tie = design(king_post(), given(at_node(1, 2000j, "W"))).members[2].worked(Working())
    assert (tie.demand.value, tie.capacity.value, tie.status) == (approx(288 / 5.5), 50, "FAIL")


def under(rows, holes=(WHOLE, WHOLE), timber=None, amplified=None):
    """A beam of 10 ft with its top edge held. A row is its end forces, its end moments, the moment between, V and CD."""
    whole = design(beam(), bracing=Bracing(0, None))
    forces = copy(whole.forces)
    ends, moments, between, V, forces.CD = (np.array(column, float) for column in zip(*rows, strict=True))
    forces.end_forces, forces.end_moments, forces.V = ends[:, None], moments[:, None], V[:, None]
    forces.least_N, forces.most_N = forces.end_forces.min(axis=2), forces.end_forces.max(axis=2)
    forces.q = np.zeros_like(forces.V)
    forces._moments, forces._bowed = forces.end_moments, (forces.q, forces.q)
    along = np.column_stack((moments, between))
    forces.highest, forces.lowest = along.max(axis=1)[:, None], along.min(axis=1)[:, None]
    forces.names, forces.amplified = list("ABCDEF")[: len(rows)], np.array(amplified or [True] * len(rows))
    return timber_check(whole.basis, whole.framing, forces, 0, timber or fir(6, 6), Weakening(*holes))


@pytest.mark.parametrize("seed", range(6))
def test_no_combination_that_could_govern_is_passed_over(seed):
    """Each row differs from the first in one or two actions, so that many nearly cover one another."""
    rng, timber = random.Random(seed), fir(*[(2, 12), (4, 8)][seed % 2])
    choices = (
        (-6000, -5000, -100, 0, 100, 5000, 9000),
        (0, 9000, 20_000),
        (0, 9000, 20_000),
        (0, 500, 2500),
        (0.9, 1.6),
        (True, False),
    )
    for _ in range(15):
        rows = [list(map(rng.choice, choices))]
        for _ in range(3):
            changed = rng.sample(range(6), 2)
            rows.append([rng.choice(choices[at]) if at in changed else rows[0][at] for at in range(6)])
        each = [
            governing_ratio(
                WoodMember(timber.wood, timber.size, DRY, 120, 0, 0, 120, 120, 0, not amplified),
                Actions(*actions),
                CD,
            )[0]
            for *actions, CD, amplified in rows
        ]
        found = under(
            [((N, N), (-hogging, 0), sagging, V, CD) for N, sagging, hogging, V, CD, _ in rows],
            timber=timber,
            amplified=[row[-1] for row in rows],
        )
        assert found.ratio == each["ABCD".index(found.subject.combination)] == max(each), rows
        assert found.worked(Working()).ratio == approx(found.ratio)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("ends", "governs"),
    [((9000, -8000), -8000), ((20_000, -100), 20_000), ((-100, -8000), -8000), ((0, 500), 500)],
)
def test_a_force_that_changes_along_the_member_is_checked_at_its_worst(ends, governs, order):
    assert details(under([(ends[::order], (0, 0), 0, 0, 1)])) == [governs, 0, 0]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("sign", [1, -1])
def test_holes_raise_the_moment_at_their_own_end_and_reduce_the_area(order, sign):
    holes, moments = (SectionLoss(4, 1.5), SectionLoss(6, 1.1)), (10_000 * sign, 12_000 * sign)
    check = under([((5000, 5000), moments[::order], 13_000 * sign, 0, 1)], holes[::order])
    assert check.ratio == approx(5000 / (AREA - 6) / Ft + 15_000 / MODULUS / Fb)
    assert details(check) == [5000, 15_000 * sign, 0]
    assert "gross section modulus over the net" in notes(sheet(check)) and "A_h" in notes(sheet(check))


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("added", "governs"), [(3000, 16_000), (-3000, 13_000), (-15_000, -15_000)])
def test_an_eccentric_force_adds_its_moment_in_its_own_sense_and_its_couple_to_the_shear(
    order, added, governs
):
    check = under([((5000, 5000), (0, 0), 13_000, 100, 1)], (SectionLoss(eccentric=(added,)), WHOLE)[::order])
    assert details(check) == approx([5000, governs, 100 + abs(added) / 120])


def test_a_notch_adds_the_moment_of_the_force_about_its_net_section():
    notch = SectionLoss(5.5, (5.5 / 4.5) ** 2, 0.5, (-2000,), (700,))
    check = under([((5000, 5000), (0, 0), 0, 0, 1)], (notch, WHOLE))
    assert check.ratio == approx(5000 / (5.5 * 4.5) / Ft + (2000 + 700 + 2500) / (5.5 * 4.5**2 / 6) / Fb)


@pytest.mark.parametrize(("node", "shares"), [(0, (0.5, 0.5)), (3, (1, 1))])
@pytest.mark.parametrize("bars", ["ab bc ad dc bd", "ab bc da cd bd"])
def test_a_continuous_piece_carries_over_the_moments_of_its_joints(node, shares, bars):
    """The left edge of the tie at a is its top, so compressing that edge makes it sag."""
    shape = truss(bars, "ac", "continuous", a=(0, 0), b=(12, 9), c=(24, 0), d=(12, 0))
    loss, framing = SectionLoss(eccentric=(800.0,)), design(shape).framing
    near, far = (weakening(framing, index, lambda _, at: [loss] * (at == node)) for index in (2, 3))
    assert (*near.either_way, *far.either_way) == approx([800 * share for share in shares])
    assert near.start.eccentric + near.end.eccentric == ((800,) if node == 0 else ())


def test_uplift_bends_a_member_between_its_pinned_ends():
    assert under([((0, 0), (0, 0), -13_000, 0, 1.6)]).ratio == approx(13_000 / MODULUS / (1.6 * Fb))


def test_holes_that_leave_no_wood_give_a_finite_ratio():
    check = under([((5000, 5000), (0, 0), 0, 0, 1)], (SectionLoss(99), WHOLE))
    assert check.ratio == approx(5000 / (0.1 * AREA) / Ft)


def test_a_glulam_takes_the_volume_factor_of_its_whole_piece():
    shape = truss(
        "ab bc", {"a": "pin", "b": "roller", "c": "roller"}, "continuous", a=(0, 0), b=(20, 0), c=(40, 0)
    )
    whole = design(
        shape, roof_loads(dead=90), {"top chord": fir(5.125, 12.0, "24F-V8")}, bracing=Bracing(0, None)
    )
    sagging = next(
        check for name, check in limit_states(whole.members[0]).items() if name.startswith("bending")
    )
    assert sagging.capacity.value == approx(2400 * 0.9 * (21 / 40) ** 0.1)


def test_a_rod_takes_its_greatest_tension():
    loads = given(at_node(3, -5000j, "S"), at_node(1, -9000j, "Lr"))
    rod, tension = design(king_post(rod=True), loads).members[4], 5000 + 144 * OWN + 54 * ROD_WEIGHT
    assert (rod.subject, details(rod)) == (("bd", "D + S"), approx([tension]))
    assert rod.ratio == approx(tension / (36_000 * math.pi / 4 / 1.67))


def test_a_rod_that_is_always_slack_has_no_ratio():
    shape = truss(
        "ab bc ac",
        {"a": "pin", "c": "roller", "d": "pin"},
        rods="bd",
        a=(0, 0),
        b=(12, 9),
        c=(24, 0),
        d=(12, 4),
    )
    assert design(shape).members[3].ratio == 0


def test_a_second_order_moment_is_not_amplified_again():
    (check,) = design(beam(), given(at_node(1, -12_000 + 0j), dead=15), analysis="second-order").members
    k = math.sqrt(12_000 / (Emin * INERTIA))
    M = (5 + OWN) / k**2 * (1 / math.cos(60 * k) - 1)
    assert check.ratio == approx(beam_column(12_000 / AREA, 0, 120 / 5.5, 0.9) + M / MODULUS / (0.9 * Fb))
    assert "no relief" not in notes(sheet(check))


def test_tension_gives_no_second_order_relief():
    (check,) = design(beam(), given(at_node(1, 12_000 + 0j), dead=15), analysis="second-order").members
    assert check.ratio == approx((12_000 / AREA / Ft + (5 + OWN) * 120**2 / 8 / MODULUS / Fb) / 0.9)
    assert "no relief" in notes(sheet(check))


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_a_trussed_beam_sheds_no_load_to_its_rods_by_being_softened(analysis):
    """By virtual work, the post props the beam with the force that closes the gap between them."""
    sizes = {"top chord": fir(8, 16, "No. 2"), "bk": fir(8, 8), "rods": Rod(0.75, "F1554-105")}
    loads = SNOWY._replace(snow=snow(50, Ct=1.1))
    check = design(trussed_beam(), loads, sizes, bracing=Bracing(0, None), analysis=analysis).members[0]
    area, rod = 7.5 * 15.5, math.hypot(168, 18)
    w, EI = (15 + 0.7 * 1.1 * 50) * 8 / 12 + weight(area), 1.3e6 * area * 15.5**2 / 12
    give = 336 * (168 / 36) ** 2 / (1.3e6 * area) + 18 / (1.6e6 * 7.5**2)
    give += 2 * rod * (rod / 36) ** 2 / (29e6 * math.pi * 0.375**2)
    hung = 18 * weight(7.5**2) + rod * ROD_WEIGHT * 0.75**2
    prop = (5 * w * 336**4 / (384 * EI) - hung * give) / (336**3 / (48 * EI) + give)
    M = (w * 168 - prop / 2) ** 2 / (2 * w)
    assert details(check)[1] == approx(M, rel=0.003)
    assert (details(check)[1], check.ratio) == (approx(359_400, abs=50), approx(1.28, abs=0.005))


def test_a_straining_beam_fails_under_its_own_weight():
    sizes = chords((4, 14), (4, 8)) | dict.fromkeys(("posts", "diagonals"), fir(4, 4))
    loads = SNOWY._replace(spacing=48, snow=snow(25, Ct=1.1))
    whole = design(
        form("queen post", 36.25, 8), loads, sizes, joints=BoltedPlates(Bolting(thicknesses=(0.375,)))
    )
    check = next(check for check in whole.members if check.subject.name == "U1U3")
    (N, M, _), CD = details(check), whole.forces.CD[whole.forces.names.index(check.subject.combination)]
    assert approx(weight(3.5**2) * 145**2 / 8) == M
    expected = beam_column(-N / 3.5**2, M / (3.5**3 / 6), 145 / 3.5, CD, 1000 * 1.5, 1500 * 1.15, 620_000)
    assert check.ratio == approx(expected) == approx(1.02, abs=0.005)


def weakened(whole, index, node, *losses):
    """The check of one member, with these losses at one of its nodes."""
    joints = weakening(whole.framing, index, lambda _, at: list(losses) * (at == node))
    return timber_check(whole.basis, whole.framing, whole.forces, index, fir(6, 6), joints)


def across(w, *members):
    return LoadCase("L", (), tuple(MemberLoad(member, w - OWN, "gravity") for member in members)), "L"


@pytest.mark.parametrize("w", [16, -16])
@pytest.mark.parametrize("node", [0, 1])
@pytest.mark.parametrize(("reach", "x"), [(24, 24), (90, 60)])
def test_a_net_section_fails_under_the_greatest_moment_as_far_as_wood_is_lost(reach, x, node, w):
    whole = design(beam(), given(across(w, 0)), bracing=Bracing(0, None))
    check = weakened(whole, 0, node, SectionLoss(reach=5), SectionLoss(weakening=2, reach=reach))
    moment = 2 * w * x * (120 - x) / 2
    assert (details(check)[1], check.ratio) == approx((moment, abs(moment) / MODULUS / Fb))
    assert whole.members[0].ratio < 1 < check.ratio
    assert "takes wood as far as" in notes(sheet(check))


@pytest.mark.parametrize(("index", "node"), [(0, 0), (1, 2)])
def test_the_moment_at_a_net_section_counts_that_at_the_members_far_end(index, node):
    """The outer reaction of two spans is 3wL / 8."""
    held = {"a": "pin", "b": "roller", "c": "roller"}
    shape = truss("ab bc", held, "continuous", a=(0, 0), b=(10, 0), c=(20, 0))
    check = weakened(design(shape, given(across(16, 0, 1))), index, node, SectionLoss(weakening=3, reach=24))
    assert details(check)[1] == approx(3 * 16 * (45 * 24 - 24**2 / 2))


@pytest.mark.parametrize("w", [8, -8])
def test_a_net_section_has_all_that_a_second_order_analysis_adds_to_the_span(w):
    whole = design(beam(), given(at_node(1, -10_000 + 0j), across(w, 0)), analysis="second-order")
    check, k = weakened(whole, 0, 0, SectionLoss(weakening=2, reach=24)), math.sqrt(10_000 / (Emin * INERTIA))
    added = w / k**2 * (1 / math.cos(60 * k) - 1) - w * 120**2 / 8
    exact = w / k**2 * (math.cos(36 * k) / math.cos(60 * k) - 1)
    assert details(check)[1] == approx(2 * (w * 24 * 96 / 2 + added))
    assert details(check)[1] / (2 * exact) > 1
    assert whole.members[0].ratio < 1 < check.ratio


def test_a_compression_between_two_point_loads_is_checked_though_neither_end_has_it():
    squeezed = LoadCase("L", point_loads=(PointLoad(0, 40, 20_000, 0), PointLoad(0, 80, -20_000, 0))), "L"
    (check,) = design(beam(), given(squeezed)).members
    assert check.ratio == approx(beam_column(20_000 / AREA, OWN * 120**2 / 8 / MODULUS, 120 / 5.5, 1))
    assert "with the loads along it" in notes(sheet(check))


@pytest.mark.parametrize("model", ["continuous", "pinned"])
def test_an_offset_bends_the_net_section_of_a_post_whether_or_not_the_tie_runs_through(model):
    check = weakened(design(king_post(model)), 4, 3, SectionLoss(weakening=2, eccentric=(3000,)))
    assert abs(details(check)[1]) == approx(2 * 3000)


@pytest.mark.parametrize("w", [16, -16])
@pytest.mark.parametrize("node", [0, 1])
def test_a_load_that_may_rest_on_a_tip_relieves_neither_the_span_nor_the_net_section(node, w):
    whole = design(beam(), given(across(w, 0)), bracing=Bracing(0, None))
    tip = SectionLoss(uncertain=(0, 5000))
    in_span, at_holes = (weakened(whole, 0, node, tip._replace(weakening=k, reach=24)) for k in (1, 2))
    assert details(in_span)[1] == approx(math.copysign(16 * 120**2 / 8 + 5000, w))
    assert details(at_holes)[1] == approx(math.copysign(2 * (16 * 24 * 96 / 2 + 5000), w))


@pytest.mark.parametrize(("node", "shares"), [(0, (0.5, 0.5)), (3, (1, 1))])
def test_a_continuous_piece_carries_over_the_moment_of_a_load_on_its_tip(node, shares):
    loss, framing = SectionLoss(uncertain=(800.0,)), design(king_post("continuous")).framing
    near, far = (weakening(framing, index, lambda _, at: [loss] * (at == node)) for index in (2, 3))
    assert (*near.either_way, *far.either_way) == approx([800 * share for share in shares])
    assert near.start.uncertain == ((800.0,) if node == 0 else ())


@pytest.mark.parametrize("node", [0, 1])
@pytest.mark.parametrize(("leaves", "length"), [(60, 120), (200, 200)])
def test_a_strut_is_as_slender_as_the_sides_of_its_slot_if_they_are_the_worse(leaves, length, node):
    check = weakened(design(beam(), given(at_node(1, -9000 + 0j))), 0, node, SectionLoss(leaves=leaves))
    allowed = 900 * curve(0.822 * Emin / (length / 5.5) ** 2 / 900, 0.8)
    assert limit_states(check)["compression"].capacity.value == approx(allowed)
    assert ("sides of a slot" in notes(sheet(check))) == (leaves == length)


def test_the_sides_of_a_slot_are_columns_under_their_own_stress():
    """Sides of 2.2 in at an effective length of 40 in, where C_P on the whole section would be too kind."""
    loss = SectionLoss(leaves=40 * 5.5 / 2.2 * 1.25**0.5, slotted=1.25)
    check = weakened(design(beam(), given(at_node(1, -15_000 + 0j))), 0, 0, loss)
    sides = 15_000 / (AREA / 1.25) / (900 * curve(0.822 * Emin / (40 / 2.2) ** 2 / 900, 0.8))
    assert check.ratio == approx(sides)
    assert "sides of a slot govern" in notes(sheet(check))
