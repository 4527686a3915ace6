"""Starts the link process, which runs the package `calc` in LibreOffice's Python.

It is not loaded into LibreOffice itself, because a Linux LibreOffice that loads Python crashes if it was
started with a virtual environment active.
"""

import os
import subprocess
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from addin.spreadsheet.launch import engine_command


def office_python(program: Path) -> Path:
    """`program` is the folder that holds soffice. A Linux distribution's LibreOffice uses the system's Python."""
    own = program / "python.exe", program / "python", program.parent / "Resources" / "python"
    return next(filter(Path.is_file, own), Path("/usr/bin/python3"))


def office_environment() -> dict[str, str]:
    return {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}


def start_link(pipe: str, program_address: str) -> None:
    """Returns once the process is listening on the pipe, or has failed."""
    program = Path(url2pathname(urlsplit(program_address).path))
    process = subprocess.Popen(
        [office_python(program), "-B", "-m", "calc", pipe, *engine_command("pipe")],
        cwd=Path(__file__).parent,
        env=office_environment(),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    assert process.stdout
    process.stdout.readline()
