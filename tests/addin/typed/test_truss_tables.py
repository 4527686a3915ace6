import math
import random

import pandas as pd
import pytest
from pytest import approx

from addin import functions as f
from addin.typed.cells import IncomingError
from addin.verification.tables import along, by_name, loads, members, nodes, supports
from calc_engine import InputError
from calc_engine.truss.solver.analysis import shared_solve

NODES, MEMBERS = nodes(a=(0, 0), b=(4, 3), c=(8, 0)), members("ab bc ac")
SUPPORTS, LOADS = supports(a="pin", c="roller"), loads(b=(0, -600))
FORCES = approx({"ab": -500, "bc": -500, "ac": 400})
CASES = [["node", "Fx", "Fy", "case"], ["b", 0, -600, "D"], ["b", 0, -1200, "S"], ["b", 0, 1500, "W left"]]


@pytest.mark.parametrize(
    "points",
    [
        [
            ["Nodes of the truss", None, None],
            [None] * 3,
            [" Y ", "NODE", "x"],
            [0, "A", "0"],
            ["", "", ""],
            ["3'", "B", "48 in"],
            [0, "C", 8],
        ],
        [
            ["node", "x (m)", "y [mm]", "Remarks"],
            ["a", 0, 1e-16, "heel"],
            ["b", "1,2192", 914.4],
            ["c", 2.4384, 0],
        ],
        [["Joint", "x", "y"], [None, "in", "(in)"], ["a", 0, 0], ["b", 48, 36], ["c", "96", 0]],
        pd.DataFrame(NODES[1:], columns=NODES[0]),
        pd.DataFrame(NODES[1:], columns=NODES[0]).set_index("node"),
    ],
)
def test_tables_as_people_lay_them_out(points):
    assert by_name(f.TRUSS_FORCES(points, MEMBERS, SUPPORTS, LOADS)) == FORCES


def test_a_table_in_a_file(tmp_path):
    (tmp_path / "nodes.csv").write_text("Node;x (m);y (m)\na;0;0\nb;1,2192;0,9144\nc;2,4384;0\n", "utf-16")
    assert by_name(f.TRUSS_FORCES(tmp_path / "nodes.csv", MEMBERS, SUPPORTS, LOADS)) == FORCES
    with pytest.raises(InputError, match="must be a table"):
        f.TRUSS_FORCES(str(tmp_path / "nodes.csv"), MEMBERS, SUPPORTS, LOADS)


def test_numbers_serve_as_names():
    points = [NODES[0], [1.0, 0, 0], [2, 4, 3], ["3", 8, 0]]
    bars = [MEMBERS[0], [1, "1", 2.0], [2, 2, 3], [3, 1, 3]]
    forces = f.TRUSS_FORCES(points, bars, [SUPPORTS[0], [1, "pin"], [3, "roller"]], [LOADS[0], [2, 0, -600]])
    assert by_name(forces) == approx({"1": -500, "2": -500, "3": 400})


@pytest.mark.parametrize(
    ("argument", "table", "message"),
    [
        ("nodes", [*NODES, ["b", 1, 1]], 'nodes: node "b" appears twice, in rows 3 and 5'),
        ("nodes", [*NODES, ["z", 1, 1]], "no member meets node z"),
        ("nodes", [*NODES[:3], ["c", 4, 3]], "member bc has no length"),
        ("nodes", [*NODES[:3], ["c", 8, None]], r"row 4, y = \(empty\): needs a value"),
        ("nodes", [*NODES[:3], ["c", True, 0]], "row 4, x = TRUE"),
        ("nodes", [*NODES[:3], ["c", math.nan, 0]], "row 4, x = nan"),
        ("nodes", [["node", "x (lb)", "y"], *NODES[1:]], '"lb" is not the unit of a length'),
        ("nodes", NODES[1:], "no header row"),
        ("members", [*MEMBERS, ["ab", "a", "b"]], 'member "ab" appears twice'),
        ("members", members("ab bc az"), 'members: row 4, to: there is no node "z"'),
        ("members", members("ab bc ac", endz="rigid"), r'"endz" that is not known \(nearest: "ends"'),
        ("members", members("ab bc ac", E=-1), "row 2, E: must be greater than zero"),
        ("members", members("ab bc ac", size="4x6", species="DF-L"), "needs both a species and a grade"),
        ("members", members("ab bc ac", type="tension only", ends="rigid"), "must be pinned"),
        ("supports", [*SUPPORTS, ["A", "roller"]], 'node "a" appears twice'),
        ("supports", supports(a="pin", c="rollar"), 'nearest: "roller"'),
        ("loads", [["node", "Fx", "Fy", "Mz"], ["b", 0, 0, 5]], '"Mz" that is not known'),
        ("loads", loads(b=("250,5", "-4.160")), "could hold thousands or decimals"),
        ("loads", [["node", "Fy"], ["b", -1]], 'lacks the column "Fx"'),
        ("loads", [[*LOADS[0], None], ["b", 0, 0, 5]], "column 4 has values but no header"),
        ("loads", [*CASES, ["b", 0, -1, None]], "give every load its case"),
        ("loads", CASES, 'several cases; give "D", "S" or "W left"'),
        ("loads", LOADS[:1], "has no rows, and there are no member loads"),
    ],
)
def test_a_bad_table_is_refused_with_its_row_and_cause(argument, table, message):
    tables = {"nodes": NODES, "members": MEMBERS, "supports": SUPPORTS, "loads": LOADS}
    with pytest.raises(InputError, match=message):
        f.TRUSS_FORCES(**tables | {argument: table})


def test_an_error_cell_passes_through():
    for table in ([LOADS[0], ["b", 0, "#DIV/0!"]], [LOADS[0], ["#DIV/0!", 0, 0]], [["#DIV/0!"] * 3] * 2):
        with pytest.raises(IncomingError) as raised:
            f.TRUSS_FORCES(NODES, MEMBERS, SUPPORTS, table)
        assert raised.value.code == "#DIV/0!"


@pytest.mark.parametrize(
    ("text", "factors"),
    [
        ("s", (0, 1, 0)),
        ("1.2D+1.6S", (1.2, 1.6, 0)),
        ("D + 0.75 * S + 0.75(0.6 W left)", (1, 0.75, 0.45)),
        (".6D - (S - 2×W left)", (0.6, -1, 2)),
    ],
)
def test_combinations(text, factors):
    expected = (600 * factors[0] + 1200 * factors[1] - 1500 * factors[2]) * 2 / 3
    assert by_name(f.TRUSS_FORCES(NODES, MEMBERS, SUPPORTS, CASES, case=text))["ac"] == approx(expected)


@pytest.mark.parametrize(
    "text", ["D S", "D +", "D + L", "1.2", "(D + S", "D + S)", "1,2 D", "W", "D * 2", "+"]
)
def test_what_is_no_combination(text):
    with pytest.raises(InputError, match="is not a load case"):
        f.TRUSS_FORCES(NODES, MEMBERS, SUPPORTS, CASES, case=text)


def test_the_envelope_flags_reversal():
    sums = [["combination"], ["D + S"], ["0.6 D + 0.6 W left"]]
    envelope = by_name(f.TRUSS_ENVELOPE(NODES, MEMBERS, SUPPORTS, CASES, combinations=sums))
    assert envelope["ac"] == [approx(1200), "D + S", approx(-360), "0.6 D + 0.6 W left", "yes"]
    coded = f.LOAD_COMBINATIONS("7-16", "D, S, W left")
    assert (
        by_name(f.TRUSS_ENVELOPE(NODES, MEMBERS, SUPPORTS, CASES, combinations=coded))["ac"] == envelope["ac"]
    )
    assert f.TRUSS_ENVELOPE(NODES, MEMBERS, SUPPORTS, CASES[:3])[1][-1] == "no"


def test_roof_pressures_reach_the_nodes():
    table = f.ROOF_LOADS(NODES, MEMBERS, 2, dead=10, snow=20, wind_left=5, wind_right=-10, ceiling=3)
    found = {(case, node): (Fx, Fy) for node, Fx, Fy, case in table[1:]}
    assert found["D", "a"] == approx((0, -(20 * 2.5 + 6 * 4)))
    assert found["S", "b"] == approx((0, -40 * 4))
    # Pressure on the left slope and suction on the right both push to the right.
    assert found["W", "a"] == approx((10 * 1.5, -10 * 2))
    assert found["W", "c"] == approx((20 * 1.5, 20 * 2))


def test_a_pitch_sets_the_rise():
    assert by_name(f.TRUSS_NODES("king post", 24, "8/12"))["U1"] == approx([12, 8])
    assert by_name(f.TRUSS_NODES("shed", 24, "3:12"))["U4"] == approx([24, 6])
    with pytest.raises(InputError, match="has no one pitch"):
        f.TRUSS_NODES("Warren", 24, "8/12")
    with pytest.raises(InputError, match="could be a rise or a pitch"):
        f.TRUSS_NODES("king post", 24, 8 / 12)
    with pytest.raises(InputError, match="no slope right of"):
        f.ROOF_LOADS(f.TRUSS_NODES("shed", 20, 5), f.TRUSS_MEMBERS("shed", 20, 5), 2, wind_right=-30)


def test_the_outline_draws_every_member_and_nothing_else():
    form = ("Fink", 40, 10)
    points = {tuple(row[1:]): row[0] for row in f.TRUSS_NODES(*form)[1:]}
    path = [points[tuple(row)] for row in f.TRUSS_OUTLINE(f.TRUSS_NODES(*form), f.TRUSS_MEMBERS(*form))[1:]]
    drawn = {frozenset(pair) for pair in zip(path, path[1:], strict=False)}  # noqa: RUF007
    assert drawn == {frozenset(row[1:3]) for row in f.TRUSS_MEMBERS(*form)[1:]}


def test_us_and_si_agree_and_cells_share_one_solve():
    rng = random.Random(4)
    w, E, A, inertia = rng.uniform(50, 200), rng.uniform(1e6, 2e6), rng.uniform(10, 30), rng.uniform(20, 90)
    us = (
        NODES,
        members("ab bc ac", E=E, A=A, I=inertia, ends="rigid"),
        SUPPORTS,
        LOADS,
        along(("ab", w, "normal")),
    )
    si = (
        nodes(a=(0, 0), b=(1.2192, 0.9144), c=(2.4384, 0)),
        members("ab bc ac", E=E * 0.006894757, A=A * 25.4**2, I=inertia * 25.4**4, ends="rigid"),
        SUPPORTS,
        loads(b=(0, -600 * 0.004448222)),
        along(("ab", w * 0.0145939, "normal")),
    )
    shared_solve.cache_clear()
    for function, scale in (
        (f.TRUSS_FORCES, 0.004448222),
        (f.TRUSS_DISPLACEMENTS, 25.4),
        (f.TRUSS_MOMENTS, 1.129848e-4),
    ):
        assert function(*si, units="SI")[2][1] == approx(function(*us)[2][1] * scale, rel=1e-5)
    assert shared_solve.cache_info().misses == 2


def test_the_ridge_is_found_however_high_it_is():
    tall = nodes(a=(0, 0), b=(4, 1e12), c=(8, 0))
    assert f.ROOF_MEMBER_LOADS(tall, MEMBERS, 2, None, None, 10)[1:] == [["ab", approx(20), "normal", "W"]]


def test_an_accent_matches_however_it_is_encoded():
    points = [["node", "x", "y"], ["a", 0, 0], ["C\u030c", 4, 3], ["c", 8, 0]]
    bars = [MEMBERS[0], *(["\u010c" if cell == "b" else cell for cell in row] for row in MEMBERS[1:])]
    pushed = [["node", "Fx", "Fy"], ["\u010c", 0, -600]]
    assert f.TRUSS_FORCES(points, bars, SUPPORTS, pushed) == f.TRUSS_FORCES(NODES, MEMBERS, SUPPORTS, LOADS)
