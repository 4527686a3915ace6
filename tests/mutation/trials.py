"""Runs tests against a mutant, in a fork of a process in which pytest has already started."""

import gc
import json
import os
import resource
import signal
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType
from typing import Any, NoReturn

import pytest

_MOST_MEMORY = 8 * 2**30


class _Injector(SourceFileLoader):
    """Imports one module from `source` and not from its file. With no source, the import fails."""

    def __init__(self, path: Path, source: bytes | None) -> None:
        super().__init__(".".join(path.with_suffix("").parts).removesuffix(".__init__"), str(path.resolve()))
        assert self.name not in sys.modules, f"{self.name} was imported before it could be mutated"
        self.source = source

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        return spec_from_file_location(name, self.path, loader=self) if name == self.name else None

    def get_code(self, fullname: str) -> CodeType:
        if self.source is None:
            raise ImportError(fullname)
        return compile(self.source, self.path, "exec", dont_inherit=True)


class Trials:
    """A pytest plugin. Each trial is a fork, which ends at its first failure."""

    def __init__(self, session: pytest.Session, limit: float) -> None:
        self.session, self.limit, self.pipe = session, limit, -1
        self.engine: list[str] = []
        session.config.pluginmanager.register(self)

    def forked(self, job: Callable[[], object]) -> Any:
        """What `job` returns, or None if its process is killed."""
        sys.stdout.flush()
        reading, writing = os.pipe()
        if not (child := os.fork()):
            self.pipe = writing
            try:
                self._answer(job())
            except BaseException:
                traceback.print_exc()
            finally:
                os._exit(1)
        os.close(writing)
        with os.fdopen(reading) as pipe:
            answer = pipe.read()
        os.waitpid(child, 0)
        return json.loads(answer) if answer else None

    def _answer(self, answer: object) -> NoReturn:
        sys.stdout.flush()
        with os.fdopen(self.pipe, "w") as pipe:
            json.dump(answer, pipe)
        os._exit(0)

    def pytest_runtest_logreport(self, report: pytest.TestReport | pytest.CollectReport) -> None:
        if report.failed:
            self._answer(report.nodeid or "collection")

    pytest_collectreport = pytest_runtest_logreport

    def _run(self, files: Sequence[Path], first: Sequence[str], limit: float) -> str:
        os.dup2(silence := os.open(os.devnull, os.O_WRONLY), 1)
        os.dup2(silence, 2)
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
        # Processor time, so that a busy machine kills no mutant.
        signal.setitimer(signal.ITIMER_PROF, limit)
        rank = {test: index for index, test in enumerate(first)}
        items = self.session.perform_collect([str(file) for file in files]) if files else []
        tests = sorted(items, key=lambda item: rank.get(item.nodeid, len(rank)))
        for test, following in zip(tests, [*tests[1:], None], strict=False):
            signal.setitimer(signal.ITIMER_PROF, limit)
            test.ihook.pytest_runtest_protocol(item=test, nextitem=following)
        return ""

    def warm_up(self, files: Sequence[Path]) -> None:
        """Makes sure that the tests pass well within the limit, and imports the libraries that they use."""

        def imported() -> list[str]:
            self._run(files, (), self.limit / 2)
            return list(sys.modules)

        modules = self.forked(imported)
        if not isinstance(modules, list):
            pytest.exit(f"With no mutant, {modules or 'a test'} fails or needs over half of --limit.", 1)
        self.engine = [name for name in modules if name.startswith("calc_engine.")]
        _import([name for name in modules if not Path(name.partition(".")[0]).is_dir()])

    def import_all_but(self, path: Path) -> None:
        """Imports the parts of the engine that do not depend on this file."""
        sys.meta_path.insert(0, blocker := _Injector(path, None))
        _import(self.engine)
        sys.meta_path.remove(blocker)

    def killer(self, path: Path, source: bytes, files: Sequence[Path], first: Sequence[str]) -> str:
        """The first test that fails with `source` in place of the file, or "" if none does."""

        def trial() -> str:
            sys.meta_path.insert(0, _Injector(path, source))
            return self._run(files, first, self.limit)

        found = self.forked(trial) if files else ""
        return "time limit" if found is None else str(found)


def _import(names: Sequence[str]) -> None:
    for name in names:
        with suppress(Exception):
            import_module(name)
    gc.freeze()
