import math
import random

import docx
import pytest
from pytest import approx

from addin import functions as f
from addin.catalogue.design_input.settings import SETTINGS
from addin.files import shipped
from addin.report.document import write_report
from addin.verification.tables import members, nodes, supports
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from calc_engine import InputError
from calc_engine.nds.materials import stock_sizes
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.working.entries import Check, Table

PLAIN = {
    **{"form": "king post with struts", "span": 24, "pitch": "6/12", "spacing": 8, "edition": "7-16"},
    **{"dead load": 15, "ground snow load": 30, "Ce": 1, "Ct": 1.1, "species": "DF-L", "grade": "No. 1"},
    **{"top chord": "6x12", "bottom chord": "6x10", "webs": "6x6", "bottom chord bracing": 12},
}
KING_ROD = PLAIN | {"form": "king rod", "pitch": "8/12", "rod diameter": 1, "top chord": "8x14"}
REST = {name: value for name, value in PLAIN.items() if name not in ("form", "span", "pitch")}
RING = {"ring inner radius": 4, "ring outer radius": 6, "ring width": 2}


def row(table, start):
    return next(row for row in table if row[0].startswith(start))


def highest(table):
    return max(row[4] for row in table[1:])


def worked(design, **others):
    given = f.TRUSS_CHECK.__signature__.bind(design, **others)
    return f.TRUSS_CHECK.calculate([given.arguments.get(p.name) for p in f.TRUSS_CHECK.parameters], True)


def table_in(calculation, title, index=0):
    block = next(block for block in calculation.work.blocks if block.title == title)
    table = [entry for entry in block.entries if isinstance(entry, Table)][index]
    return [[cell if isinstance(cell, str) else cell.number("US") for cell in row] for row in table.rows]


def test_a_pinned_king_post_by_hand():
    """Rafters of 10 ft at 3-4-5, with 40 psf of snow on plan, 4 ft apart. The sizes are Posts and Timbers."""
    design = PLAIN | {"form": "king post", "span": 16, "pitch": "9/12", "spacing": 4, "model": "pinned"}
    design |= {"dead load": 10, "ground snow load": 40 / 0.7, "Ct": 1.2, "Ce": 1 / 1.2, "joints": "none"}
    checks = f.TRUSS_CHECK(design | dict.fromkeys(("top chord", "bottom chord"), "6x6"))
    area, modulus = 5.5**2, 5.5**3 / 6
    own = 62.4 * 0.5 / (1 + 0.009 * 0.5 * 19) * 1.19 * area / 144
    on_rafter = (40 + own) * 10 + 160 * 8
    at_apex = on_rafter + own * (6 + 8)
    compression = at_apex / 2 / 0.6 + on_rafter * 0.6 / 2
    fc, fb = compression / area, on_rafter * 96 / 8 / modulus
    FcE, crushing = 0.822 * 580_000 / (120 / 5.5) ** 2, 1000 * 1.15
    half = (1 + FcE / crushing) / 1.6
    Fc = crushing * (half - math.sqrt(half**2 - FcE / crushing / 0.8))
    rafter = row(checks, "L0U1 under D + S,")
    assert rafter[4] == approx((fc / Fc) ** 2 + fb / (1200 * 1.15 * (1 - fc / FcE)))
    ft, fb = at_apex / 2 / 0.75 / area, own * 8 * 96 / 8 / modulus
    assert row(checks, "L0L1 under D + S,")[4] == approx(ft / (825 * 1.15) + fb / (1200 * 1.15))
    assert row(checks, "Support L0")[1:3] == approx([(on_rafter + own * 11) / (3.5 * 5.5), 625])
    dead, snow = ((load * 0.8 / 120) for load in ((40 + own) * 10, 160 * 8))
    bow = 5 * (1.5 * dead + snow) * 120**4 / (384 * 1.6e6 * 5.5**4 / 12)
    assert row(checks, "Panel deflection, total")[1:3] == approx([bow, 120 / 180])


def test_the_joint_schedule_agrees_with_joint_check():
    calculation = worked(PLAIN)
    schedule = {row[0]: row for row in table_in(calculation, "Joint schedule", 1)}
    _, _, P, angle, _, ratio, _ = schedule["L1: L1U2"]
    grid = next(row[1] for row in table_in(calculation, "Joint schedule") if "L1: L1U2" in row[0])
    rows, in_a_row = map(int, grid.split(" × "))
    alone = f.JOINT_CHECK(P, "6x6", "DF-L", "#1", 0.75, rows * in_a_row, rows, 1.15)
    assert (angle, ratio) == (0, approx(max(row[4] for row in alone if row[3] == "lb")))
    # The strut is all that meets the rafter, and it is 2 arctan(1/2) from the rafter's grain. The
    # shear from its own weight turns the force a little.
    assert abs(schedule["U1: L0U1–U1U2"][2]) == approx(abs(schedule["U1: U1L1"][2]))
    assert schedule["U1: L0U1–U1U2"][3] == approx(2 * math.degrees(math.atan(0.5)), abs=0.5)


def test_snow_and_wind_cases():
    design = PLAIN | {"span": 60, "edition": "7-22", "Ct": 1.14, "W2": 0.55, "windward": 5, "leeward": -9}
    loads = {(case, on): p for case, _, p, _, on in table_in(worked(design), "Roof loads on one truss")}
    # ASCE 7-22 Commentary, Example 1: 23.9 psf, and 31.1 psf more for 9.3 ft past the ridge.
    assert loads["S left", "L0U1, U1U2"] == approx(0.3 * 23.9, abs=0.05)
    assert [loads["S left", "U2U3"], loads["S left", "U3L2"]] == approx([23.9 + 31.1, 23.9], abs=0.2)
    assert [loads["W right", "L0U1, U1U2"], loads["W right", "U2U3, U3L2"]] == approx([-9, 5])


def test_uplift_is_reported_and_turns_the_tie_into_a_column():
    windy = PLAIN | {"windward": -60, "leeward": -60, "bottom chord bracing": None}
    calculation = worked(windy)
    reactions = {what: Ry for at, what, _, _, Ry in table_in(calculation, "Reactions") if at == "L0 (pin)"}
    assert reactions["Greatest uplift"] == approx(0.6 * reactions["Dead load"] - 0.6 * 60 * 8 * 12)
    assert any("must hold down" in warning for warning in calculation.warnings)
    tie = row(calculation.cell_value(), "L0L1 under 0.6 D + 0.6 W")
    assert (tie[1], tie[5]) == (approx(288 / 5.5), "FAIL")


@pytest.mark.parametrize(
    ("design", "subject", "check"),
    [
        (PLAIN | {"top chord": "4x4"}, "L0U1", "compression and bending"),
        (PLAIN | {"bottom chord": "2x4"}, "L0L1", "tension and bending"),
        (PLAIN | {"webs": "2x4"}, "U1L1", ""),
        (PLAIN | {"bolts": 1}, "Joint L0", ""),
        (PLAIN | {"top chord": "6x8"}, "Joint", "shear at the connection"),
        (PLAIN | {"bolt diameter": 1, "bottom chord": "6x6"}, "Joint L1", "edge distance"),
        (PLAIN | {"bearing length": 1}, "Support L0", "bearing"),
        (PLAIN | {"transient deflection limit": 30_000}, "Truss deflection, transient", ""),
        (PLAIN | {"total deflection limit": 30_000}, "Panel deflection, total", ""),
        (PLAIN | {"spread limit": 0.01}, "Spread", ""),
        (PLAIN | {"analysis": "second-order", "top chord": "2x3"}, "Buckling of the whole truss", ""),
        (KING_ROD | {"rod diameter": 0.5}, "L0L1", "tension"),
        (KING_ROD | {"top chord": "2x12"}, "Washer plate", "fits"),
        (KING_ROD | {"top chord": "4x12", "spacing": 30}, "Washer plate", "bearing"),
        (KING_ROD | RING | {"ring width": 0.25}, "Ring", ""),
    ],
)
def test_each_kind_of_check_can_fail(design, subject, check):
    failed = [row[0] for row in f.TRUSS_CHECK(design) if row[5] == "FAIL"]
    assert any(name.startswith(subject) and check in name for name in failed), failed
    assert highest(f.TRUSS_CHECK(KING_ROD | RING if "rod diameter" in design else PLAIN)) <= 1


def test_the_ring_takes_its_force_from_the_analysis():
    checks = f.TRUSS_CHECK(KING_ROD | RING)
    alone = f.RING_CHECK(row(checks, "L0L1")[1], "4/12", 4, 2, 6, 36_000)
    assert row(checks, "Ring")[4] == approx(highest(alone))
    assert any("only rods meet" in warning for warning in worked(KING_ROD).warnings)


def test_a_moment_is_amplified_once():
    """Exact amplification is 1.03 times the NDS's on the added part, so the two routes nearly agree."""
    design = PLAIN | {"form": "king post", "model": "pinned", "top chord": "6x8", "joints": "none"}
    first, second = (
        row(f.TRUSS_CHECK(design | {"analysis": a}), "L0U1")[4] for a in ("first-order", "second-order")
    )
    assert second == approx(first, rel=0.03)


def random_design(rng, form):
    design = PLAIN | {"form": form, "span": rng.uniform(20, 32), "pitch": None, "height": rng.uniform(5, 8)}
    design |= {"spacing": rng.uniform(2, 6), "model": rng.choice(["pinned", "continuous"]), "rod diameter": 1}
    return design | {
        "roof bears on": rng.choice(["chords", "purlins"]),
        "bolt diameter": 0.5,
        "bottom chord bracing": 6,
    }


@pytest.mark.parametrize("form", FORMS)
def test_more_load_never_lowers_the_governing_ratio(form):
    """With the bolts given. Left to the program, they grow in number with the load."""
    rng = random.Random(form)
    design = random_design(rng, form) | rng.choice([{"joints": "none"}, {"bolts": 4}])
    for load in ("dead load", "ground snow load"):
        ratios = [highest(f.TRUSS_CHECK(design | {load: size})) for size in (10, 19, 21, 45, 200)]
        assert ratios == sorted(ratios) and ratios[0] < ratios[-1]


@pytest.mark.parametrize("form", FORMS)
def test_the_sizes_found_pass_and_no_group_can_be_lighter(form):
    rng = random.Random(form)
    design = random_design(rng, form) | {
        "windward": 4,
        "leeward": -8,
        "total deflection limit": rng.choice([180, 900]),
    }
    sizes = f.TRUSS_SIZE(design)
    assert {row[3] for row in sizes[1:]} == {"PASS"}
    assert highest(f.TRUSS_CHECK(design, sizes)) == approx(max(row[2] for row in sizes[1:]))
    stock = [size.name for size in stock_sizes("Douglas Fir-Larch", "No. 1")]
    for index, (group, size, *_) in enumerate(sizes):
        if size in stock[1:]:
            lighter = [*sizes[:index], [group, stock[stock.index(size) - 1]], *sizes[index + 1 :]]
            assert highest(f.TRUSS_CHECK(design, lighter)) > 1


def test_one_thickness_and_nothing_that_passes():
    assert {row[1][:2] for row in f.TRUSS_SIZE(PLAIN, 6)[1:-1]} == {"6x"}
    assert len({row[1].partition("x")[0] for row in f.TRUSS_SIZE(PLAIN, "same")[1:-1]}) == 1
    glulam = f.TRUSS_SIZE(PLAIN | {"grade": "24F-V8"}, "5 1/8 in")
    assert highest(f.TRUSS_CHECK(PLAIN | {"grade": "24F-V8"}, glulam)) <= 1
    hopeless = f.TRUSS_SIZE.calculate((PLAIN | {"span": 40, "spacing": 16}, 2))
    assert hopeless.cell_value()[1][1:4:2] == ["2x12", "FAIL"]
    assert hopeless.work.checks[0].name == hopeless.cell_value()[1][4]


def test_own_tables_give_what_the_form_gives():
    form = (PLAIN["form"], 24, "6/12")
    tables = f.TRUSS_NODES(*form), f.TRUSS_MEMBERS(*form, model="continuous"), f.TRUSS_SUPPORTS(*form)
    for own in (tables, (tables[0], [row[:4] for row in tables[1]], tables[2])):
        assert [r[4] for r in f.TRUSS_CHECK(REST, None, *own)[1:]] == approx(
            [r[4] for r in f.TRUSS_CHECK(PLAIN)[1:]]
        )
    values = f.WOOD_VALUES("DF-L", "No. 1", "6x6")
    posts = PLAIN | {"top chord": "8x10", "bottom chord": "8x8"}
    assert highest(f.TRUSS_CHECK(posts | {"species": "SPF"}, own_values=values)) == approx(
        highest(f.TRUSS_CHECK(posts))
    )


def test_a_given_load_joins_every_case_of_its_kind():
    hung = [["node", "Fx", "Fy", "case"], ["L1", 0, -1000, "S"], ["L1", 0, -500, "D"]]
    pinned = PLAIN | {"model": "pinned"}
    before, after = (
        row(table_in(worked(pinned, loads=extra), "Member forces"), "N, L1U2") for extra in (None, hung)
    )
    assert [b - a for a, b in zip(before[1:], after[1:], strict=True)] == approx([500, 0, 1000, 1000, 1000])


def test_us_and_si_agree():
    metric = PLAIN | {"span": 7.3152, "spacing": 2.4384, "bottom chord bracing": 3.6576}
    metric |= {"dead load": 15 * 0.04788026, "ground snow load": 30 * 0.04788026}
    assert [r[4] for r in f.TRUSS_CHECK(metric, units="SI")[1:]] == approx(
        [r[4] for r in f.TRUSS_CHECK(PLAIN)[1:]], rel=1e-5
    )
    beside = [[name, value, None] for name, value in PLAIN.items() if name != "span"]
    assert highest(f.TRUSS_CHECK([["Truss", None, None], ["SPAN", 7315.2, "mm"], *beside])) == approx(
        highest(f.TRUSS_CHECK(PLAIN))
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"dead lod": 5}, r'"dead lod" is not a known setting \(nearest: "dead load"'),
        ({"pg": 30}, "a second time"),
        ({"ground snow load": None}, 'needs a value for "ground snow load"'),
        ({"ground snow load": -5}, "ground snow load: must be zero or more"),
        ({"edition": "7-22"}, "winter wind parameter: is needed"),
        ({"windward": 5}, 'needs a value for "leeward pressure"'),
        ({"height": 6}, "and not both"),
        ({"spacing": "8 psf"}, "spacing = 8 psf: is an area load"),
        ({"model": "rigid"}, "bolted joints carry no moment"),
        ({"total deflection limit": 1 / 180}, "type 240 for L/240"),
        ({"service": "repetitive"}, "cannot be repetitive at more than 24 in"),
        ({"grade": "No. 3"}, "the size 6x12: the tables here have no"),
    ],
)
def test_refusals_name_the_setting(change, message):
    with pytest.raises(InputError, match=message):
        f.TRUSS_CHECK(PLAIN | change)


def test_a_frame_that_can_sway_is_refused():
    open_panel = members(
        "ab bc cd ae ef fd be cf", ends=["pinned-rigid", "rigid", "rigid-pinned"] + ["pinned"] * 5
    )
    points = nodes(a=(0, 0), b=(8, 0), c=(16, 0), d=(24, 0), e=(8, 5), f=(16, 5))
    with pytest.raises(InputError, match="stands with every joint pinned"):
        f.TRUSS_CHECK(REST, None, points, open_panel, supports(a="pin", d="roller"))


@pytest.mark.parametrize("name", SETTINGS)
def test_any_setting_gives_finite_checks_or_a_refusal(name):
    base = (KING_ROD | RING if name.startswith(("ring", "rod")) else PLAIN) | {
        "windward pressure": 4,
        "leeward pressure": -4,
    }
    base = {key: value for key, value in base.items() if key not in SETTINGS[name].aliases}
    for odd in (0, -1, 1e-6, 3, 1e9, "x"):
        try:
            table = f.TRUSS_CHECK(base | {name: odd})
        except InputError:
            continue
        assert all(0 <= row[4] < math.inf for row in table[1:])


@pytest.mark.parametrize(
    "design", [PLAIN, KING_ROD | RING, PLAIN | {"analysis": "second-order", "top chord": "2x3"}]
)
def test_the_three_depths_print_more_and_more_of_the_same_checks(design):
    found = [worked(design, depth=depth) for depth in ("summary", "governing", "full")]
    printed = [[e for block in c.work.blocks for e in block.entries if isinstance(e, Check)] for c in found]
    assert len(printed[0]) < len(printed[1]) < len(printed[2])
    assert all(calculation.cell_value() == f.TRUSS_CHECK(design) for calculation in found)
    assert all(check in printed[2] for check in found[2].work.checks)
    assert max(check.ratio for check in found[1].work.checks) == approx(
        max(c.ratio for c in printed[1] if not c.is_proportion)
    )


def test_the_workbook_makes_a_package(tmp_path, validation_errors):
    book = Book.open(shipped("workbooks") / "truss-design.xlsx")
    outcome = recalculate(book)
    write_report(book, outcome, tmp_path / "package.docx")
    assert (outcome.status, validation_errors(tmp_path / "package.docx")) == ("PASS", [])
    text = "\n".join(paragraph.text for paragraph in docx.Document(tmp_path / "package.docx").paragraphs)
    for part in (
        "Contents",
        "Design criteria",
        "Reactions",
        "Member schedule",
        "Joint schedule",
        "Bracing assumed",
        "Take-off",
        "Not checked",
    ):
        assert part in text
    assert "Standard form" not in text


def joint_forces(calculation):
    return {row[0]: row[2:4] for row in table_in(calculation, "Joint schedule", 1)}


def test_a_rod_at_a_bolted_apex_hangs_from_the_plates():
    calculation = worked(KING_ROD)
    assert not any("L1U1 at U1" in check.name for check in calculation.work.checks)
    assert any("At U1, the rods must be anchored to a steel saddle" in text for text in calculation.warnings)
    assert any("L1U1 at U1" in check.name for check in worked(KING_ROD | {"joints": "none"}).work.checks)


def test_a_load_at_the_apex_is_tried_on_the_rafters():
    """Resting on the rafters' ends, it leaves the bolts to carry the level thrust, at the pitch to the grain."""
    design = PLAIN | {
        "form": "king post",
        "model": "pinned",
        "ground snow load": 0,
        "roof live load": 0,
        "dead load": 0,
    }
    P, angle = joint_forces(worked(design, loads=[["node", "Fx", "Fy", "case"], ["U1", 0, -20_000, "D"]]))[
        "U1: L0U1"
    ]
    assert (P, angle) == (approx(-20_000, rel=0.03), approx(math.degrees(math.atan(0.5)), abs=0.5))


def test_a_chord_is_cut_wherever_it_turns():
    assert {"U2: U1U2", "U2: U2U3"} <= set(joint_forces(worked(PLAIN | {"pitch": "2/12"})))
    assert "L2: L1L2" in joint_forces(worked(PLAIN | {"form": "scissors"}))


def test_rafter_tails():
    points = nodes(t=(-3, -1.5), a=(0, 0), b=(12, 6), c=(24, 0))
    bars = members("ta ab bc ac", ends=["pinned-rigid", "rigid-pinned", "pinned", "pinned"])
    calculation = worked(REST, nodes=points, members=bars, supports=supports(a="pin", c="roller"))
    assert row(table_in(calculation, "Bracing assumed"), "ta")[1] == approx(2.1 * math.hypot(3, 1.5))
    assert row(calculation.cell_value(), "Truss deflection, total")[2] == approx(2 * 36 / 180)
    # The tie sits on the seat, so the rafter's bolts take the reaction as well as the tie's pull.
    forces = joint_forces(calculation)
    assert abs(forces["a: ta–ab"][0]) > 1.3 * forces["a: ac"][0]


def test_given_snow_cannot_slip_past_the_roofs_own():
    def with_case(name):
        return highest(
            f.TRUSS_CHECK(
                PLAIN | {"joints": "none"},
                member_loads=[["member", "w", "direction", "case"], ["L0U1", 900, "projected", name]],
            )
        )

    assert with_case("Snow") == with_case("S") > 1.5 * highest(f.TRUSS_CHECK(PLAIN | {"joints": "none"}))
    with pytest.raises(InputError, match='Call it "S"'):
        with_case("S drift")


def test_snow_in_a_valley_is_refused():
    points = nodes(a=(0, 0), b=(24, 0), c=(0, 8), d=(12, 4), e=(24, 8))
    with pytest.raises(InputError, match=r"ground snow load: .* valley"):
        f.TRUSS_CHECK(REST, None, points, members("ab ac cd de be ad db"), supports(a="pin", b="roller"))


def test_a_short_seat_does_not_swell_the_timbers():
    short = f.TRUSS_SIZE.calculate((PLAIN | {"bearing length": 0.25}, "same"))
    assert [row[1] for row in short.cell_value()] == [
        row[1] for row in f.TRUSS_SIZE(PLAIN | {"bearing length": 9}, "same")
    ]
    assert "Increase the bearing length" in short.warnings[-1]


def test_a_members_own_species_counts_though_its_size_is_set_elsewhere():
    points, held = nodes(a=(0, 0), b=(10, 0), c=(20, 0), d=(10, 6)), supports(a="pin", c="roller")
    pine = {"species": "EWP", "grade": "No. 2"}
    in_rows = f.TRUSS_CHECK(REST, None, points, members("ab bc ad dc bd", **pine), held)
    assert in_rows == f.TRUSS_CHECK(REST | pine, None, points, members("ab bc ad dc bd"), held)
    assert in_rows != f.TRUSS_CHECK(REST, None, points, members("ab bc ad dc bd"), held)


def snow_on(member, points, bars, held):
    table = table_in(
        worked(REST, nodes=points, members=members(bars), supports=held), "Roof loads on one truss"
    )
    return max(p for case, _, p, _, on in table if case.startswith("S") and member in on)


def test_a_drift_is_found_from_the_leeward_slope_and_the_windward_fetch():
    points = nodes(a=(0, 0), b=(42, 0), c=(49.5, 0), p=(42, 4.375))
    height, density = 0.43 * 42 ** (1 / 3) * 40**0.25 - 1.5, 0.13 * 30 + 14
    found = snow_on("pc", points, "ab bc ap pc bp", supports(a="pin", c="roller"))
    assert found == approx(23.1 + height * density / math.sqrt(12 / 7))


def test_a_slight_kink_in_the_roof_keeps_the_drift():
    def leeward(lift):
        points = nodes(a=(0, 0), b=(30, 0), c=(60, 0), u=(15, 2.5 + lift), p=(30, 5), v=(45, 2.5 + lift))
        return snow_on("pv", points, "ab bc au up pv vc ub bv bp", supports(a="pin", c="roller"))

    assert leeward(0.15) == approx(leeward(0)) != approx(23.1)


def test_tension_gives_no_second_order_relief():
    design = PLAIN | {
        "model": "pinned",
        "ceiling load": 15,
        "bottom chord": "2x6",
        "spacing": 2,
        "joints": "none",
    }
    first, second = (
        row(f.TRUSS_CHECK(design | {"analysis": a}), "L0L1")[4] for a in ("first-order", "second-order")
    )
    assert first <= second < 1.05 * first


def test_given_wind_cases_never_cancel():
    gusts = [["node", "Fx", "Fy", "case"], ["U2", 0, 9000, "W"], ["U2", 0, -9000, "W down"]]
    assert any("must hold down" in warning for warning in worked(PLAIN, loads=gusts).warnings)


def test_groups_do_not_drive_each_other_to_ever_larger_sizes():
    design = PLAIN | {
        "form": "flat Pratt",
        "span": 56,
        "pitch": None,
        "height": 7,
        "panels": 8,
        "grade": "24F-V4",
    }
    sizes = f.TRUSS_SIZE(design | {"bearing length": 8, "bottom chord bracing": None}, 5.125)
    assert all(row[3] == "PASS" and float(row[1][6:-3]) <= 10.5 for row in sizes[1:-1])
