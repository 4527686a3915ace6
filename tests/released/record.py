"""Writes record.json, which holds what users rely on: `python -m tests.released.record`.

The record and the files beside it are those of commit 7c202b4. Write it again only with the code of a release,
and never to make a test pass.
"""

import json
import tempfile
from pathlib import Path

import click
import openpyxl
from click.testing import CliRunner

from addin.catalogue import CATALOGUE
from addin.catalogue.design_input.settings import SETTINGS
from addin.catalogue.function import REQUIRED
from addin.cli import commands
from addin.cli.common import calculated
from addin.report.content import report_content
from addin.report.selection import select
from tests.examples import example_arguments

FILES, RECORD = Path(__file__).with_name("files"), Path(__file__).with_name("record.json")
# Enough to give every list of a report a row.
EVERYTHING = {
    "A1": "Spacing",
    "B1": 24,
    "B2": '=ROOF_LIVE_LOAD("7-22",32,B1,"8/12")',
    "B3": '=KR_TENSION(480,-1,"8/12","4/12")',
    "B4": "=1/0",
    "B6": '=MEMBER_CHECK(-8000,12000,600,8,"6x8","DF-L","No. 1")',
}


def run(*words):
    done = CliRunner().invoke(commands, list(map(str, words)), catch_exceptions=False)
    return done.exit_code, done.output


def batch_summary(workbook, folder, *options):
    """A dict for each of the released cases."""
    status, output = run(
        "batch", FILES / "king-rod-cases.csv", "--workbook", workbook, "-o", folder, *options
    )
    assert status == 0, output
    header, *rows = openpyxl.load_workbook(folder / "summary.xlsx").active.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def described_parameter(parameter):
    default = parameter.default if isinstance(parameter.default, str | int) else None
    return {
        "spellings": parameter.opts if isinstance(parameter, click.Option) else [],
        "choices": list(getattr(parameter.type, "choices", ())),
        "required": parameter.required,
        "flag": getattr(parameter, "is_flag", False),
        "repeats": parameter.multiple,
        "default": default or None,
    }


def _argument(name, argument, default):
    entry = {"name": name}
    if default is not REQUIRED:
        entry["default"] = default if default is None else argument.echo(default, "US")
    if hasattr(argument, "options"):
        entry["choices"] = argument.options.spellings
    if hasattr(argument, "layout"):
        entry["columns"] = {name: column.aliases for name, column in argument.layout.columns.items()}
    return entry


def _function(function):
    value = function(*example_arguments(function))
    return {
        "example": function.example,
        "columns": value[0] if function.spills else None,
        "arguments": [_argument(*parameter) for parameter in function.parameters],
    }


def _template_fields(folder):
    workbook = openpyxl.Workbook()
    for address, value in EVERYTHING.items():
        workbook.active[address] = value
    workbook.save(folder / "book.xlsx")
    book, outcome = calculated(folder / "book.xlsx")
    content = report_content(book, select(book, outcome, ()), ["A note"], 6.5)
    return {
        name: list(value[0]) if isinstance(value, list) and isinstance(value[0], dict) else []
        for name, value in content.items()
    }


def _record(folder):
    return {
        "functions": {name: _function(function) for name, function in CATALOGUE.items()},
        "settings": [
            _argument(name, setting.argument, setting.default) | {"aliases": setting.aliases}
            for name, setting in SETTINGS.items()
        ],
        "commands": {
            name: list(map(described_parameter, command.params))
            for name, command in {"": commands, **commands.commands}.items()
        },
        "template fields": _template_fields(folder),
        "statuses": {path.name: calculated(path)[1].status for path in sorted(FILES.glob("*.xlsx"))},
        "cases": batch_summary(FILES / "king-rod.xlsx", folder / "cases", "-j", 1),
    }


def _as_json(value, depth=0):
    """One line for each argument, setting or flag."""
    is_entry = isinstance(value, dict) and ("name" in value or "spellings" in value)
    if (
        is_entry
        or not isinstance(value, dict | list)
        or not value
        or (isinstance(value, list) and not isinstance(value[0], dict))
    ):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, dict):
        ends, parts = "{}", [f"{json.dumps(key)}: {_as_json(item, depth + 1)}" for key, item in value.items()]
    else:
        ends, parts = "[]", [_as_json(item, depth + 1) for item in value]
    return ends[0] + ",".join(f"\n{' ' * (depth + 1)}{part}" for part in parts) + f"\n{' ' * depth}{ends[1]}"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        RECORD.write_text(_as_json(_record(Path(scratch))) + "\n", "utf-8")
