"""Headings, and ruled tables in as many parts as their height needs."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from addin.drawing.lettering import HEADING, LEADING, NORMAL, SMALL, one_line, width_of
from addin.drawing.marks import Line, Mark, moved, paragraph, stacked

_PADDING = 0.07
_ROW = LEADING * NORMAL

Row = Sequence[str]


def _widths(header: Row, rows: Sequence[Row], room: float) -> list[float]:
    """Short columns get all that they need, and the long ones share what is left."""
    needs = [
        max(width_of(one_line(text), NORMAL, bold=not row) for row, text in enumerate(column)) + 2 * _PADDING
        for column in zip(header, *rows, strict=True)
    ]
    level = max(needs)
    while sum(min(need, level) for need in needs) > room:
        level *= 0.98
    widths = [min(need, level) for need in needs]
    return [*widths[:-1], room - sum(widths[:-1])]


def _row(row: Row, widths: Sequence[float], bold: bool = False) -> tuple[list[Mark], float]:
    """Hanging from the origin, with its height."""
    cells = [
        paragraph(text, width - 2 * _PADDING, bold=bold) for text, width in zip(row, widths, strict=True)
    ]
    height = _ROW * max(1, *map(len, cells)) + 0.04
    lefts = accumulate(widths, initial=_PADDING)
    marks = [
        m
        for cell, left in zip(cells, lefts, strict=False)
        for m in moved(cell, left - 1j * (_ROW / 2 + 0.02))
    ]
    return [*marks, Line((-1j * height, sum(widths) - 1j * height), "TEXT" if bold else "DIMENSION")], height


def heading(title: str, scale: str, width: float) -> list[Mark]:
    """The scale is that of the sheets, so the DXF leaves its layer out."""
    return stacked(
        [paragraph(title, width, HEADING, True), paragraph(f"Scale {scale}", width, SMALL, layer="SCALE")],
        0.02,
    )


def table(title: str, header: Row, rows: Sequence[Row], room: complex) -> Iterator[list[Mark]]:
    widths = _widths(header, rows, room.real)
    head, top = _row(header, widths, bold=True)
    parts, depth = [list(head)], top
    for marks, height in (_row(row, widths) for row in rows):
        if depth > top and depth + height > room.imag - 2 * HEADING:
            parts.append(list(head))
            depth = top
        parts[-1] += moved(marks, -1j * depth)
        depth += height
    for index, part in enumerate(parts):
        words = f"{title}, continued" if title and index else title
        yield stacked([paragraph(words, room.real, HEADING, bold=True), part], 0.05)
