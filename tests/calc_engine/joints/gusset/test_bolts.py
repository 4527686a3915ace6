import random

import pytest
from pytest import approx

from calc_engine.joints.geometry.ends import Cut
from calc_engine.nds.factors import Service
from calc_engine.working.stages import Verdict
from tests.calc_engine.joints.gusset.samples import (
    HOLE,
    KNIFE,
    SLOPING,
    Cg,
    D,
    Z,
    bolt_forces,
    fails,
    governing,
    group,
    knife_Z,
    site,
)
from tests.calc_engine.joints.samples import timber

STRONG, OAK = timber(5.5, 9.5, Ft=9000, Fc=9000, Fv=9000), timber(5.5, 9.5, "Red Oak")
WEAK = timber(5.5, 9.5, Ft=100, Fc=80)
TOO_NEAR = [
    ("end distance", group(site(200), first=2.5), 3.5 * D / 2.5),
    ("end distance", group(site(-200), first=1.25), 2 * D / 1.25),
    ("end distance", group(site(200, wood=OAK), first=1.5), 2.5 * D / 1.5),
    ("end distance", group(site(-200, 200, cuts=SLOPING), 2, first=4.5), 3.5 * D / (4.5 - 1.5 / 0.75)),
    ("end distance", group(site(-200, shear=0, cuts=(Cut(1, -4),)), first=-2), 3.5 * D / 2),
    ("loaded edge distance", group(site(200j, wood=STRONG), offset=-2), 4 * D / 2.75),
    ("loaded edge distance", group(site(200j, -200j, wood=STRONG), offset=2), 4 * D / 2.75),
    ("loaded edge distance", group(site(200j, wood=STRONG, cuts=SLOPING), first=3), 4 * D / 2.25),
    ("loaded edge distance", group(site(200j, wood=STRONG, notches=(2, 0))), 4 * D / 2.75),
    (
        "loaded edge distance",
        group(site(200j, wood=STRONG), offset=2, share=1),
        4 * D / 2.75,
    ),  # by the moment
    ("edge distance", group(site(200j), offset=3.75), 1.5 * D / 1),
    ("edge distance", group(site(200), offset=-3.75), 1.5 * D / 1),
    ("edge distance", group(site(200, notches=(0, 4))), 1.5 * D / 0.75),
    ("edge distance", group(site(200), 2, g=4, offset=1), 4 / 2 / 1.75),  # l/D is over 6
    ("distance to the cut", group(site(-200, cuts=SLOPING), first=1.75), 1.5 * D / (0.6 * 1.75)),
    ("spacing in a row", group(site(200), s=2), 3 * D / 2),
    ("spacing in a row", group(site(200j), s=3), 5 * D / 3),
    ("spacing between rows", group(site(200), 2, g=1.75), 8 / 3 * D / 1.75),
    ("spacing between rows", group(site(200j), 2, g=2), 3 * D / 2),
    ("spread of the bolts", group(site(200), 3), 6 / 5),
    ("bolts fit the timber's length", group(site(200, room=11)), (10 + 2 * D) / 11),
    ("bolts clear the rod", group(site(200, shear=0, rod=(0.6 + 0.8j, 0.5)), first=-1), 1.03125 / 0.8),
]


@pytest.mark.parametrize(("name", "bolts", "ratio"), TOO_NEAR, ids=[case[0] for case in TOO_NEAR])
def test_each_distance_fails(name, bolts, ratio):
    assert governing(bolts.stages) == fails(name, ratio)


def test_an_edge_that_no_bolt_bears_toward_needs_only_one_and_a_half_diameters():
    assert group(site(200j), offset=4.75 - 1.5 * D).verdict.ratio < 1
    assert group(site(-200j), offset=1.5 * D - 4.75).verdict.ratio < 1


@pytest.mark.parametrize(
    ("changes", "grid", "factor"),
    [
        ({}, {}, Cg(4, 4)),
        ({"CD": 0.9}, {}, 0.9 * Cg(4, 4)),
        ({"service": Service(wet=True, temperature=120)}, {}, 0.7 * 0.7 * Cg(4, 4)),
        ({"service": Service(green=True)}, {}, Cg(4, 4)),
        ({"service": Service(green=True)}, {"rows": 2}, 2 * 0.4 * Cg(4, 4, steel=0.5 * 9.5)),
        ({}, {"first": 4}, 4 / (7 * D) * Cg(4, 4)),
        ({}, {"s": 2.5}, 2.5 / (4 * D) * Cg(4, 2.5)),
    ],
)
def test_bolt_yield_along_the_grain(changes, grid, factor):
    bolts = group(site(20_000, wood=STRONG, **changes), per_row=4, **grid)
    assert governing(bolts.stages) == fails("bolt yield limit", 20_000 / (4 * Z(1) * factor))


def test_the_geometry_factor_follows_the_way_that_each_combination_bears():
    bolts = group(site(5000, -5000, wood=STRONG), first=3)
    assert bolts.verdict.strengths == approx([2500 / (Z(1) * Cg(2, 4) * factor) for factor in (4 / 7, 1)])


def test_bolt_yield_at_an_angle_takes_the_lesser_group_action():
    force, across = 6000 + 5000j, Cg(3, 2.5, 5.5 * 3 * D, 0.5 * 4 * D)
    bolts = group(site(force, wood=STRONG), 3, 1, g=2.5, offset=0.75)
    assert governing(bolts.stages) == fails("bolt yield limit", abs(force) / (3 * Z(force) * across))


def test_bolt_yield_with_a_moment():
    """1,200 lb at 8 in from the work point, on two bolts 4 in apart."""
    worst = -1000 + 1j * (600 + 1200 * 8 / 4)
    bolts = group(site(-2000 + 1200j, wood=STRONG), share=1)
    assert governing(bolts.stages) == fails("bolt yield limit", abs(worst) / (Z(worst) * Cg(2, 4)))


def test_one_bolt_holds_no_moment():
    assert governing(group(site(200j), per_row=1, share=1).stages)[1] > 10


def test_no_bolt_of_a_random_grid_is_worse_than_the_one_that_is_checked():
    rng = random.Random(1)
    for _ in range(150):
        rows, per_row, offset = rng.randint(1, 4), rng.randint(2, 4), rng.uniform(-1, 1)
        at = site(complex(rng.uniform(-9000, 9000), rng.uniform(200, 2000)), wood=STRONG)
        bolts = group(at, rows, per_row, g=2.25, offset=offset, share=rng.uniform(-1, 1))
        forces, run = [force[0] for force in bolt_forces(bolts).values()], 4 * (per_row - 1)
        width = min(9.5, 2.25 * (rows - 1) + 2 * abs(offset) + 12 * D)
        factor = min(Cg(per_row, 4, steel=width / 2), Cg(rows, 2.25, 5.5 * run, (run + 4 * D) / 2))
        worst = max(abs(force) / Z(force) for force in forces) / factor
        assert worst * 0.999 <= Verdict(bolts.stages[1:2]).ratio <= worst * 1.01
        assert bolts.worst_bolt[0] == approx(max(map(abs, forces)))


def test_bolts_and_pins_through_a_knife_plate():
    ratio = 10_000 / (2 * knife_Z() * Cg(2, 4, 5.125 * 9.5, 0.25 * 9))
    for pin in (None, 0.75):
        bolts = group(site(10_000, wood=STRONG), hardware=KNIFE._replace(pin=pin))
        assert governing(bolts.stages) == fails("bolt yield limit", ratio / (pin or 1))


NET = 9.5 - 2 * HOLE
IN_THE_WOOD = [
    ("timber net section", group(site(5000, wood=WEAK), 2), 5000 / (100 * 5.5 * NET)),
    ("timber net section", group(site(-5000, wood=WEAK, CD=0.9), 2), 5000 / (72 * 5.5 * NET)),
    ("timber net section", group(site(5000, wood=WEAK, shear=0), 2, first=-2), 5000 / (80 * 5.5 * NET)),
    ("timber net section", group(site(5000, wood=WEAK), 2, hardware=KNIFE), 5000 / (100 * 5.125 * NET)),
    ("timber net section", group(site(5000, wood=WEAK, notches=(1, 0)), 2), 5000 / (550 * (NET - 1))),
    ("timber row tear-out", group(site(6000), s=3), 6000 / (2 * 160 * 5.5 * 3)),
    ("timber row tear-out", group(site(5000, wood=timber(5.5, 9.5, Fv=80)), s=9, first=5), 5000 / 4400),
    (
        "timber group tear-out",
        group(site(19_000), 3, s=3, g=2),
        19_000 / (2 * 160 * 5.5 * 3 + 800 * 5.5 * 2 * (2 - HOLE)),
    ),
]


@pytest.mark.parametrize(("name", "bolts", "ratio"), IN_THE_WOOD, ids=[case[0] for case in IN_THE_WOOD])
def test_the_wood_along_the_grain_fails(name, bolts, ratio):
    assert governing(bolts.stages) == fails(name, ratio)


def test_a_moment_tears_out_one_row():
    """The offset puts 2,000 × 1 / 3 lb more on one of two bolts that are 3 in apart."""
    bolts = group(site(2000, wood=timber(5.5, 9.5, Fv=40)), 2, 1, offset=1, share=1)
    assert governing(bolts.stages) == fails("timber row tear-out", (1000 + 2000 / 3) / (40 * 5.5 * 6))


def engaged(depth, near_end):
    """NDS 3.4.3.3."""
    return 2 / 3 * 160 * 5.5 * depth * ((depth / 9.5) ** 2 if near_end else 1)


@pytest.mark.parametrize(
    ("bolts", "ratio"),
    [
        (group(site(1000j)), 1000 / engaged(4.75, True)),
        (group(site(3000j), 2, offset=1), 3000 / engaged(7.25, True)),
        (group(site(-1000j), offset=1), 1000 / engaged(3.75, True)),
        (group(site(400j), share=1), (200 + 400 * 8 / 4) / engaged(4.75, True)),
        (group(site(1000j, shear=3000), first=-2), 3000 / engaged(4.75, False)),
        (group(site(6000j, shear=100), 1, 4, first=-6), 3000 / engaged(4.75, False)),
        (
            group(site(3000 + 1000j, shear=2500), first=-2, offset=1, share=1),
            (2500 + 3000 / 4) / engaged(3.75, False),
        ),
        (group(site(1000j, shear=900, cuts=(Cut(1, -30),)), first=-2), 900 / engaged(4.75, True)),
        # A direct force: centred, 4 in off the centre of bolts that share 16 in, and on a tip.
        (group(site(4000j, shear=1000, direct=4000), 1, 4, first=-6), (1000 + 2000) / engaged(4.75, False)),
        (
            group(site(3000j, shear=1000, direct=3000, direct_at=4), 1, 4, first=-6),
            (1000 + 2250) / engaged(4.75, False),
        ),
        (group(site(400j, direct=1000)), 1000 / engaged(4.75, True)),
        (group(site(400j, direct=400), share=1), (400 + 400 * 8 / 4) / engaged(4.75, True)),
        # Five depths are 47.5 in, and the nearest bolt is 2 in from the work point.
        (group(site(1000j, shear=3000, run=49.6), first=-2), 3000 / engaged(4.75, False)),
        (group(site(1000j, shear=900, run=49.4), first=-2), 900 / engaged(4.75, True)),
    ],
)
def test_shear_at_the_connection_fails(bolts, ratio):
    assert governing(bolts.stages) == fails("shear at the connection", ratio)


def test_a_chord_whose_bolts_bear_only_along_it_has_no_shear_at_them():
    assert governing(group(site(1000, shear=9000), first=-2).stages)[0] == "bolt yield limit"
