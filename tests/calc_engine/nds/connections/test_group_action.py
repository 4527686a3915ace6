"""NDS 11.3.6."""

import numpy as np
import pytest
from pytest import approx

from calc_engine.nds.bolts import D
from calc_engine.nds.connections.group_action import STEEL_MODULUS, A_m, A_s, C_g, E_m, E_s, group_action
from calc_engine.nds.connections.symbols import n, s
from calc_engine.working.sheet import Working


def factor(side, count, main_area, side_area, side_modulus):
    work = Working()
    work.given({D: 0.75, s: 3, n: count, E_m: 1.6e6, A_m: main_area, E_s: side_modulus, A_s: side_area})
    assert group_action(work, side) == work[C_g]
    return work[C_g]


def chain_of_springs(count, main, side, slip):
    """The mean force on a bolt over the greatest, when one member is pulled and the other is held."""
    springs = [(i, count + i, slip) for i in range(count)]
    springs += [
        (first + i, first + i + 1, k) for first, k in ((0, main), (count, side)) for i in range(count - 1)
    ]
    stiffness = np.zeros((2 * count, 2 * count))
    for i, j, k in springs:
        stiffness[np.ix_([i, j], [i, j])] += [[k, -k], [-k, k]]
    moved = np.append(np.linalg.solve(stiffness[:-1, :-1], np.eye(2 * count - 1)[0]), 0)
    return 1 / (count * slip * max(moved[:count] - moved[count:]))


@pytest.mark.parametrize("count", [1, 2, 5, 11])
def test_the_factor_is_the_share_of_the_worst_bolt_in_a_chain_of_springs(count):
    main = 1.6e6 * 20 / 3
    steel = chain_of_springs(count, main, 30e6 * 2 / 3, 270_000 * 0.75**1.5)
    wood = chain_of_springs(count, main, 1.2e6 * 10 / 3, 180_000 * 0.75**1.5)
    assert factor("steel", count, 20, 2, STEEL_MODULUS) == approx(steel)
    assert factor("wood", count, 20, 10, 1.2e6) == approx(wood)
