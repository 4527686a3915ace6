"""Answers LibreOffice and `kingrod doctor`: a line of JSON in, a line out, until the pipe closes."""

import datetime
import json
import sys
from functools import lru_cache

from addin.catalogue import CATALOGUE
from addin.spreadsheet.cells import cell_result
from addin.spreadsheet.commands import run_command


def _date(_: dict[str, object]) -> datetime.date:
    """A JSON object stands for a date or time, which is refused whatever its value."""
    return datetime.date.min


@lru_cache(maxsize=32)
def _cell(request: str) -> str:
    """Calc asks the same again in each cell that sizes one truss, and in each round of fitting a table."""
    _, name, given = json.loads(request, object_hook=_date)
    return json.dumps(cell_result(CATALOGUE[name], given) if name in CATALOGUE else "#NAME?")


def answer_requests() -> None:
    answers, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        kind, name, given = json.loads(line, object_hook=_date)
        if kind == "command":
            answer = json.dumps(run_command(name, *given))
        elif kind == "names":
            answer = json.dumps(list(CATALOGUE))
        elif kind == "tables":
            answer = json.dumps([function.name for function in CATALOGUE.values() if function.spills])
        else:
            answer = _cell(line)
        print(answer, file=answers, flush=True)
