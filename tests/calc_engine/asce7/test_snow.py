"""Loads are in psf and lengths in ft here, as the standard has them."""

import math

import pytest
from pytest import approx

from calc_engine import InputError
from calc_engine.asce7.snow import Roof, l_d, p_w, unbalanced_snow, uniform_snow
from calc_engine.working.sheet import Working

SIX_IN_TWELVE = math.degrees(math.atan(0.5))


def roof(edition="7-16", pg=30, Ce=1, Ct=1, pitch=SIX_IN_TWELVE, W=30, **others):
    return Roof(edition, pg / 144, Ce, Ct, pitch, 12 * W, **others)


def uniform(*given, **named):
    loads = uniform_snow(Working(recording=True), roof(*given, **named))
    return loads._make(load if load is None else 144 * load for load in loads)


def worked(*given, W2=None, framing="truss", leeward_run=None, **named):
    work, gable = Working(recording=True), roof(*given, **named)
    uniform_snow(work, gable)
    return work, unbalanced_snow(work, gable, W2, framing, leeward_run and 12 * leeward_run)


def unbalanced(*given, **named):
    work, case = worked(*given, **named)
    if case:  # A report prints the same figures.
        assert (work[p_w], work.values.get(l_d, 0)) == approx((144 * case.windward, case.extent / 12))
    return case and [*(144 * load for load in case[:3]), case.extent / 12]


def test_example_1_of_the_7_22_commentary():
    assert uniform("7-22", Ct=1.14).design == approx(23.9, abs=0.05)
    # The example cuts the drift height to 2.46 ft.
    assert unbalanced("7-22", Ct=1.14, W2=0.55)[2:] == approx([31.1, 9.3], rel=5e-3)


@pytest.mark.parametrize(
    ("risk", "Is", "most"), [("I", 0.8, 25), ("II", 1, 30), ("III", 1.1, 35), ("IV", 1.2, 40)]
)
def test_the_flat_and_minimum_loads_by_risk_category(risk, Is, most):
    for pg in (12, 45):
        old, new = (uniform(edition, pg, 0.9, 1.2, 10, risk=risk) for edition in ("7-16", "7-22"))
        assert (old.flat, new.flat) == approx((0.756 * Is * pg, 0.756 * pg))
        assert (old.minimum, new.minimum) == approx((Is * min(pg, 20), min(pg, most)))
        assert (old.design, new.design) == (max(old.flat, old.minimum), max(new.flat, new.minimum))


@pytest.mark.parametrize(("pitch", "minimum", "design"), [(14.9, 20, 20), (15, None, 14)])
def test_the_minimum_is_for_slopes_under_15_degrees(pitch, minimum, design):
    assert uniform(pg=20, pitch=pitch) == approx((14, 14, minimum, None, design))


@pytest.mark.parametrize(
    ("edition", "pg", "pitch", "load"),
    [
        ("7-16", 10, 1.99, 7 + 5),
        ("7-16", 10, 2, None),
        ("7-16", 20, 0, 14 + 5),
        ("7-16", 20.1, 0, None),
        ("7-16", 0, 0, None),
        ("7-22", 30, 0, 21 + 8),
        ("7-22", 30.1, 0, None),
    ],
)
def test_rain_falls_on_light_snow_on_a_slope_under_a_fiftieth_of_w(edition, pg, pitch, load):
    found = uniform(edition, pg, pitch=pitch, W=100)
    assert found.rain_on_snow == approx(load)
    assert found.design == approx(max(load or 0, found.minimum))


@pytest.mark.parametrize(
    ("edition", "Ct", "ordinary", "slippery"),
    [
        ("7-16", 1, 30, 5),
        ("7-16", 1.01, 37.5, 10),
        ("7-16", 1.1, 37.5, 10),
        ("7-16", 1.11, 45, 15),
        ("7-22", 1.1, 30, 30),
        ("7-22", 1.11, 37.5, 10),
        ("7-22", 1.19, 37.5, 10),
        ("7-22", 1.2, 45, 15),
    ],
)
def test_the_slope_factor_falls_in_a_line_from_its_knee_to_70_degrees(edition, Ct, ordinary, slippery):
    for surface, knee in (("ordinary", ordinary), ("slippery", slippery)):
        for pitch, Cs in ((knee - 1, 1), (50, 20 / (70 - knee)), (75, 0)):
            assert uniform(edition, 100, 1, Ct, pitch, surface=surface).sloped == approx(70 * Ct * Cs)


@pytest.mark.parametrize("edition", ["7-16", "7-22"])
@pytest.mark.parametrize(("pg", "density"), [(50, 20.5), (150, 30)])
@pytest.mark.parametrize(("W", "leeward_run"), [(15, None), (60, None), (60, 4), (3, None)])
def test_the_unbalanced_case_at_4_in_12(edition, pg, density, W, leeward_run):
    if edition == "7-16":
        ps, height = 0.7 * 1.2 * pg, 1.2**0.5 * (0.43 * max(W, 20) ** (1 / 3) * (pg + 10) ** 0.25 - 1.5)
    else:
        ps, height = 0.7 * pg, 1.5 * (pg**0.74 * W**0.7 * 0.45**1.7 / density) ** 0.5
    pitch = math.degrees(math.atan(1 / 3))
    assert unbalanced(edition, pg, pitch=pitch, W=W, risk="IV", W2=0.45, leeward_run=leeward_run) == approx(
        [0.3 * ps, ps, height * density / 3**0.5, min(8 / 3 * height * 3**0.5, leeward_run or W)]
    )


def test_the_unbalanced_case_takes_the_slope_and_fetch_of_its_own_side():
    work, _ = worked(pitch=5, W=80)
    assert unbalanced_snow(work, roof(), None) == worked()[1]


@pytest.mark.parametrize(("rise", "applies"), [(0.49, False), (0.5, True), (7, True), (7.05, False)])
def test_the_slopes_that_have_an_unbalanced_case(rise, applies):
    assert bool(unbalanced(pitch=math.degrees(math.atan(rise / 12)))) == applies
    assert unbalanced(pg=0) is None


@pytest.mark.parametrize(("edition", "leeward"), [("7-16", 44), ("7-22", 40)])
def test_rafters_up_to_20_ft_take_the_ground_load_on_the_leeward_slope(edition, leeward):
    given = {"edition": edition, "pg": 40, "risk": "III", "W2": 0.5}
    assert unbalanced(W=20, framing="rafters", **given) == approx([0, leeward, 0, 0])
    assert unbalanced(W=20.1, framing="rafters", **given) == unbalanced(W=20.1, **given)


@pytest.mark.parametrize(
    ("named", "cause"),
    [
        ({"risk": "IV", "surface": "slippery", "framing": "rafters", "W": 20}, None),
        ({"edition": "7-22"}, None),
        ({"edition": "7-22", "surface": "slippery", "Ct": 1.2}, None),
        ({"edition": "7-22", "risk": "III"}, "no importance factor"),
        ({"edition": "7-22", "surface": "slippery"}, "slippery surface has no effect"),
        ({"framing": "rafters"}, "over 20 ft"),
    ],
)
def test_what_has_no_effect_gives_a_warning(named, cause):
    work, _ = worked(W2=0.5, **named)
    assert [cause in warning.text for warning in work.warnings] == ([True] if cause else [])


@pytest.mark.parametrize(
    ("edition", "surface", "said"),
    [
        ("7-16", "ordinary", ["service level"]),
        ("7-16", "slippery", ["service level", "unobstructed", "R-30"]),
        ("7-22", "slippery", ["strength level", "unobstructed"]),
    ],
)
def test_what_the_loads_lean_on_is_stated(edition, surface, said):
    work, _ = worked(edition, surface=surface, W2=0.5)
    phrases = ("service level", "strength level", "unobstructed", "R-30")
    assert [phrase for phrase in phrases if phrase in " ".join(work.assumptions)] == said


@pytest.mark.parametrize(
    ("argument", "good", "bad"),
    [
        ("pg", 0, -0.1),
        ("Ce", 0.7, 0.69),
        ("Ce", 1.3, 1.31),
        ("Ct", 0.85, 0.84),
        ("Ct", 1.3, 1.31),
        ("pitch", 0, -1),
        ("W", 1, 0),
        ("W2", 0.01, 0),
        ("W2", 1, 1.01),
        ("W2", 0.5, None),
    ],
)
def test_the_range_of_each_argument(argument, good, bad):
    worked("7-22", **{"W2": 0.5, argument: good})
    with pytest.raises(InputError) as refusal:
        worked("7-22", **{"W2": 0.5, argument: bad})
    assert refusal.value.argument == argument
