"""The docstring of a worksheet function, for help() and for editors."""

import textwrap
from collections.abc import Iterator

from addin.catalogue.design_input.settings import SETTINGS, SettingsArgument
from addin.catalogue.function import REQUIRED, Function
from addin.typed.options import quoted

_WIDTH = 100
_TABLE = "A ResultTable: a list of rows, with the header first. Its to_frame() gives a DataFrame."
_UNITS = 'Where two units are named, a bare number is in the first, or in the second with units="SI".'


def described_settings() -> Iterator[tuple[tuple[str, ...], str, str]]:
    """The labels, the meaning and the default of each design setting."""
    for name, setting in SETTINGS.items():
        default = setting.otherwise
        if setting.default is not None:
            default = (
                "needed" if setting.default is REQUIRED else setting.argument.echo(setting.default, "US")
            )
        yield (name, *setting.aliases), f"{setting.help} ({setting.argument.accepts()})", default


def _section(title: str, items: list[str]) -> str:
    lines = (textwrap.fill(item, _WIDTH, initial_indent=" " * 4, subsequent_indent=" " * 8) for item in items)
    return "\n".join([f"{title}:", *lines])


def _settings() -> Iterator[str]:
    for labels, meaning, default in described_settings():
        ending = {"": "", "needed": " Needed."}.get(default, f" Default: {default}.")
        yield f"{quoted(labels)}: {meaning}{ending}"


def docstring(function: Function) -> str:
    parts = [
        textwrap.fill(function.help, _WIDTH),
        _UNITS,
        _section("Args", [f"{parameter.name}: {parameter.help}" for parameter in function.parameters]),
    ]
    if function.spills:
        parts.append(_section("Returns", [_TABLE]))
    if function.is_package:
        parts.append(_section("Settings, as a dict, a pandas Series or rows", list(_settings())))
    elif any(isinstance(parameter.argument, SettingsArgument) for parameter in function.parameters):
        parts.append("help(functions.TRUSS_CHECK) lists the settings.")
    return "\n\n".join(parts)
