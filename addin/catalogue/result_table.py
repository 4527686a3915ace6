"""A table as a Python caller gets it."""

import math
from typing import TYPE_CHECKING, Any

from addin.printing.numbers import format_number
from addin.typed.cells import SMALLEST
from calc_engine.units import RATIO

if TYPE_CHECKING:
    import pandas

_FAILING = ' style="background:#fdd;color:#900;font-weight:bold"'


class ResultTable(list[list[Any]]):
    """A list of rows, with the header first. Each cell is a number or text."""

    def to_frame(self) -> "pandas.DataFrame":
        """The rows as a DataFrame, with the header as its columns. An empty cell is a missing value."""
        import pandas

        header, *rows = self
        return pandas.DataFrame(
            [[None if cell == "" else cell for cell in row] for row in rows], columns=header
        )

    def _repr_html_(self) -> str:
        """What a notebook shows. No row is left out, since it might be the one that fails."""
        header, *rows = self or [[]]
        ratios = {index for index, heading in enumerate(header) if heading == "ratio"}
        head = "".join(_cell("th", heading, False) for heading in header)
        body = "".join(
            f"<tr{_FAILING * ('FAIL' in row)}>"
            + "".join(_cell("td", cell, index in ratios) for index, cell in enumerate(row))
            + "</tr>"
            for row in rows
        )
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _cell(tag: str, cell: object, is_ratio: bool) -> str:
    from html import escape  # a script that shows no table need not wait for it

    if not isinstance(cell, int | float) or not math.isfinite(cell):
        return f'<{tag} style="text-align:left">{escape(str(cell))}</{tag}>'
    # A stress index just above 1 must not read as 1, whatever its heading.
    measure = RATIO if is_ratio or 1 + SMALLEST < cell < 1.001 else None
    return f'<{tag} style="text-align:right">{format_number(cell * (abs(cell) >= SMALLEST), measure)}</{tag}>'
