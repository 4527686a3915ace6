"""What the tests of the wood members share."""

import math
from contextlib import contextmanager

import pytest

from calc_engine import InputError
from calc_engine.nds.factors import DRY
from calc_engine.nds.materials import wood_values
from calc_engine.nds.member import WoodMember
from calc_engine.nds.member_checks import check_member
from calc_engine.nds.sizes import actual_size, nominal_size
from calc_engine.working.entries import Note
from calc_engine.working.sheet import Working

FIR, PINE = "Douglas Fir-Larch", "Southern Pine"


def piece(b, d, grade="No. 1", species=FIR, plies=1):
    """The wood and the size. Whole numbers are a nominal size."""
    size = (nominal_size if isinstance(b + d, int) else actual_size)(b, d, plies)
    return wood_values(species, grade, size), size


def member(wood_and_size, le1=0, le2=0, lu_top=0, lu_bottom=0, length=120, service=DRY, **others):
    """Braced throughout, unless a length is given."""
    return WoodMember(*wood_and_size, service, le1, le2, lu_top, lu_bottom, length, **others)


def ratios(member, actions, CD=1.0, recording=False):
    return {
        check.limit_state: check.ratio for check in check_member(Working(recording), member, actions, CD, "X")
    }


def curve(alpha, c):
    """The lesser root of c·y² − (1 + α)·y + α = 0, which defines both stability factors."""
    return 2 * alpha / (1 + alpha + math.sqrt((1 + alpha) ** 2 - 4 * c * alpha))


def entries(work, kind):
    return [entry for block in work.blocks for entry in block.entries if isinstance(entry, kind)]


def notes(work):
    return " ".join(note.text.format(*note.quantities) for note in entries(work, Note))


@contextmanager
def refused(argument, cause=None):
    with pytest.raises(InputError, match=cause) as refusal:
        yield
    assert refusal.value.argument == argument
