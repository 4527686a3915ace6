import datetime
import math
import random

import pytest
from pytest import approx

from addin import functions
from addin.typed.pitch import read_pitch
from addin.typed.quantities import read_quantity
from calc_engine import InputError
from calc_engine.units import DIMENSION, FORCE, LENGTH, LINE_LOAD


@pytest.mark.parametrize(
    ("measure", "value", "forms"),
    [
        (
            LENGTH,
            294,
            [24.5, "24.5", "24'-6\"", "24' 6\"", "24’-6”", "24 ft 6 in", "24ft-6in", "294 in", "7.4676 m"],
        ),
        (DIMENSION, 1.5, [1.5, '1 1/2"', "1-1/2 in", "1½", "38.1 mm"]),
        (FORCE, 4160, [4160, "4,160 lb", "4160#", "4.16 k", "4.16 kips"]),
        (FORCE, 1500 / 4.4482216152605, ["1,5 kN"]),
        (LINE_LOAD, 40, ["480 plf", "480 lb/ft", "0.48 klf", "40 lb/in"]),
    ],
)
def test_typed_forms(measure, value, forms):
    assert [read_quantity(form, measure, "US") for form in forms] == approx([value] * len(forms))


@pytest.mark.parametrize("form", [8, "8/12", "8:12", "8 in 12", "33.69°", "33.69 deg", 0.6667])
def test_pitch_forms(form):
    assert read_pitch(form, "US") == approx(math.degrees(math.atan(8 / 12)), abs=0.002)


@pytest.mark.parametrize(
    ("argument", "given"),
    [("span", bad) for bad in ("24 lb", None, True, math.nan, "#N/A", -24, "1,500 m", [1, 2])]
    + [("rafter_pitch", bad) for bad in (1, 1.5, 16, datetime.date(2026, 8, 12), datetime.time(8, 12))]
    + [("w", "40 psf"), ("tie_pitch", 8), ("method", "statcs")],
)
def test_refusals_name_the_argument(argument, given):
    with pytest.raises(InputError, match=f"KR_TENSION: {argument}"):
        functions.KR_TENSION(**{"w": 480, "span": 24, "rafter_pitch": 8, "tie_pitch": 4, argument: given})


def test_us_equals_si_and_the_governing_section_is_the_worst():
    rng = random.Random(1)
    for _ in range(25):
        T, pitch, a = rng.uniform(1e3, 5e4), f"{rng.uniform(0, 80)} deg", rng.uniform(4, 9)
        us = functions.RING_STRESS(T, pitch, a, 2, a + 2)
        si = functions.RING_STRESS(T * 4.4482216e-3, pitch, a * 25.4, 50.8, (a + 2) * 25.4, units="SI")
        assert si == approx(us * 0.006894757)
        assert max(
            abs(functions.RING_STRESS(T, pitch, a, 2, a + 2, theta=at)) for at in range(0, 360, 5)
        ) <= abs(us) * (1 + 1e-9)
