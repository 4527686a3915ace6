"""The rules that the published examples do not reach, worked from the clauses."""

import pytest
from pytest import approx

from addin.figures import draw
from addin.functions import SNOW_DRIFT, SNOW_SLIDING
from addin.verification.cases import f
from addin.verification.tables import by_name
from calc_engine.asce7.drifts import DriftFigure
from tests.calc_engine.nds.samples import entries, refused

DENSITY = 0.13 * 40 + 14
STEP = {"edition": "7-16", "pg": 40, "ps": 28, "upper_length": 125, "lower_length": 64, "step": 12}


def drifts(**changes):
    return {name: list(row) for name, row in by_name(f.SNOW_DRIFT(**STEP | changes)).items()}


def height(fetch):
    return 0.43 * fetch ** (1 / 3) * 50**0.25 - 1.5


def test_each_drift_is_fed_by_its_own_roof():
    assert SNOW_DRIFT(**STEP)[0] == ["drift", "height", "width", "surcharge"]
    lee, wind = 1.1**0.5 * height(125), 0.75 * 1.1**0.5 * height(64)
    assert drifts(risk="III") == {
        "leeward": approx([lee, 4 * lee, DENSITY * lee]),
        "windward": approx([wind, 4 * wind, DENSITY * wind]),
    }


def test_a_short_lower_roof_limits_the_leeward_drift_and_is_warned_of():
    assert drifts(lower_length=5)["leeward"] == approx([3, 12, 3 * DENSITY])
    assert "wider than" in SNOW_DRIFT.calculate(SNOW_DRIFT.in_order(**STEP | {"lower_length": 5})).warnings[0]


def test_a_short_fetch_takes_the_lesser_of_20_ft_and_its_own_limit():
    assert drifts(upper_length=19)["leeward"][0] == approx(height(20))
    assert drifts(upper_length=2)["leeward"][0] == approx((40 * 2 / 4 / DENSITY) ** 0.5)


def test_a_drift_that_fills_the_step_spreads_out():
    assert drifts(step=28 / DENSITY + 3.5)["leeward"] == approx(
        [3.5, 4 * height(125) ** 2 / 3.5, 3.5 * DENSITY]
    )
    d = 0.75 * 1.5 * (40**0.74 * 64**0.7 * 0.5**1.7 / DENSITY) ** 0.5
    found = drifts(edition="7-22", W2=0.5, step=28 / DENSITY + 1)
    assert found == {"leeward": approx([1, 8, DENSITY]), "windward": approx([1, 8 * d**2, DENSITY])}


@pytest.mark.parametrize(("clear", "forms"), [(-0.5, False), (0.199, False), (0.2, True)])
def test_no_drift_forms_at_a_low_step(clear, forms):
    assert [any(row) for row in drifts(step=(1 + clear) * 28 / DENSITY).values()] == [forms] * 2


def test_a_parapet_has_only_the_windward_drift():
    assert drifts(upper_length=0) == {"leeward": [0, 0, 0], "windward": drifts()["windward"]}


@pytest.mark.parametrize(
    ("changes", "argument"),
    [
        ({"pg": 0}, "pg"),
        ({"ps": -1}, "ps"),
        ({"upper_length": -1}, "upper_length"),
        ({"lower_length": 0}, "lower_length"),
        ({"step": 0}, "step"),
        ({"edition": "7-22"}, "W2"),
        ({"edition": "7-22", "W2": 45}, "W2"),
        ({"pg_density": 20}, "pg_density"),
    ],
)
def test_refusals(changes, argument):
    with refused(argument):
        drifts(**changes)


@pytest.mark.parametrize(("upper", "called"), [(125, "step"), (0, "parapet")])
def test_the_report_draws_the_section(upper, called):
    work = SNOW_DRIFT.calculate(SNOW_DRIFT.in_order(**STEP | {"upper_length": upper}), True).work
    ((picture, caption),) = (draw(figure, "SI") for figure in entries(work, DriftFigure))
    assert picture.startswith(b"\x89PNG") and called in caption


def test_sliding_snow_spreads_over_15_ft():
    assert SNOW_SLIDING("7-16", 30, 25, 40)[1] == approx([20, 15, 0.4 * 30 * 25])
