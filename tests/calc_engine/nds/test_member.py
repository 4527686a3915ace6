import math

import pytest

from calc_engine.nds.member import Actions
from tests.calc_engine.nds.samples import member, piece, refused

STUD = piece(2, 4)


@pytest.mark.parametrize("argument", ["le1", "le2", "lu_top", "lu_bottom", "length"])
@pytest.mark.parametrize("length", [-0.01, 12_001, math.nan])
def test_a_length_is_from_0_to_1000_ft(argument, length):
    assert getattr(member(STUD, **{argument: 12_000}), argument) == 12_000
    with refused(argument):
        member(STUD, **{argument: length})


@pytest.mark.parametrize(
    ("argument", "good", "bad"), [("length", 0.5, 0), ("holes", 0, -0.01), ("holes", 5.2, 5.25)]
)
def test_a_member_has_a_length_and_some_wood(argument, good, bad):
    assert getattr(member(STUD, **{argument: good}), argument) == good
    with refused(argument):
        member(STUD, **{argument: bad})


def test_nothing_is_assumed_that_was_not_given():
    plain = member(STUD)
    assert (plain.holes, plain.second_order, plain.fastening, plain.loading) == (0, False, "nailed", "any")
    assert not any(Actions())
