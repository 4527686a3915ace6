"""Inputs for any function, made from its declaration and its example.

KINGROD_TRIALS multiplies the number of trials, for a longer search.
"""

import datetime
import math
import os
import random
import signal
import warnings
from contextlib import contextmanager

import pytest

from addin.catalogue import CATALOGUE
from addin.catalogue.arguments import UNITS, Amount, Choice, Gravity, Pitch
from addin.catalogue.arguments.wood import GradeArgument, ServiceArgument, SizeArgument, SpeciesArgument
from addin.catalogue.design import Thickness
from addin.catalogue.design_input.settings import SETTINGS, SettingsArgument
from addin.catalogue.function import REQUIRED
from addin.typed.options import key
from calc_engine import DesignWarning, InputError
from calc_engine.units import COUNT, DIMENSION, NUMBER, Measure, Quantity
from tests.examples import example_arguments

EFFORT = int(os.environ.get("KINGROD_TRIALS", 1))
every_function = pytest.mark.parametrize("function", CATALOGUE.values(), ids=CATALOGUE)

ODD_NUMBERS = [0, -1, 1e-9, -1e-9, 1e-4, 0.01, 0.5, 1, 2, 3, 12, 45, 89.999, 90, 360, 1e6, 1e12, -1e12]
ODD_VALUES = [
    *(math.inf, math.nan, 1e-300, 1e300, 10**400, 2j, True, None, b"1", datetime.date(2026, 8, 12)),
    *(
        "",
        " ",
        "x",
        "0 deg",
        "89.99 deg",
        "-5 deg",
        "SI",
        "1/0",
        "0/12",
        "0x0",
        "1e12x1e12",
        "#N/A",
        "{0}",
        "\0",
        "²",
    ),
    *([], [[]], [1, 2], [[1, 2], [3]], [[None, None], [None, None]], [["a", [1, 2]], ["b", {}]], {}, {1: 2}),
]
_WORDS = {
    SizeArgument: ["2x4", "2x10", "(2) 2x8", "4x6", "4x12", "6x6", "8x12", "5 1/8 x 12 in", "140x241 mm"],
    SpeciesArgument: ["DF-L", "SPF", "SYP", "Hem-Fir"],
    GradeArgument: ["SS", "No. 1", "No. 2", "24F-V4"],
    ServiceArgument: ["dry", "wet", "green", "incised, 120 F", "wet, repetitive, 140 F"],
    Gravity: ["SPF", 0.36, 0.5, 0.67],
}
_SETTING = {key(label): name for name, setting in SETTINGS.items() for label in (name, *setting.aliases)}
_LONGEST_CALL = 60  # seconds of processor time; only a call that never ends comes near it


def trials(function, count):
    """A seeded generator for each trial, so that one can be repeated alone. A design is slow, and has fewer."""
    count = EFFORT * (max(count // 5, 2) if function.parameters[0].name == "design" else count)
    return [random.Random(f"{function.name} {trial}") for trial in range(count)]


@contextmanager
def no_warning_or_hang():
    def give_up(*_):
        raise TimeoutError("the call does not end")

    has_timer = hasattr(signal, "setitimer")
    if has_timer:
        signal.signal(signal.SIGVTALRM, give_up)
        signal.setitimer(signal.ITIMER_VIRTUAL, _LONGEST_CALL)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            warnings.simplefilter("ignore", DesignWarning)
            yield
    finally:
        if has_timer:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def example(function):
    given = example_arguments(function)
    return given + [None] * (len(function.parameters) - len(given))


def _varied(argument, given, default, system, rng):
    """Another likely value of one argument. An amount is a Quantity, to be written in either system."""
    if isinstance(argument, SettingsArgument) and given:
        cells = dict.fromkeys(rng.sample(list(SETTINGS), 16)) | {
            _SETTING[key(label)]: cell for label, cell in given
        }
        rows = [
            [name, _varied(SETTINGS[name].argument, cell, SETTINGS[name].default, system, rng)]
            for name, cell in cells.items()
        ]
        return [row for row in rows if row[1] is not None]
    if argument.is_table:
        return _varied_table(argument, given, system, rng) if hasattr(argument, "layout") else given
    if type(argument) in _WORDS:
        return rng.choice(_WORDS[type(argument)]) if rng.random() < (0.3 if given else 0.1) else given
    if isinstance(argument, Choice):
        return rng.choice(argument.options.names) if rng.random() < 0.4 else given
    if isinstance(argument, Thickness):
        return Quantity(given, DIMENSION)
    if not isinstance(argument, Amount):
        return given
    measure = argument.symbol.measure
    if given is not None:
        value = argument.read(given, system)
    elif rng.random() < 0.75:
        return None
    else:
        value = default if default and default is not REQUIRED else rng.choice([1, 2, 4]) * measure.us.size
    if measure is COUNT:
        return value + rng.choice([0, 0, 2])
    value *= rng.choice([1, 1, 0.5, 1.25, rng.uniform(0.7, 1.4)] if measure is not NUMBER else [1, 1, 1, 0.9])
    return f"{value} deg" if isinstance(argument, Pitch) else Quantity(value, measure)


def _varied_table(argument, given, system, rng):
    columns = argument.layout.columns
    if not given:
        is_along_a_span = all(isinstance(column.kind, Measure) for column in columns.values())
        if not is_along_a_span or rng.random() < 0.6:
            return None
        return [list(columns), [Quantity(rng.uniform(0, 48), column.kind) for column in columns.values()]]
    read = argument.read(given, system).columns
    cells = []
    for (name, values), as_given in zip(read.items(), zip(*given[1:], strict=True), strict=True):
        kind, scale = columns[name].kind if name in columns else None, rng.uniform(0.8, 1.25)
        if isinstance(kind, Measure):
            as_given = [None if value is None else Quantity(value * scale, kind) for value in values]
        cells.append([name, *as_given])
    return list(map(list, zip(*cells, strict=True)))


def likely(function, rng):
    """Arguments near the example's, which the function may still refuse."""
    given = example(function)
    system = function.calculate(given).system
    pairs = zip(function.parameters, given, strict=True)
    return [
        UNITS if p.argument is UNITS else _varied(p.argument, cell, p.default, system, rng)
        for p, cell in pairs
    ]


def written(item, system):
    """Likely arguments as bare numbers in a system of units."""
    if isinstance(item, Quantity):
        return item.number(system)
    if isinstance(item, list):
        return [written(part, system) for part in item]
    return system if item is UNITS else item


def accepted(function, count):
    """Likely arguments that the function accepts, in each system by turns, with their recorded calculation."""
    found = 0
    for rng in trials(function, 100 * count):
        given = written(likely(function, rng), ("SI", "US")[found % 2])
        try:
            calculation = function.calculate(given, recording=True)
        except InputError:
            continue
        if function.name == "DESIGN_MESSAGES" and calculation.cell_value()[1][0] == "error":
            continue
        yield given, calculation
        if (found := found + 1) == len(trials(function, count)):
            return
    raise AssertionError(f"{function.name} refuses nearly every input near its example")


def odd(function, rng):
    """Likely arguments, with up to four of them, or of their cells, rows or columns, made odd."""
    system = rng.choice(["US", "SI"])
    given = written(likely(function, rng), system) if rng.random() < 0.5 else example(function)
    values = ODD_NUMBERS if rng.random() < 0.6 else ODD_NUMBERS + ODD_VALUES
    used = [index for index, value in enumerate(given) if value is not None]
    for _ in range(rng.choice([1, 1, 2, 2, 3, 4])):
        index = rng.choice(used if rng.random() < 0.7 else range(len(given)))
        table = given[index]
        if isinstance(table, list) and all(table is not value for value in values) and rng.random() < 0.9:
            given[index] = _odd_table(table, values, rng)
        else:
            given[index] = rng.choice(values)
    return given


def _odd_table(table, values, rng):
    rows = [list(row) for row in table]
    row = rng.choice(rows)
    column = rng.randrange(len(row) // 2 * (values is ODD_NUMBERS), len(row))
    match rng.randrange(8):
        case 0 if len(rows) > 1:
            rows.remove(row)
        case 1:
            rows.append(list(row))
        case 2:
            row[column] = rng.choice(rows)[column]
        case 3:
            value = rng.choice(values)
            for each in rows[1:]:
                each[column] = value
        case _:
            row[column] = rng.choice(values)
    return rows
