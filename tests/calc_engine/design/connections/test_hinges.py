"""Where the plates at a ridge put the hinge between two rafters."""

import numpy as np
import pytest
from pytest import approx

from calc_engine.design.connections import gusset
from calc_engine.joints.gusset.layout import lay_out
from calc_engine.truss.geometry.standard import standard_truss
from tests.calc_engine.design.samples import BOLTED, chords, design
from tests.calc_engine.joints.gusset.samples import on_plates
from tests.calc_engine.loads.samples import roof_loads, snow, truss


@pytest.fixture
def bolts_at(monkeypatch):
    def groups(shape, node):
        laid = []
        monkeypatch.setattr(gusset, "lay_out", lambda *given: laid.append(lay_out(*given)) or laid[-1])
        loads = roof_loads(6, 15, live=None, snow=snow(50))
        design(shape, loads, chords((6, 12), (6, 6)), joints=BOLTED).joint(node)
        return laid[-1]

    return groups


@pytest.mark.parametrize(("span", "lift", "held"), [(168, 39, False), (336, 96, True)])
def test_the_ridge_of_a_collar_tie_is_hinged_within_3_percent_of_the_rafter_above_the_collar(
    bolts_at, span, lift, held
):
    shape = standard_truss("collar tie", span, span / 3, lift=lift)
    groups = bolts_at(shape.held if held else shape, [node.name for node in shape.nodes].index("U2"))
    most = 0.03 * (span / 3 - lift) * 13**0.5 / 2
    assert np.abs(sum(map(on_plates, groups))).max() < 0.01
    for each in groups:
        across = np.abs(each.site.pull.imag)
        assert each.grid.centre.real > 2 * most and across.max() > 500
        assert (np.abs(on_plates(each)) <= most * across + 0.01).all()


def test_the_ridge_of_a_triangle_is_hinged_at_its_bolts(bolts_at):
    """Under dead load, which is symmetrical. The rafters are 5 ft long."""
    for each in bolts_at(truss("ab bc ac", "ac", a=(0, 0), b=(4, 3), c=(8, 0)), 1):
        assert each.grid.centre.real > 0.03 * 60 and each.site.across[0]
        assert each.moment[0] == approx(0, abs=0.01)
