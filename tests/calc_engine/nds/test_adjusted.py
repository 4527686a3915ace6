import pytest

from calc_engine.nds import adjusted as values
from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.materials import wood_values
from calc_engine.nds.sizes import actual_size, nominal_size
from calc_engine.units import MILLIMETRE
from calc_engine.working.entries import Step, Table
from calc_engine.working.sheet import Working
from tests.calc_engine.nds.samples import FIR, PINE, entries, notes, piece

WET = Service(wet=True)
GLULAM = actual_size(5.125, 12)


@pytest.mark.parametrize(
    ("value", "species", "grade", "size", "service", "expected"),
    [
        (values.BENDING, FIR, "No. 2", (2, 8), Service(repetitive=True), 900 * 1.15 * 1.2 * 1.15),
        (values.BENDING, FIR, "No. 2", (4, 8), WET, 900 * 1.15 * 1.3 * 0.85),
        (values.BENDING, FIR, "No. 2", (2, 8), WET, 900 * 1.15 * 1.2),  # Fb·CF is under 1,150 psi
        (values.BENDING, FIR, "No. 2", (6, 2), DRY, 900 * 1.15 * 1.3 * 1.15),
        (values.BENDING, FIR, "No. 1", (6, 8), Service(repetitive=True), 1200 * 1.15),
        (values.BENDING, FIR, "No. 1", (6, 16), DRY, 1350 * 1.15 * (12 / 15.5) ** (1 / 9)),
        (values.BENDING, FIR, "No. 1", (10, 6), DRY, 1350 * 1.15 * 0.74),
        (values.BENDING, PINE, "No. 2", (4, 10), DRY, 800 * 1.15 * 1.1),
        (values.TENSION, PINE, "No. 2", (2, 14), DRY, 450 * 1.15 * 0.9),
        (
            values.TENSION,
            FIR,
            "No. 1",
            (2, 6),
            Service(temperature=150, incised=True),
            675 * 1.15 * 1.3 * 0.9 * 0.8,
        ),
        (values.SHEAR, FIR, "No. 1", (2, 6), Service(True, 125), 180 * 1.15 * 0.97 * 0.7),
        (values.COMPRESSION, FIR, "No. 1", (2, 6), WET, 1500 * 1.15 * 1.1 * 0.8),
        (values.COMPRESSION, "Hem-Fir", "No. 3", (2, 10), WET, 725 * 1.15),  # Fc·CF is under 750 psi
        (values.COMPRESSION, FIR, "No. 1", (8, 8), Service(True, 150), 1000 * 1.15 * 0.91 * 0.5),
        (values.COMPRESSION, PINE, "No. 1", (8, 8), WET, 825 * 1.15),
        (values.BEARING, FIR, "No. 1", (8, 8), Service(wet=True, incised=True), 625 * 0.67),
        (values.STIFFNESS, FIR, "No. 1", (2, 6), Service(wet=True, incised=True), 1.7e6 * 0.9 * 0.95),
        (values.WEAK_BUCKLING, FIR, "No. 1", (6, 10), DRY, 580_000 * 0.9),
        (values.BUCKLING, FIR, "No. 1", (6, 10), DRY, 580_000),
        (values.STIFFNESS, FIR, "No. 1", (10, 6), DRY, 1.6e6 * 0.9),
        (values.WEAK_BENDING, FIR, "No. 2", (2, 8), Service(repetitive=True), 900 * 1.15 * 1.2 * 1.15),
        (values.WEAK_SHEAR, FIR, "24F-V4", GLULAM, WET, 230 * 1.15 * 0.875),
        (values.CORE_BEARING, FIR, "24F-V4", GLULAM, WET, 560 * 0.53),
        (values.HOGGING, FIR, "24F-V4", GLULAM, WET, 1850 * 1.15 * 0.8),
        (values.WEAK_BENDING, FIR, "24F-V4", GLULAM, DRY, 1450 * 1.15 * (12 / 5.125) ** (1 / 9)),
        (values.BENDING, FIR, "Combination 2", actual_size(5.125, 18), DRY, 1700 * 0.88 * 1.15),
        (values.COMPRESSION, FIR, "Combination 2", actual_size(3.125, 4.5), DRY, 1600 * 1.15),
    ],
)
def test_adjusted_values_under_snow(value, species, grade, size, service, expected):
    size = nominal_size(*size) if isinstance(size, tuple) else size
    wood = wood_values(species, grade, size)
    assert values.adjust(Working(), value, wood, size, service, 1.15) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("metric", "nominal"),
    [
        ((38, 89), (2, 4)),
        ((38, 184), (2, 8)),
        ((89, 286), (4, 12)),
        ((140, 191), (6, 8)),
        ((140, 241), (6, 10)),
    ],
)
@pytest.mark.parametrize("species", [FIR, PINE])
def test_a_metric_size_is_graded_as_its_nominal_size(metric, nominal, species):
    sizes = actual_size(*(side * MILLIMETRE for side in metric)), nominal_size(*nominal)
    first, second = (
        values.adjust(Working(), values.BENDING, wood_values(species, "No. 1", size), size, DRY)
        for size in sizes
    )
    assert first == second


def test_no_duration_is_taken_unless_one_is_given():
    assert values.adjust(Working(), values.SHEAR, *piece(6, 6), DRY) == 170


@pytest.mark.parametrize(
    ("wood_and_size", "alike"),
    [(piece(2, 8), True), (piece(8, 8), True), (piece(6, 10), False), (piece(5.125, 12, "24F-V4"), False)],
)
def test_buckling_out_of_plane_has_its_own_modulus_where_it_differs(wood_and_size, alike):
    assert values.weak_buckling(*wood_and_size, DRY) is (values.BUCKLING if alike else values.WEAK_BUCKLING)


def shown(wood_and_size, service=DRY, also=()):
    work = Working(recording=True)
    values.show_design_values(work, *wood_and_size, service, also)
    ((header, rows),) = entries(work, Table)
    cells = {name: [getattr(cell, "value", cell) for cell in row] for name, *row in rows}
    return work, list(header[2:]), cells


def test_a_report_lists_each_value_with_the_factors_of_table_4_3_1():
    work, factors, rows = shown(piece(2, 6), WET)
    assert factors == ["C_M", "C_t", "C_F", "C_fu", "C_i", "C_r"]
    assert rows == {
        "F_b": [1000, 0.85, 1, 1.3, 1, 1, 1],
        "F_t": [675, 1, 1, 1.3, "–", 1, "–"],
        "F_v": [180, 0.97, 1, "–", "–", 1, "–"],
        "F_c⊥": [625, 0.67, 1, "–", "–", 1, "–"],
        "F_c": [1500, 0.8, 1, 1.1, "–", 1, "–"],
        "E": [1_700_000, 0.9, 1, "–", "–", 1, "–"],
        "E_min": [620_000, 0.9, 1, "–", "–", 1, "–"],
        "From": ["Table 4A", "Table 4A", "Table 2.3.3", "Table 4A", "Table 4A", "Table 4.3.8", "4.3.9"],
    }
    assert notes(work).startswith("Dimension lumber")
    assert not entries(work, Step)


@pytest.mark.parametrize(
    ("wood_and_size", "size_class", "factors", "worked"),
    [
        (piece(8, 8), "Posts and Timbers", "C_M C_t C_F C_fu C_i", []),
        (piece(6, 16), "Beams and Stringers", "C_M C_t C_F C_fu C_i", [12 / 15.5]),
        (piece(16, 6), "Beams and Stringers", "C_M C_t C_F C_fu C_i", [12 / 15.5]),
        (piece(5.125, 12, "24F-V4"), "Glulam", "C_M C_t C_fu", [12 / 5.125]),
        (piece(12.25, 18, "24F-V4"), "Glulam", "C_M C_t C_fu", []),
    ],
)
def test_a_report_works_the_factors_that_are_not_tabulated(wood_and_size, size_class, factors, worked):
    work, columns, rows = shown(wood_and_size, also=(values.WEAK_BENDING,))
    assert notes(work).startswith(size_class)
    assert columns == factors.split()
    assert ("F_bh" in rows) == (size_class == "Glulam")
    assert [step.value**9 for step in entries(work, Step)] == pytest.approx(worked)
