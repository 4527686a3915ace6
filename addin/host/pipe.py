"""Answers LibreOffice and `kingrod doctor`: a line of JSON in, a line out, until the pipe closes."""

import datetime
import json
import sys

from addin.catalogue import CATALOGUE
from addin.spreadsheet.cells import cell_result
from addin.spreadsheet.commands import run_command


def _date(_: dict[str, object]) -> datetime.date:
    """A JSON object stands for a date or time, which is refused whatever its value."""
    return datetime.date.min


def answer_requests() -> None:
    answers, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        kind, name, given = json.loads(line, object_hook=_date)
        answer: object
        if kind == "command":
            answer = run_command(name, *given)
        elif kind == "names":
            answer = list(CATALOGUE)
        elif kind == "tables":
            answer = [function.name for function in CATALOGUE.values() if function.spills]
        else:
            answer = cell_result(CATALOGUE[name], given) if name in CATALOGUE else "#NAME?"
        print(json.dumps(answer), file=answers, flush=True)
