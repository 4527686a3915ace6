"""The Windows PC of .ci/wine."""

import json
import subprocess
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

ROOT = Path(__file__).parents[3]
SCRIPT = ROOT / ".ci" / "wine" / "pc"
USER = PureWindowsPath(r"C:\users\Büro Łódź")
LONGEST_WAIT = 900  # seconds; only what hangs comes near it


class Done(NamedTuple):
    status: int
    output: str


class PC:
    def __init__(self):
        self.folder = Path(subprocess.check_output([SCRIPT, "folder"], text=True).strip())
        self.drive = self.folder / "prefix" / "drive_c"
        self.user = self.linux_path(USER)
        self.addin = self.user / "AppData/Roaming/Microsoft/AddIns/Kingrod.xlam"
        self.environment = self.user / "AppData/Local/Kingrod/env"

    def linux_path(self, path):
        """Wine itself is asked about a short name, such as BURO~123."""
        if "~" in str(path):
            path = self.evaluate(f"os.path.realpath({str(path)!r})")
        path = PureWindowsPath(path)
        assert path.drive.upper() == "C:", path
        return self.drive.joinpath(*path.parts[1:])

    def windows_path(self, path):
        is_on_drive = path.is_relative_to(self.drive)
        return str(
            PureWindowsPath("C:/", path.relative_to(self.drive))
            if is_on_drive
            else PureWindowsPath("Z:", path)
        )

    def run(self, *words, cwd=None):
        """The output must be UTF-8."""
        done = subprocess.run(
            [SCRIPT, *words],
            input=b"",
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=cwd or self.user,
            timeout=LONGEST_WAIT,
        )
        return Done(done.returncode, done.stdout.decode().replace("\r\n", "\n"))

    def output(self, *words, cwd=None):
        status, output = self.run(*words, cwd=cwd)
        assert status == 0, output
        return output

    def evaluate(self, expression):
        code = f"import json, os, winreg; from addin.registry import *; print(json.dumps({expression}))"
        return json.loads(self.output("python", "-c", code))
