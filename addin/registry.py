"""The Windows registry, by whole key names such as HKEY_CURRENT_USER\\Software."""

import importlib
from typing import Any


def _winreg() -> Any:
    return importlib.import_module("winreg")


def _located(key: str) -> tuple[Any, str]:
    root, _, path = key.partition("\\")
    return getattr(_winreg(), root), path


def read_key(key: str) -> dict[str, Any]:
    """Its values by name, in upper case because names ignore case; none if it is absent or unreadable."""
    winreg = _winreg()
    try:
        with winreg.OpenKey(*_located(key), 0, winreg.KEY_READ | winreg.KEY_WOW64_64KEY) as opened:
            values = [winreg.EnumValue(opened, index) for index in range(winreg.QueryInfoKey(opened)[1])]
    except OSError:
        return {}
    return {name.upper(): value for name, value, _ in values}


def set_text(key: str, name: str, text: str) -> None:
    winreg = _winreg()
    with winreg.CreateKey(*_located(key)) as opened:
        winreg.SetValueEx(opened, name, 0, winreg.REG_SZ, text)


def delete_value(key: str, name: str) -> None:
    winreg = _winreg()
    with winreg.OpenKey(*_located(key), 0, winreg.KEY_SET_VALUE) as opened:
        winreg.DeleteValue(opened, name)
