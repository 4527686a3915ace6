"""The working as plain text, for a terminal."""

import re
from collections.abc import Iterator

from addin.printing.layout import Box
from addin.printing.numbers import format_cells, format_note
from addin.printing.steps import printed
from calc_engine.units import System
from calc_engine.working.entries import Block, Figure, Note, Schedule, Table

_WIDTH = 70


def linear(box: Box) -> str:
    parts = [linear(part) for part in box.parts]
    match box.kind:
        case "operator":
            return f" {box.text} "
        case "fraction":
            over, under = (t if not p.parts else f"({t})" for p, t in zip(box.parts, parts, strict=True))
            return f"{over} / {under}"
        case "power":
            base, exponent = parts
            needs_brackets = re.search("[ /]", exponent.strip()) and exponent[0] != "("
            return f"{base}^({exponent})" if needs_brackets else f"{base}^{exponent}"
        case "root":
            return f"√({parts[0]})"
        case "brackets":
            return f"{box.text[0]}{parts[0]}{box.text[1]}"
        case "row" if any(part.text in ("×", " ") for part in box.parts):
            return "".join(
                f"({t})" if p.kind == "fraction" else t for p, t in zip(box.parts, parts, strict=True)
            )
    return box.text + "".join(parts)


def columns(rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for cells in rows:
        yield "  ".join(cell.ljust(width) for cell, width in zip(cells, widths, strict=True)).rstrip()


def block_lines(block: Block, system: System) -> Iterator[str]:
    yield block.title
    for entry in block.entries:
        if isinstance(entry, Note):
            yield f"  {format_note(entry, system)}"
        elif isinstance(entry, Table | Schedule):
            yield from (f"  {line}" for line in columns(format_cells(entry, system)))
        elif not isinstance(entry, Figure):
            step = printed(entry, system, _WIDTH)
            yield f"  {step.meaning} [{step.reference}] {step.status}".rstrip()
            yield from (f"    {linear(line)}" for line in step.lines)
