"""The settings of joinery, through the functions of a whole design. No. 1 DF-L has Fv of 170 psi."""

import math
import random

import pytest
from pytest import approx

from addin import functions as f
from calc_engine import InputError
from calc_engine.joints.geometry.parts import CutTruss
from tests.calc_engine.loads.samples import said

ROOF = {"spacing": 8, "edition": "7-16", "dead load": 15, "ground snow load": 30, "Ce": 1, "Ct": 1.1}
ROOF |= {"species": "DF-L", "grade": "No. 1", "top chord": "6x10", "bottom chord": "6x10", "webs": "6x8"}
BOLTED = ROOF | {"form": "king post", "span": 20, "pitch": "9/12"}
FRAMED = BOLTED | {"joints": "joinery"}
HUNG = FRAMED | {"ceiling load": 5, "pegs": 1}


def row(design, joint):
    """Its limit state, demand and capacity."""
    name, demand, capacity, *_ = next(r for r in f.TRUSS_CHECK(design) if r[0].startswith(f"Joint {joint} "))
    return name.rpartition(", ")[2], demand, capacity


def joints(design):
    work = f.TRUSS_CHECK.calculate(f.TRUSS_CHECK.in_order(design=design), recording=True).work
    cut = next(entry for block in work.blocks for entry in block.entries if isinstance(entry, CutTruss))
    return {joint.name: joint for joint in cut.joints}


def words(design):
    return {name: said(note for _, note in joint.notes) for name, joint in joints(design).items()}


def warned(design):
    return {setting: text for level, setting, text in f.DESIGN_MESSAGES(design)[1:] if level == "warning"}


def test_a_light_king_post_truss_passes_with_no_steel_plate():
    assert not any(joint.parts.gussets for joint in joints(FRAMED).values())
    assert max(found[4] for found in f.TRUSS_CHECK(FRAMED)[1:]) < 1


def test_a_given_notch_depth_is_used_everywhere_and_can_fail():
    design = FRAMED | {"notch depth": 2}
    assert "Step 2 deep" in words(design)["L0"]
    assert row(design, "U1") == ("depth of the notch", 2, approx(7.5 / 6))


@pytest.mark.parametrize("factor", [0.5, 0.2])
def test_a_given_relish_and_its_factor(factor):
    design = FRAMED | {"notch depth": 1.25, "relish": 7, "relish factor": factor}
    assert "relish 7;" in words(design)["L0"]
    state, _, capacity = row(design, "L0")
    assert (state, capacity) == ("relish shear", approx(factor * 170 * 1.15 * 5.5 * 7))


def test_a_short_relish_and_a_high_factor_are_warned_of():
    found = warned(FRAMED | {"relish": 7, "relish factor": 0.6})
    assert "shorter than the 8 in" in found["relish"] and "above the 0.5" in found["relish factor"]
    assert not {"relish", "relish factor"} & set(warned(FRAMED | {"relish": 8, "relish factor": 0.5}))


@pytest.mark.parametrize(
    ("change", "Z"),
    [
        ({}, math.pi * 0.75**2 / 2 * 4850 * 0.73 * 0.5**0.75 / 4.375),
        ({"peg gravity": 0.6}, math.pi * 0.75**2 / 2 * 4850 * 0.6 * 0.5**0.75 / 4.375),
        ({"peg diameter": 0.8}, math.pi * 0.8**2 / 2 * 4850 * 0.73 * 0.5**0.75 / 4.375),
        ({"peg diameter": 0.75, "peg value": 300}, 300),
    ],
)
def test_the_given_pegs_carry_the_ceiling(change, Z):
    state, pull, capacity = row(HUNG | change, "L1")
    assert (state, capacity) == ("peg yield limit", approx(0.9 * Z))
    assert pull > 5 * 8 * 10


def test_each_node_may_have_its_own_type():
    def kinds(design):
        return {name: [each.plates for each in joint.parts.gussets] for name, joint in joints(design).items()}

    assert kinds(FRAMED | {"bolted at": "L1", "knife plate at": "l0; L2"}) == {
        "L0": [1],
        "L1": [2],
        "L2": [1],
        "U1": [],
    }
    assert kinds(BOLTED | {"joinery at": "L0, L2"}) == {"L0": [], "L1": [2], "L2": [], "U1": [2]}


def test_the_settings_of_joinery_reach_a_node_that_differs():
    assert "Step 1.75 deep" in words(BOLTED | {"joinery at": "L0", "notch depth": 1.75})["L0"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"notch depth": 0.2}, "notch depth: must be from 1/4"),
        ({"notch depth": 13}, "notch depth: must be from 1/4"),
        ({"relish": 1}, "relish: must be from 2"),
        ({"relish factor": 1.1}, "relish factor: must be from 0.1 to 1"),
        ({"pegs": 7}, "pegs: must be from 1 to 6"),
        ({"pegs": 1.5}, "whole number"),
        ({"peg diameter": 0.5}, "peg diameter: must be from 3/4"),
        ({"peg value": 900}, "peg value: needs the peg diameter"),
        ({"peg value": 9000, "peg diameter": 1}, "peg value: must be from 10"),
        ({"peg gravity": 0.4}, "peg gravity: .* from 0.57"),
        ({"bolted at": "L9"}, "bolted at: .*L9"),
        ({"bolted at": "L0", "joinery at": "L2, L0"}, 'joinery at: node L0 is also listed under "bolted at"'),
        (
            {"grade": "24F-V4"} | dict.fromkeys(("top chord", "bottom chord", "webs"), "5.125x12 in"),
            "laid up",
        ),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        f.TRUSS_CHECK(FRAMED | change)


@pytest.mark.parametrize(
    "change",
    [
        {"notch depth": 1},
        {"relish": 12},
        {"relish factor": 0.4},
        {"pegs": 2},
        {"peg diameter": 1},
        {"peg gravity": 0.6},
    ],
    ids=str,
)
def test_a_setting_that_no_joint_uses_is_warned_of(change):
    (name,) = change
    assert warned(BOLTED | change)[name].startswith("Given but not used")
    assert name not in warned(FRAMED | change)


@pytest.mark.parametrize("seed", range(5))
def test_us_and_si_agree(seed):
    rng = random.Random(seed)
    forms = "king post", "king post with struts", "queen post", "triangular Howe", "scissors"
    us = FRAMED | {"form": forms[seed], "span": rng.uniform(18, 32), "pitch": f"{rng.randint(5, 12)}/12"}
    us |= {"windward pressure": -rng.uniform(5, 35), "leeward pressure": -rng.uniform(5, 35)}
    if seed % 2:
        us |= {"notch depth": 1.25, "relish": 10, "peg diameter": 1, "peg value": 700}
    factors = dict.fromkeys(("span", "spacing"), 0.3048) | {"peg value": 0.004448221615}
    factors |= dict.fromkeys(("notch depth", "relish", "peg diameter"), 25.4)
    factors |= {name: 0.04788025898 for name in us if name.endswith(("load", "pressure"))}
    si = {name: value * factors[name] if name in factors else value for name, value in us.items()}
    found = f.TRUSS_CHECK(si, units="SI")[1:]
    assert [each[4] for each in found] == approx([each[4] for each in f.TRUSS_CHECK(us)[1:]], rel=1e-6)
