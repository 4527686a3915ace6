"""Each expected pressure is a coefficient of the figures, read by hand, times Q."""

import math
from itertools import pairwise

import pytest
from pytest import approx

from calc_engine import InputError
from calc_engine.loads.cases import load_cases
from calc_engine.loads.roof import Roof
from calc_engine.loads.wind import wind_cases
from calc_engine.loads.wind_site import WindSite
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import PSF, roof_loads, said, tables, total, truss

# 115 mph in exposure C, at a height of 15 ft or less.
Q = 0.00256 * 2.01 * (15 / 900) ** (2 / 9.5) * 0.85 * 115**2
Q_22 = 0.00256 * 2.41 * (15 / 2460) ** (2 / 9.8) * 0.85 * 115**2


def tan(angle):
    return math.tan(math.radians(angle))


def roof(*points, held=None):
    """A roof through these points, on supports at its ends unless `held` names two others."""
    named = dict(zip("abcdefg", points, strict=False))
    names = list(named)
    bars = " ".join(map("".join, pairwise(names)))
    return Roof(truss(bars, held or names[0] + names[-1], **named))


def gable(angle, span=30, overhang=0):
    rise, drop = span / 2 * tan(angle), -overhang * tan(angle)
    points = [(0, 0), (span / 2, rise), (span, 0)]
    return roof((-overhang, drop), *points, (span + overhang, drop), held="bd") if overhang else roof(*points)


def monoslope(angle, span=30):
    return roof((0, 0), (span, span * tan(angle)))


def loads_on(of, h=15, length=60, enclosure="enclosed", from_end=0, cladding=None, eave=None, **others):
    """The eave is put where it gives that mean height."""
    levels = [node.y for node in of.truss.nodes]
    eave = 12 * eave if eave else 12 * h - (max(levels) - min(levels)) / 2
    site = WindSite(115 * 17.6, "C", eave, 12 * length, enclosure, from_end=12 * from_end, cladding=cladding)
    return roof_loads(site=site, **others)


class Found:
    def __init__(self, of, **given):
        self.roof, self.work, self.loads = of, Working(recording=True), loads_on(of, **given)
        self.cases = wind_cases(self.work, of, self.loads)
        self.names = list(dict.fromkeys(case.name for case in self.cases))
        self.warnings = said(self.work.warnings)

    def at(self, name, *places, q=Q):
        """The pressure at each x in feet, as a multiple of q."""
        frame = self.roof.truss

        def covers(case, member, x):
            low, high = sorted(frame.nodes[node].x for node in frame.members[member].nodes)
            return max(low, case.between[0]) < 12 * x < min(high, case.between[1])

        acting = [(case, m, p) for case in self.cases if case.name == name for m, p in case.pressures.items()]
        return [sum(p for case, m, p in acting if covers(case, m, x)) / PSF / q for x in places]

    def force(self, name):
        frame = self.roof.truss
        return next(
            total(frame, case) for case, _ in load_cases(Working(), frame, self.loads) if case.name == name
        )


def net(*coefficients, inside):
    return approx([0.85 * Cp - inside for Cp in coefficients])


def open_net(*coefficients):
    return approx([0.85 * CN for CN in coefficients])


def on_log(area, low, high):
    return low[1] + (high[1] - low[1]) * math.log(area / low[0]) / math.log(high[0] / low[0])


@pytest.mark.parametrize(("enclosure", "GCpi"), [("enclosed", 0.18), ("partially enclosed", 0.55)])
def test_a_gable_takes_both_windward_values_and_both_internal_pressures_from_each_side(enclosure, GCpi):
    found = Found(gable(30), enclosure=enclosure)
    for number, (Cp, inside) in enumerate([(-0.2, GCpi), (-0.2, -GCpi), (0.2, GCpi), (0.2, -GCpi)], 1):
        assert found.at(f"W{number} left", 5, 25) == net(Cp, -0.6, inside=inside)
        assert found.at(f"W{number} right", 25, 5) == net(Cp, -0.6, inside=inside)
    assert found.at("W1 along", 5, 25) == net(-0.9, -0.9, inside=GCpi)
    assert found.at("W4 along", 5, 25) == net(-0.18, -0.18, inside=-GCpi)
    assert len(found.names) == 14 and not found.warnings


def test_the_mean_height_is_the_eave_only_on_a_low_slope_with_walls():
    at_30_ft = Q * 2 ** (2 / 9.5)
    assert Found(gable(45), eave=22.5, length=120).at("W1 along", 5, q=at_30_ft) == net(-0.9, inside=0.18)
    assert Found(gable(10), eave=30, length=120).at("W1 along", 5, q=at_30_ft) == net(-0.9, inside=0.18)
    pavilion = Found(gable(10, 40), eave=30 - 10 * tan(10), enclosure="open")
    assert pavilion.at("WA along", 5, q=at_30_ft) == open_net(-0.8)


@pytest.mark.parametrize(
    ("from_end", "Cp"), [(0, -0.9), (17, -0.9), (17.1, -0.5), (32.1, -0.3), (70, -0.5), (100, -0.9)]
)
def test_along_the_ridge_the_truss_takes_the_worst_zone_that_its_strip_touches(from_end, Cp):
    assert Found(gable(30), length=100, from_end=from_end).at("W1 along", 5) == net(Cp, inside=0.18)


def test_a_short_building_has_more_suction_along_the_ridge():
    assert Found(gable(30), length=15).at("W1 along", 5) == net(-1.3, inside=0.18)


@pytest.mark.parametrize("of", [gable(9.9, 40), monoslope(0, 40), monoslope(5, 40)])
def test_below_10_degrees_the_pressure_goes_by_distance_from_the_windward_edge(of):
    found = Found(of, eave=15)
    assert found.at("W1 left", 1, 14, 16, 29, 31) == net(-0.9, -0.9, -0.5, -0.5, -0.3, inside=0.18)
    assert found.at("W2 right", 39, 26, 24, 11, 9) == net(-0.9, -0.9, -0.5, -0.5, -0.3, inside=-0.18)
    assert found.at("W4 left", 1, 39) == net(-0.18, -0.18, inside=-0.18)
    assert not {"W3 right", "W4 right", "W4 along"} & set(found.names)
    lift = 4 * Q * (0.85 * (0.9 * 15 + 0.5 * 15 + 0.3 * 10) + 0.18 * 40)
    assert found.force("W1 left").imag == approx(lift)


def test_a_monoslope_is_all_windward_from_its_low_side_and_all_leeward_from_its_high_side():
    found, turned = Found(monoslope(25)), Found(monoslope(-25))
    for each, low, high in ((found, "left", "right"), (turned, "right", "left")):
        assert each.at(f"W1 {low}", 1, 29) == net(-0.3, -0.3, inside=0.18)
        assert each.at(f"W4 {low}", 1, 29) == net(0.2, 0.2, inside=-0.18)
        assert each.at(f"W1 {high}", 1, 29) == net(-0.6, -0.6, inside=0.18)
        assert f"W3 {high}" not in each.names


def test_unequal_slopes_are_each_read_at_their_own_angle():
    found = Found(roof((0, 0), (10, 10), (30, 10 - 20 * tan(15))))
    assert found.at("W3 left", 5, 20) == net(0.4, -0.5, inside=0.18)
    assert found.at("W1 right", 20, 5) == net(-0.7, -0.6, inside=0.18)
    assert "equal slopes" in found.warnings


def test_a_low_slope_beside_a_steep_one():
    found = Found(roof((0, 0), (10, 10), (30, 10 - 20 * tan(5))))
    assert found.at("W3 left", 5, 20) == net(0.4, -0.5, inside=0.18)
    assert found.at("W1 right", 29, 12, 5) == net(-0.9, -0.5, -0.6, inside=0.18)


def test_an_overhang_has_no_internal_pressure_and_the_windward_one_is_pushed_up():
    found = Found(gable(30, overhang=3))
    expected = [0.85 * (0.2 - 0.8), 0.85 * 0.2 + 0.18, -0.85 * 0.6 + 0.18, -0.85 * 0.6]
    assert found.at("W4 left", -1, 1, 29, 31) == approx(expected)
    assert found.at("W4 right", 31, 29, 1, -1) == approx(expected)
    assert found.at("W1 along", -1, 1, 31) == approx([-0.765, -0.945, -0.765])


def test_one_overhang_alone_is_not_mirrored():
    found = Found(roof((-3, -3 * tan(30)), (0, 0), (15, 15 * tan(30)), (30, 0), held="bd"))
    assert found.at("W1 left", -1, 29) == approx([-0.85, -0.69])
    assert found.at("W1 right", -1, 29) == approx([-0.51, -0.35])
    assert "W1 right" in str(tables(found.work, "Wind on the roof, ASCE 7-16"))


@pytest.mark.parametrize(("enclosure", "psf"), [("enclosed", 8), ("open", 16)])
@pytest.mark.parametrize(
    ("of", "rise"),
    [(gable(45, 20), 10), (roof((0, 0), (30, 6)), 6), (roof((0, 2), (10, 8), (30, 0)), 8)],
)
def test_the_minimum_load_is_horizontal_on_the_whole_vertical_projection(of, rise, enclosure, psf):
    found = Found(of, enclosure=enclosure)
    assert [found.force("Wmin left"), found.force("Wmin right")] == approx([4 * psf * rise, -4 * psf * rise])


def test_the_minimum_load_lies_on_the_windward_slope_and_a_flat_roof_has_none():
    assert Found(gable(30)).at("Wmin left", 5, 25, q=1) == approx([4, 0])
    assert "Wmin left" not in Found(monoslope(0)).names


def test_a_pavilion_takes_cases_a_and_b_of_each_flow():
    found = Found(gable(26.25, overhang=2), enclosure="open either")
    halves = {"A": (1.2, 0.2), "B": (-0.1, -0.85), "Ao": (-0.95, -0.95), "Bo": (-0.5, -1.4)}
    for case, (first, second) in halves.items():
        assert found.at(f"W{case} left", -1, 14, 16, 31) == open_net(first, first, second, second)
    assert found.at("WB right", 31, -1) == open_net(-0.1, -0.85)
    assert [found.at(f"W{case} along", 5)[0] for case in halves] == open_net(-0.8, 0.8, -1.2, 0.5)
    assert "WAo right" not in found.names and not found.warnings
    inner = Found(gable(30), enclosure="open obstructed", from_end=20)
    assert inner.at("WAo along", 5) == open_net(-0.9) and "WA left" not in inner.names


def test_an_open_monoslope_depends_on_which_edge_the_wind_meets():
    found = Found(monoslope(15), enclosure="open")
    assert found.at("WB left", 14, 16) == open_net(1.8, 0.6)
    assert found.at("WA right", 16, 14) == open_net(-0.9, -1.3)
    assert "open monoslope" in found.warnings and "Wc up" not in found.names


def test_an_open_roof_under_7_5_degrees_takes_the_level_row_on_its_halves():
    found = Found(roof((0, 0), (10, 1), (30, 0)), enclosure="open")
    assert found.at("WA left", 14, 16) == open_net(1.2, 0.3)


def test_a_wide_level_open_roof_goes_by_distance_and_a_wide_gable_is_warned_of():
    found = Found(monoslope(2, 60), h=12, length=40, enclosure="open either")
    assert found.at("WA left", 11, 13, 25) == open_net(-0.8, -0.6, -0.3)
    assert "h/L" not in found.warnings
    assert "h/L is 0.2" in Found(gable(15, 60), h=12, length=40, enclosure="open").warnings


def test_components_by_7_16_beside_a_gable_end_and_away_from_it():
    """The effective area is 30 ft by 10 ft, and a is 3 ft."""
    end, inner = Found(gable(15), from_end=4.9), Found(gable(15), from_end=5)
    assert end.at("Wc up", 2.9, 11.9, 12.1, 17.9, 18.1) == approx([-1.18, -1.18, -1.98, -1.98, -1.18])
    assert inner.at("Wc up", 5, 13) == approx([-0.68, -1.18])
    assert end.at("Wc down", 1, 29, q=1) == approx([16, 16])
    assert Found(gable(35), enclosure="partially enclosed").at("Wc down", 5) == approx([1.05])
    assert {case.action.kind for case in end.cases if case.name.startswith("Wc")} == {"Wc"}


def test_the_suction_on_a_component_is_at_least_16_psf():
    of = gable(15)
    loads = loads_on(of, from_end=30)
    cases = wind_cases(Working(), of, loads._replace(site=loads.site._replace(speed=90 * 17.6)))
    assert max(p for case in cases if case.name == "Wc up" for p in case.pressures.values()) == approx(
        -16 * PSF
    )


@pytest.mark.parametrize(
    ("edition", "angle", "from_end", "eave", "slope", "ridge"),
    [
        ("7-16", 25, 0, -1.2, -1.2, -1.8),
        ("7-16", 25, 30, -0.8, -0.8, -1.2),
        ("7-16", 45, 30, -0.8, -0.8, -0.8),
        ("7-22", 20, 0, -1.0, -1.0, -1.8),
        ("7-22", 20, 30, -0.5, -0.5, -1.0),
        ("7-22", 27, 0, -1.2, -1.2, -1.4),
        ("7-22", 27, 30, -0.8, -0.8, -1.2),
        ("7-22", 40, 0, -1.0, -1.0, -1.0),
        ("7-22", 40, 30, -0.8, -0.8, -0.8),
    ],
)
def test_the_zones_of_a_gable_at_300_square_feet(edition, angle, from_end, eave, slope, ridge):
    found = Found(gable(angle), edition=edition, from_end=from_end)
    expected = [GCp - 0.18 for GCp in (eave, slope, ridge, ridge, slope, eave)]
    assert found.at("Wc up", 1, 7, 14, 16, 23, 29, q=Q if edition == "7-16" else Q_22) == approx(expected)


def test_a_wide_spacing_sets_the_effective_area_and_the_eave_zone_of_a_steep_roof():
    found = Found(gable(40, 12), edition="7-22", spacing=6)
    eave, slope = (on_log(72, (10, GCp), (200, -1.0)) - 0.18 for GCp in (-2.5, -2.0))
    assert found.at("Wc up", 2.9, 3.1, 9.1, q=Q_22) == approx([eave, slope, eave])


def test_an_overhang_as_a_component_has_its_own_area():
    """It is 2 ft by 4 ft, which is less than the first point of these curves."""
    old, new = (Found(gable(15, overhang=2), edition=edition) for edition in ("7-16", "7-22"))
    assert old.at("Wc up", -1, 0.5, 31) == approx([-4.28, -1.18, -4.28])
    assert new.at("Wc up", -1, 0.5, 31, q=Q_22) == approx([-3.88, -1.18, -3.88])


@pytest.mark.parametrize(("enclosure", "GCpi"), [("enclosed", 0.18), ("partially enclosed", 0.55)])
def test_for_the_span_an_overhang_has_the_area_of_the_truss_and_no_internal_pressure(enclosure, GCpi):
    """At 300 ft², zone 2 has -1.0 on top, and the wall's pressure acts below."""
    found = Found(gable(15, overhang=2), edition="7-22", enclosure=enclosure)
    eave, within = -1.0 - on_log(300, (10, 1.0), (500, 0.7)), -1.0 - GCpi
    assert found.at("Wc span", -1, 0.5, 29.5, 31, q=Q_22) == approx([eave, within, within, eave])
    assert found.at("Wc span", 7, 14, 16, 23) == approx(found.at("Wc up", 7, 14, 16, 23))
    assert {case.action.kind for case in found.cases if case.name == "Wc span"} == {"Wc"}
    assert "Wc span" not in Found(gable(15), edition="7-22", enclosure=enclosure).names


def test_no_internal_suction_pulls_an_overhang_down():
    """GCp is 0.5, which alone gives less than the least pressure of 16 psf."""
    found = Found(gable(35, overhang=2), enclosure="partially enclosed")
    assert found.at("Wc down", -0.1, 0.1, 29.9, 30.1) == approx([16 / Q, 1.05, 1.05, 16 / Q])


def test_the_zones_of_a_flat_roof_go_by_its_height():
    """The effective area is over 1,000 ft², and 0.6 h is 9 ft."""
    middle, near, end = (
        Found(monoslope(0, 60), from_end=at, enclosure="partially enclosed") for at in (30, 12, 10)
    )
    assert middle.at("Wc up", 8, 10, 19, 41, 50, 52) == approx([-1.95, -1.55, -0.95, -0.95, -1.55, -1.95])
    assert near.at("Wc up", 8, 30) == approx([-1.95, -1.55])
    assert end.at("Wc up", 30) == approx([-1.95])
    corner, edge = (on_log(300, (10, GCp), (500, -1.4)) - 0.18 for GCp in (-3.2, -2.3))
    assert Found(monoslope(0)).at("Wc up", 8, 10, 22) == approx([corner, edge, corner])
    assert Found(monoslope(0), from_end=8).at("Wc up", 2, 4) == approx([corner, edge])


@pytest.mark.parametrize(
    ("angle", "from_end", "expected"),
    [
        (5, 30, (-1.2, -1.1, -1.1, -1.5)),
        (5, 10, (-1.2, -1.1, -1.1, -1.6)),
        (5, 0, (-1.5, -1.5, -1.6, -1.6)),
        (20, 30, (-1.2, -1.1, -1.1, -1.2)),
        (20, 0, (-1.2, -1.2, -2.0, -2.0)),
    ],
)
def test_the_zones_of_a_monoslope_run_from_its_low_eave(angle, from_end, expected):
    places, pressures = (2, 10, 20, 25), approx([GCp - 0.18 for GCp in expected])
    assert Found(monoslope(angle), from_end=from_end).at("Wc up", *places) == pressures
    assert Found(monoslope(-angle), from_end=from_end).at("Wc up", *(30 - x for x in places)) == pressures


@pytest.mark.parametrize(
    ("enclosure", "down", "up"),
    [("open", 1.2, -1.0), ("open obstructed", 0.5, -1.4), ("open either", 1.2, -1.4)],
)
def test_components_of_a_pavilion(enclosure, down, up):
    found = Found(gable(22.5), enclosure=enclosure)
    assert found.at("Wc up", 5, 25) == open_net(up, up)
    assert found.at("Wc down", 5, q=1) == approx([max(0.85 * down * Q, 16)])


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"spacing": 23}, ""),
        ({"spacing": 24}, "more than 700"),
        ({"purlins": 48}, "purlins"),
        ({"carried": "panel points"}, "purlins"),
        ({"cladding": False}, "turned off"),
        ({"cladding": True, "purlins": 48, "spacing": 24}, ""),
    ],
)
def test_when_components_apply(given, reason):
    found = Found(gable(30), **given)
    omitted = " ".join(text for text in found.work.unchecked if "components" in text)
    assert ("Wc up" in found.names) == (not reason) == (not omitted) and reason in omitted


@pytest.mark.parametrize(
    ("of", "given", "cause"),
    [
        (gable(50), {}, "slope of 45°"),
        (monoslope(31), {}, "slope of 30°"),
        (gable(30), {"h": 61}, "60 ft"),
        (gable(30, 9), {"h": 8, "enclosure": "open"}, "4a²"),
    ],
)
def test_components_outside_their_figures_are_warned_of_or_refused_if_asked_for(of, given, cause):
    found = Found(of, **given)
    assert cause in found.warnings and "Wc up" not in found.names
    with pytest.raises(InputError, match=cause):
        Found(of, cladding=True, **given)


@pytest.mark.parametrize(
    ("of", "given", "cause", "setting"),
    [
        (roof((0, 5), (15, 0), (30, 5)), {}, "valley", "wind speed"),
        (roof((0, 0), (10, 8), (30, 10)), {}, "several slopes", "wind speed"),
        (roof((0, 0), (10, 5), (20, 5), (30, 0)), {}, "curved", "wind speed"),
        (roof((0, 0), (10, 0), (10, 3), (30, 3)), {}, "step", "wind speed"),
        (roof((0, 0), (10, 2), held={"a": "fixed"}), {}, "canopy", "wind speed"),
        (gable(46), {"enclosure": "open"}, "45°", "enclosure"),
        (gable(30), {"enclosure": "open", "h": 31}, "h/L", "eave height"),
    ],
)
def test_a_roof_outside_the_figures_is_refused_with_the_remedy(of, given, cause, setting):
    with pytest.raises(InputError, match=f"{cause}.*give the windward and leeward pressures") as refusal:
        Found(of, **given)
    assert refusal.value.argument == setting


def test_the_report_marks_what_rests_on_one_source_or_on_recall():
    title = "Wind on the truss as a component, ASCE 7-16"
    assert "one source" in str(tables(Found(gable(25)).work, title))
    assert "recalled" in str(tables(Found(gable(25), enclosure="open").work, title))
