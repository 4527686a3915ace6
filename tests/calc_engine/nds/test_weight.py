import pytest

from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.weight import gamma, weight_density
from calc_engine.working.sheet import Working
from tests.calc_engine.nds.samples import piece


@pytest.mark.parametrize(
    ("wood_and_size", "service", "moisture"),
    [
        (piece(6, 6), DRY, 19),
        (piece(5.125, 12, "24F-V4"), DRY, 16),
        (piece(6, 6), Service(wet=True), 30),
        (piece(6, 6), Service(green=True), 30),
    ],
)
def test_the_weight_of_douglas_fir_in_each_unit(wood_and_size, service, moisture):
    pcf = 62.4 * 0.5 / (1 + 0.5 * 0.009 * moisture) * (1 + moisture / 100)
    wood, work = wood_and_size[0], Working()
    assert weight_density(wood, service) == weight_density(wood, service, work) == pytest.approx(pcf / 1728)
    units = [gamma.measure.unit(system, fine) for fine in (False, True) for system in ("US", "SI")]
    assert [work[gamma] / unit.size for unit in units] == pytest.approx(
        [pcf, 0.1570875 * pcf, pcf / 1728, 0.1570875e-6 * pcf]
    )
