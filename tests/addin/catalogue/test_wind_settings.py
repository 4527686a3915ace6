"""A whole design with its wind found from the wind speed."""

import math

import pytest
from pytest import approx

from addin import functions as f
from addin.catalogue.design import checked_design
from addin.catalogue.design_input.basis import Tables
from addin.catalogue.design_input.settings import SettingsArgument
from calc_engine import InputError
from calc_engine.working.sheet import Working

CALM = {
    **{"form": "king post with struts", "span": 30, "pitch": "30 deg", "spacing": 8, "edition": "7-16"},
    **{"dead load": 5, "ground snow load": 0, "species": "DF-L", "grade": "No. 1", "joints": "none"},
    **{"top chord": "6x10", "bottom chord": "6x8", "webs": "6x6"},
}
RISE = 15 * math.tan(math.radians(30))
SITE = {"wind speed": 150, "wind exposure": "C", "eave height": 15 - RISE / 2, "building length": 60}
WINDY = CALM | SITE
Q = 0.00256 * 2.01 * (15 / 900) ** (2 / 9.5) * 0.85 * 150**2


def reactions(design, case):
    """At each support, as x + iy: the combination D + 0.6 W less D alone, over 0.6."""
    found = checked_design(
        Working(), SettingsArgument("", "").read(design, "US"), None, Tables(), None, "summary"
    )
    both, dead = map(found.forces.names.index, (f"D + 0.6 {case}", "D"))
    return [(at[both] - at[dead]) / 0.6 for at in found.forces.reactions.values()]


def by_statics(left, right):
    """For a pressure in psf onto each slope of the 30 ft truss, whose left support is the pin."""
    down_left, down_right, sideways = 8 * 15 * left, 8 * 15 * right, 8 * RISE * (left - right)
    roller = (down_left * 7.5 + down_right * 22.5 + sideways * RISE / 2) / 30
    return approx([complex(-sideways, down_left + down_right - roller), 1j * roller], abs=1e-4)


@pytest.mark.parametrize("carried", [{}, {"purlin spacing": 4}, {"roof bears on": "panel points"}])
def test_the_reactions_balance_the_pressures(carried):
    windward, leeward = Q * (0.85 * 0.2 + 0.18), Q * (-0.85 * 0.6 + 0.18)
    assert reactions(WINDY | carried, "W4 left") == by_statics(windward, leeward)
    assert reactions(WINDY | carried, "W4 right") == by_statics(leeward, windward)
    least = 8 * 8 * RISE
    couple = 1j * least * RISE / 2 / 30
    assert reactions(WINDY | carried, "Wmin left") == approx([-least - couple, couple])


def test_the_zones_of_a_flat_roof_reach_the_supports():
    flat = {name: value for name, value in WINDY.items() if name != "pitch"}
    flat |= {"form": "flat Pratt", "span": 40, "height": 4, "eave height": 15}
    zones = [(0, 15, -0.9), (15, 30, -0.5), (30, 40, -0.3)]
    forces = [(8 * Q * (0.85 * Cp - 0.18) * (b - a), (a + b) / 2) for a, b, Cp in zones]
    far = sum(force * x for force, x in forces) / 40
    expected = [1j * (sum(force for force, _ in forces) - far), 1j * far]
    assert reactions(flat, "W1 left") == approx(expected, abs=1e-4)
    assert reactions(flat, "W1 right") == approx(expected[::-1], abs=1e-4)


@pytest.mark.parametrize(
    ("setting", "pressure"),
    [
        ({}, -0.945),
        ({"Kzt": 1.2}, -0.945 * 1.2),
        ({"site elevation": 5000}, -0.945 * math.exp(-0.181)),
        ({"wind exposure": "B"}, -0.945 * (15 / 1200) ** (2 / 7) / (15 / 900) ** (2 / 9.5)),
        ({"enclosure": "partially enclosed"}, -1.315),
        ({"distance from gable end": 24}, -0.605),
        ({"building length": 15}, -1.285),
    ],
)
def test_each_setting_reaches_the_uplift(setting, pressure):
    assert reactions(WINDY | setting, "W1 along") == by_statics(Q * pressure, Q * pressure)


def test_components_and_cladding_can_be_turned_on_and_off():
    def runs(**settings):
        found = f.DESIGN_MESSAGES(WINDY | {name.replace("_", " "): value for name, value in settings.items()})
        return not any("components and cladding" in message for _, _, message in found)

    assert runs() and not runs(components_and_cladding="no")
    assert runs(purlins=4, components_and_cladding="yes") and not runs(purlins=4)


def test_si_equals_us():
    metric = {"span": 9.144, "spacing": 2.4384, "dead load": "5 psf", "wind speed": 150 * 0.44704}
    metric |= {"eave height": 0.3048 * SITE["eave height"], "building length": 18.288}
    us, si = f.TRUSS_CHECK(WINDY), f.TRUSS_CHECK(WINDY | metric, units="SI")
    assert [row[4] for row in si[1:]] == approx([row[4] for row in us[1:]])
    assert any(" W" in row[0] for row in us)


@pytest.mark.parametrize(
    ("change", "setting", "cause"),
    [
        ({"windward pressure": -10}, "wind speed", 'so is "windward pressure"'),
        ({"leeward pressure 2": -10}, "wind speed", "leave out the speed or the pressures"),
        ({"wind speed": 0}, "wind speed", "greater than zero"),
        ({"wind speed": 1150}, "wind speed", "400 mph"),
        ({"wind speed": "20 psf"}, "wind speed", "give a speed"),
        ({"wind exposure": None}, "wind exposure", "needs a value"),
        ({"wind exposure": "A"}, "wind exposure", "not a known choice"),
        ({"eave height": None}, "eave height", "needs a value"),
        ({"eave height": 0}, "eave height", "greater than zero"),
        ({"building length": None}, "building length", "needs a value"),
        ({"building length": -4}, "building length", "greater than zero"),
        ({"Kzt": 0.5}, "topographic factor", "from 1"),
        ({"site elevation": 20_000}, "site elevation", "15,000 ft"),
        ({"distance from gable end": 61}, "distance from gable end", "building length"),
        ({"distance from gable end": -1}, "distance from gable end", "from 0"),
        ({"enclosure": "open", "pitch": "50 deg"}, "enclosure", "45°"),
        ({"components and cladding": "yes", "pitch": "50 deg"}, "components and cladding", "45°"),
        ({"form": "bowstring", "pitch": None, "height": 5}, "wind speed", "curved roof"),
        ({"form": "cantilever", "pitch": None, "height": 5}, "wind speed", "canopy"),
    ],
)
def test_a_refusal_names_the_setting_and_the_cause(change, setting, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        f.TRUSS_CHECK(WINDY | change)
    assert refusal.value.setting == setting and setting in str(refusal.value)


def test_wind_settings_without_a_speed_are_warned_of():
    def warnings(design):
        return " ".join(message for level, _, message in f.DESIGN_MESSAGES(design) if level == "warning")

    idle = warnings(WINDY | {"wind speed": None, "enclosure": "open"})
    assert "no wind speed is given: wind exposure, enclosure, eave height, building length" in idle
    assert "No wind load is given" in idle
    assert "not used" not in warnings(WINDY) and "No wind load" not in warnings(WINDY)
