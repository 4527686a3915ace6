from math import pi, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from calc_engine.joints.gusset.arms import arm_outline, arm_stages, seat_stages
from calc_engine.joints.gusset.grid import Hardware
from tests.calc_engine.joints.bolted.formulas import critical_stress
from tests.calc_engine.joints.gusset.samples import HOLE, KNIFE, PLATES, D, fails, governing, group, site
from tests.calc_engine.joints.samples import timber

Fy, Fu, LOST, THIN = 36_000, 58_000, 0.875, Hardware(D, 0.125)
WHITMORE = 2 * 4 * tan(radians(30))  # of two bolts 4 in apart


def pulled(width, steel=0.5):
    return Fy * steel * width / 1.67


def pushed(width, length, K=1.2, plates=2, t=0.25):
    return critical_stress(Fy, K * length * sqrt(12) / t) * plates * t * width / 1.67


def bent(width, stress=Fy, t=0.25):
    return stress * 2 * t * width**2 / 6 / 1.67


CASES = [
    ("yielding", group(site(32_000, wood=timber(5.5, 5.5)), 1, 4, hardware=THIN), 32_000 / pulled(5.5, 0.25)),
    (
        "rupture",
        group(site(40_000, wood=timber(5.5, 6.5)), 3, 3, g=2, hardware=THIN),
        40_000 / (Fu * 0.25 * (6.5 - 3 * LOST) / 2),
    ),
    (
        "block shear",
        group(site(20_000), 2, 1, g=2, hardware=THIN),
        20_000 / (0.25 * (2 * 0.6 * Fy * 1.5 + Fu * (2 - LOST)) / 2),
    ),
    ("buckling", group(site(-10_000), first=16), 10_000 / pushed(WHITMORE, 16)),
    (
        "buckling",
        group(site(-10_000), first=16, hardware=PLATES._replace(K=2)),
        10_000 / pushed(WHITMORE, 16, 2),
    ),
    ("buckling", group(site(-10_000), first=16, hardware=KNIFE), 10_000 / pushed(WHITMORE, 16, 0.65, 1)),
    ("buckling", group(site(-20_000), s=16, first=3), 20_000 / pushed(9, 16)),
    ("buckling", group(site(20_000, shear=0), s=16, first=-8), 20_000 / pushed(9, 16)),
    (
        "tension and bending",
        group(site(10_000 + 12_000j), first=10),
        10_000 / pulled(WHITMORE) + 12_000 * 12 / bent(9),
    ),
    (
        "buckling and bending",
        group(site(-6000 + 1000j), first=16, share=1),
        6000 / pushed(WHITMORE, 16) + 1000 * (18 + 2) / bent(9, 1.9 * 29e6 * 0.25**2 / (16 * 9)),
    ),
    (
        "tension and bending",
        group(site(23_000), offset=-3),
        23_000 / pulled(2 * 1.75) + 23_000 * 3 / bent(9.5),
    ),
    (
        "shear",
        group(site(24_000j, wood=timber(5.5, 6.5), shear=0), 3, 1, g=2, first=0, hardware=THIN),
        24_000 / (0.6 * Fu * 0.25 * (6.5 - 3 * LOST) / 2),
    ),
    (
        "bearing",
        group(site(20_000), s=8, hardware=THIN),
        20_000 / (2 * 1.2 * (1.5 - HOLE / 2) * 0.25 * Fu / 2),
    ),
]


@pytest.mark.parametrize(("name", "bolts", "ratio"), CASES, ids=[case[0] for case in CASES])
def test_each_limit_of_the_plates_fails(name, bolts, ratio):
    assert governing(arm_stages(bolts)) == fails(f"plate {name}", ratio)


def test_the_worst_bolt_shears():
    bolts = group(site(5000j), share=1)
    ratio = (2500 + 5000 * 8 / 4) / (2 * 27_000 * pi * D**2 / 4 / 2)
    assert governing(arm_stages(bolts)) == fails("bolt shear", ratio)


def test_a_long_arm_in_tension_does_not_buckle():
    assert governing(arm_stages(group(site(10_000), first=40)))[1] < 0.5


def test_an_arm_runs_from_the_work_point_to_two_diameters_past_the_bolts():
    assert arm_outline(group(site(1))) == approx((-4.5j, 11.5 - 4.5j, 11.5 + 4.5j, 4.5j))
    assert arm_outline(group(site(1), first=-2))[0] == approx(-3.5 - 4.5j)


@pytest.mark.parametrize(
    ("name", "height", "reaction", "ratio"),
    [
        ("buckling", 10, 20_000j, 20_000 / pushed(4, 10)),
        ("yielding", 10, -50_000j, 50_000 / pulled(4)),
        ("buckling and bending", 5, 9000j - 5000, 9000 / pushed(4, 5) + 5000 * 5 / bent(4)),
        ("tension and bending", 5, 5000 - 9000j, 9000 / pulled(4) + 5000 * 5 / bent(4)),
        ("shear", 0.5, 30_000, 30_000 / (0.6 * Fy * 0.5 * 4 / 1.5)),
    ],
)
def test_the_plates_on_a_seat_fail(name, height, reaction, ratio):
    stages = seat_stages(PLATES, 4, height, np.array([100j, reaction]))
    assert governing(stages) == fails(f"plate {name}", ratio)


def test_a_hole_near_the_edge_bears_toward_it():
    bolts = group(site(14_000, wood=timber(5.5, 5.5)), 2, 1, g=3.25, hardware=THIN)
    allowed = 2 * 1.2 * (1.125 - HOLE / 2) * 0.25 * Fu / 2
    assert governing(arm_stages(bolts)) == fails("plate bearing", 14_000 / allowed)
