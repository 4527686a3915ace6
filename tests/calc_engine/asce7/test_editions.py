import pytest

from calc_engine.asce7.editions import IN_FEET, IN_PCF, IN_PSF, IN_SQUARE_FEET
from calc_engine.units import Quantity


@pytest.mark.parametrize(
    ("measure", "si"),
    [(IN_PSF, 0.04788026), (IN_FEET, 0.3048), (IN_SQUARE_FEET, 0.09290304), (IN_PCF, 0.1570875)],
)
def test_the_units_of_the_standard_print_in_both_systems(measure, si):
    assert [Quantity(1, measure).number(system) for system in ("US", "SI")] == pytest.approx([1, si])
