import pytest
from pytest import approx

from calc_engine.design.design_check import measured, worst
from calc_engine.working.entries import Subject
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import peg_check


def several(*states):
    """A check whose limit states are each a name, a ratio, and whether it is only a proportion."""

    def record(work, subject):
        for name, ratio, is_proportion in states:
            check = peg_check(*subject, ratio, 1).worked(Working())
            work.checks.append(check._replace(limit_state=name, is_proportion=is_proportion))

    return measured("Rafter", "D + S", record, ("6x6",))


@pytest.mark.parametrize(
    ("slenderness", "governs", "ratio"),
    [(0.9, "bending", 0.6), (1, "bending", 0.6), (1.01, "slenderness", 1.01)],
)
def test_the_highest_ratio_governs_but_a_proportion_only_when_it_fails(slenderness, governs, ratio):
    check = several(("shear", 0.2, False), ("bending", 0.6, False), ("slenderness", slenderness, True))
    assert (check.worked(Working()).limit_state, check.ratio) == (governs, approx(ratio))


def test_a_check_knows_its_subject_combination_and_limit_state():
    check = several(("shear", 1.2, False))
    found = check.worked(Working())
    assert (found.subject, found.name) == (Subject("Rafter", "D + S"), "Rafter under D + S, shear")
    *words, ratio, status = check.scheduled()
    assert (words, ratio.value, status) == (["D + S", "6x6", "shear"], approx(1.2), "FAIL")


def test_the_checks_already_on_a_sheet_neither_govern_nor_go():
    earlier = several(("shear", 5, False)).worked(work := Working())
    work.checks.append(earlier)
    assert (several(("bending", 0.5, False)).worked(work).ratio, work.checks) == (0.5, [earlier])


@pytest.mark.parametrize(
    ("ratios", "index"),
    [((0.2, 0.7, 0.5), 1), ((0.7, 0.7 + 1e-12), 0), ((1, 1 + 1e-12), 1), ((1.5, 3, 0.5), 1)],
)
def test_the_worst_is_the_first_of_equals_but_never_hides_a_failure(ratios, index):
    checks = [several(("shear", 0, False))._replace(ratio=ratio) for ratio in ratios]
    assert worst(checks) is checks[index]
