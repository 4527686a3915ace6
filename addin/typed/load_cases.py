"""Load cases: a table of names and kinds, or names that begin with their kind, as in "D, S, W left"."""

import re
from collections.abc import Sequence
from typing import cast, get_args

from addin.typed.cells import single_value
from addin.typed.options import Options, key
from addin.typed.tables import Column, Layout, read_name, read_table
from calc_engine import InputError
from calc_engine.asce7.combinations import Case, Kind
from calc_engine.units import System

_SPELLINGS = {
    "dead": "D",
    "DL": "D",
    "live": "L",
    "roof live": "Lr",
    "snow": "S",
    "SL": "S",
    "wind": "W",
    "WL": "W",
}
KINDS = Options(get_args(Kind), _SPELLINGS)
# Superimposed dead load and self-weight, by their initials, are not snow.
_NOT_SNOW = re.compile(r"s[\W_]*(i[\W_]*)?d[\W_]*l|s[./] ?[^\W\d_]\b", re.IGNORECASE)
_LEADING_KIND = re.compile(rf"({'|'.join([*KINDS.names, *_SPELLINGS])})(?![^\W\d_])", re.IGNORECASE)
_TABLE = Layout(
    {"case": Column(read_name), "kind": Column(lambda cell, _: KINDS.read(cell), aliases=("type",))}
)
_NAMES = Layout({"case": Column(read_name)})


def read_cases(given: object, system: System) -> list[Case]:
    cells = _in_one_line(given)
    if cells is None:
        rows = read_table(given, _TABLE, system)
        cases = list(zip(rows.column("case"), rows.column("kind"), strict=True))
    else:
        header = [] if cells and key(str(cells[0])) == "case" else ["case"]
        names = read_table([[cell] for cell in (*header, *cells)], _NAMES, system).column("case")
        cases = [(name, kind_in(name)) for name in dict.fromkeys(names)]
    for name, _ in cases:
        if key(name) in ("combination", "cd"):
            raise InputError(f'"{name}" heads another column of the result; give the case another name')
    return cases


def _in_one_line(given: object) -> Sequence[object] | None:
    """The cells of a text, a row or a column; None for anything else."""
    if isinstance(given, str):
        return re.split("[,;]", given)
    if not isinstance(given, list | tuple):
        return None
    cells = [single_value(cell) for cell in given]
    return None if any(isinstance(cell, list | tuple) for cell in cells) else cells


def kind_in(name: str) -> Kind:
    if (leading := _LEADING_KIND.match(name)) and not _NOT_SNOW.match(name):
        return cast(Kind, KINDS.read(leading[1]))
    raise InputError(
        f'the kind of "{name}" is not known; begin its name with D, L, Lr, S or W, as in "W left", or give a '
        "table with the columns case and kind"
    )
