"""The names that the release gave its users still mean the same. More may be added, at the end."""

import importlib
import inspect
import json
from types import SimpleNamespace

import pytest

from addin import functions
from addin.catalogue.design_input.settings import SETTINGS
from addin.catalogue.function import REQUIRED
from addin.cli import commands
from calc_engine import InputError, OutOfRange
from tests.examples import example_arguments
from tests.released.record import RECORD, described_parameter

RELEASED = json.loads(RECORD.read_text("utf-8"))


def assert_same_argument(released, argument, default):
    name = released["name"]
    # An empty model now follows the form, and is still "pinned" for every form that was released.
    if "default" in released and (name, released["default"], default) != ("model", "pinned", None):
        given = released["default"]
        assert default is not REQUIRED, name
        assert default == (given if given is None else argument.read(given, "US")), name
    for spelling, choice in released.get("choices", {}).items():
        assert argument.read(spelling, "US") == choice, name
    if columns := released.get("columns"):
        today = argument.layout.columns
        assert all(set(aliases) <= set(today[column].aliases) for column, aliases in columns.items()), name
        assert not any(today[column].required for column in today.keys() - columns), name


@pytest.mark.parametrize("name", RELEASED["functions"])
def test_a_function_keeps_its_arguments_defaults_and_columns(name):
    function, released = getattr(functions, name), RELEASED["functions"][name]
    count = len(released["arguments"])
    assert list(inspect.signature(function).parameters)[:count] == [a["name"] for a in released["arguments"]]
    for before, parameter in zip(released["arguments"], function.parameters[:count], strict=True):
        assert_same_argument(before, parameter.argument, parameter.default)
    assert all(parameter.default is not REQUIRED for parameter in function.parameters[count:])
    value = function(*example_arguments(SimpleNamespace(example=released["example"])))
    if columns := released["columns"]:
        assert value[0][: len(columns)] == columns
    else:
        assert isinstance(value, int | float)


@pytest.mark.parametrize("released", RELEASED["settings"], ids=lambda setting: setting["name"])
def test_a_design_setting_keeps_its_labels_and_default(released):
    setting = SETTINGS[released["name"]]
    assert set(released["aliases"]) <= set(setting.aliases)
    assert_same_argument(released, setting.argument, setting.default)


def test_no_new_design_setting_is_needed():
    needed = {name for name, setting in SETTINGS.items() if setting.default is REQUIRED}
    assert needed <= {setting["name"] for setting in RELEASED["settings"]}


@pytest.mark.parametrize("name", RELEASED["commands"], ids=lambda name: name or "kingrod")
def test_a_command_keeps_its_arguments_and_flags(name):
    today = list(map(described_parameter, (commands.commands[name] if name else commands).params))
    for before in RELEASED["commands"][name]:
        # An argument has no spelling, and so is matched by its place.
        spellings = set(before["spellings"])
        alike = [
            p for p in today if spellings <= set(p["spellings"]) and bool(spellings) == bool(p["spellings"])
        ]
        assert alike, f"{before} has gone"
        now = today.pop(today.index(alike[0]))
        assert set(before["choices"]) <= set(now["choices"]) and now["required"] <= before["required"], before
        assert all(now[key] == before[key] for key in ("flag", "repeats", "default")), before
    assert not any(added["required"] for added in today)


def test_the_public_python_names():
    for name in (
        "addin.__version__",
        "addin.functions.ResultTable",
        "calc_engine.DesignWarning",
        "calc_engine.InputError",
        "calc_engine.OutOfRange",
    ):
        module, _, attribute = name.rpartition(".")
        assert hasattr(importlib.import_module(module), attribute), name
    with pytest.raises(OutOfRange) as refusal:
        functions.KR_TENSION(480, -24, 8, 4)
    assert refusal.value.argument == "span"
    assert issubclass(OutOfRange, InputError) and issubclass(InputError, ValueError)
