"""What holds for every function in the catalogue."""

import math

import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from addin.printing.plain import block_lines
from addin.printing.steps import printed
from addin.report.markup import equation
from calc_engine import InputError
from calc_engine.units import Quantity
from calc_engine.working.entries import Check, Step, Table
from tests.addin.inputs import (
    accepted,
    every_function,
    example,
    likely,
    no_warning_or_hang,
    odd,
    trials,
    written,
)
from tests.addin.report.calculator import check_substitutions

_WIDTH = 68


def assert_finite_and_printable(function, given):
    calculation = function.calculate(given, recording=True)
    value = calculation.cell_value()
    cells = [cell for row in value for cell in row] if function.spills else [value]
    assert all(isinstance(cell, str) or math.isfinite(cell) for cell in cells), given
    assert all(math.isfinite(check.ratio) for check in calculation.work.checks), given
    assert value == function(*given), given
    assert all(calculation.warnings)
    assert all(list(block_lines(block, calculation.system)) for block in calculation.work.blocks)


@every_function
def test_the_example_gives_a_result(function):
    with no_warning_or_hang():
        assert_finite_and_printable(function, example(function))


@every_function
def test_any_input_gives_a_finite_printable_result_or_a_refusal(function):
    for rng in trials(function, 60):
        given = odd(function, rng)
        try:
            with no_warning_or_hang():
                assert_finite_and_printable(function, given)
        except InputError as error:
            assert str(error).startswith(f"{function.name}: ")
        except Exception as error:
            error.add_note(f"{function.name}{tuple(given)}")
            raise


def outcome(function, given):
    """The result's numbers in the engine's units, and the status of each check. None for a refusal."""
    try:
        calculation = function.calculate(given)
    except InputError:
        return None
    checks, result = calculation.work.checks, calculation.result
    cells = (
        [cell for row in result.rows for cell in row] if isinstance(result, Table) else [calculation.quantity]
    )
    cells += [part for check in checks for part in (check.demand, check.capacity)]
    numbers = [cell.value for cell in cells if isinstance(cell, Quantity)]
    return numbers + [check.ratio for check in checks], [check.status for check in checks]


@every_function
def test_us_and_si_agree(function):
    compared = 0
    for rng in trials(function, 150):
        arguments = likely(function, rng)
        us, si = (outcome(function, written(arguments, system)) for system in ("US", "SI"))
        if function.name == "TRUSS_SIZE" and us and "rods" in str(function(*written(arguments, "US"))):
            continue  # each system chooses from its own series of rods
        assert si == (us and (pytest.approx(us[0], rel=1e-6, abs=1e-6), us[1])), written(arguments, "US")
        if (compared := compared + (us is not None)) == len(trials(function, 15)):
            break
    assert compared


@every_function
def test_every_printed_substitution_gives_its_printed_result(function):
    for _, calculation in accepted(function, 6):
        entries = (entry for block in calculation.work.blocks for entry in block.entries)
        for entry in dict.fromkeys(entry for entry in entries if isinstance(entry, Step | Check)):
            lines = "".join(map(equation, printed(entry, calculation.system, _WIDTH).lines))
            check_substitutions(parse_xml(f"<w:p {nsdecls('w')}>{lines}</w:p>"))


@every_function
def test_help_fits_excels_function_wizard(function):
    assert all(0 < len(text) <= 255 for text in (function.help, *(p.help for p in function.parameters)))
