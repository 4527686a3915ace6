import math

import docx
import pytest
from pytest import approx

from addin import functions as f
from addin.catalogue.design_input.settings import SETTINGS
from addin.files import shipped
from addin.report.document import write_report
from addin.verification.tables import loads, members, nodes, supports
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from calc_engine import DesignWarning, InputError
from calc_engine.working.entries import Table

PLAIN = {
    **{"form": "king post with struts", "span": 24, "pitch": "6/12", "spacing": 8, "edition": "7-16"},
    **{"dead load": 15, "ground snow load": 30, "Ce": 1, "Ct": 1.1, "species": "DF-L", "grade": "No. 1"},
    **{"top chord": "6x12", "bottom chord": "6x10", "webs": "6x6", "bottom chord bracing": 12},
}
KING_ROD = PLAIN | {"form": "king rod", "pitch": "8/12", "rod diameter": 1, "top chord": "8x14"}
REST = {name: value for name, value in PLAIN.items() if name not in ("form", "span", "pitch")}
RING = {"ring inner radius": 4, "ring outer radius": 6, "ring width": 2}
POINTS, HELD = nodes(a=(0, 0), b=(10, 0), c=(20, 0), d=(10, 6)), supports(a="pin", c="roller")
OWN_GROUPS = ["tie", "tie", "rafters", "rafters", "post"]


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


def forces_by_case(calculation, action):
    block = next(block for block in calculation.work.blocks if block.title == "Member forces")
    table = next(entry for entry in block.entries if isinstance(entry, Table))
    return dict(zip(table.header[1:], row(table_in(calculation, block.title), action)[1:], strict=True))


def test_the_joint_schedule_agrees_with_joint_check():
    rows = table_in(worked(PLAIN | {"bolts": 2}), "Joint schedule")
    schedule = {(joint.partition(": ")[2], member): row for joint, member, *row in rows}
    _, P, _, ratio, _ = schedule["L1", "King post L1U2"]
    alone = f.JOINT_CHECK(P, "6x6", "DF-L", "#1", 0.75, 2, 1, 1.15)
    assert ratio == approx(max(row[4] for row in alone if row[3] == "lb"))
    # The strut is all that meets the rafter.
    assert abs(schedule["U1, U3", "Rafter L0U1–U1U2"][1]) == approx(abs(schedule["U1, U3", "Strut U1L1"][1]))


def test_snow_and_wind_cases():
    design = PLAIN | {"span": 60, "edition": "7-22", "Ct": 1.14, "W2": 0.55, "windward": 5, "leeward": -9}
    found = {(case, on): p for case, _, p, _, on in table_in(worked(design), "Roof loads on one truss")}
    # ASCE 7-22 Commentary, Example 1: 23.9 psf, and 31.1 psf more for 9.3 ft past the ridge.
    assert found["S left", "the left slope"] == approx(0.3 * 23.9, abs=0.05)
    assert [found["S left", "U2U3"], found["S left", "U3L2"]] == approx([23.9 + 31.1, 23.9], abs=0.2)
    assert [found["W right", "the left slope"], found["W right", "the right slope"]] == approx([-9, 5])


@pytest.mark.parametrize(
    ("design", "subject", "check"),
    [
        (PLAIN | {"top chord": "4x4"}, "L0U1", "compression and bending"),
        (PLAIN | {"bottom chord": "2x4"}, "L0L1", "tension and bending"),
        (PLAIN | {"webs": "2x4"}, "U1L1", ""),
        (PLAIN | {"bolts": 1}, "Joint L0", ""),
        (PLAIN | {"top chord": "6x6", "spacing": 16}, "Joint", "shear at the connection"),
        (PLAIN | {"bolt diameter": 1, "bottom chord": "6x6"}, "Joint L1", "edge distance"),
        (PLAIN | {"bearing length": 1}, "Support L0", "bearing"),
        (PLAIN | {"transient deflection limit": 30_000}, "Truss deflection, transient", ""),
        (PLAIN | {"total deflection limit": 30_000}, "Panel deflection, total", ""),
        (PLAIN | {"spread limit": 0.01}, "Spread", ""),
        (PLAIN | {"analysis": "second-order", "top chord": "2x3"}, "Buckling of the whole truss", ""),
        (KING_ROD | {"rod diameter": 0.5}, "L0L1", "tension"),
        (KING_ROD | {"top chord": "2x12", "spacing": 2}, "Washer plate", "fits"),
        (KING_ROD | {"top chord": "4x16", "spacing": 30}, "Washer plate", "bearing"),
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
    assert any("No ring is given" in warning for warning in worked(KING_ROD).warnings)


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
        forces_by_case(worked(pinned, loads=extra), "N, king post L1U2") for extra in (None, hung)
    )
    added = {case: after[case] - before[case] for case in before.keys() & after.keys()}
    assert added == approx({"D": 500, "S": 1000, "S left": 1000, "S right": 1000})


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


def test_the_workbook_makes_a_package(tmp_path, validation_errors):
    book = Book.open(shipped("workbooks") / "truss-design.xlsx")
    outcome = recalculate(book)
    write_report(book, outcome, tmp_path / "package.docx")
    assert (outcome.status, validation_errors(tmp_path / "package.docx")) == ("PASS", [])
    text = "\n".join(paragraph.text for paragraph in docx.Document(tmp_path / "package.docx").paragraphs)
    for part in (
        "Contents",
        "Inputs",
        "Reactions",
        "Member schedule",
        "Joint schedule",
        "Bracing assumed",
        "Take-off",
        "Not checked",
    ):
        assert part in text
    assert "Standard form" not in text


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
    assert "Increase the bearing length" in " ".join(short.warnings)


def test_a_members_own_species_counts_though_its_size_is_set_elsewhere():
    pine = {"species": "EWP", "grade": "No. 2"}
    in_rows = f.TRUSS_CHECK(REST, None, POINTS, members("ab bc ad dc bd", **pine), HELD)
    assert in_rows == f.TRUSS_CHECK(REST | pine, None, POINTS, members("ab bc ad dc bd"), HELD)
    assert in_rows != f.TRUSS_CHECK(REST, None, POINTS, members("ab bc ad dc bd"), HELD)


def test_the_depth_changes_what_is_printed_and_not_the_table():
    found = [worked(PLAIN, depth=depth) for depth in ("summary", "governing", "full")]
    assert len(found[0].work.blocks) < len(found[1].work.blocks) < len(found[2].work.blocks)
    assert all(calculation.cell_value() == f.TRUSS_CHECK(PLAIN) for calculation in found)


def test_the_ceiling_the_bracing_and_the_purlins_are_read():
    calculation = worked(PLAIN | {"ceiling load": 7, "top chord bracing": 2, "roof bears on": "purlins"})
    assert table_in(calculation, "Roof loads on one truss")[1][2:] == [
        approx(7),
        approx(56),
        "the bottom chord",
    ]
    assert [row[2] for row in table_in(calculation, "Bracing assumed")[:2]] == approx([2, 12])
    assert any("bears only at the panel points" in warning for warning in calculation.warnings)


def test_chords_are_continuous_whatever_their_groups_are_called():
    def checks(model, **columns):
        return f.TRUSS_CHECK(
            REST | {"model": model}, None, POINTS, members("ab bc ad dc bd", **columns), HELD
        )

    assert checks("continuous", group=OWN_GROUPS) == checks("continuous") != checks("pinned")


@pytest.mark.parametrize(
    ("function", "values"), [(f.TRUSS_CHORD_CSI, {"Fc": 1000, "Fb": 1200}), (f.TRUSS_EFFECTIVE_LENGTHS, {})]
)
def test_the_studies_of_a_chord_find_it_whatever_its_group_is_called(function, values):
    def studied(**columns):
        bars = members("ab bc ad dc bd", size="6x6", species="DF-L", grade="No. 1", **columns)
        return function(POINTS, bars, HELD, loads(d=(0, -3000)), **values)

    assert [row[0] for row in studied(group=OWN_GROUPS)[1:]] == ["ad", "dc"]
    assert studied(group=OWN_GROUPS) == studied()


def test_slack_rods_are_a_failing_row_and_no_error():
    name, *_, ratio, status, _ = f.TRUSS_CHECK(KING_ROD | {"windward": -120, "leeward": -120})[1]
    assert name.endswith("the rods go slack") and ratio > 1 and status == "FAIL"


def test_own_values_are_said_to_apply_to_each_size_class_that_is_chosen():
    own = f.WOOD_VALUES("DF-L", "No. 2", "6x12")
    with pytest.warns(DesignWarning, match=r"applied to 8x.*Posts and Timbers"):
        f.TRUSS_SIZE(PLAIN, 8, own_values=own)


def test_the_whole_truss_fails_when_any_group_does():
    assert f.TRUSS_SIZE(PLAIN | {"bearing length": 0.5}, 6)[-1][3] == "FAIL"


def test_a_stocky_chord_fails_in_compression_and_bending_at_its_slot():
    """By hand at U4: 37,029 lb and 10,685 in-lb on 32.60 in² and 45.65 in³ give (1,136/1,150)² + 234/1,380 = 1.145."""
    design = {"form": "flat Howe", "span": 40, "panels": 8, "height": 4, "spacing": 16, "edition": "7-16"}
    design |= {"dead load": 20, "pg": 40, "Ce": 1, "Ct": 1, "species": "DF-L", "grade": "No. 1"}
    design |= {"top chord": "6x8", "bottom chord": "6x16", "webs": "6x6", "joints": "knife plate"}
    design |= {
        "plate thickness": 0.5,
        "top chord bracing": 0,
        "bottom chord bracing": 0,
        "bearing length": 10,
    }
    row = next(row for row in f.TRUSS_CHECK(design) if row[0].startswith("U3U4"))
    assert "compression and bending on the net section" in row[0]
    assert 1.145 <= row[4] < 1.3


def test_the_thin_sides_of_a_long_slot_buckle():
    """By hand at U2: two leaves of 9/16 in over 30.6 in with K = 0.65 have fc = 612 psi and FcE = 450 psi."""
    design = {"form": "Fink", "span": 30, "pitch": "4/12", "spacing": 2, "edition": "7-16", "dead load": 15}
    design |= {"pg": 40, "Ce": 1, "Ct": 1, "species": "DF-L", "grade": "SS", "bearing length": 5.5}
    design |= dict.fromkeys(("top chord", "bottom chord", "webs"), "2x6") | {"bolt diameter": 0.5}
    design |= {"top chord bracing": 2, "bottom chord bracing": 0, "knife plate fasteners": "drift pins"}

    def ratio(joints):
        return next(row[4] for row in f.TRUSS_CHECK(design | {"joints": joints}) if row[0].startswith("U1U2"))

    assert ratio("bolted") < 1 and ratio("knife plate") > 612 / 450


def test_a_purlin_on_a_rafters_tip_adds_to_its_end_shear_in_bending_the_tie():
    """By hand at midspan: faces of 2,152 lb at 18 in give 38,728 in-lb, and the span 22,194, with T = 10,327 lb."""
    design = {
        "form": "collar tie",
        "lift": 0,
        "span": 16,
        "pitch": "2.5/12",
        "spacing": 12,
        "purlin spacing": 4,
    }
    design |= {
        "edition": "7-16",
        "dead load": 15,
        "ceiling load": 4,
        "pg": 40,
        "Ce": 1,
        "Ct": 1,
        "species": "DF-L",
    }
    design |= {"grade": "No. 1", "top chord": "6x14", "bottom chord": "6x8", "bottom chord bracing": 0}
    design |= {"bearing length": 5.5, "bolt diameter": "auto", "plate thickness": "auto"}
    ratio = next(row[4] for row in f.TRUSS_CHECK(design) if row[0].startswith("L0L1"))
    assert 10_327 / 41.25 / 948.75 + (38_728 + 22_194) / 51.56 / 1380 <= ratio < 1.4


def test_a_floor_is_loaded_with_its_cantilevers_bare():
    """With 400 plf between supports 24 ft apart and 3 ft deep, the top chord at midspan takes w L² / 8 h."""
    points = [(f"{side}{i}", 6 * i, 3 * (side == "U")) for side in "LU" for i in range(7)]
    bars = [f"{side}{i} {side}{i + 1}" for side in "LU" for i in range(6)] + [f"L{i} U{i}" for i in range(7)]
    bars += [f"U{i} L{i + 1}" for i in range(3)] + [f"L{i} U{i + 1}" for i in range(3, 6)]
    tables = {
        "nodes": [["node", "x", "y"], *map(list, points)],
        "members": [["member", "from", "to"], *([bar.replace(" ", ""), *bar.split()] for bar in bars)],
        "supports": [["node", "type"], ["L1", "pin"], ["L5", "roller"]],
    }
    design = {"spacing": 4, "edition": "7-16", "dead load": 0, "roof live load": 0, "pg": 0, "joints": "none"}
    design |= {"species": "DF-L", "grade": "No. 1", "top chord": "6x6", "bottom chord": "6x12", "webs": "6x6"}
    row = next(
        r for r in f.TRUSS_CHECK(design | {"floor live load": 100}, **tables) if r[0].startswith("U2U3")
    )
    assert "L on span," in row[0]
    assert row[4] > 400 * 24**2 / (8 * 3) / 30.25 / 1000


def test_the_slip_of_the_joints_does_not_count_at_an_eave():
    design = PLAIN | {
        "overhang": 1,
        "windward pressure": -50,
        "leeward pressure": -50,
        "plate thickness": "auto",
    }
    row = next(row for row in f.TRUSS_CHECK(design) if row[0].startswith("Truss deflection, transient"))
    assert row[2] == approx(24 * 12 / 240)  # the span governs, and not twice the overhang


def test_the_thrust_of_a_held_wall_bends_a_notched_tie_from_its_underside():
    """By hand, at the bearing's inner edge: 44,403 in-lb from the step, and 78,835 with 7,398 lb acting 4.75 in below the
    axis, on 7.5 by 7.64 in. That takes the ratio from 0.67 to 1.20."""
    design = {
        "form": "king post",
        "walls": "held",
        "span": 16,
        "pitch": "4/12",
        "spacing": 8,
        "edition": "7-16",
    }
    design |= {
        "dead load": 15,
        "roof snow load": 57,
        "species": "DF-L",
        "grade": "No. 2",
        "joints": "joinery",
    }
    design |= {"top chord": "8x12", "bottom chord": "8x10", "webs": "8x8", "plate thickness": "auto"}
    design |= {"top chord bracing": 0, "bottom chord bracing": 0, "bearing length": 5.5}
    assert 1.2 < next(row[4] for row in f.TRUSS_CHECK(design) if row[0].startswith("L0L1")) < 2


def test_a_rafter_foot_that_holds_a_slack_rod_is_bent_by_the_thrust_at_its_seat():
    """By hand, 14,129 lb acts 3.18 in below the work point. Eq. 3.9-3 on the gross section then gives 1.42, not 0.63."""
    design = {"spacing": 8, "edition": "7-16", "dead load": 0, "roof live load": 0, "roof snow load": 0}
    design |= {"species": "DF-L", "grade": "No. 2", "top chord": "6x8", "webs": "6x8", "rod diameter": 1}
    design |= {"walls": "held", "joints": "joinery", "top chord bracing": 0, "bearing length": 5.5}
    rows = f.TRUSS_CHECK(
        design,
        nodes=[["node", "x", "y"], ["A", 0, 0], ["B", 8, 2], ["C", 16, 0], ["D", 8, 0]],
        members=[
            ["member", "from", "to", "type", "group"],
            ["AB", "A", "B", "", "top chord"],
            ["BC", "B", "C", "", "top chord"],
            ["BD", "B", "D", "", "webs"],
            ["AD", "A", "D", "tension-only", "rods"],
            ["DC", "D", "C", "tension-only", "rods"],
        ],
        supports=[["node", "type"], ["A", "pin"], ["C", "roller"]],
        loads=[["node", "Fx", "Fy", "case"], ["B", 0, -2000, "D"], ["B", 0, -6000, "S"]],
    )
    assert 1.42 < next(row[4] for row in rows if row[0].startswith("AB")) < 2.2


@pytest.mark.parametrize("joints", ["bolted", "knife plate"])
def test_a_chord_is_not_notched_for_a_washer_where_it_needs_its_section_for_shear(joints):
    """A frame analysis gives 7,050 lb. The gross section passes, but 4.19 by 9.51 in is left, and NDS Eq. 3.4-3 allows
    2/3 × 170 × 4.19 × 9.51 × (9.51 / 11.5)² = 3,087 lb."""
    design = {"spacing": 8, "edition": "7-16", "dead load": 0, "roof live load": 0, "roof snow load": 0}
    design |= {"species": "DF-L", "grade": "Select Structural", "top chord": "6x8", "bottom chord": "6x12"}
    design |= {"rod diameter": 1.25, "joints": joints, "model": "continuous", "bottom chord bracing": 0}
    members = [[name, *name, "", "bottom chord"] for name in ("AD", "DE", "EC")]
    members += [[name, *name, "", "top chord"] for name in ("AB", "BC")]
    members += [[name, *name, "tension-only", "rods"] for name in ("BD", "BE")]
    rows = f.TRUSS_CHECK(
        design,
        nodes=[["node", "x", "y"], ["A", 0, 0], ["D", 8, 0], ["E", 18, 0], ["C", 26, 0], ["B", 13, 8]],
        members=[["member", "from", "to", "type", "group"], *members],
        supports=[["node", "type"], ["A", "pin"], ["C", "roller"]],
        point_loads=[["member", "at", "Fy", "case"], ["AD", 6.5, -8300, "L"], ["EC", 1.5, -8300, "L"]],
    )
    assert [row[0].split(" at ")[0] for row in rows if " at D " in row[0]] == ["Saddle of BD"]
