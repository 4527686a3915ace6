"""Snow and live loads, from the settings of a design to its reactions and checks."""

import pytest
from pytest import approx

from addin.catalogue.design_input.basis import read_basis
from addin.catalogue.design_input.settings import SettingsArgument
from addin.catalogue.design_input.shape import Tables
from addin.verification.cases import f
from calc_engine import InputError
from calc_engine.design.truss_design import DesignModel, TrussDesign
from tests.calc_engine.design.samples import fir

BARE = {
    **{"form": "king post with struts", "span": 24, "pitch": "9/12", "spacing": 8, "edition": "7-16"},
    **{"dead load": 15, "roof live load": 0, "species": "DF-L", "grade": "No. 1", "joints": "none"},
    **{"top chord": "6x10", "bottom chord": "6x8", "webs": "6x6"},
}
CLEAR, SNOWY = BARE | {"pg": 0}, BARE | {"pg": 40, "Ce": 1, "Ct": 1.2}
STEP = {"drift at": "left", "step height": 12, "upper roof length": 125}
PS, HEIGHT = 0.7 * 1.2 * 40, 0.43 * 5 * 50**0.25 - 1.5


def reactions(settings, units="US"):
    """By combination, the upward force at each support beyond that of dead load, in lb."""
    basis = read_basis(SettingsArgument("", "").read(settings, units), Tables())
    forces = TrussDesign(DesignModel(basis), (fir(6, 8),) * len(basis.truss.members)).forces
    return {
        name: [(each[row] - each[0]).imag for each in forces.reactions.values()]
        for row, name in enumerate(forces.names)
    }


def ratios(settings):
    return [row[4] for row in f.TRUSS_CHECK(settings)[1:]]


def test_partial_snow_gives_the_reactions_of_statics():
    found, whole = reactions(SNOWY), PS * 8 * 24
    assert found["D + S on left"] == approx([7 / 16 * whole, 5 / 16 * whole])
    assert found["D + S on right"] == approx([5 / 16 * whole, 7 / 16 * whole])


def test_a_drift_gives_the_reactions_of_its_steps():
    width = 4 * HEIGHT / 8
    steps = [(8 * 19.2 * HEIGHT * (1 - n / 8) * width, (n + 0.5) * width) for n in range(8)]
    far = sum(force * arm for force, arm in steps) / 24
    expected = [PS * 96 + sum(force for force, _ in steps) - far, PS * 96 + far]
    found = reactions(SNOWY | STEP | {"drift at": "each end"})
    assert found["D + S leeward drift left"] == approx(expected, rel=1e-3)
    assert found["D + S leeward drift right"] == approx(expected[::-1], rel=1e-3)


def test_a_roof_snow_load_gives_one_design_in_both_editions():
    old, new = (BARE | {"roof snow load": 35, "edition": edition} for edition in ("7-16", "7-22"))
    assert reactions(new)["D + 0.7 S"] == approx([35 * 8 * 12] * 2)
    assert ratios(new) == approx(ratios(old))


@pytest.mark.parametrize(
    ("given", "combination", "expected"),
    [
        ({"concentrated load": "Yes"}, "D + Lp on L0L1", [225, 75]),
        ({"concentrated load": "0.5 kips"}, "D + Lp at U3", [125, 375]),
        ({"panel point load": "yes"}, "D + Lp at L1", [1000, 1000]),
        ({"floor live load": 40}, "D + L on left", [40 * 72, 40 * 24]),
        ({"attic load": "no storage"}, "D + L", [960, 960]),
        ({"attic load": "Limited storage"}, "D + L", [1920, 1920]),
        ({"attic load": "habitable"}, "D + L", [2880, 2880]),
        ({"attic load": 15}, "D + L", [1440, 1440]),
    ],
)
def test_a_live_load_reaches_the_supports_and_the_checks(given, combination, expected):
    assert reactions(CLEAR | given)[combination] == approx(expected)
    assert f.TRUSS_CHECK(CLEAR | given) != f.TRUSS_CHECK(CLEAR)


def test_si_equals_us():
    kPa, m = 0.04788025898, 0.3048
    pressures = {"pg": 40, "roof snow load": 45, "floor live load": 30, "dead load": 15}
    lengths = {"span": 24, "spacing": 8, "step height": 12, "upper roof length": 125, "lower roof length": 50}
    us = SNOWY | STEP | pressures | lengths | {"concentrated load": 400}
    si = us | {name: kPa * p for name, p in pressures.items()} | {name: m * x for name, x in lengths.items()}
    found = reactions(si | {"concentrated load": 0.4 * 4.4482216}, "SI")
    assert found == {name: approx(each, abs=0.01) for name, each in reactions(us).items()}


@pytest.mark.parametrize(
    ("settings", "setting", "cause"),
    [
        (BARE, "ground snow load", 'or "roof snow load"'),
        (BARE | {"roof snow load": 30} | STEP, "ground snow load", "drift is found from it"),
        (SNOWY | {"step height": 4}, "drift at", "needs a value"),
        (SNOWY | {"drift at": "left", "step height": 4}, "upper roof length", "needs a value"),
        (SNOWY | STEP | {"step height": 0}, "step height", "greater than zero"),
        (SNOWY | STEP | {"drift at": "parallel"}, "lower roof length", "needs a value"),
        (SNOWY | STEP | {"drift at": "parallel", "lower roof length": 40}, "wall distance", "needs a value"),
        (SNOWY | STEP | {"edition": "7-22"}, "winter wind parameter", "needed for a drift"),
        (CLEAR | {"attic load": "heavy"}, "attic load", "limited storage"),
        (CLEAR | {"concentrated load": "30 psf"}, "concentrated load", "force"),
        (CLEAR | {"floor live load": -5}, "floor live load", "zero or more"),
    ],
)
def test_bad_input_names_its_setting_and_the_cause(settings, setting, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        f.TRUSS_CHECK(settings)
    assert refusal.value.setting == setting


@pytest.mark.parametrize(
    ("settings", "idle"),
    [
        (BARE | {"roof snow load": 30, "Ce": 1}, ["exposure factor"]),
        (SNOWY | {"ice dams": "no"}, ["ice dams"]),
        (SNOWY | STEP | {"wall distance": 4}, ["wall distance"]),
        (CLEAR | {"floor live load": 40, "attic load": 20}, ["attic load"]),
        (CLEAR | {"floor live load": 10, "attic load": 20}, ["floor live load"]),
        (CLEAR | {"concentrated load": 2000, "panel point load": "yes"}, ["panel point load"]),
        (SNOWY | STEP | {"roof snow load": 40, "attic load": 20, "concentrated load": "yes"}, []),
    ],
)
def test_a_setting_with_no_effect_is_warned_of(settings, idle):
    assert [setting for _, setting, text in f.DESIGN_MESSAGES(settings) if "but not used" in text] == idle
