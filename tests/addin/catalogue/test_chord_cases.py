"""CHORD_CASES gives what the functions for one case give, which the thesis and the closed forms check."""

import pytest

from addin import functions as f
from calc_engine import InputError

pytestmark = pytest.mark.filterwarnings("ignore::calc_engine.DesignWarning")
ENDS = [("case", "M1", "M2"), ("continuous", -0.449, -0.533), ("pinned", 0, 0), ("sagging", 0.449, 0.533)]
REST = 12_411, 38, 89, 18.39, 21.15


@pytest.mark.parametrize("method", ["exact", "iterative"])
def test_each_row_is_that_of_its_own_end_moments(method):
    _, *rows = f.CHORD_CASES(15, 1.313, 2.239, ENDS, *REST, 1.58, method, "SI")
    for (name, *ends), row in zip(ENDS[1:], rows, strict=True):
        panel, nds = (1.313, 2.239, *ends, *REST), ("1991", None, "midspan", "SI")
        expected = [
            *(f.CHORD_CSI(15, *panel, equation, method, "SI") for equation in ("36", "37")),
            *(f.CHORD_NDS_CSI(15, *panel, le, *nds) for le in (1.58, 2.239, 0.8 * 2.239)),
            *(f.CHORD_MAX_AXIAL(*panel, equation, "SI", method=method) for equation in ("36", "37")),
            f.CHORD_NDS_MAX_AXIAL(*panel, 1.58, *nds),
        ]
        assert row[0] == name and row[1:] == pytest.approx(expected)


def test_a_failure_of_a_case_that_is_not_worked_is_warned_of():
    # Only the later cases fail by Eq. 37: the thesis has 0.807, 1.51 and 2.28.
    warnings = f.CHORD_CASES.calculate([15, 1.313, 2.239, ENDS, *REST, 1.58, None, "SI"]).warnings
    assert sum("fails by Kasal 1993, Eq. (37)" in warning for warning in warnings) == 1


def test_a_table_with_no_case_is_refused():
    with pytest.raises(InputError, match="end_moments"):
        f.CHORD_CASES(15, 1.313, 2.239, ENDS[:1], *REST, units="SI")
