"""The factors as the NDS and its Supplement tabulate them, in the order Fb, Ft, Fv, Fc⊥, Fc, E."""

from dataclasses import replace

import pytest
from pytest import approx

from calc_engine.nds import factors
from calc_engine.nds.factors import DRY, Service
from calc_engine.working.sheet import Working
from tests.calc_engine.nds.samples import PINE, piece, refused

NONE = (1, 1, 1, 1, 1, 1)
WET = Service(wet=True)
LUMBER, TIMBER, GLULAM = piece(2, 6), piece(8, 8), piece(5.125, 12, "24F-V4")


def bending(factor, E=1):
    return approx((factor, 1, 1, 1, 1, E))


@pytest.mark.parametrize(
    ("width", "thin", "thick", "Ft", "Fc"),
    [
        (3, 1.5, 1.5, 1.5, 1.15),
        (4, 1.5, 1.5, 1.5, 1.15),
        (5, 1.4, 1.4, 1.4, 1.1),
        (6, 1.3, 1.3, 1.3, 1.1),
        (8, 1.2, 1.3, 1.2, 1.05),
        (10, 1.1, 1.2, 1.1, 1),
        (12, 1, 1.1, 1, 1),
        (14, 0.9, 1, 0.9, 0.9),
        (16, 0.9, 1, 0.9, 0.9),
    ],
)
def test_the_size_factors_of_table_4a(width, thin, thick, Ft, Fc):
    for thickness, Fb in ((2, thin), (3, thin), (4, thick)):
        assert factors.size_factor(*piece(thickness, width)) == (Fb, Ft, 1, 1, Fc, 1)


@pytest.mark.parametrize(
    ("b", "d", "Fb", "axial"),
    [(4, 6, 1, 1), (3, 8, 1, 1), (4, 8, 1.1, 1), (2, 12, 1, 1), (2, 14, 0.9, 0.9), (4, 14, 0.99, 0.9)],
)
def test_the_size_factors_of_southern_pine(b, d, Fb, axial):
    assert factors.size_factor(*piece(b, d, species=PINE)) == approx((Fb, axial, 1, 1, axial, 1))


def test_only_timbers_over_12_in_have_a_size_factor():
    for b, d, depth in ((6, 12, 12), (6.0, 12.5, 12.5), (6, 16, 15.5), (16, 6, 15.5)):
        assert factors.size_factor(*piece(b, d)) == bending((12 / depth) ** (1 / 9))
    assert factors.size_factor(*piece(5.125, 24, "24F-V4")) == NONE


@pytest.mark.parametrize(
    ("wood_and_size", "expected"),
    [
        (LUMBER, (0.85, 1, 0.97, 0.67, 0.8, 0.9)),
        (piece(2, 6, species=PINE), (0.85, 1, 0.97, 0.67, 0.8, 0.9)),
        (TIMBER, (1, 1, 1, 0.67, 0.91, 1)),
        (piece(8, 8, species=PINE), NONE),
        (GLULAM, (0.8, 0.8, 0.875, 0.53, 0.73, 0.833)),
    ],
)
def test_wet_service(wood_and_size, expected):
    assert factors.wet_service_factor(*wood_and_size, WET) == expected
    assert factors.wet_service_factor(*wood_and_size, Service(green=True)) == NONE


@pytest.mark.parametrize(("over", "Fb", "Fc"), [(0, 1, 1), (1, 0.85, 0.8)])
def test_weak_lumber_loses_nothing_by_being_wet_up_to_1150_and_750_psi(over, Fb, Fc):
    wood, size = LUMBER
    found = factors.wet_service_factor(replace(wood, Fb=1150 / 1.3 + over, Fc=750 / 1.1 + over), size, WET)
    assert (found.Fb, found.Fc) == (Fb, Fc)


@pytest.mark.parametrize(
    ("temperature", "dry", "wet", "Ft_and_E"),
    [(100, 1, 1, 1), (101, 0.8, 0.7, 0.9), (125, 0.8, 0.7, 0.9), (126, 0.7, 0.5, 0.9), (150, 0.7, 0.5, 0.9)],
)
def test_temperature(temperature, dry, wet, Ft_and_E):
    for is_wet, x in ((False, dry), (True, wet)):
        assert factors.temperature_factor(Service(is_wet, temperature)) == (x, Ft_and_E, x, x, x, Ft_and_E)


@pytest.mark.parametrize(
    ("wood", "incised", "repetitive"),
    [(LUMBER[0], True, True), (TIMBER[0], True, False), (GLULAM[0], False, False)],
)
def test_incising_and_repetition_apply_or_give_a_warning(wood, incised, repetitive):
    for factor, service, applies, expected in (
        (factors.incising_factor, Service(incised=True), incised, (0.8, 0.8, 0.8, 1, 0.8, 0.95)),
        (factors.repetitive_member_factor, Service(repetitive=True), repetitive, bending(1.15)),
    ):
        assert factor(wood, service) == (expected if applies else NONE)
        assert factor(wood, DRY) == NONE
        factors.warn_of_unused_service(work := Working(), wood, service)
        assert len(work.warnings) == (not applies)


@pytest.mark.parametrize(
    ("width", "thin", "thick"),
    [(4, 1.1, 1), (5, 1.1, 1.05), (6, 1.15, 1.05), (8, 1.15, 1.05), (10, 1.2, 1.1), (14, 1.2, 1.1)],
)
def test_lumber_loaded_on_its_wide_face(width, thin, thick):
    for thickness, Cfu in ((2, thin), (3, thin), (4, thick)):
        on_edge, flat = piece(thickness, width), piece(width, thickness)
        assert factors.flat_use_factor(*on_edge, 2) == factors.flat_use_factor(*flat, 1) == bending(Cfu)
        assert factors.flat_use_factor(*on_edge, 1) == NONE


def test_lumber_up_to_3_in_wide_gains_nothing_laid_flat():
    assert factors.flat_use_factor(*piece(2, 2), 2) == factors.flat_use_factor(*piece(2, 3), 2) == NONE


@pytest.mark.parametrize(
    ("grade", "Fb", "E"),
    [("Select Structural", 0.86, 1), ("No. 1", 0.74, 0.9), ("No. 2", 1, 1), ("Dense", 0.74, 0.9)],
)
def test_beams_and_stringers_loaded_on_the_wide_face(grade, Fb, E):
    wood, size = piece(6, 10)
    assert factors.flat_use_factor(replace(wood, grade=grade), size, 2) == bending(Fb, E)
    assert factors.flat_use_factor(*piece(6, 8), 2) == NONE


def test_glulam_loaded_along_its_glue_lines():
    for b in (3.125, 11.5, 12.0, 12.25):
        glulam = piece(b, 24, "24F-V4")
        assert factors.flat_use_factor(*glulam, 2) == bending(max(12 / b, 1) ** (1 / 9))
        assert factors.flat_use_factor(*glulam, 1) == NONE


def test_creep():
    services = DRY, WET, Service(green=True)
    assert [factors.creep_factor(TIMBER[0], service) for service in services] == [1.5, 2, 2]
    assert [factors.creep_factor(GLULAM[0], service) for service in services] == [1.5, 2, 1.5]


def test_the_load_duration_is_from_permanent_to_impact():
    for good, bad in ((0.9, 0.89), (2, 2.01)):
        factors.require_duration(good)
        with refused("CD"):
            factors.require_duration(bad)


def test_the_service_is_named_in_full():
    assert str(DRY) == "dry"
    assert str(Service(True, 101, True, True, True)) == "wet, green, 101 °F, incised, repetitive"
