"""The LAMBDAs, worked by IronCalc from a file, against the engine."""

import random
import re

import ironcalc
import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from addin.catalogue import CATALOGUE
from addin.portable.lambdas import RECIPES, lambdas
from addin.typed.cells import error_code
from addin.typed.pitch import read_pitch
from addin.typed.quantities import read_quantity
from calc_engine import InputError, units

PITCH = [
    (2, 12),
    (0.01, 0.99),
    "8/12",
    "4:12",
    "10 in 12",
    "4 1/2:12",
    "33.69°",
    "25 deg",
    "6",
    8 / 12,
    3,
    12,
]
BAD_PITCH = [0, 1, 1.99, 12.5, -0.2, "90 deg", "89.9 deg", "8/0", "4 1/2", "-1 deg", "14/12", "2.9/12"]
FORCE = ([(100, 9000), "4,160 lb", "4.16 kips", "18.5 kN", 5000], [0, -1, "4 ft", "1,500 kN", 5000.1])
WOOD = ([(0.31, 0.73), "SPF", "Douglas Fir-Larch", " df-l (n)", "0.5"], [0.309, 0.31, 0.73, 0.731, "oak"])
TIMBER = ([(1.5, 6), '1 1/2"', "38 mm", "3½ in", 1.5], [0, -1, 1.49, "11/2"])
ANGLE = ([(0, 90), 0, 90, "30°"], [-0.1, 90.1])
# For each argument: usual entries, and entries on and beside its limits. A pair is a range of numbers.
ENTRIES = {
    "w": ([(1, 900), "0.48 klf", "7 kN/m"], [0, -1, "40 psf"]),
    **dict.fromkeys(
        ("span", "ridge_span", "roof_width"),
        ([(5, 40), "24'-6\"", "24 ft 6 1/2 in", "7.5 m"], [0, -3, "24'-13\""]),
    ),
    **dict.fromkeys(("pitch", "rafter_pitch"), (PITCH, BAD_PITCH)),
    "tie_pitch": ([(0, 0.3), 0, "4/12", "30 deg", "50 deg"], BAD_PITCH + PITCH),
    "area_load": ([(1, 90), "40 psf", "1.9 kN/m²"], [0, -1]),
    **dict.fromkeys(("P", "T"), FORCE),
    "a": (["4 in", "101.6 mm"], [0, "3.6 in", "3.61 in", "5.96 in", "5.98 in", "7 in"]),
    "b": (["2 in"], [0, "2.001 in", "2.003 in", "9 in"]),
    "c": (['6"'], ["4 in"]),
    "theta": ([(-360, 360), (95, 125), 0, 180, None, None, None], [360, -360.1]),
    "hole": ([0, 0, "3/4 in"], [-1, "1 in", "2 in", "1.99 in", "4 in"]),
    "b_outer": ([None, None, "1 in"], [0, -1]),
    "trusses": ([1, 2, "3"], [0, 1.5, -1]),
    "diameter": (["1/2 in", "1 in", "3/4 in", "19 mm", "12.7 mm"], ["6.35 mm", "0.249 in", "1.001 in", 0.75]),
    **dict.fromkeys(("G", "G_side"), WOOD),
    **dict.fromkeys(("t_main", "t_side", "t_joist", "t_rafter"), TIMBER),
    **dict.fromkeys(("angle_main", "angle_side"), ANGLE),
    "CD": ([(0.9, 1.6), 1, 1.15], [0.89, 0.9, 1.6, 1.61]),
    "le": ([(0, 4), "10 ft"], [0, -1, "0.01 in", "175 in", "175.1 in", "1001 ft"]),
    "d": (["3.5 in", "140 mm"], [0, "30 ft"]),
    "Fc_star": ([(5, 1500), "1,450 psi"], [0, "510 ksi"]),
    "Emin": (["510,000 psi", "1,600,000 psi", "3.5 GPa"], [0, 100]),
    "NDS_CP.c": ([(0.5, 1), 0.8], [0.49, 0.5, 1, 1.01]),
}


@pytest.fixture
def worked(tmp_path):
    """Works each (name, arguments), with the arguments in cells or, at random, left out when empty."""

    def work(calls):
        workbook, chance = openpyxl.Workbook(), random.Random(0)
        for entry in lambdas():
            workbook.defined_names[entry.name] = DefinedName(entry.name, attr_text=entry.stored)
        for row, (name, arguments) in enumerate(calls, 1):
            cells = [workbook.active.cell(row, column, value) for column, value in enumerate(arguments, 2)]
            written = [
                "" if cell.value is None and cell.column > 2 and chance.random() < 0.7 else cell.coordinate
                for cell in cells
            ]
            workbook.active.cell(row, 1, f"={name}({','.join(written).rstrip(',')})")
        workbook.save(tmp_path / "calls.xlsx")
        model = ironcalc.load_from_xlsx(str(tmp_path / "calls.xlsx"), "en", "UTC")
        model.evaluate()
        return [model.get_cell_value(0, row, 1) for row in range(1, len(calls) + 1)]

    return work


def by_engine(function, *arguments):
    try:
        return function(*arguments)
    except InputError as error:
        return error_code(error)


def entry_for(function, parameter, chance, is_awkward):
    if hasattr(parameter.argument, "options"):
        names = parameter.argument.options.names
        return "neither" if is_awkward else chance.choice([None, *names, f" {names[-1].upper()}"])
    usual, awkward = ENTRIES.get(f"{function.name}.{parameter.name}") or ENTRIES[parameter.name]
    entry = chance.choice([*awkward, *awkward, None, True, "abc"] if is_awkward else usual)
    return chance.uniform(*entry) if isinstance(entry, tuple) else entry


@pytest.mark.parametrize("name", RECIPES)
def test_a_lambda_gives_the_engines_value_or_refuses_with_it(name, worked):
    function, chance = CATALOGUE[name], random.Random(name)
    calls = []
    for _ in range(70 * len(function.parameters)):
        awkward = chance.choice(function.parameters) if chance.random() < 0.6 else None
        calls.append((name, [entry_for(function, p, chance, p is awkward) for p in function.parameters]))
    numbers = 0
    for (_, arguments), live in zip(calls, worked(calls), strict=True):
        expected = by_engine(function, *arguments)
        if isinstance(expected, str):
            assert live in ("#VALUE!", "#NUM!"), arguments
        else:
            assert live == pytest.approx(expected, rel=1e-8, abs=1e-9), arguments
            numbers += 1
    assert len(calls) / 8 < numbers < len(calls)


@pytest.mark.parametrize(
    ("name", "reader"),
    [
        ("KINGROD_PITCH", read_pitch),
        ("KINGROD_LENGTH", lambda text, system: read_quantity(text, units.LENGTH, system)),
        ("KINGROD_FORCE", lambda text, system: read_quantity(text, units.FORCE, system)),
    ],
)
def test_any_text_is_read_as_the_engine_reads_it_or_not_at_all(name, reader, worked):
    chance = random.Random(name)
    numbers = ["1", "2", "8", "12", "0", "500", "3/4", "1,500", "1.5", "½"]
    marks = [*"  --/:.,'\"%+e*?°#k", " in ", "in", "ft", " mm", "m", " kN", "lb", "deg", "''", "’", "\u00a0"]
    texts = [
        "".join(
            chance.choice(numbers if (n % 2 == 0) == (chance.random() < 0.85) else marks)
            for n in range(chance.randint(1, 6))
        )
        for _ in range(2500)
    ]
    calls = [(name, [text, chance.random() < 0.5]) for text in texts if text.strip()]
    read = [
        (given, live)
        for (_, given), live in zip(calls, worked(calls), strict=True)
        if not isinstance(live, str)
    ]
    assert len(read) > 200
    for (text, si), live in read:
        assert by_engine(reader, text, "SI" if si else "US") == pytest.approx(live, rel=1e-12), text


def test_dates_times_ranges_and_errors_give_errors(worked):
    assert worked(
        [
            ("RIDGE_THRUST", [1000, (8 * 60 + 12) / 1440]),
            ("BOLT_CAPACITY", [0.5, 46085, 1.5, 0.5]),
            ("RIDGE_THRUST", ["=NA()", 8]),
            ("SUM", ["=RIDGE_LOAD(B1:B2,1,1)"]),
            ("RIDGE_THRUST", [-1, 8]),
        ]
    ) == ["#VALUE!", "#VALUE!", "#N/A", "#VALUE!", "#NUM!"]


def test_the_lambdas_are_within_excels_limits():
    for entry in lambdas():
        assert len(entry.stored) < 8192
        assert not re.search(r"_xlpm\.[rc]\d", entry.stored)  # which Excel would take for an R1C1 reference
