import math
import random

import pytest
from pytest import approx

from calc_engine.nds import bolts
from calc_engine.nds.bolts import BoltedMember, bolt_value
from calc_engine.working.sheet import Working
from tests.calc_engine.nds.samples import notes, refused


@pytest.mark.parametrize(
    ("shear", "D", "main", "side", "Z"),
    [
        ("single", 0.5, (1.5, 0, 0.5), (1.5, 0, 0.5), 480),
        ("single", 0.75, (3.5, 0, 0.5), (1.5, 0, 0.5), 1200),
        ("single", 0.75, (3.5, 0, 0.5), (1.5, 90, 0.5), 590),
        ("single", 0.75, (3.5, 90, 0.5), (1.5, 0, 0.5), 610),
        ("single", 1, (1.5, 90, 0.67), (1.5, 90, 0.67), 470),
        ("single", 1, (5.5, 0, 0.5), (0.25,), 2860),
        ("single", 1, (5.5, 90, 0.5), (0.25,), 1170),
        ("double", 0.875, (2.5, 0, 0.55), (1.5, 0, 0.55), 3360),
        ("double", 0.875, (2.5, 0, 0.55), (1.5, 90, 0.55), 1440),
        ("double", 0.5, (1.5, 90, 0.5), (0.25,), 470),
    ],
)
def test_cells_of_nds_tables_12a_12b_12f_and_12g(shear, D, main, side, Z):
    assert bolt_value(Working(), D, BoltedMember(*main), BoltedMember(*side), shear) == approx(Z, abs=5.01)


def dowel_bearing(D, member):
    if member.gravity is None:
        return 87_000
    along, across = (
        50 * round(F / 50) for F in (11_200 * member.gravity, 6_100 * member.gravity**1.45 / D**0.5)
    )
    angle = math.radians(member.angle)
    return 1 / (math.cos(angle) ** 2 / along + math.sin(angle) ** 2 / across)


def general_dowel_equations(D, main, side, shear):
    """Each mode by the quadratics of AWC Technical Report 12, which share no algebra with Table 12.3.1A."""
    qm, qs = D * dowel_bearing(D, main), D * dowel_bearing(D, side)
    lm, ls, M = main.thickness, side.thickness, 45_000 * D**3 / 6
    K = 1 + max(main.angle, side.angle if side.gravity else 0) / 360
    planes = 2 if shear == "double" else 1

    def root(A, B, C):
        return (math.sqrt(B**2 - 4 * A * C) - B) / (2 * A)

    modes = {
        "I_m": qm * lm / 4,
        "I_s": planes * qs * ls / 4,
        "III_s": planes * root(1 / (4 * qs) + 1 / (2 * qm), ls / 2, -qs * ls**2 / 4 - M) / 3.2,
        "IV": planes * root(1 / (2 * qs) + 1 / (2 * qm), 0, -2 * M) / 3.2,
    }
    if shear == "single":
        modes["II"] = root(1 / (4 * qs) + 1 / (4 * qm), (ls + lm) / 2, -(qs * ls**2 + qm * lm**2) / 4) / 3.6
        modes["III_m"] = root(1 / (2 * qs) + 1 / (4 * qm), lm / 2, -M - qm * lm**2 / 4) / 3.2
    return {name: value / K for name, value in modes.items()}


@pytest.mark.parametrize("shear", ["single", "double"])
def test_every_mode_agrees_with_the_general_dowel_equations(shear):
    rng = random.Random(shear)
    for _ in range(120):
        D, G = rng.uniform(0.25, 1), rng.uniform(0.31, 0.73)
        main, side = (
            BoltedMember(rng.uniform(0.5, 7), rng.choice([0, 0.5, rng.uniform(0, 90)]), gravity)
            for gravity in (G, rng.choice([G, None, rng.uniform(0.31, 0.73)]))
        )
        modes, work = general_dowel_equations(D, main, side, shear), Working(recording=True)
        assert bolt_value(work, D, main, side, shear) == approx(min(modes.values()))
        assert sorted(work[mode.symbol] for mode in bolts.MODES[shear]) == approx(sorted(modes.values()))
        assert notes(work) == f"Mode {min(modes, key=modes.get)} governs."


def value(diameter=0.5, t_main=3, angle_main=0, G=0.5, t_side=2, angle_side=0, G_side=0.5, work=None):
    main, side = BoltedMember(t_main, angle_main, G), BoltedMember(t_side, angle_side, G_side)
    return bolt_value(work or Working(), diameter, main, side, "double")


@pytest.mark.parametrize(
    ("argument", "good", "bad"),
    [
        ("diameter", 0.25, 0.249),
        ("diameter", 1, 1.001),
        ("G", 0.31, 0.309),
        ("G", 0.73, 0.731),
        ("G_side", 0.73, 0.731),
        ("t_main", 0.1, 0),
        ("t_side", 0.1, 0),
        ("angle_main", 0, -0.1),
        ("angle_side", 90, 90.1),
    ],
)
def test_the_range_of_each_argument(argument, good, bad):
    assert value(**{argument: good}) > 0
    with refused(argument):
        value(**{argument: bad})


@pytest.mark.parametrize("steel", [False, True])
def test_what_a_bolts_value_leaves_out_is_stated(steel):
    value(G_side=None if steel else 0.5, work=(work := Working()))
    unchecked = " ".join(work.unchecked)
    assert "tear-out" in unchecked
    assert ("steel side plates" in unchecked) == steel
    assert "full-body diameter" in " ".join(work.assumptions)
