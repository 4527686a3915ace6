import pytest
from pytest import approx

from calc_engine.asce7.wind_walled import leeward, windward

SLOPES = 10, 15, 20, 25, 30, 35, 45, 60


@pytest.mark.parametrize(
    ("ratio", "first", "second", "behind"),
    [
        (0.1, "-.7 -.5 -.3 -.2 -.2 0 0 0", "-.18 0 .2 .3 .3 .4 .4 .6", "-.3 -.5 -.6 -.6 -.6 -.6 -.6 -.6"),
        (0.5, "-.9 -.7 -.4 -.3 -.2 -.2 0 0", "-.18 -.18 0 .2 .2 .3 .4 .6", "-.5 -.5 -.6 -.6 -.6 -.6 -.6 -.6"),
        (2, "-1.3 -1 -.7 -.5 -.3 -.2 0 0", "-.18 -.18 -.18 0 .2 .2 .3 .6", "-.7 -.6 -.6 -.6 -.6 -.6 -.6 -.6"),
    ],
)
def test_the_rows_of_the_figure(ratio, first, second, behind):
    assert [windward(1, slope, ratio).value for slope in SLOPES] == list(map(float, first.split()))
    assert [windward(2, slope, ratio).value for slope in SLOPES] == list(map(float, second.split()))
    assert [leeward(slope, ratio).value for slope in SLOPES] == list(map(float, behind.split()))


def test_of_two_rows_of_unlike_sign_the_negative_one_counts_as_zero():
    """At 17.5° the rows give 0.1 and -0.09."""
    found = windward(2, 17.5, 0.375)
    assert found.value == approx(0.05)
    assert found.basis.startswith("h/L = 0.25: 0 at 15° and 0.2 at 20°; h/L = 0.5: −0.18 at 15° and 0 at 20°")


def test_above_60_degrees_the_coefficient_is_a_hundredth_of_the_slope_up_to_0_8():
    assert [windward(2, slope, 0.4).value for slope in (70, 85)] == approx([0.7, 0.8])
