import pytest

from calc_engine.nds.member import Actions
from tests.calc_engine.nds.samples import member, piece, ratios


@pytest.mark.parametrize("plies", [1, 2])
@pytest.mark.parametrize(
    ("check", "action", "capacity"),
    [
        # A No. 1 Douglas Fir-Larch 2x6 with 1.25 in² of holes, and the properties of Supplement Table 1B.
        ("tension", "N", 7 * 675 * 1.3),
        ("compression", "N", -8.25 * 1500 * 1.1),
        ("compression on the net section", "N", -7 * 1500 * 1.1),
        ("bending", "hogging", 7.5625 * 1000 * 1.3),
        ("bending out of plane", "M_weak", 2.0625 * 1000 * 1.3 * 1.15),
        ("shear", "V", 8.25 * 180 / 1.5),
        ("shear out of plane", "V_weak", 8.25 * 180 / 1.5),
    ],
)
def test_each_stress_reaches_its_limit_at_the_capacity_of_the_plies(check, action, capacity, plies):
    drilled = member(piece(2, 6, plies=plies), holes=1.25 * plies)
    assert ratios(drilled, Actions(**{action: plies * capacity}))[check] == pytest.approx(1)
