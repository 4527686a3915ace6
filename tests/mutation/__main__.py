"""Changes the source in one small way at a time, and lists the changes that no test notices."""

import argparse
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

import pytest

from tests.mutation.mutants import mutants_of
from tests.mutation.trials import Trials

PACKAGES = [Path("calc_engine", name) for name in ("design", "joints", "nds", "asce7")]


def _files(paths: list[Path], pattern: str) -> list[Path]:
    found = (file for path in paths for file in ([path] if path.is_file() else sorted(path.rglob(pattern))))
    return list(dict.fromkeys(file.resolve().relative_to(Path.cwd()) for file in found))


def _package(path: Path) -> Path:
    return Path(*path.parent.parts[:2])


class Run:
    """A pytest plugin that takes over once pytest has started."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options

    def _stages(self, path: Path) -> tuple[list[Path], list[Path]]:
        """The test file that mirrors this one, and the tests for a mutant that survives it."""
        own = _files([Path("tests", path.with_name(f"test_{path.name}"))], "test_*.py")
        wider = [Path("tests", _package(path))] if self.options.wider is None else self.options.wider
        return own, [file for file in _files(wider, "test_*.py") if file not in own]

    def _try_file(self, trials: Trials, cache: pytest.Cache, path: Path) -> tuple[int, int]:
        """Prints the survivors, and returns the numbers of mutants and of survivors."""
        source, stages, entry = path.read_bytes(), self._stages(path), f"mutation/{path.as_posix()}"
        trials.import_all_but(path)
        if failing := trials.killer(path, source, stages[0], ()):
            pytest.exit(f"With no mutant, {failing} fails.")
        before: dict[str, str] = cache.get(entry, {})
        killers: dict[str, str] = {}
        # Neighbouring mutants mostly fall to the same test, so the latest killers go first.
        recent: list[str] = []
        for mutant in mutants_of(source):
            killer = before.get(mutant.key, "")
            if not (killer and self.options.survivors):
                first = list(dict.fromkeys([killer, *recent]))
                likely = _files([Path(test.partition("::")[0]) for test in first[:2] if "::" in test], "")
                order = (
                    stages[0],
                    [file for file in stages[1] if file in likely],
                    [file for file in stages[1] if file not in likely],
                )
                found = (trials.killer(path, mutant.source, files, first) for files in order)
                killer = next(filter(None, found), "")
                recent = [killer, *first] if killer else first
                cache.set(entry, before | killers | {mutant.key: killer})
            killers[mutant.key] = killer
            if not killer:
                print(f"{path}:{mutant.line} {mutant.change}", flush=True)
        cache.set(entry, killers)
        return len(killers), list(killers.values()).count("")

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection(self, session: pytest.Session) -> None:
        paths = _files(self.options.paths, "*.py")
        trials = Trials(session, self.options.limit)
        trials.warm_up(sorted({file for path in paths for stage in self._stages(path) for file in stage}))
        mutants, survivors = Counter[Path](), Counter[Path]()
        for path in paths:
            counts = trials.forked(lambda: self._try_file(trials, session.config.cache, path))  # noqa: B023
            if counts is None:
                pytest.exit(f"Stopped at {path}.", 1)
            mutants[_package(path)] += counts[0]
            survivors[_package(path)] += counts[1]
        for package, count in mutants.items():
            left = survivors[package]
            print(f"{package}: {count} mutants, {count - left} killed, {left} survived")
        pytest.exit("done", 0)


def main() -> None:
    parser = argparse.ArgumentParser("python -m tests.mutation", description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=PACKAGES, help="source files or folders")
    parser.add_argument(
        "--wider",
        nargs="*",
        type=Path,
        help="tests for a mutant that survives its module's own test file (default: those of its package)",
    )
    parser.add_argument("--survivors", action="store_true", help="skip the mutants that were killed before")
    parser.add_argument(
        "--limit", type=float, default=20, help="processor seconds in one test that count as a kill"
    )
    options = parser.parse_args()
    for path in (*options.paths, *(options.wider or ())):
        if not path.exists():
            parser.error(f"{path} does not exist")
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    sys.dont_write_bytecode = False  # or every fork would compile the tests again
    with tempfile.TemporaryDirectory() as folder:
        quiet = ["-qq", "-s", "--tb=no", "--assert=plain", "-p", "no:logging", "-p", "no:faulthandler"]
        sys.exit(pytest.main([*quiet, f"--basetemp={folder}/tests"], plugins=[Run(options)]))


if __name__ == "__main__":
    main()
