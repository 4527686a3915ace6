"""Long, narrow tables, set side by side to save pages."""

from collections.abc import Iterable, Sequence

from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import MOST_PRINTED_ROWS, show_in_two_columns, show_table

_LONGEST_UNFOLDED, _WIDEST_FOLDED = 12, 5


def show_listing(work: Working, header: Sequence[str], rows: Iterable[Row]) -> None:
    """As `show_table`, with the second half of the rows beside the first if there is room."""
    listed = list(rows)
    width = sum(any(cell != "" for cell in column) for column in zip(*listed, strict=True))
    if width > _WIDEST_FOLDED or not _LONGEST_UNFOLDED < len(listed) <= MOST_PRINTED_ROWS:
        show_table(work, header, listed)
    else:
        show_in_two_columns(work, header, listed)
