"""Designs beside the released commit."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.calls import HOWE
from benchmarks.measuring import ROOT, Row, duration

_RELEASE = "7c202b4"
_LIMITS = {"TRUSS_CHECK": 4, "TRUSS_SIZE": 6}
_JOINTS = "bolted", "knife plate", "joinery"
_TURNS = 3
# It runs in either checkout, with that checkout's own way of timing.
_TIMING = """
import json, sys, warnings
from functools import partial
from addin.catalogue import CATALOGUE
from benchmarks.measuring import fastest
warnings.simplefilter("ignore")
print(fastest(partial(CATALOGUE[sys.argv[1]], json.loads(sys.argv[2])), seconds=1)[0])
"""


def _seconds(checkout: Path, function: str, joints: str) -> float:
    code = f"import sys; sys.path.insert(0, '.')\n{_TIMING}"
    command = [sys.executable, "-c", code, function, json.dumps(HOWE | {"joints": joints})]
    return float(subprocess.run(command, cwd=checkout, capture_output=True, check=True).stdout)


def designs() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", _RELEASE], cwd=ROOT, capture_output=True, check=True)
        subprocess.run(["tar", "x", "-C", folder], input=archive.stdout, check=True)
        runs = [(Path(folder), "bolted"), *((ROOT, joints) for joints in _JOINTS)]
        for function, most in _LIMITS.items():
            turns = [
                [_seconds(checkout, function, joints) for checkout, joints in runs] for _ in range(_TURNS)
            ]
            released, *times = map(min, zip(*turns, strict=True))
            for joints, seconds in zip(_JOINTS, times, strict=True):
                beside = f"commit {_RELEASE}, bolted, {duration(released)}; ours takes {seconds / released:.1f}× that"
                work = f"{function}, 8 panels, {joints}"
                yield Row(work, duration(seconds), beside, f"at most {most}×", seconds <= most * released)
