"""The output folder, which never mixes this run's results with those of an earlier one."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from addin.files import DRAFTS, UnusableFile, cannot_write
from addin.own_files import is_ours, keep_if_users, move_into
from addin.shop_drawing import ENDING, SUFFIXES
from addin.table_files import read_rows

SUMMARY, SUPERSEDED = "summary.xlsx", "superseded"
DRAWINGS = [ENDING + suffix for suffix in SUFFIXES]
_ENDINGS = (".xlsx", ".xlsm", ".docx", *DRAWINGS)


def prepare(folder: Path, names: list[str], endings: list[str], sources: list[Path]) -> None:
    """Sets aside the user's files that are in the way, and what an earlier run wrote and this one will not."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        coming = {f"{name}{ending}" for name in names for ending in endings} | {SUMMARY}
        in_any_case = {name.casefold() for name in coming}
        present = []
        for path in sorted(folder.iterdir()):
            if path.is_file() and path.name.lower().endswith((*_ENDINGS, *map(str.lower, endings))):
                if not (source := next(filter(path.samefile, sources), None)):
                    present.append(path)
                elif path.name.casefold() in in_any_case:
                    raise UnusableFile(
                        f"{source}: would be overwritten by the results; choose another output folder."
                    )
        ours = set(filter(is_ours, present))
        # Only a batch marks workbooks, so they show the cases of a run that left no summary.
        written = [
            path.stem for path in ours if path.suffix not in (".docx", *SUFFIXES) and path.name != SUMMARY
        ]
        cases = {name.casefold() for name in (*names, *written, *_earlier_cases(folder))}
        for path in present:
            if _case_of(path) in cases or path.name.casefold() in in_any_case:
                if path not in ours:
                    keep_if_users(path)
                elif path.name not in coming:
                    set_aside([path])
        # It is written last, so a folder with no summary is that of an unfinished run.
        for path in (folder / SUMMARY, *folder.glob(DRAFTS)):
            path.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(Path(error.filename or folder), error) from None


def _case_of(path: Path) -> str:
    stem = path.stem.casefold()
    return stem.removesuffix(ENDING) if path.suffix.lower() in SUFFIXES else stem


def set_aside(paths: Iterable[Path]) -> None:
    for path in filter(Path.is_file, paths):
        move_into(SUPERSEDED, path)


def _earlier_cases(folder: Path) -> list[str]:
    with suppress(UnusableFile):
        rows = read_rows(folder / SUMMARY)
        if rows and rows[0][0] == "case" and "governing ratio" in rows[0]:
            return [str(row[0]) for row in rows[1:]]
    return []
