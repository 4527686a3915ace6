"""ASCE 7 wind: the published examples, and the two worksheet functions against values worked from the clauses."""

import math

import pytest
from pytest import approx

from addin.figures import draw
from addin.functions import VELOCITY_PRESSURE, WIND_CASES
from addin.verification.asce7_wind import PUBLICATION
from addin.verification.tables import by_name
from calc_engine import InputError
from calc_engine.asce7.wind_pressures import WindFigure
from tests.validation.examples import examples_test

test_published = examples_test(PUBLICATION)

KPA, MPH = 0.04788025898, 0.44704
PLACE = "7-16", 115, "C", 15
Q = 0.00256 * 2.01 * (15 / 900) ** (2 / 9.5) * 0.85 * 115**2
# Table 26.10-1, at 15, 30 and 60 ft.
KZ = {"B": (0.57, 0.70, 0.85), "C": (0.85, 0.98, 1.13), "D": (1.03, 1.16, 1.31)}


@pytest.mark.parametrize("exposure", "BCD")
@pytest.mark.parametrize(("edition", "Kd"), [("7-16", 0.85), ("7-22", 1)])
def test_the_formula_for_kz_gives_the_table_and_only_7_16_holds_kd(edition, Kd, exposure):
    ours = [VELOCITY_PRESSURE(edition, 100, exposure, h) / (25.6 * Kd) for h in (8, 15, 30, 60)]
    table = [*KZ[exposure][:2], 0.83 if (edition, exposure) == ("7-22", "B") else KZ[exposure][2]]
    assert ours == approx([table[0], *table], abs=0.011)
    assert ours[0] == ours[1]


def test_a_hill_and_the_elevation_scale_every_pressure():
    factor = 1.3 * math.exp(-0.0000362 * 5000)
    assert VELOCITY_PRESSURE(*PLACE, 1.3, 5000) == approx(Q * factor)
    rows = by_name(WIND_CASES(*PLACE, 6, 30, 60, None, 1.3, 5000))
    assert rows["across, Cp 1, +GCpi"][1] == approx(Q * factor * (-0.85 * 0.6 - 0.18))


@pytest.mark.parametrize("speed", ["115 mph", "51.4096 m/s", "185.07456 km/h"])
def test_a_speed_may_carry_its_unit(speed):
    assert VELOCITY_PRESSURE("7-16", speed, "c", 15) == approx(Q)


@pytest.mark.parametrize("enclosure", ["enclosed", "open either"])
def test_si_equals_us(enclosure):
    us = by_name(WIND_CASES("7-22", 120, "B", 20, "17 deg", 40, 70, enclosure, 1.1, 3000))
    si = by_name(WIND_CASES("7-22", 120 * MPH, "B", 6.096, 17, 12.192, 21.336, enclosure, 1.1, 914.4, "SI"))
    assert si == {name: approx([p * KPA for p in row]) for name, row in us.items()}


def test_a_low_slope_has_a_row_for_each_zone_within_its_width():
    rows = by_name(WIND_CASES(*PLACE, "9 deg", 30, 60))
    zones = {name.split(", ")[-1]: row for name, row in rows.items() if "across, Cp 1, +GCpi" in name}
    expected = {"0 to h/2": -0.9, "h/2 to h": -0.9, "h to 2h": -0.5}
    assert zones == {zone: approx([Q * (0.85 * Cp - 0.18)] * 2) for zone, Cp in expected.items()}
    assert rows["across, Cp 2, -GCpi"] == approx([Q * (0.18 - 0.85 * 0.18)] * 2)


def test_an_open_roof_runs_the_flow_that_is_named_and_says_what_it_leans_on():
    clear, blocked, either = (
        WIND_CASES.calculate([*PLACE, "30 deg", 30, 40, name])
        for name in ("open", "open obstructed", "open either")
    )
    rows = by_name(blocked.cell_value())
    assert rows["across, obstructed B"] == approx([-0.2 * 0.85 * Q, -1.1 * 0.85 * Q])
    assert by_name(either.cell_value()) == by_name(clear.cell_value()) | rows
    assert (
        "stay clear" in clear.warnings[0] and "stay obstructed" in blocked.warnings[0] and not either.warnings
    )


@pytest.mark.parametrize(
    ("given", "warning"),
    [
        (("7-22", 115, "C", 10, 6, 50, 20, "open either"), "across the ridge, h/L is 0.2"),
        (("7-16", 115, "C", 10, 6, 30, 100, "open either"), "along the ridge, h/L is 0.1"),
        (("7-22", 115, "C", 10, 6, 30, 100, "open either"), ""),
        (("7-22", 50, "C", 10, 6, 30, 100), "check its unit"),
        (("7-22", "115 m/s", "C", 10, 6, 30, 100), "check its unit"),
    ],
)
def test_warnings(given, warning):
    said = " ".join(WIND_CASES.calculate(given).warnings)
    assert warning in said and bool(said) == bool(warning)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (("7-16", 0, "C", 15, 6, 30, 60), "V = 0"),
        (("7-16", "30 psf", "C", 15, 6, 30, 60), "give a speed"),
        (("7-16", 115, "A", 15, 6, 30, 60), "exposure = A"),
        (("7-16", 115, "C", 0, 6, 30, 60), "h = 0"),
        (("7-16", 115, "C", 901, 6, 30, 60), "h = 901"),
        ((*PLACE, 6, 0, 60), "width = 0"),
        ((*PLACE, 6, 30, -1), "length = -1"),
        ((*PLACE, 6, 30, 60, None, 0.9), "Kzt = 0.9"),
        ((*PLACE, 6, 30, 60, None, 1, 20_000), "elevation"),
        ((*PLACE, "46 deg", 30, 60, "open"), "pitch.*45°"),
        ((*PLACE, 6, 14, 60, "open"), "h = 15.*h/L is 1.07"),
    ],
)
def test_refusals(given, cause):
    with pytest.raises(InputError, match=cause):
        WIND_CASES(*given)


def test_the_figure_shows_the_pressures_of_the_table():
    found = WIND_CASES.calculate([*PLACE, 6, 30, 60], recording=True)
    (figure,) = (entry for entry in found.work.blocks[0].entries if isinstance(entry, WindFigure))
    first = figure.sketches[0]
    assert [144 * band.pressure for band in first.bands] == approx(by_name(found.cell_value())[first.title])
    assert first.outline == approx((0, 180 + 90j, 360))
    picture, caption = draw(figure, "SI")
    assert picture.startswith(b"\x89PNG") and "kPa" in caption
