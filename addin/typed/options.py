"""Choices from a list, in any letter case and with any spacing."""

import re
from collections.abc import Iterable, Mapping

from addin.typed.cells import as_entered, number_or_text
from calc_engine import InputError

_IGNORED = re.compile(r"[\W_]")


def key(text: str) -> str:
    """What is left of a name when case, spaces and punctuation are ignored."""
    return _IGNORED.sub("", text.casefold())


def nearest(text: str, names: Iterable[str]) -> list[str]:
    import difflib  # only a refusal needs it

    keyed = {key(name): name for name in names}
    return [keyed[match] for match in difflib.get_close_matches(key(text), keyed, n=3, cutoff=0.6)]


def quoted(names: Iterable[str], conjunction: str = "or") -> str:
    *others, last = (f'"{name}"' for name in names)
    return f"{', '.join(others)} {conjunction} {last}" if others else last


class Options:
    def __init__(self, names: Iterable[str], aliases: Mapping[str, str] | None = None) -> None:
        self.names = tuple(names)
        self.spellings = {name: name for name in self.names} | dict(aliases or {})
        self._keyed = {key(spelling): name for spelling, name in self.spellings.items()}

    def knows(self, text: str) -> bool:
        return key(text) in self._keyed

    def read(self, given: object) -> str:
        if isinstance(given, str) and given in self.spellings:
            return self.spellings[given]
        text = as_entered(number_or_text(given))
        if key(text) in self._keyed:
            return self._keyed[key(text)]
        close = dict.fromkeys(self.spellings[spelling] for spelling in nearest(text, self.spellings))
        hint = f" (nearest: {quoted(close)})" if close else ""
        raise InputError(f"is not a known choice{hint}; give {quoted(self.names)}")
