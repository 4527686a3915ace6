"""The command with which an add-in starts the engine."""

import sys
from pathlib import Path


def engine_command(*words: str) -> list[str]:
    script = Path(__file__).resolve().parents[1] / "host" / "start.py"
    # -E and -P keep LibreOffice's own Python settings, and any workbook's folder, off the import path.
    return [sys.executable, "-E", "-P", str(script), *words]
