"""A cell's call: from the installed VBA, through xlwings' DLL and COM server, to the engine and back."""

import re
import uuid

import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import MISSING, VBAErrorValue
from pytest import approx

from addin.catalogue import CATALOGUE
from addin.catalogue.function import REQUIRED
from tests.addin.drawing.samples import KING_POST
from tests.addin.excel.stand_in import DIV0, NA, NAME, NUM, REF, SPILL, VALUE, Excel
from tests.examples import example_arguments


def nearly(result):
    """The two systems' mathematical libraries may differ in the last digits."""
    if isinstance(result, list):
        return list(map(nearly, result))
    return result if isinstance(result, str) else approx(result, rel=1e-9, abs=1e-7)


def with_its_own_engine(modules, dll):
    """The DLL keeps one engine for each command."""
    command = f'XLPyDLLActivateAuto(result, commandLine & " {uuid.uuid4()}"'
    source = modules["KingrodPython"].replace("XLPyDLLActivateAuto(result, commandLine", command)
    return Excel(modules | {"KingrodPython": source}, dll)


def in_engine(excel, expression):
    # xlwings' Eval answers with an object, so the text comes back as an error's.
    with pytest.raises(VBARuntimeError) as raised:
        excel.activated.vba_get("Exec", [f"raise Exception({expression})"])
    return raised.value.description


def test_every_function_gives_what_python_gives(excel):
    for name, function in CATALOGUE.items():
        given = example_arguments(function)
        assert excel.run(name, *given) == nearly(function(*given)), name
    assert len(excel.started) == 1 and not excel.messages


def test_every_function_gives_an_error_value_for_a_bad_input(excel):
    for name, function in CATALOGUE.items():
        if name == "DESIGN_MESSAGES":
            continue
        given = example_arguments(function)
        units = [parameter.name for parameter in function.parameters].index("units")
        assert excel.run(name, *given[:units], *[MISSING] * (units - len(given)), "furlongs") == VALUE, name
        assert excel.run(name, REF, *given[1:]) == REF, name
        if function.parameters[0].default is REQUIRED:
            assert excel.run(name, None, *given[1:]) == VALUE, name
    assert not excel.messages


@pytest.mark.parametrize("error", [VALUE, "#VALUE!"], ids=["error", "as the example passes it"])
def test_the_messages_give_the_cause_of_a_bad_input_as_text(excel, error):
    design = [list(setting) for setting in (KING_POST | {"species": "Dug Fur"}).items()]
    _, (level, setting, message) = excel.run("DESIGN_MESSAGES", design, error)
    assert (level, setting) == ("error", "species") and "Dug Fur" in message


@pytest.mark.parametrize(
    ("entry", "number_format", "shown"),
    [
        ("'10/12", "General", approx(2496)),
        ("39.8055711°", "General", approx(2496)),
        (10 / 12, "$0.00", approx(2496, rel=1e-12)),
        (None, "General", VALUE),
        (True, "General", VALUE),
        ("=NA()", "General", NA),
        (0.3417, "h:mm", VALUE),
        (46_246, "d-mmm", VALUE),
        ("95 deg", "General", NUM),
    ],
)
def test_a_cell_as_an_argument(excel, entry, number_format, shown):
    excel.enter("A1", Formula=entry, NumberFormat=number_format)
    assert excel.run("RIDGE_THRUST", 4160, excel.range("A1")) == shown


def test_excels_newer_errors(excel):
    blocked = VBAErrorValue(2047)
    assert [excel.run("RIDGE_THRUST", error, 10) for error in (SPILL, blocked)] == [SPILL, VALUE]
    assert excel.run("LOAD_COMBINATIONS", "7-16", [["D"], [SPILL]]) == SPILL


def test_an_array_of_one_row(excel):
    assert excel.run("LOAD_COMBINATIONS", "7-16", ["D", "S"]) == CATALOGUE["LOAD_COMBINATIONS"](
        "7-16", "D, S"
    )


def test_names_keep_their_letters(excel):
    nodes = [["node", "x", "y"], ["α", 0, 0], ["β", 8, 0], ["Ł", 4, 3]]
    members = [["member", "from", "to"], ["αβ", "α", "β"], ["αŁ", "α", "Ł"], ["βŁ", "β", "Ł"]]
    supports, loads = (
        [["node", "type"], ["α", "pin"], ["β", "roller"]],
        [["node", "Fx", "Fy"], ["Ł", 0, -600]],
    )
    _, *rows = excel.run("TRUSS_FORCES", nodes, members, supports, loads)
    assert dict(rows) == approx({"αβ": 400, "αŁ": -500, "βŁ": -500})  # a 3-4-5 triangle each side


def test_a_skipped_argument_is_not_zero(excel):
    ring = 18214.7, "4/12", 4, 2, 6, "inner"
    assert excel.run("RING_STRESS", *ring, MISSING, "US") == approx(-17_943, abs=0.5)
    assert excel.run("RING_STRESS", *ring, 0, "US") == CATALOGUE["RING_STRESS"](*ring, 0)


def test_a_table_with_blank_and_error_cells(excel):
    excel.enter("A1:A3", Value=[["D"], [None], ["S"]])
    expected = CATALOGUE["LOAD_COMBINATIONS"]("7-16", "D, S")
    assert excel.run("LOAD_COMBINATIONS", "7-16", excel.range("A1:A4")) == expected
    assert excel.run("LOAD_COMBINATIONS", "7-16", excel.range("A:A")) == expected
    excel.enter("A2", Formula="=1/0")
    assert excel.run("LOAD_COMBINATIONS", "7-16", excel.range("A1:A4")) == DIV0


def test_a_time_inside_a_range_is_refused(excel):
    for row, (name, x) in enumerate([("node", "x"), ("a", 0.0), ("b", 0.3417)], 1):
        for column, value in zip("ABC", (name, x, "y" if row == 1 else 0.0), strict=True):
            excel.enter(f"{column}{row}", Value=value)
    outline = excel.range("A1:C3"), [["member", "from", "to"], ["ab", "a", "b"]]
    assert excel.run("TRUSS_OUTLINE", *outline)[2] == pytest.approx([0.3417, 0])
    excel.enter("B3", NumberFormat="h:mm")
    assert excel.run("TRUSS_OUTLINE", *outline) == VALUE


def test_a_fixed_array_cannot_hide_a_failure(excel):
    ring = "4/12", 4, 2, 6, 36_000
    excel.caller = excel.range("A1:G2")
    assert excel.run("RING_CHECK", 1000, *ring)[1][5] == "PASS"
    assert excel.run("RING_CHECK", 50_000, *ring) == VALUE
    excel.caller = excel.range("A1:G9")
    assert excel.run("RING_CHECK", 50_000, *ring)[2][5] == "FAIL"


def test_a_table_is_not_cut_to_fit_its_array(excel):
    excel.caller = excel.range("A1:C3")
    assert len(excel.run("TRUSS_NODES", "king post", 24, 8)) == 5
    excel.enter("A1", Formula='=TRUSS_NODES("king post",24,8)')
    assert excel.run("TRUSS_NODES", "king post", 24, 8) == VALUE


def test_the_first_call_imports_no_large_library(modules, dll):
    excel = with_its_own_engine(modules, dll)
    assert excel.run("RIDGE_LOAD", 26, 16, 40) == 4160
    imported = in_engine(excel, "' '.join(__import__('sys').modules)").split()
    assert "xlwings.com_server" in imported
    assert not {"matplotlib", "numpy", "openpyxl", "pandas", "scipy", "xlwings.pro"} & set(imported)


def test_python_is_started_again_after_it_is_killed(pc, modules, dll):
    excel = with_its_own_engine(modules, dll)
    excel.run("RIDGE_LOAD", 26, 16, 40)
    pc.output("wine", "taskkill", "/F", "/PID", in_engine(excel, "__import__('os').getpid()").split()[1])
    assert excel.run("RIDGE_LOAD", 26, 16, 40) == 4160
    assert len(excel.started) == 2 and not excel.messages


@pytest.mark.parametrize(
    ("part", "cause"),
    [("dllPath", r"Could not load .*xlwings64-"), ("commandLine", "Could not create Python")],
)
def test_a_python_that_has_moved_gives_errors_one_attempt_and_one_message(modules, dll, part, cause):
    moved = {name: source.replace(f'{part} = "', f'{part} = "gone') for name, source in modules.items()}
    excel = Excel(moved, dll)
    excel.vba.freeze(excel.vba.clock())
    assert [excel.run("RIDGE_LOAD", 26, 16, 40) for _ in range(3)] == [NAME] * 3
    assert len(excel.loaded) == 1
    (message,) = excel.messages
    assert re.search(f"{cause}.*run kingrod install.*kingrod doctor", message, re.S)
