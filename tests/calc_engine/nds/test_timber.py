import pytest

from calc_engine.nds.sizes import nominal_size
from calc_engine.nds.timber import timber_for
from tests.calc_engine.nds.samples import FIR, refused


def test_a_timber_has_the_values_of_its_size():
    assert [timber_for("", nominal_size(6, d), FIR, "No. 1").wood.Fb for d in (8, 10)] == [1200, 1350]


@pytest.mark.parametrize(("part", "argument"), [("", "grade"), ("side", "side_grade")])
def test_a_refusal_names_the_part(part, argument):
    with refused(argument):
        timber_for(part, nominal_size(6, 6), FIR, None)
