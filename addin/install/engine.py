"""Checks the engine, started as a spreadsheet starts it."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from addin.excel.client import BAD_CALL, GOOD_CALL
from addin.files import shipped
from addin.install import Finding
from addin.spreadsheet.launch import engine_command

_LONGEST_START = 150  # seconds; xlwings' DLL gives up after 120, and then says why


def reinstall() -> str:
    """An ordinary installation would not do: pip leaves a library alone once it is listed, whole or not."""
    if Path(sys.prefix).parts[-2:] == ("Kingrod", "env"):
        steps = f"delete {sys.prefix}, and double-click install.cmd"
    else:
        steps = f"and run `{sys.executable} -m pip install --force-reinstall .` in the project folder"
    return f"Check that antivirus software allows Python. Close the spreadsheet, {steps}."


def _answers(mode: str, request: str = "") -> tuple[list[str], str]:
    """The lines that start.py prints, and the last words of its failure."""
    # Files, because a pipe stays open past the time limit if a process that start.py began still holds it.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        try:
            subprocess.run(
                engine_command(mode),
                input=request.encode(),
                stdout=output,
                stderr=errors,
                timeout=_LONGEST_START,
            )
        except OSError as error:
            return [], str(error)
        except subprocess.TimeoutExpired:
            return [], f"It gave no answer in {_LONGEST_START} seconds."
        output.seek(0)
        errors.seek(0)
        said = errors.read().decode(errors="replace").splitlines()
        return output.read().decode(errors="replace").splitlines(), "".join(said[-1:])


def findings() -> Iterator[Finding]:
    answers, said = _answers("pipe", json.dumps(["cell", GOOD_CALL.name, GOOD_CALL.given]))
    yield Finding(
        f"The engine starts with {engine_command()[0]}, and answers",
        answers == [json.dumps(GOOD_CALL.answer)],
        f"{reinstall()} {said}",
    )
    answers, said = _answers("libraries")
    yield Finding(
        "The libraries for trusses and reports load", answers == ["loaded"], f"{reinstall()} {said}"
    )
    yield Finding(
        "The report template and the example workbooks are in place",
        (shipped("templates") / "report.docx").is_file() and any(shipped("workbooks").glob("*.xlsx")),
        "Install Kingrod again.",
    )


def findings_through_dll() -> Iterator[Finding]:
    """Excel's own route: xlwings' DLL starts the engine, and COM carries each call."""
    answers, said = _answers("trial")
    is_reached = answers[:1] == [json.dumps(GOOD_CALL.answer)]
    yield Finding("A call through xlwings' DLL gives the right number", is_reached, f"{reinstall()} {said}")
    if is_reached:
        yield Finding(
            "A bad input through xlwings' DLL gives an error",
            answers[1:] == [json.dumps(BAD_CALL.answer)],
            f"Do not rely on the functions in Excel. {reinstall()} {said}",
        )
