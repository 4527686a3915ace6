"""Builds Kingrod.oxt, the LibreOffice extension."""

import re
from pathlib import Path

import jinja2

from addin import __version__
from addin.catalogue import CATALOGUE
from addin.spreadsheet.commands import examples
from addin.spreadsheet.launch import engine_command
from addin.spreadsheet.packages import zipped

IDENTIFIER = "org.kingrod.calc"
_HERE = Path(__file__).parent
_COMMANDS = {
    "report": "Word Report",
    "drawing": "Drawing",
    "explain": "Explain Cell",
    "batch": "Batch...",
    "help": "Help",
}


def _basic_text(text: str) -> str:
    """A Basic expression for any text, with nothing in it that XML would read."""
    return '"' + re.sub(r'["<>&]', lambda mark: f'" & Chr({ord(mark[0])}) & "', text) + '"'


def extension_parts() -> dict[str, str]:
    python, *arguments = engine_command("calc")
    fields = {
        "identifier": IDENTIFIER,
        "version": __version__,
        "commands": _COMMANDS,
        "functions": list(CATALOGUE),
        "examples": examples(),
        "addresses": [path.resolve().as_uri() for path in examples().values()],
        "python": Path(python).as_uri(),
        "arguments": _basic_text(" ".join(f'"{word}"' for word in arguments)),
    }
    templates = jinja2.Environment(loader=jinja2.FileSystemLoader(_HERE / "extension"), autoescape=True)
    return {name: templates.get_template(name).render(fields) for name in templates.list_templates()}


def build_extension() -> bytes:
    return zipped(extension_parts())
