import math
import random
from dataclasses import replace
from typing import get_args

import pytest

from calc_engine import InputError
from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.materials import own_wood, stock_sizes, wood_values
from calc_engine.nds.member import Actions, Loading, WoodMember
from calc_engine.nds.member_checks import check_member, governing_ratio
from calc_engine.nds.sizes import actual_size, nominal_size
from calc_engine.working.entries import Check
from calc_engine.working.sheet import Working
from tests.calc_engine.nds.samples import FIR, curve, entries, notes, piece, ratios

WOODS = [(FIR, "No. 1"), (FIR, "24F-V4"), ("Southern Pine", "No. 2"), ("Southern Pine", "Combination 47")]
TWO_BY_SIX = nominal_size(2, 6)
# For this 2x6: A = 8.25 in², S = 7.5625 in³, Fb* = 1,300, F′t = 877.5, Fc* = 1,650, F′v = 180, Emin = 620,000 psi.
BRACED = WoodMember(wood_values(FIR, "No. 1", TWO_BY_SIX), TWO_BY_SIX, DRY, 0, 0, 0, 0, 120)
EULER = 0.822 * 620_000 / (120 / 5.5) ** 2 * 8.25


def random_cases(count):
    rng = random.Random(count)
    for _ in range(count):
        species, grade = rng.choice(WOODS)
        size = rng.choice(stock_sizes(species, grade))
        if size.nominal and not size.is_timber and rng.random() < 0.4:
            size = nominal_size(*size.nominal, rng.randint(2, 3))
        lengths = [rng.choice([0, 24, rng.uniform(1, 400)]) for _ in range(4)]
        member = WoodMember(
            wood_values(species, grade, size),
            size,
            Service(rng.random() < 0.3, rng.choice([100, 125, 150]), rng.random() < 0.3, rng.random() < 0.3),
            *lengths,
            length=rng.uniform(20, 400),
            holes=rng.choice([0, 0.2 * size.area]),
            second_order=rng.random() < 0.3,
            loading=rng.choice(get_args(Loading)),
        )
        force, moment = 600 * size.area, 100 * size.area * size.d
        scales = (rng.choice([force, -force, -force]), moment, moment, force / 10, moment / 8, force / 20)
        actions = Actions(*(scale * rng.random() * (rng.random() < 0.65) for scale in scales))
        if size.ply > size.d:
            actions = actions._replace(M_weak=0)
        yield member, actions, rng.choice([0.9, 1.15, 1.6])


def test_the_quick_ratio_is_the_greatest_recorded_check():
    for member, actions, CD in random_cases(200):
        recorded = ratios(member, actions, CD, recording=True)
        # A report finds a cell's check in the recorded working by equality.
        with_record, without = (check_member(Working(on), member, actions, CD, "X") for on in (True, False))
        assert with_record == without
        counted = {name: ratio for name, ratio in recorded.items() if ratio > 1 or "slenderness" not in name}
        assert governing_ratio(member, actions, CD) == (max(counted.values()), max(counted, key=counted.get))
        assert min(recorded.values()) >= 0


def test_both_senses_of_moment_together_give_the_worse_of_the_two_alone():
    for member, actions, CD in random_cases(300):
        alone = (
            governing_ratio(member, actions._replace(**{other: 0}), CD)[0] for other in ("sagging", "hogging")
        )
        assert governing_ratio(member, actions, CD)[0] == max(alone)


def test_the_governing_ratio_never_falls_as_the_actions_grow_together_or_singly():
    scales = [0, *(1.25**power for power in range(-10, 20))]
    for member, actions, CD in random_cases(60):
        for growing in (Actions._fields, *((name,) for name in Actions._fields)):
            found = [
                governing_ratio(
                    member, actions._replace(**{n: s * getattr(actions, n) for n in growing}), CD
                )[0]
                for s in scales
            ]
            assert found == sorted(found)


@pytest.mark.parametrize(
    ("check", "changes", "actions", "expected"),
    [
        ("tension", {"holes": 1.25}, Actions(6500), 6500 / 7 / 877.5),
        ("compression", {"le1": 120}, Actions(-8000), 8000 / (8.25 * 1650 * curve(EULER / 8.25 / 1650, 0.8))),
        ("compression on the net section", {"holes": 2.25}, Actions(-10_000), 10_000 / 6 / 1650),
        ("slenderness", {"le2": 78}, Actions(-1), 52 / 50),
        ("bending", {}, Actions(sagging=100, hogging=10_000), 10_000 / 7.5625 / 1300),
        ("beam slenderness", {"lu_top": 600}, Actions(sagging=1), math.sqrt(1.84 * 600 * 5.5) / 1.5 / 50),
        ("bending out of plane", {}, Actions(M_weak=-3200), 3200 / 2.0625 / (1300 * 1.15)),
        ("shear", {}, Actions(V=-1000), 1500 / 8.25 / 180),
        ("shear out of plane", {}, Actions(V_weak=1000), 1500 / 8.25 / 180),
        ("tension and bending", {}, Actions(4000, 5000), 4000 / 8.25 / 877.5 + 5000 / 7.5625 / 1300),
        (
            "net compression in bending",
            {"lu_top": 300},
            Actions(825, 7562.5),
            900 / (1300 * curve(1.2 * 620_000 / (1.84 * 300 * 5.5 / 2.25) / 1300, 0.95)),
        ),
        ("compression and bending", {}, Actions(-8250, 7562.5), (1000 / 1650) ** 2 + 1000 / 1300),
        ("bending about both axes", {}, Actions(0, 7562.5, M_weak=1000), 1000 / 1300 + 1000 / 2.0625 / 1495),
        ("buckling in plane", {"le1": 120}, Actions(-1.1 * EULER, 1), 1.1),
        (
            "lateral buckling",
            {"le2": 60, "lu_top": 120},
            Actions(-2475, 7562.5),
            300 / (0.822 * 620_000 / 1600) + (1000 / (1.2 * 620_000 / (1.84 * 120 * 5.5 / 2.25))) ** 2,
        ),
    ],
)
def test_each_check_can_fail(check, changes, actions, expected):
    assert ratios(replace(BRACED, **changes), actions)[check] == pytest.approx(expected)
    assert expected > 1


@pytest.mark.parametrize("second_order", [False, True])
@pytest.mark.parametrize("multiple", [0.9995, 1, 1 + 1e-12, 1.01, 3])
@pytest.mark.parametrize("moment", [1, 50_000])
def test_the_interaction_fails_at_and_past_the_buckling_load(multiple, moment, second_order):
    member = replace(BRACED, le1=120, second_order=second_order)
    assert ratios(member, Actions(-multiple * EULER, moment), recording=True)["compression and bending"] > 1


def test_a_second_order_moment_is_not_amplified_again():
    member, actions = replace(BRACED, le1=120), Actions(-EULER / 2, 2000)
    amplified = ratios(replace(member, second_order=True), actions._replace(sagging=4000))
    assert amplified["compression and bending"] == pytest.approx(
        ratios(member, actions)["compression and bending"]
    )
    assert amplified["buckling in plane"] == pytest.approx(0.5)


def test_glulam_takes_the_lesser_of_volume_and_stability_with_a_value_for_each_edge():
    size = actual_size(5.125, 24)
    member = WoodMember(wood_values(FIR, "24F-V4", size), size, DRY, 0, 0, 0, 384, 384)
    S, CV = 492, (21 / 32 * 12 / 24) ** 0.1
    CL = curve(1.2 * 850_000 / (1.84 * 384 * 24 / 5.125**2) / 1850, 0.95)
    found = ratios(member, Actions(123 * 110, 1500 * S, 1000 * S))
    assert CL < CV
    assert found["bending (sagging)"] == pytest.approx(1500 / (2400 * CV))
    assert found["bending (hogging)"] == pytest.approx(1000 / (1850 * CL))
    assert found["tension and bending (hogging)"] == pytest.approx(0.1 + 1000 / (1850 * CV))
    assert found["net compression in bending (hogging)"] == pytest.approx(890 / (1850 * CL))


def test_rounding_noise_does_not_make_a_slender_tie_a_column():
    assert governing_ratio(replace(BRACED, le2=120), Actions(-1e-9), 1) == (0, "tension")


@pytest.mark.parametrize("field", Actions._fields)
def test_an_action_that_is_not_a_number_is_refused(field):
    with pytest.raises(InputError):
        governing_ratio(BRACED, Actions(**{field: math.nan}), 1)


def test_equal_members_share_all_but_their_checks():
    first, second = Working(True), Working(True)
    check_member(first, replace(BRACED, le1=120), Actions(-1000, 500, 0, 50), 1.15, "Left")
    check_member(second, replace(BRACED, le1=120), Actions(-2000, 700, 0, 60), 1.15, "Right")
    assert first.blocks[:-1] == second.blocks[:-1]
    assert first.blocks[-1] != second.blocks[-1]


def worked(member, actions):
    work = Working(recording=True)
    check_member(work, member, actions, 1.0, "X")
    return work


@pytest.mark.parametrize(
    ("actions", "check"),
    [
        (Actions(0.01, V=1), "tension"),
        (Actions(-0.01), "compression"),
        (Actions(sagging=0.01), "bending"),
        (Actions(hogging=0.01), "bending"),
        (Actions(V=0.01), "shear"),
        (Actions(M_weak=0.01), "bending out of plane"),
        (Actions(V_weak=0.01), "shear out of plane"),
    ],
)
def test_a_hundredth_of_a_pound_is_a_load(actions, check):
    assert ratios(BRACED, actions)[check] > 0


@pytest.mark.parametrize("field", Actions._fields)
def test_an_action_beyond_all_reason_is_refused(field):
    with pytest.raises(InputError, match="too large"):
        governing_ratio(BRACED, Actions(**{field: 1e15}), 1)


def test_a_member_with_no_load_has_one_row_at_zero():
    assert ratios(BRACED, Actions()) == ratios(BRACED, Actions(1e-9)) == {"tension": 0}


def test_the_lesser_moment_governs_on_an_edge_that_is_weaker():
    wood, size = piece(5.125, 12, "24F-V4")
    upside_down = replace(BRACED, wood=replace(wood, Fb=1850, Fb_neg=2400), size=size)
    assert governing_ratio(upside_down, Actions(0, 1850 * 123, 2000 * 123), 1)[0] == pytest.approx(1)


def test_a_slender_member_fails_by_its_worst_proportion_however_small_the_load():
    slender = replace(BRACED, le2=78, lu_top=1200)
    worst = math.sqrt(1.84 * 1200 * 5.5) / 1.5 / 50
    assert governing_ratio(slender, Actions(-1, 1), 1) == (pytest.approx(worst), "beam slenderness")
    assert governing_ratio(replace(BRACED, le2=75), Actions(-1), 1)[1] == "compression"


def test_each_row_has_its_demand_and_capacity_and_is_in_the_report():
    work = worked(replace(BRACED, le1=110), Actions(-825, 756.25))
    assert entries(work, Check) == work.checks
    rows = {check.limit_state: check for check in work.checks}
    assert [name for name, check in rows.items() if check.is_proportion] == ["slenderness"]
    assert (rows["bending"].demand.value, rows["bending"].capacity.value) == pytest.approx((100, 1300))
    both = rows["compression and bending"]
    assert (both.demand.value, both.capacity.value) == (both.ratio, 1)
    assert [block.title.split(":")[0] for block in work.blocks] == [
        "Design values",
        "Adjusted values",
        "Checks",
    ]


@pytest.mark.parametrize(
    ("changes", "actions", "said"),
    [
        ({"le1": 120}, Actions(-0.9 * EULER, 1), []),
        ({"le1": 120}, Actions(-EULER, 1), ["no measure of strength"]),
        ({"le1": 120}, Actions(-2 * EULER, 1), ["no measure of strength"]),
        ({"second_order": True}, Actions(-1, 1), ["not amplified again"]),
        ({"second_order": True}, Actions(1, 1), []),
        ({"second_order": True}, Actions(-1), []),
        ({}, Actions(0, 1, 2), ["hogging moment governs"]),
        ({}, Actions(0, 2, 1), ["sagging moment governs"]),
        ({"lu_top": 60}, Actions(0, 2, 1), []),
    ],
)
def test_a_report_says_where_it_leaves_the_plain_equations(changes, actions, said):
    text = notes(worked(replace(BRACED, **changes), actions))
    remarks = (
        "no measure of strength",
        "not amplified again",
        "hogging moment governs",
        "sagging moment governs",
    )
    assert [remark for remark in remarks if remark in text] == said


OWN = own_wood(
    {"Fb": 900, "Ft": 500, "Fv": 150, "Fc_perp": 400, "Fc": 1000, "E": 1.4e6, "Emin": 5e5, "G": 0.5}
)


@pytest.mark.parametrize(
    ("changes", "assumed"),
    [
        ({}, []),
        ({"holes": 0.5}, ["Members: holes"]),
        ({"size": nominal_size(2, 6, 2)}, ["Built-up"]),
        ({"service": Service(repetitive=True)}, ["Repetitive"]),
        ({"wood": OWN}, ["Given design values"]),
        (
            dict(
                zip(("wood", "size"), piece(5.125, 12, "24F-V4"), strict=True),
                service=Service(repetitive=True),
            ),
            ["Glulam", "The design values of Douglas Fir-Larch 24F-V4 rest on one source"],
        ),
    ],
)
def test_what_a_check_leans_on_is_stated_once(changes, assumed):
    work = Working()
    for label in "AB":
        check_member(work, replace(BRACED, **changes), Actions(100), 1, label)
    starts = ["Members: allowable stress", *assumed]
    assert [text[: len(start)] for text, start in zip(work.assumptions, starts, strict=True)] == starts
    assert ["notches" in text for text in work.unchecked] == [True]
