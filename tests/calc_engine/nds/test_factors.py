import pytest

from calc_engine import InputError
from calc_engine.nds import adjusted as values
from calc_engine.nds.factors import DRY, Service, creep_factor
from calc_engine.nds.materials import wood_values
from calc_engine.nds.sizes import actual_size, nominal_size
from calc_engine.nds.weight import weight_density
from calc_engine.units import MILLIMETRE
from calc_engine.working.sheet import Working

FIR, PINE = "Douglas Fir-Larch", "Southern Pine"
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


@pytest.mark.parametrize(
    ("species", "grade", "size", "argument"),
    [
        ("Western Woods", "No. 1", nominal_size(2, 6), "species"),
        ("White Oak", "No. 1", nominal_size(4, 6), "size"),
        (FIR, "No. 3", nominal_size(6, 6), "size"),
        (FIR, None, nominal_size(6, 6), "grade"),
        (FIR, "24F-V3", GLULAM, "grade"),
        (FIR, "24F-V4", nominal_size(6, 12), "size"),
        (FIR, "24F-V4", actual_size(3.125, 4.5), "size"),
    ],
)
def test_what_the_tables_lack_is_refused(species, grade, size, argument):
    with pytest.raises(InputError) as refusal:
        wood_values(species, grade, size)
    assert refusal.value.argument == argument


def test_creep_and_weight():
    sawn, glulam = wood_values(FIR, "No. 1", nominal_size(6, 6)), wood_values(FIR, "24F-V4", GLULAM)
    assert [creep_factor(sawn, s) for s in (DRY, WET, Service(green=True))] == [1.5, 2, 2]
    assert [creep_factor(glulam, s) for s in (DRY, WET)] == [1.5, 2]
    assert weight_density(sawn) * 1728 == pytest.approx(62.4 * 0.5 / 1.0855 * 1.19)
