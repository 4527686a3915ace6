"""TRUSS_CHECK against the reference checker, row by row."""

import ast
import os
import re
from functools import cache
from pathlib import Path

import pytest
from pytest import approx

from tests.reference.adapter import Report
from tests.reference.checker.design import check_design
from tests.reference.samples import FORMS, OPEN, WOODS, sample

TRIALS = int(os.environ.get("KINGROD_TRIALS", "1"))
SEEDS = range(2 * len(FORMS) * TRIALS)
OPEN_SEEDS = range(3 * len(OPEN) * TRIALS)
# PyNite's P-Delta is slow, so these are small trusses with one wind.
SMALL = ["king post", "king post with struts", "king rod"]
SECOND_ORDER = {"analysis": "second-order", "windward pressure 2": None, "leeward pressure 2": None}


# Where the program takes a bound and the checker finds the true value: how many times that value it may be.
BOUNDS = {
    "shear at the connection": 2,  # it adds the greatest couple of the bolts to the greatest shear
    "plate (?!bending)|bolt shear": 2,  # it counts only the arm over the bolts, and not the plate beside it
}
PRESSED = 3.5  # in that shear, it takes a face as a point force, which the bolts under the face do not cancel
SEVERAL_ROWS = 1.1  # it takes a bolt that a moment pushes back as square to the grain
ECCENTRIC = 2  # it adds the whole moment of an offset or a tip load to the span's, and takes no relief
LONG_TIP = 2.5  # that moment is whole only at the last bolt, where much of it has died away on a long grid
CAUTIOUS = 4 / 3  # in the buckling of a frame, it gives the whole of a member its greatest compression
SECONDARY = 0.05  # of a member as built: the moments from the length of its joints, which the manual neglects
SLIGHT = 0.02  # of a ratio, which forces that are all but zero can decide
SHORTENING = 2e-3  # of a deflection: the checker takes a member to shorten evenly along its length
MISFIT = "distance|spacing|spread of|fits?( |$)|clear"


def compared(seed, forms, **fixed):
    design = sample(seed, forms, **fixed)
    report = Report(design.arguments, "summary")
    if report.fails(
        "too short for its end cuts"
    ):  # its outlines mean nothing, so it is compared with no joints
        design = sample(seed, forms, **fixed, joints="none")
        report = Report(design.arguments, "summary")
    return report, check_design(design.truss, design.settings, design.tables, report.drawing(design.truss))


@cache
def first_order(seed):
    return compared(seed, FORMS)


@cache
def open_form(seed):
    return compared(seed, OPEN)


def all_compared():
    return list(map(first_order, SEEDS))


def allowed(part, governs, result, tolerance):
    """The least and the most that the program's ratio may be."""
    names = part, f"{part} as built", f"{part} at most"
    true, built, bounded = (result.worst.get(name, [0])[0] for name in names)
    slight = SLIGHT if isinstance(part, tuple) or part in result.eccentric else 1e-5
    tolerance += SHORTENING * ("deflection" in part)
    least = max(true * (1 - tolerance) - slight / 10, built * (1 - SECONDARY) - SLIGHT)
    bounds = [bound for words, bound in BOUNDS.items() if re.search(words, governs)]
    bounds += [PRESSED] * (part in result.pressed and "shear at the connection" in governs)
    if re.search("plate .* and bending", governs):  # the arm's modulus goes as the square of its width
        bounds.append(result.widening.get(part, 1) ** 2)
    # It takes a slot as far along a timber as any corner of the plate, even one that is outside that timber.
    most = max(true, bounded) * max([1, *bounds, SEVERAL_ROWS * (part in result.several_rows)])
    if part in result.eccentric:
        most = max(true, built, bounded) * (LONG_TIP if part in result.long_tips else ECCENTRIC)
    return least, most * (1 + tolerance) + slight


def differences(ratios, result, tolerance):
    for part, (ratio, governs) in ratios.items():
        true, check, factors = result.worst[part]
        misfit = re.search(MISFIT, f"{governs} {check}") and not governs.endswith(check)
        if ratio > 1 and (misfit or (isinstance(part, tuple) and max(ratio, true) > 4)):
            continue  # it fails, as a joint that cannot be built and so has no true value
        least, most = allowed(part, governs, result, tolerance)
        if not least <= ratio <= most:
            side = f"BELOW {least:.4f}" if ratio < least else f"above {most:.4f}"
            yield f"{part}: {ratio:.4f} ({governs}) is {side} ({check}, {factors})"


def assert_agreement(report, result, tolerance):
    assert report.fails("the rods go slack") == bool(result.slack or result.swaying)
    ratios = report.ratios()
    assert ratios.keys() == {part for part in result.worst if not re.search("as built|at most", str(part))}
    found = "\n".join(differences(ratios, result, tolerance))
    assert not found, found
    for node in {part[0] for part in ratios if isinstance(part, tuple)}:
        joint = next(row[4] for row in report.rows if row[0].startswith(f"Joint {node} "))
        assert joint == approx(max(x for part, (x, _) in ratios.items() if part[0] == node))
    assert all((row[5] == "PASS") == (row[4] <= 1) for row in report.rows)

    # Under a combination that leaves a mechanism, the checker has no reactions to compare.
    for node in () if result.slack else result.reactions[0]:
        Rx, Ry = zip(*(reactions[node] for reactions in result.reactions), strict=True)
        expected = {"dead": Ry[0], "most": max(Ry), "least": min(Ry), "horizontal": max(map(abs, Rx))}
        assert report.reactions(node) == approx(expected, abs=tolerance * max(expected.values()))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_first_order_design(seed):
    """The program looks for the greatest deflection at 41 stations, which can miss it by 6 parts in 10,000."""
    assert_agreement(*first_order(seed), 1e-3)


@pytest.mark.parametrize("seed", OPEN_SEEDS)
def test_an_open_form(seed):
    report, result = open_form(seed)
    assert ("Buckling" in result.worst) == (OPEN[seed % len(OPEN)] != "hammer beam")
    assert_agreement(report, result, 1e-3)
    if "Buckling" in result.worst:
        assert report.ratios()["Buckling"][0] <= CAUTIOUS * result.worst["Buckling"][0]


@pytest.mark.parametrize("seed", range(4 * TRIALS))
def test_a_second_order_design(seed):
    """The program takes each member at its mean axial force, and PyNite lets the force vary along six pieces.

    The difference grows with the member's bow. It is allowed 1%, and more in proportion to any overstress.
    """
    report, result = compared(seed, SMALL, **SECOND_ORDER)
    if result.buckled:  # on the very edge of buckling, the program's members fail many times over instead
        assert report.fails("Buckling of the whole truss") or max(row[4] for row in report.rows) > 100
    else:
        assert not report.fails("Buckling of the whole truss")
        bowed = [ratio for ratio, check, _ in result.worst.values() if check == "compression and bending"]
        assert_agreement(report, result, 0.01 * max([1, *bowed]))


def test_the_designs_are_varied():
    designs, results = list(map(sample, SEEDS)), [result for _, result in all_compared()]
    timbers = [design.truss.timbers[0].section for design in designs]
    assert {(t.species, t.grade) for t in timbers} == set(WOODS)
    assert {(t.wet, t.green) for t in timbers} == {(False, False), (True, False), (False, True)}
    passing = sum(max(ratio for ratio, *_ in result.worst.values()) <= 1 for result in results)
    assert 0.25 < passing / len(results) < 0.75
    assert {design.settings.get("joints") for design in designs} == {None, "knife plate", "none"}
    assert any(result.slack for result in results) and any(result.swaying for result in results)
    assert {check for result in results for _, check, _ in result.worst.values()} >= {
        *("tension", "compression", "compression on the net section", "shear", "slenderness", "rod"),
        *("tension and bending", "compression and bending", "bearing", "washer bearing", "saddle bending"),
        *("bolt yield limit", "timber row tear-out", "timber net section", "shear at the connection"),
        *(
            "loaded edge distance",
            "fitted bearing",
            "shear at the cut",
            "plate strength",
            "plates on the seat",
        ),
    }


def test_the_roofs_are_varied():
    for designs in (list(map(sample, SEEDS)), [sample(seed, OPEN) for seed in OPEN_SEEDS]):
        given = [design.arguments["design"] | design.arguments for design in designs]
        for label in ("overhang", "purlin spacing", "point_loads", "nodes"):
            assert 0.15 < sum(label in each for each in given) / len(given) < 0.85
    assert {each.get("joints") for each in given} == {None, "knife plate", "none"}
    assert any("X" in sample(seed).truss.xy for seed in SEEDS)
    worst = [open_form(seed)[1].worst for seed in OPEN_SEEDS]
    assert any("Floor deflection, live" in each for each in worst)
    assert any(check == "shear at the birdsmouth" for each in worst for _, check, _ in each.values())


def test_most_joints_agree_exactly():
    """So the bounds above are the exception."""
    exact = [
        ratio == approx(result.worst[part][0], rel=1e-3)
        for report, result in all_compared()
        for part, (ratio, _) in report.ratios().items()
        if isinstance(part, tuple)
    ]
    assert sum(exact) > 0.75 * len(exact)


def test_the_checker_imports_nothing_of_the_program():
    imported = set()
    for path in (Path(__file__).parent / "checker").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level != 1:
                imported.add("." * node.level + (node.module or ""))
    standard = {"collections", "copy", "dataclasses", "functools", "itertools", "math"}
    assert imported - standard == {
        "numpy",
        "Pynite",
        "scipy.integrate",
        "scipy.linalg",
        "scipy.optimize",
        "shapely",
    }
