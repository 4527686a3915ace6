"""Designs beside another checkout, such as the release: python -m benchmarks.release FOLDER"""

import json
import subprocess
import sys
from pathlib import Path

from benchmarks.calls import HOWE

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


def main(earlier: Path) -> None:
    runs = [(earlier, "bolted"), *((Path(__file__).parents[1], joints) for joints in _JOINTS)]
    for function, most in _LIMITS.items():
        turns = [[_seconds(checkout, function, joints) for checkout, joints in runs] for _ in range(_TURNS)]
        released, *times = map(min, zip(*turns, strict=True))
        print(f"{function}: {1000 * released:.0f} ms in {earlier}; the limit is {most} times that")
        for joints, seconds in zip(_JOINTS, times, strict=True):
            print(f"  {joints}: {1000 * seconds:.0f} ms, {seconds / released:.1f} times")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
