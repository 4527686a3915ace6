"""Choices from a list, in any letter case and with any spacing."""

import re
from collections.abc import Iterable, Mapping

from addin.typed.cells import as_entered, number_or_text
from calc_engine import InputError

_IGNORED = re.compile(r"[\W_]")
_MOST_LISTED = 12  # beside the nearest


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
        raise InputError(self._refusal(text))

    def offers(self) -> Mapping[str, str]:
        """What a refusal may suggest, each with the condition on which it would be accepted, if there is one."""
        return dict.fromkeys(self.names, "")

    def _refusal(self, text: str) -> str:
        offers = self.offers()
        spellings = {spelling: name for spelling, name in self.spellings.items() if name in offers}
        words = _words(text)
        meant = dict.fromkeys(
            name for spelling, name in spellings.items() if words and words <= _words(spelling)
        )
        if len(meant) > 1:
            return f"could mean {_offered(meant, offers)}; give the one that you mean"
        close = meant or dict.fromkeys(spellings[spelling] for spelling in nearest(text, spellings))
        hint = f" (nearest: {_offered(close, offers)})" if close else ""
        if close and len(offers) > _MOST_LISTED:
            return f"is not a known choice{hint}"
        return f"is not a known choice{hint}; give {_offered(offers, offers)}"


def _words(text: str) -> set[str]:
    return set(_IGNORED.sub(" ", text.casefold()).split())


def _offered(names: Iterable[str], conditions: Mapping[str, str]) -> str:
    alike: dict[str, list[str]] = {}
    for name in names:
        alike.setdefault(conditions[name], []).append(name)
    return "; or ".join(f"{quoted(group)} {condition}".strip() for condition, group in alike.items())
