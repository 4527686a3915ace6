"""NDS Appendix E and 3.4.3.3, on wood with Ft = 800, Fv = 160 and Fc = 1,000 psi."""

import math

import pytest
from pytest import approx

from calc_engine.nds.adjusted import COMPRESSION, SHEAR, TENSION
from calc_engine.nds.connections.local_stresses import (
    ALONG_GRAIN,
    design_values,
    limits_at_end,
    n_h,
    shear_at_bolts,
)
from calc_engine.nds.connections.symbols import OVERSIZE, D_h, P, a, g, n, n_r, s, theta
from calc_engine.nds.factors import DRY, b, d
from calc_engine.working.limit_states import ratio_of
from calc_engine.working.sheet import Working
from tests.calc_engine.joints.samples import GLULAM, timber


def sheet(rows=3, per_row=2, end=5, CD=1, **wood):
    work = Working()
    design_values(work, timber(3.5, 11.25, **wood), DRY, CD, TENSION, SHEAR, COMPRESSION)
    work.given({P: 1000, theta: 30, b: 3.5, d: 11.25, D_h: 0.75 + OVERSIZE, s: 3, g: 2.5, a: end})
    work.given({n_r: rows, n_h: rows, n: per_row})
    return work


def capacities(tension=True, **changes):
    work = sheet(**changes)
    limits = limits_at_end(work, "", P, a, tension, work[n_r], work[n])
    return {state.criterion.name.strip(): 1000 / ratio_of(work, state) for state in limits}


def test_net_section_and_tear_out():
    net, row = 3.5 * (11.25 - 3 * 13 / 16), 2 * 160 * 3.5 * 3
    group = row + 800 * 3.5 * 2 * (2.5 - 13 / 16)
    assert capacities() == approx(
        {"net section": 800 * net, "row tear-out": 3 * row, "group tear-out": group}
    )
    assert capacities(tension=False) == approx({"net section": 1000 * net})
    assert "group tear-out" in capacities(rows=2) and "group tear-out" not in capacities(rows=1)


@pytest.mark.parametrize(("per_row", "end", "critical"), [(2, 5, 3), (2, 2.75, 2.75), (1, 5, 5)])
def test_a_row_tears_out_over_the_lesser_of_its_end_distance_and_its_spacing(per_row, end, critical):
    assert capacities(rows=1, per_row=per_row, end=end)["row tear-out"] == approx(
        per_row * 160 * 3.5 * critical
    )


def test_load_duration_raises_every_value_and_glulam_loses_only_shear():
    sawn, glulam = capacities(), capacities(CD=1.15, **GLULAM)
    assert glulam["net section"] == approx(1.15 * sawn["net section"])
    assert glulam["row tear-out"] == approx(1.15 * 0.72 * sawn["row tear-out"])


@pytest.mark.parametrize(("end", "reduction"), [(math.inf, 1), (56.25, 1), (56.2, (8.125 / 11.25) ** 2)])
def test_shear_at_the_bolts_is_less_within_five_depths_of_the_end(end, reduction):
    assert ratio_of(sheet(), shear_at_bolts(end, 11.25)) == approx(
        500 / (2 / 3 * 160 * 3.5 * 8.125 * reduction)
    )


def test_the_force_along_the_grain():
    assert sheet().solve(ALONG_GRAIN) == approx(500 * math.sqrt(3))
