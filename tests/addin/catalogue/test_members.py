import pytest

from addin.functions import BEARING_CHECK, MEMBER_CHECK, NDS_CL, NDS_CP, WOOD_VALUES
from calc_engine import DesignWarning, InputError

KN, MPA, KNM = 4.4482216152605e-3, 6.894757293168361e-3, 4.4482216152605e-3 * 0.0254


def ratios(table):
    return {row[0]: row[4] for row in table[1:]}


@pytest.mark.parametrize(("size", "grade"), [("6x14", "No. 1"), ("(2) 2x8", 2), ("5.125x18 in", "24F-V4")])
@pytest.mark.parametrize("N", [-9000, 9000])
def test_us_and_si_agree(size, grade, N):
    us = MEMBER_CHECK(N, 30_000, 900, 25, size, "DF-L", grade, le2=4, holes=2, M_other=-9000)
    si = MEMBER_CHECK(
        N * KN,
        30_000 * KNM,
        900 * KN,
        7.62,
        size,
        "DF-L",
        grade,
        le2=1.2192,
        holes=1290.32,
        M_other=-9000 * KNM,
        units="SI",
    )
    assert ratios(si) == pytest.approx(ratios(us))
    assert si[1][1] == pytest.approx(us[1][1] * MPA)


def test_factors_and_bearing_agree_in_us_and_si():
    assert NDS_CP(3.048, 88.9, 1450 * MPA, 510e3 * MPA, None, "SI") == pytest.approx(
        NDS_CP(10, 3.5, 1450, 510e3)
    )
    assert NDS_CL(3.048, 38.1, 254, 900 * MPA, 510e3 * MPA, None, "SI") == pytest.approx(
        NDS_CL(10, 1.5, 10, 900, 510e3)
    )
    si = BEARING_CHECK(5000 * KN, 76.2, "6x8", "DF-L", 1, end_distance=76.2, units="SI")
    assert ratios(si) == pytest.approx(ratios(BEARING_CHECK(5000, 3, "6x8", "DF-L", 1, end_distance=3)))


def test_wood_values():
    assert dict(WOOD_VALUES("SPF", "#2", "2x6")) == {
        "property": "value",
        "species": "Spruce-Pine-Fir",
        "grade": "No. 2",
        "kind": "dimension",
        "table": "4A",
        "Fb (psi)": 875,
        "Ft (psi)": 450,
        "Fv (psi)": 135,
        "Fc_perp (psi)": 425,
        "Fc (psi)": 1150,
        "E (psi)": 1_400_000,
        "Emin (psi)": 510_000,
        "G": 0.42,
    }


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize(
    ("species", "grade", "size"),
    [("SPF", 2, "2x8"), ("SYP", 2, "4x10"), ("SYP", "SS", "6x14"), ("SYP", "24F-V3", "5x22 in actual")],
)
def test_spilled_values_stand_for_the_species(species, grade, size, units):
    def check(*wood):
        return ratios(
            MEMBER_CHECK(-3000, 9000, 400, 20, size, *wood, le2=3, service="wet", M_other=-7000, M_weak=200)
        )

    assert check(WOOD_VALUES(species, grade, size, units)) == pytest.approx(check(species, grade))


def test_the_sign_of_the_moment_picks_the_edge():
    def bending(M):
        return ratios(MEMBER_CHECK(0, M, 0, 12, "2x10", "DF-L", 2, lu_top=0))["Member, bending"]

    assert bending(10_000) == pytest.approx(10_000 / 21.390625 / 990)
    assert bending(-10_000) > 1.5 * bending(10_000)


@pytest.mark.parametrize(
    ("named", "capacity"),
    [
        ({}, 625),
        ({"CD": 1.6, "end_distance": 2.9}, 625),
        ({"end_distance": 3}, 625 * 4.375 / 4),
        ({"service": "wet"}, 625 * 0.67),
        ({"angle": 60, "CD": 1.15}, 1150 * 625 / (1150 * 3 / 4 + 625 / 4)),
        ({"angle": 0}, 750),
        ({"angle": 1}, 750),
        ({"angle": 30, "seat": "metal"}, 1000 * 625 / (1000 / 4 + 625 * 3 / 4)),
        ({"angle": 0, "seat": "metal"}, 1000),
    ],
)
def test_each_kind_of_bearing_can_fail(named, capacity):
    _, (_, demand, found, _, _, status, _) = BEARING_CHECK(24_200, 4, "6x8", "DF-L", 1, **named)
    assert (demand, found, status) == (pytest.approx(1100), pytest.approx(capacity), "FAIL")


MEMBER = {"N": -900, "M": 0, "V": 0, "length": 8, "size": "6x8", "species": "DF-L", "grade": 1}
SEAT = {"R": 900, "length": 4, "size": "6x8", "species": "DF-L", "grade": 1}
OWN = WOOD_VALUES("DF-L", 1, "6x8")


@pytest.mark.parametrize(
    ("function", "named", "cause"),
    [
        (MEMBER_CHECK, {"holes": 2, "species": OWN, "service": "wet, green, incised"}, None),
        (MEMBER_CHECK, {"size": "(2) 2x6", "fastening": "bolted", "service": "repetitive", "M": 9}, None),
        (MEMBER_CHECK, {"species": OWN, "grade": "SS"}, "Select Structural has no effect"),
        (MEMBER_CHECK, {"service": "green"}, '"green" has no effect'),
        (MEMBER_CHECK, {"service": "repetitive"}, '"repetitive" has no effect'),
        (MEMBER_CHECK, {"holes": 2, "M": 9}, "axial force only"),
        (MEMBER_CHECK, {"holes": 2, "V": 9}, "axial force only"),
        (MEMBER_CHECK, {"fastening": "bolted"}, "single piece"),
        (BEARING_CHECK, {"end_distance": 4}, None),
        (BEARING_CHECK, {"angle": 60}, None),
        (BEARING_CHECK, {"end_distance": 4, "angle": 60}, "end distance has no effect"),
        (BEARING_CHECK, {"size": "5.125x12", "grade": "24F-V4", "service": "incised"}, "no effect on glulam"),
        (BEARING_CHECK, {"R": 0}, "no load at all"),
    ],
)
def test_an_argument_that_has_no_effect_gives_a_warning(function, named, cause):
    given = (MEMBER if function is MEMBER_CHECK else SEAT) | named
    warnings = function.calculate([given.get(each.name) for each in function.parameters]).warnings
    assert [cause in warning for warning in warnings] == ([True] if cause else [])


def test_a_sloping_cut_through_glulam_bears_on_the_weaker_laminations():
    capacities = [BEARING_CHECK(1, 6, "5.125x12", "DF-L", "24F-V4", angle)[1][2] for angle in (90, 89.999)]
    assert capacities == pytest.approx([650, 560])


def test_braced_members_have_factors_of_one():
    assert (
        NDS_CP(0, 3.5, 1450, 510e3)
        == NDS_CL(0, 1.5, 9.25, 900, 510e3)
        == NDS_CL(20, 5.5, 5.5, 900, 510e3)
        == 1
    )


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: NDS_CP(120, 3.5, 1450, 510e3), "no more than 50"),
        (lambda: NDS_CP(10, 3.5, 1450, 510), "check its unit"),
        (lambda: NDS_CL(60, 1.5, 11.25, 900, 510e3), "no more than 50"),
        (lambda: MEMBER_CHECK(1, 0, 0, 10, "2x4", "SPF", 2, holes=5.25), "holes"),
        (lambda: MEMBER_CHECK(1, 0, 0, 10, "2x4", "SPF", 2, CD=115), "CD"),
        (lambda: MEMBER_CHECK(1, 0, 0, 10, "2x4", "SPF", 2, le2=-1), "le2"),
        (lambda: MEMBER_CHECK(1, 0, 0, 10, "2x4", "SPF"), "grade"),
        (lambda: MEMBER_CHECK(1, 0, 0, 10, "8x2", "SPF", 2, M_weak=100), "strong axis"),
        (lambda: BEARING_CHECK(-1, 4, "6x8", "DF-L", 1), "uplift"),
        (lambda: BEARING_CHECK(1, 4, "6x8", "DF-L", 1, width=9), "widest face"),
        (lambda: BEARING_CHECK(1, 9, "6x8", "DF-L", 1, angle=0), "cut through"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_bearing_wider_than_the_member_is_thick_is_warned_of():
    with pytest.warns(DesignWarning, match="on its wide face"):
        BEARING_CHECK(9000, 3.5, "2x10", "DF-L", "No. 2", width=5.5)


def test_a_dash_before_a_hot_temperature_is_not_read_as_a_minus_sign():
    with pytest.raises(InputError, match="dash"):
        BEARING_CHECK(9000, 3.5, "6x10", "DF-L", "No. 2", service="dry -140 F")
