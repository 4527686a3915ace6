"""What the add-in calls through xlwings: each worksheet function by its name, and the ribbon's commands.

The answer for a cell is a number, a table, or the name of an error, of which the VBA makes the error value.
pywin32 cannot send one itself: it drops the code, and VBA gets "argument missing".

Installed add-ins hold this module's name. If the meaning of an answer ever changes, it needs a new name, so
that an add-in and an engine that disagree fail to meet.
"""

import os
import tempfile
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from xlwings import udfs

from addin.catalogue import function_named
from addin.catalogue.function import CellValue
from addin.spreadsheet.cells import cell_result
from addin.typed.cells import ERROR_CODES

OTHER_VERSION = (
    "The Excel add-in was built by another version of Kingrod. Close Excel, and run kingrod install."
)
# COM carries Excel's error number n as the signed 32-bit code 0x800A0000 + n.
_ERROR_BASE = 0x800A0000 - 2**32
_ERROR_NAMES = {_ERROR_BASE + number: name for name, number in ERROR_CODES.items()}

_function_named = cache(function_named)


class OtherVersion(Exception):
    """A call that this engine cannot answer truly. Every add-in shows #NAME? for an exception."""


def _cell(value: object) -> object:
    """Excel's numbers arrive as floats, so a large negative integer is an error value, known to us or not."""
    if isinstance(value, int) and value < -(2**30):
        return _ERROR_NAMES.get(value, "#VALUE!")
    return None if value == "" else value


def _argument(value: object) -> object:
    if not isinstance(value, tuple):
        return _cell(value)
    rows = value if isinstance(value[0], tuple) else [value]
    return [[_cell(cell) for cell in row] for row in rows]


def cell_answer(name: str, given: Sequence[object]) -> CellValue | str:
    function, arguments = _function_named(name), [_argument(value) for value in given]
    # A later version's add-in passes the arguments that it has gained, empty unless the formula gives them.
    while arguments and arguments[-1] is None:
        arguments.pop()
    if function is None or len(arguments) > len(function.parameters):
        raise OtherVersion(OTHER_VERSION)
    return cell_result(function, arguments)


def _copy() -> Path:
    return Path(tempfile.gettempdir(), f"kingrod-{os.getpid()}.xlsx")


def command_answer(given: Sequence[object]) -> str:
    """The file to open, and on the next lines the message to show."""
    from addin.spreadsheet.commands import run_command

    try:
        reply = run_command(str(given[0]), *given[1:])
    finally:
        _copy().unlink(missing_ok=True)
    return f"{reply.opens}\n{reply.message}"


def as_udf(answer: Callable[[Sequence[object]], object]) -> Callable[..., object]:
    def udf(*given):  # type: ignore[no-untyped-def]  # xlwings reads annotations as converters
        return answer(given)

    udfs.xlarg("given", "raw")(udfs.xlfunc(udf))
    return udf


ribbon_command = as_udf(command_answer)
# Where the VBA is to save the workbook for a command. Its own Environ and Kill lose letters from a path.
copy_path = as_udf(lambda _: str(_copy()))


@cache
def __getattr__(name: str) -> Callable[..., object]:
    """A function's subject is imported at its first call, so that the first cell waits for no other."""
    if name.startswith("_"):
        raise AttributeError(name)
    return as_udf(lambda given: cell_answer(name, given))
