"""The functions as a script or a notebook meets them."""

import inspect
import json
import math
import pickle
import pydoc
import subprocess
import sys
import warnings

import lxml.html
import pandas
import pytest
from click.testing import CliRunner

from addin import functions
from addin.catalogue import CATALOGUE, function_named
from addin.catalogue.design_input.settings import SETTINGS
from addin.catalogue.function import REQUIRED, Function
from addin.cli import commands
from addin.discovery import declared_in
from addin.functions import ResultTable
from addin.spreadsheet.cells import cell_result
from addin.verification.run import computed, publications
from calc_engine import DesignWarning, InputError
from docs.stub import STUB, stub
from tests.addin.inputs import every_function
from tests.examples import example_arguments

WIDE_SPACING = ("7-22", 32, 24, "8/12")  # 24 ft, which draws a warning
ROOF = {"form": "king post with struts", "span": 24, "pitch": "8/12", "spacing": 8, "edition": "7-16"}
ROOF |= {"dead load": 15, "pg": 30, "Ce": 1, "Ct": 1.1, "species": "DF-L", "grade": "No. 1"}
ROOF |= {"top chord": "6x10", "bottom chord": "6x8", "webs": "6x6"}


def test_every_function_is_a_name_in_the_module():
    names = {}
    exec("from addin.functions import *", names)
    assert {name: names[name] for name in dir(functions)} == CATALOGUE
    assert not hasattr(functions, "standard") and function_named("standard") is None


def test_the_index_names_every_function_that_is_declared():
    assert {function.name: function for function in declared_in("addin.catalogue", Function)} == CATALOGUE


def test_a_first_call_imports_only_its_subject_and_no_heavy_library():
    script = "import sys; from addin import functions as f; f.NDS_CP(10, 3.5, 1450, 510000); "
    script += "f.WOOD_VALUES('DF-L', 'No. 1', '6x8')._repr_html_(); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert loaded & {function.__module__ for function in CATALOGUE.values()} == {"addin.catalogue.members"}
    assert {"numpy", "scipy", "pandas", "matplotlib"}.isdisjoint(loaded)


def test_a_function_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(functions.TRUSS_CHECK)) is functions.TRUSS_CHECK


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(DesignWarning, match="ROOF_LIVE_LOAD: .* 24 ft. Were inches meant") as caught:
        _, line = functions.ROOF_LIVE_LOAD(*WIDE_SPACING), inspect.currentframe().f_lineno
    assert [(warning.filename, warning.lineno) for warning in caught] == [(__file__, line)]
    assert issubclass(DesignWarning, UserWarning)


def test_every_warning_is_issued_in_the_callers_units():
    with pytest.warns(DesignWarning) as caught:
        functions.TRUSS_CHECK(ROOF | {"joints": "none"})
        functions.ROOF_LIVE_LOAD("7-22", 10, "24 ft", "8/12", units="SI")
    words = " ".join(str(warning.message) for warning in caught)
    assert "No wind load" in words and "joints are not checked" in words and "spacing of 7.315 m" in words


def test_a_sound_call_and_a_cell_issue_no_warning():
    with warnings.catch_warnings(action="error"):
        assert functions.ROOF_LIVE_LOAD("7-22", 32, 2, "4/12") == 20
        assert cell_result(functions.ROOF_LIVE_LOAD, WIDE_SPACING) > 0


def test_the_commands_and_the_published_cases_issue_no_warning(write_book, tmp_path):
    book = write_book({"A1": 24, "B1": '=ROOF_LIVE_LOAD("7-22",32,A1,"8/12")'}, {"spacing": "Sheet!$A$1"})
    (tmp_path / "cases.csv").write_text("case,spacing\nWide,30\n")
    batch = ["batch", tmp_path / "cases.csv", "--workbook", book, "-o", tmp_path / "out", "-j", 1]
    with warnings.catch_warnings(record=True, action="always") as caught:
        for words in (["recalc", book], ["report", book], batch):
            assert CliRunner().invoke(commands, list(map(str, words))).exit_code == 0
        # Randall's chart draws a warning.
        (randall,) = (each for each in publications() if "Randall" in each.source.short)
        assert all(map(computed, randall.examples))
    assert DesignWarning not in {warning.category for warning in caught}


@every_function
def test_a_default_as_shown_is_the_default_in_either_system(function):
    shown = inspect.signature(function).parameters
    for name, argument, default in function.parameters:
        if default is REQUIRED or default is None:
            assert shown[name].default is default
        else:
            assert [argument.read(shown[name].default, system) for system in ("US", "SI")] == [default] * 2


def test_none_takes_the_default_that_is_shown():
    defaults = {name: p.default for name, p in inspect.signature(functions.JOINT_CHECK).parameters.items()}
    assert (defaults["diameter"], defaults["bolts"], defaults["service"]) == ("0.75 in", 2, "dry")
    joint = (40, "6x8", "DF-L", "No. 1")
    assert functions.JOINT_CHECK(*joint, None, units="SI") == functions.JOINT_CHECK(
        *joint, "3/4 in", units="SI"
    )


def help_text(thing):
    return " ".join(pydoc.render_doc(thing, renderer=pydoc.plaintext).split())


def test_help_gives_meanings_units_defaults_and_settings():
    text = help_text(functions.JOINT_CHECK)
    assert functions.JOINT_CHECK.help in text and "diameter='0.75 in'" in text
    assert "diameter: Bolt diameter" in text and "(in or mm) Default: 0.75 in." in text
    text = help_text(functions.TRUSS_CHECK)
    assert all(f'"{label}"' in text for name in SETTINGS for label in (name, *SETTINGS[name].aliases))
    assert "TRUSS_CHECK) lists the settings" in help_text(functions.TRUSS_SIZE)
    listed = help_text(functions).partition(" FUNCTIONS ")[2]
    assert all(f"{name}(" in listed for name in CATALOGUE)


def test_the_stub_is_current():
    assert STUB.read_text("utf-8") == stub(), "run python -m docs.reference"


def test_a_table_is_still_a_list_of_rows():
    table = functions.TRUSS_SUPPORTS("king post", 24, 8)
    plain = [list(row) for row in table]
    assert isinstance(table, list) and table == plain == json.loads(json.dumps(table))
    assert repr(table) == repr(plain)
    copy = pickle.loads(pickle.dumps(table))
    assert copy == plain and type(copy) is ResultTable
    assert type(cell_result(functions.TRUSS_SUPPORTS, ("king post", 24, 8))) is list


def shown(table):
    return lxml.html.fromstring(table._repr_html_()).findall(".//tr")


def test_a_notebook_shows_text_as_typed_and_a_failure_in_red():
    label = "<b>Tie</b> & <script>"
    for force, status in ((1000, "PASS"), (90_000, "FAIL")):
        header, row = shown(functions.ROD_CHECK(force, "3/4 in", "A36", label))[:2]
        assert [cell.text for cell in header[:2]] == ["check", "demand"]
        assert row[0].text.startswith(label) and (row[1].text, row[5].text) == (f"{force:,}", status)
        assert ("background" in row.get("style", "")) == (status == "FAIL")


def test_a_notebook_rounds_but_never_down_to_one():
    table = ResultTable([["N", "ratio", "CSI"], [18214.72, 0.51234, 1.00004], [-3e-13, 1.0002, math.nan]])
    texts = [[cell.text for cell in row] for row in shown(table)[1:]]
    assert texts == [["18,215", "0.512", "1.00004"], ["0", "1.0002", "nan"]]


@pytest.mark.parametrize("name", [name for name, function in CATALOGUE.items() if function.spills])
def test_every_table_shows_and_becomes_a_frame(name):
    header, *rows = table = CATALOGUE[name](*example_arguments(CATALOGUE[name]))
    frame = table.to_frame()
    assert list(frame.columns) == header and frame.astype(object).fillna("").to_numpy().tolist() == rows
    assert [len(row) for row in shown(table)] == [len(header)] * len(table)


def test_a_frame_made_from_a_result_goes_back_in():
    sizes, wood = functions.TRUSS_SIZE(ROOF, 6), functions.WOOD_VALUES("Hem-Fir", "No. 1", "6x8")
    assert functions.TRUSS_CHECK(ROOF, sizes.to_frame()) == functions.TRUSS_CHECK(ROOF, sizes)
    member = (-8000, 12000, 600, 8, "6x8")
    assert functions.MEMBER_CHECK(*member, wood.to_frame()) == functions.MEMBER_CHECK(*member, wood)
    shape = ("flat Pratt", 48, 8, 6)
    truss = [
        each(*shape) for each in (functions.TRUSS_NODES, functions.TRUSS_MEMBERS, functions.TRUSS_SUPPORTS)
    ]
    truss.append(functions.ROOF_LOADS(*truss[:2], 8, 15))
    assert functions.TRUSS_FORCES(*map(ResultTable.to_frame, truss)) == functions.TRUSS_FORCES(*truss)


@pytest.mark.parametrize("convert", [pandas.DataFrame.copy, pandas.DataFrame.convert_dtypes])
def test_a_row_of_a_frame_of_cases_is_a_design(convert):
    """What one case leaves out is NaN or NA in its row, and the numbers are numpy's."""
    designs = [ROOF, ROOF | {"ceiling load": 10, "bolts": 4, "risk": "III"}]
    cases = convert(pandas.DataFrame(designs))
    results = [functions.TRUSS_CHECK(cases.loc[index]) for index in cases.index]
    assert results == [functions.TRUSS_CHECK(design) for design in designs] and results[0] != results[1]


@pytest.mark.parametrize(
    ("design", "cause"),
    [
        (pandas.Series(ROOF | {"dead load": math.nan}), 'needs a value for "dead load"'),
        (pandas.Series(ROOF | {"celing load": 10}), '"celing load" is not a known setting'),
        (ROOF | {"ceiling load": math.nan}, "ceiling load = nan: is not a number"),
    ],
)
def test_bad_settings_are_refused(design, cause):
    with pytest.raises(InputError, match=cause):
        functions.TRUSS_CHECK(design)
