"""Calls of Excel's functions that are put to the formula engine in another form."""

from typing import NamedTuple

from addin.workbook.address import Address, Area, as_text, quoted_sheet
from addin.workbook.book import Book
from addin.workbook.uses import Source

CORRECTED, CALL = "KINGROD_", "KINGROD_CALL"
TOTAL, TABLE_PLACE, TABLE_OFFSET = "KINGROD_TOTAL", "KINGROD_TABLE_PLACE", "KINGROD_TABLE_OFFSET"
TRACED_OFFSET, TRACED_TEXT = "KINGROD_TRACED_OFFSET", "KINGROD_TRACED_TEXT"
_EXACT = ("", "0", "FALSE", "FALSE()")
_LONGEST_REPEATED = 2000


class Part(NamedTuple):
    text: str
    many: bool = False  # it may be an array
    area: Area | None = None
    sources: tuple[Source, ...] = ()
    is_ours: bool = False  # it may be the table of one of our functions


def _literal(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _may_repeat(texts: list[str]) -> bool:
    return all(CALL not in text and len(text) < _LONGEST_REPEATED for text in texts)


def substitute(name: str, parts: list[Part], sheet: str) -> str:
    """A form that is right, and that leaves long ranges to the engine. Empty if there is none."""
    texts = [part.text for part in parts]
    listed = ",".join(texts)
    if name == "SUM" and parts and all(part.area for part in parts):
        return f"{TOTAL}(SUM({listed}),MAX({listed}),MIN({listed}))"
    if name == "COUNTIF" and len(parts) == 2:
        if texts[1][:1] in '"0123456789' or not _may_repeat(texts):
            return f"COUNTIF({listed})"
        return f"IF(ISERROR({texts[1]}),{CORRECTED}COUNTIF({listed}),COUNTIF({listed}))"
    if len(parts) == {"MATCH": 3, "VLOOKUP": 4, "HLOOKUP": 4}.get(name) and texts[-1].upper() in _EXACT:
        exact = f"{name}({','.join(texts[:-1])},0)"
        # The engine gives up on the whole formula if it is to find an error.
        return f"IF(ISERROR({texts[0]}),{texts[0]},{exact})" if _may_repeat(texts[:1]) else exact
    if name in ("VLOOKUP", "HLOOKUP") and len(parts) in (3, 4) and (table := parts[1].area):
        is_vertical = name == "VLOOKUP"
        keys = table._replace(right=table.left) if is_vertical else table._replace(bottom=table.top)
        place = f"{TABLE_PLACE}({','.join([texts[0], as_text(keys, sheet), *texts[3:]])})"
        places = [place, f"{TABLE_OFFSET}({texts[2]})"][:: 1 if is_vertical else -1]
        return f"INDEX({as_text(table, sheet)},{','.join(places)})"
    return ""


def traced(name: str, parts: list[Part], number: int) -> str:
    """OFFSET or INDIRECT, made to tell which cells it reaches. Empty if it cannot be."""
    texts = [part.text for part in parts]
    if name == "INDIRECT" and parts:
        return f"INDIRECT({TRACED_TEXT}({number},{texts[0]}))"
    if not (3 <= len(parts) <= 5 and (start := parts[0].area) and _may_repeat(texts)):
        return ""
    usual = ("0", "0", *map(str, start.shape))
    moves = ",".join(text or default for text, default in zip([*texts[1:], "", ""], usual, strict=False))
    corner = _literal(f"{quoted_sheet(start.sheet)}!{start.first.cell}")
    return f"OFFSET({texts[0]},{TRACED_OFFSET}({number},{corner},{moves}),{','.join(texts[2:])})"


def cell_information(kind: str, cell: Address, seen_from: Address, book: Book) -> str:
    """CELL. Empty for what depends on formats."""
    place = as_text(cell.spread(), seen_from.sheet)
    prefix = "" if cell.sheet == seen_from.sheet else cell._replace(sheet=f"[{book.name}]{cell.sheet}").prefix
    return {
        '"row"': str(cell.row),
        '"col"': str(cell.column),
        '"address"': f"({_literal(prefix)}&ADDRESS({cell.row},{cell.column}))",
        '"contents"': place,
        '"type"': f'IF(ISBLANK({place}),"b",IF(ISTEXT({place}),"l","v"))',
        '"filename"': _literal(f"{book.folder}[{book.name}]{cell.sheet}"),
    }.get(kind.lower(), "")
