"""Where a one-click report or drawing goes."""

import os
import re
import sys
from pathlib import Path
from urllib.parse import unquote

from addin.files import UnusableFile, write_file
from addin.own_files import is_ours, lock_on, marked
from addin.registry import read_key

_MOST_COPIES = 99
_SHELL_FOLDERS = r"HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Explorer\Shell Folders"
# Excel names a synced workbook by its web address. Each pattern leaves the path inside the synced folder.
_ONEDRIVE = {
    "OneDriveConsumer": r"https://d\.docs\.live\.net/[^/]+/(.+)",
    "OneDriveCommercial": r"https://[^/]+-my\.sharepoint\.com/personal/[^/]+/Documents/(.+)",
}


def workbook_name(origin: str) -> str:
    return re.split(r"[\\/]", unquote(origin) if "://" in origin else origin)[-1]


def _local_path(origin: str) -> Path | None:
    for variable, pattern in _ONEDRIVE.items():
        root = os.environ.get(variable) or os.environ.get("OneDrive")  # noqa: SIM112
        if root and (found := re.fullmatch(pattern, origin, re.I)):
            paths = (Path(root, inside) for inside in (found[1], unquote(found[1])))
            return next((path for path in paths if path.is_file()), None)
    return Path(origin) if Path(origin).is_absolute() else None


def _may_replace(path: Path) -> bool:
    """One click must not overwrite a report that has been edited, or another document of the same name."""
    return not path.exists() or (is_ours(path) and not lock_on(path))


def _write_into(folder: Path, stem: str, files: dict[str, bytes], replace: bool) -> Path | None:
    for number in range(1, _MOST_COPIES + 1):
        name = stem if number == 1 else f"{stem} ({number})"
        paths = {folder / (name + suffix): data for suffix, data in files.items()}
        if all(_may_replace(path) if replace else not path.exists() for path in paths):
            try:
                for path, data in paths.items():
                    write_file(path, marked(data, path.name))
            except UnusableFile:  # Word locks a document while it is open
                continue
            return next(iter(paths))
    return None


def _documents() -> Path:
    """OneDrive often moves the folder."""
    shell = read_key(_SHELL_FOLDERS) if sys.platform == "win32" else {}
    documents = Path(shell.get("PERSONAL", Path.home() / "Documents"))
    return documents if documents.is_dir() else Path.home()


def place_files(files: dict[str, bytes], origin: str, ending: str = "") -> tuple[Path, str]:
    """Writes a file of each suffix, all of one name. Returns the first, and the reason if it is not the usual one."""
    stem, workbook = Path(workbook_name(origin)).stem + ending, _local_path(origin)
    # A web address does not say whose OneDrive it is: a colleague's job may have the same path as one of ours.
    replace = "://" not in origin
    if workbook and (path := _write_into(workbook.parent, stem, files, replace)):
        why = "is open or has been edited" if replace else "is already in your OneDrive"
        return path, "" if path.stem == stem else f"{stem}{' or '.join(files)} {why}, so it was kept."
    folder = _documents()
    if path := _write_into(folder, stem, files, replace=False):
        return path, "The workbook is not saved in a folder on this computer that can be written to."
    raise UnusableFile(f"{folder}: nothing can be written there. Save the workbook in another folder.")
