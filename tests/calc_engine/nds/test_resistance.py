"""Every check of random members, against the formulas of NDS chapter 3 written out."""

import math
import random
from collections import namedtuple

import pytest

from calc_engine.nds.member import Actions
from tests.calc_engine.nds.samples import PINE, curve, member, piece, ratios, refused

# With every factor but those for duration, stability and volume. 2 is out of plane.
Values = namedtuple("Values", "Fb Fb_neg Fb2 Ft Fc Fv Fv2 Emin Emin2")
TWO_BY_EIGHT = Values(1080, 1080, 1080 * 1.15, 575 * 1.2, 1350 * 1.05, 180, 180, 580e3, 580e3)
PIECES = [
    (piece(2, 8, "No. 2"), TWO_BY_EIGHT),
    (piece(2, 8, "No. 2", plies=3), TWO_BY_EIGHT),
    (piece(8, 2, "No. 2"), TWO_BY_EIGHT._replace(Fb=1080 * 1.15, Fb_neg=1080 * 1.15, Fb2=None)),
    (piece(8, 8), Values(1200, 1200, 1200, 825, 1000, 170, 170, 580e3, 580e3)),
    (piece(6, 12), Values(1350, 1350, 1350 * 0.74, 675, 925, 170, 170, 580e3, 580e3 * 0.9)),
    (
        piece(5.125, 24, "24F-V4"),
        Values(2400, 1850, 1450 * (12 / 5.125) ** (1 / 9), 1100, 1650, 265, 230, 950e3, 850e3),
    ),
    (piece(12.25, 33, "24F-V3", PINE), Values(2400, 2000, 1700, 1150, 1650, 300, 260, 950e3, 850e3)),
]


def column(m, F, CD):
    """F′c, FcE1, FcE2 and the slenderness."""
    c, across = 0.9 if m.wood.kind == "glulam" else 0.8, m.size.b

    def euler(Emin, le, side):
        return 0.822 * Emin / (le / side) ** 2 if le else math.inf

    def CP(FcE):
        return curve(FcE / (F.Fc * CD), c) if FcE < math.inf else 1

    FcE1, CP2 = euler(F.Emin, m.le1, m.size.d), CP(euler(F.Emin2, m.le2, across))
    if m.size.plies > 1 and m.le2:
        CP2 *= 0.6
        if (alone := CP(euler(F.Emin2, m.le2, m.size.ply))) > CP2:
            CP2, across = alone, m.size.ply
    slenderness = max(m.le1 / m.size.d, m.le2 / across)
    return F.Fc * CD * min(CP(FcE1), CP2), FcE1, euler(F.Emin2, m.le2, across), slenderness


def beam(m, Fb_star, Emin, lu):
    """CL, FbE and RB."""
    d, t = m.size.d, m.size.ply
    if not lu or d <= t:
        return 1, math.inf, 0
    le = 2.06 * lu if lu / d < 7 else 1.63 * lu + 3 * d if lu / d <= 14.3 else 1.84 * lu
    FbE = 1.2 * Emin * t**2 / (le * d)
    return curve(FbE / Fb_star, 0.95), FbE, math.sqrt(le * d) / t


def by_the_book(m, F, actions, CD):
    """Each check's name and ratio, for each sense of moment. A check that does not apply gives 0 or less."""
    b, d, A = m.size.b, m.size.d, m.size.b * m.size.d
    ft, fc = max(actions.N, 0) / (A - m.holes), max(-actions.N, 0) / A
    weak = actions.M_weak and actions.M_weak / (A * m.size.ply / 6) / (F.Fb2 * CD)
    Fc, FcE1, FcE2, slenderness = column(m, F, CD)
    CV = 1
    if m.wood.kind == "glulam":
        volume = 21 * 12 / m.length * 12 / d * 5.125 / min(b, 10.75)
        CV = min(1, volume ** (1 / 20 if m.wood.species == PINE else 1 / 10))
    yield "tension", ft / (F.Ft * CD)
    yield "compression", fc / Fc
    yield "compression on the net section", m.holes and fc * A / (A - m.holes) / (F.Fc * CD)
    yield "slenderness", fc and slenderness / 50
    yield "bending out of plane", weak
    yield "shear", 1.5 * actions.V / A / (F.Fv * CD)
    yield "shear out of plane", 1.5 * actions.V_weak / A / (F.Fv2 * CD)
    for M, Fb, lu in ((actions.sagging, F.Fb, m.lu_top), (actions.hogging, F.Fb_neg, m.lu_bottom)):
        fb = M / (b * d**2 / 6)
        CL, FbE, RB = beam(m, Fb * CD, F.Emin2, lu)
        strong = fb / (Fb * CD * min(CL, CV))
        yield "bending", strong
        yield "beam slenderness", fb and RB / 50
        yield "buckling in plane", fb and fc / FcE1
        yield "tension and bending", ft and (fb or weak) and ft / (F.Ft * CD) + fb / (Fb * CD * CV) + weak
        yield "net compression in bending", ft and RB and (fb - ft) / (Fb * CD * CL)
        lateral = fc / FcE2, (fb / FbE) ** 2
        in_plane = 1 if m.second_order else max(1 - fc / FcE1, 0.001)
        total = (fc / Fc) ** 2 + strong / in_plane + weak / max(1 - sum(lateral), 0.001)
        yield "compression and bending", fc and (fb or weak) and total
        at_holes = (fc * A / (A - m.holes) / (F.Fc * CD)) ** 2 + fb / (Fb * CD * CV) + weak
        yield "compression and bending on the net section", m.holes and fc and (fb or weak) and at_holes
        yield "bending about both axes", not fc and fb and weak and total
        yield "lateral buckling", (all(lateral) or weak) and sum(lateral)


def worst_of_each(checks):
    worst = {}
    for name, ratio in checks:
        if ratio > worst.get(name.split(" (")[0], 0):
            worst[name.split(" (")[0]] = ratio
    return worst


@pytest.mark.parametrize(("wood_and_size", "F"), PIECES)
def test_every_check_is_made_and_has_the_ratio_of_the_book(wood_and_size, F):
    rng, size = random.Random(F.Fb), wood_and_size[1]
    for _ in range(120):
        lengths = [rng.choice([0, 24, rng.uniform(10, 300)]) for _ in range(4)]
        holes, second_order = rng.choice([0, 0.2 * size.area]), rng.random() < 0.3
        m = member(wood_and_size, *lengths, rng.uniform(60, 600), holes=holes, second_order=second_order)
        force, moment = 400 * size.area, 100 * size.area * size.d
        scales = rng.choice([force, -force]), moment, moment, force / 9, moment / 8 if F.Fb2 else 0, force / 9
        actions = Actions(*(scale * rng.uniform(0.1, 1) * (rng.random() < 0.6) for scale in scales))
        CD = rng.choice([0.9, 1.15, 1.6])
        expected = worst_of_each(by_the_book(m, F, actions, CD))
        assert worst_of_each(ratios(m, actions, CD).items()) == pytest.approx(expected), (m, actions)


@pytest.mark.parametrize(
    ("wood_and_size", "lengths", "names"),
    [
        (piece(2, 8), {}, ["bending"]),
        (piece(8, 8), {"lu_top": 60}, ["bending"]),
        (piece(8, 8), {"lu_bottom": 60}, ["bending"]),
        (
            piece(2, 8),
            {"lu_bottom": 60},
            ["bending (sagging)", "bending (hogging)", "beam slenderness (hogging)"],
        ),
    ],
)
def test_the_two_senses_of_moment_have_rows_of_their_own_only_where_the_edges_differ(
    wood_and_size, lengths, names
):
    assert list(ratios(member(wood_and_size, **lengths), Actions(0, 2, 1))) == names


def test_refusals():
    with refused("CD"):
        ratios(member(piece(2, 8)), Actions(1), CD=2.1)
    with refused("M_weak", "strong axis"):
        ratios(member(piece(8, 2)), Actions(M_weak=1))
