"""Single calls of worksheet functions."""

import ast
from collections.abc import Iterator
from functools import partial

from addin.catalogue import CATALOGUE
from benchmarks.measuring import Row, cost_of_process, duration, fastest, figure, within_limit

_CLOSED_FORM = (
    "KR_TENSION",
    "RING_STRESS",
    "RIDGE_LOAD",
    "RIDGE_THRUST",
    "BOLT_CAPACITY",
    "BOLT_COUNT",
    "NDS_CP",
    "CHORD_MOMENT",
)
_FIRST_CALL = """
import sys
from addin import functions
functions.KR_TENSION(480, 24, 8, 4)
sys.exit(", ".join({"matplotlib", "numpy", "pandas", "scipy"} & set(sys.modules)) or 0)
"""
HOWE = {
    "form": "triangular Howe",
    "panels": 8,
    "span": 40,
    "pitch": "6/12",
    "spacing": 8,
    "edition": "7-16",
    "dead": 15,
    "pg": 30,
    "Ce": 1,
    "Ct": 1.1,
    "windward": -10,
    "leeward": -15,
    "species": "DF-L",
    "grade": "No. 1",
    "top chord": "6x10",
    "bottom chord": "6x8",
    "webs": "6x6",
    "bottom chord bracing": 12,
}

CALM = {name: value for name, value in HOWE.items() if not name.endswith("ward")}
WINDY = CALM | {"wind speed": 115, "wind exposure": "C", "eave height": 12, "building length": 60}


def scalar() -> Iterator[Row]:
    for name in _CLOSED_FORM:
        function = CATALOGUE[name]
        (seconds,) = fastest(partial(function, *ast.literal_eval(function.example)), seconds=1)
        yield within_limit(f"`{name}({function.example})`", seconds, 50e-6)


def start() -> Iterator[Row]:
    seconds = cost_of_process("-c", _FIRST_CALL, runs=7).seconds
    yield within_limit("Start Python, import the functions and call one", seconds, 0.3)


def wind() -> Iterator[Row]:
    """The usual plates are too thin for this wind, so with them TRUSS_SIZE also looks for the change that helps most."""
    for name, plates in (("TRUSS_CHECK", 0.25), ("TRUSS_SIZE", "auto"), ("TRUSS_SIZE", 0.25)):
        designs = (design | {"plate thickness": plates} for design in (WINDY, CALM))
        windy, calm = fastest(*(partial(CATALOGUE[name], design) for design in designs), seconds=6)
        work = f"{name}, 8 panels, wind from its speed, plate thickness {plates}"
        beside = f"{duration(calm)} with no wind; wind takes {figure(windy / calm)}× that"
        yield Row(work, duration(windy), beside, "at most 2×", windy <= 2 * calm)
