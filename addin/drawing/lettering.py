"""The size of text. It is measured in DejaVu Sans, which is a little wider than the Arial of a CAD program."""

from functools import cache, lru_cache

from matplotlib.font_manager import FontProperties, findfont
from matplotlib.ft2font import FT2Font

FONT = "DejaVu Sans"
POINT = 1 / 72
CAPITAL = 0.73  # the height of a capital, as a part of the size
LEADING = 1.4
SMALL, NORMAL, HEADING, TITLE = (points * POINT for points in (6.5, 7.5, 9.5, 13))
_LONGEST_NAME = 20


@cache
def _font(bold: bool) -> FT2Font:
    font = FT2Font(findfont(FontProperties(family=FONT, weight="bold" if bold else "normal")))
    font.set_size(100, 72)
    return font


@lru_cache(maxsize=1024)
def _advance(letter: str, bold: bool) -> float:
    font = _font(bold)
    return (
        font.load_char(ord(letter)).linearHoriAdvance / 65536 / 100 if font.get_char_index(ord(letter)) else 1
    )


@lru_cache(maxsize=4096)
def width_of(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_advance(letter, bold) for letter in text)


def one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def short(name: str) -> str:
    """A user's name on one line, and of a length that a drawing can hold."""
    name = one_line(name)
    return name if len(name) <= _LONGEST_NAME else f"{name[:11]}…{name[-8:]}"


def wrapped(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """In lines no longer than the width. Only a word that is longer than a line is broken."""
    lines, line, used = [], "", 0.0
    for letter in one_line(text):
        line, used = line + letter, used + width_of(letter, size, bold)
        if used > width + 1e-6 and len(line) > 1:
            kept, _, rest = line.rpartition(" ") if " " in line else (line[:-1], "", letter)
            lines.append(kept)
            line, used = rest, width_of(rest, size, bold)
    return [*lines, line] if line else lines
