"""xlwings' DLL, and the command with which it starts the engine."""

import importlib.metadata
import subprocess
import sys
from pathlib import Path

from addin.spreadsheet.launch import engine_command


def xlwings_dll(bits: int) -> Path:
    """Excel loads the DLL that suits its own bitness, whatever Python's is."""
    xlwings = importlib.metadata.distribution("xlwings")
    name = f"xlwings{bits}-{xlwings.version}.dll"
    listed = (Path(str(file.locate())).resolve() for file in xlwings.files or () if file.name == name)
    return next(listed, Path(sys.prefix, name))


def fits_code_page(text: str) -> bool:
    """The DLL takes its command in the system's code page."""
    return sys.platform != "win32" or text.encode("mbcs", "replace").decode("mbcs") == text


def _passable(word: str) -> str:
    """Windows keeps a second, ASCII name for most folders. A file's own name stays, because Python reads it."""
    if fits_code_page(word):
        return word
    import win32api

    path = Path(word)
    return str(Path(win32api.GetShortPathName(str(path.parent)), path.name))


def command_line(words: list[str]) -> str:
    return subprocess.list2cmdline(map(_passable, words))


def start_command() -> str:
    """The DLL replaces $(CLSID) with the identifier that it will look for."""
    return command_line(engine_command("excel", "$(CLSID)"))
