import pytest

from calc_engine.design.output.abridging import abridged
from calc_engine.working.entries import Check, Note, Step, Table, Value
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import beam, design, fir, given, peg_check
from tests.calc_engine.loads.samples import at_node


def cut_down(check):
    governing = check.worked(work := Working(recording=True))
    whole = [entry for block in work.blocks for entry in block.entries]
    return whole, abridged(work.blocks, governing, "Member").entries


def of(kind, entries):
    return [entry for entry in entries if isinstance(entry, kind)]


@pytest.mark.parametrize(
    ("span", "in_full"), [(10, ["compression and bending"]), (1, ["shear", "compression and bending"])]
)
def test_the_chief_checks_keep_their_working_and_the_rest_go_in_a_table(span, in_full):
    loads = given(at_node(1, -2000 + 0j), dead=1000 / span**2)
    whole, kept = cut_down(design(beam(span), loads, {"ab": fir(4, 8)}).members[0])
    assert {check.limit_state for check in of(Check, kept)} == set(in_full)
    assert [(row[0].lower(), row[3].value, row[4]) for row in of(Table, kept)[-1].rows] == [
        (check.limit_state.lower(), check.ratio, check.status)
        for check in of(Check, whole)
        if check.limit_state not in in_full
    ]
    assert of(Note, kept) == of(Note, whole) and len(of(Step, kept)) < len(of(Step, whole))

    def found(entries):
        return {step.equation.symbol for step in of(Step, entries)} | {
            value.symbol for value in of(Value, entries)
        }

    steps = of(Step, kept) + [check.step for check in of(Check, kept)]
    assert {symbol for step in steps for symbol in step.equation.operands} & found(whole) <= found(kept)


def test_a_single_check_needs_no_table():
    whole, kept = cut_down(peg_check("Peg", "D", 1, 2))
    assert kept == whole
