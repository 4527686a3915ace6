import pytest

from calc_engine.nds.stability import STOCKY, stability_curve
from calc_engine.working.expression import Constant, compiled
from tests.calc_engine.nds.samples import curve


@pytest.mark.parametrize("c", [0.8, 0.9, 0.95])
@pytest.mark.parametrize("alpha", [0.05, 1, 7])
def test_the_curve_is_the_lesser_root_of_ylinens_equation(alpha, c):
    assert compiled(stability_curve(Constant(alpha), 2 * c, c), ())() == pytest.approx(curve(alpha, c))


def test_a_column_that_is_taken_as_braced_loses_less_than_a_millionth():
    assert curve(0.822 * 290_000 / STOCKY**2 / 4800, 0.8) > 1 - 1e-6
