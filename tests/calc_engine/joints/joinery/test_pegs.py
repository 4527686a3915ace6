import math

import pytest

from calc_engine.errors import OutOfRange
from calc_engine.joints.joinery import pegs
from calc_engine.joints.joinery.pegs import Peg, peg_value
from calc_engine.nds import bolts
from calc_engine.working.entries import Step
from calc_engine.working.sheet import Working


def by_hand(D, Gp, tenon, cheek, Gt, angle):
    along, across = 4770 * Gp**1.32, 4900 * Gp * Gt**0.5
    share = math.sin(math.radians(angle)) ** 2
    side = 1 / (share / across + (1 - share) / along)
    ratio, K = along / side, 1 + angle / 360
    k3 = -1 + math.sqrt(2 + 2 / ratio + 2 * 24850 * Gp**1.13 * (2 + ratio) * (D / cheek) ** 2 / (3 * along))
    return {
        "I_m": D * tenon * along / 4 / K,
        "I_s": D * cheek * side / 2 / K,
        "III_s": k3 * D * cheek * along / (2 + ratio) / 1.6 / K,
        "V": 2 * (math.pi * D**2 / 4) * 4850 * Gp * Gt**0.75 / 3.5 / K,
    }


@pytest.mark.parametrize(("G", "Z"), [(0.36, 591), (0.50, 756), (0.68, 952)])
def test_a_white_oak_peg_shears(G, Z):
    work = Working()
    assert peg_value(work, Peg(1), 2, 2.75, G) == work[bolts.Z] == pytest.approx(Z, abs=0.5)
    assert pegs.governing_mode(work) == "V"


@pytest.mark.parametrize(
    ("mode", "D", "Gp", "tenon", "cheek", "Gt", "angle"),
    [
        ("I_m", 1.25, 0.68, 1, 3, 0.55, 45),
        ("I_s", 1.25, 0.73, 2, 0.75, 0.5, 90),
        ("V", 1, 0.73, 2, 1.5, 0.73, 60),
        ("V", 0.75, 0.57, 1.5, 2, 0.36, 0),
    ],
)
def test_the_least_of_the_four_modes_governs(mode, D, Gp, tenon, cheek, Gt, angle):
    work, expected = Working(), by_hand(D, Gp, tenon, cheek, Gt, angle)
    assert peg_value(work, Peg(D, Gp), tenon, cheek, Gt, angle) == pytest.approx(expected[mode])
    assert {name: work[each.symbol] for name, each in pegs.MODES.items()} == pytest.approx(expected)
    assert pegs.governing_mode(work) == mode


def test_a_peg_denser_than_white_oak_gains_nothing():
    assert peg_value(Working(), Peg(1, 0.9), 2, 2.75, 0.5) == pytest.approx(756, abs=0.5)


@pytest.mark.parametrize(
    ("change", "argument"),
    [
        ({"peg": Peg(0.74)}, "diameter"),
        ({"peg": Peg(1.26)}, "diameter"),
        ({"peg": Peg(0, Z=500)}, "diameter"),
        ({"peg": Peg(1, 0.56)}, "G_peg"),
        ({"peg": Peg(1, 1.21)}, "G_peg"),
        ({"peg": Peg(1, 0.67), "G": 0.68}, "G_peg"),
        ({"peg": Peg(1, 0.9), "G": 0.74}, "G"),
        ({"peg": Peg(1, Z=0)}, "Z"),
        ({"G": 0.3}, "G"),
        ({"tenon": 0}, "tenon"),
        ({"cheek": -1}, "cheek"),
        ({"angle": 91}, "angle"),
    ],
)
def test_refusals_name_the_argument(change, argument):
    with pytest.raises(OutOfRange) as refusal:
        peg_value(Working(), **{"peg": Peg(1), "tenon": 2, "cheek": 2.75, "G": 0.5} | change)
    assert refusal.value.argument == argument


def test_every_equation_says_that_it_is_recalled():
    work = Working(recording=True)
    peg_value(work, Peg(1), 2, 2.75, 0.5)
    steps = [entry for block in work.blocks for entry in block.entries if isinstance(entry, Step)]
    assert {step.equation.reference.text for step in steps} == {"TFEC 1-2019, 3.4 (recalled)"}
    assert "Check them against the standard" in work.assumptions[0]


def test_the_users_own_value_replaces_the_equations_and_their_range():
    work = Working(recording=True)
    assert peg_value(work, Peg(1.5, 0.5, Z=1234), 2, 2.75, 0.55) == work[bolts.Z] == 1234
    assert [entry.reference.text for block in work.blocks for entry in block.entries] == ["Given"]
    assert not any("recalled" in assumption for assumption in work.assumptions)
