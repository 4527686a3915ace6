"""NDS 11.3."""

import pytest
from pytest import approx

from calc_engine.nds.bolts import Z
from calc_engine.nds.connections.adjusted import service_factors, state_moisture, warn_of_green_wood, yielding
from calc_engine.nds.connections.group_action import C_g
from calc_engine.nds.connections.spacing import C_delta
from calc_engine.nds.connections.symbols import P, n, n_r
from calc_engine.nds.factors import C_D, C_M, DRY, C_t, Service
from calc_engine.working.limit_states import ratio_of
from calc_engine.working.sheet import Working
from tests.calc_engine.joints.samples import GLULAM, timber

GREEN, WET = Service(green=True), Service(wet=True)


def test_every_bolt_takes_every_factor():
    work = Working()
    work.given({P: 5000, Z: 1000, n: 3, n_r: 2, C_D: 1.15, C_M: 0.7, C_t: 0.8, C_g: 0.95, C_delta: 0.9})
    assert ratio_of(work, yielding(P)) == approx(5000 / (6000 * 1.15 * 0.7 * 0.8 * 0.95 * 0.9))


@pytest.mark.parametrize(
    ("service", "free_to_shrink", "CM", "Ct"),
    [
        (DRY, False, 1, 1),
        (WET, True, 0.7, 1),
        (GREEN, False, 0.4, 1),
        (GREEN, True, 1, 1),
        (Service(wet=True, green=True), False, 0.7, 1),
        (Service(temperature=125), True, 1, 0.8),
        (Service(temperature=150), True, 1, 0.7),
        (Service(wet=True, temperature=125), True, 0.7, 0.7),
        (Service(wet=True, temperature=150), True, 0.7, 0.5),
    ],
)
def test_tables_11_3_3_and_11_3_4(service, free_to_shrink, CM, Ct):
    work = Working()
    service_factors(work, service, free_to_shrink)
    assert (work[C_M], work[C_t]) == (CM, Ct)


@pytest.mark.parametrize(("service", "assumed"), [(DRY, True), (GREEN, False), (WET, False)])
def test_dry_wood_at_fabrication_is_stated_and_sawn_wood_is_warned_of(service, assumed):
    sawn, glulam, work = timber(5.5, 7.5), timber(5.125, 12, **GLULAM), Working()
    state_moisture(work, service)
    warn_of_green_wood(work, service, [glulam], "Joint")
    assert not work.warnings
    warn_of_green_wood(work, service, [glulam, sawn], "Joint")
    assert any("19% moisture or less (16% for glulam)" in text for text in work.assumptions) == assumed
    assert any('give the service "green"' in note.text for note in work.warnings) == assumed
