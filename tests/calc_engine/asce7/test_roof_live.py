import math

import pytest

from calc_engine import InputError
from calc_engine.asce7.roof_live import roof_live_load
from calc_engine.working.sheet import Working


def load(feet, spacing, rise, work=None):
    """In psf, for a rise in 12."""
    pitch = math.degrees(math.atan(rise / 12))
    return 144 * roof_live_load(work or Working(), "7-16", 12 * feet, 12 * spacing, pitch)


@pytest.mark.parametrize(
    ("feet", "spacing", "rise", "psf"),
    [
        (10, 2, 0, 20),
        (20, 10, 4, 20),
        (40, 10, 0, 20 * 0.8),
        (10, 2, 8, 20 * 0.8),
        (30, 10, 7, 20 * 0.9 * 0.85),
        (59, 10, 0, 20 * 0.61),
        (90, 10, 0, 12),
        (10, 2, 24, 12),
        (50, 10, 8, 12),
    ],
)
def test_the_load_is_reduced_for_area_and_slope_but_not_below_12_psf(feet, spacing, rise, psf):
    assert load(feet, spacing, rise) == pytest.approx(psf)


@pytest.mark.parametrize("spacing", [2, 10, 12, 14, 16, 19.2, 20, 24, 32, 48])
def test_a_spacing_that_is_usual_in_inches_is_queried(spacing):
    load(30, spacing, 4, work := Working(recording=True))
    assert len(work.warnings) == (spacing in (12, 16, 19.2, 24, 32, 48))


def test_what_the_load_leans_on_is_stated():
    load(30, 2, 4, work := Working())
    assert "ordinary roof" in work.assumptions[0]


@pytest.mark.parametrize(
    ("argument", "good", "bad"), [("span", 1, 0), ("spacing", 1, 0), ("pitch", 0, -0.1), ("pitch", 89.9, 90)]
)
def test_the_range_of_each_argument(argument, good, bad):
    given = {"span": 240, "spacing": 24, "pitch": 20}
    assert roof_live_load(Working(), "7-22", **given | {argument: good}) > 0
    with pytest.raises(InputError) as refusal:
        roof_live_load(Working(), "7-22", **given | {argument: bad})
    assert refusal.value.argument == argument
